use castable::{Castable, cast};

macro_rules! model {
    ($module:ident, $qty:ty) => {
        mod $module {
            #[derive(super::Castable)]
            pub struct Order {
                pub parcels: Vec<Option<Parcel>>,
            }

            #[derive(super::Castable)]
            pub struct Parcel {
                pub items: Vec<Option<Item>>,
            }

            #[derive(super::Castable)]
            pub struct Item {
                pub sku: String,
                pub qty: Vec<Option<$qty>>,
            }
        }
    };
}

model!(wire, i64);
model!(domain, u16);

fn convert(order: &wire::Order) -> domain::Order {
    cast!(order => domain::Order)
}

fn main() {}

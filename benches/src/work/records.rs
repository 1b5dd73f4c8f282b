//! Conversions of structs and enums. Each module has one function for each way to do its case.

use std::{collections::HashMap, num::TryFromIntError};

use castable::{CastError, Castable, cast};
use o2o::o2o;

#[derive(Castable, ::frunk::LabelledGeneric)]
pub struct Flat {
    id: u64,
    name: String,
    age: u16,
    score: f64,
    email: String,
    active: bool,
    level: u32,
    parent: Option<u32>,
}

#[derive(Castable, ::frunk::LabelledGeneric)]
pub struct Padded {
    note: String,
    id: u64,
    name: String,
    age: u16,
    score: f64,
    email: String,
    active: bool,
    level: u32,
    parent: Option<u32>,
    hits: u64,
}

#[derive(Castable, ::frunk::LabelledGeneric, o2o)]
#[from(Flat)]
#[from_owned(Padded)]
pub struct User {
    parent: Option<u32>,
    level: u32,
    active: bool,
    #[from_ref(~.clone())]
    email: String,
    score: f64,
    age: u16,
    #[from_ref(~.clone())]
    name: String,
    id: u64,
}

#[derive(Castable)]
pub struct Wide {
    id: i64,
    name: String,
    age: i64,
    score: f64,
    email: String,
    active: bool,
    level: i64,
    parent: Option<i64>,
}

#[derive(Castable)]
pub struct Brief {
    level: u32,
    age: u16,
    name: String,
    id: u64,
}

pub fn flat() -> Flat {
    Flat {
        id: 7,
        name: "Ada".into(),
        age: 36,
        score: 0.5,
        email: "ada@example.org".into(),
        active: true,
        level: 3,
        parent: Some(1),
    }
}

pub fn padded() -> Padded {
    let Flat { id, name, age, score, email, active, level, parent } = flat();
    Padded { note: "unused".into(), id, name, age, score, email, active, level, parent, hits: 9 }
}

pub fn wide() -> Wide {
    cast!(Wide(flat())).expect("the sample is in range")
}

/// Declares a case: the conversion by hand, which castable and the peers named do too.
macro_rules! case {
    ($name:ident: $source:ty => $target:ident, |$value:ident| $by_hand:expr $(, $peer:ident $by_peer:expr)*) => {
        pub mod $name {
            use super::*;
            pub fn hand($value: $source) -> $target { $by_hand }
            pub fn castable($value: $source) -> $target { cast!($value => $target) }
            $(pub fn $peer($value: $source) -> $target { $by_peer })*
        }
    };
    ($name:ident: $target:ident($source:ty), |$value:ident| $by_hand:expr) => {
        pub mod $name {
            use super::*;
            pub fn hand($value: $source) -> Result<$target, Failed> { Ok($by_hand) }
            pub fn castable($value: $source) -> Result<$target, CastError> { cast!($target($value)) }
        }
    };
}

/// The usual error of a conversion by hand: it stops at the first failure, and boxes it.
type Failed = Box<dyn std::error::Error + Send + Sync>;

case!(flat_owned: Flat => User,
    |s| User { parent: s.parent, level: s.level, active: s.active, email: s.email, score: s.score, age: s.age, name: s.name, id: s.id },
    o2o s.into(), frunk ::frunk::transform_from(s));

case!(flat_borrowed: &Flat => User,
    |s| User {
        parent: s.parent, level: s.level, active: s.active, email: s.email.clone(), score: s.score, age: s.age, name: s.name.clone(), id: s.id,
    },
    o2o s.into());

case!(padded_owned: Padded => User,
    |s| User { parent: s.parent, level: s.level, active: s.active, email: s.email, score: s.score, age: s.age, name: s.name, id: s.id },
    o2o s.into(), frunk ::frunk::transform_from(s));

case!(checked_owned: User(Wide), |s| User {
    parent: s.parent.map(u32::try_from).transpose()?, level: s.level.try_into()?, active: s.active, email: s.email,
    score: s.score, age: s.age.try_into()?, name: s.name, id: s.id.try_into()?,
});

case!(checked_borrowed: User(&Wide), |s| User {
    parent: s.parent.map(u32::try_from).transpose()?, level: s.level.try_into()?, active: s.active, email: s.email.clone(),
    score: s.score, age: s.age.try_into()?, name: s.name.clone(), id: s.id.try_into()?,
});

case!(checked_unused: Brief(Wide), |s| Brief { level: s.level.try_into()?, age: s.age.try_into()?, name: s.name, id: s.id.try_into()? });

/// Declares a pair of long records, the second with its fields in another order.
macro_rules! long {
    ($($field:ident: $type:ty),*; $($moved:ident: $same:ty),*) => {
        #[derive(Castable, Default)]
        pub struct Profile { $($moved: $same,)* $($field: $type,)* }

        #[derive(Castable)]
        pub struct ProfileRow { $($field: $type,)* $($moved: $same,)* }

        case!(long_owned: Profile => ProfileRow, |s| ProfileRow { $($field: s.$field,)* $($moved: s.$moved,)* });
    };
}

long! {
    id: u64, name: String, bio: Option<String>, born: Option<u16>, tags: Vec<String>, admin: bool,
    street: String, city: String, zip: u32, phone: Option<String>, logins: u64, score: f64;
    labels: HashMap<String, String>, home: Option<Address>, avatar: Box<[u8]>, created: i64, updated: Option<i64>,
    locale: String, zone: Option<String>, quota: u32
}

pub fn profile() -> Profile {
    Profile {
        bio: Some("Maths".into()),
        labels: [("a".into(), "b".into())].into(),
        ..Profile::default()
    }
}

#[derive(Castable)]
pub struct Item {
    sku: String,
    qty: u16,
    cents: u32,
}

#[derive(Castable)]
pub struct Address {
    city: String,
    zip: u32,
}

#[derive(Castable)]
pub struct Order {
    id: u32,
    ship_to: Address,
    items: Vec<Item>,
}

#[derive(Castable, o2o)]
#[from(Item)]
pub struct ItemRow {
    #[from(~.into())]
    cents: i64,
    #[from(~.into())]
    qty: i64,
    #[from_ref(~.clone())]
    sku: String,
}

#[derive(Castable, o2o)]
#[from(Address)]
pub struct AddressRow {
    #[from(~.into())]
    zip: i64,
    #[from_ref(~.clone())]
    city: String,
}

#[derive(Castable, o2o)]
#[from(Order)]
pub struct OrderRow {
    #[from_owned(~.into_iter().map(Into::into).collect())]
    #[from_ref(~.iter().map(Into::into).collect())]
    items: Vec<ItemRow>,
    #[from_owned(~.into())]
    #[from_ref((&~).into())]
    ship_to: AddressRow,
    #[from(~.into())]
    id: i64,
}

pub fn order() -> Order {
    let items = (0..8).map(|n| Item { sku: format!("SKU-{n}"), qty: n, cents: 250 }).collect();
    Order { id: 7, ship_to: Address { city: "Oslo".into(), zip: 150 }, items }
}

pub fn order_row() -> OrderRow {
    order().into()
}

case!(nested_owned: Order => OrderRow,
    |s| OrderRow {
        items: s.items.into_iter().map(|item| ItemRow { cents: item.cents.into(), qty: item.qty.into(), sku: item.sku }).collect(),
        ship_to: AddressRow { zip: s.ship_to.zip.into(), city: s.ship_to.city },
        id: s.id.into(),
    },
    o2o s.into());

case!(nested_borrowed: &Order => OrderRow,
    |s| OrderRow {
        items: s.items.iter().map(|item| ItemRow { cents: item.cents.into(), qty: item.qty.into(), sku: item.sku.clone() }).collect(),
        ship_to: AddressRow { zip: s.ship_to.zip.into(), city: s.ship_to.city.clone() },
        id: s.id.into(),
    },
    o2o s.into());

case!(nested_checked: Order(OrderRow), |s| Order {
    id: s.id.try_into()?,
    ship_to: Address { city: s.ship_to.city, zip: s.ship_to.zip.try_into()? },
    items: s.items.into_iter()
        .map(|item| Ok(Item { sku: item.sku, qty: item.qty.try_into()?, cents: item.cents.try_into()? }))
        .collect::<Result<_, TryFromIntError>>()?,
});

case!(nested_checked_borrowed: Order(&OrderRow), |s| Order {
    id: s.id.try_into()?,
    ship_to: Address { city: s.ship_to.city.clone(), zip: s.ship_to.zip.try_into()? },
    items: s.items.iter()
        .map(|item| Ok(Item { sku: item.sku.clone(), qty: item.qty.try_into()?, cents: item.cents.try_into()? }))
        .collect::<Result<_, TryFromIntError>>()?,
});

#[derive(Castable)]
pub enum Color {
    Red,
    Green,
    Blue,
    Cyan,
    Magenta,
    Yellow,
}

#[derive(Castable, o2o)]
#[from_owned(Color)]
pub enum Ink {
    Cyan,
    Yellow,
    Red,
    Magenta,
    Blue,
    Green,
}

pub fn color() -> Color {
    Color::Blue
}

case!(fieldless: Color => Ink,
    |s| match s {
        Color::Red => Ink::Red, Color::Green => Ink::Green, Color::Blue => Ink::Blue,
        Color::Cyan => Ink::Cyan, Color::Magenta => Ink::Magenta, Color::Yellow => Ink::Yellow,
    },
    o2o s.into());

#[derive(Castable)]
pub enum Event {
    Click { x: u16, y: u16 },
    Key(String, u8),
    Scroll(i16),
    Quit,
}

#[derive(Castable)]
pub enum WireEvent {
    Quit,
    Scroll(i64),
    Key(String, i64),
    Click { y: i64, x: i64 },
}

pub fn event() -> Event {
    Event::Key("enter".into(), 2)
}

pub fn wire_event() -> WireEvent {
    enum_owned::hand(event())
}

case!(enum_owned: Event => WireEvent, |s| match s {
    Event::Click { x, y } => WireEvent::Click { y: y.into(), x: x.into() },
    Event::Key(key, times) => WireEvent::Key(key, times.into()),
    Event::Scroll(by) => WireEvent::Scroll(by.into()),
    Event::Quit => WireEvent::Quit,
});

case!(enum_borrowed: &Event => WireEvent, |s| match *s {
    Event::Click { x, y } => WireEvent::Click { y: y.into(), x: x.into() },
    Event::Key(ref key, times) => WireEvent::Key(key.clone(), times.into()),
    Event::Scroll(by) => WireEvent::Scroll(by.into()),
    Event::Quit => WireEvent::Quit,
});

case!(enum_checked: Event(WireEvent), |s| match s {
    WireEvent::Click { x, y } => Event::Click { x: x.try_into()?, y: y.try_into()? },
    WireEvent::Key(key, times) => Event::Key(key, times.try_into()?),
    WireEvent::Scroll(by) => Event::Scroll(by.try_into()?),
    WireEvent::Quit => Event::Quit,
});

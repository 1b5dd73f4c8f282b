use castable::{Castable, cast};

#[derive(Castable)]
struct Celsius(f64);

#[derive(Castable)]
#[cast(by_hand(from(Celsius)))]
struct Fahrenheit(f64);

#[derive(Castable)]
#[cast(by_hand(try_into(Celsius)))]
struct Rankine(f64);

#[derive(Castable)]
#[cast(by_hand())]
struct Empty;

#[derive(Castable)]
#[cast(by_hand(try_from(Celsius)))]
struct Kelvin(f64);

impl TryFrom<Celsius> for Kelvin {
    type Error = &'static str;

    fn try_from(celsius: Celsius) -> Result<Self, &'static str> {
        Ok(Self(celsius.0 + 273.15))
    }
}

#[derive(Castable)]
enum Code {
    #[cast(alias = 1)]
    Good,
    Bad,
}

struct Plain<T> {
    value: T,
}

#[derive(Castable)]
#[cast(from(Plain<T>))]
struct Generic<T> {
    value: T,
}

fn main() {
    cast!(Celsius(1.0) => Fahrenheit);
    cast!(Celsius(1.0) => Kelvin);
}

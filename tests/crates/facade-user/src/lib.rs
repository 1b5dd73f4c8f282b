//! A crate whose one dependency is a facade for castable.

#![cfg(test)]

use facade::casting::{Castable, Flags, cast};

#[derive(Castable, Debug, PartialEq)]
#[cast(crate = facade::casting, from(facade::Underived, facade::Derived))]
struct Mine {
    id: u8,
    #[cast(skip)]
    seen: bool,
}

#[derive(Castable, Debug, PartialEq)]
#[cast(crate = ::facade::casting)]
enum Stage {
    Second { n: u8 },
    First,
}

#[derive(Castable, Debug, PartialEq)]
#[cast(crate = facade::casting, flags)]
enum Bit {
    Only,
}

#[facade::casting::interface(crate = facade::casting)]
trait Thing {}

impl Thing for Mine {}

#[test]
fn everything_works_through_the_facade() {
    assert_eq!(cast!("Only" => Flags<Bit>).bits(), 1);
    let mine = cast!(Mine::from(facade::Underived::default()) => Box<dyn Thing>);
    assert_eq!(cast!(mine as Mine), Some(Mine { id: 0, seen: false }));
}

#[test]
fn non_exhaustive_types_with_private_parts_convert() {
    #[derive(Castable, Debug, PartialEq)]
    #[cast(crate = facade::casting)]
    struct Open {
        id: u8,
        private: (u8,),
    }
    let theirs = cast!(Open { id: 1, private: (2,) } => facade::Derived);
    assert_eq!((cast!(&theirs => Open).private, Mine::from(theirs).id), ((2,), 1));
    assert_eq!(
        cast!(cast!(Stage::Second { n: 3 } => facade::Growing) => Stage),
        Stage::Second { n: 3 }
    );
}

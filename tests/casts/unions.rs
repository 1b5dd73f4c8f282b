//! Unions, which match by the types of their members.

use crate::common;

use castable::{Castable, FailureKind, Null, Undefined, Value, cast};
use common::{kinds, message};

#[derive(Castable, Debug, PartialEq)]
#[cast(union)]
enum Id {
    Number(u64),
    Text(String),
}

#[derive(Castable, Debug, PartialEq)]
struct Point {
    x: u8,
}

#[derive(Castable, Debug, PartialEq)]
#[cast(union)]
enum Wide {
    Name(std::string::String),
    Small(i8),
    Count(u64),
    Real(f32),
    At(Point),
    Took(std::time::Duration),
    Nothing(Null),
}

#[test]
fn a_member_goes_to_the_union_and_back() {
    let seven = 7u64;
    assert_eq!(cast!(seven => Id), Id::Number(7));
    assert_eq!(
        (cast!("a" => Id), cast!(&String::from("a") => Id)),
        (Id::Text("a".into()), Id::Text("a".into()))
    );
    assert_eq!(cast!(&Point { x: 1 } => Wide), Wide::At(Point { x: 1 }));
    assert_eq!((cast!(Id::Number(7) as u64), cast!(&Id::Number(7) as String)), (Some(7), None));
    assert_eq!(cast!(&Id::Text("a".into()) as &str), Some("a"));
    assert_eq!(message(cast!(u64(Id::Text("7".into())))), "this Id holds String: expected u64");
}

#[test]
fn unions_widen_and_narrow() {
    assert_eq!(
        cast!(vec![Id::Number(7), Id::Text("a".into())] => Vec<Wide>),
        [Wide::Count(7), Wide::Name("a".into())]
    );
    assert_eq!(cast!(&Id::Number(7) as Wide), Some(Wide::Count(7)));
    assert_eq!(cast!(&Wide::Name("a".into()) as Id), Some(Id::Text("a".into())));
    assert_eq!(cast!(Box::new(Id::Number(7)) => Box<Wide>), Box::new(Wide::Count(7)));
    assert_eq!(
        message(cast!(Id(Wide::Small(7)))),
        "i8 is no member of Id: expected one of u64, String"
    );
}

#[test]
fn a_numeric_constant_takes_its_own_type_or_the_first_that_holds_it() {
    const BIG: u64 = 5;
    assert_eq!(cast!(5 => Id), Id::Number(5));
    assert_eq!(
        [cast!(5 => Wide), cast!(500 => Wide), cast!(5u64 => Wide)],
        [Wide::Small(5), Wide::Count(500), Wide::Count(5)]
    );
    assert_eq!(
        [cast!(-500 => Wide), cast!(0.1 => Wide), cast!(const BIG => Wide)],
        [Wide::Real(-500.0), Wide::Real(0.1), Wide::Count(5)]
    );
}

#[test]
fn null_and_none_take_the_member_for_nothing() {
    assert_eq!(
        [cast!(Null => Wide), cast!(Undefined => Wide), cast!(None::<u64> => Wide)],
        [const { Wide::Nothing(Null) }; 3]
    );
    assert_eq!(
        (cast!(Wide::Nothing(Null) as Option<u64>), cast!(Wide::Count(1) as Option<u64>)),
        (Some(None), Some(Some(1)))
    );
    assert_eq!(kinds(cast!(Id(None::<u64>))), [FailureKind::Missing]);
}

#[test]
fn a_dynamic_value_prefers_the_member_of_its_own_kind() {
    for member in [
        Wide::Name("5".into()),
        Wide::Small(5),
        Wide::Count(500),
        Wide::Real(5.0),
        Wide::At(Point { x: 1 }),
        Wide::Nothing(Null),
    ] {
        assert_eq!(cast!(cast!(&member => Value) as Wide), Some(member));
    }
    assert_eq!(cast!(Value::from(-1) as Id), Some(Id::Text("-1".into())));
    assert_eq!(
        message(cast!(Id(Value::Null))),
        "null converts to no member of Id: expected one of u64, String"
    );
}

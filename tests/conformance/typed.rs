//! Static containers under the languages, values that keep their types in a `Value`, and objects behind interfaces.

use std::collections::{BTreeMap, HashMap};
use std::{any::Any, fmt, net::Ipv4Addr, sync::Arc};

use castable::rules::{Content, Jet, Jsx, Php, Shock};
use castable::{Array, Castable, Flags, Value, cast};

#[derive(Castable, Clone, Copy, Debug, PartialEq)]
enum Level {
    Low,
    High = 5,
}

#[derive(Castable, Clone, Debug, PartialEq)]
struct Circle {
    pub r: i32,
}

#[derive(Castable, Clone, Debug, PartialEq)]
struct Square {
    r: i32,
}

impl fmt::Display for Square {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.r.fmt(f)
    }
}

#[derive(Castable, Clone, Debug, PartialEq)]
struct Dot;

/// It has no `Clone`, so a `Value` cannot keep it.
#[derive(Castable, Debug)]
struct Line {
    r: i32,
}

#[derive(Castable)]
struct Group {
    parts: Vec<Box<dyn Figure>>,
}

struct Underived;

#[castable::interface(implementors(Circle, Square, Dot, Line, Level, Underived))]
trait Shape: Send + Sync {}

#[castable::interface(implementors(Group))]
trait Figure {}

impl Shape for Circle {}
impl Shape for Square {}
impl Shape for Dot {}
impl Shape for Line {}
impl Shape for Level {}
impl Shape for Underived {}
impl Figure for Group {}

#[test]
fn a_map_gives_its_values_and_a_list_its_indexes() {
    let map = HashMap::from([("b", 7), ("a", 5), ("B", 1)]);
    assert_eq!(cast!(&map => Vec<f64>, Content), [1.0, 5.0, 7.0]);
    assert_eq!(cast!(BTreeMap::from([(10, "1x"), (9, "2")]) => Vec<i64>, Php), [2, 1]);
    assert_eq!(cast!(BTreeMap::from([("a", [1, 2, 3])]) => Vec<[i64; 3]>, Php), [[1, 2, 3]]);
    assert_eq!(
        cast!(BTreeMap::from([("a", Circle { r: 1 })]) => Vec<Square>, Php),
        [Square { r: 1 }]
    );
    assert_eq!(cast!(&map as Vec<f64>, Shock), None);
    assert_eq!(
        cast!(vec![1.5] => BTreeMap<String, f64>, Content),
        BTreeMap::from([("0".into(), 1.5)])
    );
}

#[test]
fn only_pairs_are_entries() {
    #[derive(Castable, Debug, PartialEq)]
    struct Entry(String, i64);
    let map = BTreeMap::from([("1", 2)]);
    assert_eq!(cast!(&map => Vec<(String, i64)>, Php), [("1".into(), 2)]);
    assert_eq!(cast!(&map => Vec<Entry>, Php), [Entry("1".into(), 2)]);
    assert_eq!(cast!(&map => Vec<[f64; 2]>, Content), [[1.0, 2.0]]);
    assert_eq!(
        cast!(vec![("1", 2)] => BTreeMap<String, i32>, Jet),
        BTreeMap::from([("1".into(), 2)])
    );
}

#[test]
fn a_typed_value_looks_like_its_data() {
    let (high, seven) = (cast!(Level::High => Value, Jet), cast!('7' => Value, Shock));
    assert_eq!((cast!(i32(&high), Jet), cast!(&seven => i32, Shock)), (Ok(5), 55));
    assert_eq!((high.as_str(), high.to_string()), (Some("High"), r#""High""#.into()));
    assert_eq!([&high, &seven], [&"High".into(), &"7".into()]);
    assert_eq!(serde_json::to_string(&[&high, &seven]).unwrap(), r#"["High","7"]"#);
    assert_eq!(cast!(serde_json::Value(cast!(Dot => Value, Jet))), Ok(serde_json::Value::Null));
    assert_eq!((cast!(&high as i32), cast!(&seven as i32)), (None, Some(7)));
    assert!(matches!(cast!(Level::High => Value, Php), Value::Text(_)));
}

#[derive(Castable, Clone, Debug, PartialEq)]
#[cast(by_hand(into(Kelvin, Ipv4Addr, Vec<u8>), try_into(u8)))]
struct Celsius(f64);

#[derive(Castable, Debug, PartialEq)]
#[cast(transparent)]
struct Kelvin(f64);

#[derive(Castable, Debug, PartialEq)]
#[cast(by_hand(from(&Celsius, Line, i64), try_from(f64)))]
struct Fahrenheit(f64);

macro_rules! from {
    ($($source:ty => $target:ty, $convert:expr;)*) => {$(
        impl From<$source> for $target {
            fn from(source: $source) -> Self {
                let convert: fn($source) -> Self = $convert;
                convert(source)
            }
        }
    )*};
}

from! {
    &Celsius => Fahrenheit, |celsius| Self(celsius.0 * 1.8 + 32.0);
    Line => Fahrenheit, |line| Self(line.r.into());
    i64 => Fahrenheit, |tenths| Self(tenths as f64 / 10.0);
    Celsius => Kelvin, |celsius| Self(celsius.0 + 273.0);
    Celsius => Ipv4Addr, |_| Self::LOCALHOST;
    Celsius => Vec<u8>, |_| Self::new();
}

impl TryFrom<Celsius> for u8 {
    type Error = &'static str;

    fn try_from(celsius: Celsius) -> Result<Self, Self::Error> {
        if celsius.0 == 100.0 { Ok(1) } else { Err("not boiling") }
    }
}

impl TryFrom<f64> for Fahrenheit {
    type Error = &'static str;

    fn try_from(degrees: f64) -> Result<Self, Self::Error> {
        if degrees > -460.0 { Ok(Self(degrees)) } else { Err("too cold") }
    }
}

#[test]
fn by_hand_holds_through_a_value() {
    let (boiling, cold) =
        (cast!(Celsius(100.0) => Value, Jet), cast!(Celsius(0.0) => Value, Shock));
    assert_eq!(cast!(Fahrenheit(&boiling), Jet), Ok(Fahrenheit(212.0)));
    assert_eq!(cast!(Option::<Kelvin>(&cold), Shock), Ok(Some(Kelvin(273.0))));
    assert_eq!(cast!(&boiling as u8, Jet), Some(1));
    assert!(cast!(u8(&cold), Shock).unwrap_err().to_string().contains("not boiling"));
    assert_eq!(cast!(Fahrenheit(Value::from(25)), Jet), Ok(Fahrenheit(2.5)));
    assert_eq!(cast!(Value::from(-500.0) as Fahrenheit, Jet), None);

    #[derive(Castable)]
    struct Host {
        address: Ipv4Addr,
    }
    let host = Value::from(castable::Object::from([("address", boiling)]));
    assert_eq!(cast!(Host(host), Jet).unwrap().address, Ipv4Addr::LOCALHOST);
}

#[test]
fn what_a_value_cannot_do_by_hand_fails() {
    let error = cast!(Fahrenheit(cast!(Line { r: 1 } => Value, Jet)), Jet).unwrap_err();
    assert!(error.to_string().contains("needs the original Line"), "{error}");
    let error = cast!(Vec::<u8>(cast!(Celsius(1.0) => Value, Jet)), Jet).unwrap_err();
    assert!(error.to_string().contains("cast the Value to its own type first"), "{error}");
}

#[test]
fn a_changed_value_forgets_its_original() {
    let mut circle = cast!(Circle { r: 1 } => Value, Shock);
    circle.as_object_mut().unwrap().insert("r", 2);
    assert_eq!(cast!(Circle(circle), Shock), Ok(Circle { r: 2 }));
    let mut celsius = cast!(Celsius(1.0) => Value, Jet);
    celsius.as_array_mut().unwrap().insert(0, 2.0);
    assert_eq!(cast!(Celsius(celsius), Jet), Ok(Celsius(2.0)));
}

#[test]
fn a_struct_goes_through_a_value_to_an_interface_that_lists_it() {
    let circle = cast!(Circle { r: 1 } => Value, Shock);
    let boxed = cast!(&circle as Box<dyn Shape>, Shock).unwrap();
    assert_eq!(cast!(boxed as Circle), Some(Circle { r: 1 }));
    assert!(cast!(&circle as Arc<dyn Shape>, Shock).is_some());
    assert!(cast!(circle as Arc<dyn Any + Send + Sync>, Shock).unwrap().is::<Circle>());
    assert!(cast!(cast!(Dot => Value, Jet) as Option<Box<dyn Shape>>, Jet).unwrap().is_some());
    assert!(cast!(cast!(Celsius(1.0) => Value, Jet) as Box<dyn Shape>, Jet).is_none());
    assert!(cast!(cast!(Line { r: 1 } => Value, Jet) as Box<dyn Shape>, Jet).is_none());
}

#[test]
fn a_union_takes_the_member_of_the_type_that_a_value_keeps() {
    #[derive(Castable, Debug, PartialEq)]
    #[cast(union)]
    enum Any {
        Text(String),
        Circle(Circle),
        Square(Square),
        Level(Level),
    }
    assert_eq!(
        cast!(cast!(Square { r: 1 } => Value, Shock) as Any, Shock),
        Some(Any::Square(Square { r: 1 }))
    );
    assert_eq!(
        cast!(cast!(Any::Level(Level::Low) => Value, Jet) as Any, Jet),
        Some(Any::Level(Level::Low))
    );
}

#[test]
fn a_flag_set_keeps_its_number_and_drops_what_the_target_lacks() {
    #[derive(Castable, Clone, Copy)]
    #[cast(flags)]
    enum Old {
        Gone,
        Kept,
    }
    #[derive(Castable, Clone, Copy, Debug, PartialEq)]
    #[cast(flags)]
    enum New {
        Kept,
    }
    let both = cast!(Old::Gone | Old::Kept => Value, Shock);
    assert_eq!(
        (cast!(&both => u32, Shock), cast!(both as Flags<New>, Shock)),
        (3, Some(New::Kept.into()))
    );
}

#[test]
fn under_jsx_an_object_of_another_class_is_null() {
    mod other {
        #[derive(castable::Castable, Debug, PartialEq)]
        pub struct Circle {
            r: i32,
        }
    }
    #[derive(Castable)]
    struct Ring {
        #[cast(flatten)]
        outer: Circle,
    }
    let circle = cast!(Circle { r: 1 } => Value, Jsx);
    assert_eq!(cast!(Option::<Square>(&circle), Jsx), Ok(None));
    assert_eq!(cast!(Option::<other::Circle>(&circle), Jsx), Ok(None));
    assert_eq!(cast!(Option::<Box<Circle>>(&circle), Jsx), Ok(Some(Box::new(Circle { r: 1 }))));
    let ring = cast!(Ring { outer: Circle { r: 1 } } => Value, Jsx);
    assert_eq!(cast!(Option::<Circle>(ring), Jsx), Ok(Some(Circle { r: 1 })));
}

#[test]
fn an_object_behind_an_interface_is_forced_as_its_struct_is() {
    let shapes: [Box<dyn Shape>; 3] =
        [Box::new(Circle { r: 1 }), Box::new(Square { r: 4 }), Box::new(Level::High)];
    assert_eq!(cast!(&shapes as [String; 3], Shock).unwrap(), ["[object Object]", "4", "High"]);
    assert_eq!(cast!(&shapes as [i32; 3], Shock), Some([0, 4, 5]));
    assert_eq!(cast!(&shapes as [bool; 3], Jsx), Some([true; 3]));
    assert!(cast!(&shapes[0] as f32, Shock).unwrap().is_nan());
    assert_eq!(cast!(&shapes[0] as f64, Content), Some(1.0));

    let group: Box<dyn Figure> = Box::new(Group { parts: Vec::new() });
    assert_eq!(cast!(&group as u32, Shock), Some(0));
}

#[test]
fn php_casts_an_object_behind_an_interface_as_its_struct() {
    let (circle, square): (Arc<dyn Shape>, &dyn Shape) =
        (Arc::new(Circle { r: 1 }), &Square { r: 4 });
    assert_eq!((cast!(&circle as bool, Php), cast!(&circle as i64, Php)), (Some(true), None));
    assert_eq!(
        (cast!(&circle as String, Php), cast!(square as String, Php)),
        (None, Some("4".into()))
    );
    assert_eq!(cast!(square as Array, Php), Some(Array::from_entries([("\0Square\0r", 4)])));
    assert_eq!(cast!(&circle as Vec<i64>, Php), Some(vec![1]));
}

#[test]
fn an_object_of_an_unknown_type_is_only_true() {
    let unknown: Box<dyn Shape> = Box::new(Underived);
    assert_eq!(cast!(&unknown as bool, Shock), Some(true));
    assert!(cast!(String(&unknown), Shock).unwrap_err().to_string().contains("`implementors`"));
}

#[test]
fn under_jsx_a_failed_downcast_is_none() {
    let circle: Arc<dyn Shape> = Arc::new(Circle { r: 1 });
    assert_eq!(cast!(&circle => Option<Arc<Circle>>, Jsx), Some(Arc::new(Circle { r: 1 })));
    assert_eq!(cast!(&circle => Option<Arc<Square>>, Jsx), None);
}

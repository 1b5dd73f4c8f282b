//! A field whose type is the same on both sides is moved whole only where no one could tell.

use std::{
    collections::{BTreeMap, HashMap},
    hash::BuildHasher,
};

use castable::{Castable, cast, rules};

#[derive(Castable, Debug, PartialEq)]
#[cast(validate = Self::check)]
struct Even {
    n: u8,
}

impl Even {
    fn check(&self) -> Result<(), &'static str> {
        if self.n.is_multiple_of(2) { Ok(()) } else { Err("odd") }
    }
}

#[derive(Castable, Debug, PartialEq)]
struct Doubled {
    #[cast(with = |n: u8| n * 2)]
    n: u8,
}

#[derive(Castable, Debug, PartialEq)]
enum Cached {
    Hit(#[cast(skip)] u8),
}

#[derive(Castable, Debug, PartialEq)]
struct Around<T> {
    inner: T,
}

#[derive(Castable, Debug, PartialEq)]
struct Chain {
    next: Option<Box<Chain>>,
    last: Option<Doubled>,
}

#[test]
fn options_still_apply() {
    #[derive(Castable, Debug, PartialEq)]
    struct Holder {
        doubled: Option<Around<Around<Around<Around<Doubled>>>>>,
        cached: BTreeMap<u8, Cached>,
        chain: Box<Chain>,
    }
    let holder = |n, hit| Holder {
        doubled: Some(Around {
            inner: Around { inner: Around { inner: Around { inner: Doubled { n } } } },
        }),
        cached: [(0, Cached::Hit(hit))].into(),
        chain: Box::new(Chain {
            next: Some(Box::new(Chain { next: None, last: Some(Doubled { n }) })),
            last: None,
        }),
    };
    assert_eq!(cast!(holder(1, 7) => Holder), holder(2, 0));
}

#[test]
fn values_are_still_validated() {
    #[derive(Castable, Debug)]
    struct Holder {
        all: Vec<Around<Even>>,
    }
    let all = [2, 3].map(|n| Around { inner: Even { n } }).into();
    let error = cast!(Holder(Holder { all })).unwrap_err();
    assert_eq!(error.to_string(), "all[1].inner: odd");
}

#[test]
fn types_need_not_be_static() {
    #[derive(Castable)]
    struct Names<'a> {
        all: Vec<&'a str>,
    }
    fn sorted<H: BuildHasher>(map: HashMap<u8, u8, H>) -> BTreeMap<u8, u8> {
        cast!(map => BTreeMap<u8, u8>)
    }
    let name = String::from("a");
    assert_eq!(cast!(Names { all: vec![&name] } => Names<'_>).all, ["a"]);
    assert_eq!(sorted(HashMap::from([(1, 2)])), [(1, 2)].into());
}

/// Moving a container whole relies on this.
#[test]
fn no_rule_set_changes_a_scalar_of_the_same_type() {
    macro_rules! check {
        ($value:expr, $type:ty; $($rules:ident)*) => {$(
            let (value, same) = ($value, cast!($type($value), rules::$rules));
            assert_eq!(format!("{same:?}"), format!("Ok({value:?})"), stringify!($type $rules));
        )*};
        ($($type:ty: $values:expr;)*) => {$(
            for value in $values {
                check!(value, $type; Exact Rounding Saturating Wrapping Php Jsx Content Shock Jet);
            }
        )*};
    }
    macro_rules! integers {
        ($($type:ty)*) => { check!($($type: [<$type>::MIN, <$type>::MIN + 1, 0, <$type>::MAX - 1, <$type>::MAX];)*) };
    }
    integers!(i8 i16 i32 i64 i128 isize u8 u16 u32 u64 u128 usize);
    check! {
        f32: [f32::NAN, f32::NEG_INFINITY, -0.0, 0.1, f32::MAX];
        f64: [f64::NAN, f64::NEG_INFINITY, -0.0, 0.1, f64::MAX];
        std::num::NonZeroU64: [std::num::NonZeroU64::MIN, std::num::NonZeroU64::MAX];
        bool: [false, true];
        char: ['\0', char::MAX];
    }
}

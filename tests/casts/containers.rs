//! `Option`, `Result`, pointers, sequences and maps.

use crate::common;

use std::collections::{BTreeMap, BTreeSet, HashMap, HashSet, VecDeque};
use std::hash::{BuildHasherDefault, DefaultHasher};
use std::{borrow::Cow, rc::Rc, sync::Arc};

use castable::{Castable, FailureKind, cast, rules::Saturating};
use common::{kinds, message, paths};

#[derive(Castable, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
struct Wide {
    n: i64,
}

#[derive(Castable, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
struct Narrow {
    n: u8,
}

#[test]
fn options_pair_their_outer_layers_first() {
    let five = 5u8;
    assert_eq!(cast!(five => Option<Option<u16>>), Some(Some(5)));
    assert_eq!(cast!(None::<u8> => Option<Option<u16>>), None);
    assert_eq!(cast!(&Some(None::<u8>) => Option<Option<u16>>), Some(None));
    assert_eq!(cast!(Some(Some(5)) as Option<u8>), Some(Some(5)));
    assert_eq!(cast!(Some(Wide { n: 1 }) as Narrow), Some(Narrow { n: 1 }));
    assert_eq!(message(cast!(u8(None::<u8>))), "None is not allowed here: expected u8");
    assert_eq!(cast!(Box::new(None::<u8>) => Option<u8>), None);
    assert_eq!(cast!(None::<u8> => Box<Option<u8>>), Box::new(None));
}

#[test]
fn results_convert_either_side() {
    assert_eq!(cast!(Ok::<u8, &str>(1) => Result<u32, String>), Ok(1));
    assert_eq!(cast!(&Err::<u8, i32>(-1) => Result<u32, String>), Err("-1".into()));
    assert_eq!(cast!(Err::<u8, i32>(-1) as Result<u8, u8>), None);
}

#[test]
fn pointers_come_and_go() {
    assert_eq!(cast!(Box::new(Narrow { n: 1 }) => Wide), Wide { n: 1 });
    assert_eq!(*cast!(Narrow { n: 1 } => Arc<Box<Wide>>), Box::new(Wide { n: 1 }));
    assert_eq!(*cast!(Rc::new(Narrow { n: 1 }) => Arc<Wide>), Wide { n: 1 });
    assert_eq!(
        cast!(&&Arc::new(Narrow { n: 1 }) => Option<Rc<Wide>>),
        Some(Rc::new(Wide { n: 1 }))
    );
    assert_eq!(*cast!(Box::<[u8]>::from([1, 2]) => Rc<[u16]>), [1, 2]);
    assert_eq!(cast!(Arc::<[u8]>::from([1, 2]) => Vec<String>), ["1", "2"]);
    assert_eq!(cast!(vec![1u8] => Cow<'_, [u16]>), Cow::<[u16]>::Owned(vec![1]));
    assert_eq!(cast!(Cow::Borrowed(&[1u8][..]) => Vec<u16>), [1]);
}

#[test]
fn text_types_convert_among_themselves() {
    macro_rules! to_all {
        ($($text:expr),*) => {$(
            assert_eq!(cast!($text => String), "é");
            assert_eq!(&*cast!($text => Box<str>), "é");
            assert_eq!(&*cast!($text => Rc<str>), "é");
            assert_eq!(&*cast!($text => Arc<str>), "é");
            assert_eq!(cast!($text => Cow<'_, str>), "é");
            assert_eq!(cast!(&$text => &str), "é");
            assert_eq!(cast!(&$text => String), "é");
        )*};
    }
    to_all!(
        "é",
        String::from("é"),
        Box::<str>::from("é"),
        Rc::<str>::from("é"),
        Arc::<str>::from("é"),
        Cow::Borrowed("é")
    );
    let shared = Arc::<str>::from("x");
    assert!(Arc::ptr_eq(&cast!(&shared => Arc<str>), &shared));
}

#[test]
fn sequences_convert_between_kinds() {
    assert_eq!(cast!([1u8, 2] => Vec<u16>), [1, 2]);
    assert_eq!(cast!(&[1u8, 2] => [String; 2]), ["1", "2"]);
    assert_eq!(cast!(&[1u8, 2][..] => VecDeque<f32>), [1.0, 2.0]);
    assert_eq!(cast!(VecDeque::from([1, 2]) as [u8; 2]), Some([1, 2]));
    assert_eq!(cast!([1, 256] as [u8; 2]), None);
    assert_eq!(cast!(BTreeSet::from([2u8, 1]) => Vec<u8>), [1, 2]);
    assert_eq!(cast!((1u8, 2u16) => [u32; 2]), [1, 2]);
    assert_eq!(cast!([1u8, 2] => (u16, String)), (1, "2".into()));
    assert_eq!(message(cast!([u8; 2](vec![1]))), "has 1 element: expected 2");
    assert_eq!(kinds(cast!((u8, u8)(vec![1, 2, 3]))), [FailureKind::WrongLength]);
    assert_eq!(
        paths(cast!([Narrow; 3]([Wide { n: -1 }, Wide { n: 1 }, Wide { n: 300 }]))),
        ["[0].n", "[2].n"]
    );
    assert_eq!(paths(cast!(Vec<u64>(vec![-1i64, 0, -2]))), ["[0]", "[2]"]);
}

#[test]
fn sets_and_maps_take_any_hasher() {
    type Hasher = BuildHasherDefault<DefaultHasher>;
    let map = cast!(BTreeMap::from([("a", Narrow { n: 1 })]) => HashMap<String, Wide, Hasher>);
    assert_eq!(map["a"], Wide { n: 1 });
    assert_eq!(cast!(&map => Vec<(&str, Wide)>), [("a", Wide { n: 1 })]);
    assert_eq!(cast!(vec![(1, "2")] as BTreeMap<u8, u8>), Some(BTreeMap::from([(1, 2)])));
    assert!(
        cast!(BTreeSet::from([(1u8, Narrow { n: 1 })]) => HashSet<(u16, Wide), Hasher>)
            .contains(&(1, Wide { n: 1 }))
    );
}

#[test]
fn a_map_shows_its_keys_in_paths() {
    #[derive(Castable)]
    struct Prices<T> {
        prices: BTreeMap<String, T>,
    }
    let prices = Prices { prices: BTreeMap::from([("eur".into(), -1), ("u\"s".into(), -2)]) };
    assert_eq!(paths(cast!(Prices<u8>(prices))), [r#"prices["eur"]"#, r#"prices["u\"s"]"#]);
    assert_eq!(paths(cast!(BTreeMap < u8, u8 > (BTreeMap::from([(300, -1)])))), ["[300]", "[300]"]);
    assert_eq!(
        paths(cast!(BTreeMap < Narrow, u8 > (BTreeMap::from([(Wide { n: -1 }, 1)])))),
        ["[#0].n"]
    );
}

#[test]
fn collapsing_fails_under_exact_and_merges_otherwise() {
    assert_eq!(
        message(cast!(BTreeSet<u8>(["1", "2", " 1"]))),
        r#"[2]: " 1" would collapse into an earlier element"#
    );
    let map = || BTreeMap::from([("01", 'a'), ("1", 'b')]);
    assert_eq!(
        message(cast!(HashMap < u8, char > (map()))),
        r#"["1"]: "1" would collapse into an earlier key"#
    );
    assert_eq!(kinds(cast!(HashMap < u8, u8 > (vec![(1, 1), (1, 2)]))), [FailureKind::Duplicate]);
    assert_eq!(cast!(vec![1, 1] as HashSet<u8>), None);
    assert_eq!(cast!(vec![300, 400] => BTreeSet<u8>, Saturating), BTreeSet::from([255]));
    assert_eq!(cast!(map() as HashMap<u8, char>, Saturating), Some(HashMap::from([(1, 'b')])));
}

#[test]
fn a_sequence_skips_its_checks_only_if_no_element_can_fail() {
    #[derive(Castable)]
    struct Row {
        name: String,
        size: i32,
    }
    #[derive(Castable)]
    struct Wider {
        name: Box<str>,
        size: i64,
    }
    #[derive(Castable)]
    struct Narrower {
        name: String,
        size: u32,
    }
    #[derive(Castable)]
    #[cast(validate = Self::refuse)]
    struct Checked {
        name: String,
    }
    impl Checked {
        fn refuse(&self) -> Result<(), String> {
            Err(self.name.clone())
        }
    }
    let rows = || vec![Row { name: "a".into(), size: -1 }];
    assert_eq!(cast!(Vec<Wider>(rows())).unwrap()[0].size, -1);
    assert!(cast!(rows() as [Wider; 2]).is_none());
    assert!(cast!(rows() as Vec<Narrower>).is_none());
    assert!(cast!(rows() as Vec<Checked>).is_none());
}

#[test]
fn a_sequence_of_numbers_converts_as_each_of_them_does() {
    use castable::rules::{Content, Exact, Jsx, Php, Rounding, Shock};
    macro_rules! check {
        ($($from:ty),* => $to:tt $rules:tt) => {$(check!(@from $from, $to $rules);)*};
        (@from $from:ty, [$($to:ty),*] $rules:tt) => {$(check!(@pair $from, $to, $rules);)*};
        (@pair $from:ty, $to:ty, [$($rules:ty),*]) => {$(
            for odd in [<$from>::MIN, <$from>::MAX, <$from>::MAX / 2 as $from, 127 as $from] {
                for position in [0, 17, 39] {
                    let mut all = vec![1 as $from; 40];
                    all[position] = odd;
                    let each: Option<Vec<$to>> = all.iter().map(|n| cast!(n as $to, $rules)).collect();
                    assert_eq!(cast!(&all as Vec<$to>, $rules), each);
                    assert_eq!(cast!(Vec<$to>(all), $rules).ok(), each);
                }
            }
        )*};
    }
    check!(i8, u32, i64, u64, f64 => [u8, i32, u64, f32] [Exact, Rounding, Php, Jsx, Content]);
    assert_eq!(cast!(vec![1, 300, 2] => Vec<u8>, Shock), [1, 2]);
}

#[test]
fn a_bad_number_is_found_wherever_it_stands_in_a_long_sequence() {
    for length in [1, 255, 256, 257, 259, 271, 272, 301] {
        let good: Vec<i64> = (0..length).map(|n| n * 3 - 400).collect();
        let narrow = Some(good.iter().map(|&n| n as i16).collect());
        assert_eq!(cast!(&good as Vec<i16>), narrow);
        assert_eq!(cast!(good.clone() as Vec<i16>), narrow);
        assert_eq!(cast!(&good[..] as VecDeque<i16>).map(Vec::from), narrow);
        let halved: Vec<_> = good.iter().map(|&n| n as i32).collect();
        assert_eq!(cast!(Vec<i32>(&good)).unwrap(), halved);
        assert_eq!(cast!(VecDeque<i32>(good.clone())).unwrap(), halved);
        for index in 0..good.len() {
            let mut bad = good.clone();
            for edge in [i64::from(i32::MIN) - 1, i64::from(i32::MAX) + 1] {
                bad[index] = edge;
                assert_eq!(paths(cast!(Vec<i32>(&bad))), [format!("[{index}]")]);
                bad[index] -= edge.signum();
                assert_eq!(i64::from(cast!(Vec<i32>(&bad)).unwrap()[index]), bad[index]);
            }
            bad[index] = i64::MAX;
            assert_eq!(cast!(&bad as Vec<i16>), None);
            assert_eq!(paths(cast!(Vec<f64>(bad))), [format!("[{index}]")]);
        }
    }
}

#[test]
fn a_sequence_narrows_to_bytes_as_each_of_its_numbers_does() {
    macro_rules! check {
        ($from:ty => $to:ty, $($rules:ident)*) => {$(
            for number in (-300..300).chain([i32::MIN, i32::MAX, 65_536, -65_536]).map(|n| n as $from) {
                let each = cast!(number as $to, castable::rules::$rules);
                let all = cast!(Vec<$to>(&[number; 40]), castable::rules::$rules).unwrap_or_default();
                assert_eq!(all, each.map_or(vec![], |each| vec![each; 40]), "{number}");
            }
        )*};
        ($($from:ty => $to:ty;)*) => {
            $(check!($from => $to, Exact Rounding Saturating Wrapping Php Jsx Content Shock Jet);)*
        };
    }
    check!(i32 => i8; i32 => u8; u32 => i8; u32 => u8;);
}

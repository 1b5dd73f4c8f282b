//! Large types, at the default recursion limit.

#[path = "../../../common/mod.rs"]
mod common;

use castable::{Castable, Value, cast};
use common::paths;

// The declarations are too long to write out, so `generate.rs`, the build script, writes them.
include!(concat!(env!("OUT_DIR"), "/scale.rs"));

#[test]
fn five_hundred_fields_convert() {
    let narrow = || Narrow { f0: 1, f499: 2, ..Narrow::default() };
    let wide = cast!(narrow() => Wide);
    assert_eq!((wide.f0, wide.f250, wide.f499), (1, 0, 2));
    assert!(cast!(&wide as Narrow) == Some(narrow()));
    assert!(cast!(cast!(&wide => Value) as Narrow) == Some(narrow()));
    assert_eq!(
        paths(cast!(Narrow(Wide { f3: -1, f17: 256, f498: -1, ..wide }))),
        ["f3", "f17", "f498"]
    );
}

#[test]
fn two_thousand_variants_convert() {
    for number in 0..2000 {
        let variant = cast!(number as Forward).unwrap();
        let (text, twin) = (cast!(&variant => String), cast!(&variant => Backward));
        assert_eq!(
            (&text, cast!(&twin => &str), cast!(&twin => isize)),
            (&format!("V{number}"), &*text, 1999 - number)
        );
        assert_eq!(cast!(text as Forward).map(|back| cast!(back => isize)), Some(number));
    }
    assert!(cast!("V2000" as Forward).is_none() && cast!(2000 as Forward).is_none());
}

#[test]
fn records_nest_sixteen_deep() {
    let wide = cast!(&narrow::sample(7) => wide::Level0);
    assert_eq!(cast!(cast!(&wide => Value) as narrow::Level0), Some(narrow::sample(7)));
    assert_eq!(cast!(narrow::Level0(wide)), Ok(narrow::sample(7)));
    assert_eq!(
        paths(cast!(narrow::Level0(wide::sample(-1)))),
        [format!("{}id", "next[0].next.next[0].next[0].".repeat(4))]
    );
}

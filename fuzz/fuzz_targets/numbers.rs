//! Text to numbers: no panic, the forms agree, and `Exact` agrees with Rust's own parser.

#![no_main]

use castable::{BigInt, Decimal, cast, rules::*};

macro_rules! agree {
    ($text:expr; $($rules:ty),*) => {$(
        agree!(@ $text, $rules; u8, i32, i64, u128, f32, f64, bool, BigInt, Decimal);
    )*};
    (@ $text:expr, $rules:ty; $($target:ty),*) => {$(
        let (quick, explained) = (cast!($text as $target, $rules), cast!($target($text), $rules));
        assert_eq!(format!("{quick:?}"), format!("{:?}", explained.ok()));
    )*};
}

libfuzzer_sys::fuzz_target!(|text: &str| {
    agree!(text; Exact, Rounding, Saturating, Wrapping, Php, Jsx, Content, Shock, Jet);
    if let Ok(number) = text.parse::<i128>() {
        assert_eq!(cast!(text as i128), Some(number));
    }
    if let Some(number) = cast!(text as f64).filter(|number| number.is_finite()) {
        assert_eq!(cast!(cast!(number => String) as f64), Some(number));
    }
});

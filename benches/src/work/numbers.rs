//! Sequences of numbers, and text to numbers.

use std::hint::black_box;

use castable::{Castable, cast, rules};
use divan::Bencher;

macro_rules! narrowing {
    ($($module:ident: $from:ty => $to:ty, checked by $checked:expr;)*) => {$(
        mod $module {
            use super::*;

            fn bench<T>(bencher: Bencher<'_, '_>, length: usize, convert: impl Fn(&[$from]) -> T + Sync) {
                let numbers: Vec<$from> = (0..length).map(|n| (n * 37 % 251) as $from).collect();
                bencher.bench(|| drop(black_box(convert(black_box(&numbers)))));
            }

            #[divan::bench(args = [4096, 1_000_000])]
            fn castable(bencher: Bencher<'_, '_>, length: usize) {
                bench(bencher, length, |numbers| cast!(Vec<$to>(numbers)));
            }

            #[divan::bench(args = [4096])]
            fn quiet(bencher: Bencher<'_, '_>, length: usize) {
                bench(bencher, length, |numbers| cast!(numbers as Vec<$to>));
            }

            #[divan::bench(args = [4096])]
            fn collect(bencher: Bencher<'_, '_>, length: usize) {
                bench(bencher, length, |numbers| numbers.iter().copied().map($checked).collect::<Option<Vec<$to>>>());
            }

            #[divan::bench(args = [4096, 1_000_000])]
            fn unchecked(bencher: Bencher<'_, '_>, length: usize) {
                bench(bencher, length, |numbers| numbers.iter().map(|&n| n as $to).collect::<Vec<_>>());
            }
        }
    )*};
}

narrowing! {
    i64_i32: i64 => i32, checked by |n| i32::try_from(n).ok();
    u32_u8: u32 => u8, checked by |n| u8::try_from(n).ok();
    f64_i32: f64 => i32, checked by az::checked_cast;
}

#[derive(Castable, Clone)]
struct Point {
    x: u32,
    y: u32,
}

/// The vector is handed back and forth, so nothing but the cast is timed.
macro_rules! unchanged {
    ($($name:ident: $element:expr, |$all:ident| $cast:expr;)*) => {$(
        #[divan::bench(args = [100, 100_000])]
        fn $name(bencher: Bencher<'_, '_>, length: usize) {
            let mut kept = vec![$element; length];
            bencher.bench_local(|| {
                let $all = black_box(std::mem::take(&mut kept));
                kept = black_box($cast);
            });
        }
    )*};
}

unchanged! {
    same_numbers: 7u32, |all| cast!(all => Vec<u32>);
    same_strings: String::from("a"), |all| cast!(all => Vec<String>);
    same_records: Point { x: 1, y: 2 }, |all| cast!(all => Vec<Point>);
    same_checked: String::from("a"), |all| cast!(Vec<String>(all)).unwrap_or_default();
}

#[divan::bench(args = [10_000, 100_000])]
fn elements(bencher: Bencher<'_, '_>, length: usize) {
    let texts = vec!["12345"; length];
    bencher.bench(|| cast!(Vec<u32>(black_box(&texts))));
}

fn parse_all<T>(bencher: Bencher<'_, '_>, float: bool, parse: impl Fn(&str) -> Option<T> + Sync) {
    let text = |n: i64| {
        if float {
            format!("{}.{}", n * 7919 % 10_007 - 3000, n % 97)
        } else {
            (n * n * 7919 % 1_000_003 - 9000).to_string()
        }
    };
    let texts: Vec<_> = (0..256).map(text).collect();
    bencher.bench(|| texts.iter().for_each(|text| drop(black_box(parse(black_box(text))))));
}

macro_rules! parsing {
    ($module:ident: $number:ty, $float:literal; $($name:ident $rules:ident)*) => {
        mod $module {
            use super::*;

            #[divan::bench]
            fn parse(bencher: Bencher<'_, '_>) {
                parse_all(bencher, $float, |text| text.parse::<$number>().ok());
            }

            $(#[divan::bench]
            fn $name(bencher: Bencher<'_, '_>) {
                parse_all(bencher, $float, |text| cast!($number(text), rules::$rules).ok());
            })*
        }
    };
    ($($module:ident: $number:ty, $float:literal;)*) => {$(
        parsing!($module: $number, $float; exact Exact rounding Rounding saturating Saturating wrapping Wrapping
            php Php jsx Jsx content Content shock Shock jet Jet);
    )*};
}

parsing! {
    text_i32: i32, false;
    text_i64: i64, false;
    text_f64: f64, true;
}

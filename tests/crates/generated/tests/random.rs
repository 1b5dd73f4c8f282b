//! What holds for random values of random types.

#![allow(clippy::type_complexity, clippy::large_enum_variant)]

use std::collections::{BTreeMap, VecDeque};
use std::net::Ipv4Addr;

use castable::{Castable, Flags, Value, cast};
use proptest::prelude::Rng as _;
use proptest::test_runner::{RngAlgorithm, TestRng};
use serde_json::Value as Json;

#[derive(Castable, Clone, Copy, Debug, PartialEq)]
enum Color {
    Red,
    Green = 5,
}

#[derive(Castable, Clone, Copy, Debug, PartialEq)]
#[cast(flags)]
enum Perm {
    Read,
    Write,
}

trait Sample {
    fn sample(random: &mut TestRng) -> Self;
}

fn sample<T: Sample>(random: &mut TestRng) -> T {
    T::sample(random)
}

fn pick<T: Clone>(random: &mut TestRng, choices: &[T]) -> T {
    choices[random.next_u32() as usize % choices.len()].clone()
}

macro_rules! samples {
    ($([$($generics:tt)*] $type:ty = |$random:ident| $value:expr;)*) => {$(
        impl<$($generics)*> Sample for $type {
            fn sample($random: &mut TestRng) -> Self {
                $value
            }
        }
    )*};
    ($($integer:ty)*) => {
        samples!($([] $integer = |random| pick(random, &[0, 1, 1, 5, Self::MIN, Self::MAX]);)*);
    };
}

samples!(u8 u16 u32 u64 u128 i16 i32 i64 i128 isize);
samples! {
    [] f32 = |random| pick(random, &[0.0, 0.1, -3.0, Self::MAX, Self::INFINITY]);
    [] f64 = |random| pick(random, &[0.0, 0.1, 2.5, -3.0, 1e300, Self::NEG_INFINITY]);
    [] bool = |random| pick(random, &[false, true]);
    [] char = |random| pick(random, &['a', '7', '\0', '𝄞']);
    [] String = |random| pick(random, &["", "7", "x", "Red", " 1e3", "192.0.2.1"]).into();
    [] Color = |random| pick(random, &[Self::Red, Self::Green]);
    [] Flags<Perm> = |random| pick(random, &[Self::empty(), Perm::Write.into(), Self::all()]);
    [] Ipv4Addr = |random| random.next_u32().into();
    [T: Sample] Box<T> = |random| Self::new(sample(random));
    [T: Sample] Option<T> = |random| bool::sample(random).then(|| sample(random));
    [T: Sample] [T; 2] = |random| [sample(random), sample(random)];
    [T: Sample] Vec<T> = |random| (0..random.next_u32() % 3).map(|_| sample(random)).collect();
    [T: Sample] VecDeque<T> = |random| Vec::sample(random).into();
    [A: Sample, B: Sample] (A, B) = |random| (sample(random), sample(random));
    [K: Sample + Ord, V: Sample] BTreeMap<K, V> = |random| Vec::sample(random).into_iter().collect();
    [T: Sample, E: Sample] Result<T, E> = |random| if sample(random) { Ok(sample(random)) } else { Err(sample(random)) };
}

macro_rules! check {
    ($name:ident, $narrow:ty, $wide:ty) => {
        #[test]
        fn $name() {
            let mut random = TestRng::from_seed(RngAlgorithm::ChaCha, &[7; 32]);
            for _ in 0..200 {
                let (narrow, other): ($narrow, $wide) = sample(&mut random);
                let wide = cast!(&narrow => $wide);
                assert_eq!(cast!(narrow.clone() => $wide), wide);
                assert_eq!(cast!(&narrow as $wide).as_ref(), Some(&wide));
                assert_eq!(cast!($wide(&narrow)).as_ref(), Ok(&wide));
                assert_eq!(cast!($narrow(&wide)).as_ref(), Ok(&narrow));

                let result = cast!($narrow(&other));
                assert_eq!(cast!($narrow(other.clone())), result);
                assert_eq!(cast!(other as $narrow), result.ok());

                assert_eq!(cast!($narrow(cast!(&narrow => Value))).as_ref(), Ok(&narrow));
                let json: Json = cast!(&narrow => Json).to_string().parse().unwrap();
                assert_eq!(cast!($narrow(&json)), Ok(narrow), "{json}");
            }
        }
    };
}

include!(concat!(env!("OUT_DIR"), "/generated.rs"));

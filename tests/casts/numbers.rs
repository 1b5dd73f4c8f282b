//! Every pair of number types under every plain rule set, against exact rational arithmetic.

use crate::common;

use std::num::NonZero;

use castable::rules::{Exact, Rounding, Saturating, Wrapping};
use castable::{CastFrom, cast};
use common::seeded;
use num_bigint::BigInt;
use num_rational::BigRational;
use num_traits::{Signed, Zero};
use proptest::{prelude::*, strategy::ValueTree, test_runner::TestRunner};

/// A number as mathematics sees it.
#[derive(Clone, Debug, PartialEq)]
enum Real {
    Finite(BigRational),
    Infinite { negative: bool },
    Nan,
}

#[derive(Clone, Copy, Debug, PartialEq)]
enum Rule {
    Exact,
    Rounding,
    Saturating,
    Wrapping,
}

enum Kind {
    Integer { min: BigInt, max: BigInt, non_zero: bool },
    Float { precision: i64, least: i64, max: BigRational },
}

fn power(exponent: i64) -> BigRational {
    BigRational::from_integer(2.into()).pow(exponent as i32)
}

fn nearest_even(x: &BigRational) -> BigInt {
    let floor = x.floor();
    let twice = (x - &floor) * BigInt::from(2);
    let one = BigRational::from_integer(1.into());
    floor.to_integer() + u8::from(twice > one || twice == one && floor.to_integer().bit(0))
}

/// The oracle. It shares no code and no method with the library.
fn expected(value: &Real, target: &Kind, rule: Rule) -> Option<Real> {
    let lenient = matches!(rule, Rule::Saturating | Rule::Wrapping);
    match target {
        Kind::Integer { min, max, non_zero } => {
            let whole = match (value, rule) {
                (Real::Finite(x), _) if x.is_integer() => x.numer().clone(),
                (Real::Finite(x), Rule::Rounding) => nearest_even(x),
                (Real::Finite(x), _) if lenient => x.to_integer(),
                (Real::Infinite { negative }, Rule::Saturating) => {
                    if *negative { min } else { max }.clone()
                }
                _ if lenient => BigInt::zero(),
                _ => return None,
            };
            let fitted = match rule {
                _ if *min <= whole && whole <= *max => whole,
                Rule::Saturating => whole.clamp(min.clone(), max.clone()),
                Rule::Wrapping => ((whole - min) & (max - min)) + min,
                _ => return None,
            };
            (!(*non_zero && fitted.is_zero()))
                .then(|| Real::Finite(BigRational::from_integer(fitted)))
        }
        Kind::Float { precision, least, max } => {
            let Real::Finite(x) = value else { return Some(value.clone()) };
            if x.is_integer() && x.numer().bits() as i64 <= *precision {
                return Some(value.clone());
            }
            let guess = x.numer().bits() as i64 - x.denom().bits() as i64;
            let exponent = if x.abs() < power(guess) { guess - 1 } else { guess };
            let step = power((exponent + 1 - precision).max(*least));
            let rounded = &step * nearest_even(&(x / &step));
            match rule {
                Rule::Exact if rounded != *x => None,
                _ if rounded.abs() <= *max => Some(Real::Finite(rounded)),
                Rule::Saturating => Some(Real::Finite(max * x.signum())),
                Rule::Wrapping => Some(Real::Infinite { negative: x.is_negative() }),
                _ => None,
            }
        }
    }
}

trait Sampled: Copy + std::fmt::Debug {
    fn kind() -> Kind;
    fn real(self) -> Real;
    fn samples() -> Vec<Self>;
}

fn random<T: Arbitrary>(count: usize) -> Vec<T> {
    let mut runner = TestRunner::new(seeded(0));
    (0..count).map(|_| any::<T>().new_tree(&mut runner).unwrap().current()).collect()
}

/// Bit patterns around every power of two and its negative, and random ones of every length.
fn patterns() -> impl Iterator<Item = u128> {
    let edges = (0..128)
        .flat_map(|bit| (0..4).map(move |near| (1u128 << bit).wrapping_add(near).wrapping_sub(2)));
    let lengths =
        random::<u128>(200).into_iter().enumerate().map(|(index, bits)| bits >> (index % 128));
    edges
        .chain(lengths)
        .chain([u128::MAX - (1 << 103), u128::MAX - (1 << 103) + 1])
        .flat_map(|bits| [bits, bits.wrapping_neg()])
}

macro_rules! integers {
    ($($integer:ident)*) => {$(
        impl Sampled for $integer {
            fn kind() -> Kind {
                Kind::Integer { min: Self::MIN.into(), max: Self::MAX.into(), non_zero: false }
            }
            fn real(self) -> Real {
                Real::Finite(BigRational::from_integer(self.into()))
            }
            fn samples() -> Vec<Self> {
                if Self::BITS <= 16 {
                    return (Self::MIN..=Self::MAX).collect();
                }
                patterns().map(|bits| bits as Self).collect::<std::collections::BTreeSet<_>>().into_iter().collect()
            }
        }

        impl Sampled for NonZero<$integer> {
            fn kind() -> Kind {
                Kind::Integer { min: $integer::MIN.into(), max: $integer::MAX.into(), non_zero: true }
            }
            fn real(self) -> Real {
                self.get().real()
            }
            fn samples() -> Vec<Self> {
                [$integer::MIN, $integer::MAX, $integer::MAX / 2 + 1, 1, 2, 127].into_iter().filter_map(Self::new).collect()
            }
        }
    )*};
}

integers!(i8 i16 i32 i64 i128 isize u8 u16 u32 u64 u128 usize);

macro_rules! floats {
    ($($float:ident $bits:ident)*) => {$(
        impl Sampled for $float {
            fn kind() -> Kind {
                let (precision, max) = (i64::from(Self::MANTISSA_DIGITS), BigRational::from_float(Self::MAX).unwrap());
                Kind::Float { precision, least: i64::from(Self::MIN_EXP) - precision, max }
            }
            fn real(self) -> Real {
                BigRational::from_float(self).map_or(if self.is_nan() { Real::Nan } else { Real::Infinite { negative: self < 0.0 } }, Real::Finite)
            }
            fn samples() -> Vec<Self> {
                let powers = [0, 1, 7, 8, 15, 16, 23, 24, 31, 32, 52, 53, 62, 63, 64, 127, 128, -1, -126, -149, -150].map(|n| 2f64.powi(n) as Self);
                let near = powers.into_iter().flat_map(|x| [x, x.next_up(), x.next_down(), x - 1.5, x - 1.0, x - 0.5, x + 0.5, x + 1.0]);
                let special = [0.0, 0.1, 2.5, 1e300f64 as Self, Self::NAN, Self::INFINITY, Self::MAX, Self::MIN_POSITIVE, Self::from_bits(1)];
                let last = f64::from(f32::MAX) + 2f64.powi(103);
                let others = random::<$bits>(60).into_iter().map(Self::from_bits).chain(random::<i32>(60).into_iter().map(|n| n as Self / 256.0));
                near.chain(special).chain([last as Self, last.next_down() as Self]).chain(others).flat_map(|x| [x, -x]).collect()
            }
        }
    )*};
}

floats!(f32 u32 f64 u64);

fn check<S: Sampled, T: Sampled + CastFrom<S, R>, R>(samples: &[(S, Real)], rule: Rule)
where
    Vec<T>: CastFrom<Vec<S>, R>,
{
    let (kind, mut good, mut bad) = (T::kind(), (Vec::new(), Vec::new()), Vec::new());
    for (value, real) in samples {
        let result = cast!(*value as T, R).map(T::real);
        assert_eq!(
            result,
            expected(real, &kind, rule),
            "{value:?} to {} under {rule:?}",
            std::any::type_name::<T>()
        );
        match result {
            Some(real) => good.extend([(*value, real)]),
            None => bad.push(*value),
        }
    }
    // Sequences of numbers take a path of their own.
    assert_eq!(
        cast!(Vec<T>(good.0), R).map(|all| all.into_iter().map(T::real).collect()),
        Ok(good.1)
    );
    for value in bad {
        assert!(
            cast!(vec![value] as Vec<T>, R).is_none(),
            "{value:?} in a Vec to {}",
            std::any::type_name::<T>()
        );
    }
}

macro_rules! pairs {
    (@targets $samples:ident, $source:ty, [$($target:ty),*]) => {$(
        check::<$source, $target, Exact>(&$samples, Rule::Exact);
        check::<$source, $target, Rounding>(&$samples, Rule::Rounding);
        check::<$source, $target, Saturating>(&$samples, Rule::Saturating);
        check::<$source, $target, Wrapping>(&$samples, Rule::Wrapping);
    )*};
    ($all:tt $($test:ident: $source:ty,)*) => {$(
        #[test]
        fn $test() {
            let samples: Vec<_> = <$source>::samples().into_iter().map(|value| (value, value.real())).collect();
            pairs!(@targets samples, $source, $all);
        }
    )*};
}

pairs! {
    [i8, i16, i32, i64, i128, isize, u8, u16, u32, u64, u128, usize, f32, f64, NonZero<u8>, NonZero<i64>]
    from_i8: i8, from_i16: i16, from_i32: i32, from_i64: i64, from_i128: i128, from_isize: isize,
    from_u8: u8, from_u16: u16, from_u32: u32, from_u64: u64, from_u128: u128, from_usize: usize,
    from_f32: f32, from_f64: f64, from_non_zero_i16: NonZero<i16>, from_non_zero_u128: NonZero<u128>,
}

/// Whether `=>` compiles from `S` to `T`.
struct Sure<S, T, R>(std::marker::PhantomData<(S, T, R)>);

trait Otherwise {
    const COMPILES: bool = false;
}

impl<S, T, R> Otherwise for Sure<S, T, R> {}

impl<S, T: castable::CoerceFrom<S, R>, R> Sure<S, T, R> {
    const COMPILES: bool = true;
}

#[test]
fn the_arrow_compiles_exactly_where_no_value_fails() {
    fn never_fails<S: Sampled, T: Sampled>(rule: Rule) -> bool {
        let (Kind::Integer { min, max, .. }, kind) = (S::kind(), T::kind()) else {
            return S::samples()
                .into_iter()
                .all(|value| expected(&value.real(), &T::kind(), rule).is_some());
        };
        [min, max]
            .into_iter()
            .all(|limit| expected(&Real::Finite(limit.into()), &kind, rule).is_some())
    }
    macro_rules! each {
        (@to $source:ty, [$($target:ty),*]) => {$(
            assert_eq!(
                [Sure::<$source, $target, Exact>::COMPILES, Sure::<$source, $target, Rounding>::COMPILES],
                [Rule::Exact, Rule::Rounding].map(never_fails::<$source, $target>),
                stringify!($source to $target),
            );
            assert_eq!([Sure::<$source, $target, Saturating>::COMPILES, Sure::<$source, $target, Wrapping>::COMPILES], [true; 2]);
        )*};
        ($all:tt $($source:ty),*) => { $(each!(@to $source, $all);)* };
    }
    each!([i8, i16, i32, i64, i128, u8, u16, u32, u64, u128, f32, f64] i8, i16, i32, i64, i128, u8, u16, u32, u64, u128, f32, f64);

    // The same on every platform of 32 bits and up.
    let sure = [
        Sure::<usize, u64, Exact>::COMPILES,
        Sure::<u32, usize, Exact>::COMPILES,
        Sure::<isize, i64, Exact>::COMPILES,
    ];
    let unsure = [
        Sure::<u64, usize, Exact>::COMPILES,
        Sure::<usize, u32, Exact>::COMPILES,
        Sure::<u32, isize, Exact>::COMPILES,
    ];
    assert_eq!((sure, unsure), ([true; 3], [false; 3]));
    let non_zero = [
        Sure::<NonZero<u8>, NonZero<i16>, Exact>::COMPILES,
        Sure::<u8, NonZero<u8>, Saturating>::COMPILES,
    ];
    assert_eq!(non_zero, [true, false]);
}

fn decimal(digits: &str, exponent: i32) -> Real {
    Real::Finite(
        BigRational::from_integer(digits.parse().unwrap())
            * BigRational::from_integer(10.into()).pow(exponent),
    )
}

proptest! {
    #![proptest_config(seeded(1500))]

    #[test]
    fn text_has_its_exact_value(whole in "-?[0-9]{1,40}", fraction in "[05]{0,2}|[0-9]{0,20}", exponent in -45..45) {
        let (text, value) = (format!("{whole}.{fraction}e{exponent}"), decimal(&format!("{whole}{fraction}"), exponent - fraction.len() as i32));
        macro_rules! to {
            ($($target:ty),*) => {$(
                let kind = <$target>::kind();
                let exact = if matches!(kind, Kind::Float { .. }) { Rule::Rounding } else { Rule::Exact };
                prop_assert_eq!(cast!(&text as $target).map(Sampled::real), expected(&value, &kind, exact));
                prop_assert_eq!(cast!(&text as $target, Rounding).map(Sampled::real), expected(&value, &kind, Rule::Rounding));
                prop_assert_eq!(cast!(&text as $target, Saturating).map(Sampled::real), expected(&value, &kind, Rule::Saturating));
                prop_assert_eq!(cast!(&text as $target, Wrapping).map(Sampled::real), expected(&value, &kind, Rule::Wrapping));
            )*};
        }
        to!(u8, i64, i128, u128, f32, f64);
    }
}

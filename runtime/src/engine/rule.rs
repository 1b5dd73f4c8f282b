//! The trait that every conversion implements, and the context that it is given.

use crate::number::Mask;
use core::convert::Infallible;

use super::site::{FieldName, Site};
use crate::error::{Delivery, Outcome, Report, proved};
use crate::key::{Identity, Symbol, symbols};
use crate::logic::{Bool, If, Names, No, Yes};
use crate::rules::definition::{Habits, Rules};

/// A way to convert `S` to `T`, in context `C` and inside the recursive conversions `L`.
///
/// A failure is only possible if the context's mode allows one: the bounds of each implementation
/// see to that.
pub trait Rule<C, L: Loops, S, T> {
    /// Whether [`Rule::quick`] is implemented.
    const QUICK: bool = false;
    /// Whether it is known that no value fails, even if the mode allows one to. A recursive call
    /// leaves it false, so it never depends on itself.
    const TOTAL: bool = false;
    /// Whether every value that [`Rule::passes`] converts.
    const SCREENS: bool = Self::TOTAL;

    /// False if a look that costs next to nothing shows that this value fails.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn passes(_: &S) -> bool {
        true
    }

    /// Converts.
    fn run<E: Report, K: Knots<L>>(source: S) -> Outcome<T, E>;

    /// Converts, and delivers the result before it drops what was left over of the source, so that
    /// the result need not be kept in registers across those drops.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn finish<D: Delivery<T>, K: Knots<L>>(source: S) -> D::Out {
        D::deliver(Self::run::<D::Error, K>(source))
    }

    /// Converts a value that is known not to fail.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn sure<K: Knots<L>>(source: S) -> T {
        Self::finish::<Infallible, K>(source)
    }

    /// Converts with no branch. The result is right if the mask beside it is clear.
    fn quick(_: &S) -> (T, Mask) {
        proved()
    }
}

/// The body of a [`Rule`] that leaves everything to another, once `$source` is prepared.
macro_rules! forward {
    (<$rule:ty as Rule<$context:ty, $from:ty, $to:ty>>, |$source:ident: $outer:ty| $prepared:expr) => {
        const TOTAL: bool = <$rule as $crate::engine::rule::Rule<$context, L, $from, $to>>::TOTAL;

        #[cfg_attr(not(debug_assertions), inline(always))]
        fn run<E: $crate::error::Report, K: $crate::engine::rule::Knots<L>>(
            $source: $outer,
        ) -> $crate::error::Outcome<$to, E> {
            <$rule as $crate::engine::rule::Rule<$context, L, $from, $to>>::run::<E, K>($prepared)
        }

        #[cfg_attr(not(debug_assertions), inline(always))]
        fn finish<Delivery: $crate::error::Delivery<$to>, K: $crate::engine::rule::Knots<L>>($source: $outer) -> Delivery::Out {
            <$rule as $crate::engine::rule::Rule<$context, L, $from, $to>>::finish::<Delivery, K>($prepared)
        }
    };
    ($rule:ty) => {
        $crate::engine::rule::forward!(<$rule as Rule<C, S, T>>, |source: S| source);
    };
}
pub(crate) use forward;

/// For a [`Rule`] that fails where `$rule` does on the same source, and nowhere else.
macro_rules! screens {
    ($rule:ty) => {
        const TOTAL: bool = <$rule>::TOTAL;
        const SCREENS: bool = <$rule>::SCREENS;

        #[cfg_attr(not(debug_assertions), inline(always))]
        fn passes(source: &S) -> bool {
            <$rule>::passes(source)
        }
    };
}
pub(crate) use screens;

/// Implements [`Rule`] for a strategy that only chooses another rule for the same values.
macro_rules! choose {
    ($($(for<$lifetime:lifetime>)? [$($generics:tt)*] $strategy:ty => $chosen:ty $(where [$($bounds:tt)*])?;)*) => {$(
        impl<$($lifetime,)? C: $crate::engine::rule::Context, L: $crate::engine::rule::Loops, S, T, $($generics)*>
            $crate::engine::rule::Rule<C, L, S, T> for $strategy
        where
            $($($bounds)*,)?
            $chosen: $crate::engine::rule::Rule<C, L, S, T>,
        {
            $crate::engine::rule::forward!($chosen);
        }
    )*};
}
pub(crate) use choose;

/// What a conversion may do.
pub trait Mode {
    /// Whether it may fail.
    type Fallible: Bool;
    /// Whether it must map different values to different values.
    type Distinct: Bool;
    /// The mode for keys that must not collapse.
    type Keys: Mode;
    /// Tells this mode from the others.
    type Mark: Symbol;
}

macro_rules! modes {
    ($($(#[$documentation:meta])* $name:ident: $fallible:ty, $distinct:ty, $keys:ty, $mark:ident;)*) => {$(
        $(#[$documentation])*
        pub enum $name {}

        impl Mode for $name {
            type Fallible = $fallible;
            type Distinct = $distinct;
            type Keys = $keys;
            type Mark = symbols::$mark;
        }
    )*};
}

modes! {
    /// The mode of `=>`.
    Total: No, No, Distinct, __0;
    /// The mode of `=>` for the keys of a set or map under `Exact`.
    Distinct: No, Yes, Distinct, __1;
    /// The mode of `as` and `T(v)`.
    Fallible: Yes, No, Fallible, __2;
}

/// A mode, a rule set, a site, and whether the types there are known to be `'static`.
pub struct Cx<M, R, W, Lasts = No>(Names<(M, R, W, Lasts)>);

/// A [`Cx`].
pub trait Context {
    /// Its mode.
    type Mode: Mode;
    /// Its rule set.
    type Rules: Rules;
    /// Its site.
    type Site: Site;
    /// Whether an owned source and its target are `'static`.
    type Lasts: Bool;
    /// Whether the mode may fail.
    type Fallible: Bool;
    /// The site's place.
    type Place;
    /// The same at a field.
    type At<Name: FieldName>;
}

impl<M: Mode, R: Rules, W: Site, Lasts: Bool> Context for Cx<M, R, W, Lasts> {
    type Mode = M;
    type Rules = R;
    type Site = W;
    type Lasts = Lasts;
    type Fallible = M::Fallible;
    type Place = W::Place;
    type At<Name: FieldName> = Cx<M, R, W::At<Name>, Lasts>;
}

pub(crate) type WithMode<C, M> =
    Cx<M, <C as Context>::Rules, <C as Context>::Site, <C as Context>::Lasts>;
pub(crate) type WithRules<C, R> =
    Cx<<C as Context>::Mode, R, <C as Context>::Site, <C as Context>::Lasts>;
pub(crate) type WithSite<C, W, Lasts = <C as Context>::Lasts> =
    Cx<<C as Context>::Mode, <C as Context>::Rules, W, Lasts>;
/// `C`, allowed to fail if `Caught`: the caller then deals with the failure.
pub(crate) type Catching<C, Caught> = If<Caught, WithMode<C, Fallible>, C>;
pub(crate) type Entered<C, Source, Owner, Lasts = <C as Context>::Lasts> =
    WithSite<C, <<C as Context>::Site as Site>::Enter<Source, Owner>, Lasts>;
pub(crate) type IsDistinct<C> = <<C as Context>::Mode as Mode>::Distinct;
pub(crate) type KeepsApart<C> = <<C as Context>::Rules as Habits>::KeepsApart;
pub(crate) type Reduces<C> = <<C as Context>::Rules as Habits>::Reduces;
pub(crate) type Wraps<C> = <<C as Context>::Rules as Habits>::Wraps;
pub(crate) type Filters<C> = <<C as Context>::Rules as Habits>::Filters;
pub(crate) type Classes<C> = <<C as Context>::Rules as Habits>::Classes;
pub(crate) type Forces<C> = <<C as Context>::Rules as Habits>::Forces;
pub(crate) type NoneIsNull<C> = <<C as Context>::Rules as Habits>::NoneIsNull;
pub(crate) type NullDowncasts<C> = <<C as Context>::Rules as Habits>::NullDowncasts;

/// The conversions of recursive types that are in progress, innermost first.
pub trait Loops {
    /// Whether there is none.
    type IsEmpty: Bool;
    /// The source of the innermost.
    type Source;
    /// Its target.
    type Target;
    /// Those around it.
    type Outer: Loops;
    /// How far out the conversion `Id` is, or `()` if it is not in progress.
    type Find<Id: Identity, Distance>;
}

impl Loops for () {
    type IsEmpty = Yes;
    type Source = Infallible;
    type Target = Infallible;
    type Outer = ();
    type Find<Id: Identity, Distance> = ();
}

/// The functions that carry out the conversions `L`.
pub trait Knots<L: Loops> {
    /// Those of the outer conversions.
    type Outer: Knots<L::Outer>;

    /// Runs the innermost conversion on a part of its own source.
    fn resume<E: Report>(source: L::Source) -> Outcome<L::Target, E>;
}

impl Knots<()> for () {
    type Outer = ();

    fn resume<E: Report>(source: Infallible) -> Outcome<Infallible, E> {
        match source {}
    }
}

//! The trait that every conversion implements.

use super::pairs::calls::Calls;
use crate::error::{Outcome, Report, proved};
use crate::number::Mask;
use crate::typelevel::tree::Tree;

/// A way to convert `Src` to `Dst`, in context `Ctx`.
///
/// A failure is only possible if the context's mode allows one: the bounds of each implementation
/// see to that.
pub trait Rule<Ctx, Src, Dst> {
    /// The [deep pairs](super::pairs) that it calls.
    type Needs: Tree;

    /// Whether [`Rule::quick`] is implemented.
    const QUICK: bool = false;
    /// Whether it is known that no value fails, even if the mode allows one to.
    const TOTAL: bool = false;
    /// Whether every value that [`Rule::passes`] converts.
    const SCREENS: bool = Self::TOTAL;

    /// False if a look that costs next to nothing shows that this value fails.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn passes(_: &Src) -> bool {
        true
    }

    /// Converts.
    fn run<Errors: Report, Callees: Calls<Self::Needs>>(source: Src) -> Outcome<Dst, Errors>;

    /// Converts to what the cast's form gives. A rule that builds a large value builds it here, in
    /// its final place.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn finish<Errors: Report, Callees: Calls<Self::Needs>>(source: Src) -> Errors::Result<Dst> {
        Errors::result(Self::run::<Errors, Callees>(source))
    }

    /// Converts with no branch. The result is right if the mask beside it is clear.
    fn quick(_: &Src) -> (Dst, Mask) {
        proved()
    }
}

/// Implements [`Rule`] in terms of up to four other rules.
///
/// Each `use` line adds the bound that an inner rule holds, adds the `Needs` of that rule, and gives the body of `run` a
/// function that calls it. The body returns an `Outcome` whose error type is called `Errors`. For example:
///
/// ```text
/// rule! {
///     impl[Ctx, Src, Content, SrcShape: Shape, Inner: Shape] Rule<Ctx, Src, Option<Content>>
///         for Via<strategy::WrapSome, SrcShape, Optional<Inner>>
///     {
///         use convert = Route<SrcShape, Inner> as Rule<Ctx, Src, Content>;
///
///         fn run(source) {
///             convert(source).map(Some)
///         }
///     }
/// }
/// ```
///
/// It is a macro, and no type that wraps a rule, because each such type would cost every cast a level of its proof
/// and a function in its debug build.
macro_rules! rule {
    ($(
        $(#[$attribute:meta])*
        impl[$($generics:tt)*] Rule<$context:ty, $source:ty, $target:ty> for $rule:ty
        $(where [$($bounds:tt)*])?
        {
            $(use $callee:ident = $inner:ty as Rule<$within:ty, $from:ty, $to:ty>;)*
            $(const $fact:ident: bool = $holds:expr;)*
            $(#[$inline:meta])*
            fn run($parameter:pat_param) $body:block
            $($items:tt)*
        }
    )*) => {$(
        $(#[$attribute])*
        impl<$($generics)*> Rule<$context, $source, $target> for $rule
        where
            $($($bounds)*,)?
            $($inner: Rule<$within, $from, $to>,)*
        {
            type Needs = $crate::engine::rule::needs!($(<$inner as Rule<$within, $from, $to>>::Needs),*);
            $(const $fact: bool = $holds;)*

            $(#[$inline])*
            fn run<Errors: Report, Callees: Calls<Self::Needs>>(
                $parameter: $source,
            ) -> Outcome<$target, Errors> {
                $crate::engine::rule::callees!($($callee = [<$inner as Rule<$within, $from, $to>>::run])*);
                $body
            }

            $($items)*
        }
    )*};
}
pub(crate) use rule;

/// The `Needs` of a rule that calls rules with these.
macro_rules! needs {
    () => { () };
    ($only:ty) => { $only };
    ($first:ty, $second:ty) => { ($first, $second, (), ()) };
    ($first:ty, $second:ty, $third:ty) => { ($first, $second, $third, ()) };
    ($($all:ty),*) => { ($($all),*) };
}
pub(crate) use needs;

/// Names each function, with its part of `Callees` in the order of [`needs!`].
macro_rules! callees {
    ($only:ident = [$($function:tt)*]) => {
        let $only = $($function)*::<Errors, Callees>;
    };
    (@parts $unused:tt) => {};
    (@parts [$part:ident $($later:ident)*] $name:ident = [$($function:tt)*] $($others:tt)*) => {
        let $name = $($function)*::<Errors, part!(Callees, $part)>;
        $crate::engine::rule::callees!(@parts [$($later)*] $($others)*);
    };
    ($($several:tt)*) => {
        $crate::engine::rule::callees!(@parts [A B C D] $($several)*);
    };
}
pub(crate) use callees;

/// The body of a [`Rule`] that leaves everything to another, once `$source` is prepared.
macro_rules! forward {
    (<$rule:ty as Rule<$context:ty, $from:ty, $to:ty>>, |$source:ident: $outer:ty| $prepared:expr) => {
        type Needs = <$rule as Rule<$context, $from, $to>>::Needs;
        const TOTAL: bool = <$rule as Rule<$context, $from, $to>>::TOTAL;

        #[cfg_attr(not(debug_assertions), inline(always))]
        fn run<Errors: Report, Callees: Calls<Self::Needs>>(
            $source: $outer,
        ) -> Outcome<$to, Errors> {
            <$rule as Rule<$context, $from, $to>>::run::<Errors, Callees>($prepared)
        }

        #[cfg_attr(not(debug_assertions), inline(always))]
        fn finish<Errors: Report, Callees: Calls<Self::Needs>>(
            $source: $outer,
        ) -> Errors::Result<$to> {
            <$rule as Rule<$context, $from, $to>>::finish::<Errors, Callees>($prepared)
        }
    };
}
pub(crate) use forward;

/// For a [`Rule`] that fails where `$rule` does on the same source, and nowhere else.
macro_rules! screens {
    ($rule:ty) => {
        const TOTAL: bool = <$rule>::TOTAL;
        const SCREENS: bool = <$rule>::SCREENS;

        #[cfg_attr(not(debug_assertions), inline(always))]
        fn passes(source: &Src) -> bool {
            <$rule>::passes(source)
        }
    };
}
pub(crate) use screens;

/// Implements [`Rule`] for a strategy that only chooses another rule for the same values.
macro_rules! choose {
    ($($(for<$lifetime:lifetime>)? [$($generics:tt)*] $strategy:ty => $chosen:ty $(where [$($bounds:tt)*])?;)*) => {$(
        impl<$($lifetime,)? Ctx: Context, Src, Dst, $($generics)*> Rule<Ctx, Src, Dst> for $strategy
        where
            $($($bounds)*,)?
            $chosen: Rule<Ctx, Src, Dst>,
        {
            forward!(<$chosen as Rule<Ctx, Src, Dst>>, |source: Src| source);
        }
    )*};
}
pub(crate) use choose;

//! The trait that every conversion implements.

use super::pairs::calls::Calls;
use crate::error::{Outcome, Report, proved};
use crate::number::Mask;
use crate::tree::Tree;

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

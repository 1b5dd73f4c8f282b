//! Filling a slot in a cast.

use super::options::{AsIs, FieldOption, Holds, WithOption, Within};
use crate::convert::containers::option::{Optional, Unwraps};
use crate::engine::prelude::*;

/// The argument of [`Fill`](strategy::Fill) in a row of the route table, which says how that kind of source feeds a slot.
pub trait Feeds<Opt, SrcShape, Inner> {
    /// An [`Intake`].
    type Intake;
}

/// Takes from a source the value for a slot, if the source has one.
pub trait Takes<Src> {
    /// The value.
    type Value;
    /// Whether the value is the source itself.
    const IS_WHOLE: bool = false;

    /// Takes the value.
    fn take(source: Src) -> Option<Self::Value>;

    /// Applies a test to the value if that is the source itself, and else is true.
    #[inline]
    fn passes(_: &Src, _test: fn(&Self::Value) -> bool) -> bool {
        true
    }
}

/// A way to take a value, a rule that converts the value, and a holder of the result, in a tuple.
pub trait Intake<Src, Dst> {
    /// The way to take the value.
    type Take: Takes<Src, Value = Self::Taken>;
    /// The value.
    type Taken;
    /// The rule.
    type Rule;
    /// The holder.
    type Holder: Holds<Dst, Value = Self::Converted>;
    /// The result of the rule.
    type Converted;
}

impl<Src, Dst, Take: Takes<Src>, Conversion, Holder: Holds<Dst>> Intake<Src, Dst>
    for (Take, Conversion, Holder)
{
    type Take = Take;
    type Taken = Take::Value;
    type Rule = Conversion;
    type Holder = Holder;
    type Converted = Holder::Value;
}

rule! {
    impl[Ctx: Context, Src, Dst, SrcShape, Feed, Opt: FieldOption, Inner, Way] Rule<Ctx, Src, Dst>
        for Via<strategy::Fill<Feed>, SrcShape, WithOption<Opt, Inner>>
    where [Feed: Feeds<Opt, SrcShape, Inner, Intake = Way>, Way: Intake<Src, Dst>] {
        use convert = Way::Rule as Rule<Within<Ctx, Opt>, Way::Taken, Way::Converted>;
        const TOTAL: bool = !Way::Holder::TAKES_FAILURES && Way::Rule::TOTAL;
        const SCREENS: bool = !Way::Holder::TAKES_FAILURES
            && (Way::Rule::TOTAL || Way::Take::IS_WHOLE && Way::Rule::SCREENS);

        #[cfg_attr(not(debug_assertions), inline(always))]
        fn run(source) {
            match Way::Take::take(source) {
                Some(value) => Way::Holder::hold(convert(value)),
                None => Outcome::Done(Way::Holder::empty()),
            }
        }

        #[cfg_attr(not(debug_assertions), inline(always))]
        fn passes(source: &Src) -> bool {
            Way::Holder::TAKES_FAILURES || Way::Take::passes(source, Way::Rule::passes)
        }
    }
}

/// Takes the source itself.
pub enum Whole {}
/// Takes the content of an `Option`.
pub enum Content {}

impl<Src> Takes<Src> for Whole {
    type Value = Src;
    const IS_WHOLE: bool = true;

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn take(source: Src) -> Option<Src> {
        Some(source)
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn passes(source: &Src, test: fn(&Src) -> bool) -> bool {
        test(source)
    }
}

impl<Src: Unwraps<Opened = Option<Value>>, Value> Takes<Src> for Content {
    type Value = Value;

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn take(source: Src) -> Option<Value> {
        source.open()
    }
}

/// The intake that converts what `Take` takes, which has the shape `SrcShape`, to the field.
pub(super) type Converting<Opt, SrcShape, Inner, Take = Whole> =
    (Take, Route<SrcShape, Inner>, <Opt as FieldOption>::Holder);
/// The intake whose rule makes the slot itself, and not just the value in it.
pub(super) type Making<Conversion> = (Whole, Conversion, AsIs);
/// The rule that makes an empty slot.
pub(super) type LeaveEmpty = Via<strategy::Empty, (), ()>;
/// The intake that leaves the slot empty if that `IsSo`.
pub(super) type EmptyIf<IsSo, Opt, SrcShape, Inner> =
    If<IsSo, Making<LeaveEmpty>, Converting<Opt, SrcShape, Inner>>;

/// Implements [`Feeds`]. Each row may name the option as `Opt`, and the shape of the field as `Inner`.
macro_rules! feeds {
    ($([$($generics:tt)*] $feed:ty, $source:ty => $intake:ty;)*) => {$(
        impl<Opt: FieldOption, Inner: Shape, $($generics)*> Feeds<Opt, $source, Inner> for $feed {
            type Intake = $intake;
        }
    )*};
}
pub(super) use feeds;

feeds! {
    [SrcShape: Shape] (), SrcShape => Converting<Opt, SrcShape, Inner>;
    [SrcShape: Shape] from::Absent, SrcShape => EmptyIf<Opt::MayLack, Opt, SrcShape, Inner>;
    [SrcShape: Shape] from::Lacked, SrcShape => EmptyIf<Or<Opt::MayLack, Opt::Resets>, Opt, SrcShape, Inner>;
    [SrcShape: Shape] from::Nothing, SrcShape => EmptyIf<Opt::Resets, Opt, SrcShape, Inner>;
    [Value: Shape] from::Optional, Optional<Value> =>
        If<Opt::Resets, Converting<Opt, Value, Inner, Content>, Converting<Opt, Optional<Value>, Inner>>;
    // A field that resets has to see the `None` inside such a source.
    [SrcShape: Shape, Opener] strategy::Opening<Opener>, SrcShape =>
        If<Opt::Resets, Making<Via<Opener, SrcShape, WithOption<Opt, Inner>>>, Converting<Opt, SrcShape, Inner>>;
}

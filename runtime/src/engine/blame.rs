//! How a rule refuses to apply: with a [`Demand`], which names a reason from [`why`].

use super::context::Context;
use super::pairs::calls::Calls;
use super::route::{Refuse, Via};
use super::rule::{Rule, rule};
use super::shape::Shape;
use super::site::Silent;
use crate::error::{Outcome, Report, proved};
use crate::typelevel::logic::{Bool, No, Or, PhantomOf, Yes};

/// Something that may or may not work from `Src` to `Dst`, and needs no context. A mere condition
/// implements it with no body; [`Yes`] is one.
pub trait Step<Src, Dst> {
    /// Converts.
    fn step<Errors: Report>(_: Src) -> Outcome<Dst, Errors> {
        proved()
    }
}

impl<Src, Dst> Step<Src, Dst> for Yes {}

/// [`Step`], with the message for `Why` at `Place` if it is not implemented.
pub trait Demand<Why, Place, Src, Dst>: Step<Src, Dst> {}

impl<Op: Step<Src, Dst>, Why, Src, Dst> Demand<Why, Silent, Src, Dst> for Op {}

/// Implemented on the answer to whether `Src` to `Dst` is sure to succeed, if that is `Yes` or the context allows a failure.
pub trait Permitted<Ctx, Src, Dst, Why = why::CanFail> {}

impl<IsSure: Bool, Ctx: Context, Src, Dst, Why> Permitted<Ctx, Src, Dst, Why> for IsSure where
    Or<IsSure, Ctx::Fallible>: Demand<Why, Ctx::Place, Src, Dst>
{
}

rule! {
    impl[Ctx: Context, Src, Dst, SrcShape: Shape, DstShape, Why] Rule<Ctx, Src, Dst>
        for Via<Refuse<Why>, SrcShape, DstShape>
    where [No: Demand<Why, Ctx::Place, SrcShape::Type, Dst>] {
        fn run(_) {
            proved()
        }
    }
}

/// A [`Step`] as a rule, with its complaint, and whether it cannot fail.
pub struct Checked<Op, Why, IsSure>(PhantomOf<(Op, Why, IsSure)>);

rule! {
    impl[
        Ctx: Context, Src, Dst, Op: Demand<Why, Ctx::Place, Src, Dst>, Why,
        IsSure: Permitted<Ctx, Src, Dst>,
    ] Rule<Ctx, Src, Dst> for Checked<Op, Why, IsSure>
    {
        #[inline]
        fn run(source) {
            Op::step(source)
        }
    }
}

/// The reasons for which a cast does not compile. Each is worded in [`complaints`](crate::engine::complaints).
pub mod why {
    macro_rules! reasons {
        ($($name:ident $(<$($parameter:ident),*>)?)*) => {$(
            #[doc = "A reason."]
            pub struct $name $(<$($parameter),*>(crate::typelevel::logic::PhantomOf<($($parameter,)*)>))?;
        )*};
    }

    reasons! {
        CanFail Lossy MayBeNone Repr UnknownNumber Bits Collapse Checked
        NoRule Underived<Culprit> NeitherDerives Tried<Why> NoDisplay NoClone
        Beside<Why, Spare> NoField<Source, Name, Owner, Spare> NoInput<Source, Name, Owner, Spare>
        NotWritten<Name, Owner, Spare> NoVariant<Name, Spare>
        NoDefault TooShort<Source, Owner> Unused<Name> Disjoint Twice<Name> SameHash<Name>
        SourceOnly TargetOnly ByRef NotFlattenable
        NotBorrowed NotLent NoMember NotAbove NotBelow NoDowncast NotDynamic TooDeep
        InTwoBases NoPayload NoCloneByHand
        NoTargetField<Name> OwnPair NoPatch Replaces NotInPatch Recomputed Packed
    }
}

/// The body of a function whose bound makes a failed proof again. That fails wherever the first proof does, so this is never compiled for any `Cast`.
#[expect(clippy::extra_unused_type_parameters, reason = "it puts off the constant")]
pub(crate) fn unexplained<Cast>() -> ! {
    const {
        panic!(
            "this cast does not compile, and castable cannot tell why; this is a bug in castable"
        )
    }
}

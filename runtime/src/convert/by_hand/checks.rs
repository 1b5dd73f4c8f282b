//! A `by_hand(try_from(..))` of text or of a number is a check, which takes every value of that kind.

use super::list::HandPair;
use super::rules::CallListed;
use crate::convert::derived::shape::{Closed, Derived, Guarded, Open, Validates, validated};
use crate::convert::options::bridge::Unbuilt;
use crate::engine::pairs::IsNotGeneric;
use crate::engine::prelude::*;
use crate::engine::route::SourceKind;

/// A list of the sources that `by_hand` names.
pub trait FindsCheck<Kind> {
    /// Whether one is a check of this `Kind` of source.
    type Has: Bool;
    /// The shape of the first that is.
    type Shape;
}

impl<Kind> FindsCheck<Kind> for () {
    type Has = No;
    type Shape = Unbuilt<()>;
}

type IsCheck<Other, CanFail, Kind> = And<
    And<CanFail, Or<ReadsAs<Other, from::Text>, ReadsAs<Other, from::Number>>>,
    And<ReadsAs<Other, Kind>, IsNotGeneric<Other>>,
>;

// The derive lists the last entry first.
impl<
    Kind: SourceKind,
    Other: Shape + Identify,
    ByRef,
    CanFail: Bool,
    HasMessage,
    Rest: FindsCheck<Kind>,
> FindsCheck<Kind> for (HandPair<Other, ByRef, CanFail, HasMessage>, Rest)
{
    type Has = Or<Rest::Has, IsCheck<Other, CanFail, Kind>>;
    type Shape = If<And<Not<Rest::Has>, IsCheck<Other, CanFail, Kind>>, Other, Rest::Shape>;
}

/// A list of the sources that `by_hand` names.
pub trait HasChecks: FindsCheck<from::Text> + FindsCheck<from::Number> {
    /// Whether one is a check.
    type Any: Bool;
}

impl<List: FindsCheck<from::Text> + FindsCheck<from::Number>> HasChecks for List {
    type Any = Or<<List as FindsCheck<from::Text>>::Has, <List as FindsCheck<from::Number>>::Has>;
}

/// The shape of a target without `by_hand`. The rules would have run its `validate`, so a check does too.
pub trait AfterCheck<Dst> {
    /// Runs `validate`, if the type has it.
    fn validate<Errors: Report>(checked: Outcome<Dst, Errors>) -> Outcome<Dst, Errors> {
        checked
    }
}

impl<Dst, Tag, Kind, Read> AfterCheck<Dst> for Derived<Dst, Tag, Kind, Read, Open> {}
impl<Dst, Tag, Kind, Read> AfterCheck<Dst> for Derived<Dst, Tag, Kind, Read, Closed> {}

impl<Dst: Validates<Tag>, Tag, Kind, Read> AfterCheck<Dst>
    for Derived<Dst, Tag, Kind, Read, Guarded>
{
    fn validate<Errors: Report>(checked: Outcome<Dst, Errors>) -> Outcome<Dst, Errors> {
        validated(checked)
    }
}

/// Converts a source with the shape `SrcShape` to what the check of this `Kind` in `List` takes, and calls the check.
pub struct CallCheck<List, Kind, SrcShape, DstShape>(PhantomOf<(List, Kind, SrcShape, DstShape)>);

rule! {
    impl[
        Ctx: Context, Src, Dst, List, Kind, SrcShape: Shape, DstShape: Shape + AfterCheck<Dst>,
        Taken,
    ] Rule<Ctx, Src, Dst> for CallCheck<List, Kind, SrcShape, DstShape>
    where [
        List: FindsCheck<Kind, Shape = Taken> ,
        Taken: Shape + Identify,
        Route<SrcShape, Taken>: Rule<Ctx, Src, Taken::Type, Needs = ()>,
        CallListed<List, Taken::Id<()>, Taken, DstShape>: Rule<Ctx, Taken::Type, Dst, Needs = ()>
    ] {
        fn run(source) {
            let taken = attempt!(
                Route::<SrcShape, Taken>::run::<Errors, NoLinks>(source).hidden::<DstShape>()
            );
            DstShape::validate(CallListed::<List, Taken::Id<()>, Taken, DstShape>::run::<Errors, NoLinks>(
                taken,
            ))
        }
    }
}

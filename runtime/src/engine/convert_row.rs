//! Converting a [row](crate::typelevel::row), element by element.

use core::{convert::Infallible, mem};

use super::context::Context;
use super::lens::Testable;
use super::pairs::calls::{Calls, part};
use super::route::Route;
use super::rule::Rule;
use super::shape::Shape;
use super::site::FieldName;
use crate::engine::matching::plan::Found;
use crate::error::{Outcome, Report, Tally, proved};
use crate::typelevel::logic::PhantomOf;
use crate::typelevel::row::{Halved, Halves, LeftOf, Pattern, RightOf, for_each_length};
use crate::typelevel::tree::{Both, Tree};

/// The conversion of a row of [`Found`]s to the shapes `Slots`, whose fields are called `FieldNames`.
pub struct Convert<Slots, FieldNames>(PhantomOf<(Slots, FieldNames)>);

/// What becomes of a converted row. A row that were returned and then built from would be copied twice,
/// and the optimiser cannot always undo that.
pub trait Join<Values, E> {
    /// The result.
    type Out;

    /// Makes it of the row.
    fn done(values: Values) -> Self::Out;
    /// Makes it of failures, each of which is marked with its slot.
    fn failed(error: E) -> Self::Out;
}

/// The row itself.
impl<Values, E> Join<Values, E> for () {
    type Out = Outcome<Values, E>;

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn done(values: Values) -> Self::Out {
        Outcome::Done(values)
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn failed(error: E) -> Self::Out {
        Outcome::Failed(error)
    }
}

/// [`Rule::passes`] for the row `Src`, given `Seen`: that row, or one of lenses on its values in an `Owner`.
pub trait Screen<Ctx, Src, Dst, Seen, Owner = ()> {
    /// Whether they all pass.
    fn passes(row: &Seen, owner: &mut Owner) -> bool;
}

/// A [`Convert`]. Its functions are alternatives, of which [`convert`] picks one.
pub trait Row<Ctx, Src, Dst>: Screen<Ctx, Src, Dst, Src> {
    /// The deep pairs that it calls.
    type Needs: Tree;
    /// Whether it is known that no element fails.
    const TOTAL: bool;
    /// Whether every row that passes converts.
    const SCREENS: bool;

    /// Converts a row that is known not to fail.
    fn sure<Callees: Calls<Self::Needs>>(inputs: Src) -> Dst;
    /// Converts until the first failure.
    fn until_failure<J: Join<Dst, Errors>, Errors: Report, Callees: Calls<Self::Needs>>(
        inputs: Src,
    ) -> J::Out;
    /// Converts all of it, and notes every failure.
    fn noting<J: Join<Dst, Errors>, Errors: Report, Callees: Calls<Self::Needs>>(
        inputs: Src,
    ) -> J::Out;
}

/// The function that converts the row `R` in the form whose error is `Errors`. Call it in a `const` block:
/// the compiler works through both branches of an `if const`, and all that they call.
pub(crate) const fn convert<
    R: Row<Ctx, Src, Dst>,
    Ctx,
    Src,
    Dst,
    J: Join<Dst, Errors>,
    Errors: Report,
    Callees: Calls<R::Needs>,
>() -> fn(Src) -> J::Out {
    match () {
        () if !Errors::FALLIBLE || R::TOTAL => surely::<R, Ctx, Src, Dst, J, Errors, Callees>,
        () if R::SCREENS || !Errors::EXPLAINS => screened::<R, Ctx, Src, Dst, J, Errors, Callees>,
        () => R::noting::<J, Errors, Callees>,
    }
}

#[cfg_attr(not(debug_assertions), inline(always))]
fn surely<R: Row<Ctx, Src, Dst>, Ctx, Src, Dst, J: Join<Dst, E>, E, Callees: Calls<R::Needs>>(
    inputs: Src,
) -> J::Out {
    J::done(R::sure::<Callees>(inputs))
}

/// Looks first. That finds a bad number before any field in front of it is cloned, and where numbers are
/// all that can fail, leaves no call on the path of a good row.
#[cfg_attr(not(debug_assertions), inline(always))]
fn screened<
    R: Row<Ctx, Src, Dst>,
    Ctx,
    Src,
    Dst,
    J: Join<Dst, Errors>,
    Errors: Report,
    Callees: Calls<R::Needs>,
>(
    inputs: Src,
) -> J::Out {
    #[cold]
    #[inline(never)]
    fn explain<R: Row<Ctx, Src, Dst>, Ctx, Src, Dst, Errors: Report, Callees: Calls<R::Needs>>(
        inputs: Src,
    ) -> Errors {
        match R::noting::<(), Errors, Callees>(inputs) {
            Outcome::Failed(error) => error,
            Outcome::Done(_) => proved(),
        }
    }
    fn refuse<Src, Errors: Report>(_: Src) -> Errors {
        Errors::new(|| proved())
    }
    if R::passes(&inputs, &mut ()) {
        (const {
            if R::SCREENS {
                surely::<R, Ctx, Src, Dst, J, Errors, Callees>
            } else {
                R::until_failure::<J, Errors, Callees>
            }
        })(inputs)
    } else {
        J::failed((const {
            if Errors::EXPLAINS {
                explain::<R, Ctx, Src, Dst, Errors, Callees>
            } else {
                refuse::<Src, Errors>
            }
        })(inputs))
    }
}

impl<Ctx, Src, Dst, Slots, FieldNames> Rule<Ctx, Src, Dst> for Convert<Slots, FieldNames>
where
    Self: Row<Ctx, Src, Dst>,
{
    type Needs = <Self as Row<Ctx, Src, Dst>>::Needs;

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn run<Errors: Report, Callees: Calls<<Self as Row<Ctx, Src, Dst>>::Needs>>(
        inputs: Src,
    ) -> Outcome<Dst, Errors> {
        (const { convert::<Self, Ctx, Src, Dst, (), Errors, Callees>() })(inputs)
    }
}

/// The conversion of one element from shape `SrcShape` to shape `DstShape`. The compiler remembers its proof, route and all, for every
/// record that has a field of these types.
pub struct Element<SrcShape, DstShape, Name>(PhantomOf<(SrcShape, DstShape, Name)>);

impl<Ctx: Context, SrcShape: Shape, V, DstShape: Shape, Name: FieldName, Dst> Rule<Ctx, V, Dst>
    for Element<SrcShape, DstShape, Name>
where
    Route<SrcShape, DstShape>: Rule<Ctx::At<Name>, V, Dst>,
{
    type Needs = <Route<SrcShape, DstShape> as Rule<Ctx::At<Name>, V, Dst>>::Needs;
    const TOTAL: bool = Route::<SrcShape, DstShape>::TOTAL;
    const SCREENS: bool = Route::<SrcShape, DstShape>::SCREENS;

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn passes(input: &V) -> bool {
        Route::<SrcShape, DstShape>::passes(input)
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn run<Errors: Report, Callees: Calls<Self::Needs>>(input: V) -> Outcome<Dst, Errors> {
        Route::<SrcShape, DstShape>::run::<Errors, Callees>(input)
    }

    #[inline]
    fn finish<Errors: Report, Callees: Calls<Self::Needs>>(input: V) -> Errors::Result<Dst> {
        Route::<SrcShape, DstShape>::finish::<Errors, Callees>(input)
    }
}

/// The value of the element at `slot`, or else nothing, with its failures in `tally`. An element that `is_total` has none.
#[cfg_attr(not(debug_assertions), inline(always))]
pub(crate) fn note<Dst, Errors: Report>(
    element: Outcome<Dst, Errors>,
    is_total: bool,
    slot: usize,
    tally: &mut Tally<Errors>,
) -> Outcome<Dst, ()> {
    match element {
        Outcome::Done(value) => Outcome::Done(value),
        Outcome::Failed(_) if is_total => proved(),
        Outcome::Failed(error) => {
            *tally = mem::replace(tally, Tally::new()).with_slot(error, slot);
            Outcome::Failed(())
        }
    }
}

/// The needs of up to 16 elements, as a tree.
pub(crate) type Sixteen<
    A = (),
    B = (),
    C = (),
    D = (),
    E = (),
    F = (),
    G = (),
    H = (),
    I = (),
    J = (),
    K = (),
    L = (),
    M = (),
    N = (),
    O = (),
    P = (),
> = ((A, B, C, D), (E, F, G, H), (I, J, K, L), (M, N, O, P));

macro_rules! tuples {
    ($arity:ident $([$group:ident $place:ident $index:tt $SrcShape:ident $Src:ident $DstShape:ident $Name:ident $Dst:ident $Seen:ident])*) => {
        impl<Ctx, Owner, $($SrcShape, $Src, $Seen: Testable<Owner, $Src>, $DstShape, $Name, $Dst),*>
            Screen<Ctx, ($(Found<$SrcShape, $Src>,)*), ($($Dst,)*), ($(Found<$SrcShape, $Seen>,)*), Owner> for Convert<($($DstShape,)*), ($($Name,)*)>
        where
            $(Element<$SrcShape, $DstShape, $Name>: Rule<Ctx, $Src, $Dst>,)*
        {
            #[cfg_attr(not(debug_assertions), inline(always))]
            fn passes(_row: &($(Found<$SrcShape, $Seen>,)*), _owner: &mut Owner) -> bool {
                true $(&& _row.$index.0.test(_owner, <Element<$SrcShape, $DstShape, $Name> as Rule<Ctx, $Src, $Dst>>::passes))*
            }
        }

        #[allow(non_snake_case, unused_mut, unreachable_patterns, clippy::unused_unit)]
        impl<Ctx, $($SrcShape, $Src, $DstShape, $Name, $Dst),*> Row<Ctx, ($(Found<$SrcShape, $Src>,)*), ($($Dst,)*)> for Convert<($($DstShape,)*), ($($Name,)*)>
        where
            $(Element<$SrcShape, $DstShape, $Name>: Rule<Ctx, $Src, $Dst>,)*
        {
            type Needs = Sixteen<$(<Element<$SrcShape, $DstShape, $Name> as Rule<Ctx, $Src, $Dst>>::Needs),*>;
            const TOTAL: bool = true $(& <Element<$SrcShape, $DstShape, $Name> as Rule<Ctx, $Src, $Dst>>::TOTAL)*;
            const SCREENS: bool = true $(& <Element<$SrcShape, $DstShape, $Name> as Rule<Ctx, $Src, $Dst>>::SCREENS)*;

            #[cfg_attr(not(debug_assertions), inline(always))]
            fn sure<Callees: Calls<Self::Needs>>(_inputs: ($(Found<$SrcShape, $Src>,)*)) -> ($($Dst,)*) {
                ($(<Element<$SrcShape, $DstShape, $Name> as Rule<Ctx, $Src, $Dst>>::finish::<Infallible, part!(Callees, $group $place)>(_inputs.$index.0),)*)
            }

            #[cfg_attr(not(debug_assertions), inline(always))]
            fn until_failure<J: Join<($($Dst,)*), Errors>, Errors: Report, Callees: Calls<Self::Needs>>(_inputs: ($(Found<$SrcShape, $Src>,)*)) -> J::Out {
                J::done(($(
                    match <Element<$SrcShape, $DstShape, $Name> as Rule<Ctx, $Src, $Dst>>::run::<Errors, part!(Callees, $group $place)>(_inputs.$index.0) {
                        Outcome::Done(value) => value,
                        Outcome::Failed(error) => return J::failed(error),
                    },
                )*))
            }

            #[cfg_attr(not(debug_assertions), inline(always))]
            fn noting<J: Join<($($Dst,)*), Errors>, Errors: Report, Callees: Calls<Self::Needs>>(_inputs: ($(Found<$SrcShape, $Src>,)*)) -> J::Out {
                let mut tally = Tally::new();
                match ($(note(
                    <Element<$SrcShape, $DstShape, $Name> as Rule<Ctx, $Src, $Dst>>::run::<Errors, part!(Callees, $group $place)>(_inputs.$index.0),
                    <Element<$SrcShape, $DstShape, $Name> as Rule<Ctx, $Src, $Dst>>::TOTAL,
                    $index,
                    &mut tally,
                ),)*) {
                    ($(Outcome::Done($Dst),)*) => {
                        // It is empty, which the optimiser cannot see.
                        mem::forget(tally);
                        J::done(($($Dst,)*))
                    }
                    // With `_`, a debug build has a flag and a branch for the drop of each value.
                    _converted => J::failed(tally.failures()),
                }
            }
        }
    };
}

tuples!(__0);
for_each_length!(tuples);

/// Converts half of a row whose left half is `Left`. The optimiser's time grows faster than the size of a
/// function, so the parts of a very long row are kept apart.
#[cfg_attr(not(debug_assertions), inline(always))]
fn half<Left: Pattern, S, Out>(convert: fn(S) -> Out, inputs: S) -> Out {
    #[inline(never)]
    fn apart<S, Out>(convert: fn(S) -> Out, inputs: S) -> Out {
        core::hint::black_box(convert)(inputs)
    }
    if const { Left::WIDTH > 16 } { apart(convert, inputs) } else { convert(inputs) }
}

type Left<Slots, FieldNames> = Convert<LeftOf<Slots>, LeftOf<FieldNames>>;
type Right<Slots, FieldNames> = Convert<RightOf<Slots>, RightOf<FieldNames>>;

impl<Ctx, Slots: Halved, FieldNames: Halved, Src: Halved, Dst: Halved, XA, XB, Owner>
    Screen<Ctx, Src, Dst, Halves<XA, XB>, Owner> for Convert<Slots, FieldNames>
where
    Left<Slots, FieldNames>: Screen<Ctx, Src::Left, Dst::Left, XA, Owner>,
    Right<Slots, FieldNames>: Screen<Ctx, Src::Right, Dst::Right, XB, Owner>,
{
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn passes(row: &Halves<XA, XB>, owner: &mut Owner) -> bool {
        Left::<Slots, FieldNames>::passes(&row.0, owner)
            && Right::<Slots, FieldNames>::passes(&row.1, owner)
    }
}

impl<Ctx, A: Pattern, B, Named: Halved, SA, SB, TA, TB> Row<Ctx, Halves<SA, SB>, Halves<TA, TB>>
    for Convert<Halves<A, B>, Named>
where
    Convert<A, Named::Left>: Row<Ctx, SA, TA>,
    Convert<B, Named::Right>: Row<Ctx, SB, TB>,
{
    type Needs = Both<
        <Convert<A, Named::Left> as Row<Ctx, SA, TA>>::Needs,
        <Convert<B, Named::Right> as Row<Ctx, SB, TB>>::Needs,
    >;
    const TOTAL: bool = <Convert<A, Named::Left> as Row<Ctx, SA, TA>>::TOTAL
        && <Convert<B, Named::Right> as Row<Ctx, SB, TB>>::TOTAL;
    const SCREENS: bool = <Convert<A, Named::Left> as Row<Ctx, SA, TA>>::SCREENS
        && <Convert<B, Named::Right> as Row<Ctx, SB, TB>>::SCREENS;

    // Not `always`: the optimiser needs a round of its own to take the copies of the halves out.
    #[inline]
    fn sure<Callees: Calls<Self::Needs>>(inputs: Halves<SA, SB>) -> Halves<TA, TB> {
        Halves(
            Convert::<A, Named::Left>::sure::<part!(Callees, A)>(inputs.0),
            Convert::<B, Named::Right>::sure::<part!(Callees, B)>(inputs.1),
        )
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn until_failure<
        J: Join<Halves<TA, TB>, Errors>,
        Errors: Report,
        Callees: Calls<Self::Needs>,
    >(
        inputs: Halves<SA, SB>,
    ) -> J::Out {
        match half::<A, _, _>(
            Convert::<A, Named::Left>::until_failure::<(), Errors, part!(Callees, A)>,
            inputs.0,
        ) {
            Outcome::Done(left) => {
                match half::<A, _, _>(
                    Convert::<B, Named::Right>::until_failure::<(), Errors, part!(Callees, B)>,
                    inputs.1,
                ) {
                    Outcome::Done(right) => J::done(Halves(left, right)),
                    Outcome::Failed(error) => J::failed(error),
                }
            }
            Outcome::Failed(error) => J::failed(error),
        }
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn noting<J: Join<Halves<TA, TB>, Errors>, Errors: Report, Callees: Calls<Self::Needs>>(
        inputs: Halves<SA, SB>,
    ) -> J::Out {
        let left = half::<A, _, _>(
            Convert::<A, Named::Left>::noting::<(), Errors, part!(Callees, A)>,
            inputs.0,
        );
        let right = half::<A, _, _>(
            Convert::<B, Named::Right>::noting::<(), Errors, part!(Callees, B)>,
            inputs.1,
        )
        .amend(|error| error.locate(&|field, _| field.after(A::WIDTH)));
        match left.zip(right) {
            Outcome::Done((left, right)) => J::done(Halves(left, right)),
            Outcome::Failed(error) => J::failed(error),
        }
    }
}

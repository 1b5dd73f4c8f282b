//! Converting a [row](super::row), element by element.

use core::{convert::Infallible, mem};

use super::context::Context;
use super::pairs::calls::{Calls, Finds};
use super::plan::Found;
use super::route::Route;
use super::row::{Halves, Pattern, for_each_length};
use super::rule::Rule;
use super::shape::{Access, Shape};
use super::site::FieldName;
use crate::error::{self, Outcome, Report, Tally, proved};
use crate::logic::Names;
use crate::tree::{Both, Tree};

/// The conversion of a row of [`Found`]s to the shapes `Slots`, whose fields are called `FieldNames`.
pub struct Convert<Slots, FieldNames>(Names<(Slots, FieldNames)>);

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

/// [`Rule::passes`] for the row `S`, given `Seen`: that row, or one of references to its values.
pub trait Screen<C, S, T, Seen> {
    /// Whether they all pass.
    fn passes(row: &Seen) -> bool;
}

/// A [`Convert`]. Its functions are alternatives, of which [`convert`] picks one.
pub trait Row<C, S, T>: Screen<C, S, T, S> {
    /// As in [`Rule`].
    type Needs: Tree;
    /// As in [`Rule`].
    const TOTAL: bool;
    /// As in [`Rule`].
    const SCREENS: bool;

    /// Converts a row that is known not to fail.
    fn sure<K: Calls<Self::Needs>>(inputs: S) -> T;
    /// Converts until the first failure.
    fn until_failure<J: Join<T, E>, E: Report, K: Calls<Self::Needs>>(inputs: S) -> J::Out;
    /// Converts all of it, and notes every failure.
    fn noting<J: Join<T, E>, E: Report, K: Calls<Self::Needs>>(inputs: S) -> J::Out;
}

/// The function that converts the row `R` in the form whose error is `E`. Call it in a `const` block:
/// the compiler works through both branches of an `if const`, and all that they call.
pub(crate) const fn convert<
    R: Row<C, S, T>,
    C,
    S,
    T,
    J: Join<T, E>,
    E: Report,
    K: Calls<R::Needs>,
>() -> fn(S) -> J::Out {
    match () {
        () if !E::FALLIBLE || R::TOTAL => surely::<R, C, S, T, J, E, K>,
        () if R::SCREENS || !E::EXPLAINS => screened::<R, C, S, T, J, E, K>,
        () => R::noting::<J, E, K>,
    }
}

#[cfg_attr(not(debug_assertions), inline(always))]
fn surely<R: Row<C, S, T>, C, S, T, J: Join<T, E>, E, K: Calls<R::Needs>>(inputs: S) -> J::Out {
    J::done(R::sure::<K>(inputs))
}

/// Looks first. That finds a bad number before any field in front of it is cloned, and where numbers are
/// all that can fail, leaves no call on the path of a good row.
#[cfg_attr(not(debug_assertions), inline(always))]
fn screened<R: Row<C, S, T>, C, S, T, J: Join<T, E>, E: Report, K: Calls<R::Needs>>(
    inputs: S,
) -> J::Out {
    #[cold]
    #[inline(never)]
    fn explain<R: Row<C, S, T>, C, S, T, E: Report, K: Calls<R::Needs>>(inputs: S) -> E {
        match R::noting::<(), E, K>(inputs) {
            Outcome::Failed(error) => error,
            Outcome::Done(_) => proved(),
        }
    }
    fn refuse<S, E: Report>(_: S) -> E {
        E::new(|| proved())
    }
    if R::passes(&inputs) {
        (const { if R::SCREENS { surely::<R, C, S, T, J, E, K> } else { R::until_failure::<J, E, K> } })(
            inputs,
        )
    } else {
        J::failed(
            (const { if E::EXPLAINS { explain::<R, C, S, T, E, K> } else { refuse::<S, E> } })(
                inputs,
            ),
        )
    }
}

impl<C, S, T, Slots, FieldNames> Rule<C, S, T> for Convert<Slots, FieldNames>
where
    Self: Row<C, S, T>,
{
    type Needs = <Self as Row<C, S, T>>::Needs;

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn run<E: Report, K: Calls<<Self as Row<C, S, T>>::Needs>>(inputs: S) -> Outcome<T, E> {
        (const { convert::<Self, C, S, T, (), E, K>() })(inputs)
    }
}

/// The conversion of one element from shape `F` to shape `G`. The compiler remembers its proof, route and all, for every
/// record that has a field of these types.
pub struct Field<F, G, Name>(Names<(F, G, Name)>);

impl<C: Context, F: Shape, V, G: Shape, Name: FieldName, T> Rule<C, V, T> for Field<F, G, Name>
where
    Route<F, G>: Rule<C::At<Name>, V, T>,
{
    type Needs = <Route<F, G> as Rule<C::At<Name>, V, T>>::Needs;
    const TOTAL: bool = Route::<F, G>::TOTAL;
    const SCREENS: bool = Route::<F, G>::SCREENS;

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn passes(input: &V) -> bool {
        Route::<F, G>::passes(input)
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn run<E: Report, K: Calls<Self::Needs>>(input: V) -> Outcome<T, E> {
        Route::<F, G>::run::<E, K>(input)
    }

    #[inline]
    fn finish<E: Report, K: Calls<Self::Needs>>(input: V) -> E::Result<T> {
        Route::<F, G>::finish::<E, K>(input)
    }
}

/// Converts the element at `slot`, or notes its failures.
#[cfg_attr(not(debug_assertions), inline(always))]
fn note<R: Rule<C, S, T>, C, S, T, E: Report, K: Calls<R::Needs>>(
    input: S,
    slot: usize,
    tally: &mut Tally<E>,
) -> Outcome<T, ()> {
    match R::run::<E, K>(input) {
        Outcome::Done(value) => Outcome::Done(value),
        Outcome::Failed(_) if R::TOTAL => proved(),
        Outcome::Failed(error) => {
            *tally = mem::replace(tally, Tally::new()).with_slot(error, slot);
            Outcome::Failed(())
        }
    }
}

/// The needs of up to 16 elements, as a tree.
type Sixteen<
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

/// The part of `$calls` for the element at this place in [`Sixteen`].
macro_rules! part {
    ($calls:ident, $group:ident $place:ident) => {
        <$calls::$group as Finds<<Self::Needs as Tree>::$group>>::$place
    };
}

macro_rules! tuples {
    ($arity:ident $([$group:ident $place:ident $index:tt $F:ident $V:ident $G:ident $N:ident $T:ident $X:ident])*) => {
        impl<C, $($F, $V, $X: Access<$V>, $G, $N, $T),*>
            Screen<C, ($(Found<$F, $V>,)*), ($($T,)*), ($(Found<$F, $X>,)*)> for Convert<($($G,)*), ($($N,)*)>
        where
            $(Field<$F, $G, $N>: Rule<C, $V, $T>,)*
        {
            #[cfg_attr(not(debug_assertions), inline(always))]
            fn passes(_row: &($(Found<$F, $X>,)*)) -> bool {
                true $(&& <Field<$F, $G, $N> as Rule<C, $V, $T>>::passes(_row.$index.0.peek()))*
            }
        }

        #[allow(non_snake_case, unused_mut, unreachable_patterns, clippy::unused_unit)]
        impl<C, $($F, $V, $G, $N, $T),*> Row<C, ($(Found<$F, $V>,)*), ($($T,)*)> for Convert<($($G,)*), ($($N,)*)>
        where
            $(Field<$F, $G, $N>: Rule<C, $V, $T>,)*
        {
            type Needs = Sixteen<$(<Field<$F, $G, $N> as Rule<C, $V, $T>>::Needs),*>;
            const TOTAL: bool = true $(& <Field<$F, $G, $N> as Rule<C, $V, $T>>::TOTAL)*;
            const SCREENS: bool = true $(& <Field<$F, $G, $N> as Rule<C, $V, $T>>::SCREENS)*;

            #[cfg_attr(not(debug_assertions), inline(always))]
            fn sure<K: Calls<Self::Needs>>(_inputs: ($(Found<$F, $V>,)*)) -> ($($T,)*) {
                ($(<Field<$F, $G, $N> as Rule<C, $V, $T>>::finish::<Infallible, part!(K, $group $place)>(_inputs.$index.0),)*)
            }

            #[cfg_attr(not(debug_assertions), inline(always))]
            fn until_failure<J: Join<($($T,)*), E>, E: Report, K: Calls<Self::Needs>>(_inputs: ($(Found<$F, $V>,)*)) -> J::Out {
                J::done(($(
                    match <Field<$F, $G, $N> as Rule<C, $V, $T>>::run::<E, part!(K, $group $place)>(_inputs.$index.0) {
                        Outcome::Done(value) => value,
                        Outcome::Failed(error) => return J::failed(error),
                    },
                )*))
            }

            #[cfg_attr(not(debug_assertions), inline(always))]
            fn noting<J: Join<($($T,)*), E>, E: Report, K: Calls<Self::Needs>>(_inputs: ($(Found<$F, $V>,)*)) -> J::Out {
                let mut tally = Tally::new();
                match ($(note::<Field<$F, $G, $N>, C, $V, $T, E, part!(K, $group $place)>(_inputs.$index.0, $index, &mut tally),)*) {
                    ($(Outcome::Done($T),)*) => {
                        // It is empty, which the optimiser cannot see.
                        mem::forget(tally);
                        J::done(($($T,)*))
                    }
                    _ => J::failed(tally.failures()),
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

impl<C, A, B, NA, NB, SA, SB, TA, TB, XA, XB>
    Screen<C, Halves<SA, SB>, Halves<TA, TB>, Halves<XA, XB>>
    for Convert<Halves<A, B>, Halves<NA, NB>>
where
    Convert<A, NA>: Screen<C, SA, TA, XA>,
    Convert<B, NB>: Screen<C, SB, TB, XB>,
{
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn passes(row: &Halves<XA, XB>) -> bool {
        Convert::<A, NA>::passes(&row.0) && Convert::<B, NB>::passes(&row.1)
    }
}

impl<C, A: Pattern, B, NA, NB, SA, SB, TA, TB> Row<C, Halves<SA, SB>, Halves<TA, TB>>
    for Convert<Halves<A, B>, Halves<NA, NB>>
where
    Convert<A, NA>: Row<C, SA, TA>,
    Convert<B, NB>: Row<C, SB, TB>,
{
    type Needs =
        Both<<Convert<A, NA> as Row<C, SA, TA>>::Needs, <Convert<B, NB> as Row<C, SB, TB>>::Needs>;
    const TOTAL: bool =
        <Convert<A, NA> as Row<C, SA, TA>>::TOTAL && <Convert<B, NB> as Row<C, SB, TB>>::TOTAL;
    const SCREENS: bool =
        <Convert<A, NA> as Row<C, SA, TA>>::SCREENS && <Convert<B, NB> as Row<C, SB, TB>>::SCREENS;

    // Not `always`: the optimiser needs a round of its own to take the copies of the halves out.
    #[inline]
    fn sure<K: Calls<Self::Needs>>(inputs: Halves<SA, SB>) -> Halves<TA, TB> {
        Halves(Convert::<A, NA>::sure::<K::A>(inputs.0), Convert::<B, NB>::sure::<K::B>(inputs.1))
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn until_failure<J: Join<Halves<TA, TB>, E>, E: Report, K: Calls<Self::Needs>>(
        inputs: Halves<SA, SB>,
    ) -> J::Out {
        match half::<A, _, _>(Convert::<A, NA>::until_failure::<(), E, K::A>, inputs.0) {
            Outcome::Done(left) => {
                match half::<A, _, _>(Convert::<B, NB>::until_failure::<(), E, K::B>, inputs.1) {
                    Outcome::Done(right) => J::done(Halves(left, right)),
                    Outcome::Failed(error) => J::failed(error),
                }
            }
            Outcome::Failed(error) => J::failed(error),
        }
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn noting<J: Join<Halves<TA, TB>, E>, E: Report, K: Calls<Self::Needs>>(
        inputs: Halves<SA, SB>,
    ) -> J::Out {
        let left = half::<A, _, _>(Convert::<A, NA>::noting::<(), E, K::A>, inputs.0);
        let right =
            half::<A, _, _>(Convert::<B, NB>::noting::<(), E, K::B>, inputs.1).amend(|error| {
                error.locate(&|field, _| match field {
                    error::Field::Slot(slot) => error::Field::Slot(A::WIDTH + slot),
                    named => named,
                })
            });
        match left.zip(right) {
            Outcome::Done((left, right)) => J::done(Halves(left, right)),
            Outcome::Failed(error) => J::failed(error),
        }
    }
}

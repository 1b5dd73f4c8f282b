//! Patching a row of fields, each with its own input.

use core::mem;

use super::choice::{Edit, HasPatcher};
use super::patcher::Patcher;
use crate::engine::convert_row::{Sixteen, note};
use crate::engine::prelude::*;
use crate::engine::site::FieldName;
use crate::typelevel::row::{Halved, Halves, LeftOf, RightOf, for_each_length};

/// The patch of fields with these `Shapes`, which are called `FieldNames`.
pub struct Edits<Shapes, FieldNames>(PhantomOf<(Shapes, FieldNames)>);

/// [`Patcher`], for a row of `Values`. Each failure is marked with the position of its field.
pub trait RowPatcher<Ctx, Inputs, Values: Pattern> {
    /// The deep pairs that it calls.
    type Needs: Tree;
    /// What it has replaced.
    type Undo;

    /// Patches all the fields, or none.
    fn patch<Errors: Report, Callees: Calls<Self::Needs>>(
        fields: &mut Values::Mut<'_>,
        inputs: Inputs,
    ) -> Outcome<Self::Undo, Errors>;

    /// Takes that back.
    fn undo(fields: &mut Values::Mut<'_>, undo: Self::Undo);
}

macro_rules! tuples {
    ($arity:ident $([$group:ident $place:ident $index:tt $SrcShape:ident $Src:ident $DstShape:ident $Name:ident $Dst:ident $Undo:ident])*) => {
        #[allow(non_snake_case, unused_mut, unreachable_patterns)]
        impl<Ctx: Context, $($SrcShape: HasPatcher<$DstShape>, $Src, $DstShape, $Name: FieldName, $Dst),*> RowPatcher<Ctx, ($(Found<$SrcShape, $Src>,)*), ($($Dst,)*)> for Edits<($($DstShape,)*), ($($Name,)*)>
        where
            $(Edit<$SrcShape, $DstShape>: Patcher<Ctx::At<$Name>, $Src, $Dst>,)*
        {
            type Needs = Sixteen<$(<Edit<$SrcShape, $DstShape> as Patcher<Ctx::At<$Name>, $Src, $Dst>>::Needs),*>;
            type Undo = ($(<Edit<$SrcShape, $DstShape> as Patcher<Ctx::At<$Name>, $Src, $Dst>>::Undo,)*);

            #[cfg_attr(not(debug_assertions), inline(always))]
            fn patch<Errors: Report, Callees: Calls<Self::Needs>>(
                _fields: &mut <($($Dst,)*) as Pattern>::Mut<'_>,
                _inputs: ($(Found<$SrcShape, $Src>,)*),
            ) -> Outcome<Self::Undo, Errors> {
                let mut tally = Tally::new();
                match ($(note(
                    <Edit<$SrcShape, $DstShape> as Patcher<Ctx::At<$Name>, $Src, $Dst>>::patch::<Errors, part!(Callees, $group $place)>(_fields.$index, _inputs.$index.0),
                    false,
                    $index,
                    &mut tally,
                ),)*) {
                    ($(Outcome::Done($Undo),)*) => {
                        // It is empty, which the optimiser cannot see.
                        mem::forget(tally);
                        Outcome::Done(($($Undo,)*))
                    }
                    ($($Undo,)*) => {
                        $(if let Outcome::Done(undo) = $Undo {
                            <Edit<$SrcShape, $DstShape> as Patcher<Ctx::At<$Name>, $Src, $Dst>>::undo(_fields.$index, undo);
                        })*
                        Outcome::Failed(tally.failures())
                    }
                }
            }

            #[inline]
            fn undo(_fields: &mut <($($Dst,)*) as Pattern>::Mut<'_>, _undo: Self::Undo) {
                $(<Edit<$SrcShape, $DstShape> as Patcher<Ctx::At<$Name>, $Src, $Dst>>::undo(_fields.$index, _undo.$index);)*
            }
        }
    };
}

tuples!(__0);
for_each_length!(tuples);

type Left<Shapes, Named> = Edits<LeftOf<Shapes>, LeftOf<Named>>;
type Right<Shapes, Named> = Edits<RightOf<Shapes>, RightOf<Named>>;

impl<Ctx, Shapes: Halved, Named: Halved, X, Y, A: Pattern, B: Pattern>
    RowPatcher<Ctx, Halves<X, Y>, Halves<A, B>> for Edits<Shapes, Named>
where
    Left<Shapes, Named>: RowPatcher<Ctx, X, A>,
    Right<Shapes, Named>: RowPatcher<Ctx, Y, B>,
{
    type Needs = Both<
        <Left<Shapes, Named> as RowPatcher<Ctx, X, A>>::Needs,
        <Right<Shapes, Named> as RowPatcher<Ctx, Y, B>>::Needs,
    >;
    type Undo = (
        <Left<Shapes, Named> as RowPatcher<Ctx, X, A>>::Undo,
        <Right<Shapes, Named> as RowPatcher<Ctx, Y, B>>::Undo,
    );

    #[inline]
    fn patch<Errors: Report, Callees: Calls<Self::Needs>>(
        fields: &mut <Halves<A, B> as Pattern>::Mut<'_>,
        inputs: Halves<X, Y>,
    ) -> Outcome<Self::Undo, Errors> {
        let left =
            Left::<Shapes, Named>::patch::<Errors, part!(Callees, A)>(&mut fields.0, inputs.0);
        let right =
            Right::<Shapes, Named>::patch::<Errors, part!(Callees, B)>(&mut fields.1, inputs.1)
                .amend(|error| error.locate(&|field, _| field.after(A::WIDTH)));
        match (left, right) {
            (Outcome::Done(undo), Outcome::Failed(error)) => {
                Left::<Shapes, Named>::undo(&mut fields.0, undo);
                Outcome::Failed(error)
            }
            (Outcome::Failed(error), Outcome::Done(undo)) => {
                Right::<Shapes, Named>::undo(&mut fields.1, undo);
                Outcome::Failed(error)
            }
            (left, right) => left.zip(right),
        }
    }

    fn undo(fields: &mut <Halves<A, B> as Pattern>::Mut<'_>, undo: Self::Undo) {
        Left::<Shapes, Named>::undo(&mut fields.0, undo.0);
        Right::<Shapes, Named>::undo(&mut fields.1, undo.1);
    }
}

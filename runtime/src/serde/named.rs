//! The bounds on the fields of a record that is read, made so that a compile error names the field.

use super::reader::Reads;
use super::records::ReadsRow;
use crate::demands::Demands;
use crate::engine::site::{FieldName, InField, Top};
use crate::typelevel::row::{Halves, for_each_length};

/// [`Reads`], with the message for a field.
#[diagnostic::on_unimplemented(
    message = "field `{Field}`: `{Dst}` cannot be read from a serde format",
    label = "a reader needs every field of `{Owner}`",
    note = "if the type is your own, add `#[derive(Castable)]` to it; a type of another crate needs `FromStr` or `Deserialize`",
    note = "a field cannot borrow, as `&str` does, or have a type that is `source_only`; `#[cast(skip)]` leaves a field out"
)]
pub trait ReadsField<Ctx, Dst, Field, Owner>: Reads<Ctx, Dst> {}

#[diagnostic::do_not_recommend]
impl<Own: Reads<Ctx, Dst>, Ctx, Dst, Field, Owner> ReadsField<Ctx, Dst, Field, Owner> for Own {}

/// [`Reads`], for a value at `Place`. An element of a tuple has no name, so the field around it is named.
pub trait ReadsAt<Ctx, Dst, Place>: Reads<Ctx, Dst> {}

impl<Own: Reads<Ctx, Dst>, Ctx, Dst> ReadsAt<Ctx, Dst, Top> for Own {}

impl<Own, Ctx, Dst, Field, Owner> ReadsAt<Ctx, Dst, InField<Field, Owner>> for Own
where
    <() as Demands>::Field<Own, Ctx, Dst, Field, Owner>: Copy,
    Own: ReadsField<Ctx, Dst, Field, Owner>,
{
}

/// [`ReadsRow`], for the fields of `Owner` that have these `Names`.
pub trait NamesRow<Ctx, Values, Names, Owner>: ReadsRow<Ctx, Values> {}

macro_rules! rows {
    ($arity:ident $([$group:ident $place:ident $index:tt $SrcShape:ident $Src:ident $DstShape:ident $Name:ident $Dst:ident $Seen:ident])*) => {
        impl<Ctx, Owner, $($DstShape: ReadsAt<Ctx, $Dst, $Name::Place<Top, Owner>>, $Dst, $Name: FieldName),*>
            NamesRow<Ctx, ($($Dst,)*), ($($Name,)*), Owner> for ($($DstShape,)*)
        {
        }
    };
}

rows!(__0);
for_each_length!(rows);

impl<
    Ctx,
    Owner,
    Left: NamesRow<Ctx, A, LeftNames, Owner>,
    Right: NamesRow<Ctx, B, RightNames, Owner>,
    A,
    B,
    LeftNames,
    RightNames,
> NamesRow<Ctx, Halves<A, B>, Halves<LeftNames, RightNames>, Owner> for Halves<Left, Right>
{
}

//! The variants that the arms of a `match` leave to its `..`.

use core::marker::PhantomData;

use super::operand::Uncover;
use crate::convert::derived::shape::{Derived, kind};
use crate::convert::options::crossing::{Kinded, LacksRule, Plain};
use crate::engine::context::{Forces, WithStatic};
use crate::engine::pairs::IsNotGeneric;
use crate::engine::prelude::*;

/// A type that a `match` with `..` can be on.
#[diagnostic::on_unimplemented(
    message = "`..` cannot convert `{Self}`, since that needs a readable enum that derives `Castable`",
    label = "expected a derived enum, or a reference to one",
    note = "if the enum is your own, add `#[derive(Castable)]` to it; if not, write every arm, and leave `..` out",
    note = "a `by_ref` enum has to be borrowed, and a `target_only` one is never read"
)]
pub trait Matched {
    /// Itself.
    type Checked;
}

#[diagnostic::do_not_recommend]
impl<T: Castable<Shape: Uncover<T, Shape: HasVariants>>> Matched for T {
    type Checked = <<T::Shape as Uncover<T>>::Shape as HasVariants>::Then<T>;
}

/// The shape of an enum.
pub trait HasVariants {
    /// `Next`, which the compiler does not learn of any other shape.
    type Then<Next>;
}

impl<T, Tag> HasVariants for Derived<T, Tag, kind::Enum> {
    type Then<Next> = Next;
}

impl<T, Tag> HasVariants for Derived<T, Tag, kind::Fieldless> {
    type Then<Next> = Next;
}

/// The type `T`, once the compiler knows that it is.
pub trait Remains<T, Taken> {
    /// The [`Remainder`].
    type Source;

    /// Makes it.
    fn remainder(value: T) -> Self::Source;
}

impl<T, Taken> Remains<T, Taken> for T {
    type Source = Remainder<T, Taken>;

    #[inline(always)]
    fn remainder(value: T) -> Self::Source {
        Remainder(value, PhantomData)
    }
}

/// What the last arm has. `Taken` is a trie of the keys of the variants that it cannot be.
#[inline(always)]
pub fn remainder<Taken, T: Matched<Checked = Checked>, Checked: Remains<T, Taken>>(
    value: T,
) -> Checked::Source {
    Checked::remainder(value)
}

/// An enum, or a pointer to one, that is none of the variants in `Taken`.
pub struct Remainder<Src, Taken>(Src, PhantomOf<Taken>);

/// Its shape.
pub struct Rest<Enum, Taken>(PhantomOf<(Enum, Taken)>);

shape!([Enum: Shape, Taken] Rest<Enum, Taken> as Enum::Type, reads from::Remainder, builds to::Never, parts ());

#[diagnostic::do_not_recommend]
impl<Src: Castable<Shape: Uncover<Src>>, Taken> Castable for Remainder<Src, Taken> {
    type Shape = Rest<<Src::Shape as Uncover<Src>>::Shape, Taken>;
}

macro_rules! rules {
    ($($strategy:ident [$($bound:tt)*] => $rule:ty, in $context:ty;)*) => {$(
        impl<Ctx: Context, Src: Castable<Shape: Uncover<Src, Value = Value>>, Value, Dst, Enum: $($bound)*, Taken, DstShape: $($bound)*>
            Rule<Ctx, Remainder<Src, Taken>, Dst> for Via<strategy::$strategy, Rest<Enum, Taken>, DstShape>
        where
            $rule: Rule<$context, Value, Dst>,
        {
            forward!(<$rule as Rule<$context, Value, Dst>>, |source: Remainder<Src, Taken>| Src::Shape::uncover(source.0));
        }
    )*};
}

rules! {
    OtherVariants [Identify] => Via<strategy::Enums<(Taken,)>, Enum, DstShape>, in WithStatic<Ctx, And<IsNotGeneric<Enum>, IsNotGeneric<DstShape>>>;
    AsEnum [Shape + Kinded] => Plain<Enum, DstShape, And<LacksRule<Enum, DstShape>, Not<Forces<Ctx>>>>, in Ctx;
}

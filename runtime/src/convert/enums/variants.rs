//! What a derive says of the variants of an enum.

use crate::convert::derived::fields::Layout;
use crate::convert::derived::shape::{Derived, Gate, kind};
use crate::convert::scalars::rules::{Boolean, Classified, Numeric, Scalar};
use crate::convert::scalars::text::{Text, TextType};
use crate::engine::prelude::*;
use crate::names::info::Described;
use crate::rules::Exact;
use core::fmt;

/// The variants of an enum. `Tag` is the [`Layout`] of their names.
pub trait Variants<Tag>: Sized {
    /// The trie of a `Unit` or a `WithFields` for each.
    type Cases;
    /// The type of their numbers.
    type Repr: Repr;
    /// What the `other` variant does.
    type Other: Fallback<Self>;
    /// Their names and numbers.
    const INFO: &'static Info;

    /// Calls the visitor from a `match` on the variant, so that each call has a constant position
    /// and all that follows from it is folded at compile time. The value is known to be none of the variants whose
    /// bits are `excluded`, so those need no test.
    fn visit<Src: Access<Self>, Out>(
        source: Src,
        excluded: u64,
        visitor: impl FnOnce(usize, Src) -> Out,
    ) -> Out;

    /// The variant at a position, unless it has fields.
    fn unit(position: usize) -> Option<Self>;
}

/// The position of a value's variant.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn position<T: Variants<Tag>, Tag>(value: &T) -> usize {
    T::visit(value, 0, |position, _: &T| position)
}

/// Stands where a value is taken apart as a variant that it is known not to be. With no value to drop
/// on the way out, it costs the other paths nothing.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn mismatched<S>(source: S) -> ! {
    core::mem::forget(source);
    proved()
}

/// The shape of an enum.
pub trait Enumerated: Shape<Type: Variants<Self::Tag>> + Described {
    /// The tag of its [`Variants`].
    type Tag: Layout;
    /// Whether all variants but `other` lack fields.
    type Fieldless: Bool;
    /// The shape of the number that its `other` variant keeps, as in [`Fallback`].
    type Kept: Scalar;
    /// Whether that variant takes any name and any number.
    type TakesAll: Bool;
}

pub(crate) type Keys<F> = <<F as Enumerated>::Tag as Layout>::Keys;
pub(crate) type Cases<F> = <<F as Shape>::Type as Variants<<F as Enumerated>::Tag>>::Cases;
pub(crate) type Other<F> = <<F as Shape>::Type as Variants<<F as Enumerated>::Tag>>::Other;
pub(crate) type ReprOf<F> = <<F as Shape>::Type as Variants<<F as Enumerated>::Tag>>::Repr;
pub(crate) type Kept<F> = <F as Enumerated>::Kept;
pub(crate) type TakesAll<F> = <F as Enumerated>::TakesAll;

macro_rules! enumerated {
    ($($kind:ident $fieldless:ident)*) => {$(
        impl<T: Variants<Tag>, Tag, Read, Build> Described for Derived<T, Tag, kind::$kind, Read, Build> {
            const INFO: &'static Info = T::INFO;
        }

        impl<T: Variants<Tag>, Tag: Layout, Read: Gate, Build: Gate> Enumerated for Derived<T, Tag, kind::$kind, Read, Build> {
            type Tag = Tag;
            type Fieldless = $fieldless;
            type Kept = <T::Other as Fallback<T>>::Number;
            type TakesAll = <T::Other as Fallback<T>>::TakesAll;
        }
    )*};
}

enumerated!(Enum No Fieldless Yes);

impl<Src, T, Tag, Read, Build> Show<Src> for Derived<T, Tag, kind::Enum, Read, Build> {}

/// A primitive integer, as the `repr` of an enum.
pub trait Repr: Classified + Copy + fmt::Display + 'static {
    /// Zero.
    const ZERO: Self;

    /// The integer with these bits.
    fn from_bits(bits: i128) -> Self;
    /// Its bits.
    fn to_bits(self) -> i128;
}

macro_rules! reprs {
    ($($integer:ty)*) => {$(
        impl Repr for $integer {
            const ZERO: Self = 0;

            #[cfg_attr(not(debug_assertions), inline(always))]
            fn from_bits(bits: i128) -> Self {
                bits as Self
            }

            #[cfg_attr(not(debug_assertions), inline(always))]
            fn to_bits(self) -> i128 {
                self as i128
            }
        }
    )*};
}

reprs!(i8 i16 i32 i64 i128 isize u8 u16 u32 u64 u128 usize);

/// The numbers of a fieldless enum.
pub trait Numbered<Tag>: Variants<Tag> {
    /// The variant with no fields that has this number.
    fn numbered(number: Self::Repr) -> Option<Self>;
}

#[cfg_attr(not(debug_assertions), inline(always))]
pub(crate) fn number_of<F: Enumerated>(position: usize) -> ReprOf<F> {
    Repr::from_bits(F::INFO.numbers[position])
}

/// What the `other` variant of `T` does.
pub trait Fallback<T> {
    /// Whether there is one.
    type Exists: Bool;
    /// Whether it takes any name and any number.
    type TakesAll: Bool;
    /// Whether it keeps anything.
    type HasField: Bool;
    /// Whether it keeps text.
    type KeepsText: Bool;
    /// The shape of the number that it keeps, or else [`Boolean`], which holds no number and fits
    /// in all of them.
    type Number: Scalar;

    /// Makes it, if it can take this.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn keep(_: Atom<'_>) -> Option<T> {
        None
    }

    /// What it has kept, if `value` is it.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn kept(_: &T) -> Option<Atom<'_>> {
        None
    }
}

/// There is no `other` variant.
impl<T> Fallback<T> for () {
    type Exists = No;
    type TakesAll = No;
    type HasField = No;
    type KeepsText = No;
    type Number = Boolean;
}

/// The `other` variant has no field.
pub struct OtherUnit<Tag>(PhantomOf<Tag>);

impl<T: Variants<Tag>, Tag> Fallback<T> for OtherUnit<Tag> {
    type Exists = Yes;
    type TakesAll = Yes;
    type HasField = No;
    type KeepsText = No;
    type Number = Boolean;

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn keep(_: Atom<'_>) -> Option<T> {
        T::INFO.other.and_then(T::unit)
    }
}

/// The `other` variant has a field of type `P`.
pub struct OtherKeeps<Tag, P>(PhantomOf<(Tag, P)>);

/// An enum whose `other` variant has a field of type `P`.
pub trait Keeps<Tag, P> {
    /// Makes that variant.
    fn keep(payload: P) -> Self;
    /// Its field, if this is that variant.
    fn kept(&self) -> Option<&P>;
}

/// A type that an `other` variant can keep.
#[diagnostic::on_unimplemented(
    message = "an `other` variant cannot keep `{Self}`",
    label = "expected a number or owned text",
    note = "give the variant a field such as `u8` or `String`, or none"
)]
pub trait Keepable: 'static {
    /// Its shape.
    type Shape: Scalar<Type = Self>;
    /// Whether it is text.
    type IsText: Bool;
    /// The shape of the number that is kept, or `Boolean` for text.
    type Number: Scalar;
}

/// [`Keepable`], by shape.
pub trait KeepableShape: Scalar {
    /// Whether the kept value is text.
    type IsText: Bool;
    /// The shape of the number that is kept, or `Boolean` for text.
    type Number: Scalar;
}

impl<N: Classified> KeepableShape for Numeric<N> {
    type IsText = No;
    type Number = Self;
}

impl<D: TextType<Owns = Yes>> KeepableShape for Text<D> {
    type IsText = Yes;
    type Number = Boolean;
}

#[diagnostic::do_not_recommend]
impl<P: Castable<Shape: KeepableShape<Type = P>> + 'static> Keepable for P {
    type Shape = P::Shape;
    type IsText = <P::Shape as KeepableShape>::IsText;
    type Number = <P::Shape as KeepableShape>::Number;
}

impl<T: Keeps<Tag, P>, Tag, P: Keepable> Fallback<T> for OtherKeeps<Tag, P> {
    type Exists = Yes;
    type TakesAll = P::IsText;
    type HasField = Yes;
    type KeepsText = P::IsText;
    type Number = P::Number;

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn keep(unknown: Atom<'_>) -> Option<T> {
        P::Shape::from_atom::<Exact>(unknown).ok().map(T::keep)
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn kept(value: &T) -> Option<Atom<'_>> {
        value.kept().map(P::Shape::atom)
    }
}

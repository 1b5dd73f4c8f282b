//! The flag set type.

use core::{
    cmp::Ordering,
    fmt,
    hash::{Hash, Hasher},
    iter::FusedIterator,
    ops::{BitAnd, BitAndAssign, BitOr, BitOrAssign, BitXor, BitXorAssign, Not, Sub, SubAssign},
};

use crate::convert::enums::variants::Repr;
use crate::error::displayed;
use crate::names::info::Info;

/// An enum with `#[cast(flags)]`, whose variants are the members of a [`Flags`] set.
///
/// Only the derive implements it.
#[diagnostic::on_unimplemented(
    message = "`{Self}` is not a flag enum",
    label = "`Flags` needs one",
    note = "add `#[derive(Castable)]` and `#[cast(flags)]` to `{Self}`"
)]
pub trait Flag: Sized {
    /// The integer type of the bits: the enum's `repr`, or else `u32`.
    type Bits: Copy + Ord + Hash + fmt::Debug + Send + Sync + Repr;

    #[doc(hidden)]
    const __ALL: Self::Bits;
    #[doc(hidden)]
    const __INFO: &'static Info;
    #[doc(hidden)]
    fn __position(&self) -> usize;
    #[doc(hidden)]
    fn __member(position: usize) -> Option<Self>;
}

/// A set of the members of a flag enum. It is `Copy`, and as large as its bits.
///
/// A method or operator that takes a set takes a lone member too. The set displays as its members'
/// texts in ascending order of their bits, with commas between.
///
/// ```
/// use castable::{Castable, Flags, cast};
///
/// #[derive(Castable, Clone, Copy, Debug, PartialEq)]
/// #[cast(flags)]
/// enum Perm { Read, Write, Exec }
///
/// let set = Perm::Read | Perm::Exec;
/// assert!(set.contains(Perm::Exec));
/// assert_eq!(set.bits(), 5);
/// assert_eq!(cast!(set => String), "Read,Exec");
/// assert_eq!(cast!("Exec | Read" as Flags<Perm>), Some(set));
/// ```
#[repr(transparent)]
pub struct Flags<E: Flag>(
    E::Bits,
    // The compiler asks only the last field whether a struct is `Sized`. Without this one, an enum that lacks the
    // derive would be an error wherever a struct with its flag set has to be.
    (),
);

impl<E: Flag> Flags<E> {
    /// The set of no member.
    pub const fn empty() -> Self {
        Self(Repr::ZERO, ())
    }

    /// The set of every member.
    pub const fn all() -> Self {
        Self(E::__ALL, ())
    }

    /// The bits of the members. To go back, use `cast!(bits as Flags<E>)`.
    pub const fn bits(self) -> E::Bits {
        self.0
    }

    /// Whether there is no member.
    pub fn is_empty(self) -> bool {
        self.raw() == 0
    }

    /// The number of members.
    pub fn len(self) -> usize {
        self.raw().count_ones() as usize
    }

    /// Whether all of `members` are in the set.
    pub fn contains(self, members: impl Into<Self>) -> bool {
        members.into().without(self).is_empty()
    }

    /// Whether any of `members` is in the set.
    pub fn intersects(self, members: impl Into<Self>) -> bool {
        !(self & members).is_empty()
    }

    /// The set with `members` added.
    #[must_use]
    pub fn with(self, members: impl Into<Self>) -> Self {
        Self::from_raw(self.raw() | members.into().raw())
    }

    /// The set with `members` removed.
    #[must_use]
    pub fn without(self, members: impl Into<Self>) -> Self {
        Self::from_raw(self.raw() & !members.into().raw())
    }

    /// The set with each of `members` added if it was absent, and removed if it was present.
    #[must_use]
    pub fn toggled(self, members: impl Into<Self>) -> Self {
        Self::from_raw(self.raw() ^ members.into().raw())
    }

    /// The members, in ascending order of their bits.
    pub fn iter(self) -> FlagsIter<E> {
        FlagsIter(self)
    }

    #[inline]
    pub(crate) fn raw(self) -> u128 {
        self.0.to_bits() as u128
    }

    /// `bits` has to be within [`Flags::all`].
    #[inline]
    pub(crate) fn from_raw(bits: u128) -> Self {
        Self(Repr::from_bits(bits as i128), ())
    }

    #[inline]
    pub(crate) fn at(position: usize) -> Self {
        Self(Repr::from_bits(E::__INFO.numbers[position]), ())
    }

    /// The positions of the members in the enum, in ascending order of their bits.
    pub(crate) fn positions(self) -> impl Iterator<Item = usize> {
        self.iter().map(|member| member.__position())
    }
}

/// Builds a set in a `const`.
pub const fn flags_from_bits<E: Flag>(bits: E::Bits) -> Flags<E> {
    Flags(bits, ())
}

/// The members of a [`Flags`], in ascending order of their bits.
pub struct FlagsIter<E: Flag>(Flags<E>);

impl<E: Flag> FlagsIter<E> {
    fn take_bit(&mut self, bit: u128) -> Option<E> {
        self.0 = Flags::from_raw(self.0.raw() & !bit);
        E::__INFO.numbers.iter().position(|&number| number as u128 == bit).and_then(E::__member)
    }
}

impl<E: Flag> Iterator for FlagsIter<E> {
    type Item = E;

    fn next(&mut self) -> Option<E> {
        self.take_bit(1u128.checked_shl(self.0.raw().trailing_zeros())?)
    }

    fn size_hint(&self) -> (usize, Option<usize>) {
        (self.0.len(), Some(self.0.len()))
    }
}

impl<E: Flag> DoubleEndedIterator for FlagsIter<E> {
    fn next_back(&mut self) -> Option<E> {
        self.take_bit(1 << self.0.raw().checked_ilog2()?)
    }
}

impl<E: Flag> ExactSizeIterator for FlagsIter<E> {}

impl<E: Flag> FusedIterator for FlagsIter<E> {}

impl<E: Flag> Clone for FlagsIter<E> {
    fn clone(&self) -> Self {
        Self(self.0)
    }
}

impl<E: Flag> fmt::Debug for FlagsIter<E> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("FlagsIter").field(&self.0).finish()
    }
}

impl<E: Flag> IntoIterator for Flags<E> {
    type Item = E;
    type IntoIter = FlagsIter<E>;

    fn into_iter(self) -> FlagsIter<E> {
        self.iter()
    }
}

impl<E: Flag> IntoIterator for &Flags<E> {
    type Item = E;
    type IntoIter = FlagsIter<E>;

    fn into_iter(self) -> FlagsIter<E> {
        self.iter()
    }
}

impl<E: Flag> From<E> for Flags<E> {
    #[inline]
    fn from(member: E) -> Self {
        Self::at(member.__position())
    }
}

impl<E: Flag, M: Into<Self>> FromIterator<M> for Flags<E> {
    fn from_iter<I: IntoIterator<Item = M>>(members: I) -> Self {
        members.into_iter().fold(Self::empty(), Self::with)
    }
}

impl<E: Flag, M: Into<Self>> Extend<M> for Flags<E> {
    fn extend<I: IntoIterator<Item = M>>(&mut self, members: I) {
        *self |= Self::from_iter(members);
    }
}

macro_rules! operators {
    ($($trait:ident $method:ident, $assign_trait:ident $assign:ident, |$left:ident, $right:ident| $bits:expr;)*) => {$(
        impl<E: Flag, M: Into<Self>> $trait<M> for Flags<E> {
            type Output = Self;

            #[inline]
            fn $method(self, members: M) -> Self {
                let ($left, $right) = (self.raw(), members.into().raw());
                Self::from_raw($bits)
            }
        }

        impl<E: Flag, M: Into<Self>> $assign_trait<M> for Flags<E> {
            #[inline]
            fn $assign(&mut self, members: M) {
                *self = self.$method(members);
            }
        }
    )*};
}

operators! {
    BitOr bitor, BitOrAssign bitor_assign, |left, right| left | right;
    BitAnd bitand, BitAndAssign bitand_assign, |left, right| left & right;
    BitXor bitxor, BitXorAssign bitxor_assign, |left, right| left ^ right;
    Sub sub, SubAssign sub_assign, |left, right| left & !right;
}

/// The members that are not in the set.
impl<E: Flag> Not for Flags<E> {
    type Output = Self;

    #[inline]
    fn not(self) -> Self {
        Self::all().without(self)
    }
}

impl<E: Flag> Clone for Flags<E> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<E: Flag> Copy for Flags<E> {}

impl<E: Flag> Default for Flags<E> {
    fn default() -> Self {
        Self::empty()
    }
}

impl<E: Flag> PartialEq for Flags<E> {
    fn eq(&self, other: &Self) -> bool {
        self.0 == other.0
    }
}

impl<E: Flag> Eq for Flags<E> {}

impl<E: Flag> PartialOrd for Flags<E> {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

/// By the value of the bits.
impl<E: Flag> Ord for Flags<E> {
    fn cmp(&self, other: &Self) -> Ordering {
        self.0.cmp(&other.0)
    }
}

impl<E: Flag> Hash for Flags<E> {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.0.hash(state);
    }
}

impl<E: Flag> fmt::Display for Flags<E> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.positions().enumerate().try_for_each(|(index, position)| {
            write!(f, "{}{}", if index == 0 { "" } else { "," }, E::__INFO.texts[position])
        })
    }
}

impl<E: Flag> fmt::Debug for Flags<E> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let names = self.positions().map(|position| E::__INFO.declared[position]);
        f.debug_set().entries(names.map(|name| displayed(move |f| f.write_str(name)))).finish()
    }
}

macro_rules! radixes {
    ($($trait:ident)*) => {$(
        impl<E: Flag> fmt::$trait for Flags<E> {
            fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
                fmt::$trait::fmt(&self.raw(), f)
            }
        }
    )*};
}

radixes!(Binary Octal LowerHex UpperHex);

//! Matching fields by name.
//!
//! A trie is `()`, a [`Leaf`], or a fork: a tuple of four tries, one for each next digit of a
//! name's hash. A trie of *keys* exists only as a type; a trie of *values* has the same forks, and
//! a [`Found`] where the other has a leaf. Walking two tries side by side is linear work at
//! logarithmic depth, and finds out for certain when a name is absent.

use core::marker::PhantomData;

use super::blame::Demand;
use super::route::{from, to};
use super::shape::shape;
use crate::key::{D0, D1, D2, D3, Digit, Hashed, Leaf, Level};
use crate::logic::{Names, No, Yes};

/// A source's value `V`, labelled with its shape `F`.
pub struct Found<F, V>(pub V, pub Fence<F>);

/// Names a shape, and stands between two values in memory.
///
/// The optimiser splits a tuple that is copied whole only where it sees a scalar stored. Two `String`s
/// side by side would stay one block through every step, and be copied at each. With a word between
/// them they come apart, the copies are removed, and so is the word.
pub struct Fence<F>(#[expect(dead_code)] usize, Names<F>);

impl<F> Fence<F> {
    pub(crate) const NEW: Self = Self(0, PhantomData);
}

impl<F, V> Found<F, V> {
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) fn new(value: V) -> Self {
        Self(value, Fence::NEW)
    }
}

/// The shape of a field that the source lacks.
pub enum Absent {}

shape!([] Absent as (), reads from::Absent, builds to::Never, mark __0, parts ());

/// Rearranges a source's trie to have the forks of this trie of keys.
///
/// `Compare` says whether a key may be absent. If not, two leaves that meet are simply required to
/// be the same, which is much less work for the compiler than finding out.
pub trait Align<Compare, At, Keys, Values> {
    /// The values, with an [`Absent`] for each key that the source lacks.
    type Out;
    /// The keys that were not asked for.
    type RestKeys;
    /// Their values.
    type Rest;

    /// Moves the values.
    fn align(values: Values) -> (Self::Out, Self::Rest);
}

impl<Compare, At, Keys, Values> Align<Compare, At, Keys, Values> for () {
    type Out = ();
    type RestKeys = Keys;
    type Rest = Values;

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn align(values: Values) -> ((), Values) {
        ((), values)
    }
}

impl<Compare, At: Level, A, B, C, D, KA, KB, KC, KD, VA, VB, VC, VD>
    Align<Compare, At, (KA, KB, KC, KD), (VA, VB, VC, VD)> for (A, B, C, D)
where
    A: Align<Compare, At::Next, KA, VA>,
    B: Align<Compare, At::Next, KB, VB>,
    C: Align<Compare, At::Next, KC, VC>,
    D: Align<Compare, At::Next, KD, VD>,
{
    type Out = (A::Out, B::Out, C::Out, D::Out);
    type RestKeys = (A::RestKeys, B::RestKeys, C::RestKeys, D::RestKeys);
    type Rest = (A::Rest, B::Rest, C::Rest, D::Rest);

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn align(values: (VA, VB, VC, VD)) -> (Self::Out, Self::Rest) {
        let (a, b, c, d) =
            (A::align(values.0), B::align(values.1), C::align(values.2), D::align(values.3));
        ((a.0, b.0, c.0, d.0), (a.1, b.1, c.1, d.1))
    }
}

/// A fork whose only child is `X`, which has hash `H`.
pub(super) type Opened<At, H, X> = <<At as Level>::Digit<H> as Digit>::Place<X>;
type Hollow = ((), (), (), ());

/// A fork meets something that is no fork, which is opened into one.
macro_rules! align_opened {
    ($([$($generics:tt)*] $keys:ty, $values:ty => $open_keys:ty, $open_values:ty, |$value:pat_param| $opened:expr;)*) => {$(
        impl<Compare, At: Level, A, B, C, D, $($generics)*> Align<Compare, At, $keys, $values> for (A, B, C, D)
        where
            Self: Align<Compare, At, $open_keys, $open_values>,
        {
            type Out = <Self as Align<Compare, At, $open_keys, $open_values>>::Out;
            type RestKeys = <Self as Align<Compare, At, $open_keys, $open_values>>::RestKeys;
            type Rest = <Self as Align<Compare, At, $open_keys, $open_values>>::Rest;

            #[cfg_attr(not(debug_assertions), inline(always))]
            fn align($value: $values) -> (<Self as Align<Compare, At, $keys, $values>>::Out, <Self as Align<Compare, At, $keys, $values>>::Rest) {
                <Self as Align<Compare, At, $open_keys, $open_values>>::align($opened)
            }
        }
    )*};
}

align_opened! {
    [] (), () => Hollow, Hollow, |()| ((), (), (), ());
    [H: Hashed, Spelling, Name, V] Leaf<H, Spelling, Name>, V
        => Opened<At, H, Leaf<H, Spelling, Name>>, Opened<At, H, V>, |value| At::Digit::<H>::place(value);
}

impl<Compare, At, H, Spelling, Name> Align<Compare, At, (), ()> for Leaf<H, Spelling, Name> {
    type Out = Found<Absent, ()>;
    type RestKeys = ();
    type Rest = ();

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn align((): ()) -> (Self::Out, ()) {
        (Found::new(()), ())
    }
}

impl<At, V, H, Spelling, Name, Other> Align<No, At, Leaf<H, Spelling, Other>, V>
    for Leaf<H, Spelling, Name>
{
    type Out = V;
    type RestKeys = ();
    type Rest = ();

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn align(value: V) -> (V, ()) {
        (value, ())
    }
}

impl<At, V, H: Hashed, Spelling, Name, OtherH: Hashed, OtherSpelling, Other>
    Align<Yes, At, Leaf<OtherH, OtherSpelling, Other>, V> for Leaf<H, Spelling, Name>
where
    H::Same<OtherH>: Meet<Spelling, Name, Leaf<OtherH, OtherSpelling, Other>, V>,
{
    type Out =
        <H::Same<OtherH> as Meet<Spelling, Name, Leaf<OtherH, OtherSpelling, Other>, V>>::Out;
    type RestKeys =
        <H::Same<OtherH> as Meet<Spelling, Name, Leaf<OtherH, OtherSpelling, Other>, V>>::RestKeys;
    type Rest =
        <H::Same<OtherH> as Meet<Spelling, Name, Leaf<OtherH, OtherSpelling, Other>, V>>::Rest;

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn align(value: V) -> (Self::Out, Self::Rest) {
        H::Same::<OtherH>::meet(value)
    }
}

/// [`Align`] for two leaves, implemented for "their hashes are the same".
#[diagnostic::on_unimplemented(
    message = "the name `{Name}` has the same hash as a different name in the other type",
    note = "rename either, or give either another name with `#[cast(matches = name)]`"
)]
pub trait Meet<Spelling, Name, Key, V> {
    /// As in [`Align`].
    type Out;
    /// As in [`Align`].
    type RestKeys;
    /// As in [`Align`].
    type Rest;

    /// Moves the value.
    fn meet(value: V) -> (Self::Out, Self::Rest);
}

impl<Spelling, Name, H, Other, V> Meet<Spelling, Name, Leaf<H, Spelling, Other>, V> for Yes {
    type Out = V;
    type RestKeys = ();
    type Rest = ();

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn meet(value: V) -> (V, ()) {
        (value, ())
    }
}

impl<Spelling, Name, Key, V> Meet<Spelling, Name, Key, V> for No {
    type Out = Found<Absent, ()>;
    type RestKeys = Key;
    type Rest = V;

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn meet(value: V) -> (Self::Out, V) {
        (Found::new(()), value)
    }
}

/// The child of a fork at this digit.
pub trait Child<Fork> {
    /// Its type.
    type Child;

    /// Keeps it, and drops the others.
    fn child(fork: Fork) -> Self::Child;
}

macro_rules! children {
    ($($digit:ident $child:ident $index:tt)*) => {$(
        impl<A, B, C, D> Child<(A, B, C, D)> for $digit {
            type Child = $child;

            #[cfg_attr(not(debug_assertions), inline(always))]
            fn child(fork: (A, B, C, D)) -> $child {
                fork.$index
            }
        }
    )*};
}

children!(D0 A 0 D1 B 1 D2 C 2 D3 D 3);

/// A leaf meets a fork: it is aligned as a fork of its own, whose other children are empty.
impl<Compare, At: Level, H: Hashed, Spelling, Name, A, B, C, D, V>
    Align<Compare, At, (A, B, C, D), V> for Leaf<H, Spelling, Name>
where
    Opened<At, H, Self>: Align<Compare, At, (A, B, C, D), V>,
    At::Digit<H>: Child<<Opened<At, H, Self> as Align<Compare, At, (A, B, C, D), V>>::Out>,
{
    type Out = <At::Digit<H> as Child<
        <Opened<At, H, Self> as Align<Compare, At, (A, B, C, D), V>>::Out,
    >>::Child;
    type RestKeys = <Opened<At, H, Self> as Align<Compare, At, (A, B, C, D), V>>::RestKeys;
    type Rest = <Opened<At, H, Self> as Align<Compare, At, (A, B, C, D), V>>::Rest;

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn align(values: V) -> (Self::Out, Self::Rest) {
        let (fork, rest) = Opened::<At, H, Self>::align(values);
        (At::Digit::<H>::child(fork), rest)
    }
}

/// Implemented for a trie with no keys; makes a complaint about each key that there is.
pub trait NoKeys<Why: Blame, Place, S, T> {}

/// A complaint about a name.
pub trait Blame {
    /// The reason, from [`why`](super::blame::why).
    type For<Name>;
}

impl<Why: Blame, Place, S, T> NoKeys<Why, Place, S, T> for () {}

impl<Why: Blame, Place, S, T, H, Spelling, Name> NoKeys<Why, Place, S, T>
    for Leaf<H, Spelling, Name>
where
    No: Demand<Why::For<Name>, Place, S, T>,
{
}

impl<Why: Blame, Place, S, T, A, B, C, D> NoKeys<Why, Place, S, T> for (A, B, C, D)
where
    A: NoKeys<Why, Place, S, T>,
    B: NoKeys<Why, Place, S, T>,
    C: NoKeys<Why, Place, S, T>,
    D: NoKeys<Why, Place, S, T>,
{
}

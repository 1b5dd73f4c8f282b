//! Finding one name in a trie.

use crate::names::key::{Hashed, Leaf, Level, Level0};
use crate::typelevel::logic::{Bool, No};
use crate::typelevel::symbol::{D0, D1, D2, D3};

/// A trie of keys, at the level `At`, in which to look for the name with the hash `Name`.
pub trait Seek<Name, At = Level0> {
    /// Whether it is there.
    type Has: Bool;
    /// The [`Address`] at which the search ends.
    type Address;
    /// The third part of the leaf there.
    type Note;
}

impl<Name, At> Seek<Name, At> for () {
    type Has = No;
    type Address = ();
    type Note = ();
}

impl<Name: Hashed, At, Own: Hashed, Spelling, Note> Seek<Name, At> for Leaf<Own, Spelling, Note> {
    type Has = Own::Same<Name>;
    type Address = ();
    type Note = Note;
}

impl<Name: Hashed, At: Level, A, B, C, D, Child: Seek<Name, At::Next>> Seek<Name, At>
    for (A, B, C, D)
where
    (At::Digit<Name>, ()): Address<Self, Value = Child>,
{
    type Has = Child::Has;
    type Address = (At::Digit<Name>, Child::Address);
    type Note = Child::Note;
}

/// A place in `Trie`: `()`, or a digit and the rest in a pair.
pub trait Address<Trie> {
    /// What is there.
    type Value;
    /// The trie with `New` there.
    type With<New>;

    /// Replaces what is there with the first result of `edit`.
    fn edit<New, Out>(
        trie: Trie,
        edit: impl FnOnce(Self::Value) -> (New, Out),
    ) -> (Self::With<New>, Out);
}

impl<Trie> Address<Trie> for () {
    type Value = Trie;
    type With<New> = New;

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn edit<New, Out>(trie: Trie, edit: impl FnOnce(Trie) -> (New, Out)) -> (New, Out) {
        edit(trie)
    }
}

macro_rules! addresses {
    ($($digit:ident: [$($before:ident $early:tt)*] $child:ident $index:tt [$($after:ident $late:tt)*];)*) => {$(
        impl<Rest: Address<$child>, A, B, C, D> Address<(A, B, C, D)> for ($digit, Rest) {
            type Value = Rest::Value;
            type With<New> = ($($before,)* Rest::With<New>, $($after,)*);

            #[cfg_attr(not(debug_assertions), inline(always))]
            fn edit<New, Out>(trie: (A, B, C, D), edit: impl FnOnce(Self::Value) -> (New, Out)) -> (Self::With<New>, Out) {
                let (child, out) = Rest::edit(trie.$index, edit);
                (($(trie.$early,)* child, $(trie.$late,)*), out)
            }
        }
    )*};
}

addresses! {
    D0: [] A 0 [B 1 C 2 D 3];
    D1: [A 0] B 1 [C 2 D 3];
    D2: [A 0 B 1] C 2 [D 3];
    D3: [A 0 B 1 C 2] D 3 [];
}

/// A trie of values with the forks of `Keys`, which has the name with the hash `Name`.
pub trait HasValue<Keys, Name> {
    /// The value of that name.
    type Value;
    /// The trie with `New` in its place.
    type With<New>;

    /// Replaces the value with the first result of `edit`.
    fn edit<New, Out>(self, edit: impl FnOnce(Self::Value) -> (New, Out))
    -> (Self::With<New>, Out);
}

impl<Trie, Keys: Seek<Name, Address: Address<Trie>>, Name> HasValue<Keys, Name> for Trie {
    type Value = <Keys::Address as Address<Trie>>::Value;
    type With<New> = <Keys::Address as Address<Trie>>::With<New>;

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn edit<New, Out>(
        self,
        edit: impl FnOnce(Self::Value) -> (New, Out),
    ) -> (Self::With<New>, Out) {
        <Keys::Address as Address<Trie>>::edit(self, edit)
    }
}

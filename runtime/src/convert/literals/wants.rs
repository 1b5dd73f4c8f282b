//! Whether a target asks its source for a name.

use super::inputs::{Asked, Sourcing};
use super::spread::IsAbsent;
use crate::convert::derived::fields::{Gather, Layout, Target};
use crate::convert::derived::shape::Derived;
use crate::convert::options::flatten::{Also, Asks};
use crate::engine::matching::seek::Seek;
use crate::engine::prelude::*;
use crate::names::key::Leaf;
use crate::typelevel::zip::{AnyOf, Combine, Zip};

/// A literal for the struct with the shape `Record`, with the trie of what is `Written`.
pub struct Outlined<Record, Written, HasOwnBase>(PhantomOf<(Record, Written, HasOwnBase)>);

/// Keys, the shape of a flattened field, or an [`Outlined`].
pub trait Wants<Hash> {
    /// Whether it asks the bases for the name with this hash.
    type Answer: Bool;
}

macro_rules! wants {
    ($([$($generics:tt)*] $asker:ty $(where [$($bounds:tt)*])? => $answer:ty;)*) => {$(
        impl<Hash, $($generics)*> Wants<Hash> for $asker $(where $($bounds)*)? {
            type Answer = $answer;
        }
    )*};
}

wants! {
    [] () => No;
    [Own, Spelling, Note] Leaf<Own, Spelling, Note> where [Self: Seek<Hash>] => <Self as Seek<Hash>>::Has;
    [A, B, C, D] (A, B, C, D) where [Self: Seek<Hash>] => <Self as Seek<Hash>>::Has;
    [Own: Wants<Hash>, Inner: Wants<Hash>] Also<Own, Inner> => Or<Own::Answer, Inner::Answer>;
    [T, Tag, Kind, Read, Build, Keys: Wants<Hash>] Derived<T, Tag, Kind, Read, Build>
        where [Self: Asks<Layout: Layout<Keys = Keys>>] => Keys::Answer;
    [Record: Target, Written, HasOwnBase: Bool, Wanted, Mask, Answers: AnyOf] Outlined<Record, Written, HasOwnBase>
        where [
            Sourcing<Record, HasOwnBase>: Asked<Record, Written, Layout = Wanted, Mask = Mask>,
            Wanted: Layout + Gather<Wanted::Keys, Row: Zip<Wanting<Hash>, Mask, Out = Answers>>,
        ] => Answers::Answer;
}

/// Tells whether a key that is not masked has this hash.
pub struct Wanting<Hash>(PhantomOf<Hash>);

impl<Hash, Key: Wants<Hash>, Input: Shape, X> Combine<Key, Found<Input, X>> for Wanting<Hash> {
    type Out = And<IsAbsent<Input>, Key::Answer>;
}

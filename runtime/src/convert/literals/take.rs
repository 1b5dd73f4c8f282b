//! Moving the value at the end of a path out of its base.

use super::open::{Opened, Opens};
use super::paths::{AtPath, FieldPath, Located, Starts};
use super::walk::{Parent, Walk};
use crate::engine::matching::plan::{Absent, Found};
use crate::engine::matching::seek::HasValue;

/// A value, from which that at the end of `Path` can be moved.
pub trait Take<Path> {
    /// What is left.
    type Left;
    /// What is moved.
    type Value;

    /// Moves it.
    fn take(self) -> (Self::Left, Self::Value);
}

impl<Own, Value> Take<()> for Found<Own, Value> {
    type Left = Found<Absent, ()>;
    type Value = Value;

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn take(self) -> (Self::Left, Value) {
        (Found::new(()), self.0)
    }
}

impl<Own: Opens<Value, Trie = Trie>, Value, Hash, Rest, Trie, Child: Take<Rest>> Take<(Hash, Rest)>
    for Found<Own, Value>
where
    Trie: HasValue<Own::Keys, Hash, Value = Child>,
{
    type Left = Found<Opened<Own::Keys>, Trie::With<Child::Left>>;
    type Value = Child::Value;

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn take(self) -> (Self::Left, Child::Value) {
        let (left, value) = Own::open(self.0).edit(Child::take);
        (Found::new(left), value)
    }
}

/// What was kept of the value at the end of `Path`, which gives that value now that the base is a `Trie` with
/// these `Keys`.
pub trait Extract<Path, Keys, Trie> {
    /// What is left of the base.
    type Left;
    /// The value.
    type Value;

    /// Gives both.
    fn extract(self, trie: Trie) -> (Self::Left, Self::Value);
}

impl<Path, Keys, Trie, Value> Extract<Path, Keys, Trie> for (Value,) {
    type Left = Trie;
    type Value = Value;

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn extract(self, trie: Trie) -> (Trie, Value) {
        (trie, self.0)
    }
}

impl<Keys, Trie: HasValue<Keys, Hash, Value = Child>, Hash, Rest, Child: Take<Rest>>
    Extract<(Hash, Rest), Keys, Trie> for ()
{
    type Left = Trie::With<Child::Left>;
    type Value = Child::Value;

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn extract(self, trie: Trie) -> (Self::Left, Child::Value) {
        trie.edit(Child::take)
    }
}

/// A list of [`FieldPath`]s from the base with the shape `Record`, which is now a `Trie`. Their values go into the
/// trie `Written`, which has the forks of `Keys`.
pub trait Paths<Record, Trie, Keys, Written> {
    /// What is left of the base.
    type Left;
    /// The trie with the values.
    type Written;
    /// A list of the names that their first fields go by.
    type Used;

    /// Moves the values.
    fn follow(self, trie: Trie, written: Written) -> (Self::Left, Self::Written);
}

impl<Record, Trie, Keys, Written> Paths<Record, Trie, Keys, Written> for () {
    type Left = Trie;
    type Written = Written;
    type Used = ();

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn follow(self, trie: Trie, written: Written) -> (Trie, Written) {
        (trie, written)
    }
}

impl<Record: Parent, Trie, Keys, Written, Field, Path, Kept, More>
    Paths<Record, Trie, Keys, Written> for (FieldPath<Field, Path, Kept>, More)
where
    Path: Starts<Record> + Walk<Record>,
    Kept: Extract<Path, Record::Keys, Trie>,
    Written: HasValue<Keys, Field>,
    More: Paths<Record, Kept::Left, Keys, Written::With<Input<Path::Shape, Kept::Value>>>,
{
    type Left = More::Left;
    type Written = More::Written;
    type Used = (Path::Hash, More::Used);

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn follow(self, trie: Trie, written: Written) -> (Self::Left, Self::Written) {
        let (FieldPath(kept, names, _), more) = self;
        let (left, value) = kept.extract(trie);
        more.follow(left, written.edit(|_| (Input::<Path::Shape, _>::new((value, names)), ())).0)
    }
}

/// The input for a `Value` with the shape `Leaf` that is at the end of a path.
type Input<Leaf, Value> = Found<Located<Leaf>, AtPath<Value>>;

//! Trees as types, whose leaves are pairs of a source and a target.

use core::convert::Infallible;

use crate::names::key::Identity;
use crate::typelevel::logic::{And, Bool, If, No, Or, Yes};

/// `()`, a leaf, or a tuple of four trees.
pub trait Tree {
    /// The first child, or `()`.
    type A: Tree;
    /// The second.
    type B: Tree;
    /// The third.
    type C: Tree;
    /// The fourth.
    type D: Tree;
    /// Whether it is `()`.
    type IsEmpty: Bool;
    /// The source of the pair at a leaf.
    type Source;
    /// Its target.
    type Target;
    /// Its key, if it is in a table.
    type Key: Identity;
    /// Whether a list, which is a first child and the rest in the second, has a leaf with this key.
    type Has<Key: Identity>: Bool;
}

/// The items of [`Tree`] for a node with no children.
macro_rules! leaf {
    ($source:ty, $target:ty, $key:ty) => {
        $crate::typelevel::tree::leaf!(@ [(), (), (), ()] No, $source, $target, $key);
        type Has<Key: Identity> = No;
    };
    (@ [$a:ty, $b:ty, $c:ty, $d:ty] $empty:ty, $source:ty, $target:ty, $key:ty) => {
        type A = $a;
        type B = $b;
        type C = $c;
        type D = $d;
        type IsEmpty = $empty;
        type Source = $source;
        type Target = $target;
        type Key = $key;
    };
}
pub(crate) use leaf;

impl Tree for () {
    leaf!(@ [(), (), (), ()] Yes, Infallible, Infallible, ());
    type Has<Key: Identity> = No;
}

impl<A: Tree, B: Tree, C: Tree, D: Tree> Tree for (A, B, C, D) {
    leaf!(@ [A, B, C, D] No, Infallible, Infallible, ());
    type Has<Key: Identity> = Or<Key::Same<A::Key>, B::Has<Key>>;
}

/// A tuple of four children, for an implementation that need not name each.
pub trait Fork {
    /// The first child.
    type A;
    /// The second child.
    type B;
    /// The third child.
    type C;
    /// The fourth child.
    type D;

    /// Takes the fork apart.
    fn children(self) -> (Self::A, Self::B, Self::C, Self::D);
}

impl<A, B, C, D> Fork for (A, B, C, D) {
    type A = A;
    type B = B;
    type C = C;
    type D = D;

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn children(self) -> Self {
        self
    }
}

/// The needs of two rules.
pub(crate) type Both<A, B> = (A, B, (), ());

/// Something to add to a tree.
///
/// The trees are arguments of the associated type and not of the trait, because the compiler walks all of a
/// trait's arguments whenever it matches an implementation.
pub trait Addition {
    /// The tree `To`, with all of this that neither it nor `Known` has.
    type Added<To: Tree, Known: Tree>: Tree;
}

impl Addition for () {
    type Added<To: Tree, Known: Tree> = To;
}

impl<A: Addition, B: Addition, C: Addition, D: Addition> Addition for (A, B, C, D) {
    type Added<To: Tree, Known: Tree> =
        D::Added<C::Added<B::Added<A::Added<To, Known>, Known>, Known>, Known>;
}

/// A tree, in which a node with one child can give way to that. It then takes less depth to walk.
pub trait Compact {
    /// The tree of these leaves that has no such node.
    type Tree: Tree;
}

impl Compact for () {
    type Tree = ();
}

type BothEmpty<A, B> = And<<A as Tree>::IsEmpty, <B as Tree>::IsEmpty>;
type OneOf<A, B, Otherwise> = If<<A as Tree>::IsEmpty, B, If<<B as Tree>::IsEmpty, A, Otherwise>>;
type Lifted<A, B, C, D> = If<
    BothEmpty<A, B>,
    OneOf<C, D, (A, B, C, D)>,
    If<BothEmpty<C, D>, OneOf<A, B, (A, B, C, D)>, (A, B, C, D)>,
>;

impl<A: Compact, B: Compact, C: Compact, D: Compact> Compact for (A, B, C, D)
where
    Lifted<A::Tree, B::Tree, C::Tree, D::Tree>: Tree,
{
    type Tree = Lifted<A::Tree, B::Tree, C::Tree, D::Tree>;
}

//! A path of fields from a base, such as `row.address.city`.

use super::bases::Includes;
use super::inputs::{Outlined, Wants};
use super::operand::Uncover;
use super::walk::{Parent, Walk};
use super::written::{Blank, DeclaredKeys, Puts, Struct};
use crate::convert::derived::fields::Layout;
use crate::engine::matching::seek::Seek;
use crate::engine::prelude::*;
use crate::engine::route::ReadsAs;
use crate::error::{Field, Segment};

/// The value at the end of a path, with the names on the way there.
pub(crate) type AtPath<T> = (T, &'static [&'static str]);

/// The `Path` that gives the field with the hash `Field` its value: what was kept of that, and the names.
pub struct FieldPath<Field, Path, Kept>(
    pub Kept,
    pub &'static [&'static str],
    pub Names<(Field, Path)>,
);

/// What to do with the value at the end of a path, before its base is taken apart.
pub trait Prepare {
    /// What is kept of a `T`: nothing, or the value in a tuple.
    type Kept<'a, T: 'a>;
}

macro_rules! prepares {
    ($($(#[$documentation:meta])* $op:ident: $kept:ty;)*) => {$(
        $(#[$documentation])*
        pub enum $op {}

        impl Prepare for $op {
            type Kept<'a, T: 'a> = $kept;
        }
    )*};
}

prepares! {
    /// Nothing: it is moved out later.
    Later: ();
    /// It is borrowed, as the base is.
    Lent: (&'a T,);
    /// It is cloned.
    Copied: (T,);
}

/// A type that `Op` can keep.
#[diagnostic::on_unimplemented(
    message = "`{Self}` has no `Clone`, and this field is wanted twice or cannot be moved out",
    label = "this would be cloned",
    note = "derive `Clone` for it, or borrow the base: `..&base`"
)]
pub trait Available<Op: Prepare>: Sized {
    /// Keeps it.
    fn keep(&self) -> Op::Kept<'_, Self>;
}

macro_rules! available {
    ($([$($bound:tt)*] $op:ty, |$value:ident| $kept:expr;)*) => {$(
        #[diagnostic::do_not_recommend]
        impl<T: $($bound)*> Available<$op> for T {
            #[cfg_attr(not(debug_assertions), inline(always))]
            fn keep(&$value) -> <$op as Prepare>::Kept<'_, T> {
                $kept
            }
        }
    )*};
}

available! {
    [] Later, |self| {};
    [] Lent, |self| (self,);
    [Clone] Copied, |self| (self.clone(),);
}

/// The note on a declared name: `()` if the field goes by that name, else the hash of the name that it goes
/// by in a tuple, or [`Yes`] if it is flattened and goes by many.
pub trait GoesBy<Declared> {
    /// The hash.
    type Hash;
    /// Whether it is flattened.
    type IsFlattened: Bool;
}

impl<Declared> GoesBy<Declared> for () {
    type Hash = Declared;
    type IsFlattened = No;
}

impl<Declared, Hash> GoesBy<Declared> for (Hash,) {
    type Hash = Hash;
    type IsFlattened = No;
}

impl<Declared> GoesBy<Declared> for Yes {
    type Hash = Declared;
    type IsFlattened = Yes;
}

/// The target of a literal that has these [`Puts`] for all that is `Written`, and these `Bases`. The `Path` is from
/// one of type `Src`, and is `Shared` if another path needs a part of the same value.
pub trait Planned<Path, Shared, Written, Bases, Src> {
    /// As in [`Walk`].
    type IsOpen;
    /// Its [`Prepare`].
    type Op;
}

impl<
    T,
    Target,
    Hash,
    Rest,
    Shared: Bool,
    Written,
    Bases,
    Src,
    Record,
    Note,
    IsOpen,
    Moves: Bool,
    Value,
    Blanks,
    Mask,
    Wanted: Bool,
> Planned<(Hash, Rest), Shared, Written, Bases, Src> for T
where
    T: Castable<Shape = Target>,
    Target: Struct<Declared: Layout<Keys: Blank<Trie = Blanks>>>,
    Written: Puts<DeclaredKeys<Target>, Blanks, Trie = Mask>,
    Bases: Includes<Target>,
    Src: Castable<Shape: Uncover<Src, Shape = Record, Value = Value>>,
    Record: Shape + Parent<Keys: Seek<Hash, Note = Note>>,
    Value: Ownership<Record::Type>,
    (Hash, Rest): Walk<Record, IsOpen = IsOpen, Moves = Moves>,
    Note: GoesBy<Hash>,
    Outlined<Target, Mask, Bases::Answer>: Wants<Note::Hash, Answer = Wanted>,
{
    type IsOpen = IsOpen;
    type Op = If<
        ReadsAs<Src::Shape, from::Reference>,
        Lent,
        If<
            And<And<Moves, Not<Value::Borrowed>>, Not<Or<Shared, Or<Note::IsFlattened, Wanted>>>>,
            Later,
            Copied,
        >,
    >;
}

/// The shape of an [`AtPath`] whose value has the shape `Leaf`.
pub struct Located<Leaf>(Names<Leaf>);

shape!([Leaf: Shape] Located<Leaf> as Leaf::Type, reads from::Located, builds to::Never);

#[cold]
#[inline(never)]
pub(crate) fn at_path(error: CastError, names: &'static [&'static str]) -> CastError {
    error.locate(&|_, path| {
        names.iter().rev().for_each(|name| path.prepend(Segment::Field(name)));
        Field::Placed
    })
}

impl<Ctx, Src, Dst, Leaf: Shape, DstShape: Shape> Rule<Ctx, AtPath<Src>, Dst>
    for Via<strategy::Locate, Located<Leaf>, DstShape>
where
    Route<Leaf, DstShape>: Rule<Ctx, Src, Dst>,
{
    type Needs = <Route<Leaf, DstShape> as Rule<Ctx, Src, Dst>>::Needs;

    const TOTAL: bool = Route::<Leaf, DstShape>::TOTAL;
    const SCREENS: bool = Route::<Leaf, DstShape>::SCREENS;

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn passes(source: &AtPath<Src>) -> bool {
        Route::<Leaf, DstShape>::passes(&source.0)
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn run<Errors: Report, Callees: Calls<Self::Needs>>(
        (source, names): AtPath<Src>,
    ) -> Outcome<Dst, Errors> {
        Route::<Leaf, DstShape>::run::<Errors, Callees>(source).amend(|error| at_path(error, names))
    }
}

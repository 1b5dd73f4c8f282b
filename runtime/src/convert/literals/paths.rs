//! A path of fields from a base, such as `row.address.city`.

use super::bases::Includes;
use super::operand::Uncover;
use super::walk::{Parent, Walk};
use super::wants::{Outlined, Wants};
use super::written::{Blank, DeclaredKeys, Puts, Struct};
use crate::convert::derived::fields::Layout;
use crate::engine::matching::seek::Seek;
use crate::engine::prelude::*;
use crate::error::Field;

/// The value at the end of a path, with the names on the way there.
pub(crate) type AtPath<T> = (T, &'static [&'static str]);

/// The `Path` that gives the field with the hash `Field` its value: what was kept of that, and the names.
pub struct FieldPath<Field, Path, Kept>(
    pub Kept,
    pub &'static [&'static str],
    pub PhantomOf<(Field, Path)>,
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

/// A path from a base with the shape `Record`.
pub trait Starts<Record> {
    /// The hash of the name that its first field goes by.
    type Hash;
    /// Whether that field is flattened.
    type IsFlattened: Bool;
}

impl<Record: Parent<Keys: Seek<First, Note = Note>>, First, Rest, Note: GoesBy<First>>
    Starts<Record> for (First, Rest)
{
    type Hash = Note::Hash;
    type IsFlattened = Note::IsFlattened;
}

/// A path from a base of the type `Src`.
pub trait PathFrom<Src> {
    /// Whether a cast can follow the path.
    type IsOpen;
    /// The hash of the name that its first field goes by.
    type Start;
    /// Whether the value at its end may be moved out, if nothing else wants the value.
    type MayMove: Bool;
}

impl<Path, Src, Record: Shape, Value: Ownership<Record::Type>> PathFrom<Src> for Path
where
    Src: Castable<Shape: Uncover<Src, Shape = Record, Value = Value>>,
    Path: Starts<Record> + Walk<Record>,
{
    type IsOpen = <Path as Walk<Record>>::IsOpen;
    type Start = Path::Hash;
    type MayMove = And<Path::Moves, Not<Or<Value::Borrowed, Path::IsFlattened>>>;
}

/// The target of a literal that has these [`Puts`] for all that is `Written`, and these `Bases`. The `Path` is from
/// one of type `Src`, and is `Shared` if another path needs a part of the same value.
pub trait Planned<Path, Shared, Written, Bases, Src> {
    /// Whether a cast can follow the path.
    type IsOpen;
    /// Its [`Prepare`].
    type Op;
}

impl<T, Path: PathFrom<Src>, Shared: Bool, Written, Bases, Src: Castable, Mask, Wanted: Bool>
    Planned<Path, Shared, Written, Bases, Src> for T
where
    T: Castable<Shape: Struct<Declared: Layout<Keys: Blank>>>,
    Written: Puts<DeclaredKeys<T::Shape>, <DeclaredKeys<T::Shape> as Blank>::Trie, Trie = Mask>,
    Bases: Includes<T::Shape>,
    Outlined<T::Shape, Mask, Bases::Answer>: Wants<Path::Start, Answer = Wanted>,
{
    type IsOpen = Path::IsOpen;
    type Op = If<
        ReadsAs<Src::Shape, from::Reference>,
        Lent,
        If<And<Path::MayMove, Not<Or<Shared, Wanted>>>, Later, Copied>,
    >;
}

/// The shape of an [`AtPath`] whose value has the shape `Leaf`.
pub struct Located<Leaf>(PhantomOf<Leaf>);

shape!([Leaf: Shape] Located<Leaf> as Leaf::Type, reads from::Located, builds to::Never);

#[cold]
#[inline(never)]
pub(crate) fn at_path(error: CastError, names: &'static [&'static str]) -> CastError {
    error.locate(&|_, path| {
        names.iter().rev().for_each(|name| path.prepend(Segment::Field(name)));
        Field::Placed
    })
}

rule! {
    impl[Ctx, Src, Dst, Leaf: Shape, DstShape: Shape] Rule<Ctx, AtPath<Src>, Dst>
        for Via<strategy::Locate, Located<Leaf>, DstShape>
    {
        use convert = Route<Leaf, DstShape> as Rule<Ctx, Src, Dst>;
        const TOTAL: bool = Route::<Leaf, DstShape>::TOTAL;
        const SCREENS: bool = Route::<Leaf, DstShape>::SCREENS;

        #[cfg_attr(not(debug_assertions), inline(always))]
        fn run((source, names)) {
            convert(source).amend(|error| at_path(error, names))
        }

        #[cfg_attr(not(debug_assertions), inline(always))]
        fn passes(source: &AtPath<Src>) -> bool {
            Route::<Leaf, DstShape>::passes(&source.0)
        }
    }
}

//! What the rules need of a dynamic value, and the way in for one.

use alloc::{borrow::Cow, string::String, vec::Vec};
use core::fmt;

use super::form::{Form, HasForm};
use super::habits::Habits;
use super::marks::{Marks, Role};
use crate::convert::scalars::text::TextValue;
use crate::engine::context::{Alone, WithScope};
use crate::engine::pairs::identity::{Generics, Unidentified};
use crate::engine::pairs::nesting::{Altered, Nests, Reach};
use crate::engine::prelude::*;
use crate::engine::route::TargetKind;
use crate::names::key::Identity;
use crate::rules::definition::{FromObject, FromPlain, Origin};
use crate::value::{DEEPEST, Instance, Key, Resource, Value};

/// What a dynamic value is.
#[derive(Clone, Copy)]
pub enum View<'a> {
    /// A scalar.
    Atom(Atom<'a>),
    /// An array of this length whose keys are its positions.
    List(usize),
    /// An array of this length with other keys.
    Keyed(usize),
    /// An object of this length, and whether it was made from a struct.
    Object(usize, bool),
    /// A resource.
    Resource(Resource),
    /// An instance.
    Instance(&'a Instance),
}

impl fmt::Display for View<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Atom(atom) => atom.fmt(f),
            Self::List(_) | Self::Keyed(_) => f.write_str("an array"),
            Self::Object(..) => f.write_str("an object"),
            Self::Resource(resource) => resource.fmt(f),
            Self::Instance(instance) => write!(f, "an {instance:?}"),
        }
    }
}

impl View<'_> {
    /// The failure of a value that is of the wrong sort.
    #[cold]
    pub(crate) fn unexpected(self, expected: &dyn fmt::Display) -> CastError {
        match self {
            Self::Atom(Atom::Null | Atom::Undefined) => {
                failure!(Missing, "{self} is not allowed here: expected {expected}")
            }
            _ => failure!(WrongType, "{self} does not convert to {expected}"),
        }
    }
}

/// The key of a part of a dynamic value.
#[derive(Clone)]
pub enum Name<Text> {
    /// An integer.
    Integer(i64),
    /// Text from the input.
    Text(Text),
    /// The key under which a language wraps a scalar.
    Fixed(&'static str),
}

impl<Text: AsRef<str>> Name<Text> {
    #[inline]
    pub(crate) fn text(&self) -> Cow<'_, str> {
        match self {
            Self::Integer(key) => Cow::Owned(itoa::Buffer::new().format(*key).into()),
            Self::Text(key) => Cow::Borrowed(key.as_ref()),
            Self::Fixed(key) => Cow::Borrowed(key),
        }
    }
}

impl<Text: AsRef<str> + Into<String>> Name<Text> {
    pub(crate) fn into_string(self) -> String {
        if let Self::Text(key) = self { key.into() } else { self.text().into_owned() }
    }
}

impl<Text: Into<String>> From<Name<Text>> for Key {
    fn from(name: Name<Text>) -> Self {
        match name {
            Name::Integer(key) => key.into(),
            Name::Text(key) => Self::Text(key.into()),
            Name::Fixed(key) => key.into(),
        }
    }
}

/// The number that `key` is the own spelling of.
pub(crate) fn whole_number(key: &str) -> Option<i128> {
    key.parse().ok().filter(|&number| itoa::Buffer::new().format(number) == key)
}

/// A dynamic value, or a reference to one. Its parts are of the same type.
pub trait Node: Clone {
    /// `String` or `&str`.
    type Text: TextValue<Self::Text> + AsRef<str> + Into<String> + Clone;
    /// Itself, or what it refers to.
    type Owned: Node;
    /// What the user's own code is given for it.
    type Plain: Node;
    /// This data with [`Marks`].
    type Marked: Node<Marked = Self::Marked>;
    /// Whether it has those.
    type IsMarked: Bool;
    /// Whether it can be an instance.
    type Instances: Bool;
    /// Whether it is a reference.
    type Borrowed: Bool;
    /// Whether its numbers were written in decimal, so that a float target takes the nearest float.
    const DECIMAL: bool;

    /// What it is.
    fn view(&self) -> View<'_>;
    /// Its text, if it is text.
    fn into_text(self) -> Result<Self::Text, Self>;
    /// Its parts, if it has any.
    fn entries(self) -> impl ExactSizeIterator<Item = (Name<Self::Text>, Self)>;
    /// This data as a `Value`.
    fn into_value(self) -> Value;
    /// Whether more than `room` arrays and objects are inside each other in it.
    fn is_deeper_than(&self, room: usize) -> bool;
    /// Whether it has a part whose key passes a test.
    fn any_key(&self, test: impl FnMut(&str) -> bool) -> bool;
    /// This data as a [`Node::Plain`].
    fn plain(self) -> Self::Plain;
    /// What the first element of an array is.
    fn first(&self) -> Option<View<'_>>;

    /// The `Value` that it is or refers to.
    #[inline]
    fn as_value(&self) -> Option<&Value> {
        None
    }

    /// The instance that it is, even if that holds a scalar.
    #[inline]
    fn instance(&self) -> Option<&Instance> {
        self.as_value()?.as_instance()
    }

    /// The list of its members, if it was made from a flag set.
    fn members(&self) -> Option<Self> {
        None
    }

    /// The habits of the format that the data is from.
    fn habits() -> Habits {
        Habits::NONE
    }

    /// Whether it is no object, but a tag of the format and the value that the tag stands on.
    fn is_tagged(&self) -> bool {
        false
    }

    /// Its marks.
    #[inline]
    fn marks(&self) -> Marks {
        Marks::NONE
    }

    /// This data with other marks.
    fn marked(self, marks: Marks) -> Self::Marked;

    /// Whether it is read as a merge patch is: null removes a key, and an unknown key fails.
    #[inline]
    fn is_patch(&self) -> bool {
        self.marks().role != Role::Data
    }

    /// Drops a number or a boolean, which need not take the call that drops any value.
    #[inline]
    fn drop_scalar(self) {}

    /// The parts of an object.
    #[inline]
    fn properties(self) -> impl Iterator<Item = (Self::Text, Self)> {
        self.entries().filter_map(|(name, value)| {
            if let Name::Text(key) = name { Some((key, value)) } else { None }
        })
    }

    /// The parts of an array, without their keys.
    #[inline]
    fn values(self) -> impl ExactSizeIterator<Item = Self> {
        self.entries().map(|(_, value)| value)
    }
}

/// Whether a node is an object, or an array whose keys are not its positions.
#[inline]
pub(crate) fn has_keys(node: &impl Node) -> bool {
    matches!(node.view(), View::Object(..) | View::Keyed(_))
}

/// A dynamic value that can be made.
pub trait Sink: Node<Text = String> + PartialEq {
    /// The part that has this key.
    fn part(&self, key: &str) -> Option<&Self>;
    /// A scalar.
    fn atom(atom: Atom<'_>) -> Self;
    /// Text.
    fn text(text: String) -> Self;
    /// A list.
    fn list(values: Vec<Self>) -> Self;
    /// An array with keys.
    fn keyed(entries: impl Iterator<Item = (Key, Self)>) -> Self;
    /// An object.
    fn object(entries: impl Iterator<Item = (String, Self)>) -> Self;
    /// The object of a struct, from the values of its fields, but for those that are `omitted`.
    fn record(info: &'static Info, fields: Vec<Self>, omitted: &[bool]) -> Self;
    /// Notes what the `Display` of the struct that this was made from gives.
    fn remember_text(&mut self, _text: String) {}
    /// Notes the type that this was made from.
    fn with_origin(self, _: crate::value::Origin) -> Self {
        self
    }
}

/// One of two iterators.
pub(crate) enum OneOf<A, B> {
    First(A),
    Second(B),
}

impl<A: Iterator, B: Iterator<Item = A::Item>> Iterator for OneOf<A, B> {
    type Item = A::Item;

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn next(&mut self) -> Option<A::Item> {
        match self {
            Self::First(first) => first.next(),
            Self::Second(second) => second.next(),
        }
    }

    #[inline]
    fn size_hint(&self) -> (usize, Option<usize>) {
        match self {
            Self::First(first) => first.size_hint(),
            Self::Second(second) => second.size_hint(),
        }
    }
}

impl<A: ExactSizeIterator, B: ExactSizeIterator<Item = A::Item>> ExactSizeIterator for OneOf<A, B> {}

/// What the type of a source says about the dynamic value that it is read as.
pub trait Sort {
    /// What it is to a rule set.
    type Origin: Origin;
    /// Whether it is an array.
    type IsArray: Bool;
    /// Whether it is an array or an object.
    type HasParts: Bool;
}

macro_rules! sorts {
    ($($(#[$documentation:meta])* $name:ident: $origin:ty, array $array:ty, parts $parts:ty;)*) => {$(
        $(#[$documentation])*
        pub enum $name {}

        impl Sort for $name {
            type Origin = $origin;
            type IsArray = $array;
            type HasParts = $parts;
        }
    )*};
}

sorts! {
    /// Nothing.
    Anything: FromObject, array No, parts No;
    /// It is a scalar.
    Scalars: FromPlain, array No, parts No;
    /// It is an array.
    Arrays: FromPlain, array Yes, parts Yes;
    /// It is an array, an object, or the null of something with no fields.
    Collections: FromPlain, array No, parts Yes;
    /// It is an array, an object or such a null, and may be an object to PHP too.
    Objects: FromObject, array No, parts Yes;
}

/// The shape of the dynamic type `D`.
pub struct Dynamic<D, Builds = to::Dynamic>(PhantomOf<(D, Builds)>);
/// The shape of a node whose depth has been checked.
pub struct Admitted<N, Sort = Anything>(PhantomOf<(N, Sort)>);

shape!([D, Builds: TargetKind] Dynamic<D, Builds> as D, reads from::Dynamic, builds Builds);
shape!([N, O] Admitted<N, O> as N, reads from::Node, builds to::Never);

/// A dynamic value goes as deep as the type beside it, but makes no type that holds it deep.
macro_rules! nests {
    ($([$($generics:tt)*] $shape:ty: $($mark:ty),*;)*) => {$(
        impl<Fuel: Reach, $($generics)*> Nests<Fuel> for $shape {
            type Depth = Fuel::Dynamic;
        }

        impl<$($generics)*> Identify for $shape {
            type Hash = (<<Self as Shape>::Reads as crate::typelevel::symbol::Marked>::Mark, $(<$mark as Bool>::Mark),*);
            type Id<Tail: Identity> = (Self::Hash, Tail);
            type Parameters = Generics<No>;
        }
    )*};
}

nests! {
    [D: Node] Dynamic<D>: D::Instances, No, No, No, No;
    [N: Node, O: Sort] Admitted<N, O>: N::Instances, N::Borrowed, O::IsArray, O::HasParts, N::IsMarked;
}

impl<Fuel, D> Nests<Fuel> for Dynamic<D, to::Collection> {
    type Depth = Altered;
}

impl<D> Identify for Dynamic<D, to::Collection> {
    type Hash = <() as Identify>::Hash;
    type Id<Tail: Identity> = Tail;
    type Parameters = Unidentified;
}

impl<D> HasForm for Dynamic<D> {
    const FORM: Form = Form::Mixed;
    const HOLDS_BOOL: bool = true;
}

impl<D> HasForm for Dynamic<D, to::Collection> {
    const FORM: Form = Form::Object;
}

impl<Src, D, Builds> Show<Src> for Dynamic<D, Builds> {}

impl<N: Node, Sort> Show<N> for Admitted<N, Sort> {
    #[inline]
    fn show(node: &N) -> Shown<'_> {
        if let View::Atom(atom) = node.view() { Shown::Atom(atom) } else { Shown::Hidden }
    }
}

/// A source that is read as a node.
pub trait Enters {
    /// The node.
    type Node: Node;
    /// What its type says about it.
    type Sort;

    /// Makes the node.
    fn enter(self) -> Self::Node;
}

#[cold]
pub(crate) fn too_deep() -> CastError {
    failure!(LimitExceeded, "this value is nested deeper than {DEEPEST} levels")
}

/// The node, unless it is nested too deep.
#[inline]
pub(crate) fn admit<N: Node, Errors: Report>(node: N) -> Outcome<N, Errors> {
    if Errors::FALLIBLE && node.is_deeper_than(DEEPEST) {
        if core::mem::needs_drop::<N>() {
            // Unlike JSON, a `Value` is dropped without recursion.
            drop(node.into_value());
        }
        return Outcome::fail(too_deep);
    }
    Outcome::Done(node)
}

rule! {
    /// The depth is checked once, here, so that the rules below can recurse. `=>` cannot refuse, and
    /// need not: what it can make of a dynamic value is made without recursion.
    impl[Ctx: Context, Src: Enters, Dst, SrcShape, DstShape: Shape] Rule<Ctx, Src, Dst>
        for Via<strategy::Admit, SrcShape, DstShape>
    where [
        RouteFrom<Admitted<Src::Node, Src::Sort>, DstShape>:
            Rule<WithScope<Ctx, Alone>, Src::Node, Dst>
    ] {
        #[inline]
        fn run(source) {
            let node = attempt!(admit(source.enter()));
            RouteFrom::<Admitted<Src::Node, Src::Sort>, DstShape>::run::<Errors, NoLinks>(node)
        }
    }
}

//! What a type is written as in a dynamic value, where the type alone decides that.

use super::instances::ReadsText;
use super::strict::Kind;
use crate::convert::containers::map::Map;
use crate::convert::containers::option::{Either, Nothing, Optional, Phantom};
use crate::convert::containers::pointer::Pointer;
use crate::convert::containers::storage::Sequence;
use crate::convert::containers::tuple::Tuple;
use crate::convert::derived::fields::{Fields, Optioned};
use crate::convert::derived::shape::{Derived, kind};
use crate::convert::enums::matching::NoFields;
use crate::convert::enums::variants::{Fallback, Variants};
use crate::convert::flags::rules::FlagSet;
use crate::convert::foreign::abilities::{AbilityList, Foreign};
use crate::convert::interfaces::shape::TraitObject;
use crate::convert::options::bridge::Unbuilt;

use crate::convert::options::via::Through;
use crate::convert::scalars::rules::{Boolean, Character, Numeric};
use crate::convert::scalars::text::Text;
use crate::convert::unions::{Holding, Members};
use crate::engine::prelude::*;
use crate::names::info::Style;

/// What the values of a type are written as.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Form {
    /// Text, a number or a boolean.
    Scalar,
    /// Null or undefined.
    Nothing,
    /// A list.
    List,
    /// An object, or an instance.
    Object,
    /// Not always the same.
    Mixed,
}

/// A shape, with the [`Form`] of its values.
pub trait HasForm {
    /// That form.
    const FORM: Form;
    /// Whether `false` is a value of its own to it.
    const HOLDS_BOOL: bool = false;
    /// Whether it is read from text, which has to arrive as it is spelt.
    const HOLDS_TEXT: bool = false;
    /// The names of its fields, if it is written as a struct is.
    const NAMES: &'static Info = &Info::NONE;
}

macro_rules! forms {
    ($([$($generics:tt)*] $shape:ty => $form:expr $(, bool $holds:expr)? $(, text $text:expr)? $(, names $names:expr)?;)*) => {$(
        impl<$($generics)*> HasForm for $shape {
            const FORM: Form = $form;
            $(const HOLDS_BOOL: bool = $holds;)?
            $(const HOLDS_TEXT: bool = $text;)?
            $(const NAMES: &'static Info = $names;)?
        }
    )*};
}

/// The shape of the fields of a variant.
pub trait Payload {
    /// The keys that it writes: those of its fields, or of the struct that is its one field.
    const KEYS: &'static Info = &Info::NONE;
}

impl<Owner, Position> Payload for NoFields<Owner, Position> {}

impl<T: Fields<Tag, Hints: Hints<T::Values, Shapes = Row>>, Row: Pattern<First: HasForm>, Tag>
    Payload for Derived<T, Tag, kind::Record>
{
    const KEYS: &'static Info =
        if matches!(T::__INFO.style, Style::Newtype) { Row::First::NAMES } else { T::__INFO };
}

/// The shape of the first field of a struct, or `()`.
pub trait FieldKind {
    /// Its kind, if it is text or a number.
    const KIND: Option<Kind> = None;
}

impl FieldKind for () {}

impl<Field: Shape> FieldKind for Field {
    const KIND: Option<Kind> =
        match (ReadsAs::<Field, from::Text>::VALUE, ReadsAs::<Field, from::Number>::VALUE) {
            (true, _) => Some(Kind::Text),
            (_, true) => Some(Kind::Number),
            _ => None,
        };
}

/// Looks no further in, where a type may contain itself.
const fn is_bool<Inner: Shape>() -> bool {
    ReadsAs::<Inner, from::Boolean>::VALUE || ReadsAs::<Inner, from::Dynamic>::VALUE
}

/// Branches on whether the struct `Record` is written as its one field is.
pub trait RecordForm<Record, Tag> {
    /// What the struct is written as.
    const FORM: Form;
    /// Whether `false` is a value of its own to the struct.
    const HOLDS_BOOL: bool = false;
    /// Whether the struct is read from text.
    const HOLDS_TEXT: bool;
}

impl<
    Record: Fields<Tag, Hints: Hints<Record::Values, Shapes = Row>>,
    Tag,
    Row: Pattern<First: FieldKind>,
> RecordForm<Record, Tag> for No
{
    const HOLDS_TEXT: bool =
        Record::__INFO.is_newtype() && matches!(Row::First::KIND, Some(Kind::Text));
    const FORM: Form = match Record::__INFO {
        info if info.is_newtype() => Form::Mixed,
        info if matches!(info.style, Style::Positional) => Form::List,
        _ => Form::Object,
    };
}

impl<Record: Fields<Tag, Hints: Hints<Record::Values, Shapes = Field>>, Tag, Field: HasForm>
    RecordForm<Record, Tag> for Yes
{
    const FORM: Form = Field::FORM;
    const HOLDS_BOOL: bool = Field::HOLDS_BOOL;
    const HOLDS_TEXT: bool = Field::HOLDS_TEXT;
}

forms! {
    [N] Numeric<N> => Form::Scalar;
    [] Boolean => Form::Scalar, bool true;
    [] Character => Form::Scalar, text true;
    [D] Text<D> => Form::Scalar, text true;
    [M] FlagSet<M> => Form::Scalar;
    [T] Nothing<T> => Form::Nothing;
    [T] Phantom<T> => Form::Nothing;
    [Inner: Shape] Optional<Inner> => Form::Mixed, bool is_bool::<Inner>(), text ReadsAs::<Inner, from::Text>::VALUE;
    [T] Unbuilt<T> => Form::Mixed;
    [D, Inner] Sequence<D, Inner> => Form::List;
    [Shapes] Tuple<Shapes> => Form::List;
    [D, Inner, H] Map<D, Inner, H> => Form::Object;
    [Inner, H] Either<Inner, H> => Form::Object;
    [P] TraitObject<P> => Form::Object;
    [P, Inner: HasForm, R, B] Pointer<P, Inner, R, B> => Inner::FORM, bool Inner::HOLDS_BOOL, text Inner::HOLDS_TEXT, names Inner::NAMES;
    [T, A: AbilityList] Foreign<T, A> => if A::Displays::VALUE { Form::Scalar } else { Form::Object },
        text ReadsText::<A>::VALUE && !Or::<ReadsAs<Self, from::JsonNumber>, ReadsAs<Self, from::JsonObject>>::VALUE;
    [T: Variants<Tag>, Tag, R, B] Derived<T, Tag, kind::Fieldless, R, B>
        => if T::INFO.envelope.is_some() { Form::Object } else if T::INFO.empties.is_empty() { Form::Scalar } else { Form::Mixed },
        text matches!(Self::FORM, Form::Scalar) && (T::INFO.has_scalar_name() || <T::Other as Fallback<T>>::KeepsText::VALUE);
    [T: Variants<Tag>, Tag, R, B] Derived<T, Tag, kind::Enum, R, B> => if T::INFO.envelope.is_some() { Form::Object } else { Form::Mixed };
    [T: Members<Tag, List: HasForm>, Tag, R, B] Derived<T, Tag, kind::Union, R, B> => Form::Mixed, bool T::List::HOLDS_BOOL;
    [M, Inner: Shape, Rest: HasForm] (Holding<M, Inner>, Rest) => Form::Mixed, bool is_bool::<Inner>() || Rest::HOLDS_BOOL;
    [T: Fields<Tag, Options: Optioned<IsBare = IsBare>>, IsBare: RecordForm<T, Tag>, Tag, R, B] Derived<T, Tag, kind::Record, R, B>
        => IsBare::FORM, bool IsBare::HOLDS_BOOL, text IsBare::HOLDS_TEXT, names T::__INFO;
    [T: Fields<Tag, Hints: Hints<T::Values, Shapes = Field>>, Field: HasForm, Tag, R, B] Derived<T, Tag, kind::Transparent, R, B>
        => Field::FORM, bool Field::HOLDS_BOOL, text Field::HOLDS_TEXT, names Field::NAMES;
    [] () => Form::Nothing;
    [Inner: HasForm] (Inner,) => Inner::FORM, bool Inner::HOLDS_BOOL, text Inner::HOLDS_TEXT, names Inner::NAMES;

    [Middle: HasForm, Own, Iterates, Collects, Field] Through<Middle, Own, Iterates, Collects, Field> => Middle::FORM, text Middle::HOLDS_TEXT, names Middle::NAMES;

}

//! What a type is written as in a dynamic value, where the type alone decides that.

use crate::convert::containers::map::Map;
use crate::convert::containers::option::{Either, Nothing, Optional, Phantom};
use crate::convert::containers::pointer::Pointer;
use crate::convert::containers::storage::Sequence;
use crate::convert::containers::tuple::Tuple;
use crate::convert::derived::fields::Fields;
use crate::convert::derived::shape::{Derived, kind};
use crate::convert::flags::rules::FlagSet;
use crate::convert::foreign::abilities::{AbilityList, Foreign};
use crate::convert::interfaces::shape::TraitObject;
use crate::convert::options::bridge::Unbuilt;
use crate::convert::options::or_default::OrDefault;
use crate::convert::options::slot::{Defaulted, Flat, Ruled, Shared, Soft};
use crate::convert::options::via::Through;
use crate::convert::scalars::rules::{Boolean, Character, Numeric};
use crate::convert::scalars::text::Text;
use crate::engine::prelude::*;
use crate::engine::row::Hints;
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
}

macro_rules! forms {
    ($([$($generics:tt)*] $shape:ty => $form:expr;)*) => {$(
        impl<$($generics)*> HasForm for $shape {
            const FORM: Form = $form;
        }
    )*};
}

forms! {
    [N] Numeric<N> => Form::Scalar;
    [] Boolean => Form::Scalar;
    [] Character => Form::Scalar;
    [D] Text<D> => Form::Scalar;
    [M] FlagSet<M> => Form::Scalar;
    [T] Nothing<T> => Form::Nothing;
    [T] Phantom<T> => Form::Nothing;
    [Inner] Optional<Inner> => Form::Mixed;
    [T] Unbuilt<T> => Form::Mixed;
    [D, Inner] Sequence<D, Inner> => Form::List;
    [Shapes] Tuple<Shapes> => Form::List;
    [D, Inner, H] Map<D, Inner, H> => Form::Object;
    [Inner, H] Either<Inner, H> => Form::Object;
    [P] TraitObject<P> => Form::Object;
    [P, Inner: HasForm, R, B] Pointer<P, Inner, R, B> => Inner::FORM;
    [T, A: AbilityList] Foreign<T, A> => if A::Displays::VALUE { Form::Scalar } else { Form::Object };
    [T, Tag, R, B] Derived<T, Tag, kind::Fieldless, R, B> => Form::Scalar;
    [T, Tag, R, B] Derived<T, Tag, kind::Enum, R, B> => Form::Mixed;
    [T, Tag, R, B] Derived<T, Tag, kind::Union, R, B> => Form::Mixed;
    [T: Fields<Tag>, Tag, R, B] Derived<T, Tag, kind::Record, R, B> => match T::__INFO {
        info if info.is_newtype() => Form::Mixed,
        info if matches!(info.style, Style::Positional) => Form::List,
        _ => Form::Object,
    };
    [T: Fields<Tag, Hints: Hints<T::Values, Shapes: HasForm>>, Tag, R, B] Derived<T, Tag, kind::Transparent, R, B>
        => <T::Hints as Hints<T::Values>>::Shapes::FORM;
    [] () => Form::Nothing;
    [Inner: HasForm] (Inner,) => Inner::FORM;
    [Inner: HasForm] Defaulted<Inner> => Inner::FORM;
    [R, Inner: HasForm] Ruled<R, Inner> => Inner::FORM;
    [Inner: HasForm] Soft<Inner> => Inner::FORM;
    [Own: HasForm, MayLack] OrDefault<Own, MayLack> => Own::FORM;
    [Middle: HasForm, Own, Iterates, Collects] Through<Middle, Own, Iterates, Collects> => Middle::FORM;
    [A, B] Shared<A, B> => Form::Mixed;
    [Inner] Flat<Inner> => Form::Object;
}

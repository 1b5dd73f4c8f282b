//! What a type is written as in a dynamic value, where the type alone decides that.

use super::bridge::Unbuilt;
use super::derived::{Derived, kind};
use super::fields::Fields;
use super::flags::FlagSet;
use super::foreign::{Able, Foreign};
use super::interface::Object;
use super::map::Map;
use super::option::{Either, Nothing, Optional, Phantom};
use super::pointer::Pointer;
use super::scalar::{Boolean, Character, Numeric};
use super::sequence::Sequence;
use super::slot::{Defaulted, Flat, Ruled, Shared, Soft};
use super::text::Text;
use super::tuple::Tuple;
use crate::engine::info::Style;
use crate::engine::prelude::*;
use crate::engine::row::Hints;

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
    [F] Optional<F> => Form::Mixed;
    [T] Unbuilt<T> => Form::Mixed;
    [D, F] Sequence<D, F> => Form::List;
    [Shapes] Tuple<Shapes> => Form::List;
    [D, F, H] Map<D, F, H> => Form::Object;
    [F, H] Either<F, H> => Form::Object;
    [P] Object<P> => Form::Object;
    [P, F: HasForm, R, B] Pointer<P, F, R, B> => F::FORM;
    [T, A: Able] Foreign<T, A> => if A::Displays::VALUE { Form::Scalar } else { Form::Object };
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
    [F: HasForm] (F,) => F::FORM;
    [G: HasForm] Defaulted<G> => G::FORM;
    [R, G: HasForm] Ruled<R, G> => G::FORM;
    [G: HasForm] Soft<G> => G::FORM;
    [A, B] Shared<A, B> => Form::Mixed;
    [G] Flat<G> => Form::Object;
}

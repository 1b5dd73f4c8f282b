//! A constant of any type, as plain data.

use core::{marker::PhantomData, num::NonZero};

use crate::convert::containers::option::{Nothing, Null, Undefined};
use crate::convert::derived::shape::{Derived, kind};
use crate::convert::scalars::rules::{Boolean, Character, Numeric};
use crate::convert::scalars::text::Text;
use crate::engine::prelude::*;
use crate::number::{Num, Number};

/// The value of a constant.
#[derive(Clone, Copy)]
pub enum Constant {
    /// A number, and the name of its type.
    Number(Num<'static>, &'static str),
    /// The text of a float literal, and the name of its type.
    FloatLiteral(&'static str, &'static str),
    /// Any other scalar that a rule set knows.
    Atom(Atom<'static>),
    /// A `char`.
    Char(char),
    /// The variant at a position of a fieldless enum, and whether its `repr` is signed.
    Variant(&'static Info, usize, bool),
}

/// A constant that is a number.
pub struct KnownNumber(pub Constant);
/// Any other constant that could be read.
pub struct Known(pub Constant);
/// A constant of a type that only converts by the rules for types.
pub struct Unknown;

/// Reads a constant of type `S`.
pub struct Reader<S>(PhantomOf<S>);
/// Reads no constant.
pub struct NoReader;

impl NoReader {
    /// Reads nothing.
    pub const fn __castable_read<S>(&self, _: &S) -> Unknown {
        Unknown
    }
}

/// A fieldless enum. Its derive gives it the `const fn`s of a reader and of a builder, as methods
/// of any one of its values.
pub trait Sampled: 'static {
    /// One of its values.
    const SAMPLE: &'static Self;
}

/// The reader of shape `F`. It branches on whether a `const fn` can read that shape.
pub trait ChooseReader<F> {
    /// Something with a method `__castable_read`.
    type Reader;
    /// The reader.
    const READER: Self::Reader;
}

impl<F> ChooseReader<F> for No {
    type Reader = NoReader;
    const READER: NoReader = NoReader;
}

impl<T: Sampled, Tag, Read, Build> ChooseReader<Derived<T, Tag, kind::Fieldless, Read, Build>>
    for Yes
{
    type Reader = &'static T;
    const READER: &'static T = T::SAMPLE;
}

type Readable<S> = Is<route::AnyConstant, <S as Castable>::Shape>;

/// The reader of a constant.
pub const fn reader<S: Castable>(_: &S) -> <Readable<S> as ChooseReader<S::Shape>>::Reader
where
    Readable<S>: ChooseReader<S::Shape>,
{
    <Readable<S> as ChooseReader<S::Shape>>::READER
}

macro_rules! readers {
    ($($shape:ty, $source:ty: |$value:pat_param| $known:ident($constant:expr);)*) => {$(
        impl ChooseReader<$shape> for Yes {
            type Reader = Reader<$source>;
            const READER: Self::Reader = Reader(PhantomData);
        }

        impl Reader<$source> {
            /// Reads it.
            pub const fn __castable_read(&self, &$value: &$source) -> $known {
                $known($constant)
            }
        }
    )*};
}

readers! {
    Boolean, bool: |value| Known(Constant::Atom(Atom::Bool(value)));
    Character, char: |value| Known(Constant::Char(value));
    Text<&'static str>, &'static str: |value| Known(Constant::Atom(Atom::Text(value)));
    Nothing<Null>, Null: |_| Known(Constant::Atom(Atom::Null));
    Nothing<Undefined>, Undefined: |_| Known(Constant::Atom(Atom::Undefined));
    Numeric<f32>, f32: |value| KnownNumber(Constant::Number(Num::Single(value), "f32"));
    Numeric<f64>, f64: |value| KnownNumber(Constant::Number(Num::Double(value), "f64"));
}

macro_rules! integer_readers {
    ($variant:ident: $($integer:ty)*) => {$(
        readers! {
            Numeric<$integer>, $integer: |value| KnownNumber(Constant::Number(Num::$variant(value as _), <$integer>::NAME));
            Numeric<NonZero<$integer>>, NonZero<$integer>:
                |value| KnownNumber(Constant::Number(Num::$variant(value.get() as _), NonZero::<$integer>::NAME));
        }
    )*};
}

integer_readers!(Signed: i8 i16 i32 i64 i128 isize);
integer_readers!(Unsigned: u8 u16 u32 u64 u128 usize);

//! Reading a derived type, which may contain itself. A rule gives its reader, so that each is proved once.

use core::convert::Infallible;

use super::ask::{Ask, Sort};
use super::input::{Input, Read};
use super::reader::Reads;
use crate::convert::derived::fields::Target;
use crate::convert::derived::shape::{Derived, Open, kind};
use crate::dynamic::form::{Form, HasForm};
use crate::engine::pairs::identity::Generics;
use crate::engine::pairs::nesting::{Deep, Nests};
use crate::engine::prelude::*;
use crate::names::info::{Described, Style};
use crate::names::key::{Identity, Mark};

/// A stream, and its shape. As the source of a rule it stands for any, and the rule gives a [`Reader`].
pub struct Stream;

/// A function that reads a `Dst`.
pub struct Reader<Dst>(pub(super) fn(Input<'_>) -> Read<Dst>);

shape!([] Stream as Self, reads from::Stream, builds to::Never);

impl<Fuel> Nests<Fuel> for Stream {
    type Depth = Deep;
}

impl Identify for Stream {
    type Hash = Mark<<from::Stream as crate::typelevel::symbol::Marked>::Mark>;
    type Id<Tail: Identity> = (Self::Hash, Tail);
    type Parameters = Generics;
}

/// The strategy that gives the reader of the fields or the variants of a type.
pub enum Streamed {}

/// The functions of such a [`Rule`], whose reader is the constant `$read`.
macro_rules! reader {
    ($read:expr) => {
        fn run<Errors: Report, Callees: Calls<Self::Needs>>(
            _: Stream,
        ) -> Outcome<Reader<Dst>, Errors> {
            Outcome::Done(const { Reader($read) })
        }

        #[cfg_attr(not(debug_assertions), inline(always))]
        fn finish<Errors: Report, Callees: Calls<Self::Needs>>(
            _: Stream,
        ) -> Errors::Result<Reader<Dst>> {
            Errors::ok(const { Reader($read) })
        }
    };
}
pub(super) use reader;

type Tabled<Own> = Via<strategy::OncePerPair<Streamed>, Stream, Own>;

macro_rules! kinds {
    ($($kind:ident $(: $bound:ident)? asks $ask:expr;)*) => {$(
        impl<Ctx: Context, Dst, Tag, Gate> Reads<Ctx, Dst> for Derived<Dst, Tag, kind::$kind, Gate, Open>
        where
            Self: HasForm + Shape $(+ $bound)?,
            Tabled<Self>: Rule<Ctx, Stream, Reader<Dst>>,
        {
            type Needs = <Tabled<Self> as Rule<Ctx, Stream, Reader<Dst>>>::Needs;

            const ASK: Ask = $ask;

            #[cfg_attr(not(debug_assertions), inline(always))]
            fn read<Callees: Calls<Self::Needs>>(input: Input<'_>) -> Read<Dst> {
                let read = Tabled::<Self>::finish::<Infallible, Callees>(Stream).0(input);
                if const { Self::HIDES } { read.hidden::<Self>() } else { read }
            }
        }
    )*};
}

kinds! {
    Record: Described asks match Self::INFO.style {
        Style::Named if Self::INFO.is_plain() && !IsLenient::<Ctx>::VALUE => Ask::new(Sort::Struct(Some(Self::INFO))),
        Style::Unit => Ask::new(Sort::Nothing),
        _ => Ask::of::<Self>(),
    };
    Enum asks if matches!(Self::FORM, Form::Object) { Ask::new(Sort::Map) } else { Ask::ANY };
    Transparent asks Ask::of::<Self>();
}

type Wrapper<Dst, Tag, Gate> = Derived<Dst, Tag, kind::Transparent, Gate, Open>;

impl<Ctx, Dst, Tag, Gate, Inner: Reads<Ctx, Field>, Field> Rule<Ctx, Stream, Reader<Dst>>
    for Via<Streamed, Stream, Wrapper<Dst, Tag, Gate>>
where
    Wrapper<Dst, Tag, Gate>: Target<Type = Dst, Shapes = (Inner,), Values = (Field,)>,
{
    type Needs = Inner::Needs;

    reader!(|input| Inner::read::<Callees>(input)
        .map(|field| Wrapper::<Dst, Tag, Gate>::build((field,))));
}

//! The trait that each shape implements to be read from a stream, and the shapes that a tree's own rule reads.

use serde_core::Deserializer;

use super::ask::{Ask, Sort};
use super::data::{self, Held};
use super::format;
use super::input::{Input, Parts, Read, Slot, store};
use crate::convert::by_hand::checks::HasChecks;
use crate::convert::by_hand::list::{ByHand, Handwritten, IsListed};
use crate::convert::containers::option::{Either, Nothing, Phantom, missing};
use crate::convert::containers::pointer::{Allocates, Pointer};
use crate::convert::derived::shape::{Derived, Guarded, Open, Validates, kind, validated};
use crate::convert::flags::rules::{FlagSet, from_text_by};
use crate::convert::foreign::abilities::{AbilityList, Foreign, ForeignSort};
use crate::convert::foreign::rules::{FromText, TextReader};
use crate::convert::literals::written::Written;
use crate::convert::options::bridge::Unbuilt;
use crate::convert::options::via::Through;
use crate::convert::scalars::rules::{Boolean, Character, Classified, Numeric, Scalar};
use crate::convert::scalars::text::{Text, TextType};
use crate::dynamic::form::HasForm;
use crate::dynamic::instances::SerdeComesFirst;
use crate::dynamic::node::Node;
use crate::dynamic::node::{Admitted, Dynamic};
use crate::dynamic::read::FromNode;
use crate::dynamic::written;
use crate::engine::context::{Alone, Cx, Fallible, WithScope};
use crate::engine::prelude::*;
use crate::engine::route::TargetKind;
use crate::engine::site::Silent;
use crate::flags::{Flag, Flags};
use crate::number::{Fault, Format, Num, Range};
use crate::rules::RuleSet;

/// The shape of a `Dst` that can be read from a stream, in context `Ctx`.
pub trait Reads<Ctx, Dst> {
    /// The deep pairs that it calls.
    type Needs: Tree;

    /// What it asks the format for.
    const ASK: Ask;

    /// Reads it.
    fn read<Callees: Calls<Self::Needs>>(input: Input<'_>) -> Read<Dst>;

    /// Reads it into `slot`, or gives its failures.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn put<Callees: Calls<Self::Needs>>(slot: &mut Option<Dst>, input: &mut Input<'_>) -> Pending {
        match Self::read::<Callees>(input.again()) {
            Outcome::Done(value) => drop(slot.replace(value)),
            Outcome::Failed(error) => return Some(error),
        }
        None
    }

    /// Reads it from the keys that it has among those of its parent, which are an object.
    #[inline]
    fn read_flattened<Callees: Calls<Self::Needs>>(keys: &mut dyn Parts) -> Read<Dst> {
        Self::read::<Callees>(Input::Object(keys))
    }
}

/// A type that can be read under the rule set `R`.
#[diagnostic::on_unimplemented(
    message = "`{Self}` cannot be read from a serde format under `{R}`",
    label = "`FromData` and `FromText` need a castable type that JSON converts to",
    note = "add `#[derive(Castable)]` to it, and to the types of its fields; another crate's type needs `FromStr`",
    note = "a field cannot borrow, as `&str` does, or have a type that is `source_only`; `#[cast(skip)]` leaves one out",
    note = "in generic code, write the bound `FromData<T, R>: DeserializeOwned`"
)]
pub trait Readable<R>: Sized {
    /// Reads it from a format that `is_text` or not.
    fn read<'de, D: Deserializer<'de>>(
        deserializer: D,
        is_text: bool,
    ) -> Result<Result<Self, CastError>, D::Error>;
}

#[diagnostic::do_not_recommend]
impl<T: Castable<Shape: Reads<Cx<Fallible, R, Silent>, T>>, R: RuleSet> Readable<R> for T {
    #[inline]
    fn read<'de, D: Deserializer<'de>>(
        deserializer: D,
        is_text: bool,
    ) -> Result<Result<T, CastError>, D::Error> {
        let mut slot = Slot { value: None, ask: &T::Shape::ASK, put: T::Shape::put::<NoLinks> };
        match (format::drive(deserializer, is_text, &mut slot), slot.value) {
            (Ok(None), Some(value)) => Ok(Ok(value)),
            (Ok(Some(failures)), _) => Ok(Err(failures)),
            (Err(error), _) => Err(error),
            (Ok(None), None) => proved(),
        }
    }
}

/// The body of [`Reads`] for a shape that is read as `$inner` is, after which `$finish` has the outcome.
macro_rules! read_as {
    (<$inner:ty as Reads<$context:ty, $from:ty>> => $to:ty, |$read:ident| $finish:expr) => {
        type Needs = <$inner as Reads<$context, $from>>::Needs;

        const ASK: Ask = <$inner as Reads<$context, $from>>::ASK;

        #[inline]
        fn read<Callees: Calls<Self::Needs>>(input: Input<'_>) -> Read<$to> {
            let $read = <$inner as Reads<$context, $from>>::read::<Callees>(input);
            $finish
        }
    };
}
pub(super) use read_as;

/// Implements [`Reads`] for a shape that only chooses another.
macro_rules! read_by {
    ($($(#[$gate:meta])? [$($generics:tt)*] $shape:ty => $chosen:ty $(where [$($bounds:tt)*])?;)*) => {$(
        $(#[$gate])?
        impl<Ctx: Context, Dst, Chosen, $($generics)*> Reads<Ctx, Dst> for $shape
        where
            $($($bounds)*,)?
            $chosen: $crate::typelevel::logic::Same<As = Chosen>,
            Chosen: Reads<Ctx, Dst>,
        {
            $crate::serde::reader::read_as!(<Chosen as Reads<Ctx, Dst>> => Dst, |read| read);
        }
    )*};
}
pub(super) use read_by;

/// Implements [`Reads`] for scalars. Each arm gives a `Result` for a usual input, and leaves a failure to the rule
/// that a tree has.
macro_rules! leaves {
    ($([$($generics:tt)*] $shape:ty => $dst:ty, asks $sort:expr, { $($usual:pat $(if $condition:expr)? => $read:expr,)* })*) => {$(
        impl<Ctx: Context, $($generics)*> Reads<Ctx, $dst> for $shape
        where
            AsLeaf<Self>: Rule<WithScope<Ctx, Alone>, Held, $dst>,
        {
            type Needs = ();
            const ASK: Ask = Ask::new($sort);

            #[cfg_attr(not(debug_assertions), inline(always))]
            fn read<Callees: Calls<()>>(input: Input<'_>) -> Read<$dst> {
                $(if let $usual = input $(&& $condition)? && let Ok::<_, Fault>(value) = $read {
                    return Outcome::Done(value);
                })*
                unusual(input, AsLeaf::<Self>::run::<CastError, NoLinks>)
            }

            #[cfg_attr(not(debug_assertions), inline(always))]
            fn put<Callees: Calls<()>>(slot: &mut Option<$dst>, input: &mut Input<'_>) -> Pending {
                $(if let $usual = *input $(&& $condition)? && let Ok::<_, Fault>(value) = $read {
                    slot.replace(value);
                    return None;
                })*
                put_unusual(slot, input, AsLeaf::<Self>::run::<CastError, NoLinks>)
            }
        }
    )*};
}

/// Whether text may give a number or a boolean.
#[cfg_attr(not(debug_assertions), inline(always))]
fn takes_text<Ctx: Context>() -> bool {
    !Ctx::Rules::IS_STRICT || Held::habits().is_text
}

/// The rule that a tree has for a scalar with the shape `Own`.
type AsLeaf<Own> = Via<strategy::Read, Admitted<Held>, Own>;

leaves! {
    [N: Classified] Numeric<N> => N, asks match N::FORMAT {
        Format::Integer(Range { bits: 128, signed, .. }) => Sort::Wide { is_signed: signed },
        _ => Sort::Scalar,
    }, {
        Input::Whole(whole) => written::convert::<N, Ctx::Rules>(Num::Signed(whole.into())),
        Input::Real(real) => written::convert::<N, Ctx::Rules>(Num::Double(real)),
        Input::Text(text) if takes_text::<Ctx>() => Self::from_atom::<Ctx::Rules>(Atom::Text(text)),
    }
    [] Boolean => bool, asks Sort::Scalar, {
        Input::Bool(value) => Ok(value),
        Input::Text(text) if takes_text::<Ctx>() => Self::from_atom::<Ctx::Rules>(Atom::Text(text)),
    }
    [] Character => char, asks Sort::Text, {}
    [D: TextType] Text<D> => D, asks Sort::Text, {
        Input::Text(text) => Self::from_atom::<Ctx::Rules>(Atom::Text(text)),
    }
}

/// Hands a value to the rule that a tree has for it.
#[cold]
#[inline(never)]
pub(super) fn unusual<Dst>(input: Input<'_>, read: impl FnOnce(Held) -> Read<Dst>) -> Read<Dst> {
    match input {
        Input::Absent => Outcome::Failed(missing(TypeName::of::<Dst>())),
        other => read(attempt!(Held::hold(other))),
    }
}

/// Hands a value to the rule that a tree has for it, and puts the result in a slot.
#[cold]
#[inline(never)]
fn put_unusual<Dst>(
    slot: &mut Option<Dst>,
    input: &mut Input<'_>,
    read: impl FnOnce(Held) -> Read<Dst>,
) -> Pending {
    store(slot, unusual(input.again(), read))
}

/// Holds a value with the shape `Own` in memory, and reads it as a tree. The format is asked for text if the shape `Like` holds text.
pub struct AsTree<Own, Like = ()>(PhantomOf<(Own, Like)>);

impl<Ctx: Context, Dst, Own: Shape, Like: HasForm> Reads<Ctx, Dst> for AsTree<Own, Like>
where
    FromNode<Held, Own>: Rule<WithScope<Ctx, Alone>, Held, Dst>,
{
    type Needs = ();

    const ASK: Ask = if ReadsAs::<Own, from::Nothing>::VALUE || ReadsAs::<Own, from::Phantom>::VALUE
    {
        Ask::new(Sort::Nothing)
    } else {
        Ask::text_or_any::<Like>()
    };

    fn read<Callees: Calls<()>>(input: Input<'_>) -> Read<Dst> {
        unusual(input, FromNode::<Held, Own>::run::<CastError, NoLinks>)
    }
}

impl<Ctx: Context, Dst, Own, Abilities: AbilityList, Strategy> Reads<Ctx, Dst>
    for Foreign<Own, Abilities>
where
    <Abilities::ForeignSort as ForeignSort>::Builds: TargetKind<Cell<from::Node> = Strategy>,
    Via<Strategy, Admitted<Held>, Self>: Rule<WithScope<Ctx, Alone>, Held, Dst>,
    TextReader<Abilities>: FromText<Dst>,
{
    type Needs = ();

    const ASK: Ask = match Ask::text_or_any::<Self>() {
        Ask { sort: Sort::Any, .. }
            if <Abilities::ForeignSort as ForeignSort>::IsStructured::VALUE =>
        {
            Ask::new(Sort::Struct(None))
        }
        usual => usual,
    };

    fn read<Callees: Calls<()>>(input: Input<'_>) -> Read<Dst> {
        if let (Input::Text(text), true) =
            (&input, Self::HOLDS_TEXT && !SerdeComesFirst::<Abilities>::VALUE)
            && let Some(parsed) = TextReader::<Abilities>::from_text(text)
        {
            return parsed;
        }
        unusual(input, Via::<Strategy, Admitted<Held>, Self>::run::<CastError, NoLinks>)
    }
}

impl<Ctx: Context, M: Flag> Reads<Ctx, Flags<M>> for FlagSet<M>
where
    AsTree<Self>: Reads<Ctx, Flags<M>, Needs = ()>,
{
    type Needs = ();
    const ASK: Ask = Ask::new(Sort::Names);

    fn read<Callees: Calls<()>>(input: Input<'_>) -> Read<Flags<M>> {
        match input {
            Input::Absent => Outcome::Done(Flags::empty()),
            Input::Text(text) => from_text_by::<M, Ctx::Rules, CastError>(text),
            other => AsTree::<Self>::read::<NoLinks>(other),
        }
    }
}

read_by! {
    [Own] Nothing<Own> => AsTree<Self>;
    [Own] Phantom<Own> => AsTree<Self>;
    [Done, Failed] Either<Done, Failed> => AsTree<Self>;
    [D, Builds] Dynamic<D, Builds> => AsTree<Self>;
    [Own] Unbuilt<Own> => AsTree<Self>;
    [Own, Tag, Reading] Derived<Own, Tag, kind::Union, Reading, Open> => AsTree<Self>;

    [Own: Handwritten<Tag, Sources: HasChecks>, Tag, Kind, Reading, Build, Listed: Bool] Derived<Own, Tag, Kind, Reading, ByHand<Build>>
        => If<Listed, AsTree<Self>, If<<Own::Sources as HasChecks>::Any, AsTree<Self, Self>, Derived<Own, Tag, Kind, Reading, Build>>>
        where [Self: Shape, Dynamic<data::Tree>: IsListed<Self, Answer = Listed>];

    #[cfg(any(feature = "indexmap", feature = "smallvec"))]
    [Inner, Elements, Unique] crate::convert::containers::external::External<Inner, Elements, Unique> => Inner;
}

impl<Ctx, Dst: Validates<Tag>, Tag, Kind, Reading> Reads<Ctx, Dst>
    for Derived<Dst, Tag, Kind, Reading, Guarded>
where
    Derived<Dst, Tag, Kind, Reading, Open>: Reads<Ctx, Dst>,
{
    read_as!(<Derived<Dst, Tag, Kind, Reading, Open> as Reads<Ctx, Dst>> => Dst, |read| validated(read));
}

impl<Ctx, Dst: Allocates, Inner: Reads<Ctx, Dst::Content>, Reading, Builds> Reads<Ctx, Dst>
    for Pointer<Dst, Inner, Reading, Builds>
{
    read_as!(<Inner as Reads<Ctx, Dst::Content>> => Dst, |read| read.map(Dst::allocate));
}

impl<
    Ctx,
    Dst,
    Middle: Shape<Type = Value> + Reads<Ctx, Value>,
    Value,
    Own,
    Iterates,
    Collects,
    Field,
> Reads<Ctx, Dst> for Through<Middle, Own, Iterates, Collects, Field>
where
    Via<strategy::EnterVia, Written, Self>: Rule<Ctx, Value, Dst>,
{
    type Needs = Both<
        Middle::Needs,
        <Via<strategy::EnterVia, Written, Self> as Rule<Ctx, Value, Dst>>::Needs,
    >;

    const ASK: Ask = Middle::ASK;

    #[inline]
    fn read<Callees: Calls<Self::Needs>>(input: Input<'_>) -> Read<Dst> {
        Via::<strategy::EnterVia, Written, Self>::run::<CastError, part!(Callees, B)>(attempt!(
            Middle::read::<part!(Callees, A)>(input)
        ))
    }
}

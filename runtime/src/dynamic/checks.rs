//! The checks of `by_hand`, for a part of a dynamic value.

use super::form::FieldKind;
use super::node::{Admitted, Node, View};
use super::strict::Kind;
use super::typed;
use crate::convert::by_hand::checks::{AfterCheck, CallCheck, FindsCheck};
use crate::convert::derived::fields::Fields;
use crate::convert::derived::hooks::Hooks;
use crate::convert::derived::shape::{Derived, Linked, kind};
use crate::convert::enums::variants::Variants;
use crate::engine::prelude::*;
use crate::names::info::Style;
use crate::names::lookup;

/// The shape of a type with a check, without its gates.
pub trait CheckedShape {
    /// The kind of its field, if it is a struct that is read from its one field alone.
    const FIELD: Option<Kind> = None;
    /// Whether it is written as a list of that field.
    const IS_LISTED: bool = false;
    /// The names of its variants.
    const VARIANTS: &'static Info = &Info::NONE;
}

impl<T: Fields<Tag, Hints: Hints<T::Values, Shapes = Row>>, Row: Pattern<First: FieldKind>, Tag>
    CheckedShape for Derived<T, Tag, kind::Record>
{
    const FIELD: Option<Kind> = if Self::IS_LISTED || matches!(T::__INFO.style, Style::Newtype) {
        Row::First::KIND
    } else {
        None
    };
    const IS_LISTED: bool = T::__INFO.is_newtype();
}

impl<T: Fields<Tag, Hints: Hints<T::Values, Shapes = (Field,)>>, Field: FieldKind, Tag> CheckedShape
    for Derived<T, Tag, kind::Transparent>
{
    const FIELD: Option<Kind> = Field::KIND;
}

impl<T: Variants<Tag>, Tag> CheckedShape for Derived<T, Tag, kind::Fieldless> {
    const VARIANTS: &'static Info = T::INFO;
}

impl<T: Variants<Tag>, Tag> CheckedShape for Derived<T, Tag, kind::Enum> {
    const VARIANTS: &'static Info = T::INFO;
}

impl<T, Tag> CheckedShape for Derived<T, Tag, kind::Union> {}

/// The kind of the check in `List` that takes `node` for a type with the shape `Own`.
///
/// A check of the kind of the type's one field takes every value, since the rules would make that field of it.
/// The name that an enum is written as always reads back as its variant.
pub(crate) fn check_for<
    List: FindsCheck<from::Text> + FindsCheck<from::Number>,
    Own: CheckedShape,
>(
    node: &impl Node,
) -> Option<Kind> {
    let has = |kind: &Kind| match kind {
        Kind::Text => <List as FindsCheck<from::Text>>::Has::VALUE,
        Kind::Number => <List as FindsCheck<from::Number>>::Has::VALUE,
        _ => false,
    };
    match node.view() {
        View::Instance(_) => None,
        View::Atom(Atom::Text(name))
            if lookup::scan(Own::VARIANTS, name)
                .is_some_and(|at| Own::VARIANTS.texts[at] == name) =>
        {
            None
        }
        view => Some(view.kind()).filter(has).or(Own::FIELD.filter(has)),
    }
}

/// Reads a type with the shape `Own` by a check in `List`, or else by the rule `Plain`. `Owner` is that shape with its gates.
pub struct CheckOr<List, Own, Owner, Plain>(PhantomOf<(List, Own, Owner, Plain)>);

type Checking<List, Kind, N, Owner> = If<
    <List as FindsCheck<Kind>>::Has,
    CallCheck<List, Kind, Admitted<N>, Owner>,
    Via<strategy::Unreachable, (), ()>,
>;

rule! {
    impl[Ctx: Context, N: Node, Dst: Linked<Tag>, Tag, Sort, List, Owner: AfterCheck<Dst>, Plain] Rule<Ctx, N, Dst>
        for CheckOr<List, Derived<Dst, Tag, Sort>, Owner, Plain>
    where [
        Derived<Dst, Tag, Sort>: CheckedShape,
        List: FindsCheck<from::Text> + FindsCheck<from::Number>,
        Checking<List, from::Text, N, Owner>: Rule<Ctx, N, Dst, Needs = ()>,
        Checking<List, from::Number, N, Owner>: Rule<Ctx, N, Dst, Needs = ()>
    ] {
        use convert = Plain as Rule<Ctx, N, Dst>;

        fn run(mut node) {
            if const { typed::read::asks::<Ctx::Rules, N>() }
                && let Some(outcome) = typed::read::whole(&node, &Dst::add_hooks(Hooks::NONE))
            {
                return Owner::validate(outcome);
            }
            let Some(kind) = check_for::<List, Derived<Dst, Tag, Sort>>(&node) else {
                return convert(node);
            };
            if Derived::<Dst, Tag, Sort>::IS_LISTED
                && (matches!(node.view(), View::List(1))
                    || matches!(node.view(), View::Object(1, _)) && node.any_key(|key| key == "0"))
            {
                node = node.entries().next().unwrap_or_else(|| proved()).1;
            }
            match kind {
                Kind::Text => Checking::<List, from::Text, N, Owner>::run::<Errors, NoLinks>(node),
                _ => Checking::<List, from::Number, N, Owner>::run::<Errors, NoLinks>(node),
            }
        }
    }
}

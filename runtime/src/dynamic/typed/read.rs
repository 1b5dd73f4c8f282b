//! Reading a `Value` as its original would have converted.

use alloc::vec::Vec;
use core::any::type_name;

use crate::convert::derived::hooks::{Hooks, Made};
use crate::convert::derived::shape::{Derived, Linked, kind};
use crate::convert::interfaces::held;
use crate::convert::scalars::rules::{Character, Scalar};
use crate::dynamic::instances::reclaim;
use crate::dynamic::node::{Admitted, Name, Node};
use crate::engine::prelude::*;
use crate::rules::Exact;
use crate::value::{Origin, Value};

/// Whether the rule set `R` asks the node `N` for its origin.
pub(crate) const fn asks<R: Rules, N: Node>() -> bool {
    R::KeepsTypes::VALUE && N::Instances::VALUE
}

/// The origin of a node, if the rule set `R` asks for it.
#[inline]
pub(crate) fn origin<R: Rules, N: Node>(node: &N) -> Option<&Origin> {
    if const { asks::<R, N>() } { node.as_value()?.origin().map(|origin| &**origin) } else { None }
}

/// What the `by_hand` of the original makes of `value`, if it names the type `target`.
pub(crate) fn by_source(value: &Value, target: &str) -> Option<Made> {
    value.origin()?.layers().find_map(|layer| layer.by_hand?(value, target))
}

/// A `T` by the `by_hand` of either type, or the original itself if that is a `T`.
pub(crate) fn whole<T, N: Node, Errors: Report>(
    node: &N,
    hooks: &Hooks<T>,
) -> Option<Outcome<T, Errors>> {
    let (value, name) = (node.as_value()?, type_name::<T>());
    let made = match value.origin().and_then(|origin| origin.layer(name)) {
        // A patch sets the fields that it may set, and no others.
        Some(own) => Ok(own.copy().filter(|_| !node.is_patch())? as _),
        None => {
            hooks.by_hand.and_then(|call| call(value, name)).or_else(|| by_source(value, name))?
        }
    };
    Some(match made {
        Ok(made) => Outcome::Done(hooks.receive?(made)?),
        Err(error) => Outcome::fail(|| error),
    })
}

/// The scalar with the shape `Target` that the original converts to, where the data alone would give another.
pub(crate) fn scalar<Target: Scalar, R: Rules, Errors: Report>(
    value: &Value,
) -> Option<Outcome<Target::Type, Errors>> {
    let detail = &value.origin()?.detail;
    match by_source(value, type_name::<Target::Type>()) {
        Some(Err(error)) => return Some(Outcome::fail(|| error)),
        Some(Ok(made)) => {
            let atom = held::atom(&*made).or_else(|| made.downcast_ref().map(Character::atom))?;
            return Some(Target::convert::<Exact, Errors>(atom));
        }
        None => {}
    }
    Some(match (Target::IS_NUMBER, &detail.number, detail.text) {
        (true, Some(number), _) if detail.is_char => {
            Target::convert::<Exact, Errors>(Atom::Number(number.view()))
        }
        (true, Some(number), _) => Target::convert::<R, Errors>(Atom::Number(number.view())),
        (false, _, Some(text)) => Target::convert::<R, Errors>(Atom::Text(text)),
        _ => return None,
    })
}

/// Returns from a rule with the result of [`scalar`], if there is one.
macro_rules! by_origin {
    ($node:ident as $target:ty) => {
        if const { $crate::dynamic::typed::read::asks::<Ctx::Rules, N>() }
            && let Some(outcome) = $node
                .as_value()
                .and_then($crate::dynamic::typed::read::scalar::<$target, Ctx::Rules, Errors>)
        {
            return outcome;
        }
    };
}
pub(crate) use by_origin;

/// Whether the `by_hand` of the original names `T`.
#[inline]
pub(crate) fn is_by_hand<T, R: Rules, N: Node>(node: &N) -> bool {
    (const { asks::<R, N>() })
        && node.as_value().and_then(|value| by_source(value, type_name::<T>())).is_some()
}

/// Fails if the `by_hand` of the original names the container `T`. A container may borrow, so no `T` can be made here.
#[inline]
pub(crate) fn refuse_by_hand<T, R: Rules, N: Node, Errors: Report>(
    node: &N,
) -> Outcome<(), Errors> {
    if const { asks::<R, N>() } && is_by_hand::<T, R, N>(node) {
        return Outcome::fail(|| {
            failure!(
                WrongType,
                "`by_hand` does not reach {} from a Value: cast the Value to its own type first",
                TypeName::of::<T>()
            )
        });
    }
    Outcome::Done(())
}

/// The text of the variant or field in `target` that matches by this name.
pub(crate) fn text_for(target: &Info, matched: &str) -> Option<&'static str> {
    let mut own = (0..target.matched.len()).filter(|&at| !target.is_flattened(at));
    own.find(|&at| target.matched[at] == matched)
        .map(|at| target.texts[at])
        .or_else(|| target.flattened.iter().find_map(|(_, inner)| text_for(inner, matched)))
}

/// The name by which the field of `class` with this key matches.
fn matched_name(class: &Info, key: &str) -> Option<&'static str> {
    let mut own = (0..class.texts.len()).filter(|&at| !class.is_flattened(at));
    own.find(|&at| class.texts[at] == key)
        .map(|at| class.matched[at])
        .or_else(|| class.flattened.iter().find_map(|(_, inner)| matched_name(inner, key)))
}

/// The entries of an object that was made from a struct, under the keys of the matching fields of `target`.
pub(crate) fn renamed<N: Node>(node: N, target: &Info) -> Vec<(Name<N::Text>, N)> {
    let class = node.as_value().and_then(Value::as_object).and_then(|object| object.names());
    let Some(class) = class else { return node.entries().collect() };
    let rename = |(key, value): (Name<N::Text>, N)| {
        if let Some(text) = matched_name(class, &key.text()).and_then(|name| text_for(target, name))
        {
            return Some((Name::Fixed(text), value));
        }
        let is_taken =
            matched_name(target, &key.text()).is_some_and(|name| text_for(class, name).is_some());
        (!is_taken).then_some((key, value))
    };
    node.entries().filter_map(rename).collect()
}

/// Whether a node was made from a struct that is not the struct `T` with the names `wanted`, and does not flatten it.
pub(crate) fn is_of_other_class<T>(node: &impl Node, wanted: &Info) -> bool {
    fn extends(class: &Info, wanted: &Info) -> bool {
        class.name == wanted.name && class.declared == wanted.declared
            || class.flattened.iter().any(|(_, base)| extends(base, wanted))
    }
    let Some(value) = node.as_value().filter(|_| !wanted.name.is_empty()) else { return false };
    let Some(class) = value.as_object().and_then(|object| object.names()) else { return false };
    // Two modules may each have a struct of this name with these fields.
    let own = value.origin().and_then(|origin| origin.layers().last());
    let path = own.and_then(|origin| origin.name.split('<').next()).unwrap_or_default();
    let is_namesake = class.name == wanted.name
        && type_name::<T>().contains(class.name)
        && !type_name::<T>().contains(path);
    is_namesake || !extends(class, wanted)
}

rule! {
    impl[Ctx: Context, N: Node, O, T: Linked<Tag>, Tag, Read, Build] Rule<Ctx, N, T>
        for Via<strategy::Read, Admitted<N, O>, Derived<T, Tag, kind::Transparent, Read, Build>>
    {
        use read = Via<strategy::Enclose, Admitted<N, O>, Derived<T, Tag, kind::Transparent, Read, Build>>
            as Rule<Ctx, N, T>;

        #[cfg_attr(not(debug_assertions), inline(always))]
        fn run(node) {
            if const { asks::<Ctx::Rules, N>() && Errors::FALLIBLE } {
                return reclaim::<T, Ctx::Rules, N, Errors>(node, T::add_hooks(Hooks::NONE)).unwrap_or_else(read);
            }
            read(node)
        }
    }
}

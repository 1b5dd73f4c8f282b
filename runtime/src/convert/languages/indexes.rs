//! The values of a map as a list, and a list as a map by its indexes.

use alloc::{borrow::Cow, string::String, vec::Vec};

use super::keyed::{ByIndex, ToValues};
use crate::convert::containers::items::Items;
use crate::convert::containers::map::Map;
use crate::convert::containers::map::{Dictionary, Entries, build_map};
use crate::convert::containers::sequence::{AcceptsElements, ForElements, build};
use crate::convert::containers::storage::{Collection, Supply};
use crate::convert::containers::storage::{Sequence, Storage};
use crate::convert::foreign::rules::display;
use crate::convert::scalars::rules::Numeric;
use crate::dynamic::order::{self, By};
use crate::engine::prelude::*;

/// The text of a key of an object. A map with other keys is an array, and keeps its order.
fn property_name(key: Shown<'_>) -> String {
    match key {
        Shown::Atom(Atom::Text(text)) => text.into(),
        Shown::Atom(Atom::Bool(value)) => display(&value),
        Shown::Char(c) => c.into(),
        Shown::Display(key) => display(key),
        _ => String::new(),
    }
}

impl<
    Ctx: Context,
    Src: Entries,
    Dst: Collection,
    D,
    Key: Show<Src::Key>,
    Value: Shape,
    To,
    Element: Shape,
> Rule<Ctx, Src, Dst> for Via<ToValues, Map<D, Key, Value>, Sequence<To, Element>>
where
    To: Storage<Owned = Dst> + AcceptsElements<Ctx, D, No, No>,
    Route<Value, Element>: Rule<ForElements<Ctx, To>, Src::Value, Dst::Item>,
{
    type Needs =
        <Route<Value, Element> as Rule<ForElements<Ctx, To>, Src::Value, Dst::Item>>::Needs;

    fn run<Errors: Report, Callees: Calls<Self::Needs>>(source: Src) -> Outcome<Dst, Errors> {
        let mut entries: Vec<_> = source.into_iter().collect();
        if Ctx::Rules::SORTS {
            order::sort(&mut entries, By::Text, |(key, _)| {
                Cow::Owned(property_name(Key::show(key)))
            });
        }
        let values = entries.into_iter().map(|(_, value)| value);
        build::<To, Route<Value, Element>, Ctx, _, Errors, Callees>(Supply::new(values, false))
    }
}

rule! {
    impl[Ctx: Context, Src: Items, Dst: Dictionary, From, Element: Shape, Key: Shape, Value: Shape]
        Rule<Ctx, Src, Dst> for Via<ByIndex, Sequence<From, Element>, Map<Dst, Key, Value>>
    {
        use key = RouteFrom<Numeric<i64>, Key> as Rule<Ctx, i64, Dst::Key>;
        use value = Route<Element, Value> as Rule<Ctx, Src::Item, Dst::Value>;

        fn run(source) {
            build_map((0..).zip(source), false, Numeric::<i64>::show, key, value)
        }
    }
}

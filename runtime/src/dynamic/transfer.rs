//! From one dynamic value to another.

use alloc::string::String;

use super::containers::wrapped;
use super::languages::object_to_array;
use super::marks::keeps_keys;
use super::node::{Admitted, Dynamic, Node, Sort, View};
use super::strict::is_strict;
use crate::convert::containers::storage::duplicate;
use crate::engine::prelude::*;
use crate::value::{Array, Object, Value, sort_properties};

/// A dynamic type that a node can be copied to.
pub trait Transfer<N>: Sized {
    /// Whether that cannot fail.
    type IsSure: Bool;

    /// Copies it.
    fn transfer<Errors: Report>(node: N) -> Outcome<Self, Errors>;
}

impl<N: Node> Transfer<N> for Value {
    type IsSure = Yes;

    #[inline]
    fn transfer<Errors: Report>(node: N) -> Outcome<Self, Errors> {
        Outcome::Done(node.into_value())
    }
}

rule! {
    impl[Ctx: Context, N: Node, O, D: Transfer<N>] Rule<Ctx, N, D>
        for Via<strategy::Read, Admitted<N, O>, Dynamic<D>>
    where [D::IsSure: Permitted<Ctx, N, D>] {
        #[inline]
        fn run(node) {
            attempt!(keeps_keys(&node));
            D::transfer(node)
        }
    }
}

/// `Array` or `Object`.
pub trait Collects: Sized {
    /// Whether it is `Array`.
    const IS_ARRAY: bool;
    /// Makes it. A scalar only makes one if it `wraps`.
    fn collect<R: Rules, Errors: Report>(value: Value, wraps: bool) -> Outcome<Self, Errors>;
}

impl Collects for Array {
    const IS_ARRAY: bool = true;
    fn collect<R: Rules, Errors: Report>(value: Value, wraps: bool) -> Outcome<Self, Errors> {
        let mut array = match value {
            Value::Array(array) => array,
            Value::Object(object) => object_to_array::<R>(object),
            other if wraps => Self::from_iter(wrapped::<R, _>(other)),
            other => return Outcome::fail(|| other.view().unexpected(&"Array")),
        };
        if R::SORTS {
            sort_properties(array.values_mut());
        }
        Outcome::Done(array)
    }
}

impl Collects for Object {
    const IS_ARRAY: bool = false;
    fn collect<R: Rules, Errors: Report>(value: Value, wraps: bool) -> Outcome<Self, Errors> {
        let mut object = match value {
            Value::Object(object) => object,
            Value::Array(array) => {
                let mut object = Self::new();
                for (name, value) in Value::Array(array).entries() {
                    let name = String::from(name.text());
                    if Errors::FALLIBLE && R::KeepsApart::VALUE && object.get(&name).is_some() {
                        return Outcome::fail(|| duplicate(&Atom::Text(&name), "key"));
                    }
                    object.insert(name, value);
                }
                object
            }
            other if wraps => {
                Self::from_iter(wrapped::<R, _>(other).map(|only| (R::WRAPPER, only)))
            }
            other => return Outcome::fail(|| other.view().unexpected(&"Object")),
        };
        if R::SORTS {
            object.sort();
            sort_properties(object.values_mut());
        }
        Outcome::Done(object)
    }
}

rule! {
    impl[Ctx: Context, N: Node, O: Sort, D: Collects] Rule<Ctx, N, D>
        for Via<strategy::Read, Admitted<N, O>, Dynamic<D, to::Collection>>
    where [Or<MakesContainers<Ctx>, O::HasParts>: Permitted<Ctx, N, D>] {
        fn run(node) {
            let is_own = match node.view() {
                View::Object(..) => !D::IS_ARRAY,
                View::List(_) | View::Keyed(_) => D::IS_ARRAY,
                _ => false,
            };
            if is_strict::<Ctx::Rules>(&node) && !is_own {
                return Outcome::fail(|| node.view().unexpected(&TypeName::of::<D>()));
            }
            attempt!(keeps_keys(&node));
            D::collect::<Ctx::Rules, Errors>(
                node.into_value(),
                Or::<MakesContainers<Ctx>, O::HasParts>::VALUE,
            )
        }
    }
}

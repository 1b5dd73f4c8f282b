//! What a [`Value`] remembers of the type that it was made from, under the rule sets whose languages keep types.

use alloc::{boxed::Box, sync::Arc};
use core::any::Any;

use super::{Instance, Number, Value};
use crate::convert::derived::hooks::{ByHandFn, Shareable};
use crate::error::TypeName;

/// The type that a value was made from. A change to the value makes the value forget its origin.
pub struct Origin {
    /// The full name of the type. Generic types may borrow, so they have no `TypeId`.
    pub(crate) name: &'static str,
    /// A clone of the original, if its type allows one to be kept.
    pub(crate) original: Option<Original>,
    /// The `by_hand` conversions of the type.
    pub(crate) by_hand: Option<ByHandFn>,
    pub(crate) detail: Detail,
    /// The origin of the field of a transparent struct, or of the member of a union.
    pub(crate) inner: Option<Arc<Origin>>,
}

/// A value, and the function that clones it.
pub(crate) struct Original(pub(crate) Shareable, pub(crate) fn(&dyn Any) -> Option<Shareable>);

/// What a cast needs to know of the original, beyond the data that it was written as.
#[derive(Clone, Default)]
pub struct Detail {
    /// The number of a variant, of a flag set or of a `char`.
    pub(crate) number: Option<Number>,
    /// The text of a variant of a fieldless enum.
    pub(crate) text: Option<&'static str>,
    /// The name by which a variant matches the variants of other enums.
    pub(crate) variant: Option<&'static str>,
    /// The list that the original converts as, such as the members of a flag set.
    pub(crate) members: Option<Value>,
    /// Whether the original is a struct, which is never `None`, even where it is written as null.
    pub(crate) is_struct: bool,
    /// Whether the original is a `char`, whose number no rule set forces.
    pub(crate) is_char: bool,
}

impl Origin {
    /// The origin of a type that does not have the derive.
    pub(crate) fn new(name: &'static str, detail: Detail) -> Self {
        Self { name, original: None, by_hand: None, detail, inner: None }
    }

    /// This origin and those inside it, from the outside in.
    pub(crate) fn layers(&self) -> impl Iterator<Item = &Self> {
        core::iter::successors(Some(self), |origin| origin.inner.as_deref())
    }

    /// The layer of the type with this full name.
    pub(crate) fn layer(&self, name: &str) -> Option<&Self> {
        self.layers().find(|origin| origin.name == name)
    }

    /// A fresh clone of the original.
    pub(crate) fn copy(&self) -> Option<Box<dyn Any + Send + Sync>> {
        let Original(original, clone) = self.original.as_ref()?;
        clone(&**original)
    }
}

/// A scalar with its origin. A scalar has no room for one, so the two travel in an [`Instance`].
pub(super) struct Typed {
    pub(super) scalar: Value,
    origin: Arc<Origin>,
}

impl Value {
    /// The scalar, if this value is a scalar with an origin, and else this value itself.
    #[inline]
    pub(crate) fn untyped(&self) -> &Self {
        self.typed().map_or(self, |typed| &typed.scalar)
    }

    #[inline]
    fn typed(&self) -> Option<&Typed> {
        if let Self::Instance(instance) = self { instance.held.downcast_ref() } else { None }
    }

    pub(crate) fn origin(&self) -> Option<&Arc<Origin>> {
        match self {
            Self::Array(array) => array.origin(),
            Self::Object(object) => object.origin(),
            _ => self.typed().map(|typed| &typed.origin),
        }
    }

    /// This value with `origin` around the origin that it has.
    pub(crate) fn with_origin(mut self, mut origin: Origin) -> Self {
        if let Some(inner) = self.origin() {
            (origin.detail, origin.inner) = (inner.detail.clone(), Some(inner.clone()));
        }
        let (name, origin) = (TypeName(origin.name), Arc::new(origin));
        match &mut self {
            Self::Array(array) => array.set_origin(origin),
            Self::Object(object) => object.set_origin(origin),
            // An instance has its own type, and a second holder would keep it from being moved out.
            Self::Instance(instance) if !instance.held.is::<Typed>() => {}
            Self::Resource(_) => {}
            _ => {
                let typed = Typed { scalar: self.untyped().clone(), origin };
                return Self::Instance(Instance::shared(Arc::new(typed), name));
            }
        }
        self
    }
}

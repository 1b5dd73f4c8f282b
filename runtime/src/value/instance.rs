use alloc::{boxed::Box, sync::Arc};
use core::{any::Any, fmt};

use super::origin::Typed;
use crate::convert::derived::hooks::{Give, Held};
use crate::error::TypeName;
use crate::scalar::Atom;

/// A Rust value that a [`Value`](crate::Value) holds as it is.
///
/// Clones share the value, and are equal only to each other. A cast moves the value out of an
/// instance that is not shared, and otherwise clones it. A primitive or text converts as it would
/// outside the instance.
#[derive(Clone)]
pub struct Instance {
    pub(crate) held: Held,
    pub(crate) name: TypeName,
    /// The text of a `char`, which has none to lend.
    letter: Option<Box<str>>,
    /// Absent if the instance was made of a trait object.
    pub(crate) give: Option<Give>,
}

impl Instance {
    /// Holds `value`.
    pub fn new<T: Any + Send + Sync>(value: T) -> Self {
        let give: Give = |held| Some(Box::new(Arc::into_inner(held.downcast::<T>().ok()?)?));
        Self { give: Some(give), ..Self::shared(Arc::new(value), TypeName::of::<T>()) }
    }

    pub(crate) fn shared(held: Held, name: TypeName) -> Self {
        let letter = held.downcast_ref::<char>().map(|c| c.encode_utf8(&mut [0; 4]).into());
        Self { held, name, letter, give: None }
    }

    /// What it holds, if that is a primitive or text.
    pub(crate) fn atom(&self) -> Option<Atom<'_>> {
        if let Some(typed) = self.held.downcast_ref::<Typed>() {
            return typed.scalar.atom();
        }
        self.letter
            .as_deref()
            .map(Atom::Text)
            .or_else(|| crate::convert::interfaces::held::atom(&*self.held))
    }

    /// The value, if it is a `T`.
    pub fn downcast_ref<T: Any>(&self) -> Option<&T> {
        self.held.downcast_ref()
    }
}

impl PartialEq for Instance {
    fn eq(&self, other: &Self) -> bool {
        Arc::ptr_eq(&self.held, &other.held)
    }
}

impl Eq for Instance {}

impl fmt::Debug for Instance {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "instance of {}", self.name)
    }
}

/// PHP's handle to something outside the program, such as an open file.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Resource {
    id: i64,
}

impl Resource {
    /// The resource with this ID.
    pub const fn new(id: i64) -> Self {
        Self { id }
    }

    /// Its ID, which is also its number under [`Php`](crate::rules::Php).
    pub const fn id(self) -> i64 {
        self.id
    }
}

/// As PHP spells it: `Resource id #7`.
impl fmt::Display for Resource {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "Resource id #{}", self.id)
    }
}

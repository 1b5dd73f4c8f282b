use alloc::sync::Arc;
use core::{any::Any, fmt};

use crate::convert::hooks::Held;
use crate::error::TypeName;

/// A Rust value that a [`Value`](crate::Value) holds as it is.
///
/// Clones share the value, and are equal only to each other. A cast moves the value out of an
/// instance that is not shared, and otherwise clones it.
#[derive(Clone)]
pub struct Instance {
    pub(crate) held: Held,
    pub(crate) name: TypeName,
}

impl Instance {
    /// Holds `value`.
    pub fn new<T: Any + Send + Sync>(value: T) -> Self {
        Self { held: Arc::new(value), name: TypeName::of::<T>() }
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

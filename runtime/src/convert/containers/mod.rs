//! The types of std that hold others.

pub(crate) mod absence;
pub(crate) mod bulk;
pub(crate) mod items;
#[cfg(feature = "alloc")]
pub(crate) mod map;
pub(crate) mod option;
pub(crate) mod pointer;
pub(crate) mod preview;
pub(crate) mod sequence;
pub(crate) mod storage;
pub(crate) mod tuple;

#[cfg(any(feature = "indexmap", feature = "smallvec"))]
pub(crate) mod external;

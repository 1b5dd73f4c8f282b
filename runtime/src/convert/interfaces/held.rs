//! The primitives and texts that a `dyn Any` may hold.

use alloc::{borrow::Cow, boxed::Box, rc::Rc, string::String};
use core::{any::Any, num::NonZero};

use crate::convert::containers::option::{Null, Undefined};
use crate::number::Number;
use crate::scalar::Atom;

/// What `any` holds, if that is a scalar other than a `char`.
pub(crate) fn atom(any: &dyn Any) -> Option<Atom<'_>> {
    macro_rules! find {
        ($(|$held:pat_param| $atom:expr, in $($(#[$gate:meta])? $type:ty),*;)*) => {$($(
            $(#[$gate])?
            if let Some($held) = any.downcast_ref::<$type>() {
                return Some($atom);
            }
        )*)*};
    }
    find! {
        |text| Atom::Text(text), in String, &str, Box<str>, Cow<'static, str>, Rc<str>,
            #[cfg(target_has_atomic = "ptr")] alloc::sync::Arc<str>;
        |value| Atom::Bool(*value), in bool;
        |number| Atom::Number(number.view()), in
            i8, i16, i32, i64, i128, isize, u8, u16, u32, u64, u128, usize, f32, f64,
            NonZero<i8>, NonZero<i16>, NonZero<i32>, NonZero<i64>, NonZero<i128>, NonZero<isize>,
            NonZero<u8>, NonZero<u16>, NonZero<u32>, NonZero<u64>, NonZero<u128>, NonZero<usize>,
            #[cfg(feature = "bigint")] num_bigint::BigInt,
            #[cfg(feature = "decimal")] crate::number::Decimal;
        |_| Atom::Null, in Null;
        |_| Atom::Undefined, in Undefined;
    }
    None
}

//! The text of each compile error. For each reason and place there is a trait whose only job is to carry it.
//!
//! The compiler follows a failed bound with a note for every implementation on the way to it, which
//! here would be pages of internals. It starts that trail afresh at the bound of a generic
//! associated type, so each [`Demand`] is first made through one.
//!
//! A field prints as `qty` or as `Item::qty`, so a first line that names a field does not name its type too.

use super::blame::{Demand, Step, why};
use super::site::{Here, InField, InVariant, Top};

macro_rules! complaints {
    ($(
        #[$message:meta]
        [$($extra:ident),*] $why:ty, $place:ty => { $($bound:tt)* }
    )*) => {$(
        complaints!(@one #[$message] [$($extra),*] $why, $place, { $($bound)* } $($bound)*);
    )*};
    (@one #[$message:meta] [$($extra:ident),*] $why:ty, $place:ty, { $($bound:tt)* } $name:ident<$($parameter:ident),*>) => {
        #[doc = "Carries a message."]
        #[$message]
        pub trait $name<$($parameter),*>: Step<Src, Dst> {}

        #[diagnostic::do_not_recommend]
        impl<Op: Step<Src, Dst>, $($parameter),*> $name<$($parameter),*> for Op {}

        const _: () = {
            pub trait Demands {
                type $name<Op: $($bound)*, $($parameter),*>;
            }

            impl Demands for () {
                type $name<Op: $($bound)*, $($parameter),*> = ();
            }

            impl<Op, $($parameter,)* $($extra),*> Demand<$why, Here<$place>, Src, Dst> for Op
            where
                <() as Demands>::$name<Op, $($parameter),*>: Copy,
                Op: $($bound)*,
            {
            }
        };
    };
}

/// For reasons that have no wording of their own in a variant, and are worded there as `$other` is at `$place`.
macro_rules! in_variants {
    ($($why:ident as $other:ident at $place:ty;)*) => {$(
        impl<Op: Demand<why::$other, Here<$place>, Src, Dst>, Variant, Owner, Src, Dst>
            Demand<why::$why, Here<InVariant<Variant, Owner>>, Src, Dst> for Op
        {
        }
    )*};
}

mod failures;
mod names;
mod options;
mod pairs;

pub(crate) use self::pairs::Tries;

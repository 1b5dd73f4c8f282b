//! The `by_hand` conversions of a type, as a function that finds its pair at run time.

use alloc::{borrow::Cow, boxed::Box, string::String};
use core::any::{Any, type_name};

use crate::convert::by_hand::list::{HandPair, Handwritten};
use crate::convert::by_hand::rules::ByReference;
use crate::convert::derived::hooks::{ByHandFn, Hooks, Made};
use crate::convert::derived::shape::Derived;
use crate::convert::foreign::rules::{ByFrom, ByTryFrom};
use crate::engine::prelude::*;
use crate::number::{Num, Number, Policy};
use crate::value::{Origin, Value};

/// A list of the types that the `by_hand` of `Own` names: its sources if `Inward`, and else its targets.
pub trait HandCalls<Own, Inward> {
    /// As [`ByHandFn`].
    fn call(_source: &Value, _target: &str) -> Option<Made> {
        None
    }
}

impl<Own, Inward> HandCalls<Own, Inward> for () {}

impl<Own, Inward, Other, ByRef, CanFail, HasMessage, Rest, Src: Any, Dst: Any, Call, Op>
    HandCalls<Own, Inward> for (HandPair<Other, ByRef, CanFail, HasMessage>, Rest)
where
    Other: Shape,
    Inward: Bool<If<(Other::Type, Own), (Own, Other::Type)> = (Src, Dst)>,
    CanFail: Bool<If<ByTryFrom<HasMessage>, ByFrom> = Call>,
    ByRef: Bool<If<ByReference<Call>, Call> = Op>,
    Op: Step<Src, Dst>,
    Rest: HandCalls<Own, Inward>,
{
    fn call(source: &Value, target: &str) -> Option<Made> {
        // The derive lists the last entry first.
        Rest::call(source, target).or_else(|| {
            let source = (target == type_name::<Dst>()).then(|| original::<Src>(source))??;
            let made = source.and_then(|source| Op::step::<CastError>(source).into_result());
            Some(made.map(|made| Box::new(made) as _))
        })
    }
}

impl<T, Tag, Kind, Read, Build> Hooks<T>
where
    T: Castable<Shape = Derived<T, Tag, Kind, Read, Build>>,
    T: Handwritten<Tag, Sources: HandCalls<T, Yes>, Targets: HandCalls<T, No>>,
{
    /// Adds its `by_hand` conversions.
    #[inline]
    pub fn __by_hand(self) -> Self {
        let call: ByHandFn = |source, target| {
            T::Sources::call(source, target).or_else(|| T::Targets::call(source, target))
        };
        Self { by_hand: Some(call), ..self }
    }
}

/// The `Src` that `value` was made from, if it was made from one.
fn original<Src: Any>(value: &Value) -> Option<Result<Src, CastError>> {
    let mut slot: Option<Src> = None;
    match value.origin().and_then(|origin| origin.layer(type_name::<Src>())) {
        Some(origin) => match origin.copy().and_then(|copy| copy.downcast().ok()) {
            Some(copy) => slot = Some(*copy),
            None if origin.detail.is_char => fill(&mut slot, value),
            None => return Some(Err(not_kept(origin))),
        },
        None if value.origin().is_none_or(|origin| origin.detail.number.is_none()) => {
            fill(&mut slot, value)
        }
        None => {}
    }
    slot.map(Ok)
}

/// The failure of a cast that needs the original of a value, which the value could not keep.
#[cold]
pub(crate) fn not_kept(origin: &Origin) -> CastError {
    failure!(
        WrongType,
        "this cast needs the original {}, which a Value keeps only if the type is Clone, Send and Sync, and is not generic or deeply nested",
        TypeName(origin.name)
    )
}

/// Puts a scalar in `slot`, if `slot` is an `Option` of a type of the scalar's own kind that holds it.
fn fill(slot: &mut dyn Any, value: &Value) {
    macro_rules! fill {
        ($($($type:ty),*: $made:expr;)*) => {$($(
            if let Some(slot) = slot.downcast_mut::<Option<$type>>() {
                *slot = $made;
            }
        )*)*};
    }
    let is_char = value.origin().is_some_and(|origin| origin.detail.is_char);
    match value.atom() {
        Some(Atom::Text(text)) if is_char => {
            fill!(char: text.chars().next(););
        }
        Some(Atom::Text(text)) => {
            fill!(String, Box<str>: Some(text.into()); Cow<'static, str>: Some(String::from(text).into()););
        }
        Some(Atom::Bool(value)) => {
            fill!(bool: Some(value););
        }
        Some(Atom::Number(number @ (Num::Single(_) | Num::Double(_)))) => {
            fill!(f32, f64: Number::from_num(number, Policy::EXACT).ok(););
        }
        Some(Atom::Number(number)) => {
            fill!(i8, i16, i32, i64, i128, isize, u8, u16, u32, u64, u128, usize: Number::from_num(number, Policy::EXACT).ok(););
        }
        _ => {}
    }
}

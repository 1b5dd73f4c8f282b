//! The keys of an object, as the keys of a map.

use super::read::FromNode;
use crate::engine::prelude::*;
use crate::value::{Key, Value};

pub(crate) fn key_value(key: impl Into<Key>) -> Value {
    match key.into() {
        Key::Integer(key) => key.into(),
        Key::Text(key) => key.into(),
    }
}

/// The number or the boolean that `str::parse` makes of `text`.
pub(crate) fn spelt_scalar(text: &str) -> Option<Value> {
    let signed = text.parse::<i128>().map(Value::from);
    let whole = signed.or_else(|_| text.parse::<u128>().map(Value::from)).ok();
    whole.or_else(|| text.parse::<bool>().ok().map(Value::from))
}

/// Reads a key with the shape `KeyShape`. An object has only text for keys, so text gives every scalar under `Strict` too.
pub struct FromKey<KeyShape>(PhantomOf<KeyShape>);

rule! {
    impl[Ctx: Context, Dst, KeyShape: Shape] Rule<Ctx, Value, Dst> for FromKey<KeyShape> {
        use read = FromNode<Value, KeyShape> as Rule<Ctx, Value, Dst>;

        fn run(key) {
            if const { !Ctx::Rules::IS_STRICT } {
                return read(key);
            }
            let scalar = if let Value::Text(text) = &key { spelt_scalar(text) } else { None };
            match (read(key), scalar) {
                (Outcome::Failed(_), Some(scalar)) => read(scalar),
                (outcome, _) => outcome,
            }
        }
    }
}

//! The values that some format gives another meaning. None of this is generic over the format.

use alloc::vec::Vec;

use crate::dynamic::habits::Habits;
use crate::engine::prelude::*;
use crate::number::{Digits, Num};
use crate::serde::ask::{Ask, Sort};
use crate::serde::data::{Held, Numeral};
use crate::serde::input::{Input, Parts, Place};

/// The one key of the objects in which serde_json passes the digits of a number.
pub(super) const JSON_NUMBER: &[u8] = b"$serde_json::private::Number";
/// The one key of the objects in which toml passes a date.
pub(super) const TOML_DATE: &[u8] = b"$__toml_private_datetime";

fn put(place: &mut dyn Place, value: &Held) -> Pending {
    value.replay(|mut input| place.put(&mut input))
}

/// Hands `place` an object that starts with one of those keys. Anyone can write such a key, so the object may be just that.
pub(super) fn private_key(place: &mut dyn Place, entries: &mut dyn Parts) -> Pending {
    let object = match Held::hold(Input::Object(entries)) {
        Outcome::Done(object) => object,
        Outcome::Failed(error) => return Some(error),
    };
    if let Held::Object(all) = &object
        && let [(key, Held::Text(text))] = &all[..]
    {
        if key.as_bytes() == TOML_DATE {
            return place.put(&mut Input::Text(text));
        }
        if Digits::scan(text).is_some_and(|digits| digits.text.len() == text.len()) {
            return place.put(&mut Input::Numeral(&Numeral(text.clone())));
        }
    }
    put(place, &object)
}

/// Hands `place` a null, or a unit, for which `atom` is undefined.
#[inline]
pub(super) fn nothing(
    place: &mut dyn Place,
    atom: Atom<'_>,
    habits: &Habits,
) -> Result<Pending, &'static str> {
    if habits.has_empty_sections || habits.drops_names {
        return by_habit(place, atom, habits);
    }
    Ok(place.put(&mut Input::Null))
}

fn by_habit(
    place: &mut dyn Place,
    atom: Atom<'_>,
    habits: &Habits,
) -> Result<Pending, &'static str> {
    let Ask { sort, is_optional } = *place.ask();
    let is_empty = habits.has_empty_sections && !is_optional;
    Ok(match (sort, atom) {
        (Sort::Struct(_) | Sort::Map, _) if is_empty => put(place, &Held::Object(Vec::new())),
        (Sort::List, _) if is_empty => put(place, &Held::List(Vec::new())),
        (sort, Atom::Undefined) if habits.drops_names && !matches!(sort, Sort::Nothing) => {
            return Err(
                "the format has dropped this name, so castable cannot read it: write the name in quotes",
            );
        }
        _ => place.put(&mut Input::Null),
    })
}

/// Hands `place` some bytes, as a list of numbers. MessagePack writes an integer of 128 bits as bytes too.
pub(super) fn bytes(place: &mut dyn Place, bytes: &[u8], habits: &Habits) -> Pending {
    let number = |number| Held::Atom(Atom::Number(number));
    let value =
        match (place.ask().sort, <[u8; 16]>::try_from(bytes).ok().filter(|_| habits.has_positions))
        {
            (Sort::Wide { is_signed: true }, Some(all)) => {
                number(Num::Signed(i128::from_be_bytes(all)))
            }
            (Sort::Wide { is_signed: false }, Some(all)) => {
                number(Num::Unsigned(u128::from_be_bytes(all)))
            }
            _ => Held::List(bytes.iter().map(|&byte| number(Num::Signed(byte.into()))).collect()),
        };
    put(place, &value)
}

//! Two things that would be written under one key: a field, a part of a flattened field, or a tag.

use alloc::string::String;
use core::iter::Peekable;

use crate::dynamic::node::Sink;
use crate::engine::prelude::*;

const fn are_equal(one: &str, other: &str) -> bool {
    let (mut one, mut other) = (one.as_bytes(), other.as_bytes());
    if one.len() != other.len() {
        return false;
    }
    while let ([first, rest @ ..], [second, others @ ..]) = (one, other)
        && *first == *second
    {
        (one, other) = (rest, others);
    }
    one.is_empty()
}

/// How many fields of the record, or of those that are flattened into it, are written under `key`.
pub(crate) const fn count(info: &Info, key: &str) -> usize {
    let (mut found, mut at) = (0, 0);
    // The text of a flattened field is empty.
    while at < info.texts.len() && !key.is_empty() {
        found += are_equal(info.texts[at], key) as usize;
        at += 1;
    }
    at = 0;
    while at < info.flattened.len() {
        found += count(info.flattened[at].1, key);
        at += 1;
    }
    found
}

/// Whether a field that is flattened into `part` has the key of another field of `whole`.
pub(crate) const fn has_clash(whole: &Info, part: &Info) -> bool {
    let mut at = 0;
    while at < part.flattened.len() {
        let (inner, mut position) = (part.flattened[at].1, 0);
        while position < inner.texts.len() {
            if count(whole, inner.texts[position]) > 1 {
                return true;
            }
            position += 1;
        }
        if has_clash(whole, inner) {
            return true;
        }
        at += 1;
    }
    false
}

/// Stops the build of a cast that cannot fail, and so could not report the clash that its type has.
pub(crate) const fn refuse_clash(is_fallible: bool, has_clash: bool) {
    assert!(
        is_fallible || !has_clash,
        "a flattened field or a tag has the key of another field, so one of the two values would be lost; \
         `rename` one of them, or write `cast!(T(v))`, which fails unless the two are equal"
    );
}

/// Fails if a part of a flattened field would be lost among the written `fields` of a record.
pub(crate) fn check<D: Sink, Errors: Report>(
    info: &Info,
    fields: &[D],
    omitted: &[bool],
) -> Outcome<(), Errors> {
    let written = |position: usize, key: &str| match info.is_flattened(position) {
        _ if omitted.get(position) == Some(&true) => None,
        true => fields[position].part(key),
        false => (info.texts[position] == key).then(|| &fields[position]),
    };
    let mut lost = None;
    for &(position, inner) in info.flattened {
        fields[position].any_key(|key| {
            let own = written(position, key);
            let others = (0..fields.len()).filter(|&other| other != position);
            let mut others = others.filter_map(|other| written(other, key)).peekable();
            // An entry of a map would be read back as the field that its key spells.
            let is_hidden =
                Peekable::peek(&mut others).is_none() && info.takes(key) && !inner.takes(key);
            if own.is_some() && (is_hidden || others.any(|other| Some(other) != own)) {
                lost = Some(String::from(key));
            }
            lost.is_some()
        });
    }
    lost.map_or(Outcome::Done(()), |key| Outcome::fail(|| clash(&key)))
}

#[cold]
pub(crate) fn clash(key: &str) -> CastError {
    failure!(Duplicate, "two different values would be written under the key {}", Atom::Text(key))
        .inside(Segment::Property(key))
}

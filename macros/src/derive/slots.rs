//! What a target asks of a source: a slot for each name, with the uses that it has there.

use std::borrow::Cow;

use super::model::{Field, Names, Parameter, Record, plain};

pub(super) struct Slot<'a> {
    pub(super) names: Cow<'a, Names>,
    /// At least one. Those of parameters by reference come first, and at most one other.
    pub(super) uses: Vec<Use<'a>>,
}

/// A field of the target, or a parameter of its closure.
#[derive(Clone, Copy)]
pub(super) struct Use<'a> {
    pub(super) field: &'a Field<'a>,
    pub(super) parameter: Option<&'a Parameter>,
}

impl Use<'_> {
    pub(super) fn moves(self) -> bool {
        !self.parameter.is_some_and(|parameter| parameter.by_ref)
    }
}

impl Slot<'_> {
    /// The field with `no_patch` that uses it, if one does.
    pub(super) fn guard(&self) -> Option<&Field<'_>> {
        self.uses.iter().map(|used| used.field).find(|field| field.options.no_patch.is_some())
    }

    pub(super) fn is_locked(&self) -> bool {
        self.guard().is_some()
    }

    /// Whether a closure takes it.
    pub(super) fn is_input(&self) -> bool {
        self.uses.iter().any(|used| used.parameter.is_some())
    }

    pub(super) fn is_flattened(&self) -> bool {
        self.uses[0].field.is_merged()
    }
}

/// The slots of a record, in the order of their first use.
pub(super) fn slots<'a>(record: &'a Record<'a>) -> Vec<Slot<'a>> {
    let mut slots: Vec<Slot<'a>> = Vec::new();
    let computes = record.active().any(|field| field.closure().is_some());
    let mut add = |names: Cow<'a, Names>, used: Use<'a>| {
        let shares =
            |slot: &&mut Slot<'_>| !slot.is_flattened() && slot.names.wanted == names.wanted;
        let may_share = computes && !used.field.is_merged();
        match may_share.then(|| slots.iter_mut().find(shares)).flatten() {
            Some(slot) => {
                let borrowers = slot.uses.iter().take_while(|earlier| !earlier.moves()).count();
                slot.uses.insert(if used.moves() { slot.uses.len() } else { borrowers }, used);
            }
            None => slots.push(Slot { names, uses: vec![used] }),
        }
    };
    for field in record.active() {
        if field.closure().is_none() {
            add(Cow::Borrowed(&field.names), Use { field, parameter: None });
        }
        for parameter in &field.parameters {
            // A parameter that names a field of this record too is spelt as that field is.
            let namesake =
                record.active().find(|other| other.names.wanted == plain(&parameter.member));
            let names = namesake.map_or_else(
                || Cow::Owned(Names::of(&parameter.member, |name| Some(record.case?.field(name)))),
                |other| Cow::Borrowed(&other.names),
            );
            add(names, Use { field, parameter: Some(parameter) });
        }
    }
    slots
}

//! A tuple struct of one field, which is written as a list of one, and read from its bare value too.

use super::form::Form;
use super::node::{Node, View};
use super::read::is_nothing;
use crate::engine::context::MayRecurse;
use crate::engine::prelude::*;

/// Reads `node` as the struct's `fields` if that works, and else as the `bare` value of its field,
/// whose type has this `form`. A language may make a scalar the field.
///
/// Trying both at every level of a recursive type would take exponential time, so in one of those,
/// a list of one that may be either is the struct's fields.
pub(crate) fn read<Ctx: Context, N: Node, T, Errors: Report>(
    node: N,
    form: Form,
    fields: impl Fn(N) -> Outcome<T, Errors>,
    bare: impl Fn(N) -> Outcome<T, Errors>,
) -> Outcome<T, Errors> {
    let wraps_as_field =
        MakesContainers::<Ctx>::VALUE && Ctx::Rules::WRAPPER == "0" && !is_nothing(&node);
    let has_field = match node.view() {
        View::List(2..) if form == Form::Scalar => return fields(node),
        View::List(2..) | View::Instance(_) => return bare(node),
        View::List(length) => length == 1,
        View::Atom(_) | View::Resource(_) => wraps_as_field,
        _ => node.any_key(|key| key == "0"),
    };
    let may_be_bare = matches!(
        (node.view(), form),
        (_, Form::Mixed)
            | (View::List(_), Form::List)
            | (View::List(0) | View::Object(..) | View::Keyed(_), Form::Object)
            | (View::Atom(_) | View::Resource(_), _)
    );
    if !may_be_bare || has_field && MayRecurse::<Ctx>::VALUE {
        return fields(node);
    }
    // The failures to report are those of the reading that the value looks like.
    let looks_listed = has_field
        && (form != Form::List || matches!(node.first(), Some(View::List(_) | View::Instance(_))));
    match fields(node.clone()) {
        // The copy shares its instances, which the value itself can give up.
        Outcome::Failed(_) if looks_listed => match bare(node.clone()) {
            Outcome::Failed(_) => fields(node),
            done => done,
        },
        Outcome::Failed(_) => bare(node),
        done => done,
    }
}

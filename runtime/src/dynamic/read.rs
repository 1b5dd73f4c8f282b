//! From a dynamic value to scalars, `Option`, `Result` and flag sets.

use core::marker::PhantomData;

use super::absence::when_none;
use super::form::HasForm;
use super::habits::guessed;
use super::languages::{Wanted, reduce};
use super::marks::Fit;
use super::node::{Admitted, Name, Node, Sort, View};
use super::strict::{self, Kind, is_stored_as, is_strict};
use super::typed::read::{self as typed, by_origin};
use super::written;
use crate::convert::containers::option::{Either, Nothing, Optional, Phantom};
use crate::convert::containers::storage::at_index;
use crate::convert::flags::rules::{self as flag_rules, FlagSet};
use crate::convert::scalars::rules::{Boolean, Character, Classified, Numeric, Scalar};
use crate::convert::scalars::text::{Retext, Text, TextType};
use crate::engine::prelude::*;
use crate::flags::{Flag, Flags};
use crate::number::{Format, Num};
use crate::rules::Exact;
use crate::rules::definition::{InfallibleSources, Sources};
use crate::value::Value;

/// The conversion of a node to shape `G`.
pub(crate) type FromNode<N, G> = RouteFrom<Admitted<N>, G>;

/// Whether every value of this sort is among the sources that are `Safe` for a scalar.
type Always<Safe, O> = <Safe as Sources>::Include<<O as Sort>::Origin, No, No>;

#[inline(never)]
pub(super) fn scalar<G: Scalar, R: Rules, N: Node, Errors: Report>(
    node: N,
    wanted: Wanted,
) -> Outcome<G::Type, Errors> {
    #[inline(never)]
    fn reduced<G: Scalar, R: Rules, Errors: Report>(
        value: &Value,
        wanted: Wanted,
    ) -> Outcome<G::Type, Errors> {
        match reduce::<R>(value, wanted).as_ref().and_then(Value::atom) {
            Some(atom) => G::convert::<R, Errors>(atom),
            None => Outcome::fail(|| value.view().unexpected(&G::NAME)),
        }
    }
    if const { strict::may_be_strict::<R, N>() } {
        // A union first looks for a member that holds text as text, whatever the format.
        let is_spelt = R::IS_STRICT && node.marks().fit == Fit::Any && N::habits().is_text;
        if is_strict::<R>(&node) && !(is_spelt && node.view().kind() == Kind::Text) {
            return strictly::<G, N, Errors>(node.view(), wanted);
        }
    }
    match node.view() {
        view @ View::Atom(Atom::Number(_) | Atom::Bool(_))
            if matches!(wanted, Wanted::Text) && N::habits().guesses =>
        {
            Outcome::fail(|| guessed(view, &G::NAME))
        }
        View::Atom(Atom::Number(number)) if N::DECIMAL => {
            if let (Wanted::Text, Err(fault)) = (wanted, written::for_text::<R>(number)) {
                return Outcome::fail(|| fault.explain(&node.view(), &G::NAME));
            }
            G::convert::<R, Errors>(Atom::Number(written::seen::<R>(number)))
        }
        View::Atom(atom) => G::convert::<R, Errors>(atom),
        _ if const { R::Reduces::VALUE } => reduced::<G, R, Errors>(&node.into_value(), wanted),
        other => Outcome::fail(|| other.unexpected(&G::NAME)),
    }
}

/// Reads a scalar from a value of its own kind, or a number from the text that JSON holds it as.
fn strictly<G: Scalar, N: Node, Errors: Report>(
    view: View<'_>,
    wanted: Wanted,
) -> Outcome<G::Type, Errors> {
    if let (View::Atom(atom @ Atom::Text(text)), Wanted::Number(_), true) =
        (view, wanted, N::DECIMAL)
        && let Ok(number) = G::from_atom::<Exact>(atom)
        && is_stored_as(G::atom(&number), text)
    {
        return Outcome::Done(number);
    }
    match (view, wanted) {
        (View::Atom(atom @ Atom::Bool(_)), Wanted::Bool)
        | (View::Atom(atom @ Atom::Text(_)), Wanted::Text) => G::convert::<Exact, Errors>(atom),
        _ => Outcome::fail(|| view.unexpected(&G::NAME)),
    }
}

rule! {
    impl[Ctx: Context, N: Node, O: Sort, M: Classified] Rule<Ctx, N, M>
        for Via<strategy::Read, Admitted<N, O>, Numeric<M>>
    where [Always<M::Sources<Ctx::Rules>, O>: Permitted<Ctx, N, M>] {
        #[cfg_attr(not(debug_assertions), inline(always))]
        fn run(node) {
            by_origin!(node as Numeric<M>);
if let View::Atom(atom @ Atom::Number(number)) = node.view() {
                // A union first looks for a float that holds the number, and not just the nearest one.
                let is_precise = node.marks().fit != Fit::Any
                    && matches!(M::FORMAT, Format::Single | Format::Double);
                let converted = match N::DECIMAL && !is_precise {
                    true => written::convert::<M, Ctx::Rules>(number),
                    false => Numeric::<M>::from_atom::<Ctx::Rules>(atom),
                };
                return match converted {
                    Ok(number) => {
                        node.drop_scalar();
                        Outcome::Done(number)
                    }
                    Err(fault) => Outcome::fail(move || fault.explain(&node.view(), &M::NAME)),
                };
            }
            scalar::<Numeric<M>, Ctx::Rules, N, Errors>(node, Wanted::Number(M::FORMAT))
        }
    }

    impl[Ctx: Context, N: Node, O: Sort] Rule<Ctx, N, bool>
        for Via<strategy::Read, Admitted<N, O>, Boolean>
    where [Always<<Ctx::Rules as InfallibleSources>::Boolean, O>: Permitted<Ctx, N, bool>] {
        #[cfg_attr(not(debug_assertions), inline(always))]
        fn run(node) {
            by_origin!(node as Boolean);
if let View::Atom(Atom::Bool(value)) = node.view() {
                node.drop_scalar();
                return Outcome::Done(value);
            }
            scalar::<Boolean, Ctx::Rules, N, Errors>(node, Wanted::Bool)
        }
    }

    impl[Ctx: Context, N: Node, O] Rule<Ctx, N, char>
        for Via<strategy::Read, Admitted<N, O>, Character>
    where [No: Permitted<Ctx, N, char>] {
        #[inline]
        fn run(node) {
            by_origin!(node as Character);
attempt!(strict::demand::<Ctx::Rules, _>(&node, &[Kind::Text], TypeName("char")));
            scalar::<Character, Exact, N, Errors>(node, Wanted::Text)
        }
    }

    impl[Ctx: Context, N: Node, O: Sort, D: TextType] Rule<Ctx, N, D>
        for Via<strategy::Read, Admitted<N, O>, Text<D>>
    where [
        Retext: Demand<why::NotBorrowed, Ctx::Place, N::Text, D>,
        Always<D::Sources<Ctx::Rules>, O>: Permitted<Ctx, N, D>
    ] {
        #[cfg_attr(not(debug_assertions), inline(always))]
        fn run(node) {
            if const { D::Owns::VALUE } {
                by_origin!(node as Text<D>);
            }
match node.into_text() {
                Ok(text) => Retext::step(text),
                Err(node) => scalar::<Text<D>, Ctx::Rules, N, Errors>(node, Wanted::Text),
            }
        }
    }
}

/// A node's number, as the number of a variant or the bits of a flag set of type `T`.
#[inline]
pub(crate) fn code<N: Node, T, Errors: Report>(number: Num<'_>) -> Outcome<Num<'_>, Errors> {
    match if N::DECIMAL { written::whole(number) } else { Ok(number) } {
        Ok(number) => Outcome::Done(number),
        Err(fault) => Outcome::fail(|| fault.explain(&Atom::Number(number), &TypeName::of::<T>())),
    }
}

#[inline]
pub(crate) fn is_nothing(node: &impl Node) -> bool {
    matches!(node.view(), View::Atom(Atom::Null | Atom::Undefined))
}

rule! {
    impl[Ctx: Context, N: Node, O, Dst: Default] Rule<Ctx, N, Dst>
        for Via<strategy::Read, Admitted<N, O>, Nothing<Dst>>
    where [No: Permitted<Ctx, N, Dst>] {
        fn run(node) {
            if is_nothing(&node) {
                Outcome::Done(Dst::default())
            } else {
                Outcome::fail(|| node.view().unexpected(&TypeName::of::<Dst>()))
            }
        }
    }

    impl[Ctx, Src, SrcShape, X: ?Sized] Rule<Ctx, Src, PhantomData<X>>
        for Via<strategy::Read, SrcShape, Phantom<PhantomData<X>>>
    {
        fn run(_) {
            Outcome::Done(PhantomData)
        }
    }

    impl[Ctx: Context, N: Node, O, Y, DstShape: Shape + HasForm] Rule<Ctx, N, Option<Y>>
        for Via<strategy::Read, Admitted<N, O>, Optional<DstShape>>
    {
        use read = RouteFrom<Admitted<N, O>, DstShape> as Rule<Ctx, N, Y>;

        #[inline]
        fn run(node) {
            if const { typed::asks::<Ctx::Rules, N>() } {
                if NullDowncasts::<Ctx>::VALUE && typed::is_of_other_class::<Y>(&node, DstShape::NAMES) {
                    return Outcome::Done(None);
                }
                if is_nothing(&node) && typed::origin::<Ctx::Rules, N>(&node).is_some_and(|origin| origin.detail.is_struct) {
                    return read(node).map(Some);
                }
            }
when_none::<Ctx::Rules, DstShape>(node.view()).apply(|| read(node))
        }
    }
}

#[cold]
pub(crate) fn not_one_key(length: usize, expected: TypeName) -> CastError {
    failure!(
        WrongType,
        "an object with {length} keys does not convert to {expected}: expected one, naming the variant"
    )
}

/// The key and the value of an externally tagged enum.
pub(crate) fn tagged<N: Node, Errors: Report>(
    node: N,
    expected: TypeName,
) -> Outcome<(Name<N::Text>, N), Errors> {
    match node.view() {
        View::Object(1, _) | View::Keyed(1) => {
            Outcome::Done(node.entries().next().unwrap_or_else(|| proved()))
        }
        View::Object(length, _) => Outcome::fail(|| not_one_key(length, expected)),
        other => Outcome::fail(|| other.unexpected(&expected)),
    }
}

rule! {
    impl[Ctx: Context, N: Node, O, Y, YE, DstShape: Shape, GE: Shape] Rule<Ctx, N, Result<Y, YE>>
        for Via<strategy::Read, Admitted<N, O>, Either<DstShape, GE>>
    where [No: Permitted<Ctx, N, Result<Y, YE>>] {
        use ok = FromNode<N, DstShape> as Rule<Ctx, N, Y>;
        use err = FromNode<N, GE> as Rule<Ctx, N, YE>;

        fn run(node) {
            let (tag, payload) = attempt!(tagged(node, TypeName("Result")));
            let tag = tag.text();
            match &*tag {
                "Ok" => ok(payload).map(Ok),
                "Err" => err(payload).map(Err),
                other => {
                    return Outcome::fail(|| failure!(UnknownName, r#"{} is no variant of Result: expected one of "Ok", "Err""#,
                        Atom::Text(other)));
                }
            }
            .amend(|error| error.inside(Segment::Property(&tag)))
        }
    }

    impl[Ctx: Context, N: Node, O, M: Flag + Castable] Rule<Ctx, N, Flags<M>>
        for Via<strategy::Read, Admitted<N, O>, FlagSet<M>>
    where [No: Permitted<Ctx, N, Flags<M>>] {
        use read = FromNode<N, M::Shape> as Rule<Failing<Ctx>, N, M>;

        fn run(node) {
            attempt!(strict::demand::<Ctx::Rules, _>(
                &node,
                &[Kind::Text, Kind::List, Kind::Number],
                TypeName::of::<Flags<M>>()
            ));
            if const { typed::asks::<Ctx::Rules, N>() } && let Some(members) = node.members() {
                let members = members.values().map(read);
                let is_kept = |member: &Outcome<M, Errors>| !Filters::<Ctx>::VALUE || matches!(member, Outcome::Done(_));
                return flag_rules::unite(members.filter(is_kept));
            }
match node.view() {
                View::Atom(Atom::Null | Atom::Undefined) => Outcome::Done(Flags::empty()),
                View::Atom(Atom::Text(text)) => {
                    flag_rules::from_text_by::<M, Ctx::Rules, Errors>(text)
                }
                View::Atom(Atom::Number(number)) => flag_rules::from_number(
                    attempt!(code::<N, Flags<M>, Errors>(number)),
                    Filters::<Ctx>::VALUE,
                ),
                View::List(_) | View::Keyed(_) => flag_rules::unite(
                    node.values().enumerate().map(|(index, member)| at_index(read(member), index)),
                ),
                other => Outcome::fail(|| other.unexpected(&TypeName::of::<Flags<M>>())),
            }
        }
    }
}

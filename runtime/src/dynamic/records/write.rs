//! From a record or a tuple to a dynamic value.

use alloc::{string::String, vec::Vec};

use super::clashes::{self, has_clash, refuse_clash};
use super::keys::name_written;
use crate::convert::containers::tuple::Tuple;
use crate::convert::derived::fields::{Layout, Source};
use crate::convert::derived::hooks::Hooks;
use crate::convert::derived::shape::{Derived, Gate, Linked, kind};
use crate::convert::foreign::rules::display;
use crate::dynamic::node::{Dynamic, Sink};
use crate::dynamic::typed::write::WriteData;
use crate::engine::context::Entered;
use crate::engine::convert_row::Convert;
use crate::engine::labels::Label;
use crate::engine::prelude::*;
use crate::error::displayed;
use crate::names::info::Style;

/// The conversion of the record or tuple with shape `F` to a dynamic value.
pub struct WriteFields<F, IsStruct = No>(PhantomOf<(F, IsStruct)>);

type ToSinks<F, Src, Shapes, D> =
    Convert<<Shapes as Pattern>::Of<Dynamic<D>>, <<F as Source<Src>>::Layout as Layout>::Names>;

rule! {
    impl[
        Ctx: Context, Src, D: Sink, SrcShape: Source<Src, Shapes = Shapes>,
        Shapes: Pattern + Label<SrcShape::Values>, IsStruct: Bool,
    ] Rule<Ctx, Src, D> for WriteFields<SrcShape, IsStruct>
    {
        use write = ToSinks<SrcShape, Src, Shapes, D>
            as Rule<Entered<Ctx, SrcShape::Type, SrcShape::Type>, Shapes::Out, Shapes::Of<D>>;

        fn run(source) {
            let omitted: Vec<_> = match const { SrcShape::FIELDS.omits } {
                true => {
                    (0..Shapes::WIDTH).map(|position| SrcShape::omits(&source, position)).collect()
                }
                false => Vec::new(),
            };
            let row = write(Shapes::label(SrcShape::split(source)));
            let row = attempt!(row.amend(|error| name_written(error, SrcShape::FIELDS)));
            let mut fields = Vec::with_capacity(Shapes::WIDTH);
            Shapes::drain::<D>(row, &mut |field| fields.push(field));
            const { refuse_clash(Errors::FALLIBLE, has_clash(SrcShape::FIELDS, SrcShape::FIELDS)) };
            if const { Errors::FALLIBLE && !SrcShape::FIELDS.flattened.is_empty() } {
                attempt!(clashes::check(SrcShape::FIELDS, &fields, &omitted));
            }
            Outcome::Done(match SrcShape::FIELDS.style {
                Style::Named => D::record(SrcShape::FIELDS, fields, &omitted),
                // To a language, every struct is an object.
                _ if IsStruct::VALUE && D::Instances::VALUE && Reduces::<Ctx>::VALUE => {
                    D::record(SrcShape::FIELDS, fields, &omitted)
                }
                Style::Positional => D::list(fields),
                Style::Newtype | Style::Unit => fields.pop().unwrap_or_else(|| D::atom(Atom::Null)),
            })
        }
    }

    impl[Ctx, Src: Access<T>, D: Sink, T: Linked<Tag>, Tag, Read: Gate, Build: Gate]
        Rule<Ctx, Src, D>
        for Via<WriteData, Derived<T, Tag, kind::Record, Read, Build>, Dynamic<D>>
    {
        use write = WriteFields<Derived<T, Tag, kind::Record, Read, Build>, Yes>
            as Rule<Ctx, Src, D>;

        fn run(source) {
            // The struct is about to be taken apart, so its text has to be made now or never.
            let hook = T::add_hooks(Hooks::NONE).display.filter(|_| D::Instances::VALUE);
            let text = hook.map(|hook| display(&displayed(|f| hook(source.peek(), f))));
            let mut written = attempt!(write(source));
            if let Some(text) = text {
                written.remember_text(text);
            }
            Outcome::Done(written)
        }
    }
}

choose! {
    [Shapes, D] Via<strategy::Write, Tuple<Shapes>, Dynamic<D>> => WriteFields<Tuple<Shapes>>;
}

/// What a field adds to the object of its record.
pub(crate) enum Property<D> {
    /// The value of the field at this position.
    Own(usize, D),
    /// The parts of a flattened field, and the names of its type.
    Inherited(D, &'static Info),
}

/// What each of these fields adds, unless it is `omitted`.
#[inline]
pub(crate) fn properties<D>(
    info: &'static Info,
    fields: Vec<D>,
    omitted: &[bool],
) -> impl Iterator<Item = Property<D>> {
    let written = fields
        .into_iter()
        .enumerate()
        .filter(|&(position, _)| omitted.get(position) != Some(&true));
    written.map(|(position, field)| match info.flattened.iter().find(|&&(at, _)| at == position) {
        Some((_, inner)) => Property::Inherited(field, inner),
        None => Property::Own(position, field),
    })
}

/// Whether a record with the names `info` keeps a key of a flattened field with the names `inner`. An entry of a
/// map yields to a field of its name.
pub(crate) fn is_inherited(info: &Info, inner: &Info, key: &str) -> bool {
    !(inner.is_rest || inner.rest().is_some()) || inner.takes(key) || !info.takes(key)
}

/// The parts of a flattened field that [`is_inherited`] keeps.
pub(crate) fn inherited<D: Sink>(
    info: &'static Info,
    field: D,
    inner: &'static Info,
) -> impl Iterator<Item = (String, D)> {
    field
        .entries()
        .map(|(name, value)| (name.into_string(), value))
        .filter(move |(key, _)| is_inherited(info, inner, key))
}

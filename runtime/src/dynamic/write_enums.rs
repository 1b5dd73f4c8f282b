//! Enums to dynamic values, in each of serde's layouts.

use super::enums::{Enum, takes_tag};
use super::form::Payload;
use super::node::{Dynamic, Sink};
use super::records::clashes::refuse_clash;
use super::tags;
use super::typed::write::WriteData;
use crate::convert::derived::fields::Layout;
use crate::convert::derived::shape::{Derived, kind};
use crate::convert::enums::fieldless::atom_of;
use crate::convert::enums::matching::{Arm, Dispatch, Variant, VariantContext, visit};
use crate::convert::enums::variants::{Enumerated, Fallback, Variants, position};
use crate::dynamic::records::write::WriteFields;
use crate::engine::prelude::*;

rule! {
    impl[Ctx, Src: Access<T>, D: Sink, T: Variants<Tag>, Tag, Read, Build] Rule<Ctx, Src, D>
        for Via<WriteData, Derived<T, Tag, kind::Fieldless, Read, Build>, Dynamic<D>>
    {
        #[inline]
        fn run(source) {
            Outcome::Done(tags::bare(T::INFO, position(source.peek()), atom_of(source.peek())))
        }
    }
}

/// The [`Arm`]s that write the variants of `F`.
pub struct WriteArms<F>(PhantomOf<F>);

impl<
    SrcShape: Enumerated,
    Name,
    Own: Variant<SrcShape, Payload: Payload>,
    Ctx: Context,
    Src,
    D: Sink,
> Arm<Name, Own, Own, Ctx, Src, D> for WriteArms<SrcShape>
where
    WriteFields<Own::Payload>: Rule<VariantContext<Ctx, Name, SrcShape::Type>, Src, D>,
{
    type Needs = <WriteFields<Own::Payload> as Rule<
        VariantContext<Ctx, Name, SrcShape::Type>,
        Src,
        D,
    >>::Needs;

    #[inline]
    fn arm<Errors: Report, Callees: Calls<Self::Needs>>(source: Src) -> Errors::Result<D> {
        const { refuse_clash(Errors::FALLIBLE, takes_tag(SrcShape::INFO, Own::Payload::KEYS)) };
        let name = SrcShape::INFO.texts[Own::POSITION];
        // Under `#[cast(serde)]`, a variant whose one field is skipped has that style.
        if const {
            Own::IsUnit::VALUE
                || Own::Payload::KEYS.is_variant
                    && matches!(Own::Payload::KEYS.style, crate::names::info::Style::Unit)
        } {
            return Errors::ok(tags::bare(SrcShape::INFO, Own::POSITION, Atom::Text(name)));
        }
        Errors::result(tags::around(
            SrcShape::INFO,
            name,
            WriteFields::<Own::Payload>::run::<Errors, Callees>(source),
        ))
    }
}

impl<Ctx, Src: Access<T>, D: Sink, T: Variants<Tag>, Tag: Layout, Read, Build> Rule<Ctx, Src, D>
    for Via<WriteData, Derived<T, Tag, kind::Enum, Read, Build>, Dynamic<D>>
where
    Tag::Keys: Dispatch<WriteArms<Enum<T, Tag>>, T::Cases, T::Cases, Ctx, Src, D>,
{
    type Needs =
        <Tag::Keys as Dispatch<WriteArms<Enum<T, Tag>>, T::Cases, T::Cases, Ctx, Src, D>>::Needs;

    fn run<Errors: Report, Callees: Calls<Self::Needs>>(source: Src) -> Outcome<D, Errors> {
        if let Some(kept) = T::Other::kept(source.peek()) {
            return Outcome::Done(tags::bare(T::INFO, position(source.peek()), kept));
        }
        Errors::outcome(visit::<
            Enum<T, Tag>,
            WriteArms<Enum<T, Tag>>,
            T::Cases,
            Ctx,
            Src,
            D,
            Errors,
            Callees,
        >(source, 0))
    }
}

//! Filling a slot from a dynamic value.

use super::cast::{Converting, Feeds, Takes, feeds};
use super::options::{FieldOption, WithOption};
use super::shared::Shared;
use crate::dynamic::form::{Form, HasForm};
use crate::dynamic::node::{Admitted, Node};
use crate::dynamic::read::is_nothing;
use crate::dynamic::records::slots::{Group, Properties, Supplied};
use crate::engine::prelude::*;

impl<Opt: FieldOption, Inner: HasForm> HasForm for WithOption<Opt, Inner> {
    const FORM: Form = if Opt::IsFlat::VALUE { Form::Object } else { Inner::FORM };
    const HOLDS_TEXT: bool = Inner::HOLDS_TEXT;
}

impl<A, B> HasForm for Shared<A, B> {
    const FORM: Form = Form::Mixed;
}

/// Takes the value of a key that is there. If the field `Resets`, null counts as no value.
pub struct Present<Resets>(PhantomOf<Resets>);
/// Takes the keys of a flattened field.
pub enum Keys {}

impl<N: Node, Resets: Bool> Takes<N> for Present<Resets> {
    type Value = N;

    #[inline]
    fn take(node: N) -> Option<N> {
        (!(Resets::VALUE && is_nothing(&node))).then_some(node)
    }
}

impl<N: Node, Resets: Bool> Takes<Supplied<N>> for Present<Resets> {
    type Value = N;

    #[inline]
    fn take(entry: Supplied<N>) -> Option<N> {
        entry.into_value().and_then(<Self as Takes<N>>::take)
    }
}

impl<N: Node> Takes<Supplied<N>> for Keys {
    type Value = Properties<N>;

    #[inline]
    fn take(entry: Supplied<N>) -> Option<Properties<N>> {
        Some(entry.into_keys().unwrap_or_default())
    }
}

feeds! {
    [N, Sort] from::Node, Admitted<N, Sort> => Converting<Opt, Admitted<N, Sort>, Inner, Present<Opt::Resets>>;
    [N: Node] from::Entry, Supplied<N> => If<
        Opt::IsFlat,
        Converting<Opt, Group<N>, Inner, Keys>,
        If<
            Or<Opt::MayLack, Opt::Resets>,
            Converting<Opt, Admitted<N>, Inner, Present<Opt::Resets>>,
            Converting<Opt, Supplied<N>, Inner>,
        >,
    >;
}

rule! {
    impl[Ctx, N: Node, X, Y, A: Shape, B: Shape] Rule<Ctx, Supplied<N>, (X, Y)>
        for Via<strategy::ShareEntry, Supplied<N>, Shared<A, B>>
    {
        use first = RouteFrom<Supplied<N>, A> as Rule<Ctx, Supplied<N>, X>;
        use second = RouteFrom<Supplied<N>, B> as Rule<Ctx, Supplied<N>, Y>;

        fn run(entry) {
            let first = attempt!(first(entry.clone()));
            second(entry).map(|second| (first, second))
        }
    }
}

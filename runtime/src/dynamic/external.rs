//! The collections behind features: lists and objects in JSON, and instances in a `Value`.

use super::form::{Form, HasForm};
use super::instances::ReadForeign;
use super::node::{Admitted, Dynamic, Node, Sink};
use crate::convert::containers::external::External;
use crate::convert::foreign::abilities::{Abilities, Foreign, Ordinary, Unsupported, WithMessage};
use crate::engine::prelude::*;

/// What a probe finds of them without the feature.
type Found = Abilities<Ordinary, No, Yes, Unsupported, Unsupported, WithMessage>;

impl<Inner: HasForm, Elements, Unique> HasForm for External<Inner, Elements, Unique> {
    const FORM: Form = Inner::FORM;
}

choose! {
    [Inner: Shape, Elements, Unique, D: Sink] Via<strategy::Write, External<Inner, Elements, Unique>, Dynamic<D>>
        => If<D::Instances, Via<strategy::Write, Foreign<Inner::Type, Found>, Dynamic<D>>, Via<strategy::Write, Inner, Dynamic<D>>>;

    [N: Node, O, Inner, Elements, Unique] Via<strategy::Read, Admitted<N, O>, External<Inner, Elements, Unique>>
        => If<N::Instances, ReadForeign<Found>, Via<strategy::Read, Admitted<N, O>, Inner>>;
}

//! ShockScript's forced conversions of unions, enums and flag sets to its scalars.

use crate::convert::scalars::rules::{AsNumber, Boolean, Classified, Numeric, Scalar};
use crate::convert::scalars::text::{Text, TextType};
use crate::convert::unions::{Each, Holding, List, Search, United};
use crate::engine::context::Forces;
use crate::engine::prelude::*;
use crate::rules::definition::{FromPlain, Sources};
use crate::typelevel::symbol::SameMark;

/// The shape of a scalar target.
pub trait Forcible {
    /// Whether the language has it.
    type InLanguage: Bool;
}

impl<N: Classified> Forcible for Numeric<N> {
    type InLanguage = N::InShock;
}

impl Forcible for Boolean {
    type InLanguage = Yes;
}

impl<D: TextType> Forcible for Text<D> {
    type InLanguage = D::Owns;
}

/// Whether `N` is the number `M`, and no `NonZero` of it.
type IsSameNumber<N, M> = And<
    SameMark<<N as Classified>::Base, <M as Classified>::Base>,
    Not<<N as Classified>::NonZero>,
>;

/// A list of members, which may have the scalar with shape `G`.
pub trait HasScalar<G> {
    /// Whether it has.
    type Answer: Bool;
}

impl<M> HasScalar<Numeric<M>> for () {
    type Answer = No;
}

impl<M: Classified, X, F: AsNumber, Rest: HasScalar<Numeric<M>>> HasScalar<Numeric<M>>
    for (Holding<X, F>, Rest)
{
    type Answer = Or<And<Is<route::AnyNumber, F>, IsSameNumber<F::Number, M>>, Rest::Answer>;
}

impl<Members: Search<route::AnyBoolean>> HasScalar<Boolean> for Members {
    type Answer = Members::Exists;
}

impl<D, Members: Search<route::AnyText>> HasScalar<Text<D>> for Members {
    type Answer = Members::Exists;
}

/// A member of a union to a scalar.
pub enum ForceMember {}

/// A `char` in a union, which is forced as its text is.
pub enum ForceChar {}

rule! {
    impl[Ctx: Context, Src: Access<char>, SrcShape, DstShape: Scalar] Rule<Ctx, Src, DstShape::Type>
        for Via<ForceChar, SrcShape, DstShape>
    where [<DstShape::Sources<Ctx::Rules> as Sources>::Include<FromPlain, No, No>: Permitted<Ctx, char, DstShape::Type>] {
        fn run(source) {
            DstShape::convert::<Ctx::Rules, Errors>(Atom::Text(source.peek().encode_utf8(&mut [0; 4])))
        }
    }
}

type IsForced<Ctx, DstShape> = And<Forces<Ctx>, <DstShape as Forcible>::InLanguage>;
type IsOpaque<SrcShape> = Or<Is<route::AnyForeign, SrcShape>, Is<route::AnyInstance, SrcShape>>;

choose! {
    [SrcShape, DstShape: Forcible] Via<strategy::Force, SrcShape, DstShape>
        => Via<If<IsForced<Ctx, DstShape>, strategy::ThroughValue, strategy::Standard>, SrcShape, DstShape>;

    // The conversion to a member comes first in the language's table.
    [SrcShape: United, DstShape: Forcible] Via<strategy::ProjectOrForce, SrcShape, DstShape> => If<
        And<IsForced<Ctx, DstShape>, Not<<List<SrcShape> as HasScalar<DstShape>>::Answer>>,
        Each<List<SrcShape>, SrcShape, (ForceMember, DstShape)>,
        Via<If<Is<route::AnyText, DstShape>, strategy::ProjectText, strategy::Project>, SrcShape, DstShape>,
    > where [DstShape: Shape, List<SrcShape>: HasScalar<DstShape>];

    [SrcShape: Shape, DstShape: Shape] Via<ForceMember, SrcShape, DstShape>
        => If<
            ReadsAs<SrcShape, from::Character>,
            Via<ForceChar, SrcShape, DstShape>,
            If<IsOpaque<SrcShape>, Via<strategy::ThroughValue, SrcShape, DstShape>, Route<SrcShape, DstShape>>,
        >;
}

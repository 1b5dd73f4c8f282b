//! Between a variant that holds a struct and one that has the fields of that struct, as in protobuf's oneofs.

use crate::engine::prelude::*;

/// How the fields of a variant are laid out. As a source it `IsSingle` if it has the field `0` alone, and
/// `IsNamed` if it has no such field. As a target it `NeedsSingle` or `NeedsNames` if it cannot do without them.
pub struct Arrangement<IsSingle = No, NeedsSingle = No, IsNamed = No, NeedsNames = No>(
    PhantomOf<(IsSingle, NeedsSingle, IsNamed, NeedsNames)>,
);

/// The usual [`Arrangement`] of `V(T)`.
pub type OneField = Arrangement<Yes, Yes>;
/// The [`Arrangement`] of `V { a: T }`.
pub type NamedFields = Arrangement<No, No, Yes, Yes>;
/// The [`Arrangement`] of `V`.
pub type NoField = Arrangement<No, No, Yes>;

/// The [`Arrangement`] of a variant, whose counterpart has the arrangement `Other`.
pub trait Rearranged<Other> {
    /// The rule between the fields of the two variants, which have these shapes.
    type Rule<SrcShape, DstShape>;
}

impl<IsSingle: Bool, A, IsNamed: Bool, B, C, NeedsSingle: Bool, D, NeedsNames: Bool>
    Rearranged<Arrangement<C, NeedsSingle, D, NeedsNames>>
    for Arrangement<IsSingle, A, IsNamed, B>
{
    type Rule<SrcShape, DstShape> = If<
        And<IsSingle, NeedsNames>,
        Via<strategy::Peel, SrcShape, Loose<DstShape>>,
        If<
            And<IsNamed, NeedsSingle>,
            Via<strategy::Enclose, Loose<SrcShape>, DstShape>,
            Via<strategy::Records, SrcShape, DstShape>,
        >,
    >;
}

/// The fields of a variant, which have the shape `Fields`, as a struct on the other side sees them.
pub struct Loose<Fields>(PhantomOf<Fields>);

shape!([Fields: Shape] Loose<Fields> as Fields::Type, reads from::Loose, builds to::Loose, parts ());

choose! {
    [SrcShape, Fields] Via<strategy::ToLoose, SrcShape, Loose<Fields>> => Via<strategy::Records, SrcShape, Fields>;
    [Fields, DstShape] Via<strategy::FromLoose, Loose<Fields>, DstShape> => Via<strategy::Records, Fields, DstShape>;
}

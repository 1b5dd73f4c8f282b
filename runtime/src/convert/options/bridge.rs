//! `from(P)`, `into(P)` and their fallible kin, for a `P` that may lack the derive.
//!
//! The derive cannot tell whether `P` is `Castable`, yet code that reads `P`'s fields must compile
//! either way. So it is written against a [`View`](Bridge::View): `P` itself if that is foreign,
//! and otherwise a mirror with the right names, whose fields are all [`Never`].
//! [`probed`](super::probed) converts those fields.

use core::{marker::PhantomData, ops::Deref};

use super::crossing::Crossing;
use crate::convert::derived::fields::Target;
use crate::convert::derived::shape::{Derived, kind};
use crate::convert::enums::variants::{Enumerated, Fallback, Other};
use crate::engine::blame::unexplained;
use crate::engine::context::{Cx, Mode};
use crate::engine::prelude::*;
use crate::engine::site::{Silent, Top, Tracked, Typed};
use crate::rules::Exact;
use crate::typelevel::logic::Truth;

/// The type of a mirror's fields, which has no values and converts to and from anything.
pub enum Never {}

#[diagnostic::do_not_recommend]
impl Castable for Never {
    type Shape = Unbuilt<Self>;
}

/// The shape of a type that no cast will ever meet at run time: [`Never`], or one whose derive has
/// failed. Every cast from or to it compiles, so that the derive's error stands alone.
pub struct Unbuilt<T>(PhantomOf<T>);

shape!([T] Unbuilt<T> as T, reads from::Never, builds to::Never, parts ());

impl<Src, T> Show<Src> for Unbuilt<T> {}

rule! {
    impl[Ctx, Src, Dst, SrcShape, DstShape] Rule<Ctx, Src, Dst>
        for Via<strategy::Unreachable, SrcShape, DstShape>
    {
        fn run(_) {
            proved()
        }
    }
}

/// Chooses the type that generated code reads. It branches on whether `P` is `Castable`.
pub trait Bridge<P: ?Sized, Mirror> {
    /// What the generated code takes `P` for.
    type View;
}

impl<P: ?Sized, Mirror> Bridge<P, Mirror> for Truth<true> {
    type View = Mirror;
}

impl<P, Mirror> Bridge<P, Mirror> for Truth<false> {
    type View = P;
}

/// What the derive says of an impl: its mode, whether it is `Inward`, whether its source is a `Borrowed` value of
/// the type, and the `Field` of a `Crossing`.
pub struct Impl<M, Inward, Borrowed, Field>(PhantomOf<(M, Inward, Borrowed, Field)>);

/// The context of an impl in the mode `M`, at `Site`.
pub(super) type At<M, Site> = Cx<M, Exact, Site>;

/// `Src` converts to this type in the [`Impl`] that `How` describes.
pub trait Crosses<How, Src, Where = Silent>: Sized {
    /// Converts.
    fn cross<Errors: Report>(source: Src) -> Outcome<Self, Errors>;
}

/// The shape of the source of an impl, without the reference to a `Borrowed` value of the type.
pub trait Operand<Borrowed> {
    /// That shape.
    type Shape;
}

impl<Src: Castable> Operand<No> for Src {
    type Shape = Src::Shape;
}

impl<Own: Castable> Operand<Yes> for &Own {
    type Shape = Own::Shape;
}

impl<M: Mode, Inward, Borrowed, Field, Src: Operand<Borrowed>, Dst: Castable, Chosen, Where>
    Crosses<Impl<M, Inward, Borrowed, Field>, Src, Where> for Dst
where
    Src::Shape: Crossing<Dst::Shape, Inward, Field, M::Fallible, Borrowed, Rule = Chosen>,
    Chosen: Rule<At<M, Where>, Src, Dst>,
{
    #[inline]
    fn cross<Errors: Report>(source: Src) -> Outcome<Dst, Errors> {
        Chosen::run::<Errors, NoLinks>(source)
    }
}

/// It branches on whether `P` is `Castable`. If so, the rules convert `Src` to `Dst` in the [`Impl`] `How`, and otherwise
/// generated code does, which sees the two as `SeenSrc` and `SeenDst`.
pub trait Cross<How, Src, Dst, SeenSrc, SeenDst, Where> {
    /// Converts.
    fn cross<Errors: Report>(
        source: Src,
        generated: impl FnOnce(SeenSrc) -> Outcome<SeenDst, Errors>,
    ) -> Outcome<Dst, Errors>;
}

impl<How, Src, Dst, Where> Cross<How, Src, Dst, Src, Dst, Where> for Truth<false> {
    #[inline]
    fn cross<Errors: Report>(
        source: Src,
        generated: impl FnOnce(Src) -> Outcome<Dst, Errors>,
    ) -> Outcome<Dst, Errors> {
        generated(source)
    }
}

impl<How, Src, Dst: Crosses<How, Src, Where>, SeenSrc, SeenDst, Where>
    Cross<How, Src, Dst, SeenSrc, SeenDst, Where> for Truth<true>
{
    #[inline]
    fn cross<Errors: Report>(
        source: Src,
        _: impl FnOnce(SeenSrc) -> Outcome<SeenDst, Errors>,
    ) -> Outcome<Dst, Errors> {
        Dst::cross(source)
    }
}

/// The body of an impl, with the arguments of `Cross` in a tuple.
///
/// As with a cast, its method exists only if the impl compiles. Otherwise the compiler goes on to that of
/// `Explained`, which makes the proof again with the place tracked. So impls that compile share their code.
pub struct Body<Arguments>(Explained<Arguments>);

/// The methods that fail to compile, each with the right message.
pub struct Explained<Arguments>(pub(super) PhantomOf<Arguments>);

/// The site of an impl from `Src` to `Dst` that does not compile.
pub(super) type Located<Src, Dst> = Tracked<Top, Typed<Src>, Dst>;

impl<Arguments> Body<Arguments> {
    /// The only value.
    pub const NEW: Self = Self(Explained(PhantomData));
}

impl<Arguments> Deref for Body<Arguments> {
    type Target = Explained<Arguments>;

    fn deref(&self) -> &Self::Target {
        &self.0
    }
}

impl<IsCastable: Cross<How, Src, Dst, SeenSrc, SeenDst, Silent>, How, Src, Dst, SeenSrc, SeenDst>
    Body<(IsCastable, How, Src, Dst, SeenSrc, SeenDst)>
{
    /// Converts, to what the form with these `Errors` gives.
    #[inline]
    pub fn cross<Errors: Report>(
        self,
        source: Src,
        generated: impl FnOnce(SeenSrc) -> Outcome<SeenDst, Errors>,
    ) -> Errors::Result<Dst> {
        Errors::result(IsCastable::cross(source, generated))
    }
}

impl<IsCastable, How, Src, Dst, SeenSrc, SeenDst>
    Explained<(IsCastable, How, Src, Dst, SeenSrc, SeenDst)>
{
    /// Fails to compile.
    pub fn cross<Errors: Report>(
        &self,
        _: Src,
        _: impl FnOnce(SeenSrc) -> Outcome<SeenDst, Errors>,
    ) -> Errors::Result<Dst>
    where
        IsCastable: Cross<How, Src, Dst, SeenSrc, SeenDst, Located<Src, Dst>>,
    {
        unexplained::<Self>()
    }
}

/// The type that `error = ...` names.
#[diagnostic::on_unimplemented(
    message = "`{Self}` cannot be the `error`, since it lacks `From<CastError>`",
    label = "the derive makes this error from a `CastError`",
    note = "write `impl From<castable::CastError> for {Self}`, or with thiserror a variant that has `#[from]`"
)]
pub trait OwnError: From<CastError> {}

#[diagnostic::do_not_recommend]
impl<Error: From<CastError>> OwnError for Error {}

/// Gives the result of an impl the user's own error type.
#[inline]
pub fn own_error<Error: OwnError, T>(result: Result<T, CastError>) -> Result<T, Error> {
    result.map_err(Error::from)
}

/// A record or variant of `T` with this tag, as a shape.
pub type Payload<T, Tag> = Derived<T, Tag, kind::Record>;

/// Builds the struct with the shape `Own` from its one field.
#[inline]
pub fn wrap<Own: Target<Values = (Field,)>, Field, Errors: Report>(
    field: Field,
) -> Outcome<Own::Type, Errors> {
    Own::join((field,))
}

/// Puts a variant's name in front of the paths of its failures.
#[inline]
pub fn in_variant<T, Errors: Report>(
    outcome: Outcome<T, Errors>,
    name: &'static str,
) -> Outcome<T, Errors> {
    outcome.amend(|error| error.inside(Segment::Field(name)))
}

/// What becomes of a variant of `P` that the enum with shape `G` lacks.
pub fn unlisted<P, G: Enumerated, Errors: Report>() -> Outcome<G::Type, Errors> {
    match G::INFO.other.and_then(|_| Other::<G>::keep(Atom::Null)) {
        Some(other) => Outcome::Done(other),
        None => Outcome::fail(|| {
            failure!(
                UnknownName,
                "this {} is no variant of {}: expected {}",
                TypeName::of::<P>(),
                G::INFO.name,
                G::INFO.accepted()
            )
        }),
    }
}

//! Numbers, `bool` and `char`, to each other and to and from text.

use super::rules::{Boolean, Character, Classified, HoldsAll, Numeric, Scalar};
use super::text::{Text, TextType};
use crate::engine::prelude::*;
use crate::number::{Fault, Mask};
use crate::rules::Exact;

/// Whether a conversion between two scalar shapes exists, and how it is done.
pub trait Pair<G: Scalar>: Scalar {
    /// Whether it exists.
    type Exists: Bool;
    /// Whether it gives what an owned target of this kind needs.
    type Fills: Bool;
    /// Whether [`Pair::quick`] is implemented.
    const QUICK: bool = false;

    /// Converts.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn cast<R: Rules, Errors: Report>(value: &Self::Type) -> Outcome<G::Type, Errors> {
        G::convert::<R, Errors>(Self::atom(value))
    }

    /// Converts with no branch. The result is right if the mask beside it is clear.
    fn quick<R: Rules>(_: &Self::Type) -> (G::Type, Mask) {
        crate::error::proved()
    }

    /// Converts with no branch, in the way that is quickest in a vector register.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn quick_among_many<R: Rules>(value: &Self::Type) -> (G::Type, Mask) {
        Self::quick::<R>(value)
    }
}

impl<N: Classified, M: Classified> Pair<Numeric<M>> for Numeric<N> {
    type Exists = Yes;
    type Fills = Yes;
    const QUICK: bool = N::QUICK && M::QUICK;

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn cast<R: Rules, Errors: Report>(value: &N) -> Outcome<M, Errors> {
        let given = value.view();
        if !<Self as Pair<Numeric<M>>>::QUICK {
            return Numeric::<M>::convert::<R, Errors>(Atom::Number(given));
        }
        // A mask is one comparison. Why it is not zero is only worked out if someone asks.
        match <Self as Pair<Numeric<M>>>::quick::<R>(value) {
            (number, mask) if mask.is_clear() || !Errors::FALLIBLE => Outcome::Done(number),
            _ => Outcome::fail(move || {
                let atom = Atom::Number(given.known_as(N::FORMAT));
                let fault = Numeric::<M>::from_atom::<R>(atom).err();
                fault.unwrap_or(Fault::OutOfRange).explain(&atom.excerpt(), &M::NAME)
            }),
        }
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn quick<R: Rules>(value: &N) -> (M, Mask) {
        M::quick(R::number(Atom::Number(value.view()), M::FORMAT), N::FORMAT)
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn quick_among_many<R: Rules>(value: &N) -> (M, Mask) {
        let (reading, policy) = R::number(Atom::Number(value.view()), M::FORMAT);
        let packed = crate::number::packed((reading, policy), N::FORMAT, M::FORMAT);
        (M::quick((packed, policy), N::FORMAT).0, M::quick((reading, policy), N::FORMAT).1)
    }
}

macro_rules! pairs {
    ($([$($generics:tt)*] $from:ty => $to:ty, exists $exists:ty, fills $fills:ty;)*) => {$(
        impl<$($generics)*> Pair<$to> for $from {
            type Exists = $exists;
            type Fills = $fills;
        }
    )*};
}

pairs! {
    [N: Classified] Numeric<N> => Boolean, exists Yes, fills Yes;
    [N: Classified] Numeric<N> => Character, exists N::Whole, fills Yes;
    [N: Classified, D: TextType] Numeric<N> => Text<D>, exists Yes, fills D::Owns;
    [N: Classified] Boolean => Numeric<N>, exists Yes, fills Yes;
    [] Boolean => Boolean, exists Yes, fills Yes;
    [D: TextType] Boolean => Text<D>, exists Yes, fills Yes;
    [] Character => Character, exists Yes, fills Yes;
    [N: Classified, D: TextType] Text<D> => Numeric<N>, exists Yes, fills Yes;
    [D: TextType] Text<D> => Boolean, exists Yes, fills Yes;
    [D: TextType] Text<D> => Character, exists Yes, fills Yes;
}

/// A `char` is no number to any rule set but `Exact`.
impl<N: Classified> Pair<Numeric<N>> for Character {
    type Exists = N::Whole;
    type Fills = Yes;

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn cast<R: Rules, Errors: Report>(value: &char) -> Outcome<N, Errors> {
        Numeric::<N>::convert::<Exact, Errors>(Self::atom(value))
    }
}

impl<D: TextType> Pair<Text<D>> for Character {
    type Exists = Yes;
    type Fills = D::Owns;

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn cast<R: Rules, Errors: Report>(value: &char) -> Outcome<D, Errors> {
        Text::<D>::convert::<Exact, Errors>(Atom::Text(value.encode_utf8(&mut [0; 4])))
    }
}

impl<Ctx: Context, Src, Dst, SrcShape, DstShape> Rule<Ctx, Src, Dst>
    for Via<strategy::Scalars, SrcShape, DstShape>
where
    SrcShape: Pair<DstShape>,
    DstShape: Scalar<Type = Dst> + HoldsAll<SrcShape>,
    Src: Access<SrcShape::Type>,
    SrcShape::Exists: Demand<why::NoRule, Ctx::Place, SrcShape::Type, Dst>,
    SrcShape::Fills: Demand<why::NotBorrowed, Ctx::Place, SrcShape::Type, Dst>,
    Or<DstShape::Under<Ctx::Rules>, Not<SrcShape::Exists>>: Permitted<
            Ctx,
            SrcShape::Type,
            Dst,
            If<DstShape::Under<crate::rules::Saturating>, why::Lossy, why::CanFail>,
        >,
{
    type Needs = ();

    const QUICK: bool = SrcShape::QUICK;
    const TOTAL: bool = DstShape::Under::<Ctx::Rules>::VALUE;
    const SCREENS: bool = SrcShape::QUICK || DstShape::Under::<Ctx::Rules>::VALUE;

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn passes(source: &Src) -> bool {
        (const { DstShape::Under::<Ctx::Rules>::VALUE || !SrcShape::QUICK })
            || SrcShape::quick::<Ctx::Rules>(source.peek()).1.is_clear()
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn run<Errors: Report, Callees: Calls<Self::Needs>>(source: Src) -> Outcome<Dst, Errors> {
        SrcShape::cast::<Ctx::Rules, Errors>(source.peek())
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn quick(source: &Src) -> (Dst, Mask) {
        SrcShape::quick_among_many::<Ctx::Rules>(source.peek())
    }
}

//! From a [`Verdict`] to a value of the target, and the calls that `cast!` makes for a constant:
//!
//! ```text
//! const {
//!     let judged = Case(Probe::<T, R>::TARGET, constant, "as written").judge();
//!     judged.wrap(judged.builder().__castable_build(judged.verdict()), source)
//! }.coerce()
//! ```

use core::{marker::PhantomData, mem::ManuallyDrop, num::NonZero};

use super::judge::{Kind, Link, Spec, Verdict, judge, value};
use super::read::{Constant, Known, KnownNumber, Unknown};
use crate::call::Call;
use crate::convert::derived::shape::{Derived, kind};
use crate::convert::foreign::probe::Probe;
use crate::convert::scalars::rules::{Classified, Numeric};
use crate::convert::unions::{Holding, Member, Members};
use crate::engine::prelude::*;
use crate::flags::{Flag, Flags, flags_from_bits};
use crate::number::{Num, Number, Policy};

/// A type that a `const fn` can make.
pub trait Buildable {
    /// Something with a method `__castable_build`.
    type Builder;
    /// The builder.
    const BUILDER: Self::Builder;
    /// What the type holds.
    const SPEC: Spec;
}

/// Builds a `T`. `Detail` lets several types of one family have a builder each.
pub struct Builder<T, Detail = ()>(PhantomOf<(T, Detail)>);

macro_rules! builders {
    ($($target:ty, $name:expr, $kind:expr, |$verdict:ident| $built:expr;)*) => {$(
        impl Buildable for $target {
            type Builder = Builder<Self>;
            const BUILDER: Builder<Self> = Builder(PhantomData);
            const SPEC: Spec = Spec::new($name, $kind);
        }

        impl Builder<$target> {
            /// Builds it.
            pub const fn __castable_build(&self, $verdict: Verdict) -> $target {
                $built
            }
        }
    )*};
}

const fn number<N: Classified>() -> Kind {
    Kind::Number { format: N::FORMAT, non_zero: N::NonZero::VALUE }
}

builders! {
    bool, "bool", Kind::Bool, |verdict| verdict.bits != 0;
    char, "char", Kind::Char, |verdict| match char::from_u32(verdict.bits as u32) { Some(c) => c, None => '\0' };
    f32, "f32", number::<f32>(), |verdict| verdict.float as f32;
    f64, "f64", number::<f64>(), |verdict| verdict.float;
}

impl Buildable for &str {
    type Builder = Builder<&'static str>;
    const BUILDER: Self::Builder = Builder(PhantomData);
    const SPEC: Spec = Spec::new("&str", Kind::Text);
}

impl Builder<&'static str> {
    /// Builds it.
    pub const fn __castable_build(&self, verdict: Verdict) -> &'static str {
        verdict.text
    }
}

macro_rules! integer_builders {
    ($($integer:ty)*) => {$(
        builders! {
            $integer, <$integer>::NAME, number::<$integer>(), |verdict| verdict.bits as $integer;
            NonZero<$integer>, NonZero::<$integer>::NAME, number::<NonZero<$integer>>(),
                // The verdict of a `None` has no bits, and what is built from it is thrown away.
                |verdict| match NonZero::new(verdict.bits as $integer) { Some(number) => number, None => NonZero::<$integer>::MAX };
        }

        impl<M: Flag<Bits = $integer>> Builder<Flags<M>, $integer> {
            /// Builds it.
            pub const fn __castable_build(&self, verdict: Verdict) -> Flags<M> {
                flags_from_bits(verdict.bits as $integer)
            }
        }
    )*};
}

integer_builders!(i8 i16 i32 i64 i128 isize u8 u16 u32 u64 u128 usize);

impl<M: Flag> Buildable for Flags<M> {
    type Builder = Builder<Self, M::Bits>;
    const BUILDER: Self::Builder = Builder(PhantomData);
    const SPEC: Spec = Spec::new(M::__INFO.name, Kind::Flags(M::__INFO));
}

/// A target that judges constants by their value.
pub trait Judges {
    /// `Itself`, `Optionally` or [`ByMember`].
    type Judging: Judging<Self>;
}

/// A way to judge constants for `T`.
pub trait Judging<T: ?Sized> {
    /// What `T` holds.
    const SPEC: Spec;
}

/// The target is [`Buildable`].
pub enum Itself {}
/// The target is an `Option` of something [`Buildable`].
pub enum Optionally {}
/// The target is a union or a `BigInt`.
pub enum ByMember {}
/// The target follows the rules for types.
pub enum ByType {}

impl<T: Buildable> Judges for T {
    type Judging = Itself;
}

impl<T: Buildable> Judges for Option<T> {
    type Judging = Optionally;
}

impl<T: Buildable> Judging<T> for Itself {
    const SPEC: Spec = T::SPEC;
}

impl<T: Buildable> Judging<Option<T>> for Optionally {
    const SPEC: Spec = Spec { optional: true, ..T::SPEC };
}

/// The shape of a member of the union `U`. It branches on whether that shape is a number.
pub trait NumericMember<U, Tag, F> {
    /// What it holds.
    const SPEC: Option<Spec> = None;

    /// Makes the union with this member.
    fn place(_: Num<'_>) -> Option<U> {
        None
    }
}

impl<U, Tag, F> NumericMember<U, Tag, F> for No {}

impl<U: Member<Tag, N>, Tag, N: Classified> NumericMember<U, Tag, Numeric<N>> for Yes {
    const SPEC: Option<Spec> = Some(Spec::new(N::NAME, number::<N>()));

    #[inline]
    fn place(number: Num<'_>) -> Option<U> {
        N::from_num(number, Policy::ROUND).ok().map(U::inject)
    }
}

/// A list of the members of `U`.
pub trait NumericMembers<U, Tag> {
    /// What each holds.
    const LINKS: Option<&'static Link> = None;

    /// Makes the union with the member at `position`.
    fn place(_position: usize, _: Num<'_>) -> Option<U> {
        None
    }
}

impl<U, Tag> NumericMembers<U, Tag> for () {}

impl<U, Tag, M, F: Shape, Rest: NumericMembers<U, Tag>> NumericMembers<U, Tag>
    for (Holding<M, F>, Rest)
where
    Is<route::AnyNumber, F>: NumericMember<U, Tag, F>,
{
    const LINKS: Option<&'static Link> = Some(&Link(Is::<route::AnyNumber, F>::SPEC, Rest::LINKS));

    #[inline]
    fn place(position: usize, number: Num<'_>) -> Option<U> {
        match position.checked_sub(1) {
            Some(later) => Rest::place(later, number),
            None => Is::<route::AnyNumber, F>::place(number),
        }
    }
}

/// The shape of `U`, which takes numeric constants but is made at run time.
pub trait TakesNumbers<U> {
    /// What it holds.
    const SPEC: Spec;

    /// Makes it with the member at `position`.
    fn place(position: usize, number: Num<'_>) -> Option<U>;
}

impl<U: Members<Tag>, Tag, Read, Build> TakesNumbers<U>
    for Derived<U, Tag, kind::Union, Read, Build>
where
    U::List: NumericMembers<U, Tag>,
{
    const SPEC: Spec = Spec::new(U::INFO.name, Kind::Union(U::List::LINKS));

    #[inline]
    fn place(position: usize, number: Num<'_>) -> Option<U> {
        U::List::place(position, number)
    }
}

impl<U: Castable<Shape: TakesNumbers<U>>> Judging<U> for ByMember {
    const SPEC: Spec = U::Shape::SPEC;
}

/// `BigInt`, which is made at run time as a union is.
#[cfg(feature = "bigint")]
const _: () = {
    use num_bigint::BigInt;

    macro_rules! big {
        ($($target:ty, $wrap:expr;)*) => {$(
            impl Judges for $target {
                type Judging = ByMember;
            }

            impl TakesNumbers<$target> for <$target as Castable>::Shape {
                const SPEC: Spec = Spec::new(BigInt::NAME, number::<BigInt>());

                fn place(_: usize, number: Num<'_>) -> Option<$target> {
                    BigInt::from_num(number, Policy::CLAMP).ok().map($wrap)
                }
            }
        )*};
    }

    big! {
        BigInt, core::convert::identity;
        Option<BigInt>, Some;
    }
};

/// The target `T` under `R`, and the way that it judges.
pub struct Aim<T, R, Judging>(PhantomOf<(T, R, Judging)>);

/// A literal, as a type.
pub trait Literal {
    /// Its value.
    const CONSTANT: Constant;
    /// As the user wrote it.
    const WRITTEN: &'static str;
}

/// The check of a literal. `cargo check` evaluates a constant that stands in a pattern, though not
/// one in an expression.
pub struct LiteralCheck<T, R, L>(PhantomOf<(T, R, L)>);

impl<T: Judges, R: Rules, L: Literal> LiteralCheck<T, R, L> {
    /// Fails to evaluate if the literal does not convert.
    pub const CONVERTS: bool = {
        judge::<R>(L::CONSTANT, L::WRITTEN, <T::Judging as Judging<T>>::SPEC);
        true
    };
}

impl<T: Judges, R> Probe<T, R> {
    /// It judges constants.
    pub const AIM: Aim<T, R, T::Judging> = Aim(PhantomData);
}

/// The answers for a target that judges no constants.
pub trait Unjudged<T, R> {
    /// It does not.
    const AIM: Aim<T, R, ByType> = Aim(PhantomData);
    /// There is nothing to check.
    const CONVERTS: bool = true;
}

impl<T, R> Unjudged<T, R> for Probe<T, R> {}
impl<T, R, L> Unjudged<T, R> for LiteralCheck<T, R, L> {}

/// An `Aim`, a constant, and how the user wrote that.
pub struct Trial<Aim, Source>(pub Aim, pub Source, pub &'static str);

/// The outcome of a [`Trial`].
pub struct Judged<T, R, Judging>(Option<(Verdict, Constant)>, PhantomOf<(T, R, Judging)>);

macro_rules! cases {
    (judged { $($way:ty, $source:ty;)* } deferred { $([$($generic:ident)?] $other_way:ty, $other_source:ty;)* }) => {
        $(impl<T, R: Rules> Trial<Aim<T, R, $way>, $source> where $way: Judging<T> {
            /// Judges the constant.
            #[track_caller]
            pub const fn judge(&self) -> Judged<T, R, $way> {
                Judged(Some((judge::<R>(self.1.0, self.2, <$way as Judging<T>>::SPEC), self.1.0)), PhantomData)
            }
        })*

        $(impl<T, R, $($generic)?> Trial<Aim<T, R, $other_way>, $other_source> {
            /// Leaves the cast to the rules for types.
            pub const fn judge(&self) -> Judged<T, R, ByType> {
                Judged(None, PhantomData)
            }
        })*
    };
}

cases! {
    judged {
        Itself, Known; Itself, KnownNumber; Optionally, Known; Optionally, KnownNumber; ByMember, KnownNumber;
    }
    deferred {
        [] ByMember, Known; [] ByType, Known; [] ByType, KnownNumber; [W] W, Unknown;
    }
}

impl<T, R, W> Judged<T, R, W> {
    /// The verdict, or a blank one.
    pub const fn verdict(&self) -> Verdict {
        match self.0 {
            Some((verdict, _)) => verdict,
            None => super::judge::BLANK,
        }
    }
}

/// A value that is ready.
pub struct Ready<T>(ManuallyDrop<T>);

impl<T> Ready<T> {
    /// Gives it up.
    pub const fn coerce(self) -> T {
        ManuallyDrop::into_inner(self.0)
    }
}

impl<T: Buildable, R> Judged<T, R, Itself> {
    /// The builder of the target.
    pub const fn builder(&self) -> T::Builder {
        T::BUILDER
    }

    /// The result.
    pub const fn wrap<S>(&self, built: T, source: S) -> Ready<T> {
        core::mem::forget(source);
        Ready(ManuallyDrop::new(built))
    }
}

impl<T: Buildable, R> Judged<Option<T>, R, Optionally> {
    /// The builder of what the target holds.
    pub const fn builder(&self) -> T::Builder {
        T::BUILDER
    }

    /// The result.
    pub const fn wrap<S>(&self, built: T, source: S) -> Ready<Option<T>> {
        core::mem::forget(source);
        if self.verdict().none {
            core::mem::forget(built);
            return Ready(ManuallyDrop::new(None));
        }
        Ready(ManuallyDrop::new(Some(built)))
    }
}

impl Builder<()> {
    /// Builds nothing.
    pub const fn __castable_build(&self, _: Verdict) {}
}

impl<T, R> Judged<T, R, ByType> {
    /// A builder of nothing.
    pub const fn builder(&self) -> Builder<()> {
        Builder(PhantomData)
    }

    /// The cast, still to be made.
    pub const fn wrap<S>(&self, (): (), source: S) -> Call<S, T, R> {
        Call::new(source)
    }
}

/// A number and the position of its member, to be made into the union `U`.
pub struct Placed<U>(usize, Option<Num<'static>>, PhantomOf<U>);

impl<U: Castable<Shape: TakesNumbers<U>>> Placed<U> {
    /// Makes it.
    #[inline]
    pub fn coerce(self) -> U {
        self.1.and_then(|number| U::Shape::place(self.0, number)).unwrap_or_else(|| proved())
    }
}

impl<U, R> Judged<U, R, ByMember> {
    /// A builder of nothing.
    pub const fn builder(&self) -> Builder<()> {
        Builder(PhantomData)
    }

    /// The union, still to be made.
    pub const fn wrap<S>(&self, (): (), source: S) -> Placed<U> {
        core::mem::forget(source);
        match self.0 {
            Some((verdict, constant)) => Placed(verdict.position, value(constant), PhantomData),
            None => Placed(0, None, PhantomData),
        }
    }
}

//! What a rule is told besides its two types.

use super::site::{FieldName, Site};
use crate::rules::definition::{Behaviour, Rules};
use crate::typelevel::logic::{Bool, If, No, PhantomOf, Yes};
use crate::typelevel::symbol::{Marked, marks};

/// What a conversion may do.
pub trait Mode: Marked {
    /// Whether it may fail.
    type Fallible: Bool;
    /// Whether it must map different values to different values.
    type Distinct: Bool;
    /// The mode for keys that must not collapse.
    type Keys: Mode;
}

macro_rules! modes {
    ($($(#[$documentation:meta])* $name:ident: fallible $fallible:ty, distinct $distinct:ty, keys $keys:ty;)*) => {
        $(
            $(#[$documentation])*
            pub enum $name {}

            impl Mode for $name {
                type Fallible = $fallible;
                type Distinct = $distinct;
                type Keys = $keys;
            }
        )*
        marks!($($name,)*);
    };
}

modes! {
    /// The mode of `=>`.
    Total: fallible No, distinct No, keys Distinct;
    /// The mode of `=>` for the keys of a set or map under `Exact`.
    Distinct: fallible No, distinct Yes, keys Distinct;
    /// The mode of `as` and `T(v)`.
    Fallible: fallible Yes, distinct No, keys Fallible;
}

/// Whether a table of deep pairs is being filled.
pub trait Scope {
    /// Whether one is.
    type HasTable: Bool;
    /// Whether a borrowed source may have a lifetime that the table cannot name.
    type Lends: Bool;
}

macro_rules! scopes {
    ($($(#[$documentation:meta])* $name:ident: $table:ty, $lends:ty;)*) => {$(
        $(#[$documentation])*
        pub enum $name {}

        impl Scope for $name {
            type HasTable = $table;
            type Lends = $lends;
        }
    )*};
}

scopes! {
    /// Outside any table.
    Alone: No, No;
    /// In a table.
    InTable: Yes, No;
    /// In a table, behind a borrow that the cast itself has taken.
    Lending: Yes, Yes;
}

/// A mode, a rule set, a site, whether the types there are known to be `'static`, and a scope.
pub struct Cx<M, R, W, IsStatic = No, In = Alone>(PhantomOf<(M, R, W, IsStatic, In)>);

/// A [`Cx`].
pub trait Context {
    /// Its mode.
    type Mode: Mode;
    /// Its rule set.
    type Rules: Rules;
    /// Its site.
    type Site: Site;
    /// Whether an owned source and its target are `'static`.
    type IsStatic: Bool;
    /// Its scope.
    type Scope: Scope;
    /// This context behind a borrow that the cast takes.
    type Lending;
    /// Whether the mode may fail.
    type Fallible: Bool;
    /// The site's place.
    type Place;
    /// This context at a field.
    type At<Name: FieldName>;
}

impl<M: Mode, R: Rules, W: Site, IsStatic: Bool, In: Scope> Context for Cx<M, R, W, IsStatic, In> {
    type Mode = M;
    type Rules = R;
    type Site = W;
    type IsStatic = IsStatic;
    type Scope = In;
    type Lending = Cx<M, R, W, IsStatic, If<In::HasTable, Lending, Alone>>;
    type Fallible = M::Fallible;
    type Place = W::Place;
    type At<Name: FieldName> = Cx<M, R, W::At<Name>, IsStatic, In>;
}

pub(crate) type With<
    Ctx,
    M = <Ctx as Context>::Mode,
    R = <Ctx as Context>::Rules,
    W = <Ctx as Context>::Site,
    In = <Ctx as Context>::Scope,
> = Cx<M, R, W, <Ctx as Context>::IsStatic, In>;
pub(crate) type WithMode<Ctx, M> = With<Ctx, M>;
pub(crate) type WithRules<Ctx, R> = With<Ctx, <Ctx as Context>::Mode, R>;
pub(crate) type WithSite<Ctx, W> = With<Ctx, <Ctx as Context>::Mode, <Ctx as Context>::Rules, W>;
#[cfg(feature = "dynamic")]
pub(crate) type WithScope<Ctx, In> =
    With<Ctx, <Ctx as Context>::Mode, <Ctx as Context>::Rules, <Ctx as Context>::Site, In>;
/// `Ctx`, in which an owned source and its target are `'static` if that `IsSo`.
pub(crate) type WithStatic<Ctx, IsSo> = Cx<
    <Ctx as Context>::Mode,
    <Ctx as Context>::Rules,
    <Ctx as Context>::Site,
    IsSo,
    <Ctx as Context>::Scope,
>;
/// `Ctx`, allowed to fail.
pub(crate) type Failing<Ctx> = WithMode<Ctx, Fallible>;
/// `Ctx`, allowed to fail if `Caught`: the caller then deals with the failure.
pub(crate) type Catching<Ctx, Caught> = If<Caught, Failing<Ctx>, Ctx>;
pub(crate) type Entered<Ctx, Source, Owner> =
    WithSite<Ctx, <<Ctx as Context>::Site as Site>::Enter<Source, Owner>>;
pub(crate) type IsDistinct<Ctx> = <<Ctx as Context>::Mode as Mode>::Distinct;
pub(crate) type KeepsApart<Ctx> = <<Ctx as Context>::Rules as Behaviour>::KeepsApart;
pub(crate) type Reduces<Ctx> = <<Ctx as Context>::Rules as Behaviour>::Reduces;
pub(crate) type MakesContainers<Ctx> = <<Ctx as Context>::Rules as Behaviour>::MakesContainers;
pub(crate) type Filters<Ctx> = <<Ctx as Context>::Rules as Behaviour>::Filters;
pub(crate) type Classes<Ctx> = <<Ctx as Context>::Rules as Behaviour>::Classes;
pub(crate) type Forces<Ctx> = <<Ctx as Context>::Rules as Behaviour>::Forces;
#[cfg(feature = "dynamic")]
pub(crate) type KeepsTypes<Ctx> = <<Ctx as Context>::Rules as Behaviour>::KeepsTypes;
pub(crate) type IsLenient<Ctx> = <<Ctx as Context>::Rules as Behaviour>::IsLenient;
pub(crate) type NoneIsNull<Ctx> = <<Ctx as Context>::Rules as Behaviour>::NoneIsNull;
pub(crate) type NullDowncasts<Ctx> = <<Ctx as Context>::Rules as Behaviour>::NullDowncasts;

/// Whether the types around may be recursive.
#[cfg(feature = "dynamic")]
pub(crate) type MayRecurse<Ctx> = <<Ctx as Context>::Scope as Scope>::HasTable;

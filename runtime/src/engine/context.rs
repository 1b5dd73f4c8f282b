//! What a rule is told besides its two types.

use super::site::{FieldName, Site};
use crate::key::{Symbol, symbols};
use crate::logic::{Bool, If, Names, No, Yes};
use crate::rules::definition::{Habits, Rules};

/// What a conversion may do.
pub trait Mode {
    /// Whether it may fail.
    type Fallible: Bool;
    /// Whether it must map different values to different values.
    type Distinct: Bool;
    /// The mode for keys that must not collapse.
    type Keys: Mode;
    /// Tells this mode from the others.
    type Mark: Symbol;
}

macro_rules! modes {
    ($($(#[$documentation:meta])* $name:ident: $fallible:ty, $distinct:ty, $keys:ty, $mark:ident;)*) => {$(
        $(#[$documentation])*
        pub enum $name {}

        impl Mode for $name {
            type Fallible = $fallible;
            type Distinct = $distinct;
            type Keys = $keys;
            type Mark = symbols::$mark;
        }
    )*};
}

modes! {
    /// The mode of `=>`.
    Total: No, No, Distinct, __0;
    /// The mode of `=>` for the keys of a set or map under `Exact`.
    Distinct: No, Yes, Distinct, __1;
    /// The mode of `as` and `T(v)`.
    Fallible: Yes, No, Fallible, __2;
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
pub struct Cx<M, R, W, Lasts = No, In = Alone>(Names<(M, R, W, Lasts, In)>);

/// A [`Cx`].
pub trait Context {
    /// Its mode.
    type Mode: Mode;
    /// Its rule set.
    type Rules: Rules;
    /// Its site.
    type Site: Site;
    /// Whether an owned source and its target are `'static`.
    type Lasts: Bool;
    /// Its scope.
    type Scope: Scope;
    /// The same behind a borrow that the cast takes.
    type Lending;
    /// Whether the mode may fail.
    type Fallible: Bool;
    /// The site's place.
    type Place;
    /// The same at a field.
    type At<Name: FieldName>;
}

impl<M: Mode, R: Rules, W: Site, Lasts: Bool, In: Scope> Context for Cx<M, R, W, Lasts, In> {
    type Mode = M;
    type Rules = R;
    type Site = W;
    type Lasts = Lasts;
    type Scope = In;
    type Lending = Cx<M, R, W, Lasts, If<In::HasTable, Lending, Alone>>;
    type Fallible = M::Fallible;
    type Place = W::Place;
    type At<Name: FieldName> = Cx<M, R, W::At<Name>, Lasts, In>;
}

pub(crate) type With<
    C,
    M = <C as Context>::Mode,
    R = <C as Context>::Rules,
    W = <C as Context>::Site,
    In = <C as Context>::Scope,
> = Cx<M, R, W, <C as Context>::Lasts, In>;
pub(crate) type WithMode<C, M> = With<C, M>;
pub(crate) type WithRules<C, R> = With<C, <C as Context>::Mode, R>;
pub(crate) type WithSite<C, W> = With<C, <C as Context>::Mode, <C as Context>::Rules, W>;
pub(crate) type WithScope<C, In> =
    With<C, <C as Context>::Mode, <C as Context>::Rules, <C as Context>::Site, In>;
/// `C`, allowed to fail.
pub(crate) type Failing<C> = WithMode<C, Fallible>;
/// `C`, allowed to fail if `Caught`: the caller then deals with the failure.
pub(crate) type Catching<C, Caught> = If<Caught, Failing<C>, C>;
pub(crate) type Entered<C, Source, Owner> =
    WithSite<C, <<C as Context>::Site as Site>::Enter<Source, Owner>>;
pub(crate) type IsDistinct<C> = <<C as Context>::Mode as Mode>::Distinct;
pub(crate) type KeepsApart<C> = <<C as Context>::Rules as Habits>::KeepsApart;
pub(crate) type Reduces<C> = <<C as Context>::Rules as Habits>::Reduces;
pub(crate) type Wraps<C> = <<C as Context>::Rules as Habits>::Wraps;
pub(crate) type Filters<C> = <<C as Context>::Rules as Habits>::Filters;
pub(crate) type Classes<C> = <<C as Context>::Rules as Habits>::Classes;
pub(crate) type Forces<C> = <<C as Context>::Rules as Habits>::Forces;
pub(crate) type NoneIsNull<C> = <<C as Context>::Rules as Habits>::NoneIsNull;
pub(crate) type NullDowncasts<C> = <<C as Context>::Rules as Habits>::NullDowncasts;

/// Whether the types around may be recursive.
pub(crate) type MayRecurse<C> = <<C as Context>::Scope as Scope>::HasTable;

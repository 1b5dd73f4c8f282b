//! The text types.

#[cfg(all(feature = "alloc", target_has_atomic = "ptr"))]
use alloc::sync::Arc;
#[cfg(feature = "alloc")]
use alloc::{borrow::Cow, boxed::Box, rc::Rc, string::String};
use core::ops::Deref;

use crate::engine::prelude::*;
use crate::engine::shape::leaf_shape;
use crate::rules::definition::{AsExact, InfallibleSources, Sources};
use crate::typelevel::symbol::{Marked, marks, symbols};

/// The shape of the text type `D`.
pub struct Text<D>(PhantomOf<D>);

shape!([D] Text<D> as D, reads from::Text, builds to::Text);
leaf_shape!([D: TextType] Text<D>: D::Mark, symbols::__0, static D::IsStatic);

#[cfg(feature = "alloc")]
#[diagnostic::do_not_recommend]
impl Castable for String {
    type Shape = Text<Self>;
}

/// A text type.
pub trait TextType: Deref<Target = str> + Marked + Sized {
    /// Whether it can hold text that it does not borrow.
    type Owns: Bool;
    /// Whether it has no lifetime.
    type IsStatic: Bool;

    /// The sources that always convert to it under `R`.
    type Sources<R: InfallibleSources>: Sources;

    /// Makes it from text that lives for ever.
    fn from_static(text: &'static str) -> Self;

    /// Makes it from new text, if it [`TextType::Owns`].
    #[cfg(feature = "alloc")]
    fn from_string(_: String) -> Option<Self> {
        None
    }

    /// Gives up its text, without a copy if it can.
    #[cfg(feature = "alloc")]
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn into_string(self) -> String {
        String::from(&*self)
    }
}

impl TextType for &str {
    type Owns = No;
    type IsStatic = No;

    type Sources<R: InfallibleSources> = AsExact;

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn from_static(text: &'static str) -> Self {
        text
    }
}

#[cfg(feature = "alloc")]
macro_rules! owners {
    ($($(#[$gate:meta])? $text:ty: static $is_static:ty $(, moved by $into:path)?;)*) => {$(
        $(#[$gate])? impl TextType for $text {
            type Owns = Yes;
            type IsStatic = $is_static;

            type Sources<R: InfallibleSources> = R::Text;

            #[cfg_attr(not(debug_assertions), inline(always))]
            fn from_static(text: &'static str) -> Self {
                text.into()
            }

            #[cfg_attr(not(debug_assertions), inline(always))]
            fn from_string(text: String) -> Option<Self> {
                Some(text.into())
            }

            $(#[cfg_attr(not(debug_assertions), inline(always))]
            fn into_string(self) -> String {
                $into(self)
            })?
        }
    )*};
}

#[cfg(feature = "alloc")]
owners! {
    String: static Yes, moved by String::from;
    Box<str>: static Yes, moved by String::from;
    Cow<'_, str>: static No, moved by String::from;
    Rc<str>: static Yes;
    #[cfg(target_has_atomic = "ptr")] Arc<str>: static Yes;
}

marks! {
    &str,
    #[cfg(feature = "alloc")] String,
    #[cfg(feature = "alloc")] Box<str>,
    #[cfg(feature = "alloc")] Cow<'_, str>,
    #[cfg(feature = "alloc")] Rc<str>,
    #[cfg(all(feature = "alloc", target_has_atomic = "ptr"))] Arc<str>,
}

/// A text value, owned or borrowed, of the declared type `D`.
pub trait TextValue<D> {
    /// Its text.
    fn text(&self) -> &str;

    /// Gives up its text, without a copy if it can.
    #[cfg(feature = "alloc")]
    fn string(self) -> String;
}

impl<D: TextType> TextValue<D> for D {
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn text(&self) -> &str {
        self
    }

    #[cfg(feature = "alloc")]
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn string(self) -> String {
        self.into_string()
    }
}

impl<D: TextType> TextValue<D> for &D {
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn text(&self) -> &str {
        self
    }

    #[cfg(feature = "alloc")]
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn string(self) -> String {
        String::from(&**self)
    }
}

impl<Src: TextValue<D>, D> Show<Src> for Text<D> {
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn show(value: &Src) -> Shown<'_> {
        Shown::Atom(Atom::Text(value.text()))
    }
}

/// Text to text, by moving, sharing or borrowing wherever that is possible.
pub enum Retext {}

/// One row of the table: what each source becomes for a target.
macro_rules! retext {
    ($target:ty: $($(#[$gate:meta])? $source:ty => |$text:ident| $made:expr,)*) => {$(
        $(#[$gate])? #[allow(clippy::extra_unused_lifetimes)]
        impl<'a> Step<$source, $target> for Retext {
            #[cfg_attr(not(debug_assertions), inline(always))]
            fn step<Errors: Report>($text: $source) -> Outcome<$target, Errors> {
                Outcome::Done($made)
            }
        }
    )*};
}

retext! { &'a str:
    &'a str => |text| text,
    &&'a str => |text| *text,
    #[cfg(feature = "alloc")] &'a String => |text| text,
    #[cfg(feature = "alloc")] &'a Box<str> => |text| text,
    #[cfg(feature = "alloc")] &'a Cow<'_, str> => |text| text,
    #[cfg(feature = "alloc")] &'a Rc<str> => |text| text,
    #[cfg(all(feature = "alloc", target_has_atomic = "ptr"))] &'a Arc<str> => |text| text,
}

#[cfg(feature = "alloc")]
retext! { Cow<'a, str>:
    &'a str => |text| Cow::Borrowed(text),
    &&'a str => |text| Cow::Borrowed(*text),
    &'a String => |text| Cow::Borrowed(text),
    &'a Box<str> => |text| Cow::Borrowed(text),
    &'a Cow<'_, str> => |text| Cow::Borrowed(text),
    &'a Rc<str> => |text| Cow::Borrowed(text),
    #[cfg(target_has_atomic = "ptr")] &'a Arc<str> => |text| Cow::Borrowed(text),
    Cow<'a, str> => |text| text,
    String => |text| Cow::Owned(text),
    Box<str> => |text| Cow::Owned(text.into()),
    Rc<str> => |text| Cow::Owned(text.into_string()),
    #[cfg(target_has_atomic = "ptr")] Arc<str> => |text| Cow::Owned(text.into_string()),
}

/// The row of an owning target.
#[cfg(feature = "alloc")]
macro_rules! retext_owner {
    ($target:ty: $($(#[$gate:meta])? $source:ty => |$text:ident| $made:expr,)*) => {
        retext! { $target:
            $($(#[$gate])? $source => |$text| $made,)*
            &str => |text| text.into(),
            &&str => |text| (*text).into(),
            &String => |text| text.as_str().into(),
            &Box<str> => |text| (&**text).into(),
            &Cow<'_, str> => |text| (&**text).into(),
            String => |text| text.into(),
            Box<str> => |text| text.into(),
            Cow<'_, str> => |text| text.into(),
        }
    };
}

#[cfg(feature = "alloc")]
macro_rules! retext_unique {
    ($($target:ty),*) => {$(
        retext_owner! { $target:
            Rc<str> => |text| (&*text).into(),
            &Rc<str> => |text| (&**text).into(),
            #[cfg(target_has_atomic = "ptr")] Arc<str> => |text| (&*text).into(),
            #[cfg(target_has_atomic = "ptr")] &Arc<str> => |text| (&**text).into(),
        }
    )*};
}

#[cfg(feature = "alloc")]
retext_unique!(String, Box<str>);

#[cfg(feature = "alloc")]
retext_owner! { Rc<str>:
    Rc<str> => |text| text,
    &Rc<str> => |text| Rc::clone(text),
    #[cfg(target_has_atomic = "ptr")] Arc<str> => |text| (&*text).into(),
    #[cfg(target_has_atomic = "ptr")] &Arc<str> => |text| (&**text).into(),
}

#[cfg(all(feature = "alloc", target_has_atomic = "ptr"))]
retext_owner! { Arc<str>:
    Rc<str> => |text| (&*text).into(),
    &Rc<str> => |text| (&**text).into(),
    Arc<str> => |text| text,
    &Arc<str> => |text| Arc::clone(text),
}

rule! {
    impl[Ctx: Context, Src, Dst, SrcShape, DstShape] Rule<Ctx, Src, Dst>
        for Via<strategy::Texts, SrcShape, DstShape>
    where [Retext: Demand<why::NotBorrowed, Ctx::Place, Src, Dst>] {
        const TOTAL: bool = true;

        #[cfg_attr(not(debug_assertions), inline(always))]
        fn run(source) {
            Retext::step(source)
        }
    }
}

//! What a fallible cast reports at run time.

mod excerpt;
mod kind;
mod nested;
mod path;
mod report;

#[cfg(feature = "alloc")]
use alloc::{boxed::Box, string::String, vec, vec::Vec};
use core::fmt;

pub use excerpt::TypeName;
pub(crate) use excerpt::{Choices, Excerpt, OneLine, displayed};
pub use kind::FailureKind;
pub use path::Path;
pub(crate) use path::Segment;
pub use report::{Outcome, Pending, Quiet, Report, proved};
pub(crate) use report::{Tally, attempt};

/// An error with one failure: `failure!(Missing, "is missing: expected {name}")`.
macro_rules! failure {
    ($kind:ident, $($message:tt)*) => {
        $crate::error::CastError::new($crate::error::FailureKind::$kind, format_args!($($message)*))
    };
}
pub(crate) use failure;

/// How many failures one error keeps.
#[cfg(feature = "alloc")]
pub(crate) const LIMIT: usize = 100;

/// The error of `cast!(T(v))`: every value that did not convert, each with its path.
///
/// It is one pointer wide, and displays as one `path: message` a line. Without the `alloc`
/// feature it is wider, and keeps only the first failure's kind and innermost field name.
///
/// ```
/// use castable::{FailureKind, cast};
///
/// let error = cast!(Vec<u8>(vec![1, -2, 300])).unwrap_err();
/// assert_eq!(error.to_string(), "[1]: -2 is out of range for u8\n[2]: 300 is out of range for u8");
/// assert!(error.failures().all(|failure| failure.kind() == FailureKind::OutOfRange));
/// ```
#[derive(Clone, PartialEq, Eq)]
pub struct CastError {
    #[cfg(feature = "alloc")]
    found: Box<Found>,
    #[cfg(not(feature = "alloc"))]
    found: Found,
}

#[derive(Clone, PartialEq, Eq)]
struct Found {
    #[cfg(feature = "alloc")]
    failures: Vec<Failure>,
    #[cfg(not(feature = "alloc"))]
    failures: [Failure; 1],
    truncated: bool,
}

/// One value that did not convert. It displays as `path: message`.
#[derive(Clone, PartialEq, Eq)]
pub struct Failure {
    kind: FailureKind,
    path: Path,
    #[cfg(feature = "alloc")]
    message: String,
    field: Field,
}

/// The field that a failure is in, on its way to becoming a segment of the path.
///
/// The code that converts fields knows only their positions. The target's description turns a
/// position into the name that it asked for, and the source's turns that into its own name.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Field {
    Settled,
    Slot(usize),
    Wanted(&'static str),
    /// The path has the field already, and the rule around is to leave the failure as it is.
    Placed,
}

impl Field {
    /// This field, in a row that has `width` more slots in front.
    pub(crate) fn after(self, width: usize) -> Self {
        if let Self::Slot(slot) = self { Self::Slot(width + slot) } else { self }
    }
}

impl CastError {
    /// The failures, in the order of the target's declaration and of the elements. There is at
    /// least one.
    pub fn failures(
        &self,
    ) -> impl ExactSizeIterator<Item = &Failure> + DoubleEndedIterator + Clone {
        self.found.failures.iter()
    }

    /// Whether there were more failures than the error kept: 100, or one without `alloc`.
    pub fn is_truncated(&self) -> bool {
        self.found.truncated
    }

    #[cold]
    #[cfg(feature = "alloc")]
    pub(crate) fn new(kind: FailureKind, message: fmt::Arguments<'_>) -> Self {
        let mut text = String::new();
        // A user's `Display` may fail; what it wrote until then is still the best message there is.
        let _ = fmt::write(&mut text, message);
        let failure = Failure { kind, path: Path::default(), message: text, field: Field::Settled };
        Self { found: Box::new(Found { failures: vec![failure], truncated: false }) }
    }

    #[cold]
    #[cfg(not(feature = "alloc"))]
    pub(crate) fn new(kind: FailureKind, _: fmt::Arguments<'_>) -> Self {
        let failure = Failure { kind, path: Path::default(), field: Field::Settled };
        Self { found: Found { failures: [failure], truncated: false } }
    }

    #[cold]
    #[cfg(feature = "alloc")]
    pub(crate) fn merge(mut self, later: Self) -> Self {
        let Found { failures, truncated } = *later.found;
        let room = LIMIT - self.found.failures.len();
        self.found.truncated |= truncated || failures.len() > room;
        self.found.failures.extend(failures.into_iter().take(room));
        self
    }

    #[cold]
    #[cfg(not(feature = "alloc"))]
    pub(crate) fn merge(mut self, _: Self) -> Self {
        self.found.truncated = true;
        self
    }

    /// Puts `segment` in front of every path.
    #[cold]
    pub(crate) fn inside(mut self, segment: Segment<'_>) -> Self {
        self.found.failures.iter_mut().for_each(|failure| failure.path.prepend(segment));
        self
    }

    /// Lets `locate` move each failure one step towards its place in the path.
    #[cold]
    pub(crate) fn locate(mut self, locate: &dyn Fn(Field, &mut Path) -> Field) -> Self {
        for failure in &mut self.found.failures {
            failure.field = locate(failure.field, &mut failure.path);
        }
        self
    }

    /// These failures, with "this value" in place of each value that a message starts with.
    #[cold]
    #[cfg_attr(not(feature = "alloc"), expect(unused_mut))]
    pub(crate) fn unquoted(mut self) -> Self {
        #[cfg(feature = "alloc")]
        for Failure { kind, message, .. } in &mut self.found.failures {
            let (length, is_key) = (
                excerpt::length(message),
                matches!(kind, FailureKind::Unused | FailureKind::NoPatch),
            );
            // A message of `validate` or `try_with` is in the user's own words.
            let is_own =
                *kind != FailureKind::Rejected || message[length..].starts_with(" is not a valid ");
            if length > 0 && is_own && !is_key {
                message.replace_range(..length, "this value");
            }
        }
        self
    }

    /// Whether its failures are [`Field::Placed`].
    pub(crate) fn is_placed(&self) -> bool {
        self.failures().any(|failure| failure.field == Field::Placed)
    }

    /// Marks the failures as those of a record's field number `slot`. A failure in a flattened
    /// field already has a name, and keeps it.
    #[cold]
    #[inline(never)]
    pub(crate) fn in_slot(self, slot: usize) -> Self {
        self.locate(&|field, _| if field == Field::Settled { Field::Slot(slot) } else { field })
    }
}

impl Failure {
    /// Where the value is in the source.
    pub fn path(&self) -> &Path {
        &self.path
    }

    /// What went wrong, for code that reacts to it.
    pub fn kind(&self) -> FailureKind {
        self.kind
    }

    /// What went wrong, for people: the value and what was expected. The wording may improve
    /// between releases. Without `alloc` it only describes the kind.
    pub fn message(&self) -> &str {
        #[cfg(feature = "alloc")]
        return &self.message;
        #[cfg(not(feature = "alloc"))]
        return self.kind.description();
    }
}

impl fmt::Display for Failure {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if !self.path.is_empty() {
            write!(f, "{}: ", self.path)?;
        }
        f.write_str(self.message())
    }
}

impl fmt::Debug for Failure {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Failure")
            .field("path", &self.path)
            .field("kind", &self.kind)
            .field("message", &self.message())
            .finish()
    }
}

impl fmt::Display for CastError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if f.precision() == Some(nested::PIECES) {
            return self.write_pieces(f);
        }
        for (index, failure) in self.failures().enumerate() {
            write!(f, "{}{failure}", if index == 0 { "" } else { "\n" })?;
        }
        if cfg!(feature = "alloc") && self.is_truncated() {
            write!(f, "\nand more: stopped collecting at {} failures", self.failures().len())?;
        }
        Ok(())
    }
}

impl fmt::Debug for CastError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("CastError")
            .field("failures", &self.found.failures)
            .field("truncated", &self.found.truncated)
            .finish()
    }
}

impl core::error::Error for CastError {}

impl core::error::Error for Failure {}

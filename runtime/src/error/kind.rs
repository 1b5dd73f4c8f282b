use core::fmt;

/// What sort of thing went wrong in a [`Failure`](crate::Failure).
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum FailureKind {
    /// A number is outside what the target can hold: too large, too small, NaN for an integer,
    /// zero for a `NonZero`, neither 0 nor 1 for a `bool`, or no scalar value for a `char`.
    OutOfRange,
    /// A number would lose its fraction or some of its precision.
    Inexact,
    /// Text is empty, or only white space.
    Empty,
    /// Text does not spell a value of the target.
    InvalidText,
    /// A name is that of no variant or flag.
    UnknownName,
    /// A number is that of no variant, or has a bit that is no flag.
    UnknownNumber,
    /// A value is `None` or null, or a key is absent, where the target needs a value.
    Missing,
    /// A key is not used by the target of a patch, or by one that has `deny_unused`.
    Unused,
    /// A sequence is not as long as the target array or tuple.
    WrongLength,
    /// Two elements or keys would collapse into one.
    Duplicate,
    /// A dynamic value, union or trait object holds another type than the target.
    WrongType,
    /// Your own code refused the value: `validate`, `try_with`, `TryFrom` or `FromStr`.
    Rejected,
    /// A value is nested too deep, or has too many digits.
    LimitExceeded,
    /// A patch names a field that has `no_patch`.
    NoPatch,
}

impl FailureKind {
    pub(super) const ALL: [Self; 14] = [
        Self::OutOfRange,
        Self::Inexact,
        Self::Empty,
        Self::InvalidText,
        Self::UnknownName,
        Self::UnknownNumber,
        Self::Missing,
        Self::Unused,
        Self::WrongLength,
        Self::Duplicate,
        Self::WrongType,
        Self::Rejected,
        Self::LimitExceeded,
        Self::NoPatch,
    ];

    pub(crate) const fn description(self) -> &'static str {
        match self {
            Self::OutOfRange => "number out of range",
            Self::Inexact => "number would change",
            Self::Empty => "empty text",
            Self::InvalidText => "invalid text",
            Self::UnknownName => "unknown name",
            Self::UnknownNumber => "unknown number",
            Self::Missing => "missing value",
            Self::Unused => "unused key",
            Self::WrongLength => "wrong length",
            Self::Duplicate => "duplicate element or key",
            Self::WrongType => "wrong type",
            Self::Rejected => "value rejected",
            Self::LimitExceeded => "limit exceeded",
            Self::NoPatch => "field may not be patched",
        }
    }
}

impl fmt::Display for FailureKind {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.description())
    }
}

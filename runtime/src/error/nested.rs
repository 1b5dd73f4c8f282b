//! A [`CastError`] that the user's own code returned.
//!
//! All that is known of such an error is its `Display`. It need not be `'static`, so it cannot be downcast.
//! Instead, a `CastError` that is asked for the precision [`PIECES`] writes itself in pieces, one call each:
//! for every failure its kind, its message and the segments of its path, and then a sign that it ends.

use core::{any::type_name, fmt, fmt::Write};

use super::{CastError, FailureKind};

pub(super) const PIECES: usize = 0xCA57;
const END: char = ';';
const TRUNCATED: char = '+';

impl CastError {
    pub(super) fn write_pieces(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        for failure in self.failures() {
            f.write_char(char::from(failure.kind as u8))?;
            f.write_str(failure.message())?;
            #[cfg(feature = "alloc")]
            failure.path.segments.iter().try_for_each(|segment| f.write_str(segment))?;
            f.write_char(END)?;
        }
        if self.is_truncated() { f.write_char(TRUNCATED) } else { Ok(()) }
    }

    /// A copy of `reason`, if its type `Reason` is this one.
    #[cold]
    pub(crate) fn nested<Reason: ?Sized>(reason: &dyn fmt::Display) -> Option<Self> {
        let mut copy = Copying::default();
        (type_name::<Reason>() == type_name::<Self>())
            .then(|| write!(copy, "{reason:.PIECES$}"))?
            .ok()?;
        copy.whole
    }
}

/// Puts the pieces together.
#[derive(Default)]
struct Copying {
    whole: Option<CastError>,
    kind: Option<FailureKind>,
    current: Option<CastError>,
}

impl Write for Copying {
    fn write_char(&mut self, sign: char) -> fmt::Result {
        match (sign, self.current.take(), self.whole.take()) {
            (END, Some(last), Some(earlier)) => self.whole = Some(earlier.merge(last)),
            (END, first, _) => self.whole = first,
            (_, _, whole) => {
                self.kind =
                    FailureKind::ALL.into_iter().find(|&kind| char::from(kind as u8) == sign);
                self.whole = whole;
            }
        }
        if let (TRUNCATED, Some(whole)) = (sign, &mut self.whole) {
            whole.found.truncated = true;
        }
        Ok(())
    }

    fn write_str(&mut self, text: &str) -> fmt::Result {
        match (self.kind.take(), &mut self.current) {
            (Some(kind), _) => self.current = Some(CastError::new(kind, format_args!("{text}"))),
            #[cfg(feature = "alloc")]
            (None, Some(current)) => current.found.failures[0].path.segments.push(text.into()),
            _ => return Err(fmt::Error),
        }
        Ok(())
    }
}

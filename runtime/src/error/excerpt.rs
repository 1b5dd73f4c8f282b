//! Ways to put untrusted or long things into a one-line message.

use core::fmt::{self, Write};

/// How many characters of a value a message shows.
pub(crate) const LENGTH: usize = 64;

/// A value, escaped and cut.
pub(crate) enum Excerpt<'a> {
    Quoted(&'a str),
    Bare(&'a dyn fmt::Display),
}

impl fmt::Display for Excerpt<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match *self {
            Self::Quoted(text) => match text.char_indices().nth(LENGTH) {
                Some((end, _)) => write!(f, "{:?}…", &text[..end]),
                None => write!(f, "{text:?}"),
            },
            Self::Bare(value) => escape(f, value, LENGTH),
        }
    }
}

/// The length of the [`Excerpt`] of text, a character, a number or a boolean that `message` starts with, or else 0.
#[cfg(feature = "alloc")]
pub(super) fn length(message: &str) -> usize {
    let mut bytes = message.bytes().enumerate();
    let after_quotes = match bytes.next() {
        Some((_, quote @ (b'"' | b'\''))) => loop {
            match bytes.next() {
                Some((_, b'\\')) => drop(bytes.next()),
                Some((at, byte)) if byte == quote => break at,
                Some(_) => {}
                None => return 0,
            }
        },
        Some((_, b'0'..=b'9' | b'-')) => 0,
        _ if ["true ", "false ", "NaN ", "inf "].iter().any(|word| message.starts_with(word)) => 0,
        _ => return 0,
    };
    message[after_quotes..].find(' ').map_or(message.len(), |rest| after_quotes + rest)
}

/// The message of a user's error, kept on one line.
pub(crate) struct OneLine<'a>(pub &'a dyn fmt::Display);

impl fmt::Display for OneLine<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        escape(f, self.0, usize::MAX)
    }
}

fn escape(out: &mut dyn Write, value: &dyn fmt::Display, room: usize) -> fmt::Result {
    struct Escaper<'a> {
        out: &'a mut dyn Write,
        room: usize,
        cut: bool,
    }
    impl Write for Escaper<'_> {
        fn write_str(&mut self, text: &str) -> fmt::Result {
            for c in text.chars() {
                if self.room == 0 {
                    self.cut = true;
                    break;
                }
                self.room -= 1;
                if c.is_control() {
                    write!(self.out, "{}", c.escape_debug())?;
                } else {
                    self.out.write_char(c)?;
                }
            }
            Ok(())
        }
    }
    let mut escaper = Escaper { out, room, cut: false };
    write!(escaper, "{value}")?;
    if escaper.cut { out.write_char('…') } else { Ok(()) }
}

/// The values that would have been accepted. A long list ends with a count of the rest.
pub(crate) struct Choices<I>(pub I);

impl<I: Iterator<Item: fmt::Display> + Clone> fmt::Display for Choices<I> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        const SHOWN: usize = 32;
        let mut choices = self.0.clone();
        for (index, choice) in choices.by_ref().take(SHOWN).enumerate() {
            write!(f, "{}{choice}", if index == 0 { "one of " } else { ", " })?;
        }
        match (self.0.clone().next(), choices.count()) {
            (None, _) => f.write_str("nothing"),
            (_, 0) => Ok(()),
            (_, rest) => write!(f, " and {rest} more"),
        }
    }
}

/// A type's name without module paths.
#[derive(Clone, Copy)]
pub struct TypeName(pub &'static str);

impl TypeName {
    pub(crate) fn of<T: ?Sized>() -> Self {
        Self(core::any::type_name::<T>())
    }
}

impl fmt::Display for TypeName {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0
            .split_inclusive(|c: char| "<>()[],;& ".contains(c))
            .try_for_each(|path| f.write_str(path.rsplit("::").next().unwrap_or(path)))
    }
}

/// A value that is displayed, and debugged, by a closure.
pub(crate) fn displayed(
    write: impl Fn(&mut fmt::Formatter<'_>) -> fmt::Result,
) -> impl fmt::Display + fmt::Debug {
    struct Closure<Write>(Write);
    impl<Write: Fn(&mut fmt::Formatter<'_>) -> fmt::Result> fmt::Display for Closure<Write> {
        fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
            self.0(f)
        }
    }
    impl<Write: Fn(&mut fmt::Formatter<'_>) -> fmt::Result> fmt::Debug for Closure<Write> {
        fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
            self.0(f)
        }
    }
    Closure(write)
}

//! The pieces that every grammar of numbers is made of, and the grammar of the plain rule sets.

use core::cmp::Ordering;

use super::{Fault, Num, Reading, WholePart};

/// A decimal number in text: `[sign] digits [. digits] [e [sign] digits]`.
#[derive(Clone, Copy)]
pub struct Digits<'a> {
    /// All of it, which `str::parse` accepts as a float.
    pub(crate) text: &'a str,
    pub(crate) negative: bool,
    whole: &'a [u8],
    fraction: &'a [u8],
    exponent: i64,
}

impl<'a> Digits<'a> {
    /// Reads the longest number at the start of `text`.
    pub(crate) const fn scan(text: &'a str) -> Option<Self> {
        let (negative, rest) = split_sign(text);
        let (whole, rest) = split_digits(rest);
        let (fraction, rest) = match rest.as_bytes() {
            [b'.', ..] => split_digits(skip(rest, 1)),
            _ => ("", rest),
        };
        if whole.is_empty() && fraction.is_empty() {
            return None;
        }
        let (exponent, rest) = Self::scan_exponent(rest, b'e');
        let text = text.split_at(text.len() - rest.len()).0;
        Some(Self {
            text,
            negative,
            whole: whole.as_bytes(),
            fraction: fraction.as_bytes(),
            exponent,
        })
    }

    /// Reads `letter [sign] digits`, if that is how `text` starts. A huge exponent is capped, far
    /// beyond the length of any text.
    pub(crate) const fn scan_exponent(text: &str, letter: u8) -> (i64, &str) {
        if text.is_empty() || !text.as_bytes()[0].eq_ignore_ascii_case(&letter) {
            return (0, text);
        }
        let (negative, rest) = split_sign(skip(text, 1));
        let (digits, rest) = split_digits(rest);
        let (mut value, mut remaining) = (0, digits.as_bytes());
        while let [digit, tail @ ..] = remaining {
            if value < 1 << 56 {
                value = value * 10 + (*digit - b'0') as i64;
            }
            remaining = tail;
        }
        (if negative { -value } else { value }, if digits.is_empty() { text } else { rest })
    }

    /// Whether there is neither a point nor an exponent.
    pub(crate) const fn is_integer(self) -> bool {
        split_sign(self.text).1.len() == self.whole.len()
    }

    /// The number of digits.
    pub(crate) const fn len(self) -> usize {
        self.whole.len() + self.fraction.len()
    }

    /// The value of a digit, counted from the left.
    pub(crate) const fn at(self, index: usize) -> u8 {
        let whole = self.whole.len();
        (if index < whole { self.whole[index] } else { self.fraction[index - whole] }) - b'0'
    }

    /// How many digits stand before the point, once the exponent has moved it.
    pub(crate) const fn point(self) -> i64 {
        self.whole.len() as i64 + self.exponent
    }

    /// The exact value, in time linear in the text whatever the exponent.
    pub(crate) const fn parts(self) -> WholePart {
        let (length, point) = (self.len() as i64, self.point());
        let (mut low, mut huge, mut index) = (0u128, false, 0);
        // 10^128 is a multiple of 2^128, so more trailing zeros change nothing.
        while index < point && index < length + 128 {
            let digit = if index < length { self.at(index as usize) } else { 0 };
            let (tens, over) = low.overflowing_mul(10);
            let (sum, carry) = tens.overflowing_add(digit as u128);
            (low, huge) = (sum, huge || over || carry);
            index += 1;
        }
        let (mut first, mut more) = (0, false);
        while index < length {
            if index == point {
                first = self.at(index as usize);
            } else {
                more |= self.at(index as usize) != 0;
            }
            index += 1;
        }
        let fraction = match (first, more) {
            (0, false) => None,
            (..5, _) => Some(Ordering::Less),
            (5, false) => Some(Ordering::Equal),
            _ => Some(Ordering::Greater),
        };
        WholePart { negative: self.negative, low, huge, fraction }
    }
}

pub(crate) const fn skip(text: &str, bytes: usize) -> &str {
    text.split_at(bytes).1
}

/// Whether there is a minus, and the text after the sign.
pub(crate) const fn split_sign(text: &str) -> (bool, &str) {
    match text.as_bytes() {
        [sign @ (b'+' | b'-'), ..] => (*sign == b'-', skip(text, 1)),
        _ => (false, text),
    }
}

const fn split_digits(text: &str) -> (&str, &str) {
    let mut end = 0;
    while end < text.len() && text.as_bytes()[end].is_ascii_digit() {
        end += 1;
    }
    text.split_at(end)
}

/// Whether `text` starts with `word`, in any letter case.
pub(crate) const fn starts_with_word(text: &str, word: &str) -> bool {
    let (mut text, mut word) = (text.as_bytes(), word.as_bytes());
    while let ([first, later @ ..], [letter, rest @ ..]) = (text, word)
        && first.eq_ignore_ascii_case(letter)
    {
        (text, word) = (later, rest);
    }
    word.is_empty()
}

/// Whether `text` is `word`, in any letter case.
pub(crate) const fn is_word(text: &str, word: &str) -> bool {
    text.len() == word.len() && starts_with_word(text, word)
}

/// What counts as white space.
#[derive(Clone, Copy)]
pub(crate) enum Space {
    /// Unicode's, and the byte-order mark.
    Unicode,
    /// Unicode's white space and U+FEFF, without U+0085.
    #[cfg(feature = "dynamic")]
    EcmaScript,
    /// The six of C's `isspace`.
    #[cfg(feature = "dynamic")]
    C,
}

impl Space {
    const fn contains(self, c: char) -> bool {
        match self {
            Self::Unicode => c.is_whitespace() || c == '\u{feff}',
            #[cfg(feature = "dynamic")]
            Self::EcmaScript => c != '\u{85}' && Self::Unicode.contains(c),
            #[cfg(feature = "dynamic")]
            Self::C => c.is_ascii() && c.is_whitespace(),
        }
    }
}

/// `str::chars().next()` for `const fn`s.
pub(crate) const fn first_char(text: &str) -> Option<char> {
    let bytes = text.as_bytes();
    let (mut code, length) = match bytes {
        [] => return None,
        [ascii @ ..0x80, ..] => return Some(*ascii as char),
        [lead, ..] => ((*lead & 0x7f >> lead.leading_ones()) as u32, lead.leading_ones() as usize),
    };
    let mut index = 1;
    while index < length {
        code = code << 6 | (bytes[index] & 0x3f) as u32;
        index += 1;
    }
    char::from_u32(code)
}

pub(crate) const fn trim_start(mut text: &str, space: Space) -> &str {
    while let Some(c) = first_char(text)
        && space.contains(c)
    {
        text = skip(text, c.len_utf8());
    }
    text
}

pub(crate) const fn trim(text: &str, space: Space) -> &str {
    let mut text = trim_start(text, space);
    let mut last = text.len();
    while last > 0 {
        last -= 1;
        if let Some((before, end)) = text.split_at_checked(last) {
            if !trim_start(end, space).is_empty() {
                break;
            }
            text = before;
        }
    }
    text
}

/// The grammar of the plain rule sets: the whole text is one number.
pub(crate) const fn read_text(text: &str) -> Reading<'_> {
    let text = trim(text, Space::Unicode);
    if let Some(digits) = Digits::scan(text) {
        let rest = skip(text, digits.text.len());
        return match first_char(rest) {
            None => Reading::Exact(digits),
            Some(c)
                if (matches!(c, ',' | '_' | '\'' | '’' | '.') || c.is_whitespace())
                    && matches!(skip(rest, c.len_utf8()).as_bytes(), [b'0'..=b'9', ..]) =>
            {
                Reading::Refused(Fault::Separator(c))
            }
            Some(_) => Reading::Refused(Fault::NotNumber),
        };
    }
    let (negative, word) = split_sign(text);
    let value = match word.len() {
        0 if text.is_empty() => return Reading::Refused(Fault::Empty),
        3 if starts_with_word(word, "nan") => f64::NAN,
        3 if starts_with_word(word, "inf") => f64::INFINITY,
        8 if starts_with_word(word, "infinity") => f64::INFINITY,
        _ => return Reading::Refused(Fault::NotNumber),
    };
    Reading::Number(Num::Double(if negative { -value } else { value }))
}

//! Whether a constant converts, and to what.

use super::message::Message;
use super::read::Constant;
use crate::convert::flags::rules::{all_flags, bits_policy, is_separator};
use crate::convert::scalars::rules::only_char;
use crate::names::alike::are_alike_in_ascii;
use crate::names::info::Info;
use crate::number::{
    Binary, Class, Digits, Fault, Format, Fraction, Num, Number, NumberPlan, Overflow, Policy,
    Reading, Space, first_char, fit_float, fit_parts, fit_signed, fit_unsigned, trim,
};
use crate::rules::definition::Rules;
use crate::rules::plain;
use crate::rules::table::Dialect;
use crate::scalar::Atom;
use crate::typelevel::logic::Bool;

/// The target of a constant.
#[derive(Clone, Copy)]
pub struct Spec {
    pub(crate) name: &'static str,
    pub(crate) kind: Kind,
    pub(crate) optional: bool,
}

#[derive(Clone, Copy)]
pub(crate) enum Kind {
    Number {
        format: Format,
        non_zero: bool,
    },
    Bool,
    Char,
    Text,
    /// A fieldless enum, the format of its numbers, and that of the number its `other` keeps.
    Enum(&'static Info, Format, Option<Format>),
    Flags(&'static Info),
    Union(Option<&'static Link>),
}

/// A member of a union, if it is a number, and the members after it.
pub struct Link(pub(crate) Option<Spec>, pub(crate) Option<&'static Link>);

impl Spec {
    pub(crate) const fn new(name: &'static str, kind: Kind) -> Self {
        Self { name, kind, optional: false }
    }

    /// A fieldless enum whose numbers have type `N`.
    pub const fn fieldless<N: Number>(info: &'static Info) -> Self {
        Self::new(info.name, Kind::Enum(info, N::FORMAT, None))
    }

    /// A fieldless enum whose `other` variant keeps a `Kept`.
    pub const fn keeping<N: Number, Kept: Number>(info: &'static Info) -> Self {
        Self::new(info.name, Kind::Enum(info, N::FORMAT, Some(Kept::FORMAT)))
    }
}

/// What a constant becomes. Each builder reads the fields that concern it.
#[derive(Clone, Copy)]
pub struct Verdict {
    /// The bits of an integer, a `bool`, a `char` or a flag set.
    pub bits: u128,
    /// The position of a variant or a member.
    pub position: usize,
    pub(crate) float: f64,
    pub(crate) text: &'static str,
    pub(crate) none: bool,
}

pub(crate) const BLANK: Verdict =
    Verdict { bits: 0, position: 0, float: 0.0, text: "", none: false };

const fn bits(bits: u128) -> Result<Verdict, Refusal> {
    Ok(Verdict { bits, ..BLANK })
}

enum Refusal {
    Scalar(Fault),
    Name(&'static str, &'static [&'static str]),
    Other(&'static str),
}

/// Judges a constant that the user wrote as `written`, and stops the compilation if it is refused.
#[track_caller]
pub(crate) const fn judge<R: Rules>(constant: Constant, written: &str, spec: Spec) -> Verdict {
    match decide::<R>(constant, spec) {
        Ok(verdict) => verdict,
        Err(Refusal::Scalar(fault)) => {
            let (_, before, after) = fault.wording();
            Message::new(&[written, before, spec.name, after]).raise()
        }
        Err(Refusal::Name(what, names)) => {
            Message::new(&[written, what, spec.name]).listing(names).raise()
        }
        Err(Refusal::Other(what)) => Message::new(&[written, what, spec.name]).raise(),
    }
}

const fn decide<R: Rules>(constant: Constant, spec: Spec) -> Result<Verdict, Refusal> {
    let verdict = convert::<R>(constant, spec);
    let is_none = match constant {
        Constant::Atom(Atom::Bool(false)) => {
            !matches!(spec.kind, Kind::Bool | Kind::Union(_)) || verdict.is_err()
        }
        #[cfg(feature = "dynamic")]
        Constant::Atom(Atom::Text(text)) => {
            verdict.is_err() && crate::rules::lenient::is_blank(text)
        }
        _ => false,
    };
    if is_none && spec.optional && R::IsLenient::VALUE {
        Ok(Verdict { none: true, ..BLANK })
    } else {
        verdict
    }
}

const fn convert<R: Rules>(constant: Constant, spec: Spec) -> Result<Verdict, Refusal> {
    let nothing = matches!(constant, Constant::Atom(Atom::Null | Atom::Undefined));
    let scalar = match (spec.kind, constant) {
        _ if nothing && spec.optional => Ok(Verdict { none: true, ..BLANK }),
        (Kind::Flags(_), _) if nothing => Ok(BLANK),
        (Kind::Enum(info, format, kept), _) => {
            return variant::<R>(constant, info, format, kept);
        }
        (Kind::Flags(info), _) => {
            return flags(constant, info, R::Filters::VALUE, R::IsLenient::VALUE);
        }
        (Kind::Union(members), _) => return member(constant, members),
        (Kind::Number { format, non_zero }, _) => number(constant, R::DIALECT, format, non_zero),
        (Kind::Bool, Constant::Char(_) | Constant::Variant(..)) => Err(Fault::WrongType),
        (Kind::Bool, _) => match R::DIALECT.boolean(atom(constant)) {
            Ok(value) => return bits(value as u128),
            Err(fault) => Err(fault),
        },
        (Kind::Char, _) => match character(constant) {
            Ok(c) => return bits(c as u128),
            Err(fault) => Err(fault),
        },
        (Kind::Text, Constant::Char(_)) => Err(Fault::WrongType),
        (Kind::Text, Constant::Variant(info, position, _)) => {
            Ok(Verdict { text: info.texts[position], ..BLANK })
        }
        (Kind::Text, _) => match (atom(constant), R::NOTHING) {
            (Atom::Bool(value), _) => Ok(Verdict { text: R::WORDS[value as usize], ..BLANK }),
            (Atom::Text(text), _)
            | (Atom::Null, Some([text, _]))
            | (Atom::Undefined, Some([_, text])) => Ok(Verdict { text, ..BLANK }),
            _ => Err(Fault::WrongType),
        },
    };
    match scalar {
        Ok(verdict) => Ok(verdict),
        Err(fault) => Err(Refusal::Scalar(fault)),
    }
}

/// A constant as a scalar: a `char` and a variant are their numbers.
const fn atom(constant: Constant) -> Atom<'static> {
    Atom::Number(match constant {
        Constant::Atom(atom) => return atom,
        Constant::Number(number, _) => number,
        Constant::Char(c) => Num::Unsigned(c as u128),
        Constant::Variant(info, position, true) => Num::Signed(info.numbers[position]),
        Constant::Variant(info, position, false) => Num::Unsigned(info.numbers[position] as u128),
        Constant::FloatLiteral(text, name) => {
            match (literal(text).to_float(Format::Single, Policy::WRAP), name.as_bytes()) {
                (Ok(single), b"f32") => Num::Double(single),
                _ => Num::Double(literal(text).nearest()),
            }
        }
    })
}

const fn literal(text: &str) -> Binary {
    match Digits::scan(text) {
        Some(digits) => Binary::from_digits(digits),
        None => Binary::new(false, 0),
    }
}

const fn number(
    constant: Constant,
    dialect: Dialect,
    format: Format,
    non_zero: bool,
) -> Result<Verdict, Fault> {
    let dialect = if matches!(constant, Constant::Char(_)) { Dialect::Exact } else { dialect };
    fit(constant, dialect.number(atom(constant), format), format, non_zero)
}

/// Carries out the plan for a constant.
const fn fit(
    constant: Constant,
    (reading, policy): NumberPlan<'_>,
    format: Format,
    non_zero: bool,
) -> Result<Verdict, Fault> {
    if let Format::Big = format {
        return match (reading, policy.overflow) {
            (Reading::Number(Num::Signed(_) | Num::Unsigned(_)), _) => Ok(BLANK),
            (Reading::Number(float), Overflow::Clamp | Overflow::Wrap)
                if matches!(float.class(), Class::Nan) =>
            {
                Ok(BLANK)
            }
            (Reading::Number(float), _) if matches!(float.class(), Class::Nan) => Err(Fault::Nan),
            // A large float literal need not be the integer that was written.
            (Reading::Number(Num::Double(x)), _) if x.abs() > (1u64 << 53) as f64 => {
                Err(Fault::Inexact)
            }
            _ => number(constant, Dialect::Exact, i64::FORMAT, false),
        };
    }
    let Format::Integer(range) = format else {
        let nearest = Policy { fraction: Fraction::Nearest, ..policy };
        let float = match (constant, reading) {
            (Constant::Char(_), _) => Err(Fault::WrongType),
            (Constant::FloatLiteral(text, name), _) if !matches!(name.as_bytes(), b"f32") => {
                literal(text).to_float(format, nearest)
            }
            (_, Reading::Number(Num::Single(x))) => Ok(x as f64),
            (_, Reading::Number(Num::Double(x))) if !x.is_finite() => Ok(x),
            (_, Reading::Number(Num::Double(x))) => Binary::from_f64(x).to_float(format, policy),
            (_, Reading::Number(Num::Signed(x))) => {
                Binary::new(x < 0, x.unsigned_abs()).to_float(format, policy)
            }
            (_, Reading::Number(Num::Unsigned(x))) => {
                Binary::new(false, x).to_float(format, policy)
            }
            (_, Reading::Exact(digits) | Reading::Float(digits)) => {
                Binary::from_digits(digits).to_float(format, nearest)
            }
            (_, Reading::Binary(binary)) => binary.to_float(format, nearest),
            (_, Reading::Refused(fault)) => Err(fault),
            _ => Err(Fault::WrongType),
        };
        return match float {
            Ok(float) => Ok(Verdict { float, ..BLANK }),
            Err(fault) => Err(fault),
        };
    };
    let fitted = match reading {
        Reading::Number(Num::Signed(x)) => fit_signed(x, range, policy),
        Reading::Number(Num::Unsigned(x)) => fit_unsigned(x, range, policy),
        Reading::Number(Num::Single(x)) => fit_float(x as f64, range, policy),
        Reading::Number(Num::Double(x)) => fit_float(x, range, policy),
        Reading::Exact(digits) => fit_parts(digits.parts(), range, policy),
        Reading::Float(digits) => fit_float(Binary::from_digits(digits).nearest(), range, policy),
        Reading::Binary(binary) => fit_float(binary.nearest(), range, policy),
        Reading::Refused(fault) => Err(fault),
        _ => Err(Fault::WrongType),
    };
    match fitted {
        Ok(bits) if non_zero && bits << (128 - range.bits) == 0 => Err(Fault::Zero),
        Ok(bits) => Ok(Verdict { bits, ..BLANK }),
        Err(fault) => Err(fault),
    }
}

const fn character(constant: Constant) -> Result<char, Fault> {
    match constant {
        Constant::Char(c) => Ok(c),
        Constant::Atom(Atom::Text(text)) => only_char(text),
        Constant::Number(Num::Signed(_) | Num::Unsigned(_), _) => {
            if let Ok(code) = number(constant, Dialect::Exact, u32::FORMAT, false)
                && let Some(c) = char::from_u32(code.bits as u32)
            {
                return Ok(c);
            }
            Err(Fault::NotScalar)
        }
        _ => Err(Fault::WrongType),
    }
}

const fn same(one: &str, other: &str, ignore_case: bool) -> bool {
    let (mut one, mut other) = (one.as_bytes(), other.as_bytes());
    while let ([a, rest @ ..], [b, other_rest @ ..]) = (one, other) {
        if *a != *b && !(ignore_case && a.eq_ignore_ascii_case(b)) {
            return false;
        }
        (one, other) = (rest, other_rest);
    }
    one.is_empty() && other.is_empty()
}

/// The position of the variant that a constant names.
const fn named(constant: Constant, info: &Info) -> Option<usize> {
    let mut index = 0;
    while index < info.spellings() {
        let (spelling, position) = info.spelling(index);
        match constant {
            Constant::Atom(Atom::Text(text))
                if same(spelling, trim(text, Space::Unicode), info.ignore_case) =>
            {
                return Some(position);
            }
            Constant::Variant(source, at, _)
                if same(source.matched[at], info.matched[position], false) =>
            {
                return Some(position);
            }
            _ => index += 1,
        }
    }
    None
}

/// The position of the one variant whose name is like `text`.
const fn alike(text: &str, info: &Info) -> Option<usize> {
    let (mut found, mut index) = (None, 0);
    while index < info.spellings() {
        let (spelling, position) = info.spelling(index);
        match found {
            _ if !are_alike_in_ascii(spelling, text) => {}
            Some(other) if other != position => return None,
            _ => found = Some(position),
        }
        index += 1;
    }
    found
}

const fn variant<R: Rules>(
    constant: Constant,
    info: &'static Info,
    format: Format,
    kept: Option<Format>,
) -> Result<Verdict, Refusal> {
    let is_lenient = R::IsLenient::VALUE;
    let by_number = matches!(constant, Constant::Number(..) | Constant::FloatLiteral(..));
    if !by_number && !matches!(constant, Constant::Atom(Atom::Text(_)) | Constant::Variant(..)) {
        return Err(Refusal::Scalar(Fault::WrongType));
    }
    let mut found = match constant {
        Constant::Atom(Atom::Text(text))
            if R::IS_STRICT && trim(text, Space::Unicode).len() != text.len() =>
        {
            None
        }
        _ => named(constant, info),
    };
    if (by_number || is_lenient && found.is_none() && matches!(constant, Constant::Atom(_)))
        && let Ok(wanted) = number(constant, Dialect::Exact, format, false)
    {
        found = info.numbered(wanted.bits as i128);
    }
    if is_lenient
        && found.is_none()
        && let Constant::Atom(Atom::Text(text)) = constant
    {
        found = alike(text, info);
    }
    match (found, info.other, kept) {
        (Some(position), Some(other), Some(_)) if position != other => {
            Ok(Verdict { position, ..BLANK })
        }
        (Some(position), _, None) | (None, Some(position), None) => {
            Ok(Verdict { position, ..BLANK })
        }
        (_, other, kept) if by_number => {
            if let (Some(position), Some(kept)) = (other, kept)
                && let Ok(verdict) = number(constant, Dialect::Exact, kept, false)
            {
                return Ok(Verdict { position, ..verdict });
            }
            Err(Refusal::Other(" is the number of no variant of "))
        }
        _ => Err(Refusal::Name(" is no variant of ", info.texts)),
    }
}

const fn flag_bits(constant: Constant, info: &Info, drops: bool) -> Result<Verdict, Refusal> {
    let all = all_flags(info.numbers) as u128;
    match fit(constant, plain::number(atom(constant), bits_policy(drops)), u128::FORMAT, false) {
        Ok(given) if drops || given.bits & !all == 0 => bits(given.bits & all),
        Ok(_) => Err(Refusal::Other(" has a bit that is no flag of ")),
        Err(fault) => Err(Refusal::Scalar(fault)),
    }
}

const fn flags(
    constant: Constant,
    info: &'static Info,
    drops: bool,
    is_lenient: bool,
) -> Result<Verdict, Refusal> {
    let unknown = Err(Refusal::Name(" names something that is no flag of ", info.texts));
    match constant {
        Constant::Atom(Atom::Text(mut text)) => {
            let (mut set, mut end) = (0, 0);
            while !text.is_empty() {
                match first_char(text.split_at(end).1) {
                    Some(c) if !is_separator(c) => end += c.len_utf8(),
                    Some(c) if end == 0 => text = text.split_at(c.len_utf8()).1,
                    _ => {
                        let (name, rest) = text.split_at(end);
                        let position = match named(Constant::Atom(Atom::Text(name)), info) {
                            Some(position) => position,
                            None if is_lenient => match alike(name, info) {
                                Some(position) => position,
                                None => return flag_bits(constant, info, drops),
                            },
                            None => return unknown,
                        };
                        (set, text, end) = (set | info.numbers[position] as u128, rest, 0);
                    }
                }
            }
            bits(set)
        }
        Constant::Variant(..) => match named(constant, info) {
            Some(position) => bits(info.numbers[position] as u128),
            None => unknown,
        },
        Constant::Number(..) | Constant::FloatLiteral(..) => flag_bits(constant, info, drops),
        _ => Err(Refusal::Scalar(Fault::WrongType)),
    }
}

/// The member of a number's own type, or else the first that holds it.
const fn member(
    constant: Constant,
    mut members: Option<&'static Link>,
) -> Result<Verdict, Refusal> {
    let (Constant::Number(_, own) | Constant::FloatLiteral(_, own)) = constant else {
        return Ok(BLANK);
    };
    let (mut chosen, mut position) = (None, 0);
    while let Some(Link(spec, rest)) = members {
        if let Some(Spec { name, kind: Kind::Number { format, non_zero }, .. }) = *spec {
            let holds = match (format, atom(constant)) {
                (Format::Big, Atom::Number(Num::Signed(_) | Num::Unsigned(_)))
                | (Format::Quad, _) => true,
                (Format::Big, _) => false,
                _ => number(constant, Dialect::Exact, format, non_zero).is_ok(),
            };
            if holds && (chosen.is_none() || same(name, own, false)) {
                chosen = Some(position);
            }
        }
        (members, position) = (*rest, position + 1);
    }
    match chosen {
        Some(position) => Ok(Verdict { position, ..BLANK }),
        None => Err(Refusal::Other(" fits no numeric member of ")),
    }
}

/// A numeric constant as a number.
pub(crate) const fn value(constant: Constant) -> Option<Num<'static>> {
    match atom(constant) {
        Atom::Number(number) => Some(number),
        _ => None,
    }
}

#[cfg(feature = "alloc")]
use alloc::{string::String, vec::Vec};
use core::fmt;

/// Where a value is in the source of a cast, in the source's names.
///
/// It displays as `items[2].qty` or `prices["eur"]`, and as nothing for the source itself. A map
/// key that cannot be shown stands as its position, `[#3]`. Without the `alloc` feature it holds
/// only the innermost field name.
#[derive(Clone, Default, PartialEq, Eq, Hash)]
pub struct Path {
    /// Each with its punctuation, innermost first, since paths are built while returning.
    #[cfg(feature = "alloc")]
    pub(super) segments: Vec<String>,
    #[cfg(not(feature = "alloc"))]
    segments: Option<&'static str>,
}

/// One step of a path.
#[derive(Clone, Copy)]
#[cfg_attr(not(feature = "alloc"), expect(dead_code))]
pub(crate) enum Segment<'a> {
    Field(&'static str),
    Index(usize),
    Key(&'a dyn fmt::Display),
    /// The key of an object, as the input spells it.
    #[cfg(feature = "dynamic")]
    Property(&'a str),
}

impl Path {
    /// Whether this is the path of the source itself.
    pub fn is_empty(&self) -> bool {
        self.segments.as_slice().is_empty()
    }

    #[cfg(feature = "alloc")]
    pub(crate) fn prepend(&mut self, segment: Segment<'_>) {
        use fmt::Write;
        let mut text = String::new();
        let _ = match segment {
            Segment::Field(name) => write!(text, ".{name}"),
            Segment::Index(index) => write!(text, "[{index}]"),
            Segment::Key(key) => write!(text, "[{key}]"),
            #[cfg(feature = "dynamic")]
            Segment::Property(key) => {
                let plain = |c: char| c.is_alphanumeric() || "_-".contains(c);
                if (1..=super::excerpt::LENGTH).contains(&key.len()) && key.chars().all(plain) {
                    write!(text, ".{key}")
                } else {
                    write!(text, "[{}]", super::Excerpt::Quoted(key))
                }
            }
        };
        self.segments.push(text);
    }

    #[cfg(not(feature = "alloc"))]
    pub(crate) fn prepend(&mut self, segment: Segment<'_>) {
        if let Segment::Field(name) = segment {
            self.segments.get_or_insert(name);
        }
    }
}

impl fmt::Display for Path {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut segments = self.segments.iter().rev();
        if let Some(first) = segments.next() {
            f.write_str(first.strip_prefix('.').unwrap_or(first))?;
        }
        segments.try_for_each(|segment| f.write_str(segment))
    }
}

impl fmt::Debug for Path {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "`{self}`")
    }
}

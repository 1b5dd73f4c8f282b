//! Whether numbers fit, in a form that a loop can gather with one instruction.

/// Says that a conversion went wrong if any of its bits is among the `telling` ones.
///
/// `telling` is the same for all values of one conversion, so a loop applies it once, at the end.
#[derive(Clone, Copy)]
pub struct Mask {
    // The bits are in one of two fields, so that a loop over narrow numbers has narrow vectors.
    wide: u64,
    narrow: u32,
    telling: u64,
}

impl Mask {
    pub(crate) const CLEAR: Self = Self { wide: 0, narrow: 0, telling: 0 };

    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn new(bits: u64, telling: u64) -> Self {
        if telling >> 32 == 0 {
            Self { wide: 0, narrow: bits as u32, telling }
        } else {
            Self { wide: bits, narrow: 0, telling }
        }
    }

    /// Adds the mask of the next value.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) fn and_then(self, next: Self) -> Self {
        Self { wide: self.wide | next.wide, narrow: self.narrow | next.narrow, ..next }
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) fn is_clear(self) -> bool {
        (self.wide | u64::from(self.narrow)) & self.telling == 0
    }
}

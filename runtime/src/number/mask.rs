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
    /// Whether the bits are a 64-bit number plus an offset. That too is the same for all values.
    pub(crate) offset: bool,
}

impl Mask {
    pub(crate) const CLEAR: Self = Self { wide: 0, narrow: 0, telling: 0, offset: false };

    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn new(bits: u64, telling: u64, offset: bool) -> Self {
        if telling >> 32 == 0 {
            Self { wide: 0, narrow: bits as u32, telling, offset: false }
        } else {
            Self { wide: bits, narrow: 0, telling, offset }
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

    /// Adds what [`Lanes`] gathered.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) fn with_lanes(self, [even, odd]: [u64; 2]) -> Self {
        Self { wide: self.wide | even | odd, ..self }
    }
}

/// Gathers wide masks in the two lanes of a vector, and writes them out when it is dropped. A closure
/// that owns it keeps the lanes in a register; one that borrowed them would store them at each turn.
pub(crate) struct Lanes<'a> {
    bits: [u64; 2],
    out: &'a mut [u64; 2],
}

impl<'a> Lanes<'a> {
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) fn new(out: &'a mut [u64; 2]) -> Self {
        Self { bits: *out, out }
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) fn add<const N: usize>(&mut self, masks: [Mask; N]) {
        let lane =
            |lane: usize| (0..N / 2).fold(0, |bits, pair| bits | masks[2 * pair + lane].wide);
        self.bits = [self.bits[0] | lane(0), self.bits[1] | lane(1)];
    }
}

impl Drop for Lanes<'_> {
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn drop(&mut self) {
        *self.out = self.bits;
    }
}

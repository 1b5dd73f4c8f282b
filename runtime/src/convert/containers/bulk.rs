//! Whole sequences of numbers, in loops that the optimiser turns into vector instructions.

use core::array;

use super::items::{BLOCK, Items};
use super::storage::{Collection, fits_in_place};
use crate::engine::prelude::*;
use crate::number::{Lanes, Mask};

/// The length from which a sequence of numbers is worth a longer way into its loop.
const LONG: usize = 256;

/// Converts numbers in loops with no branch, which vectorise, and only then asks whether all were
/// good. If not, the source is handed back for the culprits to be found.
#[inline]
pub(crate) fn bulk<
    R: Rule<Ctx, Src::Item, T::Item>,
    Ctx,
    Src: Items,
    T: Collection,
    Errors: Report,
>(
    source: Src,
) -> Result<T, Src> {
    let masks = || source.preview(|item| R::quick(item).1);
    // Looking first lets the buffer be reused, and spares a quiet failure an allocation.
    if const {
        Src::BUFFER && fits_in_place::<Src::Item, T::Item>()
            || Errors::FALLIBLE && !Errors::EXPLAINS
    } {
        let length = masks().len();
        let long = Src::CONTIGUOUS && length >= LONG;
        let mask = if long {
            // The optimiser unrolls too little to keep up with memory, so four parts go side by side.
            let part = |index| masks().skip(index * (length / 4));
            let parts = masks().zip(part(1)).zip(part(2)).zip(part(3));
            parts.fold(Mask::CLEAR, |all, (((a, b), c), d)| {
                all.and_then(a.and_then(b).and_then(c.and_then(d)))
            })
        } else {
            masks().fold(Mask::CLEAR, Mask::and_then)
        };
        if !mask.is_clear() {
            return Err(source);
        }
        if long && const { !(Src::BUFFER && fits_in_place::<Src::Item, T::Item>()) } {
            let (blocks, rest) = source.blocks(|item| R::quick(item).0);
            return Ok(T::gather_blocks(length, blocks, rest));
        }
        return Ok(T::gather(source.into_iter().map(|item| R::quick(&item).0)));
    }
    // From `i64` to `i32`, the offset makes the plain loop below too busy to keep up with the cache. Blocks
    // take a third of its shuffles, but the optimiser vectorises them for no other pair of types.
    if const { Src::CONTIGUOUS && size_of::<T::Item>() == 4 } {
        let (length, first) = (masks().len(), masks().next());
        if length >= LONG
            && let Some(mut bad) = first.filter(|first| first.offset)
        {
            let (blocks, rest) = source.blocks(|item| R::quick(item));
            let mut bits = [0; 2];
            let mut lanes = Lanes::new(&mut bits);
            let blocks = blocks.map(move |block| {
                lanes.add::<BLOCK>(array::from_fn(|at| block[at].1));
                block.map(|(number, _)| number)
            });
            let rest = rest.map(|(number, mask)| {
                bad = bad.and_then(mask);
                number
            });
            let all = T::gather_blocks(length, blocks, rest);
            return if bad.with_lanes(bits).is_clear() { Ok(all) } else { Err(source) };
        }
    }
    let mut bad = Mask::CLEAR;
    let all = T::gather(source.preview(|item| {
        let (number, mask) = R::quick(item);
        bad = bad.and_then(mask);
        number
    }));
    if bad.is_clear() { Ok(all) } else { Err(source) }
}

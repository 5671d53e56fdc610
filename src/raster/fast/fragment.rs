//! One pixel of a small triangle, shaded before it is binned.

use super::grid::BLOCKS;

const SLOT_BITS: u32 = (BLOCKS * 16).ilog2();
/// A batch with more primitives than this makes no fragments.
pub const MAX_SEQUENCE: usize = 1 << (32 - SLOT_BITS);

#[derive(Clone, Copy)]
pub struct ShadedFragment {
    pub key: i32,
    pub colour: u32,
    /// Its triangle's place in the batch's draw order, above its own place in the tile.
    pub sequence_and_slot: u32,
}

impl ShadedFragment {
    pub const SEQUENCE_SHIFT: u32 = SLOT_BITS;

    /// Counted through the tile's blocks.
    #[inline(always)]
    pub fn slot(self) -> usize {
        self.sequence_and_slot as usize % (1 << SLOT_BITS)
    }

    #[inline(always)]
    pub fn sequence(self) -> u32 {
        self.sequence_and_slot >> SLOT_BITS
    }
}

//! The pixels of small triangles, shaded before they are binned.

use super::grid::BLOCKS;
use super::lanes::{Colours, Ints, Mask};

use fearless_simd::prelude::*;

/// A place holds a triangle's number in the batch's draw order, above this many bits for the pixel in the tile.
pub const SLOT_BITS: u32 = (BLOCKS * 16).ilog2();
/// A batch with more primitives than this makes no fragments.
pub const MAX_SEQUENCE: usize = 1 << (32 - SLOT_BITS);

pub struct ShadedFragment {
    pub key: i32,
    pub colour: u32,
    /// Counted through the tile's blocks.
    pub slot: usize,
    pub sequence: u32,
}

/// One fragment in each lane.
pub struct FragmentLanes<S: Simd> {
    pub keys: Ints<S>,
    pub colours: Colours<S>,
    pub places: Ints<S>,
}

/// Those of one batch in one tile. Each part has a list of its own, so that lanes are added together.
#[derive(Default)]
pub struct FragmentList {
    keys: Vec<i32>,
    colours: Vec<u32>,
    places: Vec<i32>,
}

impl FragmentList {
    pub fn is_empty(&self) -> bool {
        self.keys.is_empty()
    }

    #[inline(always)]
    pub fn truncate(&mut self, length: usize) {
        self.keys.truncate(length);
        self.colours.truncate(length);
        self.places.truncate(length);
    }

    #[inline(always)]
    pub fn add<S: Simd>(&mut self, lanes: &FragmentLanes<S>, chosen: Mask<S>) {
        let length = self.keys.len() + chosen.to_bitmask().count_ones() as usize;
        self.keys
            .extend_from_slice(lanes.keys.compress(chosen).as_slice());
        self.colours
            .extend_from_slice(lanes.colours.compress(chosen).as_slice());
        self.places
            .extend_from_slice(lanes.places.compress(chosen).as_slice());
        self.truncate(length);
    }

    #[inline(always)]
    pub fn iter(&self) -> impl Iterator<Item = ShadedFragment> {
        let parts = self.keys.iter().zip(&self.colours).zip(&self.places);
        parts.map(|((&key, &colour), &place)| ShadedFragment {
            key,
            colour,
            slot: place as usize % (1 << SLOT_BITS),
            sequence: place as u32 >> SLOT_BITS,
        })
    }
}

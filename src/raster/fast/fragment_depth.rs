//! A coarse depth buffer for the whole image, of just the fragments that have been binned so far.

use super::batch::Batch;
use super::grid::{BLOCKS_ACROSS, BLOCKS_DOWN, Blocks, tiles_of};
use super::lanes::{Ints, greatest_of_each};
use fearless_simd::{Level, dispatch, prelude::*};
use fearless_simd_macros::simd;
use glam::{USizeVec2, UVec2, uvec2};
use rayon::prelude::*;

/// The greatest key in each block, row by row. Where a pixel has no fragment, that is the greatest of all.
#[derive(Default)]
pub struct FragmentDepth {
    farthest: Vec<i32>,
    /// A row has room to read a whole vector from its last block.
    row_length: usize,
}

impl FragmentDepth {
    pub fn make(&mut self, level: Level, image: UVec2, batches: &[Batch]) {
        let tiles = tiles_of(image);
        self.row_length = (tiles.x as usize + 1) * BLOCKS_ACROSS;
        let band_length = self.row_length * BLOCKS_DOWN;
        self.farthest.resize(band_length * tiles.y as usize, 0);
        let bands = self.farthest.par_chunks_mut(band_length).enumerate();
        bands.with_max_len(1).for_each(|(row, band)| {
            dispatch!(level, simd => fill_band(simd, batches, row as u32, tiles.x, band));
        });
    }

    /// Whether all pixels of the blocks from `first` to `last` have a fragment that is nearer than this key.
    #[inline(always)]
    pub fn hides<S: Simd>(&self, simd: S, first: USizeVec2, last: USizeVec2, key: i32) -> bool {
        let columns = last.x.wrapping_sub(first.x);
        if columns >= BLOCKS_ACROSS {
            return false;
        }
        let mut farthest = Ints::splat(simd, i32::MIN);
        for row in first.y..last.y + 1 {
            let keys = &self.farthest[row * self.row_length + first.x..][..BLOCKS_ACROSS];
            farthest = farthest.max(Ints::from_slice(simd, keys));
        }
        farthest.simd_ge(key).to_bitmask() & ((2 << columns) - 1) == 0
    }
}

#[simd]
fn fill_band<S: Simd>(simd: S, batches: &[Batch], row: u32, tiles_across: u32, band: &mut [i32]) {
    band.fill(i32::MAX);
    let row_length = band.len() / BLOCKS_DOWN;
    let mut nearest = Blocks::default();
    for column in 0..tiles_across {
        let lists = batches
            .iter()
            .map(|batch| batch.fragments_in(uvec2(column, row)));
        if lists.clone().all(<[_]>::is_empty) {
            continue;
        }
        nearest.fill(i32::MAX);
        let keys = nearest.0.as_flattened_mut();
        for list in lists {
            for fragment in list {
                keys[fragment.slot()] = keys[fragment.slot()].min(fragment.key);
            }
        }
        for (blocks, row) in nearest
            .0
            .as_chunks::<BLOCKS_ACROSS>()
            .0
            .iter()
            .zip(band.chunks_exact_mut(row_length))
        {
            let mut vectors = [Ints::splat(simd, 0); BLOCKS_ACROSS];
            for (vector, &keys) in vectors.iter_mut().zip(blocks) {
                *vector = keys.simd_into(simd);
            }
            greatest_of_each(vectors)
                .store_slice(&mut row[column as usize * BLOCKS_ACROSS..][..BLOCKS_ACROSS]);
        }
    }
}

//! Writes a tile into the picture. `pixels` are the rows of the picture that the tile lies in.

use super::grid::{BLOCKS_ACROSS, TILE_WIDTH};
use super::{lanes::Colours, tile::Tile};
use crate::host::prefetch;
use crate::raster::pass::Pass;
use fearless_simd::{prelude::*, u32x4};
use fearless_simd_macros::simd;

/// Stores sixteen pixels, or as many as the row has room for.
#[inline(always)]
fn store<S: Simd>(colours: Colours<S>, row: &mut [u32], left: usize) {
    let room = row.get_mut(left..).unwrap_or_default();
    if room.len() >= 16 {
        colours.store_slice(&mut room[..16]);
    } else {
        for (pixel, colour) in room.iter_mut().zip(colours.to_array()) {
            *pixel = colour;
        }
    }
}

/// The rows of a tile lie too far apart for the processor to foresee them.
pub fn prefetch_rows(pass: &Pass, left: usize, pixels: &[u32]) {
    for row in pixels.chunks_exact(pass.size.x as usize) {
        // The first pixel shares its cache line with the tile before.
        if let Some(part) = row
            .get(left + 15..)
            .and_then(<[u32]>::first_chunk::<{ TILE_WIDTH - 15 }>)
        {
            prefetch(part);
        }
    }
}

#[simd]
pub fn write_background<S: Simd>(simd: S, pass: &Pass, left: usize, pixels: &mut [u32]) {
    for row in pixels.chunks_exact_mut(pass.size.x as usize) {
        for part in 0..TILE_WIDTH / 16 {
            store(
                Colours::splat(simd, pass.background.0),
                row,
                left + 16 * part,
            );
        }
    }
}

/// Four blocks side by side make four rows of sixteen pixels.
#[simd]
pub fn write_tile<S: Simd>(simd: S, pass: &Pass, tile: &Tile, pixels: &mut [u32]) {
    for (y, row) in pixels.chunks_exact_mut(pass.size.x as usize).enumerate() {
        let blocks = &tile.colours.0[y / 4 * BLOCKS_ACROSS..][..BLOCKS_ACROSS];
        for (part, [a, b, c, d]) in blocks.as_chunks().0.iter().enumerate() {
            let four = |block: &[u32; 16]| u32x4::simd_from(simd, block.as_chunks().0[y % 4]);
            store(
                four(a).combine(four(b)).combine(four(c).combine(four(d))),
                row,
                tile.start.x as usize + 16 * part,
            );
        }
    }
}

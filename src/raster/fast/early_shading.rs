//! A short cut for triangles of a few pixels, which would leave most lanes of a block idle.
//!
//! They are scanned and shaded while they are still lanes of a pack, one pixel of each at a time, and only their
//! fragments are binned. `merge.rs` does their depth test.

use super::batch::Batch;
use super::depth_key::DepthKeys;
use super::edges::EdgeLanes;
use super::fragment::ShadedFragment;
use super::grid::{BLOCKS_ACROSS, TILE_HEIGHT, TILE_WIDTH};
use super::lanes::{Floats, Ints, Mask, set_bits};
use super::lit_lanes::LitLanes;
use super::setup::{DrawCall, TriangleLanes};
use crate::mesh::LANES;
use crate::raster::reference::coverage::{HALF_PIXEL, SUBPIXELS};
use fearless_simd::prelude::*;

/// A triangle is small if it is less than this many pixels wide and high, and has at most this many in its box.
pub const SMALL_SIDE: i32 = 16;
pub const SMALL_AREA: i32 = 24;
/// With fewer small triangles in a pack, the usual way is faster.
pub const MIN_LANES: u32 = 4;

/// Some triangles of one pack.
pub struct SmallTriangles<'a, S: Simd> {
    pub lanes: &'a TriangleLanes<S>,
    pub lit: &'a LitLanes<S>,
    pub chosen: u16,
    /// In the mesh.
    pub indices: [u32; LANES],
}

impl<S: Simd> SmallTriangles<'_, S> {
    #[inline(always)]
    pub fn shade_and_bin(&self, simd: S, call: DrawCall, batch: &mut Batch) {
        let lanes = self.lanes;
        let edges = EdgeLanes::new(simd, lanes.x, lanes.y, lanes.left, lanes.top);
        let chosen = Mask::from_bitmask(simd, self.chosen.into());
        let zero = Ints::splat(simd, 0);
        let width = chosen.select(lanes.right - lanes.left + 1, zero);
        let height = chosen.select(lanes.bottom - lanes.top + 1, zero);
        let columns = width.reduce_max();
        let rows = height.reduce_max();

        // A lane's 32 bits hold as many rows as fit.
        let stride = (columns.max(4) as u32).next_power_of_two();
        let rows_at_once = 32 / stride as i32;
        let mut all_coverage = [zero; SMALL_SIDE as usize / 2];
        let coverage = &mut all_coverage[..(rows as u32).div_ceil(rows_at_once as u32) as usize];
        let mut any_covered = zero;
        for (first_row, pixels) in (0..)
            .step_by(rows_at_once as usize)
            .zip(coverage.iter_mut())
        {
            *pixels = chosen.select(
                edges.cover_rows(
                    simd,
                    stride as i32,
                    first_row,
                    (rows - first_row).min(rows_at_once),
                    columns,
                ),
                zero,
            );
            any_covered |= *pixels;
        }
        let covering = any_covered.simd_ne(0).to_bitmask();
        if covering == 0 {
            return;
        }
        batch.shaded_early += covering.count_ones() as usize;

        let keys = DepthKeys::new(call.pass);
        let sequences = (Ints::simd_from(simd, self.indices.map(u32::cast_signed))
            + call.sequence_of(0) as i32)
            << ShadedFragment::SEQUENCE_SHIFT;
        let tiles_across = batch.tiles_across as i32;
        let lists = batch.fragment_lists();
        for (first_row, pixels) in (0..).step_by(rows_at_once as usize).zip(coverage) {
            while let busy = pixels.simd_ne(0)
                && busy.any_true()
            {
                // As a float, the lowest set bit has its own index as the exponent.
                let lowest = *pixels & -*pixels;
                let bit =
                    ((lowest.to_float::<Floats<S>>().bitcast::<Ints<S>>() >> 23) & 0xFF) - 127;
                *pixels ^= lowest;
                let column = lanes.left + (bit & (stride as i32 - 1));
                let row = lanes.top + first_row + (bit >> stride.ilog2());
                // An inset viewport or rounding can leave a corner a little outside the image.
                let busy = busy & column.simd_le(lanes.right) & row.simd_le(lanes.bottom);
                let x = ((column << 8) + HALF_PIXEL - lanes.x[0]).to_float::<Floats<S>>()
                    * (1.0 / SUBPIXELS as f32);
                let y = ((row << 8) + HALF_PIXEL - lanes.y[0]).to_float::<Floats<S>>()
                    * (1.0 / SUBPIXELS as f32);
                let keys = keys.of_depths(lanes.depth.at(x, y)).to_array();
                let colours = self.lit.colours_at(simd, x, y).to_array();
                let places = (sequences | slots(column, row)).to_array();
                let tiles = ((row >> TILE_HEIGHT.ilog2()) * tiles_across
                    + (column >> TILE_WIDTH.ilog2()))
                .to_array();
                for lane in set_bits(busy.to_bitmask()) {
                    lists[tiles[lane] as usize].push(ShadedFragment {
                        key: keys[lane],
                        colour: colours[lane],
                        sequence_and_slot: places[lane] as u32,
                    });
                }
            }
        }
    }
}

/// As `Slot::of`, counted through the tile's blocks.
#[inline(always)]
fn slots<S: Simd>(column: Ints<S>, row: Ints<S>) -> Ints<S> {
    let block_row = row & (TILE_HEIGHT as i32 - 4);
    let block_column = column & (TILE_WIDTH as i32 - 4);
    (block_row << (4 * BLOCKS_ACROSS).ilog2())
        | (block_column << 2)
        | ((row & 3) << 2)
        | (column & 3)
}

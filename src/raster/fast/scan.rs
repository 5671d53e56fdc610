//! Coverage, a block of 4×4 pixels at a time. The rule is that of `reference/coverage.rs`.

use super::edges::Edges;
use super::grid::{BLOCKS, BLOCKS_ACROSS, BLOCKS_DOWN, TILE_SIZE};
use super::lanes::{Floats, Ints, LANE_INDEX, LANE_X, LANE_Y, Mask};
use super::triangle::Triangle;
use crate::raster::reference::{depth::DepthPlane, interpolate::Planes};
use fearless_simd::prelude::*;
use glam::{IVec2, Vec2};

/// Where a block's column or row starts.
const BLOCK_STARTS: [f32; 16] = [
    0.0, 4.0, 8.0, 12.0, 16.0, 20.0, 24.0, 28.0, 32.0, 36.0, 40.0, 44.0, 48.0, 52.0, 56.0, 60.0,
];

/// A triangle is scanned in patches of 8×8 blocks, so that a `u64` has a bit for each. Most need one patch.
const PATCH: usize = 8;

/// Sixteen places, in pixels from a triangle's first corner.
#[derive(Clone, Copy)]
pub struct Offsets<S: Simd> {
    pub x: Floats<S>,
    pub y: Floats<S>,
}

impl<S: Simd> Offsets<S> {
    /// The pixel centres of the block whose first pixel is `pixel`.
    #[inline(always)]
    pub fn of_block(simd: S, triangle: &Triangle, pixel: IVec2) -> Self {
        Self::of_lanes(simd, triangle.offset_of(pixel))
    }

    /// A block whose first lane is at `first`.
    #[inline(always)]
    pub fn of_lanes(simd: S, first: Vec2) -> Self {
        Self {
            x: Ints::simd_from(simd, LANE_X).to_float::<Floats<S>>() + first.x,
            y: Ints::simd_from(simd, LANE_Y).to_float::<Floats<S>>() + first.y,
        }
    }

    /// From the offsets of a tile's first block to those of another.
    #[inline(always)]
    pub fn in_block(self, block: usize) -> Self {
        Self {
            x: self.x + BLOCK_STARTS[block % BLOCKS_ACROSS],
            y: self.y + BLOCK_STARTS[block / BLOCKS_ACROSS % BLOCKS_DOWN],
        }
    }

    /// As [`Planes::at`], for one of the four parts.
    #[inline(always)]
    pub fn value(self, planes: &Planes, part: usize) -> Floats<S> {
        self.x * planes.per_x[part] + self.y * planes.per_y[part] + planes.at_corner[part]
    }

    /// As [`DepthPlane::at`].
    #[inline(always)]
    pub fn depth(self, plane: &DepthPlane) -> Floats<S> {
        (self.x * plane.per_x + self.y * plane.per_y + plane.at_corner)
            .max(plane.min)
            .min(plane.max)
    }
}

/// The first and the last block, as column and row, that the triangle's bounding box touches in the tile.
#[inline(always)]
pub fn blocks_in_box(triangle: &Triangle, tile: IVec2) -> [IVec2; 2] {
    let first = (triangle.first.as_ivec2() - tile).max(IVec2::ZERO);
    let last = (triangle.last.as_ivec2() - tile).min(TILE_SIZE - 1);
    [first >> 2, last >> 2]
}

/// Calls `visit` with the index, the covered lanes and the offsets of blocks that the triangle may touch.
/// `tile` is the tile's first pixel.
#[inline(always)]
pub fn scan<S: Simd>(
    simd: S,
    triangle: &Triangle,
    tile: IVec2,
    visit: impl FnMut(usize, Mask<S>, Offsets<S>),
) {
    let mut patch = Patch::default();
    patch.begin(simd, triangle, tile);
    patch.scan(simd, triangle, tile, visit);
}

/// The bits of a patch's first so many columns and rows.
#[inline(always)]
fn rectangle(size: IVec2) -> u64 {
    const EACH_ROW: u64 = u64::MAX / 0xFF;
    let columns = (1u64 << size.x.min(PATCH as i32)) - 1;
    (columns * EACH_ROW) >> (64 - PATCH as i32 * size.y)
}

/// An edge function at a pixel is its greatest value in the block, plus a part that is the same in all blocks.
#[derive(Default)]
#[repr(C, align(64))]
pub struct Patch {
    /// For each edge, two rows of blocks to a vector.
    at_blocks: [[[i32; 16]; 4]; 3],
    within_block: [[i32; 16]; 3],
    /// Of its first pixel, from the triangle's first corner.
    offset: Vec2,
    /// The blocks of the bounding box in which no edge function is negative everywhere.
    touched: u64,
    /// The patch's first block and the bounding box's last, as column and row.
    first: IVec2,
    last: IVec2,
}

impl Patch {
    /// Becomes the triangle's first patch in the tile.
    #[inline(always)]
    pub fn begin<S: Simd>(&mut self, simd: S, triangle: &Triangle, tile: IVec2) {
        [self.first, self.last] = blocks_in_box(triangle, tile);
        self.set_up(simd, triangle, tile);
    }

    /// With two rows of blocks as lanes.
    #[inline(always)]
    fn set_up<S: Simd>(&mut self, simd: S, triangle: &Triangle, tile: IVec2) {
        let start = tile + 4 * self.first;
        let edges = Edges::new(simd, triangle, start);
        let rise = edges.greatest_rise(IVec2::splat(3));
        let greatest = edges.at_start + rise;
        let lanes = Ints::simd_from(simd, LANE_INDEX);
        let left = (lanes & 7) * 4;
        let top = (lanes >> 3) * 4;
        let mut any_negative = [Ints::splat(simd, 0); 4];
        for edge in 0..3 {
            let per_x = Ints::splat(simd, edges.per_x[edge]);
            let per_y = Ints::splat(simd, edges.per_y[edge]);
            let within_block = per_x * Ints::simd_from(simd, LANE_X)
                + per_y * Ints::simd_from(simd, LANE_Y)
                - rise[edge];
            self.within_block[edge] = within_block.into();
            let mut values = left * per_x + top * per_y + greatest[edge];
            for (at_blocks, any_negative) in self.at_blocks[edge].iter_mut().zip(&mut any_negative)
            {
                *at_blocks = values.into();
                *any_negative |= values;
                values += per_y << 3;
            }
        }
        self.touched = 0;
        for (index, two_rows) in any_negative.into_iter().enumerate() {
            self.touched |= two_rows.simd_ge(0).to_bitmask() << (16 * index);
        }
        self.touched &= rectangle(self.last - self.first + 1);
        self.offset = triangle.offset_of(start);
    }

    #[inline(always)]
    pub fn block_count(&self) -> u32 {
        self.touched.count_ones()
    }

    /// As [`scan`], for the triangle that was begun.
    #[inline(always)]
    pub fn scan<S: Simd>(
        &mut self,
        simd: S,
        triangle: &Triangle,
        tile: IVec2,
        mut visit: impl FnMut(usize, Mask<S>, Offsets<S>),
    ) {
        loop {
            let first_block = self.first.y as usize * BLOCKS_ACROSS + self.first.x as usize;
            let first = Offsets::of_lanes(simd, self.offset);
            let [a, b, c] = self.within_block;
            let within_block: [Ints<S>; 3] =
                [a.simd_into(simd), b.simd_into(simd), c.simd_into(simd)];
            let mut blocks = self.touched;
            while blocks != 0 {
                let bit = blocks.trailing_zeros() as usize;
                blocks &= blocks - 1;
                let column = bit % PATCH;
                let row = bit / PATCH;
                let offsets = Offsets {
                    x: first.x + BLOCK_STARTS[column],
                    y: first.y + BLOCK_STARTS[row],
                };
                let block = (first_block + row * BLOCKS_ACROSS + column) % BLOCKS;
                let mut values = within_block;
                for (value, at_blocks) in values.iter_mut().zip(&self.at_blocks) {
                    *value += at_blocks.as_flattened()[bit];
                }
                // An OR is negative if any of the three is.
                visit(
                    block,
                    (values[0] | values[1] | values[2]).simd_ge(0),
                    offsets,
                );
            }
            self.first.x += PATCH as i32;
            if self.first.x > self.last.x {
                return;
            }
            self.set_up(simd, triangle, tile);
        }
    }
}

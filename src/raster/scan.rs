//! Stage 5: which pixel centres of a tile a triangle covers, a block of 4×4 at a time.
//!
//! A centre is covered if it is on the inner side of all three edges. If it is exactly on an edge, it belongs to the
//! triangle only if that is a top or a left edge; so of two triangles that share an edge, just one gets the pixel.

use super::lanes::{Floats, Ints, LANE_X, LANE_Y, Mask};
use super::setup::{HALF_PIXEL, SUBPIXEL_BITS, SUBPIXELS, Triangle};
use super::tile::{BLOCKS, BLOCKS_ACROSS, TILE_HEIGHT, TILE_WIDTH};
use fearless_simd::prelude::*;
use glam::{IVec2, Vec2, ivec2};

/// An edge function over whole pixels: at least 0 on the inner side.
#[derive(Clone, Copy)]
struct Edge {
    at_start: i32,
    per_x: i32,
    per_y: i32,
}

impl Edge {
    /// For an edge of a clockwise triangle, with its ends in sub-pixels from the centre of the starting pixel.
    #[inline(always)]
    fn new(from: IVec2, to: IVec2) -> Self {
        let (per_x, per_y) = (from.y - to.y, to.x - from.x);
        let is_top_or_left = (per_x > 0) | ((per_x == 0) & (per_y > 0));
        let exact = from.as_i64vec2().perp_dot(to.as_i64vec2()) - i64::from(!is_top_or_left);
        // Steps are whole pixels, so the sub-pixel bits can never change the sign and are dropped. Nor can steps
        // within one tile carry a value back from beyond the clamp.
        Self { at_start: (exact >> SUBPIXEL_BITS).clamp(-(1 << 30), 1 << 30) as i32, per_x, per_y }
    }

    /// Its least and greatest value on the rectangle from the start to `reach`.
    #[inline(always)]
    fn extremes(self, reach: IVec2) -> [i32; 2] {
        let (x, y) = (self.per_x * reach.x, self.per_y * reach.y);
        [self.at_start + x.min(0) + y.min(0), self.at_start + x.max(0) + y.max(0)]
    }

    #[inline(always)]
    fn first_block<S: Simd>(self, simd: S) -> Ints<S> {
        Ints::simd_from(simd, LANE_X) * self.per_x + Ints::simd_from(simd, LANE_Y) * self.per_y + self.at_start
    }
}

/// The pixel centres of a block, in pixels from a triangle's first corner.
#[derive(Clone, Copy)]
pub struct Offsets<S: Simd> {
    pub x: Floats<S>,
    pub y: Floats<S>,
}

impl<S: Simd> Offsets<S> {
    /// For the block whose first pixel is `pixel`.
    #[inline(always)]
    pub fn new(simd: S, triangle: &Triangle, pixel: IVec2) -> Self {
        let first = triangle.offset_of(pixel);
        let (x, y) = (
            Ints::simd_from(simd, LANE_X).to_float::<Floats<S>>(),
            Ints::simd_from(simd, LANE_Y).to_float::<Floats<S>>(),
        );
        Self { x: x + first.x, y: y + first.y }
    }

    #[inline(always)]
    pub fn along(self, per_pixel: Vec2) -> Floats<S> {
        self.x * per_pixel.x + self.y * per_pixel.y
    }
}

/// The same test turned round, for sixteen triangles that each fit 4×4 pixels: one bit for each pixel from `first`.
#[inline(always)]
pub fn cover_small<S: Simd>(simd: S, x: [Ints<S>; 3], y: [Ints<S>; 3], first: [Ints<S>; 2]) -> Ints<S> {
    let (left, top) = (first[0] * SUBPIXELS + HALF_PIXEL, first[1] * SUBPIXELS + HALF_PIXEL);
    let area = (x[1] - x[0]) * (y[2] - y[0]) - (x[2] - x[0]) * (y[1] - y[0]);
    let (zero, clockwise) = (Ints::splat(simd, 0), (area >> 31) | 1);
    let (mut row, mut per_x, mut per_y) = ([zero; 3], [zero; 3], [zero; 3]);
    for from in 0..3 {
        let to = (from + 1) % 3;
        let (a, b) = ((y[from] - y[to]) * clockwise, (x[to] - x[from]) * clockwise);
        let is_top_or_left = a.simd_gt(0) | (a.simd_eq(0) & b.simd_gt(0));
        row[from] = a * (left - x[from]) + b * (top - y[from]) + is_top_or_left.select(zero, zero - 1);
        (per_x[from], per_y[from]) = (a << SUBPIXEL_BITS, b << SUBPIXEL_BITS);
    }
    let mut coverage = zero;
    for first_bit in [0, 4, 8, 12] {
        let mut values = row;
        for bit in first_bit..first_bit + 4 {
            coverage = (values[0] | values[1] | values[2]).simd_ge(0).select(coverage | (1 << bit), coverage);
            values = [values[0] + per_x[0], values[1] + per_x[1], values[2] + per_x[2]];
        }
        row = [row[0] + per_y[0], row[1] + per_y[1], row[2] + per_y[2]];
    }
    coverage
}

/// The first pixel of a block within its tile.
#[inline(always)]
pub fn block_start(block: usize) -> IVec2 {
    ivec2((block % BLOCKS_ACROSS) as i32, (block / BLOCKS_ACROSS) as i32) * 4
}

/// Calls `visit` with the index, the covered lanes and the offsets of blocks that the triangle may touch.
/// `tile` is the tile's first pixel.
#[inline(always)]
pub fn scan<S: Simd>(simd: S, triangle: &Triangle, tile: IVec2, mut visit: impl FnMut(usize, Mask<S>, Offsets<S>)) {
    let in_tile = |[x, y]: [u16; 2]| ivec2(x.into(), y.into()) - tile;
    let first: IVec2 = in_tile(triangle.first).max(IVec2::ZERO) >> 2;
    let last: IVec2 = in_tile(triangle.last).min(ivec2(TILE_WIDTH as i32 - 1, TILE_HEIGHT as i32 - 1)) >> 2;
    let (start, blocks) = (tile + first * 4, last - first + 1);

    let corner = |index: usize| ivec2(triangle.x[index], triangle.y[index]) - (start * SUBPIXELS + HALF_PIXEL);
    let second = 1 + usize::from(triangle.signed_area() < 0);
    let (a, b, c) = (corner(0), corner(second), corner(3 - second));
    let edges = [Edge::new(a, b), Edge::new(b, c), Edge::new(c, a)];
    let mut row_offsets = Offsets::new(simd, triangle, start);
    let mut row_block = first.y as usize * BLOCKS_ACROSS + first.x as usize;

    // For a large triangle, the corners of the whole region often settle it: all outside, or all inside.
    let is_large = blocks.element_product() > 24;
    if is_large {
        let [ab, bc, ca] =
            [edges[0].extremes(blocks * 4 - 1), edges[1].extremes(blocks * 4 - 1), edges[2].extremes(blocks * 4 - 1)];
        if (ab[1] | bc[1] | ca[1]) < 0 {
            return;
        }
        if (ab[0] | bc[0] | ca[0]) >= 0 {
            for _ in 0..blocks.y {
                let mut offsets = row_offsets;
                for block in row_block..row_block + blocks.x as usize {
                    visit(block % BLOCKS, Mask::splat(simd, true), offsets);
                    offsets.x += 4.0;
                }
                (row_offsets.y, row_block) = (row_offsets.y + 4.0, row_block + BLOCKS_ACROSS);
            }
            return;
        }
    }

    let mut row = [edges[0].first_block(simd), edges[1].first_block(simd), edges[2].first_block(simd)];
    for _ in 0..blocks.y {
        let (mut values, mut offsets) = (row, row_offsets);
        for block in row_block..row_block + blocks.x as usize {
            let covered = (values[0] | values[1] | values[2]).simd_ge(0);
            // For a small triangle, asking would cost more in wrong guesses of the branch than it saves.
            if !is_large || covered.any_true() {
                visit(block % BLOCKS, covered, offsets);
            }
            for edge in 0..3 {
                values[edge] += edges[edge].per_x * 4;
            }
            offsets.x += 4.0;
        }
        for edge in 0..3 {
            row[edge] += edges[edge].per_y * 4;
        }
        (row_offsets.y, row_block) = (row_offsets.y + 4.0, row_block + BLOCKS_ACROSS);
    }
}

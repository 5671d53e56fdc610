//! Coverage, a block of 4×4 pixels at a time. The rule is that of `reference/coverage.rs`.

use super::grid::{BLOCKS, BLOCKS_ACROSS, TILE_SIZE};
use super::lanes::{Floats, Ints, LANE_X, LANE_Y, Mask};
use super::triangle::Triangle;
use crate::raster::reference::coverage::{HALF_PIXEL, SUBPIXEL_BITS, SUBPIXELS, centre_of};
use crate::raster::reference::{depth::DepthPlane, interpolate::Planes};
use fearless_simd::prelude::*;
use glam::IVec2;

/// From this many blocks on, it pays to test the corners of the whole region first.
const LARGE_REGION: i32 = 25;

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
        let per_x = from.y - to.y;
        let per_y = to.x - from.x;
        let is_top_or_left = (per_x > 0) | ((per_x == 0) & (per_y > 0));
        let exact = from.as_i64vec2().perp_dot(to.as_i64vec2()) - i64::from(!is_top_or_left);
        // Steps are whole pixels, so the sub-pixel bits can never change the sign and are dropped. Nor can steps
        // within one tile carry a value back from beyond the clamp.
        Self {
            at_start: (exact >> SUBPIXEL_BITS).clamp(-(1 << 30), 1 << 30) as i32,
            per_x,
            per_y,
        }
    }

    /// Its least value on the rectangle from the start to `reach`.
    #[inline(always)]
    fn min(self, reach: IVec2) -> i32 {
        self.at_start + (self.per_x * reach.x).min(0) + (self.per_y * reach.y).min(0)
    }

    #[inline(always)]
    fn max(self, reach: IVec2) -> i32 {
        self.at_start + (self.per_x * reach.x).max(0) + (self.per_y * reach.y).max(0)
    }

    #[inline(always)]
    fn first_block<S: Simd>(self, simd: S) -> Ints<S> {
        Ints::simd_from(simd, LANE_X) * self.per_x
            + Ints::simd_from(simd, LANE_Y) * self.per_y
            + self.at_start
    }
}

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
        let first = triangle.offset_of(pixel);
        Self {
            x: Ints::simd_from(simd, LANE_X).to_float::<Floats<S>>() + first.x,
            y: Ints::simd_from(simd, LANE_Y).to_float::<Floats<S>>() + first.y,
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

/// With triangles as lanes, for those that fit 4×4 pixels: one bit for each covered pixel from (`left`, `top`).
#[inline(always)]
pub fn cover_small<S: Simd>(
    simd: S,
    x: [Ints<S>; 3],
    y: [Ints<S>; 3],
    left: Ints<S>,
    top: Ints<S>,
) -> Ints<S> {
    let first_x = left * SUBPIXELS + HALF_PIXEL;
    let first_y = top * SUBPIXELS + HALF_PIXEL;
    let area = (x[1] - x[0]) * (y[2] - y[0]) - (x[2] - x[0]) * (y[1] - y[0]);
    let sign_of_area = (area >> 31) | 1;
    let zero = Ints::splat(simd, 0);
    let mut row = [zero; 3];
    let mut per_x = [zero; 3];
    let mut per_y = [zero; 3];
    for from in 0..3 {
        let to = (from + 1) % 3;
        let a = (y[from] - y[to]) * sign_of_area;
        let b = (x[to] - x[from]) * sign_of_area;
        let is_top_or_left = a.simd_gt(0) | (a.simd_eq(0) & b.simd_gt(0));
        row[from] = a * (first_x - x[from])
            + b * (first_y - y[from])
            + is_top_or_left.select(zero, zero - 1);
        per_x[from] = a << SUBPIXEL_BITS;
        per_y[from] = b << SUBPIXEL_BITS;
    }
    let mut coverage = zero;
    for first_bit in [0, 4, 8, 12] {
        let mut values = row;
        for bit in first_bit..first_bit + 4 {
            // An OR is negative if any of the three is.
            coverage = (values[0] | values[1] | values[2])
                .simd_ge(0)
                .select(coverage | (1 << bit), coverage);
            values = [
                values[0] + per_x[0],
                values[1] + per_x[1],
                values[2] + per_x[2],
            ];
        }
        row = [row[0] + per_y[0], row[1] + per_y[1], row[2] + per_y[2]];
    }
    coverage
}

/// Calls `visit` with the index, the covered lanes and the offsets of blocks that the triangle may touch.
/// `tile` is the tile's first pixel.
#[inline(always)]
pub fn scan<S: Simd>(
    simd: S,
    triangle: &Triangle,
    tile: IVec2,
    mut visit: impl FnMut(usize, Mask<S>, Offsets<S>),
) {
    let first_block: IVec2 = (triangle.first.as_ivec2() - tile).max(IVec2::ZERO) >> 2;
    let last_block: IVec2 = (triangle.last.as_ivec2() - tile).min(TILE_SIZE - 1) >> 2;
    let blocks = last_block - first_block + 1;
    let start = tile + first_block * 4;

    // The corners in clockwise order.
    let second = 1 + usize::from(triangle.signed_area() < 0);
    let a = triangle.corners[0] - centre_of(start);
    let b = triangle.corners[second] - centre_of(start);
    let c = triangle.corners[3 - second] - centre_of(start);
    let edges = [Edge::new(a, b), Edge::new(b, c), Edge::new(c, a)];

    let mut row_offsets = Offsets::of_block(simd, triangle, start);
    let mut row_block = first_block.y as usize * BLOCKS_ACROSS + first_block.x as usize;
    let is_large = blocks.element_product() >= LARGE_REGION;
    if is_large {
        let reach = blocks * 4 - 1;
        let all_outside = (edges[0].max(reach) | edges[1].max(reach) | edges[2].max(reach)) < 0;
        if all_outside {
            return;
        }
        let all_inside = (edges[0].min(reach) | edges[1].min(reach) | edges[2].min(reach)) >= 0;
        if all_inside {
            for _ in 0..blocks.y {
                let mut offsets = row_offsets;
                for block in row_block..row_block + blocks.x as usize {
                    visit(block % BLOCKS, Mask::splat(simd, true), offsets);
                    offsets.x += 4.0;
                }
                row_offsets.y += 4.0;
                row_block += BLOCKS_ACROSS;
            }
            return;
        }
    }

    let mut row = [
        edges[0].first_block(simd),
        edges[1].first_block(simd),
        edges[2].first_block(simd),
    ];
    for _ in 0..blocks.y {
        let mut values = row;
        let mut offsets = row_offsets;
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
        row_offsets.y += 4.0;
        row_block += BLOCKS_ACROSS;
    }
}

//! Coverage, a block of 4×4 pixels at a time. The rule is that of `reference/coverage.rs`.

use super::grid::{BLOCKS, BLOCKS_ACROSS, BLOCKS_DOWN, TILE_SIZE};
use super::lanes::{Floats, Ints, LANE_INDEX, LANE_X, LANE_Y, Mask};
use super::triangle::Triangle;
use crate::raster::reference::coverage::{HALF_PIXEL, SUBPIXEL_BITS, SUBPIXELS, centre_of};
use crate::raster::reference::{depth::DepthPlane, interpolate::Planes};
use fearless_simd::prelude::*;
use glam::IVec2;

/// Where a block's column or row starts.
const BLOCK_STARTS: [f32; 16] = [
    0.0, 4.0, 8.0, 12.0, 16.0, 20.0, 24.0, 28.0, 32.0, 36.0, 40.0, 44.0, 48.0, 52.0, 56.0, 60.0,
];

/// One bit for each block of a tile.
pub type BlockSet = u128;
pub const ALL_BLOCKS: BlockSet = !0;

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

/// The edge functions of sixteen triangles that are a few pixels across, one to a lane.
pub struct EdgeLanes<S: Simd> {
    /// Twice the signed area, in sub-pixels.
    pub area: Ints<S>,
    at_start: [Ints<S>; 3],
    per_x: [Ints<S>; 3],
    per_y: [Ints<S>; 3],
}

impl<S: Simd> EdgeLanes<S> {
    /// They start at the pixel (`left`, `top`).
    #[inline(always)]
    pub fn new(simd: S, x: [Ints<S>; 3], y: [Ints<S>; 3], left: Ints<S>, top: Ints<S>) -> Self {
        let first_x = left * SUBPIXELS + HALF_PIXEL;
        let first_y = top * SUBPIXELS + HALF_PIXEL;
        let area = (x[1] - x[0]) * (y[2] - y[0]) - (x[2] - x[0]) * (y[1] - y[0]);
        let sign_of_area = (area >> 31) | 1;
        let zero = Ints::splat(simd, 0);
        let mut edges = Self {
            area,
            at_start: [zero; 3],
            per_x: [zero; 3],
            per_y: [zero; 3],
        };
        for from in 0..3 {
            let to = (from + 1) % 3;
            let a = (y[from] - y[to]) * sign_of_area;
            let b = (x[to] - x[from]) * sign_of_area;
            let is_top_or_left = a.simd_gt(0) | (a.simd_eq(0) & b.simd_gt(0));
            edges.at_start[from] = a * (first_x - x[from])
                + b * (first_y - y[from])
                + is_top_or_left.select(zero, zero - 1);
            edges.per_x[from] = a << SUBPIXEL_BITS;
            edges.per_y[from] = b << SUBPIXEL_BITS;
        }
        edges
    }

    /// One bit for each covered pixel, in rows of `stride` bits, from the row `first_row` on.
    #[inline(always)]
    pub fn cover_rows(
        &self,
        simd: S,
        stride: i32,
        first_row: i32,
        rows: i32,
        columns: i32,
    ) -> Ints<S> {
        let mut coverage = Ints::splat(simd, 0);
        for row in 0..rows {
            let mut values = self.at_start;
            for (value, per_y) in values.iter_mut().zip(self.per_y) {
                *value += per_y * (first_row + row);
            }
            for bit in row * stride..row * stride + columns {
                // An OR is negative if any of the three is.
                coverage = (values[0] | values[1] | values[2])
                    .simd_ge(0)
                    .select(coverage | (1 << bit), coverage);
                values = [
                    values[0] + self.per_x[0],
                    values[1] + self.per_x[1],
                    values[2] + self.per_x[2],
                ];
            }
        }
        coverage
    }
}

/// From the tile's first pixel, with the corners in clockwise order.
#[inline(always)]
fn edges_of(triangle: &Triangle, tile: IVec2) -> [Edge; 3] {
    let second = 1 + usize::from(triangle.signed_area() < 0);
    let a = triangle.corners[0] - centre_of(tile);
    let b = triangle.corners[second] - centre_of(tile);
    let c = triangle.corners[3 - second] - centre_of(tile);
    [Edge::new(a, b), Edge::new(b, c), Edge::new(c, a)]
}

#[derive(Clone, Copy, PartialEq)]
pub enum Overlap {
    None,
    Part,
    Whole,
}

/// How much a triangle covers of the pixels from `tile` to `tile + reach`.
#[inline(always)]
pub fn overlap(triangle: &Triangle, tile: IVec2, reach: IVec2) -> Overlap {
    let [a, b, c] = edges_of(triangle, tile);
    if (a.max(reach) | b.max(reach) | c.max(reach)) < 0 {
        Overlap::None
    } else if (a.min(reach) | b.min(reach) | c.min(reach)) >= 0 {
        Overlap::Whole
    } else {
        Overlap::Part
    }
}

/// The blocks of the tile that the triangle's bounding box touches.
#[inline(always)]
pub fn blocks_in_box(triangle: &Triangle, tile: IVec2) -> BlockSet {
    const EACH_ROW: BlockSet = ALL_BLOCKS / 0xFFFF;
    let first: IVec2 = (triangle.first.as_ivec2() - tile).max(IVec2::ZERO) >> 2;
    let last: IVec2 = (triangle.last.as_ivec2() - tile).min(TILE_SIZE - 1) >> 2;
    let columns = (2u32 << last.x) - (1 << first.x);
    (BlockSet::from(columns) * EACH_ROW)
        & (ALL_BLOCKS << (16 * first.y))
        & (ALL_BLOCKS >> (112 - 16 * last.y))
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
    scan_blocks(simd, triangle, tile, blocks_in_box(triangle, tile), visit);
}

/// The same among some of the blocks in its box.
#[inline(always)]
pub fn scan_blocks<S: Simd>(
    simd: S,
    triangle: &Triangle,
    tile: IVec2,
    wanted: BlockSet,
    mut visit: impl FnMut(usize, Mask<S>, Offsets<S>),
) {
    let edges = edges_of(triangle, tile);
    let first_offsets = Offsets::of_block(simd, triangle, tile);

    // First with blocks as lanes: in which is no edge negative everywhere? Then one loop serves the whole triangle.
    let starts = Ints::simd_from(simd, LANE_INDEX) * 4;
    let mut by_column = [[0; 16]; 3];
    let mut by_row = [[0; 16]; 3];
    let mut greatest = [starts; 3];
    for edge in 0..3 {
        by_column[edge] = (starts * edges[edge].per_x).into();
        by_row[edge] = (starts * edges[edge].per_y).into();
        greatest[edge] = Ints::simd_from(simd, by_column[edge]) + edges[edge].max(IVec2::splat(3));
    }
    let mut touched = [0u64; 2];
    for row in 0..BLOCKS_DOWN {
        let any_negative = (greatest[0] + by_row[0][row])
            | (greatest[1] + by_row[1][row])
            | (greatest[2] + by_row[2][row]);
        touched[row / 4] |= any_negative.simd_ge(0).to_bitmask() << (row % 4 * 16);
    }

    let first = [
        edges[0].first_block(simd),
        edges[1].first_block(simd),
        edges[2].first_block(simd),
    ];
    let mut blocks = wanted & (BlockSet::from(touched[1]) << 64 | BlockSet::from(touched[0]));
    while blocks != 0 {
        let block = blocks.trailing_zeros() as usize % BLOCKS;
        blocks &= blocks - 1;
        let column = block % BLOCKS_ACROSS;
        let row = block / BLOCKS_ACROSS;
        let any_negative = (first[0] + (by_column[0][column] + by_row[0][row]))
            | (first[1] + (by_column[1][column] + by_row[1][row]))
            | (first[2] + (by_column[2][column] + by_row[2][row]));
        visit(
            block,
            any_negative.simd_ge(0),
            first_offsets.in_block(block),
        );
    }
}

//! Edge functions: three edges as lanes for one triangle, and triangles as lanes for sixteen small ones.

use super::lanes::Ints;
use super::triangle::Triangle;
use crate::raster::reference::coverage::{HALF_PIXEL, SUBPIXEL_BITS, SUBPIXELS, centre_of};
use fearless_simd::{f32x4, i32x4, prelude::*};
use glam::IVec2;

/// Steps within one tile cannot carry an edge function back to 0 from beyond this.
const FAR_FROM_EDGE: f32 = (1 << 30) as f32;

/// A triangle's edge functions over whole pixels: at least 0 on the inner side. The fourth lane is 0 everywhere.
#[derive(Clone, Copy)]
pub struct Edges<S: Simd> {
    pub at_start: i32x4<S>,
    pub per_x: i32x4<S>,
    pub per_y: i32x4<S>,
}

#[derive(Clone, Copy, PartialEq)]
pub enum Overlap {
    None,
    Part,
    Whole,
}

/// 0 for a top or a left edge, and −1 for the others: where `per_x` is negative, or it is 0 and `per_y` is negative.
#[inline(always)]
fn top_left_bias<S: Simd, V: SimdInt<S, Element = i32>>(per_x: V, per_y: V) -> V {
    (per_x + (per_y >> 31)) >> 31
}

impl<S: Simd> Edges<S> {
    #[inline(always)]
    pub fn new(simd: S, triangle: &Triangle, start: IVec2) -> Self {
        let [a, b, c] = triangle.corners;
        let first_two = i32x4::simd_from(simd, [a.x, a.y, b.x, b.y]);
        let last_and_first = i32x4::simd_from(simd, [c.x, c.y, a.x, a.y]);
        let (from_x, from_y) = first_two.deinterleave(last_and_first);
        let to_x = from_x.rotate_elements_left::<1>();
        let to_y = from_y.rotate_elements_left::<1>();
        let sign_of_area = if triangle.is_clockwise { 1 } else { -1 };
        let per_x = (from_y - to_y) * sign_of_area;
        let per_y = (to_x - from_x) * sign_of_area;

        // Steps are whole pixels, so the value's sub-pixel bits can never change its sign, and are dropped.
        let x = -from_x + centre_of(start).x;
        let y = -from_y + centre_of(start).y;
        let whole_x = (x + HALF_PIXEL) >> SUBPIXEL_BITS;
        let whole_y = (y + HALF_PIXEL) >> SUBPIXEL_BITS;
        let of_fractions = per_x * (x - (whole_x << SUBPIXEL_BITS))
            + per_y * (y - (whole_y << SUBPIXEL_BITS))
            + top_left_bias(per_x, per_y);
        let exact = per_x * whole_x + per_y * whole_y + (of_fractions >> SUBPIXEL_BITS);

        // Far from the edge that overflows, but there only the sign matters.
        let rough = per_x.to_float::<f32x4<S>>() * whole_x.to_float::<f32x4<S>>()
            + per_y.to_float::<f32x4<S>>() * whole_y.to_float::<f32x4<S>>();
        let far: i32x4<S> = rough.max(-FAR_FROM_EDGE).min(FAR_FROM_EDGE).to_int();
        Self {
            at_start: rough.abs().simd_lt(FAR_FROM_EDGE).select(exact, far),
            per_x,
            per_y,
        }
    }

    /// The most that each function grows by, from a pixel to any that is up to `reach` further.
    #[inline(always)]
    pub fn greatest_rise(self, reach: IVec2) -> i32x4<S> {
        self.per_x.max(0) * reach.x + self.per_y.max(0) * reach.y
    }

    /// How much the triangle covers of the rectangle from the start to `reach`.
    #[inline(always)]
    pub fn overlap(self, reach: IVec2) -> Overlap {
        let least = self.at_start + self.per_x.min(0) * reach.x + self.per_y.min(0) * reach.y;
        let greatest = self.at_start + self.greatest_rise(reach);
        if greatest.simd_lt(0).any_true() {
            Overlap::None
        } else if least.simd_ge(0).all_true() {
            Overlap::Whole
        } else {
            Overlap::Part
        }
    }
}

/// The edge functions of sixteen triangles that are a few pixels across, one to a lane.
pub struct EdgeLanes<S: Simd> {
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
            at_start: [zero; 3],
            per_x: [zero; 3],
            per_y: [zero; 3],
        };
        for from in 0..3 {
            let to = (from + 1) % 3;
            let a = (y[from] - y[to]) * sign_of_area;
            let b = (x[to] - x[from]) * sign_of_area;

            edges.at_start[from] =
                a * (first_x - x[from]) + b * (first_y - y[from]) + top_left_bias(a, b);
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

//! Stage 3: divide by w, map to the window, snap to 1/256 pixel, and find the pixels and the depth plane.

use super::lanes::{Floats, Ints, round, set_bits};
use super::pass::Pass;
use super::scan::cover_small;
use super::transform::Clip;
use crate::mesh::Primitive;
use fearless_simd::prelude::*;
use glam::{IVec2, Vec2, ivec2};

pub const SUBPIXEL_BITS: u32 = 8;
pub const SUBPIXELS: i32 = 1 << SUBPIXEL_BITS;
pub const HALF_PIXEL: i32 = SUBPIXELS / 2;

/// Sixteen positions in the window.
#[derive(Clone, Copy)]
pub struct Window<S: Simd> {
    pub x: Floats<S>,
    pub y: Floats<S>,
    pub depth: Floats<S>,
    pub inverse_w: Floats<S>,
}

#[inline(always)]
pub fn project<S: Simd>(simd: S, pass: &Pass, clip: &Clip<S>) -> Window<S> {
    let inverse_w = Floats::splat(simd, 1.0) / clip.w;
    let depth_scale = pass.range.scale() as f32;
    Window {
        x: clip.x * inverse_w * pass.scale.x + pass.centre.x,
        y: clip.y * inverse_w * pass.scale.y + pass.centre.y,
        // A true division: z times a rounded 1/w would add an error as large as a step of a 24-bit buffer.
        depth: clip.z / clip.w * depth_scale + (1.0 - depth_scale),
        inverse_w,
    }
}

/// A value that is linear on the screen, given at the triangle's first corner, and the range that it keeps to.
#[derive(Clone, Copy)]
pub struct DepthPlane {
    pub at_corner: f32,
    pub per_x: f32,
    pub per_y: f32,
    pub least: f32,
    pub most: f32,
}

/// Where a triangle came from.
#[derive(Clone, Copy)]
pub struct Source {
    pub draw: u32,
    pub primitive: Primitive,
    /// For a piece of a clipped primitive: its index in the batch's corner weights.
    pub piece: Option<std::num::NonZeroU32>,
}

/// A triangle that is ready to be scanned.
#[derive(Clone, Copy)]
pub struct Triangle {
    /// In sub-pixels.
    pub x: [i32; 3],
    pub y: [i32; 3],
    /// The first and last pixel column and row whose centres it may cover.
    pub first: [u16; 2],
    pub last: [u16; 2],
    /// For a triangle within 4×4 pixels, a bit for each covered pixel from `first`; else 0.
    pub small_coverage: u16,
    pub depth: DepthPlane,
    pub inverse_w: [f32; 3],
    pub source: Source,
}

impl Triangle {
    /// A pixel's centre, in pixels from the first corner. Exact: it is a multiple of 1/256 below 2¹⁵.
    #[inline(always)]
    pub fn offset_of(&self, pixel: IVec2) -> Vec2 {
        (pixel * SUBPIXELS + HALF_PIXEL - ivec2(self.x[0], self.y[0])).as_vec2() / SUBPIXELS as f32
    }

    #[inline(always)]
    pub fn small_pixels(&self) -> impl Iterator<Item = IVec2> {
        let first = ivec2(self.first[0].into(), self.first[1].into());
        set_bits(self.small_coverage.into()).map(move |bit| first + ivec2(bit as i32 % 4, bit as i32 / 4))
    }

    /// Twice the area in sub-pixels; positive if the corners run clockwise on the screen.
    #[inline(always)]
    pub fn signed_area(&self) -> i64 {
        let (x, y) = (self.x, self.y);
        i64::from(x[1] - x[0]) * i64::from(y[2] - y[0]) - i64::from(x[2] - x[0]) * i64::from(y[1] - y[0])
    }
}

/// Sixteen triangles, set up.
pub struct Setup<S: Simd> {
    /// One bit per lane: might it cover a pixel centre? Many triangles of a dense scan end here.
    pub may_cover: u16,
    x: [Ints<S>; 3],
    y: [Ints<S>; 3],
    /// Column and row, 16 bits each.
    first: Ints<S>,
    last: Ints<S>,
    small_coverage: Ints<S>,
    /// In the order of [`DepthPlane`].
    depth: [Floats<S>; 5],
    inverse_w: [Floats<S>; 3],
}

#[inline(always)]
fn snap<S: Simd>(pixels: Floats<S>) -> Ints<S> {
    round(pixels * SUBPIXELS as f32)
}

#[inline(always)]
fn extent<S: Simd>([a, b, c]: [Ints<S>; 3]) -> Ints<S> {
    a.max(b).max(c) - a.min(b).min(c)
}

/// The first and last pixel whose centre lies between the coordinates, within the image.
#[inline(always)]
fn pixel_span<S: Simd>([a, b, c]: [Ints<S>; 3], size: u32) -> [Ints<S>; 2] {
    let first = (a.min(b).min(c) + (HALF_PIXEL - 1)) >> SUBPIXEL_BITS;
    let last = (a.max(b).max(c) - HALF_PIXEL) >> SUBPIXEL_BITS;
    [first.max(0), last.min(size as i32 - 1)]
}

#[inline(always)]
pub fn set_up<S: Simd>(simd: S, pass: &Pass, [a, b, c]: &[Window<S>; 3]) -> Setup<S> {
    let (x, y) = ([snap(a.x), snap(b.x), snap(c.x)], [snap(a.y), snap(b.y), snap(c.y)]);
    let ([left, right], [top, bottom]) = (pixel_span(x, pass.size.x), pixel_span(y, pass.size.y));
    // The sum is NaN or infinite if any part is, as for a corner at the eye itself.
    let sane = (a.x + b.x + c.x + a.y + b.y + c.y).abs().simd_lt(1e6);

    let mut may_cover = left.simd_le(right) & top.simd_le(bottom) & sane;
    let (is_small, mut small_coverage) = (extent(x).max(extent(y)).simd_lt(4 * SUBPIXELS), Ints::splat(simd, 0));
    if (may_cover & is_small).any_true() {
        small_coverage = is_small.select(cover_small(simd, x, y, [left, top]), small_coverage);
        may_cover &= !is_small | small_coverage.simd_ne(0);
    }

    // Depth comes from the unsnapped corners, so surfaces that are close together keep their order.
    let (ab, ac) = ([b.x - a.x, b.y - a.y, b.depth - a.depth], [c.x - a.x, c.y - a.y, c.depth - a.depth]);
    let area = ab[0] * ac[1] - ac[0] * ab[1];
    let inverse_area = area.abs().simd_gt(1e-12).select(Floats::splat(simd, 1.0) / area, Floats::splat(simd, 0.0));
    let per_x = (ab[2] * ac[1] - ac[2] * ab[1]) * inverse_area;
    let per_y = (ac[2] * ab[0] - ab[2] * ac[0]) * inverse_area;
    let pixel = 1.0 / SUBPIXELS as f32;
    let moved =
        per_x * (x[0].to_float::<Floats<S>>() * pixel - a.x) + per_y * (y[0].to_float::<Floats<S>>() * pixel - a.y);
    let (least, most) = (a.depth.min(b.depth).min(c.depth), a.depth.max(b.depth).max(c.depth));

    Setup {
        may_cover: may_cover.to_bitmask() as u16,
        small_coverage,
        x,
        y,
        first: left | (top << 16),
        last: right | (bottom << 16),
        depth: [a.depth + moved, per_x, per_y, least.max(0.0).min(1.0), most.max(0.0).min(1.0)],
        inverse_w: [a.inverse_w, b.inverse_w, c.inverse_w],
    }
}

impl<S: Simd> Setup<S> {
    #[inline(always)]
    pub fn triangle(&self, lane: usize, source: Source) -> Triangle {
        let halves = |both: i32| [both as u16, (both >> 16) as u16];
        let Self { x, y, depth, inverse_w, .. } = self;
        Triangle {
            x: [x[0][lane], x[1][lane], x[2][lane]],
            y: [y[0][lane], y[1][lane], y[2][lane]],
            first: halves(self.first[lane]),
            last: halves(self.last[lane]),
            small_coverage: self.small_coverage[lane] as u16,
            depth: DepthPlane {
                at_corner: depth[0][lane],
                per_x: depth[1][lane],
                per_y: depth[2][lane],
                least: depth[3][lane],
                most: depth[4][lane],
            },
            inverse_w: [inverse_w[0][lane], inverse_w[1][lane], inverse_w[2][lane]],
            source,
        }
    }
}

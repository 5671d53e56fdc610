//! Divide, viewport, snapping and the depth plane, for sixteen triangles at a time.

use super::batch::Batch;
use super::edges::EdgeLanes;
use super::lanes::{Floats, Ints, Mask, round};
use super::transform::ClipPoints;
use super::triangle::{Finish, Provenance, Triangle};
use crate::mesh::Primitive;
use crate::raster::draw::{PolygonOffset, PreparedDraw};
use crate::raster::pass::Pass;
use crate::raster::reference::coverage::{HALF_PIXEL, SUBPIXEL_BITS, SUBPIXELS};
use crate::raster::reference::depth::DepthPlane;
use fearless_simd::prelude::*;
use glam::{ivec2, u16vec2};
use std::num::NonZeroU32;

/// One draw, as the stages before the bins need it.
#[derive(Clone, Copy)]
pub struct DrawCall<'a> {
    pub pass: &'a Pass,
    pub prepared: &'a PreparedDraw,
    /// Its place among the frame's draws.
    pub index: u32,
    /// Added to the index of a primitive of the kind at hand, this gives its place in the batch's draw order.
    pub sequence_offset: usize,
}

impl DrawCall<'_> {
    #[inline(always)]
    pub fn sequence_of(self, index: usize) -> u32 {
        index.wrapping_add(self.sequence_offset) as u32
    }

    #[inline(always)]
    pub fn provenance(self, primitive: Primitive, piece: Option<NonZeroU32>) -> Provenance {
        let (Primitive::Triangle(index) | Primitive::Line(index) | Primitive::Point(index)) =
            primitive;
        Provenance {
            draw: self.index,
            primitive,
            sequence: self.sequence_of(index as usize),
            piece,
        }
    }

    /// Bins the triangle, with the polygon offset applied.
    #[inline(always)]
    pub fn submit(self, triangle: Triangle, batch: &mut Batch) {
        let draw = &self.prepared.draw;
        let is_blended = self.prepared.blending(triangle.source.primitive).is_some();
        let triangle = batch.add(triangle, is_blended);
        if draw.offset != PolygonOffset::default() {
            triangle.depth = triangle.depth.with_offset(draw.offset, self.pass.depth);
        }
    }
}

#[derive(Clone, Copy)]
pub struct WindowPoints<S: Simd> {
    pub x: Floats<S>,
    pub y: Floats<S>,
    pub depth: Floats<S>,
    pub inverse_w: Floats<S>,
}

/// The divide by w, and the viewport.
#[inline(always)]
pub fn project<S: Simd>(simd: S, pass: &Pass, clip: &ClipPoints<S>) -> WindowPoints<S> {
    let inverse_w = Floats::splat(simd, 1.0) / clip.w;
    let depth_scale = pass.range.scale() as f32;
    WindowPoints {
        x: clip.x * inverse_w * pass.scale.x + pass.centre.x,
        y: clip.y * inverse_w * pass.scale.y + pass.centre.y,
        depth: clip.z / clip.w * depth_scale + (1.0 - depth_scale),
        inverse_w,
    }
}

/// A [`DepthPlane`] in each lane.
pub struct DepthPlanes<S: Simd> {
    at_corner: Floats<S>,
    per_x: Floats<S>,
    per_y: Floats<S>,
    min: Floats<S>,
    max: Floats<S>,
}

impl<S: Simd> DepthPlanes<S> {
    #[inline(always)]
    pub fn at(&self, x: Floats<S>, y: Floats<S>) -> Floats<S> {
        (x * self.per_x + y * self.per_y + self.at_corner)
            .max(self.min)
            .min(self.max)
    }
}

/// How much something changes from one pixel to the next, in each of sixteen triangles.
#[derive(Clone, Copy)]
pub struct Gradient<S: Simd> {
    pub x: Floats<S>,
    pub y: Floats<S>,
}

/// Sixteen triangles, set up.
pub struct TriangleLanes<S: Simd> {
    /// One bit per lane: might it cover a pixel centre? Many triangles of a dense scan end here.
    pub may_cover: u16,
    /// Twice the signed area in sub-pixels; positive if the corners run clockwise on the screen.
    pub area: Floats<S>,
    pub back_faces: u16,
    pub x: [Ints<S>; 3],
    pub y: [Ints<S>; 3],
    /// The pixels whose centres it may cover.
    pub left: Ints<S>,
    pub right: Ints<S>,
    pub top: Ints<S>,
    pub bottom: Ints<S>,
    /// Its width or its height in sub-pixels, whichever is more.
    pub extent: Ints<S>,
    small_coverage: Ints<S>,
    pub depth: DepthPlanes<S>,
    pub inverse_w: [Floats<S>; 3],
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

/// As [`DepthPlane::of`]. The first corner has snapped to `snapped_x` and `snapped_y`.
#[inline(always)]
fn depth_planes<S: Simd>(
    simd: S,
    [a, b, c]: &[WindowPoints<S>; 3],
    snapped_x: Ints<S>,
    snapped_y: Ints<S>,
) -> DepthPlanes<S> {
    let ab = WindowPoints {
        x: b.x - a.x,
        y: b.y - a.y,
        depth: b.depth - a.depth,
        ..*b
    };
    let ac = WindowPoints {
        x: c.x - a.x,
        y: c.y - a.y,
        depth: c.depth - a.depth,
        ..*c
    };
    let area = ab.x * ac.y - ac.x * ab.y;
    let has_area = area.abs().simd_gt(1e-12);
    let inverse_area = has_area.select(Floats::splat(simd, 1.0) / area, Floats::splat(simd, 0.0));
    let per_x = (ab.depth * ac.y - ac.depth * ab.y) * inverse_area;
    let per_y = (ac.depth * ab.x - ab.depth * ac.x) * inverse_area;
    let subpixel = 1.0 / SUBPIXELS as f32;
    let snap_x = snapped_x.to_float::<Floats<S>>() * subpixel - a.x;
    let snap_y = snapped_y.to_float::<Floats<S>>() * subpixel - a.y;
    DepthPlanes {
        at_corner: a.depth + (per_x * snap_x + per_y * snap_y),
        per_x,
        per_y,
        min: a.depth.min(b.depth).min(c.depth).max(0.0).min(1.0),
        max: a.depth.max(b.depth).max(c.depth).max(0.0).min(1.0),
    }
}

/// Rounded only once, or a sliver would lose its sign.
#[inline(always)]
fn signed_area<S: Simd>(x: [Ints<S>; 3], y: [Ints<S>; 3]) -> Floats<S> {
    let ab = [x[1] - x[0], y[1] - y[0]];
    let ac = [x[2] - x[0], y[2] - y[0]];
    let exact = ab[0] * ac[1] - ac[0] * ab[1];
    // Where the integers overflow, floats are precise enough.
    let rough = ab[0].to_float::<Floats<S>>() * ac[1].to_float::<Floats<S>>()
        - ac[0].to_float::<Floats<S>>() * ab[1].to_float::<Floats<S>>();
    rough
        .abs()
        .simd_lt((1 << 30) as f32)
        .select(exact.to_float(), rough)
}

/// `faces` has a bit for each lane that comes from a triangle. A line or a point has no back.
#[inline(always)]
pub fn set_up<S: Simd>(
    simd: S,
    call: DrawCall,
    corners: &[WindowPoints<S>; 3],
    faces: u16,
) -> TriangleLanes<S> {
    let pass = call.pass;
    let [a, b, c] = corners;
    let x = [snap(a.x), snap(b.x), snap(c.x)];
    let y = [snap(a.y), snap(b.y), snap(c.y)];
    let [left, right] = pixel_span(x, pass.size.x);
    let [top, bottom] = pixel_span(y, pass.size.y);
    // The sum is NaN or infinite if any part is, as for a corner at the eye itself.
    let is_finite = (a.x + b.x + c.x + a.y + b.y + c.y).abs().simd_lt(1e6);
    let area = signed_area(x, y);
    let may_cover = left.simd_le(right) & top.simd_le(bottom) & is_finite & area.simd_ne(0.0);
    let clockwise = area.simd_gt(0.0).to_bitmask() as u16;
    let back_faces = faces
        & if call.prepared.draw.mirrored {
            !clockwise
        } else {
            clockwise
        };
    let culled = if pass.cull_back_faces { back_faces } else { 0 };
    TriangleLanes {
        may_cover: may_cover.to_bitmask() as u16 & !culled,
        area,
        back_faces,
        small_coverage: Ints::splat(simd, 0),
        x,
        y,
        left,
        right,
        top,
        bottom,
        extent: extent(x).max(extent(y)),
        depth: depth_planes(simd, corners, x[0], y[0]),
        inverse_w: [a.inverse_w, b.inverse_w, c.inverse_w],
    }
}

impl<S: Simd> TriangleLanes<S> {
    /// Those of the barycentric weights of the second and the third corner.
    #[inline(always)]
    pub fn weight_gradients(&self, simd: S) -> [Gradient<S>; 2] {
        let Self { x, y, .. } = self;
        let scale = Floats::splat(simd, SUBPIXELS as f32) / self.area;
        [
            Gradient {
                x: (y[2] - y[0]).to_float::<Floats<S>>() * scale,
                y: (x[0] - x[2]).to_float::<Floats<S>>() * scale,
            },
            Gradient {
                x: (y[0] - y[1]).to_float::<Floats<S>>() * scale,
                y: (x[1] - x[0]).to_float::<Floats<S>>() * scale,
            },
        ]
    }

    /// One bit for each triangle that is less than this many pixels wide and high.
    #[inline(always)]
    pub fn smaller_than(&self, pixels: i32) -> u16 {
        self.extent.simd_lt(pixels * SUBPIXELS).to_bitmask() as u16
    }

    /// The same, for those whose box also holds at most this many pixel centres.
    #[inline(always)]
    pub fn smaller_in_area(&self, side: i32, pixels: i32) -> u16 {
        let area = (self.right - self.left + 1) * (self.bottom - self.top + 1);
        self.smaller_than(side) & area.simd_le(pixels).to_bitmask() as u16
    }

    /// Finds the pixels of those that fit 4×4, and drops the ones that have none.
    #[inline(always)]
    pub fn cover_smallest(&mut self, simd: S) {
        let smallest = self.smaller_than(4);
        if self.may_cover & smallest != 0 {
            let coverage = EdgeLanes::new(simd, self.x, self.y, self.left, self.top)
                .cover_rows(simd, 4, 0, 4, 4);
            self.small_coverage =
                Mask::from_bitmask(simd, smallest.into()).select(coverage, self.small_coverage);
            self.may_cover &= !smallest | coverage.simd_ne(0).to_bitmask() as u16;
        }
    }

    #[inline(always)]
    pub fn triangle(&self, lane: usize, source: Provenance, finish: Finish) -> Triangle {
        let Self {
            x,
            y,
            depth,
            inverse_w,
            ..
        } = self;

        Triangle {
            corners: [
                ivec2(x[0][lane], y[0][lane]),
                ivec2(x[1][lane], y[1][lane]),
                ivec2(x[2][lane], y[2][lane]),
            ],
            first: u16vec2(self.left[lane] as u16, self.top[lane] as u16),
            last: u16vec2(self.right[lane] as u16, self.bottom[lane] as u16),
            is_clockwise: self.area[lane] > 0.0,
            is_back_face: self.back_faces >> lane & 1 != 0,
            finish,
            small_coverage: self.small_coverage[lane] as u16,
            depth: DepthPlane {
                at_corner: depth.at_corner[lane],
                per_x: depth.per_x[lane],
                per_y: depth.per_y[lane],
                min: depth.min[lane],
                max: depth.max[lane],
            },
            inverse_w: [inverse_w[0][lane], inverse_w[1][lane], inverse_w[2][lane]],
            source,
        }
    }
}

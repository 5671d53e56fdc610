//! A short cut for a dense mesh, whose near side hides half of it.
//!
//! Packs of tiny triangles that face away wait until all else is binned. Those whose boxes then lie behind the
//! fragments of the near side are never read. The others are shaded early, and fragments may come in any order.

use super::batch::WaitingPacks;
use super::depth_key::DepthKeys;
use super::early_shading::SMALL_SIDE;
use super::fragment_depth::FragmentDepth;
use super::lanes::{Floats, Ints, set_bits};
use super::setup::{DrawCall, project};
use super::transform::transform;
use crate::mesh::{PackBounds, Vectors};
use fearless_simd::prelude::*;
use glam::{Mat4, Vec3, Vec4, Vec4Swizzles, usizevec2};

/// In a smaller mesh, the second round costs more than it saves.
pub const MIN_TRIANGLES: usize = 16_384;

/// The least value of a row of the matrix in each box.
#[inline(always)]
fn least<S: Simd>(simd: S, row: Vec4, boxes: &PackBounds) -> Floats<S> {
    let end = |factor: f32| &boxes.ends[usize::from(factor < 0.0)];
    Floats::simd_from(simd, end(row.x).x) * row.x
        + Floats::simd_from(simd, end(row.y).y) * row.y
        + Floats::simd_from(simd, end(row.z).z) * row.z
        + row.w
}

/// The most that rounding can move a point of each box in NDC, against the box's corners. The boxes must be in view.
#[inline(always)]
fn rounding<S: Simd>(simd: S, matrix: &Mat4, boxes: &PackBounds) -> Floats<S> {
    let [low, high] = &boxes.ends;
    let mut terms = Floats::splat(simd, matrix.w_axis.abs().element_sum());
    for (low, high, column) in [
        (low.x, high.x, matrix.x_axis),
        (low.y, high.y, matrix.y_axis),
        (low.z, high.z, matrix.z_axis),
    ] {
        let reach = Floats::simd_from(simd, low)
            .abs()
            .max(Floats::simd_from(simd, high).abs());
        terms += reach * column.abs().element_sum();
    }
    // A row's sum is off by at most two epsilons of its terms, for the point and again for the corner. The divide
    // and the viewport add errors relative to 1. Twice all that leaves room to spare.
    (terms / least(simd, matrix.row(3), boxes) + 1.0) * (8.0 * f32::EPSILON)
}

/// One bit for each pack of a cluster in view that faces away, and whose triangles are all small on the screen.
#[inline(always)]
pub fn may_wait<S: Simd>(simd: S, call: DrawCall, boxes: &PackBounds) -> u16 {
    let matrix = &call.prepared.clip_from_stored;
    let scale = call.pass.scale;
    // A step changes x/w by (dx − x/w · dw) / w, and x/w is at most 1.
    let rate = |row: usize| matrix.row(row).xyz().length();
    let pixels_per_unit =
        (scale.x.abs() * (rate(0) + rate(3))).max(scale.y.abs() * (rate(1) + rate(3)));
    let w = least(simd, matrix.row(3), boxes);
    let size = Floats::simd_from(simd, boxes.longest_edge) * pixels_per_unit / w
        + rounding(simd, matrix, boxes) * scale.abs().max_element();
    let is_small = size.simd_lt(SMALL_SIDE as f32 - 1.0) & w.simd_gt(0.0);

    // A triangle's area on the screen has the sign of the determinant of its corners' x, y and w.
    let [a, b, c, origin] = [
        matrix.x_axis.xyw(),
        matrix.y_axis.xyw(),
        matrix.z_axis.xyw(),
        matrix.w_axis.xyw(),
    ];
    let determinant = a.dot(b.cross(c));
    // In homogeneous coordinates, the eye is (−offset, determinant). So this serves a parallel projection too.
    let offset = Vec3::new(
        origin.dot(b.cross(c)),
        origin.dot(c.cross(a)),
        origin.dot(a.cross(b)),
    );
    let from_eye = Vectors::of(simd, &boxes.ends[0]) * Floats::splat(simd, determinant)
        + Vectors::splat(simd, offset);
    let area = from_eye.dot(Vectors::of(simd, &boxes.facing));
    let winding = if call.prepared.draw.mirrored {
        -1.0
    } else {
        1.0
    };
    let faces_away = (area * (scale.x * scale.y * winding)).simd_gt(0.0);
    (is_small & faces_away).to_bitmask() as u16
}

/// The column or row of blocks in which each place lies. `size` is the width or height of the image.
#[inline(always)]
fn block_at<S: Simd>(place: Floats<S>, size: u32) -> Ints<S> {
    place.max(0.0).min(size as f32 - 1.0).to_int::<Ints<S>>() >> 2
}

/// Those of the waiting packs that may be seen.
#[inline(always)]
pub fn unhidden<S: Simd>(
    simd: S,
    call: DrawCall,
    waiting: WaitingPacks,
    depth: &FragmentDepth,
) -> u16 {
    let pass = call.pass;
    let matrix = &call.prepared.clip_from_stored;
    let boxes = &call.prepared.draw.mesh.pack_bounds[waiting.cluster];
    let mut low = project(simd, pass, &transform(simd, matrix, &boxes.corner(0)));
    let mut high = low;
    for corner in 1..8 {
        let point = project(simd, pass, &transform(simd, matrix, &boxes.corner(corner)));
        low.x = low.x.min(point.x);
        low.y = low.y.min(point.y);
        low.depth = low.depth.min(point.depth);
        high.x = high.x.max(point.x);
        high.y = high.y.max(point.y);
        high.depth = high.depth.max(point.depth);
    }
    // Snapping moves a corner far less than from a pixel's edge to its centre.
    let slack = rounding(simd, matrix, boxes);
    let margin = slack * pass.scale.abs().max_element();
    let left = block_at(low.x - margin, pass.size.x);
    let right = block_at(high.x + margin, pass.size.x);
    let top = block_at(low.y - margin, pass.size.y);
    let bottom = block_at(high.y + margin, pass.size.y);
    let nearest = if pass.depth.reversed {
        high.depth + slack
    } else {
        low.depth - slack
    };
    let keys = DepthKeys::new(pass).of_depths(nearest.max(0.0).min(1.0));

    let mut packs = waiting.packs;
    for lane in set_bits(waiting.packs.into()) {
        let first = usizevec2(left[lane] as usize, top[lane] as usize);
        let last = usizevec2(right[lane] as usize, bottom[lane] as usize);
        packs ^= u16::from(depth.hides(simd, first, last, keys[lane])) << lane;
    }
    packs
}

//! Which side of each clip plane sixteen points are on, and what follows for triangles and boxes.

use super::transform::{ClipPoints, transform};
use crate::mesh::PackBounds;
use crate::raster::clip_planes::ClipPlanes;
use fearless_simd::prelude::*;
use glam::Mat4;

pub const ALL_LANES: u16 = !0;

/// For each plane, one bit per lane: is that point inside? A NaN is inside nothing.
#[inline(always)]
pub fn inside<S: Simd>(planes: ClipPlanes, &ClipPoints { x, y, z, w }: &ClipPoints<S>) -> [u16; 6] {
    let no_sides = if planes.sides { 0 } else { ALL_LANES };
    let no_depth = if planes.depth { 0 } else { ALL_LANES };
    [
        x.simd_ge(-w).to_bitmask() as u16 | no_sides,
        x.simd_le(w).to_bitmask() as u16 | no_sides,
        y.simd_ge(-w).to_bitmask() as u16 | no_sides,
        y.simd_le(w).to_bitmask() as u16 | no_sides,
        z.simd_ge(w * planes.lowest_z).to_bitmask() as u16 | no_depth,
        z.simd_le(w).to_bitmask() as u16 | no_depth,
    ]
}

#[derive(Clone, Copy, PartialEq)]
pub enum BoxPlace {
    Inside,
    Crossing,
    /// Wholly beyond one plane.
    Outside,
}

#[inline(always)]
pub fn place_of_box<S: Simd>(planes: ClipPlanes, corners: ClipPoints<S>) -> BoxPlace {
    let inside = inside(planes, &corners);
    if inside.contains(&0) {
        BoxPlace::Outside
    } else if inside == [ALL_LANES; 6] {
        BoxPlace::Inside
    } else {
        BoxPlace::Crossing
    }
}

/// One bit for each of sixteen boxes that is not wholly beyond one plane.
#[inline(always)]
pub fn boxes_touching<S: Simd>(
    simd: S,
    planes: ClipPlanes,
    matrix: &Mat4,
    boxes: &PackBounds,
) -> u16 {
    let mut any_inside = [0; 6];
    for corner in 0..8 {
        let points = boxes.corner(corner);
        for (any, inside) in any_inside
            .iter_mut()
            .zip(inside(planes, &transform(simd, matrix, &points)))
        {
            *any |= inside;
        }
    }
    any_inside.into_iter().fold(ALL_LANES, |all, one| all & one)
}

/// Sixteen triangles sorted by the outcodes of their corners, one bit per lane.
#[derive(Clone, Copy)]
pub struct TrianglePlaces {
    pub wholly_inside: u16,
    /// Not wholly outside any one plane.
    pub touching: u16,
}

impl TrianglePlaces {
    pub const ALL_INSIDE: Self = Self {
        wholly_inside: ALL_LANES,
        touching: ALL_LANES,
    };

    /// Takes one more volume into account.
    #[inline(always)]
    pub fn narrow<S: Simd>(&mut self, planes: ClipPlanes, corners: &[ClipPoints<S>; 3]) {
        let a = inside(planes, &corners[0]);
        let b = inside(planes, &corners[1]);
        let c = inside(planes, &corners[2]);
        for plane in 0..6 {
            self.wholly_inside &= a[plane] & b[plane] & c[plane];
            self.touching &= a[plane] | b[plane] | c[plane];
        }
    }
}

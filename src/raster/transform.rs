//! Stage 1: to clip space, and which side of each plane a point is on.

use super::lanes::Floats;
use crate::mesh::Points;
use fearless_simd::prelude::*;
use glam::{Mat4, Vec4};

/// Sixteen positions in clip space.
#[derive(Clone, Copy)]
pub struct Clip<S: Simd> {
    pub x: Floats<S>,
    pub y: Floats<S>,
    pub z: Floats<S>,
    pub w: Floats<S>,
}

#[inline(always)]
pub fn transform<S: Simd>(simd: S, matrix: &Mat4, points: &Points) -> Clip<S> {
    let (x, y, z) = (points.x.simd_into(simd), points.y.simd_into(simd), points.z.simd_into(simd));
    let point = [x, y, z];
    let (x, y) = (dot(matrix.row(0), point), dot(matrix.row(1), point));
    Clip { x, y, z: dot(matrix.row(2), point), w: dot(matrix.row(3), point) }
}

#[inline(always)]
fn dot<S: Simd>(row: Vec4, [x, y, z]: [Floats<S>; 3]) -> Floats<S> {
    x * row.x + y * row.y + z * row.z + row.w
}

/// Which planes of a clip volume act.
#[derive(Clone, Copy)]
pub struct Volume {
    /// The low end of the depth range: −1 or 0.
    pub low: f32,
    pub sides: bool,
    pub depth: bool,
}

impl Volume {
    /// The planes that act, as vectors whose dot product with a clip position is at least 0 inside.
    /// Depth comes first: in perspective that removes all that lies behind the eye.
    pub fn planes(self) -> impl Iterator<Item = Vec4> {
        let depth = [Vec4::new(0.0, 0.0, 1.0, -self.low), Vec4::W - Vec4::Z];
        let sides = [Vec4::W + Vec4::X, Vec4::W - Vec4::X, Vec4::W + Vec4::Y, Vec4::W - Vec4::Y];
        depth.into_iter().filter(move |_| self.depth).chain(sides.into_iter().filter(move |_| self.sides))
    }

    /// One bit for each plane that a single point is outside of.
    #[inline(always)]
    pub fn outcode(self, clip: Vec4) -> u32 {
        let (below, above) =
            (clip.cmplt(Vec4::new(-1.0, -1.0, self.low, 0.0) * clip.w), clip.cmpgt(Vec4::splat(clip.w)));
        let acting = (u32::from(self.sides) * 0b011) | (u32::from(self.depth) * 0b100);
        (below.bitmask() & acting) | (above.bitmask() & acting) << 3
    }

    /// For each plane, one bit per lane: is that point inside? A NaN is inside nothing.
    #[inline(always)]
    pub fn inside<S: Simd>(self, &Clip { x, y, z, w }: &Clip<S>) -> [u16; 6] {
        let (no_sides, no_depth) = (if self.sides { 0 } else { !0 }, if self.depth { 0 } else { !0 });
        [
            x.simd_ge(-w).to_bitmask() as u16 | no_sides,
            x.simd_le(w).to_bitmask() as u16 | no_sides,
            y.simd_ge(-w).to_bitmask() as u16 | no_sides,
            y.simd_le(w).to_bitmask() as u16 | no_sides,
            z.simd_ge(w * self.low).to_bitmask() as u16 | no_depth,
            z.simd_le(w).to_bitmask() as u16 | no_depth,
        ]
    }

    /// Sorts sixteen triangles by the outcodes of their corners.
    #[inline(always)]
    pub fn classify<S: Simd>(self, corners: &[Clip<S>; 3]) -> Classes {
        let (a, b, c) = (self.inside(&corners[0]), self.inside(&corners[1]), self.inside(&corners[2]));
        let mut classes = Classes::INSIDE;
        for plane in 0..6 {
            classes.whole &= a[plane] & b[plane] & c[plane];
            classes.touching &= a[plane] | b[plane] | c[plane];
        }
        classes
    }
}

/// One bit per lane.
#[derive(Clone, Copy)]
pub struct Classes {
    /// Wholly inside.
    pub whole: u16,
    /// Not wholly outside any one plane.
    pub touching: u16,
}

impl Classes {
    pub const INSIDE: Self = Self { whole: !0, touching: !0 };

    pub fn and(self, other: Self) -> Self {
        Self { whole: self.whole & other.whole, touching: self.touching & other.touching }
    }
}

//! A short cut for the light on a gently curved triangle: a quadratic through its corners and the middles of its edges.
//!
//! That takes under half the operations of normalising each pixel's normal, and stays within two levels of it.

use super::lanes::{Colours, Floats, Spread};
use super::lighting::{as_factor, brightness};
use super::scan::Offsets;
use super::setup::{Gradient, TriangleLanes};
use super::triangle::{Quadratic, SmoothSurface};
use crate::mesh::Vectors;
use fearless_simd::prelude::*;

/// How far apart the corners' normals may be, as a part of the shortest. The error grows with the cube of this.
const MAX_BEND: f32 = 0.5;
/// How many times longer than wide a triangle may be. In a sliver, the terms are huge and cancel each other.
const MAX_SLENDERNESS: f32 = 100.0;

impl SmoothSurface {
    #[inline(always)]
    pub fn colours_at<S: Simd>(&self, simd: S, Offsets { x, y }: Offsets<S>) -> Colours<S> {
        let light = &self.light;
        let with_x = (x * light.per_xx + y * light.per_xy + light.per_x) * x;
        let without_x = (y * light.per_yy + light.per_y) * y + light.at_corner;
        Spread::new(Colours::splat(simd, self.colour.0))
            .times(Spread::factor(as_factor(with_x + without_x)))
            .colours()
    }
}

/// One bit for each triangle whose light a quadratic can follow, by its corners' normals over w.
#[inline(always)]
pub fn gently_curved<S: Simd>(lanes: &TriangleLanes<S>, [a, b, c]: [Vectors<S>; 3]) -> u16 {
    let shortest = a
        .length_squared()
        .min(b.length_squared())
        .min(c.length_squared());
    let bend = (b - a)
        .length_squared()
        .max((c - a).length_squared())
        .max((c - b).length_squared());
    // Where the surface turns away from the sun, the light has a kink.
    let is_on_one_side = a.x.min(b.x).min(c.x).simd_ge(0.0) | a.x.max(b.x).max(c.x).simd_le(0.0);
    let length = lanes.extent.to_float::<Floats<S>>();
    let is_wide_enough = (length * length).simd_lt(lanes.area.abs() * MAX_SLENDERNESS);
    (bend.simd_lt(shortest * (MAX_BEND * MAX_BEND)) & is_on_one_side & is_wide_enough).to_bitmask()
        as u16
}

/// How much brighter the middle of an edge is than the mean of its ends, times 4.
#[inline(always)]
fn bulge<S: Simd>(from: Vectors<S>, to: Vectors<S>, sum_at_ends: Floats<S>) -> Floats<S> {
    let middle = brightness(from + to);
    middle * 4.0 - sum_at_ends * 2.0
}

impl<S: Simd> Quadratic<Floats<S>> {
    /// `s` and `t` are the barycentric weights of the second and the third corner.
    #[inline(always)]
    pub fn of_light([a, b, c]: [Vectors<S>; 3], [s, t]: [Gradient<S>; 2]) -> Self {
        let at_a = brightness(a);
        let at_b = brightness(b);
        let at_c = brightness(c);
        let ab = bulge(a, b, at_a + at_b);
        let ac = bulge(a, c, at_a + at_c);
        let bc = bulge(b, c, at_b + at_c);
        // The light is the plane through the corners, plus ab·s·(1 − s − t) + ac·t·(1 − s − t) + bc·s·t.
        let per_s = at_b - at_a + ab;
        let per_t = at_c - at_a + ac;
        let per_st = bc - ab - ac;
        Self {
            at_corner: at_a,
            per_x: per_s * s.x + per_t * t.x,
            per_y: per_s * s.y + per_t * t.y,
            per_xx: per_st * s.x * t.x - ab * s.x * s.x - ac * t.x * t.x,
            per_xy: per_st * (s.x * t.y + s.y * t.x) - (ab * s.x * s.y + ac * t.x * t.y) * 2.0,
            per_yy: per_st * s.y * t.y - ab * s.y * s.y - ac * t.y * t.y,
        }
    }

    #[inline(always)]
    pub fn in_lane(&self, lane: usize) -> Quadratic<f32> {
        Quadratic {
            at_corner: self.at_corner[lane],
            per_x: self.per_x[lane],
            per_y: self.per_y[lane],
            per_xx: self.per_xx[lane],
            per_xy: self.per_xy[lane],
            per_yy: self.per_yy[lane],
        }
    }
}

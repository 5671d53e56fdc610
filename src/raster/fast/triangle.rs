//! A triangle that is ready to be scanned.

use super::{grid::lane_pixel, lanes::set_bits};
use crate::mesh::{Primitive, Rgb};
use crate::raster::reference::coverage::{SUBPIXELS, centre_of};
use crate::raster::reference::depth::DepthPlane;
use glam::{IVec2, U16Vec2, Vec2};
use std::num::NonZeroU32;

/// Where a triangle came from.
#[derive(Clone, Copy)]
pub struct Provenance {
    pub draw: u32,
    pub primitive: Primitive,
    /// The primitive's place in its batch's draw order.
    pub sequence: u32,
    /// For a piece of a clipped primitive: its index in the batch's corner weights.
    pub piece: Option<NonZeroU32>,
}

/// How a triangle's pixels get their colours.
#[derive(Clone, Copy, PartialEq)]
pub enum Finish {
    /// After the depth test, where it is still seen. This serves every triangle.
    Deferred,
    /// In the depth test, all with this colour.
    Flat(Rgb),
    /// In the depth test, by the batch's [`SmoothSurface`] of this index.
    Smooth(u32),
}

/// A function of x and y, which are in pixels from a triangle's first corner.
#[derive(Clone, Copy)]
pub struct Quadratic<T> {
    pub at_corner: T,
    pub per_x: T,
    pub per_y: T,
    pub per_xx: T,
    pub per_xy: T,
    pub per_yy: T,
}

/// One colour, under light that changes across the triangle.
#[derive(Clone, Copy)]
pub struct SmoothSurface {
    pub colour: Rgb,
    pub light: Quadratic<f32>,
}

#[derive(Clone, Copy)]
pub struct Triangle {
    /// In sub-pixels.
    pub corners: [IVec2; 3],
    /// The first and last pixel whose centres it may cover.
    pub first: U16Vec2,
    pub last: U16Vec2,
    /// For a triangle within 4×4 pixels, a bit for each covered pixel from `first`; else 0.
    pub small_coverage: u16,
    /// On the screen.
    pub is_clockwise: bool,
    pub is_back_face: bool,
    pub finish: Finish,
    pub depth: DepthPlane,
    pub inverse_w: [f32; 3],
    pub source: Provenance,
}

impl Triangle {
    /// A pixel's centre, in pixels from the first corner. Exact: it is a multiple of 1/256 below 2¹⁵.
    #[inline(always)]
    pub fn offset_of(&self, pixel: IVec2) -> Vec2 {
        (centre_of(pixel) - self.corners[0]).as_vec2() / SUBPIXELS as f32
    }

    #[inline(always)]
    pub fn small_pixels(&self) -> impl Iterator<Item = IVec2> {
        let first = self.first.as_ivec2();
        set_bits(self.small_coverage.into()).map(move |bit| first + lane_pixel(bit))
    }
}

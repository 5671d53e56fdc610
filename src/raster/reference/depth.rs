//! Depth across a triangle. After the divide by w it is linear on the screen: a plane.

use super::coverage::{SUBPIXELS, WindowTriangle};
use crate::raster::draw::{PolygonOffset, PreparedDraw};
use crate::raster::pass::Pass;
use crate::theory::DepthBuffer;
use glam::Vec2;

#[derive(Clone, Copy)]
pub struct DepthPlane {
    /// At the triangle's first corner.
    pub at_corner: f32,
    pub per_x: f32,
    pub per_y: f32,
    /// The range of the corners' depths. A sliver's plane is too steep to trust beyond it.
    pub min: f32,
    pub max: f32,
}

impl DepthPlane {
    /// From the corners before snapping, so that surfaces that are close together keep their order.
    pub fn of(triangle: &WindowTriangle, pass: &Pass, draw: &PreparedDraw) -> Self {
        let [a, b, c] = triangle.corners.map(|corner| corner.position);
        let ab = b - a;
        let ac = c - a;
        let area = ab.x * ac.y - ac.x * ab.y;
        let inverse_area = if area.abs() > 1e-12 { 1.0 / area } else { 0.0 };
        let per_x = (ab.z * ac.y - ac.z * ab.y) * inverse_area;
        let per_y = (ac.z * ab.x - ab.z * ac.x) * inverse_area;
        let to_snapped = triangle.snapped[0].as_vec2() / SUBPIXELS as f32 - a.truncate();
        let plane = Self {
            at_corner: a.z + (per_x * to_snapped.x + per_y * to_snapped.y),
            per_x,
            per_y,
            min: a.z.min(b.z).min(c.z).clamp(0.0, 1.0),
            max: a.z.max(b.z).max(c.z).clamp(0.0, 1.0),
        };
        plane.with_offset(draw.draw.offset, pass.depth)
    }

    /// Polygon offset: the whole plane moves towards the eye by steps of the depth buffer, and more if it is steep.
    pub fn with_offset(self, offset: PolygonOffset, buffer: DepthBuffer) -> Self {
        let slope = self.per_x.abs().max(self.per_y.abs());
        let size =
            offset.steps * buffer.format.spacing(self.max.into()) as f32 + offset.slope * slope;
        let shift = if buffer.reversed { size } else { -size };
        Self {
            at_corner: self.at_corner + shift,
            min: (self.min + shift).clamp(0.0, 1.0),
            max: (self.max + shift).clamp(0.0, 1.0),
            ..self
        }
    }

    /// For a place in pixels from the first corner.
    #[inline(always)]
    pub fn at(&self, from_corner: Vec2) -> f32 {
        let depth = from_corner.x * self.per_x + from_corner.y * self.per_y + self.at_corner;
        // Unlike `clamp`, this also turns a NaN into a depth.
        let depth = if depth > self.min { depth } else { self.min };
        if depth < self.max { depth } else { self.max }
    }
}

//! A primitive as it really lies, in f64 and unclipped: what the depth buffer is judged against.

use super::frame::Frame;
use super::triangle_id::TriangleId;
use crate::mesh::Primitive;
use glam::{DMat3, DVec2, DVec3, Vec4Swizzles};

/// Only rows x, y and w of the matrix are used, so near, far and the depth format play no part.
pub struct ExactSurface {
    pub draw: u32,
    pub primitive: Primitive,
    /// In model space.
    pub corners: [DVec3; 3],
    /// Along the view axis.
    pub corner_distances: DVec3,
    /// Each corner as clip x, clip y and distance.
    placed: [DVec3; 3],
    /// Takes NDC (x, y, 1) to the corners' weights, up to a common factor.
    weights_from_ndc: DMat3,
}

impl ExactSurface {
    pub fn of(frame: Frame, id: TriangleId) -> Self {
        let triangle = frame.triangle(id);
        let draw = &frame.draw_of(triangle).draw;
        let corners = draw.mesh.model_corners(triangle.source.primitive);
        let [a, b, c] = corners.map(|corner| (draw.clip_from_model * corner.extend(1.0)).xyw());
        let distances =
            DVec3::from(corners.map(|corner| draw.distance_from_model.dot(corner.extend(1.0))));
        Self {
            draw: triangle.source.draw,
            primitive: triangle.source.primitive,
            corners,
            corner_distances: distances,
            placed: [
                a.with_z(distances.x),
                b.with_z(distances.y),
                c.with_z(distances.z),
            ],
            weights_from_ndc: DMat3::from_cols(b.cross(c), c.cross(a), a.cross(b)).transpose(),
        }
    }

    /// The barycentric coordinates of the point where the ray through `ndc` meets its plane.
    pub fn weights(&self, ndc: DVec2) -> DVec3 {
        let weights = self.weights_from_ndc * ndc.extend(1.0);
        weights / weights.element_sum()
    }

    pub fn distance(&self, ndc: DVec2) -> f64 {
        self.weights(ndc).dot(self.corner_distances)
    }

    pub fn covers(&self, ndc: DVec2) -> bool {
        self.weights(ndc).min_element() >= -1e-9
    }

    /// To within the precision of the f32 coordinates that a mesh stores.
    pub fn lies_in_plane_of(&self, other: &Self) -> bool {
        let [a, b, c] = other.placed;
        let size = a.distance(b).max(a.distance(c));
        let normal = (b - a).cross(c - a).normalize();
        self.placed
            .iter()
            .all(|&corner| (corner - a).dot(normal).abs() <= 1e-7 * size)
    }
}

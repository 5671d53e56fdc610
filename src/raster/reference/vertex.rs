//! What happens to a corner: the transform, the divide by w, and the viewport.

use crate::mesh::Primitive;
use crate::raster::{draw::PreparedDraw, pass::Pass};
use glam::{DVec3, DVec4, Mat4, Vec3, Vec3Swizzles, vec3};

/// In f64, because a cut point close to the eye is a small difference of large numbers.
#[derive(Clone, Copy, Debug, Default)]
pub struct ClipVertex {
    pub position: DVec4,

    /// How much of each corner of the original triangle this vertex is.
    pub weights: DVec3,
}

/// A corner after the divide: first in NDC, and then as window x, y and depth.
#[derive(Clone, Copy)]
pub struct ProjectedVertex {
    pub position: Vec3,
    /// Kept for perspective-correct interpolation.
    pub inverse_w: f32,
    pub weights: Vec3,
}

/// Model space → clip space. A line or a point repeats its last corner.
pub fn transform(draw: &PreparedDraw, primitive: Primitive) -> [ClipVertex; 3] {
    let corners = draw.draw.mesh.corners(primitive);
    [0, 1, 2].map(|index| ClipVertex {
        position: multiply(&draw.clip_from_stored, corners[index]),

        weights: DVec3::AXES[index],
    })
}

/// Written out, so that no machine fuses or reorders its sums.
pub fn multiply(matrix: &Mat4, point: Vec3) -> DVec4 {
    (matrix.x_axis * point.x + matrix.y_axis * point.y + matrix.z_axis * point.z + matrix.w_axis)
        .as_dvec4()
}

/// Clip space → NDC.
pub fn divide(vertex: ClipVertex) -> ProjectedVertex {
    let clip = vertex.position.as_vec4();
    let inverse_w = 1.0 / clip.w;
    // z gets a true division: times a rounded 1/w, it would be off by as much as a step of a 24-bit buffer.
    let position = vec3(clip.x * inverse_w, clip.y * inverse_w, clip.z / clip.w);
    ProjectedVertex {
        position,
        inverse_w,
        weights: vertex.weights.as_vec3(),
    }
}

/// NDC → pixels, and depth from 0 to 1.
pub fn viewport(pass: &Pass, ndc: ProjectedVertex) -> ProjectedVertex {
    let pixels = ndc.position.xy() * pass.scale + pass.centre;
    let depth_scale = pass.range.scale() as f32;
    let depth = ndc.position.z * depth_scale + (1.0 - depth_scale);
    ProjectedVertex {
        position: pixels.extend(depth),
        ..ndc
    }
}

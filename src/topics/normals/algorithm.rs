//! What a stretch does to the angle between a normal and its surface.

use crate::scene::Scene;
use glam::{DMat3, DMat4, DVec3, dvec3};

/// The model-space normal whose numbers are shown.
pub const SAMPLE: DVec3 = dvec3(
    std::f64::consts::FRAC_1_SQRT_2,
    std::f64::consts::FRAC_1_SQRT_2,
    0.0,
);

pub fn model_matrix(scene: &Scene) -> DMat4 {
    DMat4::from_mat3(DMat3::from_cols(
        DVec3::X * scene.labs.stretch,
        dvec3(scene.labs.shear, 1.0, 0.0),
        DVec3::Z,
    ))
}

/// The angle in degrees between a transformed normal and the transformed surface, on the unit ball's outline.
pub fn angle_to_surface(model: DMat4, for_normals: DMat3, normal: DVec3) -> f64 {
    let tangent = model.transform_vector3(DVec3::Z.cross(normal));
    let angle = (for_normals * normal).angle_between(tangent).to_degrees();
    angle.min(180.0 - angle)
}

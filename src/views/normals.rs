//! A stretched ball with its normals, transformed wrongly and rightly.

use super::Stage;
use super::observer::{Content, Placed};
use super::sketch::stroke;
use crate::mesh::shapes::Shape;
use crate::raster::Paint;
use crate::scene::Scene;
use crate::theory::transform::normal_matrix;
use glam::{DMat3, DMat4, DVec2, DVec3, dvec3};

/// The model-space normal whose numbers are shown.
pub const SAMPLE: DVec3 = dvec3(std::f64::consts::FRAC_1_SQRT_2, std::f64::consts::FRAC_1_SQRT_2, 0.0);

pub fn model_matrix(scene: &Scene) -> DMat4 {
    DMat4::from_scale(dvec3(scene.labs.stretch, 1.0, 1.0))
}

/// The angle in degrees between a transformed normal and the transformed surface, on the unit ball's outline.
pub fn angle_to_surface(model: DMat4, turn: DMat3, normal: DVec3) -> f64 {
    let tangent = model.transform_vector3(DVec3::Z.cross(normal));
    let angle = (turn * normal).angle_between(tangent).to_degrees();
    angle.min(180.0 - angle)
}

pub(super) fn content(stage: &Stage, rightly: bool) -> Content {
    let (model, palette) = (model_matrix(&stage.scene), stage.palette);
    let (turn, colour) =
        if rightly { (normal_matrix(model), palette.good) } else { (DMat3::from_mat4(model), palette.error) };
    let mut content = Content {
        frame: Some((DVec3::ZERO, ((stage.scene.labs.stretch.abs() + 1.1) / 3.1).max(0.95))),
        ..Content::default()
    };
    content.placed.push(Placed { normal_matrix: turn, ..Placed::new(Shape::Sphere.mesh(), model, Paint::Lit(None)) });
    let sketch = &mut content.sketch;
    for step in 0..16 {
        let normal = DVec2::from_angle(f64::from(step) * std::f64::consts::TAU / 16.0).extend(0.0);
        let foot = model.transform_point3(normal);
        let tip = foot + (turn * normal).normalize_or_zero() * if step == 2 { 1.0 } else { 0.6 };
        sketch.arrow(foot, tip, stroke(colour, if step == 2 { 3.6 } else { 2.2 }));
        if step == 2 {
            let tangent = model.transform_vector3(DVec3::Z.cross(normal)).normalize_or_zero();
            sketch.line(foot - tangent, foot + tangent, stroke(palette.text, 2.0));
            sketch.label(tip, format!("{:.0}° to the surface", angle_to_surface(model, turn, normal)), colour);
        }
    }
    content
}

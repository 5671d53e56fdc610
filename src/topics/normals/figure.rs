//! A stretched ball with its normals, transformed wrongly and rightly.

use super::algorithm::{angle_to_surface, model_matrix};
use crate::mesh::shapes::Shape;
use crate::mesh::{Picture, Rgb};
use crate::raster::Paint;
use crate::theory::transform::normal_matrix;
use crate::views::sketch::stroke;
use crate::views::{Content, Framing, PlacedMesh, Sketch, Stage};
use glam::{DMat3, DVec2, DVec3};

const NORMALS: u32 = 16;
/// The one at 45°, whose numbers the page shows.
const SAMPLE_INDEX: u32 = 2;

pub fn by_model(stage: &Stage, _: &Picture) -> Content {
    content(
        stage,
        DMat3::from_mat4(model_matrix(&stage.scene)),
        stage.palette.error,
    )
}

pub fn by_inverse_transpose(stage: &Stage, _: &Picture) -> Content {
    content(
        stage,
        normal_matrix(model_matrix(&stage.scene)),
        stage.palette.good,
    )
}

/// It agrees with the inverse transpose as long as M is diagonal.
pub fn by_plain_inverse(stage: &Stage, _: &Picture) -> Content {
    content(
        stage,
        normal_matrix(model_matrix(&stage.scene)).transpose(),
        stage.palette.error,
    )
}

fn content(stage: &Stage, for_normals: DMat3, colour: Rgb) -> Content {
    let model = model_matrix(&stage.scene);
    let mut sketch = Sketch::default();
    for index in 0..NORMALS {
        let normal =
            DVec2::from_angle(f64::from(index) * std::f64::consts::TAU / f64::from(NORMALS))
                .extend(0.0);
        let foot = model.transform_point3(normal);
        let direction = (for_normals * normal).normalize_or_zero();
        // The sample's neighbours would cross its tangent.
        if (1..=2).contains(&index.abs_diff(SAMPLE_INDEX)) {
            continue;
        }
        if index != SAMPLE_INDEX {
            sketch.arrow(foot, foot + 0.5 * direction, stroke(colour, 1.6));
            continue;
        }
        let tangent = model
            .transform_vector3(DVec3::Z.cross(normal))
            .normalize_or_zero();
        sketch.arrow(foot, foot + direction, stroke(colour, 3.6));
        sketch.line(
            foot - tangent,
            foot + tangent,
            stroke(stage.palette.text, 2.0),
        );
        let angle = angle_to_surface(model, for_normals, normal);
        let nearer_side = tangent * tangent.dot(direction).signum();
        let arc: Vec<_> = (0..=12)
            .map(|piece| {
                foot + 0.45
                    * nearer_side
                        .lerp(direction, f64::from(piece) / 12.0)
                        .normalize_or_zero()
            })
            .collect();
        sketch.all_lines(
            arc.windows(2).map(|pair| [pair[0], pair[1]]),
            stroke(stage.palette.near, 2.4),
        );
        sketch.aid_label(
            foot + direction,
            format!("n: {angle:.0}° to the surface"),
            colour,
        );
        sketch.aid_label(foot + tangent, "t", stage.palette.text);
    }
    let ball = PlacedMesh {
        normal_matrix: for_normals,
        ..PlacedMesh::new(Shape::Sphere.mesh(), model, Paint::Lit(None))
    };
    let radius = ((stage.scene.labs.stretch.hypot(stage.scene.labs.shear) + 1.1) / 3.1).max(0.95);
    Content {
        placed: vec![ball],
        sketch,
        framing: Some(Framing {
            centre: DVec3::ZERO,
            radius,
        }),
    }
}

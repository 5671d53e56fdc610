//! A look from outside. The observer uses reversed f32 depth, so that its own picture never z-fights.

use super::content::{Content, Framing, PlacedMesh};
use super::{sketch::BlendedFace, stage::Stage};
use crate::mesh::{Rgb, shapes::Modeller};
use crate::raster::{Draw, Paint, Pass};
use crate::scene::Orbit;
use crate::theory::{
    Api, Aspect, Camera, DepthBuffer, DepthFormat, Pipeline, Projection, Setting, Viewport,
};
use crate::theory::{camera::direction_at, projection::half_tangent};
use glam::{DMat4, DVec3, UVec2};
use std::sync::Arc;

const FOV: f64 = 34.0;
/// In a view narrower than this, the observer steps back so that nothing is lost at the sides.
const MIN_ASPECT: f64 = 1.5;
const MIDDLE_GREY: Rgb = Rgb(0x80_88_96);

/// How far the observer stands from its focus.
pub fn observer_distance(orbit: Orbit, size: UVec2) -> f64 {
    orbit.radius.abs() * (MIN_ASPECT * f64::from(size.y) / f64::from(size.x)).max(1.0)
        / half_tangent(FOV)
}

pub fn pipeline(mut orbit: Orbit, framing: Option<Framing>, size: UVec2) -> Pipeline {
    if let Some(Framing { centre, radius }) = framing {
        orbit.focus = centre + orbit.focus * radius;
        orbit.radius *= radius;
    }
    let distance = observer_distance(orbit, size);
    let eye = orbit.focus + direction_at(orbit.yaw, orbit.pitch.clamp(-89.0, 89.0)) * distance;
    let camera = Camera {
        eye,
        target: orbit.focus,
        up: DVec3::Y,
    };
    let convention = Api::WebGpu.convention();
    let view_aspect = f64::from(size.x) / f64::from(size.y);
    let setting = Setting {
        convention,
        reversed: true,
        view_aspect,
        target_distance: distance,
    };
    let projection = Projection {
        fov: FOV,
        aspect: Aspect::View,
        near: distance / 50.0,
        infinite: true,
        ..Projection::default()
    };
    Pipeline {
        view_from_world: camera
            .view_from_world(convention.handedness)
            .unwrap_or(DMat4::NAN),
        clip_from_view: projection.clip_from_view(&setting),
        convention,
        depth: DepthBuffer {
            format: DepthFormat::Float,
            reversed: true,
        },
        viewport: Viewport::default(),
        image: size,
    }
}

/// The theme's, greyed for a dark model on a dark theme, or for pale lines and points on a light one.
fn background(stage: &Stage) -> Rgb {
    let view = stage.palette.view;
    let has_no_faces = stage
        .instances
        .iter()
        .all(|instance| instance.mesh.triangle_count() == 0);
    let is_too_alike = match view {
        Rgb::WHITE => !stage.instances.is_empty() && has_no_faces && !stage.is_all_dark(),
        _ => stage.is_all_dark(),
    };
    if is_too_alike && stage.topic.uses_camera() {
        view.mix(MIDDLE_GREY, 0.65)
    } else {
        view
    }
}

/// `sampled` draws `samples` pixels along each axis for one of the picture's.
pub fn pass(stage: &Stage, sampled: &Pipeline, samples: u32) -> Pass {
    Pass {
        line_width: 1.5 * stage.line_scale * samples as f32,
        ..Pass::new(sampled, stage.background.unwrap_or(background(stage)))
    }
}

fn placed_face(face: &BlendedFace) -> PlacedMesh {
    let mut model = Modeller::flat();
    model.polygon(&face.corners, face.colour);
    let paint = Paint::Blended {
        colour: face.colour,
        opacity: face.opacity,
    };
    PlacedMesh::new(Arc::new(model.finish()), DMat4::IDENTITY, paint)
}

pub fn draws(content: &Content, sampled: &Pipeline) -> Vec<Draw> {
    let faces = content
        .sketch
        .faces
        .iter()
        .filter(|face| face.corners.iter().all(|corner| corner.is_finite()));
    let draw = |PlacedMesh {
                    mesh,
                    display_from_model,
                    normal_matrix,
                    mirrored,
                    paint,
                    cut,
                    offset,
                    tag,
                }| Draw {
        normal_matrix,
        mirrored,
        paint,
        cut,
        offset,
        tag,
        ..Draw::new(mesh, sampled, display_from_model)
    };
    content
        .placed
        .iter()
        .cloned()
        .chain(faces.map(placed_face))
        .map(draw)
        .collect()
}

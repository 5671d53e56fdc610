//! Draws a view from outside. The observer uses reversed f32 depth, so that its own picture never z-fights.

use super::{Sketch, Stage, View};
use crate::mesh::{Mesh, Rgb, shapes::Modeller};
use crate::raster::{Cut, Draw, Outside, Paint, Pass, PolygonOffset, Stroke};
use crate::scene::{Instance, Orbit, Pane};
use crate::theory::projection::half_tangent;
use crate::theory::{Api, Aspect, Camera, DepthBuffer, DepthFormat, Pipeline, Projection, Setting, Viewport};
use crate::theory::{camera::direction_at, transform};
use glam::{DMat3, DMat4, DVec3, UVec2};
use std::sync::Arc;

const FOV: f64 = 34.0;
/// In a view narrower than this, the observer steps back so that nothing is lost at the sides.
const LEAST_ASPECT: f64 = 1.5;
/// The divide squeezes a decal's gap until it would fight for the observer sooner than for the camera.
const DECAL_OFFSET: PolygonOffset = PolygonOffset { steps: 12.0 };

/// A mesh in the space that the observer looks at. The matrix may be projective.
pub struct Placed {
    pub mesh: Arc<Mesh>,
    pub display_from_model: DMat4,
    pub normal_matrix: DMat3,
    pub mirrored: bool,
    pub paint: Paint,
    pub cut: Option<Cut>,
    pub offset: PolygonOffset,
    pub tag: usize,
}

impl Placed {
    pub fn new(mesh: Arc<Mesh>, display_from_model: DMat4, paint: Paint) -> Self {
        let (normal_matrix, mirrored) =
            (transform::normal_matrix(display_from_model), transform::mirrors(display_from_model));
        Self {
            mesh,
            display_from_model,
            normal_matrix,
            mirrored,
            paint,
            cut: None,
            offset: PolygonOffset::default(),
            tag: usize::MAX,
        }
    }

    /// An object of the scene, lit as in the world, with the camera's frustum acting on it.
    pub fn object(stage: &Stage, instance: &Instance, display_from_world: DMat4, outside: Option<Outside>) -> Self {
        let pipeline = &stage.rig.pipeline;
        let clip_from_model = pipeline.clip_from_world() * instance.world_from_model;
        let cut = outside.map(|outside| Cut {
            clip_from_model,
            range: pipeline.convention.depth_range,
            sides: true,
            outside,
        });
        Self {
            cut,
            offset: if instance.decal && stage.scene.gap > 0.0 { DECAL_OFFSET } else { PolygonOffset::default() },
            tag: instance.object,
            normal_matrix: transform::normal_matrix(instance.world_from_model),
            ..Self::new(
                instance.mesh.clone(),
                display_from_world * instance.world_from_model,
                Paint::Lit(instance.tint),
            )
        }
    }
}

#[derive(Default)]
pub struct Content {
    pub placed: Vec<Placed>,
    pub sketch: Sketch,
    /// The centre and radius that the orbit is measured in, if not the origin and 1.
    pub frame: Option<(DVec3, f64)>,
}

/// How far the observer stands from its focus.
pub fn observer_distance(orbit: Orbit, size: UVec2) -> f64 {
    orbit.radius.abs() * (LEAST_ASPECT * f64::from(size.y) / f64::from(size.x)).max(1.0) / half_tangent(FOV)
}

fn pipeline(orbit: Orbit, size: UVec2) -> Pipeline {
    let aspect = f64::from(size.x) / f64::from(size.y);
    let distance = observer_distance(orbit, size);
    let eye = orbit.focus + direction_at(orbit.yaw, orbit.pitch.clamp(-89.0, 89.0)) * distance;
    let convention = Api::WebGpu.convention();
    let projection =
        Projection { fov: FOV, aspect: Aspect::View, near: distance / 50.0, infinite: true, ..Projection::default() };
    Pipeline {
        view_from_world: Camera { eye, target: orbit.focus, up: DVec3::Y }
            .view_from_world(convention.handedness)
            .unwrap_or(DMat4::NAN),
        clip_from_view: projection.clip_from_view(&Setting {
            convention,
            reversed: true,
            view_aspect: aspect,
            target_distance: distance,
        }),
        convention,
        depth: DepthBuffer { format: DepthFormat::Float, reversed: true },
        viewport: Viewport::default(),
        image: size,
    }
}

/// The theme's, greyed for a dark model on a dark theme, or for pale lines and points on a light one.
fn background(stage: &Stage) -> Rgb {
    let (view, dark_model) = (stage.palette.view, super::all_dark(&stage.instances));
    let unlit =
        !stage.instances.is_empty() && stage.instances.iter().all(|instance| instance.mesh.triangle_count() == 0);
    let too_alike = if view == Rgb::WHITE { unlit && !dark_model } else { dark_model };
    if too_alike && stage.scene.show.topic.uses_camera() { view.mix(Rgb(0x80_88_96), 0.65) } else { view }
}

pub fn draw(view: &mut View, stage: &Stage, pane: Pane, content: Content, size: UVec2) {
    let mut orbit = *{ stage.scene.observers }.of(pane);
    if let Some((centre, radius)) = content.frame {
        (orbit.focus, orbit.radius) = (centre + orbit.focus * radius, orbit.radius * radius);
    }
    let observer = pipeline(orbit, size);
    let sampled = Pipeline { image: size * view.samples, ..observer };
    let line_scale = stage.line_scale * view.samples as f32;

    let glass = content.sketch.glass.iter().filter(|glass| glass.corners.iter().all(|corner| corner.is_finite())).map(
        |glass| {
            let mut model = Modeller::flat();
            model.polygon(&glass.corners, glass.colour);
            Placed::new(
                Arc::new(model.finish()),
                DMat4::IDENTITY,
                Paint::Blended { colour: glass.colour, opacity: glass.opacity },
            )
        },
    );
    let draws = content.placed.into_iter().chain(glass).map(|placed| {
        let Placed { mesh, display_from_model, normal_matrix, mirrored, paint, cut, offset, tag } = placed;
        Draw { normal_matrix, mirrored, paint, cut, offset, tag, ..Draw::new(mesh, &sampled, display_from_model) }
    });
    view.rasterizer.render(Pass { line_width: 1.5 * line_scale, ..Pass::new(&sampled, background(stage)) }, draws);

    let clip_from_display = observer.clip_from_world();
    view.rasterizer.guide_lines(content.sketch.lines.iter().map(|(ends, stroke)| {
        (ends.map(|end| clip_from_display * end.extend(1.0)), Stroke { width: stroke.width * line_scale, ..*stroke })
    }));

    match view.samples {
        1 => view.derived = None,
        _ => view.rasterizer.picture.halve_into(view.derived.get_or_insert_default()),
    }
    (view.pipeline, view.sketch) = (Some(observer), content.sketch);
}

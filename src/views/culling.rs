//! Frustum culling of whole objects: who is culled, who is kept for nothing, and what it saves.

use super::observer::{Content, Placed};
use super::sketch::{box_edges, faint, stroke};
use super::{Palette, Stage, camera};
use crate::mesh::{Primitive, Rgb};
use crate::raster::{Paint, Pass, Rasterizer, reference::clip::Clipper};
use crate::scene::{Bounding, Instance};
use crate::theory::textbook::{FrustumPlanes, Verdict};
use crate::theory::{Pipeline, camera::direction_at};
use glam::{DMat4, DVec3};
use std::time::Instant;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Fate {
    Inside,
    Crossing,
    /// Kept by the test, though no part of it is in the frustum.
    FalsePositive,
    Culled,
}

impl Fate {
    pub const ALL: [Self; 4] = [Self::Inside, Self::Crossing, Self::FalsePositive, Self::Culled];

    pub fn label(self) -> &'static str {
        ["inside", "crossing", "kept, but invisible", "culled"][self as usize]
    }

    pub fn colour(self, palette: &Palette) -> Rgb {
        [palette.good, palette.axes[2], palette.error, palette.weak][self as usize]
    }
}

#[derive(Default)]
pub struct Report {
    /// One for each instance.
    pub fates: Vec<Fate>,
    /// With culling off, then on.
    pub milliseconds: [f64; 2],
    pub triangles: [usize; 2],
}

/// Tests in model space, against the planes of the object's own MVP.
pub fn verdict(instance: &Instance, pipeline: &Pipeline, bounding: Bounding) -> Verdict {
    let planes = FrustumPlanes::of(pipeline.clip_from_world() * instance.world_from_model, pipeline.volume());
    let bounds = instance.mesh.bounds;
    match bounding {
        Bounding::Sphere => planes.sphere(bounds.centre(), bounds.radius()),
        Bounding::Box => planes.convex_body(&bounds.corners()),
    }
}

fn reaches_frustum(instance: &Instance, pipeline: &Pipeline) -> bool {
    let (mvp, mut clipper) = (pipeline.clip_from_world() * instance.world_from_model, Clipper::default());
    // A stride that visits all sides of the model early, and still every triangle once.
    let count = instance.mesh.triangle_count();
    (0..61).flat_map(|first| (first..count).step_by(61)).any(|index| {
        let corners =
            instance.mesh.model_corners(Primitive::Triangle(index as u32)).map(|corner| mvp * corner.extend(1.0));
        clipper.clip_positions(corners, Some(pipeline.convention.depth_range)).next().is_some()
    })
}

/// Draws the camera's image both ways to time them, and the chosen way last. Each counts the faster of two runs.
pub(super) fn draw(rasterizer: &mut Rasterizer, stage: &Stage) -> Report {
    let Stage { scene, rig, instances, .. } = stage;
    let mut report = Report { milliseconds: [f64::INFINITY; 2], ..Report::default() };
    let judge = |instance: &Instance| verdict(instance, &rig.pipeline, scene.labs.bounding);
    for on in [true, false, true, false].map(|other| other != scene.drawing.frustum_culling) {
        let start = Instant::now();
        let kept: Vec<_> =
            instances.iter().filter(|instance| !on || judge(instance) != Verdict::Culled).cloned().collect();
        // The rasterizer's own culling of clusters would hide the difference.
        camera::draw(
            rasterizer,
            scene,
            rig,
            &kept,
            Pass { cull_clusters: false, ..camera::pass(scene, rig, instances) },
        );
        let fastest = &mut report.milliseconds[usize::from(on)];
        *fastest = fastest.min(start.elapsed().as_secs_f64() * 1000.0);
        report.triangles[usize::from(on)] = rasterizer.counts.triangles;
    }
    report.fates.extend(instances.iter().map(|instance| match judge(instance) {
        Verdict::Inside => Fate::Inside,
        Verdict::Culled => Fate::Culled,
        Verdict::Crossing if reaches_frustum(instance, &rig.pipeline) => Fate::Crossing,
        Verdict::Crossing => Fate::FalsePositive,
    }));
    report
}

pub(super) fn show(stage: &Stage, report: &Report, content: &mut Content) {
    let Stage { scene, rig, palette, .. } = stage;
    let sketch = &mut content.sketch;
    let facing = direction_at(scene.observers.world.yaw, scene.observers.world.pitch)
        .normalize_or(DVec3::Z)
        .any_orthonormal_pair();
    for (instance, &fate) in stage.instances.iter().zip(&report.fates) {
        let colour = if fate == Fate::Culled { palette.weak.mix(palette.view, 0.55) } else { fate.colour(palette) };
        content
            .placed
            .push(Placed { paint: Paint::Lit(Some(colour)), ..Placed::object(stage, instance, DMat4::IDENTITY, None) });
        let (bounds, line) =
            (instance.mesh.bounds, if fate == Fate::FalsePositive { stroke(colour, 2.4) } else { faint(colour, 0.7) });
        let centre = instance.world_from_model.transform_point3(bounds.centre());
        match scene.labs.bounding {
            Bounding::Sphere => sketch.circle(centre, [facing.0, facing.1].map(|axis| axis * bounds.radius()), line),
            Bounding::Box => sketch.all_lines(box_edges(instance.world_corners()), line),
        }
    }
    // Each plane's normal, from the middle of its face.
    let Some(outline) = scene.outline(rig).filter(|_| rig.draws()) else { return };
    let middle = outline.near.iter().chain(&outline.far).sum::<DVec3>() / 8.0;
    for plane in FrustumPlanes::of(rig.pipeline.clip_from_world(), rig.pipeline.volume()).0 {
        let on_plane = |corner: &&DVec3| plane.dot(corner.extend(1.0)).abs() < 1e-6 * corner.distance(middle);
        let corners: Vec<_> = outline.near.iter().chain(&outline.far).filter(on_plane).collect();
        let from = corners.iter().copied().sum::<DVec3>() / corners.len() as f64;
        sketch.arrow(from, from + plane.truncate() * 0.16 * scene.observers.world.radius, stroke(palette.text, 2.2));
    }
}

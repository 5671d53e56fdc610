//! The Camera view: the exact output of the pipeline under study.

use super::Stage;
use crate::mesh::{Picture, Rgb, shapes::Shape};
use crate::raster::{Auditing, Draw, Paint, Pass, PolygonOffset, Primitives, Rasterizer};
use crate::scene::{Clipping, DepthImage, Instance, Pane, Rig, Scene, Source, Tab};
use crate::theory::{Pipeline, Problem};

const SKY: Rgb = Rgb(0xB4_D8_F4);
const STUDIO: Rgb = Rgb(0x2C_34_44);
const LIGHT_STUDIO: Rgb = Rgb(0xD4_DA_E2);

fn background(scene: &Scene, instances: &[Instance]) -> Rgb {
    match scene.objects.iter().any(|object| object.visible && object.model == Source::Shape(Shape::Ground)) {
        true => SKY,
        false if super::all_dark(instances) => LIGHT_STUDIO,
        false => STUDIO,
    }
}

/// The decal whose fighting is predicted and counted: the selected one, or else the first.
pub fn watched_decal<'a>(scene: &Scene, instances: &'a [Instance]) -> Option<&'a Instance> {
    let mut decals = instances.iter().filter(|instance| instance.decal);
    decals.clone().find(|decal| decal.object == scene.probe.object).or(decals.next())
}

pub fn pass(scene: &Scene, rig: &Rig, instances: &[Instance]) -> Pass {
    let unclipped = scene.drawing.clipping == Clipping::Off;
    Pass {
        depth_test: scene.drawing.depth_test,
        reverse_order: scene.drawing.reverse_order,
        cull_back_faces: scene.drawing.back_face_culling,
        clip_depth: !unclipped,
        // In both cases depth is stuck at the clear value, and a GPU's blank picture would teach nothing.
        draw_at_clear_depth: unclipped || rig.problem == Some(Problem::NearZero),
        auditing: match scene.show.wrong_pixels {
            true => Auditing::Mark,
            false if scene.show.topic.tab() == Tab::Depth => Auditing::Count,
            false => Auditing::Off,
        },
        watched_tag: watched_decal(scene, instances).map(|decal| decal.object),
        line_width: (rig.pipeline.image.y as f32 / 400.0).max(2.0),
        ..Pass::new(&rig.pipeline, background(scene, instances))
    }
}

/// How many triangles the z-buffer player has drawn, out of how many.
pub fn drawn_triangles(scene: &Scene, instances: &[Instance]) -> [usize; 2] {
    let total: usize = instances.iter().map(|instance| instance.mesh.triangle_count()).sum();
    [((total as f64 * scene.drawing.drawn / 100.0).round() as usize).min(total), total]
}

pub fn draw(rasterizer: &mut Rasterizer, scene: &Scene, rig: &Rig, instances: &[Instance], pass: Pass) {
    let [drawn, total] = drawn_triangles(scene, instances);
    let shown = if scene.drawing.reverse_order { total - drawn..total } else { 0..drawn };
    let offset = PolygonOffset { steps: scene.drawing.polygon_offset as f32 };
    let mut first = 0;
    let draws = instances.iter().filter(|_| rig.draws()).flat_map(|instance| {
        let own = shown.start.saturating_sub(first)..shown.end.saturating_sub(first);
        first += instance.mesh.triangle_count();
        let draw = Draw {
            primitives: if drawn == total { Primitives::All } else { Primitives::Triangles(own) },
            paint: Paint::Lit(instance.tint),
            offset: if instance.decal { offset } else { PolygonOffset::default() },
            tag: instance.object,
            ..Draw::new(instance.mesh.clone(), &rig.pipeline, instance.world_from_model)
        };
        // Negated coordinates divide to the same NDC. So this draws just what has w < 0, where the divide puts it.
        let behind = (scene.drawing.clipping == Clipping::Off).then(|| Draw {
            clip_from_model: -draw.clip_from_model,
            mirrored: !draw.mirrored,
            ..draw.clone()
        });
        [Some(draw), behind].into_iter().flatten()
    });
    rasterizer.render(pass, draws);
    rasterizer.counts.triangles = if rig.draws() { drawn } else { 0 };
}

/// Draws the camera's image or a variant of it, and returns the pipeline that did.
pub(super) fn draw_pane(rasterizer: &mut Rasterizer, stage: &Stage, pane: Pane) -> Pipeline {
    let cured = (pane == Pane::Cured).then(|| stage.scene.cured(&stage.library));
    let scene = cured.as_ref().unwrap_or(&stage.scene);
    let rig = scene.rig(stage.rig.pipeline.image);
    draw(
        rasterizer,
        scene,
        &rig,
        &stage.instances,
        Pass { perspective_correct: pane != Pane::Affine, ..pass(scene, &rig, &stage.instances) },
    );
    rig.pipeline
}

/// The depth buffer in grey: the stored values, or the distances that they stand for, from black at near.
pub fn depth_image(rasterizer: &Rasterizer, scene: &Scene, rig: &Rig) -> Picture {
    let (near, reach) = (scene.near_and_far(rig)[0], scene.reach(rig));
    let grey = |depth: f32| match scene.show.depth_image {
        DepthImage::Raw => f64::from(depth),
        DepthImage::Linear => (rig.pipeline.distance_at(depth.into()).abs().min(reach) - near) / (reach - near),
    };
    let pixels = rasterizer.depths().map(|depth| Rgb::from_unit([grey(depth); 3]).0).collect();
    Picture { width: rasterizer.picture.width, height: rasterizer.picture.height, pixels }
}

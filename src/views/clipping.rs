//! One triangle, cut against the six planes step by step, in the World and NDC views.

use super::Stage;
use super::sketch::{Handle, Sketch, stroke};
use crate::mesh::{Rgb, shapes::Modeller};
use crate::scene::{Instance, Scene, Topic};
use crate::theory::{ClipVolume, Plane, textbook};
use glam::{DMat4, DVec3, DVec4, Vec4Swizzles};
use std::sync::Arc;

pub const CORNER_NAMES: [&str; 3] = ["A", "B", "C"];

/// The triangle as an object to draw, unless it is a part of the scene already.
pub fn own_triangle(scene: &Scene) -> Option<Instance> {
    (scene.show.topic == Topic::Clipping && !scene.labs.picked).then(|| {
        let mut model = Modeller::flat();
        model.polygon(&scene.labs.triangle, Rgb(0xFF_9A_62));
        Instance {
            object: usize::MAX,
            mesh: Arc::new(model.finish()),
            world_from_model: DMat4::IDENTITY,
            tint: None,
            decal: false,
        }
    })
}

/// The state after as many planes as the step says.
pub struct Progress {
    pub corners: [DVec4; 3],
    /// The polygon before any plane and after each, in clip space.
    pub stages: Vec<Vec<DVec4>>,
    /// How many planes have cut.
    pub planes_done: usize,
    /// Whether the last step, the cutting into triangles, has been taken.
    pub fanned: bool,
}

impl Progress {
    pub fn of(stage: &Stage) -> Self {
        let pipeline = &stage.rig.pipeline;
        let corners = stage.scene.labs.triangle.map(|corner| pipeline.clip_from_world() * corner.extend(1.0));
        let (stages, step) = (textbook::clip_to_volume(&corners, pipeline.volume()).stages, stage.scene.step());
        Self { corners, stages, planes_done: step.min(Plane::ALL.len()), fanned: step > Plane::ALL.len() }
    }

    pub fn polygon(&self) -> &[DVec4] {
        &self.stages[self.planes_done]
    }

    pub fn last_plane(&self) -> Option<Plane> {
        self.planes_done.checked_sub(1).filter(|_| !self.fanned).map(|index| Plane::NEAR_FIRST[index])
    }

    /// A, B and C for the original corners; numbers for new ones, in the order in which they were made.
    pub fn name(&self, vertex: DVec4) -> String {
        let mut seen: Vec<DVec4> = Vec::new();
        for &one in self.stages.iter().flatten() {
            if !seen.contains(&one) && !self.corners.contains(&one) {
                seen.push(one);
            }
        }
        match self.corners.iter().position(|&corner| corner == vertex) {
            Some(index) => CORNER_NAMES[index].to_owned(),
            None => format!("{}", 1 + seen.iter().position(|&one| one == vertex).unwrap_or(0)),
        }
    }
}

/// One digit for each plane, in the order of clipping.
pub fn outcode(clip: DVec4, volume: ClipVolume) -> String {
    // A new vertex lies on its plane only to within rounding.
    let outside = |plane| volume.inward(plane).dot(clip) < -1e-9 * clip.length();
    Plane::NEAR_FIRST.map(|plane| if outside(plane) { "1" } else { "0" }).concat()
}

fn show_polygon(stage: &Stage, progress: &Progress, display_from_clip: DMat4, sketch: &mut Sketch) -> Vec<DVec3> {
    let palette = stage.palette;
    let corners: Vec<_> =
        progress.polygon().iter().map(|&clip| display_from_clip * clip).map(|point| point.xyz() / point.w).collect();
    sketch.outline(&corners, stroke(palette.probe, 3.2));
    for &corner in corners.iter().skip(2).filter(|_| progress.fanned) {
        sketch.line(corners[0], corner, stroke(palette.probe, 2.0));
    }
    corners
}

pub(super) fn show_in_world(stage: &Stage, sketch: &mut Sketch) {
    let Stage { scene, rig, palette, .. } = stage;
    let progress = Progress::of(stage);
    sketch.outline(&scene.labs.triangle, stroke(palette.weak, 1.4));
    for (index, corner) in scene.labs.triangle.into_iter().enumerate() {
        sketch.handle(corner, palette.text, Handle::Corner(index));
        sketch.label(
            corner,
            format!("{} {}", CORNER_NAMES[index], outcode(progress.corners[index], rig.pipeline.volume())),
            palette.text,
        );
    }
    if rig.problem.is_some() {
        return;
    }
    let corners = show_polygon(stage, &progress, rig.pipeline.clip_from_world().inverse(), sketch);
    for (&corner, &clip) in corners.iter().zip(progress.polygon()).filter(|(_, clip)| !progress.corners.contains(clip))
    {
        sketch.dot(corner, palette.probe);
        sketch.label(corner, progress.name(clip), palette.probe);
    }
    let Some((plane, outline)) = progress.last_plane().zip(scene.outline(rig)) else { return };
    let side = |a: usize, b: usize| [outline.near[a], outline.near[b], outline.far[b], outline.far[a]];
    let face = match plane {
        Plane::Near => outline.near,
        Plane::Far => outline.far,
        Plane::Left => side(3, 0),
        Plane::Right => side(1, 2),
        Plane::Bottom | Plane::Top if (plane == Plane::Top) == (scene.convention.ndc_y.sign() > 0.0) => side(2, 3),
        Plane::Bottom | Plane::Top => side(0, 1),
    };
    sketch.pane(&face, palette.probe, 0.2);
}

pub(super) fn show_in_ndc(stage: &Stage, display_from_ndc: DMat4, sketch: &mut Sketch) {
    let progress = Progress::of(stage);
    // Until the near plane has cut, a corner may have w ≤ 0 and so no place in NDC.
    if progress.polygon().iter().all(|clip| clip.w > 0.0) {
        show_polygon(stage, &progress, display_from_ndc, sketch);
    }
}

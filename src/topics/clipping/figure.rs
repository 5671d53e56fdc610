//! The triangle and what is left of it, in the World and NDC views.

use super::algorithm::{ClipProgress, outcode};
use crate::mesh::Rgb;
use crate::mesh::shapes::Modeller;
use crate::scene::{Instance, Scene};
use crate::theory::Plane;
use crate::views::sketch::stroke;
use crate::views::{Handle, Sketch, Stage};
use glam::Vec4Swizzles;
use glam::{DMat4, DVec3};
use std::sync::Arc;

/// The triangle as an object to draw, unless it is a part of the scene already.
pub fn own_triangle(scene: &Scene) -> Option<Instance> {
    (!scene.labs.picked).then(|| {
        let mut model = Modeller::flat();
        model.polygon(&scene.labs.triangle, Rgb(0xFF_9A_62));
        Instance {
            object: usize::MAX,
            mesh: Arc::new(model.finish()),
            world_from_model: DMat4::IDENTITY,
            tint: None,
            decal: false,
            twin_scale: None,
        }
    })
}

fn show_polygon(
    stage: &Stage,
    progress: &ClipProgress,
    display_from_clip: DMat4,
    sketch: &mut Sketch,
) -> Vec<DVec3> {
    let palette = stage.palette;
    let corners: Vec<_> = progress
        .polygon()
        .iter()
        .map(|&clip| display_from_clip * clip)
        .map(|point| point.xyz() / point.w)
        .collect();
    sketch.outline(&corners, stroke(palette.probe, 3.2));
    for &corner in corners.iter().skip(2).filter(|_| progress.fanned) {
        sketch.line(corners[0], corner, stroke(palette.probe, 2.0));
    }
    corners
}

pub fn show_in_world(stage: &Stage, sketch: &mut Sketch) {
    let Stage {
        scene,
        setup,
        palette,
        ..
    } = stage;
    let progress = ClipProgress::of(stage);
    sketch.outline(&scene.labs.triangle, stroke(palette.weak, 1.4));
    for (index, corner) in scene.labs.triangle.into_iter().enumerate() {
        sketch.handle(corner, palette.text, Handle::Corner(index));
        sketch.label(
            corner,
            format!(
                "{} {}",
                Handle::CORNER_NAMES[index],
                outcode(progress.corners[index], setup.pipeline.volume())
            ),
            palette.text,
        );
    }
    if setup.problem.is_some() {
        return;
    }
    let corners = show_polygon(
        stage,
        &progress,
        setup.pipeline.clip_from_world().inverse(),
        sketch,
    );
    for (&corner, &clip) in corners
        .iter()
        .zip(progress.polygon())
        .filter(|(_, clip)| !progress.corners.contains(clip))
    {
        sketch.dot(corner, palette.probe);
        sketch.label(corner, progress.name(clip), palette.probe);
    }
    let Some((plane, outline)) = progress.last_plane().zip(scene.outline(setup)) else {
        return;
    };
    let side = |a: usize, b: usize| {
        [
            outline.near[a],
            outline.near[b],
            outline.far[b],
            outline.far[a],
        ]
    };
    let face = match plane {
        Plane::Near => outline.near,
        Plane::Far => outline.far,
        Plane::Left => side(3, 0),
        Plane::Right => side(1, 2),
        Plane::Bottom | Plane::Top
            if (plane == Plane::Top) == (scene.convention.ndc_y.sign() > 0.0) =>
        {
            side(2, 3)
        }
        Plane::Bottom | Plane::Top => side(0, 1),
    };
    sketch.face(&face, palette.probe, 0.2);
}

pub fn show_in_ndc(stage: &Stage, display_from_ndc: DMat4, sketch: &mut Sketch) {
    let progress = ClipProgress::of(stage);
    // Until the near plane has cut, a corner may have w ≤ 0 and so no place in NDC.
    if progress.polygon().iter().all(|clip| clip.w > 0.0) {
        show_polygon(stage, &progress, display_from_ndc, sketch);
    }
}

//! The Spaces view: scene and frustum carried from model space to the screen by real, partly applied matrices.

use super::observer::{Content, Placed};
use super::sketch::stroke;
use super::{Stage, world};
use crate::mesh::{Bounds, Picture};
use crate::raster::{Outside, Paint};
use crate::theory::frustum::TwoSteps;
use glam::{DMat4, DQuat, DVec3, dvec3};
use std::sync::Arc;

pub const SPACES: [&str; 6] = ["model", "world", "view", "box", "NDC", "screen"];
/// From here on the scene is too flat for the observer's depth buffer, and the camera's image takes its place.
const FLAT_FROM: f64 = 4.97;

/// The matrix that leads from one space to the next.
pub struct Leg {
    pub name: &'static str,
    pub whole: DMat4,
    /// As much of it as the slider has applied.
    pub so_far: DMat4,
}

/// The slider's place: the index of the leg that it is on, and how far along.
pub fn place(stage: &Stage) -> (usize, f64) {
    let space = if stage.scene.show.space.is_nan() { 1.0 } else { stage.scene.show.space.clamp(0.0, 5.0) };
    let leg = (space.ceil() as usize).clamp(1, 5) - 1;
    (leg, space - leg as f64)
}

/// Where the slider is, in words.
pub fn name(stage: &Stage) -> String {
    match place(stage) {
        (leg, 0.0) => format!("In {} space", SPACES[leg]),
        (leg, 1.0) => format!("In {} space", SPACES[leg + 1]),
        (leg, _) => format!("From {} to {} space", SPACES[leg], SPACES[leg + 1]),
    }
}

/// Part of a move, turn and scaling, without the shrinking that blending the cells would cause.
fn partly(matrix: DMat4, share: f64) -> DMat4 {
    let (scale, rotation, translation) = matrix.to_scale_rotation_translation();
    let scale = scale.map(|factor| if factor > 0.0 { factor.powf(share) } else { 1.0 + (factor - 1.0) * share });
    DMat4::from_scale_rotation_translation(scale, DQuat::IDENTITY.slerp(rotation, share), translation * share)
}

fn blend(matrix: DMat4, share: f64) -> DMat4 {
    DMat4::IDENTITY * (1.0 - share) + matrix * share
}

/// The five legs, each applied as far as the slider says. None if the frustum has no box.
pub fn legs(stage: &Stage) -> Option<[Leg; 5]> {
    let Stage { scene, rig, library, .. } = stage;
    let (pipeline, [near, far]) = (&rig.pipeline, scene.near_and_far(rig));
    let TwoSteps { clip_from_box, box_from_view } = pipeline.two_steps(near, far).filter(|_| rig.problem.is_none())?;
    let (current, along) = place(stage);
    let share = |leg: usize| if leg == current { along } else { f64::from(u8::from(leg < current)) };

    // Squash is blended with w = 1 on the near plane, and eased so that the far plane shrinks at an even rate.
    let [w_near, w_far] = [near, far].map(|distance| (box_from_view * pipeline.on_axis(distance).extend(1.0)).w);
    let growth = w_far / w_near;
    let eased = if (growth - 1.0).abs() < 1e-9 { share(2) } else { (growth.powf(share(2)) - 1.0) / (growth - 1.0) };
    let squash = blend(box_from_view / w_near, eased) * w_near.powf(share(2));

    let origin = pipeline.window_from_ndc(DVec3::ZERO);
    let viewport = DMat4::from_translation(origin) * DMat4::from_scale(pipeline.window_from_ndc(DVec3::ONE) - origin);
    let model = scene.probe_matrix(library);
    let leg = |name, whole, so_far| Leg { name, whole, so_far };
    let legs = [
        leg("M", model, partly(model, share(0))),
        leg("V", pipeline.view_from_world, partly(pipeline.view_from_world, share(1))),
        leg("Squash", box_from_view, squash),
        leg("Ortho", clip_from_box, blend(clip_from_box, share(3))),
        leg("Viewport", viewport, blend(viewport, share(4))),
    ];
    legs.iter().all(|leg| leg.so_far.is_finite()).then_some(legs)
}

/// From world space to what the observer sees. It follows the legs, but for two things: mirrorings are left to
/// the drawn axes, since geometry would be flat half way through one; and pixels are scaled down to the box's size.
fn display_from_world(stage: &Stage, legs: &[Leg; 5]) -> DMat4 {
    let [model, view, squash, ortho, viewport] = legs;
    let (current, along) = place(stage);
    let unmirror = DVec3::new(1.0, ortho.whole.y_axis.y.signum(), ortho.whole.z_axis.z.signum());
    let size = viewport.whole.transform_vector3(DVec3::ONE).abs();
    let flatten = DMat4::from_scale(dvec3(size.x / size.y, 1.0, 0.002));
    let last = match current {
        3 => partly(DMat4::from_scale(unmirror) * ortho.whole, along),
        4 => blend(flatten, along) * DMat4::from_scale(unmirror) * ortho.whole,
        _ => DMat4::IDENTITY,
    };
    last * squash.so_far * view.so_far * model.so_far * model.whole.inverse()
}

pub fn content(stage: &Stage, image: &Picture) -> Content {
    let Stage { scene, rig, palette, library, .. } = stage;
    let mut content = Content::default();
    let Some((legs, outline)) = legs(stage).zip(scene.outline(rig)) else {
        content.sketch.remark =
            Some("These settings give no box to squash the frustum into. It needs 0 < near < far < ∞.");
        return content;
    };
    let (display, (leg, along)) = (display_from_world(stage, &legs), place(stage));
    let (space, carry) = (leg as f64 + along, |point: DVec3| display.project_point3(point));

    if space > FLAT_FROM {
        let quad = world::image_at(stage, image, scene.near_and_far(rig)[0]);
        content.placed.extend(quad.map(|quad| Placed::new(Arc::new(quad), display, Paint::Unlit)));
    } else {
        let outside = (space > 0.02).then_some(if space > 2.0 { Outside::Remove } else { Outside::Grey });
        let shown = stage.instances.iter().filter(|instance| space > 0.02 || instance.object == scene.probe.object);
        content.placed.extend(shown.map(|instance| Placed::object(stage, instance, display, outside)));
    }

    let (near, far, sketch) = (outline.near.map(carry), outline.far.map(carry), &mut content.sketch);
    let around_frustum = Bounds::of(near.into_iter().chain(far));
    // Up to view space the frame rests on the target, so that only what really moves is seen to move.
    let centre = carry(scene.camera.target).lerp(around_frustum.centre(), (space - 2.0).clamp(0.0, 1.0));
    let mut centre = if space < 3.0 { centre } else { around_frustum.centre() };
    let farthest = near.iter().chain(&far).map(|corner| corner.distance(centre)).fold(0.0, f64::max);
    let margins = [0.74, 0.74, 0.66, 0.86, 1.08, 0.78];
    let mut radius = farthest * (margins[leg] + (margins[leg + 1] - margins[leg]) * along);
    if let Some(selected) = scene.instance(scene.probe.object, library).filter(|_| leg == 0) {
        let around_model = Bounds::of(selected.world_corners().map(carry));
        radius = around_model.radius().powf(1.0 - along) * radius.powf(along);
        centre = around_model.centre().lerp(centre, along.powi(3));
    }
    content.frame = Some((centre, radius));
    if space > 0.02 {
        sketch.volume(near, far, false, palette);
    }

    // The axes of the nearest space: at its origin, or at a corner where that is out of sight.
    let flips = |matrix: DMat4| dvec3(1.0, matrix.y_axis.y.signum(), matrix.z_axis.z.signum());
    let axes = match space.round() as usize {
        4 => DMat4::from_scale(flips(legs[3].whole)),
        5 => {
            let upwards = scene.convention.window_y.sign();
            let corner = dvec3(
                around_frustum.min.x,
                if upwards > 0.0 { around_frustum.min.y } else { around_frustum.max.y },
                0.0,
            );
            DMat4::from_translation(corner) * DMat4::from_scale(flips(legs[3].whole).with_y(upwards))
        }
        3 => DMat4::from_translation(near[0]),
        _ => DMat4::IDENTITY,
    };
    sketch.axes(axes, 0.35 * radius, palette);
    if (0.02..=2.0).contains(&space) {
        sketch.dot(carry(scene.camera.eye), palette.text);
        sketch.label(carry(scene.camera.eye), "eye", palette.text);
    }
    let trace = stage.probe_trace();
    if scene.show.probe && (space <= 2.0 || trace.inside()) {
        sketch.probe = Some(carry(trace.world));
        if let Some(projected) = trace.projected.filter(|_| space > 0.02 && trace.inside()) {
            let on_near = rig.pipeline.unproject(projected.ndc.truncate(), scene.near_and_far(rig)[0]);
            sketch.line(
                carry(rig.world_from_view().transform_point3(on_near)),
                carry(trace.world),
                stroke(palette.probe, 1.8),
            );
        }
    }
    content
}

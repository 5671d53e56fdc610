//! Scene and frustum carried from model space to the screen by real, partly applied matrices.

use super::algorithm::{Leg, blend, legs, partly, place};
use crate::mesh::{Bounds, Picture};
use crate::raster::{Outside, Paint};
use crate::views::sketch::stroke;
use crate::views::world;
use crate::views::{Content, Framing, PlacedMesh, Stage};
use glam::{DMat4, DVec3, dvec3};
use std::sync::Arc;

/// From here on the scene is too flat for the observer's depth buffer, and the camera's image takes its place.
const FLAT_FROM: f64 = 4.97;

/// From world space to what the observer sees. It follows the legs, but for two things: mirrorings are left to
/// the drawn axes, since geometry would be flat half way through one; and pixels are scaled down to the box's size.
fn display_from_world(stage: &Stage, legs: &[Leg; 5]) -> DMat4 {
    let [model, view, squash, ortho, viewport] = legs;
    let (current, along) = place(stage);
    let unmirror = DVec3::new(
        1.0,
        ortho.whole.y_axis.y.signum(),
        ortho.whole.z_axis.z.signum(),
    );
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
    let Stage {
        scene,
        setup,
        palette,
        library,
        ..
    } = stage;
    let mut content = Content::default();
    let Some((legs, outline)) = legs(stage).zip(scene.outline(setup)) else {
        content.sketch.remark = Some(
            "These settings give no box to squash the frustum into. It needs 0 < near < far < ∞.",
        );
        return content;
    };
    let display = display_from_world(stage, &legs);
    let (leg, along) = place(stage);
    let space = leg as f64 + along;
    let carry = |point: DVec3| display.project_point3(point);

    if space > FLAT_FROM {
        let quad = world::image_at(stage, image, scene.near_and_far(setup)[0]);
        content
            .placed
            .extend(quad.map(|quad| PlacedMesh::new(Arc::new(quad), display, Paint::Unlit)));
    } else {
        let outside =
            (space > 0.02).then_some(if space > 2.0 || stage.is_on_slide && space > 1.02 {
                Outside::Remove
            } else {
                Outside::Grey
            });
        let shown = stage
            .instances
            .iter()
            .filter(|instance| space > 0.02 || instance.object == scene.probe.object);
        content
            .placed
            .extend(shown.map(|instance| stage.placed(instance, display, outside)));
    }

    let near = outline.near.map(carry);
    let far = outline.far.map(carry);
    let sketch = &mut content.sketch;
    let around_frustum = Bounds::of(near.into_iter().chain(far));
    // Up to view space the frame rests on the target, so that only what really moves is seen to move.
    let centre =
        carry(scene.camera.target).lerp(around_frustum.centre(), (space - 2.0).clamp(0.0, 1.0));
    let mut centre = if space < 3.0 {
        centre
    } else {
        around_frustum.centre()
    };
    let farthest = near
        .iter()
        .chain(&far)
        .map(|corner| corner.distance(centre))
        .fold(0.0, f64::max);
    let margins = [0.74, 0.74, 0.66, 0.86, 1.08, 0.78];
    let mut radius = farthest * (margins[leg] + (margins[leg + 1] - margins[leg]) * along);
    if let Some(selected) = scene
        .instance(scene.probe.object, library)
        .filter(|_| leg == 0)
    {
        let around_model = Bounds::of(selected.world_corners().map(carry));
        radius = around_model.radius().powf(1.0 - along) * radius.powf(along);
        centre = around_model.centre().lerp(centre, along.powi(3));
    }
    content.framing = Some(Framing { centre, radius });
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
                if upwards > 0.0 {
                    around_frustum.min.y
                } else {
                    around_frustum.max.y
                },
                0.0,
            );
            DMat4::from_translation(corner)
                * DMat4::from_scale(flips(legs[3].whole).with_y(upwards))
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
            let on_near = setup
                .pipeline
                .unproject(projected.ndc.truncate(), scene.near_and_far(setup)[0]);
            sketch.line(
                carry(setup.world_from_view().transform_point3(on_near)),
                carry(trace.world),
                stroke(palette.probe, 1.8),
            );
        }
    }
    content
}

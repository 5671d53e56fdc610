//! Orbit, pan, zoom and pick.

use crate::raster::Fragment;
use crate::scene::{Observers, Probe, ViewId};
use crate::theory::{Kind, number::rounded};
use crate::topics::{self, TopicView};
use crate::views::{PictureKind, Placement, View};
use crate::widgets::SceneEditor;
use egui::{PointerButton, Pos2, Response, Ui, Vec2, vec2};
use glam::DVec3;

const DEGREES_PER_POINT: f64 = 0.3;
/// A click this near a vertex, in points, means the vertex.
const SNAP: f64 = 7.0;

pub fn navigate(
    editor: &mut SceneEditor,
    ui: &Ui,
    response: &Response,
    view: &TopicView,
    placement: &Placement,
) {
    let (shift, scroll, pinch) = ui.input(|input| {
        (
            input.modifiers.shift,
            input.smooth_scroll_delta.y,
            input.zoom_delta(),
        )
    });
    let zoom = if response.hovered() {
        f64::from((-scroll / 400.0).exp() / pinch)
    } else {
        1.0
    };
    let (orbit_drag, pan) = if response.dragged_by(PointerButton::Primary) && !shift {
        (response.drag_delta(), Vec2::ZERO)
    } else {
        (Vec2::ZERO, response.drag_delta())
    };
    let yaw = -f64::from(orbit_drag.x) * DEGREES_PER_POINT;
    let pitch = f64::from(orbit_drag.y) * DEGREES_PER_POINT;
    let panned = |distance: f64| {
        let centre = placement.rect.center();
        Some(
            placement.point_under(centre, distance) - placement.point_under(centre + pan, distance),
        )
        .filter(|shift| shift.is_finite() && pan != Vec2::ZERO)
    };
    let scene = &mut *editor.scene;

    if let Some(PictureKind::Observed {
        orbit: orbit_of, ..
    }) = view.picture_kind()
    {
        let orbit = orbit_of(&mut scene.observers);
        orbit.yaw += yaw;
        orbit.pitch = (orbit.pitch + pitch).clamp(-89.0, 89.0);
        orbit.focus += panned(crate::views::observer_distance(
            *orbit,
            placement.pipeline.image,
        ))
        .unwrap_or_default();
        if zoom != 1.0 {
            orbit.radius = (orbit.radius * zoom).clamp(1e-6, 1e12);
        }
        if response.double_clicked() {
            editor.glide(|scene, _| match view.id {
                ViewId::World => scene.frame_frustum(),
                _ => *orbit_of(&mut scene.observers) = *orbit_of(&mut Observers::default()),
            });
        }
        return;
    }
    if orbit_drag != Vec2::ZERO {
        scene.camera.orbit(
            if placement.pipeline.mirrors() {
                -yaw
            } else {
                yaw
            },
            pitch,
        );
    }
    if let Some(shift) = panned(scene.camera.distance()) {
        scene.camera.eye += shift;
        scene.camera.target += shift;
    }
    match scene.projection.kind {
        _ if zoom == 1.0 => {}
        // Coming closer changes nothing in a parallel projection.
        Kind::Orthographic | Kind::Oblique => {
            scene.projection.window = scene.projection.window.scaled(zoom)
        }
        _ => scene
            .camera
            .set_distance((scene.camera.distance() * zoom).clamp(1e-6, 1e12)),
    }
    if response.double_clicked() {
        let home = editor.home.camera;
        editor.glide(|scene, _| scene.camera = home);
    }
}

/// Puts the probe on what is seen at a point.
pub fn pick(editor: &mut SceneEditor, view: &View, placement: &Placement, at: Pos2) {
    // Lines, points and outlines are hard to hit, so the neighbourhood is tried too.
    let around = [0.0, 2.0, 4.0].into_iter().flat_map(|reach| {
        (0..8u8).map(move |direction| {
            Vec2::angled(f32::from(direction) * std::f32::consts::FRAC_PI_4) * reach
        })
    });
    let seen = |offset: Vec2| {
        view.fragments(placement.pixel(at + offset))
            .into_iter()
            .rfind(|fragment| fragment.passed)
    };
    let Some(fragment) = around.into_iter().find_map(seen) else {
        return;
    };
    let scene = &mut *editor.scene;
    let topic = topics::topic(scene.show.topic);
    // A topic's own objects are not in the scene, so the probe cannot be on them.
    if topic.own_objects(scene).is_some() {
        return;
    }
    let Some(instance) = scene.instance(fragment.tag, editor.library) else {
        return;
    };
    if topic.take_picked_triangle(
        scene,
        fragment
            .corners
            .map(|corner| instance.world_from_model.transform_point3(corner)),
    ) {
        return;
    }
    let pixels_per_point =
        placement.pixel(placement.rect.min + vec2(1.0, 0.0)).x * f64::from(view.samples());
    scene.probe = Probe {
        object: fragment.tag,
        point: snapped(
            &fragment,
            SNAP * pixels_per_point,
            instance.mesh.bounds.radius(),
        ),
    };
}

/// The nearest corner if it is within `reach` pixels, else the surface point; without the noise of f32 storage.
fn snapped(fragment: &Fragment, reach: f64, model_size: f64) -> DVec3 {
    let near = (0..3).filter(|&corner| fragment.corner_offsets[corner] <= reach);
    let corner =
        near.min_by(|&a, &b| fragment.corner_offsets[a].total_cmp(&fragment.corner_offsets[b]));
    let digits =
        |part: f64| (7.0 + (part.abs() / model_size).log10().floor().clamp(0.0, 9.0)) as usize;
    corner
        .map_or(fragment.point, |corner| fragment.corners[corner])
        .map(|part| rounded(part, digits(part)))
}

//! Dragging the near plane, the far plane, the eye and other points in the World view.

use crate::scene::Control;
use crate::theory::number::rounded;
use crate::views::Placement;
use crate::views::{Handle, Sketch};
use crate::widgets::SceneEditor;
use egui::{CursorIcon, Id, Pos2, Rect, Sense, Ui, Vec2, WidgetInfo, accesskit::Role};
use glam::{DVec2, DVec3};

pub fn drag(editor: &mut SceneEditor, ui: &Ui, sketch: &Sketch, placement: &Placement) {
    for (point, handle) in sketch
        .dots
        .iter()
        .filter_map(|dot| Some((dot.at, dot.handle?)))
    {
        let id = Id::unique(("handle", handle));
        let Some(at) = placement
            .at(point)
            .filter(|at| placement.rect.contains(*at) || ui.is_being_dragged(id))
        else {
            continue;
        };
        let (name, control) = match handle {
            Handle::Near => ("Near plane".to_owned(), Some(Control::Near)),
            Handle::Far => ("Far plane".to_owned(), Some(Control::Far)),
            Handle::Eye => ("Eye point".to_owned(), Some(Control::Eye)),
            Handle::Target => ("Target point".to_owned(), Some(Control::Target)),
            Handle::Corner(index) => (format!("Corner {}", Handle::CORNER_NAMES[index]), None),
        };
        let response = ui
            .interact(
                Rect::from_center_size(at, Vec2::splat(20.0)),
                id,
                Sense::DRAG,
            )
            .on_hover_cursor(CursorIcon::Grab);
        response.widget_info(|| WidgetInfo::labeled(Role::Button, true, &name));
        if (response.hovered() || response.dragged())
            && let Some(control) = control
        {
            editor.hover.point_at(control);
        }
        if let Some(pointer) = response
            .interact_pointer_pos()
            .filter(|_| response.drag_delta() != Vec2::ZERO)
        {
            move_handle(editor, handle, point, placement, pointer);
        }
        response.on_hover_text(format!("{name}: drag to move"));
    }
}

fn move_handle(
    editor: &mut SceneEditor,
    handle: Handle,
    point: DVec3,
    placement: &Placement,
    pointer: Pos2,
) {
    let scene = &mut *editor.scene;
    // A free point moves in the plane through it that faces the observer.
    let moved = placement.point_under(
        pointer,
        placement
            .pipeline
            .distance_from_world()
            .dot(point.extend(1.0)),
    );
    let moved = if moved.is_finite() {
        moved.map(|part| rounded(part, 4))
    } else {
        point
    };
    match handle {
        Handle::Eye => scene.camera.eye = moved,
        Handle::Target => scene.camera.target = moved,
        Handle::Corner(index) => {
            scene.labs.triangle[index] = moved;
            scene.labs.picked = false;
        }
        Handle::Near | Handle::Far => {
            // A plane's handle slides along the middle of the frustum's top face.
            let setup = scene.nominal_setup_with_aspect(editor.view_aspect);
            let top = DVec2::Y * scene.convention.ndc_y.sign();
            let [start, one] = [0.0, 1.0].map(|distance| {
                setup
                    .world_from_view()
                    .transform_point3(setup.pipeline.unproject(top, distance))
            });
            let [eye, ahead] = [0.0, 1.0].map(|distance| placement.point_under(pointer, distance));
            let across = (ahead - eye).cross((one - start).cross(ahead - eye));
            let distance = rounded((eye - start).dot(across) / (one - start).dot(across), 3);
            let projection = &mut scene.projection;
            let min = if setup.pipeline.is_parallel() {
                f64::MIN
            } else {
                0.001
            };
            match handle {
                _ if !distance.is_finite() => {}
                Handle::Near => projection.near = distance.min(0.99 * projection.far()).max(min),
                _ => projection.far = distance.max(projection.near + 0.01 * projection.near.abs()),
            }
        }
    }
}

//! Dragging in a flat diagram. The diagram's figure draws the rings.

use crate::figure::DiagramFrame;
use crate::theory::Window;
use egui::{CursorIcon, Id, Rect, Response, Sense, Ui, Vec2, WidgetInfo, accesskit::Role};
use glam::DVec2;

/// Moves `point` with the pointer, in steps of `snap`.
pub fn drag_point(
    ui: &Ui,
    frame: DiagramFrame,
    name: &str,
    point: &mut DVec2,
    snap: f64,
) -> Response {
    let rect = Rect::from_center_size(frame.at(*point), Vec2::splat(24.0));
    let response = ui.interact(
        rect,
        Id::unique(("diagram point", name)),
        Sense::CLICK | Sense::DRAG,
    );
    response.widget_info(|| WidgetInfo::labeled(Role::Button, true, name));
    if let Some(pointer) = response
        .interact_pointer_pos()
        .filter(|_| response.dragged())
    {
        *point = ((frame.under(pointer) / snap).round() * snap).clamp(frame.min, frame.max);
    }
    response
        .on_hover_cursor(CursorIcon::Grab)
        .on_hover_text(format!("{name}: drag to move"))
}

/// Moves a clipping window by its inside, and sizes it by two corners.
pub fn drag_window(ui: &Ui, frame: DiagramFrame, window: &mut Window, snap: f64) {
    let [mut min, mut max] = window.corners();
    let inside = ui.interact(
        frame.rect(min, max).shrink(12.0),
        Id::unique("clip window"),
        Sense::DRAG,
    );
    if let Some((now, start)) = inside
        .interact_pointer_pos()
        .zip(ui.input(|input| input.pointer.press_origin()))
    {
        // The corner at the start of the drag, so that small moves add up before they snap.
        if inside.drag_started() {
            ui.data_mut(|data| data.insert_temp(inside.id, min));
        }
        let first = ui.data(|data| data.get_temp(inside.id)).unwrap_or(min);
        let size = max - min;
        let shift = ((frame.under(now) - frame.under(start)) / snap).round() * snap;
        min = (first + shift).min(frame.max - size).max(frame.min);
        max = min + size;
    }
    if drag_point(ui, frame, "Window's lower left", &mut min, snap).dragged() {
        min = min.min(max - snap).max(frame.min);
    }
    if drag_point(ui, frame, "Window's upper right", &mut max, snap).dragged() {
        max = max.max(min + snap);
    }
    *window = Window {
        left: min.x,
        right: max.x,
        bottom: min.y,
        top: max.y,
    };
}

//! The steps as thumbnails, to jump to.

use crate::app::{action::Action, state::App};
use crate::figure::screen::ToColor;
use crate::slides::{Severity, plain_text};
use crate::widgets::{style::bold, within};
use egui::{
    Align2, Rect, ScrollArea, Sense, Stroke, StrokeKind, Ui, WidgetInfo, accesskit::Role, vec2,
};

/// With its number, and a dot if `check` has something to say of it.
pub fn step_button(app: &mut App, ui: &mut Ui, index: usize, width: f32) -> egui::Response {
    let (rect, response) = ui.allocate_exact_size(vec2(width, width * 9.0 / 16.0), Sense::click());
    response.widget_info(|| WidgetInfo::labeled(Role::Button, true, format!("Step {}", index + 1)));
    if response.clicked() {
        app.request(Action::GoTo {
            step: index,
            clicks: 0,
        });
    }
    if !ui.is_rect_visible(rect) {
        return response;
    }
    let palette = app.settings.theme.palette();
    app.show_thumbnail(ui, index, rect);
    let is_open = index == app.workspace.step_index();
    let (edge_width, edge) = if is_open || response.hovered() {
        (2.5, palette.probe)
    } else {
        (1.0, palette.border)
    };
    ui.painter().rect_stroke(
        rect,
        2.0,
        Stroke::new(edge_width, edge.egui()),
        StrokeKind::Outside,
    );
    let number = Rect::from_min_size(rect.right_bottom() - vec2(26.0, 17.0), vec2(26.0, 17.0));
    ui.painter()
        .rect_filled(number, 2.0, palette.control.egui());
    ui.painter().text(
        number.center(),
        Align2::CENTER_CENTER,
        index + 1,
        bold(12.0),
        palette.text.egui(),
    );
    let step = &app.workspace.lesson().steps[index];
    let problems = app
        .showing
        .thumbnails
        .made
        .get(&step.id)
        .and_then(|made| made.problems.as_ref())
        .filter(|_| app.is_editing());
    if let Some(worst) = problems
        .into_iter()
        .flatten()
        .map(|problem| problem.severity)
        .min()
    {
        ui.painter().circle_filled(
            rect.right_top() + vec2(-8.0, 8.0),
            5.0,
            if worst == Severity::Error {
                palette.error
            } else {
                palette.near
            }
            .egui(),
        );
    }
    response.on_hover_text(crate::mesh::file::printable(&plain_text(&step.title), 100))
}

pub fn show(app: &mut App, ui: &mut Ui, rect: Rect) {
    const GAP: f32 = 10.0;
    let count = app.workspace.lesson().steps.len();
    let room = rect.shrink(GAP);
    let columns = ((count as f32).sqrt().ceil() as usize).clamp(3, 5);
    let width = ((room.width() - GAP) / columns as f32 - GAP).max(1.0);
    within(ui, "overview", room, |ui| {
        ui.spacing_mut().item_spacing = vec2(GAP, GAP);
        ScrollArea::vertical().auto_shrink(false).show(ui, |ui| {
            ui.add_space(4.0);
            for row in 0..count.div_ceil(columns) {
                ui.horizontal(|ui| {
                    ui.add_space(GAP / 2.0);
                    for index in (row * columns..count).take(columns) {
                        step_button(app, ui, index, width);
                    }
                });
            }
        });
    });
}

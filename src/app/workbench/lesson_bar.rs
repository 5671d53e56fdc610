//! The caption bar.

use crate::app::editor;
use crate::app::{Action, App};
use crate::mesh::file::printable;
use crate::widgets::name;
use crate::widgets::style::{ToColor, bold, font};
use crate::widgets::within;
use egui::{Rect, RichText, Ui, vec2};

const NAVIGATION_WIDTH: f32 = 122.0;
const CAPTION_SIZE: f32 = 17.0;
const MAX_LETTERS: usize = 1000;

/// Shows the bar along the bottom of `rest`, and returns its height.
pub fn show(app: &mut App, ui: &mut Ui, rest: Rect) -> f32 {
    let editing = app.is_editor_open && !app.presenting;
    let height = match app.workspace.step() {
        _ if editing => 106.0,
        // The longest caption sets the height, so that the views hold still from step to step.
        Some(_) => {
            let width = (rest.width() - NAVIGATION_WIDTH - 26.0).max(50.0);
            let height = |caption: &str| {
                ui.painter()
                    .layout(
                        printable(caption, MAX_LETTERS),
                        font(CAPTION_SIZE),
                        egui::Color32::WHITE,
                        width,
                    )
                    .size()
                    .y
            };
            app.workspace
                .lesson()
                .steps
                .iter()
                .map(|step| height(&step.caption))
                .fold(22.0, f32::max)
                + 38.0
        }
        None => return 0.0,
    }
    .min(0.4 * rest.height());
    let rect = rest.with_min_y(rest.bottom() - height + 3.0);
    let palette = app.settings.theme.palette();
    ui.painter()
        .rect_filled(rect, 0.0, palette.panel.mix(palette.selection, 0.22).egui());
    within(ui, "lesson bar", rect.shrink2(vec2(12.0, 5.0)), |ui| {
        if editing {
            editor::show(app, ui)
        } else {
            caption(app, ui)
        }
    });
    height
}

fn caption(app: &mut App, ui: &mut Ui) {
    let index = app.workspace.step_index();
    let count = app.workspace.lesson().steps.len();
    let rect = ui.max_rect();
    within(
        ui,
        "navigation",
        rect.with_max_x(rect.left() + NAVIGATION_WIDTH),
        |ui| {
            ui.horizontal_centered(|ui| {
                for (enabled, glyph, words, action) in [
                    (index > 0, "◀", "Previous step", Action::PreviousStep),
                    (index + 1 < count, "▶", "Next step", Action::NextStep),
                ] {
                    let response = ui
                        .add_enabled(enabled, egui::Button::new(glyph).min_size(vec2(28.0, 30.0)))
                        .on_hover_text(format!("{words} (PageUp, PageDown, the arrows)"));
                    name(&response, words);
                    if response.clicked() {
                        app.request(action);
                    }
                }
                ui.weak(format!("{}/{count}", index + 1));
            });
        },
    );
    let Some(step) = app.workspace.step() else {
        return;
    };
    within(
        ui,
        "words",
        rect.with_min_x(rect.left() + NAVIGATION_WIDTH),
        |ui| {
            ui.spacing_mut().item_spacing.y = 2.0;
            ui.add(
                egui::Label::new(
                    RichText::new(printable(&step.title, 200)).font(bold(CAPTION_SIZE + 1.0)),
                )
                .truncate(),
            );
            ui.label(RichText::new(printable(&step.caption, MAX_LETTERS)).font(font(CAPTION_SIZE)));
        },
    );
}

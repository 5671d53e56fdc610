//! The bar that shows how far work in the background has come.

use super::{notices::card, state::App};
use egui::{Align2, Area, Id, Order, ProgressBar, Rect, Ui};

impl App {
    pub(super) fn show_progress(&mut self, ui: &Ui, main: Rect) {
        let edge = self.settings.theme.palette().selection;
        let is_cancelled = |label: &str, fraction: f32| {
            let area = Area::new(Id::unique("progress")).order(Order::Foreground);
            let area = area.pivot(Align2::CENTER_CENTER).fixed_pos(main.center());
            area.show(ui.ctx(), |ui| {
                card(ui, edge).show(ui, |ui| bar(ui, label, fraction)).inner
            })
            .inner
        };
        if let Some(loading) = &self.loading {
            if is_cancelled(&loading.label(), loading.fraction()) {
                self.cancel_loading();
            }
        } else if let Some(copying) = &self.copying {
            if is_cancelled("Copying the models", copying.progress.fraction()) {
                self.copying = None;
            }
        } else if let Some(export) = self.exports.front().filter(|_| self.dialog.is_none()) {
            let label = match self.exports.len() - 1 {
                0 => "Exporting".to_owned(),
                waiting => format!("Exporting, with {waiting} more to follow"),
            };
            if is_cancelled(&label, export.progress.fraction()) {
                self.exports.pop_front();
            }
        } else if let Some(fraction) = self.views.unfinished().filter(|_| !self.is_offscreen()) {
            // Out of the way, and with no Cancel: any change of the scene abandons the picture.
            let area = Area::new(Id::unique("drawing"))
                .interactable(false)
                .fade_in(false);
            area.pivot(Align2::CENTER_BOTTOM)
                .fixed_pos(main.center_bottom() - egui::vec2(0.0, 10.0))
                .show(ui.ctx(), |ui| {
                    let bar = ProgressBar::new(fraction)
                        .desired_width(220.0)
                        .text(format!("Drawing {:.0}%", 100.0 * fraction));
                    card(ui, edge).show(ui, |ui| ui.add(bar));
                });
        }
    }
}

/// Returns whether Cancel was clicked.
fn bar(ui: &mut Ui, label: &str, fraction: f32) -> bool {
    ui.label(label);
    let row = ui.horizontal(|ui| {
        ui.add(
            ProgressBar::new(fraction)
                .desired_width(260.0)
                .show_percentage(),
        );
        ui.button("Cancel")
            .on_hover_text("Stops, and leaves everything as it was")
            .clicked()
    });
    row.inner
}

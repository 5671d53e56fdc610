//! The version, and the licences of all that is built in.

use super::answer::Answer;
use crate::widgets::button;
use egui::{Label, RichText, ScrollArea, Ui, vec2};

/// `.ci/notices` writes it.
const NOTICES: &str = include_str!("../../../assets/NOTICES.txt");

pub fn show(ui: &mut Ui) -> Answer {
    let size =
        (ui.content_rect().size() - vec2(60.0, 190.0)).clamp(vec2(200.0, 60.0), vec2(760.0, 420.0));
    ui.set_width(size.x);
    ui.heading(concat!("Frustum Lab ", env!("CARGO_PKG_VERSION")));
    ui.label("Shows how a 3D point becomes a pixel. Free software, under the MIT licence.");
    ui.separator();
    ui.scope(|ui| {
        ui.spacing_mut().item_spacing.y = 0.0;
        ui.spacing_mut().scroll = egui::style::ScrollStyle::solid();
        let font = egui::FontId::proportional(13.0);
        let row_height = ui.fonts_mut(|fonts| fonts.row_height(&font));
        let area = ScrollArea::both().max_height(size.y).auto_shrink(false);
        area.show_rows(ui, row_height, NOTICES.lines().count(), |ui, rows| {
            for line in NOTICES.lines().skip(rows.start).take(rows.len()) {
                ui.add(Label::new(RichText::new(line).font(font.clone())).extend());
            }
        });
    });
    ui.separator();
    if button(ui, "Close", "Closes this (Esc)") {
        Answer::Closed
    } else {
        Answer::Pending
    }
}

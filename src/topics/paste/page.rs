//! The field to paste into, and the readings of what it holds.

use crate::scene::Scene;
use crate::theory::Mistake;
use crate::theory::exchange::{Decoded, Reading, decode};
use crate::widgets::{Page, name, strong, toggle, within};
use egui::{ScrollArea, TextEdit};

const HINT: &str = "Paste 16 numbers here, from code, a debugger or a spreadsheet";

fn adopt(scene: &mut Scene, decoded: &Decoded, reading: &Reading) {
    scene.projection = decoded.projection(reading, scene.camera.distance());
    scene.convention = decoded.convention(reading);
    scene.depth.reversed = reading.reversed;
    scene.mistake = Mistake::None;
    scene.frame_frustum();
}

pub fn show(page: &mut Page) {
    let mut changed = false;
    page.column(|editor, ui| {
        // Ctrl+V works without a click in the field first.
        let pasted = ui.input(|input| {
            input.events.iter().find_map(|event| {
                if let egui::Event::Paste(text) = event {
                    Some(text.clone())
                } else {
                    None
                }
            })
        });
        if let Some(text) = pasted.filter(|_| !ui.text_edit_focused()) {
            editor.scene.labs.pasted = text.chars().take(10_000).collect();
            changed = true;
        }
        let field = TextEdit::multiline(&mut editor.scene.labs.pasted)
            .hint_text(HINT)
            .char_limit(10_000)
            .desired_rows(8)
            .desired_width(f32::INFINITY);
        let response = ui.add(field).on_hover_text(HINT);
        name(&response, "Matrix text");
        changed |= response.changed();
    });
    let scene = &mut *page.editor.scene;
    let palette = page.editor.palette;
    let decoded = decode(&scene.labs.pasted);
    let report = |ui: &mut egui::Ui| match &decoded {
        _ if scene.labs.pasted.trim().is_empty() => {
            ui.weak("Brackets, f suffixes, names such as mat4 and decimal commas are all fine.");
        }
        Err(error) => {
            ui.label(strong(error.to_string(), palette.error));
        }
        Ok(decoded) => {
            ui.label(strong(decoded.summary(), palette.text));
            if decoded.readings.len() > 1 {
                ui.weak(
                    "A matrix does not reveal its depth range. The likeliest reading is first:",
                );
            }
            for (index, reading) in decoded.readings.iter().enumerate() {
                let shown = scene.convention.depth_range == reading.depth_range
                    && scene.projection.near == reading.near;
                if toggle(
                    ui,
                    shown,
                    &reading.to_string(),
                    "Shows the frustum under this reading",
                ) || changed && index == 0
                {
                    adopt(scene, decoded, reading);
                }
            }
            for note in decoded.notes.iter() {
                ui.weak(*note);
            }
        }
    };
    within(page.ui, "report", page.rect, |ui| {
        ScrollArea::vertical().auto_shrink(false).show(ui, report)
    });
}

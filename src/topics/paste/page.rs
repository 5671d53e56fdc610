//! The field to paste into, the two matrices, and what the pasted one is.

use super::algorithm::{adopt, compare, pasted_scene, read};
use crate::figure::Palette;
use crate::figure::formula::{Block, Item};
use crate::raster::LARGEST_SIDE;
use crate::scene::Scene;
use crate::theory::Vectors;
use crate::theory::decode::{Comparison, Decoded, Explanation, Pasted};
use crate::views::Stage;
use crate::widgets::{
    Page, SceneEditor, button, name, pasted_outside_fields, strong, toggle, within,
};
use egui::{DragValue, ScrollArea, TextEdit, Ui};

const HINT: &str = "Paste a matrix here (Ctrl+V), from code, a log or a debugger";
const MAX_LETTERS: usize = 10_000;
const MATRICES_WIDTH: f32 = 270.0;

fn field(editor: &mut SceneEditor, ui: &mut Ui) {
    // Ctrl+V works without a click in the field first.
    if let Some(text) = pasted_outside_fields(ui.ctx()) {
        editor.scene.labs.pasted = text.chars().take(MAX_LETTERS).collect();
    }
    let field = TextEdit::multiline(&mut editor.scene.labs.pasted)
        .hint_text(HINT)
        .font(egui::FontId::proportional(12.0))
        .char_limit(MAX_LETTERS)
        .desired_rows(12)
        .desired_width(f32::INFINITY);
    name(&ui.add(field).on_hover_text(HINT), "Matrix text");
}

/// The pasted P above the scene's, with the cells that differ lit. For K, the P that matches it.
fn matrices(stage: &Stage, pasted: &Pasted, comparison: Option<&Comparison>) -> Vec<Vec<Item>> {
    let vectors = stage.scene.convention.vectors;
    let Some(comparison) = comparison else {
        if !pasted
            .decoded
            .as_ref()
            .is_ok_and(|decoded| decoded.intrinsics.is_some())
        {
            return Vec::new();
        }
        let matrix = pasted_scene(stage)
            .setup(stage.setup.pipeline.image)
            .pipeline
            .clip_from_view;
        return vec![vec![Block::matrix("K as P", matrix, vectors).into()]];
    };
    let own = stage.scene.projection.clip_from_view(&stage.setup.setting);
    let block = |title, matrix| {
        let mut block = Block::matrix(title, matrix, vectors);
        for (index, cell) in block.cells.iter_mut().enumerate() {
            let differs = match vectors {
                Vectors::Column => comparison.differs[index / 4][index % 4],
                Vectors::Row => comparison.differs[index % 4][index / 4],
            };
            cell.lit = differs.then_some(stage.palette.error);
        }
        vec![block.into()]
    };
    vec![
        block("Pasted P", comparison.pasted),
        block("The scene's P", own),
    ]
}

fn image_size(ui: &mut Ui, scene: &mut Scene, decoded: &Decoded) {
    let Some(intrinsics) = decoded.intrinsics else {
        return;
    };
    let known = scene.labs.pasted_image;
    let before = if known.min_element() > 0 {
        known
    } else {
        intrinsics.likely_image().round().as_uvec2()
    };
    let mut size = before;
    ui.horizontal(|ui| {
        ui.label("Its image:");
        for (side, label) in [(&mut size.x, "Image width"), (&mut size.y, "Image height")] {
            name(
                &ui.add(
                    DragValue::new(side)
                        .range(1..=4 * LARGEST_SIDE)
                        .clamp_existing_to_range(false),
                )
                .on_hover_text("In pixels"),
                label,
            );
        }
        ui.weak("pixels. Near, far and the convention are the scene's.");
    });
    if size != before {
        scene.labs.pasted_image = size;
    }
}

fn readings(ui: &mut Ui, scene: &mut Scene, decoded: &Decoded) {
    if decoded.readings.len() > 1 {
        ui.weak("A matrix does not reveal its depth range. The likeliest is first. A click replaces the scene's camera with it:");
    }
    let tip = "Makes this the scene's camera";
    for reading in &decoded.readings {
        let is_adopted = scene.convention.depth_range == reading.depth_range
            && scene.projection.near == reading.near;
        if toggle(ui, is_adopted, &reading.to_string(), tip) {
            adopt(scene, decoded, Some(reading));
            scene.frame_frustum();
        }
    }
    if decoded.readings.is_empty() && button(ui, "Replace the scene's camera", tip) {
        adopt(scene, decoded, None);
        scene.frame_frustum();
    }
}

fn report(
    ui: &mut Ui,
    scene: &mut Scene,
    palette: &Palette,
    pasted: &Pasted,
    explanation: Option<Explanation>,
) {
    if scene.labs.pasted.trim().is_empty() {
        ui.label("It may be a projection, its inverse, P·V or MVP, or a K or 3×4 matrix of computer vision. Brackets, names and time stamps around it are fine.");
        ui.weak("To find a bug, set the sliders to the camera that you meant: the cells that differ are lit.");
        return;
    }
    if let Some(Explanation::Mistake(sentence)) = explanation {
        ui.label(strong(sentence, palette.error));
    }
    let decoded = match &pasted.decoded {
        Ok(decoded) => decoded,
        Err(error) => {
            ui.label(strong(error.to_string(), palette.error));
            ui.weak(pasted.choice.as_deref().unwrap_or_default());
            return;
        }
    };
    ui.label(strong(decoded.summary(), palette.text));
    for detail in decoded.details() {
        ui.label(detail);
    }
    image_size(ui, scene, decoded);
    readings(ui, scene, decoded);
    for note in &decoded.notes {
        ui.label(note);
    }
    ui.weak(match explanation {
        Some(Explanation::Same) => "It equals the scene's P.",
        Some(Explanation::SameButTransposed) => "It has the scene's cells, listed by columns. If your code reads them as rows, that is the classic mistake Transposed.",
        Some(Explanation::Unexplained) => "To look for a classic mistake, set the sliders to the camera that you meant.",
        Some(Explanation::Mistake(_)) | None => "",
    });
}

pub fn show(page: &mut Page) {
    page.column_of_width((0.23 * page.rect.width()).min(320.0), field);
    let pasted = read(&page.stage.scene);
    let comparison = compare(page.stage, &pasted);
    let lines = matrices(page.stage, &pasted, comparison.as_ref());
    let mut rest = page.rect;
    if !lines.is_empty() {
        page.rect.max.x = rest.left() + MATRICES_WIDTH.min(0.4 * rest.width());
        rest.min.x = page.rect.right() + 16.0;
        page.formula(&lines);
    }
    let explanation = comparison.map(|comparison| comparison.explanation);
    within(page.ui, "report", rest, |ui| {
        ui.spacing_mut().scroll = egui::style::ScrollStyle::solid();
        ui.style_mut().wrap_mode = Some(egui::TextWrapMode::Wrap);
        ScrollArea::vertical().auto_shrink(false).show(ui, |ui| {
            report(
                ui,
                page.editor.scene,
                page.editor.palette,
                &pasted,
                explanation,
            )
        })
    });
}

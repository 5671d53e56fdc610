//! The count of pixel centres, by where they lie.

use super::algorithm::{Coverage, coverage};
use super::figure::{colours, pixels};
use crate::figure::formula::{Block, Cell};
use crate::topics::common::pixel_grid;
use crate::views::{Stage, Views};
use crate::widgets::{Page, SceneEditor, drag_point, stepper};
use egui::{Rect, Ui};

/// For each triangle, how many of the centres scanned so far lie so.
pub fn counts(stage: &Stage, kind: Coverage) -> [usize; 2] {
    let count = |triangle| {
        pixels(stage.step())
            .filter(|pixel| coverage(triangle, pixel.as_dvec2() + 0.5) == kind)
            .count()
    };
    stage.scene.labs.on_diagram().triangles().map(count)
}

pub fn show(page: &mut Page) {
    let stage = page.stage;
    page.column(|editor, ui| {
        stepper(editor, ui);
        ui.weak("Each step scans one row. Drag the corners. Pixel (i, j) has its centre at (i + 0.5, j + 0.5).");
    });
    let rule = "A centre exactly on an edge belongs to the triangle only if that is a top or left edge, drawn solid.";
    page.sentence(rule, stage.palette.text);
    let cells = |kind: Coverage| {
        let counts = counts(stage, kind);
        [0, 1].map(|which| {
            Cell::text(counts[which].to_string(), counts[which] as f64)
                .coloured(colours(stage.palette)[which])
        })
    };
    let rows = [
        ("inside", cells(Coverage::Inside)),
        ("● on a top or left edge: kept", cells(Coverage::OnOwnEdge)),
        ("○ on another edge: left out", cells(Coverage::OnOtherEdge)),
    ];
    page.formula(&[vec![
        Block::table("pixel centres so far", rows, "000").into(),
    ]]);
}

/// The corners, and the place where the edge functions are worked out.
pub fn drag_sample(editor: &mut SceneEditor, ui: &Ui, _: &Views, view: Rect) {
    editor.scene.labs.edit_on_diagram(|labs| {
        let points = labs
            .corners
            .iter_mut()
            .zip(["A", "B", "C"])
            .chain([(&mut labs.sample, "Sample")]);
        for (point, name) in points {
            drag_point(ui, pixel_grid::frame(view), name, point, 0.5);
        }
    });
}

/// The four corners.
pub fn drag(editor: &mut SceneEditor, ui: &Ui, _: &Views, view: Rect) {
    editor.scene.labs.edit_on_diagram(|labs| {
        for (index, corner) in labs.corners.iter_mut().enumerate() {
            drag_point(
                ui,
                pixel_grid::frame(view),
                &format!("Corner {}", index + 1),
                corner,
                0.25,
            );
        }
    });
}

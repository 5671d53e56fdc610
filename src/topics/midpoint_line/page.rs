//! The decision at the current pixel.

use super::algorithm::midpoint_line;
use crate::figure::formula::{Block, Cell};
use crate::theory::number::pair;
use crate::theory::number::{counted, short};
use crate::views::{Stage, Views};
use crate::widgets::{Page, SceneEditor, drag_point, stepper};
use egui::{Rect, Ui};

pub fn show(page: &mut Page) {
    page.column(|editor, ui| {
        stepper(editor, ui);
        ui.weak("Drag either end, into any octant. As in the textbooks, a pixel's centre has whole coordinates here; elsewhere it is at + 0.5.");
    });
    let Stage { scene, palette, .. } = page.stage;
    let steps = midpoint_line(scene.labs.on_diagram().ends);
    let step = steps[page.stage.step()];
    let heading = |choice: usize| {
        let offset = step.candidates[choice] - step.pixel;
        [
            ["south-west", "south", "south-east"],
            ["west", "", "east"],
            ["north-west", "north", "north-east"],
        ][(offset.y + 1) as usize][(offset.x + 1) as usize]
    };
    if page.stage.step() + 1 == steps.len() {
        return page.sentence(
            format!(
                "Done: {}, with additions only.",
                counted(steps.len(), "pixel")
            ),
            palette.good,
        );
    }
    let choice = step.choice();
    page.sentence(
        format!(
            "d = {} {}, so go {}.",
            short(step.d, 4),
            ["≤ 0", "> 0"][choice],
            heading(choice)
        ),
        palette.good,
    );
    let row = |option: usize| {
        let next = step.d + f64::from(step.increments[option]);
        let sum = format!(
            "d {} {} = {}",
            if step.increments[option] < 0 {
                "−"
            } else {
                "+"
            },
            step.increments[option].abs(),
            short(next, 4)
        );
        let cells = [
            heading(option).to_owned(),
            pair(step.candidates[option].as_dvec2()),
            sum,
        ];
        (
            ["d ≤ 0", "d > 0"][option],
            cells.map(|text| {
                Cell::words(text).coloured(if option == choice {
                    palette.good
                } else {
                    palette.weak
                })
            }),
        )
    };
    page.formula(&[vec![
        Block::table(
            &format!("from pixel {}", pair(step.pixel.as_dvec2())),
            [row(1), row(0)],
            "north-west",
        )
        .into(),
    ]]);
}

/// The line's ends.
pub fn drag(editor: &mut SceneEditor, ui: &Ui, _: &Views, view: Rect) {
    let frame = crate::topics::common::pixel_grid::frame(view);
    editor.scene.labs.edit_on_diagram(|labs| {
        for (end, name) in labs.ends.iter_mut().zip(["Start", "End"]) {
            let mut centre = end.as_dvec2() + 0.5;
            drag_point(ui, frame, name, &mut centre, 0.01);
            *end = centre.floor().as_ivec2();
        }
    });
}

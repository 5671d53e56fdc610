//! The outcodes at the current step, and what they decide.

use crate::theory::number::pair;

use crate::figure::formula::{Block, Cell, sign};
use crate::theory::textbook::{LineAction, Outcode, cohen_sutherland};
use crate::topics::common::clip_window::{self, SNAP};
use crate::views::{Stage, Views};
use crate::widgets::{Page, SceneEditor, drag_point, drag_window, stepper};
use egui::{Rect, Ui};

pub fn show(page: &mut Page) {
    page.column(|editor, ui| {
        stepper(editor, ui);
        ui.weak("The bits are top, bottom, right, left. Drag the ends and the window.");
    });
    let Stage { scene, palette, .. } = page.stage;
    let labs = scene.labs.on_diagram();
    let step = cohen_sutherland(labs.line, labs.window)[page.stage.step()];
    let [a, b] = step.codes;
    let names = ["A", "B"];
    match step.action {
        LineAction::Accept => {
            page.sentence("OR is 0000: both ends are inside. Accept.", palette.good)
        }
        LineAction::Reject => page.sentence(
            "AND is not 0000: both ends are beyond one boundary. Reject.",
            palette.error,
        ),
        LineAction::Cut { end, boundary, at } => {
            page.sentence(
                format!(
                    "Neither test decides. {} is beyond the {} boundary: cut there, at {}.",
                    names[end],
                    boundary.name(),
                    pair(at)
                ),
                palette.near,
            );
        }
    }
    let code = |code: Outcode| Cell::text(code.to_string(), code.0.into());
    let end = |at: usize| {
        (
            names[at],
            [
                Cell::words(pair(step.line[at])),
                code(step.codes[at]),
                Cell::words(if step.codes[at].0 == 0 {
                    "inside"
                } else {
                    "outside"
                }),
            ],
        )
    };
    let tests = [
        ("A OR B", [code(Outcode(a.0 | b.0))]),
        ("A AND B", [code(Outcode(a.0 & b.0))]),
    ];
    page.formula(&[vec![
        Block::table("ends", [end(0), end(1)], "outside").into(),
        sign("   "),
        Block::table("tests", tests, "0000").into(),
    ]]);
}

/// The window and the line's ends.
pub fn drag(editor: &mut SceneEditor, ui: &Ui, _: &Views, view: Rect) {
    let frame = clip_window::frame(view);
    editor.scene.labs.edit_on_diagram(|labs| {
        drag_window(ui, frame, &mut labs.window, SNAP);
        drag_point(ui, frame, "End A", &mut labs.line[0], SNAP);
        drag_point(ui, frame, "End B", &mut labs.line[1], SNAP);
    });
}

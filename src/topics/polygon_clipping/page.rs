//! The case of the current edge, and the lists of corners.

use super::figure::corner_name;
use crate::figure::formula::{Block, Cell, sign};
use crate::theory::textbook::{Case, clip_to_window};
use crate::topics::common::clip_window::{self, SNAP};
use crate::views::{Stage, Views};
use crate::widgets::{Page, SceneEditor, check, drag_point, drag_window, enabled_button, stepper};
use egui::{Rect, Ui};
use glam::DVec2;

pub fn show(page: &mut Page) {
    page.column(|editor, ui| {
        stepper(editor, ui);
        let labs = &mut editor.scene.labs;
        let clipped = clip_to_window(&labs.on_diagram().polygon, labs.on_diagram().window);
        let now = labs.step;
        ui.horizontal(|ui| {
            let boundary = clipped.steps.get(now).map(|step| step.boundary);
            if enabled_button(
                ui,
                boundary.is_some(),
                "Next boundary",
                "Finishes this boundary",
            ) {
                labs.step = (now..clipped.steps.len())
                    .find(|&step| Some(clipped.steps[step].boundary) != boundary)
                    .unwrap_or(clipped.steps.len());
            }
            check(
                ui,
                &mut labs.edges_as_lines,
                "Edges as lines",
                "Clips each edge on its own, as a mere line",
            );
        });
        ui.weak("Double-click to add or remove a corner.");
    });
    let Stage { scene, palette, .. } = page.stage;
    let labs = scene.labs.on_diagram();
    if labs.edges_as_lines {
        return page.sentence("Clipped as mere lines, the edges fall apart. The dashed parts, along the window and around its corners, are lost.", palette.error);
    }
    let clipped = clip_to_window(&labs.polygon, labs.window);
    let listed = |points: &[DVec2]| {
        points
            .iter()
            .map(|&corner| corner_name(corner, &clipped.stages))
            .collect::<Vec<_>>()
            .join(" ")
    };
    let Some(step) = clipped.steps.get(labs.step) else {
        let result = if clipped.result().is_empty() {
            "nothing".to_owned()
        } else {
            listed(clipped.result())
        };
        return page.sentence(
            format!("All four boundaries are done. What is left: {result}."),
            palette.good,
        );
    };
    let [a, b] = step.edge.map(|end| corner_name(end, &clipped.stages));
    let [case, emits] = step.case.words();
    page.sentence(
        format!(
            "The {} boundary, edge a → b = {a} → {b}: {case}, so emit {emits}.",
            step.boundary.name()
        ),
        palette.probe,
    );
    let cases = Case::ALL.map(|case| {
        (
            case.words()[0],
            [Cell {
                lit: (case == step.case).then_some(palette.probe),
                ..Cell::words(case.words()[1])
            }],
        )
    });
    let lists = [
        ("in", [Cell::words(listed(&step.input))]),
        (
            "out",
            [Cell::words(listed(&step.output)).coloured(palette.good)],
        ),
    ];
    page.formula(&[vec![
        Block::table("emit", cases, "").into(),
        sign("   "),
        Block {
            centred: true,
            ..Block::table("corners", lists, "A B C D E F G H")
        }
        .into(),
    ]]);
}

/// The window and the corners. A double click adds a corner or removes one.
pub fn drag(editor: &mut SceneEditor, ui: &Ui, _: &Views, view: Rect) {
    let frame = clip_window::frame(view);
    let background = ui.interact(
        view,
        egui::Id::unique("polygon diagram"),
        egui::Sense::CLICK,
    );
    let is_double_click = ui.input(|input| {
        input
            .pointer
            .button_double_clicked(egui::PointerButton::Primary)
    });
    let pointer = ui.input(|input| input.pointer.interact_pos());
    let double_click = pointer.filter(|_| is_double_click && background.contains_pointer());
    editor.scene.labs.edit_on_diagram(|labs| {
        drag_window(ui, frame, &mut labs.window, SNAP);
        let mut removed = None;
        for (index, corner) in labs.polygon.iter_mut().enumerate() {
            let response = drag_point(
                ui,
                frame,
                &format!("Corner {}", super::figure::letter(index)),
                corner,
                SNAP,
            );
            if response.secondary_clicked() || response.double_clicked() {
                removed = removed.or(Some(index));
            }
        }
        match (removed, double_click) {
            (Some(index), _) if labs.polygon.len() > 3 => {
                labs.polygon.remove(index);
            }
            (None, Some(at)) => labs.add_corner((frame.under(at) / SNAP).round() * SNAP),
            _ => {}
        }
    });
}

//! Writing a lesson, in the place where its captions will appear.

use crate::app::{Action, App};
use crate::mesh::file::printable;
use crate::scene::{Control, Workspace};
use crate::widgets::{button, check, enabled_button, menu, name, toggle};
use egui::{TextEdit, Ui, vec2};

/// Returns the new text, if it was changed.
/// Each `owner` has a field of its own, or Ctrl+Z would bring back another step's text.
fn text_field(
    ui: &mut Ui,
    owner: usize,
    label: &str,
    text: &str,
    width: f32,
    rows: usize,
) -> Option<String> {
    let mut text = text.to_owned();
    let edit = if rows > 1 {
        TextEdit::multiline(&mut text).desired_rows(rows)
    } else {
        TextEdit::singleline(&mut text)
    };
    let response = ui
        .add(
            edit.id_salt((label, owner))
                .hint_text(label)
                .desired_width(width.max(40.0)),
        )
        .on_hover_text(label);
    name(&response, label);
    response.changed().then_some(text)
}

pub fn show(app: &mut App, ui: &mut Ui) {
    let now = ui.input(|input| input.time);
    ui.horizontal(|ui| {
        if let Some(title) = text_field(
            ui,
            0,
            "Lesson title",
            &app.workspace.lesson().title,
            228.0,
            1,
        ) {
            app.workspace.edit_lesson().title = title;
        }
        step_buttons(&mut app.workspace, ui, now);
        if button(ui, "Save", "Saves the lesson as a file") {
            app.request(Action::Save(None));
        }
        if button(ui, "Done", "Closes the editor and keeps the lesson open") {
            app.request(Action::Edit(false));
        }
    });
    let Some(step) = app.workspace.step().cloned() else {
        ui.label(
            "Press Add step. From then on, whatever you change belongs to the step that is open.",
        );
        return;
    };
    let index = app.workspace.step_index();
    let workspace = &mut app.workspace;
    ui.horizontal_top(|ui| {
        ui.allocate_ui_with_layout(
            vec2(228.0, 62.0),
            egui::Layout::top_down(egui::Align::Min),
            |ui| {
                if let Some(title) = text_field(ui, step.id, "Step title", &step.title, 228.0, 1) {
                    workspace.edit_lesson().steps[index].title = title;
                }
                let numbers = |ui: &mut Ui| {
                    ui.spacing_mut().item_spacing.x = 2.0;
                    for other in 0..workspace.lesson().steps.len() {
                        if toggle(
                            ui,
                            other == index,
                            &(other + 1).to_string(),
                            &printable(&workspace.lesson().steps[other].title, 80),
                        ) {
                            workspace.go_to_step(other, now);
                        }
                    }
                };
                egui::ScrollArea::horizontal()
                    .max_width(228.0)
                    .auto_shrink([false, true])
                    .show(ui, |ui| ui.horizontal(numbers));
            },
        );
        if let Some(caption) = text_field(
            ui,
            step.id,
            "Caption",
            &step.caption,
            ui.available_width(),
            3,
        ) {
            workspace.edit_lesson().steps[index].caption = caption;
        }
    });
}

fn step_buttons(workspace: &mut Workspace, ui: &mut Ui, now: f64) {
    let index = workspace.step_index();
    let count = workspace.lesson().steps.len();
    let tip = match workspace.can_add_step() {
        true => "Adds a step after this one, which starts with the same scene".to_owned(),
        false => format!(
            "A lesson can have at most {} steps",
            crate::scene::MAX_STEPS
        ),
    };
    if enabled_button(ui, workspace.can_add_step(), "Add step", &tip) {
        workspace.add_step();
    }
    if enabled_button(
        ui,
        index > 0,
        "Earlier",
        "Moves this step one place towards the start",
    ) {
        workspace.move_step(index - 1);
    }
    if enabled_button(
        ui,
        index + 1 < count,
        "Later",
        "Moves this step one place towards the end",
    ) {
        workspace.move_step(index + 1);
    }
    if enabled_button(ui, count > 0, "Delete", "Deletes this step") {
        workspace.delete_step(now);
    }
    menu(
        ui,
        "Controls",
        "Which controls this step shows when presenting, and which it highlights",
        true,
        |ui| choose_controls(workspace, ui),
    );
}

fn choose_controls(workspace: &mut Workspace, ui: &mut Ui) {
    let show = &mut workspace.scene.show;
    egui::Grid::new("controls").show(ui, |ui| {
        for (place, control) in Control::PRESENTABLE.into_iter().enumerate() {
            let lists = [
                (
                    &mut show.controls,
                    control.label(),
                    "Shown in presenter mode",
                ),
                (
                    &mut show.highlight,
                    "lit",
                    "Highlighted, with all that depends on it",
                ),
            ];
            for (list, label, tip) in lists {
                let mut listed = list.contains(&control);
                if check(ui, &mut listed, label, tip).changed() {
                    list.retain(|other| *other != control);
                    if listed {
                        list.push(control);
                    }
                }
            }
            if place % 3 == 2 {
                ui.end_row();
            }
        }
    });
}

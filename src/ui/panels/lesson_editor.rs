//! Writing a lesson, in the place where its captions will appear.

use crate::mesh::file::printable;
use crate::scene::{Control, Workspace};
use crate::ui::widgets::{button, check, enabled_button, menu, name, toggle};
use crate::ui::{Action, App};
use egui::{TextEdit, Ui, vec2};

/// Returns the new text, if it was changed.
fn text_field(ui: &mut Ui, label: &str, text: &str, width: f32, rows: usize) -> Option<String> {
    let mut text = text.to_owned();
    let edit =
        if rows > 1 { TextEdit::multiline(&mut text).desired_rows(rows) } else { TextEdit::singleline(&mut text) };
    let response = ui.add(edit.id_salt(label).hint_text(label).desired_width(width.max(40.0))).on_hover_text(label);
    name(&response, label);
    response.changed().then_some(text)
}

pub fn show(app: &mut App, ui: &mut Ui) {
    let now = ui.input(|input| input.time);
    ui.horizontal(|ui| {
        if let Some(title) = text_field(ui, "Lesson title", &app.workspace.lesson().title, 228.0, 1) {
            app.workspace.edit_lesson().title = title;
        }
        step_buttons(&mut app.workspace, ui, now);
        if button(ui, "Save", "Saves the lesson as a file") {
            app.request(Action::Save(None));
        }
        if button(ui, "Done", "Closes the editor and keeps the lesson open") {
            app.editing_lesson = false;
        }
    });
    let Some(step) = app.workspace.step().cloned() else {
        return drop(ui.label("Set up the scene as the first step should show it, then press Add step."));
    };
    let (index, workspace) = (app.workspace.step_index(), &mut app.workspace);
    ui.horizontal_top(|ui| {
        ui.allocate_ui_with_layout(vec2(228.0, 62.0), egui::Layout::top_down(egui::Align::Min), |ui| {
            if let Some(title) = text_field(ui, "Step title", &step.title, 228.0, 1) {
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
        });
        if let Some(caption) = text_field(ui, "Caption", &step.caption, ui.available_width(), 3) {
            workspace.edit_lesson().steps[index].caption = caption;
        }
    });
}

fn step_buttons(workspace: &mut Workspace, ui: &mut Ui, now: f64) {
    let (index, count) = (workspace.step_index(), workspace.lesson().steps.len());
    if button(ui, "Add step", "Adds the scene as it is now, after this step") {
        workspace.add_step();
    }
    let (left, tip) = (workspace.has_left_step(), "Makes this step show the scene as it is now; lit while they differ");
    if ui.add_enabled_ui(count > 0, |ui| toggle(ui, left, "Update step", tip)).inner {
        workspace.update_step();
    }
    if enabled_button(ui, index > 0, "Earlier", "Moves this step one place towards the start") {
        workspace.move_step(index - 1);
    }
    if enabled_button(ui, index + 1 < count, "Later", "Moves this step one place towards the end") {
        workspace.move_step(index + 1);
    }
    if enabled_button(ui, count > 0, "Delete", "Deletes this step") {
        workspace.delete_step(now);
    }
    menu(ui, "Controls", "Which controls this step shows when presenting, and which it highlights", true, |ui| {
        choose_controls(workspace, ui)
    });
}

fn choose_controls(workspace: &mut Workspace, ui: &mut Ui) {
    let (show, mut changed) = (&mut workspace.scene.show, false);
    egui::Grid::new("controls").show(ui, |ui| {
        for (place, control) in Control::PRESENTABLE.into_iter().enumerate() {
            let lists = [
                (&mut show.controls, control.label(), "Shown in presenter mode"),
                (&mut show.highlight, "lit", "Highlighted, with all that depends on it"),
            ];
            for (list, label, tip) in lists {
                let mut listed = list.contains(&control);
                if check(ui, &mut listed, label, tip).changed() {
                    list.retain(|other| *other != control);
                    list.extend(listed.then_some(control));
                    changed = true;
                }
            }
            if place % 3 == 2 {
                ui.end_row();
            }
        }
    });
    let (controls, highlight, index) = (show.controls.clone(), show.highlight.clone(), workspace.step_index());
    if changed && workspace.step().is_some() {
        let show = &mut workspace.edit_lesson().steps[index].scene.show;
        (show.controls, show.highlight) = (controls, highlight);
    }
}

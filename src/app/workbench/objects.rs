//! The list of objects, and the selected one's transform.

use crate::app::Action;
use crate::app::action::FilePurpose;
use crate::mesh::shapes::Shape;
use crate::scene::{Control, Library, Object};
use crate::theory::number::short;
use crate::widgets::SceneEditor;
use crate::widgets::{button, check, controls, enabled_button, menu, name};
use egui::{Button, ScrollArea, Ui, vec2};

/// Scale alone would not be the number that M holds.
fn fit_in_words(object: &Object, library: &Library) -> Option<String> {
    let fit = object.fit_factor(&*library.mesh(object).filter(|_| object.fit)?);
    Some(format!(
        "M scales by {} × fit {} = {}",
        short(object.scale.x, 4),
        short(fit, 4),
        short(object.scale.x * fit, 4)
    ))
}

pub fn show(editor: &mut SceneEditor, ui: &mut Ui, has_guest: bool, actions: &mut Vec<Action>) {
    if editor
        .scene
        .original_of(editor.scene.probe.object)
        .is_some()
    {
        controls::rows(editor, ui, &[Control::Gap]);
    } else if editor.scene.selected().is_some() {
        controls::rows(
            editor,
            ui,
            &[Control::Position, Control::Rotation, Control::Scale],
        );
        if let Some(words) = editor
            .scene
            .selected()
            .and_then(|object| fit_in_words(object, editor.library))
        {
            ui.weak(words)
                .on_hover_text("The fit first centres the model and scales it to radius 1");
        }
    }
    ui.horizontal(|ui| {
        ui.add_enabled_ui(
            editor.scene.objects.len() < crate::scene::MAX_OBJECTS,
            |ui| {
                menu(
                    ui,
                    "Add",
                    "Adds a built-in shape or a model file",
                    false,
                    |ui| add(editor, ui, actions),
                );
            },
        );
        if enabled_button(
            ui,
            editor.scene.selected().is_some(),
            "Remove",
            "Removes the selected object",
        ) {
            if has_guest && editor.scene.selected().is_some_and(Object::is_own_model) {
                actions.push(Action::RemoveOwnModel);
            } else {
                editor
                    .scene
                    .remove(editor.scene.probe.object, editor.library);
            }
        }
        let tip = "For models from CAD, 3ds Max or scanners that lie on their backs";
        if let Some(mut z_up) = editor.scene.selected().map(|object| object.z_up)
            && check(ui, &mut z_up, "Z is up", tip).changed()
        {
            editor
                .scene
                .turn_in_place(editor.scene.probe.object, editor.library, |object| {
                    object.z_up = z_up
                });
        }
    });
    let missing = editor
        .scene
        .selected()
        .and_then(Object::path)
        .filter(|path| editor.library.has_failed(path));
    if let Some(missing) = missing
        && button(
            ui,
            "Locate the model…",
            "Chooses its file, and repairs every step that uses it",
        )
    {
        actions.push(Action::Choose(FilePurpose::Locate(missing.clone())));
    }
    ScrollArea::vertical()
        .id_salt("objects")
        .max_height(170.0)
        .show(ui, |ui| list(editor, ui));
}

fn list(editor: &mut SceneEditor, ui: &mut Ui) {
    // egui panics at a click on a scroll bar that is shorter than its handle, as one that fades from an empty list is.
    ui.set_min_height(2.0 * ui.spacing().scroll.handle_min_length);
    for index in 0..editor.scene.objects.len() {
        let object = &editor.scene.objects[index];
        let label = object.label()
            + if editor.library.mesh(object).is_some() {
                ""
            } else {
                " (not loaded)"
            };
        ui.horizontal(|ui| {
            name(
                &check(
                    ui,
                    &mut editor.scene.objects[index].visible,
                    "",
                    "Shows or hides this object",
                ),
                &format!("Show {label}"),
            );
            let entry = Button::selectable(editor.scene.probe.object == index, label)
                .truncate()
                .min_size(vec2(ui.available_width() - 8.0, 0.0));
            if ui
                .add(entry)
                .on_hover_text("Selects this object and puts the probe on it")
                .clicked()
            {
                editor.scene.select(index, editor.library);
            }
        });
    }
}

fn add(editor: &mut SceneEditor, ui: &mut Ui, actions: &mut Vec<Action>) {
    if button(
        ui,
        "Model file…",
        "Adds an OBJ model and keeps the other objects",
    ) {
        actions.push(Action::Choose(FilePurpose::Add));
    }
    ui.separator();
    for shape in Shape::ALL {
        if !button(ui, shape.label(), "Adds this shape at the target") {
            continue;
        }
        let scene = &mut *editor.scene;
        let object = Object::shape(shape);
        if object.is_backdrop() {
            scene.objects.push(object);
        } else {
            // Smaller than a dropped model, so that it does not swallow what is there.
            scene.add_in_view(vec![object]);
            if let Some(object) = scene.objects.last_mut() {
                object.scale *= 0.5;
            }
        }
        scene.select(scene.objects.len() - 1, editor.library);
    }
}

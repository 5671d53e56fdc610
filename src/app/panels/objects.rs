//! The list of objects, and the selected one's transform.

use crate::app::action::FilePurpose;
use crate::app::widgets::{button, check, controls, enabled_button, menu, name};
use crate::app::{Action, desk::Desk};
use crate::mesh::shapes::Shape;
use crate::scene::{Control, Object};
use egui::{Button, ScrollArea, Ui, vec2};

pub fn show(desk: &mut Desk, ui: &mut Ui) {
    if desk.scene.selected().is_some() {
        controls::rows(desk, ui, &[Control::Position, Control::Rotation, Control::Scale]);
    }
    ui.horizontal(|ui| {
        ui.add_enabled_ui(desk.scene.objects.len() < crate::scene::MAX_OBJECTS, |ui| {
            menu(ui, "Add", "Adds a built-in shape or a model file", false, |ui| add(desk, ui));
        });
        if enabled_button(ui, desk.scene.selected().is_some(), "Remove", "Removes the selected object") {
            desk.scene.remove(desk.scene.probe.object, desk.library);
        }
        if let Some(object) = desk.scene.selected_mut() {
            check(ui, &mut object.z_up, "Z is up", "For models from CAD, 3ds Max or scanners that lie on their backs");
        }
    });
    let missing = desk.scene.selected().and_then(Object::path).filter(|path| desk.library.has_failed(path));
    if let Some(missing) = missing
        && button(ui, "Locate the model…", "Chooses its file, and repairs every step that uses it")
    {
        desk.actions.push(Action::Choose(FilePurpose::Locate(missing.clone())));
    }
    ScrollArea::vertical().id_salt("objects").max_height(170.0).show(ui, |ui| list(desk, ui));
}

fn list(desk: &mut Desk, ui: &mut Ui) {
    // egui panics at a click on a scroll bar that is shorter than its handle, as one that fades from an empty list is.
    ui.set_min_height(2.0 * ui.spacing().scroll.handle_min_length);
    for index in 0..desk.scene.objects.len() {
        let object = &desk.scene.objects[index];
        let label = object.label() + if desk.library.mesh(object).is_some() { "" } else { " (not loaded)" };
        ui.horizontal(|ui| {
            name(
                &check(ui, &mut desk.scene.objects[index].visible, "", "Shows or hides this object"),
                &format!("Show {label}"),
            );
            let entry = Button::selectable(desk.scene.probe.object == index, label)
                .truncate()
                .min_size(vec2(ui.available_width() - 8.0, 0.0));
            if ui.add(entry).on_hover_text("Selects this object and puts the probe on it").clicked() {
                desk.scene.select(index, desk.library);
            }
        });
    }
}

fn add(desk: &mut Desk, ui: &mut Ui) {
    if button(ui, "Model file…", "Adds an OBJ model and keeps the other objects") {
        desk.actions.push(Action::Choose(FilePurpose::Add));
    }
    ui.separator();
    for shape in Shape::ALL {
        if !button(ui, shape.label(), "Adds this shape at the target") {
            continue;
        }
        let (scene, object) = (&mut *desk.scene, Object::shape(shape));
        if object.is_backdrop() {
            scene.objects.push(object);
        } else {
            // Smaller than a dropped model, so that it does not swallow what is there.
            scene.add_in_view(vec![object]);
            scene.objects.last_mut().into_iter().for_each(|object| object.scale *= 0.5);
        }
        scene.select(scene.objects.len() - 1, desk.library);
    }
}

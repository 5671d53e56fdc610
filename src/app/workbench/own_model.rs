//! What a lecturer does with a dropped model, each in one click.

use crate::app::Action;
use crate::widgets::{SceneEditor, button, check};
use egui::Ui;
use glam::DVec3;

const TWIN_TIP: &str =
    "Adds the same mesh in another colour, just behind it. With Near far left, the two fight";

/// `is_guest` if it stands in for a lesson's wolf, and so has the lesson's scenery around it.
pub fn show(editor: &mut SceneEditor, ui: &mut Ui, is_guest: bool, actions: &mut Vec<Action>) {
    let SceneEditor { scene, library, .. } = editor;
    ui.horizontal(|ui| {
        let mut is_staged = scene.is_stage_shown();
        if !is_guest
            && check(
                ui,
                &mut is_staged,
                "Stage",
                "The ground, the trees and the house with its poster",
            )
            .changed()
        {
            scene.show_stage(is_staged, library);
        }
        let Some(index) = scene.own_model() else {
            return;
        };
        let twin = scene.twin_of(index);
        if check(ui, &mut twin.is_some(), "Z-fighting twin", TWIN_TIP).changed() {
            match twin {
                Some(twin) => scene.remove(twin, library),
                None => scene.add_twin(index, library),
            }
        }
    });
    if scene
        .own_model()
        .is_some_and(|index| scene.twin_of(index).is_some())
    {
        ui.weak("Drag Near slowly to the left: the twin's colour breaks through the model.");
    }
    ui.horizontal(|ui| {
        if let Some(index) = scene.own_model() {
            let turns = [
                ("Turn", "A quarter turn about the upright axis", DVec3::Y),
                (
                    "Tip",
                    "A quarter turn backwards, which stands up a model whose z is up",
                    DVec3::NEG_X,
                ),
                ("Roll", "A quarter turn sideways", DVec3::Z),
            ];
            for (label, tip, axis) in turns {
                if button(ui, label, tip) {
                    scene.turn_a_quarter(index, axis, library);
                }
            }
            ui.add_space(10.0);
        }
        if button(ui, "Remove model", "Takes your model away again") {
            actions.push(Action::RemoveOwnModel);
        }
    });
}

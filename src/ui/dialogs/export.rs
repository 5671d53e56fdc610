//! Chooses what to export, and how large.

use super::{Answer, FilePurpose};
use crate::scene::Pane;
use crate::ui::export::{Motion, Output, Subject, check_size};
use crate::ui::widgets::{button, enabled_button, name, option};
use crate::ui::{Action, App};
use crate::views::is_camera_image;
use egui::{DragValue, Ui};
use glam::{UVec2, uvec2};

pub struct Choices {
    subject: Subject,
    size: UVec2,
}

impl Choices {
    pub fn new(app: &App) -> Self {
        let first = app.workspace.scene.show.panes().first().copied();
        Self { subject: Subject::Pane(first.unwrap_or(Pane::Camera)), size: uvec2(1920, 1080) }
    }

    pub fn show(&mut self, ui: &mut Ui, app: &App) -> Answer {
        let scene = &app.workspace.scene;
        ui.set_width(520.0);
        ui.heading("Export for slides");
        let mut panes = scene.show.panes();
        panes.extend(
            [Pane::World, Pane::Camera, Pane::Ndc, Pane::Depth]
                .into_iter()
                .filter(|pane| !scene.show.panes().contains(pane)),
        );
        ui.horizontal_wrapped(|ui| {
            panes
                .into_iter()
                .for_each(|pane| option(ui, &mut self.subject, Subject::Pane(pane), pane.label(), "This view alone"));
            option(ui, &mut self.subject, Subject::Window, "Whole window", "All views and panels");
        });
        let size = self.size_row(ui, app);
        ui.separator();

        let (subject, mut answer) = (self.subject, Answer::Pending);
        let to_file = |motion| Answer::Do(Action::Choose(FilePurpose::Export { subject, size, motion }));
        let usable = check_size(size)
            .map_err(|why| ui.colored_label(ui.visuals().error_fg_color, format!("Too large: {why}.")))
            .is_ok();
        let (stepped, sweeping) =
            (app.workspace.step().is_some() && app.workspace.step_index() > 0, !scene.sweeps.is_empty());
        ui.horizontal(|ui| {
            for (enabled, label, tip, outcome) in [
                (true, "PNG…", "Saves a picture", to_file(None)),
                (
                    true,
                    "Copy",
                    "Puts the picture on the clipboard",
                    Answer::Do(Action::Export { subject, size, output: Output::Clipboard }),
                ),
                (
                    stepped,
                    "GIF of this step…",
                    "Animates the way from the lesson's previous step to this one",
                    to_file(Some(Motion::Transition)),
                ),
                (
                    sweeping,
                    "GIF of the sweep…",
                    "Animates one round of the sliders that are sweeping (▶)",
                    to_file(Some(Motion::Sweep)),
                ),
            ] {
                if enabled_button(ui, enabled && usable, label, tip) {
                    answer = outcome;
                }
            }
            if button(ui, "Cancel", "Closes this without exporting") {
                answer = Answer::Closed;
            }
        });
        answer
    }

    fn size_row(&mut self, ui: &mut Ui, app: &App) -> UVec2 {
        // The camera's image keeps the projection's aspect, or it would come out stretched.
        let locked = matches!(self.subject, Subject::Pane(pane) if is_camera_image(pane));
        let aspect = app
            .workspace
            .scene
            .projection
            .aspect(app.stage.as_ref().map_or(1.0, |stage| stage.rig.setting.view_aspect));
        let mut size = self.size;
        ui.horizontal(|ui| {
            name(
                &ui.add(DragValue::new(&mut self.size.x).range(16..=16_384)).on_hover_text("Width in pixels"),
                "Width",
            );
            ui.label("×");
            size = if locked {
                uvec2(self.size.x, ((f64::from(self.size.x) / aspect).round() as u32).max(1))
            } else {
                self.size
            };
            let height = DragValue::new(if locked { &mut size.y } else { &mut self.size.y }).range(1..=16_384);
            name(&ui.add_enabled(!locked, height).on_hover_text("Height in pixels"), "Height");
            for preset in [uvec2(960, 540), uvec2(1280, 720), uvec2(1920, 1080), uvec2(3840, 2160)] {
                option(ui, &mut self.size, preset, &format!("{}p", preset.y), "A common slide size");
            }
        });
        size
    }
}

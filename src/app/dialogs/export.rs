//! Chooses what to export, and how large.

use super::answer::Answer;
use crate::app::action::{Action, FilePurpose};
use crate::app::export::request::{ExportRequest, Motion, Output, Subject, check_size};
use crate::raster::LARGEST_SIDE;
use crate::scene::{Scene, ViewId, Workspace};
use crate::topics;
use crate::widgets::{button, enabled_button, name, option};
use egui::{DragValue, Ui};
use glam::{UVec2, uvec2};

pub struct ExportChoices {
    subject: Subject,
    size: UVec2,
}

impl ExportChoices {
    pub fn new(scene: &Scene) -> Self {
        let first = topics::shown_views(scene).first().map(|view| view.id);
        Self {
            subject: Subject::View(first.unwrap_or(ViewId::Camera)),
            size: uvec2(1920, 1080),
        }
    }

    pub fn show(&mut self, ui: &mut Ui, workspace: &Workspace, view_aspect: f64) -> Answer {
        let scene = &workspace.scene;
        ui.set_width(520.0);
        ui.heading("Export for slides");
        ui.horizontal_wrapped(|ui| self.subject_row(ui, scene));
        let size = ui
            .horizontal(|ui| self.size_row(ui, scene.projection.aspect(view_aspect)))
            .inner;
        ui.separator();
        let checked = check_size(size);
        if let Err(why) = &checked {
            ui.colored_label(ui.visuals().error_fg_color, format!("Too large: {why}."));
        }

        let subject = self.subject;
        let to_file = |motion| {
            Action::Choose(FilePurpose::Export {
                subject,
                size,
                motion,
            })
        };
        let mut answer = Answer::Pending;
        ui.horizontal(|ui| {
            let mut offer = |is_possible: bool, label, tip, action: Action| {
                if enabled_button(ui, is_possible && checked.is_ok(), label, tip) {
                    answer = action.into();
                }
            };
            offer(true, "PNG…", "Saves a picture", to_file(None));
            let copy = Action::Export(ExportRequest {
                subject,
                size,
                output: Output::Clipboard,
            });
            offer(true, "Copy", "Puts the picture on the clipboard", copy);
            let tip = "Animates the way from the lesson's previous step to this one";
            offer(
                workspace.step_index() > 0,
                "GIF of this step…",
                tip,
                to_file(Some(Motion::Transition)),
            );
            let tip = "Animates one round of the sliders that are sweeping (▶)";
            offer(
                !scene.sweeps.is_empty(),
                "GIF of the sweep…",
                tip,
                to_file(Some(Motion::Sweep)),
            );
            if button(ui, "Cancel", "Closes this without exporting") {
                answer = Answer::Closed;
            }
        });
        answer
    }

    fn subject_row(&mut self, ui: &mut Ui, scene: &Scene) {
        let mut views: Vec<_> = topics::shown_views(scene)
            .iter()
            .map(|view| view.id)
            .collect();
        for view in [ViewId::World, ViewId::Camera, ViewId::Ndc, ViewId::Depth] {
            if !views.contains(&view) {
                views.push(view);
            }
        }
        for view in views {
            option(
                ui,
                &mut self.subject,
                Subject::View(view),
                topics::view(view).label,
                "This view alone",
            );
        }
        option(
            ui,
            &mut self.subject,
            Subject::Window,
            "Whole window",
            "All views and panels",
        );
    }

    /// Returns the size to export at.
    fn size_row(&mut self, ui: &mut Ui, aspect: f64) -> UVec2 {
        let width = DragValue::new(&mut self.size.x).range(16..=LARGEST_SIDE);
        name(&ui.add(width).on_hover_text("Width in pixels"), "Width");
        ui.label("×");
        // The camera's image keeps the projection's aspect, or it would come out stretched.
        let is_locked =
            matches!(self.subject, Subject::View(view) if topics::view(view).is_camera_image());
        let mut size = self.size;
        if is_locked {
            size.y = ((f64::from(size.x) / aspect).round() as u32).max(1);
        }
        let height = DragValue::new(if is_locked {
            &mut size.y
        } else {
            &mut self.size.y
        })
        .range(1..=LARGEST_SIDE);
        name(
            &ui.add_enabled(!is_locked, height)
                .on_hover_text("Height in pixels"),
            "Height",
        );
        for preset in [
            uvec2(960, 540),
            uvec2(1280, 720),
            uvec2(1920, 1080),
            uvec2(3840, 2160),
        ] {
            option(
                ui,
                &mut self.size,
                preset,
                &format!("{}p", preset.y),
                "A common slide size",
            );
        }
        size
    }
}

//! Copies a lesson's models beside it in the background, and then saves it with the new paths.

use super::action::{Action, Afterwards};
use super::state::{App, Copying};
use crate::host::{Task, TaskState};
use crate::mesh::obj::Progress;
use crate::scene::Source;
use crate::scene::gather::{CopiedModel, ModelFiles, copy_into};
use std::sync::Arc;

impl App {
    pub(super) fn start_copying(&mut self, models: Vec<ModelFiles>, afterwards: Afterwards) {
        let Some(folder) = self.workspace.path().map(|path| self.host.folder_of(path)) else {
            return;
        };
        let progress = Arc::<Progress>::default();
        let task = Task::spawn(&*self.host, {
            let host = self.host.clone();
            let progress = progress.clone();
            move || copy_into(&*host, &folder, &models, &progress)
        });
        self.copying = Some(Copying {
            progress,
            task,
            afterwards,
        });
    }

    pub(super) fn poll_copying(&mut self, ctx: &egui::Context, now: f64) {
        let Some(copying) = &mut self.copying else {
            return;
        };
        let outcome = match copying.task.poll() {
            TaskState::Running => return ctx.request_repaint_after_secs(0.05),
            TaskState::Done(outcome) => outcome,
            TaskState::Lost => Err("Copying stopped unexpectedly.".to_owned()),
        };
        let afterwards = copying.afterwards.take();
        self.copying = None;
        let copies = match outcome {
            Ok(copies) => copies,
            Err(message) => {
                self.offered_copies.clear();
                return self.notices.error(message);
            }
        };
        for CopiedModel { original, copy } in copies {
            self.workspace.change_model(&original, |object| {
                object.model = Source::File(copy.model.clone());
                if !object.companions.is_empty() {
                    object.companions.clone_from(&copy.other_files);
                }
            });
            self.library
                .link_copy(&original, &copy.model, copy.other_files);
        }
        self.notices.clear();
        self.notices.info(
            "Copies of the models are now in the folder “models”, beside the file.".to_owned(),
            now,
        );
        self.request(Action::Save(afterwards));
    }
}

//! Shows the open dialog, and takes the answers of the system's.

use super::system::{FileQuestion, FileReply, PendingChoice};
use super::{about, answer::Answer, browser::Browser, dialog::Dialog, help, questions};
use crate::app::action::FilePurpose;
use crate::app::export::request::Publication;
use crate::app::state::{App, Mode};
use crate::host::{Task, TaskState};
use crate::widgets::button;
use egui::{Context, Id, Modal, Ui};
use std::path::{Path, PathBuf};

impl App {
    fn start_folder(&self) -> PathBuf {
        let last_file = self.workspace.path().or(self.settings.recent.first());
        let last_folder = last_file
            .and_then(|path| path.parent())
            .filter(|folder| self.host.is_folder(folder));
        self.host.resolve(last_folder.unwrap_or(Path::new(".")))
    }

    /// The open file's, or else one made from the lesson's title.
    fn name_to_suggest(&self) -> String {
        if let Some(stem) = self.workspace.path().and_then(|path| path.file_stem()) {
            return stem.to_string_lossy().into_owned();
        }
        let words = self
            .workspace
            .lesson()
            .title
            .split(|letter: char| !letter.is_alphanumeric());
        let words: Vec<_> = words.filter(|word| !word.is_empty()).take(6).collect();
        if words.is_empty() {
            return "untitled".to_owned();
        }
        words.join("-").to_lowercase().chars().take(60).collect()
    }

    /// None if nothing is to be written.
    fn file_name_for(&self, purpose: &FilePurpose) -> Option<String> {
        let is_handout = matches!(purpose, FilePurpose::Publish(Publication::Handout { .. }));
        let suffix = if is_handout { "-handout" } else { "" };
        let extension = purpose.extensions().first().filter(|_| purpose.writes())?;
        Some(format!("{}{suffix}.{extension}", self.name_to_suggest()))
    }

    fn browser(&self, purpose: FilePurpose) -> Dialog {
        let name = self.file_name_for(&purpose);
        Dialog::Browser(Browser::new(
            self.host.clone(),
            purpose,
            &self.start_folder(),
            name.unwrap_or_default(),
        ))
    }

    pub(in crate::app) fn choose_file(&mut self, purpose: FilePurpose) {
        if let FilePurpose::Publish(
            document @ (Publication::Slides { .. } | Publication::Handout { .. }),
        ) = purpose
        {
            self.last_documents
                .retain(|last| !last.is_same_kind_as(document));
            self.last_documents.push(document);
        }
        if !matches!(
            self.mode,
            Mode::Window {
                has_file_dialogs: true,
                ..
            }
        ) {
            self.dialog = Some(self.browser(purpose));
            return;
        }

        let extensions = purpose.extensions();
        let (sender, reply) = Task::answered_later();
        self.file_questions.push(FileQuestion {
            title: purpose.title(),
            folder: self.start_folder(),
            extensions,
            new_name: self.file_name_for(&purpose),
            reply: sender,
        });
        self.pending_choices.push(PendingChoice {
            purpose: purpose.clone(),
            reply,
        });
        self.dialog = Some(Dialog::Waiting(purpose));
    }

    pub(in crate::app) fn poll_file_choices(&mut self, ctx: &Context) {
        for mut choice in std::mem::take(&mut self.pending_choices) {
            let reply = match choice.reply.poll() {
                TaskState::Running => {
                    self.pending_choices.push(choice);
                    ctx.request_repaint_after_secs(0.1);
                    continue;
                }
                TaskState::Done(reply) => reply,
                TaskState::Lost => FileReply::NoDialog,
            };
            let was_waiting = self
                .dialog
                .take_if(|dialog| matches!(dialog, Dialog::Waiting(_)))
                .is_some();
            match reply {
                FileReply::Chosen(paths) => self.take_choice(choice.purpose, paths),
                FileReply::NoDialog if was_waiting => {
                    self.dialog = Some(self.browser(choice.purpose))
                }
                FileReply::NoDialog | FileReply::Cancelled => {}
            }
        }
    }

    fn take_choice(&mut self, purpose: FilePurpose, paths: Vec<PathBuf>) {
        let Some(chosen) = paths.first() else { return };
        let completed = purpose.completed(chosen);
        self.dialog
            .take_if(|dialog| matches!(dialog, Dialog::Browser(_)));
        // The system has asked about the name as it was typed, but not about the one with its extension.
        if completed != *chosen && self.host.exists(&completed) {
            self.dialog = Some(Dialog::Replace(completed, purpose));
        } else {
            self.actions.extend(purpose.action(paths));
        }
    }

    pub(in crate::app) fn show_dialog(&mut self, ctx: &Context) {
        let Some(mut dialog) = self.dialog.take() else {
            return;
        };
        let frame = egui::Frame::popup(&ctx.global_style()).inner_margin(16);
        let modal = Modal::new(Id::unique(std::mem::discriminant(&dialog))).frame(frame);
        let modal = modal.show(ctx, |ui| self.dialog_contents(ui, &mut dialog));
        // A stray click must not answer a question, nor hide that the system's dialog is open.
        let is_dismissed = match dialog {
            Dialog::Help | Dialog::About | Dialog::Export(_) => modal.should_close(),
            _ => ctx.input_mut(|input| input.consume_key(egui::Modifiers::NONE, egui::Key::Escape)),
        };
        match modal.inner {
            Answer::Do(actions) => self.actions.extend(actions),
            Answer::Pending if !is_dismissed => self.dialog = Some(dialog),
            Answer::Pending | Answer::Closed => {}
        }
        if self.dialog.is_none() {
            ctx.request_repaint();
        }
    }

    fn dialog_contents(&self, ui: &mut Ui, dialog: &mut Dialog) -> Answer {
        match dialog {
            Dialog::Unsaved(action) => questions::unsaved(ui, &self.workspace, action),
            Dialog::Replace(path, purpose) => questions::replace(ui, path, purpose),
            Dialog::CopyModels(models, afterwards) => {
                questions::copy_models(ui, models, afterwards)
            }
            Dialog::ChangedOutside(path, afterwards) => {
                questions::changed_outside(ui, path, afterwards)
            }
            Dialog::Recover(offer) => questions::recover(ui, offer),
            Dialog::QuitAfterExport => questions::quit_after_export(
                ui,
                self.exports
                    .front()
                    .map_or(1.0, |job| job.progress.fraction()),
            ),
            Dialog::Help => help::show(ui, self.presenting),
            Dialog::About => about::show(ui),
            Dialog::Export(choices) => choices.show(
                ui,
                &self.workspace,
                self.stage.as_ref(),
                &self.views,
                self.preview.failure.as_deref(),
            ),
            Dialog::Browser(browser) => browser.show(ui),
            Dialog::Waiting(purpose) => {
                ui.label("Choose the file in the system's dialog. It may be behind this window.");
                if button(
                    ui,
                    "Use the built-in browser",
                    "For when no dialog has appeared",
                ) {
                    *dialog = self.browser(purpose.clone());
                    ui.request_repaint();
                }
                Answer::Pending
            }
        }
    }
}

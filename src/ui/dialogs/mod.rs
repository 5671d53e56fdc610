//! Dialogs. At most one is open, and it holds the keyboard.

mod browser;
mod export;
mod help;
mod system;

use super::export::{Motion, Output, Subject};
use super::widgets::button;
use super::{Action, App, Host};
use egui::{Context, Id, Modal, Ui};
use glam::UVec2;
use std::path::{Path, PathBuf};

/// What a file is being chosen for.
#[derive(Clone, Debug)]
pub enum FilePurpose {
    Open,
    Add,
    /// With what to do after saving.
    Save(Option<Box<Action>>),
    Export {
        subject: Subject,
        size: UVec2,
        motion: Option<Motion>,
    },
}

impl FilePurpose {
    fn title(&self) -> &'static str {
        match self {
            Self::Open => "Open a model, scene or lesson",
            Self::Add => "Add a model",
            Self::Save(_) => "Save the scene or lesson",
            Self::Export { .. } => "Export",
        }
    }

    fn extensions(&self) -> &'static [&'static str] {
        match self {
            Self::Open => &["obj", "toml", "OBJ"],
            Self::Add => &["obj", "OBJ"],
            Self::Save(_) => &["toml"],
            Self::Export { motion: None, .. } => &["png"],
            Self::Export { .. } => &["gif"],
        }
    }

    fn writes(&self) -> bool {
        matches!(self, Self::Save(_) | Self::Export { .. })
    }

    /// A file to be written gets its extension, if it was left out.
    fn completed(&self, mut path: PathBuf) -> PathBuf {
        if self.writes() && !crate::mesh::file::has_extension(&path, self.extensions()) {
            path.add_extension(self.extensions()[0]);
        }
        path
    }

    fn action(self, paths: Vec<PathBuf>) -> Option<Action> {
        let first = self.completed(paths.first()?.clone());
        Some(match self {
            Self::Open => Action::OpenPaths(paths),
            Self::Add => Action::AddPaths(paths),
            Self::Save(then) => Action::SaveTo(first, then),
            Self::Export { subject, size, motion: None } => {
                Action::Export { subject, size, output: Output::Png(first) }
            }
            Self::Export { subject, size, motion: Some(motion) } => {
                Action::Export { subject, size, output: Output::Gif(first, motion) }
            }
        })
    }
}

pub enum Dialog {
    /// Holds what would lose the edits.
    Unsaved(Action),
    Help,
    Export(export::Choices),
    System(system::Chooser),
    Browser(browser::Browser),
}

/// What a dialog's frame came to.
pub enum Answer {
    Pending,
    Closed,
    Do(Action),
}

impl Dialog {
    pub fn export(app: &App) -> Self {
        Self::Export(export::Choices::new(app))
    }
}

impl App {
    fn start_folder(&self) -> PathBuf {
        let last = self
            .workspace
            .path()
            .or(self.settings.recent.first())
            .and_then(|path| path.parent())
            .filter(|folder| folder.is_dir());
        last.map(Path::to_owned).or_else(|| std::env::current_dir().ok()).unwrap_or_default()
    }

    pub(super) fn choose_file(&mut self, purpose: FilePurpose) {
        self.dialog = Some(match self.host {
            Host::Window { .. } => Dialog::System(system::Chooser::open(purpose, self.start_folder())),
            _ => Dialog::Browser(browser::Browser::new(purpose, self.start_folder())),
        });
    }

    pub(super) fn show_dialog(&mut self, ctx: &Context) {
        let Some(mut dialog) = self.dialog.take() else { return };
        if let Dialog::System(chooser) = &dialog
            && chooser.is_missing()
        {
            dialog = Dialog::Browser(browser::Browser::new(chooser.purpose.clone(), self.start_folder()));
        }
        let frame = egui::Frame::popup(&ctx.global_style()).inner_margin(16);
        let modal =
            Modal::new(Id::unique(std::mem::discriminant(&dialog))).frame(frame).show(ctx, |ui| match &mut dialog {
                Dialog::Unsaved(action) => unsaved(ui, action, self.has_pending_step()),
                Dialog::Help => help::show(ui),
                Dialog::Export(choices) => choices.show(ui, self),
                Dialog::System(chooser) => chooser.show(ui),
                Dialog::Browser(browser) => browser.show(ui),
            });
        let dismissed = modal.should_close();
        match modal.inner {
            Answer::Do(action) => self.request(action),
            Answer::Pending if !dismissed => self.dialog = Some(dialog),
            Answer::Pending | Answer::Closed => ctx.request_repaint(),
        }
    }
}

fn unsaved(ui: &mut Ui, action: &Action, pending_step: bool) -> Answer {
    ui.heading("Save the lesson first?");
    ui.label(match pending_step {
        true => "The scene on screen differs from its step, and only steps are saved.",
        false => "It has changes that are not in any file.",
    });
    ui.add_space(8.0);
    let mut answer = Answer::Pending;
    ui.horizontal(|ui| {
        if pending_step && button(ui, "Update the step and save", "Makes this step show the scene as it is now") {
            answer = Answer::Do(Action::UpdateStepAndSave(Box::new(action.clone())));
        }
        if button(ui, "Save it", "Saves the lesson and then goes on") {
            answer = Answer::Do(Action::Save(Some(Box::new(action.clone()))));
        }
        if button(ui, "Discard the changes", "Goes on without saving") {
            answer = Answer::Do(Action::Confirmed(Box::new(action.clone())));
        }
        if button(ui, "Cancel", "Back to the lesson") {
            answer = Answer::Closed;
        }
    });
    answer
}

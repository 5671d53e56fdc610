//! What menus, keys and drops can ask for.

use super::App;
use super::dialogs::{Dialog, FilePurpose};
use super::export::{Output, Subject};
use super::layout::Splits;
use crate::scene::{Document, Scene, lessons};
use egui::{Context, Key, KeyboardShortcut, Modifiers, ViewportCommand};
use std::path::PathBuf;

#[derive(Clone, Debug)]
pub enum Action {
    OpenPaths(Vec<PathBuf>),
    AddPaths(Vec<PathBuf>),
    OpenLesson(&'static str),
    NewDocument,
    /// Replaces the scene and stays in the lesson.
    GlideTo(Box<Scene>),
    Choose(FilePurpose),
    /// Saves, and then does what the question about unsaved edits held up.
    Save(Option<Box<Action>>),
    UpdateStepAndSave(Box<Action>),
    SaveTo(PathBuf, Option<Box<Action>>),
    /// Does this without asking about unsaved edits.
    Confirmed(Box<Action>),
    ShowExport,
    Export {
        subject: Subject,
        size: glam::UVec2,
        output: Output,
    },
    Undo,
    Redo,
    Reset,
    NextStep,
    PreviousStep,
    Present(bool),
    /// Steps of a tenth; 0 goes back to the normal size.
    Scale(i8),
    Help,
    Quit,
}

pub const OPEN: KeyboardShortcut = KeyboardShortcut::new(Modifiers::COMMAND, Key::O);
pub const SAVE: KeyboardShortcut = KeyboardShortcut::new(Modifiers::COMMAND, Key::S);
pub const SAVE_AS: KeyboardShortcut = KeyboardShortcut::new(Modifiers::COMMAND.plus(Modifiers::SHIFT), Key::S);
pub const EXPORT: KeyboardShortcut = KeyboardShortcut::new(Modifiers::COMMAND, Key::E);
pub const QUIT: KeyboardShortcut = KeyboardShortcut::new(Modifiers::COMMAND, Key::Q);
pub const UNDO: KeyboardShortcut = KeyboardShortcut::new(Modifiers::COMMAND, Key::Z);
pub const REDO: KeyboardShortcut = KeyboardShortcut::new(Modifiers::COMMAND.plus(Modifiers::SHIFT), Key::Z);
pub const RESET: KeyboardShortcut = KeyboardShortcut::new(Modifiers::COMMAND, Key::R);

pub fn shortcuts(ctx: &Context, presenting: bool) -> Vec<Action> {
    let plain = |key| KeyboardShortcut::new(Modifiers::NONE, key);
    let command = |key| KeyboardShortcut::new(Modifiers::COMMAND, key);
    // A shortcut with Shift comes before the one without, which would match it too.
    let mut table = vec![
        (OPEN, Action::Choose(FilePurpose::Open)),
        (SAVE_AS, Action::Choose(FilePurpose::Save(None))),
        (SAVE, Action::Save(None)),
        (EXPORT, Action::ShowExport),
        (QUIT, Action::Quit),
        (RESET, Action::Reset),
        (command(Key::Plus), Action::Scale(1)),
        (command(Key::Equals), Action::Scale(1)),
        (command(Key::Minus), Action::Scale(-1)),
        (command(Key::Num0), Action::Scale(0)),
        (plain(Key::F1), Action::Help),
        (plain(Key::F5), Action::Present(!presenting)),
        (plain(Key::PageDown), Action::NextStep),
        (plain(Key::PageUp), Action::PreviousStep),
    ];
    if !ctx.text_edit_focused() {
        table.extend([(REDO, Action::Redo), (command(Key::Y), Action::Redo), (UNDO, Action::Undo)]);
        // Outside presenter mode, these keys belong to a control that has the keyboard.
        if presenting || ctx.memory(|memory| memory.focused().is_none()) {
            table.extend([Key::ArrowRight, Key::ArrowDown, Key::Space].map(|key| (plain(key), Action::NextStep)));
            table.extend([Key::ArrowLeft, Key::ArrowUp].map(|key| (plain(key), Action::PreviousStep)));
        }
        if presenting && !egui::Popup::is_any_open(ctx) {
            table.push((plain(Key::Escape), Action::Present(false)));
        }
    }
    let presses = |shortcut: KeyboardShortcut| {
        ctx.input_mut(|input| input.count_and_consume_key(shortcut.modifiers, shortcut.logical_key))
    };
    let actions: Vec<_> =
        table.into_iter().flat_map(|(shortcut, action)| std::iter::repeat_n(action, presses(shortcut))).collect();
    if !actions.is_empty() {
        // egui has already seen the arrow keys, and would move the keyboard focus by them.
        ctx.memory_mut(|memory| memory.move_focus(egui::FocusDirection::None));
    }
    actions
}

impl Action {
    fn closes_document(&self) -> bool {
        match self {
            Self::OpenPaths(paths) => paths.iter().any(|path| crate::scene::file::is_scene(path)),
            other => matches!(other, Self::OpenLesson(_) | Self::NewDocument | Self::Quit),
        }
    }
}

impl App {
    pub(super) fn perform(&mut self, action: Action, ctx: &Context, now: f64) {
        if action.closes_document() && (self.workspace.has_unsaved_lesson() || self.has_pending_step()) {
            self.dialog = Some(Dialog::Unsaved(action));
        } else {
            self.perform_now(action, ctx, now);
        }
    }

    fn perform_now(&mut self, action: Action, ctx: &Context, now: f64) {
        match action {
            Action::OpenPaths(paths) => self.open_paths(&paths, false, now),
            Action::AddPaths(paths) => self.open_paths(&paths, true, now),
            Action::OpenLesson(name) => {
                self.open_document(lessons::named(name).map(|lesson| lesson.document()).unwrap_or_default(), None, now)
            }
            Action::NewDocument => self.open_document(Document::default(), None, now),
            Action::GlideTo(scene) => self.workspace.glide_to(*scene, now),
            Action::Choose(purpose) => self.choose_file(purpose),
            Action::Save(then) => match self.workspace.path() {
                Some(path) => self.save(path.clone(), then, now),
                None => self.choose_file(FilePurpose::Save(then)),
            },
            Action::UpdateStepAndSave(then) => {
                self.workspace.update_step();
                self.request(Action::Save(Some(then)));
            }
            Action::SaveTo(path, then) => self.save(path, then, now),
            Action::Confirmed(action) => self.perform_now(*action, ctx, now),
            Action::ShowExport => self.dialog = Some(Dialog::export(self)),
            Action::Export { subject, size, output } => self.start_export(subject, size, output),
            Action::Undo => self.workspace.undo(now),
            Action::Redo => self.workspace.redo(now),
            Action::Reset => {
                self.splits = Splits::default();
                self.workspace.glide_to(self.workspace.home().clone(), now);
            }
            Action::NextStep => self.step_by(1, now),
            Action::PreviousStep => self.step_by(-1, now),
            Action::Present(presenting) => {
                self.presenting = presenting;
                ctx.send_viewport_cmd(ViewportCommand::Fullscreen(presenting));
            }
            Action::Scale(0) => self.settings.set_scale(1.0),
            Action::Scale(steps) => self.rescale(0.1 * f64::from(steps), ctx, now),
            Action::Help => self.dialog = Some(Dialog::Help),
            Action::Quit => self.may_quit = true,
        }
    }

    /// Goes on to the next scale that makes a difference in this window, if there is one.
    fn rescale(&mut self, by: f64, ctx: &Context, now: f64) {
        let (size, before) = (ctx.content_rect().size() * ctx.zoom_factor(), self.settings.scale);
        let zoom = self.zoom_for(size);
        while self.zoom_for(size) == zoom {
            let last = self.settings.scale;
            self.settings.set_scale(last + by);
            if self.settings.scale == last {
                self.settings.scale = before;
                let limit = if by > 0.0 { "large as this window allows" } else { "small as it goes" };
                return self.notices.info(format!("The type is as {limit}."), now);
            }
        }
    }

    /// Steps through the lesson; outside a lesson, through the open algorithm.
    fn step_by(&mut self, steps: isize, now: f64) {
        let workspace = &mut self.workspace;
        if workspace.step().is_none() {
            workspace.scene.labs.step =
                workspace.scene.step().saturating_add_signed(steps).min(workspace.scene.last_step());
        } else if let Some(index) = workspace.step_index().checked_add_signed(steps) {
            workspace.go_to_step(index, now);
        }
    }
}

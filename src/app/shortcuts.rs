//! The keys.

use super::action::{Action, FilePurpose};
use egui::{Context, Key, KeyboardShortcut, Modifiers};

pub const fn command(key: Key) -> KeyboardShortcut {
    KeyboardShortcut::new(Modifiers::COMMAND, key)
}

pub const fn plain(key: Key) -> KeyboardShortcut {
    KeyboardShortcut::new(Modifiers::NONE, key)
}

pub const OPEN: KeyboardShortcut = command(Key::O);
pub const SAVE: KeyboardShortcut = command(Key::S);
pub const SAVE_AS: KeyboardShortcut =
    KeyboardShortcut::new(Modifiers::COMMAND.plus(Modifiers::SHIFT), Key::S);
pub const EXPORT: KeyboardShortcut = command(Key::E);
pub const QUIT: KeyboardShortcut = command(Key::Q);
pub const UNDO: KeyboardShortcut = command(Key::Z);
pub const REDO: KeyboardShortcut =
    KeyboardShortcut::new(Modifiers::COMMAND.plus(Modifiers::SHIFT), Key::Z);
pub const RESET: KeyboardShortcut = command(Key::R);

/// Takes this frame's key presses out of the input.
pub fn take_pressed(ctx: &Context, presenting: bool) -> Vec<Action> {
    let mut actions = Vec::new();
    let mut on = |shortcut: KeyboardShortcut, action: Action| {
        let presses = ctx.input_mut(|input| {
            input.count_and_consume_key(shortcut.modifiers, shortcut.logical_key)
        });
        actions.extend(std::iter::repeat_n(action, presses));
    };
    // A shortcut with Shift comes before the one without, which would match it too.
    on(OPEN, Action::Choose(FilePurpose::Open));
    on(SAVE_AS, Action::Choose(FilePurpose::Save(None)));
    on(SAVE, Action::Save(None));
    on(EXPORT, Action::ShowExport);
    on(QUIT, Action::Quit);
    on(RESET, Action::Reset);
    on(command(Key::Plus), Action::Scale(1));
    on(command(Key::Equals), Action::Scale(1));
    on(command(Key::Minus), Action::Scale(-1));
    on(command(Key::Num0), Action::Scale(0));
    on(plain(Key::F1), Action::Help);
    on(plain(Key::F5), Action::Present(!presenting));
    on(plain(Key::PageDown), Action::NextStep);
    on(plain(Key::PageUp), Action::PreviousStep);
    if !ctx.text_edit_focused() {
        on(REDO, Action::Redo);
        on(command(Key::Y), Action::Redo);
        on(UNDO, Action::Undo);
        // Outside presenter mode, these keys belong to a control that has the keyboard.
        if presenting || ctx.memory(|memory| memory.focused().is_none()) {
            for key in [Key::ArrowRight, Key::ArrowDown, Key::Space] {
                on(plain(key), Action::NextStep);
            }
            for key in [Key::ArrowLeft, Key::ArrowUp] {
                on(plain(key), Action::PreviousStep);
            }
        }
        if presenting && !egui::Popup::is_any_open(ctx) {
            on(plain(Key::Escape), Action::Present(false));
        }
    }
    if !actions.is_empty() {
        // egui has already seen the arrow keys, and would move the keyboard focus by them.
        ctx.memory_mut(|memory| memory.move_focus(egui::FocusDirection::None));
    }
    actions
}

//! The keys.

use super::action::{Action, FilePurpose, Tool};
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

/// After this long without a key, a number field on a slide counts as left alone.
const TYPING_PAUSE_SECONDS: f64 = 3.0;

/// Whether a number field has been clicked or typed into just now. If not, `.` comes from the clicker.
fn is_hand_on_number(ctx: &Context) -> bool {
    let id = egui::Id::unique("last typed");
    let is_digit = |event: &egui::Event| matches!(event, egui::Event::Text(text) if text != "." && text != "b");
    let (now, is_active) = ctx.input(|input| {
        (
            input.time,
            input.pointer.any_released() || input.events.iter().any(is_digit),
        )
    });
    if is_active {
        ctx.data_mut(|data| data.insert_temp(id, now));
    }
    ctx.text_edit_focused()
        && ctx
            .data(|data| data.get_temp::<f64>(id))
            .is_some_and(|last| now - last < TYPING_PAUSE_SECONDS)
}

/// Takes this frame's key presses out of the input. `was_typing` is of the frame before, since Esc has already
/// taken the keyboard from the field.
pub fn take_pressed(ctx: &Context, presenting: bool, was_typing: bool) -> Vec<Action> {
    let is_hand_on_number = is_hand_on_number(ctx);
    // While presenting, the clicker's keys win over a number field.
    let is_typing_text =
        ctx.text_edit_focused() && !(presenting && crate::widgets::is_number_being_typed(ctx));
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
    on(plain(Key::F5), Action::Present(true));
    on(plain(Key::PageDown), Action::NextStep);
    on(plain(Key::PageUp), Action::PreviousStep);
    if !ctx.text_edit_focused() {
        on(REDO, Action::Redo);
        on(command(Key::Y), Action::Redo);
        on(UNDO, Action::Undo);
        on(plain(Key::W), Action::Use(Tool::Workbench));
        on(plain(Key::O), Action::Use(Tool::Overview));
        if presenting {
            on(plain(Key::P), Action::Use(Tool::Pen));
            on(plain(Key::E), Action::Use(Tool::Eraser));
            on(plain(Key::N), Action::Use(Tool::Notes));
        }
    }
    // Outside presenter mode, these keys belong to a control that has the keyboard.
    if !is_typing_text && (presenting || ctx.memory(|memory| memory.focused().is_none())) {
        for key in [Key::ArrowRight, Key::ArrowDown, Key::Space] {
            on(plain(key), Action::NextStep);
        }
        for key in [Key::ArrowLeft, Key::ArrowUp] {
            on(plain(key), Action::PreviousStep);
        }
    }
    if presenting && !is_typing_text {
        on(plain(Key::B), Action::Use(Tool::Blank));
        if !is_hand_on_number {
            on(plain(Key::Period), Action::Use(Tool::Blank));
        }
    }
    if !was_typing && !egui::Popup::is_any_open(ctx) {
        on(plain(Key::Escape), Action::Escape);
    }
    if !actions.is_empty() {
        // The key's letter must not reach a field either.
        ctx.input_mut(|input| {
            input
                .events
                .retain(|event| !presenting || !matches!(event, egui::Event::Text(_)))
        });
        egui::Popup::close_all(ctx);
        // egui has already seen the arrow keys, and would move the keyboard focus by them.
        ctx.memory_mut(|memory| memory.move_focus(egui::FocusDirection::None));
    }
    actions
}

//! Buttons, switches and menus, each with its tooltip.

use super::style::{ToColor, bold};
use crate::mesh::Rgb;
use egui::{Rect, Response, RichText, Ui, UiBuilder};

pub fn button(ui: &mut Ui, label: &str, tip: &str) -> bool {
    enabled_button(ui, true, label, tip)
}

pub fn enabled_button(ui: &mut Ui, enabled: bool, label: &str, tip: &str) -> bool {
    ui.add_enabled(enabled, egui::Button::new(label))
        .on_hover_text(tip)
        .on_disabled_hover_text(tip)
        .clicked()
}

pub fn check(ui: &mut Ui, value: &mut bool, label: &str, tip: &str) -> Response {
    ui.checkbox(value, label).on_hover_text(tip)
}

/// A button that is lit while `selected`. Returns whether it was clicked.
pub fn toggle(ui: &mut Ui, selected: bool, label: &str, tip: &str) -> bool {
    ui.add(egui::Button::new(label).selected(selected))
        .on_hover_text(tip)
        .clicked()
}

/// One of several values of a setting.
pub fn option<T: PartialEq>(ui: &mut Ui, setting: &mut T, value: T, label: &str, tip: &str) {
    if toggle(ui, *setting == value, label, tip) {
        *setting = value;
    }
}

/// A button that opens a menu, which stays open while its switches are flipped if `stays_open`.
pub fn menu(
    ui: &mut Ui,
    label: &str,
    tip: &str,
    stays_open: bool,
    contents: impl FnOnce(&mut Ui),
) -> Response {
    use egui::containers::menu::{MenuButton, MenuConfig};
    let closing = if stays_open {
        egui::PopupCloseBehavior::CloseOnClickOutside
    } else {
        egui::PopupCloseBehavior::CloseOnClick
    };
    MenuButton::new(format!("{label} ▾"))
        .config(MenuConfig::new().close_behavior(closing))
        .ui(ui, contents)
        .0
        .on_hover_text(tip)
}

pub fn strong(text: impl Into<String>, colour: Rgb) -> RichText {
    RichText::new(text)
        .font(bold(super::style::BODY))
        .color(colour.egui())
}

/// Gives a widget the name that screen readers and tests know it by.
pub fn name(response: &Response, name: &str) {
    response
        .ctx
        .accesskit_node_builder(response.id, |node| node.set_label(name));
}

/// Lays widgets out inside `rect`, and cuts them off there.
pub fn within<R>(ui: &mut Ui, name: &str, rect: Rect, show: impl FnOnce(&mut Ui) -> R) -> R {
    let rect = Rect::from_min_size(rect.min, rect.size().max(egui::Vec2::ZERO));
    let mut child = ui.new_child(
        UiBuilder::new()
            .id_salt(name)
            .max_rect(rect)
            .layout(egui::Layout::top_down(egui::Align::Min)),
    );
    child.set_clip_rect(rect.expand(3.0).intersect(ui.clip_rect()));
    show(&mut child)
}

/// Gives a text field the keyboard, so that typing replaces its text.
pub fn focus_and_select_all(field: &Response, text: &str) {
    use egui::text::{CCursor, CCursorRange};
    let mut state = egui::TextEdit::load_state(&field.ctx, field.id).unwrap_or_default();
    let all = CCursorRange::two(CCursor::new(0), CCursor::new(text.chars().count()));
    state.cursor.set_char_range(Some(all));
    state.store(&field.ctx, field.id);
    field.request_focus();
}

/// What Ctrl+V has brought in this frame, unless a field takes it.
pub fn pasted_outside_fields(ctx: &egui::Context) -> Option<String> {
    let pasted = ctx.input(|input| {
        input.events.iter().find_map(|event| match event {
            egui::Event::Paste(text) => Some(text.clone()),
            _ => None,
        })
    });
    pasted.filter(|_| !ctx.text_edit_focused())
}

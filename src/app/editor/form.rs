//! The editor's fields, and the buttons that put markup into them.

use super::memory::{Editing, Insertion};
use crate::slides::{COLOURED_THINGS, COMMON_NAMES, Values};
use crate::widgets::{button, menu, name, style::bold};
use egui::text::{CCursor, CCursorRange};
use egui::{Id, RichText, ScrollArea, TextEdit, Ui};

pub struct Form<'a> {
    pub editing: &'a mut Editing,
    /// Each step has fields of its own, or Ctrl+Z would bring back another step's text.
    pub step_id: usize,
    pub values: &'a Values<'a>,
}

pub fn heading(ui: &mut Ui, text: &str) {
    ui.add_space(3.0);
    ui.label(RichText::new(text).font(bold(13.0)).weak());
}

pub fn advice(ui: &mut Ui, text: &str) {
    ui.label(RichText::new(text).size(13.0).weak());
}

/// Adds the item to the list, or takes it out.
pub fn flip<T: PartialEq>(list: &mut Vec<T>, item: T) {
    match list.iter().position(|listed| *listed == item) {
        Some(place) => drop(list.remove(place)),
        None => list.push(item),
    }
}

/// Leaves what was inserted selected, to be typed over.
fn insert(
    ui: &Ui,
    id: Id,
    text: &mut String,
    Insertion {
        before,
        sample,
        after,
    }: Insertion,
) {
    let mut state = TextEdit::load_state(ui.ctx(), id).unwrap_or_default();
    let letters: Vec<char> = text.chars().collect();
    let ends = state.cursor.char_range().map(|range| {
        range
            .sorted_cursors()
            .map(|end| usize::from(end.index).min(letters.len()))
    });
    let [start, end] = ends.unwrap_or([letters.len(); 2]);
    let part = |letters: &[char]| letters.iter().collect::<String>();
    let inner = if start == end {
        sample.to_owned()
    } else {
        part(&letters[start..end])
    };
    *text = format!(
        "{}{before}{inner}{after}{}",
        part(&letters[..start]),
        part(&letters[end..])
    );
    let start = start + before.chars().count();
    state.cursor.set_char_range(Some(CCursorRange::two(
        CCursor::new(start),
        CCursor::new(start + inner.chars().count()),
    )));
    state.store(ui.ctx(), id);
    ui.memory_mut(|memory| memory.request_focus(id));
}

impl Form<'_> {
    fn id(&self, label: &str) -> Id {
        Id::unique(("editor", label, self.step_id))
    }

    /// As wide as there is room for.
    pub fn plain(
        &mut self,
        ui: &mut Ui,
        label: &str,
        hint: &str,
        text: &mut String,
        rows: usize,
    ) -> egui::Response {
        let edit = if rows > 1 {
            TextEdit::multiline(text).desired_rows(rows)
        } else {
            TextEdit::singleline(text)
        };
        let response = ui.add(
            edit.id(self.id(label))
                .hint_text(hint)
                .char_limit(4000)
                .desired_width(ui.available_width()),
        );
        name(&response, label);
        if self
            .editing
            .wanted_field
            .take_if(|wanted| *wanted == label)
            .is_some()
        {
            // A title is short, and is mostly typed anew.
            if rows == 1 {
                crate::widgets::focus_and_select_all(&response, text);
            } else {
                response.request_focus();
            }
        }
        response
    }

    /// A field that the markup buttons act on.
    pub fn marked_up(
        &mut self,
        ui: &mut Ui,
        label: &str,
        hint: &str,
        text: &mut String,
        rows: usize,
    ) {
        let id = self.id(label);
        // With no field chosen, the first large one takes it.
        if self.editing.last_field.map_or(rows > 1, |last| last == id)
            && let Some(insertion) = self.editing.insertion.take()
        {
            insert(ui, id, text, insertion);
        }
        if self.plain(ui, label, hint, text, rows).has_focus() {
            self.editing.last_field = Some(id);
        }
    }

    /// Returns the name that is chosen.
    pub fn value_menu(&self, ui: &mut Ui, label: &str, with_vectors: bool) -> Option<String> {
        let mut chosen = None;
        menu(ui, label, "A number that follows the scene", false, |ui| {
            let common = COMMON_NAMES.iter().flat_map(|&name| {
                if with_vectors || self.values.get(name).is_some() {
                    vec![name.to_owned()]
                } else {
                    self.values.parts_of(name)
                }
            });
            let of_topic = self
                .values
                .of_topic()
                .0
                .keys()
                .filter(|name| !COMMON_NAMES.iter().any(|common| name.starts_with(common)))
                .cloned();
            ScrollArea::vertical().max_height(380.0).show(ui, |ui| {
                for name in common.chain(of_topic) {
                    if ui
                        .add(
                            egui::Button::new(&name)
                                .wrap_mode(egui::TextWrapMode::Extend)
                                .shortcut_text(self.values.quoted(&name).unwrap_or_default()),
                        )
                        .clicked()
                    {
                        chosen = Some(name);
                    }
                }
            });
        });
        chosen
    }

    pub fn markup_buttons(&mut self, ui: &mut Ui) {
        let around = |before: &str, sample, after| {
            Some(Insertion {
                before: before.to_owned(),
                sample,
                after,
            })
        };
        let mut insertion = None;
        ui.horizontal(|ui| {
            ui.spacing_mut().item_spacing.x = 3.0;
            ui.spacing_mut().button_padding.x = 5.0;
            if button(ui, "Bold", "**bold**") {
                insertion = around("**", "bold", "**");
            }
            if button(ui, "Italic", "*italic*") {
                insertion = around("*", "italic", "*");
            }
            if button(ui, "Formula", "LaTeX between dollars. In it, \\val{near} is a live value and \\textcolor{near}{n} a colour") {
                insertion = around("$", "\\frac{n y}{-z}", "$");
            }
            if let Some(name) = self.value_menu(ui, "Value", true) {
                insertion = around(&format!("{{{name}}}"), "", "");
            }
            menu(ui, "Colour", "Words in the colour of the thing that they name", false, |ui| {
                for thing in COLOURED_THINGS {
                    if ui.button(thing).clicked() {
                        insertion = around(&format!("{{{thing}|"), thing, "}");
                    }
                }
            });
        });
        // No field on show took the last one, so the choice of field is out of date.
        if self.editing.insertion.is_some() && self.editing.last_field.take().is_none() {
            self.editing.insertion = None;
        }
        self.editing.insertion = insertion.or(self.editing.insertion.take());
        if self.editing.insertion.is_some() {
            ui.request_repaint();
        }
    }
}

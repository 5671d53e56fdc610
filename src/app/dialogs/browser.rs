//! A plain file browser, for systems that have no file dialog.

use super::answer::Answer;
use crate::app::action::FilePurpose;
use crate::host::Host;
use crate::mesh::file::{has_extension, name_of, printable};
use crate::widgets::style::ROW;
use crate::widgets::{button, enabled_button, focus_and_select_all, name};
use egui::{Button, Key, ScrollArea, TextEdit, Ui};
use std::path::{Path, PathBuf};

const MAX_ENTRIES: usize = 20_000;

struct Entry {
    path: PathBuf,
    is_folder: bool,
}

pub struct Browser {
    host: std::sync::Arc<dyn Host>,
    purpose: FilePurpose,
    folder: PathBuf,
    entries: Vec<Entry>,
    typed: String,
    /// The existing file that one more confirmation would replace.
    to_replace: Option<PathBuf>,
    wants_focus: bool,
}

impl Browser {
    pub fn new(
        host: std::sync::Arc<dyn Host>,
        purpose: FilePurpose,
        folder: &Path,
        typed: String,
    ) -> Self {
        let mut browser = Self {
            host,
            purpose,
            folder: PathBuf::new(),
            entries: Vec::new(),
            typed,
            to_replace: None,
            wants_focus: true,
        };
        browser.enter(folder);
        browser
    }

    fn enter(&mut self, folder: &Path) {
        self.folder = self.host.resolve(folder);
        let paths = self.host.entries(&self.folder, MAX_ENTRIES).into_iter();
        let entries = paths
            .filter(|path| !name_of(path).starts_with('.'))
            .map(|path| Entry {
                is_folder: self.host.is_folder(&path),
                path,
            });
        self.entries = entries
            .filter(|entry| {
                entry.is_folder || has_extension(&entry.path, self.purpose.extensions())
            })
            .collect();
        self.entries
            .sort_by_cached_key(|entry| (!entry.is_folder, name_of(&entry.path).to_lowercase()));
        self.wants_focus = true;
    }

    fn choose(&mut self, path: PathBuf) -> Answer {
        if self.host.is_folder(&path) {
            self.enter(&path);
            return Answer::Pending;
        }
        let path = self.purpose.completed(&path);
        if self.purpose.writes()
            && self.host.exists(&path)
            && self.to_replace.as_ref() != Some(&path)
        {
            self.typed = path
                .strip_prefix(&self.folder)
                .unwrap_or(&path)
                .to_string_lossy()
                .into_owned();
            self.wants_focus = true;
            self.to_replace = Some(path);
            return Answer::Pending;
        }
        self.purpose
            .clone()
            .action(vec![path])
            .map_or(Answer::Closed, Answer::from)
    }

    pub fn show(&mut self, ui: &mut Ui) -> Answer {
        ui.set_width(520.0);
        ui.heading(self.purpose.title());
        let mut chosen = None;
        ui.horizontal(|ui| {
            if enabled_button(
                ui,
                self.folder.parent().is_some(),
                "Up",
                "Goes to the folder above",
            ) {
                chosen = self.folder.parent().map(Path::to_owned);
            }
            ui.add(egui::Label::new(printable(&self.folder.to_string_lossy(), 300)).truncate());
        });
        ui.separator();
        ScrollArea::vertical()
            .max_height(260.0)
            .min_scrolled_height(260.0)
            .auto_shrink(false)
            .show_rows(ui, ROW, self.entries.len(), |ui, rows| {
                for Entry { path, is_folder } in self.entries.get(rows).unwrap_or_default() {
                    if ui
                        .add(
                            Button::selectable(
                                false,
                                name_of(path) + if *is_folder { "/" } else { "" },
                            )
                            .truncate(),
                        )
                        .clicked()
                    {
                        chosen = Some(path.clone());
                    }
                }
            });
        ui.separator();
        let field = ui.add(
            TextEdit::singleline(&mut self.typed)
                .hint_text("A file name, or a whole path")
                .desired_width(f32::INFINITY),
        );
        name(&field, "File name");
        let mut confirmed = field.lost_focus() && ui.input(|input| input.key_pressed(Key::Enter));
        if !ui.is_sizing_pass() && std::mem::take(&mut self.wants_focus) {
            focus_and_select_all(&field, &self.typed);
        }
        if field.changed() {
            self.to_replace = None;
        }
        let cancelled = ui.horizontal(|ui| {
            let label = if self.to_replace.is_some() {
                "Replace the existing file"
            } else {
                "OK"
            };
            confirmed |= enabled_button(
                ui,
                !self.typed.trim().is_empty(),
                label,
                "Uses the name above",
            );
            button(ui, "Cancel", "Closes this without a file")
        });
        if confirmed && !self.typed.trim().is_empty() {
            chosen = Some(
                self.folder
                    .join(std::mem::take(&mut self.typed).trim().trim_matches('"')),
            );
        }
        if cancelled.inner {
            Answer::Closed
        } else {
            chosen.map_or(Answer::Pending, |path| self.choose(path))
        }
    }
}

//! Opening and saving scenes and lessons. Whatever fails leaves the scene as it was.

use super::action::{Action, Afterwards};
use super::dialogs::Dialog;
use super::recovery::{RecoveryCopy, RecoveryOffer};
use super::{loader::Purpose, state::App};
use crate::mesh::file::{name_of, printable};
use crate::scene::file::{self, Opened};
use crate::scene::{Document, gather};
use std::path::{Path, PathBuf};

impl App {
    pub(super) fn open_paths(&mut self, paths: &[PathBuf], now: f64) {
        let Some(path) = paths.iter().find(|path| file::is_scene(path)) else {
            return self.load_models(paths, Purpose::Replace, now);
        };
        let path = self.host.absolute(path);
        match file::open(&*self.host, &path, paths) {
            Ok(Opened { document, warnings }) => {
                self.open_document(document, Some(path.clone()), now);
                self.warn_of_file(&path, warnings, now);
            }
            Err(error) => self.notices.error(error.about(&path)),
        }
    }

    pub fn tell_error(&mut self, message: String) {
        self.notices.error(message);
    }

    pub fn warn_of_file(&mut self, path: &Path, warnings: Vec<String>, now: f64) {
        self.notices.warnings(
            format!("{} opened, with warnings:", name_of(path)),
            warnings,
            now,
        );
    }

    pub(super) fn open_document(&mut self, document: Document, path: Option<PathBuf>, now: f64) {
        self.workspace.open(document, path, now);
        self.forget_last_document();
    }

    fn forget_last_document(&mut self) {
        if let Some(path) = self.workspace.path() {
            self.settings.remember(path);
        }
        self.loading = None;
        self.copying = None;
        self.is_editor_open = false;
        self.offered_copies.clear();
        self.notices.clear();
        // The files may have changed since they were last read.
        self.library.keep_only(&[]);
        self.load_missing(self.workspace.model_files());
    }

    pub(super) fn save(&mut self, path: &Path, afterwards: Afterwards, now: f64) {
        self.workspace.finish_transition(now);
        self.workspace.keep_change_in_step();
        let path = self.host.absolute(path);
        let document = self.workspace.document();
        if let Err(message) = file::save(&*self.host, &path, &document) {
            return self.notices.error(message);
        }
        self.notices.info(format!("Saved {}.", name_of(&path)), now);
        self.settings.remember(&path);
        if self.workspace.path() != Some(&path) {
            self.offered_copies.clear();
        }
        let used = crate::scene::model_files(document.scenes());
        let mut outside = gather::outside_of(
            &*self.host,
            &self.host.folder_of(&path),
            &used,
            &self.library,
        );
        outside.retain(|files| self.offered_copies.insert(files.model.clone()));
        self.workspace.mark_saved(path);
        if outside.is_empty() {
            self.actions.extend(afterwards.map(Action::Confirmed));
        } else {
            self.dialog = Some(Dialog::CopyModels(outside, afterwards));
        }
    }

    /// What a crash at this moment would lose, if anything.
    pub fn recovery_copy(&self) -> Option<RecoveryCopy> {
        self.workspace.changes().any().then(|| RecoveryCopy {
            path: self.workspace.path().cloned(),
            step: self.workspace.step_index(),
            document: self.workspace.document(),
        })
    }

    /// The last is offered first.
    pub fn offer_recovery(&mut self, offers: Vec<RecoveryOffer>) {
        self.recovery_offers = offers;
        if let Some(offer) = self.recovery_offers.last() {
            self.dialog = Some(Dialog::Recover(offer.clone()));
        }
    }

    pub(super) fn discard_recovery_offer(&mut self) {
        let mut offers = std::mem::take(&mut self.recovery_offers);
        self.settled_copies
            .extend(offers.pop().map(|offer| offer.file));
        self.offer_recovery(offers);
    }

    /// Any other copies stay for the next start.
    pub(super) fn recover(&mut self, now: f64) {
        let Some(RecoveryOffer { file, copy, .. }) = self.recovery_offers.pop() else {
            return;
        };
        match file::open_text(
            &*self.host,
            &copy.text,
            copy.path.as_ref().unwrap_or(&file),
            &[],
        ) {
            Ok(opened) => {
                self.workspace
                    .recover(opened.document, copy.path, copy.step, now);
                self.forget_last_document();
                self.is_editor_open = self.workspace.step().is_some();
                self.settled_copies.push(file);
            }
            Err(error) => self
                .notices
                .error(format!("Cannot recover {}: {error}.", file.display())),
        }
    }

    /// Names the document and the loaded models.
    pub(super) fn title(&self) -> String {
        let workspace = &self.workspace;
        let mut names = Vec::new();
        match workspace.path() {
            Some(path) => names.push(name_of(path)),
            None if workspace.lesson().title.is_empty() => {}
            None => names.push(printable(&workspace.lesson().title, 80)),
        }
        let models = crate::scene::model_files([&workspace.scene]);
        let loaded = models
            .iter()
            .filter(|model| self.library.other_files(&model.path).is_some());
        names.extend(loaded.take(3).map(|model| name_of(&model.path)));
        let unsaved = if workspace.unsaved().any() { "* " } else { "" };
        if names.is_empty() {
            format!("{unsaved}Frustum Lab")
        } else {
            format!("{unsaved}{} - Frustum Lab", names.join(", "))
        }
    }
}

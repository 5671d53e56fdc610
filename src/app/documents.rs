//! Opening and saving scenes and lessons. Whatever fails leaves the scene as it was.

use super::action::{Action, Afterwards};
use super::dialogs::Dialog;
use super::recovery::{RecoveryCopy, RecoveryOffer};
use super::showing::memory::{Showing, Tools};
use super::{file_on_disk::FileOnDisk, notices::Offer};
use super::{loader::Purpose, state::App};
use crate::mesh::file::{name_of, printable};
use crate::mesh::obj::is_in_archive;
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
                // Nothing can be saved into a ZIP, so its lesson has no file yet.
                self.open_document(
                    document,
                    (!is_in_archive(&*self.host, &path)).then(|| path.clone()),
                    now,
                );
                self.warn_of_file(&path, warnings, now);
            }
            Err(error) => self.notices.error(error.about(&path)),
        }
    }

    pub fn tell_error(&mut self, message: String) {
        self.notices.error(message);
    }

    /// Adds what is wrong with the words of its steps.
    pub fn warn_of_file(&mut self, path: &Path, mut warnings: Vec<String>, now: f64) {
        let lesson = self.workspace.lesson();
        for step in &lesson.steps {
            // A question about a model cannot be judged before the model is loaded.
            let is_loaded = step
                .scene
                .objects
                .iter()
                .all(|object| self.library.mesh(object).is_some());
            let problems = crate::slides::proofread(lesson, step, &self.library)
                .into_iter()
                .filter(|problem| is_loaded || problem.field != "question");
            warnings.extend(
                problems.map(|problem| problem.in_words(self.workspace.written(), step.id)),
            );
        }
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

    /// The way in calls this now and then. Returns whether a frame is due.
    pub fn look_at_open_file(&mut self) -> bool {
        let has_changed = self.file_on_disk.look(&*self.host, self.workspace.path());
        if has_changed {
            self.request(Action::FileChanged);
        }
        has_changed
    }

    pub(super) fn file_changed(&mut self, now: f64) {
        if !self.workspace.unsaved().any() {
            return self.reload(now);
        }
        let lines =
            vec!["It has not been loaded, because you have unsaved changes here.".to_owned()];
        self.notices.warnings(
            "Another program has changed the open file.".to_owned(),
            lines,
            now,
        );
        self.notices.offer(Offer {
            label: "Load it",
            tip: "Asks about your changes first",
            action: Action::Reload,
        });
    }

    /// Stays at the step, and in the editor.
    pub(super) fn reload(&mut self, now: f64) {
        let Some(path) = self.workspace.path().cloned() else {
            return;
        };
        self.notices.clear();
        match file::open(&*self.host, &path, &[]) {
            Ok(Opened { document, warnings }) => {
                self.workspace.reload(document, now);
                self.file_on_disk = FileOnDisk::read(&*self.host, Some(&path));
                self.load_missing(self.workspace.model_files());
                self.warn_of_file(&path, warnings, now);
            }
            Err(error) => self.notices.error(error.about(&path)),
        }
    }

    fn forget_last_document(&mut self) {
        self.file_on_disk = FileOnDisk::read(&*self.host, self.workspace.path());
        if let Some(path) = self.workspace.path() {
            self.settings.remember(path);
        }
        self.loading = None;
        self.copying = None;
        self.is_editor_open = false;
        self.prefers_workbench = !self.workspace.lesson().is_made_of_slides();
        let tools = Tools {
            started: self.showing.tools.started,
            ..Tools::default()
        };
        self.showing = Showing {
            tools,
            ..Showing::default()
        };
        self.views.forget_pasted(|_| true);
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
        self.file_on_disk = FileOnDisk::read(&*self.host, Some(&path));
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
                self.prefers_workbench = false;
                self.settled_copies.push(file);
                if !self.recovery_offers.is_empty() {
                    let lines = vec![
                        "Save this work first. The other copy is kept until you discard it."
                            .to_owned(),
                    ];
                    self.notices.warnings(
                        "There is more work to recover.".to_owned(),
                        lines,
                        f64::INFINITY,
                    );
                    self.notices.offer(Offer {
                        label: "Show it",
                        tip: "Offers the next copy",
                        action: Action::OfferRecovery,
                    });
                }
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

//! Undo and redo.

use super::state::{Snapshot, Workspace};
use std::sync::Arc;

const MAX_UNDO_STEPS: usize = 200;

impl Workspace {
    pub(super) fn snapshot(&self) -> Snapshot {
        Snapshot {
            scene: self.scene.clone(),
            document: self.document.clone(),
            step: self.step,
            clicks: self.clicks,
            guest: self.guest.clone(),
            baseline: self.baseline.clone(),
        }
    }

    /// Makes one undo step of all that has changed since the last call. Call it when no drag is under way.
    pub fn settle(&mut self) {
        self.keep_change_in_step();
        let is_unchanged = Arc::ptr_eq(&self.document, &self.settled.document)
            && !self.differs_from(&self.settled.scene);
        if self.transition.is_some() {
            return;
        }
        if let Some(guest) = &mut self.guest {
            guest.follow(&self.scene);
        }
        if is_unchanged {
            // Two steps can show the same scene.
            self.settled.step = self.step;
            self.settled.clicks = self.clicks;
            return;
        }
        let now = self.snapshot();
        let before = std::mem::replace(&mut self.settled, now);
        self.remember(before);
        self.redo.clear();
    }

    pub(super) fn remember(&mut self, snapshot: Snapshot) {
        if self.undo.len() == MAX_UNDO_STEPS {
            self.undo.pop_front();
        }
        self.undo.push_back(snapshot);
    }

    /// Returns the state that it leaves.
    fn restore(&mut self, snapshot: Snapshot) -> Snapshot {
        self.scene = snapshot.scene;
        self.document = snapshot.document;
        self.step = snapshot.step;
        self.clicks = snapshot.clicks;
        self.guest = snapshot.guest;
        // Within one document, what was last saved stays what was last saved.
        if snapshot.baseline.serial != self.baseline.serial {
            self.baseline = snapshot.baseline;
        }
        // What was only tried in a lecture must not slip into the step by way of undo.
        if let Some(scripted) = self.scripted().filter(|_| self.is_editing) {
            self.scene = scripted;
        }
        let now = self.snapshot();
        std::mem::replace(&mut self.settled, now)
    }

    pub fn can_undo(&self) -> bool {
        !self.undo.is_empty()
    }

    pub fn can_redo(&self) -> bool {
        !self.redo.is_empty()
    }

    pub fn undo(&mut self, now: f64) {
        self.finish_transition(now);
        self.settle();
        if let Some(earlier) = self.undo.pop_back() {
            let left = self.restore(earlier);
            self.redo.push(left);
        }
    }

    pub fn redo(&mut self, now: f64) {
        self.finish_transition(now);
        self.settle();
        if let Some(later) = self.redo.pop() {
            let left = self.restore(later);
            self.undo.push_back(left);
        }
    }
}

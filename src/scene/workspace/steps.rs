//! Going from step to step, and editing the steps.

use super::state::Workspace;
use crate::scene::{Scene, Slide, Step};
use std::sync::Arc;

impl Workspace {
    /// Editing starts from the step's own scene, so that nothing tried in a lecture slips into it.
    pub fn set_editing(&mut self, is_editing: bool, now: f64) {
        let begins = is_editing && !self.is_editing;
        self.keep_change_in_step();
        self.is_editing = is_editing;
        if begins
            && self
                .scripted()
                .is_some_and(|scripted| self.differs_from(&scripted))
        {
            self.enter(self.step, self.clicks, now);
        }
    }

    /// While editing, makes the step show what is on screen.
    pub fn keep_change_in_step(&mut self) {
        if self.is_editing
            && self
                .scripted()
                .is_some_and(|scripted| self.differs_from(&scripted))
        {
            let scene = self.destination().clone();
            let index = self.step;
            let clicks = self.clicks();
            self.edit_lesson().steps[index].set_scene_at(clicks, &scene);
        }
    }

    pub fn go_to_step(&mut self, index: usize, now: f64) {
        self.go_to(index, 0, now);
    }

    /// To a step, with this many of its clicks played, or all that it has.
    pub fn go_to(&mut self, index: usize, clicks: usize, now: f64) {
        self.keep_change_in_step();
        self.enter(index, clicks, now);
    }

    pub(super) fn enter(&mut self, index: usize, clicks: usize, now: f64) {
        let Some(step) = self.lesson().steps.get(index) else {
            return;
        };
        let clicks = clicks.min(step.slide.clicks());
        let is_next_click = index == self.step && clicks == self.clicks + 1 && !self.is_editing;
        // A click within a step changes only what it names, so that a view that was turned stays so.
        let scene = if is_next_click {
            step.after_click(self.destination(), clicks)
        } else {
            self.with_guest(step.scene_at(clicks))
        };
        self.step = index;
        self.clicks = clicks;
        if !is_next_click || !scene.is_same_as(self.destination()) {
            self.glide_to(scene, now);
        }
    }

    /// Changes the open step's slide, and shows what the step then is after `clicks`.
    pub fn edit_slide(&mut self, slide: Slide, clicks: usize) {
        self.keep_change_in_step();
        let index = self.step;
        let Some(step) = self.edit_lesson().steps.get_mut(index) else {
            return;
        };
        step.slide = Arc::new(slide);
        let clicks = clicks.min(step.slide.clicks());
        self.scene = step.scene_at(clicks);
        self.clicks = clicks;
        self.transition = None;
    }

    /// Adds a step after the current one, which starts as what is on screen.
    pub fn add_step(&mut self) {
        if !self.can_add_step() {
            return;
        }
        self.keep_change_in_step();
        let count = self.lesson().steps.len();
        if count == 0 && self.scene.show.controls == Scene::default().show.controls {
            // A slide has room for two.
            self.scene.show.controls.truncate(2);
        }
        let index = (self.step + 1).min(count);
        let step = Step {
            id: self.next_step_id,
            title: format!("Step {}", count + 1),
            caption: String::new(),
            scene: Arc::new(self.destination().clone()),
            slide: Arc::default(),
        };
        self.clicks = 0;
        self.next_step_id += 1;
        self.edit_lesson().steps.insert(index, step);
        self.step = index;
    }

    pub fn move_step(&mut self, to: usize) {
        let from = std::mem::replace(&mut self.step, to);
        self.edit_lesson().steps.swap(from, to);
    }

    pub fn delete_step(&mut self, now: f64) {
        let index = self.step;
        self.edit_lesson().steps.remove(index);
        self.step = index.min(self.lesson().steps.len().saturating_sub(1));
        self.enter(self.step, 0, now);
    }
}

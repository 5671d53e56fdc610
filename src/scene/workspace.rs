//! The open document and its history: the live scene, the lesson around it, undo, and what is unsaved.

use super::{Control, Document, Lesson, Scene, Step, TRANSITION_SECONDS, blend, fingerprint};
use std::{collections::VecDeque, path::PathBuf, sync::Arc};

const MOST_UNDO_STEPS: usize = 200;

#[derive(Clone)]
struct Snapshot {
    scene: Scene,
    lesson: Arc<Lesson>,
    step: usize,
    origin: Origin,
}

/// Where the document came from. Undo brings it back too, so a save never lands in another document's file.
#[derive(Clone)]
struct Origin {
    path: Option<PathBuf>,
    opened: Arc<Scene>,
    saved_lesson: Arc<Lesson>,
}

struct Transition {
    from: Scene,
    to: Scene,
    start: f64,
}

pub struct Workspace {
    pub scene: Scene,
    lesson: Arc<Lesson>,
    step: usize,
    origin: Origin,
    transition: Option<Transition>,
    sweep_start: f64,
    /// The state that the next change will be undone to.
    settled: Snapshot,
    undo: VecDeque<Snapshot>,
    redo: Vec<Snapshot>,
}

impl Workspace {
    pub fn new(document: Document, path: Option<PathBuf>) -> Self {
        let scene = document.lesson.steps.first().map_or(document.scene, |step| step.scene.clone());
        let lesson = Arc::new(document.lesson);
        let origin = Origin { path, opened: Arc::new(scene.clone()), saved_lesson: lesson.clone() };
        let settled = Snapshot { scene: scene.clone(), lesson: lesson.clone(), step: 0, origin: origin.clone() };
        let (undo, redo) = Default::default();
        Self { scene, lesson, step: 0, origin, transition: None, sweep_start: 0.0, settled, undo, redo }
    }

    /// Starts at a step, with a scene that may differ from the step's own, and no history.
    pub fn starting_at(mut self, step: usize, scene: Scene) -> Self {
        self.origin.opened = Arc::new(scene.clone());
        (self.step, self.scene) = (step, scene);
        self.settled = self.snapshot();
        self
    }

    /// Opens another document. This too can be undone.
    pub fn open(&mut self, document: Document, path: Option<PathBuf>, now: f64) {
        self.finish_transition(now);
        self.settle();
        let Self { scene, lesson, origin, .. } = Self::new(document, path);
        (self.scene, self.lesson, self.origin, self.step, self.sweep_start) = (scene, lesson, origin, 0, now);
    }

    pub fn document(&self) -> Document {
        let scene = self.lesson.steps.first().map_or(&self.scene, |step| &step.scene).clone();
        Document { scene, lesson: Lesson::clone(&self.lesson) }
    }

    pub fn path(&self) -> Option<&PathBuf> {
        self.origin.path.as_ref()
    }

    pub fn mark_saved(&mut self, path: PathBuf) {
        self.origin =
            Origin { path: Some(path), opened: Arc::new(self.scene.clone()), saved_lesson: self.lesson.clone() };
        self.settled.origin = self.origin.clone();
    }

    pub fn has_unsaved_lesson(&self) -> bool {
        let saved = &self.origin.saved_lesson;
        !Arc::ptr_eq(&self.lesson, saved) && self.lesson.steps.len() + saved.steps.len() > 0
    }

    pub fn lesson(&self) -> &Lesson {
        &self.lesson
    }

    /// Call this only to change the lesson: it makes the copy by which undo and saving tell that it changed.
    pub fn edit_lesson(&mut self) -> &mut Lesson {
        Arc::make_mut(&mut self.lesson)
    }

    pub fn step_index(&self) -> usize {
        self.step
    }

    pub fn step(&self) -> Option<&Step> {
        self.lesson.steps.get(self.step)
    }

    pub fn scenes(&self) -> impl Iterator<Item = &Scene> {
        [&self.scene].into_iter().chain(self.lesson.steps.iter().map(|step| &step.scene))
    }

    /// What reset goes back to: the step's scene, or the scene as it was opened.
    pub fn home(&self) -> &Scene {
        self.step().map_or(&self.origin.opened, |step| &step.scene)
    }

    pub fn scene_and_home(&mut self) -> (&mut Scene, &Scene) {
        (&mut self.scene, self.lesson.steps.get(self.step).map_or(&self.origin.opened, |step| &step.scene))
    }

    pub fn glide_to(&mut self, to: Scene, now: f64) {
        self.transition = Some(Transition { from: self.scene.clone(), to, start: now });
    }

    pub fn go_to_step(&mut self, index: usize, now: f64) {
        if let Some(step) = self.lesson.steps.get(index) {
            let scene = step.scene.clone();
            self.step = index;
            self.glide_to(scene, now);
        }
    }

    /// Adds the current state as a step after the current one.
    pub fn add_step(&mut self) {
        let index = (self.step + 1).min(self.lesson.steps.len());
        let step = Step {
            title: format!("Step {}", self.lesson.steps.len() + 1),
            caption: String::new(),
            scene: self.scene.clone(),
        };
        self.edit_lesson().steps.insert(index, step);
        self.step = index;
    }

    /// Whether the scene has been changed since its step was shown or updated.
    pub fn has_left_step(&self) -> bool {
        self.transition.is_none() && self.step().is_some_and(|step| self.differs_from(&step.scene))
    }

    pub fn update_step(&mut self) {
        let (index, scene) = (self.step, self.scene.clone());
        if let Some(step) = self.edit_lesson().steps.get_mut(index) {
            step.scene = scene;
        }
    }

    pub fn move_step(&mut self, to: usize) {
        let from = std::mem::replace(&mut self.step, to);
        self.edit_lesson().steps.swap(from, to);
    }

    pub fn delete_step(&mut self, now: f64) {
        let index = self.step;
        self.edit_lesson().steps.remove(index);
        self.step = index.min(self.lesson.steps.len().saturating_sub(1));
        self.go_to_step(self.step, now);
    }

    /// The arrival is an undo step of its own, apart from whatever cut the transition short.
    pub fn finish_transition(&mut self, now: f64) {
        if let Some(transition) = self.transition.take() {
            (self.scene, self.sweep_start) = (transition.to, now);
            self.settle();
        }
    }

    /// Moves transitions and sweeps on. Returns whether anything is moving.
    pub fn animate(&mut self, now: f64) -> bool {
        if let Some(Transition { from, to, start }) = &self.transition {
            let share = (now - start) / TRANSITION_SECONDS;
            if share < 1.0 {
                self.scene = blend(from, to, share);
                return true;
            }
            self.finish_transition(now);
        }
        if self.scene.sweeps.is_empty() {
            self.sweep_start = now;
            return false;
        }
        self.scene.apply_sweeps(now - self.sweep_start);
        true
    }

    fn snapshot(&self) -> Snapshot {
        Snapshot {
            scene: self.scene.clone(),
            lesson: self.lesson.clone(),
            step: self.step,
            origin: self.origin.clone(),
        }
    }

    /// Whether the live scene differs from `other` in more than what its sweeps move.
    fn differs_from(&self, other: &Scene) -> bool {
        let mut followed = other.clone();
        for sweep in &self.scene.sweeps {
            match sweep.control {
                Control::Orbit | Control::Distance => followed.camera.eye = self.scene.camera.eye,
                Control::Gap => followed.gap = self.scene.gap,
                Control::Step => followed.labs.step = self.scene.labs.step,
                control => control.set(&mut followed, control.get(&mut self.scene.clone(), 1.0)),
            }
        }
        fingerprint(&followed) != fingerprint(&self.scene)
    }

    /// Makes one undo step of all that has changed since the last call. Call it when no drag is under way.
    pub fn settle(&mut self) {
        let unchanged = Arc::ptr_eq(&self.lesson, &self.settled.lesson) && !self.differs_from(&self.settled.scene);
        if unchanged || self.transition.is_some() {
            return;
        }
        let now = self.snapshot();
        self.undo.push_back(std::mem::replace(&mut self.settled, now));
        self.undo.drain(..self.undo.len().saturating_sub(MOST_UNDO_STEPS));
        self.redo.clear();
    }

    fn restore(&mut self, snapshot: Snapshot) -> Snapshot {
        let Snapshot { scene, lesson, step, origin } = snapshot.clone();
        // Within one document, what was last saved stays what was last saved.
        let same_document = origin.path.is_none() && Arc::ptr_eq(&origin.opened, &self.origin.opened)
            || origin.path.is_some() && origin.path == self.origin.path;
        (self.scene, self.lesson, self.step) = (scene, lesson, step);
        if !same_document {
            self.origin = origin;
        }
        std::mem::replace(&mut self.settled, snapshot)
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

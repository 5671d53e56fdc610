//! The live scene, the lesson around it, its file, and what is unsaved.

use crate::scene::{
    Document, Guest, Lesson, MAX_STEPS, ModelRequest, Object, Scene, Step, Unsaved, model_files,
};
use std::{collections::VecDeque, path::PathBuf, sync::Arc};

/// What undo brings back. The open file is no part of it, so a save never lands in another file.
#[derive(Clone)]
pub(super) struct Snapshot {
    pub(super) scene: Scene,
    pub(super) document: Arc<Document>,
    pub(super) step: usize,
    pub(super) clicks: usize,
    pub(super) guest: Option<Guest>,
    pub(super) baseline: Baseline,
}

/// The document as it was last opened or saved.
#[derive(Clone)]
pub(super) struct Baseline {
    /// Counts the documents that have been opened.
    pub(super) serial: usize,
    pub(super) document: Arc<Document>,
    pub(super) scene: Arc<Scene>,
    pub(super) is_recovered: bool,
}

pub(super) struct Transition {
    pub(super) from: Scene,
    pub(super) to: Scene,
    pub(super) start: f64,
}

pub struct Workspace {
    pub scene: Scene,
    pub(super) document: Arc<Document>,
    pub(super) step: usize,
    /// How many of the step's clicks have been played.
    pub(super) clicks: usize,
    pub(super) path: Option<PathBuf>,
    pub(super) baseline: Baseline,
    /// While editing, a change of the scene belongs to the step. Otherwise it is a part of the lecture, and passes.
    pub(super) is_editing: bool,
    /// Stands in for the wolf, except while editing.
    pub(super) guest: Option<Guest>,
    pub(super) next_step_id: usize,
    pub(super) transition: Option<Transition>,
    pub(super) sweep_start: f64,
    /// The state that the next change will be undone to.
    pub(super) settled: Snapshot,
    pub(super) undo: VecDeque<Snapshot>,
    pub(super) redo: Vec<Snapshot>,
}

impl Workspace {
    pub fn new(document: Document, path: Option<PathBuf>) -> Self {
        let first = document
            .lesson
            .steps
            .first()
            .map_or(&document.scene, |step| &step.scene)
            .clone();
        let scene = Scene::clone(&first);
        let document = Arc::new(document);
        let baseline = Baseline {
            serial: 0,
            document: document.clone(),
            scene: first,
            is_recovered: false,
        };
        Self {
            settled: Snapshot {
                scene: scene.clone(),
                document: document.clone(),
                step: 0,
                clicks: 0,
                guest: None,
                baseline: baseline.clone(),
            },
            scene,
            document,
            step: 0,
            clicks: 0,
            path,
            baseline,
            is_editing: false,
            guest: None,
            next_step_id: MAX_STEPS,
            transition: None,
            sweep_start: 0.0,
            undo: VecDeque::new(),
            redo: Vec::new(),
        }
    }

    /// Starts at a step, with a scene that may differ from the step's own, and no history.
    pub fn starting_at(mut self, step: usize, scene: Scene) -> Self {
        self.baseline.scene = Arc::new(scene.clone());
        self.step = step;
        self.scene = scene;
        self.settled = self.snapshot();
        self
    }

    /// As [`Self::starting_at`], for a scene that already has the clicks' changes.
    pub fn after_clicks(mut self, clicks: usize) -> Self {
        self.clicks = clicks;
        self.settled.clicks = clicks;
        self
    }

    /// Opens another document. That can be undone only if neither has a file.
    pub fn open(&mut self, document: Document, path: Option<PathBuf>, now: f64) {
        self.finish_transition(now);
        self.settle();
        let mut opened = Self::new(document, path);
        opened.baseline.serial = self.baseline.serial + 1;
        opened.settled.baseline = opened.baseline.clone();
        opened.next_step_id = self.next_step_id;
        opened.sweep_start = now;
        if self.path.is_none() && opened.path.is_none() {
            opened.undo = std::mem::take(&mut self.undo);
            opened.remember(self.settled.clone());
        }
        *self = opened;
    }

    /// Takes the open file's new contents, and stays at the step.
    pub fn reload(&mut self, document: Document, now: f64) {
        let step = self.step.min(document.lesson.steps.len().saturating_sub(1));
        let guest = self.guest.take();
        let clicks = self.clicks;
        self.open(document, self.path.clone(), now);
        self.guest = guest;
        self.enter(step, clicks, now);
        if let Some(arrival) = self.transition.take() {
            self.scene = arrival.to;
        }
        self.settled = self.snapshot();
    }

    /// Opens what a crash left behind. It counts as unsaved.
    pub fn recover(&mut self, document: Document, path: Option<PathBuf>, step: usize, now: f64) {
        self.open(document, path, now);
        self.baseline.is_recovered = true;
        self.go_to_step(step, now);
        if let Some(arrival) = self.transition.take() {
            self.scene = arrival.to;
        }
        self.settled = self.snapshot();
    }

    /// What a save writes.
    pub fn document(&self) -> Document {
        let mut document = Document::clone(&self.document);
        match document.lesson.steps.first() {
            None => document.scene = Arc::new(self.destination().clone()),
            // A new lesson says everything before its first step, which keeps the steps short.
            Some(first) if document.written.is_none() => document.scene = first.scene.clone(),
            Some(_) => {}
        }
        document
    }

    pub fn path(&self) -> Option<&PathBuf> {
        self.path.as_ref()
    }

    pub fn mark_saved(&mut self, path: PathBuf) {
        let serial = self.baseline.serial;
        let scene = Arc::new(self.scene.clone());
        self.baseline = Baseline {
            serial,
            document: self.document.clone(),
            scene,
            is_recovered: false,
        };
        self.path = Some(path);
        // Undo must not bring another document into this file.
        self.undo
            .retain(|snapshot| snapshot.baseline.serial == serial);
        self.redo
            .retain(|snapshot| snapshot.baseline.serial == serial);
    }

    /// All that has changed since the document was opened or saved.
    pub fn changes(&self) -> Unsaved {
        let mut changes = Unsaved::default();
        if !Arc::ptr_eq(&self.document, &self.baseline.document) {
            changes = Unsaved::between(&self.baseline.document.lesson, self.lesson());
        }
        changes.plain_scene = self.step().is_none() && self.differs_from(&self.baseline.scene);
        changes.recovered = self.baseline.is_recovered;
        changes
    }

    /// The changes that are worth a question. Playing with a scene that has no file is not.
    pub fn unsaved(&self) -> Unsaved {
        let changes = self.changes();
        Unsaved {
            plain_scene: changes.plain_scene && self.path.is_some(),
            ..changes
        }
    }

    pub fn lesson(&self) -> &Lesson {
        &self.document.lesson
    }

    /// Call this only to change the lesson: it makes the copy by which undo tells that it changed.
    pub fn edit_lesson(&mut self) -> &mut Lesson {
        &mut Arc::make_mut(&mut self.document).lesson
    }

    /// Changes the objects of one model file, on screen and in every step.
    pub fn change_model(&mut self, path: &std::path::Path, change: impl Fn(&mut Object)) {
        let is_meant = |object: &Object| object.path().is_some_and(|own| own == path);
        let destination = self
            .transition
            .as_mut()
            .map(|transition| &mut transition.to);
        for scene in destination.into_iter().chain([&mut self.scene]) {
            for object in scene.objects.iter_mut().filter(|object| is_meant(object)) {
                change(object);
            }
        }
        Arc::make_mut(&mut self.document).change_objects(is_meant, &change);
    }

    /// The model files that the live scene or any step names.
    pub fn model_files(&self) -> Vec<ModelRequest> {
        let steps = self.lesson().steps.iter().map(|step| &*step.scene);
        let with_guest = self
            .guest
            .as_ref()
            .map(|guest| guest.placed_in(&Scene::default()));
        model_files(std::iter::once(&self.scene).chain(steps).chain(&with_guest))
    }

    /// Whether a dropped model is to stand in for the wolf, rather than replace the scene.
    pub fn takes_a_guest(&self) -> bool {
        !self.is_editing
            && self
                .lesson()
                .steps
                .iter()
                .any(|step| !step.scene.places_for_a_guest().is_empty())
    }

    pub fn guest(&self) -> Option<&Guest> {
        self.guest.as_ref().filter(|_| !self.is_editing)
    }

    /// None brings the wolf back.
    pub fn set_guest(&mut self, guest: Option<Guest>) {
        self.guest = guest;
        let home = self.home();
        self.scene.objects.clone_from(&home.objects);
        self.scene.probe = home.probe;
    }

    pub fn step_index(&self) -> usize {
        self.step
    }

    pub fn clicks(&self) -> usize {
        self.step()
            .map_or(0, |step| self.clicks.min(step.slide.clicks()))
    }

    /// The text that the document was read from.
    pub fn written(&self) -> Option<&str> {
        self.document.written.as_deref()
    }

    /// The step's own scene after the clicks so far.
    pub(super) fn scripted(&self) -> Option<Scene> {
        Some(self.step()?.scene_at(self.clicks()))
    }

    /// With the guest, if there is one, in the wolf's place.
    pub fn with_guest(&self, scene: Scene) -> Scene {
        match self.guest() {
            Some(guest) => guest.placed_in(&scene),
            None => scene,
        }
    }

    /// Whether the scene has been played with since the step was entered.
    pub fn is_off_script(&self) -> bool {
        !self.is_editing && self.step().is_some() && self.differs_from(&self.home())
    }

    pub fn step(&self) -> Option<&Step> {
        self.lesson().steps.get(self.step)
    }

    /// What reset goes back to: the step's scene, or the scene as it was opened.
    pub fn home(&self) -> Arc<Scene> {
        match self.step() {
            // While editing, the step follows the screen, so its home is as it was saved.
            Some(step) if self.is_editing => {
                let saved = self
                    .baseline
                    .document
                    .lesson
                    .steps
                    .iter()
                    .find(|saved| saved.id == step.id);
                Arc::new(saved.unwrap_or(step).scene_at(self.clicks()))
            }
            Some(step) => Arc::new(self.with_guest(step.scene_at(self.clicks()))),
            None => self.baseline.scene.clone(),
        }
    }

    pub fn can_add_step(&self) -> bool {
        self.lesson().steps.len() < MAX_STEPS
    }
}

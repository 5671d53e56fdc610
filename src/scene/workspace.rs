//! The open document and its history: the live scene, the lesson around it, undo, and what is unsaved.

use super::{Control, Document, Lesson, MAX_STEPS, ModelRequest, Object, Scene, Step, Unsaved};
use super::{Guest, Slide, TRANSITION_SECONDS, blend, model_files};
use std::{collections::VecDeque, path::PathBuf, sync::Arc};

const MAX_UNDO_STEPS: usize = 200;

/// What undo brings back. The open file is no part of it, so a save never lands in another file.
#[derive(Clone)]
struct Snapshot {
    scene: Scene,
    document: Arc<Document>,
    step: usize,
    clicks: usize,
    guest: Option<Guest>,
    baseline: Baseline,
}

/// The document as it was last opened or saved.
#[derive(Clone)]
struct Baseline {
    /// Counts the documents that have been opened.
    serial: usize,
    document: Arc<Document>,
    scene: Arc<Scene>,
    is_recovered: bool,
}

struct Transition {
    from: Scene,
    to: Scene,
    start: f64,
}

pub struct Workspace {
    pub scene: Scene,
    document: Arc<Document>,
    step: usize,
    /// How many of the step's clicks have been played.
    clicks: usize,
    path: Option<PathBuf>,
    baseline: Baseline,
    /// While editing, a change of the scene belongs to the step. Otherwise it is a part of the lecture, and passes.
    is_editing: bool,
    /// Stands in for the wolf, except while editing.
    guest: Option<Guest>,
    next_step_id: usize,
    transition: Option<Transition>,
    sweep_start: f64,
    /// The state that the next change will be undone to.
    settled: Snapshot,
    undo: VecDeque<Snapshot>,
    redo: Vec<Snapshot>,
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
    fn scripted(&self) -> Option<Scene> {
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

    pub fn glide_to(&mut self, to: Scene, now: f64) {
        self.transition = Some(Transition {
            from: self.scene.clone(),
            to,
            start: now,
        });
    }

    pub fn go_to_step(&mut self, index: usize, now: f64) {
        self.go_to(index, 0, now);
    }

    /// To a step, with this many of its clicks played, or all that it has.
    pub fn go_to(&mut self, index: usize, clicks: usize, now: f64) {
        self.keep_change_in_step();
        self.enter(index, clicks, now);
    }

    fn enter(&mut self, index: usize, clicks: usize, now: f64) {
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

    pub fn can_add_step(&self) -> bool {
        self.lesson().steps.len() < MAX_STEPS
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

    /// The arrival is an undo step of its own, apart from whatever cut the transition short.
    pub fn finish_transition(&mut self, now: f64) {
        if let Some(transition) = self.transition.take() {
            self.scene = transition.to;
            self.sweep_start = now;
            self.settle();
        }
    }

    /// Moves transitions and sweeps on. Returns whether anything is moving.
    pub fn animate(&mut self, now: f64) -> bool {
        if let Some(Transition { from, to, start }) = &self.transition {
            let t = (now - start) / TRANSITION_SECONDS;
            if t < 1.0 {
                self.scene = blend(from, to, t);
                return true;
            }
            self.finish_transition(now);
        }
        if self.scene.sweeps.is_empty() {
            self.sweep_start = now;
            return false;
        }
        let time = now - self.sweep_start;
        let running: Vec<_> = self
            .scene
            .sweeps
            .iter()
            .copied()
            .filter(|sweep| !sweep.once || time < sweep.period() / 2.0 + 0.5)
            .collect();
        for sweep in &running {
            sweep.apply(&mut self.scene, time);
        }
        !running.is_empty()
    }

    /// The live scene, or where it is gliding to.
    fn destination(&self) -> &Scene {
        self.transition
            .as_ref()
            .map_or(&self.scene, |transition| &transition.to)
    }

    /// Whether the destination differs from `other` in more than what its sweeps move.
    fn differs_from(&self, other: &Scene) -> bool {
        let scene = self.destination();
        if scene.sweeps.is_empty() {
            return !scene.is_same_as(other);
        }
        let mut followed = other.clone();
        for sweep in &scene.sweeps {
            match sweep.control {
                Control::Orbit | Control::Distance => followed.camera.eye = scene.camera.eye,
                Control::DollyZoom => {
                    followed.camera.eye = scene.camera.eye;
                    followed.projection = scene.projection;
                }
                Control::FocalLength | Control::Sensor => {
                    followed.projection = scene.projection;
                    followed.labs.sensor = scene.labs.sensor;
                }
                Control::Squash => followed.show.space = scene.show.space,
                Control::Gap => followed.gap = scene.gap,
                Control::Step => followed.labs.step = scene.labs.step,
                control => control.set(&mut followed, control.get(scene, 1.0)),
            }
        }
        !followed.is_same_as(scene)
    }

    fn snapshot(&self) -> Snapshot {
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

    fn remember(&mut self, snapshot: Snapshot) {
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

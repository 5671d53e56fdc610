//! Brings models into the scene, and finds those that a lesson has lost.

use super::action::{Action, FilePurpose};
use super::loader::{LoadResult, Loading, Purpose};
use super::notices::Offer;
use super::state::App;
use crate::mesh::{file::name_of, find::have_same_name, obj::is_companion};
use crate::scene::{Guest, MAX_OBJECTS, ModelRequest, Object, SCENERY_COUNT, Source, model_files};
use crate::topics;
use egui::Context;
use std::path::{Path, PathBuf};

impl App {
    pub(super) fn load_models(&mut self, paths: &[PathBuf], mut purpose: Purpose, now: f64) {
        let paths = paths
            .iter()
            .flat_map(|path| crate::mesh::obj::unfolded(&*self.host, &self.host.absolute(path)));
        let (companions, mut models): (Vec<_>, Vec<_>) = paths.partition(|path| is_companion(path));
        self.notices.clear();
        if models.is_empty() {
            match self.workspace.scene.selected().and_then(Object::path) {
                // Materials or textures on their own are meant for the selected model.
                Some(path) => {
                    models.push(path.clone());
                    purpose = Purpose::Dress;
                }
                // The loader will say what they are.
                None => models.extend(companions.first().cloned()),
            }
        } else if purpose == Purpose::Replace && self.relink_namesakes(&models, &companions, now) {
            return;
        }
        let kept = if purpose == Purpose::Add {
            self.workspace.scene.objects.len()
        } else {
            SCENERY_COUNT
        };
        if kept + models.len() > MAX_OBJECTS {
            return self
                .notices
                .error(format!("A scene can have at most {MAX_OBJECTS} objects."));
        }
        let requests = models.into_iter().map(|path| ModelRequest {
            path,
            companions: companions.clone(),
        });
        self.loading = Some(Loading::start(&self.host, purpose, requests.collect()));
    }

    /// A model that has the name of a missing one takes its place. Returns whether any did.
    fn relink_namesakes(&mut self, models: &[PathBuf], companions: &[PathBuf], now: f64) -> bool {
        let mut any = false;
        for missing in self.workspace.model_files() {
            let found = models
                .iter()
                .find(|model| have_same_name(model, &missing.path));
            if let Some(found) = found.filter(|_| self.library.has_failed(&missing.path)) {
                self.relink(&missing.path, found, companions, now);
                any = true;
            }
        }
        any
    }

    pub(super) fn relink(
        &mut self,
        missing: &Path,
        found: &Path,
        companions: &[PathBuf],
        now: f64,
    ) {
        let found = self.host.absolute(found);
        self.workspace.change_model(missing, |object| {
            object.model = Source::File(found.clone());
            object.companions.extend_from_slice(companions);
        });
        self.notices.clear();
        self.notices
            .info(format!("Every step now uses {}.", found.display()), now);
        self.library.forget_failure(&found);
        self.load_missing(self.workspace.model_files());
    }

    /// Starts to load those that have not been tried.
    pub(super) fn load_missing(&mut self, mut files: Vec<ModelRequest>) {
        files.retain(|file| !self.library.has_tried(&file.path));
        if !files.is_empty() && !self.is_offscreen() {
            self.loading = Some(Loading::start(&self.host, Purpose::Fill, files));
        }
    }

    /// In a lesson the wolf comes back, and with the last model gone so does the scene that it replaced.
    pub(super) fn remove_own_model(&mut self) {
        if self.workspace.guest().is_some() {
            return self.workspace.set_guest(None);
        }
        let home = self.workspace.home();
        let scene = &mut self.workspace.scene;
        if let Some(index) = scene.own_model() {
            scene.remove(index, &self.library);
        }
        if home.own_model().is_none()
            && scene
                .objects
                .iter()
                .all(|object| object.part == crate::scene::Part::Scenery)
        {
            scene.objects.clone_from(&home.objects);
            scene.probe = home.probe;
            scene.observers = home.observers;
        }
    }

    pub(super) fn cancel_loading(&mut self) {
        if let Some(loading) = self
            .loading
            .take()
            .filter(|loading| loading.purpose == Purpose::Fill)
        {
            for request in &loading.requests {
                self.library.give_up(&request.path);
            }
        }
    }

    pub(super) fn poll_loading(&mut self, ctx: &Context, now: f64) {
        if let Some(loading) = &mut self.loading
            && let Some(results) = loading.poll()
        {
            let purpose = loading.purpose;
            self.loading = None;
            self.receive(results, purpose, now);
        }
        // Undo can bring back a model that has been freed.
        if self.loading.is_none() {
            self.load_missing(model_files([&self.workspace.scene]));
        }
        if self.loading.is_some() {
            ctx.request_repaint_after_secs(0.05);
        }
    }

    fn receive(&mut self, results: Vec<LoadResult>, purpose: Purpose, now: f64) {
        let mut objects = Vec::new();
        for LoadResult {
            request: ModelRequest { path, companions },
            model,
        } in results
        {
            let model = match model {
                Ok(model) => model,
                Err(message) if purpose == Purpose::Fill => {
                    self.library.give_up(&path);
                    self.notices
                        .missing_model(message, Action::Choose(FilePurpose::Locate(path)));
                    continue;
                }
                Err(message) => {
                    self.notices.error(message);
                    continue;
                }
            };
            self.notices.warnings(
                format!("{} loaded, with warnings:", name_of(&path)),
                model.warnings,
                now,
            );
            if model.is_doubled && !self.workspace.scene.drawing.back_face_culling {
                self.notices.offer(Offer {
                    label: "Cull back faces",
                    tip: "Draws only the side of each face that looks at the eye",
                    action: Action::CullBackFaces,
                });
            }
            self.library.insert(&path, model.mesh, model.other_files);
            match purpose {
                Purpose::Fill => {}
                Purpose::Dress => self
                    .workspace
                    .change_model(&path, |object| object.companions.clone_from(&companions)),
                Purpose::Replace | Purpose::Add => {
                    self.settings.remember(&path);
                    objects.push(Object::loaded(&path, &companions, &self.library));
                }
            }
        }
        if !objects.is_empty() {
            self.workspace.finish_transition(now);
            self.place(objects, purpose, now);
        }
        let used = self.workspace.model_files();
        self.library.keep_only(&used);
        self.load_missing(used);
    }

    fn place(&mut self, mut objects: Vec<Object>, purpose: Purpose, now: f64) {
        for object in &mut objects {
            if let Some(mesh) = self.library.mesh(object) {
                object.turn_to_the_front(&mesh);
            }
        }
        if let [object] = &objects[..]
            && let Some(mesh) = self.library.mesh(object)
            && purpose == Purpose::Replace
            && self.workspace.takes_a_guest()
        {
            let is_shown_here = self
                .workspace
                .step()
                .is_some_and(|step| !step.scene.places_for_a_guest().is_empty());
            let exception = if is_shown_here {
                ""
            } else {
                ", but not in this step"
            };
            self.notices.info(
                format!(
                    "{} takes the wolf's place in this lesson{exception}.",
                    object.label()
                ),
                now + 3.0,
            );
            return self
                .workspace
                .set_guest(Some(Guest::new(object.clone(), mesh)));
        }
        let scene = &mut self.workspace.scene;
        if purpose == Purpose::Replace {
            scene.put_on_stage(objects, &self.library);
        } else {
            let first = scene.objects.len();
            scene.add_in_view(objects);
            scene.select(first, &self.library);
        }
        if !topics::topic(scene.show.topic).take_models(scene) {
            scene.open_topic(topics::TOPICS[0].about().id);
        }
    }
}

//! Opening and saving. Whatever fails leaves the scene as it was.

use super::loader::{Loading, Purpose};
use super::{Action, App};
use crate::mesh::file::{name_of, printable};
use crate::mesh::obj::is_companion;
use crate::scene::{Document, Object, Pane, Request, Source, Topic, file};
use egui::Context;
use std::{path::PathBuf, sync::Arc};

impl App {
    pub(super) fn open_paths(&mut self, paths: &[PathBuf], adding: bool, now: f64) {
        let paths: Vec<_> = paths.iter().map(|path| file::absolute(path)).collect();
        if let Some(path) = paths.iter().find(|path| file::is_scene(path) && !adding) {
            return match file::open(path) {
                Ok(document) => self.open_document(document, Some(path.clone()), now),
                Err(error) => self.notices.error(error.about(path)),
            };
        }
        let (companions, mut models): (Vec<_>, Vec<_>) = paths.into_iter().partition(|path| is_companion(path));
        let mut purpose = if adding { Purpose::Add } else { Purpose::Replace };
        if models.is_empty() {
            match self.workspace.scene.selected().map(|object| &object.model) {
                // Materials or textures on their own are meant for the selected model.
                Some(Source::File(path)) => (models, purpose) = (vec![path.clone()], Purpose::Fill),
                // The loader will say what they are.
                _ => models.extend(companions.first().cloned()),
            }
        }
        self.notices.clear();
        let requests = models.into_iter().map(|path| Request { path, companions: companions.clone() });
        self.loading = Some(Loading::start(purpose, requests.collect()));
    }

    pub(super) fn open_document(&mut self, document: Document, path: Option<PathBuf>, now: f64) {
        path.iter().for_each(|path| self.settings.remember(path));
        self.workspace.open(document, path, now);
        (self.loading, self.editing_lesson) = (None, false);
        // The files may have changed since they were last read.
        self.library.keep_only(std::iter::empty());
        self.notices.clear();
    }

    pub(super) fn save(&mut self, path: PathBuf, then: Option<Box<Action>>, now: f64) {
        self.workspace.finish_transition(now);
        let path = file::absolute(&path);
        match file::save(&path, &self.workspace.document()) {
            Ok(()) => {
                let saved = format!("Saved {}.", name_of(&path));
                if self.workspace.has_left_step() {
                    let advice = "The changes on screen are in no step. Update step or Add step, in the lesson editor, keeps them.";
                    self.notices.warnings(saved, vec![advice.to_owned()], now);
                } else {
                    self.notices.info(saved, now);
                }
                self.settings.remember(&path);
                self.workspace.mark_saved(path);
                self.actions.extend(then.map(Action::Confirmed));
            }
            Err(message) => self.notices.error(message),
        }
    }

    /// Outside the editor, moving a control is a part of the lecture and no edit.
    pub(super) fn has_pending_step(&self) -> bool {
        self.editing_lesson && self.workspace.has_left_step()
    }

    pub(super) fn cancel_loading(&mut self) {
        if let Some(loading) = self.loading.take().filter(|loading| loading.purpose == Purpose::Fill) {
            loading.requests.iter().for_each(|request| self.library.give_up(request.path.clone()));
        }
    }

    pub(super) fn poll_loading(&mut self, ctx: &Context, now: f64) {
        if let Some(loading) = self.loading.take_if(|loading| loading.is_done()) {
            self.receive(loading, now);
        }
        if self.loading.is_none()
            && !matches!(self.host, super::Host::Studio(_))
            && let missing @ [_, ..] = &self.library.missing(self.workspace.scenes())[..]
        {
            self.loading = Some(Loading::start(Purpose::Fill, missing.to_vec()));
        }
        if self.loading.is_some() {
            ctx.request_repaint_after_secs(0.05);
        }
    }

    fn receive(&mut self, loading: Loading, now: f64) {
        let (purpose, mut objects) = (loading.purpose, Vec::new());
        for (Request { path, companions }, result) in loading.results() {
            match result {
                Ok(model) => {
                    self.notices.warnings(format!("{} loaded, with warnings:", name_of(&path)), model.warnings, now);
                    objects.push(Object::file(&path, &companions));
                    if purpose != Purpose::Fill {
                        self.settings.remember(&path);
                    }
                    self.library.insert(path, Arc::new(model.mesh));
                }
                Err(message) if purpose == Purpose::Fill => {
                    self.notices.warnings(
                        "The scene is shown without one of its models:".to_owned(),
                        vec![message],
                        now,
                    );
                    self.library.give_up(path);
                }
                Err(message) => self.notices.error(message),
            }
        }
        if purpose == Purpose::Fill {
            for object in &mut self.workspace.scene.objects {
                if let Some(loaded) =
                    objects.iter().find(|loaded| loaded.model == object.model && !loaded.companions.is_empty())
                {
                    object.companions.clone_from(&loaded.companions);
                }
            }
        } else if !objects.is_empty() {
            self.workspace.finish_transition(now);
            self.place(objects, purpose == Purpose::Replace);
        }
        self.library.keep_only(self.workspace.scenes());
    }

    fn place(&mut self, objects: Vec<Object>, replacing: bool) {
        let scene = &mut self.workspace.scene;
        if replacing {
            scene.objects.clear();
        }
        let first = scene.objects.len();
        scene.add_in_view(objects);
        (first..scene.objects.len()).for_each(|index| scene.turn_if_flat(index, &self.library));
        scene.select(first, &self.library);
        scene.labs.own_models |= scene.show.topic == Topic::Interpolation;
        let shows_objects =
            scene.show.topic.info().panes.iter().any(|pane| matches!(pane, Pane::Camera | Pane::Spaces));
        if !shows_objects || scene.show.topic == Topic::Culling {
            scene.open_topic(Topic::Projection);
        }
    }

    /// Names the document and the loaded models.
    pub(super) fn title(&self) -> String {
        let workspace = &self.workspace;
        let lesson = Some(printable(&workspace.lesson().title, 80)).filter(|title| !title.is_empty());
        let models = workspace.scene.objects.iter().filter_map(|object| match &object.model {
            Source::File(path) if self.library.mesh(object).is_some() => Some(name_of(path)),
            _ => None,
        });
        let names: Vec<_> =
            workspace.path().map(|path| name_of(path)).or(lesson).into_iter().chain(models.take(3)).collect();
        let unsaved = if workspace.has_unsaved_lesson() { "* " } else { "" };
        if names.is_empty() {
            format!("{unsaved}Frustum Lab")
        } else {
            format!("{unsaved}{} - Frustum Lab", names.join(", "))
        }
    }
}

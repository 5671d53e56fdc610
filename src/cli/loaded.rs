//! From files and options to a scene with its meshes.

use super::options::SceneOptions;
use super::output::{Outcome, warn};
use crate::desktop::Machine;
use crate::host::Host;
use crate::mesh::file::name_of;
use crate::mesh::obj::{self, Model, Progress};
use crate::scene::file::{self, Opened};
use crate::scene::{Document, Library, ModelRequest, Object, Scene, Workspace, lessons};
use crate::theory::{Aspect, Mistake, Problem};
use glam::{DVec3, UVec2, uvec2};
use std::path::{Path, PathBuf};

pub const DEFAULT_SIZE: UVec2 = uvec2(1600, 900);

pub struct LoadedScene {
    pub workspace: Workspace,
    pub library: Library,
    /// About the scene file. They have been printed already.
    pub warnings: Vec<String>,
}

/// What a command starts from when it is given no scene file or lesson.
#[derive(Clone, Copy, PartialEq)]
pub enum Start {
    /// The opening scene, as the window shows it.
    Window,
    /// The same, with the aspect of the image.
    Image,
    /// The same camera, and a model matrix that is the identity.
    Point,
}

pub fn load_model(path: &Path, companions: &[PathBuf]) -> Outcome<Model> {
    let model = obj::load(&Machine, path, companions, &Progress::default())
        .map_err(|error| error.about(path))?;
    for warning in model.warnings.iter() {
        warn(format_args!("{}: {warning}", name_of(path)));
    }
    Ok(model)
}

pub fn document(path: Option<&PathBuf>, lesson: Option<&String>) -> Outcome<Option<Opened>> {
    match (path, lesson) {
        (None, None) => Ok(None),
        (Some(path), None) => file::open(&Machine, path, &[])
            .map(Some)
            .map_err(|error| error.about(path)),
        (None, Some(name)) => lessons::named(name)
            .map(|lesson| {
                Some(Opened {
                    document: lesson.document(),
                    warnings: Vec::new(),
                })
            })
            .ok_or_else(|| {
                let names: Vec<_> = lessons::COURSE.iter().map(|lesson| lesson.name).collect();
                format!(
                    "There is no lesson `{name}`. The lessons are {}.",
                    names.join(", ")
                )
            }),
        (Some(_), Some(_)) => Err("Give a scene file or --lesson, not both.".to_owned()),
    }
}

impl LoadedScene {
    pub fn new(files: &[PathBuf], options: &SceneOptions, start: Start) -> Outcome<Self> {
        Self::after_clicks(files, options, start, Some(0))
    }

    /// With this many of the step's clicks played, or with None all of them.
    pub fn after_clicks(
        files: &[PathBuf],
        options: &SceneOptions,
        start: Start,
        clicks: Option<usize>,
    ) -> Outcome<Self> {
        let files: Vec<_> = files
            .iter()
            .flat_map(|path| {
                obj::unfolded(
                    &Machine,
                    &crate::scene::bundle::lesson_in(&Machine, &Machine.absolute(path)),
                )
            })
            .collect();
        let path = files.iter().find(|path| file::is_scene(path));
        let (companions, mut models): (Vec<_>, Vec<_>) = files
            .iter()
            .filter(|path| !file::is_scene(path))
            .cloned()
            .partition(|path| obj::is_companion(path));
        if models.is_empty() {
            models.extend(companions.first().cloned());
        }
        let opened = document(path, options.lesson.as_ref())?;
        let from_scratch = opened.is_none();
        let Opened { document, warnings } = opened.unwrap_or(Opened {
            document: Document::default(),
            warnings: Vec::new(),
        });
        for warning in &warnings {
            warn(format_args!(
                "{}: {warning}",
                path.map(|path| name_of(path)).unwrap_or_default()
            ));
        }

        let steps = &document.lesson.steps;
        let step = options.step.unwrap_or(1);
        let chosen = step.checked_sub(1).and_then(|index| steps.get(index));
        let last_click = chosen.map_or(0, |step| step.slide.clicks());
        let clicks = clicks.unwrap_or(last_click);
        if clicks > last_click {
            return Err(format!(
                "There is no build {clicks}; this step has builds 0 to {last_click}."
            ));
        }
        let mut scene = match chosen {
            Some(step) => step.scene_at(clicks),
            None if options.step.is_none() => Scene::clone(&document.scene),
            None if steps.is_empty() => {
                return Err(
                    "--step needs a lesson: give --lesson NAME or a lesson file.".to_owned(),
                );
            }
            None => {
                return Err(format!(
                    "There is no step {step}; this lesson has steps 1 to {}.",
                    steps.len()
                ));
            }
        };
        let image = if start == Start::Window {
            options.image
        } else {
            options.size.or(options.image).or(Some(DEFAULT_SIZE))
        };
        if let Some(size) = image.filter(|_| from_scratch) {
            scene.projection.aspect = Aspect::Ratio(f64::from(size.x) / f64::from(size.y));
        }
        if from_scratch && (start == Start::Point || !models.is_empty()) {
            scene.camera.target = if options.eye.is_some() {
                DVec3::ZERO
            } else {
                scene.camera.target
            };
            scene.objects = vec![Object::default()];
            scene.probe.object = 0;
        }
        let projection_before = scene.projection;
        options.apply(&mut scene);

        let mut library = Library::default();
        if models.is_empty() {
            if let Some(object) = scene.selected_mut() {
                options.override_transform(object);
            }
        } else {
            for path in &models {
                let model = load_model(path, &companions)?;
                library.insert(path, model.mesh, model.other_files);
            }
            // As in the window, near, far and FOV act on a stage that is already set.
            let projection = scene.projection;
            if options.stage && !options.moves_frustum() {
                scene.projection = projection_before;
            }
            place_models(
                &mut scene,
                models
                    .iter()
                    .map(|path| Object::loaded(path, &companions, &library))
                    .collect(),
                &library,
                options,
            );
            if options.stage {
                scene.projection = projection;
            }
        }
        if options.twin {
            // A model that a scene file names is not loaded yet.
            if let Some(object) = scene.selected()
                && let Some(path) = object.path().filter(|path| !library.has_tried(path))
            {
                let model = load_model(path, &object.companions)?;
                library.insert(path, model.mesh, model.other_files);
            }
            scene.add_twin(scene.probe.object, &library);
        }
        if options.moves_frustum() && !options.stage {
            scene.frame_frustum();
        }
        Ok(Self {
            workspace: Workspace::new(
                document,
                path.filter(|path| !obj::is_in_archive(&Machine, path))
                    .cloned(),
            )
            .starting_at(step - 1, scene)
            .after_clicks(clicks),
            library,
            warnings,
        })
    }

    /// Loads the models that a scene file names. A missing one is a warning.
    pub fn with_named_models(mut self) -> Self {
        for ModelRequest { path, companions } in self.workspace.model_files() {
            if self.library.has_tried(&path) {
                continue;
            }
            match load_model(&path, &companions) {
                Ok(model) => self.library.insert(&path, model.mesh, model.other_files),
                Err(message) => warn(message),
            }
        }
        self
    }

    /// Degenerate settings are an error, unless they are a classic mistake that is being shown on purpose.
    pub fn check(&self, image: UVec2) -> Outcome {
        let scene = &self.workspace.scene;
        match scene.setup(image).problem {
            Some(problem @ (Problem::FarBeforeNear | Problem::NearEqualsFar))
                if scene.mistake == Mistake::None =>
            {
                Err(format!(
                    "Near is {:?} and far is {:?}. {problem}",
                    scene.projection.near, scene.projection.far
                ))
            }
            Some(problem) if scene.mistake == Mistake::None => Err(problem.to_string()),
            problem => {
                if let Some(warning) = problem {
                    warn(warning);
                }
                Ok(())
            }
        }
    }

    /// The size asked for, or else one of the projection's own aspect.
    pub fn image_size(&self, options: &SceneOptions) -> UVec2 {
        let room = DEFAULT_SIZE.as_dvec2();
        let aspect = self.workspace.scene.projection.aspect(room.x / room.y);
        let follows_scene = self.workspace.written().is_some();
        let fitted = glam::dvec2(room.y * aspect, room.x / aspect)
            .min(room)
            .round()
            .as_uvec2()
            .max(UVec2::ONE);
        options
            .size
            .or(options.image)
            .unwrap_or(if follows_scene { fitted } else { DEFAULT_SIZE })
    }
}

/// They are turned before they are stood on the ground, and scaled and moved from there.
fn stage_models(
    scene: &mut Scene,
    mut models: Vec<Object>,
    library: &Library,
    options: &SceneOptions,
) {
    for model in &mut models {
        if let Some(mesh) = library.mesh(model).filter(|_| !options.turns_model()) {
            model.turn_to_the_front(&mesh);
        }
        options.override_transform(model);
    }
    scene.put_on_stage(models, library);
    for model in scene
        .objects
        .iter_mut()
        .filter(|object| object.is_own_model())
    {
        options.add_transform(model);
    }
}

fn place_models(
    scene: &mut Scene,
    objects: Vec<Object>,
    library: &Library,
    options: &SceneOptions,
) {
    if options.stage {
        return stage_models(scene, objects, library, options);
    }
    scene.objects.clear();
    if options.no_fit {
        scene.objects = objects
    } else {
        scene.add_in_view(objects)
    }
    for object in scene.objects.iter_mut() {
        options.add_transform(object);
    }
    scene.select(0, library);
    // A model in its own coordinates can be any size, so a far plane that nobody asked for must not cut it off.
    let subject = scene.subject(library);
    let reach = 1.05 * (scene.camera.eye.distance(subject.centre()) + subject.radius());
    if options.no_fit && options.far.is_none() && reach > scene.projection.far {
        scene.projection.far = crate::theory::number::rounded(reach, 3);
    }
    if options.no_fit && options.near.is_none() && reach < 4.0 * scene.projection.near {
        scene.projection.near = crate::theory::number::rounded(reach / 50.0, 1);
    }
}

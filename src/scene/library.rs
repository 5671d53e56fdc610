//! The loaded meshes, and the objects of a scene joined with them.

use super::{Object, Part, Probe, Scene, Source};
use crate::mesh::{Bounds, Mesh, Rgb};
use glam::{DMat4, DVec3};
use rustc_hash::{FxHashMap, FxHashSet};
use std::ffi::{OsStr, OsString};
use std::path::{Path, PathBuf};
use std::sync::Arc;

/// A model file to load.
#[derive(Clone, Debug, PartialEq)]
pub struct ModelRequest {
    pub path: PathBuf,
    pub companions: Vec<PathBuf>,
}

/// Names a loaded model. Several paths may lead to it, as after it was copied beside a lesson.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
struct ModelId(u64);

#[derive(Clone)]
enum Link {
    Loaded {
        id: ModelId,
        /// The materials and textures that the model at this path uses.
        other_files: Arc<[PathBuf]>,
    },
    /// Remembered, so that it is not tried again on every frame.
    Failed,
}

#[derive(Clone, Default)]
pub struct Library {
    meshes: FxHashMap<ModelId, Arc<Mesh>>,
    links: FxHashMap<OsString, Link>,
    /// Goes up whenever meshes come or go.
    pub revision: u64,
}

/// An object that can be drawn.
#[derive(Clone)]
pub struct Instance {
    pub object: usize,
    pub mesh: Arc<Mesh>,
    pub world_from_model: DMat4,
    pub tint: Option<Rgb>,
    /// Whether it lies just in front of another surface, and so takes the polygon offset.
    pub decal: bool,
    /// For a twin, how much it is enlarged about the centre of projection.
    pub twin_scale: Option<f64>,
}

impl Instance {
    pub fn world_corners(&self) -> [DVec3; 8] {
        self.mesh
            .bounds
            .corners()
            .map(|corner| self.world_from_model.transform_point3(corner))
    }
}

impl Library {
    pub fn insert(&mut self, path: &Path, mesh: Mesh, other_files: Vec<PathBuf>) {
        self.revision += 1;
        let id = ModelId(self.revision);
        self.meshes.insert(id, Arc::new(mesh));
        self.links.insert(
            path.into(),
            Link::Loaded {
                id,
                other_files: other_files.into(),
            },
        );
    }

    /// Makes a copy of a model's files lead to the mesh that is loaded already.
    pub fn link_copy(&mut self, original: &Path, copy: &Path, other_files: Vec<PathBuf>) {
        if let Some(&Link::Loaded { id, .. }) = self.links.get(original.as_os_str()) {
            self.links.insert(
                copy.into(),
                Link::Loaded {
                    id,
                    other_files: other_files.into(),
                },
            );
        }
    }

    /// Stops the file from being asked for again. A mesh that it gave earlier stays.
    pub fn give_up(&mut self, path: &Path) {
        self.links.entry(path.into()).or_insert(Link::Failed);
    }

    /// Frees all meshes but those of these files. Undo loads them again.
    pub fn keep_only(&mut self, files: &[ModelRequest]) {
        let used: FxHashSet<&OsStr> = files.iter().map(|file| file.path.as_os_str()).collect();
        self.links.retain(|path, _| used.contains(path.as_os_str()));
        let links = &self.links;
        let leads_to =
            |link: &Link, mesh: &ModelId| matches!(link, Link::Loaded { id, .. } if id == mesh);
        self.meshes
            .retain(|mesh, _| links.values().any(|link| leads_to(link, mesh)));
        self.revision += 1;
    }

    /// Lets a file that failed be tried again.
    pub fn forget_failure(&mut self, path: &Path) {
        if self.has_failed(path) {
            self.links.remove(path.as_os_str());
        }
    }

    pub fn has_tried(&self, path: &Path) -> bool {
        self.links.contains_key(path.as_os_str())
    }

    pub fn has_failed(&self, path: &Path) -> bool {
        matches!(self.links.get(path.as_os_str()), Some(Link::Failed))
    }

    /// The materials and textures of a model, if it is loaded.
    pub fn other_files(&self, path: &Path) -> Option<&[PathBuf]> {
        match self.links.get(path.as_os_str())? {
            Link::Loaded { other_files, .. } => Some(other_files),
            Link::Failed => None,
        }
    }

    pub fn mesh(&self, object: &Object) -> Option<Arc<Mesh>> {
        match &object.model {
            Source::Shape(shape) => Some(shape.mesh()),
            Source::File(path) => match self.links.get(path.as_os_str())? {
                Link::Loaded { id, .. } => self.meshes.get(id).cloned(),
                Link::Failed => None,
            },
        }
    }
}

/// A vertex near the top of the model as it stands, and within `bounds`, in model space.
pub(super) fn top_vertex(mesh: &Mesh, world_from_model: DMat4, bounds: Bounds) -> DVec3 {
    let upwards = world_from_model
        .transpose()
        .transform_vector3(glam::dvec3(0.2, 1.0, 0.25));
    let vertex = mesh.extreme_vertex(upwards.normalize_or(DVec3::Y).as_vec3());
    if vertex.distance(bounds.centre()) > 2.0 * bounds.radius() {
        bounds.centre()
    } else {
        vertex
    }
}

/// The model files that the scenes name, each once.
pub fn model_files<'a>(scenes: impl IntoIterator<Item = &'a Scene>) -> Vec<ModelRequest> {
    let mut seen = FxHashSet::default();
    let mut files = Vec::new();
    for object in scenes.into_iter().flat_map(|scene| &scene.objects) {
        if let Some(path) = object.path()
            && seen.insert(path.as_os_str())
        {
            files.push(ModelRequest {
                path: path.clone(),
                companions: object.companions.clone(),
            });
        }
    }
    files
}

impl Object {
    /// For a model file that has just been loaded.
    pub fn loaded(path: &Path, companions: &[PathBuf], library: &Library) -> Self {
        let object = Self::file(path, companions);
        Self {
            fit_bulk: library
                .mesh(&object)
                .is_some_and(|mesh| mesh.bulk.is_some()),
            ..object
        }
    }
}

impl Scene {
    pub fn instance(&self, index: usize, library: &Library) -> Option<Instance> {
        let object = self.objects.get(index)?;
        let mesh = library.mesh(object)?;
        let original = self
            .original_of(index)
            .map_or(object, |original| &self.objects[original]);
        let has_twin = self
            .twin_of(index)
            .is_some_and(|twin| self.objects[twin].visible);
        let mut instance = Instance {
            object: index,
            world_from_model: original.world_from_model(&mesh, self.gap),
            mesh,
            tint: object.tint(),
            decal: object.decal || has_twin,
            twin_scale: None,
        };
        if object.part == Part::Twin {
            self.push_behind(&mut instance, original);
        }
        Some(instance)
    }

    /// The visible objects, in draw order.
    pub fn instances(&self, library: &Library) -> Vec<Instance> {
        let visible = (0..self.objects.len()).filter(|&index| self.objects[index].visible);
        visible
            .filter_map(|index| self.instance(index, library))
            .collect()
    }

    /// M of the object that the probe is on; the identity if there is none.
    pub fn probe_matrix(&self, library: &Library) -> DMat4 {
        self.instance(self.probe.object, library)
            .map_or(DMat4::IDENTITY, |instance| instance.world_from_model)
    }

    /// Selects an object, and puts the probe on one of its top vertices.
    pub fn select(&mut self, object: usize, library: &Library) {
        let top = |instance: Instance| {
            top_vertex(
                &instance.mesh,
                instance.world_from_model,
                self.objects[object].fitted_bounds(&instance.mesh),
            )
        };
        self.probe = Probe {
            object,
            point: self.instance(object, library).map(top).unwrap_or_default(),
        };
    }

    /// A model takes its twin with it.
    pub fn remove(&mut self, object: usize, library: &Library) {
        if let Some(twin) = self.twin_of(object) {
            self.remove(twin, library);
            return self.remove(twin, library);
        }
        self.objects.remove(object);
        match self.probe.object.cmp(&object) {
            std::cmp::Ordering::Less => {}
            std::cmp::Ordering::Equal => self.select(object.saturating_sub(1), library),
            std::cmp::Ordering::Greater => self.probe.object -= 1,
        }
    }

    /// The world-space bounds of what the picture is about.
    pub fn subject(&self, library: &Library) -> Bounds {
        let instances = self.instances(library);
        let subjects = instances
            .iter()
            .filter(|instance| !self.objects[instance.object].is_backdrop());
        let bounds = Bounds::of(subjects.flat_map(Instance::world_corners));
        if bounds.radius().is_normal() {
            bounds
        } else {
            Bounds::of([DVec3::NEG_ONE, DVec3::ONE])
        }
    }
}

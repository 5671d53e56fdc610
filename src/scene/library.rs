//! The loaded meshes, and the objects of a scene joined with them.

use super::{Object, Probe, Scene, Source};
use crate::mesh::{Bounds, Mesh, Rgb};
use glam::{DMat4, DVec3};
use std::{collections::HashMap, path::PathBuf, sync::Arc};

/// A model file to load.
#[derive(Clone, Debug, PartialEq)]
pub struct Request {
    pub path: PathBuf,
    pub companions: Vec<PathBuf>,
}

#[derive(Clone, Default)]
pub struct Library {
    /// None for a file that failed, so that it is not tried again on every frame.
    meshes: HashMap<PathBuf, Option<Arc<Mesh>>>,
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
    pub decal: bool,
}

impl Instance {
    pub fn world_corners(&self) -> [DVec3; 8] {
        self.mesh.bounds.corners().map(|corner| self.world_from_model.transform_point3(corner))
    }
}

impl Library {
    pub fn insert(&mut self, path: PathBuf, mesh: Arc<Mesh>) {
        self.meshes.insert(path, Some(mesh));
        self.revision += 1;
    }

    /// Stops the file from being asked for again. A mesh that it gave earlier stays.
    pub fn give_up(&mut self, path: PathBuf) {
        self.meshes.entry(path).or_default();
    }

    /// Frees the meshes that none of the scenes uses. Undo loads them again.
    pub fn keep_only<'a>(&mut self, scenes: impl Iterator<Item = &'a Scene>) {
        let used: Vec<_> = scenes.flat_map(|scene| &scene.objects).map(|object| &object.model).collect();
        self.meshes.retain(|path, _| used.iter().any(|source| matches!(source, Source::File(file) if file == path)));
        self.revision += 1;
    }

    /// The files that the scenes name and that have not been tried.
    pub fn missing<'a>(&self, scenes: impl Iterator<Item = &'a Scene>) -> Vec<Request> {
        let mut requests: Vec<Request> = Vec::new();
        for object in scenes.flat_map(|scene| &scene.objects) {
            if let Source::File(path) = &object.model
                && !self.meshes.contains_key(path)
                && requests.iter().all(|request| request.path != *path)
            {
                requests.push(Request { path: path.clone(), companions: object.companions.clone() });
            }
        }
        requests
    }

    pub fn mesh(&self, object: &Object) -> Option<Arc<Mesh>> {
        match &object.model {
            Source::Shape(shape) => Some(shape.mesh()),
            Source::File(path) => self.meshes.get(path)?.clone(),
        }
    }
}

impl Scene {
    pub fn instance(&self, index: usize, library: &Library) -> Option<Instance> {
        let object = self.objects.get(index)?;
        let mesh = library.mesh(object)?;
        let world_from_model = object.world_from_model(mesh.bounds, self.gap);
        Some(Instance { object: index, mesh, world_from_model, tint: object.tint(), decal: object.decal })
    }

    /// The visible objects, in draw order.
    pub fn instances(&self, library: &Library) -> Vec<Instance> {
        let visible = (0..self.objects.len()).filter(|&index| self.objects[index].visible);
        visible.filter_map(|index| self.instance(index, library)).collect()
    }

    /// M of the object that the probe is on; the identity if there is none.
    pub fn probe_matrix(&self, library: &Library) -> DMat4 {
        self.instance(self.probe.object, library).map_or(DMat4::IDENTITY, |instance| instance.world_from_model)
    }

    /// Selects an object, and puts the probe on one of its top vertices.
    pub fn select(&mut self, object: usize, library: &Library) {
        let top = |instance: Instance| {
            let upwards = instance.world_from_model.transpose().transform_vector3(glam::dvec3(0.2, 1.0, 0.25));
            instance.mesh.extreme_vertex(upwards.normalize_or(DVec3::Y).as_vec3())
        };
        self.probe = Probe { object, point: self.instance(object, library).map(top).unwrap_or_default() };
    }

    /// Turns a flat model that the camera would see almost edge-on, so that it faces along +z.
    pub fn turn_if_flat(&mut self, index: usize, library: &Library) {
        let Some(bounds) = self.instance(index, library).map(|instance| instance.mesh.bounds) else { return };
        let (size, direction) = (bounds.max - bounds.min, self.camera.direction().abs());
        let thin = size.min_position();
        if size[thin] < 0.01 * size.max_element() && direction[thin] < 0.5 && direction.z > 0.5 {
            self.objects[index].rotate = if thin == 0 { DVec3::Y * -90.0 } else { DVec3::X * 90.0 };
        }
    }

    pub fn remove(&mut self, object: usize, library: &Library) {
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
        let subjects = instances.iter().filter(|instance| !self.objects[instance.object].is_backdrop());
        let bounds = Bounds::of(subjects.flat_map(Instance::world_corners));
        if bounds.radius().is_normal() { bounds } else { Bounds::of([DVec3::NEG_ONE, DVec3::ONE]) }
    }
}

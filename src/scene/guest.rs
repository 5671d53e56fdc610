//! A model that has been dropped into a lesson, and stands in for the wolf without becoming a part of the lesson.

use super::library::top_vertex;
use super::scenery::{foot_of, stand};
use super::{Object, Scene, Source};
use crate::mesh::{Mesh, shapes::Shape};
use glam::DVec3;
use std::sync::Arc;

#[derive(Clone)]
pub struct Guest {
    pub object: Object,
    mesh: Arc<Mesh>,
    probe: DVec3,
}

impl Guest {
    pub fn new(object: Object, mesh: Arc<Mesh>) -> Self {
        let probe = top_vertex(
            &mesh,
            object.world_from_model(&mesh, 0.0),
            object.fitted_bounds(&mesh),
        );
        Self {
            object,
            mesh,
            probe,
        }
    }

    /// Keeps the turn that it has been given in `scene`, for the steps to come.
    pub fn follow(&mut self, scene: &Scene) {
        let shown = scene
            .objects
            .iter()
            .find(|object| object.is_own_model() && object.model == self.object.model);
        if let Some(shown) = shown {
            self.object.rotate = shown.rotate;
            self.object.z_up = shown.z_up;
            self.object.companions.clone_from(&shown.companions);
        }
    }

    /// The scene with this model where the wolf stood, and as large.
    pub fn placed_in(&self, scene: &Scene) -> Scene {
        let mut scene = scene.clone();
        let wolf_mesh = Shape::Wolf.mesh();
        for index in scene.places_for_a_guest() {
            let wolf = &scene.objects[index];
            let radius = wolf_mesh.bounds.radius() * wolf.fit_factor(&wolf_mesh);
            let mut model = Object {
                fit: true,
                scale: wolf.scale * radius,
                visible: wolf.visible,
                ..self.object.clone()
            };
            stand(&mut model, &self.mesh, foot_of(wolf, &wolf_mesh));
            scene.objects[index] = model;
            if scene.probe.object == index {
                scene.probe.point = self.probe;
            }
        }
        scene
    }
}

impl Scene {
    /// The indices of the wolves that may be replaced.
    pub fn places_for_a_guest(&self) -> Vec<usize> {
        let is_free = |&index: &usize| {
            self.objects[index].model == Source::Shape(Shape::Wolf) && !self.show.keeps_wolf
        };
        (0..self.objects.len()).filter(is_free).collect()
    }
}

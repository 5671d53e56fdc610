//! All that the views of one frame are a function of, and the say that the open topic has in it.

use super::content::{Content, PlacedMesh};
use super::sketch::Sketch;
use crate::figure::{Palette, Theme};
use crate::raster::{Cut, Outside, Paint, PolygonOffset};
use crate::scene::{CameraSetup, Instance, Library, Scene};
use crate::theory::{Trace, transform};
use glam::{DMat4, UVec2};

/// The divide squeezes a decal's gap until it would fight for the observer sooner than for the camera.
const DECAL_OFFSET: PolygonOffset = PolygonOffset {
    steps: 12.0,
    slope: 0.0,
};

/// What a topic does to the pictures. Every method has a default that does nothing.
pub trait Staging: Sync {
    /// Whether the camera under study plays a part.
    fn uses_camera(&self) -> bool {
        true
    }

    fn counts_wrong_pixels(&self) -> bool {
        false
    }

    /// If so, the rasterizer scans even the hidden side of a dense mesh.
    fn counts_scanned_triangles(&self) -> bool {
        false
    }

    /// The index of the last step of its algorithm.
    fn last_step(&self, _scene: &Scene) -> usize {
        0
    }

    /// Objects to show in place of the scene's own.
    fn own_objects(&self, _scene: &Scene) -> Option<Vec<crate::scene::Object>> {
        None
    }

    /// Something to draw besides the objects.
    fn extra_instance(&self, _scene: &Scene) -> Option<Instance> {
        None
    }

    /// Whether the camera skips this object.
    fn culls(&self, _stage: &Stage, _instance: &Instance) -> bool {
        false
    }

    /// Is handed the World view's objects, before the frustum and the eye are added.
    fn add_to_world(&self, _stage: &Stage, _content: &mut Content) {}

    fn add_to_ndc(&self, _stage: &Stage, _display_from_ndc: DMat4, _sketch: &mut Sketch) {}
}

pub struct Stage {
    /// With the topic's own objects, if it has any.
    pub scene: Scene,
    pub topic: &'static dyn Staging,
    pub library: Library,
    pub instances: Vec<Instance>,
    pub setup: CameraSetup,
    pub theme: Theme,
    pub palette: &'static Palette,
    /// Pixels per unit of a guide line's width.
    pub line_scale: f32,
    /// A slide has no handles, and only the labels that its step has chosen.
    pub is_on_slide: bool,
    /// Whether a question holds back where the probe is in the camera's image.
    pub hides_probe_in_image: bool,
    /// In place of the theme's, behind an observer's view.
    pub background: Option<crate::mesh::Rgb>,
    /// The scene that a ghost shows.
    pub before: Option<Scene>,
}

impl Stage {
    /// `image` is the size of the camera's image.
    pub fn new(
        scene: &Scene,
        topic: &'static dyn Staging,
        library: &Library,
        image: UVec2,
        theme: Theme,
        line_scale: f32,
    ) -> Self {
        let mut scene = scene.clone();
        if let Some(objects) = topic.own_objects(&scene) {
            scene.objects = objects;
            scene.show.probe = false;
            scene.probe = crate::scene::Probe::ON_NOTHING;
        }
        let mut instances = scene.instances(library);
        instances.extend(topic.extra_instance(&scene));
        let setup = scene.setup(image);
        Self {
            scene,
            topic,
            library: library.clone(),
            instances,
            setup,
            theme,
            palette: theme.palette(),
            line_scale,
            is_on_slide: false,
            background: None,
            hides_probe_in_image: false,
            before: None,
        }
    }

    /// How far the topic's algorithm has run.
    pub fn step(&self) -> usize {
        self.scene.labs.step.min(self.topic.last_step(&self.scene))
    }

    pub fn probe_trace(&self) -> Trace {
        self.setup.pipeline.trace(
            self.scene.probe_matrix(&self.library),
            self.scene.probe.point,
        )
    }

    pub fn counts_wrong_pixels(&self) -> bool {
        self.scene.show.wrong_pixels || self.topic.counts_wrong_pixels()
    }

    /// Seen from behind, a twin would paint its model over. Observers see it only once the gap can be seen too.
    pub fn is_hidden_twin(&self, object: usize) -> bool {
        self.scene.original_of(object).is_some()
            && self.scene.gap.abs() < 0.005 * self.scene.camera.distance()
    }

    /// Whether the objects would be hard to see against a dark background.
    pub fn is_all_dark(&self) -> bool {
        let is_dark = |instance: &Instance| instance.tint.is_none() && instance.mesh.is_dark();
        !self.instances.is_empty() && self.instances.iter().all(is_dark)
    }

    /// An object for an observer, lit as in the world, with the camera's frustum acting on it.
    pub fn placed(
        &self,
        instance: &Instance,
        display_from_world: DMat4,
        outside: Option<Outside>,
    ) -> PlacedMesh {
        let pipeline = &self.setup.pipeline;
        let clip_from_model = pipeline.clip_from_world() * instance.world_from_model;
        let range = pipeline.convention.depth_range;
        let display_from_model = display_from_world * instance.world_from_model;
        PlacedMesh {
            cut: outside.map(|outside| Cut {
                clip_from_model,
                range,
                sides: true,
                outside,
            }),
            offset: if instance.decal && self.scene.gap > 0.0 {
                DECAL_OFFSET
            } else {
                PolygonOffset::default()
            },
            tag: instance.object,
            normal_matrix: transform::normal_matrix(instance.world_from_model),
            ..PlacedMesh::new(
                instance.mesh.clone(),
                display_from_model,
                Paint::Lit(instance.tint),
            )
        }
    }
}

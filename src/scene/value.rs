//! The [`Scene`]: one plain value of which the screen is a function.

use super::control::{Control, Sweep};
use super::drawing::{Cure, Drawing};
use super::show::{Observers, Show, TopicId};
use super::{difference, labs::Labs, object::Object, village};
use crate::mesh::shapes::WOLFS_EAR;
use crate::theory::{Camera, Convention, DepthBuffer, Mistake, Projection, Viewport};
use glam::DVec3;
use serde::{Deserialize, Serialize};

/// The default is the opening scene. Files store only what differs from it, so the defaults are part of the format.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub struct Scene {
    /// How far each decal stands in front of the surface that it is on.
    pub gap: f64,
    pub mistake: Mistake,
    pub cure: Cure,
    pub camera: Camera,
    pub projection: Projection,
    pub convention: Convention,
    pub image: super::image::ImageSize,
    pub viewport: Viewport,
    pub depth: DepthBuffer,
    pub drawing: Drawing,
    pub probe: Probe,
    pub observers: Observers,
    pub show: Show,
    pub labs: Labs,
    pub sweeps: Vec<Sweep>,
    /// In draw order.
    pub objects: Vec<Object>,
}

/// The point being followed. The object that it is on is the selected one.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub struct Probe {
    /// An index into the objects.
    pub object: usize,
    /// In that object's model space.
    pub point: DVec3,
}

impl Probe {
    pub const ON_NOTHING: Self = Self {
        object: usize::MAX,
        point: DVec3::ZERO,
    };
}

impl Default for Probe {
    fn default() -> Self {
        Self {
            object: village::WOLF,
            point: WOLFS_EAR,
        }
    }
}

impl Default for Scene {
    fn default() -> Self {
        Self {
            gap: 0.00025,
            mistake: Mistake::None,
            cure: Cure::default(),
            camera: Camera::default(),
            projection: Projection::default(),
            convention: Convention::default(),
            image: super::image::ImageSize::default(),
            viewport: Viewport::default(),
            depth: DepthBuffer::default(),
            drawing: Drawing::default(),
            probe: Probe::default(),
            observers: Observers::default(),
            show: Show::default(),
            labs: Labs::default(),
            sweeps: Vec::new(),
            objects: village::village(),
        }
    }
}

impl Scene {
    /// Unlike `==`, this holds that NaN stays the same.
    pub fn is_same_as(&self, other: &Self) -> bool {
        #[expect(
            clippy::eq_op,
            reason = "only a scene that holds a NaN differs from itself"
        )]
        let holds_nan = |scene: &Self| scene != scene;
        let as_values = || {
            toml::Value::try_from(self)
                .ok()
                .zip(toml::Value::try_from(other).ok())
        };
        self == other
            || holds_nan(self) && as_values().is_some_and(|(a, b)| difference::is_identical(&a, &b))
    }

    pub fn selected(&self) -> Option<&Object> {
        self.objects.get(self.probe.object)
    }

    pub fn selected_mut(&mut self) -> Option<&mut Object> {
        self.objects.get_mut(self.probe.object)
    }

    /// Opens a topic with its own views, at its first step.
    pub fn open_topic(&mut self, topic: TopicId) {
        self.show.topic = topic;
        self.show.views.clear();
        self.labs.step = 0;
        self.sweeps.retain(|sweep| sweep.control != Control::Step);
    }
}

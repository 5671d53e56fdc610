//! The kinds of picture that a view can show.

use super::{content::Content, stage::Stage};
use crate::mesh::Picture;
use crate::scene::{Observers, Orbit, Scene, ViewId};
use glam::UVec2;

/// The camera's image with something changed.
#[derive(Clone, Copy)]
pub struct CameraVariant {
    pub scene: fn(&Stage) -> Scene,
    pub perspective_correct: bool,
}

impl CameraVariant {
    pub const UNCHANGED: Self = Self {
        scene: |stage| stage.scene.clone(),
        perspective_correct: true,
    };
}

#[derive(Clone, Copy)]
pub enum PictureKind {
    /// The exact output of the pipeline under study.
    Camera(CameraVariant),
    /// The camera's depth buffer, in grey.
    Depth,
    /// A look from outside. `content` is handed the camera's image, to show it if it likes.
    Observed {
        content: fn(&Stage, &Picture) -> Content,
        orbit: fn(&mut Observers) -> &mut Orbit,
    },
}

impl PictureKind {
    pub fn orbit_in(self, mut observers: Observers) -> Option<Orbit> {
        match self {
            Self::Observed { orbit, .. } => Some(*orbit(&mut observers)),
            Self::Camera(_) | Self::Depth => None,
        }
    }
}

#[derive(Clone, Copy)]
pub struct PictureRequest {
    pub id: ViewId,
    pub kind: PictureKind,
    /// On the screen. The camera's image is drawn at its own size, and scaled to this.
    pub size: UVec2,
}

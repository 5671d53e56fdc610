//! How a view is described, and the views that belong to no one topic.

use crate::figure::Canvas;
use crate::scene::{DepthImage, Scene, ViewId};
use crate::views::{CameraVariant, PictureKind, Placement, Stage, Views, ndc, world};
use crate::widgets::SceneEditor;
use egui::{Rect, Ui};
use glam::DVec2;

#[derive(Clone, Copy)]
pub enum ViewBody {
    /// The rasterizer draws it.
    Picture(PictureKind),
    /// A figure alone. `interact` takes the mouse in the view's rectangle, before anything is drawn.
    Flat {
        figure: fn(&Stage, &Views, &mut Canvas),
        interact: fn(&mut SceneEditor, &Ui, &Views, Rect),
    },
}

/// A place in the camera's image that a view chooses, in place of the probe.
#[derive(Clone, Copy)]
pub struct CameraCursor {
    /// A click has come at these fractions of the image.
    pub click: fn(&mut Scene, DVec2),
    pub mark: fn(&Stage, &Placement, &mut Canvas),
}

#[derive(Clone, Copy)]
pub struct TopicView {
    pub id: ViewId,
    pub label: &'static str,
    pub body: ViewBody,
    /// What stands in its corner, if that is more than the label.
    pub title: Option<fn(&Stage, &Views) -> String>,
    /// What the Camera view is called beside this one.
    pub camera_title: Option<&'static str>,
    pub camera_cursor: Option<CameraCursor>,
}

impl TopicView {
    pub const fn new(id: ViewId, label: &'static str, body: ViewBody) -> Self {
        Self {
            id,
            label,
            body,
            title: None,
            camera_title: None,
            camera_cursor: None,
        }
    }

    pub fn picture_kind(&self) -> Option<PictureKind> {
        match self.body {
            ViewBody::Picture(kind) => Some(kind),
            ViewBody::Flat { .. } => None,
        }
    }

    /// Whether it shows the camera's image or a variant of it, and so has that image's size.
    pub fn is_camera_image(&self) -> bool {
        matches!(
            self.picture_kind(),
            Some(PictureKind::Camera(_) | PictureKind::Depth)
        )
    }

    pub fn is_observed(&self) -> bool {
        matches!(self.picture_kind(), Some(PictureKind::Observed { .. }))
    }
}

pub static SHARED_VIEWS: [TopicView; 5] = [
    TopicView::new(
        ViewId::World,
        "World",
        ViewBody::Picture(PictureKind::Observed {
            content: world::content,
            orbit: |observers| &mut observers.world,
        }),
    ),
    TopicView::new(
        ViewId::Camera,
        "Camera",
        ViewBody::Picture(PictureKind::Camera(CameraVariant::UNCHANGED)),
    ),
    TopicView::new(
        ViewId::Ndc,
        "NDC",
        ViewBody::Picture(PictureKind::Observed {
            content: |stage, _| ndc::content(stage),
            orbit: |observers| &mut observers.ndc,
        }),
    ),
    TopicView {
        title: Some(depth_title),
        ..TopicView::new(
            ViewId::Depth,
            "Depth buffer",
            ViewBody::Picture(PictureKind::Depth),
        )
    },
    // Empty, for a slide's annotations.
    TopicView::new(
        ViewId::Board,
        "Board",
        ViewBody::Flat {
            figure: |_, _, _| {},
            interact: |_, _, _, _| {},
        },
    ),
];

fn depth_title(stage: &Stage, _: &Views) -> String {
    match stage.scene.show.depth_image {
        DepthImage::Raw => "Depth buffer".to_owned(),
        DepthImage::Linear => "Depth buffer, linearised".to_owned(),
    }
}

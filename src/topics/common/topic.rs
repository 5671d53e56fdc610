//! The trait behind which a topic keeps all that is its own.

use super::{results::Results, view::TopicView};
use crate::scene::{Scene, TopicId, ViewId};
use crate::views::{Stage, Staging, Views};
use crate::widgets::Page;
use glam::DVec3;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Tab {
    Projection,
    Pipeline,
    Matrix,
    Depth,
    Clipping,
    Raster,
}

impl Tab {
    pub fn label(self) -> &'static str {
        match self {
            Self::Projection => "Projection",
            Self::Pipeline => "Pipeline",
            Self::Matrix => "Matrix",
            Self::Depth => "Depth",
            Self::Clipping => "Clipping",
            Self::Raster => "Raster",
        }
    }
}

pub struct About {
    pub id: TopicId,
    pub tab: Tab,
    pub label: &'static str,
    pub tip: &'static str,
    /// Those that it opens with.
    pub views: &'static [ViewId],
}

pub const THREE_VIEWS: &[ViewId] = &[ViewId::World, ViewId::Camera, ViewId::Ndc];

/// The room that a page wants: a fraction of the window, within limits in points.
#[derive(Clone, Copy)]
pub struct PageHeight {
    pub fraction: f32,
    pub min: f32,
    pub max: f32,
}

impl PageHeight {
    pub const SMALL: Self = Self {
        fraction: 0.25,
        min: 185.0,
        max: 225.0,
    };
    pub const MEDIUM: Self = Self {
        fraction: 0.3,
        min: 225.0,
        max: 270.0,
    };
    pub const LARGE: Self = Self {
        fraction: 0.4,
        min: 280.0,
        max: 340.0,
    };
}

/// [`Staging`] is the other half: what it does to the pictures, and how it steps.
pub trait Topic: Staging {
    fn about(&self) -> About;

    /// Its controls and its numbers, under the views.
    fn page(&self, page: &mut Page);

    /// What it has worked out, by name.
    fn results(&self, stage: &Stage, views: &Views) -> Results;

    /// Those that a slide's card can show.
    fn plots(&self, _stage: &Stage, _views: &Views) -> Vec<crate::figure::plot::Plot> {
        Vec::new()
    }

    /// Whether its page should open for this text, which was pasted outside any field.
    fn takes_pasted(&self, _text: &str) -> bool {
        false
    }

    /// The views that it brings along.
    fn own_views(&self) -> &'static [TopicView] {
        &[]
    }

    fn page_height(&self, _scene: &Scene) -> PageHeight {
        PageHeight::SMALL
    }

    /// The fraction of the width that the first of two views gets.
    fn first_view_width(&self) -> f32 {
        0.5
    }

    /// Whether its page shows the rasterizer's switches, so that the Camera view's title need not.
    fn shows_drawing_switches(&self) -> bool {
        false
    }

    /// A click has met this triangle, in world space. Returns whether it was taken; if not, the probe goes there.
    fn take_picked_triangle(&self, _scene: &mut Scene, _corners: [DVec3; 3]) -> bool {
        false
    }

    /// Models have just been loaded. Returns whether it shows them; if not, the first topic opens.
    fn take_models(&self, _scene: &mut Scene) -> bool {
        self.uses_camera()
    }
}

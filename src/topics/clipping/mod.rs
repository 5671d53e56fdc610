//! One triangle, cut against the six planes in clip space.

mod algorithm;
mod clip_space;
mod figure;
mod page;
use crate::scene::{Instance, Scene, TopicId};
use crate::theory::Plane;
use crate::topics::common::results::Results;
use crate::topics::common::topic::{About, PageHeight, THREE_VIEWS, Tab, Topic};
use crate::topics::common::view::{TopicView, ViewBody};
use crate::views::{Content, Sketch, Stage, Staging, Views};
use crate::widgets::Page;
use glam::{DMat4, DVec3};

pub struct ClippingTopic;

const CLIP_SPACE: crate::views::PictureKind = crate::views::PictureKind::Observed {
    content: |stage, _| clip_space::content(stage),
    orbit: |observers| &mut observers.clip_space,
};
static VIEWS: [TopicView; 1] = [TopicView::new(
    crate::scene::ViewId::ClipSpace,
    "Clip space",
    ViewBody::Picture(CLIP_SPACE),
)];

impl Staging for ClippingTopic {
    /// A step for each plane, and one to cut what is left into triangles.
    fn last_step(&self, _: &Scene) -> usize {
        Plane::ALL.len() + 1
    }

    fn extra_instance(&self, scene: &Scene) -> Option<Instance> {
        figure::own_triangle(scene)
    }

    fn add_to_world(&self, stage: &Stage, content: &mut Content) {
        figure::show_in_world(stage, &mut content.sketch);
    }

    fn add_to_ndc(&self, stage: &Stage, display_from_ndc: DMat4, sketch: &mut Sketch) {
        figure::show_in_ndc(stage, display_from_ndc, sketch);
    }
}

impl Topic for ClippingTopic {
    fn about(&self) -> About {
        let tip = "One triangle cut against the six planes";
        About {
            id: TopicId::Clipping,
            tab: Tab::Clipping,
            label: "In 3D",
            tip,
            views: THREE_VIEWS,
        }
    }

    fn page(&self, page: &mut Page) {
        page::show(page);
    }

    fn results(&self, stage: &Stage, _: &Views) -> Results {
        let progress = algorithm::ClipProgress::of(stage);
        let corners = progress.polygon().len();
        Results::default()
            .with("planes_done", progress.planes_done)
            .with_vector("A", &progress.corners[0].to_array())
            .with_vector("B", &progress.corners[1].to_array())
            .with_vector("C", &progress.corners[2].to_array())
            .with("corners", corners)
            .with("triangles", corners.saturating_sub(2))
    }

    fn own_views(&self) -> &'static [TopicView] {
        &VIEWS
    }

    fn page_height(&self, _: &Scene) -> PageHeight {
        PageHeight::MEDIUM
    }

    fn take_picked_triangle(&self, scene: &mut Scene, corners: [DVec3; 3]) -> bool {
        scene.labs.triangle = corners;
        scene.labs.picked = true;
        true
    }
}

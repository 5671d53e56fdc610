//! The similar triangles behind the divide.

mod figure;
mod page;
use crate::scene::{TopicId, ViewId};
use crate::topics::common::results::Results;
use crate::topics::common::topic::{About, Tab, Topic};
use crate::topics::common::view::{TopicView, ViewBody};
use crate::views::{Stage, Staging, Views};
use crate::widgets::Page;

pub struct TrianglesTopic;

const SIDE_VIEW: ViewBody = ViewBody::Flat {
    figure: figure::draw,
    interact: |_, _, _, _| {},
};
static VIEWS: [TopicView; 1] = [TopicView::new(ViewId::Side, "Side view", SIDE_VIEW)];

impl Staging for TrianglesTopic {}

impl Topic for TrianglesTopic {
    fn about(&self) -> About {
        let tip = "The similar triangles behind the divide";
        let views = &[ViewId::Side, ViewId::Camera, ViewId::World];
        About {
            id: TopicId::Triangles,
            tab: Tab::Matrix,
            label: "Triangles",
            tip,
            views,
        }
    }

    fn page(&self, page: &mut Page) {
        page::show(page);
    }

    fn results(&self, stage: &Stage, _: &Views) -> Results {
        let trace = stage.probe_trace();
        let [near, _] = stage.scene.near_and_far(&stage.setup);
        let image = trace.projected.map(|projected| {
            stage
                .setup
                .pipeline
                .unproject(projected.ndc.truncate(), near)
        });
        Results::of_probe(&trace)
            .with("near", near)
            .with_some("image_y", image.map(|image| image.y))
    }

    fn own_views(&self) -> &'static [TopicView] {
        &VIEWS
    }
}

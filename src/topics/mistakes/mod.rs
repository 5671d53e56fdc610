//! The classic mistakes, really made. They act on the matrices, so their mathematics is in `theory`.

mod page;
use crate::scene::{Scene, TopicId, ViewId};
use crate::topics::common::results::Results;
use crate::topics::common::topic::{About, PageHeight, Tab, Topic};
use crate::views::{Stage, Staging, Views};
use crate::widgets::Page;

pub struct MistakesTopic;

impl Staging for MistakesTopic {}

impl Topic for MistakesTopic {
    fn about(&self) -> About {
        let views = &[ViewId::World, ViewId::Camera];
        About {
            id: TopicId::Mistakes,
            tab: Tab::Matrix,
            label: "Mistakes",
            tip: "The classic mistakes, really made",
            views,
        }
    }

    fn page(&self, page: &mut Page) {
        page::show(page);
    }

    /// Near and far are those that the mistaken matrix really has.
    fn results(&self, stage: &Stage, _: &Views) -> Results {
        let [near, far] = stage.scene.near_and_far(&stage.setup);
        Results::of_probe(&stage.probe_trace())
            .with("near", near)
            .with("far", far)
    }

    fn page_height(&self, _: &Scene) -> PageHeight {
        PageHeight::MEDIUM
    }
}

//! The first screen: the probe from view space to its pixel.

mod page;
use crate::scene::{Scene, TopicId};
use crate::topics::common::results::Results;
use crate::topics::common::topic::{About, PageHeight, THREE_VIEWS, Tab, Topic};
use crate::views::{Stage, Staging, Views};
use crate::widgets::Page;

pub struct ProjectionTopic;

impl Staging for ProjectionTopic {}

impl Topic for ProjectionTopic {
    fn about(&self) -> About {
        let tip = "The probe from view space to its pixel";
        About {
            id: TopicId::Projection,
            tab: Tab::Projection,
            label: "Projection",
            tip,
            views: THREE_VIEWS,
        }
    }

    fn page(&self, page: &mut Page) {
        page::show(page);
    }

    fn results(&self, stage: &Stage, _: &Views) -> Results {
        Results::of_probe(&stage.probe_trace())
    }

    fn page_height(&self, _: &Scene) -> PageHeight {
        PageHeight {
            fraction: 0.27,
            min: 180.0,
            max: 235.0,
        }
    }
}

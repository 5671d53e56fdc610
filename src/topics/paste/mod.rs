//! Paste a matrix, learn what it is, and see its frustum.

mod page;
use crate::scene::{Scene, TopicId};
use crate::theory::exchange::decode;
use crate::topics::common::results::Results;
use crate::topics::common::topic::{About, PageHeight, THREE_VIEWS, Tab, Topic};
use crate::views::{Stage, Staging, Views};
use crate::widgets::Page;

pub struct PasteTopic;

impl Staging for PasteTopic {}

impl Topic for PasteTopic {
    fn about(&self) -> About {
        let tip = "Paste a matrix and learn what it is";
        About {
            id: TopicId::Paste,
            tab: Tab::Matrix,
            label: "Paste",
            tip,
            views: THREE_VIEWS,
        }
    }

    fn page(&self, page: &mut Page) {
        page::show(page);
    }

    /// Near and far are those of the likeliest reading.
    fn results(&self, stage: &Stage, _: &Views) -> Results {
        let readings = decode(&stage.scene.labs.pasted)
            .map(|decoded| decoded.readings)
            .unwrap_or_default();
        Results::default()
            .with("readings", readings.len())
            .with_some("near", readings.first().map(|reading| reading.near))
            .with_some(
                "far",
                readings
                    .first()
                    .map(|reading| reading.far.unwrap_or(f64::INFINITY)),
            )
    }

    fn page_height(&self, _: &Scene) -> PageHeight {
        PageHeight::MEDIUM
    }
}

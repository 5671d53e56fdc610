//! Depth precision: where z-fighting will happen, and how much.

mod depth_axis;
mod figure;
mod page;
mod prediction;
mod seen_surface;
mod staircases;
#[cfg(test)]
mod tests;

use crate::scene::{Scene, TopicId, ViewId};
use crate::topics::common::results::Results;
use crate::topics::common::topic::{About, PageHeight, Tab, Topic};
use crate::topics::common::view::{TopicView, ViewBody};
use crate::views::{Stage, Staging, Views};
use crate::widgets::Page;
use prediction::Prediction;

pub struct PrecisionTopic;

static VIEWS: [TopicView; 2] = [
    TopicView::new(
        ViewId::Staircases,
        "Staircases",
        ViewBody::Flat {
            figure: staircases::draw,
            interact: |_, _, _, _| {},
        },
    ),
    TopicView::new(
        ViewId::DepthAxis,
        "Where the values lie",
        ViewBody::Flat {
            figure: depth_axis::draw,
            interact: |_, _, _, _| {},
        },
    ),
];

impl Staging for PrecisionTopic {
    fn counts_wrong_pixels(&self) -> bool {
        true
    }
}

impl Topic for PrecisionTopic {
    fn about(&self) -> About {
        let tip = "Where z-fighting will happen, and how much";
        About {
            id: TopicId::Depth,
            tab: Tab::Depth,
            label: "Precision",
            tip,
            views: &[ViewId::World, ViewId::Camera],
        }
    }

    fn page(&self, page: &mut Page) {
        page::show(page);
    }

    fn results(&self, stage: &Stage, views: &Views) -> Results {
        let results = Results::default().with("wrong_pixels", views.audit(ViewId::Camera).wrong);
        let Some(prediction) = Prediction::of(stage, views) else {
            return results;
        };
        results
            .with("distance", prediction.distance)
            .with("depth_step", prediction.step)
            .with_some("gap", prediction.gap)
            .with_some("fighting_share", prediction.share())
    }

    fn plots(&self, stage: &Stage, views: &Views) -> Vec<crate::figure::plot::Plot> {
        let gap = Prediction::of(stage, views)
            .and_then(|prediction| prediction.gap)
            .filter(|gap| *gap > 0.0);
        figure::plots(stage, gap, |_| false)
            .into_iter()
            .flatten()
            .collect()
    }

    fn own_views(&self) -> &'static [TopicView] {
        &VIEWS
    }

    fn page_height(&self, _: &Scene) -> PageHeight {
        PageHeight::LARGE
    }
}

//! The midpoint line algorithm.

mod algorithm;
mod figure;
mod page;
#[cfg(test)]
mod tests;

use crate::scene::{Scene, TopicId, ViewId};
use crate::topics::common::results::Results;
use crate::topics::common::topic::{About, Tab, Topic};
use crate::topics::common::view::{TopicView, ViewBody};
use crate::views::{Stage, Staging, Views};
use crate::widgets::Page;
use algorithm::midpoint_line;

pub struct MidpointLineTopic;

const DIAGRAM: ViewBody = ViewBody::Flat {
    figure: figure::draw,
    interact: page::drag,
};
static VIEWS: [TopicView; 1] = [TopicView::new(
    ViewId::MidpointLine,
    "Midpoint line",
    DIAGRAM,
)];

impl Staging for MidpointLineTopic {
    fn uses_camera(&self) -> bool {
        false
    }

    fn last_step(&self, scene: &Scene) -> usize {
        midpoint_line(scene.labs.on_diagram().ends).len() - 1
    }
}

impl Topic for MidpointLineTopic {
    fn about(&self) -> About {
        let tip = "The midpoint line algorithm";
        About {
            id: TopicId::MidpointLine,
            tab: Tab::Raster,
            label: "Line",
            tip,
            views: &[ViewId::MidpointLine],
        }
    }

    fn page(&self, page: &mut Page) {
        page::show(page);
    }

    fn results(&self, stage: &Stage, _: &Views) -> Results {
        let steps = midpoint_line(stage.scene.labs.on_diagram().ends);
        let step = steps[stage.step()];
        Results::default()
            .with("pixels", steps.len())
            .with("d", step.d)
            .with_vector("pixel", &step.pixel.as_dvec2().to_array())
    }

    fn own_views(&self) -> &'static [TopicView] {
        &VIEWS
    }
}

//! Cohen–Sutherland line clipping. Polygon clipping uses it too, so the algorithm is in `theory::textbook`.

mod figure;
mod page;
use crate::scene::{Scene, TopicId, ViewId};
use crate::theory::textbook::{LineAction, cohen_sutherland};
use crate::topics::common::results::Results;
use crate::topics::common::topic::{About, Tab, Topic};
use crate::topics::common::view::{TopicView, ViewBody};
use crate::views::{Stage, Staging, Views};
use crate::widgets::Page;

pub struct LineClippingTopic;

const DIAGRAM: ViewBody = ViewBody::Flat {
    figure: figure::draw,
    interact: page::drag,
};
static VIEWS: [TopicView; 1] = [TopicView::new(
    ViewId::LineClipping,
    "Cohen–Sutherland",
    DIAGRAM,
)];

impl Staging for LineClippingTopic {
    fn uses_camera(&self) -> bool {
        false
    }

    fn last_step(&self, scene: &Scene) -> usize {
        let labs = scene.labs.on_diagram();
        cohen_sutherland(labs.line, labs.window).len() - 1
    }
}

impl Topic for LineClippingTopic {
    fn about(&self) -> About {
        let tip = "Cohen–Sutherland line clipping";
        About {
            id: TopicId::LineClipping,
            tab: Tab::Clipping,
            label: "Line",
            tip,
            views: &[ViewId::LineClipping],
        }
    }

    fn page(&self, page: &mut Page) {
        page::show(page);
    }

    fn results(&self, stage: &Stage, _: &Views) -> Results {
        let labs = stage.scene.labs.on_diagram();
        let step = cohen_sutherland(labs.line, labs.window)[stage.step()];
        Results::default()
            .with_vector("a", &step.line[0].to_array())
            .with_vector("b", &step.line[1].to_array())
            .with("outcode_a", usize::from(step.codes[0].0))
            .with("outcode_b", usize::from(step.codes[1].0))
            .with("accepted", step.action == LineAction::Accept)
            .with("rejected", step.action == LineAction::Reject)
    }

    fn own_views(&self) -> &'static [TopicView] {
        &VIEWS
    }
}

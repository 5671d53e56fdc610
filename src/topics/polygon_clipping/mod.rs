//! Sutherland–Hodgman polygon clipping. Clipping in 3D uses it too, so the algorithm is in `theory::textbook`.

mod figure;
mod page;
use crate::scene::{Scene, TopicId, ViewId};
use crate::theory::textbook::clip_to_window;
use crate::topics::common::results::Results;
use crate::topics::common::topic::{About, Tab, Topic};
use crate::topics::common::view::{TopicView, ViewBody};
use crate::views::{Stage, Staging, Views};
use crate::widgets::Page;

pub struct PolygonClippingTopic;

const DIAGRAM: ViewBody = ViewBody::Flat {
    figure: figure::draw,
    interact: page::drag,
};
static VIEWS: [TopicView; 1] = [TopicView::new(
    ViewId::PolygonClipping,
    "Sutherland–Hodgman",
    DIAGRAM,
)];

impl Staging for PolygonClippingTopic {
    fn uses_camera(&self) -> bool {
        false
    }

    fn last_step(&self, scene: &Scene) -> usize {
        let labs = scene.labs.on_diagram();
        clip_to_window(&labs.polygon, labs.window).steps.len()
    }
}

impl Topic for PolygonClippingTopic {
    fn about(&self) -> About {
        let tip = "Sutherland–Hodgman polygon clipping";
        About {
            id: TopicId::PolygonClipping,
            tab: Tab::Clipping,
            label: "Polygon",
            tip,
            views: &[ViewId::PolygonClipping],
        }
    }

    fn page(&self, page: &mut Page) {
        page::show(page);
    }

    fn results(&self, stage: &Stage, _: &Views) -> Results {
        let labs = stage.scene.labs.on_diagram();
        let clipped = clip_to_window(&labs.polygon, labs.window);
        Results::default()
            .with("corners_before", labs.polygon.len())
            .with("corners_after", clipped.result().len())
            .with_some(
                "emitted",
                clipped.steps.get(labs.step).map(|step| step.output.len()),
            )
    }

    fn own_views(&self) -> &'static [TopicView] {
        &VIEWS
    }
}

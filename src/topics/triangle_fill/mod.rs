//! Pixel centres and the top-left rule.

pub(super) mod algorithm;
mod edge_functions;
mod figure;
mod page;

use crate::scene::{Labs, Scene, TopicId, ViewId};
use crate::topics::common::results::Results;
use crate::topics::common::topic::{About, Tab, Topic};
use crate::topics::common::view::{TopicView, ViewBody};
use crate::views::{Stage, Staging, Views};
use crate::widgets::Page;
use algorithm::Coverage;

pub struct TriangleFillTopic;

const DIAGRAM: ViewBody = ViewBody::Flat {
    figure: figure::draw,
    interact: page::drag,
};
static VIEWS: [TopicView; 2] = [
    TopicView::new(
        ViewId::EdgeFunctions,
        "Edge functions",
        ViewBody::Flat {
            figure: edge_functions::draw,
            interact: page::drag_sample,
        },
    ),
    TopicView::new(ViewId::TriangleFill, "Top-left rule", DIAGRAM),
];

impl Staging for TriangleFillTopic {
    fn uses_camera(&self) -> bool {
        false
    }

    fn last_step(&self, _: &Scene) -> usize {
        Labs::GRID.y as usize
    }
}

impl Topic for TriangleFillTopic {
    fn about(&self) -> About {
        let tip = "Pixel centres and the top-left rule";
        About {
            id: TopicId::TriangleFill,
            tab: Tab::Raster,
            label: "Triangle",
            tip,
            views: &[ViewId::TriangleFill],
        }
    }

    fn page(&self, page: &mut Page) {
        page::show(page);
    }

    /// Pixel centres so far, of both triangles together.
    fn results(&self, stage: &Stage, _: &Views) -> Results {
        let count = |kind| page::counts(stage, kind).into_iter().sum::<usize>();
        let labs = stage.scene.labs.on_diagram();
        let edges = edge_functions::edge_functions(labs.triangles()[0], labs.sample);
        Results::default()
            .with_vector("sample", &labs.sample.to_array())
            .with("ea", edges.x)
            .with("eb", edges.y)
            .with("ec", edges.z)
            .with("inside", count(Coverage::Inside))
            .with("kept_on_edge", count(Coverage::OnOwnEdge))
            .with("left_out_on_edge", count(Coverage::OnOtherEdge))
    }

    fn own_views(&self) -> &'static [TopicView] {
        &VIEWS
    }
}

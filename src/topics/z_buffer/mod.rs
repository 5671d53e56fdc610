//! The z-buffer algorithm, played triangle by triangle.

mod cycle;
mod page;

use crate::scene::{TopicId, ViewId};
use crate::topics::common::results::Results;
use crate::topics::common::topic::{About, Tab, Topic};
use crate::views::camera::DrawnTriangles;
use crate::views::{Stage, Staging, Views};
use crate::widgets::Page;

pub struct ZBufferTopic;

impl Staging for ZBufferTopic {
    fn own_objects(&self, scene: &crate::scene::Scene) -> Option<Vec<crate::scene::Object>> {
        scene.labs.cycle.then(|| cycle::bars(scene))
    }

    fn counts_wrong_pixels(&self) -> bool {
        true
    }
}

impl Topic for ZBufferTopic {
    fn about(&self) -> About {
        let tip = "Play the algorithm triangle by triangle";
        About {
            id: TopicId::ZBuffer,
            tab: Tab::Depth,
            label: "Z-buffer",
            tip,
            views: &[ViewId::Camera, ViewId::Depth],
        }
    }

    fn page(&self, page: &mut Page) {
        page::show(page);
    }

    fn results(&self, stage: &Stage, views: &Views) -> Results {
        let DrawnTriangles { drawn, total } = DrawnTriangles::of(&stage.scene, &stage.instances);
        let wrong = views.audit(ViewId::Camera).wrong;
        Results::default()
            .with("drawn", drawn)
            .with("triangles", total)
            .with("wrong_pixels", wrong)
    }

    fn shows_drawing_switches(&self) -> bool {
        true
    }
}

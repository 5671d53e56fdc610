//! Frustum culling: whole objects are skipped by the planes of their MVP.

mod algorithm;
mod fates;
mod figure;
mod page;
#[cfg(test)]
mod tests;
mod timing;

use crate::scene::{Instance, Object, Scene, TopicId, ViewId};
use crate::topics::common::results::Results;
use crate::topics::common::topic::{About, PageHeight, Tab, Topic};
use crate::views::{Content, Stage, Staging, Views};
use crate::widgets::Page;
use fates::Fate;

pub struct CullingTopic;

impl Staging for CullingTopic {
    fn own_objects(&self, scene: &Scene) -> Option<Vec<Object>> {
        Some(figure::field(scene.camera.target.with_y(0.0).round()))
    }

    fn counts_scanned_triangles(&self) -> bool {
        true
    }

    fn culls(&self, stage: &Stage, instance: &Instance) -> bool {
        stage.scene.drawing.frustum_culling && fates::is_culled(stage, instance)
    }

    fn add_to_world(&self, stage: &Stage, content: &mut Content) {
        figure::show_in_world(stage, content);
    }
}

impl Topic for CullingTopic {
    fn about(&self) -> About {
        let tip = "Skip whole objects with the planes of MVP";
        About {
            id: TopicId::Culling,
            tab: Tab::Clipping,
            label: "Culling",
            tip,
            views: &[ViewId::World, ViewId::Camera],
        }
    }

    fn page(&self, page: &mut Page) {
        page::show(page);
    }

    fn results(&self, stage: &Stage, views: &Views) -> Results {
        let fates = fates::fates(stage);
        let counts = views
            .get(ViewId::Camera)
            .map(|view| view.counts())
            .unwrap_or_default();
        Results::default()
            .with("objects", fates.len())
            .with("triangles_sent", counts.triangles)
            .with("triangles_scanned", counts.binned)
            .with("inside", Fate::Inside.count_in(&fates))
            .with("crossing", Fate::Crossing.count_in(&fates))
            .with("false_positives", Fate::FalsePositive.count_in(&fates))
            .with("culled", Fate::Culled.count_in(&fates))
    }

    fn page_height(&self, _: &Scene) -> PageHeight {
        PageHeight::MEDIUM
    }

    fn first_view_width(&self) -> f32 {
        0.6
    }

    fn take_models(&self, _: &mut Scene) -> bool {
        false
    }
}

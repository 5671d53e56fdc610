//! The whole chain from model space, with M, V and P.

mod page;
use crate::mesh::Bounds;
use crate::scene::{Scene, TopicId};
use crate::topics::common::results::Results;
use crate::topics::common::topic::{About, PageHeight, THREE_VIEWS, Tab, Topic};
use crate::views::{Content, Stage, Staging, Views};
use crate::widgets::Page;

pub struct ChainTopic;

impl Staging for ChainTopic {
    /// With the frustum out of the way, the model's own axes are shown.
    fn add_to_world(&self, stage: &Stage, content: &mut Content) {
        let Stage {
            scene,
            library,
            palette,
            ..
        } = stage;
        let Some(selected) = scene.instance(scene.probe.object, library) else {
            return;
        };
        // On a distant model, the labels would hide it.
        let is_large =
            Bounds::of(selected.world_corners()).radius() > 0.3 * scene.observers.world.radius;
        if is_large && scene.show.probe && !scene.show.frustum {
            content.sketch.axes(
                selected.world_from_model,
                0.45 * selected.mesh.bounds.radius(),
                palette,
            );
        }
    }
}

impl Topic for ChainTopic {
    fn about(&self) -> About {
        let tip = "The whole chain from model space, with M, V and P";
        About {
            id: TopicId::Pipeline,
            tab: Tab::Pipeline,
            label: "Chain",
            tip,
            views: THREE_VIEWS,
        }
    }

    fn page(&self, page: &mut Page) {
        page::show(page);
    }

    fn results(&self, stage: &Stage, _: &Views) -> Results {
        let trace = stage.probe_trace();
        let move_to_eye = glam::DMat4::from_translation(-stage.scene.camera.eye);
        let rotation = stage.setup.pipeline.view_from_world * move_to_eye.inverse();
        Results::of_probe(&trace)
            .with_matrix("R", rotation, 4)
            .with_matrix("T", move_to_eye, 4)
            .with_vector("model", &trace.model.to_array())
            .with_vector("world", &trace.world.to_array())
    }

    fn page_height(&self, _: &Scene) -> PageHeight {
        PageHeight::LARGE
    }
}

//! Paste a matrix, learn what it is, and see it beside the scene's own camera.

mod algorithm;
mod figure;
mod page;

use crate::scene::{Scene, TopicId, ViewId};
use crate::theory::decode::DecodeError;
use crate::topics::common::results::Results;
use crate::topics::common::topic::{About, PageHeight, Tab, Topic};
use crate::topics::common::view::{TopicView, ViewBody};
use crate::views::{CameraVariant, Content, PictureKind, Stage, Staging, Views};
use crate::widgets::Page;

pub struct PasteTopic;

const PASTED: CameraVariant = CameraVariant {
    scene: algorithm::pasted_scene,
    ..CameraVariant::UNCHANGED
};
static VIEWS: [TopicView; 1] = [TopicView {
    title: Some(title),
    camera_title: Some("The scene's camera"),
    ..TopicView::new(
        ViewId::Pasted,
        "Pasted matrix",
        ViewBody::Picture(PictureKind::Camera(PASTED)),
    )
}];

fn title(stage: &Stage, _: &Views) -> String {
    let pasted = algorithm::read(&stage.scene);
    let has_matrix = pasted.decoded.is_ok() || algorithm::compare(stage, &pasted).is_some();
    if has_matrix {
        "Pasted matrix"
    } else {
        "No projection pasted: the scene's camera"
    }
    .to_owned()
}

impl Staging for PasteTopic {
    fn add_to_world(&self, stage: &Stage, content: &mut Content) {
        figure::add_frustum(stage, content);
    }
}

impl Topic for PasteTopic {
    fn about(&self) -> About {
        let tip = "Paste a matrix and learn what it is";
        About {
            id: TopicId::Paste,
            tab: Tab::Matrix,
            label: "Paste",
            tip,
            views: &[ViewId::World, ViewId::Pasted, ViewId::Camera],
        }
    }

    fn page(&self, page: &mut Page) {
        page::show(page);
    }

    /// Near and far are those of the likeliest reading.
    fn results(&self, stage: &Stage, _: &Views) -> Results {
        let readings = algorithm::read(&stage.scene)
            .decoded
            .map(|decoded| decoded.readings)
            .unwrap_or_default();
        Results::default()
            .with("readings", readings.len())
            .with_some("near", readings.first().map(|reading| reading.near))
            .with_some("far", readings.first().map(|reading| reading.far))
    }

    fn takes_pasted(&self, text: &str) -> bool {
        let pasted = crate::theory::decode::read(text, None);
        !matches!(pasted.decoded, Err(DecodeError::Count(_)))
    }

    fn page_height(&self, _: &Scene) -> PageHeight {
        PageHeight::LARGE
    }

    fn own_views(&self) -> &'static [TopicView] {
        &VIEWS
    }
}

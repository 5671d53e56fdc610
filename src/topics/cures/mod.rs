//! The cures for z-fighting, side by side with the fault.

mod algorithm;
mod page;
#[cfg(test)]
mod tests;

use crate::scene::{TopicId, ViewId};
use crate::topics::common::results::Results;
use crate::topics::common::topic::{About, Tab, Topic};
use crate::topics::common::view::{TopicView, ViewBody};
use crate::views::camera::audit_in_words;
use crate::views::{CameraVariant, PictureKind, Stage, Staging, Views};
use crate::widgets::Page;

pub struct CuresTopic;

const CURED: CameraVariant = CameraVariant {
    scene: |stage| algorithm::cured(&stage.scene, &stage.library),
    ..CameraVariant::UNCHANGED
};
static VIEWS: [TopicView; 1] = [TopicView {
    title: Some(title),
    ..TopicView::new(
        ViewId::Cured,
        "With the cure",
        ViewBody::Picture(PictureKind::Camera(CURED)),
    )
}];

fn title(stage: &Stage, views: &Views) -> String {
    format!(
        "{}: {}",
        algorithm::label(stage.scene.cure),
        audit_in_words(views.audit(ViewId::Cured))
    )
}

impl Staging for CuresTopic {
    fn counts_wrong_pixels(&self) -> bool {
        true
    }
}

impl Topic for CuresTopic {
    fn about(&self) -> About {
        let tip = "The cures for z-fighting, side by side";
        About {
            id: TopicId::Cures,
            tab: Tab::Depth,
            label: "Cures",
            tip,
            views: &[ViewId::Camera, ViewId::Cured],
        }
    }

    fn page(&self, page: &mut Page) {
        page::show(page);
    }

    fn results(&self, _: &Stage, views: &Views) -> Results {
        Results::default()
            .with("wrong_pixels", views.audit(ViewId::Camera).wrong)
            .with_some(
                "wrong_pixels_cured",
                views
                    .get(ViewId::Cured)
                    .map(|view| view.counts().audit.wrong),
            )
    }

    fn own_views(&self) -> &'static [TopicView] {
        &VIEWS
    }
}

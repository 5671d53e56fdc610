//! The scene carried through six spaces.

mod algorithm;
mod figure;
mod page;
#[cfg(test)]
mod tests;
use crate::scene::{TopicId, ViewId};
use crate::topics::common::results::Results;
use crate::topics::common::topic::{About, Tab, Topic};
use crate::topics::common::view::{TopicView, ViewBody};
use crate::views::{PictureKind, Stage, Staging, Views};
use crate::widgets::Page;

pub struct SpacesTopic;

const PICTURE: PictureKind = PictureKind::Observed {
    content: figure::content,
    orbit: |observers| &mut observers.spaces,
};
static VIEWS: [TopicView; 1] = [TopicView {
    title: Some(|stage, _| algorithm::name(stage)),
    ..TopicView::new(ViewId::Spaces, "Spaces", ViewBody::Picture(PICTURE))
}];

impl Staging for SpacesTopic {}

impl Topic for SpacesTopic {
    fn about(&self) -> About {
        let tip = "Carry the scene from model space to the screen";
        About {
            id: TopicId::Spaces,
            tab: Tab::Pipeline,
            label: "Spaces",
            tip,
            views: &[ViewId::Spaces],
        }
    }

    fn page(&self, page: &mut Page) {
        page::show(page);
    }

    fn results(&self, stage: &Stage, _: &Views) -> Results {
        let (leg, along) = algorithm::place(stage);
        Results::of_probe(&stage.probe_trace())
            .with("leg", leg)
            .with("applied", along)
    }

    fn own_views(&self) -> &'static [TopicView] {
        &VIEWS
    }
}

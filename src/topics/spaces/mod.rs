//! The scene carried through six spaces.

mod algorithm;
mod figure;
mod page;
mod side_view;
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
static VIEWS: [TopicView; 2] = [
    TopicView::new(
        ViewId::Squash,
        "From the side",
        ViewBody::Flat {
            figure: side_view::draw,
            interact: |_, _, _, _| {},
        },
    ),
    TopicView {
        title: Some(|stage, _| algorithm::name(stage)),
        ..TopicView::new(ViewId::Spaces, "Spaces", ViewBody::Picture(PICTURE))
    },
];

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
        let mut results = Results::of_probe(&stage.probe_trace());
        if let Some([_, _, squash, ortho, _]) = algorithm::legs(stage) {
            results =
                results
                    .with_matrix("Squash", squash.whole, 4)
                    .with_matrix("Ortho", ortho.whole, 4);
        }
        results.with("leg", leg).with("applied", along)
    }

    fn own_views(&self) -> &'static [TopicView] {
        &VIEWS
    }
}

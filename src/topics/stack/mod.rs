//! The matrix stack: push, transform, draw and pop.

mod algorithm;
mod figure;
mod page;
mod pile;
#[cfg(test)]
mod tests;

use crate::scene::{Scene, TopicId, ViewId};
use crate::topics::common::results::Results;
use crate::topics::common::topic::{About, PageHeight, Tab, Topic};
use crate::topics::common::view::{TopicView, ViewBody};
use crate::views::{PictureKind, Stage, Staging, Views};
use crate::widgets::Page;
use algorithm::{robot_arm, run_stack};

pub struct StackTopic;

const PICTURE: PictureKind = PictureKind::Observed {
    content: |stage, _| figure::content(stage),
    orbit: |observers| &mut observers.stack,
};
static VIEWS: [TopicView; 2] = [
    TopicView::new(
        ViewId::Pile,
        "The stack itself",
        ViewBody::Flat {
            figure: pile::draw,
            interact: |_, _, _, _| {},
        },
    ),
    TopicView::new(ViewId::Stack, "Matrix stack", ViewBody::Picture(PICTURE)),
];

impl Staging for StackTopic {
    fn uses_camera(&self) -> bool {
        false
    }

    fn last_step(&self, scene: &Scene) -> usize {
        robot_arm(scene.labs.joints).len()
    }
}

impl Topic for StackTopic {
    fn about(&self) -> About {
        let tip = "Push, transform, draw and pop";
        About {
            id: TopicId::Stack,
            tab: Tab::Pipeline,
            label: "Stack",
            tip,
            views: &[ViewId::Stack],
        }
    }

    fn page(&self, page: &mut Page) {
        page::show(page);
    }

    fn results(&self, stage: &Stage, _: &Views) -> Results {
        let state = run_stack(&robot_arm(stage.scene.labs.joints)[..stage.step()]);
        Results::default()
            .with("pushed", state.saved.len())
            .with("parts_drawn", state.drawn.len())
            .with_vector("origin", &state.top.w_axis.truncate().to_array())
    }

    fn own_views(&self) -> &'static [TopicView] {
        &VIEWS
    }

    fn page_height(&self, _: &Scene) -> PageHeight {
        PageHeight::MEDIUM
    }
}

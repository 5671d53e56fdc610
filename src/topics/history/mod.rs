//! Every fragment that fell on one pixel.

mod figure;
mod page;
use crate::scene::{TopicId, ViewId};
use crate::topics::common::results::Results;
use crate::topics::common::topic::{About, Tab, Topic};
use crate::topics::common::view::{CameraCursor, TopicView, ViewBody};
use crate::views::{Stage, Staging, Views};
use crate::widgets::Page;

pub struct HistoryTopic;

static VIEWS: [TopicView; 1] = [TopicView {
    camera_cursor: Some(CameraCursor {
        click: |scene, place| scene.show.magnified = place,
        mark: figure::mark_in_camera,
    }),
    ..TopicView::new(
        ViewId::Magnifier,
        "Magnifier",
        ViewBody::Flat {
            figure: figure::draw,
            interact: page::choose_pixel,
        },
    )
}];

impl Staging for HistoryTopic {
    fn counts_wrong_pixels(&self) -> bool {
        true
    }
}

impl Topic for HistoryTopic {
    fn about(&self) -> About {
        let tip = "Every fragment that fell on one pixel";
        About {
            id: TopicId::History,
            tab: Tab::Depth,
            label: "Pixel",
            tip,
            views: &[ViewId::Camera, ViewId::Magnifier],
        }
    }

    fn page(&self, page: &mut Page) {
        page::show(page);
    }

    fn results(&self, stage: &Stage, views: &Views) -> Results {
        let pixel = stage
            .scene
            .show
            .magnified_pixel(stage.setup.pipeline.image)
            .as_dvec2();
        let fragments = views
            .get(ViewId::Camera)
            .map(|view| view.fragments(pixel))
            .unwrap_or_default();
        let seen = fragments.iter().rfind(|fragment| fragment.passed);
        let mut first_three = Results::default();
        for number in 1..=3 {
            let fragment = fragments.get(number - 1);
            first_three = first_three
                .with(
                    &format!("depth{number}"),
                    fragment.map_or(f64::NAN, |fragment| fragment.distance),
                )
                .with(
                    &format!("stored{number}"),
                    fragment.map_or(f64::NAN, |fragment| fragment.stored),
                );
        }
        first_three
            .with_vector("pixel", &pixel.to_array())
            .with("fragments", fragments.len())
            .with_some("seen_distance", seen.map(|seen| seen.distance))
            .with_some("stored_depth", seen.map(|seen| seen.stored))
            .with_some(
                "nearest_distance",
                fragments
                    .iter()
                    .map(|fragment| fragment.distance)
                    .reduce(f64::min),
            )
    }

    fn own_views(&self) -> &'static [TopicView] {
        &VIEWS
    }
}

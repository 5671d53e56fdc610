//! The pinhole camera: focal length and sensor size as a field of view.

mod figure;

use crate::scene::{Control, TopicId, ViewId};
use crate::theory::number::short;
use crate::topics::common::results::Results;
use crate::topics::common::topic::{About, Tab, Topic};
use crate::topics::common::view::{TopicView, ViewBody};
use crate::views::{Stage, Staging, Views};
use crate::widgets::{Page, controls};

pub struct PinholeTopic;

static VIEWS: [TopicView; 1] = [TopicView::new(
    ViewId::Pinhole,
    "Pinhole",
    ViewBody::Flat {
        figure: figure::draw,
        interact: |_, _, _, _| {},
    },
)];

impl Staging for PinholeTopic {}

impl Topic for PinholeTopic {
    fn about(&self) -> About {
        let tip = "A pinhole camera: focal length and sensor size as a field of view";
        About {
            id: TopicId::Pinhole,
            tab: Tab::Matrix,
            label: "Pinhole",
            tip,
            views: &[ViewId::Pinhole, ViewId::Camera],
        }
    }

    fn page(&self, page: &mut Page) {
        page.column(|editor, ui| {
            controls::rows(editor, ui, &[Control::FocalLength, Control::Sensor])
        });
        let [focal_length, sensor, fov] = [Control::FocalLength, Control::Sensor, Control::Fov]
            .map(|control| short(page.editor.value(control), 3));
        page.sentence(format!("A sensor {sensor} mm high, {focal_length} mm behind the pinhole, takes in 2·atan({sensor} / (2 · {focal_length})) = {fov}°."), page.stage.palette.text);
    }

    fn results(&self, stage: &Stage, _: &Views) -> Results {
        Results::default().with("image_height", figure::image_height(stage))
    }

    fn own_views(&self) -> &'static [TopicView] {
        &VIEWS
    }
}

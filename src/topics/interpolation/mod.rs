//! Affine against perspective-correct interpolation.

pub(super) mod algorithm;
mod page;
use crate::mesh::shapes::Shape;
use crate::scene::{Object, Scene, TopicId, ViewId};
use crate::topics::common::results::Results;
use crate::topics::common::topic::{About, Tab, Topic};
use crate::topics::common::view::{TopicView, ViewBody};
use crate::views::{CameraVariant, PictureKind, Stage, Staging, Views};
use crate::widgets::Page;
use glam::{DVec3, dvec3};

pub struct InterpolationTopic;

const AFFINE: CameraVariant = CameraVariant {
    perspective_correct: false,
    ..CameraVariant::UNCHANGED
};
static VIEWS: [TopicView; 1] = [TopicView {
    camera_title: Some("Perspective-correct"),
    ..TopicView::new(
        ViewId::Affine,
        "Affine",
        ViewBody::Picture(PictureKind::Camera(AFFINE)),
    )
}];

impl Staging for InterpolationTopic {
    /// A checkered quad that leans back.
    fn own_objects(&self, scene: &Scene) -> Option<Vec<Object>> {
        if scene.labs.own_models {
            return None;
        }
        let (translate, radius) = scene.ball_in_view();
        let rotate = dvec3(
            scene.camera.direction().y.asin().to_degrees() - scene.labs.tilt,
            scene.camera.yaw(),
            0.0,
        );
        Some(vec![Object {
            translate,
            rotate,
            scale: DVec3::splat(radius * 1.15),
            ..Object::shape(Shape::Checkerboard)
        }])
    }
}

impl Topic for InterpolationTopic {
    fn about(&self) -> About {
        let tip = "Affine against perspective-correct";
        let views = &[ViewId::Affine, ViewId::Camera];
        About {
            id: TopicId::Interpolation,
            tab: Tab::Raster,
            label: "Interpolation",
            tip,
            views,
        }
    }

    fn page(&self, page: &mut Page) {
        page::show(page);
    }

    fn results(&self, stage: &Stage, _: &Views) -> Results {
        let ends = page::range_of_w(stage);
        Results::default()
            .with("w_near", ends[0])
            .with("w_far", ends[1])
            .with("alpha_at_half", algorithm::true_fraction(0.5, ends))
    }

    fn plots(&self, stage: &Stage, _: &Views) -> Vec<crate::figure::plot::Plot> {
        vec![page::plot(stage)]
    }

    fn own_views(&self) -> &'static [TopicView] {
        &VIEWS
    }

    fn take_models(&self, scene: &mut Scene) -> bool {
        scene.labs.own_models = true;
        true
    }
}

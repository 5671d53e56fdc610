//! From a pixel back to its ray, and by its stored depth to a point.

mod algorithm;
mod figure;

use crate::figure::formula::{Block, arrow, product};
use crate::scene::{Scene, TopicId, ViewId};
use crate::theory::number::short;
use crate::topics::common::results::Results;
use crate::topics::common::topic::{About, Tab, Topic};
use crate::topics::common::view::{CameraCursor, TopicView, ViewBody};
use crate::views::{Content, PictureKind, Stage, Staging, Views, world};
use crate::widgets::Page;
use algorithm::Unprojected;

pub struct UnprojectTopic;

static VIEWS: [TopicView; 1] = [TopicView {
    camera_cursor: Some(CameraCursor {
        click: |scene, place| scene.show.magnified = place,
        mark: figure::mark_in_camera,
    }),
    ..TopicView::new(
        ViewId::Ray,
        "A pixel's ray",
        ViewBody::Picture(PictureKind::Observed {
            content: world::content,
            orbit: |observers| &mut observers.world,
        }),
    )
}];

impl Staging for UnprojectTopic {
    /// The ray with its point, and then the ray alone.
    fn last_step(&self, _: &Scene) -> usize {
        1
    }

    fn add_to_world(&self, stage: &Stage, content: &mut Content) {
        figure::show_in_world(stage, &mut content.sketch);
    }
}

impl Topic for UnprojectTopic {
    fn about(&self) -> About {
        let tip = "From a pixel back to its ray, and by its stored depth to a point";
        About {
            id: TopicId::Unproject,
            tab: Tab::Pipeline,
            label: "Unproject",
            tip,
            views: &[ViewId::Ray, ViewId::Camera],
        }
    }

    fn page(&self, page: &mut Page) {
        let back = Unprojected::of(page.stage);
        page.sentence(
            format!(
                "Click in the Camera view. Pixel ({}, {}) holds the depth {}.",
                back.pixel.x,
                back.pixel.y,
                short(back.stored, 6)
            ),
            page.stage.palette.text,
        );
        let vectors = page.stage.scene.convention.vectors;
        let inverse = Block::matrix(
            "P⁻¹",
            page.stage.setup.pipeline.clip_from_view.inverse(),
            vectors,
        );
        let mut line = product(
            vec![
                inverse,
                page.vector("NDC", &back.ndc.extend(1.0).to_array()),
            ],
            vectors,
        );
        line.extend([
            arrow("÷ w"),
            page.vector("view", &back.view.to_array()).into(),
            arrow("V⁻¹"),
            page.vector("world", &back.world.to_array()).into(),
        ]);
        page.formula(&[line]);
    }

    fn results(&self, stage: &Stage, _: &Views) -> Results {
        let back = Unprojected::of(stage);
        Results::default()
            .with_vector("picked", &back.pixel.as_dvec2().to_array())
            .with("picked_depth", back.stored)
            .with_vector("q", &back.ndc.extend(1.0).to_array())
            .with_vector("back", &back.undivided.to_array())
            .with_vector("hit", &back.view.to_array())
            .with_vector("hit_world", &back.world.to_array())
    }

    fn own_views(&self) -> &'static [TopicView] {
        &VIEWS
    }
}

//! Homogeneous coordinates of the plane, drawn in the space (x, y, w).

mod algorithm;
mod figure;

use crate::figure::formula::{Block, arrow, sign};
use crate::scene::{Control, Scene, TopicId, ViewId};
use crate::theory::Vectors;
use crate::topics::common::results::Results;
use crate::topics::common::topic::{About, Tab, Topic};
use crate::topics::common::view::{TopicView, ViewBody};
use crate::views::{PictureKind, Stage, Staging, Views};
use crate::widgets::{Page, controls, stepper};

pub struct HomogeneousTopic;

const PICTURE: PictureKind = PictureKind::Observed {
    content: |stage, _| figure::content(stage),
    orbit: |observers| &mut observers.homogeneous,
};
static VIEWS: [TopicView; 1] = [TopicView::new(
    ViewId::Homogeneous,
    "The plane w = 1",
    ViewBody::Picture(PICTURE),
)];

impl Staging for HomogeneousTopic {
    fn uses_camera(&self) -> bool {
        false
    }

    /// First a point, then a shape.
    fn last_step(&self, _: &Scene) -> usize {
        1
    }
}

impl Topic for HomogeneousTopic {
    fn about(&self) -> About {
        let tip = "Homogeneous coordinates: a point as a ray, and translation as a shear";
        About {
            id: TopicId::Homogeneous,
            tab: Tab::Matrix,
            label: "w = 1",
            tip,
            views: &[ViewId::Homogeneous],
        }
    }

    fn page(&self, page: &mut Page) {
        page.column(|editor, ui| {
            controls::rows(editor, ui, &[Control::Multiple, Control::W, Control::Shift]);
            stepper(editor, ui);
        });
        let labs = &page.stage.scene.labs;
        let moved = algorithm::moved(labs);
        let vector = |title, parts: &[f64]| {
            Block::vector(title, parts, Vectors::Column, page.stage.palette).into()
        };
        let cells = algorithm::translation(labs)
            .transpose()
            .to_cols_array()
            .map(|cell| crate::figure::formula::Cell::number(cell, 2));
        let line = vec![
            Block::new("T", 3, cells.into()).into(),
            sign("·"),
            vector("(x, y, w)", &algorithm::point(labs).to_array()),
            sign("="),
            vector("moved", &moved.to_array()),
            arrow("÷ w"),
            vector("on the plane", &(moved.truncate() / moved.z).to_array()),
        ];
        page.formula(&[line]);
    }

    /// The third part of `p` and of `moved` is w.
    fn results(&self, stage: &Stage, _: &Views) -> Results {
        let labs = &stage.scene.labs;
        let moved = algorithm::moved(labs);
        Results::default()
            .with_vector("p", &algorithm::point(labs).to_array())
            .with_vector("moved", &moved.to_array())
            .with_vector("plane", &(moved.truncate() / moved.z).to_array())
            .with_matrix("T", glam::DMat4::from_mat3(algorithm::translation(labs)), 3)
    }

    fn own_views(&self) -> &'static [TopicView] {
        &VIEWS
    }
}

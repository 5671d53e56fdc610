//! The projection matrix, cell by cell.

mod page;
use crate::scene::{MatrixForm, Scene, TopicId};
use crate::topics::common::results::Results;
use crate::topics::common::topic::{About, PageHeight, THREE_VIEWS, Tab, Topic};
use crate::views::{Stage, Staging, Views};
use crate::widgets::Page;

pub struct MatrixTopic;

impl Staging for MatrixTopic {}

impl Topic for MatrixTopic {
    fn about(&self) -> About {
        let tip = "P cell by cell: formulas, editing and copying";
        About {
            id: TopicId::Matrix,
            tab: Tab::Matrix,
            label: "Cells",
            tip,
            views: THREE_VIEWS,
        }
    }

    fn page(&self, page: &mut Page) {
        page::show(page);
    }

    /// `p34` is row 3 and column 4, for column vectors.
    fn results(&self, stage: &Stage, _: &Views) -> Results {
        let mut results = Results::of_probe(&stage.probe_trace());
        for row in 0..4 {
            for column in 0..4 {
                let cell = stage.setup.pipeline.clip_from_view.row(row)[column];
                results = results.with(&format!("p{}{}", row + 1, column + 1), cell);
            }
        }
        results
    }

    fn page_height(&self, scene: &Scene) -> PageHeight {
        match scene.show.matrix {
            MatrixForm::Symbols => PageHeight {
                fraction: 0.42,
                min: 290.0,
                max: 360.0,
            },
            MatrixForm::Numbers | MatrixForm::TwoSteps => PageHeight::MEDIUM,
        }
    }
}

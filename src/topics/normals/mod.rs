//! Why normals need the inverse transpose.

mod algorithm;
mod figure;
mod page;
#[cfg(test)]
mod tests;
use crate::mesh::Picture;
use crate::scene::{TopicId, ViewId};
use crate::theory::transform::normal_matrix;
use crate::topics::common::results::Results;
use crate::topics::common::topic::{About, Tab, Topic};
use crate::topics::common::view::{TopicView, ViewBody};
use crate::views::{Content, PictureKind, Stage, Staging, Views};
use crate::widgets::Page;
use glam::DMat3;

pub struct NormalsTopic;

const fn body(content: fn(&Stage, &Picture) -> Content) -> ViewBody {
    ViewBody::Picture(PictureKind::Observed {
        content,
        orbit: |observers| &mut observers.normals,
    })
}

static VIEWS: [TopicView; 3] = [
    TopicView::new(
        ViewId::NormalsByPlainInverse,
        "M⁻¹ · n",
        body(figure::by_plain_inverse),
    ),
    TopicView::new(ViewId::NormalsByModel, "M · n", body(figure::by_model)),
    TopicView::new(
        ViewId::NormalsByInverse,
        "(M⁻¹)ᵀ · n",
        body(figure::by_inverse_transpose),
    ),
];

impl Staging for NormalsTopic {
    fn uses_camera(&self) -> bool {
        false
    }
}

impl Topic for NormalsTopic {
    fn about(&self) -> About {
        let views = &[ViewId::NormalsByModel, ViewId::NormalsByInverse];
        About {
            id: TopicId::Normals,
            tab: Tab::Pipeline,
            label: "Normals",
            tip: "Why normals need the inverse transpose",
            views,
        }
    }

    fn page(&self, page: &mut Page) {
        page::show(page);
    }

    fn results(&self, stage: &Stage, _: &Views) -> Results {
        let model = algorithm::model_matrix(&stage.scene);
        let angle = |matrix| algorithm::angle_to_surface(model, matrix, algorithm::SAMPLE);
        Results::default()
            .with("angle_by_model", angle(DMat3::from_mat4(model)))
            .with_matrix("A", model, 2)
            .with_matrix("N", model.inverse().transpose(), 2)
            .with("angle_by_inverse", angle(normal_matrix(model).transpose()))
            .with("angle_by_inverse_transpose", angle(normal_matrix(model)))
    }

    fn own_views(&self) -> &'static [TopicView] {
        &VIEWS
    }
}

//! The topics, one folder each. To add one, give it a `TopicId`, a folder, and a line in [`TOPICS`].

mod chain;
mod clipping;
mod culling;
mod cures;
mod history;
mod homogeneous;
mod interpolation;
mod line_clipping;
mod matrix;
mod midpoint_line;
mod mistakes;
mod normals;
mod paste;
mod pinhole;
mod polygon_clipping;
mod precision;
mod projection;
mod spaces;
mod stack;
mod triangle_fill;
mod triangles;
mod unproject;
mod z_buffer;

mod common;

pub use common::results::Results;
pub use common::topic::{PageHeight, Topic};
pub use common::view::{TopicView, ViewBody};
#[cfg(test)]
pub use {interpolation::algorithm::true_fraction, triangle_fill::algorithm::coverage};

use crate::figure::Theme;
use crate::scene::{Library, Scene, TopicId, ViewId};
use crate::views::Stage;

/// In the order of the tabs and their pages.
pub const TOPICS: &[&dyn Topic] = &[
    &projection::ProjectionTopic,
    &chain::ChainTopic,
    &spaces::SpacesTopic,
    &unproject::UnprojectTopic,
    &normals::NormalsTopic,
    &stack::StackTopic,
    &matrix::MatrixTopic,
    &triangles::TrianglesTopic,
    &pinhole::PinholeTopic,
    &homogeneous::HomogeneousTopic,
    &paste::PasteTopic,
    &mistakes::MistakesTopic,
    &precision::PrecisionTopic,
    &z_buffer::ZBufferTopic,
    &history::HistoryTopic,
    &cures::CuresTopic,
    &line_clipping::LineClippingTopic,
    &polygon_clipping::PolygonClippingTopic,
    &clipping::ClippingTopic,
    &culling::CullingTopic,
    &midpoint_line::MidpointLineTopic,
    &triangle_fill::TriangleFillTopic,
    &interpolation::InterpolationTopic,
];

/// A test finds every id in the list, so the fallback is never met.
pub fn topic(id: TopicId) -> &'static dyn Topic {
    TOPICS
        .iter()
        .copied()
        .find(|topic| topic.about().id == id)
        .unwrap_or(TOPICS[0])
}

/// Any topic's views can be shown under any other.
pub fn view(id: ViewId) -> &'static TopicView {
    let shared = &common::view::SHARED_VIEWS;
    let own = TOPICS.iter().flat_map(|topic| topic.own_views());
    shared
        .iter()
        .chain(own)
        .find(|view| view.id == id)
        .unwrap_or(&shared[0])
}

/// Those that the scene asks for, or else its topic's own; at most three.
pub fn shown_views(scene: &Scene) -> Vec<&'static TopicView> {
    let wanted = if scene.show.views.is_empty() {
        topic(scene.show.topic).about().views
    } else {
        &scene.show.views
    };
    let mut shown: Vec<&TopicView> = Vec::new();
    for &id in wanted {
        if shown.len() < 3 && shown.iter().all(|view| view.id != id) {
            shown.push(view(id));
        }
    }
    shown
}

/// The scene as its topic stages it.
pub fn stage(
    scene: &Scene,
    library: &Library,
    image: glam::UVec2,
    theme: Theme,
    line_scale: f32,
) -> Stage {
    Stage::new(
        scene,
        topic(scene.show.topic),
        library,
        image,
        theme,
        line_scale,
    )
}

//! The state that all draws of a frame share.

use super::clip_planes::ClipPlanes;
use crate::mesh::Rgb;
use crate::theory::{DepthBuffer, DepthRange, Pipeline};
use glam::{DVec2, IVec2, UVec2, Vec2};

/// The largest width or height: with 8 sub-pixel bits, edge functions then fit 32 bits within a tile.
pub const LARGEST_SIDE: u32 = 16_384;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Auditing {
    #[default]
    Off,
    /// Count the pixels where the depth buffer kept a surface that is not the nearest.
    Count,
    /// Count them and paint them.
    Mark,
}

#[derive(Clone, Copy, Debug)]
pub struct Pass {
    pub size: UVec2,
    /// The viewport: window = centre + scale · NDC.
    pub centre: Vec2,
    pub scale: Vec2,
    pub range: DepthRange,
    pub depth: DepthBuffer,
    pub depth_test: bool,
    /// Whether near and far clip. If not, depth is clamped.
    pub clip_depth: bool,
    /// Whether a fragment at the clear depth is drawn. On a GPU it is not.
    pub draw_at_clear_depth: bool,
    /// Whether the depth buffer can be read after the frame. If not, tiles take turns in one that stays in the cache.
    pub keeps_depth: bool,
    pub cull_clusters: bool,
    /// Whether the hidden side of a dense mesh may be skipped. It is then missing from `Counts::binned`.
    pub cull_hidden: bool,
    pub cull_back_faces: bool,
    pub reverse_order: bool,
    pub perspective_correct: bool,
    pub auditing: Auditing,
    /// The tag of the draw whose pixels the audit counts apart.
    pub watched_tag: Option<usize>,
    pub background: Rgb,
    /// The width in pixels of a mesh's lines; points are twice as wide.
    pub line_width: f32,
}

impl Default for Pass {
    fn default() -> Self {
        Self {
            size: UVec2::ONE,
            centre: Vec2::splat(0.5),
            scale: Vec2::new(0.5, -0.5),
            range: DepthRange::MinusOneToOne,
            depth: DepthBuffer::default(),
            depth_test: true,
            clip_depth: true,
            draw_at_clear_depth: false,
            keeps_depth: true,
            cull_clusters: true,
            cull_hidden: true,
            cull_back_faces: false,
            reverse_order: false,
            perspective_correct: true,
            auditing: Auditing::Off,
            watched_tag: None,
            background: Rgb::BLACK,
            line_width: 2.0,
        }
    }
}

impl Pass {
    pub fn new(pipeline: &Pipeline, background: Rgb) -> Self {
        let centre = pipeline.image_from_ndc(DVec2::ZERO);
        Self {
            size: pipeline.image,
            centre: centre.as_vec2(),
            scale: (pipeline.image_from_ndc(DVec2::ONE) - centre).as_vec2(),
            range: pipeline.convention.depth_range,
            depth: pipeline.depth,
            background,
            ..Self::default()
        }
    }

    pub(super) fn clip_planes(&self) -> ClipPlanes {
        ClipPlanes {
            depth: self.clip_depth,
            ..ClipPlanes::all(self.range)
        }
    }

    pub(super) fn ndc_of(&self, pixel: IVec2) -> DVec2 {
        (pixel.as_dvec2() + 0.5 - self.centre.as_dvec2()) / self.scale.as_dvec2()
    }
}

//! What to draw and how: the rasterizer's input.

use super::bin::Batch;
use super::tile::{TILE_HEIGHT, TILE_WIDTH};
use crate::mesh::{CLUSTER, Mesh, Rgb};
use crate::theory::{DepthBuffer, DepthRange, Pipeline, transform};
use glam::{DMat3, DMat4, DVec2, DVec4, Mat3A, Mat4, UVec2, Vec2, uvec2};
use std::{ops::Range, sync::Arc};

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Auditing {
    #[default]
    Off,
    /// Count the pixels where the depth buffer kept a surface that is not the nearest.
    Count,
    /// Count them and paint them.
    Mark,
}

/// The state that all draws of a frame share.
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
    pub cull_clusters: bool,
    pub cull_back_faces: bool,
    pub reverse_order: bool,
    pub perspective_correct: bool,
    pub auditing: Auditing,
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
            cull_clusters: true,
            cull_back_faces: false,
            reverse_order: false,
            perspective_correct: true,
            auditing: Auditing::Off,
            background: Rgb(0),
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

    pub(super) fn tiles(&self) -> UVec2 {
        uvec2(self.size.x.div_ceil(TILE_WIDTH as u32), self.size.y.div_ceil(TILE_HEIGHT as u32))
    }
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Paint {
    /// The mesh's colours, or one colour in their place, under a fixed sun.
    Lit(Option<Rgb>),
    Unlit,
    /// Blended over what lies behind it; writes no depth.
    Glass {
        colour: Rgb,
        opacity: f32,
    },
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Outside {
    /// Turned grey and faded towards the background.
    Grey,
    Remove,
}

/// A second frustum, that of the camera under study, which acts on the geometry while an observer looks on.
#[derive(Clone, Copy, Debug)]
pub struct Cut {
    pub clip_from_model: DMat4,
    pub range: DepthRange,
    /// Whether left, right, bottom and top act, as well as near and far.
    pub sides: bool,
    pub outside: Outside,
}

/// As the units of `glPolygonOffset`, but positive values move towards the eye.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct PolygonOffset {
    pub steps: f32,
}

#[derive(Clone, Debug)]
pub enum Primitives {
    All,
    Triangles(Range<usize>),
}

#[derive(Clone)]
pub struct Draw {
    pub mesh: Arc<Mesh>,
    pub primitives: Primitives,
    pub clip_from_model: DMat4,
    /// The row that gives the true distance along the view axis.
    pub distance_from_model: DVec4,
    pub normal_matrix: DMat3,
    /// Whether front faces appear clockwise.
    pub mirrored: bool,
    pub paint: Paint,
    pub cut: Option<Cut>,
    pub offset: PolygonOffset,
    /// The caller's name for this draw; fragments report it.
    pub tag: usize,
}

impl Draw {
    pub fn new(mesh: Arc<Mesh>, pipeline: &Pipeline, world_from_model: DMat4) -> Self {
        Self {
            mesh,
            primitives: Primitives::All,
            clip_from_model: pipeline.clip_from_world() * world_from_model,
            distance_from_model: world_from_model.transpose() * pipeline.distance_from_world(),
            normal_matrix: transform::normal_matrix(world_from_model),
            mirrored: pipeline.mirrors() != transform::mirrors(world_from_model),
            paint: Paint::Lit(None),
            cut: None,
            offset: PolygonOffset::default(),
            tag: 0,
        }
    }
}

/// A draw with its matrices multiplied out in f64 and then rounded to f32, as they would be for a GPU.
pub struct Prepared {
    pub draw: Draw,
    pub clip_from_stored: Mat4,
    pub cut_from_stored: Mat4,
    pub normal_matrix: Mat3A,
    pub triangles: Range<usize>,
    pub lines: usize,
    pub points: usize,
}

impl Prepared {
    pub fn new(draw: Draw) -> Self {
        let mesh = &draw.mesh;
        let count = mesh.triangle_count();
        let (triangles, lines, points) = match &draw.primitives {
            Primitives::All => (0..count, mesh.lines.len(), mesh.points.len()),
            Primitives::Triangles(range) => (range.start.min(count)..range.end.min(count), 0, 0),
        };
        let from_stored = |from_model: DMat4| (from_model * mesh.model_from_stored).as_mat4();
        Self {
            clip_from_stored: from_stored(draw.clip_from_model),
            cut_from_stored: draw.cut.map_or(Mat4::ZERO, |cut| from_stored(cut.clip_from_model)),
            normal_matrix: draw.normal_matrix.as_mat3().into(),
            triangles,
            lines,
            points,
            draw,
        }
    }

    /// The draw's work, in pieces that threads share out: clusters of triangles, then of lines, then of points.
    pub fn clusters_by_kind(&self) -> [usize; 3] {
        [self.triangles.end, self.lines, self.points].map(|count| count.div_ceil(CLUSTER))
    }

    pub fn clusters(&self) -> usize {
        self.clusters_by_kind().iter().sum()
    }

    /// The cut, if it does this to what lies outside.
    pub fn cut(&self, outside: Outside) -> Option<&Cut> {
        self.draw.cut.as_ref().filter(|cut| cut.outside == outside)
    }
}

/// What every thread may read while it works.
#[derive(Clone, Copy)]
pub struct Frame<'a> {
    pub pass: &'a Pass,
    pub draws: &'a [Prepared],
    pub batches: &'a [Batch],
}

impl Cut {
    pub(super) fn volume(&self) -> super::transform::Volume {
        super::transform::Volume { low: self.range.low() as f32, sides: self.sides, depth: true }
    }
}

//! One mesh to draw, with its matrices and its paint.

use super::clip_planes::ClipPlanes;
use crate::mesh::{Mesh, Primitive, Rgb};
use crate::theory::{DepthRange, Pipeline, transform};
use glam::{DMat3, DMat4, DVec4, Mat3A, Mat4};
use std::{ops::Range, sync::Arc};

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Paint {
    /// The mesh's colours, or one colour in their place, under a fixed sun.
    Lit(Option<Rgb>),
    Unlit,
    /// Blended over what lies behind it, after all that is opaque. It writes no depth.
    Blended {
        colour: Rgb,
        opacity: f32,
    },
}

/// What happens to geometry outside a [`Cut`].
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

/// As the units and the factor of `glPolygonOffset`, but positive values move towards the eye.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct PolygonOffset {
    pub steps: f32,
    /// Its factor: times the triangle's greatest change of depth from one pixel to the next.
    pub slope: f32,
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
    /// Without it, a textured material still has its holes.
    pub shows_texture: bool,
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
            shows_texture: true,
            cut: None,
            offset: PolygonOffset::default(),
            tag: 0,
        }
    }
}

/// A draw with its matrices multiplied out in f64 and then rounded to f32, as they would be for a GPU.
pub struct PreparedDraw {
    pub draw: Draw,
    /// P·V·M, for positions as the mesh stores them: near the origin, and near size 1.
    pub clip_from_stored: Mat4,
    pub cut_from_stored: Mat4,
    pub normal_matrix: Mat3A,
    /// Which of the mesh's triangles are drawn, and how many of its lines and points.
    pub triangles: Range<usize>,
    pub lines: usize,
    pub points: usize,
    /// Whether any of the mesh's materials is translucent, and whether any has holes.
    has_translucency: bool,
    pub has_cutouts: bool,
    /// Whether all of them are opaque and have no texture.
    pub is_plain: bool,
}

impl PreparedDraw {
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
            cut_from_stored: draw
                .cut
                .map_or(Mat4::ZERO, |cut| from_stored(cut.clip_from_model)),
            normal_matrix: draw.normal_matrix.as_mat3().into(),
            has_translucency: mesh.materials.iter().any(|material| material.opacity < 1.0),
            is_plain: mesh
                .materials
                .iter()
                .all(|material| material.opacity >= 1.0 && material.texture.is_none()),
            has_cutouts: mesh
                .materials
                .iter()
                .any(|material| material.cutout.is_some()),
            triangles,
            lines,
            points,
            draw,
        }
    }

    /// The opacity of a primitive that is blended over what lies behind it. None for one that is opaque.
    #[inline(always)]
    pub fn blending(&self, primitive: Primitive) -> Option<f32> {
        match (self.draw.paint, primitive) {
            (Paint::Blended { opacity, .. }, _) => Some(opacity),
            (_, Primitive::Triangle(index)) if self.has_translucency => {
                let opacity = self.draw.mesh.material(index as usize).opacity;
                (opacity < 1.0).then_some(opacity)
            }
            _ => None,
        }
    }

    /// In draw order.
    pub fn primitives(&self) -> impl Iterator<Item = Primitive> + use<> {
        let triangles = self
            .triangles
            .clone()
            .map(|index| Primitive::Triangle(index as u32));
        let lines = (0..self.lines as u32).map(Primitive::Line);
        let points = (0..self.points as u32).map(Primitive::Point);
        triangles.chain(lines).chain(points)
    }

    /// The planes of the cut, if it does this to what lies outside.
    #[inline(always)]
    pub fn cut_planes(&self, outside: Outside) -> Option<ClipPlanes> {
        let cut = self
            .draw
            .cut
            .as_ref()
            .filter(|cut| cut.outside == outside)?;
        Some(ClipPlanes {
            sides: cut.sides,
            ..ClipPlanes::all(cut.range)
        })
    }
}

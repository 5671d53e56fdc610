//! What an observer is shown: meshes and guides.

use super::sketch::Sketch;
use crate::mesh::Mesh;
use crate::raster::{Cut, Paint, PolygonOffset};
use crate::theory::transform;
use glam::{DMat3, DMat4, DVec3};
use std::sync::Arc;

/// A mesh in the space that the observer looks at. The matrix may be projective.
#[derive(Clone)]
pub struct PlacedMesh {
    pub mesh: Arc<Mesh>,
    pub display_from_model: DMat4,
    pub normal_matrix: DMat3,
    pub mirrored: bool,
    pub paint: Paint,
    pub cut: Option<Cut>,
    pub offset: PolygonOffset,
    pub tag: usize,
}

impl PlacedMesh {
    pub fn new(mesh: Arc<Mesh>, display_from_model: DMat4, paint: Paint) -> Self {
        Self {
            mesh,
            display_from_model,
            normal_matrix: transform::normal_matrix(display_from_model),
            mirrored: transform::mirrors(display_from_model),
            paint,
            cut: None,
            offset: PolygonOffset::default(),
            tag: usize::MAX,
        }
    }
}

/// The centre and radius that an observer's orbit is measured in.
#[derive(Clone, Copy)]
pub struct Framing {
    pub centre: DVec3,
    pub radius: f64,
}

#[derive(Default)]
pub struct Content {
    pub placed: Vec<PlacedMesh>,
    pub sketch: Sketch,
    /// None for the origin and 1.
    pub framing: Option<Framing>,
}

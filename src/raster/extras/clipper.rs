//! The reference's clipping, for lines and points too, and by an observer's second frustum.

use crate::mesh::Primitive;
use crate::raster::clip_planes::ClipPlanes;
use crate::raster::draw::{Outside, PreparedDraw};
use crate::raster::pass::Pass;
use crate::raster::reference::clip::keep_inside;
use crate::raster::reference::vertex::{ClipVertex, multiply, transform};
use crate::theory::DepthRange;
use glam::{DVec3, DVec4};

/// Keeps its list from one polygon to the next.
#[derive(Default)]
pub struct Clipper {
    polygon: Vec<ClipVertex>,
    is_line: bool,
}

impl Clipper {
    /// The corners of what is left, in clip space.
    pub(in crate::raster) fn clip_primitive(
        &mut self,
        pass: &Pass,
        draw: &PreparedDraw,
        primitive: Primitive,
    ) -> &[ClipVertex] {
        self.start(&transform(draw, primitive)[..primitive.corner_count()]);
        if let Some(cut) = draw.cut_planes(Outside::Remove) {
            let corners = draw
                .draw
                .mesh
                .corners(primitive)
                .map(|corner| multiply(&draw.cut_from_stored, corner));
            for plane in cut.planes() {
                let distances = DVec3::from(corners.map(|corner| plane.as_dvec4().dot(corner)));
                if !distances.is_finite() {
                    return &[];
                }
                self.keep_inside(|vertex| distances.dot(vertex.weights));
            }
        }
        self.clip(pass.clip_planes())
    }

    /// What is left of a line or a triangle that has nothing but positions.
    /// With no depth range, only the four sides clip, which still keeps it in front of the eye.
    pub fn clip_positions<const N: usize>(
        &mut self,
        corners: [DVec4; N],
        range: Option<DepthRange>,
    ) -> impl Iterator<Item = DVec4> {
        let sides = ClipPlanes {
            lowest_z: 0.0,
            sides: true,
            depth: false,
        };
        self.start(&corners.map(|position| ClipVertex {
            position,
            ..ClipVertex::default()
        }));
        self.clip(range.map_or(sides, ClipPlanes::all))
            .iter()
            .map(|vertex| vertex.position)
    }

    fn start(&mut self, corners: &[ClipVertex]) {
        self.is_line = corners.len() == 2;
        self.polygon.clear();
        if corners.iter().all(|corner| corner.position.is_finite()) {
            self.polygon.extend_from_slice(corners);
        }
    }

    fn clip(&mut self, volume: ClipPlanes) -> &[ClipVertex] {
        for plane in volume.planes() {
            self.keep_inside(|vertex| plane.as_dvec4().dot(vertex.position));
        }
        &self.polygon
    }

    fn keep_inside(&mut self, distance: impl Fn(&ClipVertex) -> f64) {
        if self.polygon.iter().all(|vertex| distance(vertex) >= 0.0) {
            return;
        }
        keep_inside(&mut self.polygon, distance);
        // As a polygon, a line runs there and back, and has been cut twice.
        if self.is_line {
            self.polygon.truncate(2);
        }
    }
}

//! Lends the reference's clipper to guide lines and figures, which have nothing but positions.

use super::clip_planes::ClipPlanes;
use super::reference::{clip::Clipper, vertex::ClipVertex};
use crate::theory::DepthRange;
use glam::DVec4;

impl Clipper {
    /// What is left of a line or a triangle.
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
        let corners = corners.map(|position| ClipVertex {
            position,
            ..ClipVertex::default()
        });
        self.clip(&corners, range.map_or(sides, ClipPlanes::all), None)
            .iter()
            .map(|vertex| vertex.position)
    }
}

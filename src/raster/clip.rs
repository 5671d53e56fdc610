//! Stage 2: Sutherland–Hodgman in homogeneous coordinates, before the divide by w.
//!
//! ```text
//!   inside │ outside         inside │
//!   a ─────┼──── b           a ─────p
//!    ╲     │   ╱              ╲     │
//!     ╲    │ ╱        →        ╲    q
//!      ╲  ╱│                    ╲  ╱│
//!       c  │                     c  │
//! ```

use super::transform::Volume;
use crate::theory::DepthRange;
use glam::{DVec3, DVec4, Vec4};

/// In f64, because a cut point close to the eye is a small difference of large numbers.
#[derive(Clone, Copy, Debug)]
pub struct Vertex {
    pub clip: DVec4,
    /// The position in the clip space of a second frustum.
    pub cut: DVec4,
    /// How much of each corner of the original triangle this vertex is.
    pub weights: DVec3,
}

impl Vertex {
    pub fn corner(index: usize, clip: Vec4, cut: Vec4) -> Self {
        Self { clip: clip.as_dvec4(), cut: cut.as_dvec4(), weights: DVec3::AXES[index] }
    }

    pub fn plain(clip: DVec4) -> Self {
        Self { clip, cut: DVec4::ZERO, weights: DVec3::ZERO }
    }

    fn towards(self, other: Self, share: f64) -> Self {
        let (clip, cut) = (self.clip.lerp(other.clip, share), self.cut.lerp(other.cut, share));
        Self { clip, cut, weights: self.weights.lerp(other.weights, share) }
    }
}

/// The part of a line that lies between the four side planes, which also keeps it in front of the eye.
pub fn clip_to_sides(ends: [DVec4; 2]) -> Option<[DVec4; 2]> {
    let (mut clipper, sides) = (Clipper::default(), Volume { low: 0.0, sides: true, depth: false });
    let left = clipper.clip(&ends.map(Vertex::plain), sides, None);
    Some([left.first()?.clip, left.get(1)?.clip])
}

#[derive(Default)]
pub struct Clipper {
    polygon: Vec<Vertex>,
    spare: Vec<Vertex>,
}

impl Clipper {
    /// What is left of a point, a line or a triangle inside the volumes.
    pub(super) fn clip(&mut self, corners: &[Vertex], volume: Volume, cut: Option<Volume>) -> &[Vertex] {
        self.polygon.clear();
        if corners.iter().all(|corner| corner.clip.is_finite() && corner.cut.is_finite()) {
            self.polygon.extend_from_slice(corners);
        }
        let closed = corners.len() > 2;
        for plane in cut.into_iter().flat_map(Volume::planes) {
            self.keep_inside(closed, |vertex| plane.as_dvec4().dot(vertex.cut));
        }
        for plane in volume.planes() {
            self.keep_inside(closed, |vertex| plane.as_dvec4().dot(vertex.clip));
        }
        &self.polygon
    }

    /// What is left of a triangle in the whole clip volume.
    pub fn clip_triangle(&mut self, corners: [DVec4; 3], range: DepthRange) -> impl Iterator<Item = DVec4> {
        let corners = corners.map(Vertex::plain);
        let volume = Volume { low: range.low() as f32, sides: true, depth: true };
        self.clip(&corners, volume, None).iter().map(|vertex| vertex.clip)
    }

    fn keep_inside(&mut self, closed: bool, distance: impl Fn(&Vertex) -> f64) {
        if self.polygon.iter().all(|vertex| distance(vertex) >= 0.0) {
            return;
        }
        std::mem::swap(&mut self.polygon, &mut self.spare);
        self.polygon.clear();
        for (index, &a) in self.spare.iter().enumerate() {
            let from = distance(&a);
            if from >= 0.0 {
                self.polygon.push(a);
            }
            let Some(&b) = self.spare.get(index + 1).or(self.spare.first().filter(|_| closed)) else { break };
            let to = distance(&b);
            // Always from the inside end, so two triangles that share an edge get the very same point.
            if from > 0.0 && to < 0.0 {
                self.polygon.push(a.towards(b, from / (from - to)));
            } else if from < 0.0 && to > 0.0 {
                self.polygon.push(b.towards(a, to / (to - from)));
            }
        }
    }
}

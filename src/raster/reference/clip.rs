//! Sutherland–Hodgman in homogeneous coordinates, before the divide by w.
//!
//! ```text
//!   inside │ outside         inside │
//!   a ─────┼──── b           a ─────p
//!    ╲     │   ╱              ╲     │
//!     ╲    │ ╱        →        ╲    q
//!      ╲  ╱│                    ╲  ╱│
//!       c  │                     c  │
//! ```

use super::{vertex::ClipVertex, widen::widen};
use crate::mesh::Primitive;
use crate::raster::clip_planes::ClipPlanes;
use crate::raster::draw::{Outside, PreparedDraw};
use crate::raster::pass::Pass;

/// The triangles that show what is left of a primitive inside the clip volume.
pub(in crate::raster) fn clip(
    pass: &Pass,
    draw: &PreparedDraw,
    primitive: Primitive,
    corners: [ClipVertex; 3],
) -> Vec<[ClipVertex; 3]> {
    let mut clipper = Clipper::default();
    let corners = &corners[..primitive.corner_count()];
    let polygon = clipper.clip(
        corners,
        pass.clip_planes(),
        draw.cut_planes(Outside::Remove),
    );
    match primitive {
        Primitive::Triangle(_) => fan(polygon).collect(),
        _ => widen(pass, primitive, polygon)
            .into_iter()
            .flatten()
            .collect(),
    }
}

/// A convex polygon as triangles that share its first corner.
pub(in crate::raster) fn fan(polygon: &[ClipVertex]) -> impl Iterator<Item = [ClipVertex; 3]> {
    (2..polygon.len()).map(|next| [polygon[0], polygon[next - 1], polygon[next]])
}

/// Keeps its two lists from one polygon to the next.
#[derive(Default)]
pub struct Clipper {
    polygon: Vec<ClipVertex>,
    input: Vec<ClipVertex>,
}

impl Clipper {
    pub(in crate::raster) fn clip(
        &mut self,
        corners: &[ClipVertex],
        volume: ClipPlanes,
        cut: Option<ClipPlanes>,
    ) -> &[ClipVertex] {
        self.polygon.clear();
        if corners
            .iter()
            .all(|corner| corner.position.is_finite() && corner.cut.is_finite())
        {
            self.polygon.extend_from_slice(corners);
        }
        let is_closed = corners.len() > 2;
        for plane in cut.into_iter().flat_map(ClipPlanes::planes) {
            self.keep_inside(is_closed, |vertex| plane.as_dvec4().dot(vertex.cut));
        }
        for plane in volume.planes() {
            self.keep_inside(is_closed, |vertex| plane.as_dvec4().dot(vertex.position));
        }
        &self.polygon
    }

    /// Cuts against one plane. `distance` is at least 0 on its inner side.
    fn keep_inside(&mut self, is_closed: bool, distance: impl Fn(&ClipVertex) -> f64) {
        if self.polygon.iter().all(|vertex| distance(vertex) >= 0.0) {
            return;
        }
        std::mem::swap(&mut self.polygon, &mut self.input);
        self.polygon.clear();
        for (index, &a) in self.input.iter().enumerate() {
            let from = distance(&a);
            if from >= 0.0 {
                self.polygon.push(a);
            }
            if !is_closed && index + 1 == self.input.len() {
                break;
            }
            let b = self.input[(index + 1) % self.input.len()];
            let to = distance(&b);
            // Always from the inside end, so two triangles that share an edge get the very same point.
            if from > 0.0 && to < 0.0 {
                self.polygon.push(lerp(a, b, from / (from - to)));
            } else if from < 0.0 && to > 0.0 {
                self.polygon.push(lerp(b, a, to / (to - from)));
            }
        }
    }
}

fn lerp(a: ClipVertex, b: ClipVertex, t: f64) -> ClipVertex {
    ClipVertex {
        position: a.position.lerp(b.position, t),
        cut: a.cut.lerp(b.cut, t),
        weights: a.weights.lerp(b.weights, t),
        ..a
    }
}

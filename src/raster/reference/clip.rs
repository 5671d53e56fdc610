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

use super::vertex::ClipVertex;
use crate::raster::pass::Pass;

/// The triangles that show what is left of one inside the clip volume.
pub fn clip(pass: &Pass, corners: [ClipVertex; 3]) -> Vec<[ClipVertex; 3]> {
    if corners.iter().any(|corner| !corner.position.is_finite()) {
        return Vec::new();
    }
    let mut polygon = corners.to_vec();
    for plane in pass.clip_planes().planes() {
        keep_inside(&mut polygon, |vertex| plane.as_dvec4().dot(vertex.position));
    }
    fan(&polygon).collect()
}

/// A convex polygon as triangles that share its first corner.
pub fn fan(polygon: &[ClipVertex]) -> impl Iterator<Item = [ClipVertex; 3]> {
    (2..polygon.len()).map(|next| [polygon[0], polygon[next - 1], polygon[next]])
}

/// Cuts against one plane. `distance` is at least 0 on its inner side.
pub fn keep_inside(polygon: &mut Vec<ClipVertex>, distance: impl Fn(&ClipVertex) -> f64) {
    // The new corners are added after the old ones, which are then removed.
    let count = polygon.len();
    for index in 0..count {
        let a = polygon[index];
        let b = polygon[(index + 1) % count];
        let from = distance(&a);
        let to = distance(&b);
        if from >= 0.0 {
            polygon.push(a);
        }
        // Always from the inside end, so two triangles that share an edge get the very same point.
        if from > 0.0 && to < 0.0 {
            polygon.push(lerp(a, b, from / (from - to)));
        } else if from < 0.0 && to > 0.0 {
            polygon.push(lerp(b, a, to / (to - from)));
        }
    }
    polygon.drain(..count);
}

fn lerp(a: ClipVertex, b: ClipVertex, t: f64) -> ClipVertex {
    ClipVertex {
        position: a.position.lerp(b.position, t),
        weights: a.weights.lerp(b.weights, t),
    }
}

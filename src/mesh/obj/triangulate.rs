//! Cuts a polygon of k corners, concave or not and in any plane, into k − 2 triangles.

use earcut::Earcut;
use glam::DVec3;

#[derive(Default)]
pub struct Triangulator {
    earcut: Earcut<f64>,
    indices: Vec<u32>,
}

impl Triangulator {
    /// Triples of indices into `corners`, wound as the polygon is.
    pub fn cut(&mut self, corners: &[DVec3]) -> &[[u32; 3]] {
        let count = corners.len();
        self.indices.clear();
        match concave_normal(corners) {
            None => self
                .indices
                .extend((2..count as u32).flat_map(|next| [0, next - 1, next])),
            Some(normal) => {
                // Dropping the steepest axis, unlike a rotation, keeps collinear corners exactly collinear.
                let steepest = normal.abs().max_position();
                let flat = corners.iter().map(|&corner| corner - corners[0]);
                let flat =
                    flat.map(|corner| [corner[(steepest + 1) % 3], corner[(steepest + 2) % 3]]);
                self.earcut.earcut(flat, &[], &mut self.indices);
                for triangle in self.indices.as_chunks_mut::<3>().0 {
                    let [a, b, c] = triangle.map(|index| corners[index as usize]);
                    if (b - a).cross(c - a).dot(normal) < 0.0 {
                        triangle.swap(1, 2);
                    }
                }
                // Ear clipping drops triangles without area. They come back on the corners that it left out.
                let mut used = vec![false; count];
                for &index in self.indices.iter() {
                    used[index as usize] = true;
                }
                self.indices.extend(
                    (0..count as u32)
                        .filter(|&index| !used[index as usize])
                        .flat_map(|index| [index; 3]),
                );
                self.indices.resize(3 * (count - 2), 0);
            }
        }
        self.indices.as_chunks().0
    }
}

/// The polygon's normal, unless a fan from its first corner covers it rightly.
fn concave_normal(corners: &[DVec3]) -> Option<DVec3> {
    if corners.len() == 3 {
        return None;
    }
    let blades = || {
        corners[1..]
            .windows(2)
            .map(|pair| (pair[0] - corners[0]).cross(pair[1] - corners[0]))
    };
    let sum: DVec3 = blades().sum();
    let normal = sum / sum.abs().max_element();
    blades()
        .any(|blade| blade.dot(normal) < 0.0)
        .then_some(normal)
}

//! A coarse stand-in for a dense mesh, by vertex clustering: all corners in one cell of a grid become one.

use super::{Corner, Mesh, MeshBuilder, Shading};
use glam::{Vec3, Vec4};
use std::sync::Arc;

/// A mesh with fewer triangles is drawn fast enough as it is.
const MIN_TRIANGLES: usize = 100_000;
const CELLS: u32 = 64;

fn simplify(mesh: &Mesh) -> Mesh {
    let bounds = mesh.bulk.unwrap_or(mesh.bounds);
    let stored_from_model = mesh.model_from_stored.inverse();
    let [min, max] =
        [bounds.min, bounds.max].map(|corner| stored_from_model.transform_point3(corner).as_vec3());
    let cells_per_unit = CELLS as f32 / (max - min).max_element();
    let cell_of = |corner: Vec3| {
        let cell = ((corner - min) * cells_per_unit)
            .as_uvec3()
            .min(glam::UVec3::splat(CELLS - 1));
        ((cell.z * CELLS + cell.y) * CELLS + cell.x) as usize
    };
    let mut sums = vec![Vec4::ZERO; CELLS.pow(3) as usize];
    let mut kept = Vec::new();
    for index in 0..mesh.triangle_count() {
        let corners = mesh.triangle(index);
        let [a, b, c] = corners.map(cell_of);
        let is_stray = mesh.bulk.is_some()
            && corners[0].clamp(min, max).distance(corners[0]) * cells_per_unit > 1.0;
        if a != b && b != c && c != a && !is_stray {
            kept.push(index);
            for (cell, corner) in [a, b, c].into_iter().zip(corners) {
                sums[cell] += corner.extend(1.0);
            }
        }
    }

    let mut builder = MeshBuilder::new(bounds, mesh.materials.clone(), kept.len());
    for index in kept {
        let corners = [0, 1, 2].map(|corner| {
            let sum = sums[cell_of(mesh.triangle(index)[corner])];
            Corner {
                position: mesh
                    .model_from_stored
                    .transform_point3((sum / sum.w).truncate().as_dvec3()),
                normal: Some(mesh.normals[index][corner].get()),
                uv: mesh
                    .uvs
                    .get(index)
                    .map(|uvs| uvs[corner])
                    .unwrap_or_default(),
                colour: mesh.colours.get(index).map(|colours| colours[corner]),
            }
        });
        builder.triangle(corners, mesh.material_indices[index], Shading::FLAT);
    }
    builder.finish()
}

impl Mesh {
    /// None if it would gain little. It is made when it is first asked for.
    pub fn simplified(&self) -> Option<Arc<Self>> {
        let make = || {
            let simple = simplify(self);
            let is_of_use = (1000..self.triangle_count() / 3).contains(&simple.triangle_count());
            is_of_use.then(|| Arc::new(simple))
        };
        let is_dense = self.triangle_count() >= MIN_TRIANGLES;
        is_dense.then(|| self.simplified.get_or_init(make).clone())?
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::mesh::{Material, Rgb};
    use glam::dvec3;

    #[test]
    fn a_dense_square_keeps_its_area_with_far_fewer_triangles() {
        let mut builder = MeshBuilder::for_shape(vec![Material::plain(Rgb::WHITE)]);
        for cell in 0..300 * 300 {
            let corners = [(0, 0), (1, 0), (1, 1), (0, 1)]
                .map(|(x, y)| dvec3((cell % 300 + x).into(), (cell / 300 + y).into(), 0.0).into());
            builder.fan(&corners, 0, Shading::FLAT);
        }
        let simple = builder.finish().simplified().unwrap();
        assert_eq!(simple.triangle_count(), 2 * 63 * 63);
        // Each side moves inwards by at most one of the 64 cells.
        let least = (62.0f64 / 64.0).powi(2);
        assert!(
            (least..1.0).contains(&(simple.area / 90_000.0)),
            "{}",
            simple.area
        );
    }
}

//! The bounding boxes by which triangles are culled together.

use super::Vectors;
use super::geometry::{Bounds, CLUSTER, LANES, Mesh, PackBounds, Points};
use fearless_simd::{Level, dispatch, prelude::*};
use fearless_simd_macros::simd;
use glam::{Vec3, vec3};

/// Enters a pack of triangles in one lane of `bounds`.
#[simd]
fn measure<S: Simd>(simd: S, [a, b, c]: &[Points; 3], bounds: &mut PackBounds, lane: usize) {
    let a = Vectors::of(simd, a);
    let b = Vectors::of(simd, b);
    let c = Vectors::of(simd, c);
    let mut min = Vec3::ZERO;
    let mut max = Vec3::ZERO;
    for (axis, [a, b, c]) in [[a.x, b.x, c.x], [a.y, b.y, c.y], [a.z, b.z, c.z]]
        .into_iter()
        .enumerate()
    {
        min[axis] = a.min(b).min(c).reduce_min();
        max[axis] = a.max(b).max(c).reduce_max();
    }
    bounds.ends[0].set(lane, min);
    bounds.ends[1].set(lane, max);
    let normals = (b - a).cross(c - a);
    bounds.facing.set(
        lane,
        vec3(
            normals.x.reduce_sum(),
            normals.y.reduce_sum(),
            normals.z.reduce_sum(),
        ),
    );
    let longest_squared = (b - a)
        .length_squared()
        .max((c - b).length_squared())
        .max((a - c).length_squared());
    bounds.longest_edge[lane] = longest_squared.reduce_max().sqrt();
}

pub fn make(mesh: &mut Mesh) {
    let level = Level::new();
    let count = mesh.triangle_count();
    for first in (0..count).step_by(CLUSTER) {
        let mut packs = PackBounds::default();
        let mut cluster = Bounds::of([]);
        for (lane, start) in (first..count.min(first + CLUSTER))
            .step_by(LANES)
            .enumerate()
        {
            let mut pack = mesh.packs[start / LANES];
            // The unused lanes of the last pack must not stretch its box.
            for unused in count - start..LANES {
                for corners in &mut pack {
                    corners.set(unused, corners.get(0));
                }
            }
            dispatch!(level, simd => measure(simd, &pack, &mut packs, lane));
            cluster.min = cluster.min.min(packs.ends[0].get(lane).as_dvec3());
            cluster.max = cluster.max.max(packs.ends[1].get(lane).as_dvec3());
        }
        let corners = cluster.corners();
        let mut points = Points::default();
        for lane in 0..LANES {
            points.set(lane, corners[lane % 8].as_vec3());
        }
        mesh.cluster_boxes.push(points);
        mesh.pack_bounds.push(packs);
    }
}

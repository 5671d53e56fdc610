//! The bounding boxes by which triangles are culled together.

use super::geometry::{Bounds, CLUSTER, LANES, Mesh, Points};
use glam::Vec3;

pub fn make(mesh: &mut Mesh) {
    let count = mesh.triangle_count();
    for first in (0..count).step_by(CLUSTER) {
        let mut packs = [Points::default(); 2];
        let mut cluster = Bounds::of([]);
        for (lane, start) in (first..count.min(first + CLUSTER))
            .step_by(LANES)
            .enumerate()
        {
            let mut min = Vec3::INFINITY;
            let mut max = Vec3::NEG_INFINITY;
            for [a, b, c] in (start..count.min(start + LANES)).map(|index| mesh.triangle(index)) {
                min = min.min(a).min(b).min(c);
                max = max.max(a).max(b).max(c);
            }
            packs[0].set(lane, min);
            packs[1].set(lane, max);
            cluster.min = cluster.min.min(min.as_dvec3());
            cluster.max = cluster.max.max(max.as_dvec3());
        }
        let corners = cluster.corners();
        let mut points = Points::default();
        for lane in 0..LANES {
            points.set(lane, corners[lane % 8].as_vec3());
        }
        mesh.cluster_boxes.push(points);
        mesh.pack_boxes.push(packs);
    }
}

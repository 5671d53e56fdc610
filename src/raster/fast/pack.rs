//! Up to sixteen triangles of a mesh, one to a lane and in draw order.

use super::lanes::LANE_INDEX;
use crate::host::prefetch;
use crate::mesh::{LANES, Mesh, Normal, Points};

#[derive(Clone, Copy)]
pub struct Pack<'a> {
    pub corners: &'a [Points; 3],
    pub normals: &'a [[Normal; 3]; LANES],
    /// In the mesh.
    pub indices: [u32; LANES],
    /// One bit for each lane that is in use.
    pub wanted: u16,
}

impl<'a> Pack<'a> {
    /// The sixteen from `first`, as they are stored. None if the mesh does not store them as one pack.
    #[inline(always)]
    pub fn stored(mesh: &'a Mesh, first: usize) -> Option<Self> {
        let normals = mesh.normals[first..]
            .first_chunk()
            .filter(|_| first.is_multiple_of(LANES))?;
        Some(Self {
            corners: &mesh.packs[first / LANES],
            normals,
            indices: LANE_INDEX.map(|lane| first as u32 + lane as u32),
            wanted: !0,
        })
    }
}

/// Asks for a pack that comes soon after the triangle `first`. A dense mesh is far larger than the caches.
#[inline(always)]
pub fn prefetch_after(mesh: &Mesh, first: usize) {
    const PACKS_AHEAD: usize = 6;
    prefetch_pack(mesh, first / LANES + PACKS_AHEAD);
}

#[inline(always)]
pub fn prefetch_pack(mesh: &Mesh, pack: usize) {
    if let Some(normals) = mesh.normals.as_chunks::<LANES>().0.get(pack) {
        prefetch(normals);
        prefetch(&mesh.packs[pack]);
    }
}

#[inline(always)]
pub fn prefetch_bounds(mesh: &Mesh, cluster: usize) {
    if let Some(bounds) = mesh.pack_bounds.get(cluster) {
        prefetch(std::slice::from_ref(bounds));
        prefetch(&mesh.cluster_boxes[cluster..=cluster]);
    }
}

/// Room to make a pack of triangles that are not stored as one.
#[derive(Default)]
pub struct Gatherer {
    corners: [Points; 3],
    normals: [[Normal; 3]; LANES],
}

impl Gatherer {
    /// There must be at most sixteen `triangles`.
    #[inline(always)]
    pub fn gather(&mut self, mesh: &Mesh, triangles: impl Iterator<Item = u32>) -> Pack<'_> {
        let mut indices = [0; LANES];
        let mut wanted = 0;
        for (lane, index) in (0..LANES).zip(triangles) {
            for (points, corner) in self.corners.iter_mut().zip(mesh.triangle(index as usize)) {
                points.set(lane, corner);
            }
            self.normals[lane] = mesh.normals[index as usize];
            indices[lane] = index;
            wanted |= 1 << lane;
        }
        Pack {
            corners: &self.corners,
            normals: &self.normals,
            indices,
            wanted,
        }
    }
}

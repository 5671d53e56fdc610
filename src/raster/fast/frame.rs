//! What every thread may read while it draws a frame.

use super::batch::{Batch, BinEntry};
use super::triangle::{SmoothSurface, Triangle};
use super::triangle_id::TriangleId;
use crate::raster::{
    draw::PreparedDraw,
    pass::{Auditing, Pass},
};
use glam::{UVec2, Vec3};

/// Whether each pixel simply gets its least key, and in a tie the earliest. Then the work can be done in any order.
pub fn may_reorder(pass: &Pass) -> bool {
    pass.depth_test && !pass.reverse_order && pass.auditing == Auditing::Off
}

#[derive(Clone, Copy)]
pub struct Frame<'a> {
    pub pass: &'a Pass,
    pub draws: &'a [PreparedDraw],
    pub batches: &'a [Batch],
}

impl<'a> Frame<'a> {
    #[inline(always)]
    pub fn may_reorder(self) -> bool {
        may_reorder(self.pass)
    }

    /// Fills `entries` with the triangles of the tile in this column and row, in draw order.
    pub fn list_tile(self, tile: UVec2, entries: &mut Vec<BinEntry>) {
        entries.clear();
        for batch in self.batches {
            batch.list(tile, entries);
        }
        if self.pass.reverse_order {
            entries.reverse();
        }
    }

    #[inline(always)]
    pub fn has_fragments(self, tile: UVec2) -> bool {
        self.batches
            .iter()
            .any(|batch| !batch.fragments_in(tile).is_empty())
    }

    #[inline(always)]
    pub fn triangle(self, id: TriangleId) -> &'a Triangle {
        &self.batches[id.batch()].triangles[id.index()]
    }

    #[inline(always)]
    pub fn smooth_surface(self, id: TriangleId, index: u32) -> &'a SmoothSurface {
        &self.batches[id.batch()].smooth_surfaces[index as usize]
    }

    #[inline(always)]
    pub fn draw_of(self, triangle: &Triangle) -> &'a PreparedDraw {
        &self.draws[triangle.source.draw as usize]
    }

    /// The triangle's opacity, if it is blended.
    #[inline(always)]
    pub fn blending(self, id: TriangleId) -> Option<f32> {
        let triangle = self.triangle(id);
        self.draw_of(triangle).blending(triangle.source.primitive)
    }

    /// The triangle's corners as weights of its primitive's corners, if it is a clipped piece.
    #[inline(always)]
    pub fn piece(self, id: TriangleId) -> Option<&'a [Vec3; 3]> {
        let index = self.triangle(id).source.piece?;
        Some(&self.batches[id.batch()].pieces[index.get() as usize])
    }
}

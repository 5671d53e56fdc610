//! Stage 4: each triangle is listed in the tiles that its bounding box touches.

use super::pass::Frame;
use super::setup::Triangle;
use super::tile::{TILE_HEIGHT, TILE_WIDTH};
use glam::{UVec2, Vec3};
use std::ops::Range;

const MOST_BATCHES: usize = 16;
/// Less work than this is not worth handing to another thread.
const FEWEST_CLUSTERS: usize = 8;

/// A stretch of the frame's primitives, processed by one thread. Batches follow each other in draw order.
#[derive(Default)]
#[repr(align(128))]
pub struct Batch {
    pub clusters: Range<usize>,
    pub triangles: Vec<Triangle>,
    /// For each clipped piece, its corners as weights of the original corners. Entry 0 stands for no clipping.
    pub pieces: Vec<[Vec3; 3]>,
    pub clipper: super::clip::Clipper,
    pub clipped: usize,
    /// For each tile, indices into `triangles`.
    bins: Vec<Vec<u32>>,
    tiles_across: usize,
}

/// Shares the frame's clusters out among the batches.
pub fn share_out(batches: &mut Vec<Batch>, clusters: usize, tiles: UVec2) {
    let count = (clusters / FEWEST_CLUSTERS).clamp(1, MOST_BATCHES);
    batches.resize_with(count, Batch::default);
    for (index, batch) in batches.iter_mut().enumerate() {
        batch.clusters = clusters * index / count..clusters * (index + 1) / count;
        batch.tiles_across = tiles.x as usize;
        batch.bins.resize_with(tiles.element_product() as usize, Vec::new);
    }
}

impl Batch {
    pub fn clear(&mut self) {
        self.triangles.clear();
        self.pieces.clear();
        self.pieces.push(Vec3::AXES);
        self.bins.iter_mut().for_each(Vec::clear);
        self.clipped = 0;
    }

    #[inline(always)]
    pub fn add(&mut self, triangle: Triangle) {
        let index = self.triangles.len() as u32;
        let tile = |[x, y]: [u16; 2]| usize::from(y) / TILE_HEIGHT * self.tiles_across + usize::from(x) / TILE_WIDTH;
        let (first, last) = (tile(triangle.first), tile(triangle.last));
        if first == last {
            self.bins[first].push(index);
        } else {
            let across = tile([triangle.last[0], triangle.first[1]]) - first + 1;
            for row_start in (first..last + 1).step_by(self.tiles_across) {
                self.bins[row_start..row_start + across].iter_mut().for_each(|bin| bin.push(index));
            }
        }
        self.triangles.push(triangle);
    }
}

/// Names a triangle of the frame: its batch in the top four bits, its index there in the rest.
#[derive(Clone, Copy, PartialEq, Eq)]
pub struct Handle(pub u32);

impl Handle {
    pub const NONE: Self = Self(u32::MAX);
    const INDEX_BITS: u32 = 32 - MOST_BATCHES.ilog2();
}

impl<'a> Frame<'a> {
    /// Fills `handles` with the triangles of a tile, in draw order.
    pub fn list_tile(self, tile: usize, handles: &mut Vec<Handle>) {
        handles.clear();
        for (number, batch) in (0u32..).zip(self.batches) {
            handles.extend(batch.bins[tile].iter().map(|index| Handle(number << Handle::INDEX_BITS | index)));
        }
        if self.pass.reverse_order {
            handles.reverse();
        }
    }

    #[inline(always)]
    pub fn triangle(self, handle: Handle) -> &'a Triangle {
        &self.batches[(handle.0 >> Handle::INDEX_BITS) as usize].triangles
            [(handle.0 % (1 << Handle::INDEX_BITS)) as usize]
    }

    /// The triangle's corners as weights of its primitive's corners, if it is a clipped piece.
    #[inline(always)]
    pub fn piece(self, handle: Handle) -> Option<&'a [Vec3; 3]> {
        let index = self.triangle(handle).source.piece?;
        Some(&self.batches[(handle.0 >> Handle::INDEX_BITS) as usize].pieces[index.get() as usize])
    }
}

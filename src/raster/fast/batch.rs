//! Binning: a stretch of the frame's triangles, each listed in the tiles that its bounding box touches.

use super::fragment::{MAX_SEQUENCE, ShadedFragment};
use super::grid::{TILE_HEIGHT, TILE_WIDTH};
use super::triangle::{SmoothSurface, Triangle};
use super::triangle_id::{MAX_BATCHES, TriangleId};
use crate::host::prefetch;
use crate::mesh::CLUSTER;
use crate::raster::extras::clipper::Clipper;
use glam::{U16Vec2, USizeVec2, UVec2, Vec3};
use std::ops::Range;

/// Less work than this is not worth handing to another thread.
const MIN_CLUSTERS: usize = 8;
/// A triangle that touches more tiles is listed only once, so that memory does not grow with its size.
const MAX_BINS_PER_TRIANGLE: usize = 24;

/// A triangle in a tile's list, with enough about it to sort the list without reading the triangle.
#[derive(Clone, Copy)]
pub struct BinEntry {
    pub id: TriangleId,
    pub is_back_face: bool,
    pub is_blended: bool,
    /// Whether its bounding box is as large as a tile.
    pub is_large: bool,
}

/// Some packs of one cluster, which `far_side.rs` has put off.
#[derive(Clone, Copy)]
pub struct WaitingPacks {
    pub draw: u32,
    /// As in the draw's `DrawCall`.
    pub sequence_offset: usize,
    pub cluster: usize,
    /// One bit for each.
    pub packs: u16,
}

struct LargeTriangle {
    entry: BinEntry,
    first_tile: U16Vec2,
    last_tile: U16Vec2,
}

/// One thread fills a batch. Batches follow each other in draw order.
#[derive(Default)]
#[repr(align(128))]
pub struct Batch {
    /// Its place among the frame's batches.
    number: usize,
    pub clusters: Range<usize>,
    pub is_done: bool,
    pub triangles: Vec<Triangle>,
    /// For each clipped piece, its corners as weights of the original corners. Entry 0 stands for no clipping.
    pub pieces: Vec<[Vec3; 3]>,
    pub smooth_surfaces: Vec<SmoothSurface>,
    pub clipper: Clipper,
    /// How many triangles a plane has cut.
    pub clipped: usize,
    /// Whether small triangles may be shaded early, and how many were.
    pub takes_fragments: bool,
    pub shaded_early: usize,
    /// What has yet to be binned, once all batches are done.
    pub waiting: Vec<WaitingPacks>,
    /// For each tile. Empty until the batch has had a fragment.
    fragments: Vec<Vec<ShadedFragment>>,
    /// One for each tile.
    bins: Vec<Vec<BinEntry>>,
    large: Vec<LargeTriangle>,
    /// For each tile, whether it has triangles or fragments. Most have none, and this is far less memory to read.
    is_used: Vec<bool>,
    pub tiles_across: usize,
}

/// Divides the frame's clusters among the batches.
pub fn divide_work(batches: &mut Vec<Batch>, clusters: usize, tiles: UVec2, takes_fragments: bool) {
    let count = (clusters / MIN_CLUSTERS).clamp(1, MAX_BATCHES);
    batches.resize_with(count, Batch::default);
    for (index, batch) in batches.iter_mut().enumerate() {
        batch.clusters = clusters * index / count..clusters * (index + 1) / count;
        batch.number = index;
        batch.is_done = false;
        batch.takes_fragments = takes_fragments && batch.clusters.len() * CLUSTER <= MAX_SEQUENCE;

        batch.tiles_across = tiles.x as usize;
        batch
            .bins
            .resize_with(tiles.element_product() as usize, Vec::new);
    }
}

impl Batch {
    pub fn clear(&mut self) {
        self.triangles.clear();
        self.smooth_surfaces.clear();
        self.pieces.clear();
        self.pieces.push(Vec3::AXES);
        for bin in &mut self.bins {
            bin.clear();
        }
        for fragments in &mut self.fragments {
            // A moving model would leave a long list behind in every tile that it has crossed.
            if fragments.is_empty() {
                *fragments = Vec::new();
            }
            fragments.clear();
        }
        self.shaded_early = 0;
        self.waiting.clear();
        self.large.clear();
        self.clipped = 0;
    }

    pub fn finish(&mut self) {
        self.is_used.clear();
        self.is_used
            .extend(self.bins.iter().map(|bin| !bin.is_empty()));
        for (is_used, fragments) in self.is_used.iter_mut().zip(&self.fragments) {
            *is_used |= !fragments.is_empty();
        }
        self.is_done = true;
    }

    #[inline(always)]
    pub fn fragments_in(&self, tile: UVec2) -> &[ShadedFragment] {
        let tile = tile.y as usize * self.tiles_across + tile.x as usize;
        match self.fragments.get(tile) {
            Some(fragments) if self.is_used[tile] => fragments,
            _ => &[],
        }
    }

    /// One for each tile.
    #[inline(always)]
    pub fn fragment_lists(&mut self) -> &mut [Vec<ShadedFragment>] {
        if self.fragments.len() != self.bins.len() {
            self.fragments.resize_with(self.bins.len(), Vec::new);
        }
        &mut self.fragments
    }

    /// Call it before [`Self::add`]. If the list cannot grow there, the triangle needs no copy on the stack.
    #[inline(always)]
    pub fn make_room(&mut self) {
        const AHEAD: usize = 16;
        self.triangles.reserve(AHEAD + 1);
        prefetch(&self.triangles.spare_capacity_mut()[AHEAD..=AHEAD]);
    }

    /// Returns the triangle where it is now kept.
    #[inline(always)]
    pub fn add(&mut self, triangle: Triangle, is_blended: bool) -> &mut Triangle {
        const TILE: USizeVec2 = USizeVec2::new(TILE_WIDTH, TILE_HEIGHT);
        let id = TriangleId::new(self.number, self.triangles.len() as u32);

        let Triangle {
            first,
            last,
            is_back_face,
            ..
        } = triangle;
        let index = self.triangles.len();
        self.triangles.push(triangle);
        let first = first.as_usizevec2();
        let last = last.as_usizevec2();
        let entry = BinEntry {
            id,
            is_back_face,
            is_blended,
            is_large: (last - first).cmpge(TILE - 1).all(),
        };
        let first = first / TILE;
        let last = last / TILE;
        if first == last {
            self.bins[first.y * self.tiles_across + first.x].push(entry);
        } else if (last - first + 1).element_product() > MAX_BINS_PER_TRIANGLE {
            self.large.push(LargeTriangle {
                entry,
                first_tile: first.as_u16vec2(),
                last_tile: last.as_u16vec2(),
            });
        } else {
            for row in first.y..last.y + 1 {
                for bin in &mut self.bins[row * self.tiles_across..][first.x..last.x + 1] {
                    bin.push(entry);
                }
            }
        }
        &mut self.triangles[index]
    }

    /// Adds a tile's triangles to `entries`, in draw order.
    #[inline(always)]
    pub fn list(&self, tile: UVec2, entries: &mut Vec<BinEntry>) {
        let index = tile.y as usize * self.tiles_across + tile.x as usize;
        let mut binned: &[BinEntry] = if self.is_used[index] {
            &self.bins[index]
        } else {
            &[]
        };
        if self.is_used.get(index + 1) == Some(&true) {
            prefetch(&self.bins[index + 1]);
        }
        let tile = tile.as_u16vec2();
        for large in &self.large {
            if large.first_tile.cmple(tile).all() && tile.cmple(large.last_tile).all() {
                let (before, after) =
                    binned.split_at(binned.partition_point(|entry| entry.id.0 < large.entry.id.0));
                entries.extend_from_slice(before);
                entries.push(large.entry);
                binned = after;
            }
        }
        if !binned.is_empty() {
            entries.extend_from_slice(binned);
        }
    }
}

//! Sorts a tile's triangles before the depth test, and leaves out what is surely hidden. No pixel changes by it.

use super::depth_key::DepthKeys;
use super::edges::{Edges, Overlap};
use super::frame::Frame;
use super::grid::{BLOCKS_ACROSS, Blocks, TILE_SIZE};
use super::lanes::Ints;
use super::scan::blocks_in_box;
use super::tile::Tile;
use super::triangle::Triangle;
use super::triangle_id::TriangleId;
use super::{batch::BinEntry, prefetch::prefetch};
use fearless_simd::prelude::*;
use fearless_simd_macros::simd;
use glam::{BVec2, IVec2, UVec2};
use std::hint::select_unpredictable;

/// With fewer back faces than this, finding the farthest depths costs more than it saves.
const MIN_BACK_FACES: usize = 6;
const KEPT_LENGTH: usize = 1 << 16;

#[derive(Default)]
pub struct TileLists {
    /// In draw order; or the front faces in draw order, and then the back faces.
    pub opaque: Vec<TriangleId>,
    /// Where those back faces start. Most are hidden by then, so they are first tested as a whole.
    pub first_back_face: usize,
    pub blended: Vec<TriangleId>,
    /// The one opaque triangle that is seen at every pixel, if there is one.
    pub sole: Option<TriangleId>,
    entries: Vec<BinEntry>,
}

/// The least and the greatest key of a triangle's plane in a tile. Both are at corners, even with rounding.
#[inline(always)]
fn range_in_tile(keys: DepthKeys, triangle: &Triangle, tile: IVec2, reach: IVec2) -> [i32; 2] {
    let key_at =
        |corner: IVec2| keys.of_depth(triangle.depth.at(triangle.offset_of(tile + corner)));
    let rises = IVec2::select(
        BVec2::new(triangle.depth.per_x > 0.0, triangle.depth.per_y > 0.0),
        reach,
        IVec2::ZERO,
    );
    let a = key_at(rises);
    let b = key_at(reach - rises);
    [a.min(b), a.max(b)]
}

impl TileLists {
    /// For the tile in this column and row.
    #[inline(always)]
    pub fn fill<S: Simd>(&mut self, simd: S, frame: Frame, place: UVec2) {
        frame.list_tile(place, &mut self.entries);
        self.blended.clear();
        self.sole = None;
        if self
            .entries
            .iter()
            .any(|entry| entry.is_large | entry.is_blended)
        {
            self.keep_opaque_and_unhidden(simd, frame, place.as_ivec2() * TILE_SIZE);
        }
        let count = self.entries.len();
        let back_faces = self
            .entries
            .iter()
            .filter(|entry| entry.is_back_face)
            .count();
        let holds_back = frame.may_reorder() && back_faces >= MIN_BACK_FACES && back_faces < count;
        self.first_back_face = if holds_back {
            count - back_faces
        } else {
            count
        };

        self.opaque.resize(count, TriangleId::NONE);
        let mut next_front = 0;
        let mut next_back = self.first_back_face;
        for entry in &self.entries {
            let is_late = holds_back & entry.is_back_face;
            self.opaque[select_unpredictable(is_late, next_back, next_front)] = entry.id;
            next_back += usize::from(is_late);
            next_front += usize::from(!is_late);
            prefetch(simd, std::slice::from_ref(frame.triangle(entry.id)));
        }
    }

    /// Frees the lists if they have grown very long.
    pub fn shrink(&mut self) {
        self.entries.clear();
        self.entries.shrink_to(KEPT_LENGTH);
        self.opaque.clear();
        self.opaque.shrink_to(KEPT_LENGTH);
    }

    #[inline(always)]
    fn keep_opaque_and_unhidden<S: Simd>(&mut self, simd: S, frame: Frame, tile: IVec2) {
        let keys = DepthKeys::new(frame.pass);
        let reach = (frame.pass.size.as_ivec2() - tile).min(TILE_SIZE) - 1;
        // No pixel ends up with a greater key than that of a triangle that covers the whole tile.
        let mut farthest = keys.clear;
        let mut cover = None;
        let mut kept = 0;
        for index in 0..self.entries.len() {
            let entry = self.entries[index];
            let triangle = frame.triangle(entry.id);
            let overlap = if entry.is_large {
                Edges::new(simd, triangle, tile).overlap(reach)
            } else {
                Overlap::Part
            };
            if overlap == Overlap::None {
                continue;
            }
            if entry.is_blended {
                self.blended.push(entry.id);
                continue;
            }
            if overlap == Overlap::Whole
                && frame.may_reorder()
                && !frame.draw_of(triangle).has_cutouts
            {
                let [_, greatest] = range_in_tile(keys, triangle, tile, reach);
                if greatest < farthest {
                    farthest = greatest;
                    cover = Some(entry.id);
                }
            }
            self.entries[kept] = entry;
            kept += 1;
        }
        self.entries.truncate(kept);
        if cover.is_some() {
            self.entries.retain(|entry| {
                range_in_tile(keys, frame.triangle(entry.id), tile, reach)[0] <= farthest
            });
        }
        self.sole = cover.filter(|_| self.entries.len() == 1);
    }
}

/// The greatest key in each cell of 2×2 blocks: the upper half of the tile, and the lower, with cells as lanes.
struct FarthestKeys<S: Simd>([Ints<S>; 2]);

/// Fills `unhidden` with those of the triangles that may be nearer than what the tile holds, or tie with it.
#[simd]
pub fn keep_unhidden<S: Simd>(
    simd: S,
    frame: Frame,
    triangles: &[TriangleId],
    tile: &Tile,
    unhidden: &mut Vec<TriangleId>,
) {
    let keys = DepthKeys::new(frame.pass);
    let farthest = farthest_keys(simd, tile.depth);
    unhidden.resize(triangles.len(), TriangleId::NONE);
    let mut count = 0;
    for &id in triangles {
        let triangle = frame.triangle(id);
        let [least, _] = keys.range_of(&triangle.depth);
        unhidden[count] = id;
        count += usize::from(!farthest.hide(triangle, tile.start, least));
    }
    unhidden.truncate(count);
}

#[inline(always)]
fn farthest_keys<S: Simd>(simd: S, keys: &Blocks<i32>) -> FarthestKeys<S> {
    let mut halves = [Ints::splat(simd, 0); 2];
    for (half, blocks) in halves.iter_mut().zip(keys.0.as_chunks::<64>().0) {
        let mut cells = [*half; 16];
        for (index, cell) in cells.iter_mut().enumerate() {
            let first = index / 8 * 2 * BLOCKS_ACROSS + index % 8 * 2;
            *cell = Ints::simd_from(simd, blocks[first])
                .max(blocks[first + 1])
                .max(blocks[first + BLOCKS_ACROSS])
                .max(blocks[first + BLOCKS_ACROSS + 1]);
        }
        // Each round halves the lanes that a cell takes, and puts two vectors into one.
        for count in [8, 4, 2, 1] {
            for index in 0..count {
                let (even, odd) = cells[2 * index].deinterleave(cells[2 * index + 1]);
                cells[index] = even.max(odd);
            }
        }
        *half = cells[0];
    }
    FarthestKeys(halves)
}

impl<S: Simd> FarthestKeys<S> {
    /// Whether all that is drawn in the triangle's box is nearer than this key.
    #[inline(always)]
    fn hide(&self, triangle: &Triangle, tile: IVec2, key: i32) -> bool {
        const EACH_ROW: u64 = 0x0101_0101;
        let [first, last] = blocks_in_box(triangle, tile);
        let columns = (2u64 << (last.x >> 1)) - (1 << (first.x >> 1));
        let rows = (256u64 << (8 * (last.y >> 1))) - (1 << (8 * (first.y >> 1)));
        let [upper, lower] = self.0;
        let open = upper.simd_ge(key).to_bitmask() | lower.simd_ge(key).to_bitmask() << 16;
        open & (columns * EACH_ROW) & rows == 0
    }
}

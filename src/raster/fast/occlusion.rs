//! Sorts a tile's triangles before the depth test, and leaves out what is surely hidden. No pixel changes by it.

use super::batch::BinEntry;
use super::depth_key::DepthKeys;
use super::edges::{Edges, Overlap};
use super::frame::Frame;
use super::grid::TILE_SIZE;
use super::triangle::Triangle;
use super::triangle_id::TriangleId;
use crate::host::prefetch;
use fearless_simd::prelude::*;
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
            prefetch(std::slice::from_ref(frame.triangle(entry.id)));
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

//! Sorts a tile's triangles before the depth test, and leaves out what is surely hidden. No pixel changes by it.

use super::depth_key::DepthKeys;
use super::edges::{Edges, Overlap};
use super::frame::{Frame, TriangleId};
use super::grid::{BLOCKS_ACROSS, Blocks, TILE_SIZE};
use super::lanes::Ints;
use super::scan::blocks_in_box;
use super::tile::Tile;
use super::triangle::{Finish, Triangle};
use fearless_simd::prelude::*;
use fearless_simd_macros::simd;
use glam::{BVec2, IVec2};

/// With fewer back faces than this, finding the farthest depths costs more than it saves.
const MIN_BACK_FACES: usize = 6;

#[derive(Default)]
pub struct TileLists {
    /// In draw order; or the front faces in draw order, and then the back faces.
    pub opaque: Vec<TriangleId>,
    /// Where those back faces start. Most are hidden by then, so they are first tested as a whole.
    pub first_back_face: usize,
    pub blended: Vec<TriangleId>,
    /// The one opaque triangle that is seen at every pixel, if there is one.
    pub sole: Option<TriangleId>,
    back_faces: Vec<TriangleId>,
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
    /// `opaque` must hold all of the tile's triangles.
    #[inline(always)]
    pub fn sort<S: Simd>(&mut self, simd: S, frame: Frame, tile: IVec2) {
        let keys = DepthKeys::new(frame.pass);
        let reach = (frame.pass.size.as_ivec2() - tile).min(TILE_SIZE) - 1;
        let may_reorder = frame.may_reorder();
        self.blended.clear();
        // No pixel ends up with a greater key than that of a triangle that covers the whole tile.
        let mut farthest = keys.clear;
        let mut cover = None;
        let mut kept = 0;
        // This loop also draws the tile's triangles into the cache, many at a time.
        for index in 0..self.opaque.len() {
            let id = self.opaque[index];
            let triangle = frame.triangle(id);
            let is_large = triangle.first.as_ivec2().cmple(tile).all()
                & triangle.last.as_ivec2().cmpge(tile + reach).all();
            let overlap = if is_large {
                Edges::new(simd, triangle, tile).overlap(reach)
            } else {
                Overlap::Part
            };
            if overlap == Overlap::None {
                continue;
            }
            if triangle.finish == Finish::Deferred && frame.blending(id).is_some() {
                self.blended.push(id);
                continue;
            }
            if overlap == Overlap::Whole && may_reorder && !frame.draw_of(triangle).has_cutouts {
                let [_, greatest] = range_in_tile(keys, triangle, tile, reach);
                if greatest < farthest {
                    farthest = greatest;
                    cover = Some(id);
                }
            }
            self.opaque[kept] = id;
            kept += 1;
        }
        self.opaque.truncate(kept);
        if cover.is_some() {
            self.opaque
                .retain(|&id| range_in_tile(keys, frame.triangle(id), tile, reach)[0] <= farthest);
        }
        self.sole = cover.filter(|_| self.opaque.len() == 1);
        self.first_back_face = self.opaque.len();
        if may_reorder {
            self.put_back_faces_last(frame);
        }
    }

    #[inline(always)]
    fn put_back_faces_last(&mut self, frame: Frame) {
        let is_back_face = |id: TriangleId| frame.triangle(id).is_back_face;
        let count = self.opaque.iter().filter(|&&id| is_back_face(id)).count();
        if count < MIN_BACK_FACES || count == self.opaque.len() {
            return;
        }
        // Each is written to both lists, and kept in one: that spares a branch that cannot be predicted.
        self.back_faces.resize(count + 1, TriangleId::NONE);
        let mut fronts = 0;
        for index in 0..self.opaque.len() {
            let id = self.opaque[index];
            self.back_faces[index - fronts] = id;
            self.opaque[fronts] = id;
            fronts += usize::from(!is_back_face(id));
        }
        self.opaque[fronts..].copy_from_slice(&self.back_faces[..count]);
        self.first_back_face = fronts;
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

//! Sorts a tile's triangles before the depth test, and leaves out what is surely hidden. No pixel changes by it.

use super::depth_key::DepthKeys;
use super::frame::{Frame, TriangleId};
use super::grid::{BLOCKS_ACROSS, BLOCKS_DOWN, Blocks, TILE_SIZE};
use super::lanes::Ints;
use super::scan::{BlockSet, Overlap, overlap};
use super::triangle::Triangle;
use fearless_simd::prelude::*;
use fearless_simd_macros::simd;
use glam::{BVec2, IVec2};

/// With fewer back faces than this, finding each block's farthest depth costs more than it saves.
const MIN_BACK_FACES: usize = 6;

#[derive(Default)]
pub struct TileLists {
    /// In draw order; or the front faces in draw order, and then the back faces.
    pub opaque: Vec<TriangleId>,
    /// Where those back faces start. Most are hidden by then, so they are first tested block by block.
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
    pub fn sort(&mut self, frame: Frame, tile: IVec2) {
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
                overlap(triangle, tile, reach)
            } else {
                Overlap::Part
            };
            if overlap == Overlap::None {
                continue;
            }
            if frame.blending(id).is_some() {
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

/// The greatest key in each block of a tile.
pub struct FarthestKeys([[i32; BLOCKS_ACROSS]; BLOCKS_DOWN]);

#[simd]
pub fn farthest_keys<S: Simd>(simd: S, keys: &Blocks<i32>) -> FarthestKeys {
    let mut farthest = FarthestKeys([[0; BLOCKS_ACROSS]; BLOCKS_DOWN]);
    for (farthest, block) in farthest.0.as_flattened_mut().iter_mut().zip(&keys.0) {
        *farthest = Ints::simd_from(simd, *block).reduce_max();
    }
    farthest
}

impl FarthestKeys {
    /// The blocks in which a fragment with this key might pass or tie.
    #[inline(always)]
    pub fn not_nearer_than<S: Simd>(&self, simd: S, key: i32) -> BlockSet {
        let mut halves = [0u64; 2];
        for (row, keys) in self.0.iter().enumerate() {
            halves[row / 4] |=
                Ints::simd_from(simd, *keys).simd_ge(key).to_bitmask() << (row % 4 * 16);
        }
        BlockSet::from(halves[1]) << 64 | BlockSet::from(halves[0])
    }
}

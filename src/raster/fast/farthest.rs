//! A coarse depth buffer, which shows that a whole triangle is hidden before it is scanned.

use super::depth_key::DepthKeys;
use super::frame::Frame;
use super::grid::{BLOCKS_ACROSS, Blocks};
use super::lanes::{Ints, greatest_of_each};
use super::scan::blocks_in_box;
use super::triangle::Triangle;
use super::triangle_id::TriangleId;
use fearless_simd::prelude::*;
use glam::IVec2;

/// The greatest key in each cell of 2×2 blocks: the upper half of the tile, and the lower, with cells as lanes.
/// Keys only fall, so it stays true while more is drawn.
pub struct FarthestKeys<S: Simd>([Ints<S>; 2]);

impl<S: Simd> FarthestKeys<S> {
    #[inline(always)]
    pub fn of(simd: S, keys: &Blocks<i32>) -> Self {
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
            *half = greatest_of_each(cells);
        }
        Self(halves)
    }

    /// Those of the triangles that may be nearer than what the tile holds, or tie with it. They are listed in `room`.
    #[inline(always)]
    pub fn unhidden<'a>(
        &self,
        frame: Frame,
        keys: DepthKeys,
        triangles: &[TriangleId],
        tile: IVec2,
        room: &'a mut [TriangleId],
    ) -> &'a [TriangleId] {
        let mut count = 0;
        for &id in triangles {
            let triangle = frame.triangle(id);
            room[count] = id;
            count += usize::from(!self.hide(triangle, tile, keys.least_of(&triangle.depth)));
        }
        &room[..count]
    }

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

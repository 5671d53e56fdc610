//! The depth test. It colours nothing, but fills the visibility buffer, so that each pixel is shaded only once.

use super::depth_key::DepthKeys;
use super::frame::{Frame, TriangleId};
use super::grid::{BLOCKS, Slot};
use super::holes::{Holes, without_holes};
use super::lanes::{Colours, Ints};
use super::scan::scan;
use super::tile::Tile;
use super::triangle::Triangle;
use fearless_simd::prelude::*;
use fearless_simd_macros::simd;
use std::hint::select_unpredictable;

/// A block in which a triangle passed the test. A later triangle may have covered it since.
#[derive(Clone, Copy)]
pub struct PassedBlock {
    pub triangle: TriangleId,
    pub block: u32,
}

/// The blocks that shading has to look at, in draw order.
#[derive(Default)]
pub struct PassedBlocks {
    /// Longer than `count`, so that an entry can be written first and kept only if needed, which spares a branch.
    entries: Vec<PassedBlock>,
    count: usize,
}

impl PassedBlocks {
    /// Enough for an ordinary tile, which then never has to drop what is covered.
    const FIRST_LENGTH: usize = 32 * BLOCKS;

    pub fn clear(&mut self) {
        self.count = 0;
    }

    pub fn as_slice(&self) -> &[PassedBlock] {
        &self.entries[..self.count]
    }

    /// Room for the blocks of one more triangle.
    #[inline(always)]
    fn room(&mut self, tile: &Tile) -> &mut [PassedBlock] {
        if self.entries.len() < self.count + BLOCKS {
            self.drop_covered(tile);
        }
        &mut self.entries[self.count..self.count + BLOCKS]
    }

    /// What is still seen is bounded by the tile's pixels, however many triangles are stacked.
    #[cold]
    fn drop_covered(&mut self, tile: &Tile) {
        self.entries.truncate(self.count);
        self.entries
            .retain(|entry| tile.visible.0[entry.block as usize].contains(&entry.triangle.0));
        self.count = self.entries.len();
        let unused = PassedBlock {
            triangle: TriangleId::NONE,
            block: 0,
        };
        self.entries
            .resize(Self::FIRST_LENGTH.max(2 * self.count), unused);
    }
}

#[derive(Clone, Copy)]
struct Test {
    keys: DepthKeys,
    /// Held keys count as at least this. With the test off it is the greatest key, so that every fragment passes.
    min_held: i32,
}

/// Tests each triangle in turn.
#[simd]
pub fn depth_test<S: Simd>(
    simd: S,
    frame: Frame,
    triangles: &[TriangleId],
    tile: &mut Tile,
    passed: &mut PassedBlocks,
) {
    let min_held = if frame.pass.depth_test {
        i32::MIN
    } else {
        i32::MAX
    };
    let test = Test {
        keys: DepthKeys::new(frame.pass),
        min_held,
    };
    let any_holes = frame.draws.iter().any(|draw| draw.has_cutouts);
    for &id in triangles {
        let triangle = frame.triangle(id);
        let room = passed.room(tile);
        // A triangle of a pixel or two would waste the lanes of a block.
        passed.count += if any_holes && let Some(holes) = Holes::of(frame, id) {
            test.by_blocks(simd, id, triangle, Some(&holes), tile, room)
        } else if triangle.small_coverage != 0 {
            test.by_pixels(id, triangle, tile, room)
        } else {
            test.by_blocks(simd, id, triangle, None, tile, room)
        };
    }
}

impl Test {
    /// Returns how many blocks it has listed in `passed`.
    #[inline(always)]
    fn by_blocks<S: Simd>(
        self,
        simd: S,
        id: TriangleId,
        triangle: &Triangle,
        holes: Option<&Holes>,
        tile: &mut Tile,
        passed: &mut [PassedBlock],
    ) -> usize {
        let plane = triangle.depth;
        let depth = &mut tile.depth.0;
        let visible = &mut tile.visible.0;
        let mut count = 0;
        scan(
            simd,
            triangle,
            tile.start,
            #[inline(always)]
            |block, covered, offsets| {
                let key = self.keys.of_depths(offsets.depth(&plane));
                let held = Ints::simd_from(simd, depth[block]);
                let passes = without_holes(simd, holes, covered, offsets)
                    & key.simd_lt(held.max(self.min_held));
                depth[block] = passes.select(key, held).into();
                let seen_before = Colours::simd_from(simd, visible[block]);
                visible[block] = passes
                    .select(Colours::splat(simd, id.0), seen_before)
                    .into();
                passed[count % BLOCKS] = PassedBlock {
                    triangle: id,
                    block: block as u32,
                };
                count += usize::from(passes.any_true());
            },
        );
        count
    }

    /// The same for a triangle whose few pixels are already known.
    #[inline(always)]
    fn by_pixels(
        self,
        id: TriangleId,
        triangle: &Triangle,
        tile: &mut Tile,
        passed: &mut [PassedBlock],
    ) -> usize {
        let plane = triangle.depth;
        let mut count = 0;
        let mut last_listed = BLOCKS;
        for pixel in triangle.small_pixels() {
            let Some(slot) = Slot::within_tile(pixel - tile.start) else {
                continue;
            };
            let key = self.keys.of_depth(plane.at(triangle.offset_of(pixel)));
            let held = tile.depth.at_mut(slot);
            let visible = tile.visible.at_mut(slot);
            let passes = key < (*held).max(self.min_held);
            *held = select_unpredictable(passes, key, *held);
            *visible = select_unpredictable(passes, id.0, *visible);

            let is_new_block = passes & (slot.block != last_listed);
            last_listed = if is_new_block {
                slot.block
            } else {
                last_listed
            };
            passed[count % BLOCKS] = PassedBlock {
                triangle: id,
                block: slot.block as u32,
            };
            count += usize::from(is_new_block);
        }
        count
    }
}

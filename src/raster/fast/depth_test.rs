//! The depth test. It colours nothing, but fills the visibility buffer, so that each pixel is shaded only once.

use super::depth_key::DepthKeys;
use super::frame::{Frame, TriangleId};
use super::grid::{BLOCKS, Slot};
use super::holes::{Holes, without_holes};
use super::lanes::{Colours, Ints};
use super::occlusion::FarthestKeys;
use super::scan::{BlockSet, blocks_in_box, scan_blocks};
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

/// A triangle that is tested late, out of draw order, also passes in a tie with one that is drawn after it.
#[derive(Clone, Copy)]
struct Test<const IS_LATE: bool> {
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
    let test = Test::<false> {
        keys: DepthKeys::new(frame.pass),
        min_held,
    };
    let any_holes = frame.draws.iter().any(|draw| draw.has_cutouts);
    for &id in triangles {
        let blocks = blocks_in_box(frame.triangle(id), tile.start);
        test.triangle(simd, frame, id, any_holes, blocks, tile, passed);
    }
}

/// The same for triangles that were held back, and are mostly hidden.
#[simd]
pub fn late_depth_test<S: Simd>(
    simd: S,
    frame: Frame,
    triangles: &[TriangleId],
    farthest: &FarthestKeys,
    tile: &mut Tile,
    passed: &mut PassedBlocks,
) {
    let test = Test::<true> {
        keys: DepthKeys::new(frame.pass),
        min_held: i32::MIN,
    };
    let any_holes = frame.draws.iter().any(|draw| draw.has_cutouts);
    for &id in triangles {
        let triangle = frame.triangle(id);
        let [least, _] = test.keys.range_of(&triangle.depth);
        let blocks = blocks_in_box(triangle, tile.start) & farthest.not_nearer_than(simd, least);
        if blocks != 0 {
            test.triangle(simd, frame, id, any_holes, blocks, tile, passed);
        }
    }
}

impl<const IS_LATE: bool> Test<IS_LATE> {
    #[inline(always)]
    #[allow(clippy::too_many_arguments)]
    fn triangle<S: Simd>(
        self,
        simd: S,
        frame: Frame,
        id: TriangleId,
        any_holes: bool,
        blocks: BlockSet,
        tile: &mut Tile,
        passed: &mut PassedBlocks,
    ) {
        let triangle = frame.triangle(id);
        let room = passed.room(tile);
        // A triangle of a pixel or two would waste the lanes of a block.
        passed.count += if any_holes && let Some(holes) = Holes::of(frame, id) {
            self.by_blocks(simd, id, triangle, Some(&holes), blocks, tile, room)
        } else if triangle.small_coverage != 0 {
            self.by_pixels(id, triangle, tile, room)
        } else {
            self.by_blocks(simd, id, triangle, None, blocks, tile, room)
        };
    }

    /// Returns how many blocks it has listed in `passed`.
    #[inline(always)]
    #[allow(clippy::too_many_arguments)]
    fn by_blocks<S: Simd>(
        self,
        simd: S,
        id: TriangleId,
        triangle: &Triangle,
        holes: Option<&Holes>,
        blocks: BlockSet,
        tile: &mut Tile,
        passed: &mut [PassedBlock],
    ) -> usize {
        let plane = triangle.depth;
        let depth = &mut tile.depth.0;
        let visible = &mut tile.visible.0;
        let mut count = 0;
        scan_blocks(
            simd,
            triangle,
            tile.start,
            blocks,
            #[inline(always)]
            |block, covered, offsets| {
                let key = self.keys.of_depths(offsets.depth(&plane));
                let held = Ints::simd_from(simd, depth[block]);
                let seen_before = Colours::simd_from(simd, visible[block]);
                let mut is_nearer = key.simd_lt(held.max(self.min_held));
                if IS_LATE {
                    is_nearer |= key.simd_eq(held)
                        & seen_before.simd_gt(id.0)
                        & seen_before.simd_ne(TriangleId::NONE.0);
                }
                let passes = without_holes(simd, holes, covered, offsets) & is_nearer;
                depth[block] = passes.select(key, held).into();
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
            let wins_tie =
                IS_LATE & (key == *held) & (*visible > id.0) & (*visible != TriangleId::NONE.0);
            let passes = (key < (*held).max(self.min_held)) | wins_tie;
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

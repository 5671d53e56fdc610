//! The depth test. It fills the visibility buffer, and then goes by the triangle's [`Finish`].

use super::depth_key::DepthKeys;
use super::farthest::FarthestKeys;
use super::frame::Frame;
use super::grid::{BLOCKS, Slot};
use super::holes::{Holes, without_holes};
use super::lanes::{Colours, Ints, Mask};
use super::scan::{Offsets, Patch};
use super::tile::Tile;
use super::triangle::{Finish, Triangle};
use super::triangle_id::TriangleId;
use crate::host::prefetch;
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

/// Triangles are set up this many at a time and then scanned, so that the processor can overlap their set-ups.
const GROUP: usize = 8;
pub type Patches = [Patch; GROUP];
/// Once this many have been scanned and found hidden, it pays to bring the farthest keys up to date.
const MAX_IN_VAIN: usize = 2;
/// A triangle of fewer blocks does not count among them.
const MIN_COSTLY_BLOCKS: u32 = 4;

/// Tests each triangle in turn. One that `IS_LATE`, out of draw order, also passes in a tie with one drawn after it.
#[simd]
pub fn depth_test<S: Simd, const IS_LATE: bool>(
    simd: S,
    frame: Frame,
    triangles: &[TriangleId],
    tile: &mut Tile,
    patches: &mut Patches,
    passed: &mut PassedBlocks,
) {
    let any_holes = frame.draws.iter().any(|draw| draw.has_cutouts);
    let keys = DepthKeys::new(frame.pass);
    let min_held = if frame.pass.depth_test {
        i32::MIN
    } else {
        i32::MAX
    };

    let mut unhidden = [TriangleId::NONE; GROUP];
    let mut farthest = None;
    // Most back faces are hidden.
    let mut in_vain = if IS_LATE { MAX_IN_VAIN } else { 0 };
    for mut group in triangles.chunks(GROUP) {
        if in_vain >= MAX_IN_VAIN && frame.pass.depth_test {
            farthest = Some(FarthestKeys::of(simd, tile.depth));
            in_vain = 0;
        }
        if let Some(farthest) = &farthest {
            group = farthest.unhidden(frame, keys, group, tile.start, &mut unhidden);
        }
        for (patch, &id) in patches.iter_mut().zip(group) {
            let triangle = frame.triangle(id);
            if any_holes || !is_tested_by_pixels(triangle) {
                patch.begin(simd, triangle, tile.start);
            }
            if let Finish::Smooth(index) = triangle.finish {
                prefetch(std::slice::from_ref(frame.smooth_surface(id, index)));
            }
        }
        for (patch, &id) in patches.iter_mut().zip(group) {
            let triangle = frame.triangle(id);
            let test = Test::<IS_LATE> {
                id,
                triangle,
                keys,
                min_held,
            };
            // Only back faces are late, and those are always deferred. Saying so keeps the late test's code small.
            let any_passed = match triangle.finish {
                Finish::Flat(colour) if !IS_LATE => test.and_paint(
                    simd,
                    patch,
                    tile,
                    #[inline(always)]
                    |_| Colours::splat(simd, colour.0),
                ),
                Finish::Smooth(index) if !IS_LATE => {
                    let surface = *frame.smooth_surface(id, index);
                    test.and_paint(
                        simd,
                        patch,
                        tile,
                        #[inline(always)]
                        |offsets| surface.colours_at(simd, offsets),
                    )
                }
                _ => {
                    let room = passed.room(tile);
                    let count = if any_holes && let Some(holes) = Holes::of(frame, id) {
                        test.by_blocks(simd, patch, Some(&holes), tile, room)
                    } else if is_tested_by_pixels(triangle) {
                        test.by_pixels(tile, room)
                    } else {
                        test.by_blocks(simd, patch, None, tile, room)
                    };
                    passed.count += count;
                    count > 0
                }
            };
            let was_costly =
                !is_tested_by_pixels(triangle) & (patch.block_count() >= MIN_COSTLY_BLOCKS);
            in_vain += usize::from(!IS_LATE & was_costly & !any_passed);
        }
    }
}

/// A triangle of a pixel or two would waste the lanes of a block.
#[inline(always)]
fn is_tested_by_pixels(triangle: &Triangle) -> bool {
    triangle.finish == Finish::Deferred && triangle.small_coverage != 0
}

/// The test of one triangle.
#[derive(Clone, Copy)]
struct Test<'a, const IS_LATE: bool> {
    id: TriangleId,
    triangle: &'a Triangle,
    keys: DepthKeys,
    /// Held keys count as at least this. With the test off it is the greatest key, so that every fragment passes.
    min_held: i32,
}

impl<const IS_LATE: bool> Test<'_, IS_LATE> {
    /// Tests the covered lanes of one block. Returns those that pass.
    #[inline(always)]
    fn block<S: Simd>(
        self,
        simd: S,
        offsets: Offsets<S>,
        covered: Mask<S>,
        depth: &mut [i32; 16],
        visible: &mut [u32; 16],
    ) -> Mask<S> {
        let key = self.keys.of_depths(offsets.depth(&self.triangle.depth));
        let held = Ints::simd_from(simd, *depth);
        let seen_before = Colours::simd_from(simd, *visible);
        let mut is_nearer = key.simd_lt(held.max(self.min_held));
        if IS_LATE {
            is_nearer |= key.simd_eq(held)
                & seen_before.simd_gt(self.id.0)
                & seen_before.simd_ne(TriangleId::NONE.0);
        }
        let passes = covered & is_nearer;
        *depth = passes.select(key, held).into();
        *visible = passes
            .select(Colours::splat(simd, self.id.0), seen_before)
            .into();
        passes
    }

    /// For a triangle whose colours cost less to work out than to put off. Returns whether any pixel passed.
    #[inline(always)]
    fn and_paint<S: Simd>(
        self,
        simd: S,
        patch: &mut Patch,
        tile: &mut Tile,
        colours_at: impl Fn(Offsets<S>) -> Colours<S>,
    ) -> bool {
        let mut any_passed = Mask::splat(simd, false);
        let depth = &mut tile.depth.0;
        let visible = &mut tile.visible.0;
        let colours = &mut tile.colours.0;
        patch.scan(
            simd,
            self.triangle,
            tile.start,
            #[inline(always)]
            |block, covered, offsets| {
                let passes = self.block(
                    simd,
                    offsets,
                    covered,
                    &mut depth[block],
                    &mut visible[block],
                );
                let before = Colours::simd_from(simd, colours[block]);
                colours[block] = passes.select(colours_at(offsets), before).into();
                any_passed |= passes;
            },
        );
        any_passed.any_true()
    }

    /// Lists in `passed` each block in which a pixel passes, and returns how many there are.
    #[inline(always)]
    fn by_blocks<S: Simd>(
        self,
        simd: S,
        patch: &mut Patch,
        holes: Option<&Holes>,
        tile: &mut Tile,
        passed: &mut [PassedBlock],
    ) -> usize {
        let depth = &mut tile.depth.0;
        let visible = &mut tile.visible.0;
        let mut count = 0;
        patch.scan(
            simd,
            self.triangle,
            tile.start,
            #[inline(always)]
            |block, covered, offsets| {
                let covered = without_holes(simd, holes, covered, offsets);
                let passes = self.block(
                    simd,
                    offsets,
                    covered,
                    &mut depth[block],
                    &mut visible[block],
                );
                passed[count % BLOCKS] = PassedBlock {
                    triangle: self.id,
                    block: block as u32,
                };
                count += usize::from(passes.any_true());
            },
        );
        count
    }

    /// The same for a triangle whose few pixels are already known.
    #[inline(always)]
    fn by_pixels(self, tile: &mut Tile, passed: &mut [PassedBlock]) -> usize {
        let Self { id, triangle, .. } = self;
        let plane = triangle.depth;
        let mut count = 0;
        // It touches at most 2×2 blocks: one bit for each, so that none is listed twice.
        let mut listed = 0;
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

            let bit = 1 << ((pixel.x >> 2 & 1) + 2 * (pixel.y >> 2 & 1));
            let is_new_block = passes & (listed & bit == 0);
            listed |= select_unpredictable(passes, bit, 0);
            passed[count % BLOCKS] = PassedBlock {
                triangle: id,
                block: slot.block as u32,
            };
            count += usize::from(is_new_block);
        }
        count
    }
}

//! Draws one row of tiles. It can stop within a tile and go on later, so that no frame holds up the window.

use super::audit::{Audit, Auditor};
use super::blend::blend;
use super::depth_key::DepthKeys;
use super::depth_test::{PassedBlocks, depth_test};
use super::frame::{Frame, TriangleId};
use super::grid::{Blocks, TILE_SIZE};
use super::output::{write_background, write_tile};
use super::shade::{fill_background, shade};
use super::tile::{DepthTile, Tile};
use crate::raster::pass::Auditing;
use fearless_simd::prelude::*;
use glam::uvec2;

/// Asked now and then whether drawing should stop for the time being.
pub type TimeIsUp<'a> = &'a (dyn Fn() -> bool + Sync);

/// Even if all fill the tile, this many take under a millisecond.
const TRIANGLES_BETWEEN_CHECKS: usize = 1024;
/// A longer list is freed when the row is done.
const KEPT_LIST_LENGTH: usize = 1 << 16;

#[derive(Default)]
#[repr(align(128))]
pub struct Band {
    pub tiles_done: usize,
    pub audit: Audit,
    /// Whether the lists and buffers below belong to the next tile already.
    is_tile_begun: bool,
    opaque: Vec<TriangleId>,
    blended: Vec<TriangleId>,
    /// How many of the opaque triangles have been depth-tested, and how many audited.
    tested: usize,
    audited: usize,
    /// Counts triangles from tile to tile.
    since_check: usize,
    passed: PassedBlocks,
    visible: Blocks<u32>,
    auditor: Option<Box<Auditor>>,
}

/// A band's part of the picture and of the depth buffer.
pub struct BandTarget<'a> {
    pub row: usize,
    pub pixels: &'a mut [u32],
    pub depth: &'a mut [DepthTile],
}

impl Band {
    pub fn restart(&mut self) {
        self.tiles_done = 0;
        self.audit = Audit::default();
        self.is_tile_begun = false;
    }

    pub fn draw<S: Simd>(
        &mut self,
        simd: S,
        frame: Frame,
        target: BandTarget,
        time_is_up: TimeIsUp,
    ) {
        let mut colours = Blocks::default();
        while let Some(depth) = target.depth.get_mut(self.tiles_done) {
            let place = uvec2(self.tiles_done as u32, target.row as u32);
            let start = place.as_ivec2() * TILE_SIZE;
            if !self.is_tile_begun {
                frame.list_tile(place, &mut self.opaque);
                depth.is_clear = self.opaque.is_empty();
                if depth.is_clear {
                    write_background(simd, frame.pass, start.x as usize, target.pixels);
                    self.tiles_done += 1;
                    continue;
                }
                self.begin_tile(simd, frame, depth);
            }
            let mut tile = Tile {
                start,
                depth: &mut depth.keys,
                visible: &mut self.visible,
                colours: &mut colours,
            };

            while let Some(triangles) = self.opaque[self.tested..]
                .chunks(TRIANGLES_BETWEEN_CHECKS)
                .next()
            {
                depth_test(simd, frame, triangles, &mut tile, &mut self.passed);
                self.tested += triangles.len();
                if should_stop(&mut self.since_check, triangles.len(), time_is_up) {
                    return;
                }
            }
            if let Some(auditor) = &mut self.auditor {
                while let Some(triangles) = self.opaque[self.audited..]
                    .chunks(TRIANGLES_BETWEEN_CHECKS)
                    .next()
                {
                    auditor.find_rivals(simd, frame, triangles, &tile);
                    self.audited += triangles.len();
                    if should_stop(&mut self.since_check, triangles.len(), time_is_up) {
                        return;
                    }
                }
            }
            fill_background(simd, frame, &mut tile);
            shade(simd, frame, self.passed.as_slice(), &mut tile);
            if !self.blended.is_empty() {
                blend(simd, frame, &self.blended, &mut tile);
            }
            if let Some(auditor) = &self.auditor {
                self.audit += auditor.judge(simd, frame, &mut tile);
            }
            write_tile(simd, frame.pass, &tile, target.pixels);
            self.is_tile_begun = false;
            self.tiles_done += 1;
            if should_stop(&mut self.since_check, self.blended.len(), time_is_up) {
                return;
            }
        }
        self.opaque.clear();
        self.opaque.shrink_to(KEPT_LIST_LENGTH);
    }

    /// Clears the buffers, and moves the blended triangles to a list of their own.
    fn begin_tile<S: Simd>(&mut self, simd: S, frame: Frame, depth: &mut DepthTile) {
        simd.vectorize(
            #[inline(always)]
            || {
                depth.keys.fill(DepthKeys::new(frame.pass).clear);
                self.visible.fill(TriangleId::NONE.0);
            },
        );
        self.blended.clear();
        // This short loop also draws the tile's triangles into the cache, many at a time.
        self.opaque.retain(|&id| {
            let is_blended = frame.blending(id).is_some();
            if is_blended {
                self.blended.push(id);
            }
            !is_blended
        });
        match frame.pass.auditing {
            Auditing::Off => self.auditor = None,
            Auditing::Count | Auditing::Mark => self.auditor.get_or_insert_default().clear(),
        }
        self.passed.clear();
        self.tested = 0;
        self.audited = 0;
        self.is_tile_begun = true;
    }
}

/// Asks for the time only after enough work, because asking costs time too.
fn should_stop(since_check: &mut usize, triangles: usize, time_is_up: TimeIsUp) -> bool {
    *since_check += triangles;
    if *since_check < TRIANGLES_BETWEEN_CHECKS {
        return false;
    }
    *since_check = 0;
    time_is_up()
}

//! Draws one row of tiles. It can stop within a tile and go on later, so that no frame holds up the window.

use super::audit::{Audit, Auditor};
use super::blend::blend;
use super::depth_test::{PassedBlocks, Patches, depth_test};
use super::frame::Frame;
use super::grid::{Blocks, TILE_SIZE, TILE_WIDTH, tiles_of};
use super::merge::merge_fragments;
use super::occlusion::TileLists;
use super::output::{prefetch_rows, write_background, write_tile};
use super::shade::shade;
use super::tile::{DepthTile, Holds, Tile, clear};
use super::whole_tile::shade_whole_tile;
use crate::host::prefetch;
use crate::raster::pass::Auditing;
use fearless_simd::prelude::*;
use fearless_simd_macros::simd;
use glam::uvec2;
use std::cell::Cell;

/// Asked now and then whether drawing should stop for the time being.
pub type TimeIsUp<'a> = &'a (dyn Fn() -> bool + Sync);

/// Even if all fill the tile, this many take under a millisecond.
const TRIANGLES_BETWEEN_CHECKS: usize = 1024;

#[derive(Default)]
#[repr(align(128))]
pub struct Band {
    pub tiles_done: usize,
    pub audit: Audit,
    /// Those of the next tile, if drawing stopped within it.
    begun: Option<Box<Buffers>>,
}

/// All that a tile needs while it is drawn.
#[derive(Default)]
struct Buffers {
    lists: TileLists,
    progress: TestProgress,
    visible: Blocks<u32>,
    colours: Blocks<u32>,
    /// For a pass that keeps no depth.
    depth: DepthTile,
}

thread_local! {
    /// A thread uses the same buffers for every band, so they stay in its cache.
    static SPARE: Cell<Option<Box<Buffers>>> = const { Cell::new(None) };
}

#[derive(Default)]
struct TestProgress {
    /// How many of the opaque triangles have been depth-tested, and how many audited.
    tested: usize,
    audited: usize,
    /// Counts triangles from tile to tile.
    since_check: usize,
    passed: PassedBlocks,
    patches: Patches,
    auditor: Option<Box<Auditor>>,
}

/// A band's part of the picture and of the depth buffer.
pub struct BandTarget<'a> {
    pub row: usize,
    pub pixels: &'a mut [u32],
    /// One for each tile, or none if the pass keeps no depth.
    pub depth: &'a mut [DepthTile],
}

impl Band {
    pub fn draw<S: Simd>(
        &mut self,
        simd: S,
        frame: Frame,
        mut target: BandTarget,
        time_is_up: TimeIsUp,
    ) {
        let mut is_begun = self.begun.is_some();
        let mut buffers = self
            .begun
            .take()
            .or_else(|| SPARE.take())
            .unwrap_or_default();
        while self.tiles_done < tiles_of(frame.pass.size).x as usize {
            if !is_begun {
                begin_tile(simd, frame, self.tiles_done, &mut buffers, &mut target);
            }
            let Some(audit) = finish_tile(
                simd,
                frame,
                self.tiles_done,
                &mut buffers,
                &mut target,
                time_is_up,
            ) else {
                self.begun = Some(buffers);
                return;
            };
            is_begun = false;
            self.audit += audit;
            self.tiles_done += 1;
            if buffers
                .progress
                .should_stop(buffers.lists.blended.len(), time_is_up)
            {
                break;
            }
        }
        buffers.lists.shrink();
        SPARE.set(Some(buffers));
    }
}

/// Lists the tile's triangles, and clears the buffers if it needs them.
#[simd]
fn begin_tile<S: Simd>(
    simd: S,
    frame: Frame,
    column: usize,
    buffers: &mut Buffers,
    target: &mut BandTarget,
) {
    let place = uvec2(column as u32, target.row as u32);
    let lists = &mut buffers.lists;
    lists.fill(simd, frame, place);
    let depth = target.depth.get_mut(column).unwrap_or(&mut buffers.depth);
    let is_all_opaque = !frame.has_fragments(place) && lists.blended.is_empty();
    depth.holds = match lists.sole {
        Some(id) if is_all_opaque => {
            Holds::Plane(frame.triangle(id).depth, frame.triangle(id).corners[0])
        }
        None if is_all_opaque && lists.opaque.is_empty() => Holds::Clear,
        _ => {
            clear(
                simd,
                frame.pass,
                &mut depth.keys,
                &mut buffers.visible,
                &mut buffers.colours,
            );
            buffers.progress.restart(frame.pass.auditing);
            Holds::Keys
        }
    };
    prefetch_rows(frame.pass, column * TILE_WIDTH, target.pixels);
}

/// None if the time was up first.
#[inline(always)]
fn finish_tile<S: Simd>(
    simd: S,
    frame: Frame,
    column: usize,
    buffers: &mut Buffers,
    target: &mut BandTarget,
    time_is_up: TimeIsUp,
) -> Option<Audit> {
    let place = uvec2(column as u32, target.row as u32);
    let Buffers {
        lists, progress, ..
    } = buffers;
    let (depth, next_depth) = match target.depth.get_mut(column..) {
        Some([depth, later @ ..]) => (depth, later.first()),
        _ => (&mut buffers.depth, None),
    };
    let mut tile = Tile {
        start: place.as_ivec2() * TILE_SIZE,
        depth: &mut depth.keys,
        visible: &mut buffers.visible,
        colours: &mut buffers.colours,
    };
    let mut audit = Audit::default();
    match (depth.holds, lists.sole) {
        (Holds::Clear, _) => write_background(simd, frame.pass, column * TILE_WIDTH, target.pixels),
        (Holds::Plane(..), Some(id)) => {
            shade_whole_tile(simd, frame, id, &mut tile);
            write_tile(simd, frame.pass, &tile, target.pixels);
        }
        _ => {
            if !progress.test(simd, frame, lists, &mut tile, time_is_up) {
                return None;
            }
            if let Some(next) = next_depth {
                prefetch(&next.keys.0);
            }
            if !progress.passed.as_slice().is_empty() {
                shade(simd, frame, progress.passed.as_slice(), &mut tile);
            }
            merge_fragments(frame, place, &mut tile);
            if !lists.blended.is_empty() {
                blend(simd, frame, &lists.blended, &mut tile);
            }
            if let Some(auditor) = &progress.auditor {
                audit = auditor.judge(simd, frame, &mut tile);
            }
            write_tile(simd, frame.pass, &tile, target.pixels);
        }
    }
    Some(audit)
}

impl TestProgress {
    fn restart(&mut self, auditing: Auditing) {
        match auditing {
            Auditing::Off => self.auditor = None,
            Auditing::Count | Auditing::Mark => self.auditor.get_or_insert_default().clear(),
        }
        self.passed.clear();
        self.tested = 0;
        self.audited = 0;
    }

    /// Goes on with the depth test, and then the audit. Returns whether both are done.
    fn test<S: Simd>(
        &mut self,
        simd: S,
        frame: Frame,
        lists: &TileLists,
        tile: &mut Tile,
        time_is_up: TimeIsUp,
    ) -> bool {
        let next = |from: usize, end: usize| {
            lists
                .opaque
                .get(from..end)?
                .chunks(TRIANGLES_BETWEEN_CHECKS)
                .next()
        };
        while let Some(triangles) = next(self.tested, lists.opaque.len()) {
            let done = match next(self.tested, lists.first_back_face) {
                Some(front_faces) => {
                    depth_test::<S, false>(
                        simd,
                        frame,
                        front_faces,
                        tile,
                        &mut self.patches,
                        &mut self.passed,
                    );
                    front_faces.len()
                }
                None => {
                    depth_test::<S, true>(
                        simd,
                        frame,
                        triangles,
                        tile,
                        &mut self.patches,
                        &mut self.passed,
                    );
                    triangles.len()
                }
            };
            self.tested += done;
            if self.should_stop(done, time_is_up) {
                return false;
            }
        }
        while let Some(auditor) = &mut self.auditor
            && let Some(triangles) = next(self.audited, lists.opaque.len())
        {
            auditor.find_rivals(simd, frame, triangles, tile);
            self.audited += triangles.len();
            if self.should_stop(triangles.len(), time_is_up) {
                return false;
            }
        }
        true
    }

    /// Asks for the time only after enough work, because asking costs time too.
    fn should_stop(&mut self, triangles: usize, time_is_up: TimeIsUp) -> bool {
        self.since_check += triangles;
        if self.since_check < TRIANGLES_BETWEEN_CHECKS {
            return false;
        }
        self.since_check = 0;
        time_is_up()
    }
}

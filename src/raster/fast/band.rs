//! Draws one row of tiles. It can stop within a tile and go on later, so that no frame holds up the window.

use super::audit::{Audit, Auditor};
use super::blend::blend;

use super::depth_test::{PassedBlocks, depth_test};
use super::frame::Frame;
use super::grid::{Blocks, TILE_SIZE};
use super::merge::merge_fragments;
use super::occlusion::{TileLists, keep_unhidden};
use super::output::{prefetch_rows, write_background, write_tile};
use super::prefetch::prefetch;
use super::shade::shade;
use super::tile::{DepthTile, Holds, Tile, clear};
use super::triangle_id::TriangleId;
use super::whole_tile::shade_whole_tile;
use crate::raster::pass::Auditing;
use fearless_simd::prelude::*;
use glam::{UVec2, uvec2};

/// Asked now and then whether drawing should stop for the time being.
pub type TimeIsUp<'a> = &'a (dyn Fn() -> bool + Sync);

/// Even if all fill the tile, this many take under a millisecond.
const TRIANGLES_BETWEEN_CHECKS: usize = 1024;

#[derive(Default)]
#[repr(align(128))]
pub struct Band {
    pub tiles_done: usize,
    pub audit: Audit,
    /// Whether the lists and buffers below belong to the next tile already.
    is_tile_begun: bool,
    lists: TileLists,
    progress: TestProgress,
    visible: Blocks<u32>,
    colours: Blocks<u32>,
}

#[derive(Default)]
struct TestProgress {
    /// How many of the opaque triangles have been depth-tested, and how many audited.
    tested: usize,
    audited: usize,
    /// Counts triangles from tile to tile.
    since_check: usize,
    /// The back faces that are worth testing.
    unhidden: Vec<TriangleId>,
    passed: PassedBlocks,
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
        let tiles_across = target.depth.len();
        while let [depth, later @ ..] = &mut target.depth[self.tiles_done..] {
            let place = uvec2(self.tiles_done as u32, target.row as u32);
            let index = target.row * tiles_across + self.tiles_done;
            let start = place.as_ivec2() * TILE_SIZE;
            if !self.is_tile_begun {
                self.begin_tile(simd, frame, place, frame.has_fragments(index), depth);
                prefetch_rows(simd, frame.pass, start.x as usize, target.pixels);
            }
            let mut tile = Tile {
                start,
                depth: &mut depth.keys,
                visible: &mut self.visible,
                colours: &mut self.colours,
            };
            match (depth.holds, self.lists.sole) {
                (Holds::Clear, _) => {
                    write_background(simd, frame.pass, start.x as usize, target.pixels)
                }
                (Holds::Plane(..), Some(id)) => {
                    shade_whole_tile(simd, frame, id, &mut tile);
                    write_tile(simd, frame.pass, &tile, target.pixels);
                }
                _ => {
                    if !self
                        .progress
                        .test(simd, frame, &self.lists, &mut tile, time_is_up)
                    {
                        return;
                    }

                    if let Some(next) = later.first() {
                        prefetch(simd, &next.keys.0);
                    }
                    shade(simd, frame, self.progress.passed.as_slice(), &mut tile);
                    merge_fragments(frame, index, &mut tile);
                    if !self.lists.blended.is_empty() {
                        blend(simd, frame, &self.lists.blended, &mut tile);
                    }
                    if let Some(auditor) = &self.progress.auditor {
                        self.audit += auditor.judge(simd, frame, &mut tile);
                    }
                    write_tile(simd, frame.pass, &tile, target.pixels);
                }
            }
            self.is_tile_begun = false;
            self.tiles_done += 1;
            if self
                .progress
                .should_stop(self.lists.blended.len(), time_is_up)
            {
                return;
            }
        }
        self.lists.shrink();
    }

    /// Lists the tile's triangles, and clears the buffers if it needs them.
    fn begin_tile<S: Simd>(
        &mut self,
        simd: S,
        frame: Frame,
        place: UVec2,
        has_fragments: bool,
        depth: &mut DepthTile,
    ) {
        simd.vectorize(
            #[inline(always)]
            || {
                self.lists.fill(simd, frame, place);
                let is_all_opaque = !has_fragments && self.lists.blended.is_empty();
                depth.holds = match self.lists.sole {
                    Some(id) if is_all_opaque => {
                        Holds::Plane(frame.triangle(id).depth, frame.triangle(id).corners[0])
                    }
                    None if is_all_opaque && self.lists.opaque.is_empty() => Holds::Clear,
                    _ => {
                        clear(
                            simd,
                            frame.pass,
                            &mut depth.keys,
                            &mut self.visible,
                            &mut self.colours,
                        );
                        self.progress.restart(frame.pass.auditing);
                        Holds::Keys
                    }
                };
            },
        );
        self.is_tile_begun = true;
    }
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
                    depth_test::<S, false>(simd, frame, front_faces, tile, &mut self.passed);
                    front_faces.len()
                }
                None => {
                    keep_unhidden(simd, frame, triangles, tile, &mut self.unhidden);
                    if !self.unhidden.is_empty() {
                        depth_test::<S, true>(simd, frame, &self.unhidden, tile, &mut self.passed);
                    }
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

//! Owns the buffers, and hands out the work of a frame to the threads.

use super::audit::Audit;
use super::band::{Band, BandTarget, TimeIsUp};
use super::batch::{Batch, divide_work};
use super::depth_key::DepthKeys;
use super::fragment_depth::FragmentDepth;
use super::frame::{Frame, may_reorder};
use super::geometry::{cluster_count, fill_batch, finish_batch};
use super::grid::{Slot, TILE_HEIGHT, TILE_SIZE, tiles_of};
use super::tile::{DepthTile, Holds};
use crate::mesh::{Picture, Rgb};
use crate::raster::draw::{Draw, PreparedDraw};
use crate::raster::extras;
use crate::raster::pass::{Auditing, LARGEST_SIDE, Pass};
use crate::raster::reference::coverage::{SUBPIXELS, centre_of};
use fearless_simd::{Level, dispatch};
use glam::{UVec2, uvec2};
use rayon::prelude::*;
use std::sync::OnceLock;
use std::sync::atomic::{AtomicBool, Ordering::Relaxed};

/// What happened to the triangles of the last frame.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Counts {
    pub triangles: usize,
    /// Cut by at least one plane.
    pub clipped: usize,
    /// What was left to scan, with the pieces of clipped triangles, lines and points.
    pub binned: usize,
    pub audit: Audit,
}

/// The buffers are kept from frame to frame: drawing allocates only while they grow.
pub struct Rasterizer {
    pub(super) level: Level,
    pub(super) pass: Pass,
    draws: Vec<PreparedDraw>,
    batches: Vec<Batch>,
    /// The same with no triangle shaded early. They are made when a pixel is first asked about.
    whole_batches: OnceLock<Vec<Batch>>,
    fragment_depth: FragmentDepth,
    bands: Vec<Band>,
    depth: Vec<DepthTile>,
    pub(super) keys: DepthKeys,
    pub picture: Picture,
    pub counts: Counts,
}

impl Default for Rasterizer {
    fn default() -> Self {
        Self::with_level(Level::new())
    }
}

impl Rasterizer {
    pub fn with_level(level: Level) -> Self {
        Self {
            level,
            pass: Pass::default(),
            draws: Vec::new(),
            batches: Vec::new(),
            whole_batches: OnceLock::new(),
            fragment_depth: FragmentDepth::default(),
            bands: Vec::new(),
            depth: Vec::new(),
            keys: DepthKeys::new(&Pass::default()),
            picture: Picture::default(),
            counts: Counts::default(),
        }
    }

    /// Draws a whole frame, however long it takes.
    pub fn render(&mut self, pass: Pass, draws: impl IntoIterator<Item = Draw>) {
        self.begin(pass, draws);
        self.advance(&|| false);
    }

    /// Starts a frame, in place of any that is unfinished.
    pub fn begin(&mut self, pass: Pass, draws: impl IntoIterator<Item = Draw>) {
        self.pass = Pass {
            size: pass.size.clamp(UVec2::ONE, UVec2::splat(LARGEST_SIDE)),
            ..pass
        };
        self.keys = DepthKeys::new(&self.pass);
        self.draws.clear();
        self.draws.extend(draws.into_iter().map(PreparedDraw::new));
        let tiles = tiles_of(self.pass.size);
        self.picture.resize(self.pass.size);
        let depth_tiles = if pass.keeps_depth {
            self.tile_count()
        } else {
            0
        };
        self.depth.resize_with(depth_tiles, DepthTile::default);
        self.bands.clear();
        self.bands.resize_with(tiles.y as usize, Band::default);
        divide_work(
            &mut self.batches,
            self.draws.iter().map(cluster_count).sum(),
            tiles,
            may_reorder(&self.pass),
        );
        self.whole_batches.take();
    }

    /// Draws on until the time is up, but always a little. Returns whether the frame is finished.
    pub fn advance(&mut self, time_is_up: TimeIsUp) -> bool {
        let has_worked = AtomicBool::new(false);
        let may_start = || !has_worked.swap(true, Relaxed) || !time_is_up();
        self.bin_triangles(&may_start);
        if !self.is_binned() {
            return false;
        }
        self.draw_tiles(&may_start, time_is_up);
        let is_finished = self.tiles_done() == self.tile_count();
        if is_finished {
            self.count();
        }
        is_finished
    }

    /// The fraction of the frame's tiles that are drawn.
    pub fn progress(&self) -> f32 {
        self.tiles_done() as f32 / self.tile_count() as f32
    }

    /// Cull, transform, clip, set up, bin.
    fn bin_triangles(&mut self, may_start: &(dyn Fn() -> bool + Sync)) {
        self.batches.iter_mut().par_bridge().for_each(|batch| {
            if !batch.is_done && may_start() {
                dispatch!(self.level, simd => fill_batch(simd, &self.pass, &self.draws, batch));
            }
        });
        if self.is_binned() || self.batches.iter().any(|batch| !batch.is_done) {
            return;
        }
        self.fragment_depth
            .make(self.level, self.pass.size, &self.batches);
        let pass = &self.pass;
        let draws = &self.draws;
        let depth = &self.fragment_depth;
        self.batches.iter_mut().par_bridge().for_each(|batch| {
            if !batch.waiting.is_empty() && may_start() {
                dispatch!(self.level, simd => finish_batch(simd, pass, draws, depth, batch));
            }
        });
    }

    /// Scan, depth test, shade, blend, audit.
    fn draw_tiles(&mut self, may_start: &(dyn Fn() -> bool + Sync), time_is_up: TimeIsUp) {
        let tiles_across = tiles_of(self.pass.size).x as usize;

        let frame = Frame {
            pass: &self.pass,
            draws: &self.draws,
            batches: &self.batches,
        };
        let mut depth_rows = self.depth.chunks_mut(tiles_across);
        let colour_rows = self
            .picture
            .pixels
            .chunks_mut(self.picture.width * TILE_HEIGHT);
        let targets = colour_rows.enumerate().map(|(row, pixels)| BandTarget {
            row,
            pixels,
            depth: depth_rows.next().unwrap_or_default(),
        });
        // Each thread takes the next band that is left, so none waits long for the others at the end.
        self.bands
            .iter_mut()
            .zip(targets)
            .par_bridge()
            .for_each(|(band, target)| {
                if band.tiles_done < tiles_across && may_start() {
                    dispatch!(self.level, simd => band.draw(simd, frame, target, time_is_up));
                }
            });
    }

    fn count(&mut self) {
        self.counts = Counts {
            triangles: self
                .draws
                .iter()
                .map(|prepared| prepared.triangles.len())
                .sum(),
            clipped: self.batches.iter().map(|batch| batch.clipped).sum(),
            binned: self
                .batches
                .iter()
                .map(|batch| batch.triangles.len() + batch.shaded_early)
                .sum(),
            audit: Audit::default(),
        };
        for band in &self.bands {
            self.counts.audit += band.audit;
        }
    }

    /// Replaces the finished frame's colours and depths by those of the reference pipeline.
    /// The counts and the marks on wrong pixels stay, since the reference makes none.
    pub fn redraw_with_reference(&mut self) {
        let drawn = extras::frame::render(&self.pass, &self.draws);
        let marks = [Audit::WRONG_COLOUR, Audit::COINCIDENT_COLOUR];
        for (pixel, &colour) in self.picture.pixels.iter_mut().zip(&drawn.picture.pixels) {
            if self.pass.auditing != Auditing::Mark || !marks.contains(&Rgb(*pixel)) {
                *pixel = colour;
            }
        }
        if !self.pass.keeps_depth {
            return;
        }
        for (index, stored) in (0..).zip(drawn.stored) {
            let pixel = uvec2(index % self.pass.size.x, index / self.pass.size.x);
            let tile = self.tile_index(pixel);
            let tile = &mut self.depth[tile];
            tile.holds = Holds::Keys;
            *tile.keys.at_mut(Slot::of(pixel)) =
                stored.map_or(self.keys.clear, |stored| self.keys.of_stored(stored));
        }
    }

    fn tile_count(&self) -> usize {
        tiles_of(self.pass.size).element_product() as usize
    }

    fn tiles_done(&self) -> usize {
        self.bands.iter().map(|band| band.tiles_done).sum()
    }

    pub(super) fn is_binned(&self) -> bool {
        self.batches
            .iter()
            .all(|batch| batch.is_done && batch.waiting.is_empty())
    }

    /// With all of its triangles in the bins.
    pub(super) fn frame(&self) -> Frame<'_> {
        let bin_again = || {
            let mut batches = Vec::new();
            divide_work(
                &mut batches,
                self.draws.iter().map(cluster_count).sum(),
                tiles_of(self.pass.size),
                false,
            );
            // Not in parallel: a thread that waits here for the cell might be asked to fill it again.
            for batch in &mut batches {
                dispatch!(self.level, simd => fill_batch(simd, &self.pass, &self.draws, batch));
            }
            batches
        };
        let is_whole = self.batches.iter().all(|batch| batch.shaded_early == 0);
        Frame {
            pass: &self.pass,
            draws: &self.draws,
            batches: if is_whole {
                &self.batches
            } else {
                self.whole_batches.get_or_init(bin_again)
            },
        }
    }

    #[inline]
    fn tile_index(&self, pixel: UVec2) -> usize {
        let tile = pixel / TILE_SIZE.as_uvec2();
        (tile.y * tiles_of(self.pass.size).x + tile.x) as usize
    }

    #[inline]
    pub(super) fn key_at(&self, pixel: UVec2) -> i32 {
        debug_assert!(self.pass.keeps_depth, "this frame has kept no depth");
        let Some(tile) = self.depth.get(self.tile_index(pixel)) else {
            return self.keys.clear;
        };
        match tile.holds {
            Holds::Clear => self.keys.clear,
            Holds::Plane(plane, corner) => self.keys.of_depth(
                plane.at((centre_of(pixel.as_ivec2()) - corner).as_vec2() / SUBPIXELS as f32),
            ),
            Holds::Keys => tile.keys.at(Slot::of(pixel)),
        }
    }
}

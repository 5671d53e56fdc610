//! The CPU rasterizer. [`Rasterizer::render`] is the list of its stages; each has a file.
//!
//! ```text
//!  in parallel over triangles                 in parallel over rows of tiles
//! ┌──────────────────────────────────────┐   ┌───────────────────────────────────────────┐
//! │ cull → transform → clip → setup → bin│ → │ scan → depth test → shade → glass → audit │
//! └──────────────────────────────────────┘   └───────────────────────────────────────────┘
//! ```
//!
//! Window coordinates here are pixels from the top left, with centres at +0.5. Whatever decides coverage or depth
//! uses only single IEEE operations, with no fused multiply-add, and every tile sees its triangles in draw order. So
//! the result is the same at any thread count and SIMD level.

mod audit;
mod bin;
pub mod clip;
mod depth;
mod geometry;
mod guide;
mod inspect;
mod lanes;
mod pass;
mod sample;
mod scan;
mod setup;
mod shade;
#[cfg(test)]
mod tests;
mod tile;
mod transform;

pub use audit::Audit;
pub use guide::Stroke;
pub use inspect::Fragment;
pub use pass::{Auditing, Cut, Draw, Outside, Paint, Pass, PolygonOffset, Primitives};

use crate::mesh::Picture;
use bin::Batch;
use fearless_simd::{Level, dispatch};
use pass::{Frame, Prepared};
use rayon::prelude::*;
use tile::{Band, DepthTile, TILE_HEIGHT};

/// The largest width or height: with 8 sub-pixel bits, edge functions then fit 32 bits within a tile.
pub const LARGEST_SIDE: u32 = 16_384;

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

/// Owns the buffers, which are kept from frame to frame: drawing allocates only while they grow.
pub struct Rasterizer {
    level: Level,
    pass: Pass,
    draws: Vec<Prepared>,
    batches: Vec<Batch>,
    bands: Vec<Band>,
    depth: Vec<DepthTile>,
    clear_key: i32,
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
        let (pass, draws, batches, bands, depth, picture, counts) = Default::default();
        Self { level, pass, draws, batches, bands, depth, clear_key: 0, picture, counts }
    }

    pub fn render(&mut self, pass: Pass, draws: impl IntoIterator<Item = Draw>) {
        self.prepare(pass, draws);
        let level = self.level;

        // Triangles, in batches: cull, transform, clip, set up, bin.
        let frame = Frame { pass: &self.pass, draws: &self.draws, batches: &[] };
        self.batches.par_iter_mut().with_max_len(1).for_each(|batch| {
            dispatch!(level, simd => geometry::process(simd, frame, batch));
        });

        // Tiles, in rows: scan, depth test, shade.
        let frame = Frame { batches: &self.batches, ..frame };
        let colour_rows = self.picture.pixels.par_chunks_mut(self.picture.width * TILE_HEIGHT);
        let depth_rows = self.depth.par_chunks_mut(self.pass.tiles().x as usize);
        let rows = self.bands.par_iter_mut().zip(colour_rows.zip(depth_rows)).enumerate().with_max_len(1);
        let audit = rows
            .map(|(row, (band, (colour, depth)))| dispatch!(level, simd => band.draw(simd, frame, row, colour, depth)))
            .reduce(Audit::default, Audit::plus);

        self.counts = Counts {
            triangles: self.draws.iter().map(|prepared| prepared.triangles.len()).sum(),
            clipped: self.batches.iter().map(|batch| batch.clipped).sum(),
            binned: self.batches.iter().map(|batch| batch.triangles.len()).sum(),
            audit,
        };
    }

    fn prepare(&mut self, pass: Pass, draws: impl IntoIterator<Item = Draw>) {
        self.pass = Pass { size: pass.size.clamp(glam::UVec2::ONE, glam::UVec2::splat(LARGEST_SIDE)), ..pass };
        self.clear_key = depth::Encoder::new(&self.pass).clear;
        self.draws.clear();
        self.draws.extend(draws.into_iter().map(Prepared::new));
        let tiles = self.pass.tiles();
        self.picture.resize(self.pass.size);
        self.depth.resize_with(tiles.element_product() as usize, DepthTile::default);
        self.bands.resize_with(tiles.y as usize, Band::default);
        bin::share_out(&mut self.batches, self.draws.iter().map(Prepared::clusters).sum(), tiles);
    }

    fn frame(&self) -> Frame<'_> {
        Frame { pass: &self.pass, draws: &self.draws, batches: &self.batches }
    }
}

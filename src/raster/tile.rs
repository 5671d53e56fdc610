//! Draws the tiles of one row. A tile's depths, owners and colours fit the first-level cache together.
//!
//! First every triangle is depth-tested, which leaves each pixel with its owner. Only then are pixels shaded, each once.

use super::audit::{Audit, Auditor};
use super::bin::Handle;
use super::depth::Encoder;
use super::lanes::{Colours, Ints, Spread};
use super::pass::{Auditing, Frame, Paint};
use super::scan::{Offsets, block_start, scan};
use super::shade::Shader;
use fearless_simd::prelude::*;
use fearless_simd_macros::simd;
use glam::{IVec2, ivec2};

pub const TILE_WIDTH: usize = 64;
pub const TILE_HEIGHT: usize = 32;
pub const BLOCKS_ACROSS: usize = TILE_WIDTH / 4;
pub const BLOCKS: usize = BLOCKS_ACROSS * TILE_HEIGHT / 4;

/// One value per pixel of a tile, block by block.
#[repr(align(64))]
pub struct Blocks<T>(pub [[T; 16]; BLOCKS]);

impl<T: Copy + Default> Default for Blocks<T> {
    fn default() -> Self {
        Self([[T::default(); 16]; BLOCKS])
    }
}

impl<T: Copy> Blocks<T> {
    #[inline(always)]
    pub fn fill(&mut self, value: T) {
        self.0.as_flattened_mut().fill(value);
    }

    /// By the pixel's place in the image.
    #[inline(always)]
    pub fn at(&self, x: usize, y: usize) -> T {
        self.0[y % TILE_HEIGHT / 4 * BLOCKS_ACROSS + x % TILE_WIDTH / 4][y % 4 * 4 + x % 4]
    }
}

/// The keys of [`Encoder`].
pub type DepthTile = Blocks<i32>;

/// A block in which a triangle passed the depth test. A later triangle may have covered it since.
#[derive(Clone, Copy)]
struct Win {
    triangle: Handle,
    block: u32,
}

/// The lists that a row of tiles works with.
#[derive(Default)]
#[repr(align(128))]
pub struct Band {
    triangles: Vec<Handle>,
    glass: Vec<Handle>,
    /// Only ever grows; each tile counts how much of it is in use.
    wins: Vec<Win>,
}

/// The tile being drawn.
pub struct Tile<'a> {
    pub start: IVec2,
    pub depth: &'a mut DepthTile,
    pub owners: &'a mut Blocks<u32>,
    pub colours: &'a mut Blocks<u32>,
}

impl Band {
    pub fn draw<S: Simd>(
        &mut self,
        simd: S,
        frame: Frame,
        row: usize,
        pixels: &mut [u32],
        depths: &mut [DepthTile],
    ) -> Audit {
        let (mut owners, mut colours) = (Blocks::default(), Blocks::default());
        let (mut audit, tiles_across) = (Audit::default(), depths.len());
        for (column, depth) in depths.iter_mut().enumerate() {
            let start = ivec2((column * TILE_WIDTH) as i32, (row * TILE_HEIGHT) as i32);
            let mut tile = Tile { start, depth, owners: &mut owners, colours: &mut colours };
            frame.list_tile(row * tiles_across + column, &mut self.triangles);

            let wins = depth_test(simd, frame, self, &mut tile);
            shade(simd, frame, &self.wins[..wins], &mut tile);
            if !self.glass.is_empty() {
                blend_glass(simd, frame, &self.glass, &mut tile);
            }
            if frame.pass.auditing != Auditing::Off && self.triangles.len() > 1 {
                audit = audit.plus(Auditor::default().audit(simd, frame, &self.triangles, &mut tile));
            }
            write_out(simd, &tile, pixels, frame.pass.size.x as usize);
        }
        audit
    }
}

/// Clears the tile and tests each triangle in turn. Returns how many of the band's wins it wrote.
#[simd]
fn depth_test<S: Simd>(simd: S, frame: Frame, band: &mut Band, tile: &mut Tile) -> usize {
    let encoder = Encoder::new(frame.pass);
    let (depth, owners) = (&mut *tile.depth, &mut *tile.owners);
    depth.fill(encoder.clear);
    owners.fill(Handle::NONE.0);
    band.glass.clear();
    let always = super::lanes::Mask::splat(simd, !frame.pass.depth_test);
    let mut count = 0;
    for &handle in &band.triangles {
        let triangle = frame.triangle(handle);
        if let Paint::Glass { .. } = frame.draws[triangle.source.draw as usize].draw.paint {
            band.glass.push(handle);
            continue;
        }
        if band.wins.len() <= count + BLOCKS {
            band.wins.resize(2 * (count + BLOCKS), Win { triangle: Handle::NONE, block: 0 });
        }
        let (plane, wins) = (triangle.depth, &mut band.wins[count..count + BLOCKS]);
        let mut won = 0;
        scan(
            simd,
            triangle,
            tile.start,
            #[inline(always)]
            |block, covered, offsets| {
                let (key, held) = (encoder.keys(plane.at(offsets)), Ints::simd_from(simd, depth.0[block]));
                let passes = covered & (key.simd_lt(held) | always);
                depth.0[block] = passes.select(key, held).into();
                let owner = Colours::simd_from(simd, owners.0[block]);
                owners.0[block] = passes.select(Colours::splat(simd, handle.0), owner).into();
                // Written in any case and kept only if needed, which spares a branch.
                wins[won % BLOCKS] = Win { triangle: handle, block: block as u32 };
                won += usize::from(passes.any_true());
            },
        );
        count += won;
    }
    count
}

/// Shades the pixels that each triangle still owns.
#[simd]
fn shade<S: Simd>(simd: S, frame: Frame, wins: &[Win], tile: &mut Tile) {
    tile.colours.fill(frame.pass.background.0);
    let mut at = 0;
    while let Some(first) = wins.get(at) {
        let handle = first.triangle;
        if !owned(simd, tile, first).any_true() {
            at += 1;
            continue;
        }
        let (triangle, shader) = (frame.triangle(handle), Shader::new(frame, handle));
        while let Some(win) = wins.get(at).filter(|win| win.triangle == handle) {
            let (block, mask) = (win.block as usize % BLOCKS, owned(simd, tile, win));
            if mask.any_true() {
                let colour = shader.shade(simd, Offsets::new(simd, triangle, tile.start + block_start(block)), mask);
                tile.colours.0[block] = mask.select(colour, Colours::simd_from(simd, tile.colours.0[block])).into();
            }
            at += 1;
        }
    }
}

#[inline(always)]
fn owned<S: Simd>(simd: S, tile: &Tile, win: &Win) -> super::lanes::Mask<S> {
    Colours::simd_from(simd, tile.owners.0[win.block as usize % BLOCKS]).simd_eq(win.triangle.0)
}

#[simd]
fn blend_glass<S: Simd>(simd: S, frame: Frame, panes: &[Handle], tile: &mut Tile) {
    let encoder = Encoder::new(frame.pass);
    for &handle in panes {
        let triangle = frame.triangle(handle);
        let Paint::Glass { colour, opacity } = frame.draws[triangle.source.draw as usize].draw.paint else { continue };
        let glass = Spread::new(Colours::splat(simd, colour.0));
        let share = Spread::factor(Ints::splat(simd, (opacity * 256.0) as i32));
        scan(
            simd,
            triangle,
            tile.start,
            #[inline(always)]
            |block, covered, offsets| {
                let seen = covered & encoder.keys(triangle.depth.at(offsets)).simd_lt(tile.depth.0[block]);
                let behind = Colours::simd_from(simd, tile.colours.0[block]);
                tile.colours.0[block] = seen.select(Spread::new(behind).mix(glass, share).colours(), behind).into();
            },
        );
    }
}

/// Copies the tile's blocks into the picture's rows.
#[simd]
fn write_out<S: Simd>(_simd: S, tile: &Tile, pixels: &mut [u32], width: usize) {
    let left = tile.start.x as usize;
    for (y, row) in pixels.chunks_exact_mut(width).enumerate() {
        let blocks = &tile.colours.0[y / 4 * BLOCKS_ACROSS..][..BLOCKS_ACROSS];
        let mut whole = [[0; 4]; BLOCKS_ACROSS];
        for (four, block) in whole.iter_mut().zip(blocks) {
            *four = block.as_chunks().0[y % 4];
        }
        match row[left..].first_chunk_mut::<TILE_WIDTH>() {
            Some(target) => target.copy_from_slice(whole.as_flattened()),
            None => row[left..].copy_from_slice(&whole.as_flattened()[..width - left]),
        }
    }
}

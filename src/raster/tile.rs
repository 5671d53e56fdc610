//! Draws the tiles of one row. A tile's depths, owners and colours fit the first-level cache together.
//!
//! First every triangle is depth-tested, which leaves each pixel with its owner. Only then are pixels shaded, each once.

use super::audit::{Audit, Auditor};
use super::bin::Handle;
use super::depth::Encoder;
use super::lanes::{Colours, Ints, Mask, Spread};
use super::pass::{Auditing, Frame, Paint, Pass};
use super::sample::Sampler;
use super::scan::{Offsets, block_start, scan};
use super::shade::Shader;
use fearless_simd::{prelude::*, u32x4};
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

#[derive(Default)]
pub struct DepthTile {
    /// Those of [`Encoder`].
    pub keys: Blocks<i32>,
    /// As on a GPU, a tile that nothing touched is only flagged as clear, and its keys mean nothing.
    pub is_clear: bool,
}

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
    pub depth: &'a mut Blocks<i32>,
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
            frame.list_tile(row * tiles_across + column, &mut self.triangles);
            depth.is_clear = self.triangles.is_empty();
            if depth.is_clear {
                clear(simd, frame.pass, start.x as usize, pixels);
                continue;
            }
            let mut tile = Tile { start, depth: &mut depth.keys, owners: &mut owners, colours: &mut colours };

            let wins = depth_test(simd, frame, self, &mut tile);
            shade(simd, frame, &self.wins[..wins], &mut tile);
            if !self.glass.is_empty() {
                blend_glass(simd, frame, &self.glass, &mut tile);
            }
            if frame.pass.auditing != Auditing::Off {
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
    // With the test off, every held key counts as the farthest.
    let least_held = if frame.pass.depth_test { i32::MIN } else { i32::MAX };
    let mut count = 0;
    // This short loop also draws the tile's triangles into the cache, many at a time.
    band.triangles.retain(|&handle| {
        let is_glass =
            matches!(frame.draws[frame.triangle(handle).source.draw as usize].draw.paint, Paint::Glass { .. });
        band.glass.extend(is_glass.then_some(handle));
        !is_glass
    });
    for &handle in &band.triangles {
        let triangle = frame.triangle(handle);
        if band.wins.len() <= count + BLOCKS {
            band.wins.resize(2 * (count + BLOCKS), Win { triangle: Handle::NONE, block: 0 });
        }
        let (plane, wins) = (triangle.depth, &mut band.wins[count..count + BLOCKS]);
        let mut won = 0;
        // A triangle of a pixel or two would waste the lanes of a block.
        if triangle.small_coverage != 0 {
            let mut last_won = BLOCKS;
            for pixel in triangle.small_pixels() {
                let Some((block, lane)) = place_in_tile(pixel - tile.start) else { continue };
                let (key, held, owner) = (
                    encoder.key(plane.at_pixel(triangle, pixel)),
                    &mut depth.0[block][lane],
                    &mut owners.0[block][lane],
                );
                let passes = key < (*held).max(least_held);
                (*held, *owner) = std::hint::select_unpredictable(passes, (key, handle.0), (*held, *owner));
                let is_news = passes & (block != last_won);
                last_won = if is_news { block } else { last_won };
                wins[won % BLOCKS] = Win { triangle: handle, block: block as u32 };
                won += usize::from(is_news);
            }
            count += won;
            continue;
        }
        scan(
            simd,
            triangle,
            tile.start,
            #[inline(always)]
            |block, covered, offsets| {
                let (key, held) = (encoder.keys(plane.at(offsets)), Ints::simd_from(simd, depth.0[block]));
                let passes = covered & key.simd_lt(held.max(least_held));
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

/// A pixel's block and lane, if it lies in the tile.
#[inline(always)]
fn place_in_tile(pixel: IVec2) -> Option<(usize, usize)> {
    let (x, y) = (pixel.x as u32 as usize, pixel.y as u32 as usize);
    (x < TILE_WIDTH && y < TILE_HEIGHT).then_some((y / 4 * BLOCKS_ACROSS + x / 4, y % 4 * 4 + x % 4))
}

/// Shades the pixels that each triangle still owns.
#[simd]
fn shade<S: Simd>(simd: S, frame: Frame, wins: &[Win], tile: &mut Tile) {
    tile.colours.fill(frame.pass.background.0);
    let mut sampler = Sampler::new(simd);
    let mut owned = [Owned::default(); BLOCKS];
    for run in wins.chunk_by(|a, b| a.triangle == b.triangle) {
        let (handle, mut count) = (run[0].triangle, 0);
        for win in run {
            let block = win.block as usize % BLOCKS;
            let lanes = Colours::simd_from(simd, tile.owners.0[block]).simd_eq(handle.0).to_bitmask() as u16;
            owned[count % BLOCKS] = Owned { block: block as u16, lanes };
            count += usize::from(lanes != 0);
        }
        if count == 0 {
            continue;
        }
        let (triangle, shader, owned) = (frame.triangle(handle), Shader::new(simd, frame, handle), &owned[..count]);
        if let Some((texture, uv)) = &shader.texture {
            sampler.paint(simd, texture, uv, triangle, owned, tile);
        }
        for &part in owned {
            let offsets = Offsets::new(simd, triangle, tile.start + part.start());
            part.paint(simd, tile, shader.shade(simd, offsets, tile.colours.0[part.index()].simd_into(simd)));
        }
    }
}

/// The lanes of one block that a triangle owns.
#[derive(Clone, Copy, Default)]
pub struct Owned {
    block: u16,
    pub lanes: u16,
}

impl Owned {
    #[inline(always)]
    fn index(self) -> usize {
        usize::from(self.block) % BLOCKS
    }

    #[inline(always)]
    pub fn start(self) -> IVec2 {
        block_start(self.index())
    }

    #[inline(always)]
    pub fn paint<S: Simd>(self, simd: S, tile: &mut Tile, colours: Colours<S>) {
        let block = &mut tile.colours.0[self.index()];
        *block = Mask::from_bitmask(simd, self.lanes.into()).select(colours, Colours::simd_from(simd, *block)).into();
    }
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

#[inline(always)]
fn store<S: Simd>(colours: Colours<S>, row: &mut [u32], left: usize) {
    match row.get_mut(left..).unwrap_or_default() {
        room if room.len() >= 16 => colours.store_slice(&mut room[..16]),
        room => room.iter_mut().zip(colours.to_array()).for_each(|(pixel, colour)| *pixel = colour),
    }
}

#[simd]
fn clear<S: Simd>(simd: S, pass: &Pass, left: usize, pixels: &mut [u32]) {
    for row in pixels.chunks_exact_mut(pass.size.x as usize) {
        for part in 0..TILE_WIDTH / 16 {
            store(Colours::splat(simd, pass.background.0), row, left + 16 * part);
        }
    }
}

/// Copies the tile's blocks into the picture's rows: four blocks side by side make four rows of sixteen pixels.
#[simd]
fn write_out<S: Simd>(simd: S, tile: &Tile, pixels: &mut [u32], width: usize) {
    for (y, row) in pixels.chunks_exact_mut(width).enumerate() {
        for (part, [a, b, c, d]) in
            tile.colours.0[y / 4 * BLOCKS_ACROSS..][..BLOCKS_ACROSS].as_chunks().0.iter().enumerate()
        {
            let four = |block: &[u32; 16]| u32x4::simd_from(simd, block.as_chunks().0[y % 4]);
            store(four(a).combine(four(b)).combine(four(c).combine(four(d))), row, tile.start.x as usize + 16 * part);
        }
    }
}

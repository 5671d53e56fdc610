//! Lights the blocks of plain, smooth triangles. It is one loop for all of them, so no branch is mispredicted.

use super::grid::BLOCKS;
use super::lanes::{Colours, Spread};
use super::lighting::brightness;
use super::scan::Offsets;
use super::tile::Tile;
use super::triangle::SmoothSurface;
use super::triangle_id::TriangleId;
use crate::mesh::Rgb;
use fearless_simd::prelude::*;
use fearless_simd_macros::simd;
use glam::Vec2;

const LENGTH: usize = 2 * BLOCKS;
const UNUSED: SmoothSurface = SmoothSurface {
    colour: Rgb::BLACK,
    corner: Vec2::ZERO,
    at_corner: [0.0; 3],
    per_x: [0.0; 3],
    per_y: [0.0; 3],
};

#[derive(Clone, Copy)]
pub struct SmoothBlock<'a> {
    pub surface: &'a SmoothSurface,
    pub triangle: TriangleId,
    pub block: u32,
}

/// Blocks that have passed the depth test, and wait for their colours.
pub struct SmoothQueue<'a> {
    entries: [SmoothBlock<'a>; LENGTH],
    pub count: usize,
}

impl<'a> SmoothQueue<'a> {
    #[inline(always)]
    pub fn new() -> Self {
        let unused = SmoothBlock {
            surface: &UNUSED,
            triangle: TriangleId(0),
            block: 0,
        };
        Self {
            entries: [unused; LENGTH],
            count: 0,
        }
    }

    /// Room for the blocks of one more triangle.
    #[inline(always)]
    pub fn room<S: Simd>(&mut self, simd: S, tile: &mut Tile) -> &mut [SmoothBlock<'a>] {
        if self.count + BLOCKS > LENGTH {
            self.flush(simd, tile);
        }
        &mut self.entries[self.count..self.count + BLOCKS]
    }

    #[inline(always)]
    pub fn flush<S: Simd>(&mut self, simd: S, tile: &mut Tile) {
        light_blocks(simd, &self.entries[..self.count], tile);
        self.count = 0;
    }
}

#[simd]
fn light_blocks<S: Simd>(simd: S, entries: &[SmoothBlock], tile: &mut Tile) {
    let centres = Offsets::of_lanes(simd, tile.start.as_vec2() + Vec2::splat(0.5));
    let visible = &tile.visible.0;
    let colours = &mut tile.colours.0;
    for entry in entries {
        let surface = entry.surface;
        let block = entry.block as usize % BLOCKS;
        let centres = centres.in_block(block);
        let x = centres.x - surface.corner.x;
        let y = centres.y - surface.corner.y;
        let mut normal = [x; 3];
        for (axis, part) in normal.iter_mut().enumerate() {
            *part = x * surface.per_x[axis] + y * surface.per_y[axis] + surface.at_corner[axis];
        }
        let light = Spread::factor(brightness(normal[0], normal[1], normal[2]));
        let colour = Spread::new(Colours::splat(simd, surface.colour.0))
            .times(light)
            .colours();
        let is_seen = Colours::simd_from(simd, visible[block]).simd_eq(entry.triangle.0);
        colours[block] = is_seen
            .select(colour, Colours::simd_from(simd, colours[block]))
            .into();
    }
}

//! A short cut for a tile in which one triangle is seen everywhere: it needs no depth test and no visibility buffer.

use super::frame::Frame;
use super::grid::{BLOCKS, BLOCKS_ACROSS, TILE_WIDTH};
use super::output::{prefetch_rows, write_block, write_tile};
use super::sample::Sampler;
use super::shade::shade_triangle;
use super::shader::Shader;
use super::tile::{Tile, VisibleLanes};
use super::triangle_id::TriangleId;
use fearless_simd::prelude::*;
use fearless_simd_macros::simd;

const ALL_BLOCKS: [VisibleLanes; BLOCKS] = {
    let mut all = [VisibleLanes {
        block: 0,
        lanes: !0,
    }; BLOCKS];
    let mut block = 0;
    while block < BLOCKS {
        all[block].block = block as u16;
        block += 1;
    }
    all
};

/// `pixels` are the rows of the picture that the tile lies in.
#[simd]
pub fn draw_whole_tile<S: Simd>(
    simd: S,
    frame: Frame,
    id: TriangleId,
    tile: &mut Tile,
    pixels: &mut [u32],
) {
    let mut sampler = Sampler::new(simd);
    let shader = Shader::new(simd, frame, id);
    let width = frame.pass.size.x as usize;
    let left = tile.start.x as usize;
    let is_whole_blocks = left + TILE_WIDTH <= width && pixels.len().is_multiple_of(4 * width);
    // An evenly lit texture goes straight into the picture, so that waiting for memory overlaps with sampling.
    if is_whole_blocks
        && let Some(mapping) = &shader.mapping
        && let Some(factor) = shader.even_factor(simd)
    {
        let blocks = &ALL_BLOCKS[..pixels.len() / (4 * width) * BLOCKS_ACROSS];
        sampler.sample(
            mapping,
            frame.triangle(id),
            blocks,
            tile.start,
            factor,
            #[inline(always)]
            |part, colours| write_block(colours, part.index(), &mut pixels[left..], width),
        );
        return;
    }
    prefetch_rows(frame.pass, left, pixels);
    shade_triangle(simd, frame, id, &ALL_BLOCKS, &mut sampler, tile);
    write_tile(simd, frame.pass, tile, pixels);
}

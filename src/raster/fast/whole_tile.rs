//! A short cut for a tile in which one triangle is seen everywhere: it needs no depth test and no visibility buffer.

use super::frame::Frame;
use super::grid::BLOCKS;
use super::sample::Sampler;
use super::shade::shade_triangle;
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

#[simd]
pub fn shade_whole_tile<S: Simd>(simd: S, frame: Frame, id: TriangleId, tile: &mut Tile) {
    shade_triangle(simd, frame, id, &ALL_BLOCKS, &mut Sampler::new(simd), tile);
}

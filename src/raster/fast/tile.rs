//! The buffers of one tile. Together they fit the first-level cache.

use super::grid::{BLOCKS, Blocks, block_start};
use super::lanes::{Colours, Ints, Mask};
use super::{depth_key::DepthKeys, triangle_id::TriangleId};
use crate::raster::pass::Pass;
use crate::raster::reference::depth::DepthPlane;
use fearless_simd::prelude::*;
use glam::IVec2;

/// A tile's part of the depth buffer, which outlives the frame.
#[derive(Default)]
pub struct DepthTile {
    pub keys: Blocks<i32>,
    pub holds: Holds,
}

/// As on a GPU, a tile that is clear or flat stores just that, and its keys mean nothing.
#[derive(Clone, Copy, Default)]
pub enum Holds {
    #[default]
    Clear,
    /// The depths of one triangle, whose first corner is here, in sub-pixels.
    Plane(DepthPlane, IVec2),
    Keys,
}

/// The tile being drawn.
pub struct Tile<'a> {
    /// Its first pixel.
    pub start: IVec2,
    pub depth: &'a mut Blocks<i32>,
    /// The visibility buffer: the id of the triangle that is seen at each pixel.
    pub visible: &'a mut Blocks<u32>,
    pub colours: &'a mut Blocks<u32>,
}

#[inline(always)]
pub fn clear<S: Simd>(
    simd: S,
    pass: &Pass,
    depth: &mut Blocks<i32>,
    visible: &mut Blocks<u32>,
    colours: &mut Blocks<u32>,
) {
    let far = Ints::splat(simd, DepthKeys::new(pass).clear);
    // Hidden from the compiler, which would call `memset`, at twice the cost.
    let none = Colours::splat(simd, std::hint::black_box(TriangleId::NONE.0));
    let background = Colours::splat(simd, pass.background.0);
    for block in 0..BLOCKS {
        depth.0[block] = far.into();
        visible.0[block] = none.into();
        colours.0[block] = background.into();
    }
}

/// The lanes of one block at which a triangle is seen.
#[derive(Clone, Copy, Default)]
pub struct VisibleLanes {
    pub block: u16,
    pub lanes: u16,
}

impl VisibleLanes {
    #[inline(always)]
    pub fn index(self) -> usize {
        usize::from(self.block) % BLOCKS
    }

    /// The block's first pixel within its tile.
    #[inline(always)]
    pub fn start(self) -> IVec2 {
        block_start(self.index())
    }

    #[inline(always)]
    pub fn paint<S: Simd>(self, simd: S, tile: &mut Tile, colours: Colours<S>) {
        let block = &mut tile.colours.0[self.index()];
        let lanes = Mask::from_bitmask(simd, self.lanes.into());
        *block = lanes
            .select(colours, Colours::simd_from(simd, *block))
            .into();
    }
}

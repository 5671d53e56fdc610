//! The image is cut into tiles of 64×32 pixels, and a tile into blocks of 4×4, one pixel to a lane.

use glam::{IVec2, UVec2, ivec2, uvec2};

pub const TILE_WIDTH: usize = 64;
pub const TILE_HEIGHT: usize = 32;
pub const TILE_SIZE: IVec2 = ivec2(TILE_WIDTH as i32, TILE_HEIGHT as i32);
pub const BLOCKS_ACROSS: usize = TILE_WIDTH / 4;
pub const BLOCKS_DOWN: usize = TILE_HEIGHT / 4;
pub const BLOCKS: usize = BLOCKS_ACROSS * BLOCKS_DOWN;

/// How many columns and rows of tiles cover an image.
pub fn tiles_of(image: UVec2) -> UVec2 {
    uvec2(
        image.x.div_ceil(TILE_WIDTH as u32),
        image.y.div_ceil(TILE_HEIGHT as u32),
    )
}

/// The first pixel of a block within its tile.
#[inline(always)]
pub fn block_start(block: usize) -> IVec2 {
    ivec2(
        (block % BLOCKS_ACROSS) as i32,
        (block / BLOCKS_ACROSS) as i32,
    ) * 4
}

/// The pixel of a lane within its block.
#[inline(always)]
pub fn lane_pixel(lane: usize) -> IVec2 {
    ivec2(lane as i32 % 4, lane as i32 / 4)
}

/// Where a tile keeps a pixel.
#[derive(Clone, Copy)]
pub struct Slot {
    pub block: usize,
    pub lane: usize,
}

impl Slot {
    /// For a pixel of the image, in whichever tile it lies.
    #[inline(always)]
    pub fn of(pixel: UVec2) -> Self {
        let x = pixel.x as usize % TILE_WIDTH;
        let y = pixel.y as usize % TILE_HEIGHT;
        Self {
            block: y / 4 * BLOCKS_ACROSS + x / 4,
            lane: y % 4 * 4 + x % 4,
        }
    }

    /// For a pixel counted from a tile's first, if it lies in that tile.
    #[inline(always)]
    pub fn within_tile(pixel: IVec2) -> Option<Self> {
        let pixel = pixel.as_uvec2();
        (pixel.x < TILE_WIDTH as u32 && pixel.y < TILE_HEIGHT as u32).then_some(Self::of(pixel))
    }
}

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

    #[inline(always)]
    pub fn at(&self, slot: Slot) -> T {
        self.0[slot.block][slot.lane]
    }

    #[inline(always)]
    pub fn at_mut(&mut self, slot: Slot) -> &mut T {
        &mut self.0[slot.block][slot.lane]
    }
}

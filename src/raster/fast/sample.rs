//! Texture sampling, a block at a time. The steps are those of `reference/texture.rs`.

use super::grid::BLOCKS_ACROSS;
use super::lanes::{Colours, Floats, Ints, Spread};
use super::scan::Offsets;
use super::tile::{Tile, VisibleLanes};
use super::triangle::Triangle;
use crate::mesh::{MipLevel, Texture};
use crate::raster::reference::interpolate::Planes;
use crate::raster::reference::texture::{TO_BLOCK_MIDDLE, mip_level};
use fearless_simd::{prelude::*, u32x4};
use glam::{IVec2, Vec2, Vec4};

/// Blocks are sampled this many at a time, in short loops. In one long loop each step would wait for the last.
const GROUP: usize = 16;
const U: usize = 0;
const V: usize = 1;
const INVERSE_W: usize = 3;

pub struct TextureMapping<'a> {
    pub texture: &'a Texture,
    /// u, v, 0 and 1, each over w.
    pub uv: Planes,
    pub clamps: bool,
}

/// Where the lanes of one block read, and how far they lie between the four texels there, from 0 to 255.
#[derive(Clone, Copy)]
struct Lookup<S: Simd> {
    starts: Ints<S>,
    rightwards: Ints<S>,
    downwards: Ints<S>,
}

pub struct Sampler<S: Simd> {
    lookups: [Lookup<S>; GROUP],
}

impl<S: Simd> Sampler<S> {
    #[inline(always)]
    pub fn new(simd: S) -> Self {
        let zero = Ints::splat(simd, 0);
        Self {
            lookups: [Lookup {
                starts: zero,
                rightwards: zero,
                downwards: zero,
            }; GROUP],
        }
    }

    /// Paints the triangle's pixels with the texture, times `factor` if there is one.
    #[inline(always)]
    pub fn paint(
        &mut self,
        simd: S,
        mapping: &TextureMapping,
        triangle: &Triangle,
        parts: &[VisibleLanes],
        tile: &mut Tile,
        factor: Option<Spread<S>>,
    ) {
        let first = Offsets::of_block(simd, triangle, tile.start);
        for group in parts.chunks(GROUP) {
            let middles = block_middles(simd, triangle, tile.start, group);
            let footprints = footprints_squared(simd, mapping, middles).to_array();
            let mut levels = [&mapping.texture.levels[0]; GROUP];
            for (index, part) in group.iter().enumerate() {
                levels[index] = mip_level(mapping.texture, footprints[index]);
                let offsets = first.in_block(part.index());
                self.lookups[index] = look_up(simd, levels[index], mapping, offsets);
            }
            for (index, part) in group.iter().enumerate() {
                let texels = bilinear(simd, levels[index], &self.lookups[index]);
                part.paint(
                    simd,
                    tile,
                    match factor {
                        Some(factor) => texels.times(factor),
                        None => texels,
                    }
                    .colours(),
                );
            }
        }
    }
}

/// With blocks as lanes.
#[inline(always)]
fn block_middles<S: Simd>(
    simd: S,
    triangle: &Triangle,
    tile: IVec2,
    group: &[VisibleLanes],
) -> Offsets<S> {
    let mut blocks = [0; GROUP];
    for (block, part) in blocks.iter_mut().zip(group) {
        *block = i32::from(part.block);
    }
    let blocks = Ints::simd_from(simd, blocks);
    let column = blocks & (BLOCKS_ACROSS as i32 - 1);
    let row = blocks >> BLOCKS_ACROSS.ilog2();
    let first = triangle.offset_of(tile) + TO_BLOCK_MIDDLE;
    Offsets {
        x: column.to_float::<Floats<S>>() * 4.0 + first.x,
        y: row.to_float::<Floats<S>>() * 4.0 + first.y,
    }
}

/// By the very operations of the reference, so that both choose the same level.
#[inline(always)]
fn footprints_squared<S: Simd>(
    simd: S,
    mapping: &TextureMapping,
    offsets: Offsets<S>,
) -> Floats<S> {
    let uv = &mapping.uv;
    let here = [
        offsets.value(uv, U),
        offsets.value(uv, V),
        offsets.value(uv, INVERSE_W),
    ];
    let scale = Floats::splat(simd, 1.0) / (here[2] * here[2]);
    let size = mapping.texture.levels[0].size.as_vec2();
    texels_squared(here, uv.per_x, scale, size).max(texels_squared(here, uv.per_y, scale, size))
}

#[inline(always)]
fn texels_squared<S: Simd>(
    here: [Floats<S>; 3],
    per_pixel: Vec4,
    scale: Floats<S>,
    size: Vec2,
) -> Floats<S> {
    let [u, v, inverse_w] = here;
    let across = (inverse_w * per_pixel.x - u * per_pixel.w) * scale * size.x;
    let down = (inverse_w * per_pixel.y - v * per_pixel.w) * scale * size.y;
    across * across + down * down
}

/// A texture coordinate in 256ths of a texel from the first texel's centre, wrapped around.
#[inline(always)]
fn locate<S: Simd>(coordinate: Floats<S>, level: &MipLevel, axis: usize) -> Ints<S> {
    let from_centre = coordinate - level.half_texel[axis];
    let steps = 256 * level.size[axis];
    let fixed: Ints<S> = ((from_centre - from_centre.floor()) * steps as f32).to_int();
    fixed.max(0).min(steps - 1)
}

/// The same for a size that is a power of two, where wrapping around only drops the upper bits.
#[inline(always)]
fn locate_by_mask<S: Simd>(coordinate: Floats<S>, size: i32, direction: f32) -> Ints<S> {
    let steps = 256 * size;
    (coordinate * (direction * steps as f32) - 128.0).to_int::<Ints<S>>() & (steps - 1)
}

#[inline(always)]
fn look_up<S: Simd>(
    simd: S,
    level: &MipLevel,
    mapping: &TextureMapping,
    offsets: Offsets<S>,
) -> Lookup<S> {
    let w = Floats::splat(simd, 1.0) / offsets.value(&mapping.uv, INVERSE_W);
    let mut u = offsets.value(&mapping.uv, U) * w;
    let mut v = offsets.value(&mapping.uv, V) * w;
    if mapping.clamps {
        u = u.max(level.half_texel.x).min(1.0 - level.half_texel.x);
        v = v.max(level.half_texel.y).min(1.0 - level.half_texel.y);
    }
    let [x, y, row_start] = if level.is_power_of_two {
        let x = locate_by_mask(u, level.size.x, 1.0);
        let y = locate_by_mask(v, level.size.y, -1.0);
        [x, y, ((y >> 8) << level.size.x.trailing_zeros()) + (y >> 8)]
    } else {
        let y = locate(-v, level, V);
        [locate(u, level, U), y, (y >> 8) * (level.size.x + 1)]
    };
    Lookup {
        starts: row_start + (x >> 8),
        rightwards: x & 255,
        downwards: y & 255,
    }
}

#[inline(always)]
fn bilinear<S: Simd>(simd: S, level: &MipLevel, lookup: &Lookup<S>) -> Spread<S> {
    // Each read holds the upper left, lower left, upper right and lower right texel of one lane.
    let mut reads = [Colours::splat(simd, 0); 4];
    for (four_reads, &[a, b, c, d]) in reads.iter_mut().zip(lookup.starts.as_chunks().0) {
        let first_two = read(simd, level, a).combine(read(simd, level, b));
        let last_two = read(simd, level, c).combine(read(simd, level, d));
        *four_reads = first_two.combine(last_two);
    }
    let (upper_first, lower_first) = reads[0].deinterleave(reads[1]);
    let (upper_last, lower_last) = reads[2].deinterleave(reads[3]);
    let (upper_left, upper_right) = upper_first.deinterleave(upper_last);
    let (lower_left, lower_right) = lower_first.deinterleave(lower_last);

    let rightwards = Spread::factor(lookup.rightwards);
    let upper = Spread::new(upper_left).mix(Spread::new(upper_right), rightwards);
    let lower = Spread::new(lower_left).mix(Spread::new(lower_right), rightwards);
    upper.mix(lower, Spread::factor(lookup.downwards))
}

#[inline(always)]
fn read<S: Simd>(simd: S, level: &MipLevel, start: i32) -> u32x4<S> {
    // Never taken, but it spares a bounds check on each read.
    let Some(last) = level.texels.len().checked_sub(2) else {
        return u32x4::splat(simd, 0);
    };
    let start = (start as u32 as usize).min(last);
    u32x4::from_slice(simd, level.texels[start..start + 2].as_flattened())
}

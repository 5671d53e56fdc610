//! Texture sampling, a block at a time. The steps are those of `reference/texture.rs`.

use super::fetch::{Lookup, Texels, fetch};
use super::grid::BLOCKS_ACROSS;
use super::lanes::{Colours, Floats, Ints, Spread, mix_halves};
use super::scan::Offsets;
use super::tile::{Tile, VisibleLanes};
use super::triangle::Triangle;
use crate::mesh::{MipLevel, Texture};
use crate::raster::reference::interpolate::Planes;
use crate::raster::reference::texture::TO_BLOCK_MIDDLE;
use fearless_simd::prelude::*;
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
    /// Whether it repeats, with sizes that are powers of two and small coordinates. Then fewer operations serve.
    is_simple: bool,
}

impl<'a> TextureMapping<'a> {
    /// Beyond this many texels from the origin, an f32 no longer holds 256ths of a texel.
    const SIMPLE_REACH: f32 = 16_384.0;

    /// `uv` are the planes through the triangle's `corners`.
    #[inline(always)]
    pub fn new(texture: &'a Texture, clamps: bool, corners: [Vec2; 3], uv: Planes) -> Self {
        let level = &texture.levels[0];
        let [a, b, c] = corners;
        let reach = a.abs().max(b.abs()).max(c.abs()) * level.size.as_vec2();
        Self {
            texture,
            uv,
            clamps,
            is_simple: !clamps
                && level.is_power_of_two
                && reach.max_element() <= Self::SIMPLE_REACH,
        }
    }

    #[inline(always)]
    fn clamped<S: Simd>(&self, level: &MipLevel, coordinate: Floats<S>, axis: usize) -> Floats<S> {
        if self.clamps {
            coordinate
                .max(level.half_texel[axis])
                .min(1.0 - level.half_texel[axis])
        } else {
            coordinate
        }
    }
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
                x: zero,
                y: zero,
            }; GROUP],
        }
    }

    /// Paints the triangle's pixels with the texture, times `factor`.
    #[inline(always)]
    pub fn paint(
        &mut self,
        simd: S,
        mapping: &TextureMapping,
        triangle: &Triangle,
        parts: &[VisibleLanes],
        tile: &mut Tile,
        factor: Spread<S>,
    ) {
        let first = Offsets::of_block(simd, triangle, tile.start);
        let from_middle = Offsets::of_lanes(simd, Vec2::splat(-TO_BLOCK_MIDDLE));
        let within_block = uv_at(
            &Planes {
                at_corner: Vec4::ZERO,
                ..mapping.uv
            },
            from_middle,
        );
        for group in parts.chunks(GROUP) {
            let middles = block_middles(simd, triangle, tile.start, group);
            let at_middles = uv_at(&mapping.uv, middles);
            let numbers = level_numbers(
                mapping.texture,
                footprints_squared(simd, mapping, at_middles),
            );
            let mut levels = [&mapping.texture.levels[0]; GROUP];
            for index in 0..group.len() {
                levels[index] = &mapping.texture.levels[numbers[index] as usize];
                self.lookups[index] = if mapping.is_simple {
                    let here = [
                        within_block[0] + at_middles[0][index],
                        within_block[1] + at_middles[1][index],
                        within_block[2] + at_middles[2][index],
                    ];
                    look_up_simply(simd, levels[index], here)
                } else {
                    look_up(levels[index], mapping, first.in_block(group[index].index()))
                };
            }
            for (index, part) in group.iter().enumerate() {
                let lookup = &self.lookups[index];
                let texels = bilinear(fetch(simd, levels[index], lookup), lookup);
                part.paint(simd, tile, texels.times(factor).colours());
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

/// u/w, v/w and 1/w.
#[inline(always)]
fn uv_at<S: Simd>(uv: &Planes, offsets: Offsets<S>) -> [Floats<S>; 3] {
    [
        offsets.value(uv, U),
        offsets.value(uv, V),
        offsets.value(uv, INVERSE_W),
    ]
}

/// By the very operations of the reference, so that both choose the same level.
#[inline(always)]
fn footprints_squared<S: Simd>(
    simd: S,
    mapping: &TextureMapping,
    here: [Floats<S>; 3],
) -> Floats<S> {
    let uv = &mapping.uv;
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

/// As `mip_level`.
#[inline(always)]
fn level_numbers<S: Simd>(texture: &Texture, footprints_squared: Floats<S>) -> [i32; GROUP] {
    let twice_log2 = (footprints_squared.abs().bitcast::<Ints<S>>() >> 23) - 127;
    ((twice_log2 + 1) >> 1)
        .max(0)
        .min(texture.levels.len() as i32 - 1)
        .to_array()
}

/// A texture coordinate in 256ths of a texel from the first texel's centre, wrapped around.
#[inline(always)]
fn locate<S: Simd>(coordinate: Floats<S>, level: &MipLevel, axis: usize) -> Ints<S> {
    let size = level.size[axis] as f32;
    let place = coordinate * size - 0.5;
    let wrapped = place - (place / size).floor() * size;
    (wrapped * 256.0)
        .to_int::<Ints<S>>()
        .max(0)
        .min(level.last_step[axis])
}

/// By the very operations of the reference.
#[inline(always)]
fn look_up<S: Simd>(level: &MipLevel, mapping: &TextureMapping, offsets: Offsets<S>) -> Lookup<S> {
    let [u_over_w, v_over_w, inverse_w] = uv_at(&mapping.uv, offsets);
    let u = mapping.clamped(level, u_over_w / inverse_w, U);
    let v = mapping.clamped(level, v_over_w / inverse_w, V);
    Lookup::at(level, locate(u, level, U), locate(-v, level, V))
}

/// With a power of two, wrapping around only drops the upper bits.
#[inline(always)]
fn look_up_simply<S: Simd>(
    simd: S,
    level: &MipLevel,
    [u_over_w, v_over_w, inverse_w]: [Floats<S>; 3],
) -> Lookup<S> {
    let w = Floats::splat(simd, 1.0) / inverse_w;
    let u = u_over_w * w;
    let v = v_over_w * w;
    let x: Ints<S> = (u * level.steps.x - 128.0).to_int();
    let y: Ints<S> = (Floats::splat(simd, -128.0) - v * level.steps.y).to_int();
    Lookup::at(level, x & level.last_step.x, y & level.last_step.y)
}

/// The spare half of the result's green is not 0. A colour filter, which has 0 there, clears it.
#[inline(always)]
fn bilinear<S: Simd>(texels: Texels<S>, lookup: &Lookup<S>) -> Spread<S> {
    let Texels {
        upper_left,
        upper_right,
        lower_left,
        lower_right,
    } = texels;

    // The upper texel's "green" holds both greens.
    let rightwards = Spread::factor(lookup.x & 255);
    let upper = Spread::new(upper_left).mix(Spread::new(upper_right), rightwards);
    let lower = Spread {
        red_blue: mix_halves(
            lower_left.bitcast(),
            lower_right.bitcast(),
            rightwards.red_blue,
        ),
        green: (upper.green.bitcast::<Colours<S>>() >> 16).bitcast(),
    };
    upper.mix(lower, Spread::factor(lookup.y & 255))
}

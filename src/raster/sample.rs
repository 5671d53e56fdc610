//! Texture sampling: bilinear, within the nearest mip level, repeating.

use super::lanes::{Colours, Floats, Ints, Spread};
use super::scan::Offsets;
use super::setup::Triangle;
use super::shade::Planes;
use super::tile::{Owned, Tile};
use crate::mesh::{Level, Texture};
use fearless_simd::{prelude::*, u32x4};
use glam::{IVec2, Vec2, Vec4, Vec4Swizzles};

/// The level at which one pixel spans about one texel, at an offset from the triangle's first corner.
#[inline(always)]
fn mip_level<'a>(texture: &'a Texture, planes: &Planes, offset: Vec2) -> &'a Level {
    let here = planes.at_corner + planes.per_x * offset.x + planes.per_y * offset.y;
    let size = texture.levels[0].size.as_vec2() / (here.w * here.w);
    // The quotient rule, for (uv/w) / (1/w).
    let texels_squared =
        |per_pixel: Vec4| ((per_pixel.xy() * here.w - here.xy() * per_pixel.w) * size).length_squared();
    let footprint = texels_squared(planes.per_x).max(texels_squared(planes.per_y));
    // The exponent of the square is twice the logarithm, rounded down.
    let exponent = (footprint.to_bits() >> 23) as i32 - 127;
    &texture.levels[(((exponent + 1) >> 1).max(0) as usize).min(texture.levels.len() - 1)]
}

/// The texel before `coordinate`, and how far on towards the next, from 0 to 255.
#[inline(always)]
fn locate<S: Simd>(coordinate: Floats<S>, level: &Level, axis: usize) -> [Ints<S>; 2] {
    let (from_centre, steps) = (coordinate - level.half_texel[axis], 256 * level.size[axis]);
    let fixed: Ints<S> = ((from_centre - from_centre.floor()) * steps as f32).to_int();
    let fixed = fixed.max(0).min(steps - 1);
    [fixed >> 8, fixed & 255]
}

/// Where the lanes of one block read, and how far they lie between the four texels there.
#[derive(Clone, Copy)]
struct Lookup<S: Simd> {
    starts: Ints<S>,
    rightwards: Ints<S>,
    downwards: Ints<S>,
}

/// Blocks are sampled this many at a time, in short loops. In one long loop each step would wait for the last.
const GROUP: usize = 8;

pub struct Sampler<S: Simd> {
    lookups: [Lookup<S>; GROUP],
}

impl<S: Simd> Sampler<S> {
    #[inline(always)]
    pub fn new(simd: S) -> Self {
        let zero = Ints::splat(simd, 0);
        Self { lookups: [Lookup { starts: zero, rightwards: zero, downwards: zero }; GROUP] }
    }

    /// Paints the triangle's pixels with the bare texture.
    #[inline(always)]
    pub fn paint(
        &mut self,
        simd: S,
        texture: &Texture,
        uv: &Planes,
        triangle: &Triangle,
        owned: &[Owned],
        tile: &mut Tile,
    ) {
        for group in owned.chunks(GROUP) {
            // One level serves a block. It is chosen at a pixel that is really on the triangle.
            let level_of = |part: &Owned| {
                let lane = part.lanes.trailing_zeros() as i32;
                mip_level(texture, uv, triangle.offset_of(tile.start + part.start() + IVec2::new(lane % 4, lane / 4)))
            };
            let mut levels = [level_of(&group[0]); GROUP];
            // A group spans at most a tile, so where its two ends agree, the blocks between are taken to agree too.
            if group.len() > 1 && !std::ptr::eq(levels[0], level_of(&group[group.len() - 1])) {
                levels.iter_mut().zip(group).for_each(|(level, part)| *level = level_of(part));
            }
            for ((lookup, level), part) in self.lookups.iter_mut().zip(levels).zip(group) {
                *lookup = look_up(simd, level, uv, Offsets::new(simd, triangle, tile.start + part.start()));
            }
            for ((lookup, level), part) in self.lookups.iter().zip(levels).zip(group) {
                part.paint(simd, tile, bilinear(simd, level, lookup).colours());
            }
        }
    }
}

#[inline(always)]
fn look_up<S: Simd>(simd: S, level: &Level, uv: &Planes, offsets: Offsets<S>) -> Lookup<S> {
    let w = Floats::splat(simd, 1.0) / uv.at(3, offsets);
    let (u, v) = (uv.at(0, offsets) * w, uv.at(1, offsets) * w);
    // v runs upwards, and rows downwards.
    let ([column, rightwards], [row, downwards]) = (locate(u, level, 0), locate(-v, level, 1));
    Lookup { starts: row * (level.size.x + 1) + column, rightwards, downwards }
}

#[inline(always)]
fn bilinear<S: Simd>(simd: S, level: &Level, Lookup { starts, rightwards, downwards }: &Lookup<S>) -> Spread<S> {
    // Each read holds the upper left, lower left, upper right and lower right texel of one lane.
    let mut reads = [Colours::splat(simd, 0); 4];
    for (four_reads, &[a, b, c, d]) in reads.iter_mut().zip(starts.as_chunks().0) {
        *four_reads = read(simd, level, a)
            .combine(read(simd, level, b))
            .combine(read(simd, level, c).combine(read(simd, level, d)));
    }
    let ((upper_first, lower_first), (upper_last, lower_last)) =
        (reads[0].deinterleave(reads[1]), reads[2].deinterleave(reads[3]));
    let ((upper_left, upper_right), (lower_left, lower_right)) =
        (upper_first.deinterleave(upper_last), lower_first.deinterleave(lower_last));

    let rightwards = Spread::factor(*rightwards);
    let upper = Spread::new(upper_left).mix(Spread::new(upper_right), rightwards);
    upper.mix(Spread::new(lower_left).mix(Spread::new(lower_right), rightwards), Spread::factor(*downwards))
}

#[inline(always)]
fn read<S: Simd>(simd: S, level: &Level, start: i32) -> u32x4<S> {
    // Never taken, but it spares a bounds check on each read.
    let Some(last) = level.texels.len().checked_sub(2) else { return u32x4::splat(simd, 0) };
    let start = (start as u32 as usize).min(last);
    u32x4::from_slice(simd, level.texels[start..start + 2].as_flattened())
}

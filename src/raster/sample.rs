//! Texture sampling: bilinear, within the nearest mip level, repeating.

use super::lanes::{Colours, Floats, Ints, Mask, Spread};
use super::scan::Offsets;
use super::shade::Planes;
use crate::mesh::Texture;
use fearless_simd::prelude::*;
use glam::{Vec2, Vec4Swizzles, vec2};

/// The level at which one pixel spans about one texel, at the place where the texture coordinate is `uv`.
#[inline(always)]
fn mip_level(texture: &Texture, planes: &Planes, uv: Vec2, w: f32) -> usize {
    let size = vec2(texture.levels[0].width as f32, texture.levels[0].height as f32);
    // The quotient rule, for (uv/w) / (1/w).
    let texels_squared = |per_pixel: glam::Vec4| ((per_pixel.xy() - uv * per_pixel.w) * w * size).length_squared();
    let footprint = texels_squared(planes.per_x).max(texels_squared(planes.per_y));
    // The exponent of the square is twice the logarithm, rounded down.
    let exponent = (footprint.to_bits() >> 23) as i32 - 127;
    (((exponent + 1) >> 1).max(0) as usize).min(texture.levels.len() - 1)
}

/// The texel before `coordinate`, and how far on towards the next, from 0 to 255.
#[inline(always)]
fn locate<S: Simd>(coordinate: Floats<S>, size: usize) -> [Ints<S>; 2] {
    let from_centre = coordinate - 0.5 / size as f32;
    let fixed: Ints<S> = ((from_centre - from_centre.floor()) * (256 * size) as f32).to_int();
    let fixed = fixed.max(0).min(256 * size as i32 - 1);
    [fixed >> 8, fixed & 255]
}

#[inline(always)]
pub fn bilinear<S: Simd>(
    simd: S,
    texture: &Texture,
    planes: &Planes,
    offsets: Offsets<S>,
    wanted: Mask<S>,
) -> Spread<S> {
    let w = Floats::splat(simd, 1.0) / planes.at(3, offsets);
    let (u, v) = (planes.at(0, offsets) * w, planes.at(1, offsets) * w);
    let lane = wanted.to_bitmask().trailing_zeros() as usize % 16;
    let level = &texture.levels[mip_level(texture, planes, vec2(u[lane], v[lane]), w[lane])];

    // v runs upwards, and rows downwards.
    let ([column, rightwards], [row, downwards]) = (locate(u, level.width), locate(-v, level.height));
    let stride = level.width + 1;
    let starts: [i32; 16] = (row * stride as i32 + column).into();
    let (mut upper, mut lower) = ([[0; 2]; 16], [[0; 2]; 16]);
    for lane in 0..16 {
        let texels = &level.texels[starts[lane] as u32 as usize..][..stride + 2];
        (upper[lane], lower[lane]) = ([texels[0], texels[1]], [texels[stride], texels[stride + 1]]);
    }
    let rightwards = Spread::factor(rightwards);
    between(simd, &upper, rightwards).mix(between(simd, &lower, rightwards), Spread::factor(downwards))
}

#[inline(always)]
fn between<S: Simd>(simd: S, pairs: &[[u32; 2]; 16], share: Spread<S>) -> Spread<S> {
    let (first, second) = pairs.as_flattened().split_at(16);
    let (left, right) = Colours::from_slice(simd, first).deinterleave(Colours::from_slice(simd, second));
    Spread::new(left).mix(Spread::new(right), share)
}

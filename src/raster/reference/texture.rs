//! Texturing: bilinear within the nearest mip level.

use super::coverage::WindowTriangle;
use super::interpolate::{Attributes, Planes, SurfacePoint};
use crate::mesh::{MipLevel, Rgb, Texture};

use glam::{IVec2, Vec2, Vec4, Vec4Swizzles, ivec2, vec2};

/// One mip level serves a square of this many pixels a side, as one serves 2×2 on a GPU.
const MIP_BLOCK: i32 = 4;
/// From the centre of the square's first pixel to the middle of the square.
pub const TO_BLOCK_MIDDLE: f32 = 1.5;

/// The surface's colour, times the texture's if it has one.
pub fn texture(
    attributes: &Attributes,
    surface: &SurfacePoint,
    triangle: &WindowTriangle,
    pixel: IVec2,
) -> Rgb {
    let Some(texture) = attributes.texture else {
        return surface.colour;
    };
    let block_middle = triangle.offset_of(pixel - pixel % MIP_BLOCK) + TO_BLOCK_MIDDLE;
    let footprint_squared = footprint_squared(texture, &attributes.uv, block_middle);
    let level = mip_level(texture, footprint_squared);
    let mut uv = surface.uv;
    if attributes.clamps {
        uv = uv.max(level.half_texel).min(1.0 - level.half_texel);
    }
    bilinear(level, uv).times(surface.colour)
}

/// The square of how many texels a step of one pixel crosses, along x or y, whichever is more.
fn footprint_squared(texture: &Texture, uv: &Planes, from_corner: Vec2) -> f32 {
    let here = uv.at(from_corner);
    let size = texture.levels[0].size.as_vec2();
    let scale = 1.0 / (here.w * here.w);
    let texels_squared = |per_pixel: Vec4| {
        // The quotient rule, for (uv/w) / (1/w).
        let uv_per_pixel = (here.w * per_pixel.xy() - here.xy() * per_pixel.w) * scale;
        (uv_per_pixel * size).length_squared()
    };
    texels_squared(uv.per_x).max(texels_squared(uv.per_y))
}

/// The level at which a pixel spans about one texel: log₂ of the footprint, rounded.
fn mip_level(texture: &Texture, footprint_squared: f32) -> &MipLevel {
    // A float's exponent is its log₂, rounded down. Here that is twice the footprint's.
    let twice_log2 = (footprint_squared.abs().to_bits() >> 23) as i32 - 127;
    let level = ((twice_log2 + 1) / 2).max(0) as usize;
    &texture.levels[level.min(texture.levels.len() - 1)]
}

fn bilinear(level: &MipLevel, uv: Vec2) -> Rgb {
    // v runs upwards, and rows downwards. Texel centres lie at +0.5.
    let place = vec2(uv.x, -uv.y) * level.size.as_vec2() - 0.5;
    let t = place - place.floor();
    let texel = |x, y| level.texel(place.floor().as_ivec2().wrapping_add(ivec2(x, y)));
    let upper = texel(0, 0).mix(texel(1, 0), t.x);
    let lower = texel(0, 1).mix(texel(1, 1), t.x);
    upper.mix(lower, t.y)
}

//! The reference's lighting and the observers' grey, for sixteen pixels.

use super::lanes::{Colours, Floats, Ints, Spread, inverse_sqrt, round};
use crate::mesh::Rgb;
use crate::raster::reference::light::{AMBIENT, FILL, SKY, SUN, TOWARDS_SUN};
use crate::raster::reference::observer::FADE;
use fearless_simd::prelude::*;

/// The factor that leaves a colour as it is.
pub const FULL: f32 = 256.0;

/// The reference's lighting as a factor from 0 to 256, for a normal of any length.
#[inline(always)]
pub fn brightness<S: Simd>(x: Floats<S>, y: Floats<S>, z: Floats<S>) -> Ints<S> {
    let inverse_length = inverse_sqrt(x * x + y * y + z * z);
    let facing = x * TOWARDS_SUN.x + y * TOWARDS_SUN.y + z * TOWARDS_SUN.z;
    let directed = (facing * (SUN * FULL)).max(facing * (-FILL * FULL)) + y * (SKY * FULL);
    round(directed * inverse_length + AMBIENT * FULL)
        .max(0)
        .min(FULL as i32)
}

#[inline(always)]
pub fn grey<S: Simd>(simd: S, colour: Colours<S>, background: Rgb) -> Colours<S> {
    let red = (colour >> 16) & 0xFF;
    let twice_green = (colour >> 7) & 0x1FE;
    let blue = colour & 0xFF;
    let level = (red + twice_green + blue) >> 2;
    let grey = Spread::new(level | (level << 8) | (level << 16));
    let background = Spread::new(Colours::splat(simd, background.0));
    grey.mix(
        background,
        Spread::factor(Ints::splat(simd, (FADE * FULL) as i32)),
    )
    .colours()
}

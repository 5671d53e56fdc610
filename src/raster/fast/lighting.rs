//! The reference's lighting and the observers' grey, for sixteen pixels.

use super::lanes::{Colours, Floats, Ints, Spread};
use crate::mesh::{Rgb, Vectors};
use crate::raster::extras::observer::FADE;
use crate::raster::reference::light::{AMBIENT, FILL, SKY, SUN, TOWARDS_SUN};
use fearless_simd::prelude::*;
use glam::{Mat3A, Vec3A};

/// The factor that leaves a colour as it is.
pub const FULL: f32 = 256.0;
/// Keeps a zero normal from dividing by 0. Any more would swamp a normal that is divided by a huge w.
const LEAST_FLOAT: f32 = f32::from_bits(1);

/// A rotation of the world that puts the sun on the x axis, and "up" in the xy plane. That spares two dot products.
#[inline(always)]
pub fn sun_from_world() -> Mat3A {
    let x = Vec3A::from(TOWARDS_SUN).normalize();
    let z = x.cross(Vec3A::Y).normalize();
    Mat3A::from_cols(x, z.cross(x), z).transpose()
}

/// The reference's lighting in 256ths, with a half added for rounding, for a normal of any length in the sun's frame.
#[inline(always)]
pub fn brightness<S: Simd>(Vectors { x, y, z }: Vectors<S>) -> Floats<S> {
    let sky = sun_from_world().y_axis * SKY;
    let lit_side = x * ((SUN * TOWARDS_SUN.length() + sky.x) * FULL);
    let far_side = x * ((-FILL * TOWARDS_SUN.length() + sky.x) * FULL);
    let directed = lit_side.max(far_side) + y * (sky.y * FULL);
    let length = (x * x + y * y + (z * z + LEAST_FLOAT)).sqrt();
    directed / length + (AMBIENT * FULL + 0.5)
}

/// A [`brightness`] as a factor from 0 to 256.
#[inline(always)]
pub fn as_factor<S: Simd>(brightness: Floats<S>) -> Ints<S> {
    brightness.min(FULL).to_int()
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

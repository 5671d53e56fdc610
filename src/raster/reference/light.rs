//! Diffuse lighting by a fixed sun, with enough from elsewhere that no side is black.

use crate::mesh::Rgb;
use glam::Vec3;

/// In world space.
pub const TOWARDS_SUN: Vec3 = Vec3::new(0.36, 0.66, 0.66);
/// These four are shares of full brightness, in whole 256ths.
pub const AMBIENT: f32 = 0.523_437_5;
pub const SUN: f32 = 0.453_125;
/// Light from the side opposite the sun.
pub const FILL: f32 = 0.140_625;
pub const SKY: f32 = 0.054_687_5;

pub fn light(colour: Rgb, normal: Option<Vec3>) -> Rgb {
    let Some(normal) = normal.map(Vec3::normalize_or_zero) else {
        return colour;
    };
    // Lambert's law: the light that falls on a surface goes with the cosine of its angle.
    let cosine = normal.dot(TOWARDS_SUN);
    let brightness = AMBIENT + SUN * cosine.max(0.0) + FILL * (-cosine).max(0.0) + SKY * normal.y;
    // `mix` stops at the full colour.
    Rgb::BLACK.mix(colour, brightness)
}

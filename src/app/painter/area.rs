//! Which pixels a shape covers: those whose centres lie in it.

use glam::{IVec2, Vec2, ivec2};

/// Pixels from `min` up to, but not including, `max`.
#[derive(Clone, Copy, Hash)]
pub struct Area {
    pub min: IVec2,
    pub max: IVec2,
}

impl Area {
    /// The pixels whose centres lie in the rectangle.
    pub fn of(min: Vec2, max: Vec2) -> Self {
        let pixel = |place: Vec2| ivec2(first_centre(place.x), first_centre(place.y));
        Self {
            min: pixel(min),
            max: pixel(max),
        }
    }

    pub fn meet(self, other: Self) -> Option<Self> {
        let min = self.min.max(other.min);
        let max = self.max.min(other.max);
        min.cmplt(max).all().then_some(Self { min, max })
    }
}

/// Adding this rounds an f32 and leaves the integer in its low bits. `round` and `as` are several times slower.
pub const ROUNDER: f32 = 12_582_912.0;

/// The first pixel whose centre is at or after `x`.
#[inline]
pub fn first_centre(x: f32) -> i32 {
    // Unlike `clamp`, this also turns a NaN into a number.
    let x = if x > -1e6 { x } else { -1e6 };
    let x = if x < 1e6 { x } else { 1e6 };
    let nearest = x + ROUNDER;
    let is_a_half_up = nearest - ROUNDER - x == 0.5;
    nearest.to_bits() as i32 - ROUNDER.to_bits() as i32 - i32::from(is_a_half_up)
}

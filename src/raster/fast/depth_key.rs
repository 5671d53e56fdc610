//! Depth as the key that a tile holds, so that one comparison serves every format.
//!
//! A key is the stored integer, or the bits of the stored float, which order the same way. With reversed Z all its
//! bits are flipped. So the lesser key always wins.

use super::lanes::{Floats, Ints};
use crate::raster::pass::Pass;
use crate::raster::reference::depth::DepthPlane;
use crate::theory::{DepthBuffer, DepthFormat};
use fearless_simd::prelude::*;

#[derive(Clone, Copy)]
pub struct DepthKeys {
    format: DepthFormat,
    largest: f32,
    flip: i32,
    /// The key of a pixel where nothing has been drawn.
    pub clear: i32,
}

impl DepthKeys {
    pub fn new(pass: &Pass) -> Self {
        let DepthBuffer { format, reversed } = pass.depth;
        let mut keys = Self {
            format,
            largest: format.largest() as f32,
            flip: -i32::from(reversed),
            clear: 0,
        };
        keys.clear =
            keys.of_depth(pass.depth.clear_depth() as f32) + i32::from(pass.draw_at_clear_depth);
        keys
    }

    #[inline(always)]
    pub fn of_depths<S: Simd>(self, depth: Floats<S>) -> Ints<S> {
        let stored: Ints<S> = match self.format {
            DepthFormat::Integer(_) => (depth * self.largest).round_ties_even().to_int(),
            DepthFormat::Float => depth.abs().bitcast(),
        };
        stored ^ self.flip
    }

    #[inline(always)]
    pub fn of_depth(self, depth: f32) -> i32 {
        match self.format {
            DepthFormat::Integer(_) => self.of_stored((depth * self.largest).round_ties_even()),
            DepthFormat::Float => self.of_stored(depth),
        }
    }

    /// The least key that a triangle can have.
    #[inline(always)]
    pub fn least_of(self, plane: &DepthPlane) -> i32 {
        self.of_depth(if self.flip == 0 { plane.min } else { plane.max })
    }

    #[inline(always)]
    pub fn of_stored(self, stored: f32) -> i32 {
        let bits = match self.format {
            DepthFormat::Integer(_) => stored as i32,
            DepthFormat::Float => stored.abs().to_bits() as i32,
        };
        bits ^ self.flip
    }

    /// The integer or float that a key stands for.
    pub fn stored(self, key: i32) -> f64 {
        let bits = (key ^ self.flip).max(0);
        let stored = match self.format {
            DepthFormat::Integer(_) => f64::from(bits),
            DepthFormat::Float => f32::from_bits(bits as u32).into(),
        };
        stored.min(self.largest.into())
    }
}

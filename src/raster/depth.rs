//! Stage 6: depth, as the chosen format really stores it.

use super::lanes::{Floats, Ints};
use super::pass::{Pass, PolygonOffset};
use super::scan::Offsets;
use super::setup::{DepthPlane, Triangle};
use crate::theory::{DepthBuffer, DepthFormat};
use fearless_simd::prelude::*;
use glam::{IVec2, vec2};

impl DepthPlane {
    /// Clamped to the corners' depths: a sliver's plane is too steep to trust beyond them.
    #[inline(always)]
    pub fn at<S: Simd>(&self, offsets: Offsets<S>) -> Floats<S> {
        (offsets.along(vec2(self.per_x, self.per_y)) + self.at_corner).max(self.least).min(self.most)
    }

    /// The same sums for a single pixel.
    #[inline(always)]
    pub fn at_pixel(&self, triangle: &Triangle, pixel: IVec2) -> f32 {
        let offset = triangle.offset_of(pixel);
        let depth = offset.x * self.per_x + offset.y * self.per_y + self.at_corner;
        let depth = if depth > self.least { depth } else { self.least };
        if depth < self.most { depth } else { self.most }
    }

    pub fn offset(self, offset: PolygonOffset, buffer: DepthBuffer) -> Self {
        let step = buffer.format.spacing(self.most.into()) as f32;
        let size = offset.steps * step;
        let shift = if buffer.reversed { size } else { -size };
        let (least, most) = ((self.least + shift).clamp(0.0, 1.0), (self.most + shift).clamp(0.0, 1.0));
        Self { at_corner: self.at_corner + shift, least, most, ..self }
    }
}

/// Turns depth into the key that the buffer holds. A key is the stored integer, or the bits of the stored float,
/// which order the same way; with reversed Z all its bits are flipped. So the lesser key always wins.
#[derive(Clone, Copy)]
pub struct Encoder {
    format: DepthFormat,
    largest: f32,
    flip: i32,
    pub clear: i32,
}

impl Encoder {
    pub fn new(pass: &Pass) -> Self {
        let DepthBuffer { format, reversed } = pass.depth;
        let mut encoder = Self { format, largest: format.largest() as f32, flip: -i32::from(reversed), clear: 0 };
        encoder.clear = encoder.key(pass.depth.clear_depth() as f32) + i32::from(pass.draw_at_clear_depth);
        encoder
    }

    #[inline(always)]
    pub fn keys<S: Simd>(self, depth: Floats<S>) -> Ints<S> {
        let stored: Ints<S> = match self.format {
            DepthFormat::Integer(_) => (depth * self.largest).round_ties_even().to_int(),
            DepthFormat::Float => depth.abs().bitcast(),
        };
        stored ^ self.flip
    }

    #[inline(always)]
    pub fn key(self, depth: f32) -> i32 {
        self.flip
            ^ match self.format {
                DepthFormat::Integer(_) => (depth * self.largest).round_ties_even() as i32,
                DepthFormat::Float => depth.abs().to_bits() as i32,
            }
    }

    /// The integer or float that a key stands for.
    pub fn stored(self, key: i32) -> f64 {
        let stored = (key ^ self.flip).max(0);
        match self.format {
            DepthFormat::Integer(_) => f64::from(stored),
            DepthFormat::Float => f32::from_bits(stored as u32).into(),
        }
        .min(self.largest.into())
    }
}

//! Sixteen lanes at a time: sixteen triangles before binning, a block of 4×4 pixels after it.
//!
//! Functions that take these types are `#[inline(always)]`, so that they are compiled for their caller's SIMD level.

use crate::mesh::Rgb;
use fearless_simd::{f32x16, i32x16, mask32x16, prelude::*, u16x32, u32x16};

pub type Floats<S> = f32x16<S>;
pub type Ints<S> = i32x16<S>;
pub type Mask<S> = mask32x16<S>;
/// 0x00RRGGBB in each lane.
pub type Colours<S> = u32x16<S>;

/// Where each lane lies in its block.
pub const LANE_X: [i32; 16] = [0, 1, 2, 3, 0, 1, 2, 3, 0, 1, 2, 3, 0, 1, 2, 3];
pub const LANE_Y: [i32; 16] = [0, 0, 0, 0, 1, 1, 1, 1, 2, 2, 2, 2, 3, 3, 3, 3];

pub const LANE_INDEX: [i32; 16] = [0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15];

/// The indices of the set bits, lowest first.
#[inline(always)]
pub fn set_bits(mut bits: u64) -> impl Iterator<Item = usize> {
    std::iter::from_fn(move || {
        let lane = (bits != 0).then(|| bits.trailing_zeros() as usize % 16);
        bits &= bits.wrapping_sub(1);
        lane
    })
}

/// In each lane, the greatest in the vector of that index.
#[inline(always)]
pub fn greatest_of_each<S: Simd>(mut vectors: [Ints<S>; 16]) -> Ints<S> {
    // Each round halves the lanes that a vector takes, and puts two into one.
    for count in [8, 4, 2, 1] {
        for index in 0..count {
            let (even, odd) = vectors[2 * index].deinterleave(vectors[2 * index + 1]);
            vectors[index] = even.max(odd);
        }
    }
    vectors[0]
}

/// Adding this pushes the fraction out of an f32, which rounds it and leaves the integer in the low bits.
const ROUNDER: f32 = 12_582_912.0;

/// Rounds numbers within ±2²², in two instructions at any SIMD level.
#[inline(always)]
pub fn round<S: Simd>(value: Floats<S>) -> Ints<S> {
    (value + ROUNDER).bitcast::<Ints<S>>() - ROUNDER.to_bits() as i32
}

/// Moves channels from `from` towards `to`, by a factor from 0 to 256.
#[inline(always)]
pub fn mix_halves<S: Simd>(from: u16x32<S>, to: u16x32<S>, t: u16x32<S>) -> u16x32<S> {
    (from * (u16x32::splat(t.simd, 256) - t) + to * t) >> 8
}

/// Colours with their channels spread over 16 bits each, which leaves room to multiply them.
#[derive(Clone, Copy)]
pub struct Spread<S: Simd> {
    pub red_blue: u16x32<S>,
    pub green: u16x32<S>,
}

impl<S: Simd> Spread<S> {
    #[inline(always)]
    pub fn new(colours: Colours<S>) -> Self {
        let halves = colours.bitcast::<u16x32<S>>();
        Self {
            red_blue: halves & 0xFF,
            green: halves >> 8,
        }
    }

    /// A factor from 0 to 256, for all channels alike.
    #[inline(always)]
    pub fn factor(factor: Ints<S>) -> Self {
        let both = (factor | (factor << 16)).bitcast();
        Self {
            red_blue: both,
            green: both,
        }
    }

    /// A colour as a factor: white changes nothing.
    #[inline(always)]
    pub fn filter(colours: Colours<S>) -> Self {
        let Self { red_blue, green } = Self::new(colours);
        Self {
            red_blue: red_blue + 1,
            green: green + 1,
        }
    }

    /// The same, times a brightness from 0 to 256.
    #[inline(always)]
    pub fn lit_filter(simd: S, colour: Rgb, brightness: i32) -> Self {
        let [red, green, blue] = colour
            .bytes()
            .map(|channel| ((u32::from(channel) + 1) * brightness as u32 + 128) >> 8);
        Self {
            red_blue: Colours::splat(simd, red << 16 | blue).bitcast(),
            green: Colours::splat(simd, green).bitcast(),
        }
    }

    #[inline(always)]
    pub fn times(self, factor: Self) -> Self {
        Self {
            red_blue: (self.red_blue * factor.red_blue) >> 8,
            green: (self.green * factor.green) >> 8,
        }
    }

    /// Moves towards `other` by a factor from 0 to 256.
    #[inline(always)]
    pub fn mix(self, other: Self, t: Self) -> Self {
        Self {
            red_blue: mix_halves(self.red_blue, other.red_blue, t.red_blue),
            green: mix_halves(self.green, other.green, t.green),
        }
    }

    #[inline(always)]
    pub fn colours(self) -> Colours<S> {
        (self.red_blue | (self.green << 8)).bitcast()
    }
}

//! Reads the four texels around each of sixteen places.

use super::lanes::{Colours, Ints};
use crate::mesh::MipLevel;
use fearless_simd::{prelude::*, u32x4};

/// Where the lanes of one block read, and their places in 256ths of a texel.
#[derive(Clone, Copy)]
pub struct Lookup<S: Simd> {
    pub starts: Ints<S>,
    pub x: Ints<S>,
    pub y: Ints<S>,
}

impl<S: Simd> Lookup<S> {
    #[inline(always)]
    pub fn at(level: &MipLevel, x: Ints<S>, y: Ints<S>) -> Self {
        Self {
            starts: (y >> 8) * level.row_length + (x >> 8),
            x,
            y,
        }
    }
}

/// As a [`MipLevel`] stores them: the upper ones also hold the lower ones' green.
pub struct Texels<S: Simd> {
    pub upper_left: Colours<S>,
    pub upper_right: Colours<S>,
    pub lower_left: Colours<S>,
    pub lower_right: Colours<S>,
}

#[inline(always)]
pub fn fetch<S: Simd>(simd: S, level: &MipLevel, lookup: &Lookup<S>) -> Texels<S> {
    // Each read holds the left pair of texels and the right pair, for one lane.
    let mut reads = [Colours::splat(simd, 0); 4];
    for (four_reads, &[a, b, c, d]) in reads.iter_mut().zip(lookup.starts.as_chunks().0) {
        let first_two = read(simd, level, a).combine(read(simd, level, b));
        let last_two = read(simd, level, c).combine(read(simd, level, d));
        *four_reads = first_two.combine(last_two);
    }
    let (upper_first, lower_first) = reads[0].deinterleave(reads[1]);
    let (upper_last, lower_last) = reads[2].deinterleave(reads[3]);
    let (upper_left, upper_right) = upper_first.deinterleave(upper_last);
    let (lower_left, lower_right) = lower_first.deinterleave(lower_last);
    Texels {
        upper_left,
        upper_right,
        lower_left,
        lower_right,
    }
}

#[inline(always)]
fn read<S: Simd>(simd: S, level: &MipLevel, start: i32) -> u32x4<S> {
    // No start is beyond the last. Saying so spares a branch.
    let last = level
        .texels
        .len()
        .checked_sub(2)
        .expect("a level has a texel and its copy");
    let start = (start as u32 as usize).min(last);
    u32x4::from_slice(simd, level.texels[start..start + 2].as_flattened())
}

//! Shows the camera's image at another size, without moiré.

use crate::host::prefetch;
use crate::mesh::Picture;
use fearless_simd::{Level, dispatch, prelude::*, u16x32, u32x16};
use fearless_simd_macros::simd;
use rayon::prelude::*;

/// The weights of one pixel's sources add up to this.
const WHOLE: u16 = 256;
const LANES: usize = 16;
/// This many vectors of a row are summed in one loop, so that they share its bookkeeping.
const SIDE_BY_SIDE: usize = 4;
const STRETCH: usize = SIDE_BY_SIDE * LANES;

type Pixels<S> = u32x16<S>;

/// For each scaled pixel of a row or column, the pixels that it is made of.
struct Filter {
    /// How many weights each has. The last may be 0.
    taps: usize,
    firsts: Vec<usize>,
    weights: Vec<u16>,
}

impl Filter {
    /// Shrinking averages under a tent, which takes out stripes too fine to show.
    /// Enlarging averages over the new pixel's own area, so that large pixels keep their sharp edges.
    fn new(from: usize, to: usize) -> Self {
        let ratio = from as f64 / to as f64;
        let reach = if ratio > 1.0 { ratio } else { ratio / 2.0 };
        // The part of the filter's weight that lies before a place, measured from its middle in units of its reach.
        let weight_before = |place: f64| {
            let place = place.clamp(-1.0, 1.0);
            if ratio > 1.0 {
                0.5 + place - place * place.abs() / 2.0
            } else {
                0.5 + place / 2.0
            }
        };
        let taps = ((2.0 * reach).ceil() as usize + 1).min(from);
        let mut filter = Self {
            taps,
            firsts: Vec::with_capacity(to),
            weights: Vec::with_capacity(to * taps),
        };
        for pixel in 0..to {
            let middle = (pixel as f64 + 0.5) * ratio;
            let first = ((middle - reach) as usize).min(from - taps);
            filter.firsts.push(first);
            let mut given = 0;
            for edge in first + 1..first + taps {
                let due =
                    (weight_before((edge as f64 - middle) / reach) * f64::from(WHOLE) + 0.5) as u16;
                filter.weights.push(due - given);
                given = due;
            }
            filter.weights.push(WHOLE - given);
        }
        filter
    }

    #[inline(always)]
    fn weights_of(&self, pixel: usize) -> &[u16] {
        &self.weights[pixel * self.taps..][..self.taps]
    }
}

/// A weighted sum of sixteen pixels at a time. Each channel gets 16 bits, which leaves room for its weight.
#[derive(Clone, Copy)]
struct Sum<S: Simd> {
    red_and_blue: u16x32<S>,
    green: u16x32<S>,
}

impl<S: Simd> Sum<S> {
    /// It starts at a half, for rounding.
    #[inline(always)]
    fn new(simd: S) -> Self {
        let half = u16x32::splat(simd, WHOLE / 2);
        Self {
            red_and_blue: half,
            green: half,
        }
    }

    #[inline(always)]
    fn add(&mut self, pixels: Pixels<S>, weight: u16) {
        let halves: u16x32<S> = pixels.bitcast();
        self.red_and_blue += (halves & 0xFF) * weight;
        self.green += (halves >> 8) * weight;
    }

    #[inline(always)]
    fn mean(self) -> Pixels<S> {
        ((self.red_and_blue >> 8) | (self.green & 0xFF_00)).bitcast()
    }
}

/// Swaps the rows and columns of a square of pixels.
#[inline(always)]
fn transposed<S: Simd>(rows: [Pixels<S>; LANES]) -> [Pixels<S>; LANES] {
    shuffled(shuffled(shuffled(shuffled(rows))))
}

/// Like a pack of cards. Each time, one bit of a pixel's row number becomes one of its column number.
#[inline(always)]
fn shuffled<S: Simd>(before: [Pixels<S>; LANES]) -> [Pixels<S>; LANES] {
    let mut rows = before;
    for row in 0..LANES / 2 {
        (rows[2 * row], rows[2 * row + 1]) = before[row].interleave(before[row + LANES / 2]);
    }
    rows
}

/// Scales the rows from `top`, up to sixteen: first down, with columns as lanes, and then across, with rows as lanes.
#[simd]
fn scale_band<S: Simd>(
    simd: S,
    source: &Picture,
    [across, down]: &[Filter; 2],
    top: usize,
    band: &mut [u32],
) {
    let width = across.firsts.len();
    let mut square = [Pixels::splat(simd, 0); LANES];
    let mut squares = vec![square; source.width.div_ceil(LANES).next_multiple_of(SIDE_BY_SIDE)];
    // Row by row, which is how memory is read fastest.
    for row in 0..band.len() / width {
        let mut rows = &source.pixels[down.firsts[top + row] * source.width..];
        // The last stretch of a row reaches into the next row, which the picture's last does not have.
        let needed = down.taps * source.width + STRETCH;
        let padded;
        if rows.len() < needed {
            padded = [rows, &[0; STRETCH]].concat();
            rows = &padded;
        }
        let weights = down.weights_of(top + row);
        // The rows that the next one adds.
        let coming = down.taps
            ..down.taps
                + down
                    .firsts
                    .get(top + row + 1)
                    .map_or(0, |next| next - down.firsts[top + row]);
        for (index, squares) in squares
            .as_chunks_mut::<SIDE_BY_SIDE>()
            .0
            .iter_mut()
            .enumerate()
        {
            for y in coming.clone() {
                let start = y * source.width + index * STRETCH;
                if let Some(stretch) = rows.get(start..start + STRETCH) {
                    prefetch(stretch);
                }
            }
            let mut sums = [Sum::new(simd); SIDE_BY_SIDE];
            for (y, &weight) in weights.iter().enumerate() {
                let stretch = &rows[y * source.width + index * STRETCH..][..STRETCH];
                for (sum, &sixteen) in sums.iter_mut().zip(stretch.as_chunks::<LANES>().0) {
                    sum.add(sixteen.simd_into(simd), weight);
                }
            }
            for (square, sum) in squares.iter_mut().zip(sums) {
                square[row] = sum.mean();
            }
        }
    }
    for square in &mut squares {
        *square = transposed(*square);
    }
    let columns = squares.as_flattened();
    for left in (0..width).step_by(LANES) {
        for (column, x) in square.iter_mut().zip(left..width) {
            let mut sum = Sum::new(simd);
            for (&pixels, &weight) in columns[across.firsts[x]..].iter().zip(across.weights_of(x)) {
                sum.add(pixels, weight);
            }
            *column = sum.mean();
        }
        square = transposed(square);
        for (row, pixels) in band.chunks_exact_mut(width).zip(&square) {
            match row[left..].first_chunk_mut() {
                Some(sixteen) => *sixteen = pixels.to_array(),
                None => row[left..].copy_from_slice(&pixels.as_slice()[..width - left]),
            }
        }
    }
}

/// Fills `scaled`, at the size that it has. Neither picture may be empty.
pub fn scale(source: &Picture, scaled: &mut Picture) {
    let filters = [
        Filter::new(source.width, scaled.width),
        Filter::new(source.height, scaled.height),
    ];
    let level = Level::new();
    let bands = scaled.pixels.par_chunks_mut(LANES * scaled.width);
    bands.enumerate().for_each(|(index, band)| {
        dispatch!(level, simd => scale_band(simd, source, &filters, index * LANES, band));
    });
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::mesh::Rgb;

    fn scaled(source: &Picture, width: usize, height: usize) -> Picture {
        let mut scaled = Picture::from_fn(width, height, |_, _| Rgb(0));
        scale(source, &mut scaled);
        scaled
    }

    #[test]
    fn stripes_too_fine_to_show_become_an_even_grey() {
        let stripes = Picture::from_fn(1280, 8, |x, _| Rgb(0xFF_FF_FF * (x as u32 % 2)));
        for width in [300, 427, 500, 639] {
            let row = scaled(&stripes, width, 3);
            assert!(
                row.row(1)[2..width - 2]
                    .iter()
                    .all(|pixel| (pixel & 0xFF).abs_diff(128) <= 10),
                "{width}"
            );
        }
    }

    #[test]
    fn every_pixel_keeps_its_place() {
        let colour_at = |x: usize, y: usize| Rgb((x * 0x05_00_01 + y * 0x00_07_02) as u32);
        let source = Picture::from_fn(37, 21, colour_at);
        let doubled = Picture::from_fn(74, 42, |x, y| colour_at(x / 2, y / 2));
        assert!(scaled(&source, 74, 42) == doubled);
    }

    #[test]
    fn large_pixels_stay_sharp() {
        let two = Picture::from_fn(2, 1, |x, _| Rgb([0xFF_00_00, 0x00_80_FF][x]));
        assert_eq!(
            scaled(&two, 6, 2).row(1),
            [
                0xFF_00_00, 0xFF_00_00, 0xFF_00_00, 0x00_80_FF, 0x00_80_FF, 0x00_80_FF
            ]
        );
    }
}

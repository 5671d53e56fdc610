//! Shows the camera's image at another size, without moiré.

use crate::mesh::Picture;
use fearless_simd::{Level, dispatch, prelude::*, u16x32, u32x16};
use fearless_simd_macros::simd;
use rayon::prelude::*;

/// The weights of one pixel's sources add up to this.
const WHOLE: u16 = 256;
const LANES: usize = 16;

type Pixels<S> = u32x16<S>;

/// The pixels of a row or column that make up one scaled pixel.
struct Taps {
    first: usize,
    weights: Vec<u16>,
}

/// Shrinking averages under a tent, which takes out stripes too fine to show.
/// Enlarging averages over the new pixel's own area, so that large pixels keep their sharp edges.
fn taps(from: usize, to: usize) -> Vec<Taps> {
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
    let taps_of = |pixel: usize| {
        let middle = (pixel as f64 + 0.5) * ratio;
        let first = ((middle - reach).max(0.0) as usize).min(from - 1);
        let end = ((middle + reach).ceil() as usize).clamp(first + 1, from);
        let before_edge = |edge: usize| match edge {
            _ if edge == first => 0,
            _ if edge == end => WHOLE,
            _ => (weight_before((edge as f64 - middle) / reach) * f64::from(WHOLE)).round() as u16,
        };
        Taps {
            first,
            weights: (first..end)
                .map(|edge| before_edge(edge + 1) - before_edge(edge))
                .collect(),
        }
    };
    (0..to).map(taps_of).collect()
}

impl Taps {
    /// The weighted mean of sixteen pixels at a time. `source` gives those of one row or column.
    #[inline(always)]
    fn mean<S: Simd>(&self, simd: S, source: impl Fn(usize) -> Pixels<S>) -> Pixels<S> {
        // Each channel gets 16 bits, which leaves room for its weight.
        let mut red_and_blue = u16x32::splat(simd, WHOLE / 2);
        let mut green = red_and_blue;
        for (index, &weight) in (self.first..).zip(&self.weights) {
            let halves: u16x32<S> = source(index).bitcast();
            red_and_blue += (halves & 0xFF) * weight;
            green += (halves >> 8) * weight;
        }
        ((red_and_blue >> 8) | (green & 0xFF_00)).bitcast()
    }
}

/// Swaps the rows and columns of a square of pixels.
#[inline(always)]
fn transposed<S: Simd>(mut rows: [Pixels<S>; LANES]) -> [Pixels<S>; LANES] {
    for _ in 0..LANES.ilog2() {
        let before = rows;
        for row in 0..LANES / 2 {
            (rows[2 * row], rows[2 * row + 1]) = before[row].interleave(before[row + LANES / 2]);
        }
    }
    rows
}

/// Scales up to sixteen rows: first down, with columns as lanes, and then across, with rows as lanes.
#[simd]
fn scale_band<S: Simd>(
    simd: S,
    source: &Picture,
    down: &[Taps],
    across: &[Taps],
    band: &mut [u32],
) {
    let mut square = [Pixels::splat(simd, 0); LANES];
    let mut squares = vec![square; source.width.div_ceil(LANES)];
    // Row by row, which is how memory is read fastest.
    for (row, taps) in down.iter().enumerate() {
        for (left, square) in (0..).step_by(LANES).zip(&mut squares) {
            square[row] = taps.mean(
                simd,
                #[inline(always)]
                |y| load(simd, &source.pixels[y * source.width + left..]),
            );
        }
    }
    for square in &mut squares {
        *square = transposed(*square);
    }
    let columns = squares.as_flattened();
    for (left, group) in (0..).step_by(LANES).zip(across.chunks(LANES)) {
        for (column, taps) in square.iter_mut().zip(group) {
            *column = taps.mean(
                simd,
                #[inline(always)]
                |x| columns[x],
            );
        }
        for (row, pixels) in band.chunks_exact_mut(across.len()).zip(transposed(square)) {
            match row[left..].first_chunk_mut() {
                Some(sixteen) => *sixteen = pixels.to_array(),
                None => row[left..].copy_from_slice(&pixels.to_array()[..group.len()]),
            }
        }
    }
}

/// The first sixteen, with black for those that are missing.
#[inline(always)]
fn load<S: Simd>(simd: S, pixels: &[u32]) -> Pixels<S> {
    if let Some(&sixteen) = pixels.first_chunk::<LANES>() {
        return sixteen.simd_into(simd);
    }
    let mut padded = [0; LANES];
    padded[..pixels.len()].copy_from_slice(pixels);
    padded.simd_into(simd)
}

/// Fills `scaled`, at the size that it has. Neither picture may be empty.
pub fn scale(source: &Picture, scaled: &mut Picture) {
    let across = taps(source.width, scaled.width);
    let down = taps(source.height, scaled.height);
    let level = Level::new();
    let bands = scaled.pixels.par_chunks_mut(LANES * scaled.width);
    bands.zip(down.par_chunks(LANES)).for_each(|(band, down)| {
        dispatch!(level, simd => scale_band(simd, source, down, &across, band));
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

//! Shows the camera's image at another size, without moiré.

use crate::mesh::Picture;
use rayon::prelude::*;

/// The weights of one pixel's sources add up to this.
const WHOLE: u32 = 256;
const RED_AND_BLUE: u32 = 0xFF_00_FF;
const GREEN: u32 = 0x00_FF_00;

/// The pixels of a row or column that make up one scaled pixel.
struct Taps {
    first: usize,
    weights: Vec<u32>,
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
            _ => (weight_before((edge as f64 - middle) / reach) * f64::from(WHOLE)).round() as u32,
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

/// From sums of weighted channels back to a pixel.
fn pixel_of(red_and_blue: u32, green: u32) -> u32 {
    ((red_and_blue + 0x80_00_80) >> 8) & RED_AND_BLUE | ((green + 0x00_80_00) >> 8) & GREEN
}

/// Fills `scaled`, at the size that it has. Neither picture may be empty.
pub fn scale(source: &Picture, scaled: &mut Picture) {
    let across = taps(source.width, scaled.width);
    let down = taps(source.height, scaled.height);
    let rows = scaled
        .pixels
        .par_chunks_mut(scaled.width)
        .zip(&down)
        .with_min_len(16);
    let new_sums = || [vec![0; source.width], vec![0; source.width]];
    rows.for_each_init(new_sums, |[red_and_blue, green], (row, down)| {
        red_and_blue.fill(0);
        green.fill(0);
        for (y, &weight) in (down.first..).zip(&down.weights) {
            for ((red_and_blue, green), pixel) in red_and_blue
                .iter_mut()
                .zip(green.iter_mut())
                .zip(source.row(y))
            {
                *red_and_blue += (pixel & RED_AND_BLUE) * weight;
                *green += (pixel & GREEN) * weight;
            }
        }
        for (red_and_blue, green) in red_and_blue.iter_mut().zip(green.iter()) {
            *red_and_blue = pixel_of(*red_and_blue, *green);
        }
        let merged_row = red_and_blue;
        for (pixel, across) in row.iter_mut().zip(&across) {
            let mut red_and_blue = 0;
            let mut green = 0;
            for (source, weight) in merged_row[across.first..].iter().zip(&across.weights) {
                red_and_blue += (source & RED_AND_BLUE) * weight;
                green += (source & GREEN) * weight;
            }
            *pixel = pixel_of(red_and_blue, green);
        }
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

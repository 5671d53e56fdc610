//! Paints guide lines into a view's picture, anti-aliased. There they cost nothing while the view is still.

use super::marks::GuideRun;
use crate::host::prefetch;
use crate::mesh::{Picture, Rgb};
use fearless_simd::{Level, dispatch};
use rayon::prelude::*;
use std::ops::Range;

/// Threads take this many rows at a time.
const BAND_HEIGHT: usize = 64;

/// Each step of a steep line is another cache line.
const STEPS_AHEAD: u32 = 8;

/// Some whole rows of the picture.
struct Band<'a> {
    pixels: &'a mut [u32],
    width: u32,
    rows: Range<u32>,
}

pub fn paint_guides(runs: &[GuideRun], picture: &mut Picture) {
    let width = picture.width.max(1);
    let bands = picture.pixels.par_chunks_mut(width * BAND_HEIGHT);
    bands.enumerate().for_each(|(index, pixels)| {
        let top = index * BAND_HEIGHT;
        let mut band = Band {
            rows: top as u32..(top + pixels.len() / width) as u32,
            width: width as u32,
            pixels,
        };
        // With a newer instruction set, rounding and the many small conversions are single instructions.
        dispatch!(Level::new(), _simd => for run in runs { paint_run(run, &mut band); });
    });
}

/// How much of the pixel's width lies between `low` and `high`.
fn overlap(pixel: u32, low: f32, high: f32) -> f32 {
    let start = pixel as f32;
    (high - start).clamp(0.0, 1.0) - (low - start).clamp(0.0, 1.0)
}

/// Walks along the longer axis and covers the line's width across the other.
#[inline(always)]
fn paint_run(run: &GuideRun, band: &mut Band) {
    let [mut from, mut to] = run.ends;
    let reach = run.pen.width + 2.0;
    let top = band.rows.start as f32 - reach;
    let bottom = band.rows.end as f32 + reach;
    if from.y.max(to.y) < top || from.y.min(to.y) > bottom {
        return;
    }
    let along = usize::from((to.y - from.y).abs() > (to.x - from.x).abs());
    let across = 1 - along;
    if from[along] > to[along] {
        std::mem::swap(&mut from, &mut to);
    }
    let step = (to - from) / (to[along] - from[along]);
    if !step.is_finite() {
        return;
    }
    let limits = [0..band.width, band.rows.clone()];
    let strides = [1, band.width];
    let mut start = from[along];
    let mut end = to[along];
    if along == 0 && step.y != 0.0 {
        let [a, b] = [top, bottom].map(|y| from.x + (y - from.y) / step.y);
        start = start.max(a.min(b));
        end = end.min(a.max(b));
    }
    let within = |pixels: Range<u32>, axis: usize| {
        pixels.start.max(limits[axis].start)..pixels.end.min(limits[axis].end)
    };
    let colour = run.pen.ink.colour;
    let full_opacity = run.opacity();
    let half_width = run.pen.width / 2.0 * step.length();
    for major in within(start as u32..end.ceil() as u32, along) {
        let centre = from[across] + step[across] * (major as f32 + 0.5 - from[along]);
        let ahead = (major + STEPS_AHEAD) * strides[along]
            + (centre + step[across] * STEPS_AHEAD as f32) as u32 * strides[across];
        if let Some(pixel) = band
            .pixels
            .get(ahead.wrapping_sub(band.rows.start * band.width) as usize)
        {
            prefetch(std::slice::from_ref(pixel));
        }
        let low = centre - half_width;
        let high = centre + half_width;
        let opacity = full_opacity * overlap(major, from[along], to[along]);
        for minor in within(low as u32..(high + 1.0) as u32, across) {
            let index = major * strides[along] + minor * strides[across];
            let pixel = &mut band.pixels[(index - band.rows.start * band.width) as usize];
            *pixel = Rgb(*pixel)
                .mix(colour, opacity * overlap(minor, low, high))
                .0;
        }
    }
}

//! Paints guide lines into a view's picture, anti-aliased. There they cost nothing while the view is still.

use super::marks::GuideRun;
use crate::mesh::{Picture, Rgb};
use fearless_simd::{Level, dispatch};

pub fn paint_guides(runs: &[GuideRun], picture: &mut Picture) {
    // With a newer instruction set, rounding and the many small conversions are single instructions.
    dispatch!(Level::new(), _simd => for run in runs { paint_run(run, picture); });
}

/// How much of the pixel's width lies between `low` and `high`.
fn overlap(pixel: u32, low: f32, high: f32) -> f32 {
    let start = pixel as f32;
    (high - start).clamp(0.0, 1.0) - (low - start).clamp(0.0, 1.0)
}

/// Walks along the longer axis and covers the line's width across the other.
#[inline(always)]
fn paint_run(run: &GuideRun, picture: &mut Picture) {
    let [mut from, mut to] = run.ends;
    let along = usize::from((to.y - from.y).abs() > (to.x - from.x).abs());
    let across = 1 - along;
    if from[along] > to[along] {
        std::mem::swap(&mut from, &mut to);
    }
    let step = (to - from) / (to[along] - from[along]);
    if !step.is_finite() {
        return;
    }
    let size = picture.size();
    let strides = [1, size.x];
    let colour = run.pen.ink.colour;
    let full_opacity = run.opacity();
    let half_width = run.pen.width / 2.0 * step.length();
    for major in from[along] as u32..(to[along].ceil() as u32).min(size[along]) {
        let centre = from[across] + step[across] * (major as f32 + 0.5 - from[along]);
        let low = centre - half_width;
        let high = centre + half_width;
        let opacity = full_opacity * overlap(major, from[along], to[along]);
        for minor in low as u32..((high + 1.0) as u32).min(size[across]) {
            let pixel =
                &mut picture.pixels[(major * strides[along] + minor * strides[across]) as usize];
            *pixel = Rgb(*pixel)
                .mix(colour, opacity * overlap(minor, low, high))
                .0;
        }
    }
}

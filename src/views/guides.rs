//! Splits a sketch's lines into runs that are seen and runs that are hidden, by the observer's depth buffer.

use super::sketch::{GuideLine, Sketch};
use crate::figure::{GuideRun, Ink, Pen, Sight};
use crate::raster::{Clipper, Rasterizer};
use crate::theory::Pipeline;
use emath::pos2;
use glam::{DVec4, Vec3, Vec3Swizzles, Vec4Swizzles};
use rayon::prelude::*;

/// A line on a surface must not count as hidden by it. With reversed Z this is a fraction of the distance.
const DEPTH_SLACK: f32 = 1.004;

/// `drawn` holds the observer's finished frame, at its size or a multiple of it.
pub fn runs(
    sketch: &Sketch,
    observer: &Pipeline,
    drawn: &Rasterizer,
    line_scale: f32,
) -> Vec<GuideRun> {
    let clip_from_display = observer.clip_from_world();
    let samples = drawn.picture.width as f32 / observer.image.x as f32;
    let last_sample = drawn.picture.size() - 1;
    let in_picture = |clip: DVec4| {
        observer
            .image_from_ndc(clip.xy() / clip.w)
            .extend(clip.z / clip.w)
            .as_vec3()
    };
    let is_hidden = |point: Vec3| {
        drawn.hides(
            (point.xy() * samples).as_uvec2().min(last_sample),
            point.z * DEPTH_SLACK,
        )
    };

    let runs_of = |GuideLine { ends, stroke }: &GuideLine| {
        let mut clipper = Clipper::default();
        let mut runs = Vec::new();
        let ends = ends.map(|end| clip_from_display * end.extend(1.0));
        let mut left = clipper
            .clip_positions(ends, Some(observer.convention.depth_range))
            .map(in_picture);
        let Some((from, to)) = left.next().zip(left.next()) else {
            return runs;
        };
        let pen = Pen::new(
            stroke.width * line_scale,
            Ink::new(stroke.colour, stroke.opacity),
        );
        let sight_at = |point: Vec3| {
            if !stroke.on_top && is_hidden(point) {
                Sight::Hidden
            } else {
                Sight::Seen
            }
        };
        split([from, to], pen, sight_at, &mut runs);
        runs
    };
    sketch.lines.par_iter().flat_map_iter(runs_of).collect()
}

/// Looks once a pixel. Runs end on whole pixels of the longer axis, so that they join without a seam.
fn split(
    [mut from, mut to]: [Vec3; 2],
    pen: Pen,
    sight_at: impl Fn(Vec3) -> Sight,
    runs: &mut Vec<GuideRun>,
) {
    let along = usize::from((to.y - from.y).abs() > (to.x - from.x).abs());
    if from[along] > to[along] {
        std::mem::swap(&mut from, &mut to);
    }
    let step = (to - from) / (to[along] - from[along]);
    if !step.is_finite() {
        return;
    }
    let point_at = |place: f32| from + step * (place.clamp(from[along], to[along]) - from[along]);
    let mut add = |start: Vec3, end: Vec3, sight| {
        runs.push(GuideRun {
            ends: [start, end].map(|end| pos2(end.x, end.y)),
            pen,
            sight,
        })
    };

    let first_pixel = from[along] as u32;
    let mut start = from;
    let mut sight = sight_at(point_at(first_pixel as f32 + 0.5));
    for pixel in first_pixel + 1..to[along].ceil() as u32 {
        let next_sight = sight_at(point_at(pixel as f32 + 0.5));
        if next_sight != sight {
            let end = point_at(pixel as f32);
            add(start, end, sight);
            start = end;
            sight = next_sight;
        }
    }
    add(start, to, sight);
}

//! Guide lines over a finished frame: anti-aliased, depth-tested, and fainter where hidden.

use super::rasterizer::Rasterizer;
use crate::mesh::Rgb;
use crate::raster::reference::clip::Clipper;
use glam::{DVec4, UVec2, Vec3, Vec3Swizzles, Vec4Swizzles};

#[derive(Clone, Copy, Debug)]
pub struct Stroke {
    pub colour: Rgb,
    /// In pixels.
    pub width: f32,
    pub opacity: f32,
    /// Whether it keeps its strength where it is hidden.
    pub on_top: bool,
}

const HIDDEN_OPACITY: f32 = 0.3;
/// A line on a surface must not count as hidden by it. With reversed Z this is a share of the distance.
const DEPTH_SLACK: f32 = 1.004;

impl Rasterizer {
    /// The frame must have been drawn with reversed Z.
    pub fn guide_lines(&mut self, lines: impl IntoIterator<Item = ([DVec4; 2], Stroke)>) {
        let (mut clipper, pass) = (Clipper::default(), self.pass);
        let window = |clip: DVec4| {
            let ndc = (clip.xyz() / clip.w).as_vec3();
            (ndc.xy() * pass.scale + pass.centre).extend(pass.range.window_from_ndc(ndc.z.into()) as f32)
        };
        for (ends, stroke) in lines {
            let mut left = clipper.clip_positions(ends, Some(pass.range));
            if let Some((from, to)) = left.next().zip(left.next()) {
                self.guide_line(window(from), window(to), stroke);
            }
        }
    }

    /// Walks along the longer axis and covers the line's width across the other.
    fn guide_line(&mut self, from: Vec3, to: Vec3, stroke: Stroke) {
        let along = usize::from((to.y - from.y).abs() > (to.x - from.x).abs());
        let (across, size) = (1 - along, self.picture.size());
        let (from, to) = if from[along] <= to[along] { (from, to) } else { (to, from) };
        let step = (to - from) / (to[along] - from[along]);
        if !step.is_finite() {
            return;
        }
        let half = stroke.width / 2.0 * step.xy().length();
        let overlap = |cell: u32, low: f32, high: f32| (high.min(cell as f32 + 1.0) - low.max(cell as f32)).max(0.0);
        for major in from[along] as u32..(to[along].ceil() as u32).min(size[along]) {
            let centre = from + step * (major as f32 + 0.5 - from[along]);
            let (low, high, key) = (centre[across] - half, centre[across] + half, centre.z * DEPTH_SLACK);
            let opacity = stroke.opacity * overlap(major, from[along], to[along]);
            for minor in low as u32..((high + 1.0) as u32).min(size[across]) {
                let pixel = if along == 0 { UVec2::new(major, minor) } else { UVec2::new(minor, major) };
                let seen = if stroke.on_top || !self.hides(pixel, key) { 1.0 } else { HIDDEN_OPACITY };
                let target = &mut self.picture.pixels[(pixel.y * size.x + pixel.x) as usize];
                *target = Rgb(*target).mix(stroke.colour, opacity * seen * overlap(minor, low, high)).0;
            }
        }
    }
}

//! Questions about the last frame: what is stored at a pixel, and which fragments fell on it.

use super::grid::{Slot, TILE_SIZE};
use super::holes::{Holes, without_holes};
use super::triangle_id::TriangleId;
use super::{rasterizer::Rasterizer, scan::scan, surface::ExactSurface};
use fearless_simd::{dispatch, prelude::*};
use glam::{DMat3, DVec3, UVec2, Vec4Swizzles, dvec3, uvec2};

/// One primitive's claim to a pixel.
#[derive(Clone, Copy, Debug)]
pub struct Fragment {
    /// That of its draw.
    pub tag: usize,
    /// In model space.
    pub point: DVec3,
    /// The primitive's corners in model space, and how many pixels from this one each is drawn.
    pub corners: [DVec3; 3],
    pub corner_offsets: [f64; 3],
    /// The true distance along the view axis.
    pub distance: f64,
    pub stored: f64,
    pub passed: bool,
    /// Whether the buffer already held this very value.
    pub tied: bool,
}

impl Rasterizer {
    fn all_keys(&self) -> impl Iterator<Item = i32> {
        let size = self.picture.size();
        (0..size.y).flat_map(move |y| (0..size.x).map(move |x| self.key_at(uvec2(x, y))))
    }

    /// The depth buffer as window depths in 0..1, top row first.
    pub fn depths(&self) -> impl Iterator<Item = f32> {
        let largest = self.pass.depth.format.largest();
        self.all_keys()
            .map(move |key| (self.keys.stored(key) / largest) as f32)
    }

    pub fn covered_pixels(&self) -> usize {
        self.all_keys()
            .filter(|&key| key != self.keys.clear)
            .count()
    }

    /// Whether what was drawn at the pixel is nearer than this window depth.
    #[inline]
    pub fn hides(&self, pixel: UVec2, depth: f32) -> bool {
        self.key_at(pixel) < self.keys.of_depth(depth)
    }

    /// Replays the depth test at one pixel. The last fragment that passed is the one seen.
    pub fn fragments(&self, pixel: UVec2) -> Vec<Fragment> {
        if pixel.cmpge(self.picture.size()).any() || !self.is_binned() {
            return Vec::new();
        }
        let frame = self.frame();
        let mut entries = Vec::new();
        frame.list_tile(pixel / TILE_SIZE.as_uvec2(), &mut entries);
        let ids = entries
            .iter()
            .map(|entry| entry.id)
            .filter(|&id| frame.blending(id).is_none());

        let mut held = self.keys.clear;
        let mut fragments = Vec::new();
        for id in ids {
            let Some(key) = dispatch!(self.level, simd => self.key_of(simd, id, pixel)) else {
                continue;
            };
            let fragment = self.fragment(id, pixel, key, held);
            if fragment.passed {
                held = key;
            }
            fragments.push(fragment);
        }
        fragments
    }

    fn fragment(&self, id: TriangleId, pixel: UVec2, key: i32, held: i32) -> Fragment {
        let frame = self.frame();
        let draw = &frame.draw_of(frame.triangle(id)).draw;
        let surface = ExactSurface::of(frame, id);
        let ndc = self.pass.ndc_of(pixel.as_ivec2());
        let mut weights = surface.weights(ndc);
        // A line or a point spans no plane for the ray to meet.
        if !weights.is_finite() || !surface.primitive.is_triangle() {
            weights = dvec3(0.5, 0.5, 0.0);
        }
        let pixels_away = |corner: DVec3| {
            let clip = draw.clip_from_model * corner.extend(1.0);
            ((clip.xy() / clip.w.max(0.0) - ndc) * self.pass.scale.as_dvec2()).length()
        };
        let [a, b, c] = surface.corners;
        Fragment {
            tag: draw.tag,
            point: DMat3::from_cols(a, b, c) * weights,
            corners: surface.corners,
            corner_offsets: surface.corners.map(pixels_away),
            distance: weights.dot(surface.corner_distances),
            stored: self.keys.stored(key),
            passed: key < held || !self.pass.depth_test,
            tied: key == held,
        }
    }

    /// The triangle's depth key at a pixel, if it covers it; by the very code that drew it.
    fn key_of<S: Simd>(&self, simd: S, id: TriangleId, pixel: UVec2) -> Option<i32> {
        let triangle = self.frame().triangle(id);
        let slot = Slot::of(pixel);
        let tile = pixel.as_ivec2() / TILE_SIZE * TILE_SIZE;
        let holes = Holes::of(self.frame(), id);
        let mut key = None;
        scan(simd, triangle, tile, |block, covered, offsets| {
            if block == slot.block
                && without_holes(simd, holes.as_ref(), covered, offsets).test(slot.lane)
            {
                key = Some(self.keys.of_depths(offsets.depth(&triangle.depth))[slot.lane]);
            }
        });
        key
    }
}

//! Questions about the last frame: what is stored at a pixel, and which fragments fell on it.

use super::Rasterizer;
use super::bin::Handle;
use super::depth::Encoder;
use super::pass::{Frame, Paint, Pass};
use super::scan::{block_start, scan};
use super::tile::{TILE_HEIGHT, TILE_WIDTH};
use crate::mesh::Primitive;
use fearless_simd::{dispatch, prelude::*};
use glam::{DMat3, DVec2, DVec3, IVec2, UVec2, Vec4Swizzles, dvec3, uvec2};

/// A primitive as it really lies, in f64 and unclipped. Only rows x, y and w of the matrix are used, so near, far
/// and the depth format play no part.
pub struct Surface {
    pub draw: u32,
    pub primitive: Primitive,
    /// In model space.
    pub corners: [DVec3; 3],
    pub corner_distances: DVec3,
    /// Each corner as clip x, clip y and distance.
    placed: [DVec3; 3],
    /// Takes NDC (x, y, 1) to the corners' weights, up to a common factor.
    weights_from_ndc: DMat3,
}

impl Surface {
    pub fn of(frame: Frame, handle: Handle) -> Self {
        let source = frame.triangle(handle).source;
        let draw = &frame.draws[source.draw as usize].draw;
        let corners = draw.mesh.model_corners(source.primitive);
        let [a, b, c] = corners.map(|corner| (draw.clip_from_model * corner.extend(1.0)).xyw());
        let distances = DVec3::from(corners.map(|corner| draw.distance_from_model.dot(corner.extend(1.0))));
        Self {
            draw: source.draw,
            primitive: source.primitive,
            corners,
            corner_distances: distances,
            placed: [a.with_z(distances.x), b.with_z(distances.y), c.with_z(distances.z)],
            weights_from_ndc: DMat3::from_cols(b.cross(c), c.cross(a), a.cross(b)).transpose(),
        }
    }

    fn weights(&self, ndc: DVec2) -> DVec3 {
        let weights = self.weights_from_ndc * ndc.extend(1.0);
        weights / weights.element_sum()
    }

    pub fn distance(&self, ndc: DVec2) -> f64 {
        self.weights(ndc).dot(self.corner_distances)
    }

    pub fn holds(&self, ndc: DVec2) -> bool {
        self.weights(ndc).min_element() >= -1e-9
    }

    /// To within the precision of the f32 coordinates that a mesh stores.
    pub fn lies_in_plane_of(&self, other: &Self) -> bool {
        let [a, b, c] = other.placed;
        let size = a.distance(b).max(a.distance(c));
        let normal = (b - a).cross(c - a).normalize();
        self.placed.iter().all(|&corner| (corner - a).dot(normal).abs() <= 1e-7 * size)
    }
}

impl Pass {
    pub(super) fn ndc_of(&self, pixel: IVec2) -> DVec2 {
        (pixel.as_dvec2() + 0.5 - self.centre.as_dvec2()) / self.scale.as_dvec2()
    }
}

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
    fn tile_of(&self, pixel: UVec2) -> usize {
        let tile = pixel / uvec2(TILE_WIDTH as u32, TILE_HEIGHT as u32);
        (tile.y * self.pass.tiles().x + tile.x) as usize
    }

    #[inline]
    pub(super) fn key_at(&self, pixel: UVec2) -> i32 {
        let tile = &self.depth[self.tile_of(pixel)];
        if tile.is_clear { self.clear_key } else { tile.keys.at(pixel.x as usize, pixel.y as usize) }
    }

    fn keys(&self) -> impl Iterator<Item = i32> {
        let size = self.picture.size();
        (0..size.y).flat_map(move |y| (0..size.x).map(move |x| self.key_at(uvec2(x, y))))
    }

    /// The depth buffer as window depths in 0..1, top row first.
    pub fn depths(&self) -> impl Iterator<Item = f32> {
        let (encoder, largest) = (Encoder::new(&self.pass), self.pass.depth.format.largest());
        self.keys().map(move |key| (encoder.stored(key) / largest) as f32)
    }

    pub fn covered_pixels(&self) -> usize {
        self.keys().filter(|&key| key != self.clear_key).count()
    }

    /// Replays the depth test at one pixel. The last fragment that passed is the one seen.
    pub fn fragments(&self, pixel: UVec2) -> Vec<Fragment> {
        if pixel.cmpge(self.picture.size()).any() {
            return Vec::new();
        }
        let (frame, encoder, mut handles) = (self.frame(), Encoder::new(&self.pass), Vec::new());
        frame.list_tile(self.tile_of(pixel), &mut handles);
        let mut held = encoder.clear;
        let fragment = |handle: Handle| {
            let draw = &frame.draws[frame.triangle(handle).source.draw as usize].draw;
            let key = dispatch!(self.level, simd => key_of(simd, frame, handle, pixel.as_ivec2()));
            let key = key.filter(|_| !matches!(draw.paint, Paint::Glass { .. }))?;
            let (passed, tied) = (key < held || !self.pass.depth_test, key == held);
            held = if passed { key } else { held };
            let surface = Surface::of(frame, handle);
            let weights = Some(surface.weights(self.pass.ndc_of(pixel.as_ivec2())));
            // A line or a point spans no plane for the ray to meet.
            let weights =
                weights.filter(|weights| weights.is_finite() && matches!(surface.primitive, Primitive::Triangle(_)));
            let weights = weights.unwrap_or(dvec3(0.5, 0.5, 0.0));
            let point = DMat3::from_cols(surface.corners[0], surface.corners[1], surface.corners[2]) * weights;
            let (distance, stored) = (weights.dot(surface.corner_distances), encoder.stored(key));
            let offset = |corner: DVec3| {
                let clip = draw.clip_from_model * corner.extend(1.0);
                ((clip.xy() / clip.w.max(0.0) - self.pass.ndc_of(pixel.as_ivec2())) * self.pass.scale.as_dvec2())
                    .length()
            };
            let (corners, corner_offsets) = (surface.corners, surface.corners.map(offset));
            Some(Fragment { tag: draw.tag, point, corners, corner_offsets, distance, stored, passed, tied })
        };
        handles.into_iter().filter_map(fragment).collect()
    }
}

/// The triangle's depth key at a pixel, if it covers it; by the very code that drew it.
fn key_of<S: Simd>(simd: S, frame: Frame, handle: Handle, pixel: IVec2) -> Option<i32> {
    let tile = pixel - pixel % IVec2::new(TILE_WIDTH as i32, TILE_HEIGHT as i32);
    let (triangle, lane, mut key) = (frame.triangle(handle), (pixel.y % 4 * 4 + pixel.x % 4) as usize, None);
    scan(simd, triangle, tile, |block, covered, offsets| {
        if tile + block_start(block) == pixel / 4 * 4 && covered.test(lane) {
            key = Some(Encoder::new(frame.pass).keys(triangle.depth.at(offsets))[lane]);
        }
    });
    key
}

//! Which pixel centres a triangle covers.
//!
//! A centre is covered if it is on the inner side of all three edges. If it is exactly on an edge, it belongs to the
//! triangle only if that is a top or a left edge; so of two triangles that share an edge, just one gets the pixel.

use super::vertex::ProjectedVertex;

use crate::raster::{draw::PreparedDraw, pass::Pass};
use glam::{IVec2, UVec2, Vec2, ivec2};

/// Corners snap to 1/256 pixel, so that coverage is decided in exact integers.
pub const SUBPIXEL_BITS: u32 = 8;
pub const SUBPIXELS: i32 = 1 << SUBPIXEL_BITS;
pub const HALF_PIXEL: i32 = SUBPIXELS / 2;

pub struct WindowTriangle {
    pub corners: [ProjectedVertex; 3],
    /// In sub-pixels.
    pub snapped: [IVec2; 3],
}

/// Twice the area of the triangle a, b, point. It is positive if they run clockwise on the screen.
#[inline(always)]
pub fn edge_function(a: IVec2, b: IVec2, point: IVec2) -> i64 {
    (b - a).as_i64vec2().perp_dot((point - a).as_i64vec2())
}

/// For an edge of a clockwise triangle. y runs downwards.
fn is_inside(from: IVec2, to: IVec2, point: IVec2) -> bool {
    let is_top = from.y == to.y && from.x < to.x;
    let is_left = to.y < from.y;
    let side = edge_function(from, to, point);
    side > 0 || side == 0 && (is_top || is_left)
}

/// In sub-pixels.
#[inline(always)]
pub fn centre_of(pixel: IVec2) -> IVec2 {
    pixel * SUBPIXELS + HALF_PIXEL
}

impl WindowTriangle {
    pub fn snapped(corners: [ProjectedVertex; 3]) -> Self {
        let snap = |pixels: f32| (pixels * SUBPIXELS as f32).round_ties_even() as i32;
        let snapped = corners.map(|corner| ivec2(snap(corner.position.x), snap(corner.position.y)));
        Self { corners, snapped }
    }

    pub fn signed_area(&self) -> i64 {
        let [a, b, c] = self.snapped;
        edge_function(a, b, c)
    }

    /// A front face runs counter-clockwise, which is a negative area here, unless a mirror has reversed it.
    pub fn faces_front(&self, draw: &PreparedDraw) -> bool {
        (self.signed_area() > 0) == draw.draw.mirrored
    }

    /// Whether it has no area, or a corner at the eye itself, which has no place in the window.
    pub fn is_degenerate(&self) -> bool {
        let has_place = |corner: &ProjectedVertex| corner.position.truncate().length() < 1e6;
        self.signed_area() == 0 || !self.corners.iter().all(has_place)
    }

    pub fn is_culled(&self, pass: &Pass, draw: &PreparedDraw) -> bool {
        self.is_degenerate() || pass.cull_back_faces && !self.faces_front(draw)
    }

    /// Tries every pixel of the bounding box.
    pub fn coverage(&self, image: UVec2) -> Vec<IVec2> {
        let [a, mut b, mut c] = self.snapped;
        if self.signed_area() < 0 {
            std::mem::swap(&mut b, &mut c);
        }
        let first = (a.min(b).min(c) / SUBPIXELS).max(IVec2::ZERO);
        let last = (a.max(b).max(c) / SUBPIXELS).min(image.as_ivec2() - 1);
        let mut covered = Vec::new();
        for y in first.y..=last.y {
            for x in first.x..=last.x {
                let centre = centre_of(ivec2(x, y));
                if is_inside(a, b, centre) && is_inside(b, c, centre) && is_inside(c, a, centre) {
                    covered.push(ivec2(x, y));
                }
            }
        }
        covered
    }

    /// A pixel's centre, in pixels from the first corner.
    pub fn offset_of(&self, pixel: IVec2) -> Vec2 {
        (centre_of(pixel) - self.snapped[0]).as_vec2() / SUBPIXELS as f32
    }
}

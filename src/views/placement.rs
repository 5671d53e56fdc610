//! A view's picture as it lies on the screen: between points there, its pixels, and the space that it shows.

use crate::raster::Clipper;
use crate::theory::Pipeline;
use emath::{GuiRounding, Pos2, Rect, vec2};
use glam::{DVec2, DVec3, DVec4, Vec4Swizzles, dvec2};

#[derive(Clone, Copy)]
pub struct Placement {
    pub rect: Rect,
    pub pipeline: Pipeline,
}

impl Placement {
    /// In the middle of `room`. `shown` is its size on the screen, in pixels.
    pub fn new(pipeline: Pipeline, shown: glam::UVec2, room: Rect, pixels_per_point: f32) -> Self {
        let size = vec2(shown.x as f32, shown.y as f32) / pixels_per_point;
        let corner = (room.center() - size / 2.0).round_to_pixels(pixels_per_point);
        Self {
            rect: Rect::from_min_size(corner, size),
            pipeline,
        }
    }

    /// In fractions of the picture, from the top left.
    pub fn fraction(&self, at: Pos2) -> DVec2 {
        let fraction = (at - self.rect.min) / self.rect.size();
        dvec2(fraction.x.into(), fraction.y.into())
    }

    pub fn pixel(&self, at: Pos2) -> DVec2 {
        self.fraction(at) * self.pipeline.image.as_dvec2()
    }

    pub fn at_ndc(&self, ndc: DVec2) -> Pos2 {
        let fraction =
            (self.pipeline.image_from_ndc(ndc) / self.pipeline.image.as_dvec2()).as_vec2();
        self.rect.lerp_inside(vec2(fraction.x, fraction.y))
    }

    /// None behind the eye.
    pub fn at(&self, point: DVec3) -> Option<Pos2> {
        let clip = self.pipeline.clip_from_world() * point.extend(1.0);
        let at = self.at_ndc(clip.xy() / clip.w);
        (clip.w > 0.0 && at.is_finite()).then_some(at)
    }

    /// The part of a line between two homogeneous points that lies in the picture.
    pub fn segment(&self, ends: [DVec4; 2]) -> Option<[Pos2; 2]> {
        let mut clipper = Clipper::default();
        let mut left =
            clipper.clip_positions(ends.map(|end| self.pipeline.clip_from_world() * end), None);
        let ends = [left.next()?, left.next()?].map(|clip| self.at_ndc(clip.xy() / clip.w));
        ends.iter().all(|end| end.is_finite()).then_some(ends)
    }

    /// The world point under `at`, at a distance along the view axis.
    pub fn point_under(&self, at: Pos2, distance: f64) -> DVec3 {
        let view = self
            .pipeline
            .unproject(self.pipeline.ndc_from_image(self.pixel(at)), distance);
        self.pipeline
            .view_from_world
            .inverse()
            .transform_point3(view)
    }
}

//! The camera matrix K of computer vision, as OpenCV has it: x to the right, y down, z forwards,
//! and whole pixel coordinates at the pixels' centres.

use super::{Pipeline, Window};
use glam::{DVec2, UVec2, Vec4Swizzles, dvec2};
use serde::Serialize;

const USUAL_SHAPES: [f64; 6] = [
    1.0,
    5.0 / 4.0,
    4.0 / 3.0,
    3.0 / 2.0,
    16.0 / 10.0,
    16.0 / 9.0,
];
/// Half the way from one of those to the next.
const LARGEST_SLIP: f64 = 0.03;

/// In pixels.
#[derive(Clone, Copy, Debug, PartialEq, Serialize)]
pub struct Intrinsics {
    pub focal: DVec2,
    pub principal_point: DVec2,
}

impl Intrinsics {
    /// None unless the centre of projection is at the eye.
    pub fn of(pipeline: &Pipeline) -> Option<Self> {
        pipeline.centre().filter(|centre| centre.length() < 1e-9)?;
        let pixel_of = |across: DVec2| {
            let clip =
                pipeline.clip_from_view * (pipeline.on_axis(1.0) + across.extend(0.0)).extend(1.0);
            pipeline.image_from_ndc(clip.xy() / clip.w) - 0.5
        };
        let principal_point = pixel_of(DVec2::ZERO);
        let focal = pixel_of(dvec2(1.0, -1.0)) - principal_point;
        Some(Self {
            focal,
            principal_point,
        })
    }

    /// Twice the principal point. A calibrated one is a little off the centre, so a shape close to a usual one is taken as that.
    pub fn likely_image(&self) -> DVec2 {
        let size = 2.0 * self.principal_point;
        let is_exact_centre = size.abs_diff_eq(size.round(), 1e-3);
        let usual = USUAL_SHAPES
            .into_iter()
            .find(|shape| (size.x / size.y / shape - 1.0).abs() < LARGEST_SLIP);
        match usual {
            Some(shape) if !is_exact_centre => size.with_x(size.y * shape),
            _ => size,
        }
    }

    /// The image's edges at distance 1, with y up. With no size, the principal point is taken as its centre.
    pub fn window(&self, image: Option<UVec2>) -> Window {
        let Some(image) = image else {
            return Window::around(DVec2::ZERO, self.likely_image() / 2.0 / self.focal);
        };
        let top_left = (-0.5 - self.principal_point) / self.focal;
        let bottom_right = top_left + image.as_dvec2() / self.focal;
        Window {
            left: top_left.x,
            right: bottom_right.x,
            bottom: -bottom_right.y,
            top: -top_left.y,
        }
    }
}

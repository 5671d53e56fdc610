//! The matrices of computer vision: K, and the camera matrix K·[R|t].

use super::answer::{Decoded, Family, Form, Pose};
use super::error::DecodeError;
use super::product::Axes;
use crate::theory::{Intrinsics, number::short, rows};
use glam::{DMat3, DMat4, DVec2, UVec2, Vec4Swizzles};

/// No real sensor's rows and columns are further from a right angle, as a cosine.
const MAX_SKEW: f64 = 0.05;

/// Takes the first three rows. `form` is what they were pasted as.
pub fn read(matrix: DMat4, form: Form, image: Option<UVec2>) -> Result<Decoded, DecodeError> {
    let not_one = if form == Form::Intrinsics {
        DecodeError::NoIntrinsics
    } else {
        DecodeError::NoCameraMatrix
    };
    // Any multiple is the same camera, but only a positive determinant puts the scene in front of it.
    let sign = DMat3::from_mat4(matrix).determinant().signum();
    let [x, y, depth, _] = rows(matrix * sign);
    let axes = Axes::of(x, y, depth)
        .filter(|axes| axes.skew.abs() < MAX_SKEW)
        .ok_or(not_one)?;
    let is_triangular = y.x == 0.0 && depth.xy() == DVec2::ZERO;
    let is_pixel_square = (0.3..3.0).contains(&(axes.focal.x / axes.focal.y));
    if !is_pixel_square || form == Form::Intrinsics && !is_triangular {
        return Err(not_one);
    }
    let intrinsics = Intrinsics {
        focal: axes.focal,
        principal_point: axes.principal_point,
    };
    if image.is_none() && axes.principal_point.min_element() <= 1e-3 * axes.focal.x {
        return Err(if form == Form::Intrinsics {
            DecodeError::NoImageSize
        } else {
            not_one
        });
    }
    let mut decoded = Decoded {
        form,
        y_down: true,
        intrinsics: Some(intrinsics),
        pose: (form == Form::Camera).then_some(Pose {
            eye: axes.eye,
            forward: axes.forward + 0.0,
            up: -axes.y + 0.0,
        }),
        ..Decoded::new(Family::Perspective, intrinsics.window(image))
    };
    if image.is_none() {
        let [width, height] = intrinsics
            .likely_image()
            .to_array()
            .map(|side| short(side, 4));
        decoded.note(format!("K does not hold the image's size, so the principal point is taken as its centre, and a usual shape if one is close: about {width}×{height}."));
    }
    decoded.note("y is down: K's camera looks along +z with y down. For a graphics camera, negate the view matrix's row y, and its row z too if it is right-handed.");
    decoded.note("Half a pixel: OpenCV has pixel centres at whole numbers and graphics at +0.5, so cx + 0.5 and cy + 0.5 go into P.");
    if axes.skew.abs() > 1e-4 {
        decoded.note("K has a skew, which the graphics matrix leaves out.");
    }
    Ok(decoded)
}

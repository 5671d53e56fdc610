//! Reads the settings out of a projection on its own, for column vectors.

use super::answer::{Decoded, Family};
use super::depth_row::{DepthRow, Reading, roundest};
use super::error::DecodeError;
use super::printed::PrintedMatrix;
use crate::theory::{DepthRange, Handedness, Window, rows};
use glam::{DMat4, DVec2, DVec4, Vec4Swizzles, dvec2};

/// Whether these cells are zero but for the noise of an f32.
pub fn are_zero(matrix: DMat4, cells: &[f64]) -> bool {
    let noise = 1e-7 * matrix.x_axis.x.abs().max(matrix.y_axis.y.abs());
    cells.iter().all(|cell| cell.abs() <= noise)
}

pub fn is_parallel(matrix: DMat4) -> bool {
    let w = matrix.row(3);
    w.xyz().length() <= 1e-9 * w.w.abs()
}

/// Whether it has zeros wherever every projection does.
pub fn has_its_shape(matrix: DMat4) -> bool {
    let [x, y, z, w] = rows(matrix);
    let by_kind = if is_parallel(matrix) {
        [z.x, z.y, 0.0]
    } else {
        [x.w, y.w, w.w]
    };
    are_zero(matrix, &[x.y, y.x, w.x, w.y]) && are_zero(matrix, &by_kind)
}

fn near_plane(matrix: DMat4, reading: &Reading) -> DVec4 {
    let [near_end, far_end] = reading.depth_range.ends(reading.reversed);
    let plane = (matrix.row(2) - near_end * matrix.row(3)) * (far_end - near_end);
    plane / plane.xyz().length() + 0.0
}

/// All that the rows x, y and w say.
pub fn image_of(matrix: DMat4) -> Decoded {
    let parallel = is_parallel(matrix);
    let [x, y, z, w] = rows(matrix);
    // A parallel projection's box lies mostly in front of the eye.
    let forward = if parallel { (0.5 - z.w) / z.z } else { w.z }.signum();
    let scale = dvec2(x.x, y.y);
    let along = dvec2(x.z, y.z) * forward;
    let centre = -if parallel { dvec2(x.w, y.w) } else { along } / scale;
    let kind = match parallel {
        false => Family::Perspective,
        true if are_zero(matrix, &[x.z, y.z]) => Family::Orthographic,
        true => Family::Oblique,
    };
    let mut decoded = Decoded {
        handedness: if forward < 0.0 {
            Handedness::Right
        } else {
            Handedness::Left
        },
        y_down: y.y < 0.0,
        aspect: (y.y / x.x).abs(),
        slope: if parallel { along / scale } else { DVec2::ZERO },
        ..Decoded::new(
            kind,
            Window::around(centre, dvec2(scale.x, scale.y.abs()).recip()),
        )
    };
    if x.x < 0.0 && y.y < 0.0 {
        decoded.note(
            "Both scale cells are negative, so the picture is mirrored both ways: turned by 180°.",
        );
    } else if x.x < 0.0 {
        decoded.note("The first cell is negative, so the picture is mirrored left to right.");
    }
    if kind == Family::Perspective && scale.abs().min_element() > 100.0 {
        decoded.note("The FOV is tiny. If the diagonal holds focal lengths in pixels, divide them by half the image's size.");
    }
    if kind == Family::Oblique && along.length() < 0.01 && decoded.slope.length() < 0.05 {
        decoded.note("If the small shear is jitter, it is in the wrong column: without a divide, it belongs with the translation.");
    }
    decoded
}

/// The matrix must have a projection's shape.
pub fn read(printed: &PrintedMatrix) -> Result<Decoded, DecodeError> {
    let [x, y, z, w] = rows(printed.values);
    if !(x.x * y.y * z.zw().perp_dot(w.zw())).is_normal() {
        return Err(DecodeError::Singular);
    }
    let is_parallel = is_parallel(printed.values);
    let multiple = 1.0 / if is_parallel { w.w } else { w.z.abs() };
    let matrix = PrintedMatrix {
        values: printed.values * multiple,
        errors: printed.errors * multiple.abs(),
    };
    let mut decoded = Decoded {
        matrix: Some(matrix),
        ..image_of(matrix.values)
    };

    let mut row = DepthRow {
        is_parallel,
        slope: matrix.cell(2, 2).times(decoded.handedness.forward()),
        offset: matrix.cell(2, 3),
        tilt: 0.0,
    };
    let is_tilted = !are_zero(printed.values, &[z.x, z.y]);
    if is_tilted {
        let tilt = matrix.values.row(2).xy();
        let half = decoded.window.half().abs();
        row.slope.value += tilt.dot(decoded.window.centre());
        row.tilt = tilt.abs().dot(half);
        let half_errors = half * half * dvec2(matrix.cell(0, 0).error, matrix.cell(1, 1).error);
        row.slope.error += matrix.errors.row(2).xy().dot(half) + tilt.abs().dot(half_errors);
    }
    for range in [DepthRange::MinusOneToOne, DepthRange::ZeroToOne] {
        let Some(mut reading) = row.reading(range) else {
            continue;
        };
        if is_tilted {
            let distance = near_plane(matrix.values, &reading).w.abs();
            let blur = 2.0 * distance * matrix.row_error(2);
            reading.oddness = roundest([distance - blur, distance + blur]).oddness / 8;
        }
        // Only OpenGL uses −1..1, but many others are like it in all else.
        let is_like_opengl =
            decoded.handedness == Handedness::Right && !decoded.y_down && !reading.reversed;
        reading.oddness += match (range, is_like_opengl) {
            (DepthRange::ZeroToOne, true) => 3,
            (DepthRange::MinusOneToOne, false) => 7,
            _ => 0,
        };
        decoded.readings.push(reading);
    }
    decoded.readings.sort_by_key(|reading| reading.oddness);
    let likeliest = *decoded.readings.first().ok_or(DecodeError::NoDepthRange)?;
    if is_tilted {
        decoded.near_plane = Some(near_plane(matrix.values, &likeliest));
        decoded.note("The near plane is tilted, as for a mirror or a portal. That tilts the far plane too, so near and far are where each first cuts the frustum.");
    }
    Ok(decoded)
}

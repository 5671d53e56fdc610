//! Takes P·V apart. V turns without stretching, so the rows of the product are the camera's axes, mixed by P.

use super::answer::{Decoded, Form, Pose};
use super::error::DecodeError;
use super::lens;
use super::printed::PrintedMatrix;
use crate::theory::{from_rows, number::short, rows};
use glam::{DMat3, DMat4, DVec2, DVec3, DVec4, Vec4Swizzles, dvec2, dvec4};

/// A product in f32 has rounded several times, each by a share of its largest term.
const PRODUCT_ERROR: f64 = 3e-7;

/// The rows x and y of a camera matrix, against the row that gives depth.
pub struct Axes {
    pub forward: DVec3,
    /// The directions in which the image's x and y grow.
    pub x: DVec3,
    pub y: DVec3,
    pub focal: DVec2,
    pub principal_point: DVec2,
    /// The cosine of the angle between the rows x and y, once the depth is taken out of them. A camera has 0.
    pub skew: f64,
    /// The point where all three rows give 0.
    pub eye: DVec3,
}

impl Axes {
    /// Gram–Schmidt, from the row of depth upwards. None if the rows are not independent.
    pub fn of(x: DVec4, y: DVec4, depth: DVec4) -> Option<Self> {
        let [x, y, depth] = [x, y, depth].map(|row| row / depth.xyz().length());
        let forward = depth.xyz();
        let principal_point = dvec2(x.xyz().dot(forward), y.xyz().dot(forward));
        let across = x.xyz() - principal_point.x * forward;
        let upright = y.xyz() - principal_point.y * forward;
        let y_axis = upright.try_normalize()?;
        let level = across.reject_from_normalized(y_axis);
        let turn = DMat3::from_cols(x.xyz(), y.xyz(), forward).transpose();
        if !turn.determinant().is_normal()
            || level.length() < 1e-6 * x.xyz().length()
            || upright.length() < 1e-6 * y.xyz().length()
        {
            return None;
        }
        Some(Self {
            forward,
            x: level.try_normalize()?,
            y: y_axis,
            focal: dvec2(level.length(), upright.length()),
            principal_point,
            skew: across.dot(y_axis) / across.length(),
            eye: turn.inverse() * -DVec3::new(x.w, y.w, depth.w) + 0.0,
        })
    }
}

/// Which way view space's y and z point, as signs.
struct Signs {
    y: f64,
    forward: f64,
}

/// A left-handed camera with y up makes the same product as a right-handed one with y down that stands on its head.
/// So the camera is taken to be upright, in a world whose up is y, or else z.
fn signs(x: DVec3, y: DVec3, forward: DVec3) -> Signs {
    let world_up = if x.y.abs() > x.z.abs() + 1e-3 || y.y.abs() < 1e-3 {
        DVec3::Z
    } else {
        DVec3::Y
    };
    match x.cross(y).dot(forward) < 0.0 {
        true => Signs {
            y: 1.0,
            forward: -1.0,
        },
        false if y.dot(world_up) < 0.0 => Signs {
            y: -1.0,
            forward: -1.0,
        },
        false => Signs {
            y: 1.0,
            forward: 1.0,
        },
    }
}

/// What makes a product less usual than P·V.
#[derive(Clone, Copy, Default)]
pub struct Quirks {
    pub is_scaled: bool,
    pub is_skewed: bool,
    pub is_tilted: bool,
}

fn with_rounding(printed: &PrintedMatrix) -> PrintedMatrix {
    let rounding = rows(printed.values)
        .map(|row| DVec3::splat(row.xyz().length()).extend(row.w.abs()) * PRODUCT_ERROR);
    PrintedMatrix {
        errors: printed.errors + from_rows(rounding),
        ..*printed
    }
}

/// None if it is no such product.
pub fn perspective(printed: &PrintedMatrix) -> Option<(Decoded, Quirks)> {
    let printed = with_rounding(printed);
    let [x, y, z, w] = rows(printed.values);
    let axes = Axes::of(x, y, w)?;
    let scale = w.xyz().length();
    let [x_error, y_error, z_error, w_error] =
        [0, 1, 2, 3].map(|row| printed.row_error(row) / scale);
    let blur = 2.0 * (x_error.max(y_error) + w_error * (1.0 + axes.focal.max_element()));

    // The depth row is `slope` times the row of w, plus `offset` in its last cell.
    let slope = z.xyz().dot(axes.forward) / scale;
    let slope_error = (z_error + slope.abs() * w_error) * axes.forward.abs().element_sum() * 1.01;
    let offset = z.dot(axes.eye.extend(1.0));
    let mut tilt = dvec2(z.xyz().dot(axes.x), z.xyz().dot(axes.y)) / scale;
    let quirks = Quirks {
        is_scaled: (scale - 1.0).abs() > 2.0 * w_error,
        is_skewed: axes.skew.abs() > 1e-6 + blur / axes.focal.min_element(),
        is_tilted: tilt.length() > 2.0 * (z_error + slope.abs() * w_error),
    };
    if quirks.is_tilted && (quirks.is_skewed || quirks.is_scaled) {
        return None;
    }
    let offset = if quirks.is_tilted {
        offset
    } else {
        z.w - slope * w.w
    };
    let offset_error = printed.cell(2, 3).error
        + slope.abs() * printed.cell(3, 3).error
        + slope_error * (w.w.abs() + printed.cell(3, 3).error);
    if !quirks.is_tilted {
        tilt = DVec2::ZERO;
    }
    let centre = axes
        .principal_point
        .map(|part| if part.abs() <= blur { 0.0 } else { part });
    let sign = signs(axes.x, axes.y, axes.forward);
    let projection = PrintedMatrix {
        values: from_rows([
            dvec4(axes.focal.x, 0.0, centre.x * sign.forward, 0.0),
            dvec4(0.0, axes.focal.y * sign.y, centre.y * sign.forward, 0.0),
            dvec4(tilt.x, tilt.y * sign.y, slope * sign.forward, offset),
            dvec4(0.0, 0.0, sign.forward, 0.0),
        ]),
        errors: from_rows([
            DVec4::splat(blur),
            DVec4::splat(blur),
            dvec4(slope_error, slope_error, slope_error, offset_error),
            DVec4::ZERO,
        ]),
    };
    let mut decoded = if offset.abs() <= offset_error {
        if quirks.is_scaled || quirks.is_skewed {
            return None;
        }
        let mut image = lens::image_of(projection.values);
        image.note(
            "The digits cannot tell near from 0, so near and far are unknown; print more digits.",
        );
        image
    } else {
        lens::read(&projection).ok()?
    };
    decoded.form = Form::ViewProjection;
    decoded.pose = Some(Pose {
        eye: axes.eye,
        forward: axes.forward + 0.0,
        up: axes.y * sign.y + 0.0,
    });
    if sign.y < 0.0 || sign.forward > 0.0 {
        decoded.note("A product cannot tell left-handed with y up from right-handed with y down. The camera is taken to be upright.");
    }
    if quirks.is_skewed {
        decoded.note("It holds a model matrix that scales unevenly. Near and far are true, but the FOV and aspect are not, and the eye is in the model's coordinates.");
    } else if quirks.is_scaled {
        decoded.note(format!("It holds a model matrix that scales by about {}, so the eye is in the model's coordinates. If that scale is uneven, the FOV and aspect are off.", short(scale, 4)));
    }
    Some((decoded, quirks))
}

/// The lengths of the first three rows, if they stand at right angles to each other.
fn lengths_if_square(printed: &PrintedMatrix) -> Option<DVec3> {
    let axes = [0, 1, 2].map(|row| printed.values.row(row).xyz());
    let lengths = DVec3::from(axes.map(DVec3::length));
    let blur = |row: usize| 2.0 * printed.row_error(row).min(0.02) / lengths[row] + 1e-6;
    let is_square = |a: usize, b: usize| {
        (axes[a].dot(axes[b]) / (lengths[a] * lengths[b])).abs() <= blur(a) + blur(b)
    };
    (is_square(0, 1) && is_square(1, 2) && is_square(2, 0)).then_some(lengths)
}

/// The point that the matrix takes to `image`.
fn origin_of(matrix: DMat4, image: DVec3) -> DVec3 {
    (matrix.inverse() * image.extend(1.0)).xyz() + 0.0
}

/// The eye, if the matrix only turns and moves.
pub fn as_view_matrix(printed: &PrintedMatrix) -> Option<DVec3> {
    let lengths = lengths_if_square(printed)?;
    let is_unit =
        |row: usize| (lengths[row] - 1.0).abs() <= 2.0 * printed.row_error(row).min(0.005) + 1e-6;
    ((0..3).all(is_unit) && printed.values.determinant().is_normal())
        .then(|| origin_of(printed.values, DVec3::ZERO))
}

/// An orthographic projection times V, as for a shadow map.
pub fn parallel(printed: &PrintedMatrix) -> Result<Decoded, DecodeError> {
    let lengths = lengths_if_square(printed).ok_or(DecodeError::Affine)?;
    // A model matrix scales evenly, or seldom shrinks so much. Without a translation, it is a model matrix transposed.
    let is_even = lengths.max_element() < 1.02 * lengths.min_element();
    let is_moved = printed.values.w_axis.xyz() != DVec3::ZERO;
    if is_even
        || !is_moved
        || lengths.max_element() > 1.0
        || !printed.values.determinant().is_normal()
    {
        return Err(DecodeError::Affine);
    }
    let [x, y, forward] = [0, 1, 2].map(|row| printed.values.row(row).xyz() / lengths[row]);
    let sign = signs(x, y, forward);
    let values = from_rows([
        DVec4::X * lengths.x,
        DVec4::Y * lengths.y * sign.y,
        dvec4(0.0, 0.0, lengths.z * sign.forward, -1.0),
        DVec4::W,
    ]);
    let errors =
        from_rows([0, 1, 2, 3].map(|row| DVec3::splat(2.0 * printed.row_error(row)).extend(0.0)));
    let mut decoded = lens::read(&PrintedMatrix { values, errors })?;
    decoded.form = Form::ViewProjection;
    decoded.pose = Some(Pose {
        eye: origin_of(printed.values, DVec3::NEG_Z),
        forward,
        up: y * sign.y,
    });
    decoded.note("A parallel camera can stand anywhere on its axis. The eye is put where NDC z is −1, so only far − near is certain.");
    Ok(decoded)
}

//! Reads the settings back out of a projection matrix.

use crate::theory::number::rounded;
use crate::theory::{
    Aspect, Convention, DepthRange, Handedness, Kind, Projection, Vectors, Window, YAxis,
};
use glam::{DMat4, DVec2, Vec4Swizzles, dvec2};
use serde::Serialize;

#[derive(Clone, Copy, Debug, PartialEq, thiserror::Error)]
pub enum DecodeError {
    #[error("Found {}, but a 4×4 matrix has 16. Paste the cells alone, in one block.", crate::theory::number::counted(*.0, "number"))]
    Count(usize),
    #[error("A cell is a formula, with {0}. Paste the numbers that it works out to.")]
    Formula(&'static str),
    #[error(
        "A cell is NaN or infinite. That happens when near equals far, or the FOV or aspect is 0."
    )]
    NotFinite,
    #[error(
        "This is no projection: it has no perspective row, and it rotates or shears, like a model or view matrix."
    )]
    Affine,
    #[error(
        "This is no projection on its own: x and y reach into the other rows, as in a product such as P·V or MVP."
    )]
    Mixed,
    #[error(
        "This is no usable projection: it is singular, so it loses a whole dimension, as with near = 0."
    )]
    Singular,
    #[error(
        "This is no usable projection: in no depth range do near and far both lie in front of the eye."
    )]
    NoDepthRange,
    #[error(
        "This is ambiguous: neither cell that could give w is ±1, so rows cannot be told from columns."
    )]
    Scaled,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[serde(rename_all = "lowercase")]
pub enum Family {
    Perspective,
    Orthographic,
    Oblique,
}

/// One way to read the depth row.
#[derive(Clone, Copy, Debug, PartialEq, Serialize)]
pub struct Reading {
    pub depth_range: DepthRange,
    pub reversed: bool,
    pub near: f64,
    /// None for infinite.
    pub far: Option<f64>,
}

#[derive(Clone, Debug, PartialEq, Serialize)]
pub struct Decoded {
    pub kind: Family,
    pub transposed: bool,
    pub handedness: Handedness,
    pub y_down: bool,
    /// Vertical, in degrees. A parallel projection has none.
    pub fov: Option<f64>,
    pub aspect: f64,
    /// The likeliest first.
    pub readings: Vec<Reading>,
    /// What the numbers leave open.
    pub notes: Vec<&'static str>,
    /// At distance 1 for a perspective, and at distance 0 for a parallel projection.
    #[serde(skip)]
    window: Window,
    /// How far a point shifts per unit of distance.
    #[serde(skip)]
    slope: DVec2,
}

/// Cells are often printed with few digits.
const PRINTED: f64 = 1e-4;

pub fn interpret(numbers: [f64; 16]) -> Result<Decoded, DecodeError> {
    let as_written = DMat4::from_cols_array(&numbers).transpose();
    let [plain, transposed] = [false, true].map(|transposed| {
        read(
            if transposed {
                as_written.transpose()
            } else {
                as_written
            },
            transposed,
        )
    });
    match (plain, transposed) {
        (Ok(plain), Ok(transposed)) => {
            // A scaled matrix draws the same, but no library builds one.
            let is_unit = |cell: f64| (cell.abs() - 1.0).abs() < 1e-6;
            let mut choice = match (
                is_unit(as_written.z_axis.w),
                is_unit(as_written.w_axis.z),
                plain.kind,
            ) {
                (true, false, Family::Perspective) => return Ok(plain),
                (false, true, Family::Perspective) => return Ok(transposed),
                (false, false, Family::Perspective) => return Err(DecodeError::Scaled),
                _ if transposed.oddness(&transposed.readings[0])
                    < plain.oddness(&plain.readings[0]) =>
                {
                    transposed
                }
                _ => plain,
            };
            choice.notes.push("The numbers make sense by rows and by columns, so whether it is transposed is a guess.");
            Ok(choice)
        }
        (Ok(only), Err(error)) | (Err(error), Ok(only)) => {
            // With ±1 in the other place, the reading that failed was the intended one.
            let own = as_written.z_axis.w.abs();
            let other = as_written.w_axis.z.abs();
            let (own, other) = if only.transposed {
                (other, own)
            } else {
                (own, other)
            };
            let intended = only.kind == Family::Perspective
                && other == 1.0
                && own != 1.0
                && error == DecodeError::NoDepthRange;
            if intended { Err(error) } else { Ok(only) }
        }
        (Err(DecodeError::Mixed), Err(error)) | (Err(error), Err(_)) => Err(error),
    }
}

/// Reads a matrix that is meant for column vectors.
fn read(matrix: DMat4, transposed: bool) -> Result<Decoded, DecodeError> {
    let [x, y, z, w] = crate::theory::rows(matrix);
    let small = 1e-7 * x.x.abs().max(y.y.abs());
    let zero = |cells: &[f64]| cells.iter().all(|cell| cell.abs() <= small);
    let parallel = w.z.abs() <= 1e-9 * w.w.abs();
    if !zero(&[x.y, y.x, z.x, z.y, w.x, w.y]) || !parallel && !zero(&[x.w, y.w, w.w]) {
        return Err(if parallel && zero(&[w.x, w.y]) {
            DecodeError::Affine
        } else {
            DecodeError::Mixed
        });
    }
    if !(x.x * y.y * z.zw().perp_dot(w.zw())).is_normal() {
        return Err(DecodeError::Singular);
    }
    let [x, y, z] = [x, y, z].map(|row| row / if parallel { w.w } else { w.z.abs() });
    // A parallel projection's box lies mostly in front of the eye.
    let forward = if parallel { (0.5 - z.w) / z.z } else { w.z }.signum();
    let scale = dvec2(x.x, y.y);
    let along = dvec2(x.z, y.z) * forward;
    let (centre, slope) = if parallel {
        (-dvec2(x.w, y.w) / scale, along / scale)
    } else {
        (-along / scale, DVec2::ZERO)
    };
    let window = Window::around(centre, dvec2(scale.x, scale.y.abs()).recip());

    let mut decoded = Decoded {
        kind: match parallel {
            false => Family::Perspective,
            true if zero(&[x.z, y.z]) => Family::Orthographic,
            true => Family::Oblique,
        },
        transposed,
        handedness: if forward < 0.0 {
            Handedness::Right
        } else {
            Handedness::Left
        },
        y_down: y.y < 0.0,
        fov: (!parallel).then(|| (window.top.atan() - window.bottom.atan()).to_degrees()),
        aspect: (y.y / x.x).abs(),
        readings: Vec::new(),
        notes: Vec::new(),
        window,
        slope,
    };
    let ranges = [DepthRange::MinusOneToOne, DepthRange::ZeroToOne].into_iter();
    let mut readings: Vec<_> = ranges
        .filter_map(|range| reading(z.z * forward, z.w, parallel, range))
        .collect();
    readings.sort_by_key(|reading| decoded.oddness(reading));
    decoded.readings = readings;
    if x.x < 0.0 {
        decoded
            .notes
            .push("The first cell is negative, so the picture is mirrored left to right.");
    }
    if decoded.readings.is_empty() {
        Err(DecodeError::NoDepthRange)
    } else {
        Ok(decoded)
    }
}

/// NDC depth at a distance d is `slope·d + offset` in parallel, and `slope + offset/d` in perspective.
fn reading(slope: f64, offset: f64, parallel: bool, depth_range: DepthRange) -> Option<Reading> {
    let reversed = if parallel { slope < 0.0 } else { offset > 0.0 };
    let ends = depth_range.ends(reversed);
    let [near, far] = ends.map(|end| {
        if parallel {
            (end - offset) / slope
        } else {
            offset / (end - slope)
        }
    });
    // Some engines stop just short of the limit, to keep infinity inside the range.
    let infinite =
        !parallel && (far.is_infinite() || far < 0.0 && (ends[1] - slope).abs() < PRINTED);
    let sound = near.is_finite() && (parallel || near > 0.0 && (infinite || far > near));
    sound.then_some(Reading {
        depth_range,
        reversed,
        near: near + 0.0,
        far: (!infinite).then_some(far),
    })
}

impl Decoded {
    /// Lower is likelier: people type round numbers, and only OpenGL uses −1..1.
    fn oddness(&self, reading: &Reading) -> usize {
        // In a parallel projection, rounding the cells to f32 moves near by a share of far.
        let blur = if self.kind == Family::Perspective {
            1e-9
        } else {
            2e-7 * reading.far.unwrap_or(0.0).abs()
        };
        let digits = |value: f64| {
            (1..6)
                .find(|&digits| (rounded(value, digits) - value).abs() <= 2e-5 * value.abs() + blur)
                .unwrap_or(6)
        };
        let like_opengl = self.handedness == Handedness::Right && !self.y_down && !reading.reversed;
        let unusual_range = like_opengl != (reading.depth_range == DepthRange::MinusOneToOne);
        let size = reading.near.abs();
        let power_of_ten = size < blur
            || (10f64.powf(size.log10().round()) - size).abs() < 2.0 * PRINTED * size + blur;
        let far_digits = reading.far.filter(|_| reading.reversed).map_or(0, digits);
        4 * (digits(reading.near) + far_digits)
            + 2 * usize::from(!power_of_ten)
            + usize::from(unusual_range)
            + 9 * usize::from(
                reading.near < -1e-3
                    && reading
                        .far
                        .is_none_or(|far| (far + reading.near).abs() > 1e-3 * far.abs()),
            )
    }

    pub fn convention(&self, reading: &Reading) -> Convention {
        Convention {
            handedness: self.handedness,
            depth_range: reading.depth_range,
            ndc_y: if self.y_down { YAxis::Down } else { YAxis::Up },
            window_y: if reading.depth_range == DepthRange::MinusOneToOne && !self.y_down {
                YAxis::Up
            } else {
                YAxis::Down
            },
            vectors: if self.transposed {
                Vectors::Row
            } else {
                Vectors::Column
            },
        }
    }

    /// The settings that build this matrix again.
    pub fn projection(&self, reading: &Reading, target_distance: f64) -> Projection {
        let symmetric = self.window.centre().length() < 1e-9 && self.window.half().x > 0.0;
        let (kind, window) = match self.kind {
            Family::Perspective => (
                if symmetric {
                    Kind::Perspective
                } else {
                    Kind::OffAxis
                },
                self.window.scaled(reading.near),
            ),
            Family::Orthographic => (Kind::Orthographic, self.window),
            Family::Oblique => (
                Kind::Oblique,
                Window::around(
                    self.window.centre() - self.slope * target_distance,
                    self.window.half(),
                ),
            ),
        };
        let plain = Projection::default();
        Projection {
            kind,
            window,
            fov: self.fov.unwrap_or(plain.fov),
            aspect: Aspect::Ratio(self.aspect),
            near: reading.near,
            far: reading.far.unwrap_or(100.0 * reading.near),
            infinite: reading.far.is_none(),
            oblique_angle: if kind == Kind::Oblique {
                self.slope.to_angle().to_degrees()
            } else {
                plain.oblique_angle
            },
            oblique_scale: if kind == Kind::Oblique {
                self.slope.length()
            } else {
                plain.oblique_scale
            },
            ..plain
        }
    }

    pub fn summary(&self) -> String {
        use crate::theory::number::short;
        let kind = match self.kind {
            Family::Perspective if self.window.centre().length() > 1e-9 => "Off-axis perspective",
            Family::Perspective => "Perspective",
            Family::Orthographic => "Orthographic",
            Family::Oblique => "Oblique",
        };
        format!(
            "{kind}, {}-handed, y {}, {}, {}aspect {}",
            if self.handedness == Handedness::Right {
                "right"
            } else {
                "left"
            },
            if self.y_down { "down" } else { "up" },
            if self.transposed {
                "transposed (row vectors, or listed by columns)"
            } else {
                "not transposed"
            },
            self.fov
                .map(|fov| format!("vertical FOV {}°, ", short(fov, 5)))
                .unwrap_or_default(),
            short(self.aspect, 5),
        )
    }
}

impl std::fmt::Display for Reading {
    fn fmt(&self, out: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        let [near, far] = [self.near, self.far.unwrap_or(f64::INFINITY)]
            .map(|value| crate::theory::number::short(value, 5));
        let reversed = if self.reversed { " reversed" } else { "" };
        write!(
            out,
            "depth {}{reversed}: near {near}, far {far}",
            self.depth_range.label()
        )
    }
}

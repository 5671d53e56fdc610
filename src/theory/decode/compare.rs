//! Holds a pasted projection against the scene's own, and looks for the classic mistake between them.

use super::answer::Form;
use super::error::DecodeError;
use super::printed::PrintedMatrix;
use super::search::Pasted;
use crate::theory::projection::convert_fov;
use crate::theory::{Aspect, Convention, DepthRange, FovAxis, Kind, Mistake, Projection, Setting};
use glam::{DMat4, dvec3};

const DEGREES_AS_RADIANS: &str =
    "Degrees as radians: the FOV went into tan() without being converted.";
const TRANSPOSED: &str = "Transposed: its rows stand where its columns belong.";

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Explanation {
    Same,
    /// The cells are the same, but the text lists them the other way round.
    SameButTransposed,
    /// The sentence that names it.
    Mistake(&'static str),
    Unexplained,
}

pub struct Comparison {
    /// For column vectors.
    pub pasted: DMat4,
    /// By row, then column.
    pub differs: [[bool; 4]; 4],
    pub explanation: Explanation,
}

fn differences(pasted: &PrintedMatrix, own: DMat4) -> [[bool; 4]; 4] {
    std::array::from_fn(|row| {
        std::array::from_fn(|column| {
            let cell = pasted.cell(row, column);
            // A matrix of short numbers, such as 1 and 2, was typed and not rounded.
            let is_equal = (cell.value - own.col(column)[row]).abs()
                <= cell.error.min(0.005) + 1e-6 * cell.value.abs() + 1e-9;
            !is_equal
        })
    })
}

fn count(pasted: &PrintedMatrix, own: DMat4) -> usize {
    differences(pasted, own)
        .as_flattened()
        .iter()
        .filter(|&&differs| differs)
        .count()
}

/// What these settings give with each mistake made.
fn mistakes(projection: &Projection, setting: &Setting) -> Vec<(DMat4, &'static str)> {
    let right = projection.clip_from_view(setting);
    let made = |mistake: Mistake| mistake.clip_from_view(projection, setting, DMat4::IDENTITY);
    let in_range = |depth_range| {
        projection.clip_from_view(&Setting {
            convention: Convention {
                depth_range,
                ..setting.convention
            },
            ..*setting
        })
    };
    let aspect = projection.aspect(setting.view_aspect);
    let fov = projection.vertical_fov(setting.view_aspect);
    let with = |fov, aspect| {
        Projection {
            fov,
            fov_axis: FovAxis::Vertical,
            aspect: Aspect::Ratio(aspect),
            ..*projection
        }
        .clip_from_view(setting)
    };
    let mut all = vec![
        (
            made(Mistake::NoYFlip),
            "Row y has the other sign, so the picture is upside down. Vulkan needs that flip, and the others must not have it.",
        ),
        (
            in_range(DepthRange::MinusOneToOne),
            "It is made for depth −1..1. With 0..1, what lies just beyond near is clipped.",
        ),
        (
            in_range(DepthRange::ZeroToOne),
            "It is made for depth 0..1. With −1..1, half of the depth buffer is never used.",
        ),
        (
            right * DMat4::from_scale(dvec3(1.0, 1.0, -1.0)),
            "It has the other handedness, so it looks the opposite way along z.",
        ),
        (
            made(Mistake::WrongHandedness),
            "x has the other sign, so the picture is mirrored.",
        ),
        (
            projection.clip_from_view(&Setting {
                reversed: !setting.reversed,
                ..*setting
            }),
            "Near and far are swapped. That is reversed Z, which needs the opposite depth test and clear value.",
        ),
    ];
    if projection.kind == Kind::Perspective {
        all.extend([
            (made(Mistake::DegreesAsRadians), DEGREES_AS_RADIANS),
            (
                made(Mistake::WrongAspect),
                "Wrong aspect: it is 1, as when width / height is divided in whole numbers.",
            ),
            (
                made(Mistake::FovWithoutTangent),
                "FOV without tan: the horizontal angle was divided by the aspect.",
            ),
            (
                with(fov, 1.0 / aspect),
                "The aspect is upside down: height / width.",
            ),
            (
                with(convert_fov(fov, aspect), aspect),
                "The horizontal FOV was passed as the vertical one.",
            ),
            (
                with(convert_fov(fov, 1.0 / aspect), aspect),
                "The vertical FOV was passed as the horizontal one.",
            ),
            (
                with(2.0 * fov, aspect),
                "The FOV was not halved before tan().",
            ),
            (
                with(fov.to_radians(), aspect),
                "The FOV was converted to radians twice.",
            ),
            (
                Projection {
                    near: 0.0,
                    ..*projection
                }
                .clip_from_view(setting),
                "Near is 0, so every point gets the same depth.",
            ),
        ]);
    }
    all
}

impl Comparison {
    /// None if the text holds no 4×4 projection, sound or broken.
    pub fn of(pasted: &Pasted, projection: &Projection, setting: &Setting) -> Option<Self> {
        let own = projection.clip_from_view(setting);
        let decoded = pasted.decoded.as_ref().ok();
        let (matrix, is_transposed) = match &pasted.decoded {
            Ok(decoded)
                if decoded.should_list_columns
                    && !decoded.transposed
                    && decoded.form == Form::Projection =>
            {
                let as_read = decoded.matrix?.transpose();
                return Some(Self {
                    pasted: as_read.values,
                    differs: differences(&as_read, own),
                    explanation: Explanation::Mistake(TRANSPOSED),
                });
            }
            Ok(decoded) => (
                decoded.matrix?,
                decoded.transposed
                    && !decoded.should_list_columns
                    && decoded.form == Form::Projection,
            ),
            Err(DecodeError::ViewMatrix(_)) => return None,
            Err(_) => {
                let cells = pasted.cells?;
                // The ±1 of w says which way round it is, if it is there.
                let distance = |matrix: &PrintedMatrix| {
                    (
                        matrix.cell(3, 2).value.abs() != own.z_axis.w.abs(),
                        count(matrix, own),
                    )
                };
                (
                    [cells, cells.transpose()]
                        .into_iter()
                        .min_by_key(distance)?,
                    false,
                )
            }
        };
        let is_written_by_columns = setting.convention.vectors == crate::theory::Vectors::Row;
        let explanation = match count(&matrix, own) {
            0 if is_transposed && !is_written_by_columns => Explanation::SameButTransposed,
            0 => Explanation::Same,
            _ => {
                let found = mistakes(projection, setting)
                    .into_iter()
                    .find(|(made, _)| count(&matrix, *made) == 0);
                let suspected = decoded
                    .and_then(|decoded| decoded.degrees_as_radians)
                    .map(|_| DEGREES_AS_RADIANS);
                let sentence = found.map(|(_, sentence)| sentence).or(suspected);
                sentence.map_or(Explanation::Unexplained, Explanation::Mistake)
            }
        };
        Some(Self {
            pasted: matrix.values,
            differs: differences(&matrix, own),
            explanation,
        })
    }
}

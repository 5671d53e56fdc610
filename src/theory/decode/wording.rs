//! The answer in sentences, with no more digits than are known.

use super::answer::{Decoded, Family, Form};
use super::depth_row::{Reading, roundest};
use super::error::point;
use crate::theory::Handedness;
use crate::theory::number::{rounded, short};

/// A range counts as one value if its ends differ by less than this share.
const NARROW: f64 = 0.05;

fn is_wide([low, high]: [f64; 2]) -> bool {
    low.is_finite() && high - low > NARROW * low.abs()
}

/// With the fewest digits that stay within `error` of it.
fn within(value: f64, error: f64) -> String {
    let digits = (1..5).find(|&digits| (rounded(value, digits) - value).abs() <= error);
    short(
        if value.abs() <= error { 0.0 } else { value },
        digits.unwrap_or(5),
    )
}

fn distance_in_words(value: f64, [low, high]: [f64; 2]) -> String {
    if !is_wide([low, high]) || value.abs() < 1e-9 {
        return within(
            value,
            if high.is_finite() {
                (high - value).min(value - low)
            } else {
                0.0
            },
        );
    }
    if high.is_infinite() {
        format!("between {} and ∞", short(low, 3))
    } else {
        format!(
            "between {} and {} (perhaps {})",
            short(low, 3),
            short(high, 3),
            short(roundest([low, high]).value, 4)
        )
    }
}

impl Reading {
    /// None if far is well known, or so far away that no f32 would tell more.
    pub(super) fn plea_for_digits(&self) -> Option<String> {
        let [low, high] = self.far_range.map(|end| short(end, 3));
        (is_wide(self.far_range) && self.far_range[0] < 5e5 * self.near.abs())
            .then(|| format!("Far is between {low} and {high}; print more digits."))
    }
}

impl std::fmt::Display for Reading {
    fn fmt(&self, out: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        write!(
            out,
            "depth {}{}: near {}, far {}",
            self.depth_range.label(),
            if self.reversed { " reversed" } else { "" },
            distance_in_words(self.near, self.near_range),
            distance_in_words(self.far, self.far_range),
        )
    }
}

impl Decoded {
    fn name(&self) -> String {
        let kind = match self.kind {
            Family::Perspective if self.is_off_axis() => "Off-axis perspective",
            Family::Perspective => "Perspective",
            Family::Orthographic => "Orthographic",
            Family::Oblique => "Oblique",
        };
        match self.form {
            Form::Projection => kind.to_owned(),
            Form::ViewProjection => format!("A product such as P·V or MVP. {kind}"),
            Form::Inverse if self.pose.is_some() => {
                format!("The inverse of a product such as P·V. {kind}")
            }
            Form::Inverse => format!("An inverse projection. {kind}"),
            Form::Intrinsics => "K, the intrinsics of computer vision".to_owned(),
            Form::Camera => "A camera matrix K·[R|t] of computer vision".to_owned(),
        }
    }

    pub fn summary(&self) -> String {
        // The diagonal's errors, as shares of its cells.
        let share = |index: usize| {
            self.matrix.map_or(0.0, |matrix| {
                (matrix.cell(index, index).error / matrix.cell(index, index).value.abs()).min(0.002)
            })
        };
        let mut parts = vec![self.name()];
        if self.intrinsics.is_none() {
            parts.push(
                if self.handedness == Handedness::Right {
                    "right-handed"
                } else {
                    "left-handed"
                }
                .to_owned(),
            );
            parts.push(if self.y_down { "y down" } else { "y up" }.to_owned());
        }
        parts.push(
            match (self.should_list_columns, self.transposed) {
                (true, true) => "listed by columns",
                (true, false) => "listed by rows, where columns belong",
                (false, true) => "transposed (row vectors, or listed by columns)",
                (false, false) => "not transposed",
            }
            .to_owned(),
        );
        if let Some(fov) = self.fov {
            parts.push(format!(
                "vertical FOV {}°",
                within(fov, (share(1) * fov.to_radians().sin()).to_degrees())
            ));
        }
        parts.push(format!(
            "aspect {}",
            within(self.aspect, self.aspect * (share(0) + share(1)))
        ));
        parts.join(", ")
    }

    /// A sentence for each thing that only some matrices have.
    pub fn details(&self) -> Vec<String> {
        let mut details = Vec::new();
        if let Some(intrinsics) = self.intrinsics {
            let [fx, fy] = intrinsics.focal.to_array().map(|part| short(part, 6));
            let [cx, cy] = intrinsics
                .principal_point
                .to_array()
                .map(|part| short(part, 6));
            details.push(format!(
                "Focal lengths {fx} and {fy} pixels, principal point ({cx}, {cy})."
            ));
        }
        if let Some(pose) = self.pose {
            details.push(format!(
                "Eye {}, looking along {}, up {}.",
                point(pose.eye),
                point(pose.forward),
                point(pose.up)
            ));
        }
        if let Some(plane) = self.near_plane {
            details.push(format!(
                "The near plane has the normal {}, and lies {} from the eye.",
                point(plane.truncate()),
                short(plane.w.abs(), 4)
            ));
        }
        details
    }
}

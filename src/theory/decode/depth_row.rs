//! Near and far from the depth row, with the range that its digits allow.

use super::printed::Measured;
use crate::theory::DepthRange;
use serde::Serialize;

/// Some engines stop this little short of the limit, to keep infinity inside the range.
const SHORT_OF_LIMIT: f64 = 1e-4;

/// NDC depth at a distance d is `slope·d + offset` in parallel, and `slope + offset/d` in perspective.
#[derive(Clone, Copy, Debug)]
pub struct DepthRow {
    pub is_parallel: bool,
    pub slope: Measured,
    pub offset: Measured,
    /// With a tilted near plane, the slope at the image's corners is up to this much more or less.
    pub tilt: f64,
}

/// One way to read the depth row. In JSON, infinity is null.
#[derive(Clone, Copy, Debug, PartialEq, Serialize)]
pub struct Reading {
    pub depth_range: DepthRange,
    pub reversed: bool,
    pub near: f64,
    pub far: f64,
    pub near_range: [f64; 2],
    pub far_range: [f64; 2],
    /// Lower is likelier.
    #[serde(skip)]
    pub oddness: u32,
}

/// A value that someone might have typed, and how unlikely that is.
pub struct Round {
    pub value: f64,
    pub oddness: u32,
}

/// The value in the range that has the fewest digits.
pub fn roundest([low, high]: [f64; 2]) -> Round {
    if low <= 0.0 && high >= 0.0 {
        return Round {
            value: 0.0,
            oddness: 0,
        };
    }
    if low < 0.0 && high < 0.0 {
        let mirrored = roundest([-high, -low]);
        return Round {
            value: -mirrored.value,
            ..mirrored
        };
    }
    let power = 10f64.powf(low.log10().floor());
    let steps = [
        (10.0, 0),
        (5.0, 4),
        (1.0, 6),
        (0.1, 16),
        (0.01, 28),
        (0.001, 40),
    ];
    let multiples = steps.map(|(step, oddness)| Round {
        value: (low / (step * power)).ceil() * step * power,
        oddness,
    });
    let inside = [Round {
        value: power,
        oddness: 0,
    }]
    .into_iter()
    .chain(multiples)
    .find(|round| (low..=high).contains(&round.value));
    inside.unwrap_or(Round {
        value: low,
        oddness: if low.is_finite() { 48 } else { 0 },
    })
}

impl DepthRow {
    fn is_reversed(&self) -> bool {
        if self.is_parallel {
            self.slope.value < 0.0
        } else {
            self.offset.value > 0.0
        }
    }

    /// Where NDC depth is `end`. In perspective, depth may never get there.
    fn distance(&self, end: f64, slope: f64, offset: f64) -> f64 {
        if self.is_parallel {
            return (end - offset) / slope + 0.0;
        }
        let towards_end = (end - slope) * self.offset.value.signum();
        if towards_end > 0.0 {
            (offset * self.offset.value.signum()).max(0.0) / towards_end
        } else {
            f64::INFINITY
        }
    }

    /// Distance changes one way with each cell, so its extremes are at the ends of theirs.
    fn range(&self, end: f64) -> [f64; 2] {
        let corners = self.slope.ends().map(|slope| {
            self.offset
                .ends()
                .map(|offset| self.distance(end, slope, offset))
        });
        span(corners.as_flattened())
    }

    /// If near is exactly this, each cell narrows the other.
    fn far_range_given(&self, near: f64, [near_end, far_end]: [f64; 2]) -> [f64; 2] {
        let slope_for = |offset: f64| {
            if self.is_parallel {
                (near_end - offset) / near
            } else {
                near_end - offset / near
            }
        };
        let offset_for = |slope: f64| {
            if self.is_parallel {
                near_end - slope * near
            } else {
                (near_end - slope) * near
            }
        };
        let [low, high] = if near == 0.0 {
            self.slope.ends()
        } else {
            span(&self.offset.ends().map(slope_for))
        };
        let slopes = [
            low.max(self.slope.ends()[0]),
            high.min(self.slope.ends()[1]),
        ];
        span(&slopes.map(|slope| self.distance(far_end, slope, offset_for(slope))))
    }

    /// People type round numbers, put far well beyond near, and seldom start a box behind the eye.
    fn oddness(&self, reading: &Reading, ends: [f64; 2]) -> u32 {
        let near = roundest(reading.near_range);
        let far = roundest(self.far_range_given(near.value, ends));
        let is_shallow = reading.near > 0.0 && reading.far < 4.0 * reading.near;
        let is_behind =
            near.value < 0.0 && (reading.far + reading.near).abs() > 1e-3 * reading.far.abs();
        near.oddness + far.oddness + 8 * u32::from(is_shallow) + 36 * u32::from(is_behind)
    }

    /// With a tilt, near and far are those of each plane's nearest corner.
    pub fn reading(&self, depth_range: DepthRange) -> Option<Reading> {
        let reversed = self.is_reversed();
        let ends = depth_range.ends(reversed);
        let shift = if reversed { -self.tilt } else { self.tilt };
        let nearest = Self {
            slope: Measured {
                value: self.slope.value + shift,
                ..self.slope
            },
            ..*self
        };
        let mut reading = Reading {
            depth_range,
            reversed,
            near: nearest.distance(ends[0], nearest.slope.value, self.offset.value),
            far: nearest.distance(ends[1], nearest.slope.value, self.offset.value),
            near_range: nearest.range(ends[0]),
            far_range: nearest.range(ends[1]),
            oddness: 0,
        };
        let reaches_far = reading.far_range[0].is_finite()
            || (ends[1] - self.slope.value).abs() < SHORT_OF_LIMIT
            || self.tilt > 0.0;
        if self.tilt == 0.0 {
            reading.oddness = self.oddness(&reading, ends);
        }
        (reading.near.is_finite() && reading.far > reading.near && reaches_far).then_some(reading)
    }
}

fn span(values: &[f64]) -> [f64; 2] {
    let values = values.iter().copied();
    [
        values.clone().fold(f64::INFINITY, f64::min),
        values.fold(f64::NEG_INFINITY, f64::max),
    ]
}

//! A topic's results as named values. Pages, captions and questions word them.

use serde::Serialize;
use std::collections::BTreeMap;

#[derive(Clone, Copy, Debug, PartialEq, Serialize)]
#[serde(untagged)]
pub enum Quantity {
    Number(f64),
    Count(usize),
    Flag(bool),
}

impl From<f64> for Quantity {
    fn from(number: f64) -> Self {
        Self::Number(number)
    }
}

impl From<usize> for Quantity {
    fn from(count: usize) -> Self {
        Self::Count(count)
    }
}

impl From<bool> for Quantity {
    fn from(flag: bool) -> Self {
        Self::Flag(flag)
    }
}

impl Quantity {
    pub fn number(self) -> f64 {
        match self {
            Self::Number(number) => number,
            Self::Count(count) => count as f64,
            Self::Flag(flag) => flag.into(),
        }
    }
}

#[derive(Clone, Debug, Default, Serialize)]
pub struct Results(pub BTreeMap<String, Quantity>);

impl Results {
    pub fn with(mut self, name: &str, value: impl Into<Quantity>) -> Self {
        self.0.insert(name.to_owned(), value.into());
        self
    }

    /// A value that these settings may not have.
    pub fn with_some(self, name: &str, value: Option<impl Into<Quantity>>) -> Self {
        match value {
            Some(value) => self.with(name, value),
            None => self,
        }
    }

    /// As `NAME_x`, `NAME_y` and so on.
    pub fn with_vector(mut self, name: &str, parts: &[f64]) -> Self {
        for (axis, &part) in ["x", "y", "z", "w"].iter().zip(parts) {
            self = self.with(&format!("{name}_{axis}"), part);
        }
        self
    }

    /// As `NAME11`, `NAME12` and so on: the row, then the column. Only the first `size` of each are given.
    pub fn with_matrix(mut self, name: &str, matrix: glam::DMat4, size: usize) -> Self {
        for row in 0..size {
            for column in 0..size {
                self = self.with(
                    &format!("{name}{}{}", row + 1, column + 1),
                    matrix.col(column)[row],
                );
            }
        }
        self
    }

    /// The probe in view space, in clip space, in NDC and as a pixel.
    pub fn of_probe(trace: &crate::theory::Trace) -> Self {
        let results = Self::default()
            .with("inside", trace.inside())
            .with_vector("view", &trace.view.to_array())
            .with_vector("clip", &trace.clip.to_array());
        let Some(projected) = trace.projected else {
            return results;
        };
        results
            .with_vector("ndc", &projected.ndc.to_array())
            .with_vector("pixel", &projected.pixel.as_dvec2().to_array())
            .with("stored_depth", projected.stored_depth)
    }
}

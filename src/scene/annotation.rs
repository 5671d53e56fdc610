//! What a step's writer draws over its pictures. The points are expressions, so the drawing follows the scene.

use serde::{Deserialize, Serialize};

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub struct Annotation {
    pub shape: AnnotationShape,
    /// Each is a vector's name, or two or three expressions with commas between.
    pub at: Vec<String>,
    /// The thing whose colour it takes.
    pub colour: Option<String>,
    pub label: Option<String>,
    /// Where the label stands from its point. None lets it find a free place.
    pub side: Option<Side>,
    /// Counted from 1. None is the last.
    pub picture: Option<usize>,
    /// The first and the last number of clicks at which it is shown.
    pub from: Option<usize>,
    pub until: Option<usize>,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub enum AnnotationShape {
    /// Nothing but its label.
    #[default]
    Label,
    Dot,
    Line,
    ThinLine,
    Dashed,
    Arrow,
    /// A length, with a head at each end.
    Span,
    /// Its centre, and a point on it.
    Circle,
    /// At the second of three points.
    Angle,
    Polygon,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub enum Side {
    Above,
    Below,
    Left,
    Right,
    Centre,
}

impl AnnotationShape {
    pub fn least_points(self) -> usize {
        match self {
            Self::Label | Self::Dot => 1,
            Self::Line
            | Self::ThinLine
            | Self::Dashed
            | Self::Arrow
            | Self::Span
            | Self::Circle => 2,
            Self::Angle | Self::Polygon => 3,
        }
    }
}

impl Annotation {
    pub fn is_shown_at(&self, clicks: usize) -> bool {
        (self.from.unwrap_or(0)..=self.until.unwrap_or(usize::MAX)).contains(&clicks)
    }
}

//! A figure is a list of marks. Places are in points, from the top left.

use super::faces::Face;
use crate::mesh::Rgb;
use emath::{Align2, Pos2, Rect, Vec2};

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Ink {
    pub colour: Rgb,
    pub opacity: f32,
}

impl Ink {
    pub const NONE: Self = Self::new(Rgb::BLACK, 0.0);

    pub const fn new(colour: Rgb, opacity: f32) -> Self {
        Self { colour, opacity }
    }
}

impl From<Rgb> for Ink {
    fn from(colour: Rgb) -> Self {
        Self::new(colour, 1.0)
    }
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Pen {
    pub width: f32,
    pub ink: Ink,
}

impl Pen {
    pub const NONE: Self = Self {
        width: 0.0,
        ink: Ink::NONE,
    };

    pub fn new(width: f32, ink: impl Into<Ink>) -> Self {
        Self {
            width,
            ink: ink.into(),
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Font {
    pub size: f32,
    pub face: Face,
}

impl Font {
    pub const fn regular(size: f32) -> Self {
        Self {
            size,
            face: Face::Regular,
        }
    }

    pub const fn bold(size: f32) -> Self {
        Self {
            size,
            face: Face::Bold,
        }
    }
}

/// Whoever will paint a figure says how large its text comes out.
pub trait TextMeasure {
    fn wrapped_size(&self, text: &str, font: Font, max_width: f32) -> Vec2;

    fn size_of(&self, text: &str, font: Font) -> Vec2 {
        self.wrapped_size(text, font, f32::INFINITY)
    }
}

#[derive(Clone, Debug, PartialEq)]
pub enum Mark {
    Line {
        points: Vec<Pos2>,
        pen: Pen,
    },
    Dashes {
        points: Vec<Pos2>,
        pen: Pen,
        dash: f32,
        gap: f32,
    },
    /// It may be concave.
    Polygon {
        corners: Vec<Pos2>,
        fill: Ink,
    },
    Rect {
        rect: Rect,
        corner_radius: f32,
        fill: Ink,
    },
    /// The pen runs inside the rectangle.
    Frame {
        rect: Rect,
        corner_radius: f32,
        pen: Pen,
    },
    /// The pen runs outside the radius.
    Circle {
        centre: Pos2,
        radius: f32,
        fill: Ink,
        pen: Pen,
    },
    Text {
        at: Pos2,
        anchor: Align2,
        text: String,
        font: Font,
        colour: Rgb,
        max_width: f32,
    },
    /// A piece of typeset text, placed by the left end of its baseline.
    Run {
        at: Pos2,
        text: String,
        font: Font,
        colour: Rgb,
    },
    /// A figure that is cut off at a rectangle.
    Clipped {
        rect: Rect,
        figure: Figure,
    },
}

#[derive(Clone, Debug, Default, PartialEq)]
pub struct Figure {
    /// From back to front.
    pub marks: Vec<Mark>,
}

impl Figure {
    /// Adds another figure, whose origin goes to `at`.
    pub fn add(&mut self, other: Figure, at: Pos2) {
        self.marks.extend(other.moved(at.to_vec2()).marks);
    }

    fn moved(mut self, by: Vec2) -> Self {
        for mark in &mut self.marks {
            match mark {
                Mark::Line { points, .. }
                | Mark::Dashes { points, .. }
                | Mark::Polygon {
                    corners: points, ..
                } => {
                    for point in points {
                        *point += by;
                    }
                }
                Mark::Rect { rect, .. } | Mark::Frame { rect, .. } => *rect = rect.translate(by),
                Mark::Circle { centre: at, .. } | Mark::Text { at, .. } | Mark::Run { at, .. } => {
                    *at += by
                }
                Mark::Clipped { rect, figure } => {
                    *rect = rect.translate(by);
                    *figure = std::mem::take(figure).moved(by);
                }
            }
        }
        self
    }

    /// Replaces the words of its labels.
    pub fn reword(&mut self, reworded: &dyn Fn(&str) -> String) {
        for mark in &mut self.marks {
            match mark {
                Mark::Text { text, .. } => *text = reworded(text),
                Mark::Clipped { figure, .. } => figure.reword(reworded),
                _ => {}
            }
        }
    }

    pub fn line(&mut self, points: impl Into<Vec<Pos2>>, pen: Pen) {
        self.marks.push(Mark::Line {
            points: points.into(),
            pen,
        });
    }

    pub fn polygon(&mut self, corners: impl Into<Vec<Pos2>>, fill: impl Into<Ink>) {
        self.marks.push(Mark::Polygon {
            corners: corners.into(),
            fill: fill.into(),
        });
    }

    pub fn rect(&mut self, rect: Rect, corner_radius: f32, fill: impl Into<Ink>) {
        self.marks.push(Mark::Rect {
            rect,
            corner_radius,
            fill: fill.into(),
        });
    }

    pub fn frame_inside(&mut self, rect: Rect, corner_radius: f32, pen: Pen) {
        self.marks.push(Mark::Frame {
            rect,
            corner_radius,
            pen,
        });
    }

    pub fn frame_on(&mut self, rect: Rect, pen: Pen) {
        self.frame_inside(rect.expand(pen.width / 2.0), 0.0, pen);
    }

    pub fn frame_around(&mut self, rect: Rect, pen: Pen) {
        self.frame_inside(rect.expand(pen.width), 0.0, pen);
    }

    pub fn circle(&mut self, centre: Pos2, radius: f32, fill: impl Into<Ink>, pen: Pen) {
        self.marks.push(Mark::Circle {
            centre,
            radius,
            fill: fill.into(),
            pen,
        });
    }

    pub fn text(
        &mut self,
        at: Pos2,
        anchor: Align2,
        text: impl Into<String>,
        font: Font,
        colour: Rgb,
    ) {
        self.marks.push(Mark::Text {
            at,
            anchor,
            text: text.into(),
            font,
            colour,
            max_width: f32::INFINITY,
        });
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Sight {
    Seen,
    /// Behind a surface.
    Hidden,
}

/// A stretch of a guide line that is seen, or hidden, all along. Its ends are in the pixels of a view's picture.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct GuideRun {
    pub ends: [Pos2; 2],
    pub pen: Pen,
    pub sight: Sight,
}

impl GuideRun {
    const HIDDEN_OPACITY: f32 = 0.3;

    pub fn opacity(&self) -> f32 {
        match self.sight {
            Sight::Seen => self.pen.ink.opacity,
            Sight::Hidden => self.pen.ink.opacity * Self::HIDDEN_OPACITY,
        }
    }
}

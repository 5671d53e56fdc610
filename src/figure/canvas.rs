//! A view's figure in the making, with the labels that wait for a place.

use super::diagram_frame::DiagramFrame;
use super::labels::{AvoidedLine, Obstacles, places_beside};
use super::marks::{Figure, Font, Ink, Mark, Pen, TextMeasure};
use super::palette::Palette;
use super::paragraph::Boxed;
use crate::mesh::Rgb;
use emath::{Align2, Pos2, Rect, Vec2, vec2};

const LABEL_FONT: Font = Font::bold(14.0);
const PLATE_PADDING: Vec2 = vec2(4.0, 1.5);
const PLATE_OPACITY: f32 = 0.82;
/// Leaves room for the button in a view's corner.
const WRAP_MARGIN: f32 = 44.0;

struct WaitingLabel {
    at: Pos2,
    text: String,
    colour: Rgb,
    /// Whether it stands on its point, rather than beside it.
    is_centred: bool,
}

pub struct Canvas<'a> {
    pub rect: Rect,
    pub palette: &'a Palette,
    pub figure: Figure,
    pub measure: &'a dyn TextMeasure,
    /// In a figure that leaves the app, nothing can be dragged.
    pub has_handles: bool,
    pub has_labels: bool,
    /// Of the flat diagram on it, if there is one.
    pub diagram_frame: Option<DiagramFrame>,
    obstacles: Obstacles,
    waiting: Vec<WaitingLabel>,
}

impl<'a> Canvas<'a> {
    pub fn new(rect: Rect, palette: &'a Palette, measure: &'a dyn TextMeasure) -> Self {
        Self {
            rect,
            palette,
            figure: Figure::default(),
            measure,
            has_handles: true,
            has_labels: true,
            diagram_frame: None,
            obstacles: Obstacles::default(),
            waiting: Vec::new(),
        }
    }

    /// No label will cover this.
    pub fn keep_clear(&mut self, rect: Rect) {
        self.obstacles.taken.push(rect);
    }

    /// Labels keep off this line if they can.
    pub fn avoid(&mut self, line: [Pos2; 2]) {
        self.avoid_by_width(line, 3.0);
    }

    /// The wider a line is, the more labels try to keep off it.
    pub fn avoid_by_width(&mut self, ends: [Pos2; 2], width: f32) {
        self.obstacles.lines.push(AvoidedLine { ends, width });
    }

    pub fn avoid_all_lines(&mut self) {
        for mark in &self.figure.marks {
            if let Mark::Line { points, pen } | Mark::Dashes { points, pen, .. } = mark {
                let width = pen.width * pen.ink.opacity;
                let pieces = points.windows(2).map(|pair| AvoidedLine {
                    ends: [pair[0], pair[1]],
                    width,
                });
                self.obstacles.lines.extend(pieces);
            }
        }
    }

    /// Places typeset text at once: by `anchor`, or else in the best place beside the point.
    pub fn typeset_label(&mut self, at: Pos2, anchor: Option<Align2>, text: Boxed) {
        let size = text.size + 2.0 * PLATE_PADDING;
        let plate = match anchor {
            Some(anchor) => anchor.anchor_size(at - 6.0 * anchor.to_sign(), size),
            None => self
                .obstacles
                .choose(places_beside(at, size), self.rect)
                .unwrap_or(Rect::from_center_size(at, size)),
        };
        let inwards = (self.rect.min - plate.min).max(Vec2::ZERO)
            + (self.rect.max - plate.max).min(Vec2::ZERO);
        let plate = plate.translate(inwards);
        self.figure
            .rect(plate, 4.0, Ink::new(self.palette.view, PLATE_OPACITY));
        self.figure.add(text.figure, plate.min + PLATE_PADDING);
        self.keep_clear(plate);
    }

    /// Labels are placed in the order in which they were added. One that finds no room is left out.
    pub fn label(&mut self, at: Pos2, text: impl Into<String>, colour: Rgb) {
        self.waiting.push(WaitingLabel {
            at,
            text: text.into(),
            colour,
            is_centred: false,
        });
    }

    pub fn centred_label(&mut self, at: Pos2, text: impl Into<String>, colour: Rgb) {
        self.waiting.push(WaitingLabel {
            at,
            text: text.into(),
            colour,
            is_centred: true,
        });
    }

    /// Text on a plate that keeps it readable over any picture.
    pub fn plate(&mut self, at: Pos2, anchor: Align2, text: &str, font: Font, colour: Rgb) {
        if !self.has_labels {
            return;
        }
        let max_width = (self.rect.width() - WRAP_MARGIN).max(60.0);
        let plate = anchor.anchor_size(
            at,
            self.measure.wrapped_size(text, font, max_width) + 2.0 * PLATE_PADDING,
        );
        self.figure
            .rect(plate, 4.0, Ink::new(self.palette.view, PLATE_OPACITY));
        let at = plate.min + PLATE_PADDING;
        self.figure.marks.push(Mark::Text {
            at,
            anchor: Align2::LEFT_TOP,
            text: text.to_owned(),
            font,
            colour,
            max_width,
        });
        self.keep_clear(plate);
    }

    /// A dot with a rim, so that it shows on any background.
    pub fn dot(&mut self, at: Pos2, radius: f32, colour: Rgb) {
        self.figure
            .circle(at, radius, colour, Pen::new(1.5, self.palette.view));
        self.keep_clear(Rect::from_center_size(at, Vec2::splat(2.0 * radius)));
    }

    /// What can be dragged looks like this everywhere.
    pub fn ring(&mut self, at: Pos2, colour: Rgb) {
        if !self.has_handles {
            return self.dot(at, 4.5, colour);
        }
        self.figure
            .circle(at, 5.5, self.palette.view, Pen::new(3.0, colour));
        self.keep_clear(Rect::from_center_size(at, Vec2::splat(17.0)));
    }

    /// Places the labels, over all else.
    pub fn finish(mut self) -> Figure {
        for label in std::mem::take(&mut self.waiting) {
            if label.text.is_empty() || !self.rect.contains(label.at) {
                continue;
            }
            let size = self.measure.size_of(&label.text, LABEL_FONT) + 2.0 * PLATE_PADDING;
            let places = match label.is_centred {
                true => vec![Rect::from_center_size(label.at, size)],
                false => places_beside(label.at, size),
            };
            if let Some(place) = self.obstacles.choose(places, self.rect) {
                self.plate(
                    place.min,
                    Align2::LEFT_TOP,
                    &label.text,
                    LABEL_FONT,
                    label.colour,
                );
            }
        }
        self.figure
    }
}

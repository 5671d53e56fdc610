//! A flat diagram.

use super::canvas::Canvas;
use super::diagram_frame::DiagramFrame;
use super::marks::{Font, Ink, Mark, Pen};
use crate::mesh::Rgb;
use emath::{Align2, Rect};
use glam::DVec2;

/// Draws on a canvas in the plane's own units.
pub struct Diagram<'c, 'a> {
    pub canvas: &'c mut Canvas<'a>,
    pub frame: DiagramFrame,
}

impl<'c, 'a> Diagram<'c, 'a> {
    pub fn new(frame: DiagramFrame, canvas: &'c mut Canvas<'a>) -> Self {
        canvas.diagram_frame = Some(frame);
        Self { canvas, frame }
    }

    pub fn line(&mut self, ends: [DVec2; 2], width: f32, colour: Rgb) {
        self.canvas
            .figure
            .line(ends.map(|end| self.frame.at(end)), Pen::new(width, colour));
    }

    pub fn dashed(&mut self, ends: [DVec2; 2], width: f32, colour: Rgb) {
        let points = ends.map(|end| self.frame.at(end)).to_vec();
        self.canvas.figure.marks.push(Mark::Dashes {
            points,
            pen: Pen::new(width, colour),
            dash: 8.0,
            gap: 6.0,
        });
    }

    pub fn outline(&mut self, corners: &[DVec2], width: f32, colour: Rgb) {
        for at in 0..corners.len() {
            self.line(
                [corners[at], corners[(at + 1) % corners.len()]],
                width,
                colour,
            );
        }
    }

    /// The shorter arc about `centre` from the direction `from` to `to`, with its angle in degrees.
    pub fn angle(&mut self, centre: DVec2, [from, to]: [DVec2; 2], radius: f64, colour: Rgb) {
        let angle = from.angle_to(to);
        let on_arc = |share: f64| {
            centre + DVec2::from_angle(angle * share).rotate(from.normalize_or_zero()) * radius
        };
        let points: Vec<_> = (0..=32)
            .map(|piece| self.frame.at(on_arc(f64::from(piece) / 32.0)))
            .collect();
        self.canvas.figure.line(points, Pen::new(2.6, colour));
        self.label(
            on_arc(0.25),
            format!(
                "{}°",
                crate::theory::number::short(angle.abs().to_degrees(), 3)
            ),
            colour,
        );
    }

    pub fn fill(&mut self, corners: &[DVec2], colour: Rgb, opacity: f32) {
        let corners: Vec<_> = corners
            .iter()
            .map(|&corner| self.frame.at(corner))
            .collect();
        self.canvas
            .figure
            .polygon(corners, Ink::new(colour, opacity));
    }

    /// Returns the space that it takes.
    pub fn text(
        &mut self,
        point: DVec2,
        anchor: Align2,
        text: &str,
        size: f32,
        colour: Rgb,
    ) -> Rect {
        let font = Font::regular(size.clamp(9.0, 24.0).round());
        let at = self.frame.at(point);
        if self.canvas.has_labels {
            self.canvas.figure.text(at, anchor, text, font, colour);
        }
        anchor.anchor_size(at, self.canvas.measure.size_of(text, font))
    }

    pub fn dot(&mut self, point: DVec2, radius: f32, colour: Rgb) {
        self.canvas.dot(self.frame.at(point), radius, colour);
    }

    pub fn ring(&mut self, point: DVec2, colour: Rgb) {
        self.canvas.ring(self.frame.at(point), colour);
    }

    pub fn label(&mut self, point: DVec2, text: impl Into<String>, colour: Rgb) {
        self.canvas.label(self.frame.at(point), text, colour);
    }

    pub fn avoid(&mut self, ends: [DVec2; 2]) {
        self.canvas.avoid(ends.map(|end| self.frame.at(end)));
    }
}

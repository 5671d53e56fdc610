//! Paints a figure with egui.

use super::faces::Face;
use super::marks::{Figure, Font, Ink, Mark, Pen, TextMeasure};
use crate::mesh::Rgb;
use egui::{Color32, FontId, Painter, Pos2, Shape, Stroke, StrokeKind, Vec2};

pub trait ToColor {
    fn egui(self) -> Color32;
}

impl ToColor for Rgb {
    fn egui(self) -> Color32 {
        let [red, green, blue] = self.bytes();
        Color32::from_rgb(red, green, blue)
    }
}

impl ToColor for Ink {
    fn egui(self) -> Color32 {
        self.colour.egui().gamma_multiply(self.opacity)
    }
}

impl From<Pen> for Stroke {
    fn from(pen: Pen) -> Self {
        Self::new(pen.width, pen.ink.egui())
    }
}

/// The monospace slot holds the bold face: all DejaVu digits are equally wide already, and this slot always exists.
impl From<Font> for FontId {
    fn from(font: Font) -> Self {
        // Type that scales with a window can shrink to nothing, at which egui panics.
        Self::new(font.size.max(1.0), font.face.into())
    }
}

impl From<Face> for egui::FontFamily {
    fn from(face: Face) -> Self {
        match face {
            Face::Regular => Self::Proportional,
            Face::Bold => Self::Monospace,
            other => Self::Name(other.name().into()),
        }
    }
}

impl TextMeasure for Painter {
    fn wrapped_size(&self, text: &str, font: Font, max_width: f32) -> Vec2 {
        self.layout(
            text.to_owned(),
            font.into(),
            Color32::PLACEHOLDER,
            max_width,
        )
        .size()
    }
}

pub fn paint(painter: &Painter, figure: Figure) {
    for mark in figure.marks {
        let shape = match mark {
            Mark::Line { points, pen } => match points[..] {
                [from, to] => Shape::line_segment([from, to], pen),
                _ => Shape::line(points, Stroke::from(pen)),
            },
            Mark::Dashes {
                points,
                pen,
                dash,
                gap,
            } => Shape::Vec(Shape::dashed_line(&points, pen, dash, gap)),
            Mark::Polygon { corners, fill } => polygon(corners, fill.egui()),
            Mark::Rect {
                rect,
                corner_radius,
                fill,
            } => Shape::rect_filled(rect, corner_radius, fill.egui()),
            Mark::Frame {
                rect,
                corner_radius,
                pen,
            } => Shape::rect_stroke(rect, corner_radius, pen, StrokeKind::Inside),
            Mark::Circle {
                centre,
                radius,
                fill,
                pen,
            } => egui::epaint::CircleShape {
                center: centre,
                radius,
                fill: fill.egui(),
                stroke: pen.into(),
            }
            .into(),
            Mark::Text {
                at,
                anchor,
                text,
                font,
                colour,
                max_width,
            } => {
                let galley = painter.layout(text, font.into(), Color32::PLACEHOLDER, max_width);
                Shape::galley(
                    anchor.anchor_size(at, galley.size()).min,
                    galley,
                    colour.egui(),
                )
            }
            Mark::Run {
                at,
                text,
                font,
                colour,
            } => {
                let galley = painter.layout_no_wrap(text, font.into(), Color32::PLACEHOLDER);
                let baseline = galley
                    .rows
                    .first()
                    .and_then(|row| Some(row.pos.y + row.glyphs.first()?.pos.y));
                Shape::galley(
                    at - Vec2::DOWN * baseline.unwrap_or_default(),
                    galley,
                    colour.egui(),
                )
            }
            Mark::Clipped { rect, figure } => {
                paint(&painter.with_clip_rect(rect), figure);
                continue;
            }
        };
        painter.add(shape);
    }
}

/// egui fills only convex polygons, so others are cut into triangles.
fn polygon(corners: Vec<Pos2>, fill: Color32) -> Shape {
    if corners.len() == 3 && fill.is_opaque() {
        return Shape::convex_polygon(corners, fill, Stroke::NONE);
    }
    let mut mesh = egui::Mesh::default();
    let flat = corners
        .iter()
        .map(|corner| [f64::from(corner.x), f64::from(corner.y)]);
    earcut::Earcut::new().earcut(flat, &[], &mut mesh.indices);
    for corner in corners {
        mesh.colored_vertex(corner, fill);
    }
    mesh.into()
}

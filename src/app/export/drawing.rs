//! A frame as vectors, text and embedded pictures: what SVG and PDF are written from.

use crate::figure::{Face, Ink, Pen};
use crate::mesh::{Picture, Rgb};
use crate::views::{PictureId, Views};
use egui::epaint::{ClippedShape, ColorMode, RectShape, TextShape};
use egui::{Color32, Pos2, Rect, Shape, StrokeKind, Vec2, vec2};

/// A quarter circle of radius 1 is close to a cubic curve whose handles are this long.
const HANDLE: f32 = 0.552_284_8;

#[derive(Clone, Copy)]
pub enum Segment {
    Move(Pos2),
    Line(Pos2),
    Curve([Pos2; 3]),
    Close,
}

pub struct TextRun {
    /// The left end of its baseline.
    pub at: Pos2,
    /// As on the screen, where kerning has a say.
    pub width: f32,
    pub text: String,
    pub face: Face,
    pub size: f32,
    pub colour: Rgb,
}

pub struct Image {
    pub rect: Rect,
    pub picture: Picture,
    /// One byte a pixel. None if it is opaque.
    pub opacity: Option<Vec<u8>>,
    /// Whether its pixels are the subject, and must not be smoothed.
    pub is_exact: bool,
}

pub enum Element {
    Path {
        segments: Vec<Segment>,
        fill: Ink,
        pen: Pen,
    },
    Text(TextRun),
    Image(Image),
}

pub struct Layer {
    pub clip: Rect,
    pub elements: Vec<Element>,
}

/// In points, from the top left.
pub struct Drawing {
    pub size: Vec2,
    pub layers: Vec<Layer>,
}

fn ink(colour: Color32) -> Ink {
    let [red, green, blue, alpha] = colour.to_srgba_unmultiplied();
    Ink::new(
        Rgb::from_bytes([red, green, blue]),
        f32::from(alpha) / 255.0,
    )
}

fn through(points: impl IntoIterator<Item = Pos2>, is_closed: bool) -> Vec<Segment> {
    let segment = |(index, point)| {
        if index == 0 {
            Segment::Move(point)
        } else {
            Segment::Line(point)
        }
    };
    points
        .into_iter()
        .filter(|point| point.is_finite())
        .enumerate()
        .map(segment)
        .chain(is_closed.then_some(Segment::Close))
        .collect()
}

fn rounded(rect: Rect, radius: f32) -> Vec<Segment> {
    let corners = [
        rect.right_top(),
        rect.right_bottom(),
        rect.left_bottom(),
        rect.left_top(),
    ];
    let radius = radius.min(rect.size().min_elem() / 2.0);
    if radius <= 0.0 {
        return through(corners, true);
    }
    let mut segments = Vec::new();
    let mut along = Vec2::RIGHT * radius;
    for corner in corners {
        let onwards = vec2(-along.y, along.x);
        segments.push(if segments.is_empty() {
            Segment::Move(corner - along)
        } else {
            Segment::Line(corner - along)
        });
        segments.push(Segment::Curve([
            corner - along * (1.0 - HANDLE),
            corner + onwards * (1.0 - HANDLE),
            corner + onwards,
        ]));
        along = onwards;
    }
    segments.push(Segment::Close);
    segments
}

impl Layer {
    fn path(&mut self, segments: Vec<Segment>, fill: Ink, pen: Pen) {
        let pen = if pen.width > 0.0 && pen.ink.opacity > 0.0 {
            pen
        } else {
            Pen::NONE
        };
        if segments.len() > 1 && (fill.opacity > 0.0 || pen != Pen::NONE) {
            self.elements.push(Element::Path {
                segments,
                fill,
                pen,
            });
        }
    }

    fn rounded_box(
        &mut self,
        rect: Rect,
        radius: f32,
        fill: Color32,
        stroke: egui::Stroke,
        kind: StrokeKind,
    ) {
        if !rect.is_finite() || !rect.is_positive() {
            return;
        }
        let outwards = stroke.width
            * match kind {
                StrokeKind::Inside => -0.5,
                StrokeKind::Middle => 0.0,
                StrokeKind::Outside => 0.5,
            };
        self.path(rounded(rect, radius), ink(fill), Pen::NONE);
        self.path(
            rounded(
                rect.expand(outwards),
                if radius > 0.0 { radius + outwards } else { 0.0 },
            ),
            Ink::NONE,
            Pen::new(stroke.width, ink(stroke.color)),
        );
    }

    fn text(&mut self, shape: &TextShape) {
        let Some(format) = shape
            .galley
            .job
            .sections
            .first()
            .map(|section| &section.format)
        else {
            return;
        };
        let face = Face::all()
            .find(|&face| format.font_id.family == face.into())
            .unwrap_or(Face::Regular);
        let colour = shape
            .override_text_color
            .unwrap_or(if format.color == Color32::PLACEHOLDER {
                shape.fallback_color
            } else {
                format.color
            });
        for row in &shape.galley.rows {
            let text = row.text();
            let Some(first) = row.glyphs.first().filter(|_| !text.trim().is_empty()) else {
                continue;
            };
            let width = row
                .glyphs
                .iter()
                .map(|glyph| glyph.pos.x + glyph.advance_width)
                .fold(0.0, f32::max)
                - first.pos.x;
            let at = shape.pos + row.pos.to_vec2() + first.pos.to_vec2();
            self.elements.push(Element::Text(TextRun {
                at,
                width,
                text,
                face,
                size: format.font_id.size,
                colour: ink(colour).colour,
            }));
        }
    }

    /// The shaded meshes as a picture, and the guide lines over them, fainter where they are hidden.
    fn view(&mut self, id: PictureId, rect: Rect, views: &Views) {
        let Some(view) = views.view_of(id) else {
            return;
        };
        let (PictureId::View(view_id) | PictureId::Compared(view_id)) = id else {
            return;
        };
        let picture = view.printed().clone();
        let scale = rect.width() / picture.width as f32;
        self.elements.push(Element::Image(Image {
            rect,
            picture,
            opacity: None,
            is_exact: crate::topics::view(view_id).is_camera_image(),
        }));
        for run in &view.guides {
            let ends = run.ends.map(|end| rect.min + end.to_vec2() * scale);
            self.path(
                through(ends, false),
                Ink::NONE,
                Pen::new(
                    run.pen.width * scale,
                    Ink::new(run.pen.ink.colour, run.opacity()),
                ),
            );
        }
    }

    fn add(&mut self, shape: Shape, views: &Views) {
        match shape {
            Shape::Vec(shapes) => {
                for shape in shapes {
                    self.add(shape, views);
                }
            }
            Shape::LineSegment { points, stroke } => self.path(
                through(points, false),
                Ink::NONE,
                Pen::new(stroke.width, ink(stroke.color)),
            ),
            Shape::Path(path) => {
                let colour = if let ColorMode::Solid(colour) = path.stroke.color {
                    colour
                } else {
                    Color32::TRANSPARENT
                };
                self.path(
                    through(path.points, path.closed),
                    ink(path.fill),
                    Pen::new(path.stroke.width, ink(colour)),
                );
            }
            Shape::Rect(RectShape {
                rect,
                corner_radius,
                fill,
                stroke,
                stroke_kind,
                ..
            }) => self.rounded_box(rect, corner_radius.average(), fill, stroke, stroke_kind),
            Shape::Circle(circle) => {
                let rect = Rect::from_center_size(circle.center, Vec2::splat(2.0 * circle.radius));
                self.rounded_box(
                    rect,
                    circle.radius,
                    circle.fill,
                    circle.stroke,
                    StrokeKind::Outside,
                );
            }
            // The triangles of one polygon. As one path they have no seams.
            Shape::Mesh(mesh) => {
                let triangles = mesh.indices.chunks_exact(3).flat_map(|corners| {
                    through(
                        corners
                            .iter()
                            .map(|&index| mesh.vertices[index as usize].pos),
                        true,
                    )
                });
                self.path(
                    triangles.collect(),
                    mesh.vertices
                        .first()
                        .map_or(Ink::NONE, |vertex| ink(vertex.color)),
                    Pen::NONE,
                );
            }
            Shape::Text(text) => self.text(&text),
            Shape::Callback(callback) => {
                if let Some(&id) = callback.callback.downcast_ref() {
                    self.view(id, callback.rect, views);
                }
            }
            _ => {}
        }
    }
}

impl Drawing {
    pub fn of_shapes(shapes: Vec<ClippedShape>, screen: Rect, views: &Views) -> Self {
        let mut layers: Vec<Layer> = Vec::new();
        for ClippedShape {
            clip_rect, shape, ..
        } in shapes
        {
            let clip = clip_rect.intersect(screen);
            if !clip.is_positive() {
                continue;
            }
            if layers.last().is_none_or(|layer| layer.clip != clip) {
                layers.push(Layer {
                    clip,
                    elements: Vec::new(),
                });
            }
            if let Some(layer) = layers.last_mut() {
                layer.add(shape, views);
            }
        }
        Self {
            size: screen.size(),
            layers,
        }
    }

    /// A point for each pixel.
    pub fn of_picture(picture: Picture) -> Self {
        let rect = Rect::from_min_size(
            Pos2::ZERO,
            vec2(picture.width as f32, picture.height as f32),
        );
        let elements = vec![Element::Image(Image {
            rect,
            picture,
            opacity: None,
            is_exact: true,
        })];
        Self {
            size: rect.size(),
            layers: vec![Layer {
                clip: rect,
                elements,
            }],
        }
    }

    pub fn elements(&self) -> impl Iterator<Item = &Element> {
        self.layers.iter().flat_map(|layer| &layer.elements)
    }

    /// From the same drawing on black and on white: what lets the background through is what differs.
    pub fn without_background(mut self, on_white: &Self) -> Self {
        let mut whites = on_white.elements().filter_map(|element| {
            if let Element::Image(image) = element {
                Some(&image.picture)
            } else {
                None
            }
        });
        for element in self.layers.iter_mut().flat_map(|layer| &mut layer.elements) {
            if let Element::Image(image) = element
                && let Some(white) = whites.next()
            {
                image.opacity = Some(lift_off_black(&mut image.picture, white));
            }
        }
        // The first thing drawn is the background.
        if let Some(first) = self
            .layers
            .first_mut()
            .filter(|layer| matches!(layer.elements.first(), Some(Element::Path { .. })))
        {
            first.elements.remove(0);
        }
        self
    }
}

/// Returns each pixel's opacity, and leaves its own colour in `on_black`.
pub fn lift_off_black(on_black: &mut Picture, on_white: &Picture) -> Vec<u8> {
    let lift = |(pixel, &white): (&mut u32, &u32)| {
        let black = Rgb(*pixel).bytes();
        let opacity = 255 - Rgb(white).bytes()[1].saturating_sub(black[1]);
        *pixel = Rgb::from_bytes(
            black.map(|part| (u32::from(part) * 255 / u32::from(opacity.max(1))).min(255) as u8),
        )
        .0;
        opacity
    };
    on_black
        .pixels
        .iter_mut()
        .zip(&on_white.pixels)
        .map(lift)
        .collect()
}

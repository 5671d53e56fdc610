//! Draws a step's annotations over one of its pictures.

use super::markup::{COLOURED_THINGS, colour_of};
use super::problem::Severity;
use super::values::Values;
use super::writer::{Style, Writer};
use crate::figure::{Canvas, DiagramFrame, Ink, Mark, Pen};
use crate::mesh::Rgb;
use crate::scene::{Annotation, AnnotationShape, Side};
use crate::views::Placement;
use emath::{Align2, Pos2};
use glam::{DVec2, DVec3};

const MAX_POINTS: usize = 60;
const HEAD_LENGTH: f32 = 12.0;
/// In pixels of a slide 720 high.
const LABEL_SIZE: f32 = 21.0;

/// In a picture, a flat point is in NDC. In a diagram, z is left aside.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Point {
    pub place: DVec3,
    pub is_flat: bool,
}

fn point(text: &str, values: &Values) -> Result<Point, String> {
    let mut depth = 0;
    let is_separator = |letter| {
        depth += i32::from(letter == '(') - i32::from(letter == ')');
        letter == ',' && depth == 0
    };
    let mut parts: Vec<_> = text.split(is_separator).map(str::to_owned).collect();
    if parts.len() == 1 {
        parts = values.parts_of(text.trim());
        parts.truncate(3);
    }
    let numbers = parts.iter().map(|part| values.evaluate(part, 0.0));
    let (place, is_flat) = match numbers.collect::<Result<Vec<_>, _>>()?[..] {
        [x, y] => (DVec3::new(x, y, 0.0), true),
        [x, y, z] => (DVec3::new(x, y, z), false),
        _ => return Err("a point is a vector's name, or two or three numbers".to_owned()),
    };
    Ok(Point { place, is_flat })
}

/// The points and the colour of the annotation with this index. What is wrong with it is reported.
pub fn read(writer: &Writer, index: usize, annotation: &Annotation) -> Option<(Vec<Point>, Rgb)> {
    let read = || {
        let least = annotation.shape.least_points();
        if !(least..=MAX_POINTS).contains(&annotation.at.len()) {
            return Err(format!("its shape takes {least} to {MAX_POINTS} points"));
        }
        let colour = colour_of(
            annotation.colour.as_deref().unwrap_or("text"),
            writer.palette,
        )
        .ok_or_else(|| format!("its colour is none of {}", COLOURED_THINGS.join(", ")))?;
        let points = annotation.at.iter().map(|text| point(text, writer.values));
        Ok((points.collect::<Result<_, _>>()?, colour))
    };
    let report = |cause: &String| {
        let message = format!("annotation {} cannot be drawn: {cause}", index + 1);
        writer.report(
            Severity::Error,
            &format!("annotations.{index}"),
            crate::mesh::file::printable(&message, 300),
        );
    };
    read().inspect_err(report).ok()
}

/// An arc about the second point, or the corner of a square for a right angle.
fn angle_mark([from, corner, to]: [Point; 3]) -> Vec<Point> {
    let arms = [from, to].map(|end| end.place - corner.place);
    let radius = 0.35 * arms[0].length().min(arms[1].length());
    let [first, last] = arms.map(|arm| arm.normalize_or_zero() * radius);
    let offsets = if first.dot(last).abs() < 1e-3 * radius * radius {
        vec![0.6 * first, 0.6 * (first + last), 0.6 * last]
    } else {
        (0..=24)
            .map(|piece| first.slerp(last, f64::from(piece) / 24.0))
            .collect()
    };
    offsets
        .into_iter()
        .map(|offset| Point {
            place: corner.place + offset,
            ..corner
        })
        .collect()
}

/// Returns where the shaft should end.
fn arrow_head(canvas: &mut Canvas, from: Pos2, tip: Pos2, colour: Rgb) -> Pos2 {
    let back = (from - tip).normalized() * HEAD_LENGTH.min(0.5 * from.distance(tip));
    let aside = 0.42 * back.rot90();
    canvas
        .figure
        .polygon([tip, tip + back + aside, tip + back - aside], colour);
    tip + 0.8 * back
}

/// Returns where its label belongs.
fn draw(canvas: &mut Canvas, shape: AnnotationShape, mut points: Vec<Pos2>, colour: Rgb) -> Pos2 {
    let last = points.len() - 1;
    let mut label_at = points[last / 2].lerp(points[last.div_ceil(2)], 0.5);
    let pen = Pen::new(2.8, colour);
    let thin = Pen::new(1.6, colour);
    match shape {
        AnnotationShape::Label => {}
        AnnotationShape::Dot => {
            for &at in &points {
                canvas.dot(at, 5.5, colour);
            }
        }
        AnnotationShape::Line | AnnotationShape::Angle => canvas.figure.line(points, pen),
        AnnotationShape::ThinLine => canvas.figure.line(points, thin),
        AnnotationShape::Dashed => canvas.figure.marks.push(Mark::Dashes {
            points,
            pen: thin,
            dash: 7.0,
            gap: 5.0,
        }),
        AnnotationShape::Arrow => {
            points[last] = arrow_head(canvas, points[last - 1], points[last], colour);
            canvas.figure.line(points, pen);
        }
        AnnotationShape::Span => {
            points[last] = arrow_head(canvas, points[last - 1], points[last], colour);
            points[0] = arrow_head(canvas, points[1], points[0], colour);
            canvas.figure.line(points, thin);
        }
        AnnotationShape::Circle => {
            label_at = points[1];
            canvas
                .figure
                .circle(points[0], points[0].distance(points[1]), Ink::NONE, pen);
        }
        AnnotationShape::Polygon => {
            let sum = points
                .iter()
                .fold(Pos2::ZERO, |sum, point| sum + point.to_vec2());
            label_at = sum / points.len() as f32;
            canvas
                .figure
                .polygon(points.clone(), Ink::new(colour, 0.25));
            points.push(points[0]);
            canvas.figure.line(points, thin);
        }
    }
    label_at
}

/// A board shows just what holds these points, with room for labels.
fn frame_around(points: impl Iterator<Item = DVec2>, canvas: &Canvas) -> DiagramFrame {
    let mut min = DVec2::MAX;
    let mut max = DVec2::MIN;
    for point in points.filter(|point| point.is_finite()) {
        min = min.min(point);
        max = max.max(point);
    }
    let margin = 0.06 * (max - min) + 1e-6;
    DiagramFrame::new(
        canvas.rect.translate(emath::vec2(0.0, -8.0)),
        min - margin,
        max + margin,
    )
}

/// One picture of a slide, after some clicks.
pub struct Annotated<'a> {
    pub annotations: &'a [Annotation],
    pub clicks: usize,
    /// Counted from 1.
    pub picture: usize,
    pub pictures: usize,
    /// None for a flat view.
    pub placement: Option<Placement>,
}

pub fn annotate(writer: &Writer, subject: &Annotated, unit: f32, canvas: &mut Canvas) {
    let own: Vec<_> = (subject.annotations.iter().enumerate())
        .filter(|(_, annotation)| annotation.picture.unwrap_or(subject.pictures) == subject.picture)
        .filter_map(|(index, annotation)| {
            Some((index, annotation, read(writer, index, annotation)?))
        })
        .collect();
    // Those of all clicks count, so that the board stays put as the drawing grows.
    let all_points = own.iter().flat_map(|(_, _, (points, _))| points);
    let frame = canvas
        .diagram_frame
        .unwrap_or_else(|| frame_around(all_points.map(|point| point.place.truncate()), canvas));
    let on_screen = |point: &Point| {
        let at = match subject.placement {
            Some(placement) if point.is_flat => placement.at_ndc(point.place.truncate()),
            Some(placement) => placement.at(point.place)?,
            None => frame.at(point.place.truncate()),
        };
        (point.place.is_finite() && at.to_vec2().length() < 2e4).then_some(at)
    };

    let mut labels = Vec::new();
    for (index, annotation, (mut points, colour)) in own {
        if annotation.shape == AnnotationShape::Angle {
            points = angle_mark([points[0], points[1], points[2]]);
        }
        let points: Option<Vec<_>> = points.iter().map(on_screen).collect();
        if let Some(points) = points.filter(|_| annotation.is_shown_at(subject.clicks)) {
            let at = draw(canvas, annotation.shape, points, colour);
            if let Some(label) = &annotation.label {
                let style = Style {
                    colour,
                    is_bold: true,
                    ..writer.style((LABEL_SIZE * unit).round().max(1.0))
                };
                let text = writer.set(
                    &format!("annotations.{index}"),
                    label,
                    style,
                    canvas.rect.width(),
                );
                labels.push((at, annotation.side, text));
            }
        }
    }
    canvas.avoid_all_lines();
    labels.sort_by_key(|(_, side, _)| side.is_none());
    for (at, side, text) in labels {
        let anchor = side.map(|side| match side {
            Side::Above => Align2::CENTER_BOTTOM,
            Side::Below => Align2::CENTER_TOP,
            Side::Left => Align2::RIGHT_CENTER,
            Side::Right => Align2::LEFT_CENTER,
            Side::Centre => Align2::CENTER_CENTER,
        });
        canvas.typeset_label(at, anchor, text);
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::scene::{Library, Scene};
    use glam::dvec3;

    #[test]
    fn a_point_is_a_vector_or_expressions() {
        let stage = crate::topics::stage(
            &Scene::default(),
            &Library::default(),
            glam::uvec2(16, 9),
            Default::default(),
            1.0,
        );
        let views = Default::default();
        let values = Values::new(&stage, &views);
        let place = |text| point(text, &values).map(|point| (point.place, point.is_flat));
        assert_eq!(place("eye"), Ok((dvec3(-4.0, 3.0, 10.0), false)));
        assert_eq!(
            place("max(near, 1), -far"),
            Ok((dvec3(2.0, -22.0, 0.0), true))
        );
        assert!(
            ["near", "1, 2, 3, 4", "1, nearr", ""]
                .into_iter()
                .all(|text| place(text).is_err())
        );
    }
}

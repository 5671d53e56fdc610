//! LaTeX mathematics as marks. This is the only file that knows the library that typesets it.

use super::faces::{Face, MATH_FACES};
use super::marks::{Figure, Font, Mark, Pen};
use crate::mesh::Rgb;
use emath::{Pos2, Rect, Vec2, pos2, vec2};
use ratex_types::{Color, DisplayItem, DisplayList, MathStyle, PathCommand};
use std::collections::BTreeMap;
use std::sync::{Arc, Mutex, PoisonError};

/// Bounds the depth of nesting, and the time that a formula can take.
const MAX_LETTERS: usize = 1500;
const MAX_ITEMS: usize = 2000;
/// In ems. `\rule` and `\hspace` could ask for any size.
const MAX_SIDE: f64 = 200.0;
const MAX_REMEMBERED: usize = 2000;
/// Stands for the colour of the text around the formula.
const SURROUNDING: Color = Color {
    r: 0.0,
    g: 0.0,
    b: 0.001,
    a: 1.0,
};

/// A typeset formula. Lengths are in ems.
#[derive(Clone)]
pub struct Mathematics(Arc<DisplayList>);

static REMEMBERED: Mutex<BTreeMap<String, Result<Mathematics, String>>> =
    Mutex::new(BTreeMap::new());

fn typeset(source: &str) -> Result<Mathematics, String> {
    if source.len() > MAX_LETTERS {
        return Err(format!("it is longer than {MAX_LETTERS} letters"));
    }
    let nodes = ratex_parser::parse(source).map_err(|error| error.message)?;
    let options = ratex_layout::LayoutOptions {
        style: MathStyle::Text,
        color: SURROUNDING,
        ..Default::default()
    };
    let layout = ratex_layout::layout(&nodes, &options);
    ratex_layout::validate_layout(&layout)?;
    let list = ratex_layout::to_display_list(&layout);
    if list.items.len() > MAX_ITEMS
        || [list.width, list.height, list.depth]
            .iter()
            .any(|side| side.is_nan() || side.abs() > MAX_SIDE)
    {
        return Err("it is too large".to_owned());
    }
    Ok(Mathematics(Arc::new(list)))
}

/// Each outline of a path, with its curves cut into short lines.
fn outlines(commands: &[PathCommand], at: impl Fn(f64, f64) -> Pos2) -> Vec<Vec<Pos2>> {
    let mut outlines: Vec<Vec<Pos2>> = Vec::new();
    for command in commands {
        let mut controls = match *command {
            PathCommand::MoveTo { x, y } => {
                outlines.push(vec![at(x, y)]);
                continue;
            }
            PathCommand::LineTo { x, y } => vec![at(x, y)],
            PathCommand::QuadTo { x1, y1, x, y } => vec![at(x1, y1), at(x, y)],
            PathCommand::CubicTo {
                x1,
                y1,
                x2,
                y2,
                x,
                y,
            } => vec![at(x1, y1), at(x2, y2), at(x, y)],
            PathCommand::Close => continue,
        };
        let Some(outline) = outlines.last_mut() else {
            continue;
        };
        let pieces: u8 = if controls.len() == 1 { 1 } else { 6 };
        controls.splice(..0, outline.last().copied());
        for piece in 1..=pieces {
            // De Casteljau's construction.
            let mut points = controls.clone();
            while points.len() > 1 {
                points = points
                    .windows(2)
                    .map(|pair| pair[0].lerp(pair[1], f32::from(piece) / f32::from(pieces)))
                    .collect();
            }
            outline.extend(points);
        }
        outline.dedup();
    }
    outlines
}

impl Mathematics {
    /// The error names the cause.
    pub fn of(source: &str) -> Result<Self, String> {
        let mut remembered = REMEMBERED.lock().unwrap_or_else(PoisonError::into_inner);
        if remembered.len() > MAX_REMEMBERED {
            remembered.clear();
        }
        // The library is young, and a slip in a formula must not end a lecture.
        let guarded = || {
            std::panic::catch_unwind(|| typeset(source))
                .unwrap_or(Err("it cannot be typeset".to_owned()))
        };
        remembered
            .entry(source.to_owned())
            .or_insert_with(guarded)
            .clone()
    }

    pub fn size(&self) -> Vec2 {
        vec2(self.0.width as f32, (self.0.height + self.0.depth) as f32)
    }

    /// Above the baseline.
    pub fn ascent(&self) -> f32 {
        self.0.height as f32
    }

    /// With its origin at the left end of the baseline. `tone` is applied to every colour.
    pub fn figure(&self, em: f32, surrounding: Rgb, tone: impl Fn(Rgb) -> Rgb) -> Figure {
        let at = |x: f64, y: f64| {
            pos2(
                x.clamp(-MAX_SIDE, MAX_SIDE) as f32,
                (y - self.0.height).clamp(-MAX_SIDE, MAX_SIDE) as f32,
            ) * em
        };
        let ink = |color: &Color| {
            tone(if *color == SURROUNDING {
                surrounding
            } else {
                Rgb::from_unit([color.r, color.g, color.b].map(f64::from))
            })
        };
        let mut figure = Figure::default();
        for item in &self.0.items {
            match item {
                DisplayItem::GlyphPath {
                    x,
                    y,
                    scale,
                    font,
                    char_code,
                    color,
                } => {
                    let face = MATH_FACES
                        .into_iter()
                        .find(|name| name == font)
                        .map_or(Face::Regular, Face::Math);
                    let id =
                        ratex_font::FontId::parse(font).unwrap_or(ratex_font::FontId::MainRegular);
                    let text = ratex_font::katex_ttf_glyph_char(id, *char_code).to_string();
                    let font = Font {
                        size: (em * (*scale as f32).clamp(0.1, 3.0) * 2.0).round() / 2.0,
                        face,
                    };
                    figure.marks.push(Mark::Run {
                        at: at(*x, *y),
                        text,
                        font,
                        colour: ink(color),
                    });
                }
                DisplayItem::Line {
                    x,
                    y,
                    width,
                    thickness,
                    color,
                    ..
                } => {
                    figure.line(
                        [at(*x, *y), at(x + width, *y)],
                        Pen::new((*thickness as f32 * 1.2).min(1.0) * em, ink(color)),
                    );
                }
                DisplayItem::Rect {
                    x,
                    y,
                    width,
                    height,
                    color,
                } => figure.rect(
                    Rect::from_two_pos(at(*x, *y), at(x + width, y + height)),
                    0.0,
                    ink(color),
                ),
                DisplayItem::Path {
                    x,
                    y,
                    commands,
                    fill,
                    color,
                } => {
                    for outline in outlines(commands, |across, down| at(x + across, y + down)) {
                        if *fill && outline.len() > 2 {
                            figure.polygon(outline.clone(), ink(color));
                        }
                        // Around a fill, this smooths its edge.
                        for pair in outline.windows(2) {
                            figure.line(
                                pair,
                                Pen::new(if *fill { 0.025 } else { 0.05 } * em, ink(color)),
                            );
                        }
                    }
                }
            }
        }
        figure
    }
}

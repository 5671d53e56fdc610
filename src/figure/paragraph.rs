//! Sets words and formulas in lines.

use super::latex::Mathematics;
use super::marks::{Figure, Font, Mark, TextMeasure};
use crate::mesh::Rgb;
use emath::{Pos2, Vec2, pos2, vec2};

/// Of a line of text, in ems.
const ASCENT: f32 = 0.95;
const DESCENT: f32 = 0.27;
/// The formulas' letters are smaller than the text's at the same size.
const MATH_SCALE: f32 = 1.16;

#[derive(Clone)]
pub enum Piece {
    Words {
        text: String,
        face: super::Face,
        colour: Rgb,
    },
    Formula {
        mathematics: Mathematics,
        colour: Rgb,
    },
    LineBreak,
}

/// A figure whose origin is the top left corner of its box.
#[derive(Clone, Default)]
pub struct Boxed {
    pub figure: Figure,
    pub size: Vec2,
    /// The first baseline's distance from the top.
    pub baseline: f32,
}

impl Boxed {
    /// Grows to hold it.
    pub fn add(&mut self, other: Boxed, at: Pos2) {
        self.size = self.size.max(at.to_vec2() + other.size);
        self.figure.add(other.figure, at);
    }
}

/// Chinese and Japanese have no spaces, and a line may end after any of their letters.
fn may_break_after(letter: char) -> bool {
    letter == ' '
        || ('\u{2E80}'..'\u{A000}').contains(&letter)
        || ('\u{FF00}'..'\u{FF66}').contains(&letter)
}

/// Runs of pieces that no line may part.
fn unbreakable_runs(pieces: &[Piece]) -> Vec<Vec<Piece>> {
    let mut runs = Vec::new();
    let mut run = Vec::new();
    for piece in pieces {
        match piece {
            &Piece::Words {
                ref text,
                face,
                colour,
            } => {
                for word in text.split_inclusive(may_break_after) {
                    run.push(Piece::Words {
                        text: word.to_owned(),
                        face,
                        colour,
                    });
                    if word.ends_with(may_break_after) {
                        runs.push(std::mem::take(&mut run));
                    }
                }
            }
            Piece::Formula { .. } => run.push(piece.clone()),
            Piece::LineBreak => runs.extend([std::mem::take(&mut run), vec![Piece::LineBreak]]),
        }
    }
    runs.push(run);
    runs
}

pub struct Typesetter<'a> {
    pub measure: &'a dyn TextMeasure,
    pub size: f32,
    /// Is applied to every colour, to dim them.
    pub tone: &'a dyn Fn(Rgb) -> Rgb,
}

impl Typesetter<'_> {
    fn width(&self, piece: &Piece) -> f32 {
        match piece {
            Piece::Words { text, face, .. } => {
                self.measure
                    .size_of(
                        text,
                        Font {
                            size: self.size,
                            face: *face,
                        },
                    )
                    .x
            }
            Piece::Formula { mathematics, .. } => mathematics.size().x * self.size * MATH_SCALE,
            Piece::LineBreak => 0.0,
        }
    }

    fn line(&self, pieces: Vec<Piece>) -> Boxed {
        // Words that look alike are set as one, so that they are one text to search and select.
        let mut joined: Vec<Piece> = Vec::new();
        for piece in pieces {
            match (joined.last_mut(), &piece) {
                (
                    Some(Piece::Words { text, face, colour }),
                    Piece::Words {
                        text: more,
                        face: same_face,
                        colour: same_colour,
                    },
                ) if face == same_face && colour == same_colour => *text += more,
                _ => joined.push(piece),
            }
        }
        if let Some(Piece::Words { text, .. }) = joined.last_mut() {
            text.truncate(text.trim_end().len());
        }
        let mut ascent = ASCENT * self.size;
        let mut descent = DESCENT * self.size;
        let mut on_baseline = Figure::default();
        let mut x = 0.0;
        for piece in joined {
            let at = pos2(x, 0.0);
            x += self.width(&piece);
            match piece {
                Piece::Words { text, face, colour } => on_baseline.marks.push(Mark::Run {
                    at,
                    text,
                    font: Font {
                        size: self.size,
                        face,
                    },
                    colour: (self.tone)(colour),
                }),
                Piece::Formula {
                    mathematics,
                    colour,
                } => {
                    let em = self.size * MATH_SCALE;
                    ascent = ascent.max(mathematics.ascent() * em);
                    descent = descent.max((mathematics.size().y - mathematics.ascent()) * em);
                    on_baseline.add(mathematics.figure(em, colour, self.tone), at);
                }
                Piece::LineBreak => {}
            }
        }
        let mut figure = Figure::default();
        figure.add(on_baseline, pos2(0.0, ascent));
        Boxed {
            figure,
            size: vec2(x, ascent + descent),
            baseline: ascent,
        }
    }

    /// A word or a formula that is wider than `max_width` sticks out.
    pub fn paragraph(&self, pieces: &[Piece], max_width: f32) -> Boxed {
        let mut lines = Vec::new();
        let mut line = Vec::new();
        let mut used = 0.0;
        for run in unbreakable_runs(pieces) {
            let width: f32 = run.iter().map(|piece| self.width(piece)).sum();
            if matches!(run[..], [Piece::LineBreak]) || used > 0.0 && used + width > max_width {
                lines.push(self.line(std::mem::take(&mut line)));
                used = 0.0;
            }
            used += width;
            line.extend(run);
        }
        lines.push(self.line(line));
        let mut paragraph = Boxed {
            baseline: lines[0].baseline,
            ..Boxed::default()
        };
        for line in lines {
            paragraph.add(line, pos2(0.0, paragraph.size.y));
        }
        paragraph
    }
}

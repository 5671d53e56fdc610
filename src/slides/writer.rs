//! Turns a step's text into type, and notes what is wrong with it.

use super::markup::{Token, colour_of, tokens};
use super::problem::{Severity, SlideProblem};
use super::values::Values;
use crate::figure::paragraph::{Boxed, Piece, Typesetter};
use crate::figure::{Face, Font, Mathematics, Palette, TextMeasure};
use crate::mesh::{Rgb, file::printable};
use crate::scene::{Vocabulary, vocabulary::phrases_in};
use emath::{Rect, Vec2};
use std::cell::RefCell;
use std::collections::BTreeSet;

/// Something on a slide that can be clicked.
#[derive(Clone, Debug, PartialEq)]
pub enum Thing {
    Title,
    Caption,
    Card,
    /// By the name that lights it.
    Cell(String),
    /// By the start of its text.
    Label(String),
    /// Counted from 0.
    Choice(usize),
    /// Where the number of this index is typed.
    Field(usize),
}

#[derive(Clone, Debug)]
pub struct Spot {
    pub rect: Rect,
    pub thing: Thing,
}

#[derive(Clone, Copy)]
pub struct Style {
    pub size: f32,
    pub colour: Rgb,
    pub is_bold: bool,
    pub is_dim: bool,
    /// Whether fractions are set large, as on a line of their own.
    pub is_display: bool,
}

pub struct Writer<'a> {
    pub values: &'a Values<'a>,
    pub vocabulary: &'a Vocabulary,
    pub palette: &'static Palette,
    measure: &'a dyn TextMeasure,
    pub problems: RefCell<Vec<SlideProblem>>,
    /// What the app has written in English, and the lesson could have its own words for.
    pub phrases: RefCell<BTreeSet<String>>,
}

/// Measures the app's words as the lesson will have them.
impl TextMeasure for Writer<'_> {
    fn wrapped_size(&self, text: &str, font: Font, max_width: f32) -> Vec2 {
        self.measure
            .wrapped_size(&self.vocabulary.translated(text), font, max_width)
    }
}

impl<'a> Writer<'a> {
    pub fn new(
        values: &'a Values<'a>,
        vocabulary: &'a Vocabulary,
        measure: &'a dyn TextMeasure,
    ) -> Self {
        Self {
            values,
            vocabulary,
            palette: values.stage.palette,
            measure,
            problems: RefCell::default(),
            phrases: RefCell::default(),
        }
    }

    pub fn style(&self, size: f32) -> Style {
        Style {
            size,
            colour: self.palette.text,
            is_bold: false,
            is_dim: false,
            is_display: false,
        }
    }

    pub fn report(&self, severity: Severity, field: &str, message: String) {
        let problem = SlideProblem {
            severity,
            field: field.to_owned(),
            message: printable(&message, 300),
        };
        if !self.problems.borrow().contains(&problem) {
            self.problems.borrow_mut().push(problem);
        }
    }

    /// The lesson's words for something that the app says.
    pub fn own_words(&self, english: &str) -> String {
        self.phrases.borrow_mut().extend(phrases_in(english));
        self.vocabulary.translated(english)
    }

    fn value(&self, quote: &str) -> Result<String, String> {
        Ok(self
            .vocabulary
            .with_own_numbers(&self.values.quoted(quote)?))
    }

    /// Puts in the numbers of `\val{…}`, and the colours of named things.
    fn filled_in(&self, formula: &str) -> Result<String, String> {
        let mut filled = String::new();
        let mut rest = formula;
        while let Some((before, after)) = rest.split_once("\\val{") {
            let (quote, after) = after
                .split_once('}')
                .ok_or("a `}` is missing after \\val")?;
            filled += &format!("{before}{{{}}}", as_latex(&self.value(quote)?));
            rest = after;
        }
        filled += rest;
        for thing in super::markup::COLOURED_THINGS {
            let colour = colour_of(thing, self.palette).unwrap_or(self.palette.text);
            filled = filled.replace(
                &format!("color{{{thing}}}"),
                &format!("color{{#{:06X}}}", colour.0),
            );
        }
        Ok(filled)
    }

    /// What cannot be read is reported, and shown as it was written.
    pub fn pieces(&self, field: &str, text: &str, style: Style) -> Vec<Piece> {
        let mut is_bold = style.is_bold;
        let mut is_italic = false;
        let mut colours = Vec::new();
        let mut pieces = Vec::new();
        for token in tokens(text) {
            let colour = colours.last().copied().unwrap_or(style.colour);
            let face = match (is_bold, is_italic) {
                (false, false) => Face::Regular,
                (true, false) => Face::Bold,
                (false, true) => Face::Italic,
                (true, true) => Face::BoldItalic,
            };
            let failed = |written: String, message: String| {
                self.report(Severity::Error, field, message);
                Piece::Words {
                    text: printable(&written, 200),
                    face,
                    colour: self.palette.error,
                }
            };
            match token {
                Token::Words(text) => pieces.push(Piece::Words { text, face, colour }),
                Token::Value(quote) => pieces.push(match self.value(&quote) {
                    Ok(text) => Piece::Words {
                        text: text.replace(' ', "\u{A0}"),
                        face,
                        colour,
                    },
                    Err(cause) => {
                        failed(format!("{{{quote}}}"), format!("in {{{quote}}}, {cause}"))
                    }
                }),
                Token::Formula(formula) => {
                    let prefix = if style.is_display {
                        "\\displaystyle "
                    } else {
                        ""
                    };
                    pieces.push(
                        match self
                            .filled_in(&formula)
                            .and_then(|filled| Mathematics::of(&format!("{prefix}{filled}")))
                        {
                            Ok(mathematics) => Piece::Formula {
                                mathematics,
                                colour,
                            },
                            Err(cause) => failed(
                                format!("${formula}$"),
                                format!(
                                    "the formula ${}$ cannot be read: {cause}",
                                    printable(&formula, 60)
                                ),
                            ),
                        },
                    );
                }
                Token::SwitchBold => is_bold = !is_bold,
                Token::SwitchItalics => is_italic = !is_italic,
                Token::BeginColour(thing) => {
                    colours.push(colour_of(&thing, self.palette).unwrap_or_else(|| {
                        let known = super::markup::COLOURED_THINGS.join(", ");
                        self.report(
                            Severity::Error,
                            field,
                            format!("there is no colour named `{thing}`; there are {known}"),
                        );
                        colour
                    }))
                }
                Token::EndColour => drop(colours.pop()),
                Token::LineBreak => pieces.push(Piece::LineBreak),
            }
        }
        pieces
    }

    pub fn set_pieces(&self, pieces: &[Piece], style: Style, max_width: f32) -> Boxed {
        let tone = |colour: Rgb| {
            if style.is_dim {
                colour.mix(self.palette.panel, 0.33)
            } else {
                colour
            }
        };
        Typesetter {
            measure: self.measure,
            size: style.size,
            tone: &tone,
        }
        .paragraph(pieces, max_width)
    }

    /// `field` says where the text is from, should it have a mistake.
    pub fn set(&self, field: &str, text: &str, style: Style, max_width: f32) -> Boxed {
        self.set_pieces(&self.pieces(field, text, style), style, max_width)
    }

    /// On one line, with no markup.
    pub fn set_plain(&self, text: &str, style: Style) -> Boxed {
        let face = if style.is_bold {
            Face::Bold
        } else {
            Face::Regular
        };
        self.set_pieces(
            &[Piece::Words {
                text: text.to_owned(),
                face,
                colour: style.colour,
            }],
            style,
            f32::INFINITY,
        )
    }

    pub fn number(&self, value: f64) -> String {
        self.vocabulary
            .with_own_numbers(&super::values::number_text(value, ""))
    }
}

/// A number or a list of them, as LaTeX.
fn as_latex(number: &str) -> String {
    let (number, unit) = number
        .rsplit_once(' ')
        .filter(|(_, unit)| unit.ends_with('m'))
        .unwrap_or((number, ""));
    let number = number
        .replace(", ", "@")
        .replace(',', "{,}")
        .replace('@', ",\\ ")
        .replace('\u{202F}', "\\,")
        .replace('−', "-");
    let number = match number
        .split_once('e')
        .filter(|(_, power)| power.parse::<i32>().is_ok())
    {
        Some((digits, power)) => format!("{digits}\\cdot 10^{{{power}}}"),
        None => number,
    };
    if unit.is_empty() {
        number
    } else {
        format!("{number}\\,\\mathrm{{{}}}", unit.replace('µ', "\\mu "))
    }
}

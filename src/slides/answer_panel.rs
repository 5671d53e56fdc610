//! The choices, or the numbers asked for. Once the answer is played, a student's own stands beside the right one.

use super::marking::{Attempt, Verdict, typed_number};
use super::writer::{Spot, Style, Thing, Writer};
use crate::figure::{Ink, Pen, paragraph::Boxed};
use crate::scene::Question;
use emath::{Rect, pos2, vec2};

pub struct Panel<'a> {
    pub question: &'a Question,
    pub is_answered: bool,
    pub attempt: &'a Attempt,
    /// Whether there are fields to type into.
    pub takes_typing: bool,
}

impl Panel<'_> {
    fn choice(&self, writer: &Writer, index: usize, style: Style, width: f32) -> Boxed {
        let palette = writer.palette;
        let em = style.size;
        let is_right = self.is_answered && self.question.right == Some(index + 1);
        let is_mistaken =
            self.attempt.choice == Some(index) && self.question.right != Some(index + 1);
        let style = Style {
            is_dim: self.is_answered && !is_right && !is_mistaken,
            ..style
        };
        let text = writer.set(
            &format!("question.choices.{index}"),
            &self.question.choices[index],
            style,
            width - 2.3 * em,
        );
        let rect = Rect::from_min_size(
            emath::Pos2::ZERO,
            vec2(width.max(text.size.x + 2.3 * em), text.size.y + 0.6 * em),
        );
        let (sign, colour) = match (is_right, is_mistaken) {
            (true, _) => ('✓', palette.good),
            (_, true) => ('✗', palette.error),
            _ => (('A'..).nth(index).unwrap_or('?'), palette.weak),
        };
        let mut plate = Boxed {
            size: rect.size(),
            ..Boxed::default()
        };
        plate.figure.rect(rect, 0.25 * em, Ink::new(colour, 0.14));
        if is_right || is_mistaken {
            plate
                .figure
                .frame_inside(rect, 0.25 * em, Pen::new(0.09 * em, colour));
        }
        let sign = writer.set_plain(
            &sign.to_string(),
            Style {
                is_bold: true,
                colour,
                ..style
            },
        );
        let sign_at = pos2(0.5 * em, 0.3 * em + text.baseline - sign.baseline);
        plate.add(sign, sign_at);
        plate.add(text, pos2(1.8 * em, 0.3 * em));
        plate
    }

    /// One after the other along `direction`.
    fn lined_up(
        &self,
        writer: &Writer,
        style: Style,
        width: f32,
        direction: emath::Vec2,
        spots: &mut Vec<Spot>,
    ) -> Boxed {
        let mut all = Boxed::default();
        let mut at = emath::Pos2::ZERO;
        for index in 0..self.question.choices.len() {
            let plate = self.choice(writer, index, style, width);
            spots.push(Spot {
                rect: Rect::from_min_size(at, plate.size),
                thing: Thing::Choice(index),
            });
            let next = at + direction * (plate.size + emath::Vec2::splat(0.35 * style.size));
            all.add(plate, at);
            at = next;
        }
        all
    }

    pub fn choices(
        &self,
        writer: &Writer,
        style: Style,
        width: f32,
        spots: &mut Vec<Spot>,
    ) -> Boxed {
        self.lined_up(writer, style, width, emath::Vec2::DOWN, spots)
    }

    pub fn choices_in_a_row(
        &self,
        writer: &Writer,
        style: Style,
        width: f32,
        spots: &mut Vec<Spot>,
    ) -> Boxed {
        let each = width / self.question.choices.len().max(1) as f32 - 0.35 * style.size;
        self.lined_up(writer, style, each, emath::Vec2::RIGHT, spots)
    }

    /// Both on one line of numbers, on which zero is marked too.
    fn number_line(writer: &Writer, own: f64, right: f64, style: Style) -> Boxed {
        let em = style.size;
        let palette = writer.palette;
        let low = own.min(right).min(0.0);
        let high = own.max(right).max(0.0);
        let at = |value: f64| {
            pos2(
                (0.3 + 3.4 * ((value - low) / (high - low)) as f32) * em,
                0.65 * em,
            )
        };
        let mut line = Boxed::default();
        if (high - low).is_normal() {
            line.figure.line(
                [pos2(0.0, 0.65 * em), pos2(4.0 * em, 0.65 * em)],
                Pen::new(0.06 * em, palette.weak),
            );
            line.figure.line(
                [-0.2, 0.2].map(|side| at(0.0) + vec2(0.0, side * em)),
                Pen::new(0.06 * em, palette.weak),
            );
            line.figure
                .circle(at(right), 0.2 * em, palette.good, Pen::NONE);
            line.figure.circle(
                at(own),
                0.14 * em,
                Ink::NONE,
                Pen::new(0.09 * em, palette.error),
            );
        }
        let words = format!("{} {}", writer.own_words("yours"), writer.number(own));
        line.add(
            writer.set_plain(
                &words,
                Style {
                    size: (0.8 * em).round(),
                    colour: palette.error,
                    ..style
                },
            ),
            pos2(4.4 * em, 0.15 * em),
        );
        line
    }

    pub fn numbers(&self, writer: &Writer, style: Style, spots: &mut Vec<Spot>) -> Boxed {
        let em = style.size;
        let palette = writer.palette;
        let wanted = self.question.wanted();
        let names: Vec<Boxed> = wanted
            .iter()
            .enumerate()
            .map(|(index, wanted)| {
                writer.set(
                    &format!("question.numbers.{index}"),
                    &format!("{} =", wanted.name),
                    style,
                    f32::INFINITY,
                )
            })
            .collect();
        let name_width = names.iter().map(|name| name.size.x).fold(0.0, f32::max);
        let mut all = Boxed::default();
        for (index, (name, wanted)) in names.into_iter().zip(&wanted).enumerate() {
            let top = if index == 0 {
                0.0
            } else {
                all.size.y + 0.3 * em
            };
            let field =
                Rect::from_min_size(pos2(name_width + 0.4 * em, top), vec2(5.0 * em, 1.5 * em));
            let name_at = pos2(name_width - name.size.x, top + 1.09 * em - name.baseline);
            all.add(name, name_at);
            all.size = all.size.max(field.max.to_vec2());
            let right = writer
                .values
                .evaluate(&wanted.value, 0.0)
                .unwrap_or(f64::NAN);
            if self.is_answered {
                all.add(
                    writer.set_plain(
                        &writer.number(right),
                        Style {
                            is_bold: true,
                            ..style
                        },
                    ),
                    field.min + vec2(0.0, 0.14 * em),
                );
                let own = self
                    .attempt
                    .typed
                    .get(index)
                    .and_then(|typed| typed_number(typed, writer.vocabulary.decimal_comma));
                if let Some(own) = own.filter(|&own| {
                    self.attempt.verdict != Some(Verdict::Right)
                        && !super::expression::is_within(own, right, self.question.tolerance())
                }) {
                    all.add(
                        Self::number_line(writer, own, right, style),
                        pos2(0.0, all.size.y),
                    );
                }
            } else if self.takes_typing {
                spots.push(Spot {
                    rect: field,
                    thing: Thing::Field(index),
                });
            } else {
                all.figure
                    .frame_inside(field, 0.2 * em, Pen::new(0.06 * em, palette.border));
                all.add(
                    writer.set_plain(
                        "?",
                        Style {
                            colour: palette.weak,
                            ..style
                        },
                    ),
                    field.min + vec2(0.4, 0.14) * em,
                );
            }
        }
        if self.takes_typing && !self.is_answered {
            let words = writer.own_words(&format!(
                "within {}%",
                crate::theory::number::short(100.0 * self.question.tolerance(), 3)
            ));
            all.add(
                writer.set_plain(
                    &words,
                    Style {
                        size: (0.7 * em).round(),
                        colour: palette.weak,
                        ..style
                    },
                ),
                pos2(name_width + 0.4 * em, all.size.y + 0.2 * em),
            );
        }
        all
    }
}

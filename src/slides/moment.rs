//! A step after some of its clicks, and the card that it then shows.

use super::answer_panel::Panel;
use super::card::{self, Column, LitRows};
use super::fitting::{CARD, CARD_ALONE, Sizes, fitted};
use super::marking::{Attempt, Verdict};
use super::problem::Severity;
use super::product::Product;
use super::values::Values;
use super::writer::{Spot, Style, Thing, Writer};
use crate::figure::paragraph::Boxed;
use crate::scene::{HeldBack, Lesson, QuestionKind, SlideLayout, Step};
use emath::{Rect, Vec2, vec2};

const MAX_NUMBERS: usize = 24;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Audience {
    /// The next click plays the answer.
    Hall,
    /// A student tries first.
    Home,
    /// Its writer sees it as the hall will.
    Editor,
}

/// A step after some of its clicks.
pub struct Moment<'a> {
    pub lesson: &'a Lesson,
    pub index: usize,
    pub step: &'a Step,
    pub clicks: usize,
    pub audience: Audience,
    pub attempt: &'a Attempt,
    /// As they were before the latest change.
    pub before: Option<&'a Values<'a>>,
}

impl Moment<'_> {
    fn product(&self) -> Product<'_> {
        let slide = &self.step.slide;
        let is_changed_by_clicks = slide
            .played(self.clicks)
            .iter()
            .any(|build| !build.scene.is_empty())
            || self.clicks > 0
                && slide
                    .question
                    .as_ref()
                    .is_some_and(|question| !question.solution.is_empty());
        let shown_before = match self.lesson.steps.get(self.index.wrapping_sub(1)) {
            _ if is_changed_by_clicks || slide.compare.is_some() => {
                self.step.slide.product_at(self.clicks.saturating_sub(1))
            }
            // Old values beside a question would be a clue, or a red herring.
            Some(before) if slide.question.is_none() && !before.slide.card.symbols => {
                before.slide.product_at(usize::MAX)
            }
            _ => "",
        };
        Product {
            text: self.step.slide.product_at(self.clicks),
            has_symbols: slide.card.symbols,
            lit: slide.lit_at(self.clicks),
            hidden: slide
                .open_question(self.clicks)
                .map_or(&[], |question| &question.cells),
            before: self
                .before
                .filter(|values| {
                    values.stage.scene.convention.vectors == self.step.scene.convention.vectors
                })
                .map(|values| (values, shown_before)),
        }
    }

    fn column(&self, writer: &Writer, style: Style, room: Vec2) -> Column {
        let slide = &self.step.slide;
        let card = &slide.card;
        let lit = LitRows::among(slide.lit_at(self.clicks));
        let mut column = Column::default();
        let mut push = |set: &dyn Fn(&mut Vec<Spot>) -> Boxed| {
            let mut spots = Vec::new();
            let part = set(&mut spots);
            column.push(part, spots);
        };
        if !slide
            .open_question(self.clicks)
            .is_some_and(|question| question.holds_back(HeldBack::Card))
        {
            push(&|spots| self.product().set(writer, style, spots));
            if let Some(number) = card.plot {
                let is_alone = card.lines.is_empty()
                    && slide
                        .question
                        .as_ref()
                        .is_none_or(|question| !question.has_panel());
                push(&|_| {
                    card::plot(
                        writer,
                        number,
                        room * vec2(1.0, if is_alone { 1.0 } else { 0.62 }),
                    )
                });
            }
            push(&|spots| card::table(writer, &card.table, &lit, style, spots));
            push(&|spots| card::code(writer, &card.code, &lit, style, spots));
            let lit = if card.table.is_empty() && card.code.is_empty() {
                &lit
            } else {
                &LitRows::among(&[])
            };
            push(&|_| card::lines(writer, card, self.clicks, lit, style, room.x));
        }
        if let Some(question) = &slide.question {
            let panel = Panel {
                question,
                is_answered: self.clicks > 0,
                attempt: self.attempt,
                takes_typing: self.audience == Audience::Home,
            };
            match question.kind {
                QuestionKind::Choice if room.x > 5.0 * room.y => push(&|spots| {
                    panel.choices_in_a_row(
                        writer,
                        Style {
                            size: (0.8 * style.size).round(),
                            ..style
                        },
                        room.x,
                        spots,
                    )
                }),
                QuestionKind::Choice => push(&|spots| {
                    panel.choices(
                        writer,
                        Style {
                            size: (0.85 * style.size).round(),
                            ..style
                        },
                        room.x.min(24.0 * style.size),
                        spots,
                    )
                }),
                // In the hall, and once answered rightly, the cells stand in the matrix.
                QuestionKind::Cells
                    if !card.product.is_empty()
                        && (!panel.takes_typing
                            || panel.is_answered
                                && !matches!(self.attempt.verdict, Some(Verdict::Wrong(_)))) => {}
                QuestionKind::Numbers | QuestionKind::Cells => {
                    push(&|spots| panel.numbers(writer, style, spots))
                }
                QuestionKind::Point | QuestionKind::Controls => {}
            }
        }
        column
    }

    pub(super) fn card(
        &self,
        writer: &Writer,
        rect: Rect,
        unit: f32,
        slide: &mut Boxed,
        spots: &mut Vec<Spot>,
    ) {
        let is_alone = self.step.slide.layout == SlideLayout::Card;
        // Running text is set smaller than formulas, or a narrow card would break it into scraps.
        let has_prose = self
            .step
            .slide
            .card
            .lines
            .iter()
            .any(|line| !line.starts_with('$') && line.len() > 24);
        let sizes = match (is_alone, has_prose) {
            (true, false) => CARD_ALONE,
            (true, true) | (false, false) => CARD,
            (false, true) => Sizes {
                usual: 30.0,
                ..CARD
            },
        };
        let room = rect.shrink2(vec2(if is_alone { 48.0 } else { 18.0 }, 12.0) * unit);

        spots.push(Spot {
            rect,
            thing: Thing::Card,
        });
        let (column, gap) = fitted(writer, "card", &sizes, unit, room.size(), |size| {
            let column = self.column(writer, writer.style(size), room.size());
            let gap = 0.7 * size;
            let extent = column.size(gap);
            ((column, gap), extent)
        });
        column.place(room, gap, slide, spots);
        let numbers = self.product().numbers(writer.values);
        if numbers > MAX_NUMBERS {
            writer.report(
                Severity::Warning,
                "card.product",
                format!("the card has {numbers} numbers; about {MAX_NUMBERS} can be taken in"),
            );
        }
    }
}

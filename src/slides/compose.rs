//! All the type of a slide as one figure: title, card, question, caption and progress.

use super::answer_panel::Panel;
use super::arrangement::Arrangement;
use super::card::{self, Column, LitRows};
use super::marking::{Attempt, Verdict};
use super::problem::Severity;
use super::product::Product;
use super::values::Values;
use super::writer::{Spot, Style, Thing, Writer};
use crate::figure::{Figure, Ink, Pen, paragraph::Boxed};
use crate::scene::{HeldBack, Lesson, QuestionKind, SlideLayout, Space, Step};
use emath::{Rect, Vec2, pos2, vec2};

/// The sizes of type that are tried, in pixels of a slide 720 high.
struct Sizes {
    usual: f32,
    /// Below this the back row has trouble.
    legible: f32,
    /// Below this, text counts as not fitting.
    smallest: f32,
}

const TITLE: Sizes = Sizes {
    usual: 34.0,
    legible: 24.0,
    smallest: 20.0,
};
const CAPTION: Sizes = Sizes {
    usual: 26.0,
    legible: 20.0,
    smallest: 16.0,
};
const CARD: Sizes = Sizes {
    usual: 36.0,
    legible: 18.0,
    smallest: 14.0,
};
const CARD_ALONE: Sizes = Sizes {
    usual: 40.0,
    ..CARD
};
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

#[derive(Default)]
pub struct Composed {
    pub figure: Figure,
    /// The innermost come last.
    pub spots: Vec<Spot>,
}

/// What `set` makes at the largest size at which it fits the room. `set` also says how large that is.
fn fitted<T>(
    writer: &Writer,
    field: &str,
    sizes: &Sizes,
    unit: f32,
    room: Vec2,
    set: impl Fn(f32) -> (T, Vec2),
) -> T {
    let mut size = sizes.usual;
    loop {
        let (made, extent) = set((size * unit * 2.0).round().max(1.0) / 2.0);
        let overflow = (extent / room.max(Vec2::splat(1.0))).max_elem();
        if overflow <= 1.001 || size <= 8.0 {
            if size < sizes.smallest {
                writer.report(
                    Severity::Error,
                    field,
                    format!("the {field} is too long to fit"),
                );
            } else if size < sizes.legible {
                writer.report(
                    Severity::Warning,
                    field,
                    format!("the {field} is so full that its type is small"),
                );
            }
            return made;
        }
        size = ((size / overflow.sqrt() / 2.0).floor() * 2.0).clamp(8.0, size - 2.0);
    }
}

fn fitted_text(
    writer: &Writer,
    field: &str,
    text: &str,
    sizes: &Sizes,
    is_bold: bool,
    unit: f32,
    room: Vec2,
) -> Boxed {
    if text.is_empty() {
        return Boxed::default();
    }
    let name = if field == "title" { "title" } else { "caption" };
    fitted(writer, name, sizes, unit, room, |size| {
        let text = writer.set(
            field,
            text,
            Style {
                is_bold,
                ..writer.style(size)
            },
            room.x,
        );
        let size = text.size;
        (text, size)
    })
}

/// A picture's title, centred above it.
pub fn title_beside(writer: &Writer, text: &str, picture: Rect, unit: f32) -> Figure {
    let title = fitted_text(
        writer,
        "titles",
        text,
        &CAPTION,
        true,
        unit,
        vec2(picture.width(), 36.0 * unit),
    );
    let mut figure = Figure::default();
    figure.add(
        title.figure,
        picture.center_top() - vec2(title.size.x / 2.0, title.size.y + 4.0 * unit),
    );
    figure
}

fn pipeline_map(writer: &Writer, lit: Space, unit: f32) -> Boxed {
    let mut map = Boxed::default();
    for space in Space::ALL {
        let style = Style {
            colour: writer.palette.weak,
            ..writer.style((17.0 * unit).round().max(1.0))
        };
        if space != Space::Model {
            map.add(
                writer.set_plain("›", style),
                pos2(map.size.x + 5.0 * unit, 0.0),
            );
        }
        let style = if space == lit {
            Style {
                colour: writer.palette.probe,
                is_bold: true,
                ..style
            }
        } else {
            style
        };
        map.add(
            writer.set_plain(&writer.own_words(space.label()), style),
            pos2(map.size.x + 5.0 * unit, 0.0),
        );
    }
    map
}

impl Moment<'_> {
    fn product_at(step: &Step, clicks: usize) -> &str {
        let latest = step
            .slide
            .played(clicks)
            .iter()
            .rev()
            .find(|build| !build.product.is_empty());
        latest.map_or(&step.slide.card.product, |build| &build.product)
    }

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
                Self::product_at(self.step, self.clicks.saturating_sub(1))
            }
            // Old values beside a question would be a clue, or a red herring.
            Some(before) if slide.question.is_none() && !before.slide.card.symbols => {
                Self::product_at(before, usize::MAX)
            }
            _ => "",
        };
        Product {
            text: Self::product_at(self.step, self.clicks),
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

    fn card(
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

    /// What a student is told about their try, or how to make one.
    fn feedback(&self, writer: &Writer, arrangement: &Arrangement, slide: &mut Boxed) {
        let Some(question) = self
            .step
            .slide
            .question
            .as_ref()
            .filter(|_| self.audience == Audience::Home && self.clicks <= 1)
        else {
            return;
        };
        let say = |english: &str| crate::scene::vocabulary::escaped(&writer.own_words(english));
        let tolerance = crate::theory::number::short(100.0 * question.tolerance(), 3);
        let (text, colour) = match (&self.attempt.verdict, question.kind) {
            (Some(Verdict::Right), _) if self.clicks == 1 => {
                (format!("**{}**", say("Right.")), writer.palette.good)
            }
            _ if self.clicks == 1 => return,
            (Some(Verdict::Wrong(hint)), _) => {
                let hint = hint
                    .and_then(|index| question.hints.get(index))
                    .map_or(say("Try again, or have the answer shown."), |hint| {
                        hint.say.clone()
                    });
                (
                    format!("**{}** {hint}", say("Not yet.")),
                    writer.palette.error,
                )
            }
            (Some(Verdict::Incomplete), QuestionKind::Numbers | QuestionKind::Cells) => {
                (say("Type a number into each field."), writer.palette.near)
            }
            (_, QuestionKind::Point) => (
                say(&format!(
                    "Click in the picture, within {tolerance}% of its height."
                )),
                writer.palette.border,
            ),
            (_, QuestionKind::Controls) => (
                say(&format!(
                    "Set the controls within {tolerance}%, then press Check."
                )),
                writer.palette.border,
            ),
            _ => return,
        };
        let unit = arrangement.unit;
        let room = arrangement
            .pictures
            .iter()
            .map(|area| area.rect)
            .reduce(Rect::union)
            .unwrap_or(arrangement.stage);
        let text = writer.set(
            "question.hints",
            &text,
            writer.style((22.0 * unit).round().max(1.0)),
            room.width() - 60.0 * unit,
        );
        let plate = emath::Align2::CENTER_BOTTOM.anchor_size(
            room.center_bottom() - vec2(0.0, 4.0 * unit),
            text.size + vec2(28.0, 14.0) * unit,
        );
        slide
            .figure
            .rect(plate, 8.0 * unit, Ink::new(writer.palette.panel, 0.95));
        slide
            .figure
            .frame_inside(plate, 8.0 * unit, Pen::new(2.5 * unit, colour));
        slide.add(text, plate.min + vec2(14.0, 7.0) * unit);
    }

    fn caption_field(&self) -> String {
        let slide = &self.step.slide;
        match slide
            .played(self.clicks)
            .iter()
            .rposition(|build| !build.caption.is_empty())
        {
            Some(index) => format!("builds.{index}.caption"),
            None if slide.open_question(self.clicks).is_some() => "question.ask".to_owned(),
            None => "caption".to_owned(),
        }
    }
}

/// The card alone, filling `rect`, with nothing behind it.
pub fn card_alone(writer: &Writer, moment: &Moment, rect: Rect) -> Figure {
    let mut card = Boxed::default();
    moment.card(
        writer,
        rect,
        rect.height() / 360.0,
        &mut card,
        &mut Vec::new(),
    );
    card.figure
}

pub fn compose(writer: &Writer, moment: &Moment, arrangement: &Arrangement) -> Composed {
    let Arrangement {
        whole,
        unit,
        title: title_rect,
        caption: caption_rect,
        ..
    } = *arrangement;
    let step = moment.step;
    let mut slide = Boxed::default();
    let mut spots = vec![
        Spot {
            rect: title_rect,
            thing: Thing::Title,
        },
        Spot {
            rect: caption_rect,
            thing: Thing::Caption,
        },
    ];

    let mut title_room = title_rect.size();
    if let Some(space) = step.slide.space {
        let map = pipeline_map(writer, space, unit);
        // On a narrow slide the map goes above the title.
        let is_beside = title_rect.width() > 1000.0 * unit;
        let at = pos2(
            title_rect.right() - map.size.x,
            if is_beside {
                title_rect.center().y - map.size.y / 2.0
            } else {
                title_rect.top()
            },
        );
        title_room.x -= if is_beside {
            map.size.x + 20.0 * unit
        } else {
            0.0
        };
        slide.add(map, at);
    }
    let title = fitted_text(writer, "title", &step.title, &TITLE, true, unit, title_room);
    let title_at = pos2(
        title_rect.left(),
        title_rect.center().y + 2.0 * unit - title.size.y / 2.0,
    );
    slide.add(title, title_at);

    if let Some(rect) = arrangement.card {
        slide.figure.rect(rect, 12.0 * unit, writer.palette.panel);
        moment.card(writer, rect, unit, &mut slide, &mut spots);
    }

    let mut caption_room = caption_rect.shrink2(vec2(0.0, 3.0 * unit));
    if step.slide.open_question(moment.clicks).is_some() {
        let centre = pos2(caption_room.left() + 22.0 * unit, caption_room.center().y);
        slide
            .figure
            .circle(centre, 22.0 * unit, writer.palette.near, Pen::NONE);
        let sign = writer.set_plain(
            "?",
            Style {
                is_bold: true,
                colour: writer.palette.view,
                ..writer.style((32.0 * unit).round().max(1.0))
            },
        );
        let sign_at = centre - sign.size / 2.0;
        slide.add(sign, sign_at);
        caption_room.min.x += 58.0 * unit;
    }
    let sizes = if step.slide.layout == SlideLayout::Page {
        &Sizes {
            usual: 22.0,
            legible: 16.0,
            smallest: 12.0,
        }
    } else {
        &CAPTION
    };
    let caption = fitted_text(
        writer,
        &moment.caption_field(),
        step.caption_at(moment.clicks),
        sizes,
        false,
        unit,
        caption_room.size(),
    );
    let caption_at = pos2(
        caption_room.left(),
        caption_room.center().y - caption.size.y / 2.0,
    );
    slide.add(caption, caption_at);
    moment.feedback(writer, arrangement, &mut slide);

    let within_step = (moment.clicks + 1) as f32 / (step.slide.clicks() + 1) as f32;
    let done = (moment.index as f32 + within_step) / moment.lesson.steps.len() as f32;
    let bar = whole.with_min_y(whole.bottom() - 5.0 * unit);
    slide.figure.rect(bar, 0.0, writer.palette.control);
    slide.figure.rect(
        bar.with_max_x(bar.left() + done * bar.width()),
        0.0,
        writer.palette.probe,
    );
    Composed {
        figure: slide.figure,
        spots,
    }
}

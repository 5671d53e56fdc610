//! All the type of a slide as one figure: title, card, question, caption and progress.

use super::arrangement::Arrangement;
use super::fitting::{CAPTION, Sizes, TITLE, fitted_text};
use super::marking::Verdict;
use super::moment::{Audience, Moment};
use super::writer::{Spot, Style, Thing, Writer};
use crate::figure::{Figure, Ink, Pen, paragraph::Boxed};
use crate::scene::{QuestionKind, SlideLayout, Space};
use emath::{Rect, pos2, vec2};

#[derive(Default)]
pub struct Composed {
    pub figure: Figure,
    /// The innermost come last.
    pub spots: Vec<Spot>,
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

//! A lesson on paper: its slides in light colours, each with its notes.

use super::drawing::Drawing;
use super::lesson::{Printer, Sheet};
use super::offscreen::MayGoOn;
use super::pdf::{PdfWriter, Placed};
use super::request::Paper;
use crate::figure::screen::paint;
use crate::scene::vocabulary::escaped;
use crate::slides::{Values, Writer};
use egui::{Pos2, Rect, Vec2, pos2, vec2};

/// In points of 1/72 inch.
const MARGIN: Vec2 = vec2(62.0, 44.0);
const GAP: f32 = 7.0;
const NOTES_SIZE: f32 = 9.5;
/// Under a question whose answer is left out.
const WRITING_ROOM: f32 = 60.0;
/// Type is set this many times too large and then scaled down, so that no letter is moved onto a whole pixel.
const ENLARGED: f32 = 2.0;

impl Paper {
    fn size(self) -> Vec2 {
        match self {
            Self::A4 => vec2(595.28, 841.89),
            Self::Letter => vec2(612.0, 792.0),
        }
    }
}

/// Text with the values of the sheet that was drawn last, at the top left of the page.
fn typeset(printer: &Printer, text: &str, size: f32, width: f32) -> Placed {
    let screen = &printer.offscreen.screen;
    let mut extent = Vec2::ZERO;
    let room = Rect::from_min_size(Pos2::ZERO, Vec2::splat(20_000.0));
    let mut output = screen.ctx.run_ui(
        egui::RawInput {
            screen_rect: Some(room),
            ..Default::default()
        },
        |ui| {
            let Some(stage) = &screen.app.stage else {
                return;
            };
            let values = Values::new(stage, &screen.app.views);
            let writer = Writer::new(
                &values,
                &screen.app.workspace.lesson().vocabulary,
                ui.painter(),
            );
            let paragraph = writer.set(
                "notes",
                text,
                writer.style(size * ENLARGED),
                width * ENLARGED,
            );
            extent = paragraph.size.max(vec2(width * ENLARGED, 1.0));
            paint(ui.painter(), paragraph.figure);
        },
    );
    output.textures_delta.clear();
    let drawing = Drawing::of_shapes(
        output.shapes,
        Rect::from_min_size(Pos2::ZERO, extent),
        &screen.app.views,
    );
    Placed {
        drawing,
        rect: Rect::from_min_size(Pos2::ZERO, extent * width / extent.x),
        has_frame: false,
    }
}

/// The captions of the clicks that have no sheet, and the notes. Those of a question would give its answer away.
fn notes(
    printer: &mut Printer,
    number: usize,
    has_answers: bool,
    width: f32,
    may_go_on: MayGoOn,
) -> Result<Vec<Placed>, String> {
    let Sheet {
        index,
        clicks,
        is_last_of_step,
        ..
    } = printer.sheets[number];
    let step = printer.offscreen.screen.app.workspace.lesson().steps[index].clone();
    let asks = step.slide.question.is_some();
    if !is_last_of_step || asks && !has_answers {
        return Ok(Vec::new());
    }
    let mut paragraphs = Vec::new();
    for other in usize::from(asks)..=step.slide.clicks() {
        let caption = step.caption_at(other);
        if caption != step.caption_at(clicks)
            && (other == 0 || caption != step.caption_at(other - 1))
            && !caption.is_empty()
        {
            // Its live values are those of its own click.
            let scene = printer.offscreen.go_to(index, other);
            printer.offscreen.drawing(&scene, &|_| {
                may_go_on(number as f32 / printer.sheets.len() as f32)
            })?;
            paragraphs.push(typeset(printer, caption, NOTES_SIZE, width));
        }
    }
    if !step.slide.notes.is_empty() {
        paragraphs.push(typeset(
            printer,
            &format!("{{dim|{}}}", step.slide.notes),
            NOTES_SIZE,
            width,
        ));
    }
    Ok(paragraphs)
}

pub fn write(
    mut printer: Printer,
    paper: Paper,
    has_answers: bool,
    may_go_on: MayGoOn,
) -> Result<Vec<u8>, String> {
    let host = printer.offscreen.screen.app.host.clone();
    let mut pdf = PdfWriter::new(&*host);
    let room = Rect::from_min_size(Pos2::ZERO, paper.size()).shrink2(MARGIN);
    let slide_size = vec2(room.width(), room.width() * 9.0 / 16.0);
    let mut on_page: Vec<Placed> = Vec::new();
    let mut bookmarks = Vec::new();
    let mut top = room.top();
    let mut pages = 0;
    let mut finish_page = |printer: &Printer, mut on_page: Vec<Placed>, bookmarks: Vec<String>| {
        pages += 1;
        let mut footer = typeset(
            printer,
            &format!("{{dim|{pages}   {}}}", escaped(&printer.title())),
            8.0,
            room.width(),
        );
        footer.rect = footer
            .rect
            .translate(room.left_bottom().to_vec2() + vec2(0.0, 10.0));
        on_page.push(footer);
        pdf.page(paper.size(), &on_page, bookmarks);
    };
    for number in 0..printer.sheets.len() {
        let slide = Placed {
            drawing: printer.draw(number, may_go_on)?,
            rect: Rect::from_min_size(Pos2::ZERO, slide_size),
            has_frame: true,
        };
        let block: Vec<Placed> = std::iter::once(slide)
            .chain(notes(
                &mut printer,
                number,
                has_answers,
                room.width(),
                may_go_on,
            )?)
            .collect();
        let sheet = &printer.sheets[number];
        let is_open = !has_answers
            && printer.offscreen.screen.app.workspace.lesson().steps[sheet.index]
                .slide
                .question
                .is_some();
        let height = block
            .iter()
            .map(|part| part.rect.height() + GAP)
            .sum::<f32>()
            + if is_open { WRITING_ROOM } else { 0.0 };
        if top + height > room.bottom() && !on_page.is_empty() {
            finish_page(
                &printer,
                std::mem::take(&mut on_page),
                std::mem::take(&mut bookmarks),
            );
            top = room.top();
        }
        // Notes too long for one page are set smaller.
        let scale = (room.height() / height).min(1.0);
        let next_top = top + height * scale + 2.0 * GAP;
        for mut part in block {
            part.rect = Rect::from_min_size(pos2(room.left(), top), part.rect.size() * scale);
            top = part.rect.bottom() + GAP * scale;
            on_page.push(part);
        }
        top = next_top;
        bookmarks.extend(sheet.bookmark.clone());
    }
    finish_page(&printer, on_page, bookmarks);
    pdf.finish(&printer.title())
}

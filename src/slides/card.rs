//! The parts of a card, each set at a given size.

use super::problem::Severity;
use super::writer::{Spot, Style, Thing, Writer};
use crate::figure::paragraph::{Boxed, Piece};
use crate::figure::{Face, Ink, Pen};
use crate::scene::Card;
use emath::{Pos2, Rect, Vec2, pos2, vec2};

const MAX_CODE_LINES: usize = 60;

/// Boxes one below the other, with what can be clicked in them.
#[derive(Default)]
pub struct Column {
    parts: Vec<(Boxed, Vec<Spot>)>,
}

impl Column {
    pub fn push(&mut self, part: Boxed, spots: Vec<Spot>) {
        if part.size != Vec2::ZERO {
            self.parts.push((part, spots));
        }
    }

    pub fn size(&self, gap: f32) -> Vec2 {
        let sizes = self.parts.iter().map(|(part, _)| part.size);
        sizes
            .reduce(|above, below| vec2(above.x.max(below.x), above.y + gap + below.y))
            .unwrap_or_default()
    }

    /// Each part is centred in `room`.
    pub fn place(self, room: Rect, gap: f32, slide: &mut Boxed, all_spots: &mut Vec<Spot>) {
        let mut y = room.center().y - self.size(gap).y / 2.0;
        for (part, spots) in self.parts {
            let at = pos2(room.center().x - part.size.x / 2.0, y);
            y += part.size.y + gap;
            all_spots.extend(spots.into_iter().map(|spot| Spot {
                rect: spot.rect.translate(at.to_vec2()),
                ..spot
            }));
            slide.add(part, at);
        }
    }
}

/// The numbers among what is lit: lines or rows, counted from 1.
pub struct LitRows(Vec<usize>);

impl LitRows {
    pub fn among(lit: &[String]) -> Self {
        Self(lit.iter().filter_map(|name| name.parse().ok()).collect())
    }

    fn has(&self, index: usize) -> bool {
        self.0.contains(&(index + 1))
    }

    fn dims(&self, index: usize) -> bool {
        !self.0.is_empty() && !self.has(index)
    }
}

/// Lines that are still to come keep their room, so that nothing moves when they appear. The newest stands out.
pub fn lines(
    writer: &Writer,
    card: &Card,
    clicks: usize,
    lit: &LitRows,
    style: Style,
    width: f32,
) -> Boxed {
    let shown = card.lines_at(clicks);
    let mut all = Boxed::default();
    for (index, text) in card.lines.iter().enumerate() {
        let is_earlier = shown < card.lines.len() && clicks > 0 && index + 1 < shown;
        let style = Style {
            is_display: true,
            is_dim: lit.dims(index) || lit.0.is_empty() && is_earlier,
            ..style
        };
        let bulleted = text.strip_prefix("- ");
        let indent = if bulleted.is_some() {
            0.9 * style.size
        } else {
            0.0
        };
        let mut line = writer.set(
            &format!("card.lines.{index}"),
            bulleted.unwrap_or(text),
            style,
            width - indent,
        );
        if bulleted.is_some() {
            line.figure.circle(
                pos2(-0.65 * style.size, line.baseline - 0.3 * style.size),
                0.14 * style.size,
                writer.palette.probe,
                Pen::NONE,
            );
        }
        if index >= shown {
            line.figure.marks.clear();
        }
        all.add(
            line,
            pos2(
                indent,
                if index == 0 {
                    0.0
                } else {
                    all.size.y + 0.55 * style.size
                },
            ),
        );
    }
    all
}

pub fn code(
    writer: &Writer,
    code: &str,
    lit: &LitRows,
    style: Style,
    spots: &mut Vec<Spot>,
) -> Boxed {
    let style = Style {
        size: (0.82 * style.size).round(),
        ..style
    };
    let mut text = Boxed::default();
    let mut rows = Vec::new();
    for (index, line) in code
        .trim_matches('\n')
        .lines()
        .take(MAX_CODE_LINES)
        .enumerate()
    {
        let line: String = line
            .replace('\t', "    ")
            .chars()
            .filter(|letter| !letter.is_control())
            .take(200)
            .collect();
        let (statement, comment) = line.split_at(line.find("//").unwrap_or(line.len()));
        let piece = |text: &str, colour| Piece::Words {
            text: text.to_owned(),
            face: Face::Code,
            colour,
        };
        let pieces = [
            piece(statement, style.colour),
            piece(comment, writer.palette.good),
        ];
        let top = text.size.y;
        text.add(
            writer.set_pieces(
                &pieces,
                Style {
                    is_dim: lit.dims(index),
                    ..style
                },
                f32::INFINITY,
            ),
            pos2(0.0, top + 0.1 * style.size),
        );
        rows.push(top..=text.size.y + 0.1 * style.size);
    }
    with_lit_rows(writer, text, rows, lit, style, spots)
}

fn with_lit_rows(
    writer: &Writer,
    text: Boxed,
    rows: Vec<std::ops::RangeInclusive<f32>>,
    lit: &LitRows,
    style: Style,
    spots: &mut Vec<Spot>,
) -> Boxed {
    let mut all = Boxed::default();
    for (index, heights) in rows.into_iter().enumerate() {
        let rect = Rect::from_x_y_ranges(
            -0.25 * style.size..=text.size.x + 0.25 * style.size,
            heights,
        );
        if lit.has(index) {
            all.figure.rect(
                rect,
                0.15 * style.size,
                Ink::new(writer.palette.selection, 0.55),
            );
        }
        spots.push(Spot {
            rect,
            thing: Thing::Cell((index + 1).to_string()),
        });
    }
    all.add(text, Pos2::ZERO);
    all
}

/// Rows are counted from the one below the heading.
pub fn table(
    writer: &Writer,
    rows: &[Vec<String>],
    lit: &LitRows,
    style: Style,
    spots: &mut Vec<Spot>,
) -> Boxed {
    let set_row = |(index, row): (usize, &Vec<String>)| -> Vec<Boxed> {
        let style = match index.checked_sub(1) {
            None => Style {
                is_bold: true,
                colour: writer.palette.weak,
                ..style
            },
            Some(index) => Style {
                is_dim: lit.dims(index),
                ..style
            },
        };
        row.iter()
            .map(|cell| writer.set(&format!("card.table.{index}"), cell, style, f32::INFINITY))
            .collect()
    };
    let rows: Vec<Vec<Boxed>> = rows.iter().enumerate().map(set_row).collect();
    let columns = rows.iter().map(Vec::len).max().unwrap_or(0);
    let widths: Vec<f32> = (0..columns)
        .map(|column| {
            rows.iter()
                .filter_map(|row| Some(row.get(column)?.size.x))
                .fold(0.0, f32::max)
        })
        .collect();
    let padding = 0.18 * style.size;
    let mut text = Boxed::default();
    let mut heights = Vec::new();
    let mut top = 0.0;
    for row in rows {
        let baseline = top + padding + row.iter().map(|cell| cell.baseline).fold(0.0, f32::max);
        let mut x = 0.0;
        for (cell, width) in row.into_iter().zip(&widths) {
            let at = pos2(x, baseline - cell.baseline);
            text.add(cell, at);
            x += width + 0.9 * style.size;
        }
        heights.push(top..=text.size.y + padding);
        top = text.size.y + padding;
    }
    if let Some(heading) = heights.first() {
        text.figure.line(
            [pos2(0.0, *heading.end()), pos2(text.size.x, *heading.end())],
            Pen::new(0.05 * style.size, writer.palette.border),
        );
    }
    with_lit_rows(
        writer,
        text,
        heights.into_iter().skip(1).collect(),
        lit,
        style,
        spots,
    )
}

pub fn plot(writer: &Writer, number: usize, size: Vec2) -> Boxed {
    let values = writer.values;
    let plots =
        crate::topics::topic(values.stage.scene.show.topic).plots(values.stage, values.views);
    let Some(plot) = plots.get(number.wrapping_sub(1)) else {
        writer.report(
            Severity::Error,
            "card.plot",
            format!("this step's topic has no plot {number}"),
        );
        return Boxed::default();
    };
    let mut figure = plot.figure(
        Rect::from_min_size(Pos2::ZERO, size),
        writer.palette,
        writer,
    );
    figure.reword(&|english| writer.own_words(english));
    Boxed {
        figure,
        size,
        baseline: 0.0,
    }
}

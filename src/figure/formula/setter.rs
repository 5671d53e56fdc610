//! Measures a formula, and sets it as a figure. Lengths without a unit are multiples of the type size.

use super::items::{Block, Cell, Item};
use crate::figure::marks::{Figure, Font, Pen, TextMeasure};
use crate::figure::palette::Palette;
use crate::theory::symbols::Fraction;
use emath::{Align2, Rect, Vec2, pos2, vec2};

/// Text is measured at one size and scaled, so that trying sizes makes no new glyphs.
const MEASURING_SIZE: f32 = 16.0;
const MIN_SIZE: f32 = 7.0;
const MAX_SIZE: f32 = 24.0;

const TITLE_HEIGHT: f32 = 1.3;
const ROW_HEIGHT: f32 = 1.25;
const FRACTION_HEIGHT: f32 = 2.45;
const COLUMN_GAP: f32 = 0.55;
const BRACKET_ROOM: f32 = 0.25;
const BRACKET_HOOK: f32 = 0.3;
const LINE_GAP: f32 = 0.3;
/// How much wider the bold face is.
const BOLD_WIDTH: f32 = 1.15;

/// Where a block and its cells ended up.
pub struct PlacedBlock {
    pub block: Block,
    pub rect: Rect,
    pub cells: Vec<Rect>,
}

pub struct SetFormula {
    pub figure: Figure,
    pub blocks: Vec<PlacedBlock>,
}

struct Setter<'a> {
    measure: &'a dyn TextMeasure,
    size: f32,
}

struct Grid {
    columns: Vec<f32>,
    rows: Vec<f32>,
    names_width: f32,
    size: Vec2,
}

/// The size of type that [`set`] would use.
pub fn fitting_size(measure: &dyn TextMeasure, rect: Rect, lines: &[Vec<Item>]) -> f32 {
    let trial = Setter {
        measure,
        size: MEASURING_SIZE,
    };
    let fitting = MEASURING_SIZE * (rect.size() / trial.whole_size(lines)).min_elem();
    if fitting >= MIN_SIZE {
        (fitting.min(MAX_SIZE) * 2.0).floor() / 2.0
    } else {
        MIN_SIZE
    }
}

/// Sets the lines in the middle of `rect`.
pub fn set(
    measure: &dyn TextMeasure,
    rect: Rect,
    lines: &[Vec<Item>],
    palette: &Palette,
) -> SetFormula {
    let setter = Setter {
        measure,
        size: fitting_size(measure, rect, lines),
    };
    let title_height = TITLE_HEIGHT * setter.size;
    let mut figure = Figure::default();
    let mut blocks = Vec::new();
    let mut top = rect.center().y - setter.whole_size(lines).y / 2.0;
    for line in lines {
        let line_size = setter.line_size(line);
        let mut left = rect.center().x - line_size.x / 2.0;
        // Signs and short blocks line up with the middle of the brackets, not of the titles.
        let middle = top + (line_size.y + title_height) / 2.0;
        for item in line {
            let size = setter.item_size(item);
            match item {
                Item::Block(block) => {
                    let rect = Rect::from_min_size(
                        pos2(left, middle - (size.y + title_height) / 2.0),
                        size,
                    );
                    blocks.push(setter.block(&mut figure, block, rect, palette));
                }
                Item::Sign(sign, above) => {
                    let centre = pos2(left + size.x / 2.0, middle);
                    figure.text(
                        centre,
                        Align2::CENTER_CENTER,
                        *sign,
                        Font::bold(setter.size),
                        palette.text,
                    );
                    let over = centre - vec2(0.0, 0.4 * setter.size);
                    figure.text(
                        over,
                        Align2::CENTER_BOTTOM,
                        above,
                        Font::regular(setter.size),
                        palette.text,
                    );
                }
            }
            left += size.x;
        }
        top += line_size.y;
    }
    SetFormula { figure, blocks }
}

impl Setter<'_> {
    fn width(&self, text: &str) -> f32 {
        self.measure.size_of(text, Font::regular(MEASURING_SIZE)).x * self.size / MEASURING_SIZE
    }

    fn cell_width(&self, fraction: &Fraction) -> f32 {
        let sign = if fraction.negative { self.size } else { 0.0 };
        let below = if fraction.below.is_empty() {
            0.0
        } else {
            self.width(&fraction.below)
        };
        self.width(&fraction.above).max(below) + sign
    }

    fn grid(&self, block: &Block) -> Grid {
        let plain = self.width("−1");
        let widest = self.width(block.widest);
        let cell_width = |cell: &Cell| {
            if cell.is_plain() {
                plain
            } else {
                self.cell_width(&cell.text).max(widest)
            }
        };
        let column_width = |column: usize| {
            let cells = block.cells.iter().skip(column).step_by(block.columns);
            cells.map(cell_width).fold(0.0, f32::max) + COLUMN_GAP * self.size
        };
        let row_height = |row: &[Cell]| {
            let has_fraction = row.iter().any(|cell| !cell.text.below.is_empty());
            self.size
                * if has_fraction {
                    FRACTION_HEIGHT
                } else {
                    ROW_HEIGHT
                }
        };
        let columns: Vec<f32> = (0..block.columns).map(column_width).collect();
        let rows: Vec<f32> = block.cells.chunks(block.columns).map(row_height).collect();
        let names_width = block
            .row_names
            .iter()
            .map(|name| self.width(name))
            .fold(0.0, f32::max);
        let width = columns.iter().sum::<f32>() + names_width + 2.0 * BRACKET_ROOM * self.size;
        let height = rows.iter().sum::<f32>() + TITLE_HEIGHT * self.size;
        Grid {
            columns,
            rows,
            names_width,
            size: vec2(width, height),
        }
    }

    fn item_size(&self, item: &Item) -> Vec2 {
        match item {
            Item::Block(block) => self
                .grid(block)
                .size
                .max(vec2(BOLD_WIDTH * self.width(&block.title), 0.0)),
            Item::Sign(sign, above) => vec2(
                self.width(sign).max(self.width(above)) + 0.6 * self.size,
                2.0 * self.size,
            ),
        }
    }

    fn line_size(&self, line: &[Item]) -> Vec2 {
        let beside =
            |sum: Vec2, one: Vec2| vec2(sum.x + one.x, sum.y.max(one.y + LINE_GAP * self.size));
        line.iter()
            .map(|item| self.item_size(item))
            .fold(Vec2::ZERO, beside)
    }

    fn whole_size(&self, lines: &[Vec<Item>]) -> Vec2 {
        let below = |sum: Vec2, one: Vec2| vec2(sum.x.max(one.x), sum.y + one.y);
        lines
            .iter()
            .map(|line| self.line_size(line))
            .fold(Vec2::ZERO, below)
    }

    fn block(
        &self,
        figure: &mut Figure,
        block: &Block,
        rect: Rect,
        palette: &Palette,
    ) -> PlacedBlock {
        let grid = self.grid(block);
        let body = Rect::from_center_size(rect.center(), grid.size)
            .with_min_y(rect.top() + TITLE_HEIGHT * self.size);
        let title_colour = block.title_colour.unwrap_or(palette.text);
        figure.text(
            rect.center_top(),
            Align2::CENTER_TOP,
            &block.title,
            Font::bold(self.size),
            title_colour,
        );
        if block.row_names.is_empty() {
            for (x, inwards) in [(body.left() + 1.0, 1.0), (body.right() - 1.0, -1.0)] {
                let tip = x + inwards * BRACKET_HOOK * self.size;
                let points = [
                    pos2(tip, body.top()),
                    pos2(x, body.top()),
                    pos2(x, body.bottom()),
                    pos2(tip, body.bottom()),
                ];
                figure.line(points, Pen::new(1.4, palette.weak));
            }
        }
        let mut cells = Vec::new();
        let mut top = body.top();
        for (row, &height) in grid.rows.iter().enumerate() {
            if let Some(name) = block.row_names.get(row) {
                let at = pos2(body.left(), top + height / 2.0);
                figure.text(
                    at,
                    Align2::LEFT_CENTER,
                    name,
                    Font::regular(self.size),
                    palette.weak,
                );
            }
            let mut left = body.left() + grid.names_width + BRACKET_ROOM * self.size;
            for &width in &grid.columns {
                cells.push(Rect::from_min_size(pos2(left, top), vec2(width, height)));
                left += width;
            }
            top += height;
        }
        for (cell, &rect) in block.cells.iter().zip(&cells) {
            self.cell(figure, cell, rect, block.centred, palette);
        }
        PlacedBlock {
            block: block.clone(),
            rect,
            cells,
        }
    }

    fn cell(
        &self,
        figure: &mut Figure,
        cell: &Cell,
        rect: Rect,
        is_centred: bool,
        palette: &Palette,
    ) {
        let Fraction {
            negative,
            above,
            below,
        } = &cell.text;
        if let Some(colour) = cell.lit {
            figure.frame_inside(rect, 3.0, Pen::new(1.6, colour));
        }
        let colour = if cell.value.is_nan() {
            palette.error
        } else if above == "0" {
            palette.weak.mix(palette.panel, 0.35)
        } else {
            cell.colour.unwrap_or(palette.text)
        };
        let mut write = |at, anchor, text: &str| {
            figure.text(at, anchor, text, Font::regular(self.size), colour)
        };
        let middle = rect.center().y;
        if below.is_empty() && is_centred {
            return write(rect.center(), Align2::CENTER_CENTER, &cell.text.to_string());
        }
        if below.is_empty() {
            return write(
                pos2(rect.right() - 0.3 * self.size, middle),
                Align2::RIGHT_CENTER,
                &cell.text.to_string(),
            );
        }
        let right = rect.center().x + self.cell_width(&cell.text) / 2.0;
        let left = right - self.width(above).max(self.width(below));
        if *negative {
            write(
                pos2(left - 0.2 * self.size, middle),
                Align2::RIGHT_CENTER,
                "−",
            );
        }
        write(
            pos2(left.midpoint(right), middle),
            Align2::CENTER_BOTTOM,
            above,
        );
        write(
            pos2(left.midpoint(right), middle + 1.0),
            Align2::CENTER_TOP,
            below,
        );
        figure.line(
            [pos2(left, middle + 0.5), pos2(right, middle + 0.5)],
            Pen::new(1.2, colour),
        );
    }
}

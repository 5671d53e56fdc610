//! Measures and paints a formula.

use super::{Block, Cell, Item, Placed};
use crate::app::style::{ToColor, bold, font};
use crate::theory::symbols::Fraction;
use crate::views::Palette;
use egui::{Align2, Id, Rect, Sense, Shape, Stroke, Ui, Vec2, WidgetInfo, accesskit::Role, pos2, vec2};

const GLOW_SECONDS: f64 = 0.8;
const MEASURING_SIZE: f32 = 16.0;

struct Setter<'a> {
    ui: &'a Ui,
    size: f32,
    palette: &'a Palette,
}

struct Measures {
    columns: Vec<f32>,
    rows: Vec<f32>,
    names: f32,
    size: Vec2,
}

impl Setter<'_> {
    fn width(&self, text: &str) -> f32 {
        self.ui
            .fonts_mut(|fonts| fonts.layout_no_wrap(text.to_owned(), font(MEASURING_SIZE), egui::Color32::WHITE))
            .size()
            .x
            * self.size
            / MEASURING_SIZE
    }

    fn title_height(&self) -> f32 {
        1.3 * self.size
    }

    fn cell_width(&self, Fraction { negative, above, below }: &Fraction) -> f32 {
        self.width(above).max(if below.is_empty() { 0.0 } else { self.width(below) })
            + if *negative { self.size } else { 0.0 }
    }

    fn measure(&self, block: &Block) -> Measures {
        let (plain, widest) = (self.width("−1"), self.width(block.widest));
        let column = |column: usize| {
            let cells = block.cells.iter().skip(column).step_by(block.columns);
            cells
                .map(|cell| if cell.is_plain() { plain } else { self.cell_width(&cell.text).max(widest) })
                .fold(0.0, f32::max)
                + 0.55 * self.size
        };
        let height =
            |row: &[Cell]| self.size * if row.iter().all(|cell| cell.text.below.is_empty()) { 1.25 } else { 2.45 };
        let (columns, rows): (Vec<_>, Vec<_>) =
            ((0..block.columns).map(column).collect(), block.cells.chunks(block.columns).map(height).collect());
        let names = block.row_names.iter().map(|name| self.width(name)).fold(0.0, f32::max);
        let size =
            vec2(columns.iter().sum::<f32>() + names + 0.5 * self.size, rows.iter().sum::<f32>() + self.title_height());
        Measures { columns, rows, names, size }
    }

    fn item_size(&self, item: &Item) -> Vec2 {
        match item {
            // A title in bold is about a seventh wider.
            Item::Block(block) => self.measure(block).size.max(vec2(1.15 * self.width(&block.title), 0.0)),
            Item::Sign(sign, above) => vec2(self.width(sign).max(self.width(above)) + 0.6 * self.size, 2.0 * self.size),
        }
    }

    fn block(&self, block: &Block, rect: Rect, id: Id) -> Placed {
        let (painter, measures) = (self.ui.painter(), self.measure(block));
        let body = Rect::from_center_size(rect.center(), measures.size).with_min_y(rect.top() + self.title_height());
        painter.text(
            rect.center_top(),
            Align2::CENTER_TOP,
            &block.title,
            bold(self.size),
            block.title_colour.unwrap_or(self.palette.text).egui(),
        );
        for (x, hook) in
            [(body.left() + 1.0, 0.3), (body.right() - 1.0, -0.3)].into_iter().filter(|_| block.row_names.is_empty())
        {
            let (tip, top, bottom) = (x + hook * self.size, body.top(), body.bottom());
            painter.add(Shape::line(
                vec![pos2(tip, top), pos2(x, top), pos2(x, bottom), pos2(tip, bottom)],
                Stroke::new(1.4, self.palette.weak.egui()),
            ));
        }
        let (mut cells, mut top) = (Vec::new(), body.top());
        for (row, &height) in measures.rows.iter().enumerate() {
            if let Some(name) = block.row_names.get(row) {
                painter.text(
                    pos2(body.left(), top + height / 2.0),
                    Align2::LEFT_CENTER,
                    name,
                    font(self.size),
                    self.palette.weak.egui(),
                );
            }
            let mut left = body.left() + measures.names + 0.25 * self.size;
            for &width in &measures.columns {
                cells.push(Rect::from_min_size(pos2(left, top), vec2(width, height)));
                left += width;
            }
            top += height;
        }
        for ((cell, &rect), glow) in block.cells.iter().zip(&cells).zip(glows(self.ui, id, &block.cells)) {
            self.cell(cell, rect, glow, block.centred);
        }
        let spoken = || block.cells.iter().map(|cell| cell.text.to_string()).collect::<Vec<_>>().join(" ");
        self.ui
            .interact(rect, id, Sense::hover())
            .widget_info(|| WidgetInfo::labeled(Role::Math, true, format!("{}: {}", block.title, spoken())));
        Placed { title: block.title.clone(), cells }
    }

    fn cell(&self, cell: &Cell, rect: Rect, glow: f32, centred: bool) {
        let (painter, palette, Fraction { negative, above, below }) = (self.ui.painter(), self.palette, &cell.text);
        if glow > 0.0 {
            painter.rect_filled(
                rect.shrink(0.5),
                0.0,
                palette.panel.mix(cell.lit.unwrap_or(palette.frustum), 0.3 * glow).egui(),
            );
        }
        if let Some(colour) = cell.lit {
            painter.rect_stroke(rect, 3.0, Stroke::new(1.6, colour.egui()), egui::StrokeKind::Inside);
        }
        let colour = match cell.colour.unwrap_or(palette.text) {
            _ if cell.value.is_nan() => palette.error,
            _ if above == "0" => palette.weak.mix(palette.panel, 0.35),
            colour => colour,
        };
        let write = |at, align, text: &str| painter.text(at, align, text, font(self.size), colour.egui());
        let middle = rect.center().y;
        if below.is_empty() {
            let (at, align) = if centred {
                (rect.center(), Align2::CENTER_CENTER)
            } else {
                (pos2(rect.right() - 0.3 * self.size, middle), Align2::RIGHT_CENTER)
            };
            write(at, align, &cell.text.to_string());
            return;
        }
        let right = rect.center().x + self.cell_width(&cell.text) / 2.0;
        let left = right - self.width(above).max(self.width(below));
        write(pos2(left - 0.2 * self.size, middle), Align2::RIGHT_CENTER, if *negative { "−" } else { "" });
        write(pos2((left + right) / 2.0, middle), Align2::CENTER_BOTTOM, above);
        write(pos2((left + right) / 2.0, middle + 1.0), Align2::CENTER_TOP, below);
        painter.hline(left..=right, middle + 0.5, Stroke::new(1.2, colour.egui()));
    }
}

/// For each cell, 1 if it has just changed, fading to 0.
fn glows(ui: &Ui, id: Id, cells: &[Cell]) -> Vec<f32> {
    #[derive(Clone, Default)]
    struct History {
        pass: u64,
        /// Each cell's value, and when it last changed.
        cells: Vec<(f64, f64)>,
    }
    let (now, pass) = (ui.input(|input| input.time), ui.cumulative_pass_nr());
    let glows: Vec<f32> = ui.data_mut(|data| {
        let history = data.get_temp_mut_or_default::<History>(id);
        // What changed while the block was out of sight is no news.
        if std::mem::replace(&mut history.pass, pass) + 1 < pass || history.cells.len() != cells.len() {
            history.cells = cells.iter().map(|cell| (cell.value, f64::NEG_INFINITY)).collect();
        }
        let glow = |((value, changed), cell): (&mut (f64, f64), &Cell)| {
            if (std::mem::replace(value, cell.value) - cell.value).abs() > 1e-11 * (1.0 + cell.value.abs()) {
                *changed = now;
            }
            (1.0 - (now - *changed) / GLOW_SECONDS).max(0.0) as f32
        };
        history.cells.iter_mut().zip(cells).map(glow).collect()
    });
    if glows.iter().any(|&glow| glow > 0.0) {
        ui.request_repaint();
    }
    glows
}

fn line_size(items: &[Vec2]) -> Vec2 {
    items.iter().fold(Vec2::ZERO, |sum, one| vec2(sum.x + one.x, sum.y.max(one.y + 0.3 * MEASURING_SIZE)))
}

/// The size of each item and of the whole, in type of the measuring size.
fn measure(ui: &Ui, lines: &[Vec<Item>], palette: &Palette) -> (Vec<Vec<Vec2>>, Vec2) {
    let measurer = Setter { ui, size: MEASURING_SIZE, palette };
    let sizes: Vec<Vec<Vec2>> =
        lines.iter().map(|line| line.iter().map(|item| measurer.item_size(item)).collect()).collect();
    let needed =
        sizes.iter().map(|items| line_size(items)).fold(Vec2::ZERO, |sum, one| vec2(sum.x.max(one.x), sum.y + one.y));
    (sizes, needed)
}

fn type_size(rect: Rect, needed: Vec2) -> f32 {
    let fitting = MEASURING_SIZE * (rect.size() / needed).min_elem();
    if fitting >= 7.0 { (fitting.min(24.0) * 2.0).floor() / 2.0 } else { 7.0 }
}

/// The size of type that [`show`] would use.
pub fn fitting_size(ui: &Ui, rect: Rect, lines: &[Vec<Item>], palette: &Palette) -> f32 {
    type_size(rect, measure(ui, lines, palette).1)
}

/// Sets the lines in the middle of `rect`, and says where each block went.
pub fn show(ui: &Ui, rect: Rect, lines: &[Vec<Item>], palette: &Palette) -> Vec<Placed> {
    let (sizes, needed) = measure(ui, lines, palette);
    let setter = Setter { ui, size: type_size(rect, needed), palette };
    let scale = setter.size / MEASURING_SIZE;

    let (mut placed, mut top) = (Vec::new(), rect.center().y - needed.y * scale / 2.0);
    for (line, sizes) in lines.iter().zip(&sizes) {
        let line_size = line_size(sizes) * scale;
        // Signs and short blocks line up with the middle of the brackets, not of the titles.
        let (mut left, middle) =
            (rect.center().x - line_size.x / 2.0, top + (line_size.y + setter.title_height()) / 2.0);
        for (item, size) in line.iter().zip(sizes.iter().map(|size| *size * scale)) {
            match item {
                Item::Block(block) => {
                    let corner = pos2(left, middle - (size.y + setter.title_height()) / 2.0);
                    placed.push(setter.block(
                        block,
                        Rect::from_min_size(corner, size),
                        ui.scope_id().with((&block.title, placed.len())),
                    ));
                }
                Item::Sign(sign, above) => {
                    let centre = pos2(left + size.x / 2.0, middle);
                    ui.painter().text(centre, Align2::CENTER_CENTER, sign, bold(setter.size), palette.text.egui());
                    ui.painter().text(
                        centre - vec2(0.0, 0.4 * setter.size),
                        Align2::CENTER_BOTTOM,
                        above,
                        font(setter.size),
                        palette.text.egui(),
                    );
                }
            }
            left += size.x;
        }
        top += line_size.y;
    }
    placed
}

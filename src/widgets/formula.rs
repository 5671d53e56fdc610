//! A formula on the screen, whose cells glow when they change.

use crate::figure::formula::{self, Cell, Item, PlacedBlock};
use crate::figure::{Figure, Palette, screen::paint};
use egui::{Id, Rect, Sense, Ui, WidgetInfo, accesskit::Role};

const GLOW_SECONDS: f64 = 0.8;

#[derive(Clone, Copy)]
struct CellHistory {
    value: f64,
    changed_at: f64,
}

#[derive(Clone, Default)]
struct BlockHistory {
    /// egui's count of the last pass in which the block was shown.
    pass: u64,
    cells: Vec<CellHistory>,
}

/// Returns where each block went.
pub fn show(ui: &Ui, rect: Rect, lines: &[Vec<Item>], palette: &Palette) -> Vec<PlacedBlock> {
    let set = formula::set(ui.painter(), rect, lines, palette);
    let mut glow = Figure::default();
    for (index, PlacedBlock { block, rect, cells }) in set.blocks.iter().enumerate() {
        let id = ui.scope_id().with((&block.title, index));
        for ((cell, rect), strength) in
            block
                .cells
                .iter()
                .zip(cells)
                .zip(glows(ui, id, &block.cells))
        {
            if strength > 0.0 {
                glow.rect(
                    rect.shrink(0.5),
                    0.0,
                    palette
                        .panel
                        .mix(cell.lit.unwrap_or(palette.frustum), 0.3 * strength),
                );
            }
        }
        let spoken = || {
            block
                .cells
                .iter()
                .map(|cell| cell.text.to_string())
                .collect::<Vec<_>>()
                .join(" ")
        };
        let info =
            || WidgetInfo::labeled(Role::Math, true, format!("{}: {}", block.title, spoken()));
        ui.interact(*rect, id, Sense::hover()).widget_info(info);
    }
    if !glow.marks.is_empty() {
        ui.request_repaint();
    }
    paint(ui.painter(), glow);
    paint(ui.painter(), set.figure);
    set.blocks
}

/// For each cell, 1 if it has just changed, fading to 0.
fn glows(ui: &Ui, id: Id, cells: &[Cell]) -> Vec<f32> {
    let now = ui.input(|input| input.time);
    let pass = ui.cumulative_pass_nr();
    ui.data_mut(|data| {
        let history = data.get_temp_mut_or_default::<BlockHistory>(id);
        // What changed while the block was out of sight is no news.
        if history.pass + 1 < pass || history.cells.len() != cells.len() {
            let unchanged = |cell: &Cell| CellHistory {
                value: cell.value,
                changed_at: f64::NEG_INFINITY,
            };
            history.cells = cells.iter().map(unchanged).collect();
        }
        history.pass = pass;
        for (past, cell) in history.cells.iter_mut().zip(cells) {
            if (past.value - cell.value).abs() > 1e-11 * (1.0 + cell.value.abs()) {
                past.changed_at = now;
            }
            past.value = cell.value;
        }
        history
            .cells
            .iter()
            .map(|past| (1.0 - (now - past.changed_at) / GLOW_SECONDS).max(0.0) as f32)
            .collect()
    })
}

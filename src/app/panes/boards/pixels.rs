//! The midpoint line and the top-left rule, on one large pixel grid.

use super::{Board, Labels};
use crate::app::desk::Desk;
use crate::app::style::ToColor;
use crate::mesh::Rgb;
use crate::scene::Labs;
use crate::theory::textbook::{Coverage, coverage, midpoint_line, owned_edges};
use crate::views::Palette;
use egui::{Align2, StrokeKind, Ui};
use glam::{DVec2, IVec2, dvec2, ivec2};

/// Pixel (x, y) covers the square from (x, y) to (x + 1, y + 1).
fn grid<'a>(ui: &'a Ui, palette: &'a Palette) -> Board<'a> {
    let size = Labs::GRID.as_dvec2();
    let board = Board::new(ui, palette, DVec2::splat(-0.7), size);
    for axis in 0..2 {
        for index in 0..=Labs::GRID[axis] {
            let (start, across) = (DVec2::AXES[axis] * f64::from(index), DVec2::AXES[1 - axis]);
            board.line([start, start + across * size], 1.0, palette.border);
            if index < Labs::GRID[axis] {
                board.text(
                    start + DVec2::AXES[axis] * 0.5 - across * 0.4,
                    Align2::CENTER_CENTER,
                    &index.to_string(),
                    0.36 * board.scale + 2.0,
                    palette.weak,
                );
            }
        }
    }
    board
}

fn cell(board: &Board, pixel: IVec2) -> egui::Rect {
    board.rect(pixel.as_dvec2(), (pixel + 1).as_dvec2()).shrink(1.0)
}

fn set_pixel(board: &Board, pixel: IVec2, colour: Rgb, strength: f32) {
    board.ui.painter().rect_filled(cell(board, pixel), 0.0, board.palette.view.mix(colour, strength).egui());
}

pub fn line(desk: &mut Desk, ui: &Ui, labels: &mut Labels) {
    let (board, palette, labs) = (grid(ui, desk.palette), desk.palette, desk.scene.labs.on_board());
    let steps = midpoint_line(labs.ends);
    let index = labs.step.min(steps.len() - 1);
    steps[..=index].iter().for_each(|step| {
        set_pixel(&board, step.pixel, palette.axes[2], if step.pixel == steps[index].pixel { 0.75 } else { 0.45 })
    });
    let true_line = labs.ends.map(|end| end.as_dvec2() + 0.5);
    board.line(true_line, 2.5, palette.text);
    labels.avoid(true_line.map(|end| board.at(end)));
    if let Some(step) = steps.get(index).filter(|_| index + 1 < steps.len()) {
        for (choice, pixel) in step.candidates.into_iter().enumerate() {
            let (width, colour) = if choice == step.choice() { (3.5, palette.good) } else { (1.5, palette.weak) };
            ui.painter().rect_stroke(cell(&board, pixel), 0.0, (width, colour.egui()), StrokeKind::Inside);
            labels.keep_clear(cell(&board, pixel).shrink(0.3 * board.scale));
        }
        labels.keep_clear(board.dot(step.midpoint + 0.5, 5.5, palette.near));
        labels.add(
            board.at(step.midpoint + 0.5),
            format!("midpoint: d = {}", crate::theory::number::short(step.d, 4)),
            palette.near,
        );
    }
    for (end, name) in ["Start", "End"].into_iter().enumerate() {
        let mut centre = labs.ends[end].as_dvec2() + 0.5;
        if board.handle(name, &mut centre, 0.01, palette.text, labels).dragged() {
            desk.scene.labs.ends[end] = centre.floor().as_ivec2().clamp(IVec2::ZERO, Labs::GRID - 1);
        }
    }
}

pub fn triangles(desk: &mut Desk, ui: &Ui, labels: &mut Labels) {
    let (board, palette, mut labs) = (grid(ui, desk.palette), desk.palette, desk.scene.labs.on_board());
    let (triangles, colours) = (labs.triangles(), [palette.axes[2], palette.near]);
    // Rows are scanned from the top.
    let first_scanned = Labs::GRID.y - labs.step.min(Labs::GRID.y as usize) as i32;
    let pixels = || (0..Labs::GRID.y).flat_map(|y| (0..Labs::GRID.x).map(move |x| ivec2(x, y)));
    let verdicts = |pixel: IVec2| triangles.map(|triangle| coverage(triangle, pixel.as_dvec2() + 0.5));
    for pixel in pixels().filter(|pixel| pixel.y >= first_scanned) {
        match verdicts(pixel).map(Coverage::is_covered) {
            [false, false] => {}
            [true, true] => set_pixel(&board, pixel, palette.error, 0.5),
            [first, _] => set_pixel(&board, pixel, colours[usize::from(!first)], 0.4),
        }
    }
    if (1..Labs::GRID.y).contains(&first_scanned) {
        let row =
            board.rect(dvec2(0.0, first_scanned.into()), dvec2(Labs::GRID.x.into(), f64::from(first_scanned + 1)));
        ui.painter().rect_stroke(row, 0.0, (1.5, palette.text.egui()), StrokeKind::Middle);
    }
    for owned_pass in [false, true] {
        for (triangle, colour) in triangles.into_iter().zip(colours) {
            for (edge, _) in owned_edges(triangle).into_iter().filter(|&(_, owned)| owned == owned_pass) {
                if owned_pass { board.line(edge, 4.0, colour) } else { board.dashed(edge, 1.8, colour) }
            }
        }
    }
    for pixel in pixels() {
        let (at, verdicts) = (board.at(pixel.as_dvec2() + 0.5), verdicts(pixel));
        match () {
            () if verdicts.contains(&Coverage::OnOwnEdge) => _ = board.dot(pixel.as_dvec2() + 0.5, 4.5, palette.text),
            () if verdicts.contains(&Coverage::OnOtherEdge) => {
                _ = ui.painter().circle(at, 4.0, palette.view.egui(), (1.5, palette.text.egui()))
            }
            () => {
                _ = ui.painter().rect_filled(
                    egui::Rect::from_center_size(at, egui::Vec2::splat(3.0)),
                    0.0,
                    palette.weak.egui(),
                )
            }
        }
    }
    for (index, corner) in labs.corners.iter_mut().enumerate() {
        board.handle(&format!("Corner {}", index + 1), corner, 0.25, palette.probe, labels);
    }
    desk.scene.labs = labs.on_board();
}

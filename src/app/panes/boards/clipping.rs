//! Cohen–Sutherland and Sutherland–Hodgman on a board.

use super::{Board, Labels};
use crate::app::desk::Desk;
use crate::app::panes::labels::crosses;
use crate::app::style::ToColor;
use crate::scene::Labs;
use crate::theory::Window;
use crate::theory::textbook::{Boundary, LineAction, Outcode, clip_to_window, cohen_sutherland};
use egui::{Align2, Id, Sense, Ui, vec2};
use glam::{DVec2, dvec2};

const SNAP: f64 = 0.25;

fn boundary_ends(boundary: Boundary, window: Window) -> [DVec2; 2] {
    let mut ends = [DVec2::ZERO, Labs::BOARD];
    ends.iter_mut().for_each(|end| end[boundary.axis()] = boundary.limit(window));
    ends
}

fn draw_window(board: &Board, window: Window, active: Option<Boundary>) {
    let palette = board.palette;
    let rect = board.rect(dvec2(window.left, window.bottom), dvec2(window.right, window.top));
    board.ui.painter().rect(
        rect,
        0.0,
        palette.view.mix(palette.selection, 0.3).egui(),
        (2.5, palette.frustum.egui()),
        egui::StrokeKind::Middle,
    );
    Boundary::ALL.into_iter().for_each(|boundary| board.dashed(boundary_ends(boundary, window), 1.2, palette.weak));
    active.into_iter().for_each(|boundary| board.line(boundary_ends(boundary, window), 3.5, palette.near));
}

fn drag_window(board: &Board, window: &mut Window, labels: &mut Labels) {
    let (mut low, mut high) = (dvec2(window.left, window.bottom), dvec2(window.right, window.top));
    let inside = board.ui.interact(board.rect(low, high).shrink(12.0), Id::unique("clip window"), Sense::DRAG);
    if let Some((now, start)) = inside.interact_pointer_pos().zip(board.ui.input(|input| input.pointer.press_origin()))
    {
        // The corner at the start of the drag, so that small moves add up before they snap.
        let first = board.ui.data_mut(|data| {
            if inside.drag_started() {
                data.insert_temp(inside.id, low);
            }
            data.get_temp(inside.id).unwrap_or(low)
        });
        let (size, shift) = (high - low, ((board.under(now) - board.under(start)) / SNAP).round() * SNAP);
        low = (first + shift).min(Labs::BOARD - size).max(DVec2::ZERO);
        high = low + size;
    }
    board.handle("Window's lower left", &mut low, SNAP, board.palette.frustum, labels);
    low = low.min(high - SNAP).max(DVec2::ZERO);
    board.handle("Window's upper right", &mut high, SNAP, board.palette.frustum, labels);
    high = high.max(low + SNAP);
    *window = Window { left: low.x, right: high.x, bottom: low.y, top: high.y };
}

pub fn line(desk: &mut Desk, ui: &Ui, labels: &mut Labels) {
    let (board, palette) = (Board::new(ui, desk.palette, DVec2::ZERO, Labs::BOARD), desk.palette);
    let mut labs = desk.scene.labs.on_board();
    let (window, steps) = (labs.window, cohen_sutherland(labs.line, labs.window));
    let step = steps[labs.step.min(steps.len() - 1)];
    draw_window(&board, window, if let LineAction::Cut { boundary, .. } = step.action { Some(boundary) } else { None });

    let line = labs.line.map(|end| board.at(end));
    let columns = [0.0, window.left, window.right, Labs::BOARD.x];
    let rows = [0.0, window.bottom, window.top, Labs::BOARD.y];
    for (x, y) in columns
        .windows(2)
        .flat_map(|x| rows.windows(2).map(move |y| (x, y)))
        .filter(|(x, y)| x[1] - x[0] > 2.0 && y[1] - y[0] > 0.9)
    {
        let code = Outcode::of(dvec2(x[0].midpoint(x[1]), y[0].midpoint(y[1])), window);
        // In a corner of its region that the line leaves free.
        let corners = [
            (dvec2(x[0] + 0.25, y[1] - 0.15), Align2::LEFT_TOP),
            (dvec2(x[1] - 0.25, y[1] - 0.15), Align2::RIGHT_TOP),
            (dvec2(x[0] + 0.25, y[0] + 0.15), Align2::LEFT_BOTTOM),
            (dvec2(x[1] - 0.25, y[0] + 0.15), Align2::RIGHT_BOTTOM),
        ];
        let plate =
            |(at, anchor): (DVec2, Align2)| anchor.anchor_size(board.at(at), board.scale * vec2(1.7, 0.7)).expand(12.0);
        let (at, anchor) = corners.into_iter().find(|&corner| !crosses(line, plate(corner))).unwrap_or(corners[0]);
        labels.keep_clear(board.text(at, anchor, &code.to_string(), 0.6 * board.scale, palette.weak));
    }

    labels.avoid(line);
    board.line(labs.line, 1.5, palette.weak);
    let colour = match step.action {
        LineAction::Accept => palette.good,
        LineAction::Reject => palette.error,
        LineAction::Cut { .. } => palette.probe,
    };
    board.line(step.line, 4.5, colour);
    drag_window(&board, &mut labs.window, labels);
    for (end, name) in ["A", "B"].into_iter().enumerate() {
        labels.keep_clear(board.dot(step.line[end], 5.5, colour));
        board.handle(&format!("End {name}"), &mut labs.line[end], SNAP, palette.text, labels);
        labels.add(board.at(step.line[end]), format!("{name} {}", step.codes[end]), colour);
    }
    if let LineAction::Cut { at, .. } = step.action {
        labels.keep_clear(board.dot(at, 6.0, palette.near));
        labels.add(board.at(at), "cut", palette.near);
    }
    desk.scene.labs = labs;
}

/// Letters for the polygon's own corners; numbers for crossings, in the order in which they are made.
pub fn corner_name(point: DVec2, stages: &[Vec<DVec2>]) -> String {
    let mut crossings: Vec<DVec2> = Vec::new();
    for &one in stages.iter().flatten().filter(|one| !stages[0].contains(one)) {
        crossings.extend((!crossings.contains(&one)).then_some(one));
    }
    match stages[0].iter().position(|&corner| corner == point) {
        Some(index) => char::from(b'A' + index as u8).to_string(),
        None => (1 + crossings.iter().position(|&one| one == point).unwrap_or(0)).to_string(),
    }
}

pub fn polygon(desk: &mut Desk, ui: &Ui, labels: &mut Labels) {
    let (board, palette) = (Board::new(ui, desk.palette, DVec2::ZERO, Labs::BOARD), desk.palette);
    let mut labs = desk.scene.labs.on_board();
    let clipped = clip_to_window(&labs.polygon, labs.window);
    let step = clipped.steps.get(labs.step).filter(|_| !labs.edges_as_lines);
    draw_window(&board, labs.window, step.map(|step| step.boundary));
    board.outline(&labs.polygon, 1.2, palette.weak);

    let named = match step {
        _ if labs.edges_as_lines => {
            board.fill(clipped.result(), palette.good, 0.16);
            edges_as_lines(&board, &labs, clipped.result());
            Vec::new()
        }
        None => {
            board.fill(clipped.result(), palette.good, 0.35);
            board.outline(clipped.result(), 4.0, palette.good);
            clipped.result().to_vec()
        }
        Some(step) => {
            board.fill(&step.input, palette.text, 0.12);
            board.outline(&step.input, 2.0, palette.text);
            step.output.windows(2).for_each(|pair| board.line([pair[0], pair[1]], 4.0, palette.good));
            let [from, to] = step.edge.map(|end| board.at(end));
            ui.painter().line_segment([from, to], (5.0, palette.probe.egui()));
            let head = (to - from).normalized() * 16.0;
            ui.painter().add(egui::Shape::convex_polygon(
                vec![
                    from.lerp(to, 0.5) + head,
                    from.lerp(to, 0.5) + head.rot90() * 0.6,
                    from.lerp(to, 0.5) - head.rot90() * 0.6,
                ],
                palette.probe.egui(),
                egui::Stroke::NONE,
            ));
            step.output.iter().chain(&step.input).copied().collect()
        }
    };
    let emitted = step.map_or(clipped.result(), |step| &step.output);
    for (index, &corner) in named
        .iter()
        .chain(&labs.polygon)
        .enumerate()
        .filter(|&(index, corner)| !named[..index.min(named.len())].contains(corner))
    {
        let colour = if emitted.contains(&corner) && index < named.len() { palette.good } else { palette.text };
        labels.keep_clear(board.dot(corner, 5.0, colour));
        labels.add(board.at(corner), corner_name(corner, &clipped.stages), colour);
    }
    edit_polygon(&board, &mut labs, labels);
    desk.scene.labs = labs;
}

/// Each edge clipped on its own, and in the error colour the parts of the outline that this loses.
fn edges_as_lines(board: &Board, labs: &Labs, right_result: &[DVec2]) {
    for at in 0..right_result.len() {
        board.dashed([right_result[at], right_result[(at + 1) % right_result.len()]], 4.0, board.palette.error);
    }
    for at in 0..labs.polygon.len() {
        let steps = cohen_sutherland([labs.polygon[at], labs.polygon[(at + 1) % labs.polygon.len()]], labs.window);
        steps
            .last()
            .filter(|last| last.action == LineAction::Accept)
            .into_iter()
            .for_each(|last| board.line(last.line, 5.0, board.palette.good));
    }
}

fn edit_polygon(board: &Board, labs: &mut Labs, labels: &mut Labels) {
    let ui = board.ui;
    let background = ui.interact(ui.clip_rect(), Id::unique("polygon board"), Sense::CLICK);
    drag_window(board, &mut labs.window, labels);
    let mut removed = None;
    for (index, corner) in labs.polygon.iter_mut().enumerate() {
        let response = board.handle(
            &format!("Corner {}", char::from(b'A' + index as u8)),
            corner,
            SNAP,
            board.palette.text,
            labels,
        );
        removed = removed.or((response.secondary_clicked() || response.double_clicked()).then_some(index));
    }
    let double_click = ui.input(|input| {
        input
            .pointer
            .button_double_clicked(egui::PointerButton::Primary)
            .then(|| input.pointer.interact_pos())
            .flatten()
    });
    match (removed, double_click.filter(|_| background.contains_pointer())) {
        (Some(index), _) if labs.polygon.len() > 3 => _ = labs.polygon.remove(index),
        (None, Some(at)) => labs.add_corner((board.under(at) / SNAP).round() * SNAP),
        _ => {}
    }
}

//! The nine regions with their outcodes, and the line as far as it has been cut.

use crate::figure::crosses;
use crate::figure::{Canvas, Diagram};
use crate::scene::Labs;
use crate::theory::Window;
use crate::theory::textbook::{LineAction, Outcode, cohen_sutherland};
use crate::topics::common::clip_window;
use crate::views::{Stage, Views};
use emath::Align2;
use emath::vec2;
use glam::{DVec2, dvec2};

pub fn draw(stage: &Stage, _: &Views, canvas: &mut Canvas) {
    let palette = stage.palette;
    let labs = stage.scene.labs.on_diagram();
    let steps = cohen_sutherland(labs.line, labs.window);
    let step = steps[labs.step.min(steps.len() - 1)];
    let (colour, boundary) = match step.action {
        LineAction::Accept => (palette.good, None),
        LineAction::Reject => (palette.error, None),
        LineAction::Cut { boundary, .. } => (palette.probe, Some(boundary)),
    };
    let mut diagram = Diagram::new(clip_window::frame(canvas.rect), canvas);
    clip_window::draw(&mut diagram, labs.window, boundary);
    outcodes(&mut diagram, labs.window, labs.line);
    diagram.avoid(labs.line);
    diagram.line(labs.line, 1.5, palette.weak);
    diagram.line(step.line, 4.5, colour);
    clip_window::draw_rings(&mut diagram, labs.window);
    for (end, name) in ["A", "B"].into_iter().enumerate() {
        diagram.dot(step.line[end], 5.5, colour);
        diagram.ring(labs.line[end], palette.text);
        diagram.label(
            step.line[end],
            format!("{name} {}", step.codes[end]),
            colour,
        );
    }
    if let LineAction::Cut { at, .. } = step.action {
        diagram.dot(at, 6.0, palette.near);
        diagram.label(at, "cut", palette.near);
    }
}

/// Each region that is large enough gets its code, in a corner that the line leaves free.
fn outcodes(diagram: &mut Diagram, window: Window, line: [DVec2; 2]) {
    let frame = diagram.frame;
    let columns = [0.0, window.left, window.right, Labs::DIAGRAM.x];
    let rows = [0.0, window.bottom, window.top, Labs::DIAGRAM.y];
    for &[left, right] in columns.array_windows() {
        for &[bottom, top] in rows.array_windows() {
            if right - left <= 2.0 || top - bottom <= 0.9 {
                continue;
            }
            let corners = [
                (dvec2(left + 0.25, top - 0.15), Align2::LEFT_TOP),
                (dvec2(right - 0.25, top - 0.15), Align2::RIGHT_TOP),
                (dvec2(left + 0.25, bottom + 0.15), Align2::LEFT_BOTTOM),
                (dvec2(right - 0.25, bottom + 0.15), Align2::RIGHT_BOTTOM),
            ];
            let is_free = |&(at, anchor): &(DVec2, Align2)| {
                let plate = anchor.anchor_size(frame.at(at), frame.scale * vec2(1.7, 0.7));
                !crosses(line.map(|end| frame.at(end)), plate.expand(12.0))
            };
            let (at, anchor) = corners.into_iter().find(is_free).unwrap_or(corners[0]);
            let code = Outcode::of(dvec2(left.midpoint(right), bottom.midpoint(top)), window);
            let taken = diagram.text(
                at,
                anchor,
                &code.to_string(),
                0.6 * frame.scale,
                diagram.canvas.palette.weak,
            );
            diagram.canvas.keep_clear(taken);
        }
    }
}

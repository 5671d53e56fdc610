//! The polygon at the current edge of the current boundary, or the result.

use crate::figure::{Canvas, Diagram};
use crate::mesh::Rgb;
use crate::scene::Labs;
use crate::theory::textbook::{LineAction, clip_to_window, cohen_sutherland};
use crate::topics::common::clip_window;
use crate::views::{Stage, Views};
use glam::DVec2;

pub fn letter(index: usize) -> char {
    char::from(b'A' + index as u8)
}

/// Letters for the polygon's own corners; numbers for crossings, in the order in which they are made.
pub fn corner_name(point: DVec2, stages: &[Vec<DVec2>]) -> String {
    if let Some(index) = stages[0].iter().position(|&corner| corner == point) {
        return letter(index).to_string();
    }
    let mut crossings: Vec<DVec2> = Vec::new();
    for one in stages.iter().flatten() {
        if !stages[0].contains(one) && !crossings.contains(one) {
            crossings.push(*one);
        }
    }
    (1 + crossings.iter().position(|&one| one == point).unwrap_or(0)).to_string()
}

pub fn draw(stage: &Stage, _: &Views, canvas: &mut Canvas) {
    let palette = stage.palette;
    let labs = stage.scene.labs.on_diagram();
    let clipped = clip_to_window(&labs.polygon, labs.window);
    let step = clipped
        .steps
        .get(labs.step)
        .filter(|_| !labs.edges_as_lines);
    let mut diagram = Diagram::new(clip_window::frame(canvas.rect), canvas);
    clip_window::draw(&mut diagram, labs.window, step.map(|step| step.boundary));
    diagram.outline(&labs.polygon, 1.2, palette.weak);

    let mut emitted: &[DVec2] = &[];
    let mut input: &[DVec2] = &[];
    if labs.edges_as_lines {
        diagram.fill(clipped.result(), palette.good, 0.16);
        edges_as_lines(&mut diagram, &labs, clipped.result());
    } else if let Some(step) = step {
        emitted = &step.output;
        input = &step.input;
        diagram.fill(input, palette.text, 0.12);
        diagram.outline(input, 2.0, palette.text);
        for &edge in emitted.array_windows() {
            diagram.line(edge, 4.0, palette.good);
        }
        directed_edge(&mut diagram, step.edge, palette.probe);
    } else {
        emitted = clipped.result();
        diagram.fill(emitted, palette.good, 0.35);
        diagram.outline(emitted, 4.0, palette.good);
    }

    let mut named = Vec::new();
    for &corner in emitted.iter().chain(input).chain(&labs.polygon) {
        if !named.contains(&corner) {
            named.push(corner);
            let colour = if emitted.contains(&corner) {
                palette.good
            } else {
                palette.text
            };
            diagram.dot(corner, 5.0, colour);
            diagram.label(corner, corner_name(corner, &clipped.stages), colour);
        }
    }
    clip_window::draw_rings(&mut diagram, labs.window);
    for &corner in &labs.polygon {
        diagram.ring(corner, palette.text);
    }
}

/// With an arrowhead in its middle.
fn directed_edge(diagram: &mut Diagram, edge: [DVec2; 2], colour: Rgb) {
    diagram.line(edge, 5.0, colour);
    let [from, to] = edge.map(|end| diagram.frame.at(end));
    let middle = from.lerp(to, 0.5);
    let head = (to - from).normalized() * 16.0;
    diagram.canvas.figure.polygon(
        [
            middle + head,
            middle + head.rot90() * 0.6,
            middle - head.rot90() * 0.6,
        ],
        colour,
    );
}

/// Each edge clipped on its own, and in the error colour the parts of the outline that this loses.
fn edges_as_lines(diagram: &mut Diagram, labs: &Labs, right_result: &[DVec2]) {
    let palette = diagram.canvas.palette;
    let edge = |corners: &[DVec2], at: usize| [corners[at], corners[(at + 1) % corners.len()]];
    for at in 0..right_result.len() {
        diagram.dashed(edge(right_result, at), 4.0, palette.error);
    }
    for at in 0..labs.polygon.len() {
        let steps = cohen_sutherland(edge(&labs.polygon, at), labs.window);
        if let Some(last) = steps
            .last()
            .filter(|last| last.action == LineAction::Accept)
        {
            diagram.line(last.line, 5.0, palette.good);
        }
    }
}

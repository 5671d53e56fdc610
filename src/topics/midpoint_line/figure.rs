//! The pixels so far, the two candidates for the next, and the midpoint between them.

use super::algorithm::midpoint_line;
use crate::figure::{Canvas, Font, Pen};
use crate::scene::{Aid, Labs};
use crate::theory::number::short;
use crate::topics::common::pixel_grid;
use crate::views::{Stage, Views};
use glam::{DVec2, IVec2, ivec2};

const CLOSE_UP: IVec2 = ivec2(7, 4);

fn compass(step: IVec2) -> String {
    let north_south = ["S", "", "N"][(step.y.signum() + 1) as usize];
    let east_west = ["W", "", "E"][(step.x.signum() + 1) as usize];
    format!("{north_south}{east_west}")
}

pub fn draw(stage: &Stage, _: &Views, canvas: &mut Canvas) {
    let palette = stage.palette;
    let labs = stage.scene.labs.on_diagram();
    let steps = midpoint_line(labs.ends);
    let index = labs.step.min(steps.len() - 1);
    let step = steps[index];
    let is_close_up = stage.is_on_slide && stage.scene.show.aids.contains(&Aid::CloseUp);
    let size = if is_close_up { CLOSE_UP } else { Labs::GRID };
    // It moves only now and then, so that the steps are seen to move.
    let first = ((step.pixel - ivec2(1, 0)) / ivec2(3, 2) * ivec2(3, 2))
        .clamp(IVec2::ZERO, Labs::GRID - size);
    let is_shown = |pixel: IVec2| pixel.cmpge(first).all() && pixel.cmplt(first + size).all();
    let mut diagram = pixel_grid::draw_part(canvas, first, first + size);
    for earlier in steps[..index]
        .iter()
        .filter(|earlier| is_shown(earlier.pixel))
    {
        pixel_grid::set_pixel(&mut diagram, earlier.pixel, palette.axes[2], 0.45);
    }
    pixel_grid::set_pixel(&mut diagram, step.pixel, palette.axes[2], 0.75);
    let true_line = labs.ends.map(|end| end.as_dvec2() + 0.5);
    let [from, to] = true_line;
    let within_columns =
        |end: DVec2| match end.x.clamp(f64::from(first.x), f64::from(first.x + size.x)) {
            x if x == end.x => end,
            x => from.lerp(to, (x - from.x) / (to.x - from.x)),
        };
    diagram.line(true_line.map(within_columns), 2.5, palette.text);
    diagram.avoid(true_line);

    if index + 1 < steps.len() {
        for (choice, pixel) in step.candidates.into_iter().enumerate() {
            let cell = pixel_grid::cell(diagram.frame, pixel);
            let pen = if choice == step.choice() {
                Pen::new(3.5, palette.good)
            } else {
                Pen::new(1.5, palette.weak)
            };
            diagram.canvas.figure.frame_inside(cell, 0.0, pen);
            if is_close_up {
                let font = Font::bold(15.0);
                diagram.canvas.figure.text(
                    cell.right_top() + emath::vec2(-5.0, 4.0),
                    emath::Align2::RIGHT_TOP,
                    compass(pixel - step.pixel),
                    font,
                    palette.text,
                );
            }
            diagram
                .canvas
                .keep_clear(cell.shrink(0.3 * diagram.frame.scale));
        }
        diagram.dot(step.midpoint + 0.5, 5.5, palette.near);
        diagram.label(
            step.midpoint + 0.5,
            format!("midpoint: d = {}", short(step.d, 4)),
            palette.near,
        );
    }
    for end in true_line.into_iter().filter(|end| is_shown(end.as_ivec2())) {
        diagram.ring(end, palette.text);
    }
}

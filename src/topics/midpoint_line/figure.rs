//! The pixels so far, the two candidates for the next, and the midpoint between them.

use super::algorithm::midpoint_line;
use crate::figure::{Canvas, Pen};
use crate::theory::number::short;
use crate::topics::common::pixel_grid;
use crate::views::{Stage, Views};

pub fn draw(stage: &Stage, _: &Views, canvas: &mut Canvas) {
    let palette = stage.palette;
    let labs = stage.scene.labs.on_diagram();
    let steps = midpoint_line(labs.ends);
    let index = labs.step.min(steps.len() - 1);
    let step = steps[index];
    let mut diagram = pixel_grid::draw(canvas);
    for earlier in &steps[..index] {
        pixel_grid::set_pixel(&mut diagram, earlier.pixel, palette.axes[2], 0.45);
    }
    pixel_grid::set_pixel(&mut diagram, step.pixel, palette.axes[2], 0.75);
    let true_line = labs.ends.map(|end| end.as_dvec2() + 0.5);
    diagram.line(true_line, 2.5, palette.text);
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
    for end in true_line {
        diagram.ring(end, palette.text);
    }
}

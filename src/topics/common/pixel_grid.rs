//! A grid of large pixels. Pixel (x, y) covers the square from (x, y) to (x + 1, y + 1).

use crate::figure::{Canvas, Diagram, DiagramFrame};
use crate::mesh::Rgb;
use crate::scene::Labs;
use emath::{Align2, Rect};
use glam::{DVec2, IVec2};

/// With room for the numbers at the left and below.
pub fn frame(view: Rect) -> DiagramFrame {
    DiagramFrame::new(view, DVec2::splat(-0.7), Labs::GRID.as_dvec2())
}

pub fn draw<'c, 'a>(canvas: &'c mut Canvas<'a>) -> Diagram<'c, 'a> {
    let palette = canvas.palette;
    let mut diagram = Diagram::new(frame(canvas.rect), canvas);
    let type_size = 0.36 * diagram.frame.scale + 2.0;
    for axis in 0..2 {
        let along = DVec2::AXES[axis];
        let across = DVec2::AXES[1 - axis];
        for index in 0..=Labs::GRID[axis] {
            let start = along * f64::from(index);
            diagram.line(
                [start, start + across * Labs::GRID.as_dvec2()],
                1.0,
                palette.border,
            );
            if index < Labs::GRID[axis] {
                let at = start + along * 0.5 - across * 0.4;
                diagram.text(
                    at,
                    Align2::CENTER_CENTER,
                    &index.to_string(),
                    type_size,
                    palette.weak,
                );
            }
        }
    }
    diagram
}

pub fn cell(frame: DiagramFrame, pixel: IVec2) -> Rect {
    frame
        .rect(pixel.as_dvec2(), (pixel + 1).as_dvec2())
        .shrink(1.0)
}

pub fn set_pixel(diagram: &mut Diagram, pixel: IVec2, colour: Rgb, strength: f32) {
    let colour = diagram.canvas.palette.view.mix(colour, strength);
    diagram
        .canvas
        .figure
        .rect(cell(diagram.frame, pixel), 0.0, colour);
}

//! Two triangles that share an edge, and which pixel centres each gets.

use super::algorithm::{Coverage, coverage, owned_edges};
use crate::figure::{Canvas, Palette, Pen};
use crate::mesh::Rgb;
use crate::scene::Labs;
use crate::topics::common::pixel_grid;
use crate::views::{Stage, Views};
use emath::{Rect, vec2};
use glam::{IVec2, dvec2, ivec2};

pub fn colours(palette: &Palette) -> [Rgb; 2] {
    [palette.axes[2], palette.near]
}

/// Those of the top `rows` rows, which are scanned first.
pub fn pixels(rows: usize) -> impl Iterator<Item = IVec2> {
    (0..Labs::GRID.y)
        .rev()
        .take(rows)
        .flat_map(|y| (0..Labs::GRID.x).map(move |x| ivec2(x, y)))
}

pub fn draw(stage: &Stage, _: &Views, canvas: &mut Canvas) {
    let palette = stage.palette;
    let labs = stage.scene.labs.on_diagram();
    let triangles = labs.triangles();
    let [first_colour, second_colour] = colours(palette);
    let verdicts =
        |pixel: IVec2| triangles.map(|triangle| coverage(triangle, pixel.as_dvec2() + 0.5));
    let mut diagram = pixel_grid::draw(canvas);

    for pixel in pixels(labs.step) {
        match verdicts(pixel).map(Coverage::is_covered) {
            [false, false] => {}
            [true, false] => pixel_grid::set_pixel(&mut diagram, pixel, first_colour, 0.4),
            [false, true] => pixel_grid::set_pixel(&mut diagram, pixel, second_colour, 0.4),
            [true, true] => pixel_grid::set_pixel(&mut diagram, pixel, palette.error, 0.5),
        }
    }
    if (1..Labs::GRID.y as usize).contains(&labs.step) {
        let y = f64::from(Labs::GRID.y) - labs.step as f64;
        let row = diagram
            .frame
            .rect(dvec2(0.0, y), dvec2(Labs::GRID.x.into(), y + 1.0));
        diagram
            .canvas
            .figure
            .frame_on(row, Pen::new(1.5, palette.text));
    }

    // A triangle's own edges go over the other's dashes.
    for draws_own_edges in [false, true] {
        for (triangle, colour) in triangles.into_iter().zip(colours(palette)) {
            for (edge, is_own) in owned_edges(triangle) {
                if is_own && draws_own_edges {
                    diagram.line(edge, 4.0, colour);
                } else if !is_own && !draws_own_edges {
                    diagram.dashed(edge, 1.8, colour);
                }
            }
        }
    }
    for pixel in pixels(usize::MAX) {
        let centre = diagram.frame.at(pixel.as_dvec2() + 0.5);
        let verdicts = verdicts(pixel);
        if verdicts.contains(&Coverage::OnOwnEdge) {
            diagram.canvas.dot(centre, 4.5, palette.text);
        } else if verdicts.contains(&Coverage::OnOtherEdge) {
            diagram
                .canvas
                .figure
                .circle(centre, 4.0, palette.view, Pen::new(1.5, palette.text));
        } else {
            diagram.canvas.figure.rect(
                Rect::from_center_size(centre, vec2(3.0, 3.0)),
                0.0,
                palette.weak,
            );
        }
    }
    for corner in labs.corners {
        diagram.ring(corner, palette.probe);
    }
}

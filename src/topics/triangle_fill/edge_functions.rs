//! A triangle as what three edge functions leave, and the same three numbers as barycentric coordinates.

use super::figure::pixels;
use crate::figure::Canvas;
use crate::mesh::Rgb;
use crate::topics::common::pixel_grid;
use crate::views::{Stage, Views};
use glam::{DVec2, DVec3};

/// For the edges opposite A, B and C: twice the signed area of the edge and the point.
pub fn edge_functions([a, b, c]: [DVec2; 3], point: DVec2) -> DVec3 {
    DVec3::from_array([[b, c], [c, a], [a, b]].map(|[from, to]| (to - from).perp_dot(point - from)))
}

/// Steps 0 to 2 apply one more edge each, step 3 shows the three areas, and from step 4 they mix the corners' colours.
pub fn draw(stage: &Stage, _: &Views, canvas: &mut Canvas) {
    let palette = stage.palette;
    let labs = stage.scene.labs.on_diagram();
    let corners = labs.triangles()[0];
    let area = edge_functions(corners, corners[0]).x;
    let mut diagram = pixel_grid::draw(canvas);
    let edges_applied = labs.step.min(2) + 1;
    for pixel in pixels(usize::MAX).filter(|_| labs.step != 3) {
        let weights = edge_functions(corners, pixel.as_dvec2() + 0.5) / area;
        if weights.to_array()[..edges_applied]
            .iter()
            .all(|&weight| weight >= 0.0)
        {
            let mixed = palette
                .axes
                .iter()
                .zip(weights.to_array())
                .map(|(colour, weight)| colour.channels().as_dvec3() * weight)
                .sum::<DVec3>();
            match labs.step {
                ..4 => pixel_grid::set_pixel(&mut diagram, pixel, palette.frustum, 0.3),
                _ => pixel_grid::set_pixel(
                    &mut diagram,
                    pixel,
                    Rgb::from_bytes(mixed.to_array().map(|part| part as u8)),
                    1.0,
                ),
            }
        }
    }
    for (index, name) in ["A", "B", "C"].into_iter().enumerate() {
        let edge = [corners[(index + 1) % 3], corners[(index + 2) % 3]];
        let colour = palette.axes[index];
        if labs.step == 3 {
            diagram.fill(&[edge[0], edge[1], labs.sample], colour, 0.5);
        }
        diagram.line(
            edge,
            if index < edges_applied { 3.5 } else { 1.2 },
            if index < edges_applied && labs.step < 4 {
                colour
            } else {
                palette.text
            },
        );
        diagram.avoid(edge);
        diagram.ring(corners[index], colour);
        diagram.label(corners[index], name, colour);
    }
    diagram.ring(labs.sample, palette.text);
    diagram.label(labs.sample, "p", palette.text);
}

#[cfg(test)]
mod tests {
    use glam::{dvec2, dvec3};

    #[test]
    fn they_are_twice_the_areas() {
        let triangle = [dvec2(0.0, 0.0), dvec2(4.0, 0.0), dvec2(0.0, 4.0)];
        assert_eq!(
            super::edge_functions(triangle, dvec2(1.0, 2.0)),
            dvec3(4.0, 4.0, 8.0)
        );
        assert_eq!(super::edge_functions(triangle, dvec2(1.0, -1.0)).z, -4.0);
    }
}

//! The window of the two flat clipping algorithms.

use crate::figure::{Diagram, DiagramFrame, Pen};
use crate::scene::Labs;
use crate::theory::{Window, textbook::Boundary};
use emath::Rect;
use glam::DVec2;

/// Points are dragged in steps of this size.
pub const SNAP: f64 = 0.25;

pub fn frame(view: Rect) -> DiagramFrame {
    DiagramFrame::new(view, DVec2::ZERO, Labs::DIAGRAM)
}

/// A boundary runs on across the whole diagram.
fn ends_of(boundary: Boundary, window: Window) -> [DVec2; 2] {
    [DVec2::ZERO, Labs::DIAGRAM].map(|mut end| {
        end[boundary.axis()] = boundary.limit(window);
        end
    })
}

pub fn draw(diagram: &mut Diagram, window: Window, active: Option<Boundary>) {
    let palette = diagram.canvas.palette;
    let [min, max] = window.corners();
    let rect = diagram.frame.rect(min, max);
    diagram
        .canvas
        .figure
        .rect(rect, 0.0, palette.view.mix(palette.selection, 0.3));
    diagram
        .canvas
        .figure
        .frame_on(rect, Pen::new(2.5, palette.frustum));
    for boundary in Boundary::ALL {
        diagram.dashed(ends_of(boundary, window), 1.2, palette.weak);
    }
    if let Some(boundary) = active {
        diagram.line(ends_of(boundary, window), 3.5, palette.near);
    }
}

pub fn draw_rings(diagram: &mut Diagram, window: Window) {
    for corner in window.corners() {
        diagram.ring(corner, diagram.canvas.palette.frustum);
    }
}

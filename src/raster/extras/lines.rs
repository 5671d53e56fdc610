//! A line is clipped as a line, and then widened into two triangles. A point is a very short line.

use crate::mesh::Primitive;
use crate::raster::pass::Pass;
use crate::raster::reference::vertex::{ClipVertex, ProjectedVertex, divide, viewport};
use glam::{Vec2, Vec4Swizzles};

/// A corner that moves by some pixels once it is on the screen.
#[derive(Clone, Copy)]
pub struct ShiftedVertex {
    pub vertex: ClipVertex,
    pub shift: Vec2,
}

impl From<ClipVertex> for ShiftedVertex {
    fn from(vertex: ClipVertex) -> Self {
        Self {
            vertex,
            shift: Vec2::ZERO,
        }
    }
}

impl ShiftedVertex {
    pub fn in_window(self, pass: &Pass) -> ProjectedVertex {
        let mut corner = viewport(pass, divide(self.vertex));
        corner.position += self.shift.extend(0.0);
        corner
    }
}

/// None if clipping has left no ends.
pub fn widen(
    pass: &Pass,
    primitive: Primitive,
    ends: &[ClipVertex],
) -> Option<[[ShiftedVertex; 3]; 2]> {
    let from = *ends.first()?;
    let to = *ends.last()?;
    let on_screen = |end: ClipVertex| (end.position.xy() / end.position.w).as_vec2() * pass.scale;
    let direction = (on_screen(to) - on_screen(from)).normalize_or(Vec2::X);
    let half_width = match primitive {
        Primitive::Point(_) => pass.line_width,
        _ => pass.line_width / 2.0,
    };
    let along = direction * half_width;
    let across = along.perp();
    let shifted = |vertex, shift| ShiftedVertex { vertex, shift };
    let a = shifted(from, -along - across);
    let b = shifted(to, along - across);
    let c = shifted(to, along + across);
    let d = shifted(from, across - along);
    Some([[a, b, c], [a, c, d]])
}

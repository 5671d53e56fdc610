//! A line is clipped as a line, and then widened into two triangles. A point is a very short line.

use super::vertex::ClipVertex;
use crate::mesh::Primitive;
use crate::raster::pass::Pass;
use glam::{Vec2, Vec4Swizzles};

/// None if clipping has left no ends.
pub fn widen(
    pass: &Pass,
    primitive: Primitive,
    ends: &[ClipVertex],
) -> Option<[[ClipVertex; 3]; 2]> {
    let from = *ends.first()?;
    let to = *ends.last()?;
    let on_screen = |end: ClipVertex| (end.position.xy() / end.position.w).as_vec2() * pass.scale;
    let direction = (on_screen(to) - on_screen(from)).normalize_or(Vec2::X);
    let along = direction * pass.line_width / primitive.corner_count() as f32;
    let across = along.perp();
    let a = ClipVertex {
        shift: -along - across,
        ..from
    };
    let b = ClipVertex {
        shift: along - across,
        ..to
    };
    let c = ClipVertex {
        shift: along + across,
        ..to
    };
    let d = ClipVertex {
        shift: across - along,
        ..from
    };
    Some([[a, b, c], [a, c, d]])
}

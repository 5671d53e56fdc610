//! Grey for what the camera under study clips, in the views from outside.

use crate::mesh::{Primitive, Rgb};
use crate::raster::draw::{Outside, PreparedDraw};
use crate::raster::pass::Pass;
use crate::raster::reference::{coverage::WindowTriangle, interpolate::Planes};
use glam::Vec2;

/// How far grey is faded towards the background.
pub const FADE: f32 = 0.585_937_5;

/// The position in the clip space of the camera under study, up to a positive factor.
pub fn cut_position(
    triangle: &WindowTriangle,
    pass: &Pass,
    draw: &PreparedDraw,
    primitive: Primitive,
) -> Planes {
    let corners = draw.draw.mesh.corners(primitive);
    Planes::over_w(
        triangle,
        pass,
        corners.map(|corner| draw.cut_from_stored * corner.extend(1.0)),
    )
}

pub fn as_observed(
    pass: &Pass,
    draw: &PreparedDraw,
    cut_position: &Planes,
    from_corner: Vec2,
    colour: Rgb,
) -> Rgb {
    match draw.cut_planes(Outside::Grey) {
        Some(planes) if planes.outcode(cut_position.at(from_corner)) != 0 => {
            let [red, green, blue] = colour.bytes().map(u32::from);
            let grey = ((red + 2 * green + blue) / 4) as u8;
            Rgb::from_bytes([grey; 3]).mix(pass.background, FADE)
        }
        _ => colour,
    }
}

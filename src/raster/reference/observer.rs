//! What only the views from outside need: blended faces, and grey for what the camera under study clips.

use super::interpolate::SurfacePoint;
use crate::mesh::Rgb;
use crate::raster::draw::{Outside, Paint, PreparedDraw};
use crate::raster::pass::Pass;

/// How far grey is faded towards the background.
pub const FADE: f32 = 0.585_937_5;

/// The colour to write. For the camera's own image, that is `colour`.
pub fn as_observed(pass: &Pass, draw: &PreparedDraw, surface: &SurfacePoint, colour: Rgb) -> Rgb {
    if let Paint::Blended { colour, .. } = draw.draw.paint {
        return colour;
    }
    match draw.cut_planes(Outside::Grey) {
        Some(planes) if planes.outcode(surface.cut) != 0 => {
            let [red, green, blue] = colour.bytes().map(u32::from);
            let grey = ((red + 2 * green + blue) / 4) as u8;
            Rgb::from_bytes([grey; 3]).mix(pass.background, FADE)
        }
        _ => colour,
    }
}

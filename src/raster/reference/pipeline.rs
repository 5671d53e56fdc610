//! The list of stages.

use super::vertex::{divide, transform, viewport};
use super::{clip::clip, coverage::WindowTriangle, depth::DepthPlane, framebuffer::Framebuffer};
use super::{interpolate::Attributes, light::light, texture::texture};
use crate::mesh::Primitive;
use crate::raster::{draw::PreparedDraw, pass::Pass};

/// Takes one triangle from the mesh to its pixels.
pub fn draw_triangle(pass: &Pass, draw: &PreparedDraw, face: Primitive, target: &mut Framebuffer) {
    let corners = transform(draw, face);
    // Clipping may leave several triangles, or none.
    for piece in clip(pass, corners) {
        let ndc = piece.map(divide);
        let window = ndc.map(|corner| viewport(pass, corner));
        let triangle = WindowTriangle::snapped(window);
        if triangle.is_culled(pass, draw) {
            continue;
        }
        let depth = DepthPlane::of(&triangle, pass, draw);
        let attributes = Attributes::of(&triangle, pass, draw, face);
        for pixel in triangle.coverage(pass.size) {
            let from_corner = triangle.offset_of(pixel);
            if target.depth_test(pass, pixel, depth.at(from_corner)) {
                let surface = attributes.interpolate(from_corner);
                let colour = texture(&attributes, &surface, &triangle, pixel);
                target.write(pixel, light(colour, surface.normal));
            }
        }
    }
}

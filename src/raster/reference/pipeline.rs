//! The list of stages.

use super::clip::clip;
use super::coverage::WindowTriangle;
use super::depth::DepthPlane;
use super::framebuffer::Framebuffer;
use super::interpolate::Attributes;
use super::vertex::{divide, transform, viewport};
use super::{light::light, observer::as_observed, texture::is_solid, texture::texture};
use crate::mesh::Primitive;
use crate::raster::{draw::PreparedDraw, pass::Pass};

/// Takes one triangle, line or point from the mesh to its pixels.
fn draw_primitive(
    pass: &Pass,
    draw: &PreparedDraw,
    primitive: Primitive,
    target: &mut Framebuffer,
) {
    let opacity = draw.blending(primitive);
    let corners = transform(draw, primitive);
    for piece in clip(pass, draw, primitive, corners) {
        let ndc = piece.map(divide);
        let window = ndc.map(|corner| viewport(pass, corner));
        let triangle = WindowTriangle::snapped(window);
        if triangle.is_culled(pass, draw, primitive) {
            continue;
        }
        let depth = DepthPlane::of(&triangle, pass, draw);
        let attributes = Attributes::of(&triangle, pass, draw, primitive);
        for pixel in triangle.coverage(pass.size) {
            let offset = triangle.offset_of(pixel);
            if is_solid(&attributes, offset)
                && target.depth_test(pass, pixel, depth.at(offset), opacity)
            {
                let surface = attributes.interpolate(offset);
                let colour = texture(draw, &attributes, &surface, &triangle, pixel);
                let colour = light(colour, surface.normal);
                target.write(pixel, as_observed(pass, draw, &surface, colour), opacity);
            }
        }
    }
}

pub fn render(pass: &Pass, draws: &[PreparedDraw]) -> Framebuffer {
    let mut queue = Vec::new();
    for draw in draws {
        queue.extend(draw.primitives().map(|primitive| (draw, primitive)));
    }
    if pass.reverse_order {
        queue.reverse();
    }
    // What is blended needs all that lies behind it, so it goes last.
    queue.sort_by_key(|(draw, primitive)| draw.blending(*primitive).is_some());

    let mut target = Framebuffer::cleared(pass);
    for (draw, primitive) in queue {
        draw_primitive(pass, draw, primitive, &mut target);
    }
    target
}

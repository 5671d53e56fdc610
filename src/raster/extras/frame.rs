//! A whole frame in plain code. Ordinary triangles take the reference's pipeline; the rest take its stages from here.

use super::clipper::Clipper;
use super::holes::is_solid_at;
use super::lines::{ShiftedVertex, widen};
use super::observer::{as_observed, cut_position};
use crate::mesh::{Material, Primitive};
use crate::raster::draw::{Paint, PreparedDraw};
use crate::raster::pass::Pass;
use crate::raster::reference::{clip::fan, coverage::WindowTriangle, depth::DepthPlane};
use crate::raster::reference::{framebuffer::Framebuffer, interpolate::Attributes};
use crate::raster::reference::{light::light, pipeline::draw_triangle, texture::texture};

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
        if is_ordinary(draw, primitive) {
            draw_triangle(pass, draw, primitive, &mut target);
        } else {
            for triangle in window_triangles(pass, draw, primitive) {
                fill(pass, draw, primitive, &triangle, &mut target);
            }
        }
    }
    target
}

fn material_of(draw: &PreparedDraw, primitive: Primitive) -> Option<&Material> {
    match primitive {
        Primitive::Triangle(index) => Some(draw.draw.mesh.material(index as usize)),
        Primitive::Line(_) | Primitive::Point(_) => None,
    }
}

/// An opaque triangle without holes, on which no second frustum acts.
fn is_ordinary(draw: &PreparedDraw, primitive: Primitive) -> bool {
    material_of(draw, primitive).is_some_and(|material| material.cutout.is_none())
        && draw.blending(primitive).is_none()
        && draw.draw.cut.is_none()
}

/// Transform, clip, widen, divide, viewport, cull.
fn window_triangles(pass: &Pass, draw: &PreparedDraw, primitive: Primitive) -> Vec<WindowTriangle> {
    let mut clipper = Clipper::default();
    let polygon = clipper.clip_primitive(pass, draw, primitive);
    let place = |piece: [ShiftedVertex; 3]| {
        WindowTriangle::snapped(piece.map(|corner| corner.in_window(pass)))
    };
    if primitive.is_triangle() {
        let pieces = fan(polygon).map(|piece| place(piece.map(ShiftedVertex::from)));
        pieces
            .filter(|piece| !piece.is_culled(pass, draw))
            .collect()
    } else {
        let halves = widen(pass, primitive, polygon).into_iter().flatten();
        halves
            .map(place)
            .filter(|half| !half.is_degenerate())
            .collect()
    }
}

/// The stages from coverage on, with holes, the observers' grey and blending.
fn fill(
    pass: &Pass,
    draw: &PreparedDraw,
    primitive: Primitive,
    triangle: &WindowTriangle,
    target: &mut Framebuffer,
) {
    let material = material_of(draw, primitive);
    let opacity = draw.blending(primitive);
    let depth = DepthPlane::of(triangle, pass, draw);
    let attributes = Attributes::of(triangle, pass, draw, primitive);
    let cut_position = cut_position(triangle, pass, draw, primitive);
    for pixel in triangle.coverage(pass.size) {
        let from_corner = triangle.offset_of(pixel);
        if material.is_some_and(|material| !is_solid_at(material, &attributes.uv, from_corner)) {
            continue;
        }
        // What is blended leaves the depth as it is.
        let passes = match opacity {
            Some(_) => target.is_nearer(pass, pixel, depth.at(from_corner)),
            None => target.depth_test(pass, pixel, depth.at(from_corner)),
        };
        if !passes {
            continue;
        }
        let colour = if let Paint::Blended { colour, .. } = draw.draw.paint {
            colour
        } else {
            let surface = attributes.interpolate(from_corner);
            let colour = light(
                texture(&attributes, &surface, triangle, pixel),
                surface.normal,
            );
            as_observed(pass, draw, &cut_position, from_corner, colour)
        };
        let behind = target.picture.at(pixel.x as usize, pixel.y as usize);
        target.write(pixel, behind.mix(colour, opacity.unwrap_or(1.0)));
    }
}

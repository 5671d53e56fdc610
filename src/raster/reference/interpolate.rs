//! Perspective-correct interpolation. An attribute s is not linear on the screen, but s/w and 1/w are.
//! So each of those is a plane, and s is their quotient.

use super::coverage::{SUBPIXELS, WindowTriangle, edge_function};
use crate::mesh::{Primitive, Rgb, Texture};
use crate::raster::draw::{Paint, PreparedDraw};
use crate::raster::pass::Pass;
use glam::{IVec2, Vec2, Vec3, Vec4, Vec4Swizzles};

/// Four values that are linear on the screen, given at the triangle's first corner.
#[derive(Clone, Copy)]
pub struct Planes {
    pub at_corner: Vec4,
    pub per_x: Vec4,
    pub per_y: Vec4,
}

impl Planes {
    /// The planes that take the `values` at the `corners`, which are in sub-pixels.
    #[inline(always)]
    pub fn through([a, b, c]: [IVec2; 3], values: [Vec4; 3]) -> Self {
        let scale = SUBPIXELS as f32 / edge_function(a, b, c) as f32;
        let to_b = (values[1] - values[0]) * scale;
        let to_c = (values[2] - values[0]) * scale;
        Self {
            at_corner: values[0],
            per_x: to_b * (c.y - a.y) as f32 - to_c * (b.y - a.y) as f32,
            per_y: to_c * (b.x - a.x) as f32 - to_b * (c.x - a.x) as f32,
        }
    }

    /// The planes of an attribute over w. `[a, b, c]` are its values at the corners before clipping.
    pub fn over_w(triangle: &WindowTriangle, pass: &Pass, [a, b, c]: [Vec4; 3]) -> Self {
        let mut values = [Vec4::ZERO; 3];
        for (value, corner) in values.iter_mut().zip(triangle.corners) {
            *value = a * corner.weights.x + b * corner.weights.y + c * corner.weights.z;
            if pass.perspective_correct {
                *value *= corner.inverse_w;
            }
        }
        Self::through(triangle.snapped, values)
    }

    pub fn at(&self, from_corner: Vec2) -> Vec4 {
        self.per_x * from_corner.x + self.per_y * from_corner.y + self.at_corner
    }
}

/// The planes of one triangle's attributes, each divided by w. A last part of 1 gives the plane of 1/w.
pub struct Attributes<'a> {
    /// Red, green, blue and 1.
    colour: Planes,
    /// u, v, 0 and 1.
    pub uv: Planes,
    pub texture: Option<&'a Texture>,
    /// Whether the texture's edge goes on, instead of the texture repeating.
    pub clamps: bool,
    normal: Option<Planes>,
}

/// The attributes at one pixel.
pub struct SurfacePoint {
    pub colour: Rgb,
    pub uv: Vec2,
    /// Of any length. None for what is not lit.
    pub normal: Option<Vec3>,
}

impl<'a> Attributes<'a> {
    pub fn of(
        triangle: &WindowTriangle,
        pass: &Pass,
        draw: &'a PreparedDraw,
        primitive: Primitive,
    ) -> Self {
        let over_w = |values| Planes::over_w(triangle, pass, values);
        let mesh = &draw.draw.mesh;
        let colours = match draw.draw.paint {
            Paint::Lit(Some(colour)) => [colour; 3],
            _ => mesh.corner_colours(primitive),
        };
        let mut attributes = Self {
            colour: over_w(colours.map(|colour| colour.channels().extend(1.0))),
            // Without a texture, u and v are 0.
            uv: over_w([Vec4::W; 3]),
            texture: None,
            clamps: false,
            normal: None,
        };
        let Primitive::Triangle(index) = primitive else {
            return attributes;
        };
        let index = index as usize;
        let material = mesh.material(index);
        if let Some(texture) = material.texture.as_deref() {
            attributes.texture = draw.draw.shows_texture.then_some(texture);
            attributes.clamps = material.clamps;
            attributes.uv = over_w(mesh.uvs[index].map(|uv| uv.extend(0.0).extend(1.0)));
        }
        if draw.draw.paint != Paint::Unlit {
            // Seen from behind, a face is lit by the opposite normal.
            let is_front = triangle.faces_front(draw);
            let side = if is_front { 1.0 } else { -1.0 };
            let normals =
                mesh.normals[index].map(|normal| draw.normal_matrix * normal.get() * side);
            attributes.normal = Some(over_w(normals.map(|normal| normal.extend(0.0))));
        }
        attributes
    }

    pub fn interpolate(&self, from_corner: Vec2) -> SurfacePoint {
        let colour = self.colour.at(from_corner);
        let uv = self.uv.at(from_corner);
        SurfacePoint {
            colour: Rgb::from_channels(colour.xyz() / colour.w),
            uv: uv.xy() / uv.w,
            // No division: normalising will remove the factor 1/w.
            normal: self.normal.map(|normal| normal.at(from_corner).xyz()),
        }
    }
}

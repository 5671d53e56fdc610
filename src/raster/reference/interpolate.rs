//! Perspective-correct interpolation. An attribute s is not linear on the screen, but s/w and 1/w are.
//! So each of those is a plane, and s is their quotient.

use super::coverage::{SUBPIXELS, WindowTriangle, edge_function};
use crate::mesh::{Material, Primitive, Rgb};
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

    pub fn at(&self, offset: Vec2) -> Vec4 {
        self.per_x * offset.x + self.per_y * offset.y + self.at_corner
    }
}

/// The planes of one triangle's attributes, each divided by w. A last part of 1 gives the plane of 1/w.
pub struct Attributes<'a> {
    /// Red, green, blue and 1.
    colour: Planes,
    /// u, v, 0 and 1.
    pub uv: Planes,
    /// None for a line or a point.
    pub material: Option<&'a Material>,
    normal: Option<Planes>,
    cut: Planes,
}

/// The attributes at one pixel.
pub struct SurfacePoint {
    pub colour: Rgb,
    pub uv: Vec2,
    /// Of any length. None for what is not lit.
    pub normal: Option<Vec3>,
    /// The position in the clip space of an observer's second frustum, up to a positive factor.
    pub cut: Vec4,
}

impl<'a> Attributes<'a> {
    pub fn of(
        triangle: &WindowTriangle,
        pass: &Pass,
        draw: &'a PreparedDraw,
        primitive: Primitive,
    ) -> Self {
        let over_w = |[a, b, c]: [Vec4; 3]| {
            let values = triangle.corners.map(|corner| {
                // Clipping may have made this corner out of the three original ones.
                let value = a * corner.weights.x + b * corner.weights.y + c * corner.weights.z;
                if pass.perspective_correct {
                    value * corner.inverse_w
                } else {
                    value
                }
            });
            Planes::through(triangle.snapped, values)
        };
        let mesh = &draw.draw.mesh;
        let colours = match draw.draw.paint {
            Paint::Lit(Some(colour)) => [colour; 3],
            _ => mesh.corner_colours(primitive),
        };
        let mut attributes = Self {
            colour: over_w(colours.map(|colour| colour.channels().extend(1.0))),
            uv: over_w([Vec4::W; 3]),
            material: None,
            normal: None,
            cut: over_w(
                mesh.corners(primitive)
                    .map(|corner| draw.cut_from_stored * corner.extend(1.0)),
            ),
        };
        let Primitive::Triangle(index) = primitive else {
            return attributes;
        };
        let index = index as usize;
        attributes.material = Some(mesh.material(index));
        if mesh.material(index).texture.is_some() {
            attributes.uv = over_w(mesh.uvs[index].map(|uv| uv.extend(0.0).extend(1.0)));
        }
        if draw.draw.paint != Paint::Unlit {
            // Seen from behind, a face is lit by the opposite normal.
            let side = if triangle.faces_front(draw) {
                1.0
            } else {
                -1.0
            };
            let normals =
                mesh.normals[index].map(|normal| draw.normal_matrix * normal.get() * side);
            attributes.normal = Some(over_w(normals.map(|normal| normal.extend(0.0))));
        }
        attributes
    }

    pub fn interpolate(&self, offset: Vec2) -> SurfacePoint {
        let colour = self.colour.at(offset);
        let uv = self.uv.at(offset);
        SurfacePoint {
            colour: Rgb::from_channels(colour.xyz() / colour.w),
            uv: uv.xy() / uv.w,
            normal: self.normal.map(|normal| normal.at(offset).xyz()),
            cut: self.cut.at(offset),
        }
    }
}

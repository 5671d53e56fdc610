//! Stage 7: perspective-correct interpolation and lighting, per pixel.
//!
//! An attribute s is not linear on the screen, but s/w and 1/w are; s is their quotient.

use super::bin::Handle;
use super::lanes::{Colours, Floats, Ints, Mask, Spread, inverse_sqrt, round};
use super::pass::{Frame, Outside, Paint};
use super::scan::Offsets;
use super::setup::{SUBPIXELS, Triangle};
use super::transform::{Clip, Volume};
use crate::mesh::{Primitive, Rgb, Texture};
use fearless_simd::prelude::*;
use glam::{Vec3, Vec3A, Vec4};

/// The direction towards the sun, in world space.
const SUN: Vec3 = Vec3::new(0.36, 0.66, 0.66);

/// Four values that are linear on the screen, given at the triangle's first corner.
#[derive(Clone, Copy)]
pub struct Planes {
    pub at_corner: Vec4,
    pub per_x: Vec4,
    pub per_y: Vec4,
}

impl Planes {
    #[inline(always)]
    pub fn through(triangle: &Triangle, [a, b, c]: [Vec4; 3]) -> Self {
        let (x, y, scale) = (triangle.x, triangle.y, SUBPIXELS as f32 / triangle.signed_area() as f32);
        let (ab, ac) = ((b - a) * scale, (c - a) * scale);
        let per_x = ab * (y[2] - y[0]) as f32 - ac * (y[1] - y[0]) as f32;
        Self { at_corner: a, per_x, per_y: ac * (x[1] - x[0]) as f32 - ab * (x[2] - x[0]) as f32 }
    }

    #[inline(always)]
    pub fn at<S: Simd>(&self, part: usize, offsets: Offsets<S>) -> Floats<S> {
        offsets.along(glam::vec2(self.per_x[part], self.per_y[part])) + self.at_corner[part]
    }
}

/// Sets up the interpolation of attributes given at a primitive's corners.
struct Interpolator<'a> {
    triangle: &'a Triangle,
    piece: Option<&'a [Vec3; 3]>,
    inverse_w: [f32; 3],
}

impl Interpolator<'_> {
    /// The planes of attribute/w. An attribute that is 1 at all corners gives the plane of 1/w.
    #[inline(always)]
    fn planes(&self, mut corners: [Vec4; 3]) -> Planes {
        if let Some(piece) = self.piece {
            corners = piece.map(|weights| corners[0] * weights.x + corners[1] * weights.y + corners[2] * weights.z);
        }
        let over_w = self.inverse_w;
        Planes::through(self.triangle, [corners[0] * over_w[0], corners[1] * over_w[1], corners[2] * over_w[2]])
    }
}

/// Where a triangle lies against the frustum that greys what is outside it.
enum Greying {
    None,
    All,
    PerPixel(Planes, Volume),
}

enum Lighting {
    /// The normal is the same at all corners, and so is the brightness at all pixels.
    Even(i32),
    PerPixel(Planes),
}

/// All that is needed to colour the pixels of one triangle.
pub struct Shader<'a> {
    colour: Rgb,
    /// Red, green, blue and 1.
    vertex_colours: Option<Planes>,
    /// u, v, 0 and 1.
    pub texture: Option<(&'a Texture, Planes)>,
    lighting: Lighting,
    greying: Greying,
    background: Rgb,
}

impl<'a> Shader<'a> {
    #[inline(always)]
    pub fn new<S: Simd>(simd: S, frame: Frame<'a>, handle: Handle) -> Self {
        let triangle = frame.triangle(handle);
        let prepared = &frame.draws[triangle.source.draw as usize];
        let (mesh, primitive) = (&*prepared.draw.mesh, triangle.source.primitive);
        let exact = Interpolator { triangle, piece: frame.piece(handle), inverse_w: triangle.inverse_w };
        let across = if frame.pass.perspective_correct { exact } else { Interpolator { inverse_w: [1.0; 3], ..exact } };
        let channels = |colours: [Rgb; 3]| across.planes(colours.map(|colour| colour.channels().extend(1.0)));

        let mut shader = Self {
            colour: Rgb::WHITE,
            vertex_colours: None,
            texture: None,
            lighting: Lighting::Even(256),
            greying: Greying::None,
            background: frame.pass.background,
        };
        match primitive {
            Primitive::Point(index) => shader.colour = mesh.points[index as usize].colour,
            Primitive::Line(index) => {
                shader.vertex_colours = Some(channels([0, 1, 1].map(|end| mesh.lines[index as usize][end].colour)));
            }
            Primitive::Triangle(index) => {
                let index = index as usize;
                let material = &mesh.materials[usize::from(mesh.material_indices[index])];
                shader.colour = material.colour;
                if let Some(&colours) = mesh.colours.get(index) {
                    shader.vertex_colours = Some(channels(colours));
                }
                if let Some(texture) = &material.texture {
                    shader.texture =
                        Some((texture, across.planes(mesh.uvs[index].map(|uv| uv.extend(0.0).extend(1.0)))));
                }
                if prepared.draw.paint != Paint::Unlit {
                    // Seen from behind, a face is lit by the opposite normal.
                    let side = if (triangle.signed_area() > 0) == prepared.draw.mirrored { 1.0 } else { -1.0 };
                    let turn = |at: usize| {
                        (prepared.normal_matrix * Vec3A::from(mesh.normals[index][at].get()) * side).extend(0.0)
                    };
                    let [a, b, c] = mesh.normals[index];
                    shader.lighting = if a == b && a == c {
                        let normal = turn(0);
                        Lighting::Even(
                            light(
                                Floats::splat(simd, normal.x),
                                Floats::splat(simd, normal.y),
                                Floats::splat(simd, normal.z),
                            )[0],
                        )
                    } else {
                        Lighting::PerPixel(across.planes([turn(0), turn(1), turn(2)]))
                    };
                }
            }
        }
        if let Paint::Lit(Some(colour)) = prepared.draw.paint {
            (shader.colour, shader.vertex_colours) = (colour, None);
        }
        if let Some(cut) = prepared.cut(Outside::Grey) {
            let corners = mesh.corners(primitive).map(|corner| prepared.cut_from_stored * corner.extend(1.0));
            let [a, b, c] = corners.map(|corner| cut.volume().outcode(corner));
            shader.greying = match (a | b | c, a & b & c) {
                (0, _) => Greying::None,
                (_, 0) => Greying::PerPixel(across.planes(corners), cut.volume()),
                _ => Greying::All,
            };
        }
        shader
    }

    /// `texels` are the texture's colours at these pixels, if there is a texture.
    #[inline(always)]
    pub fn shade<S: Simd>(&self, simd: S, offsets: Offsets<S>, texels: Colours<S>) -> Colours<S> {
        let base = match &self.vertex_colours {
            Some(planes) => interpolated_colour(simd, planes, offsets),
            None => Colours::splat(simd, self.colour.0),
        };
        let mut colour =
            if self.texture.is_some() { Spread::new(texels).times(Spread::filter(base)) } else { Spread::new(base) };
        colour = colour.times(Spread::factor(match &self.lighting {
            Lighting::Even(brightness) => Ints::splat(simd, *brightness),
            // This is the normal divided by w. Normalising removes that factor.
            Lighting::PerPixel(normal) => light(normal.at(0, offsets), normal.at(1, offsets), normal.at(2, offsets)),
        }));
        match &self.greying {
            Greying::None => colour.colours(),
            Greying::All => self.grey(simd, colour.colours()),
            Greying::PerPixel(cut, volume) => {
                // No divide is needed: a positive factor does not change which side of a plane a point is on.
                let clip =
                    Clip { x: cut.at(0, offsets), y: cut.at(1, offsets), z: cut.at(2, offsets), w: cut.at(3, offsets) };
                let inside = volume.inside(&clip).into_iter().fold(!0, |all, one| all & one);
                Mask::from_bitmask(simd, inside.into()).select(colour.colours(), self.grey(simd, colour.colours()))
            }
        }
    }

    #[inline(always)]
    fn grey<S: Simd>(&self, simd: S, colour: Colours<S>) -> Colours<S> {
        let level = (((colour >> 16) & 0xFF) + ((colour >> 7) & 0x1FE) + (colour & 0xFF)) >> 2;
        let grey = Spread::new(level | (level << 8) | (level << 16));
        grey.mix(Spread::new(Colours::splat(simd, self.background.0)), Spread::factor(Ints::splat(simd, 150))).colours()
    }
}

#[inline(always)]
fn interpolated_colour<S: Simd>(simd: S, planes: &Planes, offsets: Offsets<S>) -> Colours<S> {
    let w = Floats::splat(simd, 1.0) / planes.at(3, offsets);
    let mut colour = Ints::splat(simd, 0);
    for channel in 0..3 {
        colour = (colour << 8) | round(planes.at(channel, offsets) * w).max(0).min(255);
    }
    colour.bitcast()
}

/// Brightness from 0 to 256: ambient, sky, sun, and a little from the side opposite the sun.
#[inline(always)]
fn light<S: Simd>(x: Floats<S>, y: Floats<S>, z: Floats<S>) -> Ints<S> {
    let inverse_length = inverse_sqrt(x * x + y * y + z * z);
    let facing = x * SUN.x + y * SUN.y + z * SUN.z;
    let lit = (facing * 116.0).max(facing * -36.0) + y * 14.0;
    round(lit * inverse_length + 134.0).max(0).min(256)
}

//! Interpolation and lighting for one triangle, a block at a time.

use super::clip_volume::{ALL_LANES, inside};
use super::frame::Frame;
use super::lanes::{Colours, Floats, Ints, Mask, Spread, round};
use super::lighting::{FULL, as_factor, brightness, grey, sun_from_world};
use super::sample::TextureMapping;
use super::scan::Offsets;
use super::transform::ClipPoints;
use super::triangle::Triangle;
use super::triangle_id::TriangleId;
use crate::mesh::{Primitive, Rgb, Vectors};
use crate::raster::clip_planes::ClipPlanes;
use crate::raster::draw::{Outside, Paint, PreparedDraw};
use crate::raster::reference::interpolate::Planes;
use fearless_simd::prelude::*;
use glam::{Vec3, Vec3A, Vec4};

/// Sets up the interpolation of attributes given at a primitive's corners.
pub struct Interpolator<'a> {
    triangle: &'a Triangle,
    piece: Option<&'a [Vec3; 3]>,
    inverse_w: [f32; 3],
}

impl<'a> Interpolator<'a> {
    #[inline(always)]
    pub fn new(frame: Frame<'a>, id: TriangleId) -> Self {
        let triangle = frame.triangle(id);
        let inverse_w = if frame.pass.perspective_correct {
            triangle.inverse_w
        } else {
            [1.0; 3]
        };
        Self {
            triangle,
            piece: frame.piece(id),
            inverse_w,
        }
    }

    #[inline(always)]
    pub fn uvs(&self, uvs: [glam::Vec2; 3]) -> Planes {
        self.planes(uvs.map(|uv| uv.extend(0.0).extend(1.0)))
    }

    /// The planes of attribute/w.
    #[inline(always)]
    fn planes(&self, mut values: [Vec4; 3]) -> Planes {
        if let Some(piece) = self.piece {
            values = piece.map(|weights| {
                values[0] * weights.x + values[1] * weights.y + values[2] * weights.z
            });
        }
        let over_w = [
            values[0] * self.inverse_w[0],
            values[1] * self.inverse_w[1],
            values[2] * self.inverse_w[2],
        ];
        Planes::through(self.triangle.corners, over_w)
    }

    #[inline(always)]
    fn colours(&self, colours: [Rgb; 3]) -> Planes {
        self.planes(colours.map(|colour| colour.channels().extend(1.0)))
    }
}

/// Where a triangle lies against the frustum that greys what is outside it.
enum Greying {
    None,
    All,
    PerPixel(Planes, ClipPlanes),
}

impl Greying {
    #[inline(always)]
    fn of(prepared: &PreparedDraw, interpolator: &Interpolator) -> Self {
        let Some(planes) = prepared.cut_planes(Outside::Grey) else {
            return Self::None;
        };
        let corners = prepared
            .draw
            .mesh
            .corners(interpolator.triangle.source.primitive);
        let corners = corners.map(|corner| prepared.cut_from_stored * corner.extend(1.0));
        let [a, b, c] = corners.map(|corner| planes.outcode(corner));
        if a | b | c == 0 {
            Self::None
        } else if a & b & c != 0 {
            Self::All
        } else {
            Self::PerPixel(interpolator.planes(corners), planes)
        }
    }
}

enum Lighting {
    /// The normal is the same at all corners, and so is the brightness at all pixels.
    Even(i32),
    PerPixel(Planes),
}

impl Lighting {
    /// For the mesh's triangle of this index.
    #[inline(always)]
    fn of<S: Simd>(
        simd: S,
        prepared: &PreparedDraw,
        index: usize,
        interpolator: &Interpolator,
    ) -> Self {
        let faces_front = !interpolator.triangle.is_back_face;
        let side = if faces_front { 1.0 } else { -1.0 };
        let normals = &prepared.draw.mesh.normals[index];
        let matrix = sun_from_world() * prepared.normal_matrix;
        let turned = |at: usize| (matrix * Vec3A::from(normals[at].get()) * side).extend(0.0);
        if normals[0] == normals[1] && normals[0] == normals[2] {
            let normal = Vectors::splat(simd, turned(0).truncate());
            Self::Even(as_factor(brightness(normal))[0])
        } else {
            Self::PerPixel(interpolator.planes([turned(0), turned(1), turned(2)]))
        }
    }
}

/// All that is needed to colour the pixels of one triangle.
pub struct Shader<'a> {
    pub colour: Rgb,
    /// Red, green, blue and 1. They take the place of `colour`.
    vertex_colours: Option<Planes>,
    pub mapping: Option<TextureMapping<'a>>,
    lighting: Lighting,
    greying: Greying,
    background: Rgb,
}

impl<'a> Shader<'a> {
    #[inline(always)]
    pub fn new<S: Simd>(simd: S, frame: Frame<'a>, id: TriangleId) -> Self {
        let triangle = frame.triangle(id);
        let prepared = frame.draw_of(triangle);
        let mesh = &*prepared.draw.mesh;
        let interpolator = Interpolator::new(frame, id);
        let mut shader = Self {
            colour: Rgb::WHITE,
            vertex_colours: None,
            mapping: None,
            lighting: Lighting::Even(FULL as i32),
            greying: Greying::of(prepared, &interpolator),
            background: frame.pass.background,
        };
        match triangle.source.primitive {
            Primitive::Point(index) => shader.colour = mesh.points[index as usize].colour,
            line @ Primitive::Line(_) => {
                shader.vertex_colours = Some(interpolator.colours(mesh.corner_colours(line)))
            }
            Primitive::Triangle(index) => {
                let index = index as usize;
                let material = mesh.material(index);
                shader.colour = material.colour;
                if let Some(&colours) = mesh.colours.get(index) {
                    shader.vertex_colours = Some(interpolator.colours(colours));
                }
                if let Some(texture) = &material.texture
                    && prepared.draw.shows_texture
                {
                    let uv = interpolator.uvs(mesh.uvs[index]);
                    shader.mapping = Some(TextureMapping::new(
                        texture,
                        material.clamps,
                        mesh.uvs[index],
                        uv,
                    ));
                }
                if prepared.draw.paint != Paint::Unlit {
                    shader.lighting = Lighting::of(simd, prepared, index, &interpolator);
                }
            }
        }
        if let Paint::Lit(Some(colour)) = prepared.draw.paint {
            shader.colour = colour;
            shader.vertex_colours = None;
        }
        shader
    }

    /// The one factor on its texture's colours, or on white, if that is all that the triangle needs.
    #[inline(always)]
    pub fn even_factor<S: Simd>(&self, simd: S) -> Option<Spread<S>> {
        match (&self.lighting, &self.greying, &self.vertex_colours) {
            (Lighting::Even(brightness), Greying::None, None) => {
                Some(Spread::lit_filter(simd, self.colour, *brightness))
            }
            _ => None,
        }
    }

    /// The planes of its normal, if it has one colour under light that changes across it.
    #[inline(always)]
    pub fn smooth_normal(&self) -> Option<&Planes> {
        match (
            &self.lighting,
            &self.greying,
            &self.vertex_colours,
            &self.mapping,
        ) {
            (Lighting::PerPixel(normal), Greying::None, None, None) => Some(normal),
            _ => None,
        }
    }

    /// `texels` are the texture's colours at these pixels, if there is a texture.
    #[inline(always)]
    pub fn shade<S: Simd>(&self, simd: S, offsets: Offsets<S>, texels: Colours<S>) -> Colours<S> {
        let base = match &self.vertex_colours {
            Some(planes) => interpolated_colour(simd, planes, offsets),
            None => Colours::splat(simd, self.colour.0),
        };
        let unlit = match self.mapping {
            Some(_) => Spread::new(texels).times(Spread::filter(base)),
            None => Spread::new(base),
        };
        let brightness = match &self.lighting {
            Lighting::Even(brightness) => Ints::splat(simd, *brightness),
            Lighting::PerPixel(normal) => light_at(normal, offsets),
        };
        let colour = unlit.times(Spread::factor(brightness)).colours();
        match &self.greying {
            Greying::None => colour,
            Greying::All => grey(simd, colour, self.background),
            Greying::PerPixel(cut, planes) => {
                // No divide is needed: a positive factor does not change which side of a plane a point is on.
                let clip = ClipPoints {
                    x: offsets.value(cut, 0),
                    y: offsets.value(cut, 1),
                    z: offsets.value(cut, 2),
                    w: offsets.value(cut, 3),
                };
                let inside_all = inside(*planes, &clip)
                    .into_iter()
                    .fold(ALL_LANES, |all, one| all & one);
                Mask::from_bitmask(simd, inside_all.into())
                    .select(colour, grey(simd, colour, self.background))
            }
        }
    }
}

/// The planes are those of the normal divided by w. Normalising removes that factor.
#[inline(always)]
pub fn light_at<S: Simd>(normal: &Planes, offsets: Offsets<S>) -> Ints<S> {
    as_factor(brightness(Vectors {
        x: offsets.value(normal, 0),
        y: offsets.value(normal, 1),
        z: offsets.value(normal, 2),
    }))
}

#[inline(always)]
fn interpolated_colour<S: Simd>(simd: S, planes: &Planes, offsets: Offsets<S>) -> Colours<S> {
    let w = Floats::splat(simd, 1.0) / offsets.value(planes, 3);
    let mut colour = Ints::splat(simd, 0);
    for channel in 0..3 {
        colour = (colour << 8) | round(offsets.value(planes, channel) * w).max(0).min(255);
    }
    colour.bitcast()
}

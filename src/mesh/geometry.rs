//! A mesh as it is stored for drawing.

use super::{colour::Rgb, cutout::Cutout, texture::Texture};
use glam::{DMat4, DVec3, Vec2, Vec3};
use std::sync::{Arc, OnceLock};

/// Triangles are stored in packs of this many, one to a SIMD lane.
pub const LANES: usize = 16;
/// This many triangles in a row share a bounding box and can be culled together.
pub const CLUSTER: usize = 256;

/// One point per lane, coordinate by coordinate.
#[derive(Clone, Copy, Default)]
#[repr(align(64))]
pub struct Points {
    pub x: [f32; LANES],
    pub y: [f32; LANES],
    pub z: [f32; LANES],
}

impl Points {
    #[inline]
    pub fn get(&self, lane: usize) -> Vec3 {
        Vec3::new(self.x[lane], self.y[lane], self.z[lane])
    }

    pub fn set(&mut self, lane: usize, point: Vec3) {
        (self.x[lane], self.y[lane], self.z[lane]) = point.into();
    }
}

/// The packs of one cluster, one to a lane.
#[derive(Default)]
pub struct PackBounds {
    /// The least and the greatest corner of its box.
    pub ends: [Points; 2],
    /// The sum of its triangles' normals, weighted by area.
    pub facing: Points,
    pub longest_edge: [f32; LANES],
}

impl PackBounds {
    /// Bits 0, 1 and 2 of `index` choose the high side in x, y and z.
    #[inline(always)]
    pub fn corner(&self, index: usize) -> Points {
        Points {
            x: self.ends[index & 1].x,
            y: self.ends[index >> 1 & 1].y,
            z: self.ends[index >> 2 & 1].z,
        }
    }
}

/// A direction in 16-bit fixed point. Zero means that it has yet to be made.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub struct Normal(pub [i16; 3]);

impl Normal {
    pub fn new(direction: Vec3) -> Self {
        Self::of_unit(direction.normalize_or_zero())
    }

    pub(super) fn of_unit(unit: Vec3) -> Self {
        Self((unit * 32767.0).to_array().map(|part| part as i16))
    }

    #[inline]
    pub fn get(self) -> Vec3 {
        Vec3::new(self.0[0].into(), self.0[1].into(), self.0[2].into()) * (1.0 / 32767.0)
    }
}

#[derive(Clone)]
pub struct Material {
    pub colour: Rgb,
    pub texture: Option<Arc<Texture>>,
    /// It is laid on by the texture's coordinates, so a material that has one has a texture too.
    pub cutout: Option<Arc<Cutout>>,
    /// Whether the texture's edge goes on beyond 0..1, instead of the texture repeating.
    pub clamps: bool,
    /// Below 1, the material is blended over what lies behind it.
    pub opacity: f32,
}

impl Material {
    pub const DEFAULT_COLOUR: Rgb = Rgb(0xE8_DC_C8);

    pub fn plain(colour: Rgb) -> Self {
        Self {
            colour,
            texture: None,
            cutout: None,
            clamps: false,
            opacity: 1.0,
        }
    }
}

/// A point, or an end of a line.
#[derive(Clone, Copy)]
pub struct ColouredPoint {
    pub position: Vec3,
    pub colour: Rgb,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Bounds {
    pub min: DVec3,
    pub max: DVec3,
}

impl Bounds {
    pub fn of(points: impl IntoIterator<Item = DVec3>) -> Self {
        let empty = Self {
            min: DVec3::INFINITY,
            max: DVec3::NEG_INFINITY,
        };
        points.into_iter().fold(empty, |bounds, point| Self {
            min: bounds.min.min(point),
            max: bounds.max.max(point),
        })
    }

    pub fn contains(&self, point: DVec3) -> bool {
        self.min.cmple(point).all() && point.cmple(self.max).all()
    }

    pub fn size(&self) -> DVec3 {
        self.max - self.min
    }

    pub fn centre(&self) -> DVec3 {
        (self.min + self.max) / 2.0
    }

    pub fn radius(&self) -> f64 {
        self.min.distance(self.max) / 2.0
    }

    /// Bits 0, 1 and 2 of a corner's index choose the high side in x, y and z.
    pub fn corners(&self) -> [DVec3; 8] {
        std::array::from_fn(|at| {
            DVec3::select(
                glam::bvec3(at & 1 != 0, at & 2 != 0, at & 4 != 0),
                self.max,
                self.min,
            )
        })
    }
}

/// One of a mesh's triangles, lines or points.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Primitive {
    Triangle(u32),
    Line(u32),
    Point(u32),
}

impl Primitive {
    #[inline(always)]
    pub fn is_triangle(self) -> bool {
        matches!(self, Self::Triangle(_))
    }

    pub fn corner_count(self) -> usize {
        match self {
            Self::Triangle(_) => 3,
            Self::Line(_) => 2,
            Self::Point(_) => 1,
        }
    }
}

/// Geometry in draw order. Triangles hold their own corners, not indices, so SIMD code never has to gather.
pub struct Mesh {
    /// Positions are stored as f32 near the origin and near size 1; this gives back the file's coordinates.
    pub model_from_stored: DMat4,
    /// In the file's coordinates.
    pub bounds: Bounds,
    /// The bounds without small things far from the rest, if there are any such.
    pub bulk: Option<Bounds>,
    pub area: f64,
    pub packs: Vec<[Points; 3]>,
    /// The corners of each cluster's bounding box, twice over to fill the lanes.
    pub cluster_boxes: Vec<Points>,
    /// One entry per cluster.
    pub pack_bounds: Vec<PackBounds>,
    /// One entry per triangle, on the side from which its corners run counter-clockwise.
    pub normals: Vec<[Normal; 3]>,
    /// One entry per triangle, or none.
    pub uvs: Vec<[Vec2; 3]>,
    /// One entry per triangle, or none. They take the place of the material's colour.
    pub colours: Vec<[Rgb; 3]>,
    /// One entry per triangle.
    pub material_indices: Vec<u16>,
    pub materials: Vec<Material>,
    pub lines: Vec<[ColouredPoint; 2]>,
    pub points: Vec<ColouredPoint>,
    pub(super) simplified: OnceLock<Option<Arc<Mesh>>>,
}

impl Mesh {
    pub fn triangle_count(&self) -> usize {
        self.normals.len()
    }

    #[inline]
    pub fn triangle(&self, index: usize) -> [Vec3; 3] {
        let [a, b, c] = &self.packs[index / LANES];
        let lane = index % LANES;
        [a.get(lane), b.get(lane), c.get(lane)]
    }

    /// The stored corners; a line or a point repeats its last.
    #[inline]
    pub fn corners(&self, primitive: Primitive) -> [Vec3; 3] {
        match primitive {
            Primitive::Triangle(index) => self.triangle(index as usize),
            Primitive::Line(index) => [0, 1, 1].map(|end| self.lines[index as usize][end].position),
            Primitive::Point(index) => [self.points[index as usize].position; 3],
        }
    }

    /// The colour at each of the [`Self::corners`], before any texture.
    pub fn corner_colours(&self, primitive: Primitive) -> [Rgb; 3] {
        match primitive {
            Primitive::Triangle(index) => match self.colours.get(index as usize) {
                Some(&colours) => colours,
                None => [self.material(index as usize).colour; 3],
            },
            Primitive::Line(index) => [0, 1, 1].map(|end| self.lines[index as usize][end].colour),
            Primitive::Point(index) => [self.points[index as usize].colour; 3],
        }
    }

    #[inline]
    pub fn material(&self, triangle: usize) -> &Material {
        &self.materials[usize::from(self.material_indices[triangle])]
    }

    /// The corners in the file's coordinates.
    pub fn model_corners(&self, primitive: Primitive) -> [DVec3; 3] {
        self.corners(primitive)
            .map(|corner| self.model_from_stored.transform_point3(corner.as_dvec3()))
    }

    /// Whether it would be hard to see against a dark background, judged by a sample of its primitives.
    pub fn is_dark(&self) -> bool {
        let face = |index: usize| {
            let material = self.material(index);
            let average = material
                .texture
                .as_ref()
                .and_then(|texture| texture.levels.last())
                .map_or(Rgb::WHITE, |level| level.texel(glam::IVec2::ZERO));
            self.colours
                .get(index)
                .map_or(material.colour, |corners| corners[0])
                .channels()
                * average.channels()
                / 255.0
        };
        let sample = |count: usize| (0..count).step_by(count / 64 + 1);
        let dots = sample(self.lines.len())
            .map(|at| self.lines[at][0])
            .chain(sample(self.points.len()).map(|at| self.points[at]));
        let colours = sample(self.triangle_count())
            .map(face)
            .chain(dots.map(|dot| dot.colour.channels()));
        colours
            .map(|colour| colour.dot(Vec3::new(0.3, 0.6, 0.1)) - 85.0)
            .sum::<f32>()
            < 0.0
    }

    /// The vertex farthest along `direction`, in the file's coordinates.
    pub fn extreme_vertex(&self, direction: Vec3) -> DVec3 {
        let dots = self
            .lines
            .as_flattened()
            .iter()
            .chain(&self.points)
            .map(|dot| dot.position);
        let vertices = (0..self.triangle_count())
            .flat_map(|index| self.triangle(index))
            .chain(dots);
        let extreme = vertices.max_by(|a, b| a.dot(direction).total_cmp(&b.dot(direction)));
        self.model_from_stored
            .transform_point3(extreme.unwrap_or_default().as_dvec3())
    }
}

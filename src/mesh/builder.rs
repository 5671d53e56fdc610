//! Collects triangles, lines and points into a [`Mesh`].

use super::normals::{self, Indexed};
use super::{Bounds, ColouredPoint, LANES, Material, Mesh, Normal, Rgb, Shading};
use glam::{DMat4, DVec3, Vec2, Vec3};

#[derive(Clone, Copy, Default)]
pub struct Corner {
    pub position: DVec3,
    pub normal: Option<Vec3>,
    pub uv: Vec2,
    pub colour: Option<Rgb>,
}

impl From<DVec3> for Corner {
    fn from(position: DVec3) -> Self {
        Self {
            position,
            ..Self::default()
        }
    }
}

pub struct MeshBuilder {
    mesh: Mesh,
    shading: Vec<Shading>,
    origin: DVec3,
    unit: f64,
    inverse_unit: f64,
    textured: bool,
    coloured: bool,
}

impl MeshBuilder {
    /// `extent` need only be roughly right: it chooses where f32 precision is spent.
    pub fn new(extent: Bounds, materials: Vec<Material>, expected_triangles: usize) -> Self {
        let radius = extent.radius();
        // Leaving the origin alone where we can, and scaling by a power of two, keeps simple coordinates exact.
        let origin = if extent.centre().length() > 4.0 * radius {
            extent.centre()
        } else {
            DVec3::ZERO
        };
        let unit = if radius.is_normal() {
            radius.log2().round().exp2()
        } else {
            1.0
        };
        let textured = materials.iter().any(|material| material.texture.is_some());
        let mesh = Mesh {
            model_from_stored: DMat4::from_translation(origin)
                * DMat4::from_scale(DVec3::splat(unit)),
            bounds: Bounds::of([]),
            bulk: None,
            area: 0.0,
            packs: Vec::with_capacity(expected_triangles.div_ceil(LANES)),
            cluster_boxes: Vec::new(),
            pack_bounds: Vec::new(),
            normals: Vec::with_capacity(expected_triangles),
            uvs: Vec::with_capacity(if textured { expected_triangles } else { 0 }),
            colours: Vec::new(),
            material_indices: Vec::with_capacity(expected_triangles),
            materials,
            lines: Vec::new(),
            points: Vec::new(),
            simplified: Default::default(),
        };
        let shading = Vec::with_capacity(expected_triangles);
        Self {
            mesh,
            shading,
            origin,
            unit,
            inverse_unit: 1.0 / unit,
            textured,
            coloured: false,
        }
    }

    /// A builder for a small shape near the origin.
    pub fn for_shape(materials: Vec<Material>) -> Self {
        Self::new(Bounds::of([DVec3::NEG_X, DVec3::X]), materials, 0)
    }

    /// The index of a plain material of this colour.
    pub fn plain(&mut self, colour: Rgb) -> u16 {
        let materials = &mut self.mesh.materials;
        let known = materials
            .iter()
            .position(|material| material.colour == colour && material.texture.is_none());
        known.unwrap_or_else(|| {
            materials.push(Material::plain(colour));
            materials.len() - 1
        }) as u16
    }

    /// Takes a position to the form in which the mesh stores it.
    pub(super) fn to_stored(&self) -> impl Fn(DVec3) -> Vec3 + use<> {
        let Self {
            origin,
            inverse_unit,
            ..
        } = *self;
        move |position| ((position - origin) * inverse_unit).as_vec3()
    }

    fn store(&mut self, position: DVec3) -> Vec3 {
        self.mesh.bounds = Bounds {
            min: self.mesh.bounds.min.min(position),
            max: self.mesh.bounds.max.max(position),
        };
        self.to_stored()(position)
    }

    fn colour(&self, corner: &Corner, material: u16) -> Rgb {
        corner
            .colour
            .unwrap_or(self.mesh.materials[usize::from(material)].colour)
    }

    pub fn triangle(&mut self, corners: [Corner; 3], material: u16, shading: Shading) {
        let index = self.mesh.triangle_count();
        if index.is_multiple_of(LANES) {
            self.mesh.packs.push(Default::default());
        }
        for (slot, corner) in corners.iter().enumerate() {
            let stored = self.store(corner.position);
            self.mesh.packs[index / LANES][slot].set(index % LANES, stored);
        }
        let a = corners[0].position;
        let b = corners[1].position;
        let c = corners[2].position;
        let front = ((b - a) * self.inverse_unit).cross((c - a) * self.inverse_unit);
        self.mesh.area += front.length() / 2.0 * self.unit * self.unit;

        // Some exporters wind faces against their normals. Lighting is two-sided, so only agreement matters.
        let mut normals = [Normal::default(); 3];
        if corners.iter().any(|corner| corner.normal.is_some()) {
            let side = corners
                .iter()
                .filter_map(|corner| corner.normal)
                .sum::<Vec3>()
                .dot(front.as_vec3())
                .signum();
            for (normal, corner) in normals.iter_mut().zip(&corners) {
                *normal = Normal::new(corner.normal.unwrap_or_default() * side);
            }
        }
        self.mesh.normals.push(normals);
        if self.textured {
            self.mesh.uvs.push(corners.map(|corner| corner.uv));
        }
        if !self.coloured && corners.iter().any(|corner| corner.colour.is_some()) {
            self.coloured = true;
            let Mesh {
                material_indices,
                materials,
                colours,
                ..
            } = &mut self.mesh;
            colours.extend(
                material_indices
                    .iter()
                    .map(|&earlier| [materials[usize::from(earlier)].colour; 3]),
            );
        }
        if self.coloured {
            self.mesh
                .colours
                .push(corners.map(|corner| self.colour(&corner, material)));
        }
        self.mesh.material_indices.push(material);
        self.shading.push(shading);
    }

    /// A convex polygon, as a fan.
    pub fn fan(&mut self, corners: &[Corner], material: u16, shading: Shading) {
        for next in 2..corners.len() {
            self.triangle(
                [corners[0], corners[next - 1], corners[next]],
                material,
                shading,
            );
        }
    }

    fn dot(&mut self, corner: Corner, material: u16) -> ColouredPoint {
        ColouredPoint {
            position: self.store(corner.position),
            colour: self.colour(&corner, material),
        }
    }

    pub fn line(&mut self, ends: [Corner; 2], material: u16) {
        let line = ends.map(|end| self.dot(end, material));
        self.mesh.lines.push(line);
    }

    pub fn point(&mut self, corner: Corner, material: u16) {
        let point = self.dot(corner, material);
        self.mesh.points.push(point);
    }

    pub fn finish(self) -> Mesh {
        self.finish_indexed(None)
    }

    /// If the caller knows which corners share a vertex, missing normals are made faster.
    pub(super) fn finish_indexed(self, indexed: Option<Indexed>) -> Mesh {
        let mut mesh = self.mesh;
        normals::make_missing(&mut mesh, &self.shading, indexed);
        super::boxes::make(&mut mesh);
        mesh
    }
}

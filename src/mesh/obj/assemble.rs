//! Builds the mesh from the faces and the numbers that they point to.

use super::both::both;
use super::doubles::FaceKeys;
use super::materials::MaterialSet;
use super::parser::Table;
use super::textures::UvTransform;
use super::tidy::{Attribute, Element, NO_COLOUR, Style, Tidy};
use super::{LoadError, Progress, triangulate::Triangulator};
use crate::host::Host;
use crate::mesh::normals::{Indexed, Places};
use crate::mesh::{Bounds, Corner, Mesh, MeshBuilder, Rgb, Shading};
use glam::{DVec2, DVec3};

const FACES_BETWEEN_REPORTS: usize = 4096;

pub struct Tables {
    pub positions: Table,
    pub normals: Table,
    /// Empty if there is no texture.
    pub uvs: Table,
}

/// Hands out the corners of the faces, one after the other.
struct Corners<'a> {
    tables: &'a Tables,
    indices: [std::slice::Iter<'a, u32>; 3],
    /// None if the vertices have no colours.
    colour_scale: Option<f64>,
}

fn triple(values: &[f64], index: u32) -> DVec3 {
    DVec3::from_slice(&values[3 * index as usize..])
}

impl Corners<'_> {
    #[inline(always)]
    fn next(&mut self, style: Style, placement: &UvTransform) -> Corner {
        let Tables {
            positions,
            normals,
            uvs,
        } = self.tables;
        let mut next_index = |attribute: Attribute| {
            self.indices[attribute as usize]
                .next()
                .copied()
                .unwrap_or(0)
        };
        let vertex = next_index(Attribute::Position);
        let uv = (style.has_uvs && !uvs.values.is_empty())
            .then(|| DVec2::from_slice(&uvs.values[2 * next_index(Attribute::Uv) as usize..]));
        Corner {
            position: triple(&positions.values, vertex),
            normal: style
                .has_normals
                .then(|| triple(&normals.values, next_index(Attribute::Normal)).as_vec3()),
            uv: placement.apply(uv.unwrap_or_default().as_vec2()),
            colour: self.colour_scale.and_then(|scale| {
                let colour = triple(&positions.colours, vertex);
                (colour.x != NO_COLOUR).then(|| Rgb::from_unit((colour * scale).into()))
            }),
        }
    }
}

fn colour_scale(colours: &[f64]) -> Option<f64> {
    // Scanners write colours from 0 to 255, most others from 0 to 1.
    let brightest = colours.iter().copied().fold(0.0, f64::max);
    // All black means that the exporter had no colours to write.
    (brightest > 0.0).then_some(if brightest > 2.0 { 1.0 / 255.0 } else { 1.0 })
}

pub struct Assembled {
    pub mesh: Mesh,
    /// Whether many faces are given twice, once for each side.
    pub is_doubled: bool,
}

/// The size and the style of each face.
fn each_face(faces: &Tidy) -> impl Iterator<Item = (usize, Style)> {
    let styles = faces
        .runs
        .iter()
        .flat_map(|run| std::iter::repeat_n(run.style, run.faces as usize));
    faces.sizes.iter().map(|&size| size as usize).zip(styles)
}

fn are_doubled(positions: &Table, faces: &Tidy) -> bool {
    let mut keys = FaceKeys::default();
    let mut indices = faces.indices[Attribute::Position as usize].iter();
    let mut outline = Vec::new();
    for (size, style) in each_face(faces) {
        outline.clear();
        outline.extend(
            indices
                .by_ref()
                .take(size)
                .map(|&index| triple(&positions.values, index)),
        );
        if matches!(style.element, Element::Polygon) {
            keys.add(&outline);
        }
    }
    keys.are_doubled()
}

pub fn assemble(
    host: &dyn Host,
    tables: Tables,
    faces: Tidy,
    material_set: MaterialSet,
    progress: &Progress,
) -> Result<Assembled, LoadError> {
    let used = faces.indices[Attribute::Position as usize].iter();
    let extent = Bounds::of(used.map(|&index| triple(&tables.positions.values, index)));
    let mut builder = MeshBuilder::new(extent, material_set.materials, faces.triangles);
    let to_stored = builder.to_stored();
    let needs_normals = faces
        .runs
        .iter()
        .any(|run| !run.style.has_normals && run.style.shading != Shading::FLAT);
    let number_places = || {
        let points = tables.positions.values.as_chunks().0.iter();
        Places::of(
            points.clone().map(|&point| to_stored(point.into())),
            points.len(),
        )
    };
    let (corners, (points, is_doubled)) = both(
        host,
        || {
            add_faces(
                &tables,
                &faces,
                &material_set.placements,
                &mut builder,
                progress,
            )
        },
        || {
            (
                needs_normals.then(number_places),
                are_doubled(&tables.positions, &faces),
            )
        },
    )
    .ok_or(LoadError::Cancelled)?;
    let corners = corners?;
    // Making the normals needs the room.
    drop(tables);
    drop(faces);
    progress.report(0.85)?;
    let mesh = builder.finish_indexed(points.map(|points| Indexed { corners, points }));
    Ok(Assembled { mesh, is_doubled })
}

/// Returns the vertices at the corners of each triangle.
fn add_faces(
    tables: &Tables,
    faces: &Tidy,
    placements: &[UvTransform],
    builder: &mut MeshBuilder,
    progress: &Progress,
) -> Result<Vec<[u32; 3]>, LoadError> {
    let mut triangles = Vec::with_capacity(faces.triangles);
    let mut corners = Corners {
        tables,
        indices: faces.indices.each_ref().map(|indices| indices.iter()),
        colour_scale: colour_scale(&tables.positions.colours),
    };
    let mut triangulator = Triangulator::default();
    let mut polygon = Vec::new();
    let mut outline = Vec::new();
    for (done, (size, style)) in each_face(faces).enumerate() {
        if done.is_multiple_of(FACES_BETWEEN_REPORTS) {
            progress.report(0.6 + 0.25 * done as f32 / faces.sizes.len() as f32)?;
        }
        let placement = &placements[usize::from(style.material)];
        let vertices = corners.indices[Attribute::Position as usize].as_slice();
        let mut next = || corners.next(style, placement);
        match style.element {
            Element::Points => {
                for _ in 0..size {
                    builder.point(next(), style.material);
                }
            }
            Element::Polyline => {
                let mut from = next();
                for _ in 1..size {
                    let to = next();
                    builder.line([from, to], style.material);
                    from = to;
                }
            }
            Element::Polygon if size == 3 => {
                let triangle = [next(), next(), next()];

                triangles.push([vertices[0], vertices[1], vertices[2]]);
                builder.triangle(triangle, style.material, style.shading);
            }
            Element::Polygon => {
                polygon.clear();
                polygon.extend((0..size).map(|_| next()));
                outline.clear();
                outline.extend(polygon.iter().map(|corner| corner.position));

                for triangle in triangulator.cut(&outline) {
                    triangles.push(triangle.map(|index| vertices[index as usize]));
                    let triangle = triangle.map(|index| polygon[index as usize]);
                    builder.triangle(triangle, style.material, style.shading);
                }
            }
        }
    }
    Ok(triangles)
}

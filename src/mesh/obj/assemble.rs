//! Builds the mesh from tobj's groups and the styles that were kept aside.

use super::doubles::FaceKeys;
use super::materials::MaterialSet;
use super::textures::UvTransform;
use super::tidy::{Element, NO_COLOUR, Run, Style};
use super::{LoadError, Progress, triangulate::Triangulator};
use crate::mesh::{Bounds, Corner, Mesh, MeshBuilder, Rgb};
use glam::{DVec2, DVec3};

pub fn assemble(
    groups: Vec<tobj::Model>,
    runs: &[Run],
    triangles: usize,
    material_set: MaterialSet,
    face_keys: &mut FaceKeys,
    progress: &Progress,
) -> Result<Mesh, LoadError> {
    let positions = groups
        .iter()
        .flat_map(|group| group.mesh.positions.as_chunks().0);
    let mut builder = MeshBuilder::new(
        Bounds::of(positions.map(|&xyz| xyz.into())),
        material_set.materials,
        triangles,
    );
    // Scanners write colours from 0 to 255, most others from 0 to 1.
    let brightest = groups
        .iter()
        .flat_map(|group| &group.mesh.vertex_color)
        .copied()
        .fold(0.0, f64::max);
    // All black means that the exporter had no colours to write.
    let colour_scale = (brightest > 0.0).then_some(if brightest > 2.0 { 1.0 / 255.0 } else { 1.0 });

    let mut styles = runs
        .iter()
        .flat_map(|run| std::iter::repeat_n(run.style, run.faces as usize));
    let mut triangulator = Triangulator::default();
    let mut outline = Vec::new();
    let group_count = groups.len();
    for (done, tobj::Model { mesh: group, .. }) in groups.into_iter().enumerate() {
        progress.report(0.85 + 0.1 * done as f32 / group_count as f32)?;
        let only_triangles = if group.face_arities.is_empty() {
            group.indices.len() / 3
        } else {
            0
        };
        let sizes = group
            .face_arities
            .iter()
            .map(|&size| size as usize)
            .chain(std::iter::repeat_n(3, only_triangles));
        let mut next = 0;
        for (size, style) in sizes.zip(styles.by_ref()) {
            let face = next..next + size;
            next = face.end;
            let placement = &material_set.placements[usize::from(style.material)];
            let corner = |at: usize| corner(&group, at, style, colour_scale, placement);
            match style.element {
                Element::Points => {
                    for at in face {
                        builder.point(corner(at), style.material);
                    }
                }
                Element::Polyline => {
                    for at in face.skip(1) {
                        builder.line([at - 1, at].map(corner), style.material);
                    }
                }
                Element::Polygon if size == 3 => {
                    let corners = [
                        corner(face.start),
                        corner(face.start + 1),
                        corner(face.start + 2),
                    ];
                    face_keys.add(&corners.map(|corner| corner.position));
                    builder.triangle(corners, style.material, style.shading);
                }
                Element::Polygon => {
                    outline.clear();
                    outline.extend(
                        face.clone()
                            .map(|at| triple(&group.positions, group.indices[at])),
                    );
                    face_keys.add(&outline);
                    for triangle in triangulator.cut(&outline) {
                        let corners = triangle.map(|index| corner(face.start + index as usize));
                        builder.triangle(corners, style.material, style.shading);
                    }
                }
            }
        }
    }
    progress.report(0.95)?;
    Ok(builder.finish())
}

fn triple(values: &[f64], index: u32) -> DVec3 {
    DVec3::from_slice(&values[3 * index as usize..])
}

#[inline(always)]
fn corner(
    group: &tobj::Mesh,
    at: usize,
    style: Style,
    colour_scale: Option<f64>,
    placement: &UvTransform,
) -> Corner {
    let vertex = group.indices[at];
    let colour = (!group.vertex_color.is_empty()).then(|| triple(&group.vertex_color, vertex));
    let uv = (style.has_uvs && !group.texcoords.is_empty())
        .then(|| DVec2::from_slice(&group.texcoords[2 * group.texcoord_indices[at] as usize..]));
    Corner {
        position: triple(&group.positions, vertex),
        normal: style
            .has_normals
            .then(|| triple(&group.normals, group.normal_indices[at]).as_vec3()),
        uv: placement.apply(uv.unwrap_or_default().as_vec2()),
        colour: colour
            .filter(|rgb| rgb.x != NO_COLOUR)
            .zip(colour_scale)
            .map(|(rgb, scale)| Rgb::from_unit((rgb * scale).into())),
    }
}

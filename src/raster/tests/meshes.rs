//! Meshes that reach the paths which no built-in shape does.

use super::*;
use std::sync::LazyLock;

/// Coloured corners, lines and points, which no built-in shape has together.
pub fn motley() -> Arc<Mesh> {
    let corner = |index: u32| {
        let turn = f64::from(index);
        let at = dvec3((1.7 * turn).sin(), (2.3 * turn).cos(), (0.9 * turn).sin());
        Corner {
            colour: Some(Rgb(index.wrapping_mul(0x9E37_79B9) >> 8)),
            ..at.into()
        }
    };
    let mut builder = MeshBuilder::for_shape(vec![Material::plain(Rgb::WHITE)]);
    for first in (0..60).step_by(6) {
        builder.triangle([first, first + 1, first + 2].map(corner), 0, Shading::FLAT);
        builder.line([first + 3, first + 4].map(corner), 0);
        builder.point(corner(first + 5), 0);
    }
    Arc::new(builder.finish())
}

/// Three cards: one with holes, one clamped, and one of textured glass.
pub fn cards() -> Arc<Mesh> {
    let picture = Picture::from_fn(16, 16, |x, y| {
        Rgb::from_bytes([16 * x as u8, 16 * y as u8, 99])
    });
    let plain = Material {
        texture: Some(Arc::new(crate::mesh::Texture::new(&picture))),
        ..Material::plain(Rgb::WHITE)
    };
    let holes = crate::mesh::Cutout::of_opacities(uvec2(3, 3), (0..9).map(|texel| texel % 2 * 255));
    let materials = vec![
        Material {
            cutout: holes.map(Arc::new),
            ..plain.clone()
        },
        Material {
            clamps: true,
            ..plain.clone()
        },
        Material {
            opacity: 0.4,
            ..plain
        },
    ];
    let mut builder = MeshBuilder::for_shape(materials);
    for material in 0..3 {
        let corner = |at: DVec2| Corner {
            uv: 1.5 * at.as_vec2(),
            ..at.extend(0.3 * f64::from(material)).into()
        };
        builder.fan(
            &crate::theory::frustum::NDC_CORNERS.map(corner),
            material,
            Shading::FLAT,
        );
    }
    Arc::new(builder.finish())
}

/// A bumpy sheet of small triangles, smooth and textured. Its texture coordinates start at `first_uv`.
pub fn cloth(texels: usize, first_uv: f32) -> Arc<Mesh> {
    const CELLS: i32 = 48;
    let picture = Picture::from_fn(texels, texels, |x, y| {
        Rgb(((x + 31 * y) as u32).wrapping_mul(0x9E37_79B9) >> 8)
    });
    let material = Material {
        texture: Some(Arc::new(crate::mesh::Texture::new(&picture))),
        ..Material::plain(Rgb::WHITE)
    };
    let mut builder = MeshBuilder::for_shape(vec![material]);
    for cell in 0..CELLS * CELLS {
        let corners = [[0, 0], [1, 0], [1, 1], [0, 1]].map(|[right, up]| {
            let at =
                glam::ivec2(cell % CELLS + right, cell / CELLS + up).as_dvec2() / f64::from(CELLS);
            let height = 0.1 * (9.0 * at.x).sin() * (7.0 * at.y).cos();
            Corner {
                uv: at.as_vec2() + first_uv,
                ..at.extend(height).into()
            }
        });
        builder.fan(&corners, 0, Shading::AUTOMATIC);
    }
    Arc::new(builder.finish())
}

/// A smooth, closed ring of 51,200 triangles, which reaches 1 from its middle.
pub fn dense_ring() -> Arc<Mesh> {
    static RING: LazyLock<Arc<Mesh>> = LazyLock::new(|| {
        let on_tube = |step: i32| {
            DVec2::from_angle(f64::from(step) / 80.0 * std::f64::consts::TAU) * 0.35
                + dvec2(0.65, 0.0)
        };
        let profile: Vec<_> = (0..=80).map(|step| on_tube(step).to_array()).collect();
        let mut model = Modeller::smooth();
        model.lathe::<320>(DVec3::ZERO, &profile, Rgb::WHITE);
        Arc::new(model.finish())
    });
    RING.clone()
}

//! Plain solids, and the tools that the other models are made with.

use crate::mesh::{Bounds, Corner, Material, Mesh, MeshBuilder, Picture, Rgb, Shading, Texture};
use glam::{DVec2, DVec3, dvec2, dvec3};
use std::{f64::consts::TAU, sync::Arc};

/// The corners of the square from −1 to 1, counter-clockwise.
const SQUARE: [DVec2; 4] = crate::theory::frustum::NDC_CORNERS;

/// Adds polygons whose corners run counter-clockwise when seen from outside.
pub struct Modeller {
    builder: MeshBuilder,
    shading: Shading,
}

impl Modeller {
    pub fn flat() -> Self {
        Self {
            builder: MeshBuilder::for_shape(Vec::new()),
            shading: Shading::FLAT,
        }
    }

    pub fn smooth() -> Self {
        Self {
            shading: Shading::AUTOMATIC,
            ..Self::flat()
        }
    }

    /// A convex polygon. Corners that coincide count once.
    pub fn polygon(&mut self, corners: &[DVec3], colour: Rgb) {
        let distinct =
            (0..corners.len()).filter(|&at| corners[at] != corners[(at + 1) % corners.len()]);
        let corners: Vec<Corner> = distinct.map(|at| corners[at].into()).collect();
        let material = self.builder.plain(colour);
        self.builder.fan(&corners, material, self.shading);
    }

    /// The walls between rings of equal length. Each ring runs counter-clockwise when seen from the next one.
    pub fn walls<const N: usize>(&mut self, rings: &[[DVec3; N]], colour: Rgb) {
        for pair in rings.windows(2) {
            for (at, next) in (0..N).map(|at| (at, (at + 1) % N)) {
                self.polygon(
                    &[pair[0][at], pair[0][next], pair[1][next], pair[1][at]],
                    colour,
                );
            }
        }
    }

    /// The same walls, closed at both ends.
    pub fn tube<const N: usize>(&mut self, rings: &[[DVec3; N]], colour: Rgb) {
        self.walls(rings, colour);
        if let [first, .., last] = rings {
            self.polygon(
                &std::array::from_fn::<_, N, _>(|at| first[(N - at) % N]),
                colour,
            );
            self.polygon(last, colour);
        }
    }

    pub fn block(&mut self, min: [f64; 3], max: [f64; 3], colour: Rgb) {
        let corners = Bounds {
            min: min.into(),
            max: max.into(),
        }
        .corners();
        self.tube(
            &[[0, 1, 3, 2], [4, 5, 7, 6]].map(|ring| ring.map(|at| corners[at])),
            colour,
        );
    }

    /// Turns a profile of (radius, height) about the upright through `foot`, in `N` steps.
    pub fn lathe<const N: usize>(&mut self, foot: DVec3, profile: &[[f64; 2]], colour: Rgb) {
        let ring = |&[radius, height]: &[f64; 2]| -> [DVec3; N] {
            let around = |at: usize| DVec2::from_angle(TAU * at as f64 / N as f64) * radius;
            std::array::from_fn(|at| foot + dvec3(around(at).y, height, around(at).x))
        };
        self.walls(&profile.iter().map(ring).collect::<Vec<_>>(), colour);
    }

    pub fn finish(self) -> Mesh {
        self.builder.finish()
    }

    /// A quadrilateral with the picture on it: its corners are bottom left, bottom right, top right, top left.
    pub fn picture_quad(corners: [DVec3; 4], picture: &Picture) -> Mesh {
        let material = Material {
            texture: Some(Arc::new(Texture::new(picture))),
            ..Material::plain(Rgb::WHITE)
        };
        let mut builder = MeshBuilder::new(Bounds::of(corners), vec![material], 2);
        let corner = |at: usize| Corner {
            uv: (SQUARE[at] / 2.0 + 0.5).as_vec2(),
            ..corners[at].into()
        };
        builder.fan(&[0, 1, 2, 3].map(corner), 0, Shading::FLAT);
        builder.finish()
    }
}

pub fn cube() -> Mesh {
    let mut model = Modeller::flat();
    model.block([-1.0; 3], [1.0; 3], Rgb(0xF2_C1_85));
    model.finish()
}

fn turned(profile: &[[f64; 2]], colour: Rgb) -> Mesh {
    let mut model = Modeller::smooth();
    model.lathe::<48>(DVec3::ZERO, profile, colour);
    model.finish()
}

pub fn sphere() -> Mesh {
    let height = |step: i32| -(TAU * f64::from(step) / 48.0).cos();
    let profile: Vec<_> = (0..=24)
        .map(height)
        .map(|height| [(1.0 - height * height).sqrt(), height])
        .collect();
    turned(&profile, Rgb(0x8F_C4_F0))
}

pub fn cylinder() -> Mesh {
    turned(
        &[[0.0, -1.0], [1.0, -1.0], [1.0, 1.0], [0.0, 1.0]],
        Rgb(0xA8_D8_B0),
    )
}

pub fn cone() -> Mesh {
    turned(
        &[[0.0, -1.0], [1.0, -1.0], [0.1, 0.8], [0.0, 1.0]],
        Rgb(0xF0_A0_90),
    )
}

pub fn torus() -> Mesh {
    let on_tube =
        |step: i32| dvec2(0.72, 0.0) + 0.28 * DVec2::from_angle(TAU * f64::from(step % 24) / 24.0);
    turned(
        &(0..=24)
            .map(|step| on_tube(step).into())
            .collect::<Vec<_>>(),
        Rgb(0xC8_B0_F0),
    )
}

pub fn sheet() -> Mesh {
    let mut model = Modeller::flat();
    model.polygon(&SQUARE.map(|corner| corner.extend(0.0)), Rgb::WHITE);
    model.finish()
}

pub fn checkerboard() -> Mesh {
    let picture = Picture::from_fn(1024, 1024, |x, y| {
        Rgb([0xFF_F4_DC, 0x2E_6F_9E][(x / 128 + y / 128) % 2])
    });
    Modeller::picture_quad(SQUARE.map(|corner| corner.extend(0.0)), &picture)
}

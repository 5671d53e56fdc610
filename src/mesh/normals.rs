//! Makes the normals that a file leaves out.
//!
//! Most vertices are smooth all round, and get the sum of their faces' normals. Only at the others must each corner
//! work out which of its neighbours to join.

use super::{LANES, Mesh, Normal, Points, Vectors};
use fearless_simd::{Level, dispatch, f32x16, prelude::*};
use fearless_simd_macros::simd;
use glam::{Vec3, Vec3A};
use rustc_hash::FxHashMap;
use std::f32::consts::{FRAC_PI_2, PI};

/// Around a vertex with more faces than this, a sample of them stands for all, which keeps the time linear.
const MAX_NEIGHBOURS: usize = 48;
const NONE: u32 = u32::MAX;

/// How missing normals are made.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Shading(u32);

impl Shading {
    pub const FLAT: Self = Self(0);
    /// Smooth, except across sharp edges.
    pub const AUTOMATIC: Self = Self(u32::MAX);

    /// Smooth among the faces of one smoothing group; group 0 is flat.
    pub fn group(number: u32) -> Self {
        Self(number)
    }
}

impl Shading {
    /// The cosines of the sharpest edge that is smoothed, and of half its angle. That is 50°, or within a smoothing
    /// group 85°: exporters put whole boxes into one group.
    fn cosines(self) -> [f32; 2] {
        if self == Self::AUTOMATIC {
            [0.643, 0.907]
        } else {
            [0.087, 0.738]
        }
    }
}

struct Face {
    normal: Vec3A,
    /// The corners' angles, so that the way a surface is cut into triangles does not tilt the result.
    weights: Vec3A,
}

/// The faces of one pack.
#[derive(Default)]
struct Faces {
    normals: Points,
    weights: Points,
}

impl Faces {
    fn around(level: Level, mesh: &Mesh, triangle: usize) -> Self {
        dispatch!(level, simd => faces(simd, &mesh.packs[triangle / LANES]))
    }

    fn get(&self, triangle: usize) -> Face {
        Face {
            normal: self.normals.get(triangle % LANES).into(),
            weights: self.weights.get(triangle % LANES).into(),
        }
    }
}

#[simd]
fn faces<S: Simd>(simd: S, [a, b, c]: &[Points; 3]) -> Faces {
    let ab = (Vectors::of(simd, b) - Vectors::of(simd, a)).normalized();
    let bc = (Vectors::of(simd, c) - Vectors::of(simd, b)).normalized();
    let ca = (Vectors::of(simd, a) - Vectors::of(simd, c)).normalized();
    let angles = Vectors {
        x: acos(-ca.dot(ab)),
        y: acos(-ab.dot(bc)),
        z: acos(-bc.dot(ca)),
    };
    Faces {
        normals: ab.cross(bc).normalized().points(),
        weights: angles.points(),
    }
}

/// To within 1%, at a fraction of the cost.
#[inline(always)]
fn acos<S: Simd>(cosine: f32x16<S>) -> f32x16<S> {
    let size = cosine.abs().min(1.0);
    let acute = (-size + 1.0).sqrt() * (size * -0.168 + FRAC_PI_2);
    cosine.simd_lt(0.0).select(-acute + PI, acute)
}

/// Points numbered so that equal ones share a number. That closes the seams between patches.
pub struct Places {
    numbers: Vec<u32>,
    count: usize,
}

impl Places {
    pub fn of(points: impl Iterator<Item = Vec3>, expected: usize) -> Self {
        let mut number_at = FxHashMap::with_capacity_and_hasher(expected, Default::default());
        let number = |point: Vec3| {
            let [x, y, z] = (point + 0.0).to_array().map(f32::to_bits);
            let next = number_at.len() as u32;
            *number_at.entry((x, y, z)).or_insert(next)
        };
        Self {
            numbers: points.map(number).collect(),
            count: number_at.len(),
        }
    }
}

/// For each corner of each triangle, which of some points it lies on.
pub struct Indexed {
    pub corners: Vec<[u32; 3]>,
    pub points: Places,
}

impl Indexed {
    /// For a mesh that has come without indices: every corner is a point of its own.
    fn of(mesh: &Mesh) -> Self {
        let count = mesh.triangle_count();
        Self {
            corners: (0..count as u32)
                .map(|index| [0, 1, 2].map(|at| 3 * index + at))
                .collect(),
            points: Places::of((0..count).flat_map(|index| mesh.triangle(index)), count / 2),
        }
    }

    /// Numbers the corners so that those at one place and of one shading share a vertex. Returns how many there are.
    fn weld(mut self, shading: &[Shading]) -> (Vec<[u32; 3]>, usize) {
        // Most places have one shading only. The first to come gets the place's own number.
        let mut first_shading = vec![Shading::FLAT; self.points.count];
        let mut others = FxHashMap::default();
        for (corners, &shading) in self.corners.iter_mut().zip(shading) {
            for corner in corners {
                let place = self.points.numbers[*corner as usize];
                let first = &mut first_shading[place as usize];
                *corner = if shading == Shading::FLAT {
                    NONE
                } else if *first == Shading::FLAT || *first == shading {
                    *first = shading;
                    place
                } else {
                    let next = (self.points.count + others.len()) as u32;
                    *others.entry((place, shading)).or_insert(next)
                };
            }
        }
        (self.corners, self.points.count + others.len())
    }
}

fn fill(mesh: &mut Mesh, corner: usize, normal: Normal) {
    let held = &mut mesh.normals[corner / 3][corner % 3];
    *held = if *held == Normal::default() {
        normal
    } else {
        *held
    };
}

pub fn make_missing(mesh: &mut Mesh, shading: &[Shading], indexed: Option<Indexed>) {
    if !mesh.normals.as_flattened().contains(&Normal::default()) {
        return;
    }
    let (mut vertices, count) = match indexed {
        Some(indexed) => indexed.weld(shading),
        None if shading.iter().all(|&shading| shading == Shading::FLAT) => {
            (vec![[NONE; 3]; shading.len()], 0)
        }
        None => Indexed::of(mesh).weld(shading),
    };
    let mut sums = vec![glam::Vec3::ZERO; count];
    let mut face_normals = Vec::with_capacity(vertices.len());
    let level = Level::new();
    let mut pack = Faces::default();
    for (index, corners) in vertices.iter().enumerate() {
        if index.is_multiple_of(LANES) {
            pack = Faces::around(level, mesh, index);
        }
        let Face { normal, weights } = pack.get(index);
        face_normals.push(Normal::of_unit(normal.into()));
        for at in (0..3).filter(|&at| corners[at] != NONE) {
            sums[corners[at] as usize] += glam::Vec3::from(normal * weights[at]);
        }
    }
    // If every face is within half the limit of the sum, every two faces are within the limit of each other.
    let mut smooth: Vec<_> = sums.into_iter().map(Normal::new).collect();
    for ((corners, normal), shading) in vertices
        .iter()
        .zip(&face_normals)
        .zip(shading)
        .filter(|((_, normal), _)| **normal != Normal::default())
    {
        for &vertex in corners.iter().filter(|&&vertex| vertex != NONE) {
            if smooth[vertex as usize].get().dot(normal.get()) < shading.cosines()[1] {
                smooth[vertex as usize] = Normal::default();
            }
        }
    }
    // The corners at each other vertex are linked into a chain: its first corner, and in `vertices` each one's next.
    let mut firsts = vec![NONE; count];
    for (corner, vertex) in vertices.as_flattened_mut().iter_mut().enumerate() {
        match smooth.get(*vertex as usize) {
            None => fill(mesh, corner, face_normals[corner / 3]),
            Some(&normal) if normal != Normal::default() => fill(mesh, corner, normal),
            Some(_) => *vertex = std::mem::replace(&mut firsts[*vertex as usize], corner as u32),
        }
    }
    let nexts = vertices.as_flattened();
    let mut around = Vec::new();
    for first in firsts.into_iter().filter(|&first| first != NONE) {
        let chain = std::iter::successors(Some(first), |&at| {
            Some(nexts[at as usize]).filter(|&next| next != NONE)
        });
        let face = |triangle: usize| Faces::around(level, mesh, triangle).get(triangle);
        around.clear();
        around.extend(chain.map(|corner| (corner as usize, face(corner as usize / 3))));
        for (corner, own) in &around {
            let sample = around.iter().step_by(around.len().div_ceil(MAX_NEIGHBOURS));
            let joined = sample.filter(|(_, other)| {
                other.normal.dot(own.normal) > shading[corner / 3].cosines()[0]
            });
            let sum: Vec3A = joined
                .map(|(corner, other)| other.normal * other.weights[corner % 3])
                .sum();
            fill(
                mesh,
                *corner,
                Normal::of_unit(sum.normalize_or(own.normal).into()),
            );
        }
    }
}

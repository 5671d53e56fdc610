//! Model space → clip space, for sixteen points at a time.

use super::lanes::Floats;
use crate::mesh::Points;
use fearless_simd::prelude::*;
use glam::{Mat4, Vec4};

#[derive(Clone, Copy)]
pub struct ClipPoints<S: Simd> {
    pub x: Floats<S>,
    pub y: Floats<S>,
    pub z: Floats<S>,
    pub w: Floats<S>,
}

#[inline(always)]
pub fn transform<S: Simd>(simd: S, matrix: &Mat4, points: &Points) -> ClipPoints<S> {
    let point = [
        points.x.simd_into(simd),
        points.y.simd_into(simd),
        points.z.simd_into(simd),
    ];
    ClipPoints {
        x: dot(matrix.row(0), point),
        y: dot(matrix.row(1), point),
        z: dot(matrix.row(2), point),
        w: dot(matrix.row(3), point),
    }
}

#[inline(always)]
pub fn transform_triangles<S: Simd>(
    simd: S,
    matrix: &Mat4,
    [a, b, c]: &[Points; 3],
) -> [ClipPoints<S>; 3] {
    [
        transform(simd, matrix, a),
        transform(simd, matrix, b),
        transform(simd, matrix, c),
    ]
}

/// The same sums in the same order as the reference's, so a shared corner is the same whether or not it is clipped.
#[inline(always)]
fn dot<S: Simd>(row: Vec4, [x, y, z]: [Floats<S>; 3]) -> Floats<S> {
    x * row.x + y * row.y + z * row.z + row.w
}

//! Takes the holes of a cut-out material out of a triangle's coverage.

use super::frame::Frame;
use super::lanes::{Mask, set_bits};
use super::triangle_id::TriangleId;
use super::{scan::Offsets, shader::Interpolator};
use crate::mesh::{Material, Primitive};
use crate::raster::{extras::holes::is_solid_at, reference::interpolate::Planes};
use fearless_simd::prelude::*;

pub struct Holes<'a> {
    material: &'a Material,
    uv: Planes,
}

impl<'a> Holes<'a> {
    /// None for a triangle that has none.
    #[inline(always)]
    pub fn of(frame: Frame<'a>, id: TriangleId) -> Option<Self> {
        let triangle = frame.triangle(id);
        let prepared = frame.draw_of(triangle);
        let (true, Primitive::Triangle(index)) = (prepared.has_cutouts, triangle.source.primitive)
        else {
            return None;
        };
        let mesh = &prepared.draw.mesh;
        let material = mesh.material(index as usize);
        material.cutout.as_ref()?;
        Some(Self {
            material,
            uv: Interpolator::new(frame, id).uvs(mesh.uvs[index as usize]),
        })
    }

    /// Each lane reads its own texel, so this is scalar.
    #[inline(never)]
    fn solid_lanes(&self, mut lanes: u64, x: [f32; 16], y: [f32; 16]) -> u64 {
        for lane in set_bits(lanes) {
            lanes ^= u64::from(!is_solid_at(
                self.material,
                &self.uv,
                glam::vec2(x[lane], y[lane]),
            )) << lane;
        }
        lanes
    }
}

#[inline(always)]
pub fn without_holes<S: Simd>(
    simd: S,
    holes: Option<&Holes>,
    covered: Mask<S>,
    offsets: Offsets<S>,
) -> Mask<S> {
    let Some(holes) = holes else { return covered };
    Mask::from_bitmask(
        simd,
        holes.solid_lanes(
            covered.to_bitmask(),
            offsets.x.to_array(),
            offsets.y.to_array(),
        ),
    )
}

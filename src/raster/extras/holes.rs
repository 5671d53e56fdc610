//! Holes in a material. They are tested before depth, so that a hole hides nothing.

use crate::mesh::Material;
use crate::raster::reference::interpolate::Planes;
use glam::{Vec2, Vec4Swizzles};

#[inline(always)]
pub fn is_solid_at(material: &Material, uv: &Planes, from_corner: Vec2) -> bool {
    let uv = uv.at(from_corner);
    material
        .cutout
        .as_ref()
        .is_none_or(|cutout| cutout.is_solid(uv.xy() / uv.w, material.clamps))
}

//! Shades each pixel once, for the triangle that the visibility buffer names.

use super::depth_test::PassedBlock;
use super::frame::Frame;
use super::grid::BLOCKS;
use super::lanes::{Colours, Spread};
use super::sample::Sampler;
use super::scan::Offsets;
use super::shader::{Shader, light_at};
use super::tile::{Tile, VisibleLanes};
use super::triangle_id::TriangleId;
use crate::mesh::Rgb;
use fearless_simd::prelude::*;
use fearless_simd_macros::simd;

#[simd]
pub fn shade<S: Simd>(simd: S, frame: Frame, passed: &[PassedBlock], tile: &mut Tile) {
    let mut sampler = Sampler::new(simd);
    let mut still_visible = [VisibleLanes::default(); BLOCKS];
    for of_one_triangle in passed.chunk_by(|a, b| a.triangle == b.triangle) {
        let id = of_one_triangle[0].triangle;
        let mut count = 0;
        for entry in of_one_triangle {
            let block = entry.block as usize % BLOCKS;
            let lanes = Colours::simd_from(simd, tile.visible.0[block])
                .simd_eq(id.0)
                .to_bitmask() as u16;
            still_visible[count % BLOCKS] = VisibleLanes {
                block: block as u16,
                lanes,
            };
            count += usize::from(lanes != 0);
        }
        if count > 0 {
            shade_triangle(simd, frame, id, &still_visible[..count], &mut sampler, tile);
        }
    }
}

#[inline(always)]
pub fn shade_triangle<S: Simd>(
    simd: S,
    frame: Frame,
    id: TriangleId,
    parts: &[VisibleLanes],
    sampler: &mut Sampler<S>,
    tile: &mut Tile,
) {
    let triangle = frame.triangle(id);
    let shader = Shader::new(simd, frame, id);
    // The two usual cases get loops of their own, with no choices inside.
    if let Some(normal) = shader.smooth_normal() {
        let colour = Spread::new(Colours::splat(simd, shader.colour.0));
        let first = Offsets::of_block(simd, triangle, tile.start);
        for &part in parts {
            let light = light_at(normal, first.in_block(part.index()));
            part.paint(simd, tile, colour.times(Spread::factor(light)).colours());
        }
        return;
    }
    let factor = shader.even_factor(simd);
    if let Some(mapping) = &shader.mapping {
        let unchanged = Spread::lit_filter(simd, Rgb::WHITE, 256);
        sampler.paint(
            simd,
            mapping,
            triangle,
            parts,
            tile,
            factor.unwrap_or(unchanged),
        );
        if factor.is_some() {
            return;
        }
    } else if factor.is_some() {
        let colour = shader.shade(
            simd,
            Offsets::of_block(simd, triangle, tile.start),
            Colours::splat(simd, 0),
        );
        for &part in parts {
            part.paint(simd, tile, colour);
        }
        return;
    }
    for &part in parts {
        let offsets = Offsets::of_block(simd, triangle, tile.start + part.start());
        let texels = tile.colours.0[part.index()].simd_into(simd);
        part.paint(simd, tile, shader.shade(simd, offsets, texels));
    }
}

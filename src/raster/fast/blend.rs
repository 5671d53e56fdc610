//! Blends translucent triangles over a shaded tile, in draw order.

use super::depth_key::DepthKeys;
use super::depth_test::PassedBlock;
use super::frame::Frame;
use super::grid::Blocks;
use super::holes::{Holes, without_holes};
use super::lanes::{Colours, Ints, Spread};
use super::triangle_id::TriangleId;
use super::{scan::scan, shade::shade, tile::Tile};
use crate::raster::draw::Paint;
use fearless_simd::prelude::*;
use fearless_simd_macros::simd;

/// A tile of its own, in which one translucent triangle is shaded as if it were opaque.
#[derive(Default)]
struct Layer {
    visible: Blocks<u32>,
    colours: Blocks<u32>,
    blocks: Vec<PassedBlock>,
}

#[simd]
pub fn blend<S: Simd>(simd: S, frame: Frame, triangles: &[TriangleId], tile: &mut Tile) {
    let keys = DepthKeys::new(frame.pass);
    let mut layer: Option<Box<Layer>> = None;
    for &id in triangles {
        let triangle = frame.triangle(id);
        let holes = Holes::of(frame, id);
        let opacity = Spread::factor(Ints::splat(
            simd,
            (frame.blending(id).unwrap_or(1.0) * 256.0) as i32,
        ));
        // A face of one colour needs no shading, and is blended at once.
        let plain = match frame.draw_of(triangle).draw.paint {
            Paint::Blended { colour, .. } => Some(Spread::new(Colours::splat(simd, colour.0))),
            _ => None,
        };
        scan(
            simd,
            triangle,
            tile.start,
            #[inline(always)]
            |block, covered, offsets| {
                let is_nearer = keys
                    .of_depths(offsets.depth(&triangle.depth))
                    .simd_lt(tile.depth.0[block]);
                let seen = without_holes(simd, holes.as_ref(), covered & is_nearer, offsets);
                if let Some(colour) = plain {
                    let behind = Colours::simd_from(simd, tile.colours.0[block]);
                    tile.colours.0[block] = seen
                        .select(Spread::new(behind).mix(colour, opacity).colours(), behind)
                        .into();
                } else if seen.any_true() {
                    let layer = layer.get_or_insert_default();
                    let none = Colours::splat(simd, TriangleId::NONE.0);
                    layer.visible.0[block] = seen.select(Colours::splat(simd, id.0), none).into();
                    layer.blocks.push(PassedBlock {
                        triangle: id,
                        block: block as u32,
                    });
                }
            },
        );
        let Some(Layer {
            visible,
            colours,
            blocks,
        }) = layer
            .as_deref_mut()
            .filter(|layer| !layer.blocks.is_empty())
        else {
            continue;
        };
        shade(
            simd,
            frame,
            blocks,
            &mut Tile {
                start: tile.start,
                depth: tile.depth,
                visible,
                colours,
            },
        );
        for block in blocks.drain(..).map(|passed| passed.block as usize) {
            let behind = Colours::simd_from(simd, tile.colours.0[block]);
            let mixed = Spread::new(behind).mix(
                Spread::new(Colours::simd_from(simd, colours.0[block])),
                opacity,
            );
            let seen = Colours::simd_from(simd, visible.0[block]).simd_eq(id.0);
            tile.colours.0[block] = seen.select(mixed.colours(), behind).into();
        }
    }
}

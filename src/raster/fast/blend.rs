//! Blends translucent triangles over a shaded tile.

use super::depth_key::DepthKeys;
use super::frame::{Frame, TriangleId};
use super::lanes::{Colours, Ints, Spread};
use super::{scan::scan, tile::Tile};
use crate::raster::draw::Paint;
use fearless_simd::prelude::*;
use fearless_simd_macros::simd;

#[simd]
pub fn blend<S: Simd>(simd: S, frame: Frame, triangles: &[TriangleId], tile: &mut Tile) {
    let keys = DepthKeys::new(frame.pass);
    for &id in triangles {
        let triangle = frame.triangle(id);
        let Paint::Blended { colour, opacity } = frame.draw_of(triangle).draw.paint else {
            continue;
        };
        let colour = Spread::new(Colours::splat(simd, colour.0));
        let opacity = Spread::factor(Ints::splat(simd, (opacity * 256.0) as i32));
        scan(
            simd,
            triangle,
            tile.start,
            #[inline(always)]
            |block, covered, offsets| {
                let seen = covered
                    & keys
                        .of_depths(offsets.depth(&triangle.depth))
                        .simd_lt(tile.depth.0[block]);
                let behind = Colours::simd_from(simd, tile.colours.0[block]);
                tile.colours.0[block] = seen
                    .select(Spread::new(behind).mix(colour, opacity).colours(), behind)
                    .into();
            },
        );
    }
}

//! A short cut for triangles smaller than a pixel. Most cover no pixel's centre, and would only leave lanes idle.

use super::clip_volume::ALL_LANES;
use super::edges::EdgeLanes;
use super::lanes::{Colours, LANE_INDEX, Mask, set_bits};
use super::pack::prefetch_after;
use super::setup::{DrawCall, project, set_up};
use super::transform::transform_triangles;
use crate::mesh::{CLUSTER, LANES};
use fearless_simd::prelude::*;
use fearless_simd_macros::simd;

/// If more of a pack's triangles are left than this, sieving costs more than it saves.
const MAX_LEFT: u32 = 6;

/// Room for a cluster's triangles, and for the unused lanes of one more store.
pub type Kept = [u32; CLUSTER + LANES];

/// The triangles of these packs that may cover a pixel. `first` begins a whole cluster that needs no clipping.
/// None if its first pack shows that sieving would not pay.
#[simd]
pub fn sieve<'a, S: Simd>(
    simd: S,
    call: DrawCall,
    first: usize,
    packs: u16,
    kept: &'a mut Kept,
) -> Option<&'a [u32]> {
    let mut count = 0;
    for (number, pack) in set_bits(packs.into()).enumerate() {
        let start = first + pack * LANES;
        let left = may_cover(simd, call, start);
        if number == 0 && left.count_ones() > MAX_LEFT {
            return None;
        }
        if packs == ALL_LANES {
            prefetch_after(&call.prepared.draw.mesh, start);
        }
        let indices = Colours::simd_from(simd, LANE_INDEX.map(i32::cast_unsigned)) + start as u32;
        indices
            .compress(Mask::from_bitmask(simd, left.into()))
            .store_slice(&mut kept[count..count + LANES]);
        count += left.count_ones() as usize;
    }
    Some(&kept[..count])
}

/// The compiler leaves out all of the set-up that this does not use.
#[inline(always)]
fn may_cover<S: Simd>(simd: S, call: DrawCall, first: usize) -> u16 {
    let corners = &call.prepared.draw.mesh.packs[first / LANES];
    let [a, b, c] = transform_triangles(simd, &call.prepared.clip_from_stored, corners);
    let window = [
        project(simd, call.pass, &a),
        project(simd, call.pass, &b),
        project(simd, call.pass, &c),
    ];
    let lanes = set_up(simd, call, &window, ALL_LANES);
    let has_one_centre = lanes.smaller_in_area(4, 1);
    let edges = EdgeLanes::new(simd, lanes.x, lanes.y, lanes.left, lanes.top);
    let misses_first = edges.cover_rows(simd, 1, 0, 1, 1).simd_eq(0).to_bitmask() as u16;
    lanes.may_cover & !(has_one_centre & misses_first)
}

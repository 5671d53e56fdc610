//! Takes a batch of primitives through the stages before the tiles: cull, transform, clip, set up, bin.
//!
//! Work is counted in clusters. Each draw has clusters of triangles, then of lines, then of points.

use super::batch::Batch;
use super::clip_volume::{ALL_LANES, BoxPlace, TrianglePlaces, place_of_box};
use super::early_shading::{MIN_LANES, SMALL_AREA, SMALL_SIDE, SmallTriangles};
use super::lanes::set_bits;
use super::lit_lanes::{LitLanes, is_plain, sun_from_stored};
use super::pieces::Pieces;
use super::setup::{DrawCall, project, set_up};
use super::transform::{transform, transform_triangles};
use super::triangle::Finish;
use crate::mesh::{CLUSTER, LANES, Primitive};
use crate::raster::draw::{Outside, PreparedDraw};
use crate::raster::pass::Pass;
use fearless_simd::prelude::*;
use fearless_simd_macros::simd;
use std::ops::Range;

pub fn cluster_count(draw: &PreparedDraw) -> usize {
    draw.triangles.end.div_ceil(CLUSTER)
        + draw.lines.div_ceil(CLUSTER)
        + draw.points.div_ceil(CLUSTER)
}

/// Walks through the frame's primitives, and says which of them fall to one batch.
struct Cursor {
    own_clusters: Range<usize>,
    next_cluster: usize,
}

impl Cursor {
    /// See [`DrawCall::sequence_offset`].
    fn sequence_offset(&self) -> usize {
        self.next_cluster
            .wrapping_sub(self.own_clusters.start)
            .wrapping_mul(CLUSTER)
    }

    /// The batch's part of the next `count` primitives.
    fn take(&mut self, count: usize) -> Range<usize> {
        let first = self.next_cluster;
        self.next_cluster += count.div_ceil(CLUSTER);
        let primitive_at = |cluster: usize| (cluster.saturating_sub(first) * CLUSTER).min(count);
        primitive_at(self.own_clusters.start)..primitive_at(self.own_clusters.end)
    }
}

pub fn fill_batch<S: Simd>(simd: S, pass: &Pass, draws: &[PreparedDraw], batch: &mut Batch) {
    batch.clear();
    let mut cursor = Cursor {
        own_clusters: batch.clusters.clone(),
        next_cluster: 0,
    };
    for (index, prepared) in (0..).zip(draws) {
        let call = DrawCall {
            pass,
            prepared,
            index,
            sequence_offset: cursor.sequence_offset(),
        };
        let drawn = &prepared.triangles;
        for first in cursor.take(drawn.end).step_by(CLUSTER) {
            bin_cluster(
                simd,
                call,
                first.max(drawn.start)..drawn.end.min(first + CLUSTER),
                batch,
            );
        }
        for (count, primitive) in [
            (prepared.lines, Primitive::Line as fn(u32) -> Primitive),
            (prepared.points, Primitive::Point),
        ] {
            let call = DrawCall {
                sequence_offset: cursor.sequence_offset(),
                ..call
            };
            let indices = cursor.take(count);
            if !indices.is_empty() {
                let mut pieces = Pieces::default();
                for index in indices {
                    pieces.add_line_or_point(simd, call, primitive(index as u32), batch);
                }
                pieces.flush(simd, call, batch);
            }
        }
    }
    batch.finish();
}

/// One bit for each lane whose triangle is in the range, for the pack that starts at triangle `first`.
#[inline(always)]
fn lanes_in(range: &Range<usize>, first: usize) -> u16 {
    let lanes_below = |index: usize| ((1u32 << index.saturating_sub(first).min(LANES)) - 1) as u16;
    lanes_below(range.end) & !lanes_below(range.start)
}

#[simd]
fn bin_cluster<S: Simd>(simd: S, call: DrawCall, triangles: Range<usize>, batch: &mut Batch) {
    let PreparedDraw {
        draw,
        clip_from_stored,
        cut_from_stored,
        ..
    } = call.prepared;
    let Some(bounding_box) = draw.mesh.cluster_boxes.get(triangles.start / CLUSTER) else {
        return;
    };

    // The cluster's box often settles it for all its triangles.
    let planes = call.pass.clip_planes();
    let in_view = place_of_box(planes, transform(simd, clip_from_stored, bounding_box));
    if in_view == BoxPlace::Outside && call.pass.cull_clusters {
        return;
    }
    let mut crossed_cut = None;
    if let Some(cut) = call.prepared.cut_planes(Outside::Remove) {
        match place_of_box(cut, transform(simd, cut_from_stored, bounding_box)) {
            BoxPlace::Outside => return,
            BoxPlace::Crossing => crossed_cut = Some(cut),
            BoxPlace::Inside => {}
        }
    }

    let is_plain = is_plain(call.prepared);
    let sun_from_stored = sun_from_stored(call.prepared);
    let greying = call.prepared.cut_planes(Outside::Grey).filter(|_| is_plain);
    let greying = greying.map(|planes| {
        (
            planes,
            place_of_box(planes, transform(simd, cut_from_stored, bounding_box)),
        )
    });

    for first in (triangles.start / LANES * LANES..triangles.end).step_by(LANES) {
        let pack = &draw.mesh.packs[first / LANES];
        let clip = transform_triangles(simd, clip_from_stored, pack);
        let mut places = TrianglePlaces::ALL_INSIDE;
        if in_view != BoxPlace::Inside {
            places.narrow(planes, &clip);
        }
        if let Some(cut) = crossed_cut {
            places.narrow(cut, &transform_triangles(simd, cut_from_stored, pack));
        }
        let wanted = places.touching & lanes_in(&triangles, first);
        if wanted == 0 {
            continue;
        }

        let pass = call.pass;
        let window = [
            project(simd, pass, &clip[0]),
            project(simd, pass, &clip[1]),
            project(simd, pass, &clip[2]),
        ];
        let mut lanes = set_up(simd, call, &window, ALL_LANES);
        let needs_clipping = wanted & !places.wholly_inside;
        lanes.may_cover &= wanted & !needs_clipping;
        let mut finishes = [Finish::Deferred; LANES];
        if is_plain && lanes.may_cover != 0 {
            let mut coloured = TrianglePlaces::ALL_INSIDE;
            match greying {
                Some((planes, BoxPlace::Crossing)) => {
                    coloured.narrow(planes, &transform_triangles(simd, cut_from_stored, pack))
                }
                Some((_, BoxPlace::Outside)) => {
                    coloured = TrianglePlaces {
                        wholly_inside: 0,
                        touching: 0,
                    }
                }
                Some((_, BoxPlace::Inside)) | None => {}
            }
            let one_colour = lanes.may_cover & (coloured.wholly_inside | !coloured.touching);
            let all_small = lanes.smaller_in_area(SMALL_SIDE, SMALL_AREA);
            let is_dense = batch.takes_fragments && all_small.count_ones() >= MIN_LANES;
            let small = if is_dense { one_colour & all_small } else { 0 };
            // Most back faces are hidden, so their lighting can wait.
            let large = one_colour & !small & !lanes.back_faces;
            if small | large != 0 {
                let lit = LitLanes::new(
                    simd,
                    call,
                    &sun_from_stored,
                    &lanes,
                    first,
                    !coloured.touching,
                );
                if large != 0 {
                    lit.finish(simd, &lanes, large, &mut finishes, batch);
                }
                if small != 0 {
                    SmallTriangles {
                        lanes: &lanes,
                        lit: &lit,
                        chosen: small,
                        first,
                    }
                    .shade_and_bin(simd, call, batch);
                }
            }
            lanes.may_cover &= !small;
        }
        lanes.cover_smallest(simd);
        for lane in set_bits(u64::from(needs_clipping | lanes.may_cover)) {
            let primitive = Primitive::Triangle((first + lane) as u32);
            if needs_clipping >> lane & 1 == 0 {
                call.submit(
                    lanes.triangle(lane, call.provenance(primitive, None), finishes[lane]),
                    batch,
                );
            } else {
                Pieces::bin_clipped_triangle(simd, call, primitive, batch);
            }
        }
    }
}

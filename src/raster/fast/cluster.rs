//! Takes one cluster of triangles to the bins, a pack at a time.

use super::batch::{Batch, WaitingPacks};
use super::clip_volume::{ALL_LANES, BoxPlace, TrianglePlaces, boxes_touching, place_of_box};
use super::early_shading::{MIN_LANES, SMALL_AREA, SMALL_SIDE, SmallTriangles};
use super::far_side;
use super::fragment_depth::FragmentDepth;
use super::lanes::set_bits;
use super::lit_lanes::{LitLanes, is_plain, sun_from_stored};
use super::pack::{Gatherer, Pack, prefetch_after, prefetch_bounds, prefetch_pack};
use super::pieces::Pieces;
use super::setup::{DrawCall, TriangleLanes, project, set_up};
use super::sieve::sieve;
use super::transform::{transform, transform_triangles};
use super::triangle::Finish;
use crate::mesh::{CLUSTER, LANES, Primitive};
use crate::raster::{clip_planes::ClipPlanes, draw::Outside};
use fearless_simd::prelude::*;
use fearless_simd_macros::simd;
use glam::Mat3A;
use std::ops::Range;

/// What holds for all triangles of a cluster. Its bounding box often settles where they lie.
struct Cluster<'a> {
    call: DrawCall<'a>,
    in_view: BoxPlace,
    /// Against the second frustum, if that removes what is outside it, or else if it greys it.
    removing: CutPlace,
    greying: CutPlace,
    is_plain: bool,
    sun_from_stored: Mat3A,
    /// Whether `far_side.rs` has put its packs off. Those come out of draw order, which only fragments may.
    has_waited: bool,
}

#[derive(Clone, Copy)]
enum CutPlace {
    /// Or there is no such frustum.
    Inside,
    Crossing(ClipPlanes),
    Outside,
}

#[simd]
pub fn bin_cluster<S: Simd>(simd: S, call: DrawCall, triangles: Range<usize>, batch: &mut Batch) {
    let index = triangles.start / CLUSTER;
    prefetch_bounds(&call.prepared.draw.mesh, index + 1);
    let Some(cluster) = Cluster::new(simd, call, index) else {
        return;
    };
    let boxes = &call.prepared.draw.mesh.pack_bounds[index];
    let mut packs = ALL_LANES;
    if cluster.in_view == BoxPlace::Crossing && call.pass.cull_clusters {
        packs = boxes_touching(
            simd,
            call.pass.clip_planes(),
            &call.prepared.clip_from_stored,
            boxes,
        );
    } else if batch.takes_fragments && triangles.len() == CLUSTER && cluster.may_wait() {
        packs = !far_side::may_wait(simd, call, boxes);
        if packs != ALL_LANES {
            batch.waiting.push(WaitingPacks {
                draw: call.index,
                sequence_offset: call.sequence_offset,
                cluster: index,
                packs: !packs,
            });
        }
    }
    bin_packs(simd, &cluster, triangles, packs, batch);
}

#[simd]
pub fn bin_waiting<S: Simd>(
    simd: S,
    call: DrawCall,
    waiting: WaitingPacks,
    depth: &FragmentDepth,
    batch: &mut Batch,
) {
    let packs = far_side::unhidden(simd, call, waiting, depth);
    if packs != 0
        && let Some(mut cluster) = Cluster::new(simd, call, waiting.cluster)
    {
        cluster.has_waited = true;
        let first = waiting.cluster * CLUSTER;
        bin_packs(simd, &cluster, first..first + CLUSTER, packs, batch);
    }
}

/// `packs` has a bit for each of the cluster's packs that is wanted.
#[simd]
fn bin_packs<S: Simd>(
    simd: S,
    cluster: &Cluster,
    triangles: Range<usize>,
    packs: u16,
    batch: &mut Batch,
) {
    let mesh = &*cluster.call.prepared.draw.mesh;
    let first_pack = triangles.start / CLUSTER * CLUSTER / LANES;
    if packs != ALL_LANES {
        for pack in set_bits(packs.into()) {
            prefetch_pack(mesh, first_pack + pack);
        }
    }
    let mut gatherer = Gatherer::default();
    let mut kept = [0; _];
    if cluster.in_view == BoxPlace::Inside
        && triangles.len() == CLUSTER
        && let Some(kept) = sieve(simd, cluster.call, triangles.start, packs, &mut kept)
    {
        for indices in kept.chunks(LANES) {
            bin_pack(
                simd,
                cluster,
                &gatherer.gather(mesh, indices.iter().copied()),
                batch,
            );
        }
        return;
    }
    for pack in set_bits(packs.into()) {
        let start = (first_pack + pack) * LANES;
        let first = triangles.start.max(start);
        let end = triangles.end.min(start + LANES);
        if first >= end {
            continue;
        }
        if packs == ALL_LANES {
            prefetch_after(mesh, first);
        }
        let pack = match Pack::stored(mesh, first) {
            Some(pack) if end - first == LANES => pack,
            _ => gatherer.gather(mesh, first as u32..end as u32),
        };
        bin_pack(simd, cluster, &pack, batch);
    }
}

#[simd]
fn bin_pack<S: Simd>(simd: S, cluster: &Cluster, pack: &Pack, batch: &mut Batch) {
    let call = cluster.call;
    let clip = transform_triangles(simd, &call.prepared.clip_from_stored, pack.corners);
    let mut places = cluster.places_in_cut(simd, cluster.removing, pack);
    if cluster.in_view != BoxPlace::Inside {
        places.narrow(call.pass.clip_planes(), &clip);
    }
    let wanted = places.touching & pack.wanted;
    if wanted == 0 {
        return;
    }

    let window = [
        project(simd, call.pass, &clip[0]),
        project(simd, call.pass, &clip[1]),
        project(simd, call.pass, &clip[2]),
    ];
    let mut lanes = set_up(simd, call, &window, ALL_LANES);
    let needs_clipping = wanted & !places.wholly_inside;
    lanes.may_cover &= wanted & !needs_clipping;
    let mut finishes = [Finish::Deferred; LANES];
    if cluster.is_plain && lanes.may_cover != 0 {
        let shaded_early = cluster.light(simd, pack, &lanes, &mut finishes, batch);
        lanes.may_cover &= !shaded_early;
    }
    lanes.cover_smallest(simd);
    for lane in set_bits(u64::from(needs_clipping | lanes.may_cover)) {
        let primitive = Primitive::Triangle(pack.indices[lane]);
        if needs_clipping >> lane & 1 == 0 {
            batch.make_room();
            let source = call.provenance(primitive, None);
            call.submit(lanes.triangle(lane, source, finishes[lane]), batch);
        } else {
            Pieces::bin_clipped_triangle(simd, call, primitive, batch);
        }
    }
}

impl<'a> Cluster<'a> {
    /// None if none of it is drawn.
    #[inline(always)]
    fn new<S: Simd>(simd: S, call: DrawCall<'a>, index: usize) -> Option<Self> {
        let prepared = call.prepared;
        let bounding_box = prepared.draw.mesh.cluster_boxes.get(index)?;
        let in_view = place_of_box(
            call.pass.clip_planes(),
            transform(simd, &prepared.clip_from_stored, bounding_box),
        );
        if in_view == BoxPlace::Outside && call.pass.cull_clusters {
            return None;
        }
        let mut in_cut = [CutPlace::Inside; 2];
        for (place, outside) in in_cut.iter_mut().zip([Outside::Remove, Outside::Grey]) {
            if let Some(planes) = prepared.cut_planes(outside) {
                *place = match place_of_box(
                    planes,
                    transform(simd, &prepared.cut_from_stored, bounding_box),
                ) {
                    BoxPlace::Inside => CutPlace::Inside,
                    BoxPlace::Crossing => CutPlace::Crossing(planes),
                    BoxPlace::Outside => CutPlace::Outside,
                };
            }
        }
        let [removing, greying] = in_cut;
        if matches!(removing, CutPlace::Outside) {
            return None;
        }
        Some(Self {
            call,
            in_view,
            removing,
            greying,
            is_plain: is_plain(prepared),
            sun_from_stored: sun_from_stored(prepared),
            has_waited: false,
        })
    }

    /// Whether all of it could be shaded early, if it is small enough.
    #[inline(always)]
    fn may_wait(&self) -> bool {
        self.call.pass.cull_hidden
            && self.call.prepared.triangles.len() >= far_side::MIN_TRIANGLES
            && self.is_plain
            && self.in_view == BoxPlace::Inside
            && matches!(self.removing, CutPlace::Inside)
            && !matches!(self.greying, CutPlace::Crossing(_))
    }

    #[inline(always)]
    fn places_in_cut<S: Simd>(&self, simd: S, place: CutPlace, pack: &Pack) -> TrianglePlaces {
        let mut places = TrianglePlaces::ALL_INSIDE;
        match place {
            CutPlace::Inside => {}
            CutPlace::Crossing(planes) => {
                let matrix = &self.call.prepared.cut_from_stored;
                places.narrow(planes, &transform_triangles(simd, matrix, pack.corners));
            }
            CutPlace::Outside => {
                places = TrianglePlaces {
                    wholly_inside: 0,
                    touching: 0,
                }
            }
        }
        places
    }

    /// Gives large triangles of one colour their finish, and shades small ones early. Returns a bit for each of those.
    #[inline(always)]
    fn light<S: Simd>(
        &self,
        simd: S,
        pack: &Pack,
        lanes: &TriangleLanes<S>,
        finishes: &mut [Finish; LANES],
        batch: &mut Batch,
    ) -> u16 {
        let coloured = self.places_in_cut(simd, self.greying, pack);
        let greyed = !coloured.touching;
        let one_colour = lanes.may_cover & (coloured.wholly_inside | greyed);
        let all_small = if self.has_waited {
            lanes.smaller_than(SMALL_SIDE)
        } else {
            lanes.smaller_in_area(SMALL_SIDE, SMALL_AREA)
        };
        let is_dense =
            batch.takes_fragments && (self.has_waited || all_small.count_ones() >= MIN_LANES);
        let small = if is_dense { one_colour & all_small } else { 0 };
        // Most back faces are hidden, so their lighting can wait.
        let large = one_colour & !small & !lanes.back_faces;
        if small | large == 0 {
            return 0;
        }
        let lit = LitLanes::new(simd, self.call, &self.sun_from_stored, lanes, pack, greyed);
        if large != 0 {
            lit.finish(simd, lanes, large, finishes, batch);
        }
        if small != 0 {
            let triangles = SmallTriangles {
                lanes,
                lit: &lit,
                chosen: small,
                indices: pack.indices,
            };
            triangles.shade_and_bin(simd, self.call, batch);
        }
        small
    }
}

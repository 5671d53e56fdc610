//! Takes a batch of primitives through the stages before the tiles: cull, transform, clip, set up, bin.

use super::bin::Batch;
use super::clip::Vertex;
use super::lanes::{Floats, set_bits};
use super::pass::{Frame, Outside, Pass, Prepared};
use super::setup::{Source, Triangle, Window, project, set_up};
use super::transform::{Classes, Clip, Volume, transform};
use crate::mesh::{CLUSTER, LANES, Points, Primitive};
use fearless_simd::prelude::*;
use fearless_simd_macros::simd;
use glam::{DVec4, Vec2, Vec3, Vec4, Vec4Swizzles};
use std::{num::NonZeroU32, ops::Range};

/// One draw, as the stages need it.
#[derive(Clone, Copy)]
struct Job<'a> {
    pass: &'a Pass,
    prepared: &'a Prepared,
    draw: u32,
    volume: Volume,
    cut: Option<Volume>,
}

pub fn process<S: Simd>(simd: S, frame: Frame, batch: &mut Batch) {
    batch.clear();
    let (pass, mut start) = (frame.pass, 0);
    let volume = Volume { low: pass.range.low() as f32, sides: true, depth: pass.clip_depth };
    for (draw, prepared) in (0..).zip(frame.draws) {
        let job = Job { pass, prepared, draw, volume, cut: prepared.cut(Outside::Remove).map(|cut| cut.volume()) };
        // The primitives of each kind that fall to this batch.
        let [triangles, lines, points] = prepared.clusters_by_kind().map(|clusters| {
            let first = start;
            start += clusters;
            let own = |cluster: usize| (cluster.clamp(first, first + clusters) - first) * CLUSTER;
            own(batch.clusters.start)..own(batch.clusters.end)
        });
        for first in triangles.step_by(CLUSTER) {
            cluster(simd, job, first.max(prepared.triangles.start)..prepared.triangles.end.min(first + CLUSTER), batch);
        }
        let lines = (lines.start..lines.end.min(prepared.lines)).map(|index| Primitive::Line(index as u32));
        let points = (points.start..points.end.min(prepared.points)).map(|index| Primitive::Point(index as u32));
        if prepared.lines + prepared.points > 0 {
            let mut pieces = Pieces::default();
            lines.chain(points).for_each(|primitive| line_or_point(simd, job, primitive, &mut pieces, batch));
            pieces.flush(simd, job, batch);
        }
    }
}

/// Whether a cluster's box is wholly inside the volume; None if it is wholly outside one plane.
#[inline(always)]
fn cull<S: Simd>(volume: Volume, corners: Clip<S>) -> Option<bool> {
    let inside = volume.inside(&corners);
    (!inside.contains(&0)).then_some(inside == [!0; 6])
}

#[inline(always)]
fn transform_pack<S: Simd>(simd: S, matrix: &glam::Mat4, [a, b, c]: &[Points; 3]) -> [Clip<S>; 3] {
    [transform(simd, matrix, a), transform(simd, matrix, b), transform(simd, matrix, c)]
}

#[simd]
fn cluster<S: Simd>(simd: S, job: Job, triangles: Range<usize>, batch: &mut Batch) {
    let Prepared { draw, clip_from_stored, cut_from_stored, .. } = job.prepared;
    let Some(corners) = draw.mesh.cluster_boxes.get(triangles.start / CLUSTER) else { return };
    let in_view = cull(job.volume, transform(simd, clip_from_stored, corners));
    let Some(in_view) = in_view.or((!job.pass.cull_clusters).then_some(false)) else { return };
    let mut cut = job.cut;
    if let Some(volume) = cut {
        let Some(in_cut) = cull(volume, transform(simd, cut_from_stored, corners)) else { return };
        cut = cut.filter(|_| !in_cut);
    }

    for first in (triangles.start / LANES * LANES..triangles.end).step_by(LANES) {
        let below = |index: usize| ((1u32 << index.saturating_sub(first).min(LANES)) - 1) as u16;
        let live = below(triangles.end) & !below(triangles.start);
        let pack = &draw.mesh.packs[first / LANES];

        let clip = transform_pack(simd, clip_from_stored, pack);
        let mut classes = if in_view { Classes::INSIDE } else { job.volume.classify(&clip) };
        if let Some(volume) = cut {
            classes = classes.and(volume.classify(&transform_pack(simd, cut_from_stored, pack)));
        }
        if classes.touching & live == 0 {
            continue;
        }
        let window =
            [project(simd, job.pass, &clip[0]), project(simd, job.pass, &clip[1]), project(simd, job.pass, &clip[2])];
        let setup = set_up(simd, job.pass, &window);

        let crossing = classes.touching & !classes.whole;
        for lane in set_bits(u64::from(live & (crossing | classes.whole & setup.may_cover))) {
            let primitive = Primitive::Triangle((first + lane) as u32);
            if crossing >> lane & 1 == 0 {
                emit(job, setup.triangle(lane, Source { draw: job.draw, primitive, piece: None }), batch);
            } else {
                clipped_triangle(simd, job, primitive, batch);
            }
        }
    }
}

/// The last tests before a triangle is binned.
#[inline(always)]
fn emit(job: Job, mut triangle: Triangle, batch: &mut Batch) {
    let (area, draw) = (triangle.signed_area(), &job.prepared.draw);
    let is_face = matches!(triangle.source.primitive, Primitive::Triangle(_));
    if area == 0 || job.pass.cull_back_faces && is_face && (area > 0) != draw.mirrored {
        return;
    }
    if draw.offset != Default::default() {
        triangle.depth = triangle.depth.offset(draw.offset, job.pass.depth);
    }
    batch.add(triangle);
}

impl Job<'_> {
    /// The same sums in the same order as the SIMD transform, so a shared corner is the same on both paths.
    fn corners(self, primitive: Primitive) -> [Vertex; 3] {
        let stored = self.prepared.draw.mesh.corners(primitive);
        let apply = |matrix: &glam::Mat4, at: Vec3| {
            matrix.x_axis * at.x + matrix.y_axis * at.y + matrix.z_axis * at.z + matrix.w_axis
        };
        let Prepared { clip_from_stored, cut_from_stored, .. } = self.prepared;
        [0, 1, 2].map(|at| Vertex::corner(at, apply(clip_from_stored, stored[at]), apply(cut_from_stored, stored[at])))
    }
}

#[inline(never)]
fn clipped_triangle<S: Simd>(simd: S, job: Job, primitive: Primitive, batch: &mut Batch) {
    let mut pieces = Pieces::default();
    // Twelve planes add at most twelve corners, so the fan fits the lanes.
    let polygon = batch.clipper.clip(&job.corners(primitive), job.volume, job.cut);
    for next in 2..polygon.len().min(LANES + 2) {
        pieces.push(primitive, [0, next - 1, next].map(|at| PieceCorner::new(&polygon[at], Vec2::ZERO)));
    }
    batch.clipped += usize::from(pieces.count > 0);
    pieces.flush(simd, job, batch);
}

/// A line is clipped as a line and then widened into two triangles on the screen. A point is a very short line.
fn line_or_point<S: Simd>(simd: S, job: Job, primitive: Primitive, pieces: &mut Pieces, batch: &mut Batch) {
    let ends = if matches!(primitive, Primitive::Line(_)) { 2 } else { 1 };
    let left = batch.clipper.clip(&job.corners(primitive)[..ends], job.volume, job.cut);
    let (Some(from), Some(to)) = (left.first(), left.last()) else { return };
    let on_screen = |clip: DVec4| (clip.xy() / clip.w).as_vec2() * job.pass.scale;
    let along = (on_screen(to.clip) - on_screen(from.clip)).normalize_or(Vec2::X) * job.pass.line_width / ends as f32;
    let across = along.perp();
    let quad = [(from, -along - across), (to, along - across), (to, along + across), (from, across - along)];
    let [a, b, c, d] = quad.map(|(vertex, shift)| PieceCorner::new(vertex, shift));
    pieces.push(primitive, [a, b, c]);
    pieces.push(primitive, [a, c, d]);
    if pieces.count == LANES {
        pieces.flush(simd, job, batch);
    }
}

#[derive(Clone, Copy, Default)]
struct PieceCorner {
    clip: Vec4,
    weights: Vec3,
    /// In pixels, after the divide.
    shift: Vec2,
}

impl PieceCorner {
    fn new(vertex: &Vertex, shift: Vec2) -> Self {
        Self { clip: vertex.clip.as_vec4(), weights: vertex.weights.as_vec3(), shift }
    }
}

/// Triangles made by clipping or widening, gathered into lanes so that they share the one set-up.
#[derive(Default)]
struct Pieces {
    count: usize,
    primitives: [Option<Primitive>; LANES],
    corners: [[PieceCorner; 3]; LANES],
}

impl Pieces {
    fn push(&mut self, primitive: Primitive, corners: [PieceCorner; 3]) {
        (self.primitives[self.count], self.corners[self.count]) = (Some(primitive), corners);
        self.count += 1;
    }

    #[inline(always)]
    fn window<S: Simd>(&self, simd: S, pass: &Pass, slot: usize) -> Window<S> {
        let mut columns = [[0.0; LANES]; 6];
        for (lane, corners) in self.corners[..self.count].iter().enumerate() {
            let PieceCorner { clip, shift, .. } = corners[slot];
            for (column, value) in columns.iter_mut().zip([clip.x, clip.y, clip.z, clip.w, shift.x, shift.y]) {
                column[lane] = value;
            }
        }
        let load = |column: usize| Floats::simd_from(simd, columns[column]);
        let window = project(simd, pass, &Clip { x: load(0), y: load(1), z: load(2), w: load(3) });
        Window { x: window.x + load(4), y: window.y + load(5), ..window }
    }

    fn flush<S: Simd>(&mut self, simd: S, job: Job, batch: &mut Batch) {
        if self.count > 0 {
            set_up_pieces(simd, job, self, batch);
        }
        self.count = 0;
    }
}

#[simd]
fn set_up_pieces<S: Simd>(simd: S, job: Job, pieces: &Pieces, batch: &mut Batch) {
    let window = [pieces.window(simd, job.pass, 0), pieces.window(simd, job.pass, 1), pieces.window(simd, job.pass, 2)];
    let setup = set_up(simd, job.pass, &window);
    for lane in set_bits(u64::from(setup.may_cover) & ((1 << pieces.count) - 1)) {
        let Some(primitive) = pieces.primitives[lane] else { continue };
        let piece = NonZeroU32::new(batch.pieces.len() as u32);
        batch.pieces.push(pieces.corners[lane].map(|corner| corner.weights));
        emit(job, setup.triangle(lane, Source { draw: job.draw, primitive, piece }), batch);
    }
}

//! Takes a batch of primitives through the stages before the tiles: cull, transform, clip, set up, bin.
//!
//! Work is counted in clusters. Each draw has clusters of triangles, then of lines, then of points.

use super::batch::Batch;
use super::cluster::{bin_cluster, bin_waiting};
use super::fragment_depth::FragmentDepth;
use super::pack::prefetch_bounds;
use super::pieces::Pieces;
use super::setup::DrawCall;
use crate::mesh::{CLUSTER, Primitive};
use crate::raster::{draw::PreparedDraw, pass::Pass};
use fearless_simd::prelude::*;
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

/// The second round, for the packs that have waited.
pub fn finish_batch<S: Simd>(
    simd: S,
    pass: &Pass,
    draws: &[PreparedDraw],
    depth: &FragmentDepth,
    batch: &mut Batch,
) {
    for index in 0..batch.waiting.len() {
        let waiting = batch.waiting[index];
        if let Some(next) = batch.waiting.get(index + 1) {
            prefetch_bounds(&draws[next.draw as usize].draw.mesh, next.cluster);
        }
        let call = DrawCall {
            pass,
            prepared: &draws[waiting.draw as usize],
            index: waiting.draw,
            sequence_offset: waiting.sequence_offset,
        };
        bin_waiting(simd, call, waiting, depth, batch);
    }
    batch.waiting.clear();
    batch.finish();
}

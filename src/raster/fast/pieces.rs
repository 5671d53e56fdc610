//! Triangles that the reference's clipper or widening has made, gathered into lanes to share the one set-up.

use super::batch::Batch;
use super::lanes::{Floats, set_bits};
use super::setup::{DrawCall, WindowPoints, project, set_up};
use super::transform::ClipPoints;
use super::{clip_volume::ALL_LANES, triangle::Finish};

use crate::mesh::{LANES, Primitive};
use crate::raster::extras::lines::{ShiftedVertex, widen};
use crate::raster::pass::Pass;
use crate::raster::reference::clip::fan;
use fearless_simd::prelude::*;
use fearless_simd_macros::simd;
use glam::Vec3;
use std::num::NonZeroU32;

/// One corner of each piece, coordinate by coordinate.
#[derive(Default)]
struct CornerLanes {
    clip: [[f32; LANES]; 4],
    shift: [[f32; LANES]; 2],
}

impl CornerLanes {
    #[inline(always)]
    fn project<S: Simd>(&self, simd: S, pass: &Pass) -> WindowPoints<S> {
        let [x, y, z, w] = self.clip;
        let clip = ClipPoints {
            x: x.simd_into(simd),
            y: y.simd_into(simd),
            z: z.simd_into(simd),
            w: w.simd_into(simd),
        };
        let mut window = project(simd, pass, &clip);
        window.x += Floats::simd_from(simd, self.shift[0]);
        window.y += Floats::simd_from(simd, self.shift[1]);
        window
    }
}

#[derive(Default)]
pub struct Pieces {
    count: usize,
    primitives: [Option<Primitive>; LANES],
    weights: [[Vec3; 3]; LANES],
    corners: [CornerLanes; 3],
}

impl Pieces {
    #[inline(never)]
    pub fn bin_clipped_triangle<S: Simd>(
        simd: S,
        call: DrawCall,
        primitive: Primitive,
        batch: &mut Batch,
    ) {
        let mut pieces = Self::default();
        // Twelve planes add at most twelve corners, so the fan fits the lanes.
        for piece in fan(batch
            .clipper
            .clip_primitive(call.pass, call.prepared, primitive))
        .take(LANES)
        {
            pieces.push(primitive, piece.map(ShiftedVertex::from));
        }
        batch.clipped += usize::from(pieces.count > 0);
        pieces.flush(simd, call, batch);
    }

    pub fn add_line_or_point<S: Simd>(
        &mut self,
        simd: S,
        call: DrawCall,
        primitive: Primitive,
        batch: &mut Batch,
    ) {
        let ends = batch
            .clipper
            .clip_primitive(call.pass, call.prepared, primitive);
        for piece in widen(call.pass, primitive, ends).into_iter().flatten() {
            self.push(primitive, piece);
        }
        if self.count == LANES {
            self.flush(simd, call, batch);
        }
    }

    fn push(&mut self, primitive: Primitive, piece: [ShiftedVertex; 3]) {
        let lane = self.count;
        self.primitives[lane] = Some(primitive);
        self.weights[lane] = piece.map(|corner| corner.vertex.weights.as_vec3());
        for (corner, ShiftedVertex { vertex, shift }) in self.corners.iter_mut().zip(piece) {
            for axis in 0..4 {
                corner.clip[axis][lane] = vertex.position[axis] as f32;
            }
            corner.shift[0][lane] = shift.x;
            corner.shift[1][lane] = shift.y;
        }
        self.count += 1;
    }

    /// Bins the pieces that have been gathered.
    pub fn flush<S: Simd>(&mut self, simd: S, call: DrawCall, batch: &mut Batch) {
        if self.count > 0 {
            bin(simd, call, self, batch);
        }
        self.count = 0;
    }
}

#[simd]
fn bin<S: Simd>(simd: S, call: DrawCall, pieces: &Pieces, batch: &mut Batch) {
    // All pieces come from one kind of primitive.
    let faces = match pieces.primitives[0] {
        Some(Primitive::Triangle(_)) => ALL_LANES,
        _ => 0,
    };
    let [a, b, c] = &pieces.corners;
    let window = [
        a.project(simd, call.pass),
        b.project(simd, call.pass),
        c.project(simd, call.pass),
    ];
    let mut lanes = set_up(simd, call, &window, faces);
    lanes.cover_smallest(simd);
    let in_use = (1 << pieces.count) - 1;
    for lane in set_bits(u64::from(lanes.may_cover) & in_use) {
        let Some(primitive) = pieces.primitives[lane] else {
            continue;
        };
        let piece = NonZeroU32::new(batch.pieces.len() as u32);
        batch.pieces.push(pieces.weights[lane]);
        call.submit(
            lanes.triangle(lane, call.provenance(primitive, piece), Finish::Deferred),
            batch,
        );
    }
}

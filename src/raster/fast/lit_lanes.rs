//! Sets up the lighting of plain triangles while they are still lanes of a pack: sixteen for the price of one.

use super::batch::Batch;
use super::lanes::{Colours, Floats, Ints, Mask, Spread, set_bits};
use super::lighting::{as_factor, brightness, grey, sun_from_world};
use super::pack::Pack;
use super::setup::{DrawCall, Gradient, TriangleLanes};
use super::smooth::gently_curved;
use super::triangle::{Finish, Quadratic, SmoothSurface};
use crate::mesh::{LANES, Normal, Rgb, Vectors};
use crate::raster::draw::{Paint, PolygonOffset, PreparedDraw};
use fearless_simd::{i16x8, i32x4, prelude::*};
use glam::Mat3A;

/// Whether each triangle of the draw is opaque and of one colour.
pub fn is_plain(prepared: &PreparedDraw) -> bool {
    let mesh = &prepared.draw.mesh;
    let Paint::Lit(tint) = prepared.draw.paint else {
        return false;
    };
    prepared.is_plain
        && (tint.is_some() || mesh.colours.is_empty())
        && prepared.draw.offset == PolygonOffset::default()
}

/// The nine numbers of each of sixteen triangles' normals, turned so that triangles are lanes.
#[inline(always)]
fn stored_normals<S: Simd>(simd: S, normals: &[[Normal; 3]; LANES]) -> [Ints<S>; 9] {
    // The first eight numbers of a triangle are one read, as four pairs.
    let mut reads = [Ints::splat(simd, 0); 4];
    for (four_reads, [a, b, c, d]) in reads.iter_mut().zip(normals.as_chunks().0) {
        let first_two = first_eight(simd, a).combine(first_eight(simd, b));
        *four_reads = first_two.combine(first_eight(simd, c).combine(first_eight(simd, d)));
    }
    let (even_first, odd_first) = reads[0].deinterleave(reads[1]);
    let (even_last, odd_last) = reads[2].deinterleave(reads[3]);
    let (pair_0, pair_2) = even_first.deinterleave(even_last);
    let (pair_1, pair_3) = odd_first.deinterleave(odd_last);
    let mut ninth = [0; LANES];
    for (ninth, normals) in ninth.iter_mut().zip(normals) {
        *ninth = i32::from(normals[2].0[2]);
    }
    let mut parts = [Ints::simd_from(simd, ninth); 9];
    for (index, pair) in [pair_0, pair_1, pair_2, pair_3].into_iter().enumerate() {
        parts[2 * index] = (pair << 16) >> 16;
        parts[2 * index + 1] = pair >> 16;
    }
    parts
}

#[inline(always)]
fn first_eight<S: Simd>(simd: S, [a, b, c]: &[Normal; 3]) -> i32x4<S> {
    i16x8::simd_from(
        simd,
        [
            a.0[0], a.0[1], a.0[2], b.0[0], b.0[1], b.0[2], c.0[0], c.0[1],
        ],
    )
    .bitcast()
}

/// Takes a stored normal to the sun's frame.
pub fn sun_from_stored(prepared: &PreparedDraw) -> Mat3A {
    sun_from_world() * prepared.normal_matrix * (1.0 / 32767.0)
}

/// The colour and the normal across each of sixteen triangles.
pub struct LitLanes<S: Simd> {
    /// At each corner: over w, and in the sun's frame.
    normals: [Vectors<S>; 3],
    /// Of the weights of the second and the third corner.
    gradients: [Gradient<S>; 2],
    unlit: Colours<S>,
    /// Those that have the same normal at all corners.
    flat: u16,
    /// Those that are outside an observer's second frustum.
    greyed: u16,
    background: Rgb,
}

impl<S: Simd> LitLanes<S> {
    #[inline(always)]
    pub fn new(
        simd: S,
        call: DrawCall,
        matrix: &Mat3A,
        lanes: &TriangleLanes<S>,
        pack: &Pack,
        greyed: u16,
    ) -> Self {
        let stored = stored_normals(simd, pack.normals);
        let mut differences = Ints::splat(simd, 0);
        for part in 3..9 {
            differences |= stored[part] ^ stored[part % 3];
        }
        Self {
            normals: corner_normals(simd, call, matrix, lanes, &stored),
            gradients: lanes.weight_gradients(simd),
            unlit: unlit_colours(simd, call.prepared, pack, lanes.may_cover),
            flat: differences.simd_eq(0).to_bitmask() as u16,
            greyed,
            background: call.pass.background,
        }
    }

    /// At one place in each triangle, in pixels from its first corner.
    #[inline(always)]
    pub fn colours_at(&self, simd: S, x: Floats<S>, y: Floats<S>) -> Colours<S> {
        let [a, b, c] = self.normals;
        let [s, t] = self.gradients;
        let normals = a + (b - a) * (x * s.x + y * s.y) + (c - a) * (x * t.x + y * t.y);
        self.lit_by(simd, normals)
    }

    #[inline(always)]
    fn lit_by(&self, simd: S, normals: Vectors<S>) -> Colours<S> {
        let light = as_factor(brightness(normals));
        let colours = Spread::new(self.unlit)
            .times(Spread::factor(light))
            .colours();
        if self.greyed == 0 {
            return colours;
        }
        Mask::from_bitmask(simd, self.greyed.into())
            .select(grey(simd, colours, self.background), colours)
    }

    /// Says how the `chosen` triangles get their colours.
    #[inline(always)]
    pub fn finish(
        &self,
        simd: S,
        lanes: &TriangleLanes<S>,
        chosen: u16,
        finishes: &mut [Finish; LANES],
        batch: &mut Batch,
    ) {
        if chosen & self.flat != 0 {
            let colours = self.lit_by(simd, self.normals[0]);
            for lane in set_bits((chosen & self.flat).into()) {
                finishes[lane] = Finish::Flat(Rgb(colours[lane]));
            }
        }
        let smooth = chosen & !self.flat & !self.greyed;
        if smooth != 0 {
            let light = Quadratic::of_light(self.normals, self.gradients);
            for lane in set_bits((smooth & gently_curved(lanes, self.normals)).into()) {
                finishes[lane] = Finish::Smooth(batch.smooth_surfaces.len() as u32);
                batch.smooth_surfaces.push(SmoothSurface {
                    colour: Rgb(self.unlit[lane]),
                    light: light.in_lane(lane),
                });
            }
        }
    }
}

#[inline(always)]
fn corner_normals<S: Simd>(
    simd: S,
    call: DrawCall,
    matrix: &Mat3A,
    lanes: &TriangleLanes<S>,
    stored: &[Ints<S>; 9],
) -> [Vectors<S>; 3] {
    // Seen from behind, a face is lit by the opposite normal.
    let side = Mask::from_bitmask(simd, lanes.back_faces.into())
        .select(Floats::splat(simd, -1.0), Floats::splat(simd, 1.0));
    let mut normals = [Vectors {
        x: side,
        y: side,
        z: side,
    }; 3];
    for corner in 0..3 {
        let weight = if call.pass.perspective_correct {
            lanes.inverse_w[corner] * side
        } else {
            side
        };
        let x = stored[3 * corner].to_float::<Floats<S>>() * weight;
        let y = stored[3 * corner + 1].to_float::<Floats<S>>() * weight;
        let z = stored[3 * corner + 2].to_float::<Floats<S>>() * weight;
        normals[corner] = Vectors {
            x: x * matrix.x_axis.x + y * matrix.y_axis.x + z * matrix.z_axis.x,
            y: x * matrix.x_axis.y + y * matrix.y_axis.y + z * matrix.z_axis.y,
            z: x * matrix.x_axis.z + y * matrix.y_axis.z + z * matrix.z_axis.z,
        };
    }
    normals
}

#[inline(always)]
fn unlit_colours<S: Simd>(
    simd: S,
    prepared: &PreparedDraw,
    pack: &Pack,
    wanted: u16,
) -> Colours<S> {
    let mesh = &prepared.draw.mesh;
    match (prepared.draw.paint, &mesh.materials[..]) {
        (Paint::Lit(Some(tint)), _) => Colours::splat(simd, tint.0),
        (_, [only]) => Colours::splat(simd, only.colour.0),
        _ => {
            let mut colours = [0; LANES];
            for lane in set_bits(wanted.into()) {
                colours[lane] = mesh.material(pack.indices[lane] as usize).colour.0;
            }
            colours.simd_into(simd)
        }
    }
}

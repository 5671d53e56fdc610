//! A short cut for triangles of a few pixels, which would leave most lanes of a block idle.
//!
//! They are scanned and shaded while they are still lanes of a pack, one pixel of each at a time, and only their
//! fragments are binned. `merge.rs` does their depth test.

use super::batch::Batch;
use super::depth_key::DepthKeys;
use super::fragment::ShadedFragment;
use super::grid::{BLOCKS_ACROSS, TILE_HEIGHT, TILE_WIDTH};
use super::lanes::{Colours, Floats, Ints, LANE_INDEX, Mask, Spread, set_bits};
use super::lighting::{brightness, grey};
use super::scan::EdgeLanes;
use super::setup::{DrawCall, TriangleLanes};
use crate::mesh::{LANES, Normal};
use crate::raster::draw::{Paint, PolygonOffset, PreparedDraw};
use crate::raster::reference::coverage::{HALF_PIXEL, SUBPIXELS};
use fearless_simd::{i16x8, i32x4, prelude::*};

/// A triangle is small if it is less than this many pixels wide and high, and has at most this many in its box.
pub const SMALL_SIDE: i32 = 16;
pub const SMALL_AREA: i32 = 48;
/// With fewer small triangles in a pack, the usual way is faster.
pub const MIN_LANES: u32 = 4;

/// Whether each triangle of the draw is opaque and of one colour.
pub fn suits(prepared: &PreparedDraw) -> bool {
    let mesh = &prepared.draw.mesh;
    let Paint::Lit(tint) = prepared.draw.paint else {
        return false;
    };
    prepared.is_plain
        && (tint.is_some() || mesh.colours.is_empty())
        && prepared.draw.offset == PolygonOffset::default()
}

/// Some triangles of one pack.
pub struct SmallTriangles<'a, S: Simd> {
    pub lanes: &'a TriangleLanes<S>,
    pub chosen: u16,
    /// Those that are outside an observer's second frustum.
    pub greyed: u16,
    /// The index in the mesh of the pack's first triangle.
    pub first: usize,
}

/// One part of the normal over w, across each triangle.
#[derive(Clone, Copy)]
struct PlaneLanes<S: Simd> {
    at_corner: Floats<S>,
    per_x: Floats<S>,
    per_y: Floats<S>,
}

impl<S: Simd> PlaneLanes<S> {
    #[inline(always)]
    fn at(self, x: Floats<S>, y: Floats<S>) -> Floats<S> {
        x * self.per_x + y * self.per_y + self.at_corner
    }
}

/// The nine numbers of each of the first sixteen triangles' normals, turned so that triangles are lanes.
#[inline(always)]
fn stored_normals<S: Simd>(simd: S, normals: &[[Normal; 3]]) -> [Ints<S>; 9] {
    let mut padded = [[Normal::default(); 3]; LANES];
    let normals = normals.first_chunk::<LANES>().unwrap_or_else(|| {
        padded[..normals.len()].copy_from_slice(normals);
        &padded
    });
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

impl<S: Simd> SmallTriangles<'_, S> {
    /// As `Planes::through`, for the normal in world space. `side` is −1 for a back face.
    #[inline(always)]
    fn normal_planes(
        &self,
        simd: S,
        call: DrawCall,
        area: Ints<S>,
        side: Floats<S>,
    ) -> [PlaneLanes<S>; 3] {
        let TriangleLanes {
            x, y, inverse_w, ..
        } = self.lanes;
        let stored = stored_normals(simd, &call.prepared.draw.mesh.normals[self.first..]);
        let matrix = call.prepared.normal_matrix * (1.0 / 32767.0);
        let mut over_w = [[side; 3]; 3];
        for corner in 0..3 {
            let weight = if call.pass.perspective_correct {
                inverse_w[corner] * side
            } else {
                side
            };
            let mut normal = [side; 3];
            for axis in 0..3 {
                normal[axis] = stored[3 * corner + axis].to_float::<Floats<S>>() * weight;
            }
            for (axis, over_w) in over_w.iter_mut().enumerate() {
                let row = matrix.row(axis);
                over_w[corner] = normal[0] * row.x + normal[1] * row.y + normal[2] * row.z;
            }
        }
        let scale = Floats::splat(simd, SUBPIXELS as f32) / area.to_float::<Floats<S>>();
        let to_b_x = (x[1] - x[0]).to_float::<Floats<S>>() * scale;
        let to_b_y = (y[1] - y[0]).to_float::<Floats<S>>() * scale;
        let to_c_x = (x[2] - x[0]).to_float::<Floats<S>>() * scale;
        let to_c_y = (y[2] - y[0]).to_float::<Floats<S>>() * scale;
        let mut planes = [PlaneLanes {
            at_corner: side,
            per_x: side,
            per_y: side,
        }; 3];
        for (plane, [a, b, c]) in planes.iter_mut().zip(over_w) {
            *plane = PlaneLanes {
                at_corner: a,
                per_x: (b - a) * to_c_y - (c - a) * to_b_y,
                per_y: (c - a) * to_b_x - (b - a) * to_c_x,
            };
        }
        planes
    }

    #[inline(always)]
    fn colours(&self, simd: S, call: DrawCall) -> Spread<S> {
        let mesh = &call.prepared.draw.mesh;
        Spread::new(match (call.prepared.draw.paint, &mesh.materials[..]) {
            (Paint::Lit(Some(tint)), _) => Colours::splat(simd, tint.0),
            (_, [only]) => Colours::splat(simd, only.colour.0),
            _ => {
                let mut colours = [0; LANES];
                for lane in set_bits(self.chosen.into()) {
                    colours[lane] = mesh.material(self.first + lane).colour.0;
                }
                colours.simd_into(simd)
            }
        })
    }

    #[inline(always)]
    pub fn shade_and_bin(&self, simd: S, call: DrawCall, batch: &mut Batch) {
        let lanes = self.lanes;
        let edges = EdgeLanes::new(simd, lanes.x, lanes.y, lanes.left, lanes.top);
        let is_back_face = if call.prepared.draw.mirrored {
            edges.area.simd_lt(0)
        } else {
            edges.area.simd_gt(0)
        };
        let mut chosen = Mask::from_bitmask(simd, self.chosen.into()) & edges.area.simd_ne(0);
        if call.pass.cull_back_faces {
            chosen &= !is_back_face;
        }
        let zero = Ints::splat(simd, 0);
        let width = chosen.select(lanes.right - lanes.left + 1, zero);
        let height = chosen.select(lanes.bottom - lanes.top + 1, zero);
        let columns = width.reduce_max();
        let rows = height.reduce_max();

        // A lane's 32 bits hold as many rows as fit.
        let stride = (columns.max(4) as u32).next_power_of_two();
        let rows_at_once = 32 / stride as i32;
        let mut all_coverage = [zero; SMALL_SIDE as usize / 2];
        let coverage = &mut all_coverage[..(rows as u32).div_ceil(rows_at_once as u32) as usize];
        let mut any_covered = zero;
        for (first_row, pixels) in (0..)
            .step_by(rows_at_once as usize)
            .zip(coverage.iter_mut())
        {
            *pixels = chosen.select(
                edges.cover_rows(
                    simd,
                    stride as i32,
                    first_row,
                    (rows - first_row).min(rows_at_once),
                    columns,
                ),
                zero,
            );
            any_covered |= *pixels;
        }
        let covering = any_covered.simd_ne(0).to_bitmask();
        if covering == 0 {
            return;
        }
        batch.shaded_early += covering.count_ones() as usize;

        let side = is_back_face.select(Floats::splat(simd, -1.0), Floats::splat(simd, 1.0));
        let normal = self.normal_planes(simd, call, edges.area, side);
        let unlit = self.colours(simd, call);
        let keys = DepthKeys::new(call.pass);
        let sequences = (Ints::simd_from(simd, LANE_INDEX) + call.sequence_of(self.first) as i32)
            << ShadedFragment::SEQUENCE_SHIFT;
        for (first_row, pixels) in (0..).step_by(rows_at_once as usize).zip(coverage) {
            while let busy = pixels.simd_ne(0).to_bitmask()
                && busy != 0
            {
                // As a float, the lowest set bit has its own index as the exponent.
                let lowest = *pixels & -*pixels;
                let bit =
                    ((lowest.to_float::<Floats<S>>().bitcast::<Ints<S>>() >> 23) & 0xFF) - 127;
                *pixels ^= lowest;
                let column = lanes.left + (bit & (stride as i32 - 1));
                let row = lanes.top + first_row + (bit >> stride.ilog2());
                // An inset viewport or rounding can leave a corner a little outside the image.
                let busy =
                    busy & (column.simd_le(lanes.right) & row.simd_le(lanes.bottom)).to_bitmask();
                let x = ((column << 8) + HALF_PIXEL - lanes.x[0]).to_float::<Floats<S>>()
                    * (1.0 / SUBPIXELS as f32);
                let y = ((row << 8) + HALF_PIXEL - lanes.y[0]).to_float::<Floats<S>>()
                    * (1.0 / SUBPIXELS as f32);
                let light = brightness(normal[0].at(x, y), normal[1].at(x, y), normal[2].at(x, y));
                let mut colours = unlit.times(Spread::factor(light)).colours();
                if self.greyed != 0 {
                    colours = Mask::from_bitmask(simd, self.greyed.into())
                        .select(grey(simd, colours, call.pass.background), colours);
                }
                let keys = keys.of_depths(lanes.depth.at(x, y)).to_array();
                let colours = colours.to_array();
                let places = (sequences | slots(column, row)).to_array();
                let tiles = ((row >> TILE_HEIGHT.ilog2()) * batch.tiles_across as i32
                    + (column >> TILE_WIDTH.ilog2()))
                .to_array();
                for lane in set_bits(busy) {
                    batch.fragments[tiles[lane] as usize].push(ShadedFragment {
                        key: keys[lane],
                        colour: colours[lane],
                        sequence_and_slot: places[lane] as u32,
                    });
                }
            }
        }
    }
}

/// As `Slot::of`, counted through the tile's blocks.
#[inline(always)]
fn slots<S: Simd>(column: Ints<S>, row: Ints<S>) -> Ints<S> {
    let block_row = row & (TILE_HEIGHT as i32 - 4);
    let block_column = column & (TILE_WIDTH as i32 - 4);
    (block_row << (4 * BLOCKS_ACROSS).ilog2())
        | (block_column << 2)
        | ((row & 3) << 2)
        | (column & 3)
}

//! Finds the pixels where the depth buffer kept a surface that is not the nearest.
//!
//! A second scan finds each pixel's nearest rival to the triangle that is seen, by a measure that owes nothing to
//! the depth format, near or far. Where the rival is nearer or close, a ray in f64 decides.

use super::frame::Frame;
use super::grid::{BLOCKS, Blocks, Slot, block_start, lane_pixel};
use super::holes::{Holes, without_holes};
use super::lanes::{Colours, Floats, set_bits};
use super::triangle_id::TriangleId;
use super::{scan::scan, surface::ExactSurface, tile::Tile};
use crate::mesh::Rgb;
use crate::raster::pass::Auditing;
use crate::raster::reference::interpolate::Planes;
use fearless_simd::prelude::*;
use fearless_simd_macros::simd;
use glam::{DVec2, Vec3, Vec4, Vec4Swizzles};

/// Covers the relative error of nearness, which is an f32 on snapped corners.
const NEARNESS_MARGIN: f32 = 1e-3;

#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Audit {
    pub wrong: usize,
    /// Pixels where two surfaces lie in the same plane, so that neither is the nearest.
    pub coincident: usize,
    /// Pixels left empty because all that covers them stores the clear value.
    pub lost: usize,
    /// Pixels where the watched draw is seen.
    pub watched_seen: usize,
    /// Pixels where it is the nearest, or as near as any, and yet hidden.
    pub watched_hidden: usize,
}

impl Audit {
    pub const WRONG_COLOUR: Rgb = Rgb(0xFF_1F_C8);
    pub const COINCIDENT_COLOUR: Rgb = Rgb(0x00_E0_E0);
}

impl std::ops::AddAssign for Audit {
    fn add_assign(&mut self, other: Self) {
        self.wrong += other.wrong;
        self.coincident += other.coincident;
        self.lost += other.lost;
        self.watched_seen += other.watched_seen;
        self.watched_hidden += other.watched_hidden;
    }
}

/// What the audit keeps for each pixel of one tile.
#[derive(Default)]
pub struct Auditor {
    seen_nearness: Blocks<f32>,
    rival_nearness: Blocks<f32>,
    rivals: Blocks<u32>,
    watched_seen: usize,
}

/// Linear on the screen, and greater for what is nearer: 1/w in perspective, minus the distance in parallel.
#[inline(always)]
fn nearness(frame: Frame, id: TriangleId) -> Planes {
    let triangle = frame.triangle(id);
    let mut values = triangle.inverse_w;
    let is_parallel = frame.draw_of(triangle).clip_from_stored.row(3).xyz() == Vec3::ZERO;
    if is_parallel {
        let distances = ExactSurface::of(frame, id).corner_distances.as_vec3();
        values = frame
            .piece(id)
            .unwrap_or(&Vec3::AXES)
            .map(|weights| -weights.dot(distances));
    }
    Planes::through(triangle.corners, values.map(Vec4::splat))
}

fn is_watched(frame: Frame, id: TriangleId) -> bool {
    frame.pass.watched_tag == Some(frame.draw_of(frame.triangle(id)).draw.tag)
}

#[simd]
fn find_rivals<S: Simd>(
    simd: S,
    auditor: &mut Auditor,
    frame: Frame,
    triangles: &[TriangleId],
    tile: &Tile,
) {
    for &id in triangles {
        let triangle = frame.triangle(id);
        if !triangle.source.primitive.is_triangle() {
            continue;
        }
        let planes = nearness(frame, id);
        let holes = Holes::of(frame, id);
        let mut seen_pixels = 0;
        scan(
            simd,
            triangle,
            tile.start,
            #[inline(always)]
            |block, covered, offsets| {
                let nearness = offsets.value(&planes, 0);
                let is_seen = Colours::simd_from(simd, tile.visible.0[block]).simd_eq(id.0);
                seen_pixels += is_seen.to_bitmask().count_ones() as usize;
                let seen_nearness = &mut auditor.seen_nearness.0[block];
                *seen_nearness = is_seen
                    .select(nearness, Floats::simd_from(simd, *seen_nearness))
                    .into();

                let rival_nearness = &mut auditor.rival_nearness.0[block];
                let rivals = &mut auditor.rivals.0[block];
                let leads = without_holes(simd, holes.as_ref(), covered, offsets)
                    & !is_seen
                    & nearness.simd_gt(*rival_nearness);
                *rival_nearness = leads
                    .select(nearness, Floats::simd_from(simd, *rival_nearness))
                    .into();
                *rivals = leads
                    .select(
                        Colours::splat(simd, id.0),
                        Colours::simd_from(simd, *rivals),
                    )
                    .into();
            },
        );
        if is_watched(frame, id) {
            auditor.watched_seen += seen_pixels;
        }
    }
}

/// For each block, a bit for each pixel that the ray has to decide.
#[simd]
fn suspects<S: Simd>(simd: S, auditor: &Auditor, tile: &Tile) -> [u16; BLOCKS] {
    let mut suspects = [0; BLOCKS];
    for (block, lanes) in suspects.iter_mut().enumerate() {
        let seen = Floats::simd_from(simd, auditor.seen_nearness.0[block]);
        let rival = Floats::simd_from(simd, auditor.rival_nearness.0[block]);
        let is_close = (seen - seen.abs() * NEARNESS_MARGIN).simd_le(rival);
        let is_empty = Colours::simd_from(simd, tile.visible.0[block]).simd_eq(TriangleId::NONE.0);
        let is_lost = is_empty & rival.simd_gt(f32::NEG_INFINITY);
        *lanes = (is_close | is_lost).to_bitmask() as u16;
    }
    suspects
}

#[derive(PartialEq)]
enum Relation {
    Apart,
    /// They share a corner: they are one surface, folding away from the eye.
    Neighbours,
    Coincident,
}

#[derive(PartialEq)]
enum Finding {
    Right,
    Wrong,
    Coincident,
}

/// The triangle that is seen and its rival, and what holds for all the pixels that they contest.
struct Contest {
    ids: [TriangleId; 2],
    seen: ExactSurface,
    rival: ExactSurface,
    relation: Relation,
}

impl Contest {
    fn new(frame: Frame, ids: [TriangleId; 2]) -> Self {
        let [seen, rival] = ids.map(|id| ExactSurface::of(frame, id));
        let same_draw = seen.draw == rival.draw;
        let relation = if same_draw && seen.primitive == rival.primitive {
            Relation::Neighbours
        } else if seen.lies_in_plane_of(&rival) || rival.lies_in_plane_of(&seen) {
            Relation::Coincident
        } else if same_draw
            && seen
                .corners
                .iter()
                .any(|corner| rival.corners.contains(corner))
        {
            Relation::Neighbours
        } else {
            Relation::Apart
        };
        Self {
            ids,
            seen,
            rival,
            relation,
        }
    }

    fn finding(&self, ndc: DVec2) -> Finding {
        let Self { seen, rival, .. } = self;
        // Snapping lets a triangle cover centres just beyond its true edge; there the rival is not really in the way.
        match self.relation {
            Relation::Apart if rival.distance(ndc) < seen.distance(ndc) && rival.covers(ndc) => {
                Finding::Wrong
            }
            Relation::Coincident if rival.covers(ndc) && seen.covers(ndc) => Finding::Coincident,
            _ => Finding::Right,
        }
    }
}

impl Auditor {
    pub fn clear(&mut self) {
        self.rival_nearness.fill(f32::NEG_INFINITY);
        self.seen_nearness.fill(f32::NAN);
        self.watched_seen = 0;
    }

    /// Call it for all the tile's triangles, once the depth test is done.
    pub fn find_rivals<S: Simd>(
        &mut self,
        simd: S,
        frame: Frame,
        triangles: &[TriangleId],
        tile: &Tile,
    ) {
        find_rivals(simd, self, frame, triangles, tile);
    }

    /// Counts the wrong pixels of the shaded tile, and marks them if the pass says so.
    pub fn judge<S: Simd>(&self, simd: S, frame: Frame, tile: &mut Tile) -> Audit {
        let mut audit = Audit {
            watched_seen: self.watched_seen,
            ..Audit::default()
        };
        // Neighbouring pixels mostly have the same pair, so the last few are kept by a hash of their ids.
        let mut contests: [Option<Contest>; 16] = Default::default();
        for (block, lanes) in suspects(simd, self, tile).into_iter().enumerate() {
            for lane in set_bits(lanes.into()) {
                let slot = Slot { block, lane };
                let pixel = tile.start + block_start(block) + lane_pixel(lane);
                if pixel.as_uvec2().cmpge(frame.pass.size).any() {
                    continue;
                }
                let seen = TriangleId(tile.visible.at(slot));
                let rival = TriangleId(self.rivals.at(slot));
                if seen == TriangleId::NONE {
                    audit.lost += 1;
                    continue;
                }
                let kept =
                    &mut contests[seen.0.wrapping_mul(5).wrapping_add(rival.0) as usize % 16];
                kept.take_if(|contest| contest.ids != [seen, rival]);
                let contest = kept.get_or_insert_with(|| Contest::new(frame, [seen, rival]));
                let (count, colour) = match contest.finding(frame.pass.ndc_of(pixel)) {
                    Finding::Right => continue,
                    Finding::Wrong => (&mut audit.wrong, Audit::WRONG_COLOUR),
                    Finding::Coincident => (&mut audit.coincident, Audit::COINCIDENT_COLOUR),
                };
                *count += 1;
                audit.watched_hidden +=
                    usize::from(is_watched(frame, rival) && !is_watched(frame, seen));
                if frame.pass.auditing == Auditing::Mark {
                    *tile.colours.at_mut(slot) = colour.0;
                }
            }
        }
        audit
    }
}

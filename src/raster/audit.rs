//! Finds the pixels where the depth buffer kept a surface that is not the nearest.
//!
//! A second scan finds each pixel's nearest rival to its owner, by a measure that owes nothing to the depth format,
//! near or far. Where the rival is nearer or close, a ray in f64 through the unclipped triangles decides.

use super::bin::Handle;
use super::inspect::Surface;
use super::lanes::{Colours, Floats, set_bits};
use super::pass::{Auditing, Frame};
use super::scan::{block_start, scan};
use super::shade::Planes;
use super::tile::{BLOCKS, Blocks, Tile};
use crate::mesh::{Primitive, Rgb};
use fearless_simd::prelude::*;
use fearless_simd_macros::simd;
use glam::{DVec2, Vec3, Vec4, Vec4Swizzles, ivec2};

#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Audit {
    pub wrong: usize,
    /// Pixels where two surfaces lie in the same plane, so that neither is the nearest.
    pub coincident: usize,
    /// Pixels left empty because all that covers them stores the clear value.
    pub lost: usize,
}

impl Audit {
    pub const WRONG_COLOUR: Rgb = Rgb(0xFF_1F_C8);
    pub const COINCIDENT_COLOUR: Rgb = Rgb(0x00_E0_E0);

    pub fn plus(self, other: Self) -> Self {
        Self {
            wrong: self.wrong + other.wrong,
            coincident: self.coincident + other.coincident,
            lost: self.lost + other.lost,
        }
    }
}

#[derive(Default)]
pub struct Auditor {
    owner_nearness: Blocks<f32>,
    rival_nearness: Blocks<f32>,
    rivals: Blocks<u32>,
}

/// Linear on the screen, and greater for what is nearer: 1/w in perspective, minus the distance in parallel.
#[inline(always)]
fn nearness(frame: Frame, handle: Handle) -> Planes {
    let triangle = frame.triangle(handle);
    let prepared = &frame.draws[triangle.source.draw as usize];
    let mut corners = triangle.inverse_w;
    if prepared.clip_from_stored.row(3).xyz() == Vec3::ZERO {
        let distances = Surface::of(frame, handle).corner_distances.as_vec3();
        corners = frame.piece(handle).unwrap_or(&Vec3::AXES).map(|weights| -weights.dot(distances));
    }
    Planes::through(triangle, corners.map(Vec4::splat))
}

#[simd]
fn find_rivals<S: Simd>(
    simd: S,
    auditor: &mut Auditor,
    frame: Frame,
    triangles: &[Handle],
    tile: &Tile,
    suspects: &mut [u16; BLOCKS],
) {
    auditor.rival_nearness.fill(f32::NEG_INFINITY);
    auditor.owner_nearness.fill(f32::NAN);
    for &handle in triangles {
        let triangle = frame.triangle(handle);
        let Primitive::Triangle(_) = triangle.source.primitive else { continue };
        let planes = nearness(frame, handle);
        scan(
            simd,
            triangle,
            tile.start,
            #[inline(always)]
            |block, covered, offsets| {
                let near = planes.at(0, offsets);
                let owns = Colours::simd_from(simd, tile.owners.0[block]).simd_eq(handle.0);
                let owner = &mut auditor.owner_nearness.0[block];
                *owner = owns.select(near, Floats::simd_from(simd, *owner)).into();
                let (rival, id) = (&mut auditor.rival_nearness.0[block], &mut auditor.rivals.0[block]);
                let leads = covered & !owns & near.simd_gt(*rival);
                *rival = leads.select(near, Floats::simd_from(simd, *rival)).into();
                *id = leads.select(Colours::splat(simd, handle.0), Colours::simd_from(simd, *id)).into();
            },
        );
    }
    for (block, suspect) in suspects.iter_mut().enumerate() {
        let owner = Floats::simd_from(simd, auditor.owner_nearness.0[block]);
        // The margin covers the error of this f32 measure on snapped corners.
        let close = (owner - owner.abs() * 1e-3).simd_le(auditor.rival_nearness.0[block]);
        let is_empty = Colours::simd_from(simd, tile.owners.0[block]).simd_eq(Handle::NONE.0);
        let lost = is_empty & Floats::splat(simd, f32::NEG_INFINITY).simd_lt(auditor.rival_nearness.0[block]);
        *suspect = (close | lost).to_bitmask() as u16;
    }
}

/// An owner and its rival, and what holds for all the pixels that they contest.
struct Contest {
    handles: [Handle; 2],
    surfaces: [Surface; 2],
    relation: Relation,
}

#[derive(PartialEq)]
enum Relation {
    Apart,
    /// They share a corner: they are one surface, folding away from the eye.
    Neighbours,
    Coincident,
}

impl Contest {
    fn new(frame: Frame, handles: [Handle; 2]) -> Self {
        let surfaces = handles.map(|handle| Surface::of(frame, handle));
        let [owner, rival] = &surfaces;
        let same_draw = owner.draw == rival.draw;
        let relation = match () {
            () if same_draw && owner.primitive == rival.primitive => Relation::Neighbours,
            () if owner.lies_in_plane_of(rival) || rival.lies_in_plane_of(owner) => Relation::Coincident,
            () if same_draw && owner.corners.iter().any(|corner| rival.corners.contains(corner)) => {
                Relation::Neighbours
            }
            () => Relation::Apart,
        };
        Self { handles, surfaces, relation }
    }

    fn judge(&self, ndc: DVec2) -> Audit {
        let [owner, rival] = &self.surfaces;
        // Snapping lets a triangle cover centres just beyond its true edge; there the rival is not really in the way.
        let wrong = self.relation == Relation::Apart && rival.distance(ndc) < owner.distance(ndc) && rival.holds(ndc);
        let coincident = self.relation == Relation::Coincident && rival.holds(ndc) && owner.holds(ndc);
        Audit { wrong: wrong.into(), coincident: coincident.into(), lost: 0 }
    }
}

impl Auditor {
    pub fn audit<S: Simd>(&mut self, simd: S, frame: Frame, triangles: &[Handle], tile: &mut Tile) -> Audit {
        let mut suspects = [0; BLOCKS];
        find_rivals(simd, self, frame, triangles, tile, &mut suspects);
        let mut total = Audit::default();
        let mut contests: [Option<Contest>; 16] = Default::default();
        for (block, lane) in
            (0..BLOCKS).flat_map(|block| set_bits(suspects[block].into()).map(move |lane| (block, lane)))
        {
            let pixel = tile.start + block_start(block) + ivec2(lane as i32 % 4, lane as i32 / 4);
            if pixel.as_uvec2().cmpge(frame.pass.size).any() {
                continue;
            }
            let handles = [Handle(tile.owners.0[block][lane]), Handle(self.rivals.0[block][lane])];
            if handles[0] == Handle::NONE {
                total.lost += 1;
                continue;
            }
            let slot = &mut contests[handles[0].0.wrapping_mul(5).wrapping_add(handles[1].0) as usize % 16];
            slot.take_if(|contest| contest.handles != handles);
            let verdict = slot.get_or_insert_with(|| Contest::new(frame, handles)).judge(frame.pass.ndc_of(pixel));
            total = total.plus(verdict);
            if frame.pass.auditing == Auditing::Mark && verdict != Audit::default() {
                tile.colours.0[block][lane] =
                    if verdict.wrong > 0 { Audit::WRONG_COLOUR } else { Audit::COINCIDENT_COLOUR }.0;
            }
        }
        total
    }
}

impl std::fmt::Display for Audit {
    fn fmt(&self, out: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        use crate::theory::number::{counted, grouped};
        write!(out, "{}", counted(self.wrong, "wrong pixel"))?;
        let others = [(self.coincident, "where surfaces coincide"), (self.lost, "lost to the clear value")];
        others
            .into_iter()
            .filter(|(count, _)| *count > 0)
            .try_for_each(|(count, what)| write!(out, ", {} {what}", grouped(count)))
    }
}

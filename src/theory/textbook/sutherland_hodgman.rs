//! Sutherland–Hodgman: clips a polygon against one boundary at a time, in the plane or in clip space.

use super::Boundary;
use crate::theory::{ClipVolume, Plane, Window};
use glam::{DVec2, DVec4};
use std::ops::{Add, Mul, Sub};

/// Where the ends of an edge a → b lie, which decides what is emitted.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Case {
    InIn,
    InOut,
    OutOut,
    OutIn,
}

impl Case {
    pub const ALL: [Self; 4] = [Self::InIn, Self::InOut, Self::OutOut, Self::OutIn];

    /// The case and what it emits.
    pub fn words(self) -> [&'static str; 2] {
        match self {
            Self::InIn => ["in → in", "b"],
            Self::InOut => ["in → out", "the crossing"],
            Self::OutOut => ["out → out", "nothing"],
            Self::OutIn => ["out → in", "the crossing and b"],
        }
    }
}

#[derive(Clone, Debug)]
pub struct EdgeStep<P, B> {
    pub boundary: B,
    /// The polygon that this boundary is clipping.
    pub input: Vec<P>,
    pub edge: [P; 2],
    pub case: Case,
    /// This boundary's output so far, with this edge's part at its end.
    pub output: Vec<P>,
}

pub struct Clipped<P, B> {
    pub steps: Vec<EdgeStep<P, B>>,
    /// The polygon before the first boundary and after each.
    pub stages: Vec<Vec<P>>,
}

impl<P, B> Clipped<P, B> {
    pub fn result(&self) -> &[P] {
        self.stages.last().map_or(&[], Vec::as_slice)
    }
}

/// `depth` says how far inside a boundary a point is.
fn sutherland_hodgman<P, B: Copy>(
    polygon: &[P],
    boundaries: &[B],
    depth: impl Fn(B, P) -> f64,
) -> Clipped<P, B>
where
    P: Copy + Add<Output = P> + Sub<Output = P> + Mul<f64, Output = P>,
{
    let mut clipped = Clipped {
        steps: Vec::new(),
        stages: vec![polygon.to_vec()],
    };
    for &boundary in boundaries {
        let input = clipped.result().to_vec();
        let mut output = Vec::new();
        for (index, &a) in input.iter().enumerate() {
            let b = input[(index + 1) % input.len()];
            let from = depth(boundary, a);
            let to = depth(boundary, b);
            let crossing = || a + (b - a) * (from / (from - to));
            let (case, emitted) = match (from >= 0.0, to >= 0.0) {
                (true, true) => (Case::InIn, vec![b]),
                (true, false) => (Case::InOut, vec![crossing()]),
                (false, false) => (Case::OutOut, vec![]),
                (false, true) => (Case::OutIn, vec![crossing(), b]),
            };
            output.extend(emitted);
            clipped.steps.push(EdgeStep {
                boundary,
                input: input.clone(),
                edge: [a, b],
                case,
                output: output.clone(),
            });
        }
        clipped.stages.push(output);
    }
    clipped
}

pub fn clip_to_window(polygon: &[DVec2], window: Window) -> Clipped<DVec2, Boundary> {
    sutherland_hodgman(polygon, &Boundary::ALL, |boundary, point| {
        boundary.depth_of(point, window)
    })
}

/// In homogeneous coordinates, before the divide by w.
pub fn clip_to_volume(polygon: &[DVec4], volume: ClipVolume) -> Clipped<DVec4, Plane> {
    sutherland_hodgman(polygon, &Plane::NEAR_FIRST, |plane, clip| {
        volume.inward(plane).dot(clip)
    })
}

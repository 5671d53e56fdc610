//! One triangle, cut against the six planes as far as the step says.

use crate::theory::textbook::clip_to_volume;
use crate::theory::{ClipVolume, Plane};
use crate::views::{Handle, Stage};
use glam::DVec4;

/// The state after as many planes as the step says.
pub struct ClipProgress {
    pub corners: [DVec4; 3],
    /// The polygon before any plane and after each, in clip space.
    pub stages: Vec<Vec<DVec4>>,
    /// How many planes have cut.
    pub planes_done: usize,
    /// Whether the last step, the cutting into triangles, has been taken.
    pub fanned: bool,
}

impl ClipProgress {
    pub fn of(stage: &Stage) -> Self {
        let pipeline = &stage.setup.pipeline;
        let corners = stage
            .scene
            .labs
            .triangle
            .map(|corner| pipeline.clip_from_world() * corner.extend(1.0));
        let stages = clip_to_volume(&corners, pipeline.volume()).stages;
        let step = stage.step();
        Self {
            corners,
            stages,
            planes_done: step.min(Plane::ALL.len()),
            fanned: step > Plane::ALL.len(),
        }
    }

    pub fn polygon(&self) -> &[DVec4] {
        &self.stages[self.planes_done]
    }

    pub fn last_plane(&self) -> Option<Plane> {
        self.planes_done
            .checked_sub(1)
            .filter(|_| !self.fanned)
            .map(|index| Plane::NEAR_FIRST[index])
    }

    /// A, B and C for the original corners; numbers for new ones, in the order in which they were made.
    pub fn name(&self, vertex: DVec4) -> String {
        let mut seen: Vec<DVec4> = Vec::new();
        for &one in self.stages.iter().flatten() {
            if !seen.contains(&one) && !self.corners.contains(&one) {
                seen.push(one);
            }
        }
        match self.corners.iter().position(|&corner| corner == vertex) {
            Some(index) => Handle::CORNER_NAMES[index].to_owned(),
            None => format!(
                "{}",
                1 + seen.iter().position(|&one| one == vertex).unwrap_or(0)
            ),
        }
    }
}

/// One digit for each plane, in the order of clipping.
pub fn outcode(clip: DVec4, volume: ClipVolume) -> String {
    // A new vertex lies on its plane only to within rounding.
    let outside = |plane| volume.inward(plane).dot(clip) < -1e-9 * clip.length();
    Plane::NEAR_FIRST
        .map(|plane| if outside(plane) { "1" } else { "0" })
        .concat()
}

//! Who is culled, and who is kept for nothing.

use super::algorithm::{FrustumPlanes, Verdict};
use crate::figure::Palette;
use crate::mesh::{Primitive, Rgb};
use crate::raster::Clipper;
use crate::scene::{Bounding, Instance};
use crate::theory::Pipeline;
use crate::views::Stage;

/// Triangles are tried at this stride, which visits all sides of a model early.
const STRIDE: usize = 61;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Fate {
    Inside,
    Crossing,
    /// Kept by the test, though no part of it is in the frustum.
    FalsePositive,
    Culled,
}

impl Fate {
    pub const ALL: [Self; 4] = [
        Self::Inside,
        Self::Crossing,
        Self::FalsePositive,
        Self::Culled,
    ];

    pub fn label(self) -> &'static str {
        match self {
            Self::Inside => "inside",
            Self::Crossing => "crossing",
            Self::FalsePositive => "kept, but invisible",
            Self::Culled => "culled",
        }
    }

    pub fn colour(self, palette: &Palette) -> Rgb {
        match self {
            Self::Inside => palette.good,
            Self::Crossing => palette.axes[2],
            Self::FalsePositive => palette.error,
            Self::Culled => palette.weak,
        }
    }

    pub fn count_in(self, fates: &[Self]) -> usize {
        fates.iter().filter(|&&fate| fate == self).count()
    }
}

/// Tests in model space, against the planes of the object's own MVP.
fn verdict(stage: &Stage, instance: &Instance) -> Verdict {
    let pipeline = &stage.setup.pipeline;
    let planes = FrustumPlanes::of(
        pipeline.clip_from_world() * instance.world_from_model,
        pipeline.volume(),
    );
    let bounds = instance.mesh.bounds;
    match stage.scene.labs.bounding {
        Bounding::Sphere => planes.sphere(bounds.centre(), bounds.radius()),
        Bounding::Box => planes.convex_body(&bounds.corners()),
    }
}

pub fn is_culled(stage: &Stage, instance: &Instance) -> bool {
    verdict(stage, instance) == Verdict::Culled
}

/// One for each instance.
pub fn fates(stage: &Stage) -> Vec<Fate> {
    let fate = |instance: &Instance| match verdict(stage, instance) {
        Verdict::Inside => Fate::Inside,
        Verdict::Culled => Fate::Culled,
        Verdict::Crossing if reaches_frustum(instance, &stage.setup.pipeline) => Fate::Crossing,
        Verdict::Crossing => Fate::FalsePositive,
    };
    stage.instances.iter().map(fate).collect()
}

fn reaches_frustum(instance: &Instance, pipeline: &Pipeline) -> bool {
    let mvp = pipeline.clip_from_world() * instance.world_from_model;
    let count = instance.mesh.triangle_count();
    let mut clipper = Clipper::default();
    (0..STRIDE)
        .flat_map(|first| (first..count).step_by(STRIDE))
        .any(|index| {
            let corners = instance
                .mesh
                .model_corners(Primitive::Triangle(index as u32));
            let corners = corners.map(|corner| mvp * corner.extend(1.0));
            clipper
                .clip_positions(corners, Some(pipeline.convention.depth_range))
                .next()
                .is_some()
        })
}

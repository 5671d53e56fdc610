//! Says beforehand how much z-fighting to expect.

use super::Stage;
use crate::theory::{Plane, depth::tie_share, number::length};
use glam::{DVec3, Vec4Swizzles};

/// Transform, divide and interpolation each round. This many f32 steps hold what they do to two surfaces.
const ROUNDING_STEPS: f64 = 6.0;

#[derive(Clone, Copy, Debug)]
pub struct Prediction {
    pub distance: f64,
    pub step: f64,
    /// How far apart the decal and the surface behind it are along the view axis, seen from the eye.
    pub gap: Option<f64>,
    /// Whether the depth there rounds to the clear value, so that nothing is drawn at all.
    pub lost: bool,
    /// The near or far plane, if that clips the place away.
    pub clipped_by: Option<Plane>,
    /// How far the pipeline's f32 arithmetic can move a surface, before anything is stored.
    pub noise: f64,
    /// The decal's polygon offset, in steps.
    pub offset: f64,
}

impl Prediction {
    /// For the selected decal, else the first; with no decal, for the probe.
    pub fn of(stage: &Stage) -> Option<Self> {
        let Stage { scene, rig, instances, .. } = stage;
        let mut decals = instances.iter().filter(|instance| instance.decal);
        let decal = decals.clone().find(|decal| decal.object == scene.probe.object).or(decals.next());
        let trace = match decal {
            Some(decal) => rig.pipeline.trace(decal.world_from_model, decal.mesh.bounds.centre()),
            None => stage.probe_trace(),
        };
        let projected = trace.projected.filter(|_| rig.draws() && trace.clip.w > 0.0)?;
        let distance = rig.pipeline.distance_from_world().dot(trace.world.extend(1.0));
        let gap = decal.map(|decal| {
            let onwards: DVec3 = rig.pipeline.unproject(projected.ndc.truncate(), distance + 1.0) - trace.view;
            let normal = decal.world_from_model.z_axis.xyz().normalize_or_zero();
            (scene.gap / rig.world_from_view().transform_vector3(onwards).dot(normal)).abs()
        });
        let lost = trace.inside() && projected.stored_depth == scene.depth.format.store(scene.depth.clear_depth());
        let clipped_by = [Plane::Near, Plane::Far].into_iter().find(|plane| trace.outside.contains(plane));
        let (step, noise) =
            (rig.pipeline.coarsest_step(trace.view), ROUNDING_STEPS * rig.pipeline.rounding_step(trace.view));
        Some(Self { distance, step, gap, lost, clipped_by, noise, offset: scene.drawing.polygon_offset })
    }

    pub fn share(&self) -> Option<f64> {
        self.gap.filter(|_| self.clipped_by.is_none()).map(|gap| tie_share(self.with_offset(gap), self.step))
    }

    fn with_offset(&self, gap: f64) -> f64 {
        gap + self.offset * self.step
    }

    pub fn sentence(&self) -> String {
        let distance = length(self.distance);
        let start = format!("At {distance} one step is {}", length(self.step));
        match (self.clipped_by, self.gap.zip(self.share())) {
            (Some(Plane::Near), _) => {
                format!("At {distance} all is clipped by the near plane, so nothing there can fight.")
            }
            (Some(_), _) => format!("At {distance} all is clipped by the far plane, so nothing there can fight."),
            _ if self.lost => format!("{start}; depth there rounds to the clear value, so nothing is drawn at all."),
            (_, None) => format!("{start}; surfaces closer together than that will fight."),
            (_, Some((0.0, 1.0))) => format!("{start}; these surfaces coincide, so no depth buffer can order them."),
            (_, Some((gap, share))) => {
                let offset = if self.offset == 0.0 { "" } else { "with the polygon offset " };
                format!(
                    "{start}; these surfaces are {} apart in depth, so {offset}{}.",
                    length(gap),
                    self.outlook(gap, share)
                )
            }
        }
    }

    fn outlook(&self, gap: f64, share: f64) -> String {
        if share > 0.0 {
            let caveat = if self.noise > 0.5 * self.step { " (f32 rounding aside)" } else { "" };
            format!("expect fighting on about {:.0}% of the overlap{caveat}", 100.0 * share)
        } else if self.with_offset(gap) < self.noise {
            "only f32 rounding can make them fight".to_owned()
        } else {
            "expect no fighting".to_owned()
        }
    }
}

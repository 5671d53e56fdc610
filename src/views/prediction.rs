//! Says beforehand how much z-fighting to expect.

use super::Stage;
use crate::theory::{depth::tie_share, number::length};
use glam::{DVec3, Vec4Swizzles};

#[derive(Clone, Copy, Debug)]
pub struct Prediction {
    pub distance: f64,
    pub step: f64,
    /// How far apart the decal and the surface behind it are along the view axis, seen from the eye.
    pub gap: Option<f64>,
    /// Whether the depth there rounds to the clear value, so that nothing is drawn at all.
    pub lost: bool,
}

impl Prediction {
    /// For the selected decal, else the first; with no decal, for the probe.
    pub fn of(stage: &Stage) -> Option<Self> {
        let Stage { scene, rig, instances, .. } = stage;
        let mut decals = instances.iter().filter(|instance| instance.decal);
        let decal = decals.clone().find(|decal| decal.object == scene.probe.object).or(decals.next());
        let trace = match decal {
            Some(decal) => rig.pipeline.trace(decal.world_from_model, decal.mesh.bounds.centre()),
            None => rig.pipeline.trace(scene.probe_matrix(&stage.library), scene.probe.point),
        };
        let projected = trace.projected.filter(|_| rig.draws() && trace.clip.w > 0.0)?;
        let distance = rig.pipeline.distance_from_world().dot(trace.world.extend(1.0));
        let gap = decal.map(|decal| {
            let onwards: DVec3 = rig.pipeline.unproject(projected.ndc.truncate(), distance + 1.0) - trace.view;
            let normal = decal.world_from_model.z_axis.xyz().normalize_or_zero();
            (scene.gap / rig.world_from_view().transform_vector3(onwards).dot(normal)).abs()
        });
        let lost = trace.inside() && projected.stored_depth == scene.depth.format.store(scene.depth.clear_depth());
        Some(Self { distance, step: projected.depth_step, gap, lost })
    }

    pub fn share(&self) -> Option<f64> {
        self.gap.map(|gap| tie_share(gap, self.step))
    }

    pub fn sentence(&self) -> String {
        let start = format!("At {} one step is {}", length(self.distance), length(self.step));
        match self.gap.zip(self.share()) {
            _ if self.lost => format!("{start}; depth there rounds to the clear value, so nothing is drawn at all."),
            None => format!("{start}; surfaces closer together than that will fight."),
            Some((0.0, _)) => format!("{start}; these surfaces coincide, so no depth buffer can order them."),
            Some((gap, 0.0)) => {
                format!("{start}; these surfaces are {} apart in depth, so expect no fighting.", length(gap))
            }
            Some((gap, share)) => format!(
                "{start}; these surfaces are {} apart in depth, so expect fighting on about {:.0}% of the overlap.",
                length(gap),
                100.0 * share
            ),
        }
    }
}

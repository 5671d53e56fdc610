//! Says beforehand how much z-fighting to expect.

use super::seen_surface::middle_of_seen_surface;
use crate::scene::ViewId;
use crate::theory::Plane;
use crate::theory::depth::tie_share;
use crate::theory::number::length;
use crate::views::camera::watched_decal;
use crate::views::{Stage, Views};
use glam::DVec3;
use glam::Vec4Swizzles;

/// Transform, divide and interpolation each round. This many f32 steps hold what they do to two surfaces.
const ROUNDING_STEPS: f64 = 6.0;

/// From this many steps of rounding noise on, 1 − gap/step is off by more than a point or two.
const NOISE_THAT_MATTERS: f64 = 0.04;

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
    /// The part of the decal that is hidden in the camera's picture, if that was counted.
    pub counted: Option<f64>,
}

impl Prediction {
    /// For the selected decal, else the first; with no decal, for the probe.
    pub fn of(stage: &Stage, views: &Views) -> Option<Self> {
        let audit = views.audit(ViewId::Camera);
        let Stage { scene, setup, .. } = stage;
        let decal = watched_decal(stage);
        let overlap = audit.watched_seen + audit.watched_hidden;
        let counted = (overlap > 0).then(|| audit.watched_hidden as f64 / overlap as f64);
        let twin =
            decal.and_then(|decal| scene.instance(scene.twin_of(decal.object)?, &stage.library));
        let trace = match decal {
            Some(decal) => {
                let seen = twin
                    .as_ref()
                    .and_then(|_| middle_of_seen_surface(decal, &setup.pipeline));
                setup.pipeline.trace(
                    decal.world_from_model,
                    seen.unwrap_or(decal.mesh.bounds.centre()),
                )
            }
            None => stage.probe_trace(),
        };
        let projected = trace
            .projected
            .filter(|_| setup.draws() && trace.clip.w > 0.0)?;
        let distance = setup
            .pipeline
            .distance_from_world()
            .dot(trace.world.extend(1.0));
        let gap = decal.map(|decal| {
            if let Some(twin) = &twin {
                return setup
                    .pipeline
                    .distance_from_world()
                    .dot(twin.world_from_model * trace.model.extend(1.0))
                    - distance;
            }
            let onwards: DVec3 = setup
                .pipeline
                .unproject(projected.ndc.truncate(), distance + 1.0)
                - trace.view;
            let normal = decal.world_from_model.z_axis.xyz().normalize_or_zero();
            (scene.gap
                / setup
                    .world_from_view()
                    .transform_vector3(onwards)
                    .dot(normal))
            .abs()
        });
        let lost = trace.inside()
            && projected.stored_depth == scene.depth.format.store(scene.depth.clear_depth());
        let clipped_by = [Plane::Near, Plane::Far]
            .into_iter()
            .find(|plane| trace.outside.contains(plane));
        let step = setup.pipeline.depth_step(trace.view);
        let noise = ROUNDING_STEPS * setup.pipeline.rounding_step(trace.view);
        Some(Self {
            distance,
            step,
            gap,
            lost,
            clipped_by,
            noise,
            offset: scene.drawing.polygon_offset,
            counted,
        })
    }

    pub fn share(&self) -> Option<f64> {
        let gap = self.gap.filter(|_| self.clipped_by.is_none())?;
        Some(
            self.deciding_count()
                .unwrap_or(tie_share(self.with_offset(gap), self.step)),
        )
    }

    /// Where f32 rounding has a say, no formula gives the share, and the count takes its place.
    fn deciding_count(&self) -> Option<f64> {
        let may_fight = self.with_offset(self.gap?) < self.step + self.noise;
        self.counted
            .filter(|_| may_fight && self.noise > NOISE_THAT_MATTERS * self.step)
    }

    fn with_offset(&self, gap: f64) -> f64 {
        gap + self.offset * self.step
    }

    pub fn sentence(&self) -> String {
        let distance = length(self.distance);
        let start = format!("At {distance} one step is {}", length(self.step));
        match (self.clipped_by, self.gap.zip(self.share())) {
            (Some(Plane::Near), _) => {
                format!(
                    "At {distance} all is clipped by the near plane, so nothing there can fight."
                )
            }
            (Some(_), _) => format!(
                "At {distance} all is clipped by the far plane, so nothing there can fight."
            ),
            _ if self.lost => format!(
                "{start}; depth there rounds to the clear value, so nothing is drawn at all."
            ),
            (_, None) => format!("{start}; surfaces closer together than that will fight."),
            (_, Some((0.0, _))) if self.offset == 0.0 => {
                format!("{start}; these surfaces coincide, so no depth buffer can order them.")
            }
            (_, Some((gap, share))) => {
                let offset = if self.offset == 0.0 {
                    ""
                } else {
                    "with the polygon offset "
                };
                format!(
                    "{start}; these surfaces are {} apart in depth, so {offset}{}.",
                    length(gap),
                    self.outlook(gap, share)
                )
            }
        }
    }

    fn outlook(&self, gap: f64, share: f64) -> String {
        let percent = 100.0 * share;
        if share > 0.0 && self.deciding_count().is_some() {
            format!(
                "f32 rounding has a say, and the count shows fighting on {percent:.0}% of the overlap"
            )
        } else if share > 0.0 {
            format!("expect fighting on about {percent:.0}% of the overlap")
        } else if self.with_offset(gap) < self.noise {
            "only f32 rounding can make them fight".to_owned()
        } else {
            "expect no fighting".to_owned()
        }
    }
}

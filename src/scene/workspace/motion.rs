//! The scene in motion: gliding to another, and following its sweeps.

use super::state::{Transition, Workspace};
use crate::scene::{Control, Scene, TRANSITION_SECONDS, blend};

impl Workspace {
    pub fn glide_to(&mut self, to: Scene, now: f64) {
        self.transition = Some(Transition {
            from: self.scene.clone(),
            to,
            start: now,
        });
    }

    /// The arrival is an undo step of its own, apart from whatever cut the transition short.
    pub fn finish_transition(&mut self, now: f64) {
        if let Some(transition) = self.transition.take() {
            self.scene = transition.to;
            self.sweep_start = now;
            self.settle();
        }
    }

    /// Moves transitions and sweeps on. Returns whether anything is moving.
    pub fn animate(&mut self, now: f64) -> bool {
        if let Some(Transition { from, to, start }) = &self.transition {
            let t = (now - start) / TRANSITION_SECONDS;
            if t < 1.0 {
                self.scene = blend(from, to, t);
                return true;
            }
            self.finish_transition(now);
        }
        if self.scene.sweeps.is_empty() {
            self.sweep_start = now;
            return false;
        }
        let time = now - self.sweep_start;
        let running: Vec<_> = self
            .scene
            .sweeps
            .iter()
            .copied()
            .filter(|sweep| !sweep.once || time < sweep.period() / 2.0 + 0.5)
            .collect();
        for sweep in &running {
            sweep.apply(&mut self.scene, time);
        }
        !running.is_empty()
    }

    /// The live scene, or where it is gliding to.
    pub(super) fn destination(&self) -> &Scene {
        self.transition
            .as_ref()
            .map_or(&self.scene, |transition| &transition.to)
    }

    /// Whether the destination differs from `other` in more than what its sweeps move.
    pub(super) fn differs_from(&self, other: &Scene) -> bool {
        let scene = self.destination();
        if scene.sweeps.is_empty() {
            return !scene.is_same_as(other);
        }
        let mut followed = other.clone();
        for sweep in &scene.sweeps {
            match sweep.control {
                Control::Orbit | Control::Distance => followed.camera.eye = scene.camera.eye,
                Control::DollyZoom => {
                    followed.camera.eye = scene.camera.eye;
                    followed.projection = scene.projection;
                }
                Control::FocalLength | Control::Sensor => {
                    followed.projection = scene.projection;
                    followed.labs.sensor = scene.labs.sensor;
                }
                Control::Squash => followed.show.space = scene.show.space,
                Control::Gap => followed.gap = scene.gap,
                Control::Step => followed.labs.step = scene.labs.step,
                control => control.set(&mut followed, control.get(scene, 1.0)),
            }
        }
        !followed.is_same_as(scene)
    }
}

//! Scenes in motion: sliders that sweep, and the way from one lesson step to the next.

use super::{Control, Scene, Slider, Sweep};
use toml::Value;

pub const TRANSITION_SECONDS: f64 = 1.2;

impl Sweep {
    /// A sweep that starts where the slider stands and goes somewhere worth seeing.
    pub fn from_here(control: Control, slider: Slider, here: f64) -> Self {
        let here = if here.is_finite() { here } else { slider.high };
        let at = slider.fraction(here);
        let (from, to) = match control {
            Control::Step | Control::Space | Control::Drawn | Control::Dolly => {
                (slider.low, slider.high)
            }
            Control::DollyZoom => (here, 4.0 * here),
            Control::Near | Control::Bits if at > 0.3 => (here, slider.value(0.05)),
            _ => (
                here,
                slider.value(if at < 0.5 { at + 0.3 } else { at - 0.3 }),
            ),
        };
        let seconds = if control == Control::Step {
            1.5 * to.max(2.0)
        } else {
            8.0
        };
        Self {
            control,
            from,
            to,
            seconds,
            once: false,
        }
    }

    pub fn period(&self) -> f64 {
        if self.seconds.is_nan() {
            6.0
        } else {
            self.seconds.clamp(0.2, 600.0)
        }
    }

    /// Sets the slider to where it is `time` seconds into the sweep.
    pub fn apply(&self, scene: &mut Scene, time: f64) {
        let Some(slider) = self.control.slider(scene, 0) else {
            return;
        };
        let rounds = time / self.period();
        let t = if self.once {
            (2.0 * rounds).min(1.0)
        } else {
            0.5 - 0.5 * (std::f64::consts::TAU * rounds).cos()
        };
        self.control
            .set(scene, between(self.from, self.to, t, slider.logarithmic));
    }
}

impl Scene {
    pub fn apply_sweeps(&mut self, time: f64) {
        for sweep in self.sweeps.clone() {
            sweep.apply(self, time);
        }
    }
}

fn between(from: f64, to: f64, t: f64, logarithmic: bool) -> f64 {
    if from == to || !(to - from).is_finite() {
        to
    } else if logarithmic && from > 0.0 && to > 0.0 {
        from * (to / from).powf(t)
    } else {
        from + (to - from) * t
    }
}

/// The scene `t` of the way from one to the other. Numbers glide; everything else is already the target's.
pub fn blend(from: &Scene, to: &Scene, t: f64) -> Scene {
    let eased = t * t * (3.0 - 2.0 * t);
    let blended = || {
        let from = Value::try_from(from).ok()?;
        let mut value = Value::try_from(to).ok()?;
        glide(&from, &mut value, eased, "");
        value.try_into().ok()
    };
    let mut scene: Scene = if t < 1.0 { blended() } else { None }.unwrap_or_else(|| to.clone());
    // A matrix or a window that the first scene did not use is no place to start from.
    if from.projection.kind != to.projection.kind {
        scene.projection = to.projection;
    }
    // Two scenes with other objects, or another topic, have no path between them that would mean anything.
    let has_same_objects = from.objects.len() == to.objects.len();
    if !has_same_objects && from.show.topic != to.show.topic {
        return to.clone();
    }
    if from.probe.object != to.probe.object {
        scene.probe = to.probe;
    }
    scene.sweeps.clone_from(&to.sweeps);
    scene
}

fn glide(from: &Value, to: &mut Value, t: f64, key: &str) {
    match (from, to) {
        (Value::Float(from), Value::Float(to)) => {
            *to = between(
                *from,
                *to,
                t,
                matches!(key, "near" | "far" | "gap" | "radius" | "centre_distance"),
            );
        }
        (Value::Array(from), Value::Array(to)) if from.len() == to.len() => {
            for (from, to) in from.iter().zip(to) {
                glide(from, to, t, key);
            }
        }
        (Value::Table(from), Value::Table(to)) if from.get("model") == to.get("model") => {
            for (key, to) in to.iter_mut() {
                if let Some(from) = from.get(key) {
                    glide(from, to, t, key);
                }
            }
        }
        _ => {}
    }
}

//! The track of each slider, and the number of the scene that it moves.

use super::{Control, Scene};
use crate::theory::{Aspect, DepthFormat, number::rounded};

/// A slider's track. Typed values may lie beyond it.
#[derive(Clone, Copy, Debug)]
pub struct Slider {
    pub low: f64,
    pub high: f64,
    pub logarithmic: bool,
    /// For a linear slider, the decimals that a drag keeps.
    pub decimals: i32,
    pub unit: &'static str,
}

impl Slider {
    pub fn fraction(&self, value: f64) -> f64 {
        let warp = |value: f64| {
            if self.logarithmic {
                value.max(f64::MIN_POSITIVE).ln()
            } else {
                value
            }
        };
        let fraction = (warp(value) - warp(self.low)) / (warp(self.high) - warp(self.low));
        if fraction.is_nan() {
            0.0
        } else {
            fraction.clamp(0.0, 1.0)
        }
    }

    /// Rounded, so that a drag gives numbers that can be read out.
    pub fn value(&self, fraction: f64) -> f64 {
        let fraction = fraction.clamp(0.0, 1.0);
        self.rounded(match self.logarithmic {
            true => self.low * (self.high / self.low).powf(fraction),
            false => self.low + (self.high - self.low) * fraction,
        })
    }

    pub fn rounded(&self, value: f64) -> f64 {
        let steps = 10f64.powi(self.decimals);
        if self.logarithmic {
            rounded(value, 3)
        } else {
            (value * steps).round() / steps
        }
    }
}

impl Control {
    /// `last_step` is that of the open topic's algorithm.
    pub fn slider(self, scene: &Scene, last_step: usize) -> Option<Slider> {
        let linear = |low, high, decimals, unit| Slider {
            low,
            high,
            logarithmic: false,
            decimals,
            unit,
        };
        let log = |low, high| Slider {
            logarithmic: true,
            ..linear(low, high, 0, "")
        };
        // A scene in centimetres needs longer tracks than one in metres.
        let size = if scene.camera.distance() > 400.0 {
            100.0
        } else {
            1.0
        };
        let side = if scene.projection.kind == crate::theory::Kind::OffAxis {
            5.0
        } else {
            20.0
        } * size;
        Some(match self {
            Self::Fov => linear(5.0, 150.0, 1, "°"),
            Self::Aspect => log(0.25, 4.0),
            Self::Near => log(0.001 * size, 50.0 * size),
            Self::Far => log(2.0 * size, 10_000.0 * size),
            Self::Left | Self::Right | Self::Bottom | Self::Top => linear(-side, side, 2, ""),
            Self::ObliqueAngle | Self::Orbit | Self::Base => linear(-180.0, 180.0, 1, "°"),
            Self::ObliqueScale | Self::Dolly => linear(0.0, 1.0, 3, ""),
            Self::Plane => linear(0.0, 30.0 * size, 2, ""),
            Self::CentreDistance => log(size, 1000.0 * size),
            Self::CentreX | Self::CentreY => linear(-1.0, 1.0, 2, ""),
            Self::Distance => log(0.1 * size, 399.0 * size),
            Self::Bits => linear(4.0, 24.0, 0, ""),
            Self::Gap => Slider {
                unit: " mm",
                ..log(0.01, 1000.0)
            },
            Self::PolygonOffset => linear(0.0, 16.0, 0, ""),
            Self::Space => linear(0.0, 5.0, 2, ""),
            Self::Drawn => linear(0.0, 100.0, 2, "%"),
            Self::Step => linear(0.0, last_step as f64, 0, ""),
            Self::Stretch => log(0.33, 3.0),
            Self::Tilt => linear(0.0, 85.0, 0, "°"),
            Self::Shoulder | Self::Elbow => linear(-120.0, 120.0, 0, "°"),
            Self::Grip => linear(0.0, 60.0, 0, "°"),
            _ => return None,
        })
    }

    /// For the sliders that set one field and nothing else.
    fn number(self, scene: &mut Scene) -> Option<&mut f64> {
        let Scene {
            projection,
            labs,
            drawing,
            show,
            ..
        } = scene;
        Some(match self {
            Self::Fov => &mut projection.fov,
            Self::Near => &mut projection.near,
            Self::Far => &mut projection.far,
            Self::Left => &mut projection.window.left,
            Self::Right => &mut projection.window.right,
            Self::Bottom => &mut projection.window.bottom,
            Self::Top => &mut projection.window.top,
            Self::ObliqueAngle => &mut projection.oblique_angle,
            Self::ObliqueScale => &mut projection.oblique_scale,
            Self::Dolly => &mut projection.dolly,
            Self::Plane => &mut projection.plane,
            Self::CentreDistance => &mut projection.centre_distance,
            Self::CentreX => &mut projection.centre_slope.x,
            Self::CentreY => &mut projection.centre_slope.y,
            Self::PolygonOffset => &mut drawing.polygon_offset,
            Self::Space => &mut show.space,
            Self::Drawn => &mut drawing.drawn,
            Self::Stretch => &mut labs.stretch,
            Self::Tilt => &mut labs.tilt,
            Self::Base => &mut labs.joints.base,
            Self::Shoulder => &mut labs.joints.shoulder,
            Self::Elbow => &mut labs.joints.elbow,
            Self::Grip => &mut labs.joints.grip,
            _ => return None,
        })
    }

    pub fn get(self, scene: &Scene, view_aspect: f64) -> f64 {
        let Scene {
            projection, labs, ..
        } = scene;
        match self {
            Self::Fov => projection.fov,
            Self::Aspect => projection.aspect(view_aspect),
            Self::Near => projection.near,
            Self::Far => projection.far(),
            Self::Left => projection.window.left,
            Self::Right => projection.window.right,
            Self::Bottom => projection.window.bottom,
            Self::Top => projection.window.top,
            Self::ObliqueAngle => projection.oblique_angle,
            Self::ObliqueScale => projection.oblique_scale,
            Self::Dolly => projection.dolly,
            Self::Plane => projection.plane,
            Self::CentreDistance => projection.centre_distance,
            Self::CentreX => projection.centre_slope.x,
            Self::CentreY => projection.centre_slope.y,
            Self::Orbit => scene.camera.yaw(),
            Self::Distance => scene.camera.distance(),
            Self::Bits => match scene.depth.format {
                DepthFormat::Integer(bits) => bits.into(),
                DepthFormat::Float => 32.0,
            },
            Self::Gap => scene.gap * 1000.0,
            Self::PolygonOffset => scene.drawing.polygon_offset,
            Self::Space => scene.show.space,
            Self::Drawn => scene.drawing.drawn,
            Self::Step => labs.step as f64,
            Self::Stretch => labs.stretch,
            Self::Tilt => labs.tilt,
            Self::Base => labs.joints.base,
            Self::Shoulder => labs.joints.shoulder,
            Self::Elbow => labs.joints.elbow,
            Self::Grip => labs.joints.grip,
            _ => 0.0,
        }
    }

    pub fn set(self, scene: &mut Scene, value: f64) {
        match self {
            Self::Aspect => scene.projection.aspect = Aspect::Ratio(value),
            Self::Far if value == f64::INFINITY => scene.projection.infinite = true,
            Self::Far => {
                scene.projection.far = value;
                scene.projection.infinite = false;
            }
            // These two move the eye, which a NaN would lose for good.
            Self::Orbit | Self::Distance if !value.is_finite() => {}
            Self::Orbit => scene.camera.set_yaw(value),
            Self::Distance => scene.camera.set_distance(value),
            Self::Bits if value >= 32.0 => scene.depth.format = DepthFormat::Float,
            Self::Bits => {
                scene.depth.format = DepthFormat::Integer((value.round() as u8).clamp(4, 24))
            }
            Self::Gap => scene.gap = value / 1000.0,
            Self::Step => scene.labs.step = value.round() as u32 as usize,
            _ => {
                if let Some(number) = self.number(scene) {
                    *number = value;
                }
            }
        }
    }
}

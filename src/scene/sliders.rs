//! The track of each slider, and the number of the scene that it moves.

use super::{Control, ImageSize, LARGEST_IMAGE_SIDE, Scene};
use crate::theory::{Aspect, DepthFormat, number::rounded, projection::half_tangent};

/// A slider's track. Typed values may lie beyond it.
#[derive(Clone, Copy, Debug)]
pub struct Slider {
    pub low: f64,
    pub high: f64,
    pub logarithmic: bool,
    /// For a linear slider, the decimals that a drag keeps.
    pub decimals: i32,
    pub unit: &'static str,
    /// A range of values that gets a large share of a logarithmic track, evenly.
    pub fine: Option<[f64; 2]>,
}

/// Where on the track the fine range lies.
const FINE_PART: [f64; 2] = [0.45, 0.95];

impl Slider {
    /// A track with a fine range is three tracks end to end. Each comes with its part of the whole.
    fn pieces(&self) -> Option<[(Self, [f64; 2]); 3]> {
        let [start, end] = self.fine?;
        let piece = |low, high, logarithmic| Self {
            low,
            high,
            logarithmic,
            decimals: 9,
            fine: None,
            ..*self
        };
        Some([
            (piece(self.low, start, true), [0.0, FINE_PART[0]]),
            (piece(start, end, false), FINE_PART),
            (piece(end, self.high, true), [FINE_PART[1], 1.0]),
        ])
    }

    pub fn fraction(&self, value: f64) -> f64 {
        if let Some(pieces) = self.pieces() {
            return pieces
                .iter()
                .map(|(piece, [from, to])| piece.fraction(value) * (to - from))
                .sum();
        }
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
        if let Some((piece, [from, to])) = self
            .pieces()
            .into_iter()
            .flatten()
            .find(|(_, [_, to])| fraction <= *to)
        {
            return self.rounded(piece.value((fraction - from) / (to - from)));
        }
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

impl Scene {
    fn set_focal_length(&mut self, millimetres: f64) {
        self.projection.fov_axis = crate::theory::FovAxis::Vertical;
        self.projection.fov = 2.0 * (self.labs.sensor / 2.0 / millimetres).atan().to_degrees();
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
            fine: None,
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
            Self::Near => {
                // A user's model stands at the target, and the cut is to move through it slowly.
                let around_model = [0.55, 1.35].map(|part| part * scene.camera.distance());
                let is_on_track = around_model[0] > 0.01 * size && around_model[1] < 45.0 * size;
                Slider {
                    fine: (is_on_track && scene.own_model().is_some()).then_some(around_model),
                    ..log(0.001 * size, 50.0 * size)
                }
            }
            Self::DollyZoom => log(3.0 * size, 100.0 * size),
            Self::Image => log(8.0, 2160.0),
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
            Self::SlopeOffset => linear(0.0, 4.0, 1, ""),
            Self::FocalLength => Slider {
                unit: " mm",
                ..log(8.0, 200.0)
            },
            Self::Sensor => Slider {
                unit: " mm",
                ..log(4.0, 60.0)
            },
            Self::Multiple => linear(0.2, 2.0, 2, ""),
            Self::W => linear(0.0, 2.0, 2, ""),
            Self::Shift | Self::Shear => linear(-1.5, 1.5, 2, ""),
            Self::Squash => linear(0.0, 1.0, 2, ""),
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
            Self::SlopeOffset => &mut drawing.slope_offset,
            Self::Multiple => &mut labs.multiple,
            Self::W => &mut labs.homogeneous.z,
            Self::Shift => &mut labs.shift,
            Self::Shear => &mut labs.shear,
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
            Self::Distance | Self::DollyZoom => scene.camera.distance(),
            Self::Image => scene.image.rows.into(),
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
            Self::SlopeOffset => scene.drawing.slope_offset,
            Self::Multiple => labs.multiple,
            Self::W => labs.homogeneous.z,
            Self::Shift => labs.shift,
            Self::Shear => labs.shear,
            Self::Sensor => labs.sensor,
            Self::FocalLength => {
                labs.sensor / 2.0 / half_tangent(projection.vertical_fov(view_aspect))
            }
            Self::Squash => (scene.show.space - 2.0).clamp(0.0, 1.0),
            // These are no sliders. A new slider also needs its place in `slider` and `number`.
            Self::Kind
            | Self::Eye
            | Self::Target
            | Self::Up
            | Self::Format
            | Self::Reversed
            | Self::Infinite
            | Self::WrongPixels
            | Self::Convention
            | Self::Viewport
            | Self::Position
            | Self::Rotation
            | Self::Scale
            | Self::Probe
            | Self::LinearZ => 0.0,
        }
    }

    pub fn set(self, scene: &mut Scene, value: f64) {
        match self {
            Self::Aspect => {
                scene.projection.aspect = Aspect::Ratio(value);
                scene.image.columns = 0;
            }
            Self::Image => {
                scene.image = ImageSize {
                    rows: (value.round() as u32).clamp(1, LARGEST_IMAGE_SIDE),
                    columns: 0,
                }
            }
            Self::DollyZoom => scene.dolly_zoom_to(value),
            Self::Squash => scene.show.space = 2.0 + value,
            Self::FocalLength => scene.set_focal_length(value),
            Self::Sensor => {
                let focal_length = Self::FocalLength.get(scene, 16.0 / 9.0);
                scene.labs.sensor = value;
                scene.set_focal_length(focal_length);
            }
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

//! One click to a classic view, another kind of projection, or a classic mistake.

use super::Wording;
use super::{Library, Scene};
use crate::theory::projection::convert_fov;
use crate::theory::{
    Api, Aspect, Camera, DepthBuffer, DepthFormat, FovAxis, Kind, Mistake, Projection, Window,
};
use crate::theory::{camera::direction_at, number::rounded, rows};
use glam::{DVec2, DVec3, dvec2};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Preset {
    Front,
    Top,
    Side,
    Isometric,
    Dimetric,
    Trimetric,
    Cavalier,
    Cabinet,
    OnePoint,
    TwoPoint,
    ThreePoint,
}

/// The angles are the eye's, seen from the target.
struct ClassicView {
    kind: Kind,
    yaw: f64,
    pitch: f64,
}

impl Preset {
    pub const FAMILIES: [&[Self]; 4] = [
        &[Self::Front, Self::Top, Self::Side],
        &[Self::Isometric, Self::Dimetric, Self::Trimetric],
        &[Self::Cavalier, Self::Cabinet],
        &[Self::OnePoint, Self::TwoPoint, Self::ThreePoint],
    ];

    pub fn words(self) -> Wording {
        let [label, tip] = match self {
            Self::Front => ["Front", "Orthographic, along −z"],
            Self::Top => ["Top", "Orthographic, along −y"],
            Self::Side => ["Side", "Orthographic, along −x"],
            Self::Isometric => ["Isometric", "All three axes are shortened alike"],
            Self::Dimetric => ["Dimetric", "Two axes are shortened alike"],
            Self::Trimetric => ["Trimetric", "Each axis is shortened differently"],
            Self::Cavalier => ["Cavalier", "Oblique, with depth at full length"],
            Self::Cabinet => ["Cabinet", "Oblique, with depth at half length"],
            Self::OnePoint => [
                "One-point",
                "Perspective with one axis crossing the view plane",
            ],
            Self::TwoPoint => [
                "Two-point",
                "Perspective with two axes crossing the view plane",
            ],
            Self::ThreePoint => [
                "Three-point",
                "Perspective with all three axes crossing the view plane",
            ],
        };
        Wording { label, tip }
    }

    fn view(self) -> ClassicView {
        let asin = |sine: f64| sine.asin().to_degrees();
        let (kind, yaw, pitch) = match self {
            Self::Front => (Kind::Orthographic, 0.0, 0.0),
            Self::Top => (Kind::Orthographic, 0.0, 90.0),
            Self::Side => (Kind::Orthographic, 90.0, 0.0),
            Self::Isometric => (Kind::Orthographic, 45.0, asin(3f64.sqrt().recip())),
            // The draughtsman's dimetric: x and y alike, and z half of that.
            Self::Dimetric => (
                Kind::Orthographic,
                asin(8f64.sqrt().recip()),
                asin(1.0 / 3.0),
            ),
            Self::Trimetric => (Kind::Orthographic, 30.0, 20.0),
            Self::Cavalier | Self::Cabinet => (Kind::Oblique, 0.0, 0.0),
            Self::OnePoint => (Kind::Perspective, 0.0, 0.0),
            Self::TwoPoint => (Kind::Perspective, 42.0, 0.0),
            Self::ThreePoint => (Kind::Perspective, 42.0, 38.0),
        };
        ClassicView { kind, yaw, pitch }
    }
}

impl Scene {
    pub fn apply_preset(&mut self, preset: Preset, library: &Library) {
        let ClassicView { kind, yaw, pitch } = preset.view();
        let subject = self.subject(library);
        let radius = rounded(subject.radius(), 2);
        let perspective = kind == Kind::Perspective;
        let target = (subject.centre() * 10.0).round() / 10.0;
        let eye = target + direction_at(yaw, pitch) * radius * if perspective { 1.25 } else { 2.0 };
        self.camera = Camera {
            eye,
            target,
            up: if preset == Preset::Top {
                DVec3::NEG_Z
            } else {
                DVec3::Y
            },
        };
        self.projection = Projection {
            kind,
            fov: if preset == Preset::ThreePoint {
                105.0
            } else {
                75.0
            },
            near: radius / 8.0,
            far: 4.0 * radius,
            window: Window::around(DVec2::ZERO, dvec2(1.6, 0.9) * radius),
            oblique_scale: if preset == Preset::Cavalier { 1.0 } else { 0.5 },
            ..Projection::default()
        };
        self.mistake = Mistake::None;
        self.show.vanishing_points = true;
        self.frame_frustum();
    }

    /// Changes the kind of projection, keeping the target's plane framed as it was.
    pub fn switch_kind(&mut self, kind: Kind, view_aspect: f64) {
        let setup = self.nominal_setup_with_aspect(view_aspect);
        let distance = self.camera.distance();
        let [a, _, b, _] = setup.pipeline.section(distance).map(DVec3::truncate);
        let at_target = Some(Window::around((a + b) / 2.0, (b - a).abs() / 2.0));
        let at_target = at_target
            .filter(|window| window.half().is_finite() && window.half().min_element() > 0.0)
            .unwrap_or_default();
        let projection = &mut self.projection;
        if matches!(
            kind,
            Kind::Perspective | Kind::OffAxis | Kind::Dolly | Kind::General
        ) && projection.near <= 0.0
        {
            projection.near = Projection::default().near.min(projection.far / 10.0);
        }
        match kind {
            Kind::Perspective | Kind::Dolly => {}
            Kind::OffAxis => projection.window = at_target.scaled(projection.near / distance),
            Kind::Orthographic | Kind::Oblique => {
                projection.window = at_target;
                projection.infinite = false;
            }
            Kind::General => {
                projection.window = at_target;
                projection.plane = distance;
                projection.centre_distance = distance;
            }
            Kind::Custom => {
                projection.aspect = Aspect::Ratio(projection.aspect(view_aspect));
                projection.matrix = rows(setup.pipeline.clip_from_view);
            }
        }
        projection.kind = kind;
    }

    /// Measures the FOV along the other axis, keeping the frustum.
    pub fn set_fov_axis(&mut self, axis: FovAxis, view_aspect: f64) {
        let vertical = self.projection.vertical_fov(view_aspect);
        let aspect = self.projection.aspect(view_aspect);
        self.projection.fov = if axis == FovAxis::Vertical {
            vertical
        } else {
            convert_fov(vertical, aspect)
        };
        self.projection.fov_axis = axis;
    }

    /// Makes the mistake, with the settings under which it is usually met.
    pub fn make_mistake(&mut self, mistake: Mistake) {
        self.mistake = mistake;
        self.projection = Projection::default();
        self.depth = DepthBuffer::default();
        let api = match mistake {
            Mistake::WrongDepthRange => Api::WebGpu,
            Mistake::NoYFlip => Api::Vulkan,
            _ => Api::OpenGl,
        };
        self.convention = api.convention();
        let projection = &mut self.projection;
        match mistake {
            Mistake::DegreesAsRadians => projection.fov = 45.0,
            Mistake::FovWithoutTangent => {
                projection.fov = 95.0;
                projection.fov_axis = FovAxis::Horizontal;
            }
            Mistake::WrongDepthRange => projection.near = 5.0,
            Mistake::ReversedInteger => {
                self.depth = DepthBuffer {
                    format: DepthFormat::Integer(16),
                    reversed: true,
                }
            }
            Mistake::FarFromFloat => {
                projection.near = 0.1;
                projection.far = 1e6;
            }
            _ => {}
        }
    }
}

//! Every setting that has a control, by name: lessons show, highlight and sweep them through this list.

use super::Scene;
use crate::theory::{Aspect, DepthFormat, number::rounded};
use serde::{Deserialize, Serialize};

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub enum Control {
    Kind,
    Fov,
    Aspect,
    Near,
    Far,
    Left,
    Right,
    Bottom,
    Top,
    ObliqueAngle,
    ObliqueScale,
    Dolly,
    Plane,
    CentreDistance,
    CentreX,
    CentreY,
    Eye,
    Target,
    Up,
    Orbit,
    Distance,
    Format,
    Bits,
    Reversed,
    Infinite,
    WrongPixels,
    Gap,
    PolygonOffset,
    Convention,
    Viewport,
    Position,
    Rotation,
    Scale,
    Probe,
    Space,
    Drawn,
    Step,
    Stretch,
    Tilt,
    Base,
    Shoulder,
    Elbow,
    Grip,
}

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
        let warp = |value: f64| if self.logarithmic { value.max(f64::MIN_POSITIVE).ln() } else { value };
        let fraction = (warp(value) - warp(self.low)) / (warp(self.high) - warp(self.low));
        if fraction.is_nan() { 0.0 } else { fraction.clamp(0.0, 1.0) }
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
        if self.logarithmic { rounded(value, 3) } else { (value * steps).round() / steps }
    }
}

impl Control {
    /// Those that a lesson step can put on show in presenter mode.
    pub const PRESENTABLE: [Self; 34] = {
        use Control::*;
        [
            Kind,
            Fov,
            Aspect,
            Near,
            Far,
            Left,
            Right,
            Bottom,
            Top,
            ObliqueAngle,
            ObliqueScale,
            Dolly,
            Plane,
            CentreDistance,
            CentreX,
            CentreY,
            Eye,
            Target,
            Up,
            Orbit,
            Distance,
            Format,
            Bits,
            Reversed,
            Infinite,
            WrongPixels,
            Gap,
            PolygonOffset,
            Convention,
            Viewport,
            Position,
            Rotation,
            Scale,
            Probe,
        ]
    };

    /// Its label and its tooltip.
    pub fn words(self) -> [&'static str; 2] {
        match self {
            Self::Kind => ["Kind", "The kind of projection, and ready-made views"],
            Self::Fov => ["FOV", "Field of view: the angle that the picture spans"],
            Self::Aspect => ["Aspect", "The picture's width over its height"],
            Self::Near => ["Near", "Distance to the near plane. Drag it far down to see z-fighting"],
            Self::Far => ["Far", "Distance to the far plane; what lies beyond is clipped"],
            Self::Left => ["Left", "The left edge of the window on the view plane"],
            Self::Right => ["Right", "The right edge of the window on the view plane"],
            Self::Bottom => ["Bottom", "The bottom edge of the window on the view plane"],
            Self::Top => ["Top", "The top edge of the window on the view plane"],
            Self::ObliqueAngle => ["Angle", "The direction in which depth lines are drawn"],
            Self::ObliqueScale => ["Depth", "How long depth lines are drawn: 1 is cavalier, 0.5 cabinet"],
            Self::Dolly => ["Dolly", "Backs away while zooming in; at 1 the projection is parallel"],
            Self::Plane => ["Plane", "Distance from the view-space origin to the view plane"],
            Self::CentreDistance => ["Q", "Distance from the view plane to the centre of projection"],
            Self::CentreX => ["Lean x", "Moves the centre of projection sideways"],
            Self::CentreY => ["Lean y", "Moves the centre of projection up or down"],
            Self::Eye => ["Eye", "Where the camera stands, in world space"],
            Self::Target => ["Target", "The point that the camera looks at"],
            Self::Up => ["Up", "The direction that is to appear upright"],
            Self::Orbit => ["Orbit", "Swings the eye around the target"],
            Self::Distance => ["Distance", "From the eye to the target"],
            Self::Format => ["Format", "What the depth buffer stores for each pixel"],
            Self::Bits => ["Bits", "The bits of an integer depth buffer"],
            Self::Reversed => ["Reversed", "Reversed Z: near is stored as 1 and far as 0"],
            Self::Infinite => ["Infinite", "Puts the far plane at infinity"],
            Self::WrongPixels => {
                ["Wrong pixels", "Marks where the depth buffer kept a surface that is not the nearest"]
            }
            Self::Gap => ["Gap", "How far the poster or pane stands in front of its wall, in millimetres"],
            Self::PolygonOffset => ["Offset", "Polygon offset: moves decals this many depth steps towards the eye"],
            Self::Convention => ["Convention", "Handedness, depth range, y direction and notation"],
            Self::Viewport => ["Viewport", "The part of the image that NDC is spread over, in fractions"],
            Self::Position => ["Position", "Moves the selected model"],
            Self::Rotation => ["Rotation", "Turns the selected model about x, then y, then z, in degrees"],
            Self::Scale => ["Scale", "Scales the selected model along its own axes"],
            Self::Probe => ["Probe", "The point being followed, in model space. Or click in any view"],
            Self::Space => ["Space", "Carries the scene from model space to the screen"],
            Self::Drawn => ["Drawn", "How many of the triangles have been drawn"],
            Self::Step => ["Step", "How far the algorithm has run"],
            Self::Stretch => ["Stretch", "Scales the model along x only"],
            Self::Tilt => ["Tilt", "Leans the checkered quad back"],
            Self::Base => ["Base", "Turns the whole arm"],
            Self::Shoulder => ["Shoulder", "Turns the upper arm and all that hangs on it"],
            Self::Elbow => ["Elbow", "Turns the forearm and the fingers"],
            Self::Grip => ["Grip", "Opens the two fingers"],
        }
    }

    pub fn label(self) -> &'static str {
        self.words()[0]
    }

    pub fn slider(self, scene: &Scene) -> Option<Slider> {
        let linear = |low, high, decimals, unit| Slider { low, high, logarithmic: false, decimals, unit };
        let log = |low, high| Slider { logarithmic: true, ..linear(low, high, 0, "") };
        // A scene in centimetres needs longer tracks than one in metres.
        let size = if scene.camera.distance() > 400.0 { 100.0 } else { 1.0 };
        let side = if scene.projection.kind == crate::theory::Kind::OffAxis { 5.0 } else { 20.0 } * size;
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
            Self::Gap => Slider { unit: " mm", ..log(0.01, 1000.0) },
            Self::PolygonOffset => linear(0.0, 16.0, 0, ""),
            Self::Space => linear(0.0, 5.0, 2, ""),
            Self::Drawn => linear(0.0, 100.0, 2, "%"),
            Self::Step => linear(0.0, scene.last_step() as f64, 0, ""),
            Self::Stretch => log(0.33, 3.0),
            Self::Tilt => linear(0.0, 85.0, 0, "°"),
            Self::Shoulder | Self::Elbow => linear(-120.0, 120.0, 0, "°"),
            Self::Grip => linear(0.0, 60.0, 0, "°"),
            _ => return None,
        })
    }

    fn number(self, scene: &mut Scene) -> Option<&mut f64> {
        let Scene { projection, labs, drawing, show, .. } = scene;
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

    /// A slider's value. The scene is mutable only so that reading and writing share one table.
    pub fn get(self, scene: &mut Scene, view_aspect: f64) -> f64 {
        match (self, scene.depth.format) {
            (Self::Aspect, _) => scene.projection.aspect(view_aspect),
            (Self::Far, _) => scene.projection.far(),
            (Self::Orbit, _) => scene.camera.yaw(),
            (Self::Distance, _) => scene.camera.distance(),
            (Self::Bits, DepthFormat::Integer(bits)) => bits.into(),
            (Self::Bits, DepthFormat::Float) => 32.0,
            (Self::Gap, _) => scene.gap * 1000.0,
            (Self::Step, _) => scene.step() as f64,
            _ => self.number(scene).map_or(0.0, |number| *number),
        }
    }

    pub fn set(self, scene: &mut Scene, value: f64) {
        match self {
            Self::Aspect => scene.projection.aspect = Aspect::Ratio(value),
            Self::Far if value == f64::INFINITY => scene.projection.infinite = true,
            Self::Far => (scene.projection.far, scene.projection.infinite) = (value, false),
            // These two move the eye, which a NaN would lose for good.
            Self::Orbit | Self::Distance if !value.is_finite() => {}
            Self::Orbit => scene.camera.set_yaw(value),
            Self::Distance => scene.camera.set_distance(value),
            Self::Bits if value >= 32.0 => scene.depth.format = DepthFormat::Float,
            Self::Bits => scene.depth.format = DepthFormat::Integer((value.round() as u8).clamp(4, 24)),
            Self::Gap => scene.gap = value / 1000.0,
            Self::Step => scene.labs.step = value.round() as u32 as usize,
            _ => self.number(scene).into_iter().for_each(|number| *number = value),
        }
    }
}

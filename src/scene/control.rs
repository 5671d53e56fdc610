//! Every setting that has a control, by name: lessons show, highlight and sweep them through this list.

use super::Wording;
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
    DollyZoom,
    Format,
    Bits,
    Reversed,
    Infinite,
    WrongPixels,
    Gap,
    PolygonOffset,
    Convention,
    Image,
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
    SlopeOffset,
    FocalLength,
    Sensor,
    Multiple,
    W,
    Shift,
    Squash,
    LinearZ,
    Shear,
}

impl Control {
    /// Those that a lesson step can put on show in presenter mode.
    pub const PRESENTABLE: [Self; 54] = {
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
            DollyZoom,
            Format,
            Bits,
            Reversed,
            Infinite,
            WrongPixels,
            Gap,
            PolygonOffset,
            Convention,
            Image,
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
            FocalLength,
            Sensor,
            Multiple,
            W,
            Shift,
            Squash,
            LinearZ,
            Shear,
            SlopeOffset,
        ]
    };

    pub fn words(self) -> Wording {
        let [label, tip] = match self {
            Self::Kind => ["Kind", "The kind of projection, and ready-made views"],
            Self::Fov => ["FOV", "Field of view: the angle that the picture spans"],
            Self::Aspect => ["Aspect", "The picture's width over its height"],
            Self::Near => [
                "Near",
                "The depth of the near plane. Drag it far down to see z-fighting; hold Shift for a fine drag",
            ],
            Self::Far => [
                "Far",
                "The depth of the far plane; what lies beyond is clipped",
            ],
            Self::Left => ["Left", "The left edge of the window on the view plane"],
            Self::Right => ["Right", "The right edge of the window on the view plane"],
            Self::Bottom => ["Bottom", "The bottom edge of the window on the view plane"],
            Self::Top => ["Top", "The top edge of the window on the view plane"],
            Self::ObliqueAngle => ["Angle", "The direction in which depth lines are drawn"],
            Self::ObliqueScale => [
                "Depth",
                "How long depth lines are drawn: 1 is cavalier, 0.5 cabinet",
            ],
            Self::Dolly => [
                "Flatten",
                "Moves the centre of projection back while the eye stays; at 1 the projection is parallel",
            ],
            Self::DollyZoom => [
                "Dolly",
                "Dolly zoom: the eye moves and the FOV follows, so what is at the target keeps its size",
            ],
            Self::Image => [
                "Rows",
                "The height of the camera's image in pixels, whatever the size of its view",
            ],
            Self::Plane => [
                "Plane",
                "Distance from the view-space origin to the view plane",
            ],
            Self::CentreDistance => [
                "Q",
                "Distance from the view plane to the centre of projection",
            ],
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
            Self::WrongPixels => [
                "Wrong pixels",
                "Marks where the depth buffer kept a surface that is not the nearest",
            ],
            Self::Gap => [
                "Gap",
                "How far a poster stands in front of its wall, or a model in front of its twin, in millimetres",
            ],
            Self::PolygonOffset => [
                "Offset",
                "Polygon offset: moves decals this many depth steps towards the eye",
            ],
            Self::Convention => [
                "Convention",
                "Handedness, depth range, y direction and notation",
            ],
            Self::Viewport => [
                "Viewport",
                "The part of the image that NDC is spread over, in fractions",
            ],
            Self::Position => ["Position", "Moves the selected model"],
            Self::Rotation => [
                "Rotation",
                "Turns the selected model about x, then y, then z, in degrees",
            ],
            Self::Scale => ["Scale", "Scales the selected model along its own axes"],
            Self::Probe => [
                "Probe",
                "The point being followed, in model space. Or click in any view",
            ],
            Self::Space => ["Space", "Carries the scene from model space to the screen"],
            Self::Drawn => ["Drawn", "How many of the triangles have been drawn"],
            Self::Step => ["Step", "How far the algorithm has run"],
            Self::Stretch => ["Stretch", "Scales the model along x only"],
            Self::Tilt => ["Tilt", "Leans the checkered quad back"],
            Self::Base => ["Base", "Turns the whole arm"],
            Self::Shoulder => ["Shoulder", "Turns the upper arm and all that hangs on it"],
            Self::Elbow => ["Elbow", "Turns the forearm and the fingers"],
            Self::SlopeOffset => [
                "Slope",
                "Slope-scaled offset: moves decals by this many times their change of depth over one pixel",
            ],
            Self::FocalLength => [
                "Focal",
                "Focal length: from the pinhole to the sensor. It sets the FOV",
            ],
            Self::Sensor => [
                "Sensor",
                "The sensor's height. With the same focal length, it sets the FOV",
            ],
            Self::Multiple => ["Multiple", "Multiplies x, y and w alike"],
            Self::W => ["w", "Changes w alone"],
            Self::Shift => [
                "Shift",
                "Translates the plane w = 1 along x, by shearing the space",
            ],
            Self::Squash => ["Squash", "Squashes the frustum into a box"],
            Self::LinearZ => [
                "Keep z linear",
                "Squashes y but leaves z as it is, which no matrix can do",
            ],
            Self::Shear => ["Shear", "Adds this much of y to x"],
            Self::Grip => ["Grip", "Opens the two fingers"],
        };
        Wording { label, tip }
    }

    pub fn label(self) -> &'static str {
        self.words().label
    }
}

/// A slider that moves back and forth on its own.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub struct Sweep {
    pub control: Control,
    pub from: f64,
    pub to: f64,
    /// There and back.
    pub seconds: f64,
    /// Whether it only goes there, and then holds.
    pub once: bool,
}

impl Default for Sweep {
    fn default() -> Self {
        Self {
            control: Control::Fov,
            from: 30.0,
            to: 90.0,
            seconds: 6.0,
            once: false,
        }
    }
}

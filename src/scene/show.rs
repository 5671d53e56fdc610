//! What is on show, and from where it is observed.

use super::control::Control;
use crate::theory::{DepthFormat, DepthRange};
use glam::{DVec2, DVec3, UVec2, dvec3};
use serde::{Deserialize, Serialize};

/// A view's key in a file. Its topic says what it shows.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub enum ViewId {
    World,
    Camera,
    Ndc,
    Spaces,
    Side,
    Depth,
    Magnifier,
    Cured,
    Affine,
    NormalsByModel,
    NormalsByInverse,
    Stack,
    LineClipping,
    PolygonClipping,
    MidpointLine,
    TriangleFill,
    Pinhole,
    Homogeneous,
    ClipSpace,
    Squash,
    Staircases,
    DepthAxis,
    Ray,
    EdgeFunctions,
    Pile,
    NormalsByPlainInverse,
    Pasted,
    Board,
}

/// A topic's key in a file. All else about it is in its folder under `topics`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub enum TopicId {
    Projection,
    Pipeline,
    Spaces,
    Normals,
    Stack,
    Matrix,
    Triangles,
    Paste,
    Mistakes,
    Depth,
    ZBuffer,
    History,
    Cures,
    LineClipping,
    PolygonClipping,
    Clipping,
    Culling,
    MidpointLine,
    TriangleFill,
    Interpolation,
    Pinhole,
    Homogeneous,
    Unproject,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub enum MatrixForm {
    Numbers,
    Symbols,
    /// P = Ortho · Squash.
    TwoSteps,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub enum DepthImage {
    Raw,
    Linear,
}

/// Something drawn into the views to make a point.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub enum Aid {
    FovArc,
    Rays,
    /// The probe's view coordinates, as three legs from the eye.
    Legs,
    Horizon,
    /// The frustum as it was before.
    Ghost,
    /// The camera's picture as it was before, showing through.
    GhostPicture,
    /// Of the triangle nearest to the probe.
    Winding,
    /// From the probe to the nearest side of the frustum.
    PlaneDistance,
    /// At the world's origin.
    WorldAxes,
    /// Unit squares on the plane y = 0.
    Grid,
    /// In the Camera view: the axes of NDC, and the probe's two legs.
    NdcLegs,
    /// The same in window coordinates.
    WindowLegs,
    /// Leaves out the labels that a view brings itself.
    NoLabels,
}

/// The settings behind a curve that is pinned in the depth plots.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub struct DepthCurve {
    pub near: f64,
    pub far: f64,
    pub parallel: bool,
    pub format: DepthFormat,
    pub reversed: bool,
    pub depth_range: DepthRange,
}

impl Default for DepthCurve {
    fn default() -> Self {
        let format = DepthFormat::Integer(24);
        let depth_range = DepthRange::MinusOneToOne;
        Self {
            near: 1.0,
            far: 100.0,
            parallel: false,
            format,
            reversed: false,
            depth_range,
        }
    }
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub struct Show {
    pub topic: TopicId,
    /// Up to three views; none means the topic's own.
    pub views: Vec<ViewId>,
    /// Whether the tabs are shown below the views.
    pub tabs: bool,
    /// The controls that presenter mode shows.
    pub controls: Vec<Control>,
    pub highlight: Vec<Control>,
    pub frustum: bool,
    pub probe: bool,
    /// How many vectors of the camera's basis are built in the World view, from 1 to 4; 0 shows no construction.
    pub basis: u8,
    /// The PHIGS names, such as VRP and VPN.
    pub names: bool,
    pub vanishing_points: bool,
    pub wrong_pixels: bool,
    pub depth_planes: bool,
    pub depth_image: DepthImage,
    pub log_distance: bool,
    pub log_step: bool,
    pub pinned: Vec<DepthCurve>,
    /// The magnifier's centre, in fractions of the image from the top left.
    pub magnified: DVec2,
    pub matrix: MatrixForm,
    /// From 0 to 5: model, world, view, squashed box, NDC, screen.
    pub space: f64,
    /// Whether the step needs the wolf itself, so that a dropped model must not take its place.
    pub keeps_wolf: bool,
    pub aids: Vec<Aid>,
    /// How the labels begin that a slide shows in an observer's view; or `axes`, or `all`.
    pub labels: Vec<String>,
}

impl Default for Show {
    fn default() -> Self {
        Self {
            topic: TopicId::Projection,
            views: Vec::new(),
            tabs: true,
            controls: vec![Control::Fov, Control::Near, Control::Far, Control::Format],
            highlight: Vec::new(),
            frustum: true,
            probe: true,
            basis: 0,
            names: false,
            vanishing_points: false,
            wrong_pixels: false,
            depth_planes: false,
            depth_image: DepthImage::Raw,
            log_distance: false,
            log_step: true,
            pinned: Vec::new(),
            magnified: DVec2::new(0.3, 0.45),
            matrix: MatrixForm::Numbers,
            space: 1.0,
            keeps_wolf: false,
            aids: Vec::new(),
            labels: Vec::new(),
        }
    }
}

impl Show {
    /// The pixel under the magnifier, in an image of this size.
    pub fn magnified_pixel(&self, size: UVec2) -> UVec2 {
        (self.magnified * size.as_dvec2())
            .as_uvec2()
            .min(size.saturating_sub(UVec2::ONE))
    }
}

/// Where an observer stands: on a sphere about `focus`, far enough away to see `radius` above and below it.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub struct Orbit {
    pub yaw: f64,
    pub pitch: f64,
    pub radius: f64,
    pub focus: DVec3,
}

impl Default for Orbit {
    fn default() -> Self {
        Self {
            yaw: 40.0,
            pitch: 20.0,
            radius: 1.0,
            focus: DVec3::ZERO,
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub struct Observers {
    pub world: Orbit,
    pub ndc: Orbit,
    /// In units of whatever is in view, since the spaces differ in size.
    pub spaces: Orbit,
    pub normals: Orbit,
    pub stack: Orbit,
    pub homogeneous: Orbit,
    /// In units of the clip volume's size.
    pub clip_space: Orbit,
}

impl Default for Observers {
    fn default() -> Self {
        Self {
            world: Orbit {
                yaw: 25.0,
                pitch: 23.0,
                radius: 14.5,
                focus: dvec3(3.4, -0.3, -1.5),
            },
            ndc: Orbit {
                yaw: 42.0,
                pitch: 16.0,
                radius: 1.75,
                focus: dvec3(0.0, -0.15, 0.0),
            },
            spaces: Orbit {
                yaw: 36.0,
                ..Orbit::default()
            },
            normals: Orbit {
                yaw: 0.0,
                pitch: 0.0,
                radius: 2.3,
                focus: DVec3::ZERO,
            },
            homogeneous: Orbit {
                yaw: 24.0,
                pitch: 20.0,
                radius: 2.3,
                focus: dvec3(0.7, 0.95, -0.5),
            },
            clip_space: Orbit {
                yaw: 62.0,
                pitch: 14.0,
                radius: 1.0,
                focus: DVec3::ZERO,
            },
            stack: Orbit {
                yaw: 25.0,
                pitch: 15.0,
                radius: 2.9,
                focus: dvec3(1.3, 1.9, 0.0),
            },
        }
    }
}

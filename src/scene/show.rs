//! What is on show, and from where it is observed.

use super::{Control, Rig, Scene};
use crate::theory::{Convention, DepthBuffer, DepthFormat, DepthRange, Kind, Pipeline, Projection, Setting};
use glam::{DVec2, DVec3, UVec2, dvec3};
use serde::{Deserialize, Serialize};

/// One view in the main area.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub enum Pane {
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
}

impl Pane {
    pub fn label(self) -> &'static str {
        match self {
            Self::World => "World",
            Self::Camera => "Camera",
            Self::Ndc => "NDC",
            Self::Spaces => "Spaces",
            Self::Side => "Side view",
            Self::Depth => "Depth buffer",
            Self::Magnifier => "Magnifier",
            Self::Cured => "With the cure",
            Self::Affine => "Affine",
            Self::NormalsByModel => "M · n",
            Self::NormalsByInverse => "(M⁻¹)ᵀ · n",
            Self::Stack => "Matrix stack",
            Self::LineClipping => "Cohen–Sutherland",
            Self::PolygonClipping => "Sutherland–Hodgman",
            Self::MidpointLine => "Midpoint line",
            Self::TriangleFill => "Top-left rule",
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Tab {
    Projection,
    Pipeline,
    Matrix,
    Depth,
    Clipping,
    Raster,
}

impl Tab {
    pub const ALL: [Self; 6] =
        [Self::Projection, Self::Pipeline, Self::Matrix, Self::Depth, Self::Clipping, Self::Raster];

    pub fn topics(self) -> &'static [Topic] {
        use Topic::*;
        match self {
            Self::Projection => &[Projection],
            Self::Pipeline => &[Pipeline, Spaces, Normals, Stack],
            Self::Matrix => &[Matrix, Triangles, Paste, Mistakes],
            Self::Depth => &[Depth, ZBuffer, History, Cures],
            Self::Clipping => &[LineClipping, PolygonClipping, Clipping, Culling],
            Self::Raster => &[MidpointLine, TriangleFill, Interpolation],
        }
    }
}

/// One page of a tab.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub enum Topic {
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
}

pub struct TopicInfo {
    pub label: &'static str,
    pub tip: &'static str,
    pub panes: &'static [Pane],
}

impl Topic {
    pub fn info(self) -> TopicInfo {
        use Pane::*;
        let three = &[World, Camera, Ndc][..];
        let (label, tip, panes) = match self {
            Self::Projection => ("Projection", "The probe from view space to its pixel", three),
            Self::Pipeline => ("Chain", "The whole chain from model space, with M, V and P", three),
            Self::Spaces => ("Spaces", "Carry the scene from model space to the screen", &[Spaces][..]),
            Self::Normals => {
                ("Normals", "Why normals need the inverse transpose", &[NormalsByModel, NormalsByInverse][..])
            }
            Self::Stack => ("Stack", "Push, transform, draw and pop", &[Stack][..]),
            Self::Matrix => ("Cells", "P cell by cell: formulas, editing and copying", three),
            Self::Triangles => ("Triangles", "The similar triangles behind the divide", &[Side, Camera, World][..]),
            Self::Paste => ("Paste", "Paste a matrix and learn what it is", three),
            Self::Mistakes => ("Mistakes", "The classic mistakes, really made", &[World, Camera][..]),
            Self::Depth => ("Precision", "Where z-fighting will happen, and how much", &[World, Camera][..]),
            Self::ZBuffer => ("Z-buffer", "Play the algorithm triangle by triangle", &[Camera, Depth][..]),
            Self::History => ("Pixel", "Every fragment that fell on one pixel", &[Camera, Magnifier][..]),
            Self::Cures => ("Cures", "The cures for z-fighting, side by side", &[Camera, Cured][..]),
            Self::LineClipping => ("Line", "Cohen–Sutherland line clipping", &[LineClipping][..]),
            Self::PolygonClipping => ("Polygon", "Sutherland–Hodgman polygon clipping", &[PolygonClipping][..]),
            Self::Clipping => ("In 3D", "One triangle cut against the six planes", three),
            Self::Culling => ("Culling", "Skip whole objects with the planes of MVP", &[World, Camera][..]),
            Self::MidpointLine => ("Line", "The midpoint line algorithm", &[MidpointLine][..]),
            Self::TriangleFill => ("Triangle", "Pixel centres and the top-left rule", &[TriangleFill][..]),
            Self::Interpolation => ("Interpolation", "Affine against perspective-correct", &[Affine, Camera][..]),
        };
        TopicInfo { label, tip, panes }
    }

    /// Whether the camera under study plays a part.
    pub fn uses_camera(self) -> bool {
        use Topic::*;
        !matches!(self, Normals | Stack | LineClipping | PolygonClipping | MidpointLine | TriangleFill)
    }

    pub fn tab(self) -> Tab {
        Tab::ALL.into_iter().find(|tab| tab.topics().contains(&self)).unwrap_or(Tab::Projection)
    }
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

impl DepthCurve {
    pub fn of(scene: &Scene, rig: &Rig) -> Self {
        let ([near, far], DepthBuffer { format, reversed }) = (scene.near_and_far(rig), scene.depth);
        Self {
            near,
            far,
            parallel: rig.pipeline.is_parallel(),
            format,
            reversed,
            depth_range: scene.convention.depth_range,
        }
    }

    /// `like`, with this curve's depth.
    pub fn pipeline(&self, like: &Pipeline) -> Pipeline {
        let Self { near, far, format, reversed, depth_range, .. } = *self;
        let convention = Convention { depth_range, ..like.convention };
        let kind = if self.parallel { Kind::Orthographic } else { Kind::Perspective };
        let setting = Setting { convention, reversed, view_aspect: 1.0, target_distance: 1.0 };
        let clip_from_view = Projection { kind, near, far, ..Projection::default() }.clip_from_view(&setting);
        Pipeline { clip_from_view, convention, depth: DepthBuffer { format, reversed }, ..*like }
    }
}

impl Default for DepthCurve {
    fn default() -> Self {
        let (format, depth_range) = (DepthFormat::Integer(24), DepthRange::MinusOneToOne);
        Self { near: 1.0, far: 100.0, parallel: false, format, reversed: false, depth_range }
    }
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub struct Show {
    pub topic: Topic,
    /// Up to three views; none means the topic's own.
    pub views: Vec<Pane>,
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
}

impl Default for Show {
    fn default() -> Self {
        Self {
            topic: Topic::Projection,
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
        }
    }
}

impl Show {
    /// The pixel under the magnifier, in an image of this size.
    pub fn magnified_pixel(&self, size: UVec2) -> UVec2 {
        (self.magnified * size.as_dvec2()).as_uvec2().min(size.saturating_sub(UVec2::ONE))
    }

    pub fn panes(&self) -> Vec<Pane> {
        let mut panes = Vec::new();
        for &pane in if self.views.is_empty() { self.topic.info().panes } else { &self.views } {
            if !panes.contains(&pane) && panes.len() < 3 {
                panes.push(pane);
            }
        }
        panes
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
        Self { yaw: 40.0, pitch: 20.0, radius: 1.0, focus: DVec3::ZERO }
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
}

impl Default for Observers {
    fn default() -> Self {
        Self {
            world: Orbit { yaw: 25.0, pitch: 23.0, radius: 14.5, focus: dvec3(3.4, -0.3, -1.5) },
            ndc: Orbit { yaw: 42.0, pitch: 16.0, radius: 1.75, focus: dvec3(0.0, -0.15, 0.0) },
            spaces: Orbit { yaw: 36.0, ..Orbit::default() },
            normals: Orbit { yaw: 0.0, pitch: 0.0, radius: 2.3, focus: DVec3::ZERO },
            stack: Orbit { yaw: 25.0, pitch: 15.0, radius: 2.9, focus: dvec3(1.3, 1.9, 0.0) },
        }
    }
}

impl Observers {
    pub fn of(&mut self, pane: Pane) -> &mut Orbit {
        match pane {
            Pane::World => &mut self.world,
            Pane::Ndc => &mut self.ndc,
            Pane::Spaces => &mut self.spaces,
            Pane::Stack => &mut self.stack,
            _ => &mut self.normals,
        }
    }
}

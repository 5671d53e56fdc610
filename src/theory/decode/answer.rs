//! What a matrix has turned out to be.

use super::depth_row::Reading;
use super::printed::PrintedMatrix;
use crate::theory::{
    Aspect, Camera, Convention, DepthRange, Handedness, Intrinsics, Kind, Projection, Vectors,
    Window, YAxis, rows,
};
use glam::{DVec2, DVec3, DVec4};
use serde::Serialize;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[serde(rename_all = "kebab-case")]
pub enum Form {
    Projection,
    ViewProjection,
    Inverse,
    /// K.
    Intrinsics,
    /// K·[R|t].
    Camera,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[serde(rename_all = "lowercase")]
pub enum Family {
    Perspective,
    Orthographic,
    Oblique,
}

/// In world coordinates.
#[derive(Clone, Copy, Debug, PartialEq, Serialize)]
pub struct Pose {
    pub eye: DVec3,
    pub forward: DVec3,
    pub up: DVec3,
}

#[derive(Clone, Debug, PartialEq, Serialize)]
pub struct Decoded {
    pub form: Form,
    pub kind: Family,
    pub transposed: bool,
    pub handedness: Handedness,
    pub y_down: bool,
    /// Vertical, in degrees. A parallel projection has none.
    pub fov: Option<f64>,
    pub hfov: Option<f64>,
    pub aspect: f64,
    /// The likeliest first. K has none, and nor has a product whose digits are too few.
    pub readings: Vec<Reading>,
    #[serde(flatten)]
    pub pose: Option<Pose>,
    #[serde(flatten)]
    pub intrinsics: Option<Intrinsics>,
    /// Where it is tilted: in view space, with a unit normal towards the visible side.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub near_plane: Option<DVec4>,
    /// What the numbers leave open.
    pub notes: Vec<String>,
    /// At distance 1 for a perspective, and at distance 0 for a parallel projection.
    #[serde(skip)]
    pub window: Window,
    /// How far a point shifts per unit of distance.
    #[serde(skip)]
    pub slope: DVec2,
    /// The P that it holds, for column vectors.
    #[serde(skip)]
    pub matrix: Option<PrintedMatrix>,
    /// Whether the text's notation, such as GLM's, always lists columns.
    #[serde(skip)]
    pub should_list_columns: bool,
    /// The whole number of degrees that gives its FOV, if it is taken as radians.
    #[serde(skip)]
    pub degrees_as_radians: Option<u32>,
}

impl Decoded {
    /// With no more known than its window.
    pub(super) fn new(kind: Family, window: Window) -> Self {
        let angle = |from: f64, to: f64| {
            (kind == Family::Perspective).then(|| (to.atan() - from.atan()).abs().to_degrees())
        };
        Self {
            form: Form::Projection,
            kind,
            transposed: false,
            handedness: Handedness::Right,
            y_down: false,
            fov: angle(window.bottom, window.top),
            hfov: angle(window.left, window.right),
            aspect: (window.half().x / window.half().y).abs(),
            readings: Vec::new(),
            pose: None,
            intrinsics: None,
            near_plane: None,
            notes: Vec::new(),
            window,
            slope: DVec2::ZERO,
            matrix: None,
            should_list_columns: false,
            degrees_as_radians: None,
        }
    }

    pub(super) fn note(&mut self, note: impl Into<String>) {
        self.notes.push(note.into());
    }

    pub(super) fn is_off_axis(&self) -> bool {
        self.window.centre().length() > 1e-9
    }

    pub fn convention(&self, reading: &Reading) -> Convention {
        let is_opengl = reading.depth_range == DepthRange::MinusOneToOne && !self.y_down;
        Convention {
            handedness: self.handedness,
            depth_range: reading.depth_range,
            ndc_y: if self.y_down { YAxis::Down } else { YAxis::Up },
            window_y: if is_opengl { YAxis::Up } else { YAxis::Down },
            vectors: if self.transposed && !self.should_list_columns {
                Vectors::Row
            } else {
                Vectors::Column
            },
        }
    }

    pub fn camera(&self, target_distance: f64) -> Option<Camera> {
        self.pose.map(|Pose { eye, forward, up }| Camera {
            eye,
            target: eye + forward * target_distance,
            up,
        })
    }

    /// The settings that build this matrix again.
    pub fn projection(&self, near: f64, far: f64, target_distance: f64) -> Projection {
        let plain = Projection::default();
        let mut projection = Projection {
            window: self.window,
            fov: self.fov.unwrap_or(plain.fov),
            aspect: Aspect::Ratio(self.aspect),
            near,
            far: if far.is_finite() { far } else { 100.0 * near },
            infinite: far.is_infinite(),
            ..plain
        };
        match self.kind {
            Family::Perspective => {
                projection.window = self.window.scaled(near);
                if self.is_off_axis() || self.window.half().x < 0.0 {
                    projection.kind = Kind::OffAxis;
                }
            }
            Family::Orthographic => projection.kind = Kind::Orthographic,
            Family::Oblique => {
                projection.kind = Kind::Oblique;
                projection.window = Window::around(
                    self.window.centre() - self.slope * target_distance,
                    self.window.half(),
                );
                projection.oblique_angle = self.slope.to_angle().to_degrees();
                projection.oblique_scale = self.slope.length();
            }
        }
        if let Some(matrix) = self.matrix.filter(|_| self.near_plane.is_some()) {
            projection.kind = Kind::Custom;
            projection.matrix = rows(matrix.values);
        }
        projection
    }
}

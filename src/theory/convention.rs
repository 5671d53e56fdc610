//! The choices on which graphics APIs and courses disagree, as data.

use serde::{Deserialize, Serialize};

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub enum Handedness {
    Right,
    Left,
}

impl Handedness {
    /// The sign of view-space z in front of the eye.
    pub fn forward(self) -> f64 {
        match self {
            Self::Right => -1.0,
            Self::Left => 1.0,
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum DepthRange {
    #[serde(rename = "-1..1")]
    MinusOneToOne,
    #[serde(rename = "0..1")]
    ZeroToOne,
}

impl DepthRange {
    pub fn low(self) -> f64 {
        match self {
            Self::MinusOneToOne => -1.0,
            Self::ZeroToOne => 0.0,
        }
    }

    /// Window depth is `scale · z_ndc + (1 − scale)`.
    pub fn scale(self) -> f64 {
        1.0 / (1.0 - self.low())
    }

    pub fn window_from_ndc(self, z: f64) -> f64 {
        self.scale() * z + (1.0 - self.scale())
    }

    pub fn ndc_from_window(self, depth: f64) -> f64 {
        depth / self.scale() + self.low()
    }

    /// Where the near and the far plane land in NDC.
    pub fn ends(self, reversed: bool) -> [f64; 2] {
        if reversed {
            [1.0, self.low()]
        } else {
            [self.low(), 1.0]
        }
    }

    pub fn label(self) -> &'static str {
        match self {
            Self::MinusOneToOne => "−1..1",
            Self::ZeroToOne => "0..1",
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub enum YAxis {
    Up,
    Down,
}

impl YAxis {
    pub fn sign(self) -> f64 {
        match self {
            Self::Up => 1.0,
            Self::Down => -1.0,
        }
    }
}

/// How matrices are written down. All computation here uses column vectors.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub enum Vectors {
    Column,
    Row,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub struct Convention {
    pub handedness: Handedness,
    pub depth_range: DepthRange,
    pub ndc_y: YAxis,
    /// Up puts the window's origin at the bottom left, down at the top left.
    pub window_y: YAxis,
    pub vectors: Vectors,
}

impl Default for Convention {
    fn default() -> Self {
        Api::OpenGl.convention()
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Api {
    OpenGl,
    WebGpu,
    Vulkan,
    Direct3d,
}

impl Api {
    pub const ALL: [Self; 4] = [Self::OpenGl, Self::WebGpu, Self::Vulkan, Self::Direct3d];

    pub fn convention(self) -> Convention {
        use {DepthRange::*, Handedness::*, Vectors::*, YAxis::*};
        let (handedness, depth_range, ndc_y, window_y, vectors) = match self {
            Self::OpenGl => (Right, MinusOneToOne, Up, Up, Column),
            Self::WebGpu => (Right, ZeroToOne, Up, Down, Column),
            Self::Vulkan => (Right, ZeroToOne, Down, Down, Column),
            Self::Direct3d => (Left, ZeroToOne, Up, Down, Row),
        };
        Convention {
            handedness,
            depth_range,
            ndc_y,
            window_y,
            vectors,
        }
    }

    pub fn of(convention: Convention) -> Option<Self> {
        Self::ALL
            .into_iter()
            .find(|api| api.convention() == convention)
    }

    pub fn label(self) -> &'static str {
        match self {
            Self::OpenGl => "OpenGL",
            Self::WebGpu => "WebGPU / Metal",
            Self::Vulkan => "Vulkan",
            Self::Direct3d => "Direct3D",
        }
    }
}

//! The switches of the rasterizer that lessons play with, and the cures for z-fighting.

use super::{Library, Scene};
use crate::theory::{DepthBuffer, DepthFormat, DepthRange, number::rounded};
use serde::{Deserialize, Serialize};

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub enum Clipping {
    Full,
    NearAndFar,
    Off,
}

#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub struct Drawing {
    pub depth_test: bool,
    pub reverse_order: bool,
    /// The percentage of the triangles that have been drawn.
    pub drawn: f64,
    /// How many steps of the depth buffer decals are moved towards the eye.
    pub polygon_offset: f64,
    pub clipping: Clipping,
    pub frustum_culling: bool,
    pub back_face_culling: bool,
}

impl Default for Drawing {
    fn default() -> Self {
        Self {
            depth_test: true,
            reverse_order: false,
            drawn: 100.0,
            polygon_offset: 0.0,
            clipping: Clipping::Full,
            frustum_culling: true,
            back_face_culling: false,
        }
    }
}

impl Drawing {
    /// The switches that change the picture, in words. They stay in force when their own page is left.
    pub fn unusual(&self) -> Vec<&'static str> {
        let switches = [
            (self.clipping == Clipping::Off, "no clipping"),
            (!self.depth_test, "no depth test"),
            (self.drawn < 100.0, "partly drawn"),
            (self.reverse_order, "reverse order"),
            (self.polygon_offset != 0.0, "polygon offset"),
            (self.back_face_culling, "back faces culled"),
        ];
        switches.into_iter().filter_map(|(on, words)| on.then_some(words)).collect()
    }
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub enum Cure {
    #[default]
    NearOut,
    FarIn,
    MoreBits,
    ReversedFloat,
    InfiniteFar,
    PolygonOffset,
}

impl Cure {
    pub const ALL: [Self; 6] =
        [Self::NearOut, Self::FarIn, Self::MoreBits, Self::ReversedFloat, Self::InfiniteFar, Self::PolygonOffset];

    pub fn label(self) -> &'static str {
        match self {
            Self::NearOut => "Near moved out",
            Self::FarIn => "Far moved in",
            Self::MoreBits => "More bits",
            Self::ReversedFloat => "Reversed Z, f32",
            Self::InfiniteFar => "Infinite far",
            Self::PolygonOffset => "Polygon offset",
        }
    }

    pub fn why(self) -> &'static str {
        match self {
            Self::NearOut => "A depth step shrinks in proportion as near grows.",
            Self::FarIn => "Once far is well beyond near, it hardly changes the size of a step.",
            Self::MoreBits => "Each bit halves the step, down to the error of the f32 arithmetic.",
            Self::ReversedFloat => "Floats are finest near 0, which reversed Z in 0..1 puts in the distance.",
            Self::InfiniteFar => "No cure, but almost no cost either: nothing is ever clipped by far.",
            Self::PolygonOffset => "The decal is moved a few steps towards the eye, so it wins its ties.",
        }
    }
}

impl Scene {
    /// This scene with its chosen cure applied. Near and far move as close to the subject as is safe.
    pub fn cured(&self, library: &Library) -> Self {
        let mut scene = self.clone();
        let distances =
            self.subject(library).corners().map(|corner| (corner - self.camera.eye).dot(self.camera.direction()));
        let (nearest, farthest) =
            (distances.into_iter().fold(f64::MAX, f64::min), distances.into_iter().fold(0.0, f64::max));
        let projection = &mut scene.projection;
        match self.cure {
            Cure::NearOut => projection.near = projection.near.max(rounded(0.8 * nearest, 2)),
            Cure::FarIn => {
                (projection.far, projection.infinite) = (projection.far().min(rounded(1.1 * farthest, 2)), false);
            }
            Cure::MoreBits => {
                scene.depth.format = match self.depth.format {
                    DepthFormat::Integer(bits @ ..24) => DepthFormat::Integer((bits + 8).min(24)),
                    _ => DepthFormat::Float,
                }
            }
            Cure::ReversedFloat => {
                scene.depth = DepthBuffer { format: DepthFormat::Float, reversed: true };
                scene.convention.depth_range = DepthRange::ZeroToOne;
            }
            Cure::InfiniteFar => projection.infinite = true,
            Cure::PolygonOffset => scene.drawing.polygon_offset += 4.0,
        }
        scene
    }
}

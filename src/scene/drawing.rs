//! The switches of the rasterizer that lessons play with, and the cure for z-fighting that is chosen.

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
    /// By how many times their own change of depth over one pixel they are moved as well.
    pub slope_offset: f64,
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
            slope_offset: 0.0,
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
            (
                self.polygon_offset != 0.0 || self.slope_offset != 0.0,
                "polygon offset",
            ),
            (self.back_face_culling, "back faces culled"),
        ];
        switches
            .into_iter()
            .filter_map(|(on, words)| on.then_some(words))
            .collect()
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

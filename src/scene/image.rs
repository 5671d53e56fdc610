//! The size of the camera's image. It is a setting, so that pixel numbers do not depend on the window.

use glam::{UVec2, uvec2};
use serde::{Deserialize, Serialize};

/// As large as a 4K screen in either direction, so that no file can ask for all of the memory.
pub const LARGEST_IMAGE_SIDE: u32 = 4096;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub struct ImageSize {
    pub rows: u32,
    /// 0 for as many as the projection's aspect calls for.
    pub columns: u32,
}

impl Default for ImageSize {
    fn default() -> Self {
        Self {
            rows: 720,
            columns: 0,
        }
    }
}

impl ImageSize {
    /// `aspect` is the projection's.
    pub fn in_pixels(self, aspect: f64) -> UVec2 {
        let rows = self.rows.clamp(1, LARGEST_IMAGE_SIDE);
        if self.columns > 0 {
            return uvec2(self.columns.min(LARGEST_IMAGE_SIDE), rows);
        }
        let size =
            glam::dvec2(aspect, 1.0) * f64::from(rows).min(f64::from(LARGEST_IMAGE_SIDE) / aspect);
        size.round().as_uvec2().max(UVec2::ONE)
    }
}

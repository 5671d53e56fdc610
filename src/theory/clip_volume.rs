//! The six planes that bound clip space.

use super::DepthRange;
use glam::{DVec4, dvec4};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Plane {
    Left,
    Right,
    Bottom,
    Top,
    Near,
    Far,
}

impl Plane {
    pub const ALL: [Self; 6] = [
        Self::Left,
        Self::Right,
        Self::Bottom,
        Self::Top,
        Self::Near,
        Self::Far,
    ];

    /// The order for clipping: near goes first, because it removes all that lies behind the eye.
    pub const NEAR_FIRST: [Self; 6] = [
        Self::Near,
        Self::Far,
        Self::Left,
        Self::Right,
        Self::Bottom,
        Self::Top,
    ];

    pub fn name(self) -> &'static str {
        ["left", "right", "bottom", "top", "near", "far"][self as usize]
    }
}

/// Says which clip-space inequality each named plane is: y down swaps bottom and top, reversed Z near and far.
#[derive(Clone, Copy, Debug)]
pub struct ClipVolume {
    pub range: DepthRange,
    pub y_sign: f64,
    pub reversed: bool,
}

impl ClipVolume {
    /// The plane as a vector whose dot product with a clip position is at least 0 inside.
    pub fn inward(&self, plane: Plane) -> DVec4 {
        let low = dvec4(0.0, 0.0, 1.0, 0.0 - self.range.low());
        let high = dvec4(0.0, 0.0, -1.0, 1.0);
        match plane {
            Plane::Left => dvec4(1.0, 0.0, 0.0, 1.0),
            Plane::Right => dvec4(-1.0, 0.0, 0.0, 1.0),
            Plane::Bottom => dvec4(0.0, self.y_sign, 0.0, 1.0),
            Plane::Top => dvec4(0.0, -self.y_sign, 0.0, 1.0),
            Plane::Near if self.reversed => high,
            Plane::Far if self.reversed => low,
            Plane::Near => low,
            Plane::Far => high,
        }
    }

    /// The inequality that holds inside, such as "x ≥ −w".
    pub fn inequality(&self, plane: Plane) -> String {
        let inward = self.inward(plane);
        let axis = plane as usize / 2;
        let bound = match (inward[axis] > 0.0, inward.w == 0.0) {
            (true, true) => "≥ 0",
            (true, false) => "≥ −w",
            (false, _) => "≤ w",
        };
        format!("{} {bound}", ["x", "y", "z"][axis])
    }

    /// The planes beyond which `clip` lies. A point on a plane is inside, in spite of rounding.
    pub fn outside(&self, clip: DVec4) -> Vec<Plane> {
        let slack = -4.0 * f64::EPSILON * clip.w.abs();
        let inside = |plane: Plane| self.inward(plane).dot(clip) >= slack;
        Plane::ALL
            .into_iter()
            .filter(|&plane| !inside(plane))
            .collect()
    }
}

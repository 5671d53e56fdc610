//! Frustum culling, with the six planes read off the rows of a matrix.

use crate::theory::{ClipVolume, Plane};
use glam::{DMat4, DVec3, DVec4, Vec4Swizzles};

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Verdict {
    Inside,
    Crossing,
    Culled,
}

/// In the order of [`Plane::ALL`]. A point's dot product with one is its distance inside that plane.
pub struct FrustumPlanes(pub [DVec4; 6]);

impl FrustumPlanes {
    /// The planes lie in the space that the matrix starts from: x ≥ −w, say, is (row 4 + row 1) · point ≥ 0.
    pub fn of(clip_from_space: DMat4, volume: ClipVolume) -> Self {
        Self(Plane::ALL.map(|plane| {
            let plane = clip_from_space.transpose() * volume.inward(plane);
            // An infinite far plane has no normal: everything is inside it.
            if plane.xyz() == DVec3::ZERO {
                DVec4::W * f64::MAX.copysign(plane.w)
            } else {
                plane / plane.xyz().length()
            }
        }))
    }

    /// `reach` gives the least and the greatest distance inside a plane that any point of the body has.
    fn judge(&self, reach: impl Fn(DVec4) -> [f64; 2]) -> Verdict {
        let by_plane = self.0.map(|plane| match reach(plane) {
            [_, max] if max < 0.0 => Verdict::Culled,
            [min, _] if min < 0.0 => Verdict::Crossing,
            _ => Verdict::Inside,
        });
        by_plane.into_iter().fold(Verdict::Inside, Verdict::max)
    }

    pub fn sphere(&self, centre: DVec3, radius: f64) -> Verdict {
        self.judge(|plane| [-radius, radius].map(|side| plane.dot(centre.extend(1.0)) + side))
    }

    pub fn convex_body(&self, corners: &[DVec3]) -> Verdict {
        self.judge(|plane| {
            let distances = corners.iter().map(|corner| plane.dot(corner.extend(1.0)));
            distances.fold([f64::INFINITY, f64::NEG_INFINITY], |[min, max], one| {
                [min.min(one), max.max(one)]
            })
        })
    }
}

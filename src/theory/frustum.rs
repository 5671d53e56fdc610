//! The shape of the visible volume, read off the rows of the projection matrix.

use super::{Kind, Pipeline, Projection, Setting, Window};
use glam::{DMat4, DVec2, DVec3, DVec4, Vec4Swizzles, dvec2};

/// The corners of the NDC square, in order around it.
pub const NDC_CORNERS: [DVec2; 4] = [
    dvec2(-1.0, -1.0),
    dvec2(1.0, -1.0),
    dvec2(1.0, 1.0),
    dvec2(-1.0, 1.0),
];

/// The point on three planes, in homogeneous coordinates: w = 0 where they meet at infinity.
fn meet(a: DVec4, b: DVec4, c: DVec4) -> DVec4 {
    let bc = b.xyz().cross(c.xyz());
    let ca = c.xyz().cross(a.xyz());
    let ab = a.xyz().cross(b.xyz());
    (-a.w * bc - b.w * ca - c.w * ab).extend(a.xyz().dot(bc))
}

impl Pipeline {
    /// The view-space point on `plane` that lands on `ndc`.
    fn unproject_onto(&self, ndc: DVec2, plane: DVec4) -> DVec3 {
        let matrix = self.clip_from_view;
        let point = meet(
            matrix.row(0) - ndc.x * matrix.row(3),
            matrix.row(1) - ndc.y * matrix.row(3),
            plane,
        );
        point.xyz() / point.w
    }

    /// The view-space point at `distance` that lands on `ndc`.
    pub fn unproject(&self, ndc: DVec2, distance: f64) -> DVec3 {
        self.unproject_onto(
            ndc,
            DVec4::new(0.0, 0.0, self.convention.handedness.forward(), -distance),
        )
    }

    /// The frustum's cross-section at `distance`, in view space.
    pub fn section(&self, distance: f64) -> [DVec3; 4] {
        NDC_CORNERS.map(|corner| self.unproject(corner, distance))
    }

    /// The view-space corners of the surface on which NDC depth is `z`. An edited matrix can tilt it.
    pub fn section_at_ndc(&self, z: f64) -> [DVec3; 4] {
        let plane = self.clip_from_view.row(2) - z * self.clip_from_view.row(3);
        NDC_CORNERS.map(|corner| self.unproject_onto(corner, plane))
    }

    /// The centre of projection in view space. A parallel projection has none.
    pub fn centre(&self) -> Option<DVec3> {
        let centre = self.unproject_onto(DVec2::ZERO, self.clip_from_view.row(3));
        centre.is_finite().then_some(centre)
    }

    /// Where lines along a world direction meet in NDC. None where they stay parallel.
    pub fn vanishing_point(&self, direction: DVec3) -> Option<DVec2> {
        let clip = self.clip_from_world() * direction.extend(0.0);
        (clip.w.abs() > 1e-6 * clip.xy().length()).then(|| clip.xy() / clip.w)
    }

    /// How long a unit step along a world direction is drawn, against one in the view plane.
    pub fn foreshortening(&self, direction: DVec3) -> f64 {
        let clip = self.clip_from_world() * direction.extend(0.0);
        (clip.xy() / dvec2(self.clip_from_view.x_axis.x, self.clip_from_view.y_axis.y)).length()
    }
}

/// P = Ortho · Squash: Squash turns the frustum into a box and leaves the near plane in place.
pub struct TwoSteps {
    pub clip_from_box: DMat4,
    pub box_from_view: DMat4,
}

impl Pipeline {
    /// None if there is no such box, as with an infinite far plane.
    pub fn two_steps(&self, near: f64, far: f64) -> Option<TwoSteps> {
        let setting = Setting {
            convention: self.convention,
            reversed: self.depth.reversed,
            view_aspect: 1.0,
            target_distance: 1.0,
        };
        let y = self.convention.ndc_y.sign();
        let [low, high] =
            [dvec2(-1.0, -y), dvec2(1.0, y)].map(|corner| self.unproject(corner, near));
        let window = Window {
            left: low.x,
            right: high.x,
            bottom: low.y,
            top: high.y,
        };
        let clip_from_box = Projection {
            kind: Kind::Orthographic,
            window,
            near,
            far,
            ..Projection::default()
        }
        .clip_from_view(&setting);
        let box_from_view = clip_from_box.inverse() * self.clip_from_view;
        box_from_view.is_finite().then_some(TwoSteps {
            clip_from_box,
            box_from_view,
        })
    }
}

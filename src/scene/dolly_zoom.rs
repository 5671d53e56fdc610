//! The dolly zoom: the eye moves and the FOV follows, so that what is at the target keeps its size.

use super::Scene;
use crate::theory::{Kind, number::rounded, projection::half_tangent};

impl Scene {
    /// The height seen at the target is 2·distance·tan(FOV/2), and that is held.
    pub fn dolly_zoom_to(&mut self, distance: f64) {
        let before = self.camera.distance();
        if !(distance / before).is_normal() || distance < 0.0 {
            return;
        }
        self.camera.set_distance(distance);
        let projection = &mut self.projection;
        match projection.kind {
            Kind::Perspective | Kind::Dolly => {
                let half_tangent = half_tangent(projection.fov) * before / distance;
                projection.fov = rounded(2.0 * half_tangent.atan().to_degrees(), 12);
            }
            Kind::OffAxis => projection.window = projection.window.scaled(before / distance),
            Kind::Orthographic | Kind::Oblique | Kind::General | Kind::Custom => {}
        }
        // The far plane stays where it is in the world, or it would sweep the background away.
        let far = projection.far + distance - before;
        if far > projection.near {
            projection.far = rounded(far, 12);
        }
    }
}

//! Culling must change the time, and never the picture.

use crate::scene::{Bounding, TopicId, ViewId};
use crate::theory::Api;
use crate::theory::camera::direction_at;
use crate::theory::tests::seeded;
use crate::views::tests::{view, with};
use proptest::prelude::*;

proptest! {
    #![proptest_config(seeded(24))]

    #[test]
    fn culling_never_removes_a_visible_pixel(
        (yaw, pitch, fov, far) in (-180.0..180.0, -10.0..80.0, 15.0..100.0, 8.0..30.0), api in 0..4usize, boxes: bool, reversed: bool, infinite: bool,
    ) {
        let mut scene = with(|scene| scene.open_topic(TopicId::Culling));
scene.camera.eye = direction_at(yaw, pitch) * 9.0; scene.convention = Api::ALL[api].convention(); scene.depth.reversed = reversed;
scene.projection.fov = fov; scene.projection.far = far; scene.projection.infinite = infinite;
        scene.labs.bounding = if boxes { Bounding::Box } else { Bounding::Sphere };
        let culled = view(&scene, ViewId::Camera);
        scene.drawing.frustum_culling = false;
        let all = view(&scene, ViewId::Camera);
        prop_assert!(culled.picture() == all.picture() && culled.counts().triangles < all.counts().triangles);
    }
}

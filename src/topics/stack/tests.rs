//! The arm against positions worked out apart from the code.

use super::algorithm::*;
use crate::scene::Joints;
use crate::theory::tests::assert_close;
use glam::DVec3;

#[test]
fn pop_restores_and_transforms_act_from_the_right() {
    let state = run_stack(&robot_arm(Joints {
        base: 90.0,
        shoulder: 0.0,
        elbow: -90.0,
        grip: 20.0,
    }));
    // Up 3 to the elbow, then 1.8 along the base's x axis, which has turned to −z.
    assert_close(state.top.w_axis.to_array(), [0.0, 3.0, -1.8, 1.0], 1e-12);
    let tip = |part: usize| state.drawn[part].frame.transform_point3(DVec3::Y);
    assert_close(
        [tip(3).y - 3.0, tip(4).y - 3.0],
        [20f64.to_radians().sin(), -20f64.to_radians().sin()],
        1e-12,
    );
    assert!(state.saved.is_empty());
}

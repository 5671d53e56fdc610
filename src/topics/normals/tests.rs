//! The angles against ones worked out apart from the code.

use super::algorithm;
use crate::theory::tests::assert_close;
use crate::views::tests::with;

#[test]
fn only_the_inverse_transpose_keeps_normals_upright() {
    let model = algorithm::model_matrix(&with(|scene| scene.labs.stretch = 2.0));
    let angle = |turn| algorithm::angle_to_surface(model, turn, algorithm::SAMPLE);
    // (2, 1) against the tangent (−2, 1): the cosine is −3/5.
    assert_close(
        [
            angle(glam::DMat3::from_mat4(model)),
            angle(crate::theory::transform::normal_matrix(model)),
        ],
        [53.130102, 90.0],
        1e-6,
    );
}

//! The legs against the textbook.

use super::algorithm;
use crate::theory::tests::assert_close;
use crate::views::tests::{stage, with};

#[test]
fn the_spaces_are_the_textbook_matrices_and_multiply_to_mvp() {
    let stage = stage(&with(|scene| scene.show.space = 5.0));
    let legs = algorithm::legs(&stage).unwrap();
    assert_close(
        legs[2].whole.transpose().to_cols_array(),
        [
            2., 0., 0., 0., 0., 2., 0., 0., 0., 0., 24., 44., 0., 0., -1., 0.,
        ],
        1e-9,
    );
    let mvp = stage.setup.pipeline.clip_from_world() * stage.scene.probe_matrix(&stage.library);
    assert_close(
        (legs[3].so_far * legs[2].so_far * legs[1].so_far * legs[0].so_far).to_cols_array(),
        mvp.to_cols_array(),
        1e-9,
    );
}

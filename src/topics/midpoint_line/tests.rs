//! The line against the textbook, and against the true line.

use super::algorithm::*;
use crate::theory::tests::seeded;
use glam::{IVec2, ivec2};
use proptest::prelude::*;

#[test]
fn the_textbook_line() {
    let steps = midpoint_line([ivec2(0, 0), ivec2(5, 2)]);
    assert_eq!(
        steps.iter().map(|step| step.pixel.y).collect::<Vec<_>>(),
        [0, 0, 1, 1, 2, 2]
    );
    assert_eq!(
        steps.iter().map(|step| step.d).collect::<Vec<_>>()[..3],
        [-0.5, 1.5, -1.5]
    );
}

proptest! {
    #![proptest_config(seeded(400))]

    #[test]
    fn the_midpoint_line_sets_the_pixels_nearest_to_the_true_line(ends in [[-12..12, -12..12], [-12..12, -12..12]]) {
        let ends @ [start, end] = ends.map(IVec2::from);
        let steps = midpoint_line(ends);
        let span = (end - start).abs().max_element();
        prop_assert_eq!((steps.len() as i32, steps[steps.len() - 1].pixel), (span + 1, end));
        for (index, step) in steps.iter().enumerate() {
            let exact = start.as_dvec2().lerp(end.as_dvec2(), index as f64 / f64::from(span.max(1)));
            prop_assert!((step.pixel.as_dvec2() - exact).abs().max_element() <= 0.5 + 1e-9);
        }
    }

}

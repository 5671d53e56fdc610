//! Each algorithm against another way to the same answer.

use super::*;
use crate::theory::Window;
use crate::theory::tests::{assert_close, seeded};
use glam::{DVec2, DVec3, IVec2, dvec2, ivec2};
use proptest::prelude::*;

const WINDOW: Window = Window { left: 3.0, right: 7.0, bottom: 2.0, top: 8.0 };

fn point() -> impl Strategy<Value = DVec2> {
    [0.0..10.0, 0.0..10.0].prop_map(DVec2::from)
}

/// Liang and Barsky's way: narrow the parameter's range, one axis at a time.
fn parametric_clip([a, b]: [DVec2; 2]) -> Option<[DVec2; 2]> {
    let (to_low, to_high) = ((dvec2(3.0, 2.0) - a) / (b - a), (dvec2(7.0, 8.0) - a) / (b - a));
    let (enter, leave) = (to_low.min(to_high).max_element().max(0.0), to_low.max(to_high).min_element().min(1.0));
    (enter <= leave).then(|| [a.lerp(b, enter), a.lerp(b, leave)])
}

fn contains(polygon: &[DVec2], point: DVec2) -> bool {
    let edges = (0..polygon.len()).map(|at| (polygon[at], polygon[(at + 1) % polygon.len()]));
    edges
        .filter(|(a, b)| {
            (a.y > point.y) != (b.y > point.y) && point.x < a.x + (point.y - a.y) / (b.y - a.y) * (b.x - a.x)
        })
        .count()
        % 2
        == 1
}

#[test]
fn the_textbook_line() {
    let steps = midpoint_line([ivec2(0, 0), ivec2(5, 2)]);
    assert_eq!(steps.iter().map(|step| step.pixel.y).collect::<Vec<_>>(), [0, 0, 1, 1, 2, 2]);
    assert_eq!(steps.iter().map(|step| step.d).collect::<Vec<_>>()[..3], [-0.5, 1.5, -1.5]);
}

#[test]
fn outcodes_name_the_nine_regions() {
    let codes =
        [9.0, 5.0, 0.0].map(|y| [0.0, 5.0, 9.0].map(|x| Outcode::of(dvec2(x, y), WINDOW).to_string()).join(" "));
    assert_eq!(codes, ["1001 1000 1010", "0001 0000 0010", "0101 0100 0110"]);
}

#[test]
fn a_polygon_around_the_window_gains_its_corners() {
    let around = [dvec2(-20.0, -5.0), dvec2(30.0, -5.0), dvec2(5.0, 40.0)];
    let clipped = clip_to_window(&around, WINDOW);
    for corner in [dvec2(3.0, 2.0), dvec2(7.0, 2.0), dvec2(7.0, 8.0), dvec2(3.0, 8.0)] {
        assert!(clipped.result().iter().any(|found| found.distance(corner) < 1e-9));
    }
    assert_eq!(
        clipped.steps[..3].iter().map(|step| step.case).collect::<Vec<_>>(),
        [Case::OutIn, Case::InIn, Case::InOut]
    );
}

#[test]
fn pop_restores_and_transforms_act_from_the_right() {
    let state = run_stack(&robot_arm(Joints { base: 90.0, shoulder: 0.0, elbow: -90.0, grip: 20.0 }));
    // Up 3 to the elbow, then 1.8 along the base's x axis, which has turned to −z.
    assert_close(state.top.w_axis.to_array(), [0.0, 3.0, -1.8, 1.0], 1e-12);
    let tip = |part: usize| state.drawn[part].1.transform_point3(DVec3::Y);
    assert_close([tip(3).y - 3.0, tip(4).y - 3.0], [20f64.to_radians().sin(), -20f64.to_radians().sin()], 1e-12);
    assert!(state.saved.is_empty());
}

proptest! {
    #![proptest_config(seeded(400))]

    #[test]
    fn cohen_sutherland_agrees_with_a_parametric_clip(line in [point(), point()]) {
        let last = *cohen_sutherland(line, WINDOW).last().unwrap();
        prop_assert_eq!(last.action == LineAction::Accept, parametric_clip(line).is_some());
        for (ours, theirs) in parametric_clip(line).into_iter().flat_map(|expected| last.line.into_iter().zip(expected)) {
            prop_assert!(ours.distance(theirs) < 1e-9);
        }
    }

    #[test]
    fn sutherland_hodgman_keeps_the_area_inside_the_window(polygon in prop::collection::vec(point(), 3..9)) {
        let clipped = clip_to_window(&polygon, WINDOW);
        for sample in (0..900).map(|at| dvec2(f64::from(at % 30), f64::from(at / 30)) / 3.0 + 0.1234) {
            let in_window = (3.0..7.0).contains(&sample.x) && (2.0..8.0).contains(&sample.y);
            prop_assert_eq!(contains(clipped.result(), sample), in_window && contains(&polygon, sample));
        }
    }

    #[test]
    fn the_midpoint_line_sets_the_pixels_nearest_to_the_true_line(ends in [[-12..12, -12..12], [-12..12, -12..12]]) {
        let ends @ [start, end] = ends.map(IVec2::from);
        let (steps, span) = (midpoint_line(ends), (end - start).abs().max_element());
        prop_assert_eq!((steps.len() as i32, steps[steps.len() - 1].pixel), (span + 1, end));
        for (index, step) in steps.iter().enumerate() {
            let exact = start.as_dvec2().lerp(end.as_dvec2(), index as f64 / f64::from(span.max(1)));
            prop_assert!((step.pixel.as_dvec2() - exact).abs().max_element() <= 0.5 + 1e-9);
        }
    }
}

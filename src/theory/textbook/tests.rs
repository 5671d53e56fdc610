//! Each algorithm against another way to the same answer.

use super::*;
use crate::theory::Window;
use crate::theory::tests::seeded;
use glam::{DVec2, dvec2};
use proptest::prelude::*;

const WINDOW: Window = Window {
    left: 3.0,
    right: 7.0,
    bottom: 2.0,
    top: 8.0,
};

fn point() -> impl Strategy<Value = DVec2> {
    [0.0..10.0, 0.0..10.0].prop_map(DVec2::from)
}

/// Liang and Barsky's way: narrow the parameter's range, one axis at a time.
fn parametric_clip([a, b]: [DVec2; 2]) -> Option<[DVec2; 2]> {
    let to_low = (dvec2(3.0, 2.0) - a) / (b - a);
    let to_high = (dvec2(7.0, 8.0) - a) / (b - a);
    let enter = to_low.min(to_high).max_element().max(0.0);
    let leave = to_low.max(to_high).min_element().min(1.0);
    (enter <= leave).then(|| [a.lerp(b, enter), a.lerp(b, leave)])
}

fn contains(polygon: &[DVec2], point: DVec2) -> bool {
    let edges = (0..polygon.len()).map(|at| (polygon[at], polygon[(at + 1) % polygon.len()]));
    edges
        .filter(|(a, b)| {
            (a.y > point.y) != (b.y > point.y)
                && point.x < a.x + (point.y - a.y) / (b.y - a.y) * (b.x - a.x)
        })
        .count()
        % 2
        == 1
}

#[test]
fn outcodes_name_the_nine_regions() {
    let codes = [9.0, 5.0, 0.0].map(|y| {
        [0.0, 5.0, 9.0]
            .map(|x| Outcode::of(dvec2(x, y), WINDOW).to_string())
            .join(" ")
    });
    assert_eq!(
        codes,
        ["1001 1000 1010", "0001 0000 0010", "0101 0100 0110"]
    );
}

#[test]
fn a_polygon_around_the_window_gains_its_corners() {
    let around = [dvec2(-20.0, -5.0), dvec2(30.0, -5.0), dvec2(5.0, 40.0)];
    let clipped = clip_to_window(&around, WINDOW);
    for corner in [
        dvec2(3.0, 2.0),
        dvec2(7.0, 2.0),
        dvec2(7.0, 8.0),
        dvec2(3.0, 8.0),
    ] {
        assert!(
            clipped
                .result()
                .iter()
                .any(|found| found.distance(corner) < 1e-9)
        );
    }
    assert_eq!(
        clipped.steps[..3]
            .iter()
            .map(|step| step.case)
            .collect::<Vec<_>>(),
        [Case::OutIn, Case::InIn, Case::InOut]
    );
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

}

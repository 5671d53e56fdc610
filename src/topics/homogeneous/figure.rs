//! The space (x, y, w) with w upwards, and the plane w = 1 in it.

use super::algorithm::{moved, translation};
use crate::theory::number::{short, without_noise};
use crate::views::sketch::{Stroke, faint, stroke};
use crate::views::{Content, Sketch, Stage};
use glam::{DVec2, DVec3, dvec2, dvec3};

const PLANE: [DVec2; 2] = [dvec2(-1.0, -1.0), dvec2(3.0, 2.0)];
const HOUSE: [DVec2; 5] = [
    dvec2(-0.5, -0.5),
    dvec2(0.5, -0.5),
    dvec2(0.5, 0.5),
    dvec2(0.0, 1.0),
    dvec2(-0.5, 0.5),
];

fn shown(point: DVec3) -> DVec3 {
    dvec3(point.x, point.z, -point.y)
}

fn in_words(parts: &[f64]) -> String {
    let parts: Vec<_> = parts
        .iter()
        .map(|&part| short(without_noise(part), 3))
        .collect();
    format!("({})", parts.join(", "))
}

fn plane_and_axes(stage: &Stage, sketch: &mut Sketch) {
    let palette = stage.palette;
    let [min, max] = PLANE;
    let corners =
        [min, min.with_x(max.x), max, max.with_x(min.x)].map(|corner| shown(corner.extend(1.0)));
    sketch.face(&corners, palette.near, 0.13);
    sketch.outline(&corners, stroke(palette.near, 2.0));
    sketch.all_lines(
        [0.0, 1.0, 2.0].map(|x| [min, max].map(|end| shown(dvec3(x, end.y, 1.0)))),
        faint(palette.near, 0.45),
    );
    sketch.all_lines(
        [0.0, 1.0].map(|y| [min, max].map(|end| shown(dvec3(end.x, y, 1.0)))),
        faint(palette.near, 0.45),
    );
    sketch.aid_label(corners[0], "w = 1", palette.near);
    sketch.outline(
        &corners.map(|corner| corner.with_y(0.0)),
        faint(palette.weak, 0.4),
    );
    for ((axis, name), colour) in [DVec3::X * 2.6, DVec3::Y * 2.0, DVec3::Z * 2.3]
        .into_iter()
        .zip(["x", "y", "w"])
        .zip(palette.axes)
    {
        sketch.arrow(
            DVec3::ZERO,
            shown(axis),
            Stroke {
                opacity: 0.8,
                ..stroke(colour, 1.8)
            },
        );
        sketch.aid_label(shown(axis), name, colour);
    }
}

fn has_rays(stage: &Stage) -> bool {
    !stage.is_on_slide || stage.scene.show.aids.contains(&crate::scene::Aid::Rays)
}

fn point(stage: &Stage, sketch: &mut Sketch) {
    let palette = stage.palette;
    let point = moved(&stage.scene.labs);
    let on_plane = point / point.z;
    if point.z == 0.0 {
        sketch.arrow(DVec3::ZERO, shown(point), stroke(palette.probe, 3.4));
    }
    if has_rays(stage) {
        sketch.line(
            DVec3::ZERO,
            shown(point.normalize_or_zero() * 30.0),
            stroke(palette.probe, 1.8),
        );
    }
    sketch.dot(shown(point), palette.probe);
    sketch.dashed(
        shown(point),
        shown(point.with_z(0.0)),
        stroke(palette.weak, 1.4),
    );
    sketch.aid_label(shown(point), in_words(&point.to_array()), palette.probe);
    if on_plane.is_finite() && !stage.hides_probe_in_image {
        sketch.dot(shown(on_plane), palette.near);
        sketch.aid_label(
            shown(on_plane),
            in_words(&on_plane.truncate().to_array()),
            palette.near,
        );
    }
    sketch.probe = Some(shown(point));
}

fn house(stage: &Stage, sketch: &mut Sketch) {
    let palette = stage.palette;
    let before = HOUSE.map(|corner| shown(corner.extend(1.0)));
    let after = HOUSE.map(|corner| shown(translation(&stage.scene.labs) * corner.extend(1.0)));
    sketch.outline(&before, stroke(palette.weak, 1.6));
    sketch.face(&after, palette.probe, 0.35);
    sketch.outline(&after, stroke(palette.probe, 3.0));
    if stage.scene.labs.shift == 0.0 && stage.is_on_slide {
        return;
    }
    if has_rays(stage) {
        sketch.all_lines(
            after.map(|corner| [DVec3::ZERO, corner]),
            faint(palette.probe, 0.8),
        );
    }
    let leaning = shown(translation(&stage.scene.labs) * DVec3::Z * 1.8);
    sketch.dashed(DVec3::ZERO, leaning, stroke(palette.axes[2], 2.4));
}

pub fn content(stage: &Stage) -> Content {
    let mut sketch = Sketch::default();
    if stage.step() == 0 {
        point(stage, &mut sketch)
    } else {
        house(stage, &mut sketch)
    }
    plane_and_axes(stage, &mut sketch);
    Content {
        sketch,
        ..Content::default()
    }
}

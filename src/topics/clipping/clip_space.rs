//! Clip space itself, as (x, z, w) with w upwards. y is left out, so that it can be drawn.

use super::algorithm::ClipProgress;
use crate::theory::number::{short, without_noise};
use crate::views::sketch::{faint, stroke};
use crate::views::{Content, Framing, Handle, Sketch, Stage};
use glam::{DVec3, DVec4, dvec3};

fn shown(clip: DVec4) -> DVec3 {
    dvec3(clip.x, clip.w, -clip.z)
}

pub fn content(stage: &Stage) -> Content {
    let palette = stage.palette;
    let mut sketch = Sketch::default();
    let progress = ClipProgress::of(stage);
    let [near_z, far_z] = stage
        .scene
        .convention
        .depth_range
        .ends(stage.scene.depth.reversed);
    let top = stage
        .setup
        .pipeline
        .clip_on_axis(stage.scene.reach(&stage.setup))
        .w
        .abs()
        .max(1.0);
    let corner = |x: f64, z: f64| shown(DVec4::new(x, 0.0, z, 1.0) * top);
    let rim = [
        corner(-1.0, near_z),
        corner(1.0, near_z),
        corner(1.0, far_z),
        corner(-1.0, far_z),
    ];
    sketch.outline(&rim, faint(palette.frustum, 0.8));
    for (ends, colour, name, z) in [
        ([rim[0], rim[1]], palette.near, "near", near_z),
        ([rim[2], rim[3]], palette.far, "far", far_z),
    ] {
        sketch.face(&[DVec3::ZERO, ends[0], ends[1]], colour, 0.16);
        sketch.outline(&[DVec3::ZERO, ends[0], ends[1]], stroke(colour, 2.0));
        let side = if z == 0.0 {
            "0"
        } else if z < 0.0 {
            "−w"
        } else {
            "w"
        };
        sketch.aid_label(
            ends[0].midpoint(ends[1]),
            format!("{name}: z = {side}"),
            colour,
        );
    }
    let spacing = if stage.is_on_slide { 4 } else { 1 };
    for along in (-2..=2)
        .step_by(spacing)
        .map(|line| f64::from(line) * top / 2.0)
    {
        sketch.all_lines(
            [
                [dvec3(along, 0.0, -top), dvec3(along, 0.0, top)],
                [dvec3(-top, 0.0, along), dvec3(top, 0.0, along)],
            ],
            faint(palette.weak, 0.4),
        );
    }
    sketch.aid_label(dvec3(top, 0.0, -top), "w = 0", palette.weak);
    for (axis, name, colour) in [
        (DVec4::X, "x", palette.axes[0]),
        (DVec4::Z, "z", palette.axes[2]),
        (DVec4::W, "w", palette.text),
    ] {
        sketch.arrow(DVec3::ZERO, shown(axis * 0.75 * top), stroke(colour, 1.8));
        sketch.aid_label(shown(axis * 0.75 * top), name, colour);
    }

    sketch.outline(&progress.corners.map(shown), stroke(palette.weak, 1.6));
    let left: Vec<DVec3> = progress.polygon().iter().copied().map(shown).collect();
    if left.len() > 2 {
        sketch.face(&left, palette.probe, 0.3);
    }
    sketch.outline(&left, stroke(palette.probe, 3.0));
    for new in progress
        .polygon()
        .iter()
        .filter(|clip| !progress.corners.contains(clip))
    {
        sketch.dot(shown(*new), palette.probe);
        sketch.label(shown(*new), "cut", palette.probe);
    }
    for (clip, name) in progress.corners.into_iter().zip(Handle::CORNER_NAMES) {
        let colour = if clip.w < 0.0 {
            palette.error
        } else {
            palette.text
        };
        sketch.dot(shown(clip), colour);
        let text = if clip.w < 0.0 {
            format!("{name}: w = {}", short(without_noise(clip.w), 3))
        } else {
            name.to_owned()
        };
        sketch.aid_label(shown(clip), text, colour);
    }
    let bottom = progress
        .corners
        .iter()
        .map(|clip| clip.w)
        .fold(0.0, f64::min)
        .max(-top);
    let framing = Framing {
        centre: DVec3::Y * top.midpoint(bottom),
        radius: 0.62 * (top - bottom) + 0.3 * top,
    };
    Content {
        sketch,
        framing: Some(framing),
        ..Content::default()
    }
}

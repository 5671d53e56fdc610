//! What a step can have drawn into the World view to make its point. All of it is in world space.

use super::sketch::{Sketch, Stroke, edges, faint, stroke};
use super::stage::Stage;
use crate::mesh::Primitive;
use crate::scene::Aid;
use crate::theory::{FovAxis, Plane, number::short};
use glam::{DVec2, DVec3};

/// Beyond this many, the nearest of the first ones serves.
const MAX_SEARCHED_TRIANGLES: usize = 50_000;

fn on_top(stroke: Stroke) -> Stroke {
    Stroke {
        on_top: true,
        ..stroke
    }
}

fn in_world(stage: &Stage, ndc: DVec2, distance: f64) -> DVec3 {
    stage
        .setup
        .world_from_view()
        .transform_point3(stage.setup.pipeline.unproject(ndc, distance))
}

fn fov_arc(stage: &Stage, sketch: &mut Sketch) {
    let Some(centre) = stage.setup.pipeline.centre() else {
        return;
    };
    let centre = stage.setup.world_from_view().transform_point3(centre);
    let across = if stage.scene.projection.fov_axis == FovAxis::Horizontal {
        DVec2::X
    } else {
        DVec2::Y
    };
    let radius = 0.5 * stage.scene.camera.distance();
    let direction =
        |part: f64| (in_world(stage, across * part, radius) - centre).normalize_or_zero();
    let arc: Vec<DVec3> = (-16..=16)
        .map(|step| centre + direction(f64::from(step) / 16.0) * radius)
        .collect();
    let pen = on_top(stroke(stage.palette.text, 2.6));
    sketch.all_lines(arc.windows(2).map(|pair| [pair[0], pair[1]]), pen);
    sketch.all_lines(
        [-1.0, 1.0].map(|side| [centre, centre + direction(side) * 1.25 * radius]),
        pen,
    );
    let angle = direction(-1.0).angle_between(direction(1.0)).to_degrees();
    sketch.aid_label(arc[22], format!("{}°", short(angle, 3)), stage.palette.text);
}

fn rays(stage: &Stage, sketch: &mut Sketch) {
    let near = stage.scene.near_and_far(&stage.setup)[0];
    let start = if stage.setup.pipeline.is_parallel() {
        near
    } else {
        near.min(1e-6)
    };
    let ray = |step: i32| {
        [start, stage.scene.reach(&stage.setup)]
            .map(|distance| in_world(stage, DVec2::X * f64::from(step) / 4.0, distance))
    };
    sketch.all_lines((-4..=4).map(ray), stroke(stage.palette.near, 1.5));
}

fn legs(stage: &Stage, sketch: &mut Sketch) {
    let view = stage.probe_trace().view;
    let mut reached = DVec3::ZERO;
    for axis in [2, 0, 1] {
        let from = reached;
        reached[axis] = view[axis];
        let ends = [from, reached].map(|end| stage.setup.world_from_view().transform_point3(end));
        let colour = stage.palette.axes[axis];
        sketch.all_lines([ends], on_top(stroke(colour, 3.0)));
        sketch.aid_label(
            ends[0].midpoint(ends[1]),
            format!(
                "{} = {}",
                ["x", "y", "z"][axis],
                short(crate::theory::number::without_noise(view[axis]), 3)
            ),
            colour,
        );
    }
}

fn ghost(stage: &Stage, sketch: &mut Sketch) {
    let Some(outline) = stage
        .before
        .as_ref()
        .and_then(|before| before.outline(&before.setup(stage.setup.pipeline.image)))
    else {
        return;
    };
    let sides = (0..4).map(|corner| [outline.near[corner], outline.far[corner]]);
    for [from, to] in edges(&outline.near)
        .into_iter()
        .chain(edges(&outline.far))
        .chain(sides)
    {
        sketch.dashed(from, to, stroke(stage.palette.weak, 1.4));
    }
}

/// An arrow that runs around the triangle in the order of its corners.
pub fn winding(stage: &Stage, sketch: &mut Sketch) {
    let Some(instance) = stage
        .scene
        .instance(stage.scene.probe.object, &stage.library)
    else {
        return;
    };
    let count = instance.mesh.triangle_count().min(MAX_SEARCHED_TRIANGLES) as u32;
    let away = |corners: &[DVec3; 3]| {
        (corners.iter().sum::<DVec3>() / 3.0).distance(stage.scene.probe.point)
    };
    let triangles = (0..count).map(|index| instance.mesh.model_corners(Primitive::Triangle(index)));
    let Some(corners) = triangles.min_by(|a, b| away(a).total_cmp(&away(b))) else {
        return;
    };
    let [a, b, c] = corners.map(|corner| instance.world_from_model.transform_point3(corner));
    sketch.all_lines(edges(&[a, b, c]), on_top(stroke(stage.palette.probe, 2.4)));
    // A circle well within the triangle's incircle.
    let weights = DVec3::new(b.distance(c), c.distance(a), a.distance(b));
    let centre = (a * weights.x + b * weights.y + c * weights.z) / weights.element_sum();
    let normal = (b - a).cross(c - a);
    let first = (a - centre).normalize_or_zero() * 0.7 * normal.length() / weights.element_sum();
    let second = normal.normalize_or_zero().cross(first);
    let around = |angle: f64| first * angle.cos() + second * angle.sin();
    let pen = on_top(stroke(stage.palette.error, 3.0));
    sketch.all_lines(
        (0..20).map(|step| [step, step + 1].map(|step| centre + around(f64::from(step) / 4.0))),
        pen,
    );
    sketch.all_lines(
        [0.72, 1.28].map(|radius| [centre + around(5.0), centre + around(4.5) * radius]),
        pen,
    );
    for (corner, name) in [a, b, c].into_iter().zip(["1", "2", "3"]) {
        sketch.aid_label(corner, name, stage.palette.probe);
    }
}

fn plane_distance(stage: &Stage, sketch: &mut Sketch) {
    let pipeline = &stage.setup.pipeline;
    let probe = stage.probe_trace().world;
    let planes = Plane::ALL[..4]
        .iter()
        .map(|&plane| pipeline.clip_from_world().transpose() * pipeline.volume().inward(plane));
    let planes = planes.map(|plane| plane / plane.truncate().length());
    let distance = |plane: &glam::DVec4| plane.dot(probe.extend(1.0));
    let Some(plane) = planes.min_by(|a, b| distance(a).total_cmp(&distance(b))) else {
        return;
    };
    let foot = probe - plane.truncate() * distance(&plane);
    sketch.line(probe, foot, on_top(stroke(stage.palette.error, 3.0)));
    sketch.dot(foot, stage.palette.error);
    sketch.aid_label(
        probe.midpoint(foot),
        format!("d = {}", short(distance(&plane), 3)),
        stage.palette.error,
    );
}

fn world_axes(stage: &Stage, sketch: &mut Sketch) {
    for ((axis, name), colour) in DVec3::AXES
        .into_iter()
        .zip(["x", "y", "z"])
        .zip(stage.palette.axes)
    {
        let tip = axis * 0.55 * stage.scene.observers.world.radius;
        sketch.arrow(DVec3::ZERO, tip, on_top(stroke(colour, 2.6)));
        sketch.aid_label(tip, name, colour);
    }
}

fn grid(stage: &Stage, sketch: &mut Sketch) {
    let reach = (1.3 * stage.scene.observers.world.radius)
        .ceil()
        .clamp(2.0, 20.0);
    let middle = stage.scene.observers.world.focus.round().with_y(0.0);
    for line in -(reach as i32)..=reach as i32 {
        for [along, across] in [[DVec3::X, DVec3::Z], [DVec3::Z, DVec3::X]] {
            let through = middle + across * f64::from(line);
            sketch.line(
                through - along * reach,
                through + along * reach,
                faint(stage.palette.weak, 0.35),
            );
        }
    }
}

pub fn in_world_view(stage: &Stage, sketch: &mut Sketch) {
    for aid in stage.scene.show.aids.iter().filter(|_| stage.setup.draws()) {
        match aid {
            Aid::FovArc => fov_arc(stage, sketch),
            Aid::Rays => rays(stage, sketch),
            Aid::Legs => legs(stage, sketch),
            Aid::Ghost => ghost(stage, sketch),
            Aid::Winding => winding(stage, sketch),
            Aid::PlaneDistance => plane_distance(stage, sketch),
            Aid::WorldAxes => world_axes(stage, sketch),
            Aid::Grid => grid(stage, sketch),
            _ => {}
        }
    }
}

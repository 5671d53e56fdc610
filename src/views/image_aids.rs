//! What a step can have drawn over the camera's image to make its point.

use super::sketch::{Sketch, edges};
use super::{aids::winding, placement::Placement, stage::Stage};
use crate::figure::{Canvas, Font, Mark, Pen};
use crate::scene::Aid;
use crate::theory::number::short;
use emath::Align2;
use glam::{DVec2, DVec3};

/// Where all level directions vanish.
fn horizon(stage: &Stage, placement: &Placement, canvas: &mut Canvas) {
    let ahead = stage.scene.camera.direction().with_y(0.0);
    let halves = [-1.0, 1.0].map(|side| {
        placement.segment([
            ahead.extend(0.0),
            (ahead.cross(DVec3::Y) * side + 1e-3 * ahead).extend(0.0),
        ])
    });
    for ends in halves.iter().flatten() {
        canvas.figure.line(*ends, Pen::new(4.0, stage.palette.view));
        canvas.figure.line(*ends, Pen::new(2.0, stage.palette.text));
    }
    if let Some([from, to]) = halves[1] {
        canvas.label(from.lerp(to, 0.6), "horizon", stage.palette.text);
    }
}

/// What the picture before had in its frame, at the target's distance.
fn frame_before(stage: &Stage, placement: &Placement, canvas: &mut Canvas) {
    let Some(before) = &stage.before else { return };
    let setup = before.setup(stage.setup.pipeline.image);
    let corners = setup
        .pipeline
        .section(before.camera.distance())
        .map(|corner| setup.world_from_view().transform_point3(corner));
    for ends in edges(&corners)
        .into_iter()
        .filter_map(|ends| placement.segment(ends.map(|end| end.extend(1.0))))
    {
        canvas.figure.line(ends, Pen::new(3.5, stage.palette.view));
        canvas.figure.marks.push(Mark::Dashes {
            points: ends.to_vec(),
            pen: Pen::new(2.0, stage.palette.text),
            dash: 7.0,
            gap: 5.0,
        });
    }
}

/// Axes through the NDC point `origin`, with their ends numbered, and the way along them to the probe.
fn probe_legs(
    stage: &Stage,
    placement: &Placement,
    canvas: &mut Canvas,
    origin: DVec2,
    coordinates: impl Fn(DVec2) -> DVec2,
) {
    let line = |canvas: &mut Canvas, ends: [DVec2; 2], width, colour| {
        let ends = ends.map(|end| placement.at_ndc(end));
        canvas
            .figure
            .line(ends, Pen::new(width + 2.0, stage.palette.view));
        canvas.figure.line(ends, Pen::new(width, colour));
    };
    for axis in 0..2 {
        let ends = [-1.0, 1.0].map(|end| origin * DVec2::AXES[1 - axis] + end * DVec2::AXES[axis]);
        line(canvas, ends, 1.2, stage.palette.text);
        for end in ends {
            let room = placement.rect.shrink2(emath::vec2(24.0, 12.0));
            let inside = placement.at_ndc(end).max(room.min).min(room.max);
            canvas.plate(
                inside,
                Align2::CENTER_CENTER,
                &short(coordinates(end)[axis], 4),
                Font::bold(14.0),
                stage.palette.axes[axis],
            );
        }
    }
    let trace = stage.probe_trace();
    let Some(projected) = trace
        .projected
        .filter(|_| trace.inside() && !stage.hides_probe_in_image)
    else {
        return;
    };
    let probe = projected.ndc.truncate();
    let legs = [
        [probe.with_x(origin.x), probe],
        [probe.with_y(origin.y), probe],
    ];
    for (axis, (leg, name)) in legs.into_iter().zip(["x", "y"]).enumerate() {
        line(canvas, leg, 3.0, stage.palette.axes[axis]);
        canvas.avoid(leg.map(|end| placement.at_ndc(end)));
        let text = format!("{name} = {}", short(coordinates(probe)[axis], 3));
        canvas.label(
            placement.at_ndc(leg[0].midpoint(leg[1])),
            text,
            stage.palette.axes[axis],
        );
    }
}

pub fn over_camera_image(stage: &Stage, placement: &Placement, canvas: &mut Canvas) {
    let mut sketch = Sketch::default();
    for aid in &stage.scene.show.aids {
        match aid {
            Aid::Horizon => horizon(stage, placement, canvas),
            Aid::NdcLegs => probe_legs(stage, placement, canvas, DVec2::ZERO, |ndc| ndc),
            Aid::WindowLegs => {
                let convention = stage.scene.convention;
                let origin =
                    DVec2::new(-1.0, -convention.ndc_y.sign() * convention.window_y.sign());
                probe_legs(stage, placement, canvas, origin, |ndc| {
                    stage
                        .setup
                        .pipeline
                        .window_from_ndc(ndc.extend(0.0))
                        .truncate()
                });
            }
            Aid::Ghost => frame_before(stage, placement, canvas),
            Aid::Winding => winding(stage, &mut sketch),
            _ => {}
        }
    }
    for line in &sketch.lines {
        if let Some(ends) = placement.segment(line.ends.map(|end| end.extend(1.0))) {
            canvas
                .figure
                .line(ends, Pen::new(line.stroke.width, line.stroke.colour));
        }
    }
    for label in &sketch.aid_labels {
        if let Some(at) = placement.at(label.at) {
            canvas.label(at, &label.text, label.colour);
        }
    }
}

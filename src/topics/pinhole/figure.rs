//! The camera from the side. Its box is drawn far larger than it is, but every angle is true.

use crate::figure::{Canvas, Diagram, DiagramFrame};
use crate::mesh::Rgb;
use crate::scene::{Aid, Control};
use crate::theory::number::short;
use crate::views::{Stage, Views};
use glam::{DVec2, dvec2};

/// In the diagram a millimetre in the box is this long.
const MILLIMETRE: f64 = 0.018;

/// A probe at this depth or beyond is drawn at 1, and a nearer one nearer.
const FULL_DEPTH: f64 = 12.0;

/// In millimetres on the sensor, from the probe's NDC.
pub fn image_height(stage: &Stage) -> f64 {
    let ndc_y = stage
        .probe_trace()
        .projected
        .map_or(f64::NAN, |projected| projected.ndc.y);
    ndc_y * stage.scene.convention.ndc_y.sign() * stage.scene.labs.sensor / 2.0
}

fn arrow(diagram: &mut Diagram, tip: DVec2, colour: Rgb) {
    let head = tip.y.clamp(-0.12, 0.12) * 0.4;
    diagram.line([tip.with_y(0.0), tip - DVec2::Y * head], 4.5, colour);
    diagram.fill(
        &[
            tip,
            tip + dvec2(0.45, -1.0) * head,
            tip + dvec2(-0.45, -1.0) * head,
        ],
        colour,
        1.0,
    );
}

pub fn draw(stage: &Stage, _: &Views, canvas: &mut Canvas) {
    let palette = stage.palette;
    let view = stage.probe_trace().view;
    let depth = view.z * stage.scene.convention.handedness.forward();
    let sensor = stage.scene.labs.sensor;
    let focal_length = Control::FocalLength.get(&stage.scene, stage.setup.setting.view_aspect);
    let top = dvec2(1.0, view.y / depth) * (depth / FULL_DEPTH).clamp(0.45, 1.0);
    let image = dvec2(-focal_length, -image_height(stage)) * MILLIMETRE;
    let corner = dvec2(-focal_length, sensor / 2.0) * MILLIMETRE;
    if depth <= 0.0
        || !(top + image + corner).as_vec2().is_finite()
        || stage.setup.pipeline.is_parallel()
    {
        return canvas.label(
            canvas.rect.center(),
            "A pinhole needs perspective, and a probe in front of it",
            palette.error,
        );
    }
    let half_height = (corner.y.abs() + 0.12).max(top.y.abs() + 0.1).max(0.4);
    let frame = DiagramFrame::new(
        canvas.rect,
        dvec2(corner.x.min(-0.45) - 0.24, -half_height),
        dvec2(1.25, half_height),
    );
    let mut diagram = Diagram::new(frame, canvas);
    let mirrored = |point: DVec2| point * dvec2(1.0, -1.0);

    let reach = (1.2 / -corner.x).min(half_height / corner.y);
    diagram.fill(
        &[DVec2::ZERO, -corner * reach, mirrored(-corner) * reach],
        palette.frustum,
        0.07,
    );
    for end in [corner, mirrored(corner)] {
        diagram.line([end, -end * reach], 1.2, palette.weak);
    }
    diagram.dashed([corner.with_y(0.0), dvec2(1.2, 0.0)], 1.2, palette.weak);
    diagram.fill(&[DVec2::ZERO, top.with_y(0.0), top], palette.probe, 0.2);
    let wall = corner.y + 0.04;
    for side in [-1.0, 1.0] {
        diagram.line(
            [dvec2(0.0, 0.014 * side), dvec2(0.0, wall * side)],
            3.5,
            palette.text,
        );
        diagram.line(
            [dvec2(0.0, wall * side), dvec2(corner.x - 0.02, wall * side)],
            3.5,
            palette.text,
        );
    }
    diagram.line(
        [dvec2(corner.x - 0.02, -wall), dvec2(corner.x - 0.02, wall)],
        3.5,
        palette.text,
    );
    diagram.line([corner, mirrored(corner)], 3.0, palette.near);
    arrow(&mut diagram, top, palette.axes[1]);
    diagram.line([top, image], 2.4, palette.probe);
    diagram.avoid([top, image]);
    diagram.fill(
        &[DVec2::ZERO, image.with_y(0.0), image],
        palette.probe,
        0.35,
    );
    arrow(&mut diagram, image + DVec2::X * 0.006, palette.axes[1]);
    diagram.dot(top, 5.0, palette.probe);
    if stage.scene.show.aids.contains(&Aid::FovArc) {
        diagram.angle(
            DVec2::ZERO,
            [-corner, mirrored(-corner)],
            0.25,
            palette.text,
        );
    }

    let mut say = |at: DVec2, anchor, text: String, colour| {
        let at = diagram.frame.at(at);
        diagram
            .canvas
            .plate(at, anchor, &text, crate::figure::Font::bold(14.0), colour);
    };
    use emath::Align2;
    say(
        dvec2(top.x + 0.03, top.y / 2.0),
        Align2::LEFT_CENTER,
        format!("y = {}", short(view.y, 3)),
        palette.axes[1],
    );
    say(
        dvec2(0.6 * top.x, -0.02 * top.y.signum()),
        if top.y > 0.0 {
            Align2::CENTER_TOP
        } else {
            Align2::CENTER_BOTTOM
        },
        format!("depth {}", short(depth, 3)),
        palette.axes[2],
    );
    say(
        dvec2(corner.x / 2.0, -wall - 0.02),
        Align2::CENTER_TOP,
        format!("F = {} mm", short(focal_length, 3)),
        palette.text,
    );
    say(
        dvec2(corner.x / 2.0, wall + 0.02),
        Align2::CENTER_BOTTOM,
        format!("sensor {} mm", short(sensor, 3)),
        palette.near,
    );
    let height = if stage.hides_probe_in_image {
        "?".to_owned()
    } else {
        format!("{} mm", short(image_height(stage).abs(), 3))
    };
    say(
        dvec2(corner.x - 0.04, image.y / 2.0),
        Align2::RIGHT_CENTER,
        height,
        palette.axes[1],
    );
}

//! The way from the frustum to the box and on to NDC, from the side: a grid, a fan of rays, and one straight line.

use super::algorithm::legs;
use crate::figure::{Canvas, Diagram, DiagramFrame, Font, Ink, Pen};

use crate::theory::number::short;
use crate::views::{Stage, Views};
use emath::Align2;
use glam::{DVec2, DVec3, dvec2};

const PIECES: u32 = 24;

pub fn draw(stage: &Stage, _: &Views, canvas: &mut Canvas) {
    let palette = stage.palette;
    let pipeline = &stage.setup.pipeline;
    let [near, far] = stage.scene.near_and_far(&stage.setup);
    let Some([_, _, squash, _, _]) = legs(stage).filter(|_| far.is_finite()) else {
        return canvas.label(
            canvas.rect.center(),
            "This frustum has no box",
            palette.error,
        );
    };
    let forward = stage.scene.convention.handedness.forward();
    let in_view = |across: f64, depth: f64| pipeline.unproject(DVec2::Y * across, depth);
    let [near_height, far_height] =
        [near, far].map(|depth| (in_view(1.0, depth).y - in_view(-1.0, depth).y).abs() / 2.0);
    let to_ndc = (stage.scene.show.space - 3.0).clamp(0.0, 1.0);
    // Depth runs to the right. NDC is drawn as a square of the box's length, so that its near face stays in place.
    let place = |view: DVec3| {
        let squashed = squash.so_far.project_point3(view);
        let depth = forward
            * if stage.scene.labs.linear_z {
                view.z
            } else {
                squashed.z
            };
        let stretch = 1.0 + to_ndc * ((far - near) / 2.0 / near_height - 1.0);
        dvec2(depth, squashed.y * stretch)
    };
    // The view closes in as the frustum shrinks.
    let squashed = (stage.scene.show.space - 2.0).clamp(0.0, 1.0);
    let half_height = 1.3
        * place(in_view(1.0, far))
            .y
            .abs()
            .max(place(in_view(-1.0, far)).y.abs())
            .max(0.3 * far_height)
            .max(near_height);
    let left = near.min(0.0) + squashed * near.max(0.0) - 0.1 * far;
    let frame = DiagramFrame::new(
        canvas.rect.translate(emath::vec2(0.0, -10.0)),
        dvec2(left, -half_height),
        dvec2(1.1 * far, half_height),
    );
    if !frame.scale.is_normal() || !place(in_view(1.0, far)).is_finite() {
        return;
    }
    let mut diagram = Diagram::new(frame, canvas);
    let mut curve = |from: DVec3, to: DVec3, pen: Pen| {
        let points: Vec<_> = (0..=PIECES)
            .map(|piece| frame.at(place(from.lerp(to, f64::from(piece) / f64::from(PIECES)))))
            .collect();
        diagram.canvas.figure.line(points, pen);
    };
    for depth in (1..8).map(|part| near + (far - near) * f64::from(part) / 8.0) {
        curve(
            in_view(-1.0, depth),
            in_view(1.0, depth),
            Pen::new(1.3, Ink::new(palette.weak, 0.7)),
        );
    }
    for across in (-3..=3).map(|part| f64::from(part) / 3.0) {
        curve(
            in_view(across, near),
            in_view(across, far),
            Pen::new(
                if across.abs() == 1.0 { 2.2 } else { 1.3 },
                Ink::new(palette.frustum, 0.8),
            ),
        );
    }
    curve(
        in_view(-1.0, near),
        in_view(1.0, near),
        Pen::new(4.0, palette.near),
    );
    curve(
        in_view(-1.0, far),
        in_view(1.0, far),
        Pen::new(4.0, palette.far),
    );
    if stage.scene.show.probe {
        curve(
            in_view(-0.95, near),
            in_view(0.85, far),
            Pen::new(4.0, palette.probe),
        );
    }

    if squashed == 0.0 && !pipeline.is_parallel() {
        for side in [-1.0, 1.0] {
            diagram.dashed([DVec2::ZERO, place(in_view(side, near))], 1.3, palette.weak);
        }
        diagram.dot(DVec2::ZERO, 5.0, palette.text);
        diagram.label(DVec2::ZERO, "eye", palette.text);
    }
    let in_ndc = stage
        .scene
        .convention
        .depth_range
        .ends(stage.scene.depth.reversed);
    for (depth, ndc, colour) in [
        (near, in_ndc[0], palette.near),
        (far, in_ndc[1], palette.far),
    ] {
        let top = dvec2(
            depth,
            place(in_view(1.0, depth))
                .y
                .max(place(in_view(-1.0, depth)).y),
        );
        let z = if to_ndc < 0.5 { depth * forward } else { ndc };
        diagram.canvas.plate(
            frame.at(top) - emath::vec2(0.0, 4.0),
            Align2::CENTER_BOTTOM,
            &format!("z = {}", short(z, 3)),
            Font::bold(14.0),
            colour,
        );
    }
    if !diagram.canvas.has_labels {
        return;
    }
    let grows_to_the_right = if to_ndc < 0.5 {
        forward > 0.0
    } else {
        in_ndc[1] > in_ndc[0]
    };
    let below = frame.at(dvec2(near.midpoint(far), -0.92 * half_height));
    diagram.canvas.figure.text(
        below,
        Align2::CENTER_CENTER,
        if grows_to_the_right { "z ⟶" } else { "⟵ z" },
        Font::bold(18.0),
        palette.axes[2],
    );
}

//! View space from the side, with the similar triangles that lead to the divide.

use super::{Board, Labels};
use crate::theory::number::short;
use crate::views::Stage;
use egui::Ui;
use glam::{DVec2, DVec3, dvec2};

pub fn show(ui: &Ui, stage: &Stage, labels: &mut Labels) {
    let Stage { scene, rig, palette, .. } = stage;
    let (pipeline, forward) = (&rig.pipeline, scene.convention.handedness.forward());
    let flat = |view: DVec3| dvec2(view.z * forward, view.y);
    let trace = stage.probe_trace();
    let [near, far] = scene.near_and_far(rig);
    let Some(ndc) = trace.projected.map(|projected| projected.ndc.truncate()).filter(|_| rig.draws()) else {
        return labels.add(ui.clip_rect().center(), "The probe has no image", palette.error);
    };
    let (probe, image) = (flat(trace.view), flat(pipeline.unproject(ndc, near)));
    let edges = |distance: f64| [-1.0, 1.0].map(|y| flat(pipeline.unproject(dvec2(ndc.x, y), distance)));
    let start = pipeline.centre().map(flat);

    let points = [DVec2::ZERO, probe, image].into_iter().chain(edges(near));
    let (low, high) = points.fold((DVec2::MAX, DVec2::MIN), |(low, high), point| (low.min(point), high.max(point)));
    let margin = (high - low) * dvec2(0.14, 0.2) + 1e-9;
    if !(high + margin - low).as_vec2().is_finite() {
        return;
    }
    let board = Board::new(ui, palette, low - margin, high + margin);
    let edge = board.under(ui.clip_rect().right_center()).x;
    board.dashed([dvec2(board.under(ui.clip_rect().left_center()).x, 0.0), dvec2(edge, 0.0)], 1.2, palette.weak);
    for (from, to) in edges(near).into_iter().zip(edges(far.min(edge))) {
        board.line([start.unwrap_or(from), to], 1.5, palette.frustum);
    }
    board.line(edges(near), 3.0, palette.near);
    if far < edge {
        board.line(edges(far), 3.0, palette.far);
    }

    let foot = |point: DVec2| point.with_y(0.0);
    if let Some(start) = start {
        board.fill(&[start, foot(probe), probe], palette.probe, 0.16);
        board.fill(&[start, foot(image), image], palette.near, 0.4);
        labels.keep_clear(board.dot(start, 5.0, palette.text));
    }
    board.line([start.unwrap_or(image), probe], 2.5, palette.probe);
    board.line([foot(probe), probe], 4.0, palette.axes[1]);
    board.line([foot(image), image], 5.0, palette.axes[1]);
    labels.keep_clear(board.dot(probe, 6.0, palette.probe));
    labels.keep_clear(board.dot(image, 4.0, palette.probe));
    labels.add(board.at(probe), format!("y = {}", short(probe.y, 3)), palette.axes[1]);
    labels.add(board.at(image), format!("y′ = {}", short(image.y, 3)), palette.axes[1]);
    labels.add(
        board.at(foot(probe)),
        format!("{} = {}", if forward < 0.0 { "−z" } else { "z" }, short(probe.x, 3)),
        palette.axes[2],
    );
    labels.add(
        board.at(edges(near).into_iter().fold(foot(image), |end, one| if one.y * probe.y < 0.0 { one } else { end })),
        format!("n = {}", short(near, 3)),
        palette.near,
    );
    start.into_iter().for_each(|start| labels.add(board.at(start), "eye", palette.text));
}

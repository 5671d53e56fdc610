//! What is drawn over a view's picture. None of it makes the view draw again.

use super::labels::{Labels, chip};
use super::{Placement, vanishing};
use crate::app::desk::Desk;
use crate::app::style::{ToColor, bold};
use crate::mesh::Rgb;
use crate::scene::Pane;
use crate::views::{Palette, Sketch, Stage, View};
use egui::{Align2, Pos2, Rect, Stroke, Ui, Vec2, vec2};

/// A dot with a rim, so that it shows on any background. Returns the space that it takes.
pub fn dot(ui: &Ui, at: Pos2, radius: f32, colour: Rgb, palette: &Palette) -> Rect {
    ui.painter().circle(at, radius, colour.egui(), Stroke::new(1.5, palette.view.egui()));
    Rect::from_center_size(at, Vec2::splat(2.0 * radius))
}

/// What can be dragged looks like this everywhere.
pub fn ring(ui: &Ui, at: Pos2, colour: Rgb, palette: &Palette) -> Rect {
    ui.painter().circle(at, 5.5, palette.view.egui(), Stroke::new(3.0, colour.egui()));
    Rect::from_center_size(at, Vec2::splat(17.0))
}

pub fn sketch(desk: &Desk, ui: &Ui, sketch: &Sketch, placement: &Placement, labels: &mut Labels) {
    for highlight in
        sketch.highlights.iter().filter(|highlight| highlight.controls.iter().any(|&control| desk.is_lit(control)))
    {
        for ends in highlight.lines.iter().filter_map(|ends| placement.segment(ends.map(|end| end.extend(1.0)))) {
            ui.painter().line_segment(ends, Stroke::new(4.0, highlight.colour.egui()));
        }
    }
    for ends in sketch.arrows.iter().filter_map(|ends| placement.segment(ends.map(|end| end.extend(1.0)))) {
        labels.avoid(ends);
    }
    let seen = |point| placement.at(point).filter(|at| placement.rect.contains(*at));
    for (one, at) in sketch.dots.iter().filter_map(|dot| Some((dot, seen(dot.at)?))) {
        labels.keep_clear(if one.handle.is_some() {
            ring(ui, at, one.colour, desk.palette)
        } else {
            dot(ui, at, 3.0, one.colour, desk.palette)
        });
    }
    if let Some(at) = sketch.probe.and_then(seen) {
        labels.keep_clear(dot(ui, at, 5.0, desk.palette.probe, desk.palette));
    }
    for (label, at) in sketch.labels.iter().filter_map(|label| Some((label, seen(label.at)?))) {
        if label.centred {
            labels.add_centred(at, &label.text, label.colour)
        } else {
            labels.add(at, &label.text, label.colour)
        }
    }
    if let Some(remark) = sketch.remark {
        chip(ui, placement.rect.center(), Align2::CENTER_CENTER, remark, bold(15.0), desk.palette.error, desk.palette);
    }
}

pub fn camera(ui: &Ui, stage: &Stage, pane: Pane, view: &View, placement: &Placement, labels: &mut Labels) {
    let Stage { scene, rig, palette, .. } = stage;
    if let Some(problem) = rig.problem {
        let (at, anchor) = if rig.draws() {
            (ui.clip_rect().center_bottom() - vec2(0.0, 6.0), Align2::CENTER_BOTTOM)
        } else {
            (placement.rect.center(), Align2::CENTER_CENTER)
        };
        chip(ui, at, anchor, &problem.to_string(), bold(15.0), palette.error, palette);
    } else if pane == Pane::Camera && view.counts().triangles > 0 && view.counts().binned == 0 {
        let looks_back = rig.pipeline.clip_on_axis(scene.camera.distance()).w <= 0.0;
        let why = if looks_back {
            "This P gives no w > 0 in front of the eye, so all there is clipped."
        } else {
            "Nothing in the frustum covers a pixel."
        };
        chip(ui, placement.rect.center(), Align2::CENTER_CENTER, why, bold(15.0), palette.text, palette);
    }
    if pane == Pane::Depth {
        // Its white or black would run into the theme's.
        ui.painter().rect_stroke(placement.rect, 0.0, Stroke::new(1.0, palette.weak.egui()), egui::StrokeKind::Inside);
    }
    if !rig.draws() || pane == Pane::Depth {
        return;
    }
    if scene.viewport != Default::default() {
        let corners = [-1.0, 1.0].map(|side| placement.at_ndc(glam::DVec2::splat(side)));
        ui.painter().rect_stroke(
            Rect::from_points(&corners),
            0.0,
            Stroke::new(2.0, palette.near.egui()),
            egui::StrokeKind::Outside,
        );
    }
    if scene.show.vanishing_points {
        vanishing::show(ui, stage, placement, labels);
    }
    if scene.show.panes().contains(&Pane::Magnifier) {
        let fraction = scene.show.magnified.as_vec2();
        let frame = Rect::from_center_size(placement.rect.lerp_inside(vec2(fraction.x, fraction.y)), vec2(17.0, 13.0));
        for (width, colour) in [(4.0, palette.view), (2.0, palette.text)].into_iter().filter(|_| frame.is_finite()) {
            ui.painter().rect_stroke(frame, 0.0, Stroke::new(width, colour.egui()), egui::StrokeKind::Outside);
        }
    }
    let trace = stage.probe_trace();
    if let Some(projected) = trace.projected.filter(|_| scene.show.probe && trace.inside()) {
        // Hollow, so that the pixel itself stays in sight.
        let at = placement.at_ndc(projected.ndc.truncate());
        ui.painter().circle_stroke(at, 4.5, Stroke::new(4.5, palette.view.egui()));
        ui.painter().circle_stroke(at, 5.5, Stroke::new(2.5, palette.probe.egui()));
    }
}

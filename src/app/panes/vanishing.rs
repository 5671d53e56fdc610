//! Over the Camera view: where lines along the world's axes meet, or how much a parallel projection shortens them.

use super::Placement;
use super::labels::Labels;
use super::overlay::dot;
use crate::app::style::ToColor;
use crate::mesh::Bounds;
use crate::theory::number::short;
use crate::views::{Stage, Theme};
use egui::{Stroke, Ui};
use glam::DVec3;

pub fn show(ui: &Ui, stage: &Stage, placement: &Placement, labels: &mut Labels) {
    let Stage { scene, rig, palette, .. } = stage;
    let is_subject = |object: usize| scene.objects.get(object).is_some_and(|object| !object.is_backdrop());
    let boxes = stage
        .instances
        .iter()
        .filter(|instance| is_subject(instance.object))
        .map(|instance| Bounds::of(instance.world_corners()));
    let Some(largest) = boxes.max_by(|a, b| a.radius().total_cmp(&b.radius())) else { return };
    let corners = largest.corners();

    for (axis, name) in ["x", "y", "z"].into_iter().enumerate() {
        // The picture is bright in either theme, so the lines take the darker shades.
        let (direction, colour, ink) =
            (DVec3::AXES[axis], palette.axes[axis], Theme::Light.palette().axes[axis].egui());
        let vanishing = rig.pipeline.vanishing_point(direction);
        let away = direction * rig.pipeline.clip_from_world().row(3)[axis].signum();
        for start in (0..8).filter(|corner| corner >> axis & 1 == 0) {
            let [from, to] = [start, start | 1 << axis].map(|corner| corners[corner].extend(1.0));
            // A direction is a point at infinity, and it projects to the vanishing point.
            if let Some(ends) = vanishing.and_then(|_| placement.segment([from, away.extend(0.0)])) {
                ui.painter().line_segment(ends, Stroke::new(1.2, ink));
            }
            placement.segment([from, to]).map(|ends| ui.painter().line_segment(ends, Stroke::new(2.2, ink)));
        }
        if let Some(at) = vanishing.map(|ndc| placement.at_ndc(ndc)).filter(|at| at.is_finite()) {
            let inside = ui.clip_rect().shrink(6.0);
            if inside.contains(at) {
                labels.keep_clear(dot(ui, at, 5.0, colour, palette));
            }
            labels.add(
                at.min(inside.max).max(inside.min),
                format!("{name} vanishes{}", if inside.contains(at) { "" } else { " beyond the edge" }),
                colour,
            );
        } else if rig.pipeline.is_parallel() {
            let factor = short((rig.pipeline.foreshortening(direction) * 1e4).round() / 1e4, 4);
            let at = placement.at(corners[7].midpoint(corners[7 ^ 1 << axis]));
            at.into_iter().for_each(|at| labels.add(at, format!("{name} × {factor}"), colour));
        }
    }
}

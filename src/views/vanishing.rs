//! Over the Camera view: where lines along the world's axes meet, or how much a parallel projection shortens them.

use super::{placement::Placement, stage::Stage};
use crate::figure::{Canvas, Pen, Theme};
use crate::mesh::Bounds;
use crate::scene::Instance;
use crate::theory::number::short;
use glam::DVec3;

/// The box of the largest object that is no backdrop.
fn subject_box(stage: &Stage) -> Option<Bounds> {
    let is_subject = |instance: &&Instance| {
        stage
            .scene
            .objects
            .get(instance.object)
            .is_some_and(|object| !object.is_backdrop())
    };
    let boxes = stage
        .instances
        .iter()
        .filter(is_subject)
        .map(|instance| Bounds::of(instance.world_corners()));
    boxes.max_by(|a, b| a.radius().total_cmp(&b.radius()))
}

pub fn draw(stage: &Stage, placement: &Placement, canvas: &mut Canvas) {
    let pipeline = &stage.setup.pipeline;
    let Some(corners) = subject_box(stage).map(|bounds| bounds.corners()) else {
        return;
    };
    for (axis, name) in ["x", "y", "z"].into_iter().enumerate() {
        let direction = DVec3::AXES[axis];
        let colour = stage.palette.axes[axis];
        // The picture is bright in either theme, so the lines take the darker shades.
        let ink = Theme::Light.palette().axes[axis];
        let vanishing = pipeline.vanishing_point(direction);
        let away = direction * pipeline.clip_from_world().row(3)[axis].signum();
        for start in (0..8).filter(|corner| corner >> axis & 1 == 0) {
            let [from, to] = [start, start | 1 << axis].map(|corner| corners[corner].extend(1.0));
            // A direction is a point at infinity, and it projects to the vanishing point.
            if let Some(ends) = vanishing.and_then(|_| placement.segment([from, away.extend(0.0)]))
            {
                canvas.figure.line(ends, Pen::new(1.2, ink));
            }
            if let Some(ends) = placement.segment([from, to]) {
                canvas.figure.line(ends, Pen::new(2.2, ink));
            }
        }

        let inside = canvas.rect.shrink(6.0);
        match vanishing
            .map(|ndc| placement.at_ndc(ndc))
            .filter(|at| at.is_finite())
        {
            Some(at) if inside.contains(at) => {
                canvas.dot(at, 5.0, colour);
                canvas.label(at, format!("{name} vanishes"), colour);
            }
            Some(at) => canvas.label(
                at.min(inside.max).max(inside.min),
                format!("{name} vanishes beyond the edge"),
                colour,
            ),
            None => {
                let middle_of_edge = placement.at(corners[7].midpoint(corners[7 ^ 1 << axis]));
                if let Some(at) = middle_of_edge.filter(|_| pipeline.is_parallel()) {
                    let factor = short((pipeline.foreshortening(direction) * 1e4).round() / 1e4, 4);
                    canvas.label(at, format!("{name} × {factor}"), colour);
                }
            }
        }
    }
}

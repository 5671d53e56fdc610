//! The status bar.

use crate::app::{App, Mode};
use crate::scene::ViewId;
use crate::theory::number::{counted, grouped};
use crate::widgets::strong;
use crate::widgets::within;
use egui::{Label, Rect, RichText, Ui, vec2};

pub fn show(app: &App, ui: &mut Ui, rect: Rect) {
    let Some((stage, camera)) = app.stage.as_ref().zip(app.views.get(ViewId::Camera)) else {
        return;
    };
    let counts = camera.counts();
    let mut parts = vec![
        match app.mode {
            Mode::Window {
                takes_drops: false, ..
            } => "Drops do not arrive on native Wayland: use File > Open".to_owned(),
            _ => "Drop an OBJ file anywhere".to_owned(),
        },
        counted(counts.triangles, "triangle"),
        format!("{} clipped", grouped(counts.clipped)),
    ];
    let total = |count: fn(&crate::mesh::Mesh) -> usize| {
        stage
            .instances
            .iter()
            .map(|instance| count(&instance.mesh))
            .sum()
    };
    let others = [
        (total(|mesh| mesh.lines.len()), "line"),
        (total(|mesh| mesh.points.len()), "point"),
    ];
    parts.extend(
        others
            .into_iter()
            .filter(|&(count, _)| count > 0)
            .map(|(count, thing)| counted(count, thing)),
    );
    if stage.counts_wrong_pixels() {
        parts.push(crate::views::camera::audit_in_words(counts.audit));
    }
    if app.frame_milliseconds > 0.0 && !app.is_offscreen() {
        parts.push(format!("{:.1} ms", app.frame_milliseconds));
    }
    let text = match stage.setup.problem {
        Some(problem) => strong(problem.to_string(), stage.palette.error),
        None => RichText::new(parts.join("  ·  ")).size(14.0).weak(),
    };
    within(ui, "status", rect.shrink2(vec2(10.0, 4.0)), |ui| {
        ui.add(Label::new(text).truncate())
    });
}

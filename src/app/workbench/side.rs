//! The side panel, and the strip that takes its place in presenter mode.

use super::{objects, own_model};
use crate::mesh::shapes::Shape;
use crate::scene::{Control, Scene, Source, Sweep};
use crate::theory::Kind;
use crate::widgets::SceneEditor;
use crate::widgets::style::{ROW, ToColor, bold};
use crate::widgets::within;
use crate::widgets::{button, check, controls, option, toggle};
use egui::{CollapsingHeader, Rect, RichText, ScrollArea, Ui, pos2, vec2};

fn title(editor: &SceneEditor, text: &str) -> RichText {
    RichText::new(text)
        .font(bold(13.0))
        .color(editor.palette.weak.egui())
}

fn heading(editor: &SceneEditor, ui: &mut Ui, text: &str) {
    ui.add_space(5.0);
    ui.label(title(editor, text));
}

pub fn show(
    editor: &mut SceneEditor,
    ui: &mut Ui,
    rect: Rect,
    in_lesson: bool,
    has_guest: bool,
    actions: &mut Vec<crate::app::Action>,
) {
    use Control::*;
    let contents = |ui: &mut Ui| {
        let has_own_model = has_guest || editor.scene.own_model().is_some();
        if has_own_model {
            heading(editor, ui, "YOUR MODEL");
            own_model::show(editor, ui, has_guest, actions);
        }
        heading(editor, ui, "PROJECTION");
        projection(editor, ui);
        camera_heading(editor, ui);
        controls::rows(editor, ui, &[Eye, Target, Up]);
        heading(editor, ui, "DEPTH BUFFER");
        controls::rows(editor, ui, &[Format]);
        controls::shared_row(editor, ui, &[Reversed, Infinite]);
        controls::rows(editor, ui, &[WrongPixels]);
        ui.add_space(7.0);
        controls::rows(editor, ui, &[Probe]);
        if in_lesson {
            step_controls(editor, ui);
        } else if let Some(hint) = hint(editor.scene) {
            ui.add_space(5.0);
            ui.label(RichText::new(hint).color(editor.palette.near.egui()));
        }
        ui.add_space(3.0);
        CollapsingHeader::new(title(editor, "MODEL"))
            .show_unindented(ui, |ui| objects::show(editor, ui, has_guest, actions));
        CollapsingHeader::new(title(editor, "DISPLAY"))
            .show_unindented(ui, |ui| display(editor, ui));
    };
    let margin = egui::Frame::NONE.inner_margin(egui::Margin {
        left: 10,
        right: 8,
        top: 0,
        bottom: 6,
    });
    within(ui, "side panel", rect, |ui| {
        ScrollArea::vertical()
            .auto_shrink(false)
            .show(ui, |ui| margin.show(ui, contents))
    });
}

/// With the dolly zoom's button, and its slider while it runs.
fn camera_heading(editor: &mut SceneEditor, ui: &mut Ui) {
    let control = Control::DollyZoom;
    let running = editor
        .scene
        .sweeps
        .iter()
        .position(|sweep| sweep.control == control);
    let has_fov = matches!(
        editor.scene.projection.kind,
        Kind::Perspective | Kind::OffAxis
    );
    ui.horizontal(|ui| {
        ui.label(title(editor, "CAMERA"));
        ui.with_layout(egui::Layout::right_to_left(egui::Align::Center), |ui| {
            if !(has_fov || running.is_some())
                || !toggle(ui, running.is_some(), "Dolly zoom", control.words().tip)
            {
                return;
            }
            if let Some(index) = running {
                let start = editor.scene.sweeps.remove(index).from;
                editor.scene.dolly_zoom_to(start);
            } else if let Some(slider) = editor.slider(control) {
                let sweep = Sweep::from_here(control, slider, editor.value(control));
                editor.scene.sweeps.push(sweep);
            }
        });
    });
    if running.is_some() {
        ui.push_id("running dolly zoom", |ui| {
            controls::rows(editor, ui, &[control])
        });
    }
}

/// The controls that a lesson step asks for and that would otherwise be folded away.
fn step_controls(editor: &mut SceneEditor, ui: &mut Ui) {
    use Control::*;
    let folded = [
        Position,
        Rotation,
        Scale,
        Orbit,
        Distance,
        DollyZoom,
        Image,
        Viewport,
        Bits,
        Gap,
        PolygonOffset,
    ];
    let wanted: Vec<_> = folded
        .into_iter()
        .filter(|control| editor.scene.show.controls.contains(control))
        .collect();
    if !wanted.is_empty() {
        heading(editor, ui, "FOR THIS STEP");
        ui.push_id("step controls", |ui| controls::rows(editor, ui, &wanted));
    }
}

/// Leads a newcomer to z-fighting, as long as the scene is much as it opened.
fn hint(scene: &Scene) -> Option<&'static str> {
    let has_poster = scene
        .objects
        .iter()
        .any(|object| object.model == Source::Shape(Shape::Poster));
    let plain = scene.show == Default::default()
        && scene.projection.kind == Kind::Perspective
        && scene.depth == Default::default();
    match scene.projection.near {
        _ if !has_poster || !plain || scene.own_model().is_some() => None,
        0.012.. => {
            Some("Try this: drag Near all the way to the left, and watch the poster on the wall.")
        }
        0.0001.. => {
            Some("That is z-fighting. The Depth tab says why, and Lessons has the whole story.")
        }
        _ => None,
    }
}

fn projection(editor: &mut SceneEditor, ui: &mut Ui) {
    use Control::{
        Aspect, Bottom, CentreDistance, CentreX, CentreY, Far, Fov, Left, Near, Plane, Right, Top,
    };
    controls::rows(editor, ui, &[Control::Kind]);
    let kind = editor.scene.projection.kind;
    match kind {
        Kind::Custom => {
            ui.weak("P is set cell by cell, under Matrix > Cells.");
            return;
        }
        Kind::Oblique => {
            controls::rows(editor, ui, &[Control::ObliqueAngle, Control::ObliqueScale])
        }
        Kind::Dolly => controls::rows(editor, ui, &[Control::Dolly]),
        Kind::General => {
            controls::rows(editor, ui, &[Plane, CentreDistance, CentreX, CentreY]);
            special_cases(editor, ui);
        }
        Kind::Perspective | Kind::OffAxis | Kind::Orthographic => {}
    }
    controls::rows(
        editor,
        ui,
        if kind.has_window() {
            &[Left, Right, Bottom, Top]
        } else {
            &[Fov, Aspect]
        },
    );
    controls::rows(editor, ui, &[Near, Far]);
}

fn special_cases(editor: &mut SceneEditor, ui: &mut Ui) {
    let projection = &mut editor.scene.projection;
    ui.horizontal(|ui| {
        let centre_at_origin = button(
            ui,
            "Centre at origin",
            "Puts the centre of projection at the view-space origin",
        );
        let plane_at_origin = button(
            ui,
            "Plane at origin",
            "Puts the view plane through the view-space origin",
        );
        if centre_at_origin || plane_at_origin {
            projection.plane = if centre_at_origin {
                projection.centre_distance
            } else {
                0.0
            };
            projection.centre_slope = glam::DVec2::ZERO;
        }
    });
}

fn display(editor: &mut SceneEditor, ui: &mut Ui) {
    let show = &mut editor.scene.show;
    check(
        ui,
        &mut show.frustum,
        "Frustum",
        "Draws the frustum, and greys what lies outside it",
    );
    check(
        ui,
        &mut show.probe,
        "Probe and its ray",
        "Marks the probe in every view",
    );
    check(
        ui,
        &mut show.vanishing_points,
        "Vanishing points, foreshortening",
        "Draws where lines along each world axis meet, or how much they shrink",
    );
    check(
        ui,
        &mut show.names,
        "VRP, VPN and the other names",
        "Names the parts of the view as PHIGS and older textbooks do",
    );
    ui.horizontal(|ui| {
        ui.label("Basis");
        for (built, label) in (0..).zip(["off", "given", "z", "y", "x"]) {
            option(
                ui,
                &mut show.basis,
                built,
                label,
                "Builds the camera's axes in the World view, up to this one",
            );
        }
    });
    check(
        ui,
        &mut editor.scene.drawing.back_face_culling,
        "Cull back faces",
        "Draws only the side of each face that looks at the eye",
    );
    controls::rows(
        editor,
        ui,
        &[
            Control::Orbit,
            Control::Distance,
            Control::DollyZoom,
            Control::Image,
            Control::Viewport,
        ],
    );
}

/// Shows the scene's chosen controls along the bottom of `rest`, and returns the height that they take.
pub fn presenter_strip(editor: &mut SceneEditor, ui: &mut Ui, rest: Rect) -> f32 {
    let mut shown: Vec<Control> = Vec::new();
    for &control in &editor.scene.show.controls {
        if !shown.contains(&control) {
            shown.push(control);
        }
    }
    if shown.is_empty() {
        return 0.0;
    }
    let rows = shown
        .len()
        .div_ceil(((rest.width() / 304.0) as usize).max(1));
    let columns = shown.len().div_ceil(rows);
    let height = rows as f32 * (ROW + 6.0) + 8.0;
    let width = (rest.width() / columns as f32).min(480.0);
    let corner = pos2(
        rest.center().x - width * columns as f32 / 2.0,
        rest.bottom() - height + 7.0,
    );
    within(
        ui,
        "presenter controls",
        rest.with_min_y(rest.bottom() - height),
        |ui| {
            for (index, control) in shown.into_iter().enumerate() {
                let offset = vec2(
                    (index % columns) as f32 * width + 10.0,
                    (index / columns) as f32 * (ROW + 6.0),
                );
                controls::place(
                    editor,
                    ui,
                    Rect::from_min_size(corner + offset, vec2(width - 20.0, ROW)),
                    control,
                );
            }
        },
    );
    height.min(0.6 * rest.height())
}

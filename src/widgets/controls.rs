//! The widget for each [`Control`]. The side panel, the tabs and presenter mode all draw them through here.

use super::basic::within;
use super::editor::SceneEditor;
use super::style::{BODY, ROW, ToColor, font};
use super::{basic::check, fields::vector_fields, pickers, slider::slider};
use crate::figure::{Font, TextMeasure};
use crate::scene::Wording;
use crate::scene::{Control, Scene};
use egui::{Align2, Rect, Sense, Ui, vec2};
use glam::DVec3;

const LABEL_WIDTH: f32 = 66.0;

/// Each control on a row of its own.
pub fn rows(editor: &mut SceneEditor, ui: &mut Ui, controls: &[Control]) {
    for &control in controls.iter() {
        shared_row(editor, ui, &[control]);
    }
}

/// Several controls side by side on one row.
pub fn shared_row(editor: &mut SceneEditor, ui: &mut Ui, controls: &[Control]) {
    let rect = ui
        .allocate_space(vec2(ui.available_width().max(0.0), ROW))
        .1;
    let width = rect.width() / controls.len() as f32;
    for (index, &control) in controls.iter().enumerate() {
        place(
            editor,
            ui,
            Rect::from_min_size(rect.min + vec2(width * index as f32, 0.0), vec2(width, ROW)),
            control,
        );
    }
}

pub fn place(editor: &mut SceneEditor, ui: &mut Ui, rect: Rect, control: Control) {
    if editor.is_lit(control) {
        let strength = if editor.scene.show.highlight.contains(&control) {
            0.24
        } else {
            0.1
        };
        ui.painter().rect_filled(
            rect.expand2(vec2(3.0, 2.0)),
            5.0,
            editor
                .palette
                .panel
                .mix(editor.colour_of(control), strength)
                .egui(),
        );
    }
    let own_width = editor.slide_words.map(|words| {
        ui.painter()
            .size_of(&words.translated(control.label()), Font::regular(BODY))
            .x
            + 6.0
    });
    let (label_rect, rest) = rect
        .split_left_right_at_x((rect.left() + own_width.unwrap_or(LABEL_WIDTH)).min(rect.right()));
    let Wording { label: text, tip } = control.words();
    let mut dragged = false;
    // An edited matrix has its far plane in its cells.
    let acts =
        control != Control::Infinite || editor.scene.projection.kind != crate::theory::Kind::Custom;
    if let Some(flag) = flag_of(editor.scene, control) {
        within(ui, text, rect, |ui| {
            ui.add_enabled_ui(acts, |ui| check(ui, flag, text, tip))
        });
    } else if control == Control::Convention {
        within(ui, text, rect, |ui| pickers::convention(editor.scene, ui));
    } else {
        label(editor, ui, label_rect, control);
        if let Some(track) = editor.slider(control) {
            dragged = slider(editor, ui, rest, control, track);
        } else if let Some(mut vector) = vector_of(editor.scene, control).copied() {
            let speed = drag_speed(editor, control, vector);
            dragged = vector_fields(
                ui,
                rest,
                control.words(),
                &mut vector,
                speed,
                editor.palette,
            );
            if let Some(held) = vector_of(editor.scene, control) {
                *held = vector;
            }
        } else {
            within(ui, text, rest, |ui| match control {
                Control::Kind => pickers::kind_and_presets(editor, ui),
                Control::Format => pickers::depth_format(editor.scene, ui),
                Control::Viewport => pickers::viewport(editor.scene, ui),
                _ => {
                    ui.weak("No object is selected.");
                }
            });
        }
    }
    if dragged || ui.rect_contains_pointer(rect) && ui.dragged_id().is_none() {
        editor.hover.point_at(control);
    }
}

fn vector_of(scene: &mut Scene, control: Control) -> Option<&mut DVec3> {
    match control {
        Control::Eye => Some(&mut scene.camera.eye),
        Control::Target => Some(&mut scene.camera.target),
        Control::Up => Some(&mut scene.camera.up),
        Control::Probe => Some(&mut scene.probe.point),
        Control::Position => Some(&mut scene.selected_mut()?.translate),
        Control::Rotation => Some(&mut scene.selected_mut()?.rotate),
        Control::Scale => Some(&mut scene.selected_mut()?.scale),
        _ => None,
    }
}

fn flag_of(scene: &mut Scene, control: Control) -> Option<&mut bool> {
    match control {
        Control::LinearZ => Some(&mut scene.labs.linear_z),
        Control::Reversed => Some(&mut scene.depth.reversed),
        Control::Infinite => Some(&mut scene.projection.infinite),
        Control::WrongPixels => Some(&mut scene.show.wrong_pixels),
        _ => None,
    }
}

fn drag_speed(editor: &SceneEditor, control: Control, vector: DVec3) -> f64 {
    match control {
        Control::Rotation => 0.5,
        Control::Up => 0.01,
        Control::Scale => vector.abs().max_element() / 200.0,
        Control::Probe => editor
            .scene
            .selected()
            .and_then(|object| editor.library.mesh(object))
            .map_or(0.05, |mesh| mesh.bounds.radius() / 100.0),
        _ => editor.home.camera.distance() / 250.0,
    }
}

/// The control's name. Two of them open a menu; a double click on a vector's resets it.
fn label(editor: &mut SceneEditor, ui: &mut Ui, rect: Rect, control: Control) {
    let Wording { label: text, tip } = control.words();
    if matches!(control, Control::Fov | Control::Aspect) && editor.slide_words.is_none() {
        return within(ui, tip, rect.expand2(vec2(2.0, 0.0)), |ui| {
            ui.spacing_mut().button_padding.x = 2.0;
            ui.style_mut().wrap_mode = Some(egui::TextWrapMode::Extend);
            ui.visuals_mut().widgets.inactive.weak_bg_fill = egui::Color32::TRANSPARENT;
            if control == Control::Fov {
                pickers::fov_axis(editor, ui)
            } else {
                pickers::aspect(editor.scene, ui)
            }
        });
    }
    let colour = if matches!(control, Control::Near | Control::Far | Control::Probe) {
        editor.colour_of(control)
    } else {
        editor.palette.text
    };
    ui.painter().text(
        rect.left_center(),
        Align2::LEFT_CENTER,
        text,
        font(BODY),
        colour.egui(),
    );
    if ui
        .interact(rect, ui.scope_id().with((control, "label")), Sense::CLICK)
        .on_hover_text(tip)
        .double_clicked()
        && let Some((vector, home)) =
            vector_of(editor.scene, control).zip(vector_of(&mut editor.home.clone(), control))
    {
        *vector = *home;
    }
}

//! A slider's track, its typed value, and the button that sets it sweeping.

use super::editor::SceneEditor;
use super::number_field;
use super::style::{ROW, ToColor, font};
use crate::scene::Wording;
use crate::scene::{Control, Slider, Sweep};
use crate::theory::number::short;
use egui::{
    Align2, Key, Rect, Response, Sense, Stroke, Ui, WidgetInfo, accesskit::Role, pos2, vec2,
};

pub const ASPECTS: [(&str, f64); 6] = [
    ("16:9", 16.0 / 9.0),
    ("16:10", 1.6),
    ("4:3", 4.0 / 3.0),
    ("1:1", 1.0),
    ("21:9", 21.0 / 9.0),
    ("9:16", 9.0 / 16.0),
];
const KNOB: f32 = 7.0;
/// How fast the knob follows the pointer while Shift is held.
const FINE_DRAG: f64 = 0.1;

fn text_of(control: Control, slider: &Slider, value: f64) -> String {
    match ASPECTS
        .iter()
        .find(|(_, ratio)| (ratio - value).abs() < 1e-9)
    {
        Some((name, _)) if control == Control::Aspect => (*name).to_owned(),
        _ if control == Control::Image => short(value, 4),
        _ if control == Control::Bits && value == 32.0 => "f32".to_owned(),
        _ => {
            short(
                value,
                if slider.logarithmic || value.abs() < 1.0 {
                    3
                } else {
                    4
                },
            ) + slider.unit
        }
    }
}

/// Fills `rect`. Returns whether it is being dragged.
pub fn slider(
    editor: &mut SceneEditor,
    ui: &mut Ui,
    rect: Rect,
    control: Control,
    slider: Slider,
) -> bool {
    let Wording { label, tip } = control.words();
    let (rest, sweep_rect) = rect.split_left_right_at_x(rect.right() - 18.0);
    let (track, field) = rest.split_left_right_at_x(rest.right() - 66.0);
    let before = editor.value(control);
    let mut value = before;

    let response = ui
        .interact(
            track,
            ui.scope_id().with((control, "track")),
            Sense::click_and_drag(),
        )
        .on_hover_text(tip);
    response.widget_info(|| WidgetInfo::slider(true, before, label));
    let rail = track.shrink2(vec2(KNOB + 3.0, 0.0));
    if response.double_clicked() {
        value = control.get(editor.home, editor.view_aspect);
    } else if response.dragged() && ui.input(|input| input.modifiers.shift) {
        // Kept apart from the value, whose rounding would swallow a slow drag.
        let moved = f64::from(response.drag_delta().x / rail.width().max(1.0)) * FINE_DRAG;
        let fraction = ui.data_mut(|data| {
            let held = data
                .get_temp::<f64>(response.id)
                .filter(|&held| slider.value(held) == value);
            let fraction = held.unwrap_or(slider.fraction(value)) + moved;
            data.insert_temp(response.id, fraction);
            fraction
        });
        value = slider.value(fraction);
    } else if let Some(pointer) = response
        .interact_pointer_pos()
        .filter(|_| !ui.input(|input| input.modifiers.shift))
    {
        value = slider.value(f64::from((pointer.x - rail.left()) / rail.width().max(1.0)));
    } else if let nudge @ (..0.0 | 0.5..) = arrow_keys(ui, &response) {
        let whole_steps =
            !slider.logarithmic && slider.decimals == 0 && slider.high - slider.low < 100.0;
        value = slider.value(
            slider.fraction(value)
                + nudge
                    / if whole_steps {
                        (slider.high - slider.low).max(1.0)
                    } else {
                        100.0
                    },
        );
    }
    let speed = if slider.logarithmic {
        value.abs() / 100.0
    } else {
        (slider.high - slider.low) / 400.0
    };
    let text = |value| text_of(control, &slider, value);
    let typed = number_field(
        ui,
        field,
        &format!("{label} value"),
        &mut value,
        text,
        speed,
        None,
    )
    .on_hover_text("Click to type a value");
    if value.to_bits() != before.to_bits() {
        editor.scene.sweeps.retain(|sweep| sweep.control != control);
        control.set(editor.scene, value);
    }

    let colour = editor.colour_of(control).egui();
    let knob = pos2(
        rail.left() + rail.width() * slider.fraction(value) as f32,
        rail.center().y,
    );
    ui.painter().line_segment(
        [rail.left_center(), rail.right_center()],
        Stroke::new(4.0, editor.palette.border.egui()),
    );
    ui.painter()
        .line_segment([rail.left_center(), knob], Stroke::new(4.0, colour));
    ui.painter().circle_filled(
        knob,
        if response.hovered() || response.has_focus() {
            KNOB + 1.5
        } else {
            KNOB
        },
        colour,
    );
    sweep_button(
        editor,
        ui,
        sweep_rect,
        control,
        ui.rect_contains_pointer(rect),
    );
    response.dragged() || typed.dragged()
}

fn arrow_keys(ui: &Ui, response: &Response) -> f64 {
    if !response.has_focus() {
        return 0.0;
    }
    ui.memory_mut(|memory| {
        memory.set_focus_lock_filter(
            response.id,
            egui::EventFilter {
                horizontal_arrows: true,
                ..Default::default()
            },
        )
    });
    ui.input(|input| {
        input.num_presses(Key::ArrowRight) as f64 - input.num_presses(Key::ArrowLeft) as f64
    })
}

fn sweep_button(
    editor: &mut SceneEditor,
    ui: &mut Ui,
    rect: Rect,
    control: Control,
    row_hovered: bool,
) {
    let running = editor
        .scene
        .sweeps
        .iter()
        .position(|sweep| sweep.control == control);
    let response = ui.interact(rect, ui.scope_id().with((control, "sweep")), Sense::click());
    response.widget_info(|| {
        WidgetInfo::labeled(Role::Button, true, format!("Sweep {}", control.label()))
    });
    let response = response.on_hover_text(
        "Sweeps back and forth on its own. Right-click while it runs to set the range",
    );
    if editor.slide_words.is_some() && !row_hovered {
        return;
    }
    let (glyph, colour) = match running {
        Some(_) => ("■", editor.palette.probe),
        None => (
            "▶",
            if row_hovered {
                editor.palette.text
            } else {
                editor.palette.border.mix(editor.palette.weak, 0.3)
            },
        ),
    };
    ui.painter().text(
        rect.center() + vec2(2.0, 0.0),
        Align2::CENTER_CENTER,
        glyph,
        font(13.0),
        colour.egui(),
    );
    match running {
        None if response.clicked() => {
            let sweep = editor
                .slider(control)
                .map(|slider| Sweep::from_here(control, slider, editor.value(control)));
            editor.scene.sweeps.extend(sweep);
        }
        Some(index) if response.clicked() => {
            editor.scene.sweeps.remove(index);
        }
        Some(index) => {
            let Sweep {
                from, to, seconds, ..
            } = &mut editor.scene.sweeps[index];
            egui::Popup::context_menu(&response)
                .close_behavior(egui::PopupCloseBehavior::CloseOnClickOutside)
                .show(|ui| {
                    for (name, tip, value) in [
                        ("From", "One end of the sweep", from),
                        ("To", "The other end", to),
                        ("Seconds", "There and back", seconds),
                    ] {
                        let row = ui.allocate_space(vec2(150.0, ROW)).1;
                        ui.painter().text(
                            row.left_center(),
                            Align2::LEFT_CENTER,
                            name,
                            font(15.0),
                            ui.visuals().text_color(),
                        );
                        let text = |value| short(value, 4);
                        let speed = value.abs() / 100.0;
                        number_field(
                            ui,
                            row.with_min_x(row.left() + 70.0),
                            name,
                            value,
                            text,
                            speed,
                            None,
                        )
                        .on_hover_text(tip);
                    }
                });
        }
        None => {}
    }
}

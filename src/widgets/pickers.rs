//! The controls that choose among alternatives.

use super::slider::ASPECTS;
use super::{button, menu, name, number_field, option, toggle};
use super::{editor::SceneEditor, style::ROW};
use crate::scene::{Control, Preset, Scene};
use crate::theory::{
    Api, Aspect, DepthFormat, DepthRange, FovAxis, Handedness, Kind, Vectors, YAxis, number::short,
};
use egui::{Rect, Ui, vec2};

pub fn fov_axis(editor: &mut SceneEditor, ui: &mut Ui) {
    let current = editor.scene.projection.fov_axis;
    menu(
        ui,
        if current == FovAxis::Horizontal {
            "FOV x"
        } else {
            "FOV"
        },
        "Measure the field of view vertically or horizontally",
        false,
        |ui| {
            for (axis, label) in [
                (FovAxis::Vertical, "Vertical"),
                (FovAxis::Horizontal, "Horizontal"),
            ] {
                if toggle(ui, current == axis, label, "The frustum stays as it is") {
                    editor.scene.set_fov_axis(axis, editor.view_aspect);
                }
            }
        },
    );
}

pub fn aspect(scene: &mut Scene, ui: &mut Ui) {
    menu(
        ui,
        "Aspect",
        "Common aspects, or that of the Camera view",
        false,
        |ui| {
            let aspect = &mut scene.projection.aspect;
            for (name, ratio) in ASPECTS {
                option(ui, aspect, Aspect::Ratio(ratio), name, "Width to height");
            }
            option(
                ui,
                aspect,
                Aspect::View,
                "The view's own",
                "Follows the shape of the Camera view",
            );
        },
    );
}

pub fn depth_format(scene: &mut Scene, ui: &mut Ui) {
    let format = &mut scene.depth.format;
    let tip = Control::Format.words().tip;
    ui.horizontal(|ui| {
        ui.spacing_mut().item_spacing.x = 4.0;
        let common = [
            DepthFormat::Integer(16),
            DepthFormat::Integer(24),
            DepthFormat::Float,
        ];
        for one in common {
            option(ui, format, one, &one.to_string(), tip);
        }
        let other = if common.contains(format) {
            "…".to_owned()
        } else {
            format.to_string().replace(" bit", "")
        };
        if !common.contains(format) {
            ui.visuals_mut().widgets.inactive.weak_bg_fill = ui.visuals().selection.bg_fill;
        }
        let response = menu(ui, &other, "Any number of bits from 4 to 24", false, |ui| {
            for bits in DepthFormat::BITS.step_by(3) {
                let three = (bits..bits + 3).map(DepthFormat::Integer);
                ui.horizontal(|ui| {
                    for one in three {
                        option(
                            ui,
                            format,
                            one,
                            &format!("{:\u{2007}>6}", one.to_string()),
                            tip,
                        );
                    }
                });
            }
        });
        name(&response, "Other formats");
    });
}

pub fn viewport(scene: &mut Scene, ui: &mut Ui) {
    let viewport = &mut scene.viewport;
    let rect = ui.max_rect();
    let width = (rect.width() - 9.0) / 4.0;
    let fields = [
        ("x", &mut viewport.x),
        ("y", &mut viewport.y),
        ("width", &mut viewport.width),
        ("height", &mut viewport.height),
    ];
    for (index, (name, value)) in fields.into_iter().enumerate() {
        let field = Rect::from_min_size(
            rect.min + vec2((width + 3.0) * index as f32, 0.0),
            vec2(width, ROW),
        );
        let shown = |value: f64| short((value * 100.0).round() / 100.0, 2);
        let prefix = egui::RichText::new(format!("{} ", &name[..1]))
            .small()
            .weak();
        if number_field(
            ui,
            field,
            &format!("Viewport {name}"),
            value,
            shown,
            0.005,
            Some(prefix),
        )
        .on_hover_text(Control::Viewport.words().tip)
        .changed()
        {
            *value = value.clamp(0.0, 1.0);
        }
    }
}

pub fn kind_and_presets(editor: &mut SceneEditor, ui: &mut Ui) {
    let current = editor.scene.projection.kind;
    ui.horizontal(|ui| {
        menu(ui, current.label(), "The kind of projection", false, |ui| {
            for kind in Kind::ALL {
                if toggle(
                    ui,
                    kind == current,
                    kind.label(),
                    "Keeps the target framed as it is",
                ) && kind != current
                {
                    editor.scene.switch_kind(kind, editor.view_aspect);
                }
            }
        });
        menu(
            ui,
            "Presets",
            "The classic views, one click each",
            false,
            |ui| {
                for family in Preset::FAMILIES {
                    for &preset in family {
                        if button(ui, preset.words().label, preset.words().tip) {
                            editor.glide(|scene, library| scene.apply_preset(preset, library));
                        }
                    }
                    ui.add_space(6.0);
                }
            },
        );
    });
}

pub fn convention(scene: &mut Scene, ui: &mut Ui) {
    fn switch<T: PartialEq>(
        ui: &mut Ui,
        [name, tip]: [&str; 2],
        setting: &mut T,
        values: [(T, &str); 2],
    ) {
        ui.weak(name);
        for (value, label) in values {
            option(ui, setting, value, label, tip);
        }
        ui.end_row();
    }
    let convention = &mut scene.convention;
    menu(
        ui,
        Api::of(*convention).map_or("Mixed", Api::label),
        Control::Convention.words().tip,
        true,
        |ui| {
            ui.horizontal(|ui| {
                for api in Api::ALL {
                    option(
                        ui,
                        convention,
                        api.convention(),
                        api.label(),
                        "Sets all the switches below",
                    );
                }
            });
            ui.separator();
            egui::Grid::new("switches").show(ui, |ui| {
                let hands = [
                    (Handedness::Right, "right-handed"),
                    (Handedness::Left, "left-handed"),
                ];
                switch(
                    ui,
                    ["View space", "Whether the camera looks along −z or +z"],
                    &mut convention.handedness,
                    hands,
                );
                let ranges = [DepthRange::MinusOneToOne, DepthRange::ZeroToOne]
                    .map(|range| (range, range.label()));
                switch(
                    ui,
                    ["NDC depth", "The range that near and far are sent to"],
                    &mut convention.depth_range,
                    ranges,
                );
                switch(
                    ui,
                    ["NDC y", "Which way y points after the divide"],
                    &mut convention.ndc_y,
                    [(YAxis::Up, "up"), (YAxis::Down, "down")],
                );
                let origins = [(YAxis::Up, "bottom left"), (YAxis::Down, "top left")];
                switch(
                    ui,
                    ["Window origin", "Where window coordinates start"],
                    &mut convention.window_y,
                    origins,
                );
                let vectors = [(Vectors::Column, "columns"), (Vectors::Row, "rows")];
                switch(
                    ui,
                    [
                        "Vectors",
                        "Rows transpose every matrix and reverse their order",
                    ],
                    &mut convention.vectors,
                    vectors,
                );
            });
        },
    );
}

/// The ready-made scenes, as menu items.
pub fn scenes(ui: &mut Ui) -> Option<Scene> {
    let chosen = [
        button(ui, "House and wolf", "The opening scene").then(Scene::default),
        button(
            ui,
            "Pane on a wall",
            "One pair of surfaces, with an adjustable gap and distance",
        )
        .then(crate::scene::places::pane_on_the_wall),
        button(ui, "Sheets", "Pairs of sheets at growing distances")
            .then(crate::scene::places::sheets),
    ];
    chosen.into_iter().flatten().next()
}

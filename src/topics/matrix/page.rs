//! P cell by cell: as numbers, as formulas or as two steps, to edit and to copy.

use crate::figure::formula::{Block, Cell, Item, PlacedBlock, product, sign};
use crate::scene::MatrixForm;
use crate::theory::exchange::{Notation, Toolkit, intrinsics_in_numpy};
use crate::theory::number::short;
use crate::theory::{Intrinsics, Kind, Mistake, Vectors};
use crate::views::Stage;
use crate::widgets::style::font;
use crate::widgets::{
    Page, SceneEditor, button, menu, number_field, option, projection_matrix, toggle,
};
use egui::Ui;

pub fn show(page: &mut Page) {
    let stage = page.stage;
    let latex = latex_as_shown(page);
    page.row("choices", |editor, ui| choices(editor, ui, stage, latex));
    let Stage { scene, setup, .. } = stage;
    let vectors = scene.convention.vectors;
    let numbers = projection_matrix::block(page);
    let formulas = projection_matrix::shown_formulas(page);
    let [near, far] = scene.near_and_far(setup);
    let mut rest = Vec::new();
    let line = match scene.show.matrix {
        MatrixForm::Symbols if !formulas.is_empty() => {
            let cells = numbers
                .cells
                .iter()
                .zip(&formulas)
                .map(|(cell, formula)| Cell {
                    text: formula.in_symbols(),
                    ..cell.clone()
                })
                .collect();
            vec![
                Block {
                    cells,
                    centred: true,
                    widest: "",
                    ..numbers.clone()
                }
                .into(),
                sign("="),
                Block {
                    title: String::new(),
                    ..numbers
                }
                .into(),
            ]
        }
        MatrixForm::TwoSteps => match setup.pipeline.two_steps(near, far) {
            Some(steps) => {
                let factors = vec![
                    Block::matrix("Ortho", steps.clip_from_box, vectors),
                    Block::matrix("Squash", steps.box_from_view, vectors),
                ];
                [vec![numbers.into(), sign("=")], product(factors, vectors)].concat()
            }
            None => {
                page.sentence(
                    "There is no box to squash into: that needs 0 < near < far < ∞.",
                    page.editor.palette.error,
                );
                vec![numbers.into()]
            }
        },
        _ if scene.projection.kind == Kind::General => {
            vec![
                numbers.into(),
                Item::Sign("", "from".to_owned()),
                Block::matrix(
                    "flat projection onto the plane",
                    scene.projection.general_form(),
                    vectors,
                )
                .into(),
            ]
        }
        _ => {
            let trace = page.stage.probe_trace();
            let view = page.vector("view", &trace.view.extend(1.0).to_array());
            rest.extend([
                sign("="),
                page.vector("clip", &trace.clip.to_array()).into(),
            ]);
            rest.extend(trace.projected.into_iter().flat_map(|projected| {
                [
                    Item::Sign("→", "÷ w".to_owned()),
                    page.vector("NDC", &projected.ndc.to_array()).into(),
                ]
            }));
            product(vec![numbers, view], vectors)
        }
    };
    let placed = page.formula_in_parts(line, rest);
    projection_matrix::explain_on_hover(page, &placed);
    if scene.projection.kind == Kind::Custom && scene.mistake == Mistake::None {
        edit(page, &placed);
    }
}

/// P in symbols or as its two steps. None while its numbers are shown.
fn latex_as_shown(page: &Page) -> Option<String> {
    let Stage { scene, setup, .. } = page.stage;
    let vectors = scene.convention.vectors;
    match scene.show.matrix {
        MatrixForm::Numbers => None,
        MatrixForm::Symbols => {
            let cells: Vec<String> = projection_matrix::shown_formulas(page)
                .iter()
                .map(|formula| formula.in_symbols().in_latex())
                .collect();
            let rows: Vec<String> = cells
                .chunks(4)
                .map(|row| format!("  {}", row.join(" & ")))
                .collect();
            (!rows.is_empty()).then(|| {
                format!(
                    "P = \\begin{{bmatrix}}\n{}\n\\end{{bmatrix}}",
                    rows.join(" \\\\[2ex]\n")
                )
            })
        }
        MatrixForm::TwoSteps => {
            let [near, far] = scene.near_and_far(setup);
            let steps = setup.pipeline.two_steps(near, far)?;
            let mut factors = [steps.clip_from_box, steps.box_from_view].map(|factor| {
                Notation::Latex
                    .write("", factor, vectors)
                    .replacen(" = ", "", 1)
            });
            if vectors == Vectors::Row {
                factors.reverse();
            }
            Some(format!("P = {}", factors.join("\n")))
        }
    }
}

fn choices(editor: &mut SceneEditor, ui: &mut Ui, stage: &Stage, latex_of_p: Option<String>) {
    let form = &mut editor.scene.show.matrix;
    option(
        ui,
        form,
        MatrixForm::Numbers,
        "Numbers",
        "The cells' values. Hover over one for its formula",
    );
    option(
        ui,
        form,
        MatrixForm::Symbols,
        "Symbols",
        "The cells' formulas",
    );
    option(
        ui,
        form,
        MatrixForm::TwoSteps,
        "Ortho · Squash",
        "P as two steps: the frustum into a box, then the box into NDC",
    );
    ui.add_space(12.0);
    let editing = editor.scene.projection.kind == Kind::Custom;
    if toggle(
        ui,
        editing,
        "Edit cells",
        "Type or drag any cell; the picture and the frustum follow",
    ) {
        editor.scene.switch_kind(
            if editing {
                Kind::Perspective
            } else {
                Kind::Custom
            },
            editor.view_aspect,
        );
        editor.scene.show.matrix = MatrixForm::Numbers;
        editor.scene.mistake = Mistake::None;
    }
    let Stage { scene, setup, .. } = stage;
    menu(
        ui,
        "Copy",
        "Copies a matrix, or the settings as code",
        false,
        |ui| {
            let pipeline = &setup.pipeline;
            let model = scene.probe_matrix(&stage.library);
            let matrices = [
                ("P", pipeline.clip_from_view),
                ("V", pipeline.view_from_world),
                ("M", model),
                ("MVP", pipeline.clip_from_world() * model),
            ];
            egui::Grid::new("copies")
                .spacing([22.0, 4.0])
                .show(ui, |ui| {
                    for notation in Notation::ALL {
                        for (name, matrix) in matrices {
                            if button(
                                ui,
                                &format!("{name} as {}", notation.label()),
                                "Copies this matrix",
                            ) {
                                let as_shown = latex_of_p
                                    .clone()
                                    .filter(|_| notation == Notation::Latex && name == "P");
                                ui.copy_text(as_shown.unwrap_or_else(|| {
                                    notation.write(name, matrix, scene.convention.vectors)
                                }));
                            }
                        }
                        ui.end_row();
                    }
                });
            if let Some(intrinsics) = Intrinsics::of(pipeline)
                && button(
                    ui,
                    "K as NumPy",
                    "Copies the intrinsics of computer vision, for the camera's image",
                )
            {
                ui.copy_text(intrinsics_in_numpy(&intrinsics, pipeline.image));
            }
            ui.separator();
            for toolkit in Toolkit::ALL {
                if button(
                    ui,
                    &format!("Settings as {} calls", toolkit.label()),
                    "Copies the calls that build P and V",
                ) {
                    ui.copy_text(toolkit.write(&scene.projection, &setup.setting, &scene.camera));
                }
            }
        },
    );
}

/// Lays a field over each cell of P.
fn edit(page: &mut Page, placed: &[PlacedBlock]) {
    let Some(block) = placed
        .iter()
        .find(|placed| placed.block.title == projection_matrix::TITLE)
    else {
        return;
    };
    let size = block.cells[0].height() / 1.45;
    page.ui
        .style_mut()
        .text_styles
        .insert(egui::TextStyle::Button, font(size.round()));
    page.ui.spacing_mut().button_padding.y = 0.0;
    for (index, rect) in block.cells.iter().enumerate() {
        let (row, column) = if page.stage.scene.convention.vectors == Vectors::Row {
            (index % 4, index / 4)
        } else {
            (index / 4, index % 4)
        };
        let cell = &mut page.editor.scene.projection.matrix[row][column];
        let name = format!("Row {} column {}", index / 4 + 1, index % 4 + 1);
        let text = |cell: f64| short((cell * 1e3).round() / 1e3, 4);
        number_field(page.ui, rect.shrink(1.0), &name, cell, text, 0.005, None)
            .on_hover_text("Type a value, or drag");
    }
}

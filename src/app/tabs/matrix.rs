//! The matrix explained: its cells, the similar triangles behind them, and the classic mistakes.

use super::{Page, cells, chain};
use crate::app::desk::Desk;
use crate::app::widgets::formula::{Block, Cell, Item, Placed, product, sign};
use crate::app::widgets::{button, controls, menu, number_field, option, toggle};
use crate::scene::{Control, MatrixForm};
use crate::theory::exchange::{Notation, Toolkit};
use crate::theory::symbols::Fraction;
use crate::theory::{Kind, Mistake, Vectors, number::short};
use crate::views::Stage;
use egui::Ui;

pub fn cells(page: &mut Page) {
    let stage = page.stage;
    page.row("choices", |desk, ui| choices(desk, ui, stage));
    let Stage { scene, rig, .. } = stage;
    let (vectors, numbers) = (scene.convention.vectors, cells::block(page));
    let formulas = cells::shown_formulas(page);
    let [near, far] = scene.near_and_far(rig);
    let mut rest = Vec::new();
    let line = match scene.show.matrix {
        MatrixForm::Symbols if !formulas.is_empty() => {
            let cells = numbers
                .cells
                .iter()
                .zip(&formulas)
                .map(|(cell, formula)| Cell { text: formula.in_symbols(), ..cell.clone() })
                .collect();
            vec![
                Block { cells, centred: true, widest: "", ..numbers.clone() }.into(),
                sign("="),
                Block { title: String::new(), ..numbers }.into(),
            ]
        }
        MatrixForm::TwoSteps => match rig.pipeline.two_steps(near, far) {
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
                    page.desk.palette.error,
                );
                vec![numbers.into()]
            }
        },
        _ if scene.projection.kind == Kind::General => {
            vec![
                numbers.into(),
                Item::Sign("", "from".to_owned()),
                Block::matrix("flat projection onto the plane", scene.projection.general_form(), vectors).into(),
            ]
        }
        _ => {
            let trace = page.stage.probe_trace();
            let view = chain::vector(page, "view", &trace.view.extend(1.0).to_array());
            rest.extend([sign("="), chain::vector(page, "clip", &trace.clip.to_array()).into()]);
            rest.extend(trace.projected.into_iter().flat_map(|projected| {
                [Item::Sign("→", "÷ w".to_owned()), chain::vector(page, "NDC", &projected.ndc.to_array()).into()]
            }));
            product(vec![numbers, view], vectors)
        }
    };
    let placed = page.formula_in_parts(line, rest);
    cells::explain_on_hover(page, &placed);
    if scene.projection.kind == Kind::Custom && scene.mistake == Mistake::None {
        edit(page, &placed);
    }
}

fn choices(desk: &mut Desk, ui: &mut Ui, stage: &Stage) {
    let form = &mut desk.scene.show.matrix;
    option(ui, form, MatrixForm::Numbers, "Numbers", "The cells' values. Hover over one for its formula");
    option(ui, form, MatrixForm::Symbols, "Symbols", "The cells' formulas");
    option(
        ui,
        form,
        MatrixForm::TwoSteps,
        "Ortho · Squash",
        "P as two steps: the frustum into a box, then the box into NDC",
    );
    ui.add_space(12.0);
    let editing = desk.scene.projection.kind == Kind::Custom;
    if toggle(ui, editing, "Edit cells", "Type or drag any cell; the picture and the frustum follow") {
        desk.scene.switch_kind(if editing { Kind::Perspective } else { Kind::Custom }, desk.view_aspect);
        (desk.scene.show.matrix, desk.scene.mistake) = (MatrixForm::Numbers, Mistake::None);
    }
    let Stage { scene, rig, .. } = stage;
    menu(ui, "Copy", "Copies a matrix, or the settings as code", false, |ui| {
        let (pipeline, model) = (&rig.pipeline, scene.probe_matrix(&stage.library));
        let matrices = [
            ("P", pipeline.clip_from_view),
            ("V", pipeline.view_from_world),
            ("M", model),
            ("MVP", pipeline.clip_from_world() * model),
        ];
        egui::Grid::new("copies").spacing([22.0, 4.0]).show(ui, |ui| {
            for notation in Notation::ALL {
                for (name, matrix) in matrices {
                    if button(ui, &format!("{name} as {}", notation.label()), "Copies this matrix") {
                        ui.copy_text(notation.write(name, matrix, scene.convention.vectors));
                    }
                }
                ui.end_row();
            }
        });
        ui.separator();
        for toolkit in Toolkit::ALL {
            if button(ui, &format!("Settings as {} calls", toolkit.label()), "Copies the calls that build P and V") {
                ui.copy_text(toolkit.write(&scene.projection, &rig.setting, &scene.camera));
            }
        }
    });
}

/// Lays a field over each cell of P.
fn edit(page: &mut Page, placed: &[Placed]) {
    let Some(block) = placed.iter().find(|block| block.title == cells::TITLE) else { return };
    let size = block.cells[0].height() / 1.45;
    page.ui.style_mut().text_styles.insert(egui::TextStyle::Button, crate::app::style::font(size.round()));
    page.ui.spacing_mut().button_padding.y = 0.0;
    for (index, rect) in block.cells.iter().enumerate() {
        let (row, column) = if page.stage.scene.convention.vectors == Vectors::Row {
            (index % 4, index / 4)
        } else {
            (index / 4, index % 4)
        };
        let cell = &mut page.desk.scene.projection.matrix[row][column];
        let (name, text) = (format!("Row {} column {}", index / 4 + 1, index % 4 + 1), |cell: f64| {
            short((cell * 1e3).round() / 1e3, 4)
        });
        number_field(page.ui, rect.shrink(1.0), &name, cell, text, 0.005, None).on_hover_text("Type a value, or drag");
    }
}

pub fn triangles(page: &mut Page) {
    page.column(|desk, ui| controls::rows(desk, ui, &[Control::Probe, Control::Near, Control::Fov]));
    let Stage { scene, rig, palette, .. } = page.stage;
    let (trace, near) = (page.stage.probe_trace(), scene.near_and_far(rig)[0]);
    if rig.pipeline.centre().is_none_or(|centre| centre.length() > 1e-9) {
        return page
            .sentence("These rays do not meet at the eye, so the triangles there are not similar.", palette.text);
    }
    let forward = scene.convention.handedness.forward();
    let (distance, z) = (trace.view.z * forward, if forward < 0.0 { "−z" } else { "z" });
    let image = trace.projected.map_or(f64::NAN, |projected| rig.pipeline.unproject(projected.ndc.truncate(), near).y);
    let fraction = |above: String, below: String, value| Cell {
        text: Fraction { negative: false, above, below },
        ..Cell::text("", value)
    };
    let filled = format!(
        "{} · {}",
        short(near, 4),
        short(trace.view.y, 4).replace('−', "(−") + if trace.view.y < 0.0 { ")" } else { "" }
    );
    let equals = || Cell::text("=", 0.0);
    let similar = [fraction("y′".into(), "n".into(), 0.0), equals(), fraction("y".into(), z.into(), 0.0)];
    let solved = [
        Cell::text("y′", 0.0),
        equals(),
        fraction("n · y".into(), z.into(), 0.0),
        equals(),
        fraction(filled, short(distance, 4), 0.0),
        equals(),
        Cell::text(short(image, 4), image).coloured(palette.axes[1]),
    ];
    let centred = |block: Block| Item::from(Block { centred: true, ..block });
    page.formula(&[vec![
        centred(Block::table("similar triangles", [("", similar)], "")),
        sign("  ⇒  "),
        centred(Block::table("on the near plane", [("", solved)], "")),
    ]]);
}

pub fn mistakes(page: &mut Page) {
    page.row("mistakes", |desk, ui| {
        for mistake in Mistake::ALL.into_iter().chain([Mistake::None]) {
            if toggle(
                ui,
                desk.scene.mistake == mistake,
                mistake.label(),
                "Makes this mistake in the real matrices, with settings that show it",
            ) {
                desk.scene.make_mistake(mistake);
            }
        }
    });
    let Stage { scene, rig, palette, .. } = page.stage;
    let matrix = page.rect.with_min_x(page.rect.right() - 0.36 * page.rect.width());
    page.rect.max.x = matrix.left() - 10.0;
    page.rect.min.y += 6.0;
    page.sentence(
        scene.mistake.explain(&scene.projection, &rig.setting, &rig.pipeline),
        if scene.mistake == Mistake::None { palette.weak } else { palette.error },
    );
    page.rect = matrix;
    let shown = if scene.mistake == Mistake::UpAlongView {
        Block::matrix("V", rig.pipeline.view_from_world, scene.convention.vectors)
    } else {
        cells::block(page)
    };
    page.formula(&[vec![shown.into()]]);
}

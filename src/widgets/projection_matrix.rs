//! P as a block whose cells know their formulas: they light up with a control, and explain themselves when hovered.

use super::page::Page;
use crate::figure::formula::{Block, PlacedBlock};
use crate::scene::Control;
use crate::theory::number::short;
use crate::theory::symbols::{Formula, formulas};
use crate::theory::{Mistake, Vectors};
use egui::Sense;

pub const TITLE: &str = "P";

fn controls_of(letter: &str) -> &'static [Control] {
    use Control::*;
    match letter {
        "θ" => &[Fov],
        "a" => &[Aspect],
        "n" => &[Near],
        "f" => &[Far],
        "l" => &[Left],
        "r" => &[Right],
        "b" => &[Bottom],
        "t" => &[Top],
        "α" => &[ObliqueAngle],
        "s" => &[ObliqueScale],
        "D" => &[Plane, Distance],
        "Q" => &[CentreDistance],
        "u" => &[CentreX],
        "v" => &[CentreY],
        "δ" | "m" => &[Dolly],
        _ => &[Dolly, CentreDistance],
    }
}

fn controls(formula: &Formula) -> impl Iterator<Item = Control> {
    formula
        .variables()
        .into_iter()
        .flat_map(|(letter, _)| controls_of(letter))
        .copied()
}

/// The formula of each cell, in the order shown. A matrix that was edited or made wrongly has none.
pub fn shown_formulas(page: &Page) -> Vec<Formula> {
    let scene = &page.stage.scene;
    let Some(all) = formulas(&scene.projection, &page.stage.setup.setting)
        .filter(|_| scene.mistake == Mistake::None)
    else {
        return Vec::new();
    };
    let at = |index: usize| {
        if scene.convention.vectors == Vectors::Row {
            &all[index % 4][index / 4]
        } else {
            &all[index / 4][index % 4]
        }
    };
    (0..16).map(|index| at(index).clone()).collect()
}

pub fn block(page: &Page) -> Block {
    let Page { stage, editor, .. } = page;
    let mut block = Block::matrix(
        TITLE,
        stage.setup.pipeline.clip_from_view,
        stage.scene.convention.vectors,
    );
    for (cell, formula) in block.cells.iter_mut().zip(shown_formulas(page)) {
        cell.lit = controls(&formula)
            .find(|&control| editor.is_lit(control))
            .map(|control| editor.colour_of(control));
    }
    block
}

pub fn explain_on_hover(page: &mut Page, placed: &[PlacedBlock]) {
    let Some(block) = placed.iter().find(|placed| placed.block.title == TITLE) else {
        return;
    };
    let Some(index) = block
        .cells
        .iter()
        .position(|&cell| page.ui.rect_contains_pointer(cell))
    else {
        return;
    };
    let Some(formula) = shown_formulas(page).into_iter().nth(index) else {
        return;
    };
    for control in controls(&formula) {
        page.editor.hover.point_at(control);
    }

    let filled = formula.with_values(&page.stage.scene.projection, &page.stage.setup.setting, 4);
    let mut chain = vec![
        formula.in_symbols().to_string(),
        filled.to_string(),
        short(self::block(page).cells[index].value, 7),
    ];
    chain.dedup();
    let meanings: Vec<_> = formula
        .variables()
        .into_iter()
        .map(|(letter, meaning)| format!("{letter}: {meaning}"))
        .collect();
    page.ui
        .interact(
            block.cells[index],
            page.ui.scope_id().with("hovered cell"),
            Sense::hover(),
        )
        .show_tooltip_ui(|ui| {
            ui.add(egui::Label::new(egui::RichText::new(chain.join("  =  ")).size(18.0)).extend());
            ui.weak(if meanings.is_empty() {
                "No setting changes this cell.".to_owned()
            } else {
                meanings.join(",  ")
            });
        });
}

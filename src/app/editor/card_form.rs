//! The card beside the picture.

use super::form::{Form, advice, heading};
use crate::scene::Card;
use crate::widgets::{button, check, menu, option};
use egui::{CollapsingHeader, Ui};

const PRODUCTS: [&str; 8] = [
    "P",
    "V",
    "M",
    "MVP",
    "M · model = world",
    "V · world = view",
    "P · view = clip",
    "clip → ndc → window",
];

fn parts_of(text: &str, separator: char) -> Vec<String> {
    if text.is_empty() {
        Vec::new()
    } else {
        text.split(separator).take(60).map(str::to_owned).collect()
    }
}

pub fn show(form: &mut Form, ui: &mut Ui, card: &mut Card) {
    heading(ui, "FORMULAS OR TEXT");
    let mut lines = card.lines.join("\n");
    let before = lines.clone();
    form.marked_up(
        ui,
        "Card lines",
        "$y' = \\frac{n y}{-z}$\n- a line that starts so is a bullet",
        &mut lines,
        5,
    );
    if lines != before {
        card.lines = parts_of(&lines, '\n');
    }
    form.markup_buttons(ui);
    if check(
        ui,
        &mut card.shown.is_some(),
        "A line a click",
        "The first line stands, and each click adds the next",
    )
    .changed()
    {
        card.shown = card.shown.xor(Some(1));
    }
    heading(ui, "MATRIX OR PRODUCT");
    ui.horizontal(|ui| {
        menu(
            ui,
            "Choose",
            "Live matrices, and the probe in each space",
            false,
            |ui| {
                for product in std::iter::once("").chain(PRODUCTS) {
                    if button(
                        ui,
                        if product.is_empty() { "None" } else { product },
                        "Puts this on the card",
                    ) {
                        card.product = product.to_owned();
                        card.lit.clear();
                    }
                }
            },
        );
        form.plain(ui, "Product", "P · view = clip", &mut card.product, 1);
    });
    if card.product.split_whitespace().any(|name| name == "P") {
        check(
            ui,
            &mut card.symbols,
            "P in symbols",
            "Formulas in place of numbers",
        );
    }
    advice(ui, "Click a cell or a row on the slide to light it.");
    let stage = form.values.stage;
    let plots = crate::topics::topic(stage.scene.show.topic)
        .plots(stage, form.values.views)
        .len();
    if plots > 0 || card.plot.is_some() {
        heading(ui, "PLOT");
        ui.horizontal(|ui| {
            option(ui, &mut card.plot, None, "None", "No plot");
            for number in 1..=plots {
                option(
                    ui,
                    &mut card.plot,
                    Some(number),
                    &format!("Plot {number}"),
                    "One of this topic's plots",
                );
            }
        });
    }
    CollapsingHeader::new("Table")
        .default_open(!card.table.is_empty())
        .show_unindented(ui, |ui| {
            let mut text = card
                .table
                .iter()
                .map(|row| row.join("&"))
                .collect::<Vec<_>>()
                .join("\n");
            let before = text.clone();
            form.marked_up(ui, "Table", "plane & depth\nnear & {near}", &mut text, 4);
            if text != before {
                card.table = parts_of(&text, '\n')
                    .iter()
                    .map(|row| parts_of(row, '&'))
                    .collect();
            }
        });
    CollapsingHeader::new("Code")
        .default_open(!card.code.is_empty())
        .show_unindented(ui, |ui| {
            form.plain(ui, "Code", "if z < depth[x][y] { … }", &mut card.code, 4);
        });
}

//! The probe's numbers: the Projection tab and the whole chain.

use super::{Page, cells};
use crate::app::widgets::formula::{Block, Cell, Item, arrow, product, sign};
use crate::scene::Control;
use crate::theory::number::{grouped, short};
use crate::theory::{DepthFormat, Trace, Vectors, YAxis};

pub fn vector(page: &Page, title: &str, parts: &[f64]) -> Block {
    Block::vector(title, parts, page.stage.scene.convention.vectors, page.desk.palette)
}

/// From the divide to the pixel.
fn ending(page: &Page, trace: &Trace) -> Vec<Item> {
    let palette = page.desk.palette;
    let Some(projected) = trace.projected else {
        return vec![arrow("÷ w"), Block::table("NDC", [("", [Cell::text("undefined", f64::NAN)])], "").into()];
    };
    let mut ndc = vector(page, "NDC", &projected.ndc.to_array());
    // Depth gets the digits that show it creeping towards the end of its range.
    ndc.cells[2] = Cell::number(projected.ndc.z, 5).coloured(palette.axes[2]);
    for &plane in &trace.outside {
        ndc.cells[plane as usize / 2].lit = Some(palette.error);
    }
    if !page.stage.rig.draws() {
        return vec![arrow("÷ w"), ndc.into()];
    }
    let stored = match page.stage.scene.depth.format {
        DepthFormat::Integer(_) => grouped(projected.stored_depth as usize),
        DepthFormat::Float => short(projected.stored_depth, 8),
    };
    let whole =
        |value: i64, axis: usize| [Cell::text(short(value as f64, 6), value as f64).coloured(palette.axes[axis])];
    let stored = Cell::text(if trace.inside() { stored } else { "none".to_owned() }, projected.stored_depth)
        .coloured(palette.axes[2]);
    let rows = [("column", whole(projected.pixel.x, 0)), ("row ↓", whole(projected.pixel.y, 1)), ("depth", [stored])];
    vec![arrow("÷ w"), ndc.into(), arrow(""), Block::table("pixel", rows, "00,000,000").into()]
}

fn verdict(page: &mut Page, trace: &Trace) {
    let (palette, volume) = (page.desk.palette, page.stage.rig.pipeline.volume());
    let broken: Vec<_> =
        trace.outside.iter().filter(|_| trace.clip.is_finite()).map(|&plane| volume.inequality(plane)).collect();
    let origin = if page.stage.scene.convention.window_y == YAxis::Up { "bottom" } else { "top" };
    let (words, colour) = match trace.projected.map(|projected| projected.window) {
        _ if !page.stage.rig.draws() => {
            ("These settings give no frustum for the probe to be in".to_owned(), palette.error)
        }
        Some(window) if trace.inside() => {
            let place = format!("window ({:.2}, {:.2}) from the {origin} left", window.x, window.y);
            (format!("The probe is {}, at {place}", trace.verdict()), palette.probe)
        }
        _ if broken.is_empty() => (format!("The probe is {}", trace.verdict()), palette.error),
        _ => (format!("The probe is {}: {} fails", trace.verdict(), broken.join(" and ")), palette.error),
    };
    let bottom = page.rect.bottom();
    let line = page.rect.with_min_y(bottom - 21.0);
    page.rect.max.y = line.top();
    let text = crate::app::widgets::strong(words, colour);
    crate::app::layout::within(page.ui, "verdict", line, |ui| {
        ui.vertical_centered(|ui| ui.add(egui::Label::new(text).truncate()))
    });
}

pub fn projection(page: &mut Page) {
    let (trace, vectors) = (page.stage.probe_trace(), page.stage.scene.convention.vectors);
    let mut start =
        product(vec![cells::block(page), vector(page, "view", &trace.view.extend(1.0).to_array())], vectors);
    start.push(sign("="));
    let rest = [vec![vector(page, "clip", &trace.clip.to_array()).into()], ending(page, &trace)].concat();
    verdict(page, &trace);
    let placed = page.formula_in_parts(start, rest);
    cells::explain_on_hover(page, &placed);
}

pub fn pipeline(page: &mut Page) {
    use Control::*;
    let (trace, vectors) = (page.stage.probe_trace(), page.stage.scene.convention.vectors);
    let (pipeline, model) = (&page.stage.rig.pipeline, page.stage.scene.probe_matrix(page.desk.library));
    let lit_by = |title: &str, matrix, controls: &[Control]| {
        let lit = controls.iter().any(|&control| page.desk.is_lit(control));
        Block { title_colour: lit.then_some(page.desk.palette.probe), ..Block::matrix(title, matrix, vectors) }
    };
    let factors = vec![
        cells::block(page),
        lit_by("V", pipeline.view_from_world, &[Eye, Target, Up, Orbit, Distance]),
        lit_by("M", model, &[Position, Rotation, Scale]),
    ];
    let mut matrices = product(factors, vectors);
    matrices.extend([sign("="), Block::matrix("MVP", pipeline.clip_from_world() * model, vectors).into()]);

    // Points are listed downwards in either notation, or the chain would not fit.
    let point =
        |title: &str, parts: &[f64]| Item::from(Block::vector(title, parts, Vectors::Column, page.desk.palette));
    let mut points = vec![
        point("model", &trace.model.extend(1.0).to_array()),
        arrow("M"),
        point("world", &trace.world.extend(1.0).to_array()),
    ];
    points.extend([
        arrow("V"),
        point("view", &trace.view.extend(1.0).to_array()),
        arrow("P"),
        point("clip", &trace.clip.to_array()),
    ]);
    points.extend(ending(page, &trace).into_iter().map(|item| match item {
        Item::Block(block) => Block { columns: 1, ..block }.into(),
        sign => sign,
    }));
    verdict(page, &trace);
    let placed = page.formula(&[matrices, points]);
    cells::explain_on_hover(page, &placed);
}

//! The probe's numbers after the divide, and the line that says where it is.

use super::basic::{strong, within};
use super::page::Page;
use crate::figure::formula::{Block, Cell, Item, arrow};
use crate::theory::number::{grouped, short};
use crate::theory::{DepthFormat, Trace, YAxis};

/// From the divide to the pixel.
pub fn ending(page: &Page, trace: &Trace) -> Vec<Item> {
    let palette = page.editor.palette;
    let Some(projected) = trace.projected else {
        return vec![
            arrow("÷ w"),
            Block::table("NDC", [("", [Cell::text("undefined", f64::NAN)])], "").into(),
        ];
    };
    let mut ndc = page.vector("NDC", &projected.ndc.to_array());
    // Depth gets the digits that show it creeping towards the end of its range.
    ndc.cells[2] = Cell::number(projected.ndc.z, 5).coloured(palette.axes[2]);
    for &plane in &trace.outside {
        ndc.cells[plane as usize / 2].lit = Some(palette.error);
    }
    if !page.stage.setup.draws() {
        return vec![arrow("÷ w"), ndc.into()];
    }
    let stored = match page.stage.scene.depth.format {
        DepthFormat::Integer(_) => grouped(projected.stored_depth as usize),
        DepthFormat::Float => short(projected.stored_depth, 8),
    };
    let whole = |value: i64, axis: usize| {
        [Cell::text(short(value as f64, 6), value as f64).coloured(palette.axes[axis])]
    };
    let stored = Cell::text(
        if trace.inside() {
            stored
        } else {
            "none".to_owned()
        },
        projected.stored_depth,
    )
    .coloured(palette.axes[2]);
    let image = page.stage.setup.pipeline.image;
    let rows = [
        ("column", whole(projected.pixel.x, 0)),
        ("row ↓", whole(projected.pixel.y, 1)),
        ("depth", [stored]),
    ];
    vec![
        arrow("÷ w"),
        ndc.into(),
        arrow(format!(" {}×{}  ", image.x, image.y)),
        Block::table("pixel", rows, "00,000,000").into(),
    ]
}

pub fn verdict(page: &mut Page, trace: &Trace) {
    let palette = page.editor.palette;
    let volume = page.stage.setup.pipeline.volume();
    let broken: Vec<_> = trace
        .outside
        .iter()
        .filter(|_| trace.clip.is_finite())
        .map(|&plane| volume.inequality(plane))
        .collect();
    let origin = if page.stage.scene.convention.window_y == YAxis::Up {
        "bottom"
    } else {
        "top"
    };
    let (words, colour) = match trace.projected.map(|projected| projected.window) {
        _ if !page.stage.setup.draws() => (
            "These settings give no frustum for the probe to be in".to_owned(),
            palette.error,
        ),
        Some(window) if trace.inside() => {
            let place = format!(
                "window ({:.2}, {:.2}) from the {origin} left",
                window.x, window.y
            );
            (
                format!("The probe is {}, at {place}", trace.verdict()),
                palette.probe,
            )
        }
        _ if broken.is_empty() => (format!("The probe is {}", trace.verdict()), palette.error),
        _ => (
            format!(
                "The probe is {}: {} fails",
                trace.verdict(),
                broken.join(" and ")
            ),
            palette.error,
        ),
    };
    let bottom = page.rect.bottom();
    let line = page.rect.with_min_y(bottom - 21.0);
    page.rect.max.y = line.top();
    let text = strong(words, colour);
    within(page.ui, "verdict", line, |ui| {
        ui.vertical_centered(|ui| ui.add(egui::Label::new(text).truncate()))
    });
}

//! The corners that are left after each plane.

use super::algorithm::{ClipProgress, outcode};
use crate::figure::formula::{Block, Cell};
use crate::scene::{Clipping, Labs, Scene};
use crate::theory::number::{counted, fixed};
use crate::views::Stage;
use crate::widgets::{Page, enabled_button, option, stepper};

pub fn show(page: &mut Page) {
    page.column(|editor, ui| {
        stepper(editor, ui);
        let Scene { drawing, labs, .. } = editor.scene;
        ui.horizontal(|ui| {
            ui.label("Clip");
            option(
                ui,
                &mut drawing.clipping,
                Clipping::Full,
                "Full",
                "Against all six planes",
            );
            option(
                ui,
                &mut drawing.clipping,
                Clipping::NearAndFar,
                "Near and far",
                "The screen's edge cuts off the rest; the NDC view shows it",
            );
            option(
                ui,
                &mut drawing.clipping,
                Clipping::Off,
                "Off",
                "What lies behind the eye lands mirrored",
            );
        });
        if enabled_button(
            ui,
            labs.picked,
            "Large triangle",
            "Brings back the triangle that crosses several planes",
        ) {
            labs.triangle = Labs::default().triangle;
            labs.picked = false;
        }
        ui.weak("Click any triangle, or drag a corner. The bits are in the order of clipping, not as in 2D: near, far, left, right, bottom, top.");
    });
    let Stage { setup, palette, .. } = page.stage;
    let progress = ClipProgress::of(page.stage);
    let volume = setup.pipeline.volume();
    let polygon = progress.polygon();
    let before = &progress.stages[progress.planes_done.saturating_sub(1)];
    let made = polygon
        .iter()
        .filter(|corner| !before.contains(corner))
        .count();
    let sentence = match progress.last_plane() {
        _ if polygon.is_empty() => {
            "Nothing is left: the triangle is outside the frustum.".to_owned()
        }
        None if progress.fanned => format!(
            "{} corners are left, which make {}.",
            polygon.len(),
            counted(polygon.len().saturating_sub(2), "triangle")
        ),
        None => "The triangle in clip space, before the divide.".to_owned(),
        Some(plane) if made == 0 => {
            format!(
                "The {} plane, {}: all corners are inside.",
                plane.name(),
                volume.inequality(plane)
            )
        }
        Some(plane) => format!(
            "The {} plane, {}, cuts it: {}.",
            plane.name(),
            volume.inequality(plane),
            counted(made, "new corner")
        ),
    };
    page.sentence(sentence, palette.probe);
    let row = |&clip: &glam::DVec4| {
        let colour = match (polygon.contains(&clip), progress.corners.contains(&clip)) {
            (false, _) => palette.error,
            (true, true) => palette.text,
            (true, false) => palette.probe,
        };
        let [x, y, z, w] = clip
            .to_array()
            .map(|part| Cell::text(fixed(part, 2), 0.0).coloured(colour));
        (
            progress.name(clip),
            [
                x,
                y,
                z,
                w,
                Cell::text(outcode(clip, volume), 0.0).coloured(colour),
            ],
        )
    };
    // What the latest plane has removed stays in the table, so that its outcode can be read.
    let cut_off = before
        .iter()
        .filter(|corner| !polygon.contains(corner) && !progress.fanned);
    let heading = (
        String::new(),
        ["x", "y", "z", "w", "outcode"].map(|name| Cell::text(name, 0.0).coloured(palette.weak)),
    );
    page.rect.min.y -= 16.0;
    page.formula(&[vec![
        Block::table(
            "",
            [heading].into_iter().chain(cut_off.chain(polygon).map(row)),
            "−00.00",
        )
        .into(),
    ]]);
}

//! The z-buffer player, a pixel's history, and the cures.

use super::Page;
use crate::app::layout::within;
use crate::app::widgets::{check, controls, option, strong};
use crate::raster::Fragment;
use crate::scene::{Control, Cure, DepthImage, Pane, Scene};
use crate::theory::number::{grouped, length, short};
use crate::theory::{DepthFormat, Kind, Mistake};
use crate::views::{Stage, camera::drawn_triangles};
use egui::{Grid, ScrollArea};

const MOST_FRAGMENTS: usize = 200;

pub fn player(page: &mut Page) {
    page.column(|desk, ui| {
        controls::rows(desk, ui, &[Control::Drawn, Control::Bits]);
        let Scene { drawing, show, .. } = desk.scene;
        ui.horizontal(|ui| {
            check(ui, &mut drawing.depth_test, "Depth test", "Off, whatever is drawn last is seen");
            check(ui, &mut drawing.reverse_order, "Reverse order", "Draws the last triangle first");
        });
        ui.horizontal(|ui| {
            option(
                ui,
                &mut show.depth_image,
                DepthImage::Raw,
                "Raw depth",
                "The stored values, from black for 0 to white for the largest",
            );
            option(
                ui,
                &mut show.depth_image,
                DepthImage::Linear,
                "Linearised",
                "The distances that they stand for, from black at near to white at far",
            );
        });
    });
    let Stage { scene, instances, palette, .. } = page.stage;
    let [drawn, total] = drawn_triangles(scene, instances);
    let rule = match scene.drawing.depth_test {
        true => format!(
            "A fragment is kept if its depth is {} than the stored one, and then replaces it.",
            if scene.depth.reversed { "greater" } else { "less" }
        ),
        false => "With no depth test every fragment is kept, so draw order alone decides.".to_owned(),
    };
    let desk = &mut *page.desk;
    within(page.ui, "rule", page.rect, |ui| {
        ui.label(strong(
            format!("{} of {} drawn", grouped(drawn), crate::theory::number::counted(total, "triangle")),
            palette.text,
        ));
        ui.label(rule);
        ui.horizontal(|ui| {
            for (label, to) in
                [("One fewer", drawn.checked_sub(1)), ("One more", Some(drawn + 1).filter(|&more| more <= total))]
            {
                if crate::app::widgets::enabled_button(ui, to.is_some(), label, "Moves the slider by one triangle") {
                    desk.scene.drawing.drawn = 100.0 * to.unwrap_or(drawn) as f64 / total as f64;
                }
            }
        });
    });
}

pub fn history(page: &mut Page) {
    let Stage { scene, rig, palette, .. } = page.stage;
    let pixel = scene.show.magnified_pixel(rig.pipeline.image);
    let fragments = page.views.get(Pane::Camera).map(|view| view.fragments(pixel.as_dvec2())).unwrap_or_default();
    let seen = fragments.iter().rposition(|fragment| fragment.passed);
    let nearest = fragments.iter().min_by(|a, b| a.distance.total_cmp(&b.distance));
    let (verdict, colour) = match seen.map(|seen| &fragments[seen]).zip(nearest) {
        None => ("nothing was drawn here. Click the Camera view or the magnifier".to_owned(), palette.text),
        Some((seen, nearest)) if seen.distance - nearest.distance > 1e-9 * nearest.distance.abs() => {
            // With a sound projection and the plain test, nothing else can give the farther one a better value.
            let by_rounding = scene.drawing.depth_test
                && scene.drawing.polygon_offset == 0.0
                && rig.problem.is_none()
                && scene.projection.kind != Kind::Custom
                && scene.mistake == Mistake::None
                && seen.stored != nearest.stored;
            let why = if by_rounding { "; f32 rounding gave it the better value" } else { "" };
            (
                format!("the surface seen is {} behind the nearest{why}", length(seen.distance - nearest.distance)),
                palette.error,
            )
        }
        Some(_) => ("the nearest surface is seen".to_owned(), palette.text),
    };
    page.sentence(format!("Pixel ({}, {}): {verdict}.", pixel.x, pixel.y), colour);
    let table = |ui: &mut egui::Ui| {
        ["", "object", "true distance", "stored value", "depth test"]
            .into_iter()
            .for_each(|heading| drop(ui.weak(heading)));
        ui.end_row();
        for (index, &Fragment { tag, distance, stored, passed, tied, .. }) in
            fragments.iter().enumerate().take(MOST_FRAGMENTS)
        {
            ui.weak((index + 1).to_string());
            ui.label(scene.objects.get(tag).map_or("Triangle".to_owned(), |object| object.label()));
            ui.label(format!("{distance:.6}"));
            ui.label(if scene.depth.format == DepthFormat::Float {
                short(stored, 9)
            } else {
                grouped(stored as usize)
            });
            ui.label(match (passed, tied) {
                (true, _) if Some(index) == seen => strong("passed, and is seen", palette.good),
                (true, _) => strong("passed, then covered", palette.text),
                (false, true) => strong("failed: a tie", palette.error),
                (false, false) => strong("failed", palette.weak),
            });
            ui.end_row();
        }
    };
    within(page.ui, "fragments", page.rect, |ui| {
        ScrollArea::vertical()
            .auto_shrink(false)
            .show(ui, |ui| Grid::new("table").striped(true).min_row_height(19.0).spacing([26.0, 2.0]).show(ui, table));
    });
}

fn settings(scene: &Scene) -> String {
    let reversed = if scene.depth.reversed { " reversed" } else { "" };
    let offset = if scene.drawing.polygon_offset == 0.0 {
        String::new()
    } else {
        format!(", offset {}", short(scene.drawing.polygon_offset, 3))
    };
    let (near, far) = (short(scene.projection.near, 3), short(scene.projection.far(), 3));
    format!(
        "near {near}, far {far}, {}{reversed} in {}{offset}",
        scene.depth.format,
        scene.convention.depth_range.label()
    )
}

pub fn cures(page: &mut Page) {
    page.row("cures", |desk, ui| {
        Cure::ALL.into_iter().for_each(|cure| option(ui, &mut desk.scene.cure, cure, cure.label(), cure.why()))
    });
    page.rect.min.y += 4.0;
    page.column(|desk, ui| {
        controls::rows(desk, ui, &[Control::Near, Control::Bits, Control::Gap, Control::PolygonOffset])
    });
    let Stage { scene, library, palette, .. } = page.stage;
    page.sentence(scene.cure.why(), palette.text);
    within(page.ui, "both settings", page.rect, |ui| {
        for (side, scene) in [("Left", scene), ("Right", &scene.cured(library))] {
            ui.label(format!("{side}: {}", settings(scene)));
        }
    });
}

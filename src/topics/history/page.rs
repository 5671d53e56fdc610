//! The fragments of one pixel, in the order in which they came.

use crate::figure::DiagramFrame;
use crate::raster::Fragment;
use crate::scene::ViewId;
use crate::theory::number::{grouped, length, short};
use crate::theory::{DepthFormat, Kind, Mistake};
use crate::views::{Stage, Views};
use crate::widgets::{Page, SceneEditor, strong, within};
use egui::{Grid, Rect, ScrollArea, Ui};

const MAX_FRAGMENTS: usize = 200;

pub fn show(page: &mut Page) {
    let Stage {
        scene,
        setup,
        palette,
        ..
    } = page.stage;
    let pixel = scene.show.magnified_pixel(setup.pipeline.image);
    let fragments = page
        .views
        .get(ViewId::Camera)
        .map(|view| view.fragments(pixel.as_dvec2()))
        .unwrap_or_default();
    let seen = fragments.iter().rposition(|fragment| fragment.passed);
    let nearest = fragments
        .iter()
        .min_by(|a, b| a.distance.total_cmp(&b.distance));
    let (verdict, colour) = match seen.map(|seen| &fragments[seen]).zip(nearest) {
        None => (
            "nothing was drawn here. Click the Camera view or the magnifier".to_owned(),
            palette.text,
        ),
        Some((seen, nearest))
            if seen.distance - nearest.distance > 1e-9 * nearest.distance.abs() =>
        {
            // With a sound projection and the plain test, nothing else can give the farther one a better value.
            let by_rounding = scene.drawing.depth_test
                && scene.drawing.polygon_offset == 0.0
                && setup.problem.is_none()
                && scene.projection.kind != Kind::Custom
                && scene.mistake == Mistake::None
                && seen.stored != nearest.stored;
            let why = if by_rounding {
                "; f32 rounding gave it the better value"
            } else {
                ""
            };
            (
                format!(
                    "the surface seen is {} behind the nearest{why}",
                    length(seen.distance - nearest.distance)
                ),
                palette.error,
            )
        }
        Some(_) => ("the nearest surface is seen".to_owned(), palette.text),
    };
    page.sentence(
        format!("Pixel ({}, {}): {verdict}.", pixel.x, pixel.y),
        colour,
    );
    let table = |ui: &mut egui::Ui| {
        for heading in ["", "object", "true depth", "stored value", "depth test"] {
            ui.weak(heading);
        }
        ui.end_row();
        for (
            index,
            &Fragment {
                tag,
                distance,
                stored,
                passed,
                tied,
                ..
            },
        ) in fragments.iter().enumerate().take(MAX_FRAGMENTS)
        {
            ui.weak((index + 1).to_string());
            ui.label(
                scene
                    .objects
                    .get(tag)
                    .map_or("Triangle".to_owned(), |object| object.label()),
            );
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
        ScrollArea::vertical().auto_shrink(false).show(ui, |ui| {
            Grid::new("table")
                .striped(true)
                .min_row_height(19.0)
                .spacing([26.0, 2.0])
                .show(ui, table)
        });
    });
}

/// A click in the magnifier.
pub fn choose_pixel(editor: &mut SceneEditor, ui: &Ui, views: &Views, view: Rect) {
    let response = ui.interact(
        DiagramFrame::below_title(view, 6.0),
        egui::Id::unique("magnifier"),
        egui::Sense::CLICK,
    );
    response.widget_info(|| {
        egui::WidgetInfo::labeled(egui::accesskit::Role::Canvas, true, "Magnifier view")
    });
    let Some(click) = response
        .interact_pointer_pos()
        .filter(|_| response.clicked())
    else {
        return;
    };
    let Some(picture) = views.get(ViewId::Camera).map(|view| view.picture()) else {
        return;
    };
    let pixels = super::figure::magnified_pixels(editor.scene, picture, view);
    if let Some(clicked) = pixels
        .iter()
        .find(|one| one.rect.expand(0.5).contains(click))
    {
        editor.scene.show.magnified = (clicked.pixel.as_dvec2() + 0.5) / picture.size().as_dvec2();
    }
}

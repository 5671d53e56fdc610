//! The cures to choose from, and the settings of both sides.

use super::algorithm::{CURES, cured, label, why};
use crate::scene::{Control, Scene};
use crate::theory::number::short;
use crate::views::Stage;
use crate::widgets::{Page, controls, option, within};

fn settings(scene: &Scene) -> String {
    let reversed = if scene.depth.reversed {
        " reversed"
    } else {
        ""
    };
    let offset = if scene.drawing.polygon_offset == 0.0 {
        String::new()
    } else {
        format!(", offset {}", short(scene.drawing.polygon_offset, 3))
    };
    let near = short(scene.projection.near, 3);
    let far = short(scene.projection.far(), 3);
    format!(
        "near {near}, far {far}, {}{reversed} in {}{offset}",
        scene.depth.format,
        scene.convention.depth_range.label()
    )
}

pub fn show(page: &mut Page) {
    page.row("cures", |editor, ui| {
        for cure in CURES {
            option(ui, &mut editor.scene.cure, cure, label(cure), why(cure));
        }
    });
    page.rect.min.y += 4.0;
    page.column(|editor, ui| {
        controls::rows(editor, ui, &[Control::Near, Control::Bits, Control::Gap]);
        ui.weak("Polygon offset, on both sides:");
        controls::rows(editor, ui, &[Control::PolygonOffset, Control::SlopeOffset]);
    });
    let Stage {
        scene,
        library,
        palette,
        ..
    } = page.stage;
    page.sentence(why(scene.cure), palette.text);
    within(page.ui, "both settings", page.rect, |ui| {
        for (side, scene) in [("Left", scene), ("Right", &cured(scene, library))] {
            ui.label(format!("{side}: {}", settings(scene)));
        }
    });
}

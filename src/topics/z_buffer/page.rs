//! The player of the z-buffer algorithm.

use crate::scene::{Control, DepthImage, Scene};
use crate::theory::number::grouped;
use crate::views::Stage;
use crate::views::camera::DrawnTriangles;
use crate::widgets::{Page, check, controls, enabled_button, option, strong, within};

pub fn show(page: &mut Page) {
    page.column(|editor, ui| {
        controls::rows(editor, ui, &[Control::Drawn, Control::Bits]);
        let Scene {
            drawing,
            show,
            labs,
            ..
        } = editor.scene;
        check(
            ui,
            &mut labs.cycle,
            "Three bars in a cycle",
            "No order of drawing gets these right without the depth test",
        );
        ui.horizontal(|ui| {
            check(
                ui,
                &mut drawing.depth_test,
                "Depth test",
                "Off, whatever is drawn last is seen",
            );
            check(
                ui,
                &mut drawing.reverse_order,
                "Reverse order",
                "Draws the last triangle first",
            );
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
                "The depths that they stand for, from black at near to white at far",
            );
        });
    });
    let Stage {
        scene,
        instances,
        palette,
        ..
    } = page.stage;
    let DrawnTriangles { drawn, total } = DrawnTriangles::of(scene, instances);
    let rule = match scene.drawing.depth_test {
        true => format!(
            "A fragment is kept if its depth is {} than the stored one, and then replaces it.",
            if scene.depth.reversed {
                "greater"
            } else {
                "less"
            }
        ),
        false => {
            "With no depth test every fragment is kept, so draw order alone decides.".to_owned()
        }
    };
    let editor = &mut *page.editor;
    within(page.ui, "rule", page.rect, |ui| {
        ui.label(strong(
            format!(
                "{} of {} drawn",
                grouped(drawn),
                crate::theory::number::counted(total, "triangle")
            ),
            palette.text,
        ));
        ui.label(rule);
        ui.horizontal(|ui| {
            for (label, to) in [
                ("One fewer", drawn.checked_sub(1)),
                ("One more", Some(drawn + 1).filter(|&more| more <= total)),
            ] {
                if enabled_button(ui, to.is_some(), label, "Moves the slider by one triangle") {
                    editor.scene.drawing.drawn = 100.0 * to.unwrap_or(drawn) as f64 / total as f64;
                }
            }
        });
    });
}

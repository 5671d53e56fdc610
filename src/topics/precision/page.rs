//! The controls and the verdict, over two plots.

use super::figure::{curve_of, plots};
use super::prediction::Prediction;
use crate::scene::{Control, Sweep};
use crate::theory::DepthFormat;
use crate::views::Stage;
use crate::widgets::{Page, SceneEditor, check, controls, menu, pickers, toggle};
use egui::Ui;

fn choices(editor: &mut SceneEditor, ui: &mut Ui, stage: &Stage) {
    controls::rows(
        editor,
        ui,
        &[Control::Bits, Control::Gap, Control::Distance],
    );
    let scene = &mut *editor.scene;
    ui.horizontal(|ui| {
        menu(ui, "Scenes", "Scenes made for z-fighting", false, |ui| {
            if let Some(chosen) = pickers::scenes(ui) {
                editor.glide_target = Some(chosen);
            }
        });
        let swaying = scene
            .sweeps
            .iter()
            .any(|sweep| sweep.control == Control::Orbit);
        if toggle(
            ui,
            swaying,
            "Sway",
            "Moves the camera gently, which makes the fighting flicker",
        ) {
            scene.sweeps.retain(|sweep| sweep.control != Control::Orbit);
            let yaw = scene.camera.yaw();
            if !swaying {
                scene.sweeps.push(Sweep {
                    control: Control::Orbit,
                    from: yaw,
                    to: yaw + 3.0,
                    seconds: 6.0,
                    once: false,
                });
            }
        }
        if toggle(
            ui,
            !scene.show.pinned.is_empty(),
            "Pin curve",
            "Keeps the present curves for comparison",
        ) {
            scene.show.pinned = if scene.show.pinned.is_empty() {
                vec![curve_of(stage)]
            } else {
                Vec::new()
            };
        }
    });
    ui.horizontal(|ui| {
        check(
            ui,
            &mut scene.show.log_distance,
            "Log depth",
            "A logarithmic axis of depth",
        );
        check(
            ui,
            &mut scene.show.log_step,
            "Log step",
            "A logarithmic axis for the size of a step",
        );
    });
    let tip = "Draws the planes of equal stored depth in the World view, at 8 bits or fewer";
    if check(
        ui,
        &mut scene.show.depth_planes,
        "Planes of equal depth",
        tip,
    )
    .changed()
        && !matches!(scene.depth.format, DepthFormat::Integer(..=8))
        && scene.show.depth_planes
    {
        scene.depth.format = DepthFormat::Integer(5);
    }
}

pub fn show(page: &mut Page) {
    let stage = page.stage;
    // First, so that the sliders hold still when the verdict gains a line.
    page.column(|editor, ui| choices(editor, ui, stage));
    let prediction = Prediction::of(stage, page.views);
    if let Some(prediction) = prediction {
        let fights = prediction.share().is_some_and(|share| share > 0.0);
        page.sentence(
            prediction.sentence(),
            if fights {
                stage.palette.error
            } else {
                stage.palette.text
            },
        );
    }
    let gap = prediction
        .and_then(|prediction| prediction.gap)
        .filter(|gap| *gap > 0.0);
    let Some([depth, step]) = plots(stage, gap, |control| page.editor.is_lit(control)) else {
        return;
    };
    let (left, right) = page.rect.split_left_right_at_fraction(0.5);
    page.plot(left.with_max_x(left.right() - 8.0), &depth);
    page.plot(right, &step);
}

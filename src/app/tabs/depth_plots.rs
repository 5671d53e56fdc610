//! The Depth tab's verdict and its two plots.

use super::Page;
use crate::app::desk::Desk;
use crate::app::widgets::chart::{self, Axis, Chart};
use crate::app::widgets::{check, controls, menu, toggle};
use crate::scene::{Control, DepthCurve, Sweep};
use crate::theory::number::{grouped, length, short};
use crate::theory::{DepthFormat, Pipeline};
use crate::views::{Stage, prediction::Prediction};
use egui::Ui;
use glam::dvec2;

fn choices(desk: &mut Desk, ui: &mut Ui, stage: &Stage) {
    controls::rows(desk, ui, &[Control::Bits, Control::Gap, Control::Distance]);
    let scene = &mut *desk.scene;
    ui.horizontal(|ui| {
        menu(ui, "Scenes", "Scenes made for z-fighting", false, |ui| {
            desk.actions.extend(crate::app::panels::menu::scenes(ui))
        });
        let swaying = scene.sweeps.iter().any(|sweep| sweep.control == Control::Orbit);
        if toggle(ui, swaying, "Sway", "Moves the camera gently, which makes the fighting flicker") {
            scene.sweeps.retain(|sweep| sweep.control != Control::Orbit);
            let yaw = scene.camera.yaw();
            scene.sweeps.extend((!swaying).then_some(Sweep {
                control: Control::Orbit,
                from: yaw,
                to: yaw + 3.0,
                seconds: 6.0,
            }));
        }
        if toggle(ui, !scene.show.pinned.is_empty(), "Pin curve", "Keeps the present curves for comparison") {
            scene.show.pinned =
                if scene.show.pinned.is_empty() { vec![DepthCurve::of(&stage.scene, &stage.rig)] } else { Vec::new() };
        }
    });
    ui.horizontal(|ui| {
        check(ui, &mut scene.show.log_distance, "Log distance", "A logarithmic distance axis");
        check(ui, &mut scene.show.log_step, "Log step", "A logarithmic axis for the size of a step");
    });
    let tip = "Draws the planes of equal stored depth in the World view, at 8 bits or fewer";
    if check(ui, &mut scene.show.depth_planes, "Planes of equal depth", tip).changed()
        && !matches!(scene.depth.format, DepthFormat::Integer(..=8))
        && scene.show.depth_planes
    {
        scene.depth.format = DepthFormat::Integer(5);
    }
}

/// Window depths that the format can hold, and how many values lie from one to the next.
fn marks(format: DepthFormat) -> (Vec<f64>, usize) {
    match format {
        DepthFormat::Integer(bits) => {
            let stride = 1usize << bits.saturating_sub(5);
            ((0..1usize << bits).step_by(stride).map(|stored| stored as f64 / format.largest()).collect(), stride)
        }
        DepthFormat::Float => {
            ((0..64).map(|back| f32::from_bits(1f32.to_bits() - (back << 21)).into()).collect(), 1 << 21)
        }
    }
}

pub fn show(page: &mut Page) {
    let stage @ Stage { scene, rig, palette, .. } = page.stage;
    // First, so that the sliders hold still when the verdict gains a line.
    page.column(|desk, ui| choices(desk, ui, stage));
    let prediction = Prediction::of(
        stage,
        page.views.get(crate::scene::Pane::Camera).map(|view| view.counts().audit).unwrap_or_default(),
    );
    if let Some(prediction) = prediction {
        page.sentence(
            prediction.sentence(),
            if prediction.share().is_some_and(|share| share > 0.0) { palette.error } else { palette.text },
        );
    }
    let ([near, far], reach) = (scene.near_and_far(rig), scene.reach(rig));
    if rig.problem.is_some() || !(reach - near).is_normal() || reach < near {
        return;
    }
    let (pipeline, trace) = (&rig.pipeline, page.stage.probe_trace());
    let probe = pipeline.distance_from_world().dot(trace.world.extend(1.0));
    let pinned: Vec<Pipeline> = scene.show.pinned.iter().take(4).map(|curve| curve.pipeline(pipeline)).collect();
    let distance = Axis {
        logarithmic: scene.show.log_distance && near > 0.0,
        text: |metres| short(metres, 3) + " m",
        ..Axis::linear(near, reach)
    };
    let widths = [Control::Near, Control::Far].map(|control| if page.desk.is_lit(control) { 5.0 } else { 2.0 });
    let common = |chart: &mut Chart, of: &dyn Fn(&Pipeline, f64) -> f64| {
        chart.upright(near, palette.near, widths[0]);
        chart.upright(far, palette.far, widths[1]);
        pinned.iter().for_each(|pinned| chart.curve(|at| of(pinned, at), palette.good, false));
        chart.curve(|at| of(pipeline, at), palette.text, false);
        chart.dots(
            [dvec2(probe, of(pipeline, probe))].into_iter().filter(|_| scene.show.probe),
            palette.probe,
            5.5,
            false,
        );
    };
    let pinned_legend = (!pinned.is_empty()).then_some(("pinned", palette.good));
    let (left, right) = page.rect.split_left_right_at_fraction(0.5);

    let (depths, stride) = marks(scene.depth.format);
    let every = if stride == 1 { "each value".to_owned() } else { format!("1 value in {}", grouped(stride)) };
    let legend: Vec<_> = [("Stored depth", palette.text), ("linear", palette.weak), (&every, palette.axes[2])]
        .into_iter()
        .chain(pinned_legend)
        .collect();
    chart::show(
        page.ui,
        left.with_max_x(left.right() - 8.0),
        &legend,
        [distance, Axis::linear(0.0, 1.0)],
        palette,
        |chart| {
            let clear = scene.depth.clear_depth();
            chart.curve(|at| 1.0 - clear + (2.0 * clear - 1.0) * (at - near) / (reach - near), palette.weak, true);
            chart.dots(
                depths.iter().map(|&depth| dvec2(pipeline.distance_at(depth), depth)),
                palette.axes[2],
                2.5,
                true,
            );
            common(chart, &Pipeline::depth_at);
        },
    );

    let step_at = |pipeline: &Pipeline, at: f64| pipeline.depth_step(pipeline.on_axis(at));
    let gap = prediction.and_then(|prediction| prediction.gap).filter(|gap| *gap > 0.0);
    let samples = [pipeline]
        .into_iter()
        .chain(&pinned)
        .flat_map(|one| [0.0, 0.3, 0.6, 0.9, 0.999].map(|at| step_at(one, distance.at(at))));
    let (least, most) = samples
        .chain(gap)
        .filter(|step| step.is_normal())
        .fold((f64::MAX, 0f64), |(least, most), step| (least.min(step), most.max(step)));
    let (low, high) =
        if scene.show.log_step { ((least / 2.0).max(most * 1e-9), 2.0 * most) } else { (0.0, 1.05 * most) };
    let step = Axis { low, high, logarithmic: scene.show.log_step, text: length };
    let legend: Vec<_> = [("Size of one step", palette.text)]
        .into_iter()
        .chain(gap.map(|_| ("the gap", palette.error)))
        .chain(pinned_legend)
        .collect();
    chart::show(page.ui, right, &legend, [distance, step], palette, |chart| {
        gap.into_iter().for_each(|gap| chart.curve(|_| gap, palette.error, true));
        common(chart, &step_at);
    });
}

//! How far along an edge in space a point on the screen is.

use super::algorithm::true_fraction;
use crate::figure::plot::{Axis, Plot};
use crate::scene::{Control, Instance, ViewId};
use crate::theory::number::short;
use crate::views::Stage;
use crate::widgets::{Page, button, check, controls};
use glam::{DVec3, dvec2};

const MAX_PLOT_WIDTH: f32 = 520.0;

/// At the nearest and the farthest corner of what is shown, as the ends of an edge.
pub fn range_of_w(
    Stage {
        scene,
        setup,
        instances,
        ..
    }: &Stage,
) -> [f64; 2] {
    let subjects = instances
        .iter()
        .filter(|instance| !scene.objects[instance.object].is_backdrop());
    let w_of = |corner: DVec3| {
        setup
            .pipeline
            .clip_from_world()
            .row(3)
            .dot(corner.extend(1.0))
    };
    let ws = subjects
        .flat_map(Instance::world_corners)
        .map(w_of)
        .filter(|w| *w > 0.0);
    let [min, max] = ws.fold([f64::MAX, f64::MIN_POSITIVE], |[min, max], w| {
        [min.min(w), max.max(w)]
    });
    if min <= max { [min, max] } else { [1.0; 2] }
}

pub fn show(page: &mut Page) {
    let ends = range_of_w(page.stage);
    let half = true_fraction(0.5, ends);
    page.column(|editor, ui| {
        controls::rows(editor, ui, &[Control::Tilt]);
        ui.horizontal(|ui| {
            let tip = "Compares on the scene's own models; drop a textured OBJ to try it";
            check(ui, &mut editor.scene.labs.own_models, "The scene's models", tip);
            let views = &mut editor.scene.show.views;
            let lacks_affine = !views.is_empty() && !views.contains(&ViewId::Affine);
            if lacks_affine && button(ui, "Both views", "Shows affine beside perspective-correct") {
                views.clear();
            }
        });
        ui.label(format!(
            "From w = {} to w = {}, half way on the screen (β = 0.5) is α = {} of the way in space.",
            short(ends[0], 3),
            short(ends[1], 3),
            short(half, 2)
        ));
    });
    page.plot(
        page.rect
            .with_max_x(page.rect.right().min(page.rect.left() + MAX_PLOT_WIDTH)),
        &plot(page.stage),
    );
}

pub fn plot(stage: &Stage) -> Plot {
    let palette = stage.palette;
    let ends = range_of_w(stage);
    let mut plot = Plot::new(Axis::linear(0.0, 1.0), Axis::linear(0.0, 1.0));
    plot.name("α in space against β on screen:", palette.text);
    plot.name("correct", palette.good);
    plot.name("affine", palette.error);
    plot.dashed_curve(|beta| beta, palette.error);
    plot.curve(|beta| true_fraction(beta, ends), palette.good);
    plot.dot(dvec2(0.5, true_fraction(0.5, ends)), palette.probe);
    plot
}

//! The chosen pixel, its ray, and the point on it.

use super::algorithm::Unprojected;
use crate::figure::{Canvas, Ink, Pen};
use crate::theory::number::short;
use crate::views::sketch::stroke;
use crate::views::{Placement, Sketch, Stage};

pub fn mark_in_camera(stage: &Stage, placement: &Placement, canvas: &mut Canvas) {
    let place = stage.scene.show.magnified.as_vec2();
    let at = placement.rect.lerp_inside(emath::vec2(place.x, place.y));
    if at.is_finite() && !stage.hides_probe_in_image {
        canvas
            .figure
            .circle(at, 7.0, Ink::NONE, Pen::new(6.5, stage.palette.view));
        canvas
            .figure
            .circle(at, 8.0, Ink::NONE, Pen::new(4.0, stage.palette.error));
    }
}

pub fn show_in_world(stage: &Stage, sketch: &mut Sketch) {
    if !stage.setup.draws() {
        return;
    }
    let colour = stage.palette.error;
    let back = Unprojected::of(stage);
    let on_ray = |distance| {
        stage.setup.world_from_view().transform_point3(
            stage
                .setup
                .pipeline
                .unproject(back.ndc.truncate(), distance),
        )
    };
    let near = stage.scene.near_and_far(&stage.setup)[0];
    let shows_point = stage.step() == 0 && back.world.is_finite();
    sketch.line(
        on_ray(near.min(0.0)),
        if shows_point {
            back.world
        } else {
            on_ray(stage.scene.reach(&stage.setup))
        },
        stroke(colour, 4.0),
    );
    sketch.dot(on_ray(near), colour);
    sketch.aid_label(on_ray(near), "pixel", colour);
    if shows_point {
        sketch.dot(back.world, colour);
        let depth = stage
            .setup
            .pipeline
            .distance_from_world()
            .dot(back.world.extend(1.0));
        sketch.aid_label(back.world, format!("depth {}", short(depth, 3)), colour);
    }
}

//! The NDC view: the clipped scene after the divide by w, in its box.

use super::content::{Content, PlacedMesh};
use super::sketch::{Label, Sketch, faint, stroke};
use super::stage::Stage;
use crate::raster::{Cut, Outside};
use crate::scene::{Clipping, Control, Scene};
use crate::theory::{frustum::NDC_CORNERS, number::round_step, number::short};
use glam::{DMat4, DVec3, dvec3};

/// Shows the box as the screen sees it: centred, with the top of the picture up and the near face in front.
fn display_from_ndc(scene: &Scene) -> DMat4 {
    let [near, far] = scene.convention.depth_range.ends(scene.depth.reversed);
    DMat4::from_scale(dvec3(
        1.0,
        scene.convention.ndc_y.sign(),
        (near - far).signum(),
    )) * DMat4::from_translation(DVec3::Z * -(near + far) / 2.0)
}

pub fn content(stage: &Stage) -> Content {
    let Stage {
        scene,
        setup,
        palette,
        ..
    } = stage;
    let display = display_from_ndc(scene);
    let mut content = Content::default();
    for instance in stage.instances.iter().filter(|_| setup.draws()) {
        let placed = |outside| {
            stage.placed(
                instance,
                display * setup.pipeline.clip_from_world(),
                outside,
            )
        };
        match scene.drawing.clipping {
            Clipping::Full => content.placed.push(placed(Some(Outside::Remove))),
            Clipping::NearAndFar => {
                let placed = placed(Some(Outside::Remove));
                content.placed.push(PlacedMesh {
                    cut: placed.cut.map(|cut| Cut {
                        sides: false,
                        ..cut
                    }),
                    ..placed
                });
            }
            // As in the Camera view, the negated matrix draws what lies behind the eye.
            Clipping::Off => {
                let front = placed(None);
                content.placed.extend([
                    PlacedMesh {
                        display_from_model: -front.display_from_model,
                        ..placed(None)
                    },
                    front,
                ]);
            }
        }
    }

    let sketch = &mut content.sketch;
    let at = |x: f64, y: f64, z: f64| display.transform_point3(dvec3(x, y, z));
    let [near, far] = scene.convention.depth_range.ends(scene.depth.reversed);
    let face = |z: f64| NDC_CORNERS.map(|corner| at(corner.x, corner.y, z));
    sketch.volume(face(near), face(far), false, palette);
    sketch.faces.clear();
    let up = scene.convention.ndc_y.sign();
    let down = -scene.convention.ndc_y.sign();
    sketch.label(
        at(-1.0, up, near),
        format!("near z = {}", short(near, 1)),
        palette.near,
    );
    sketch.label(
        at(1.0, up, far),
        format!("far z = {}", short(far, 1)),
        palette.far,
    );
    sketch.axes(display, 0.7, palette);

    // A slide has them only if it asks for their labels.
    let is_asked_for = |label: &String| label == "at" || label == "all";
    if setup.draws() && (!stage.is_on_slide || stage.scene.show.labels.iter().any(is_asked_for)) {
        distance_marks(stage, sketch, |z| {
            [at(-1.0, down, z), at(1.0, down, z), at(1.0, up, z)]
        });
        let trace = stage.probe_trace();
        if let Some(DVec3 { x, y, z }) = trace
            .projected
            .map(|projected| projected.ndc)
            .filter(|_| scene.show.probe)
        {
            // After the divide, the ray to the eye runs straight along z.
            sketch.line(at(x, y, near), at(x, y, z), stroke(palette.probe, 1.8));
            sketch.highlight(
                &[Control::Probe],
                vec![[at(x, y, near), at(x, y, z)]],
                palette.probe,
            );
            sketch.dot(at(x, y, near), palette.probe);
            sketch.probe = Some(at(x, y, z));
        }
        stage.topic.add_to_ndc(stage, display, sketch);
    }
    content
}

/// Marks at equal steps of distance, along the floor and up one wall.
fn distance_marks(stage: &Stage, sketch: &mut Sketch, mark_at: impl Fn(f64) -> [DVec3; 3]) {
    let Stage {
        scene,
        setup,
        palette,
        ..
    } = stage;
    let near = scene.near_and_far(setup)[0];
    let reach = scene.reach(setup);
    // With a very distant far plane, even the first mark would lie on the back face.
    let reach = reach.min(near.abs() + 6.0 * scene.camera.distance());
    let step = round_step(reach - near, 12.0);
    let distances = (1..=13)
        .map(|index| ((near / step).floor() + f64::from(index)) * step)
        .filter(|&distance| distance < reach);
    let mut last_labelled = f64::INFINITY;
    for distance in distances {
        let z = scene
            .convention
            .depth_range
            .ndc_from_window(setup.pipeline.depth_at(distance));
        let [left, right, top] = mark_at(z);
        sketch.all_lines([[left, right], [right, top]], faint(palette.frustum, 0.55));
        if (z - last_labelled).abs() > 0.28 {
            let text = format!("at {}", short(distance, 3));
            sketch.labels.push(Label {
                at: right,
                text,
                colour: palette.weak,
                centred: true,
            });
            last_labelled = z;
        }
    }
}

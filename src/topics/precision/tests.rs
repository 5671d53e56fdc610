//! The prediction against what the depth buffer really does.

use super::prediction::Prediction;
use crate::scene::places;
use crate::scene::{Scene, ViewId};
use crate::theory::{Api, DepthFormat};
use crate::views::tests::{stage, view, views, with, wrong_pixels};

fn prediction(scene: &Scene) -> Prediction {
    let mut scene = scene.clone();
    scene.show.wrong_pixels = true;
    Prediction::of(&stage(&scene), &views(&scene, &[])).unwrap()
}

#[test]
fn a_promise_of_no_fighting_holds_in_the_finest_formats_too() {
    let mut promises = 0;
    for (api, reversed) in [Api::OpenGl, Api::WebGpu]
        .into_iter()
        .flat_map(|api| [(api, false), (api, true)])
    {
        for format in [
            DepthFormat::Integer(20),
            DepthFormat::Integer(24),
            DepthFormat::Float,
        ] {
            for near in (0..19).map(|at| 0.001 * 1.5f64.powi(at)) {
                let scene = with(|scene| {
                    scene.convention = api.convention();
                    scene.projection.near = near;
                    scene.depth.format = format;
                    scene.depth.reversed = reversed;
                });
                if prediction(&scene).sentence().contains("expect no fighting") {
                    promises += 1;
                    // The poster has over 10,000 pixels, and its far end is coarser than its middle.
                    assert!(
                        wrong_pixels(&scene) < 100,
                        "{api:?}, {format}, reversed {reversed}, near {near}"
                    );
                }
            }
        }
    }
    assert!(promises > 50, "{promises}");
}

#[test]
fn the_verdict_knows_of_clipping_offset_and_rounding() {
    let says = |change: fn(&mut Scene), words: &str| {
        let sentence = prediction(&with(change)).sentence();
        assert!(sentence.contains(words), "{sentence}");
    };
    says(
        |scene| scene.projection.far = 8.0,
        "clipped by the far plane",
    );
    says(
        |scene| scene.projection.near = 15.0,
        "clipped by the near plane",
    );
    says(
        |scene| scene.projection.near = 0.001,
        "f32 rounding has a say",
    );
    says(
        |scene| {
            (scene.depth.format, scene.drawing.polygon_offset) = (DepthFormat::Integer(12), 2.0)
        },
        "offset expect no",
    );
}

#[test]
fn predicted_and_counted_fighting_agree_within_three_points() {
    let mut partial = 0;
    for (near, gap, bits) in [0.05, 0.2, 1.0, 5.0, 15.0]
        .into_iter()
        .flat_map(|near| [0.002, 0.02, 0.05, 0.3].map(|gap| (near, gap)))
        .flat_map(|(n, g)| [8, 10, 12, 14, 16].map(|bits| (n, g, bits)))
    {
        let mut scene = places::pane_on_the_wall();
        scene.projection.near = near;
        scene.gap = gap;
        scene.depth.format = DepthFormat::Integer(bits);
        let predicted = prediction(&scene).share().unwrap();
        let wrong = wrong_pixels(&scene);
        if prediction(&scene).lost {
            assert!(view(&scene, ViewId::Camera).counts().audit.lost > 10_000);
            continue;
        }
        scene.objects[0].visible = false;
        scene.depth.format = DepthFormat::Float;
        let counted = wrong as f64 / view(&scene, ViewId::Camera).covered_pixels() as f64;
        assert!(
            (predicted - counted).abs() < 0.03,
            "near {near}, gap {gap}, {bits} bits: predicted {predicted}, counted {counted}"
        );
        partial += usize::from((0.1..0.9).contains(&counted));
    }
    assert!(partial > 15);
}

#[test]
fn the_share_that_is_told_stays_with_the_picture_in_the_finest_formats() {
    let formats = [18, 20, 21, 22, 23, 24]
        .map(DepthFormat::Integer)
        .into_iter()
        .chain([DepthFormat::Float]);
    for (format, near) in formats.flat_map(|format| [0.001, 0.004, 0.02].map(|near| (format, near)))
    {
        let mut scene = places::pane_on_the_wall();
        scene.depth.format = format;
        scene.projection.near = near;
        scene.gap = 0.004;
        let told = prediction(&scene).share().unwrap();
        let wrong = wrong_pixels(&scene);
        scene.objects[0].visible = false;
        let counted = wrong as f64 / view(&scene, ViewId::Camera).covered_pixels() as f64;
        assert!(
            (told - counted).abs() < 0.03,
            "{format}, near {near}: told {told}, counted {counted}"
        );
    }
}

#[test]
fn the_staircases_tie_where_the_camera_shows_the_wall() {
    use super::staircases::{as_stored, true_depths};
    let mut scene = crate::scene::places::pane_on_the_wall();
    scene.projection.near = 0.1;
    let stage = crate::topics::stage(
        &scene,
        &Default::default(),
        glam::uvec2(1280, 720),
        Default::default(),
        1.0,
    );
    let frame =
        crate::views::camera::CameraFrame::new(&stage, crate::views::CameraVariant::UNCHANGED);
    let mut rasterizer = crate::raster::Rasterizer::default();
    rasterizer.render(frame.pass, frame.draws);
    let agrees = |&x: &u32| {
        let [pane, wall] = true_depths(&stage, glam::uvec2(x, 360))
            .unwrap()
            .map(|depth| as_stored(&stage, depth));
        let [red, _, blue] = rasterizer.picture.at(x as usize, 360).bytes();
        (pane == wall) == (red > blue)
    };
    assert!((540..740).filter(agrees).count() >= 196);
}

#[test]
fn reversed_floats_alone_reach_into_the_distance() {
    use super::depth_axis::{depths_of, floats, integers};
    let mut scene = crate::scene::Scene::default();
    scene.projection.near = 1.0;
    scene.projection.far = 100.0;
    let stage = crate::topics::stage(
        &scene,
        &Default::default(),
        glam::uvec2(16, 9),
        Default::default(),
        1.0,
    );
    let beyond_10 = |values: Vec<f64>, reversed| {
        depths_of(&stage, &values, reversed)
            .iter()
            .filter(|&&depth| depth > 10.0)
            .count()
    };
    // Depth 10 is stored as 10/11, or reversed as 1/11. The values beyond those are counted.
    assert_eq!(
        [
            beyond_10(integers(), false),
            beyond_10(integers(), true),
            beyond_10(floats(), false),
            beyond_10(floats(), true)
        ],
        [3, 3, 1, 22]
    );
}

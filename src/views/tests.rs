//! What the pictures must show.

use super::*;
use crate::mesh::Rgb;
use crate::scene::{Bounding, Clipping, Cure, places};
use crate::theory::tests::{assert_close, seeded};
use crate::theory::{Api, Camera, DepthFormat, Kind, camera::direction_at};
use glam::{DVec3, dvec3, uvec2};
use prediction::Prediction;
use proptest::prelude::*;

const SIZE: UVec2 = uvec2(640, 360);

fn stage(scene: &Scene) -> Stage {
    Stage::new(scene, &Library::default(), SIZE, Theme::Dark, 1.0)
}

fn view(scene: &Scene, pane: Pane) -> View {
    let mut views = Views::default();
    views.update(&stage(scene), &[(pane, SIZE)], Refine::NotNow);
    views.views.remove(&pane).unwrap()
}

fn with(change: impl FnOnce(&mut Scene)) -> Scene {
    let mut scene = Scene::default();
    change(&mut scene);
    scene
}

fn prediction(scene: &Scene) -> Prediction {
    let mut scene = scene.clone();
    scene.show.wrong_pixels = true;
    Prediction::of(&stage(&scene), view(&scene, Pane::Camera).counts().audit).unwrap()
}

fn wrong_pixels(scene: &Scene) -> usize {
    let mut scene = scene.clone();
    scene.show.wrong_pixels = true;
    let view = view(&scene, Pane::Camera);
    let marked = view.picture().pixels.iter().filter(|&&pixel| pixel == crate::raster::Audit::WRONG_COLOUR.0).count();
    assert_eq!(marked, view.counts().audit.wrong);
    marked
}

#[test]
fn the_opening_scene_is_clean_until_near_shrinks_or_bits_are_few() {
    assert_eq!(wrong_pixels(&Scene::default()), 0);
    for near in [0.001, 0.0012, 0.0015, 0.002, 0.003, 0.005, 0.01] {
        assert!(wrong_pixels(&with(|scene| scene.projection.near = near)) > 2000, "{near}");
    }
    assert!(wrong_pixels(&with(|scene| scene.depth.format = DepthFormat::Integer(16))) > 2000);
}

#[test]
fn right_handed_conventions_agree_and_direct3d_mirrors() {
    let picture = |api: Api, reversed| {
        view(&with(|scene| (scene.convention, scene.depth.reversed) = (api.convention(), reversed)), Pane::Camera)
            .picture()
            .clone()
    };
    let opengl = picture(Api::OpenGl, false);
    let differing = |other: &Picture| opengl.pixels.iter().zip(&other.pixels).filter(|(a, b)| a != b).count();
    assert!(picture(Api::WebGpu, false) == picture(Api::Vulkan, false));
    // Rounding in another depth range, or the fill rule in a mirror, may move a pixel on an edge.
    for reversed in [false, true] {
        assert!(differing(&picture(Api::WebGpu, reversed)) < 25 && differing(&picture(Api::OpenGl, reversed)) < 25);
        let direct3d = picture(Api::Direct3d, reversed);
        assert!(differing(&direct3d) > 50_000);
        assert!(differing(&Picture::from_fn(640, 360, |x, y| direct3d.at(639 - x, y))) < 25);
    }
}

#[test]
fn the_probes_pixel_shows_the_probe() {
    for api in Api::ALL {
        let scene =
            with(|scene| (scene.convention, scene.viewport.y, scene.viewport.height) = (api.convention(), 0.1, 0.7));
        let stage = stage(&scene);
        let projected = stage.rig.pipeline.trace(glam::DMat4::IDENTITY, dvec3(-2.0, 0.0, 3.0)).projected.unwrap();
        let seen = view(&scene, Pane::Camera)
            .fragments(projected.pixel.as_dvec2())
            .into_iter()
            .rfind(|fragment| fragment.passed)
            .unwrap();
        assert!(seen.point.distance(dvec3(-2.0, 0.0, 3.0)) < 0.06, "{api:?}");
    }
}

#[test]
fn the_world_view_greys_exactly_what_is_outside() {
    let scene = with(|scene| (scene.show.probe, scene.observers.world.pitch) = (false, 60.0));
    let (world, stage) = (view(&scene, Pane::World), stage(&scene));
    let mut seen = [0, 0];
    for (x, y) in (0..360).step_by(5).flat_map(|y| (0..640).step_by(5).map(move |x| (x, y))) {
        let top = world.fragments(DVec2::new(x as f64, y as f64)).into_iter().rfind(|fragment| fragment.passed);
        let Some(ground) = top.filter(|fragment| fragment.tag == 0 && fragment.point.y.abs() < 1e-6) else { continue };
        let [red, green, blue] = world.picture().at(x, y).bytes().map(i32::from);
        let (inside, is_green) =
            (stage.rig.pipeline.trace(glam::DMat4::IDENTITY, ground.point).inside(), green - red.max(blue) > 12);
        // Guide lines and the near plane's picture cover a few of the samples.
        seen[usize::from(inside == is_green)] += 1;
    }
    assert!(seen[1] > 3000 && seen[0] * 100 < seen[1], "{seen:?}");
}

#[test]
fn a_promise_of_no_fighting_holds_in_the_finest_formats_too() {
    let mut promises = 0;
    for (api, reversed) in [Api::OpenGl, Api::WebGpu].into_iter().flat_map(|api| [(api, false), (api, true)]) {
        for format in [DepthFormat::Integer(20), DepthFormat::Integer(24), DepthFormat::Float] {
            for near in (0..19).map(|at| 0.001 * 1.5f64.powi(at)) {
                let scene = with(|scene| {
                    (scene.convention, scene.projection.near) = (api.convention(), near);
                    (scene.depth.format, scene.depth.reversed) = (format, reversed);
                });
                if prediction(&scene).sentence().contains("expect no fighting") {
                    promises += 1;
                    // The poster has over 10,000 pixels, and its far end is coarser than its middle.
                    assert!(wrong_pixels(&scene) < 100, "{api:?}, {format}, reversed {reversed}, near {near}");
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
    says(|scene| scene.projection.far = 8.0, "clipped by the far plane");
    says(|scene| scene.projection.near = 15.0, "clipped by the near plane");
    says(|scene| scene.projection.near = 0.001, "f32 rounding has a say");
    says(
        |scene| (scene.depth.format, scene.drawing.polygon_offset) = (DepthFormat::Integer(12), 2.0),
        "offset expect no",
    );
}

#[test]
fn a_matrix_of_the_other_hand_has_its_frustum_behind_the_eye() {
    let scene = with(|scene| {
        scene.switch_kind(Kind::Custom, 1.0);
        scene.convention.handedness = crate::theory::Handedness::Left;
    });
    assert_close(scene.near_and_far(&stage(&scene).rig), [-2.0, -22.0], 1e-9);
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
        (scene.projection.near, scene.gap, scene.depth.format) = (near, gap, DepthFormat::Integer(bits));
        let predicted = prediction(&scene).share().unwrap();
        let wrong = wrong_pixels(&scene);
        if prediction(&scene).lost {
            assert!(view(&scene, Pane::Camera).counts().audit.lost > 10_000);
            continue;
        }
        scene.objects[0].visible = false;
        scene.depth.format = DepthFormat::Float;
        let counted = wrong as f64 / view(&scene, Pane::Camera).rasterizer.covered_pixels() as f64;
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
    let formats = [18, 20, 21, 22, 23, 24].map(DepthFormat::Integer).into_iter().chain([DepthFormat::Float]);
    for (format, near) in formats.flat_map(|format| [0.001, 0.004, 0.02].map(|near| (format, near))) {
        let mut scene = places::pane_on_the_wall();
        (scene.depth.format, scene.projection.near, scene.gap) = (format, near, 0.004);
        let (told, wrong) = (prediction(&scene).share().unwrap(), wrong_pixels(&scene));
        scene.objects[0].visible = false;
        let counted = wrong as f64 / view(&scene, Pane::Camera).rasterizer.covered_pixels() as f64;
        assert!((told - counted).abs() < 0.03, "{format}, near {near}: told {told}, counted {counted}");
    }
}

#[test]
fn with_near_zero_far_keeps_its_number() {
    let labels = view(&with(|scene| scene.projection.near = 0.0), Pane::World).sketch.labels;
    assert!(labels.iter().any(|label| label.text == "far 22 clips nothing"));
}

#[test]
fn the_cures_do_what_they_claim() {
    let mut scene = places::pane_on_the_wall();
    let before = wrong_pixels(&scene);
    for cure in Cure::ALL {
        scene.cure = cure;
        let after = wrong_pixels(&scene.cured(&Library::default()));
        assert!(
            if matches!(cure, Cure::FarIn | Cure::InfiniteFar) {
                after.abs_diff(before) * 20 < before
            } else {
                after == 0
            },
            "{cure:?}: {after}"
        );
    }
    (scene.depth.format, scene.projection.near, scene.gap, scene.cure) =
        (DepthFormat::Integer(24), 0.001, 0.005, Cure::ReversedFloat);
    assert!(wrong_pixels(&scene) > 10_000);
    assert_eq!(wrong_pixels(&scene.cured(&Library::default())), 0);
}

#[test]
fn the_reference_does_not_depend_on_near_or_far_in_a_parallel_projection() {
    let mut scene = places::pane_on_the_wall();
    scene.switch_kind(Kind::Orthographic, 1.0);
    scene.projection.far = 1e9;
    let wrong = wrong_pixels(&scene);
    scene.objects[0].visible = false;
    assert!(wrong.abs_diff(view(&scene, Pane::Camera).rasterizer.covered_pixels()) < 5 && wrong > 10_000);
}

#[test]
fn with_the_depth_test_order_does_not_matter_and_without_it_does() {
    let picture = |depth_test, reverse_order| {
        view(
            &with(|scene| (scene.drawing.depth_test, scene.drawing.reverse_order) = (depth_test, reverse_order)),
            Pane::Camera,
        )
    };
    let differing =
        |a: View, b: View| a.picture().pixels.iter().zip(&b.picture().pixels).filter(|(a, b)| a != b).count();
    assert!(differing(picture(true, false), picture(true, true)) < 25);
    assert!(differing(picture(false, false), picture(false, true)) > 10_000);
    assert_eq!(view(&with(|scene| scene.drawing.drawn = 0.0), Pane::Camera).rasterizer.covered_pixels(), 0);
}

#[test]
fn linearised_depth_is_distance() {
    let mut scene = places::pane_on_the_wall();
    (scene.projection.near, scene.projection.far, scene.gap) = (20.0, 100.0, 0.0);
    // At 40, the stored depth is (1/20 − 1/40) / (1/20 − 1/100) = 0.625, and the distance a quarter of the range.
    assert_eq!(view(&scene, Pane::Depth).picture().at(320, 180), Rgb::from_unit([0.625; 3]));
    scene.show.depth_image = crate::scene::DepthImage::Linear;
    assert_eq!(view(&scene, Pane::Depth).picture().at(320, 180), Rgb::from_unit([0.25; 3]));
}

#[test]
fn without_clipping_what_is_behind_the_eye_lands_mirrored() {
    let mut scene = with(|scene| scene.camera = Camera { eye: DVec3::ZERO, target: DVec3::NEG_Z, up: DVec3::Y });
    scene.objects = vec![crate::scene::Object { translate: dvec3(3.0, 2.0, 10.0), ..Default::default() }];
    assert_eq!(view(&scene, Pane::Camera).rasterizer.covered_pixels(), 0);
    scene.drawing.clipping = Clipping::Off;
    // Up and to the right in space, so down and to the left: 3/10 and 2/10 of 386 pixels from the middle.
    assert!(!view(&scene, Pane::Camera).fragments(DVec2::new(320.0 - 116.0, 180.0 + 77.0)).is_empty());
}

#[test]
fn the_spaces_are_the_textbook_matrices_and_multiply_to_mvp() {
    let stage = stage(&with(|scene| scene.show.space = 5.0));
    let legs = spaces::legs(&stage).unwrap();
    assert_close(
        legs[2].whole.transpose().to_cols_array(),
        [2., 0., 0., 0., 0., 2., 0., 0., 0., 0., 24., 44., 0., 0., -1., 0.],
        1e-9,
    );
    let mvp = stage.rig.pipeline.clip_from_world() * stage.scene.probe_matrix(&stage.library);
    assert_close(
        (legs[3].so_far * legs[2].so_far * legs[1].so_far * legs[0].so_far).to_cols_array(),
        mvp.to_cols_array(),
        1e-9,
    );
}

#[test]
fn the_house_cut_open_has_no_surfaces_that_coincide() {
    for near in [10.5, 11.5, 12.2, 13.0, 14.0] {
        let scene = with(|scene| (scene.projection.near, scene.show.wrong_pixels) = (near, true));
        let audit = view(&scene, Pane::Camera).counts().audit;
        assert!(audit.wrong + audit.coincident < 5, "{near}: {audit:?}");
    }
}

/// How many pixels show the poster's night sky.
fn night_sky(pane: Pane, near: f64, gap: f64) -> f64 {
    let view = view(&with(|scene| (scene.show.space, scene.projection.near, scene.gap) = (5.0, near, gap)), pane);
    let is_night = |colour: glam::Vec3| colour.x < 50.0 && colour.z > 90.0 && colour.z > 1.8 * colour.y;
    view.picture().pixels.iter().filter(|&&pixel| is_night(Rgb(pixel).channels())).count() as f64
}

#[test]
fn the_poster_fights_in_no_view_while_it_is_clean_for_the_camera() {
    let gap = Scene::default().gap;
    for (pane, near) in [Pane::Ndc, Pane::Spaces].into_iter().flat_map(|pane| [2.0, 0.3, 0.1].map(|near| (pane, near)))
    {
        let (shown, well_apart) = (night_sky(pane, near, gap), night_sky(pane, near, 0.02));
        assert!(well_apart > 200.0 && shown > 0.95 * well_apart, "{pane:?} at {near}: {shown} of {well_apart}");
    }
    // Screen space is the camera's picture, faults and all.
    assert!(night_sky(Pane::Spaces, 0.002, gap) < 0.7 * night_sky(Pane::Spaces, 2.0, gap));
}

#[test]
fn only_the_inverse_transpose_keeps_normals_upright() {
    let model = normals::model_matrix(&with(|scene| scene.labs.stretch = 2.0));
    let angle = |turn| normals::angle_to_surface(model, turn, normals::SAMPLE);
    // (2, 1) against the tangent (−2, 1): the cosine is −3/5.
    assert_close(
        [angle(glam::DMat3::from_mat4(model)), angle(crate::theory::transform::normal_matrix(model))],
        [53.130102, 90.0],
        1e-6,
    );
}

proptest! {
    #![proptest_config(seeded(24))]

    #[test]
    fn culling_never_removes_a_visible_pixel(
        (yaw, pitch, fov, far) in (-180.0..180.0, -10.0..80.0, 15.0..100.0, 8.0..30.0), api in 0..4usize, boxes: bool, reversed: bool, infinite: bool,
    ) {
        let mut scene = with(|scene| scene.open_topic(Topic::Culling));
        (scene.camera.eye, scene.convention, scene.depth.reversed) = (direction_at(yaw, pitch) * 9.0, Api::ALL[api].convention(), reversed);
        (scene.projection.fov, scene.projection.far, scene.projection.infinite) = (fov, far, infinite);
        scene.labs.bounding = if boxes { Bounding::Box } else { Bounding::Sphere };
        let culled = view(&scene, Pane::Camera);
        scene.drawing.frustum_culling = false;
        let all = view(&scene, Pane::Camera);
        prop_assert!(culled.picture() == all.picture() && culled.counts().triangles < all.counts().triangles);
    }
}

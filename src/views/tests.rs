//! What the pictures must show.

use super::*;
use crate::app::tests::TestHost;
use crate::figure::{Sight, Theme};
use crate::mesh::{Picture, Rgb};
use crate::scene::{Clipping, Library, Scene, ViewId, places};
use crate::theory::tests::assert_close;
use crate::theory::{Api, Camera, DepthFormat, Kind};
use glam::{DVec2, DVec3, UVec2, dvec3, uvec2};

const SIZE: UVec2 = uvec2(640, 360);

pub fn stage(scene: &Scene) -> Stage {
    crate::topics::stage(scene, &Library::default(), SIZE, Theme::Dark, 1.0)
}

fn requests(ids: &[ViewId]) -> Vec<PictureRequest> {
    let request = |&id| {
        Some(PictureRequest {
            id,
            kind: crate::topics::view(id).picture_kind()?,
            size: SIZE,
        })
    };
    ids.iter().filter_map(request).collect()
}

pub fn views(scene: &Scene, ids: &[ViewId]) -> Views {
    let mut views = Views::default();
    views.update(
        &stage(scene),
        &requests(ids),
        Refine::NotNow,
        &TestHost::default(),
    );
    views
}

/// The depth view is asked for too, so that the camera keeps its depth.
pub fn view(scene: &Scene, id: ViewId) -> View {
    views(scene, &[id, ViewId::Depth]).take(id).unwrap()
}

pub fn with(change: impl FnOnce(&mut Scene)) -> Scene {
    let mut scene = Scene::default();
    change(&mut scene);
    scene
}

pub fn wrong_pixels(scene: &Scene) -> usize {
    let mut scene = scene.clone();
    scene.show.wrong_pixels = true;
    let view = view(&scene, ViewId::Camera);
    let marked = view
        .picture()
        .pixels
        .iter()
        .filter(|&&pixel| pixel == crate::raster::Audit::WRONG_COLOUR.0)
        .count();
    assert_eq!(marked, view.counts().audit.wrong);
    marked
}

#[test]
fn the_opening_scene_is_clean_until_near_shrinks_or_bits_are_few() {
    assert_eq!(wrong_pixels(&Scene::default()), 0);
    for near in [0.001, 0.0012, 0.0015, 0.002, 0.003, 0.005, 0.01] {
        assert!(
            wrong_pixels(&with(|scene| scene.projection.near = near)) > 2000,
            "{near}"
        );
    }
    assert!(wrong_pixels(&with(|scene| scene.depth.format = DepthFormat::Integer(16))) > 2000);
}

#[test]
fn right_handed_conventions_agree_and_direct3d_mirrors() {
    let picture = |api: Api, reversed| {
        view(
            &with(|scene| (scene.convention, scene.depth.reversed) = (api.convention(), reversed)),
            ViewId::Camera,
        )
        .picture()
        .clone()
    };
    let opengl = picture(Api::OpenGl, false);
    let differing = |other: &Picture| {
        opengl
            .pixels
            .iter()
            .zip(&other.pixels)
            .filter(|(a, b)| a != b)
            .count()
    };
    assert!(picture(Api::WebGpu, false) == picture(Api::Vulkan, false));
    // Rounding in another depth range, or the fill rule in a mirror, may move a pixel on an edge.
    for reversed in [false, true] {
        assert!(
            differing(&picture(Api::WebGpu, reversed)) < 25
                && differing(&picture(Api::OpenGl, reversed)) < 25
        );
        let direct3d = picture(Api::Direct3d, reversed);
        assert!(differing(&direct3d) > 50_000);
        assert!(differing(&Picture::from_fn(640, 360, |x, y| direct3d.at(639 - x, y))) < 25);
    }
}

#[test]
fn the_probes_pixel_shows_the_probe() {
    for api in Api::ALL {
        let scene = with(|scene| {
            (scene.convention, scene.viewport.y, scene.viewport.height) =
                (api.convention(), 0.1, 0.7)
        });
        let stage = stage(&scene);
        let projected = stage
            .setup
            .pipeline
            .trace(glam::DMat4::IDENTITY, dvec3(-2.0, 0.0, 3.0))
            .projected
            .unwrap();
        let seen = view(&scene, ViewId::Camera)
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
    let world = view(&scene, ViewId::World);
    let stage = stage(&scene);
    let mut seen = [0, 0];
    for (x, y) in (0..360)
        .step_by(5)
        .flat_map(|y| (0..640).step_by(5).map(move |x| (x, y)))
    {
        let top = world
            .fragments(DVec2::new(x as f64, y as f64))
            .into_iter()
            .rfind(|fragment| fragment.passed);
        let Some(ground) =
            top.filter(|fragment| fragment.tag == 0 && fragment.point.y.abs() < 1e-6)
        else {
            continue;
        };
        let [red, green, blue] = world.picture().at(x, y).bytes().map(i32::from);
        let inside = stage
            .setup
            .pipeline
            .trace(glam::DMat4::IDENTITY, ground.point)
            .inside();
        let is_green = green - red.max(blue) > 12;
        // Guide lines and the near plane's picture cover a few of the samples.
        seen[usize::from(inside == is_green)] += 1;
    }
    assert!(seen[1] > 3000 && seen[0] * 100 < seen[1], "{seen:?}");
}

#[test]
fn a_matrix_of_the_other_hand_has_its_frustum_behind_the_eye() {
    let scene = with(|scene| {
        scene.switch_kind(Kind::Custom, 1.0);
        scene.convention.handedness = crate::theory::Handedness::Left;
    });
    assert_close(
        scene.near_and_far(&stage(&scene).setup),
        [-2.0, -22.0],
        1e-9,
    );
}

#[test]
fn with_near_zero_far_keeps_its_number() {
    let labels = view(&with(|scene| scene.projection.near = 0.0), ViewId::World)
        .sketch
        .labels;
    assert!(
        labels
            .iter()
            .any(|label| label.text == "far 22 clips nothing")
    );
}

#[test]
fn the_reference_does_not_depend_on_near_or_far_in_a_parallel_projection() {
    let mut scene = places::pane_on_the_wall();
    scene.switch_kind(Kind::Orthographic, 1.0);
    scene.projection.far = 1e9;
    let wrong = wrong_pixels(&scene);
    scene.objects[0].visible = false;
    assert!(wrong.abs_diff(view(&scene, ViewId::Camera).covered_pixels()) < 5 && wrong > 10_000);
}

#[test]
fn with_the_depth_test_order_does_not_matter_and_without_it_does() {
    let picture = |depth_test, reverse_order| {
        view(
            &with(|scene| {
                (scene.drawing.depth_test, scene.drawing.reverse_order) =
                    (depth_test, reverse_order)
            }),
            ViewId::Camera,
        )
    };
    let differing = |a: View, b: View| {
        a.picture()
            .pixels
            .iter()
            .zip(&b.picture().pixels)
            .filter(|(a, b)| a != b)
            .count()
    };
    assert!(differing(picture(true, false), picture(true, true)) < 25);
    assert!(differing(picture(false, false), picture(false, true)) > 10_000);
    assert_eq!(
        view(&with(|scene| scene.drawing.drawn = 0.0), ViewId::Camera).covered_pixels(),
        0
    );
}

#[test]
fn linearised_depth_is_distance() {
    let mut scene = places::pane_on_the_wall();
    scene.projection.near = 20.0;
    scene.projection.far = 100.0;
    scene.gap = 0.0;
    // At 40, the stored depth is (1/20 − 1/40) / (1/20 − 1/100) = 0.625, and the distance a quarter of the range.
    assert_eq!(
        view(&scene, ViewId::Depth).picture().at(320, 180),
        Rgb::from_unit([0.625; 3])
    );
    scene.show.depth_image = crate::scene::DepthImage::Linear;
    assert_eq!(
        view(&scene, ViewId::Depth).picture().at(320, 180),
        Rgb::from_unit([0.25; 3])
    );
}

#[test]
fn without_clipping_what_is_behind_the_eye_lands_mirrored() {
    let mut scene = with(|scene| {
        scene.camera = Camera {
            eye: DVec3::ZERO,
            target: DVec3::NEG_Z,
            up: DVec3::Y,
        }
    });
    scene.objects = vec![crate::scene::Object {
        translate: dvec3(3.0, 2.0, 10.0),
        ..Default::default()
    }];
    assert_eq!(view(&scene, ViewId::Camera).covered_pixels(), 0);
    scene.drawing.clipping = Clipping::Off;
    // Up and to the right in space, so down and to the left: 3/10 and 2/10 of 386 pixels from the middle.
    assert!(
        !view(&scene, ViewId::Camera)
            .fragments(DVec2::new(320.0 - 116.0, 180.0 + 77.0))
            .is_empty()
    );
}

#[test]
fn the_house_cut_open_has_no_surfaces_that_coincide() {
    for near in [10.5, 11.5, 12.2, 13.0, 14.0] {
        let scene = with(|scene| (scene.projection.near, scene.show.wrong_pixels) = (near, true));
        let audit = view(&scene, ViewId::Camera).counts().audit;
        assert!(audit.wrong + audit.coincident < 5, "{near}: {audit:?}");
    }
}

/// How many pixels show the poster's night sky.
fn night_sky(pane: ViewId, near: f64, gap: f64) -> f64 {
    let view = view(
        &with(|scene| (scene.show.space, scene.projection.near, scene.gap) = (5.0, near, gap)),
        pane,
    );
    let is_night =
        |colour: glam::Vec3| colour.x < 50.0 && colour.z > 90.0 && colour.z > 1.8 * colour.y;
    view.picture()
        .pixels
        .iter()
        .filter(|&&pixel| is_night(Rgb(pixel).channels()))
        .count() as f64
}

#[test]
fn the_poster_fights_in_no_view_while_it_is_clean_for_the_camera() {
    let gap = Scene::default().gap;
    for (pane, near) in [ViewId::Ndc, ViewId::Spaces]
        .into_iter()
        .flat_map(|pane| [2.0, 0.3, 0.1].map(|near| (pane, near)))
    {
        let shown = night_sky(pane, near, gap);
        let well_apart = night_sky(pane, near, 0.02);
        assert!(
            well_apart > 200.0 && shown > 0.95 * well_apart,
            "{pane:?} at {near}: {shown} of {well_apart}"
        );
    }
    // Screen space is the camera's picture, faults and all.
    assert!(night_sky(ViewId::Spaces, 0.002, gap) < 0.7 * night_sky(ViewId::Spaces, 2.0, gap));
}

#[test]
fn a_guide_line_is_split_where_it_passes_behind_a_surface() {
    let content = |_: &Stage, _: &Picture| {
        let mut content = Content::default();
        content.placed.push(PlacedMesh::new(
            crate::mesh::shapes::Shape::Sheet.mesh(),
            glam::DMat4::IDENTITY,
            crate::raster::Paint::Unlit,
        ));
        content.sketch.line(
            dvec3(-2.0, 0.0, -0.1),
            dvec3(2.0, 0.0, -0.1),
            sketch::stroke(Rgb::WHITE, 1.0),
        );
        content
    };
    let kind = PictureKind::Observed {
        content,
        orbit: |observers| &mut observers.normals,
    };
    let mut views = Views::default();
    let request = PictureRequest {
        id: ViewId::World,
        kind,
        size: SIZE,
    };
    views.update(
        &stage(&Scene::default()),
        &[request],
        Refine::NotNow,
        &TestHost::default(),
    );
    let runs = &views.get(ViewId::World).unwrap().guides;
    assert_eq!(
        runs.iter().map(|run| run.sight).collect::<Vec<_>>(),
        [Sight::Seen, Sight::Hidden, Sight::Seen]
    );
    // This observer sees 2.3 units in 180 pixels, so the sheet reaches 78 pixels to each side.
    assert_close(
        runs[1].ends.map(|end| f64::from(end.x)),
        [242.0, 398.0],
        1e-3,
    );
}

#[test]
fn a_slow_picture_comes_in_slices_and_is_abandoned_when_the_scene_changes() {
    let ids = [ViewId::World, ViewId::Camera];
    let slow = TestHost::ticking(0.05);
    let mut sliced = Views::default();
    let mut update = |scene: &Scene| {
        sliced.update(&stage(scene), &requests(&ids), Refine::NotNow, &slow);
        sliced.unfinished()
    };
    let first = update(&Scene::default()).unwrap();
    assert!(update(&Scene::default()).unwrap() > first);

    let changed = with(|scene| scene.projection.fov = 80.0);
    assert!(update(&changed).unwrap_or(0.0) < first);
    assert!((0..200).any(|_| update(&changed).is_none()));
    let whole = views(&changed, &ids);
    assert!(
        ids.iter()
            .all(|&id| sliced.get(id).unwrap().picture() == whole.get(id).unwrap().picture())
    );
}

#[test]
fn the_depth_view_is_whole_when_it_opens_beside_a_finished_camera_image() {
    let scene = Scene::default();
    let mut later = views(&scene, &[ViewId::Camera]);
    later.update(
        &stage(&scene),
        &requests(&[ViewId::Camera, ViewId::Depth]),
        Refine::NotNow,
        &TestHost::default(),
    );
    let depth = later.get(ViewId::Depth).unwrap().picture();
    // The sky is at the far plane, and the ground is not.
    assert!(depth.at(320, 0) == Rgb::WHITE && depth.at(320, 359) != Rgb::WHITE);
}

//! A lecturer's own model: the stage, the twin, the dolly zoom, and the image's size.

use super::*;
use crate::app::Action;
use crate::scene::{Control, Part, Source};
use glam::{DVec3, uvec2};

/// A ball of radius 300 about (1000, 0, 0), squeezed along z.
fn ball(is_inside_out: bool) -> String {
    let mut text = String::new();
    for (ring, around) in (0..=40).flat_map(|ring| (0..60).map(move |around| (ring, around))) {
        let point =
            crate::theory::camera::direction_at(6.0 * around as f64, 4.5 * ring as f64 - 90.0)
                * 300.0;
        text += &format!("v {} {} {}\n", point.x + 1000.0, point.y, point.z / 2.0);
    }
    for (ring, around) in (0..40).flat_map(|ring| (0..60).map(move |around| (ring, around))) {
        let [a, b] = [around, (around + 1) % 60].map(|around| 1 + 60 * ring + around);
        text += &match is_inside_out {
            false => format!("f {a} {b} {} {}\n", b + 60, a + 60),
            true => format!("f {b} {a} {} {}\n", a + 60, b + 60),
        };
    }
    text
}

fn with_ball(is_inside_out: bool) -> User {
    let mut user = User::new();
    let path = user.file("ball.obj", ball(is_inside_out));
    user.drop_files(&[path]);
    user
}

/// The ball is grey, and the twin is magenta.
fn twin_pixels(user: &User) -> usize {
    let is_magenta = |pixel: &&u32| {
        let [red, green, blue] = crate::mesh::Rgb(**pixel).bytes().map(u32::from);
        red > 3 * green && blue > 2 * green
    };
    user.picture(ViewId::Camera)
        .pixels
        .iter()
        .filter(is_magenta)
        .count()
}

/// How many rows of the camera's image the model spans, and its lowest point in the world.
fn rows_and_foot(user: &User) -> (f64, f64) {
    let stage = user.app().stage.as_ref().unwrap();
    let model = user
        .scene()
        .instance(user.scene().own_model().unwrap(), &user.app().library)
        .unwrap();
    let corners = (0..model.mesh.triangle_count() as u32).flat_map(|index| {
        model
            .mesh
            .model_corners(crate::mesh::Primitive::Triangle(index))
    });
    let traces: Vec<_> = corners
        .map(|corner| stage.setup.pipeline.trace(model.world_from_model, corner))
        .collect();
    let window =
        crate::mesh::Bounds::of(traces.iter().map(|trace| trace.projected.unwrap().window));
    (
        window.size().y,
        crate::mesh::Bounds::of(traces.iter().map(|trace| trace.world))
            .min
            .y,
    )
}

#[test]
fn a_dropped_model_stands_large_on_the_ground_however_it_is_turned_and_reset_keeps_it() {
    let mut user = with_ball(false);
    for turn in ["Turn", "Tip", "Roll"] {
        let (rows, foot) = rows_and_foot(&user);
        assert!(
            rows > 360.0 && (0.0..0.02).contains(&foot),
            "before {turn}: {rows} rows, foot at {foot}"
        );
        user.click(turn);
    }
    let turned = user.scene().selected().unwrap().rotate;
    assert_ne!(turned, DVec3::ZERO);
    user.click("Z-fighting twin");
    user.click("Stage");
    user.enter("FOV value", "100");
    user.press(Modifiers::COMMAND, Key::R);
    user.wait();
    assert_eq!(user.scene().projection.fov, 50.0);
    let shown: Vec<_> = user
        .scene()
        .objects
        .iter()
        .filter(|object| object.visible)
        .map(|object| (object.part, object.rotate))
        .collect();
    assert_eq!(shown, [(Part::Twin, turned), (Part::Subject, turned)]);
    user.click("Remove model");
    assert_eq!(user.scene().objects, Scene::default().objects);
}

#[test]
fn the_twin_is_hidden_at_near_2_and_breaks_through_at_0_002_whatever_the_winding() {
    for is_inside_out in [false, true] {
        let mut user = with_ball(is_inside_out);
        user.click("Z-fighting twin");
        user.click("Depth tab");
        assert_eq!(twin_pixels(&user), 0);
        user.enter("Near value", "0.002");
        // At 7 m a step is 49/(0.002·2²⁴) = 1.46 mm, so a gap of 0.25 mm is lost on much of the ball. It must
        // not be all of it, or nobody would see a fight. The ball is nearly a circle.
        let share = twin_pixels(&user) as f64
            / (std::f64::consts::FRAC_PI_4 * rows_and_foot(&user).0.powi(2) * 0.95);
        assert!((0.25..0.95).contains(&share), "{share}");
        assert!(user.sees("fighting on"));
    }
}

#[test]
fn in_a_dolly_zoom_the_eye_moves_and_the_subject_keeps_its_size() {
    // The textbook's case: 5 m at 60° is 16.37 m at 20°.
    let mut scene = Scene::default();
    scene.camera.set_distance(5.0);
    scene.projection.fov = 60.0;
    Control::DollyZoom.set(&mut scene, 16.3716);
    assert!(
        (scene.projection.fov - 20.0).abs() < 1e-3
            && (scene.camera.distance() - 16.3716).abs() < 1e-9
    );

    let mut user = with_ball(false);
    let before = rows_and_foot(&user).0;
    user.click("Dolly zoom");
    user.harness.run_steps(35);
    assert!(user.scene().camera.distance() > 25.0 && user.scene().projection.fov < 16.0);
    assert!((rows_and_foot(&user).0 / before - 1.0).abs() < 0.06);
    user.click("Dolly zoom");
    assert!((user.scene().projection.fov - 50.0).abs() < 1e-6);
}

#[test]
fn in_a_lesson_the_model_takes_the_wolfs_place_until_it_is_removed() {
    let mut user = User::new();
    user.harness
        .state_mut()
        .request(Action::OpenLesson("frustum"));
    let path = user.file("ball.obj", ball(false));
    user.drop_files(std::slice::from_ref(&path));
    user.press(Modifiers::NONE, Key::PageDown);
    user.wait();
    user.press(Modifiers::COMMAND, Key::R);
    user.wait();
    assert_eq!(user.scene().objects.len(), 5);
    assert!(
        matches!(&user.scene().objects[4].model, Source::File(shown) if shown.ends_with("ball.obj"))
    );
    assert!(!user.app().workspace.unsaved().any());
    user.click("Workbench");
    user.click("Remove model");
    user.press(Modifiers::NONE, Key::PageDown);
    user.wait();
    assert_eq!(user.scene().objects[4].name, "Wolf");
}

#[test]
fn the_image_and_the_tab_bar_stay_put_from_page_to_page() {
    let mut user = User::new();
    let bar = user.rect("Raster tab");
    for tab in [
        "Pipeline tab",
        "Matrix tab",
        "Depth tab",
        "Clipping tab",
        "Raster tab",
    ] {
        user.click(tab);
        assert_eq!(
            user.picture(ViewId::Camera).size(),
            uvec2(1280, 720),
            "{tab}"
        );
        assert_eq!(user.rect("Raster tab"), bar, "{tab}");
    }
}

#[test]
fn a_pixel_of_nears_track_moves_the_cut_a_thirtieth_of_the_model_or_less() {
    let user = with_ball(false);
    let slider = Control::Near.slider(user.scene(), 0).unwrap();
    let at = slider.fraction(7.0);
    assert_eq!(slider.value(at), 7.0);
    assert!(
        slider.value(at + 1.0 / f64::from(user.rect("Near").width() - 20.0)) - 7.0 < 4.2 / 30.0
    );
    assert_eq!([slider.value(0.0), slider.value(1.0)], [0.001, 50.0]);
}

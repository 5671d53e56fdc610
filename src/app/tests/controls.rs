//! The first screen.

use super::*;
use crate::theory::{Aspect, DepthFormat};

/// Does `act`, and checks that the matrix, the probe's NDC and the camera's picture all follow.
#[track_caller]
fn changes_all(user: &mut User, matrix: &str, act: impl FnOnce(&mut User)) {
    let before = (
        user.block(matrix),
        user.block("NDC"),
        user.picture(ViewId::Camera),
    );
    act(user);
    assert_ne!(user.block(matrix), before.0);
    assert_ne!(user.block("NDC"), before.1);
    assert!(user.picture(ViewId::Camera) != before.2);
    user.press(Modifiers::COMMAND, Key::Z);
    assert_eq!(
        (user.block(matrix), user.block("NDC")),
        (before.0, before.1),
        "one drag is one step of undo"
    );
}

#[test]
fn each_slider_changes_matrix_ndc_and_picture() {
    let mut user = User::new();
    for (label, by) in [
        ("FOV", 20.0),
        ("Aspect", -20.0),
        ("Near", 40.0),
        ("Far", -32.0),
    ] {
        changes_all(&mut user, "P", |user| user.drag(label, vec2(by, 0.0)));
    }
}

#[test]
fn each_camera_and_model_field_changes_matrix_ndc_and_picture() {
    let mut user = User::new();
    user.click("Pipeline tab");
    user.click("MODEL");
    for (name, matrix) in [
        ("Eye", "V"),
        ("Target", "V"),
        ("Position", "M"),
        ("Rotation", "M"),
        ("Scale", "M"),
    ] {
        for axis in ["x", "y", "z"] {
            changes_all(&mut user, matrix, |user| {
                user.drag(&format!("{name} {axis}"), vec2(30.0, 0.0))
            });
        }
    }
    changes_all(&mut user, "V", |user| user.drag("Up x", vec2(30.0, 0.0)));
}

#[test]
fn typed_values_give_the_textbook_matrix_and_a_double_click_resets() {
    let mut user = User::new();
    for (label, text) in [
        ("FOV value", "120"),
        ("Aspect value", "1:1"),
        ("Near value", "1,0"),
        ("Far value", "9"),
    ] {
        user.enter(label, text);
    }
    assert_eq!(
        user.block("P"),
        "0.577 0 0 0 0 0.577 0 0 0 0 −1.250 −2.250 0 0 −1 0"
    );
    user.clicks_at(user.rect("Far").center(), 2);
    assert_eq!(user.scene().projection.far, 22.0);
    user.click("Aspect ▾");
    user.click("The view's own");
    assert_eq!(user.scene().projection.aspect, Aspect::View);
    assert_eq!(
        user.app().views.get(ViewId::Camera).unwrap().shown().height as f32,
        user.rect("Camera view").height()
    );
}

#[test]
fn the_depth_controls_change_what_is_stored() {
    let mut user = User::new();
    let clean = user.picture(ViewId::Camera);
    user.click("16 bit");
    assert!(
        user.scene().depth.format == DepthFormat::Integer(16)
            && user.picture(ViewId::Camera) != clean
    );
    // The ear's NDC depth is 0.57698, and 0.78849 · 65535 = 51674.
    assert!(user.block("pixel").ends_with(" 51,674"));
    user.click("Reversed");
    assert!(user.block("pixel").ends_with(" 13,861"));
    user.click("Wrong pixels");
    assert!(user.sees(" wrong pixels"));
    changes_all(&mut user, "P", |user| user.click("Infinite"));
}

#[test]
fn degenerate_settings_get_one_line() {
    for (label, text, words) in [
        ("Near value", "0", "With near = 0"),
        ("Near value", "22", "Near equals far"),
        ("FOV value", "nan", "The FOV is not a finite number"),
        ("Up y", "0", "Up is zero or lies along"),
        ("Eye x", "1e300", "too large"),
    ] {
        let mut user = User::new();
        user.enter(label, text);
        assert!(user.sees(words), "{label} = {text}");
    }
}

#[test]
fn near_far_and_the_eye_can_be_dragged_in_the_world_view() {
    let mut user = User::new();
    user.drag("Far plane", vec2(-40.0, 50.0));
    assert!((12.0..20.0).contains(&user.scene().projection.far));
    user.drag("Near plane", vec2(30.0, -30.0));
    assert!((3.0..8.0).contains(&user.scene().projection.near));
    let start = user.rect("Eye point").center();
    user.drag("Eye point", vec2(-20.0, -60.0));
    assert!(
        user.rect("Eye point")
            .center()
            .distance(start + vec2(-20.0, -60.0))
            < 1.0
            && user.scene().camera.eye.y > 4.0
    );
}

#[test]
fn a_drag_moves_the_observer_in_world_and_the_camera_in_camera() {
    let mut user = User::new();
    for button in [PointerButton::Primary, PointerButton::Secondary] {
        let before = user.scene().clone();
        let picture = user.picture(ViewId::Camera);
        user.drag_from(
            user.rect("World view").left_bottom() + vec2(20.0, -20.0),
            vec2(40.0, -10.0),
            button,
        );
        assert!(
            user.scene().observers.world != before.observers.world
                && user.picture(ViewId::Camera) == picture
        );
        user.drag_from(user.rect("Camera view").center(), vec2(40.0, 10.0), button);
        assert_ne!(user.scene().camera.eye, before.camera.eye);
        assert_eq!(
            user.scene().camera.target == before.camera.target,
            button == PointerButton::Primary
        );
    }
}

#[test]
fn a_click_in_any_view_picks_the_vertex_or_surface_there() {
    let mut user = User::new();
    let gable_tip = glam::dvec3(3.8, 5.28, -2.0);
    for pane in [ViewId::Camera, ViewId::World, ViewId::Ndc] {
        user.enter("Probe x", "3");
        let stage = user.app().stage.as_ref().unwrap();
        let world = stage
            .scene
            .instance(1, &stage.library)
            .unwrap()
            .world_from_model
            .transform_point3(gable_tip);
        let ndc = stage.setup.pipeline.clip_from_world().project_point3(world);
        let drawn_by = user.app().views.get(pane).unwrap().pipeline.unwrap();
        let shown = drawn_by
            .clip_from_world()
            .project_point3(if pane == ViewId::Ndc {
                ndc.with_z(-ndc.z)
            } else {
                world
            });
        let offset = (drawn_by.image_from_ndc(shown.truncate()) - drawn_by.image.as_dvec2() / 2.0)
            .as_vec2()
            * user.app().views.get(pane).unwrap().shown().height as f32
            / drawn_by.image.y as f32;
        user.clicks_at(
            user.rect(&format!("{} view", crate::topics::view(pane).label))
                .center()
                + vec2(offset.x, offset.y),
            1,
        );
        assert!(
            user.scene().probe.object == 1 && user.scene().probe.point.distance(gable_tip) < 0.25,
            "{pane:?}: {:?}",
            user.scene().probe
        );
    }
    user.enter("Probe y", "50");
    assert!(user.sees("outside through the top plane"));
}

#[test]
fn moving_the_mouse_over_panels_redraws_no_view_and_then_all_is_idle() {
    let mut user = User::new();
    user.wait();
    let drawn = user.app().views.drawn;
    for label in ["FOV", "Near", "Eye x", "Depth tab", "File"] {
        user.harness.hover_at(user.rect(label).center());
        user.wait();
    }
    assert_eq!(user.app().views.drawn, drawn);
    assert_eq!(
        user.harness.output().viewport_output[&egui::ViewportId::ROOT].repaint_delay,
        std::time::Duration::MAX
    );
}

#[test]
fn a_slider_sweeps_until_it_is_stopped() {
    let mut user = User::new();
    user.click("Sweep FOV");
    user.wait();
    user.click("Sweep FOV");
    let stopped_at = user.scene().projection.fov;
    user.wait();
    assert!(stopped_at > 60.0 && user.scene().projection.fov == stopped_at);
}

#[test]
fn a_view_can_be_maximised_and_a_split_dragged() {
    let mut user = User::new();
    let width = user.rect("World view").width();
    user.drag("Views split", vec2(-90.0, 0.0));
    assert!((user.rect("World view").width() - (width - 90.0)).abs() < 2.0);
    user.click("Maximise NDC");
    assert!(user.rect("NDC view").width() > 900.0 && !user.sees("World view"));
}

#[test]
fn the_arrow_keys_show_the_value_that_is_used() {
    let mut user = User::new();
    user.enter("Near value", "9.5");
    user.click("Near value");
    user.press(Modifiers::NONE, Key::ArrowDown);
    user.press(Modifiers::NONE, Key::ArrowDown);
    let shown: f64 = user
        .harness
        .get_by_label("Near value")
        .value()
        .unwrap()
        .parse()
        .unwrap();
    assert!(
        shown < 9.35 && shown == user.scene().projection.near,
        "{shown}"
    );
}

#[test]
fn a_comma_that_may_set_thousands_apart_is_refused() {
    let mut user = User::new();
    user.enter("Far value", "1,000");
    assert!(
        user.sees("1,000 is ambiguous: write 1000 or 1.000") && user.scene().projection.far == 22.0
    );
    user.enter("Near value", "0,125");
    assert_eq!(user.scene().projection.near, 0.125);
}

#[test]
fn a_slow_picture_shows_its_progress_while_the_controls_answer() {
    let mut user = User::new();
    user.harness.state_mut().host = std::sync::Arc::new(TestHost::ticking(1.0));
    user.harness.state_mut().workspace.scene.projection.fov = 70.0;
    user.settle();
    assert!(user.sees("Drawing "));
    user.enter("FOV value", "90");
    assert!(user.block("P").starts_with("0.56"));
    user.wait_for("the picture", |user| {
        user.app().views.unfinished().is_none()
    });
}

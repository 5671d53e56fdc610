//! The tabs beyond the first screen, and the built-in lessons.

use super::*;
use crate::app::Action;
use crate::scene::{TopicId, file, lessons::COURSE};
use crate::theory::Kind;

fn at(topic: TopicId) -> User {
    let mut scene = Scene::default();
    scene.open_topic(topic);
    User::with(scene)
}

/// The harness also fails on any missing glyph.
#[test]
fn every_step_of_every_released_lesson_is_drawn() {
    let mut user = User::new();
    let folder = Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/samples/format-1/lessons");
    for path in folder
        .read_dir()
        .unwrap()
        .map(|entry| entry.unwrap().path())
    {
        let document = file::open(&Machine, &path, &[]).unwrap().document;
        let steps = &document.lesson.steps;
        let rewritten = COURSE
            .iter()
            .find(|lesson| path.ends_with(format!("{}.toml", lesson.name)))
            .unwrap();
        assert!(
            rewritten.document().lesson.steps.len() >= steps.len(),
            "{}",
            rewritten.name
        );
        user.harness
            .state_mut()
            .request(Action::OpenPaths(vec![path]));
        user.harness.step();
        for (index, step) in steps.iter().enumerate() {
            let workspace = &mut user.harness.state_mut().workspace;
            workspace.go_to_step(index, f64::MIN);
            user.harness.run_steps(2);
            assert!(user.sees(&step.caption), "{}", step.title);
            let problem = user.app().stage.as_ref().unwrap().setup.problem;
            assert_eq!(
                problem.is_some(),
                matches!(step.title.as_str(), "When up is no help" | "Near = 0"),
                "{}",
                step.title
            );
            for view in crate::topics::shown_views(&step.scene)
                .iter()
                .filter(|view| view.is_observed())
                .map(|view| user.picture(view.id))
            {
                assert!(
                    view.pixels
                        .iter()
                        .filter(|&&pixel| pixel != view.pixels[0])
                        .count()
                        > 2000,
                    "{}",
                    step.title
                );
            }
        }
    }
}

#[test]
fn a_convention_changes_the_matrix_and_its_notation() {
    let mut user = User::new();
    user.click("OpenGL ▾");
    user.click("Direct3D");
    assert_eq!(
        user.block("P"),
        "1.206 0 0 0 0 2.145 0 0 0 0 1.100 1 0 0 −2.200 0"
    );
    user.click("columns");
    assert!(user.block("P").ends_with("1.100 −2.200 0 0 1 0") && user.sees("Mixed"));
}

#[test]
fn a_preset_is_one_click() {
    let mut user = User::new();
    user.click("Presets ▾");
    user.click("Cabinet");
    user.wait();
    assert!(user.scene().projection.kind == Kind::Oblique && user.block("P").ends_with("0 0 0 1"));
}

#[test]
fn a_cell_explains_itself_and_can_be_edited_and_copied() {
    let mut user = at(TopicId::Matrix);
    user.click("Symbols");
    assert!(user.sees("−(f + n) / (f − n)"));
    user.click("Edit cells");
    let before = (user.picture(ViewId::Camera), user.picture(ViewId::World));
    user.enter("Row 1 column 3", "0,5");
    assert!(user.picture(ViewId::Camera) != before.0 && user.picture(ViewId::World) != before.1);
    let sigma = user.rect("Row 3 column 4");
    user.click("Copy ▾");
    user.harness.get_by_label("P as NumPy").click_accesskit();
    user.harness.step();
    assert!(
        matches!(&user.harness.output().platform_output.commands[..], [egui::OutputCommand::CopyText(text)] if text.contains("0.0, 0.5, 0.0]"))
    );
    user.press(Modifiers::NONE, Key::Escape);
    user.press(Modifiers::COMMAND, Key::Z);
    user.click("Edit cells");
    user.harness.hover_at(sigma.center());
    user.settle();
    assert!(user.sees("−2·n·f / (f − n)  =  −2·2·22 / (22 − 2)  =  −4.4"));
}

#[test]
fn a_pasted_matrix_is_read_and_shown() {
    let mut user = at(TopicId::Paste);
    user.harness.event(Event::Paste(
        "mat4(0.5, 0, 0, 0, 0, 1, 0, 0, 0, 0, -1.25, -1, 0, 0, -2.25, 0)".to_owned(),
    ));
    user.settle();
    assert!(user.sees("vertical FOV 90°") && user.scene().projection.fov == 50.0);
    assert!(user.picture(ViewId::Pasted) != user.picture(ViewId::Camera));
    user.click("depth −1..1: near 1, far 9");
    assert!(
        (user.scene().projection.far - 9.0).abs() < 1e-9 && user.sees("It equals the scene's P")
    );
    user.click("depth 0..1: near 1.8, far 9");
    assert!((user.scene().projection.near - 1.8).abs() < 1e-9);
    user.type_into("Matrix text", "1 2 3");
    assert!(user.sees("Found 3 numbers"));
}

#[test]
fn each_mistake_is_one_click() {
    let mut user = at(TopicId::Mistakes);
    let right = user.picture(ViewId::Camera);
    for mistake in crate::theory::Mistake::ALL {
        user.click(mistake.label());
        assert!(user.picture(ViewId::Camera) != right, "{mistake:?}");
    }
    assert!(user.sees("is read back as 838861"));
    user.click("No mistake");
    assert!(user.picture(ViewId::Camera) == right);
}

#[test]
fn the_probe_is_placed_from_the_conventions_own_origin() {
    let mut scene = Scene::default();
    assert!(User::with(scene.clone()).sees("from the bottom left"));
    scene.convention.window_y = crate::theory::YAxis::Down;
    assert!(User::with(scene.clone()).sees("from the top left"));
    scene.projection.far = scene.projection.near;
    assert!(User::with(scene).sees("no frustum for the probe"));
}

#[test]
fn the_depth_tab_predicts_lists_and_cures() {
    let mut user = User::with(crate::scene::places::pane_on_the_wall());
    assert!(user.sees("At 40 m one step is 24 cm"));
    user.click("Pin curve");
    assert!(user.sees("pinned"));
    user.enter("Gap value", "0,1");
    user.click("Pixel");
    assert!(user.sees("failed: a tie"));
    for label in ["Cures", "Near moved out"] {
        user.click(label);
    }
    user.enter("Gap value", "50");
    let wrong = |pane| user.app().views.get(pane).unwrap().counts().audit.wrong;
    assert!(wrong(ViewId::Camera) > 5000 && wrong(ViewId::Cured) == 0);
}

#[test]
fn the_flat_algorithms_are_dragged_and_stepped() {
    let mut user = at(TopicId::LineClipping);
    assert!(user.sees("A is beyond the left boundary"));
    user.click("Next ▶");
    assert!(user.sees("A is beyond the bottom boundary"));
    user.drag("End A", vec2(0.0, -500.0));
    assert!(user.sees("Reject."));

    user.click("Polygon");
    let corner = user.rect("Corner B").center();
    user.clicks_at(corner + vec2(-150.0, 0.0), 2);
    assert_eq!(user.scene().labs.polygon.len(), 7);
    user.clicks_at(corner, 2);
    assert_eq!(user.scene().labs.polygon.len(), 6);
    user.click("Next boundary");
    assert!(user.sees("The right boundary"));

    user.click("Raster tab");
    user.press(Modifiers::NONE, Key::ArrowRight);
    assert!(user.sees("d = 4.5 > 0, so go north-east."));
    user.drag("Start", vec2(0.0, -600.0));
    assert_eq!(user.scene().labs.ends[0], glam::ivec2(2, 9));
}

#[test]
fn a_triangle_of_the_scene_is_picked_for_clipping() {
    let mut user = at(TopicId::Clipping);
    user.click("Next ▶");
    assert!(user.sees("The near plane, z ≥ −w, cuts it: 2 new corners."));
    user.clicks_at(user.rect("Camera view").center() + vec2(-80.0, 70.0), 1);
    assert!(
        user.scene().labs.picked
            && user
                .scene()
                .labs
                .triangle
                .iter()
                .all(|corner| corner.y == 0.0)
    );
}

//! Drops, files, lessons and exports.

use super::*;

fn names(user: &User) -> Vec<String> {
    user.scene()
        .objects
        .iter()
        .map(|object| object.label())
        .collect()
}

#[test]
fn a_drop_replaces_the_models_and_keeps_the_camera() {
    let mut user = User::new();
    user.enter("FOV value", "33");
    user.drop_files(&[user.file("a.obj", TRIANGLE), user.file("b.OBJ", TRIANGLE)]);
    assert_eq!(
        names(&user),
        ["Ground", "House", "Poster", "Trees", "a.obj", "b.OBJ"]
    );
    let view = |scene: &Scene| scene.nominal_setup().pipeline.view_from_world;
    assert!(
        user.scene().projection.fov == 33.0
            && view(user.scene()).abs_diff_eq(view(&Scene::default()), 1e-12)
    );
    assert!(
        user.sees("1,494 triangles")
            && user.sees("inside the frustum")
            && user.app().title().starts_with("a.obj")
    );
    user.press(Modifiers::COMMAND, Key::Z);
    assert_eq!(names(&user).len(), 5);
    user.press(Modifiers::COMMAND | Modifiers::SHIFT, Key::Z);
    user.wait();
    assert!(user.sees("1,494 triangles"));
}

#[test]
fn a_file_that_fails_leaves_the_scene_and_says_why() {
    let mut user = User::new();
    for (name, contents, words) in [
        ("page.obj", "<html>", "web page"),
        ("a.toml", "\ngap = x", "line 2"),
        ("a.png", "", "a.png"),
    ] {
        user.drop_files(&[user.file(name, contents)]);
        assert!(
            user.sees(words) && *user.scene() == Scene::default(),
            "{name}"
        );
    }
}

#[test]
fn a_newer_drop_wins_and_cancel_keeps_the_scene() {
    let mut user = User::new();
    let slow = user.file(
        "slow.obj",
        TRIANGLE.to_owned() + &"f 1 2 3\n".repeat(4_000_000),
    );
    user.start_drop(std::slice::from_ref(&slow));
    user.harness.run_steps(2);
    assert!(user.sees("Loading slow.obj"));
    user.harness.get_by_label("Cancel").click_accesskit();
    user.wait();
    assert_eq!(*user.scene(), Scene::default());
    user.start_drop(&[slow]);
    user.drop_files(&[user.file("quick.obj", TRIANGLE)]);
    assert_eq!(names(&user)[4..], ["quick.obj"]);
}

#[test]
fn materials_dropped_with_a_model_are_used_wherever_they_lie() {
    let mut user = User::new();
    let obj = user.file(
        "one/a.obj",
        format!("mtllib red.mtl\nusemtl red\n{TRIANGLE}"),
    );
    user.drop_files(&[user.file("two/red.mtl", "newmtl red\nKd 1 0 0"), obj]);
    assert!(
        user.picture(ViewId::Camera)
            .pixels
            .iter()
            .filter(|&&pixel| pixel & 0xFFFF == 0)
            .count()
            > 1000
    );
}

#[test]
fn the_object_list_adds_selects_hides_and_removes() {
    let mut user = User::new();
    for label in ["MODEL", "Add ▾", "Cube", "Show Ground", "House", "Remove"] {
        user.click(label);
    }
    assert_eq!(names(&user), ["Ground", "Poster", "Trees", "Wolf", "Cube"]);
    assert!(!user.scene().objects[0].visible);
    user.click("Cube");
    changes_picture(&mut user, |user| user.click("Show Cube"));
    user.click("Wolf");
    changes_picture(&mut user, |user| user.click("Z is up"));
}

fn changes_picture(user: &mut User, act: impl FnOnce(&mut User)) {
    let before = user.picture(ViewId::Camera);
    act(user);
    assert!(user.picture(ViewId::Camera) != before);
}

#[test]
fn a_scene_with_a_missing_model_opens_with_a_warning() {
    let mut user = User::new();
    user.file("here.obj", TRIANGLE);
    user.drop_files(&[user.file(
        "a.toml",
        "objects = [{ model = 'here.obj' }, { model = 'gone.obj' }]",
    )]);
    assert!(user.sees("Cannot load gone.obj") && user.sees("1 triangle"));
}

#[test]
fn a_lesson_is_written_saved_reopened_and_presented() {
    let mut user = User::new();
    user.click("Lessons");
    user.click("Write a lesson");
    for (fov, caption) in [("30", "Narrow."), ("90", "Wide."), ("60", "Unwanted.")] {
        if fov != "30" {
            user.click("Add step");
        }
        user.enter("FOV value", fov);
        user.type_into("Caption", caption);
    }
    user.click("Delete");
    user.click("Earlier");

    user.press(Modifiers::COMMAND, Key::Q);
    assert!(user.sees("Save the lesson first?") && !user.app().may_quit);
    user.click("Save it");
    user.enter(
        "File name",
        &user.folder.path().join("mine").to_string_lossy(),
    );
    assert!(user.app().may_quit);

    let mut student = User::new();
    student.press(Modifiers::COMMAND, Key::O);
    student.enter(
        "File name",
        &user.folder.path().join("mine.toml").to_string_lossy(),
    );
    student.press(Modifiers::NONE, Key::F5);
    assert!(
        student.sees("Wide.") && !student.sees("File") && student.scene().projection.fov == 90.0
    );
    student.press(Modifiers::NONE, Key::Space);
    assert!(
        (31.0..89.0).contains(&student.scene().projection.fov),
        "the step glides in"
    );
    student.wait();
    assert!(
        student.sees("Narrow.")
            && student.app().workspace.step_index() == 1
            && student.scene().projection.fov == 30.0
    );
    student.drag("FOV", vec2(30.0, 0.0));
    assert!(student.scene().projection.fov > 60.0, "controls stay live");
    student.press(Modifiers::NONE, Key::PageUp);
    student.press(Modifiers::NONE, Key::Escape);
    assert!(student.sees("Wide.") && student.sees("File"));
}

#[test]
fn a_drag_that_cuts_a_reset_short_is_undone_on_its_own() {
    let mut user = User::new();
    user.enter("FOV value", "70");
    user.press(Modifiers::COMMAND, Key::R);
    user.drag("Near", vec2(-30.0, 0.0));
    user.press(Modifiers::COMMAND, Key::Z);
    assert_eq!(user.scene().projection, Scene::default().projection);
}

#[test]
fn the_scale_stops_where_the_window_does() {
    let mut user = User::new();
    (0..8).for_each(|_| user.press(Modifiers::COMMAND, Key::Plus));
    // 1280 points leave the least 1000 at a scale of 1.28.
    assert!(user.app().settings.scale == 1.3 && user.sees("as large as this window allows"));
}

#[test]
fn a_view_exports_as_png_to_the_clipboard_and_as_gif() {
    let mut user = User::new();
    let lesson = "format = 2\n[[step]]\nprojection.fov = 40\n[[step]]\nprojection.fov = 70";
    user.drop_files(&[user.file("lesson.toml", lesson)]);
    user.press(Modifiers::NONE, Key::PageDown);
    user.wait();
    for (button, name) in [
        ("Save as PNG…", "a.png"),
        ("GIF of this step…", "a.gif"),
        ("Copy", ""),
    ] {
        user.press(Modifiers::COMMAND, Key::E);
        user.click("One figure");
        user.click("Camera");
        user.enter("Width", "160");
        user.click(button);
        if !name.is_empty() {
            user.enter(
                "File name",
                &user.folder.path().join(name).to_string_lossy(),
            );
        }
        user.wait_for(button, |user| {
            user.sees(if name.is_empty() {
                "Copied the picture"
            } else {
                name
            })
        });
    }
    assert_eq!(
        image::image_dimensions(user.folder.path().join("a.png")).unwrap(),
        (160, 90)
    );
    let animation =
        gif::Decoder::new(std::fs::File::open(user.folder.path().join("a.gif")).unwrap()).unwrap();
    assert_eq!(animation.into_iter().count(), 25);
}

#[test]
fn settings_are_remembered_and_a_damaged_file_is_ignored() {
    let mut user = User::new();
    user.drop_files(&[user.file("a.obj", TRIANGLE)]);
    user.click("View");
    user.click("Light theme");
    user.press(Modifiers::COMMAND, Key::Plus);
    let path = user.folder.path().join("new/settings.toml");
    user.app().settings.save(&Machine, &path).unwrap();
    let Settings {
        theme,
        scale,
        recent,
        ..
    } = Settings::load(&Machine, &path);
    assert!(theme == crate::figure::Theme::Light && scale == 1.1 && recent[0].ends_with("a.obj"));
    for damage in [&b"\xFF\x00garbage"[..], b"scale = nan", b"theme = 3"] {
        assert_eq!(
            Settings::load(&Machine, &user.file("settings.toml", damage)),
            Settings::default()
        );
    }
}

#[test]
fn the_settings_of_the_first_release_are_read_whole() {
    let path = Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/samples/format-1/settings.toml");
    let Settings {
        theme,
        scale,
        window,
        recent,
        ..
    } = Settings::load(&Machine, &path);
    assert_eq!(
        (theme, scale, window),
        (crate::figure::Theme::Light, 1.2, [1280, 720])
    );
    assert_eq!(
        recent,
        [
            "/home/lecturer/week 3.toml",
            "/home/lecturer/models/teapot.obj"
        ]
        .map(PathBuf::from)
    );
}

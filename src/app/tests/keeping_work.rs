//! Nothing that a user makes is lost or overwritten.

use super::*;
use crate::app::export::request::{ExportRequest, FigureFormat, Motion, Publication, Subject};
use crate::app::{Action, FileReply, RecoveryOffer};

const LESSON: &str = "[[step]]\ntitle = 'One'\n[[step]]\ntitle = 'Two'\nprojection.fov = 80\n";

fn text_of(path: &Path) -> String {
    std::fs::read_to_string(path).unwrap()
}

impl User {
    fn open(&mut self, name: &str, text: &str) -> PathBuf {
        let path = self.file(name, text);
        self.drop_files(std::slice::from_ref(&path));
        path
    }

    fn edit_lesson(&mut self) {
        self.click("Lessons");
        self.click("Edit this lesson");
        self.wait();
    }

    fn save_as(&mut self, name: &str) -> PathBuf {
        let path = self.folder.path().join(name);
        self.press(Modifiers::COMMAND | Modifiers::SHIFT, Key::S);
        self.enter("File name", &path.to_string_lossy());
        path
    }

    fn with_system_dialogs() -> Self {
        let mut user = Self::new();
        user.harness.state_mut().mode = Mode::Window {
            takes_drops: true,
            has_file_dialogs: true,
        };
        user
    }

    fn answer_system_dialog(&mut self, name: &str) {
        let question = self.harness.state_mut().file_questions.pop().unwrap();
        question
            .reply
            .send(FileReply::Chosen(vec![self.folder.path().join(name)]))
            .unwrap();
        self.wait();
    }
}

#[test]
fn undo_never_changes_which_file_is_open() {
    let mut user = User::new();
    let a = user.open("a.toml", "gap = 0.5\n");
    user.enter("FOV value", "30");
    user.enter("FOV value", "40");
    let b = user.save_as("b.toml");
    user.press(Modifiers::COMMAND, Key::Z);
    user.press(Modifiers::COMMAND, Key::S);
    assert!(text_of(&a) == "gap = 0.5\n" && text_of(&b).contains("fov = 30"));

    user.drop_files(&[a]);
    user.press(Modifiers::COMMAND, Key::Z);
    assert!(user.app().title() == "a.toml - Frustum Lab" && user.scene().projection.fov == 50.0);
}

#[test]
fn a_name_without_its_extension_replaces_nothing_unasked() {
    let mut user = User::with_system_dialogs();
    let lesson = user.file("week3.toml", "old");
    let picture = user.file("week3.png", "old");
    user.press(Modifiers::COMMAND, Key::S);
    user.answer_system_dialog("week3");
    assert!(user.sees("Replace week3.toml?") && text_of(&lesson) == "old");
    user.click("Replace");
    assert_eq!(text_of(&lesson), "format = 2\n");

    user.press(Modifiers::COMMAND, Key::E);
    user.click("Save as PNG…");
    user.answer_system_dialog("week3");
    user.click("Cancel");
    user.wait();
    assert_eq!(text_of(&picture), "old");
}

#[test]
fn the_system_dialogs_answer_counts_whatever_happens_in_the_window() {
    let mut user = User::with_system_dialogs();
    user.press(Modifiers::COMMAND, Key::S);
    user.clicks_at(egui::pos2(900.0, 100.0), 1);
    assert!(user.sees("Choose the file in the system's dialog"));
    user.press(Modifiers::NONE, Key::Escape);
    user.answer_system_dialog("late.toml");
    assert!(user.folder.path().join("late.toml").exists());
}

#[test]
fn a_change_belongs_to_the_step_while_editing_but_not_while_presenting() {
    let mut user = User::new();
    let path = user.open("a.toml", LESSON);
    user.enter("Near value", "3");
    user.edit_lesson();
    user.enter("FOV value", "30");
    user.click("Step 2");
    user.wait();
    assert_eq!(user.scene().projection.fov, 80.0);

    user.press(Modifiers::NONE, Key::F5);
    user.enter("FOV value", "99");
    user.press(Modifiers::NONE, Key::Escape);
    user.wait();
    user.press(Modifiers::COMMAND, Key::S);
    let steps = crate::scene::file::parse(&text_of(&path))
        .unwrap()
        .document
        .lesson
        .steps;
    let settings: Vec<_> = steps
        .iter()
        .map(|step| (step.scene.projection.fov, step.scene.projection.near))
        .collect();
    assert_eq!(settings, [(30.0, 2.0), (80.0, 2.0)]);
}

#[test]
fn closing_asks_about_an_edited_scene_and_names_unsaved_captions() {
    let mut user = User::new();
    user.open("scene.toml", "gap = 0.5");
    user.enter("FOV value", "30");
    user.press(Modifiers::COMMAND, Key::Q);
    assert!(
        user.app().title().starts_with("* ")
            && user.sees("Save the scene first?")
            && !user.app().may_quit
    );
    user.click("Cancel");
    user.press(Modifiers::COMMAND, Key::Z);
    assert!(!user.app().title().starts_with("* "));

    user.open("lesson.toml", LESSON);
    user.edit_lesson();
    user.type_into("Caption", "New words");
    user.enter("FOV value", "30");
    user.press(Modifiers::COMMAND, Key::Q);
    assert!(user.sees("Not saved yet: 1 caption, 1 changed scene."));
}

#[test]
fn a_recovery_copy_brings_back_the_work_and_its_file() {
    let mut user = User::new();
    let path = user.open("a.toml", &format!("# mine\n{LESSON}"));
    assert!(user.app().recovery_copy().is_none());
    user.edit_lesson();
    user.click("Step 2");
    user.type_into("Caption", "Half a sent");
    let file = user.folder.path().join("copy.toml");
    let copy = user
        .app()
        .recovery_copy()
        .unwrap()
        .stored(&Machine, &file)
        .unwrap();

    let mut next = User::new();
    next.harness.state_mut().offer_recovery(vec![RecoveryOffer {
        file: file.clone(),
        minutes_old: 3,
        copy,
    }]);
    next.settle();
    assert!(next.sees("unsaved changes to a.toml"));
    next.click("Recover");
    assert_eq!(next.app().workspace.step().unwrap().caption, "Half a sent");
    assert!(next.app().title().starts_with("* a.toml") && next.app().settled_copies == [file]);
    next.press(Modifiers::COMMAND, Key::S);
    assert!(text_of(&path).contains("Half a sent") && text_of(&path).contains("# mine"));
    assert!(next.app().recovery_copy().is_none());
}

#[test]
fn neither_a_second_export_nor_quit_drops_the_first() {
    let mut user = User::new();
    user.click("Sweep FOV");
    let [gif, png] = ["a.gif", "b.png"].map(|name| user.folder.path().join(name));
    for request in [
        ExportRequest::Gif {
            path: gif.clone(),
            subject: Subject::View(ViewId::Camera),
            size: glam::uvec2(64, 36),
            motion: Motion::Sweep,
        },
        ExportRequest::Published(
            png.clone(),
            Publication::Figure {
                subject: Subject::View(ViewId::Camera),
                size: glam::uvec2(64, 36),
                format: FigureFormat::Png,
                theme: Default::default(),
                is_transparent: false,
            },
        ),
    ] {
        user.harness.state_mut().request(Action::Export(request));
    }
    user.harness.state_mut().request(Action::Quit);
    user.harness.step();
    assert!(
        matches!(
            user.app().dialog,
            Some(crate::app::dialogs::Dialog::QuitAfterExport)
        ) && !user.app().may_quit
    );
    user.wait_for("the quit", |user| user.app().may_quit);
    assert!(gif.exists() && png.exists());
}

#[test]
fn a_lesson_saved_with_copies_of_its_models_survives_a_move() {
    let mut user = User::new();
    user.file(
        "home/shared/skin.mtl",
        "newmtl skin\nmap_Kd ../pictures/red.png",
    );
    let picture = user.file("home/pictures/red.png", "");
    image::RgbImage::from_pixel(2, 2, [255, 0, 0].into())
        .save(picture)
        .unwrap();
    let geometry = "v 0 0 0\nv 2 0 0\nv 0 1 0\nvt 0 0\nf 1/1 2/1 3/1\n";
    user.open(
        "home/cow/spot.obj",
        &format!("mtllib ../shared/skin.mtl\nusemtl skin\n{geometry}"),
    );
    let other = user.file("stick/models/spot/spot.obj", "someone else's");
    user.save_as("stick/week3.toml");
    user.click("Copy them");
    user.wait();
    assert!(text_of(&other) == "someone else's" && !user.app().title().starts_with('*'));

    std::fs::remove_dir_all(user.folder.path().join("home")).unwrap();
    let mut student = User::new();
    std::fs::rename(
        user.folder.path().join("stick"),
        student.folder.path().join("moved"),
    )
    .unwrap();
    student.drop_files(&[student.folder.path().join("moved/week3.toml")]);
    assert!(
        student
            .picture(ViewId::Camera)
            .pixels
            .iter()
            .filter(|&&pixel| pixel & 0xFFFF == 0)
            .count()
            > 1000
    );
}

#[test]
fn dropping_or_locating_a_missing_model_repairs_every_step() {
    for is_dropped in [true, false] {
        let mut user = User::new();
        user.open(
            "lesson/a.toml",
            &format!("objects = [{{ model = '../gone/spot.obj', scale = [3, 3, 3] }}]\n{LESSON}"),
        );
        if is_dropped {
            user.open("found/Spot.obj", TRIANGLE);
        } else {
            user.click("Locate…");
            user.enter(
                "File name",
                &user.file("found/renamed.obj", TRIANGLE).to_string_lossy(),
            );
        }
        user.press(Modifiers::NONE, Key::PageDown);
        user.wait();
        assert!(
            user.sees("2/2") && user.sees("1 triangle") && user.scene().objects[0].scale.x == 3.0
        );
        assert!(user.app().title().starts_with("* "));
    }
}

#[test]
fn a_number_that_is_being_typed_is_saved_and_escape_drops_it() {
    let mut user = User::new();
    let path = user.file("a.toml", "gap = 0.001");
    user.drop_files(std::slice::from_ref(&path));
    user.type_into("Far value", "77");
    user.press(Modifiers::COMMAND, Key::S);
    assert!(std::fs::read_to_string(&path).unwrap().contains("far = 77"));
    user.type_into("Far value", "66");
    user.press(Modifiers::NONE, Key::Escape);
    assert_eq!(user.scene().projection.far, 77.0);
}

#[test]
fn a_file_that_is_edited_outside_reloads_and_is_never_overwritten_unasked() {
    let mut user = User::new();
    let path = user.file("a.toml", "[[step]]\n[[step]]\nprojection.far = 30.0");
    user.drop_files(std::slice::from_ref(&path));
    user.press(Modifiers::NONE, Key::PageDown);
    user.wait();
    user.file("a.toml", "[[step]]\n[[step]]\nprojection.far = 31.0");
    assert!(user.harness.state_mut().look_at_open_file());
    user.wait();
    assert_eq!(user.scene().projection.far, 31.0);
    assert!(!user.harness.state_mut().look_at_open_file());

    user.harness.state_mut().workspace.edit_lesson().title = "Mine".to_owned();
    user.file("a.toml", "title = \"Theirs\"");
    user.harness.state_mut().look_at_open_file();
    user.settle();
    user.press(Modifiers::COMMAND, Key::S);
    assert_eq!(user.app().workspace.lesson().title, "Mine");
    assert_eq!(
        std::fs::read_to_string(&path).unwrap(),
        "title = \"Theirs\""
    );
    user.click("Save over it");
    assert!(std::fs::read_to_string(&path).unwrap().contains("Mine"));
}

#[test]
fn undo_keeps_the_fields_and_the_steps_apart() {
    let mut user = User::new();
    let path = user.file("a.toml", "[[step]]\n[[step]]");
    user.drop_files(&[path]);
    user.harness
        .state_mut()
        .request(crate::app::Action::Edit(true));
    user.settle();
    user.type_into("Caption", "First");
    user.harness.run_steps(30);
    user.press(Modifiers::NONE, Key::PageDown);
    user.wait();
    user.click("Caption");
    user.press(Modifiers::COMMAND, Key::Z);
    assert_eq!(user.app().workspace.step().unwrap().caption, "");
    user.type_into("Caption", "Second");
    user.enter("Near value", "4");
    user.press(Modifiers::COMMAND, Key::Z);
    assert_eq!(user.scene().projection.near, 2.0);
    assert_eq!(user.app().workspace.step().unwrap().caption, "Second");
}

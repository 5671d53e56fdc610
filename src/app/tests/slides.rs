//! Slides in the hall and at home, and the course that is made of them.

use super::*;
use crate::app::{Action, Rehearsal};
use crate::scene::{QuestionKind, lessons::COURSE};
use crate::slides::{Attempt, Values, Verdict, judge, solved_stage};

const LESSON: &str = "format = 2
show.controls = ['near']
[[step]]
title = 'Lines'
card = { lines = ['$a$', '$b$'], shown = 1 }
[[step]]
title = 'Asks'
caption = 'It is {w}.'
question = { kind = 'numbers', ask = 'Twice near?', numbers = [{ name = 'x', value = '2 * near' }] }
";

fn with_lesson() -> User {
    let mut user = User::new();
    user.drop_files(&[user.file("a.toml", LESSON)]);
    user
}

fn place(user: &User) -> [usize; 2] {
    [
        user.app().workspace.step_index(),
        user.app().workspace.clicks(),
    ]
}

#[test]
fn a_clickers_keys_work_whatever_was_last_touched() {
    let mut user = with_lesson();
    for _ in 0..2 {
        user.press(Modifiers::NONE, Key::F5);
        assert!(user.app().presenting);
    }
    user.click("Near value");
    user.press(Modifiers::NONE, Key::Escape);
    assert!(user.app().presenting);
    user.click("Near value");
    user.press(Modifiers::NONE, Key::ArrowRight);
    assert_eq!(place(&user), [0, 1]);
    user.press(Modifiers::NONE, Key::Period);
    assert!(user.app().showing.tools.is_blank);
    for expected in [[0, 1], [1, 0], [1, 1]] {
        user.press(Modifiers::NONE, Key::PageDown);
        assert_eq!(place(&user), expected);
    }
    user.wait();
    user.press(Modifiers::NONE, Key::W);
    user.enter("FOV value", "90");
    user.press(Modifiers::NONE, Key::W);
    user.click("↺ Changed");
    user.wait();
    assert_eq!(user.scene().projection.fov, 50.0);
}

#[test]
fn a_student_tries_first_and_the_lesson_stays_as_it_was() {
    let mut user = with_lesson();
    user.harness
        .state_mut()
        .request(Action::GoTo { step: 1, clicks: 0 });
    user.wait();
    assert!(user.sees("Twice near?") && !user.sees("It is"));
    // Typing goes to the field without a click.
    user.harness.event(Event::Text("5".to_owned()));
    user.settle();
    user.press(Modifiers::NONE, Key::Enter);
    assert!(
        user.app()
            .showing
            .attempts
            .values()
            .any(|attempt| attempt.typed == ["5"])
    );
    assert_eq!(place(&user), [1, 0]);
    // It keeps the keyboard, and a new answer replaces the old.

    user.harness.event(Event::Text("8/2".to_owned()));
    user.press(Modifiers::NONE, Key::Enter);
    assert!(place(&user) == [1, 1] && user.sees("It is") && !user.app().workspace.unsaved().any());
}

#[test]
fn a_choice_is_made_by_its_letter() {
    let mut user = User::new();
    let lesson = "format = 2\n[[step]]\nquestion = { kind = 'choice', ask = '?', choices = ['x', 'y'], right = 2 }";
    user.drop_files(&[user.file("a.toml", lesson)]);
    for (letter, clicks) in [("a", 0), ("b", 1)] {
        user.harness.event(Event::Text(letter.to_owned()));
        user.wait();
        assert_eq!(place(&user), [0, clicks]);
    }
}

#[test]
fn ctrl_v_takes_a_matrix_or_a_link_anywhere() {
    let mut user = User::new();
    let mut paste = |text: &str| {
        user.harness.event(Event::Paste(text.to_owned()));
        user.wait();
        (
            user.scene().labs.pasted.len(),
            user.app().workspace.step_index(),
        )
    };
    assert_eq!(paste("# no matrix"), (0, 0));
    assert_eq!(paste("1 0 0 0 0 1 0 0 0 0 -2 -3 0 0 -1 0"), (34, 0));
    let mut user = User::new();
    user.harness.event(Event::Paste(
        "file:///a.html#lesson=matrix&step=3".to_owned(),
    ));
    user.wait();
    assert_eq!(place(&user), [2, 0]);
}

#[test]
fn no_lesson_of_the_course_has_an_error_or_a_warning() {
    for lesson in COURSE {
        let workspace = Workspace::new(
            crate::scene::file::parse(lesson.text).unwrap().document,
            None,
        );
        let steps = workspace.lesson().steps.clone();
        let kinds: Vec<_> = steps
            .iter()
            .filter_map(|step| Some(step.slide.question.as_ref()?.kind))
            .collect();
        assert!(
            kinds.iter().any(|kind| *kind != kinds[0]),
            "{} needs two kinds of question",
            lesson.name
        );
        assert!(
            steps.iter().all(|step| !step.slide.notes.is_empty()),
            "{}",
            lesson.name
        );
        let app = App::new(
            workspace,
            Library::default(),
            Settings::default(),
            std::sync::Arc::new(TestHost::default()),
            Mode::Offscreen(None),
        );
        let mut rehearsal = Rehearsal::new(app);
        for (index, step) in steps.iter().enumerate() {
            assert_eq!(
                rehearsal.check(index),
                [],
                "{}: {}",
                lesson.name,
                step.title
            );
        }
    }
}

/// Each lesson's answers in order, worked out apart from the app. A choice is its letter, and controls are `name=value`.
const ANSWERS: [(&str, &[&str]); 18] = [
    ("pinhole", &["4", "focal-length=12", "B"]),
    ("homogeneous", &["1.5 0.5", "B"]),
    ("matrix-stack", &["B", "3"]),
    ("camera", &["-3 2 -4", "C"]),
    ("frustum", &["126.87", "fov=40"]),
    ("matrix", &["-2 -6", "3", "fov=90 near=1"]),
    ("spaces", &["C", "600 75"]),
    ("pipeline", &["60", "fov=53.13"]),
    ("projections", &["0.5 0", "B"]),
    ("clipping", &["1/3", "C"]),
    ("culling", &["-2.121", "B"]),
    ("rasterization", &["-1.5", "C", "0.25"]),
    ("z-buffer", &["C", "B", "1.9"]),
    ("z-fighting", &["0.488", "C"]),
    ("unproject", &["0.6 0.5", "8"]),
    ("conventions", &["-1.25 -2.5", "C"]),
    ("normals", &["0.5 1", "B"]),
    (
        "mistakes",
        &["A", "C", "81.79", "B", "C", "A", "B", "C", "B", "B"],
    ),
];

#[test]
fn every_question_takes_its_right_answer_and_refuses_a_wrong_one() {
    let mut faults = Vec::new();
    for (name, answers) in ANSWERS {
        let lesson = crate::scene::lessons::named(name)
            .unwrap()
            .document()
            .lesson;
        let asking: Vec<_> = lesson
            .steps
            .iter()
            .filter(|step| step.slide.question.is_some())
            .collect();
        assert_eq!(asking.len(), answers.len(), "{name}");
        for (step, answer) in asking.into_iter().zip(answers) {
            let question = step.slide.question.as_ref().unwrap();
            let verdict = |is_spoilt: bool| {
                let mut scene = Scene::clone(&step.scene);
                let mut attempt = Attempt::default();
                let factor = if is_spoilt { 1.3 } else { 1.0 };
                let numbers = || {
                    answer.split(' ').map(|part| {
                        crate::theory::number::parse(part.rsplit('=').next().unwrap()).unwrap()
                            * factor
                    })
                };
                match question.kind {
                    QuestionKind::Choice => {
                        attempt.choice = Some(
                            (usize::from(answer.as_bytes()[0] - b'A') + usize::from(is_spoilt))
                                % question.choices.len(),
                        )
                    }
                    QuestionKind::Numbers | QuestionKind::Cells => {
                        attempt.typed = numbers().map(|number| number.to_string()).collect()
                    }
                    QuestionKind::Point => {
                        attempt.point =
                            Some(glam::DVec2::from_slice(&numbers().collect::<Vec<_>>()))
                    }
                    QuestionKind::Controls => {
                        for (setting, value) in answer.split(' ').zip(numbers()) {
                            let control: crate::scene::Control =
                                toml::Value::from(setting.split('=').next().unwrap())
                                    .try_into()
                                    .unwrap();
                            control.set(&mut scene, value);
                        }
                    }
                }
                let image = scene.image.in_pixels(scene.projection.aspect(16.0 / 9.0));
                let live = crate::topics::stage(
                    &scene,
                    &Library::default(),
                    image,
                    Default::default(),
                    1.0,
                );
                let views = crate::views::Views::default();
                judge(
                    question,
                    &attempt,
                    &Values::new(&live, &views),
                    &Values::new(&solved_stage(step, &live), &views),
                    false,
                )
            };
            if verdict(false) != Verdict::Right || !matches!(verdict(true), Verdict::Wrong(_)) {
                faults.push(format!("{name}: {}", step.title));
            }
        }
    }
    assert!(faults.is_empty(), "{faults:?}");
}

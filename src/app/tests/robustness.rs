//! Nothing that a user does, and no number in a file, may panic the App.

use super::*;
use crate::app::{
    Action, Screen,
    export::request::{ExportRequest, Subject},
};
use crate::scene::tests::{topics, with_values};
use crate::scene::{Control, DepthCurve, Sweep, TopicId, lessons::COURSE};
use crate::theory::Kind;
use egui::{RawInput, pos2};
use glam::{UVec2, uvec2};
use proptest::prelude::Rng;
use proptest::test_runner::{RngAlgorithm, TestRng};

const EXTREMES: [f64; 8] = [
    0.0,
    -1.0,
    f64::NAN,
    f64::INFINITY,
    f64::NEG_INFINITY,
    1e300,
    -1e300,
    1e-300,
];

#[test]
fn every_number_of_a_scene_copes_with_extreme_values() {
    let mut busy = Scene::default();
    busy.show.names = true;
    busy.show.vanishing_points = true;
    busy.show.depth_planes = true;
    busy.show.basis = 4;
    busy.show.pinned = vec![DepthCurve::default()];
    busy.show.highlight = Control::PRESENTABLE.to_vec();
    busy.labs.step = 2;
    busy.image.rows = 120;
    busy.show.aids = {
        use crate::scene::Aid::*;
        vec![
            FovArc,
            Rays,
            Legs,
            Horizon,
            Ghost,
            Winding,
            PlaneDistance,
            Grid,
            NdcLegs,
            WindowLegs,
        ]
    };
    busy.sweeps = vec![Sweep {
        control: Control::Tilt,
        ..Sweep::default()
    }];
    busy.depth.format = crate::theory::DepthFormat::Integer(5);
    let mut met = vec![[false; EXTREMES.len()]; topics().len()];
    let mut count = 0;
    with_values(&busy, &mut |_| count += 1);
    let mut screen = Screen::new(app(Scene::default()));
    let topics = topics();
    let mut drawn = 0;
    for (field, (turn, extreme)) in (0..count).flat_map(|field| {
        EXTREMES
            .into_iter()
            .enumerate()
            .map(move |extreme| (field, extreme))
    }) {
        let mut index = 0;
        let mut change = |value: &mut toml::Value| {
            match value {
                toml::Value::Float(value) if index == field => *value = extreme,
                toml::Value::Integer(value) if index == field => {
                    *value = (extreme as i64).min(if turn % 2 == 0 {
                        i32::MAX.into()
                    } else {
                        i64::MAX
                    })
                }
                _ => {}
            }
            index += 1;
        };
        let Some(mut scene) = with_values(&busy, &mut change).filter(|scene| *scene != busy) else {
            continue;
        };
        // A lab's numbers are tried in every topic; the others meet the topics and kinds in turn.
        let is_lab = format!("{:?}", scene.labs) != format!("{:?}", busy.labs);
        for offset in 0..if is_lab { topics.len() } else { 2 } {
            drawn += 1;
            let topic = if is_lab { offset } else { drawn % topics.len() };
            scene.show.topic = topics[topic];
            scene.projection.kind = Kind::ALL[drawn % 7];
            met[topic][turn] |= !is_lab;
            if is_lab
                && crate::topics::topic(scene.show.topic).uses_camera()
                && !matches!(
                    scene.show.topic,
                    crate::scene::TopicId::Clipping | crate::scene::TopicId::Interpolation
                )
            {
                continue;
            }
            screen.app.workspace.scene = scene.clone();
            screen.frame(RawInput::default(), uvec2(500, 320), 1.0);
        }
    }
    assert!(
        met.as_flattened().iter().all(|&met| met),
        "every topic must meet every extreme: {met:?}"
    );
    assert!(count > 200 && drawn > 2000 && screen.picture().size() == uvec2(500, 320));
}

#[test]
fn every_lesson_step_copes_with_a_window_that_has_no_room() {
    let mut screen = Screen::new(app(Scene::default()));
    for step in COURSE
        .iter()
        .flat_map(|lesson| lesson.document().lesson.steps)
    {
        for size in [
            uvec2(1, 1),
            uvec2(900, 30),
            uvec2(900, 60),
            uvec2(25, 700),
            uvec2(150, 700),
            uvec2(120, 90),
        ] {
            screen.app.workspace.scene = Scene::clone(&step.scene);
            screen.app.workspace.scene.image.rows = 20;
            screen.app.presenting ^= size.x == 1;
            screen.frame(RawInput::default(), size, 1.0);
            assert_eq!(screen.picture().size(), size);
        }
    }
}

#[test]
fn the_scroll_bar_of_an_emptied_object_list_still_holds_its_handle() {
    let mut user = User::in_window(Scene::default(), vec2(1280.0, 1400.0), 0.01);
    let many = vec![Scene::default().objects[4].clone(); 20];
    user.click("MODEL");
    user.harness.state_mut().workspace.scene.objects = many;
    user.harness.run_steps(40);
    user.harness.state_mut().workspace.scene.objects.clear();
    user.harness.step();
    let bar = user
        .harness
        .get_by_role(egui::accesskit::Role::ScrollBar)
        .rect();
    assert!(
        bar.height() > egui::style::ScrollStyle::thin().handle_min_length,
        "{bar}"
    );
}

const PASTED: [&str; 5] = [
    "0.5 0 0 0 0 1 0 0 0 0.6 -1.25 -2.25 0 0 -1 0",
    "0 0 -0.5 0 0 1 0 0 -1.25 0 0 4 -1 0 0 5",
    "[[800, 0, 320], [0, 800, 240], [0, 0, 1]]",
    "1 0 0 0 0 1 0 0 0 0 -1 -1e300 0 0 -1 1",
    "no matrix",
];
const TYPED: [&str; 5] = ["$\\frac{1}{$", "{near/0:99}", "**ä", "P34 = 2", "{probe|"];

/// How many frames each part of the App has been in.
#[derive(Debug, Default)]
struct Reached {
    presenting: usize,
    question: usize,
    editor: usize,
    paste: usize,
}

struct Monkey {
    random: TestRng,
    screen: Screen,
    size: UVec2,
    files: Vec<PathBuf>,
    folder: tempfile::TempDir,
    time: f64,
    /// Where the last frame's widgets were.
    targets: Vec<Pos2>,
    reached: Reached,
}

impl Monkey {
    fn new() -> Self {
        let folder = tempfile::tempdir().unwrap();
        let contents = [
            ("a.obj", TRIANGLE),
            ("points.obj", "v 1 1 1"),
            ("bad.obj", "<html>"),
            ("a.toml", "[[step]]\nobjects = []\n[[step]]\ngap = nan"),
            ("a.mtl", "newmtl a"),
        ];
        let files = contents.map(|(name, text)| {
            std::fs::write(folder.path().join(name), text)
                .map(|()| folder.path().join(name))
                .unwrap()
        });
        let seed = std::env::var("FRUSTUM_LAB_RANDOM_SEED").map_or(7, |seed| seed.parse().unwrap());
        let screen = Screen::new(app(Scene::default()));
        screen.ctx.enable_accesskit();
        Self {
            random: TestRng::from_seed(RngAlgorithm::ChaCha, &[seed; 32]),
            screen,
            size: uvec2(640, 400),
            files: files.into(),
            folder,
            time: 0.0,
            targets: Vec::new(),
            reached: Reached::default(),
        }
    }

    fn below(&mut self, bound: usize) -> usize {
        self.random.next_u32() as usize % bound
    }

    fn one_of<T: Clone>(&mut self, items: &[T]) -> T {
        items[self.below(items.len())].clone()
    }

    fn frame(&mut self, events: Vec<Event>) {
        // Wherever the file browser has wandered, files stay inside the test's folder, and exports stay small.
        for action in &mut self.screen.app.actions {
            match action {
                Action::SaveTo(path, _) => *path = self.folder.path().join("saved.toml"),
                Action::OpenPaths(paths) | Action::AddPaths(paths) => {
                    paths.retain(|path| path.starts_with(self.folder.path()))
                }
                Action::Relink { found, .. } => *found = self.files[0].clone(),
                Action::Export(request) => {
                    let subject = request.view().map_or(Subject::Window, Subject::View);
                    *request = ExportRequest::Clipboard {
                        subject,
                        size: uvec2(64, 48),
                    };
                }
                _ => {}
            }
        }
        // So does the camera's image, whose memory is the user's own choice.
        let image = &mut self.screen.app.workspace.scene.image;
        image.rows = image.rows.min(180);
        self.time += 0.13;
        let output = self.screen.frame(
            RawInput {
                time: Some(self.time),
                events,
                ..Default::default()
            },
            self.size,
            1.0,
        );
        let App {
            workspace,
            presenting,
            ..
        } = &self.screen.app;
        let step = workspace.lesson().steps.get(workspace.step_index());
        self.reached.presenting += usize::from(*presenting);
        self.reached.question +=
            usize::from(step.is_some_and(|step| step.slide.question.is_some()));
        self.reached.editor += usize::from(self.screen.app.is_editing());
        self.reached.paste += usize::from(
            workspace.scene.show.topic == TopicId::Paste && !workspace.scene.labs.pasted.is_empty(),
        );
        let nodes = output
            .platform_output
            .accesskit_update
            .into_iter()
            .flat_map(|update| update.nodes);
        self.targets = nodes
            .filter_map(|(_, node)| node.bounds())
            .map(|at| pos2(at.x0.midpoint(at.x1) as f32, at.y0.midpoint(at.y1) as f32))
            .collect();
    }

    fn act(&mut self) {
        let anywhere = pos2(
            self.below(1200) as f32 - 100.0,
            self.below(800) as f32 - 100.0,
        );
        let pos = if self.targets.is_empty() || self.below(5) == 0 {
            anywhere
        } else {
            self.one_of(&self.targets.clone())
        };
        let button = self.one_of(&[
            PointerButton::Primary,
            PointerButton::Primary,
            PointerButton::Primary,
            PointerButton::Secondary,
        ]);
        let press = |pos, pressed| Event::PointerButton {
            pos,
            button,
            pressed,
            modifiers: Modifiers::NONE,
        };
        let key = |key, modifiers| {
            [true, false]
                .map(|pressed| Event::Key {
                    key,
                    physical_key: None,
                    pressed,
                    repeat: false,
                    modifiers,
                })
                .to_vec()
        };
        match self.below(43) {
            0..17 => self.frame(vec![
                Event::PointerMoved(pos),
                press(pos, true),
                press(pos, false),
            ]),
            17..23 => [
                vec![Event::PointerMoved(pos), press(pos, true)],
                vec![Event::PointerMoved(anywhere)],
                vec![press(anywhere, false)],
            ]
            .into_iter()
            .for_each(|events| self.frame(events)),
            23..26 => {
                let text = self.one_of(&EXTREMES).to_string();
                [
                    vec![
                        Event::PointerMoved(pos),
                        press(pos, true),
                        press(pos, false),
                    ],
                    vec![Event::Text(text)],
                    key(Key::Enter, Modifiers::NONE),
                ]
                .into_iter()
                .for_each(|events| self.frame(events));
            }
            26..31 => {
                let pressed = self.one_of(&[
                    Key::Escape,
                    Key::Escape,
                    Key::Space,
                    Key::PageDown,
                    Key::PageUp,
                    Key::ArrowRight,
                    Key::ArrowLeft,
                    Key::Tab,
                    Key::Enter,
                    Key::F1,
                    Key::F5,
                    Key::W,
                    Key::O,
                    Key::P,
                    Key::B,
                ]);
                self.frame(key(pressed, Modifiers::NONE));
            }
            31..34 => {
                let pressed = self.one_of(&[
                    Key::Z,
                    Key::Z,
                    Key::Z,
                    Key::Y,
                    Key::R,
                    Key::S,
                    Key::E,
                    Key::O,
                    Key::Plus,
                    Key::Minus,
                    Key::Num0,
                ]);
                self.frame(key(pressed, Modifiers::COMMAND));
            }
            34 => self.frame(vec![
                Event::PointerMoved(pos),
                Event::Zoom(if anywhere.x < 500.0 { 1e-3 } else { 50.0 }),
            ]),
            35 => {
                self.size = self.one_of(&[
                    uvec2(640, 400),
                    uvec2(640, 400),
                    uvec2(1024, 768),
                    uvec2(1, 1),
                    uvec2(900, 30),
                    uvec2(25, 700),
                    uvec2(333, 251),
                ])
            }
            36 => {
                let paths = vec![
                    self.one_of(&self.files.clone()),
                    self.one_of(&self.files.clone()),
                ];
                self.screen.app.request(Action::OpenPaths(paths));
            }
            37 => {
                let lesson = COURSE[self.below(COURSE.len())].name;
                self.screen
                    .app
                    .request(Action::Confirmed(Box::new(Action::OpenLesson(lesson))));
            }
            39 => {
                let steps = &self.screen.app.workspace.lesson().steps;
                let asking = (0..steps.len()).filter(|&step| steps[step].slide.question.is_some());
                let mut choices: Vec<_> = asking.collect();
                choices.push(0);
                let step = self.one_of(&choices);
                self.screen.app.request(Action::GoTo { step, clicks: 0 });
            }
            40 => {
                let text = self.one_of(&PASTED).to_owned();
                self.screen.app.workspace.scene.open_topic(TopicId::Paste);
                self.frame(vec![Event::Paste(text)]);
            }
            41 => {
                let text = self.one_of(&TYPED).to_owned();
                self.frame(vec![Event::Text(text)]);
            }
            38 => {
                let topic = self.one_of(&topics());
                let editing = self.below(3) == 0;
                self.screen.app.workspace.scene.open_topic(topic);
                self.screen.app.request(Action::Edit(editing));
            }
            _ => {
                let control = self.one_of(&Control::PRESENTABLE);
                let value = self.one_of(&EXTREMES);
                control.set(&mut self.screen.app.workspace.scene, value);
            }
        }
    }
}

#[global_allocator]
static HEAP: peak_alloc::PeakAlloc = peak_alloc::PeakAlloc;

/// The live heap, but for the two copies of the font atlas, which egui fills and starts again.
fn held_megabytes(screen: &Screen) -> f32 {
    let [width, height] = screen.ctx.fonts(|fonts| fonts.font_image_size());
    HEAP.current_usage_as_mb() - (2 * 4 * width * height) as f32 / (1 << 20) as f32
}

#[test]
fn thousands_of_random_actions_bring_no_panic_and_memory_stays_level() {
    const ALONE: &str = "FRUSTUM_LAB_RANDOM_ACTIONS";
    // It runs again in a process of its own, so that other tests do not count towards its memory.
    let Ok(actions) = std::env::var(ALONE) else {
        let mut alone = std::process::Command::new(std::env::current_exe().unwrap());
        let output = alone
            .args(["thousands_of_random_actions", "--nocapture"])
            .env(ALONE, "10000")
            .output()
            .unwrap();
        let said =
            String::from_utf8_lossy(&output.stdout) + String::from_utf8_lossy(&output.stderr);
        return assert!(
            output.status.success() && said.contains("1 passed"),
            "{said}"
        );
    };
    // These are built once, whenever they are first needed.
    for shape in crate::mesh::shapes::Shape::ALL {
        shape.mesh();
    }
    let mut monkey = Monkey::new();
    monkey.frame(Vec::new());
    // A leak lifts the least that is held, however much passes through. The first quarter only warms up.
    let floors = [(); 4].map(|()| {
        let held = (0..actions.parse::<usize>().unwrap() / 4).map(|_| {
            monkey.act();
            held_megabytes(&monkey.screen)
        });
        held.fold(f32::INFINITY, f32::min)
    });
    let Reached {
        presenting,
        question,
        editor,
        paste,
    } = monkey.reached;
    assert!(
        [presenting, question, editor, paste]
            .iter()
            .all(|&frames| frames > 200),
        "{:?}",
        monkey.reached
    );
    let peak = HEAP.peak_usage_as_mb();
    println!("least held in each quarter: {floors:.1?} MB; peak {peak:.0} MB");
    assert!(floors[3] <= floors[1] + 8.0 && peak < 200.0 && monkey.screen.app.views.drawn > 1000);
}

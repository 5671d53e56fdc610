//! Reading and writing scenes and lessons.

use crate::desktop::Machine;
use crate::host::Host;
use crate::mesh::shapes::Shape;
use crate::scene::tests::{topics, with_values};
use crate::scene::*;
use crate::theory::tests::seeded;
use crate::theory::{Api, Aspect, DepthFormat, FovAxis, Kind, Mistake};
use glam::dvec3;
use proptest::prelude::*;
use std::{path::Path, sync::Arc};
use toml::Value;

fn parsed(text: &str) -> Document {
    file::parse(text).unwrap().document
}

const FORMAT_1: &str = include_str!("../../../tests/samples/format-1.toml");

#[test]
fn format_1_opens_whole() {
    let Document { scene, lesson, .. } = parsed(FORMAT_1);
    assert_eq!(
        (scene.gap, scene.cure, scene.camera.up),
        (0.002, Cure::PolygonOffset, dvec3(0.0, 1.0, 0.25))
    );
    assert_eq!(
        (
            scene.projection.fov,
            scene.projection.fov_axis,
            scene.projection.aspect
        ),
        (70.0, FovAxis::Horizontal, Aspect::Ratio(4.0 / 3.0))
    );
    assert_eq!(
        (scene.convention, scene.depth.format, scene.viewport.height),
        (Api::Direct3d.convention(), DepthFormat::Float, 1.0)
    );
    assert_eq!(
        (scene.drawing.clipping, scene.show.views.clone()),
        (Clipping::NearAndFar, vec![ViewId::Camera, ViewId::World])
    );
    assert_eq!(
        (&scene.objects[1].model, scene.objects[1].colour),
        (&Source::File("models/mine.obj".into()), Some([200, 30, 30]))
    );
    let [one, two, three] = &lesson.steps[..] else {
        panic!()
    };
    assert_eq!(
        (&one.scene, two.caption.as_str()),
        (&scene, "Only what changes.")
    );
    assert_eq!(
        (
            two.scene.projection.kind,
            two.scene.projection.near,
            two.scene.depth.format
        ),
        (Kind::Orthographic, 0.5, DepthFormat::Integer(12))
    );
    assert_eq!(
        (
            two.scene.objects[1].rotate.y,
            two.scene.objects[1].z_up,
            two.scene.sweeps[0].to
        ),
        (45.0, true, 2.0)
    );
    assert_eq!(
        (
            three.scene.mistake,
            three.scene.projection.window.top,
            three.scene.labs.joints.elbow
        ),
        (Mistake::Transposed, 3.0, 10.0)
    );
    assert_eq!(
        three.scene.objects,
        [Object {
            decal: true,
            visible: false,
            ..Object::default()
        }]
    );
}

/// Files leave out what has its default, so changing one would change what every stored file means.
#[test]
fn the_defaults_of_format_1_stay_as_they_are() {
    let released = file::parse(include_str!(
        "../../../tests/samples/format-1-defaults.toml"
    ))
    .unwrap();
    assert_eq!(released.document.scene, parsed("format = 1").scene);
}

#[test]
fn a_file_holds_only_what_differs() {
    let mut scene = Scene::default();
    scene.projection.near = 0.01;
    scene.objects[village::WOLF].rotate.y = 15.0;
    let text = super::write::fresh_text(&Document::of_scene(scene)).unwrap();
    assert_eq!(
        text,
        "format = 2\nprojection.near = 0.01\nobjects.Wolf.rotate = [0.0, 15.0, 0.0]\n"
    );
}

#[test]
fn a_typing_mistake_gets_its_line_and_cause() {
    for (text, words) in [
        (
            "format = 1\n\n[projection]\nnaer = 1",
            "line 4: unknown field `naer`",
        ),
        ("gap = 1\ncamera.eye = [1, 2]", "line 2: invalid length 2"),
        ("\ngap = 0,5", "line 2: "),
        ("gap = 0,5", "as in 0.5"),
        ("gap = .5", "as in 0.5"),
        (
            "gap = 1\n[[step]]\n\ncamera.eye = [1,5, 2, 8]",
            "line 4: invalid length 4",
        ),
        ("projection.aspect = 16:9", "in quotes"),
        (
            "objects = [{ model = \"C:\\Users\\a.obj\" }]",
            "write / for each",
        ),
        ("titel = 'a'", "`title`"),
        (
            "[[step]]\n[[step]]\ndepth.format = 99",
            "line 3: `99` is no depth format",
        ),
        (
            "[[step]]\n\nobjects.Wolff.visible = false",
            "line 3: there is no object named `Wolff`",
        ),
        (
            "[[step]]\n\nobjects.Wolf.visible = 3",
            "line 3: invalid type",
        ),
        (
            "\nobjects = [{ model = \"cub\" }]",
            "line 2: unknown variant `cub`",
        ),
        (
            "[step]\ntitle = \"a\"",
            "line 1: each step starts with [[step]]",
        ),
        ("format = 3\nnew_thing = true", "from a newer Frustum Lab"),
    ] {
        let message = file::parse(text).unwrap_err().to_string();
        assert!(message.contains(words), "{message}");
    }
}

#[test]
fn bom_crlf_and_utf16_read_like_a_clean_file() {
    let folder = tempfile::tempdir().unwrap();
    let open = |bytes: Vec<u8>| {
        std::fs::write(folder.path().join("a.toml"), bytes).unwrap();
        file::open(&Machine, &folder.path().join("a.toml"), &[])
            .unwrap()
            .document
    };
    let windows = format!(
        "\u{FEFF}{}",
        FORMAT_1.replace("\r\n", "\n").replace('\n', "\r\n")
    );
    assert!(
        open(windows.encode_utf16().flat_map(u16::to_le_bytes).collect())
            .is_same_as(&open(FORMAT_1.into()))
    );
    assert!(open(windows.into()).is_same_as(&open(FORMAT_1.into())));
}

#[test]
fn a_folder_with_a_scene_and_its_models_can_be_moved() {
    let root = tempfile::tempdir().unwrap();
    let old = root.path().join("old");
    let new = root.path().join("new");
    std::fs::create_dir_all(old.join("models")).unwrap();
    let scene = Scene {
        objects: vec![
            Object::file(&old.join("models/a.obj"), &[]),
            Object::file(&old.join("wolf"), &[]),
        ],
        ..Scene::default()
    };
    file::save(&Machine, &old.join("a.toml"), &Document::of_scene(scene)).unwrap();
    std::fs::rename(&old, &new).unwrap();
    let models: Vec<_> = file::open(&Machine, &new.join("a.toml"), &[])
        .unwrap()
        .document
        .scene
        .objects
        .iter()
        .map(|object| object.model.clone())
        .collect();
    assert_eq!(
        models,
        ["models/a.obj", "wolf"].map(|name| Source::File(Machine.absolute(&new.join(name))))
    );
    assert_eq!(
        new.read_dir().unwrap().count(),
        2,
        "no draft is left behind"
    );
    assert!(
        file::save(
            &Machine,
            Path::new("no/such/folder/a.toml"),
            &Document::default()
        )
        .unwrap_err()
        .starts_with("Cannot save a.toml")
    );
}

fn any_scene() -> impl Strategy<Value = Scene> {
    let source = prop_oneof![
        prop::sample::select(Shape::ALL.to_vec()).prop_map(Source::Shape),
        "[a-zé \"]{1,6}\\.obj".prop_map(|name| Source::File(name.into()))
    ];
    let object = ("(Wolf|a.b|[ \"é]{0,2})", source, any::<Option<[u8; 3]>>()).prop_map(
        |(name, model, colour)| Object {
            name,
            model,
            colour,
            ..Object::default()
        },
    );
    let objects = prop_oneof![
        Just(village::village()),
        prop::collection::vec(object, 0..3)
    ];
    let choices = (
        0..7usize,
        0..4usize,
        0..12usize,
        prop::sample::select(topics()),
        4..26u8,
        prop::sample::subsequence(Control::PRESENTABLE.to_vec(), 0..3),
    );
    let numbers = prop::collection::vec(prop::option::weighted(0.3, prop::num::f64::ANY), 61);
    (objects, choices, numbers, any::<String>(), any::<usize>()).prop_map(
        |(objects, (kind, api, mistake, topic, bits, controls), numbers, pasted, index)| {
            let mut scene = Scene {
                objects,
                convention: Api::ALL[api].convention(),
                mistake: Mistake::ALL[mistake],
                ..Scene::default()
            };
            scene.projection.kind = Kind::ALL[kind];
            scene.show.topic = topic;
            scene.labs.pasted = pasted;
            scene.depth.format = if bits == 25 {
                DepthFormat::Float
            } else {
                DepthFormat::Integer(bits)
            };
            scene.sweeps = controls
                .iter()
                .map(|&control| Sweep {
                    control,
                    ..Sweep::default()
                })
                .collect();
            scene.show.pinned = vec![DepthCurve::default(); kind % 2];
            scene.show.highlight = controls;
            scene.labs.step = index % 1000;
            scene.projection.aspect = if index % 3 == 0 {
                Aspect::View
            } else {
                Aspect::Ratio(1.5)
            };
            let mut numbers = numbers.into_iter().cycle();
            let mut change = |value: &mut Value| match (value, numbers.next().flatten()) {
                (Value::Float(value), Some(number)) => *value = number,
                (Value::Boolean(value), Some(_)) => *value = !*value,
                _ => {}
            };
            with_values(&scene, &mut change).unwrap()
        },
    )
}

proptest! {
    #![proptest_config(seeded(150))]

    #[test]
    fn any_scene_or_lesson_survives_save_and_open(scene in any_scene(), steps in prop::collection::vec((any_scene(), "(?s).{0,20}"), 0..3), title: String) {
        let step = |(id, (scene, caption))| Step { slide: Default::default(), id, title: title.clone(), caption, scene: Arc::new(scene) };
        let steps = steps.into_iter().enumerate().map(step).collect();
        let mut document = Document { lesson: Lesson { vocabulary: Default::default(), title, steps }, ..Document::of_scene(scene) };
        let folder = tempfile::tempdir().unwrap();
        let path = folder.path().join("a.toml");
        document.map_paths(|name| Machine.absolute(&folder.path().join(name)));
        file::save(&Machine, &path, &document).unwrap();
        let opened = file::open(&Machine, &path, &[]).unwrap().document;
        let values = |document: &Document| Value::try_from(document.scenes().collect::<Vec<_>>()).unwrap();
        prop_assert!(opened.is_same_as(&document) && difference::is_identical(&values(&opened), &values(&document)));
    }

    #[test]
    fn any_change_goes_into_the_old_text_and_leaves_its_comments(
        scenes in prop::collection::vec(prop::option::of(any_scene()), 4),
        order in Just(vec![0, 1, 2]).prop_shuffle(),
    ) {
        let mut document = parsed(HAND_WRITTEN);
        document.lesson.steps = order.iter().map(|&place| document.lesson.steps[place].clone()).collect();
        let places = document.lesson.steps.iter_mut().map(|step| &mut step.scene).chain([&mut document.scene]);
        for (place, scene) in places.zip(scenes) {
            *place = scene.map_or(place.clone(), Arc::new);
        }
        let text = super::rewrite::rewritten(HAND_WRITTEN, &document).unwrap();
        prop_assert!(parsed(&text).is_same_as(&document), "{text}");
        prop_assert!(["# Week 3", "# wide", "# Ask first", "# The end"].iter().all(|comment| text.contains(comment)));
    }
}

const HAND_WRITTEN: &str = r#"# Week 3
format = 2
title  = 'Near'

[projection]
fov = 70   # wide

[[objects]]   # the subject
name = "Box"
scale = [2, 2, 2]

# Ask first
[[step]]
title = "One"
caption = """
Two lines,
by hand."""
projection.near = 2   # said again on purpose

[[step]]
title = "Two"   # short
objects.Box.rotate = [0, 40, 0]

[step.depth]
format = 16

[[step]]
title = "Three"
camera = { eye = [0, 0, 9] }
# The end
"#;

#[test]
fn saving_keeps_comments_and_layout_and_changes_only_what_changed() {
    let text_of =
        |document: &Document| file::text_for(&Machine, Path::new("a.toml"), document).unwrap();
    let mut document = parsed(HAND_WRITTEN);
    assert_eq!(text_of(&document), HAND_WRITTEN);

    document.lesson.steps[1].title = "Second".to_owned();
    Arc::make_mut(&mut document.lesson.steps[2].scene)
        .camera
        .eye
        .z = 7.5;
    Arc::make_mut(&mut document.lesson.steps[2].scene)
        .projection
        .far = 30.0;
    let expected = HAND_WRITTEN.replace("\"Two\"", "\"Second\"");
    assert_eq!(
        text_of(&document),
        expected.replace("[0, 0, 9] }", "[0.0, 0.0, 7.5] }\nprojection.far = 30.0")
    );
}

#[test]
fn a_lesson_from_a_chat_or_a_word_processor_opens() {
    let clean = "format = 1\n[[step]]\ncaption = \"5\u{A0}m\"\nprojection.fov = 30\n";
    let spaced = clean.replace(' ', "\u{A0}");
    for text in [
        format!("```toml\n{clean}```"),
        format!("Here it is:\n\n~~~\n{spaced}~~~\nIt's short."),
        spaced,
        clean.replace("= 1", "= \"1\""),
    ] {
        let step = parsed(&text).lesson.steps.remove(0);
        assert_eq!(
            (step.caption.as_str(), step.scene.projection.fov),
            ("5\u{A0}m", 30.0),
            "{text}"
        );
    }
    assert!(
        file::parse("Hello\n```\ngap = x\n```")
            .unwrap_err()
            .to_string()
            .starts_with("line 3")
    );
}

#[test]
fn an_odd_value_gets_one_warning_with_its_line() {
    for (setting, words) in [
        (
            "probe.object = 99",
            "line 2: probe.object is 99, but the scene has 5 objects",
        ),
        (
            "drawing.drawn = -5",
            "line 2: drawing.drawn is −5, but should be from 0 to 100",
        ),
        ("show.space = 7", "from 0 to 5"),
        (
            "show.views = ['world', 'ndc', 'side', 'depth']",
            "only the first 3",
        ),
        ("sweeps = [{ control = 'eye' }]", "no slider"),
        ("labs.ends = [[0, 0], [99, 0]]", "does not fit"),
    ] {
        let warnings = file::parse(&format!("[[step]]\n{setting}\n[[step]]\ngap = 1"))
            .unwrap()
            .warnings;
        assert!(
            warnings.len() == 1 && warnings[0].contains(words),
            "{warnings:?}"
        );
    }
    for lesson in lessons::COURSE {
        assert_eq!(
            file::parse(lesson.text).unwrap().warnings,
            [""; 0],
            "{}",
            lesson.name
        );
    }
}

#[test]
fn a_missing_model_is_looked_for_beside_the_lesson() {
    let folder = tempfile::tempdir().unwrap();
    std::fs::create_dir(folder.path().join("Models")).unwrap();
    for name in ["spot.obj", "Models/Teapot.OBJ"] {
        std::fs::write(folder.path().join(name), name).unwrap();
    }
    for (written, found) in [
        ("../../gone/spot.obj", "spot.obj"),
        (r"C:\Users\Ada\SPOT.obj", "spot.obj"),
        (r"models\teapot.obj", "Models/Teapot.OBJ"),
        ("/elsewhere/teapot.obj", "Models/Teapot.OBJ"),
    ] {
        let text = format!("objects = [{{ model = '{written}' }}]");
        let scene = file::open_text(&Machine, &text, &folder.path().join("a.toml"), &[])
            .unwrap()
            .document
            .scene;
        assert_eq!(
            std::fs::read_to_string(scene.objects[0].path().unwrap()).unwrap(),
            found
        );
    }
}

#[test]
fn the_largest_lesson_opens_and_a_larger_one_is_neither_opened_nor_saved() {
    let objects: String = (0..1000)
        .map(|index| format!("{{ name = 'o{index}' }},"))
        .collect();
    let steps: String = (0..500)
        .map(|index| format!("[[step]]\nobjects.o{index}.visible = false\n"))
        .collect();
    let text = format!("objects = [{objects}]\n{steps}");
    let mut document = parsed(&text);
    assert_eq!(
        document.lesson.steps[499]
            .scene
            .objects
            .iter()
            .filter(|object| object.visible)
            .count(),
        500
    );
    assert!(
        file::parse(&(text + "[[step]]"))
            .unwrap_err()
            .to_string()
            .contains("at most 500 steps")
    );

    let mut workspace = Workspace::new(document.clone(), None);
    workspace.add_step();
    assert_eq!(workspace.lesson().steps.len(), 500);

    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("a.toml");
    let mut wordy = parsed("[[step]]");
    wordy.lesson.steps[0].caption = "a".repeat(4_000_001);
    document = parsed("");
    document.lesson.steps = vec![Step::default(); 501];
    for (document, cause) in [(document, "at most 500 steps"), (wordy, "4 MB")] {
        assert!(
            file::save(&Machine, &path, &document)
                .unwrap_err()
                .contains(cause)
                && !path.exists()
        );
    }
}

use super::*;
use crate::mesh::shapes::Shape;
use crate::theory::tests::{assert_close, seeded};
use crate::theory::{Api, Aspect, DepthFormat, FovAxis, Kind};
use glam::dvec3;
use proptest::prelude::*;
use std::path::Path;
use toml::Value;

const FORMAT_1: &str = include_str!("../../tests/samples/format-1.toml");

/// Replaces each number and flag of the scene, in turn, by what `change` makes of it.
pub fn with_values(scene: &Scene, change: &mut dyn FnMut(&mut Value)) -> Option<Scene> {
    fn visit(value: &mut Value, change: &mut dyn FnMut(&mut Value)) {
        match value {
            Value::Array(items) => items.iter_mut().for_each(|item| visit(item, change)),
            Value::Table(table) => table.iter_mut().for_each(|(_, item)| visit(item, change)),
            Value::Float(_) | Value::Integer(_) | Value::Boolean(_) => change(value),
            _ => {}
        }
    }
    let mut value = Value::try_from(scene).unwrap();
    visit(&mut value, change);
    value.try_into().ok()
}

pub fn topics() -> Vec<Topic> {
    Tab::ALL.iter().flat_map(|tab| tab.topics()).copied().collect()
}

#[test]
fn format_1_opens_whole() {
    let Document { scene, lesson } = file::parse(FORMAT_1).unwrap();
    assert_eq!((scene.gap, scene.cure, scene.camera.up), (0.002, Cure::PolygonOffset, dvec3(0.0, 1.0, 0.25)));
    assert_eq!(
        (scene.projection.fov, scene.projection.fov_axis, scene.projection.aspect),
        (70.0, FovAxis::Horizontal, Aspect::Ratio(4.0 / 3.0))
    );
    assert_eq!(
        (scene.convention, scene.depth.format, scene.viewport.height),
        (Api::Direct3d.convention(), DepthFormat::Float, 1.0)
    );
    assert_eq!((scene.drawing.clipping, scene.show.panes()), (Clipping::NearAndFar, vec![Pane::Camera, Pane::World]));
    assert_eq!(
        (&scene.objects[1].model, scene.objects[1].colour),
        (&Source::File("models/mine.obj".into()), Some([200, 30, 30]))
    );
    let [one, two, three] = &lesson.steps[..] else { panic!() };
    assert_eq!((&one.scene, two.caption.as_str()), (&scene, "Only what changes."));
    assert_eq!(
        (two.scene.projection.kind, two.scene.projection.near, two.scene.depth.format),
        (Kind::Orthographic, 0.5, DepthFormat::Integer(12))
    );
    assert_eq!((two.scene.objects[1].rotate.y, two.scene.objects[1].z_up, two.scene.sweeps[0].to), (45.0, true, 2.0));
    assert_eq!(
        (three.scene.mistake, three.scene.projection.window.top, three.scene.labs.joints.elbow),
        (Mistake::Transposed, 3.0, 10.0)
    );
    assert_eq!(three.scene.objects, [Object { decal: true, visible: false, ..Object::default() }]);
}

/// Files leave out what has its default, so changing one would change what every stored file means.
#[test]
fn the_defaults_of_format_1_stay_as_they_are() {
    let released = file::parse(include_str!("../../tests/samples/format-1-defaults.toml")).unwrap();
    assert_eq!(released.scene, file::parse("format = 1").unwrap().scene);
}

#[test]
fn a_file_holds_only_what_differs() {
    let mut scene = Scene::default();
    (scene.projection.near, scene.objects[places::WOLF].rotate.y) = (0.01, 15.0);
    let text = file::to_text(&Document { scene, ..Document::default() }).unwrap();
    assert_eq!(text, "format = 1\nprojection.near = 0.01\nobjects.Wolf.rotate = [0.0, 15.0, 0.0]\n");
}

#[test]
fn a_typing_mistake_gets_its_line_and_cause() {
    for (text, words) in [
        ("format = 1\n\n[projection]\nnaer = 1", "line 4: unknown field `naer`"),
        ("gap = 1\ncamera.eye = [1, 2]", "line 2: invalid length 2"),
        ("\ngap = 0,5", "line 2: "),
        ("gap = 0,5", "as in 0.5"),
        ("gap = .5", "as in 0.5"),
        ("gap = 1\n[[step]]\n\ncamera.eye = [1,5, 2, 8]", "line 4: invalid length 4"),
        ("projection.aspect = 16:9", "in quotes"),
        ("objects = [{ model = \"C:\\Users\\a.obj\" }]", "write / for each"),
        ("titel = 'a'", "`title`"),
        ("[[step]]\n[[step]]\ndepth.format = 99", "line 3: `99` is no depth format"),
        ("[[step]]\n\nobjects.Wolff.visible = false", "line 3: there is no object named `Wolff`"),
        ("[[step]]\n\nobjects.Wolf.visible = 3", "line 3: invalid type"),
        ("\nobjects = [{ model = \"cub\" }]", "line 2: unknown variant `cub`"),
        ("[step]\ntitle = \"a\"", "line 1: each step starts with [[step]]"),
        ("format = 2\nnew_thing = true", "from a newer Frustum Lab"),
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
        file::open(&folder.path().join("a.toml")).unwrap()
    };
    let windows = format!("\u{FEFF}{}", FORMAT_1.replace("\r\n", "\n").replace('\n', "\r\n"));
    assert_eq!(open(windows.encode_utf16().flat_map(u16::to_le_bytes).collect()), open(FORMAT_1.into()));
    assert_eq!(open(windows.into()), open(FORMAT_1.into()));
}

#[test]
fn a_folder_with_a_scene_and_its_models_can_be_moved() {
    let root = tempfile::tempdir().unwrap();
    let (old, new) = (root.path().join("old"), root.path().join("new"));
    std::fs::create_dir_all(old.join("models")).unwrap();
    let scene = Scene {
        objects: vec![Object::file(&old.join("models/a.obj"), &[]), Object::file(&old.join("wolf"), &[])],
        ..Scene::default()
    };
    file::save(&old.join("a.toml"), &Document { scene, ..Document::default() }).unwrap();
    std::fs::rename(&old, &new).unwrap();
    let models: Vec<_> =
        file::open(&new.join("a.toml")).unwrap().scene.objects.into_iter().map(|object| object.model).collect();
    assert_eq!(models, ["models/a.obj", "wolf"].map(|name| Source::File(file::absolute(&new.join(name)))));
    assert_eq!(new.read_dir().unwrap().count(), 2, "no draft is left behind");
    assert!(
        file::save(Path::new("no/such/folder/a.toml"), &Document::default())
            .unwrap_err()
            .starts_with("Cannot save a.toml")
    );
}

#[test]
fn a_transition_glides_numbers_and_ends_on_its_target() {
    let (from, mut to) = (Scene::default(), Scene::default());
    (to.projection.fov, to.projection.near, to.depth.reversed) = (90.0, 0.02, true);
    let half = blend(&from, &to, 0.5);
    assert_close([half.projection.fov, half.projection.near], [70.0, 0.2], 1e-12);
    assert!(half.depth.reversed && blend(&from, &to, 1.0) == to);
}

#[test]
fn a_sweep_is_no_edit_but_an_edit_during_it_is() {
    for control in [Control::Near, Control::Gap, Control::Orbit, Control::Bits, Control::Aspect, Control::Far] {
        let mut scene = Scene::default();
        scene.sweeps = Sweep::from_here(control, &mut scene, 1.0).into_iter().collect();
        let mut workspace = Workspace::new(Document { scene, ..Document::default() }, None);
        for frame in 1..20 {
            assert!(workspace.animate(f64::from(frame) * 0.21));
            workspace.settle();
        }
        assert!(!workspace.can_undo() && workspace.scene != *workspace.home(), "{control:?}");
        workspace.scene.projection.fov = 20.0;
        workspace.undo(5.0);
        assert_eq!(workspace.scene.projection.fov, 50.0);
    }
}

#[test]
fn the_presets_are_what_their_names_say() {
    let pipeline = |preset| {
        let mut scene = Scene::default();
        scene.apply_preset(preset, &Library::default());
        scene.nominal_rig().pipeline
    };
    for (preset, expected) in [
        (Preset::Front, [1.0, 1.0, 0.0]),
        (Preset::Top, [1.0, 0.0, 1.0]),
        (Preset::Side, [0.0, 1.0, 1.0]),
        (Preset::Isometric, [0.8165; 3]),
        (Preset::Dimetric, [0.9428, 0.9428, 0.4714]),
        (Preset::Cavalier, [1.0; 3]),
        (Preset::Cabinet, [1.0, 1.0, 0.5]),
    ] {
        assert_close(DVec3::AXES.map(|axis| pipeline(preset).foreshortening(axis)), expected, 1e-4);
    }
    let vanishing = |preset| DVec3::AXES.iter().filter_map(|&axis| pipeline(preset).vanishing_point(axis)).count();
    assert_eq!(
        [Preset::Trimetric, Preset::OnePoint, Preset::TwoPoint, Preset::ThreePoint].map(vanishing),
        [0, 1, 2, 3]
    );
}

#[test]
fn switching_the_kind_keeps_the_target_plane_framed() {
    let ndc = |scene: &Scene| {
        let pipeline = scene.nominal_rig().pipeline;
        pipeline.clip_from_view.project_point3(dvec3(2.0, 1.0, -scene.camera.distance())).truncate().to_array()
    };
    for kind in Kind::ALL {
        let mut scene = Scene::default();
        scene.switch_kind(kind, 1.0);
        assert_close(ndc(&scene), ndc(&Scene::default()), 1e-9);
    }
}

#[test]
fn a_fitted_model_lies_wholly_in_view() {
    for (near, far, fov, kind) in [
        (2.0, 22.0, 50.0, Kind::Perspective),
        (15.0, 18.0, 120.0, Kind::Perspective),
        (0.1, 3.0, 10.0, Kind::Perspective),
        (-5.0, 50.0, 50.0, Kind::Oblique),
    ] {
        let mut scene = Scene {
            objects: Vec::new(),
            projection: Projection { near, far, fov, kind, ..Projection::default() },
            ..Scene::default()
        };
        scene.add_in_view(vec![Object::shape(Shape::House)]);
        let (instance, pipeline) = (scene.instance(0, &Library::default()).unwrap(), scene.nominal_rig().pipeline);
        assert!(
            instance
                .mesh
                .bounds
                .corners()
                .iter()
                .all(|&corner| pipeline.trace(instance.world_from_model, corner).inside()),
            "{near}"
        );
    }
}

fn any_scene() -> impl Strategy<Value = Scene> {
    let source = prop_oneof![
        prop::sample::select(Shape::ALL.to_vec()).prop_map(Source::Shape),
        "[a-zé \"]{1,6}\\.obj".prop_map(|name| Source::File(name.into()))
    ];
    let object = ("(Wolf|a.b|[ \"é]{0,2})", source, any::<Option<[u8; 3]>>())
        .prop_map(|(name, model, colour)| Object { name, model, colour, ..Object::default() });
    let objects = prop_oneof![Just(places::village()), prop::collection::vec(object, 0..3)];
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
            (scene.projection.kind, scene.show.topic, scene.labs.pasted) = (Kind::ALL[kind], topic, pasted);
            scene.depth.format = if bits == 25 { DepthFormat::Float } else { DepthFormat::Integer(bits) };
            scene.sweeps = controls.iter().map(|&control| Sweep { control, ..Sweep::default() }).collect();
            (scene.show.pinned, scene.show.highlight) = (vec![DepthCurve::default(); kind % 2], controls);
            (scene.labs.step, scene.projection.aspect) =
                (index % 1000, if index % 3 == 0 { Aspect::View } else { Aspect::Ratio(1.5) });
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
        let steps = steps.into_iter().map(|(scene, caption)| Step { title: title.clone(), caption, scene }).collect();
        let mut document = Document { scene, lesson: Lesson { title, steps } };
        let folder = tempfile::tempdir().unwrap();
        document.map_paths(|name| file::absolute(&folder.path().join(name)));
        file::save(&folder.path().join("a.toml"), &document).unwrap();
        // Compared as text, so that NaN equals NaN.
        prop_assert_eq!(format!("{:?}", file::open(&folder.path().join("a.toml")).unwrap()), format!("{document:?}"));
    }
}

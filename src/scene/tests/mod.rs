//! Transitions, sweeps, presets and fitting.

mod released;

use super::*;
use crate::mesh::shapes::Shape;
use crate::theory::tests::assert_close;
use crate::theory::{Kind, Projection};
use glam::DVec3;
use glam::dvec3;
use toml::Value;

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

pub fn topics() -> Vec<TopicId> {
    crate::topics::TOPICS
        .iter()
        .map(|topic| topic.about().id)
        .collect()
}

#[test]
fn a_transition_glides_numbers_and_ends_on_its_target() {
    let from = Scene::default();
    let mut to = Scene::default();
    to.projection.fov = 90.0;
    to.projection.near = 0.02;
    to.depth.reversed = true;
    let half = blend(&from, &to, 0.5);
    assert_close(
        [half.projection.fov, half.projection.near],
        [70.0, 0.2],
        1e-12,
    );
    assert!(half.depth.reversed && blend(&from, &to, 1.0) == to);
}

#[test]
fn a_sweep_is_no_edit_but_an_edit_during_it_is() {
    for control in [
        Control::Near,
        Control::Gap,
        Control::Orbit,
        Control::Bits,
        Control::Aspect,
        Control::Far,
    ] {
        let mut scene = Scene::default();
        scene.sweeps = vec![Sweep::from_here(
            control,
            control.slider(&scene, 0).unwrap(),
            control.get(&scene, 1.0),
        )];
        let mut workspace = Workspace::new(Document::of_scene(scene), None);
        for frame in 1..20 {
            assert!(workspace.animate(f64::from(frame) * 0.21));
            workspace.settle();
        }
        assert!(
            !workspace.can_undo() && workspace.scene != *workspace.home(),
            "{control:?}"
        );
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
        scene.nominal_setup().pipeline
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
        assert_close(
            DVec3::AXES.map(|axis| pipeline(preset).foreshortening(axis)),
            expected,
            1e-4,
        );
    }
    let vanishing = |preset| {
        DVec3::AXES
            .iter()
            .filter_map(|&axis| pipeline(preset).vanishing_point(axis))
            .count()
    };
    assert_eq!(
        [
            Preset::Trimetric,
            Preset::OnePoint,
            Preset::TwoPoint,
            Preset::ThreePoint
        ]
        .map(vanishing),
        [0, 1, 2, 3]
    );
}

#[test]
fn switching_the_kind_keeps_the_target_plane_framed() {
    let ndc = |scene: &Scene| {
        let pipeline = scene.nominal_setup().pipeline;
        pipeline
            .clip_from_view
            .project_point3(dvec3(2.0, 1.0, -scene.camera.distance()))
            .truncate()
            .to_array()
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
            projection: Projection {
                near,
                far,
                fov,
                kind,
                ..Projection::default()
            },
            ..Scene::default()
        };
        scene.add_in_view(vec![Object::shape(Shape::House)]);
        let instance = scene.instance(0, &Library::default()).unwrap();
        let pipeline = scene.nominal_setup().pipeline;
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

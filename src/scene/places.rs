//! The ready-made scenes.

use super::{Object, Orbit, Probe, Scene, Show, TopicId};
use crate::mesh::shapes::Shape;
use crate::theory::{Camera, DepthFormat, Projection};
use glam::{DVec3, dvec3};

/// A pale sheet and, the gap in front of it, a smaller blue one.
fn pair(name: &str, translate: DVec3, scale: DVec3) -> [Object; 2] {
    let sheet = Object {
        translate,
        rotate: dvec3(-8.0, 22.0, 0.0),
        scale,
        ..Object::shape(Shape::Sheet)
    };
    let pane = Object {
        name: format!("Pane{name}"),
        scale: scale * 0.75,
        colour: Some([0x2A, 0x6F, 0xD6]),
        decal: true,
        ..sheet.clone()
    };
    [
        Object {
            name: format!("Wall{name}"),
            colour: Some([0xFF, 0xF3, 0xDA]),
            ..sheet
        },
        pane,
    ]
}

fn depth_scene(objects: Vec<Object>, distance: f64, fov: f64, gap: f64) -> Scene {
    let mut scene = Scene {
        gap,
        camera: Camera {
            eye: DVec3::Z * distance,
            target: DVec3::ZERO,
            up: DVec3::Y,
        },
        projection: Projection {
            fov,
            near: 0.1,
            far: 200.0,
            ..Projection::default()
        },
        probe: Probe {
            object: objects.len() - 1,
            point: DVec3::ZERO,
        },
        show: Show {
            topic: TopicId::Depth,
            log_distance: true,
            magnified: glam::DVec2::splat(0.5),
            ..Show::default()
        },
        objects,
        ..Scene::default()
    };
    scene.depth.format = DepthFormat::Integer(16);
    scene.observers.world = Orbit {
        yaw: 55.0,
        pitch: 25.0,
        radius: 0.45 * distance,
        focus: DVec3::Z * distance * 0.45,
    };
    scene
}

/// One pane, 5 cm in front of a wall 40 m away.
pub fn pane_on_the_wall() -> Scene {
    depth_scene(
        pair("", DVec3::ZERO, dvec3(13.0, 7.5, 1.0)).into(),
        40.0,
        30.0,
        0.05,
    )
}

/// Pairs with the same gap, each twice as far away as the last and so large that all look alike.
pub fn sheets() -> Scene {
    let distances = [5.0, 10.0, 20.0, 40.0, 80.0];
    let at = |(column, distance): (i32, f64)| {
        let place = dvec3(0.18 * distance * f64::from(column), 0.0, 80.0 - distance);
        pair(
            &format!(" at {distance} m"),
            place,
            dvec3(0.08 * distance, 0.19 * distance, 1.0),
        )
    };
    let mut scene = depth_scene(
        (-2..).zip(distances).flat_map(at).collect(),
        80.0,
        30.0,
        0.02,
    );
    scene.observers.world = Orbit {
        yaw: 40.0,
        pitch: 25.0,
        radius: 34.0,
        focus: dvec3(12.0, 0.0, 42.0),
    };
    scene
}

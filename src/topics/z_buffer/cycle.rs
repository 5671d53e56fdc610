//! Three bars, each in front of the next. The painter's algorithm has no order to draw them in.

use crate::mesh::shapes::Shape;
use crate::scene::{Object, Scene};
use glam::{DQuat, DVec3, EulerRot, dvec3};

const COLOURS: [[u8; 3]; 3] = [[0xFF, 0x76, 0x5C], [0x4A, 0xDE, 0xA0], [0x62, 0xA8, 0xFF]];

pub fn bars(scene: &Scene) -> Vec<Object> {
    let (centre, radius) = scene.ball_in_view();
    let basis = scene.camera.basis(crate::theory::Handedness::Right);
    let facing = basis.map_or(DQuat::IDENTITY, |basis| {
        DQuat::from_rotation_axes(basis.x, basis.y, basis.z)
    });
    let bar = |(index, colour): (usize, [u8; 3])| {
        let around = facing * DQuat::from_rotation_z((120.0 * index as f64).to_radians());
        // One end leans towards the eye and the other away from it.
        let (z, y, x) = (around * DQuat::from_rotation_y(0.25)).to_euler(EulerRot::ZYX);
        Object {
            translate: centre + (around * DVec3::NEG_Y * 0.33 - facing * DVec3::Y * 0.17) * radius,
            rotate: dvec3(x, y, z).map(f64::to_degrees),
            scale: dvec3(0.98, 0.13, 1.0) * radius,
            colour: Some(colour),
            ..Object::shape(Shape::Sheet)
        }
    };
    COLOURS.into_iter().enumerate().map(bar).collect()
}

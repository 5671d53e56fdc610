//! The objects of the opening scene. They are defaults, and so a part of the file format.

use super::object::Object;
use crate::mesh::shapes::Shape;
use glam::{DVec3, dvec3};

/// The wolf's place among the objects of the village.
pub const WOLF: usize = 4;

/// The objects of the opening scene. The wall is drawn before the poster, so the wall wins their ties.
pub fn village() -> Vec<Object> {
    // Files address these objects by name, so the names must stay whatever the shapes are called on screen.
    let named = |name: &str, shape| Object {
        name: name.to_owned(),
        ..Object::shape(shape)
    };
    let at_the_house = dvec3(-2.4, 0.0, -1.5);
    vec![
        named("Ground", Shape::Ground),
        Object {
            translate: at_the_house,
            ..named("House", Shape::House)
        },
        Object {
            translate: at_the_house,
            decal: true,
            ..named("Poster", Shape::Poster)
        },
        Object {
            translate: dvec3(6.5, 0.0, 2.0),
            ..named("Trees", Shape::Trees)
        },
        Object {
            translate: dvec3(0.5, 1.12, 3.5),
            rotate: dvec3(0.0, -170.0, 0.0),
            scale: DVec3::splat(0.2),
            ..named("Wolf", Shape::Wolf)
        },
    ]
}

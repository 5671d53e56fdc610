//! A point of the plane as (x, y, w), and its translation.

use crate::scene::Labs;
use glam::{DMat3, DVec2, DVec3};

pub fn point(labs: &Labs) -> DVec3 {
    labs.homogeneous * labs.multiple
}

/// It adds shift · w to x: a shear of the space, which slides the plane w = 1 as a whole.
pub fn translation(labs: &Labs) -> DMat3 {
    DMat3::from_translation(DVec2::X * labs.shift)
}

pub fn moved(labs: &Labs) -> DVec3 {
    translation(labs) * point(labs)
}

//! Pictures and animations for slides, drawn off screen. The command line uses the same code.

mod encode;
mod job;
mod studio;

pub use encode::png;
pub use job::Job;
pub use studio::Studio;

use crate::scene::Pane;
use glam::UVec2;
use std::path::PathBuf;

/// At eight bytes a pixel, this keeps an image near half a gigabyte.
const MOST_PIXELS: u64 = 8192 * 8192;

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Subject {
    Window,
    Pane(Pane),
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Motion {
    /// From the step before to this one.
    Transition,
    /// One round of the scene's sweeps.
    Sweep,
}

#[derive(Clone, Debug)]
pub enum Output {
    Png(PathBuf),
    Gif(PathBuf, Motion),
    Clipboard,
}

/// Says why an image of this size cannot be made.
pub fn check_size(size: UVec2) -> Result<UVec2, String> {
    let largest = crate::raster::LARGEST_SIDE;
    if size.min_element() == 0 || size.max_element() > largest || u64::from(size.x) * u64::from(size.y) > MOST_PIXELS {
        return Err(format!("the size must be from 1 to {largest} pixels a side, and at most 8192×8192 in all"));
    }
    Ok(size)
}

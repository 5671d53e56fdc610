//! A matrix stack, and a small jointed arm to drive with it.

use crate::scene::Joints;
use glam::{DMat4, DVec3, dvec3};

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum StackCommand {
    Push,
    Pop,
    Translate(DVec3),
    /// About the axis of this index, by degrees.
    Rotate(usize, f64),
    /// A box of this size that stands on the origin.
    Draw(&'static str, DVec3),
}

pub fn robot_arm(joints: Joints) -> Vec<StackCommand> {
    use StackCommand::*;
    let finger = dvec3(0.15, 0.9, 0.4);
    vec![
        Rotate(1, joints.base),
        Draw("base", dvec3(1.8, 0.6, 1.8)),
        Translate(DVec3::Y * 0.6),
        Rotate(2, joints.shoulder),
        Draw("upper arm", dvec3(0.55, 2.4, 0.55)),
        Translate(DVec3::Y * 2.4),
        Rotate(2, joints.elbow),
        Draw("forearm", dvec3(0.42, 1.8, 0.48)),
        Translate(DVec3::Y * 1.8),
        Push,
        Rotate(2, joints.grip),
        Draw("finger", finger),
        Pop,
        Push,
        Rotate(2, -joints.grip),
        Draw("thumb", finger),
        Pop,
    ]
}

pub struct DrawnBox {
    pub size: DVec3,
    /// The top matrix at the time.
    pub frame: DMat4,
}

pub struct StackState {
    /// The matrices that were pushed, the oldest first.
    pub saved: Vec<DMat4>,
    pub top: DMat4,
    pub drawn: Vec<DrawnBox>,
}

pub fn run_stack(commands: &[StackCommand]) -> StackState {
    let mut state = StackState {
        saved: Vec::new(),
        top: DMat4::IDENTITY,
        drawn: Vec::new(),
    };
    for &command in commands {
        match command {
            StackCommand::Push => state.saved.push(state.top),
            StackCommand::Pop => state.top = state.saved.pop().unwrap_or(DMat4::IDENTITY),
            // From the right: the newest transform is the first to act on a vertex.
            StackCommand::Translate(offset) => state.top *= DMat4::from_translation(offset),
            StackCommand::Rotate(axis, angle) => {
                state.top *= DMat4::from_axis_angle(DVec3::AXES[axis], angle.to_radians())
            }
            StackCommand::Draw(_, size) => state.drawn.push(DrawnBox {
                size,
                frame: state.top,
            }),
        }
    }
    state
}

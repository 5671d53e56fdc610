//! The stack drawn as a stack: each matrix by the joints that are in it.

use super::algorithm::{StackCommand, robot_arm};
use crate::figure::{Canvas, Font, Ink, Pen};
use crate::views::{Stage, Views};
use emath::{Align2, Rect, pos2, vec2};

/// Each entry from the bottom, as the names of its factors.
fn entries(commands: &[StackCommand]) -> Vec<Vec<&'static str>> {
    let mut names = [
        "base", "up", "shoulder", "up", "elbow", "up", "finger", "thumb",
    ]
    .into_iter();
    let mut stack = vec![Vec::new()];
    for command in commands {
        match command {
            StackCommand::Push => stack.extend(stack.last().cloned()),
            StackCommand::Pop => drop(stack.pop()),
            StackCommand::Translate(_) | StackCommand::Rotate(..) => stack
                .iter_mut()
                .rev()
                .take(1)
                .for_each(|top| top.extend(names.next())),
            StackCommand::Draw(..) => {}
        }
    }
    stack
}

pub fn draw(stage: &Stage, _: &Views, canvas: &mut Canvas) {
    let palette = stage.palette;
    let commands = robot_arm(stage.scene.labs.joints);
    let stack = entries(&commands[..stage.step().min(commands.len())]);
    let room = Rect::from_center_size(
        canvas.rect.center() + vec2(0.0, 10.0),
        vec2(canvas.rect.width() - 30.0, 0.7 * canvas.rect.height()).min(vec2(380.0, 230.0)),
    );
    canvas.figure.line(
        [
            room.left_top(),
            room.left_bottom(),
            room.right_bottom(),
            room.right_top(),
        ],
        Pen::new(3.0, palette.weak),
    );
    let height = room.height() / 2.4;
    for (level, factors) in stack.iter().enumerate() {
        let is_top = level + 1 == stack.len();
        let colour = if is_top { palette.probe } else { palette.weak };
        let rect = Rect::from_min_size(
            pos2(room.left(), room.bottom() - (level + 1) as f32 * height),
            vec2(room.width(), height),
        )
        .shrink(7.0);
        canvas.figure.rect(rect, 6.0, Ink::new(colour, 0.16));
        canvas.figure.frame_inside(rect, 6.0, Pen::new(2.0, colour));
        canvas.figure.text(
            rect.left_top() + vec2(9.0, 5.0),
            Align2::LEFT_TOP,
            if is_top { "top" } else { "saved" },
            Font::bold(14.0),
            colour,
        );
        let turns: Vec<_> = factors
            .iter()
            .copied()
            .filter(|name| *name != "up")
            .collect();
        let text = if turns.is_empty() {
            "identity".to_owned()
        } else {
            turns.join(" · ")
        };
        canvas.figure.text(
            rect.center() + vec2(0.0, 8.0),
            Align2::CENTER_CENTER,
            text,
            Font::bold((rect.width() / 19.0).clamp(9.0, 18.0).round()),
            palette.text,
        );
    }
}

//! The list of commands, and the stack.

use super::algorithm::{StackCommand, robot_arm, run_stack};
use crate::figure::formula::{Block, joined};
use crate::scene::Control;
use crate::theory::number::short;
use crate::views::Stage;
use crate::widgets::style::ToColor;
use crate::widgets::style::font;
use crate::widgets::{Page, controls, stepper, within};
use egui::{Rect, RichText, vec2};

fn command_text(command: StackCommand) -> String {
    match command {
        StackCommand::Push => "push".to_owned(),
        StackCommand::Pop => "pop".to_owned(),
        StackCommand::Translate(offset) => format!("move y {}", short(offset.y, 3)),
        StackCommand::Rotate(axis, angle) => {
            format!("turn {} {}°", ["x", "y", "z"][axis], short(angle, 3))
        }
        StackCommand::Draw(part, _) => format!("draw {part}"),
    }
}

pub fn show(page: &mut Page) {
    page.column(|editor, ui| {
        stepper(editor, ui);
        controls::rows(
            editor,
            ui,
            &[
                Control::Base,
                Control::Shoulder,
                Control::Elbow,
                Control::Grip,
            ],
        );
    });
    let Stage { scene, palette, .. } = page.stage;
    let commands = robot_arm(scene.labs.joints);
    let done = page.stage.step();
    let cell = vec2(116.0, (page.rect.height() / 9.0).clamp(1.0, 24.0));
    for (index, &command) in commands.iter().enumerate() {
        let rect = Rect::from_min_size(
            page.rect.min + vec2((index / 9) as f32, (index % 9) as f32) * cell,
            cell,
        );
        let text = RichText::new(command_text(command)).font(font(14.0)).color(
            if index < done {
                palette.text
            } else {
                palette.weak
            }
            .egui(),
        );
        let clicked = within(page.ui, &format!("command {index}"), rect, |ui| {
            ui.spacing_mut().interact_size.y = 0.0;
            ui.spacing_mut().button_padding = vec2(3.0, 1.0);
            ui.add(
                egui::Button::selectable(index + 1 == done, text)
                    .wrap_mode(egui::TextWrapMode::Extend),
            )
            .on_hover_text("Runs the list up to here")
            .clicked()
        });
        if clicked {
            page.editor.scene.labs.step = index + 1;
        }
    }
    page.rect.min.x += 2.0 * cell.x + 6.0;
    let state = run_stack(&commands[..done.min(commands.len())]);
    let vectors = scene.convention.vectors;
    let top = Block {
        title_colour: Some(palette.probe),
        ..Block::matrix("top", state.top, vectors)
    };
    let saved = state
        .saved
        .iter()
        .rev()
        .map(|&matrix| Block::matrix("pushed", matrix, vectors));
    let blocks = [top].into_iter().chain(saved);
    page.formula(&if page.rect.aspect_ratio() < 2.0 {
        blocks.map(|block| vec![block.into()]).collect()
    } else {
        vec![joined(blocks, " ")]
    });
}

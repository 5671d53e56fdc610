//! The pages on spaces, normals and the matrix stack.

use super::{Page, chain, stepper};
use crate::app::layout::within;
use crate::app::style::{ToColor, font};
use crate::app::widgets::formula::{Block, arrow, joined, product, sign};
use crate::app::widgets::{controls, toggle};
use crate::scene::Control;
use crate::theory::number::short;
use crate::theory::textbook::{Command, robot_arm, run_stack};
use crate::theory::{Vectors, transform::normal_matrix};
use crate::views::{Stage, normals, spaces};
use egui::{Rect, RichText, vec2};
use glam::{DMat3, DMat4, Vec4Swizzles};

pub fn spaces(page: &mut Page) {
    page.column(|desk, ui| {
        controls::rows(desk, ui, &[Control::Space]);
        ui.horizontal_wrapped(|ui| {
            (ui.spacing_mut().item_spacing.x, ui.spacing_mut().button_padding.x) = (3.0, 5.0);
            for (place, space) in (0..).map(f64::from).zip(spaces::SPACES) {
                if toggle(ui, desk.scene.show.space == place, space, "Carries the scene into this space") {
                    desk.glide(|scene, _| scene.show.space = place);
                }
            }
        });
    });
    let Some(legs) = spaces::legs(page.stage) else { return };
    let ((leg, along), vectors) = (spaces::place(page.stage), page.stage.scene.convention.vectors);
    let before =
        legs[..leg].iter().enumerate().fold(page.stage.scene.probe.point.extend(1.0), |point, (index, earlier)| {
            let point = earlier.whole * point;
            if index >= 2 { point / point.w } else { point }
        });
    let after = legs[leg].so_far * before;
    let (title, result) = match along {
        1.0 => (legs[leg].name.to_owned(), spaces::SPACES[leg + 1]),
        _ => (
            format!("{}, {:.0}% applied", legs[leg].name, 100.0 * along),
            if along == 0.0 { spaces::SPACES[0] } else { "so far" },
        ),
    };
    let mut line = product(
        vec![
            Block::matrix(&title, legs[leg].so_far, vectors),
            chain::vector(page, spaces::SPACES[leg], &before.to_array()),
        ],
        vectors,
    );
    line.extend([sign("="), chain::vector(page, if leg == 2 { "" } else { result }, &after.to_array()).into()]);
    if leg == 2 {
        line.extend([arrow("÷ w"), chain::vector(page, result, &(after.xyz() / after.w).to_array()).into()]);
    }
    page.formula(&[line]);
}

pub fn normals(page: &mut Page) {
    let Stage { scene, palette, .. } = page.stage;
    page.column(|desk, ui| {
        controls::rows(desk, ui, &[Control::Stretch]);
        ui.weak(
            "M tilts a normal with the stretch. The surface tilts the other way, and so does the inverse transpose.",
        );
    });
    let (model, vectors) = (normals::model_matrix(scene), scene.convention.vectors);
    let cofactors = normal_matrix(model);
    let inverse_transpose = cofactors / cofactors.z_axis.z;
    let side = |title: &str, turn: DMat3, colour| {
        let cells = Block::matrix(title, DMat4::from_mat3(turn), vectors)
            .cells
            .into_iter()
            .enumerate()
            .filter(|(at, _)| at % 4 < 3 && *at < 12);
        let matrix = Block {
            title_colour: Some(colour),
            widest: "0.000",
            ..Block::new(title, 3, cells.map(|(_, cell)| cell).collect())
        };
        let listed = |title: &str, parts: glam::DVec3| Block {
            widest: "0.000",
            ..Block::vector(title, &parts.to_array(), Vectors::Column, palette)
        };
        let angle = format!("{:.0}°", normals::angle_to_surface(model, turn, normals::SAMPLE));
        [
            product(vec![matrix, listed("n", normals::SAMPLE)], vectors),
            vec![sign("="), Block { title_colour: Some(colour), ..listed(&angle, turn * normals::SAMPLE) }.into()],
        ]
        .concat()
    };
    let (wrong, right) =
        (side("M", DMat3::from_mat4(model), palette.error), side("(M⁻¹)ᵀ", inverse_transpose, palette.good));
    page.formula(&if page.rect.aspect_ratio() < 3.4 {
        vec![wrong, right]
    } else {
        vec![[wrong, vec![sign("     ")], right].concat()]
    });
}

fn command_text(command: Command) -> String {
    match command {
        Command::Push => "push".to_owned(),
        Command::Pop => "pop".to_owned(),
        Command::Translate(offset) => format!("move y {}", short(offset.y, 3)),
        Command::Rotate(axis, angle) => format!("turn {} {}°", ["x", "y", "z"][axis], short(angle, 3)),
        Command::Draw(part, _) => format!("draw {part}"),
    }
}

pub fn stack(page: &mut Page) {
    page.column(|desk, ui| {
        stepper(desk, ui);
        controls::rows(desk, ui, &[Control::Base, Control::Shoulder, Control::Elbow, Control::Grip]);
    });
    let Stage { scene, palette, .. } = page.stage;
    let (commands, done) = (robot_arm(scene.labs.joints), scene.step());
    let cell = vec2(116.0, (page.rect.height() / 9.0).clamp(1.0, 24.0));
    for (index, &command) in commands.iter().enumerate() {
        let rect = Rect::from_min_size(page.rect.min + vec2((index / 9) as f32, (index % 9) as f32) * cell, cell);
        let text = RichText::new(command_text(command))
            .font(font(14.0))
            .color(if index < done { palette.text } else { palette.weak }.egui());
        let clicked = within(page.ui, &format!("command {index}"), rect, |ui| {
            (ui.spacing_mut().interact_size.y, ui.spacing_mut().button_padding) = (0.0, vec2(3.0, 1.0));
            ui.add(egui::Button::selectable(index + 1 == done, text).wrap_mode(egui::TextWrapMode::Extend))
                .on_hover_text("Runs the list up to here")
                .clicked()
        });
        if clicked {
            page.desk.scene.labs.step = index + 1;
        }
    }
    page.rect.min.x += 2.0 * cell.x + 6.0;
    let (state, vectors) = (run_stack(&commands[..done.min(commands.len())]), scene.convention.vectors);
    let top = Block { title_colour: Some(palette.probe), ..Block::matrix("top", state.top, vectors) };
    let saved = state.saved.iter().rev().map(|&matrix| Block::matrix("pushed", matrix, vectors));
    let blocks = [top].into_iter().chain(saved);
    page.formula(&if page.rect.aspect_ratio() < 2.0 {
        blocks.map(|block| vec![block.into()]).collect()
    } else {
        vec![joined(blocks, " ")]
    });
}

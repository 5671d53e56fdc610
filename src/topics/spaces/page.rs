//! The slider, and the matrix of the leg that it is on.

use super::algorithm;
use crate::figure::formula::{Block, arrow, product, sign};
use crate::scene::Control;
use crate::widgets::{Page, controls, toggle};
use glam::Vec4Swizzles;

pub fn show(page: &mut Page) {
    page.column(|editor, ui| {
        controls::rows(editor, ui, &[Control::Space]);
        if editor
            .scene
            .show
            .views
            .contains(&crate::scene::ViewId::Squash)
        {
            controls::rows(editor, ui, &[Control::LinearZ]);
        }
        ui.horizontal_wrapped(|ui| {
            ui.spacing_mut().item_spacing.x = 3.0;
            ui.spacing_mut().button_padding.x = 5.0;
            for (place, space) in (0..).map(f64::from).zip(algorithm::SPACES) {
                if toggle(
                    ui,
                    editor.scene.show.space == place,
                    space,
                    "Carries the scene into this space",
                ) {
                    editor.glide(|scene, _| scene.show.space = place);
                }
            }
        });
    });
    let Some(legs) = algorithm::legs(page.stage) else {
        return;
    };
    let (leg, along) = algorithm::place(page.stage);
    let vectors = page.stage.scene.convention.vectors;
    let before = legs[..leg].iter().enumerate().fold(
        page.stage.scene.probe.point.extend(1.0),
        |point, (index, earlier)| {
            let point = earlier.whole * point;
            if index >= 2 { point / point.w } else { point }
        },
    );
    let after = legs[leg].so_far * before;
    let (title, result) = match along {
        1.0 => (legs[leg].name.to_owned(), algorithm::SPACES[leg + 1]),
        _ => (
            format!("{}, {:.0}% applied", legs[leg].name, 100.0 * along),
            if along == 0.0 {
                algorithm::SPACES[0]
            } else {
                "so far"
            },
        ),
    };
    let mut line = product(
        vec![
            Block::matrix(&title, legs[leg].so_far, vectors),
            page.vector(algorithm::SPACES[leg], &before.to_array()),
        ],
        vectors,
    );
    line.extend([
        sign("="),
        page.vector(if leg == 2 { "" } else { result }, &after.to_array())
            .into(),
    ]);
    if leg == 2 {
        line.extend([
            arrow("÷ w"),
            page.vector(result, &(after.xyz() / after.w).to_array())
                .into(),
        ]);
    }
    page.formula(&[line]);
}

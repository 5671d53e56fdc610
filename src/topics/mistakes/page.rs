//! The mistakes to choose from, and what each does to the matrix.

use crate::figure::formula::Block;
use crate::theory::Mistake;
use crate::views::Stage;
use crate::widgets::{Page, projection_matrix, toggle};

pub fn show(page: &mut Page) {
    page.row("mistakes", |editor, ui| {
        for mistake in Mistake::ALL.into_iter().chain([Mistake::None]) {
            if toggle(
                ui,
                editor.scene.mistake == mistake,
                mistake.label(),
                "Makes this mistake in the real matrices, with settings that show it",
            ) {
                editor.scene.make_mistake(mistake);
            }
        }
    });
    let Stage {
        scene,
        setup,
        palette,
        ..
    } = page.stage;
    let matrix = page
        .rect
        .with_min_x(page.rect.right() - 0.36 * page.rect.width());
    page.rect.max.x = matrix.left() - 10.0;
    page.rect.min.y += 6.0;
    page.sentence(
        scene
            .mistake
            .explain(&scene.projection, &setup.setting, &setup.pipeline),
        if scene.mistake == Mistake::None {
            palette.weak
        } else {
            palette.error
        },
    );
    page.rect = matrix;
    let shown = if scene.mistake == Mistake::UpAlongView {
        Block::matrix(
            "V",
            setup.pipeline.view_from_world,
            scene.convention.vectors,
        )
    } else {
        projection_matrix::block(page)
    };
    page.formula(&[vec![shown.into()]]);
}

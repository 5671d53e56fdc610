//! One normal, transformed wrongly and rightly.

use super::algorithm;
use crate::figure::formula::{Block, product, sign};
use crate::scene::Control;
use crate::theory::Vectors;
use crate::theory::transform::normal_matrix;
use crate::views::Stage;
use crate::widgets::{Page, controls};
use glam::{DMat3, DMat4};

pub fn show(page: &mut Page) {
    let Stage { scene, palette, .. } = page.stage;
    page.column(|editor, ui| {
        controls::rows(editor, ui, &[Control::Stretch, Control::Shear]);
        ui.weak(
            "M tilts a normal with the stretch. The surface tilts the other way, and so does the inverse transpose.",
        );
    });
    let model = algorithm::model_matrix(scene);
    let vectors = scene.convention.vectors;
    let cofactors = normal_matrix(model);
    let inverse_transpose = cofactors / cofactors.z_axis.z;
    let side = |title: &str, for_normals: DMat3, colour| {
        let cells = Block::matrix(title, DMat4::from_mat3(for_normals), vectors)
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
        let angle = format!(
            "{:.0}°",
            algorithm::angle_to_surface(model, for_normals, algorithm::SAMPLE)
        );
        [
            product(vec![matrix, listed("n", algorithm::SAMPLE)], vectors),
            vec![
                sign("="),
                Block {
                    title_colour: Some(colour),
                    ..listed(&angle, for_normals * algorithm::SAMPLE)
                }
                .into(),
            ],
        ]
        .concat()
    };
    let wrong = side("M", DMat3::from_mat4(model), palette.error);
    let right = side("(M⁻¹)ᵀ", inverse_transpose, palette.good);
    page.formula(&if page.rect.aspect_ratio() < 3.4 {
        vec![wrong, right]
    } else {
        vec![[wrong, vec![sign("     ")], right].concat()]
    });
}

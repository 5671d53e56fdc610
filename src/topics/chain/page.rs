//! The matrices, and the probe in every space.

use crate::figure::formula::{Block, Item, arrow, product, sign};
use crate::scene::Control;
use crate::theory::Vectors;
use crate::widgets::{Page, probe, projection_matrix};

/// A fitted model's M has one more factor than its controls show.
fn model_title(page: &Page) -> String {
    let fitted = page.stage.scene.selected().filter(|object| object.fit);
    let fit =
        fitted.and_then(|object| Some(object.fit_factor(&*page.editor.library.mesh(object)?)));
    fit.map_or("M".to_owned(), |fit| {
        format!("M = T·R·S·fit {}", crate::theory::number::short(fit, 4))
    })
}

pub fn show(page: &mut Page) {
    use Control::*;
    let trace = page.stage.probe_trace();
    let vectors = page.stage.scene.convention.vectors;
    let pipeline = &page.stage.setup.pipeline;
    let model = page.stage.scene.probe_matrix(page.editor.library);
    let lit_by = |title: &str, matrix, controls: &[Control]| {
        let lit = controls.iter().any(|&control| page.editor.is_lit(control));
        Block {
            title_colour: lit.then_some(page.editor.palette.probe),
            ..Block::matrix(title, matrix, vectors)
        }
    };
    let factors = vec![
        projection_matrix::block(page),
        lit_by(
            "V",
            pipeline.view_from_world,
            &[Eye, Target, Up, Orbit, Distance],
        ),
        lit_by(&model_title(page), model, &[Position, Rotation, Scale]),
    ];
    let mut matrices = product(factors, vectors);
    matrices.extend([
        sign("="),
        Block::matrix("MVP", pipeline.clip_from_world() * model, vectors).into(),
    ]);

    // Points are listed downwards in either notation, or the chain would not fit.
    let point = |title: &str, parts: &[f64]| {
        Item::from(Block::vector(
            title,
            parts,
            Vectors::Column,
            page.editor.palette,
        ))
    };
    let mut points = vec![
        point("model", &trace.model.extend(1.0).to_array()),
        arrow("M"),
        point("world", &trace.world.extend(1.0).to_array()),
    ];
    points.extend([
        arrow("V"),
        point("view", &trace.view.extend(1.0).to_array()),
        arrow("P"),
        point("clip", &trace.clip.to_array()),
    ]);
    points.extend(probe::ending(page, &trace).into_iter().map(|item| {
        match item {
            Item::Block(block) => Block {
                columns: 1,
                ..block
            }
            .into(),
            sign => sign,
        }
    }));
    probe::verdict(page, &trace);
    let placed = page.formula(&[matrices, points]);
    projection_matrix::explain_on_hover(page, &placed);
}

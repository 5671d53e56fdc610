//! P · view = clip, and on to the pixel.

use crate::figure::formula::{product, sign};
use crate::widgets::{Page, probe, projection_matrix};

pub fn show(page: &mut Page) {
    let trace = page.stage.probe_trace();
    let vectors = page.stage.scene.convention.vectors;
    let mut start = product(
        vec![
            projection_matrix::block(page),
            page.vector("view", &trace.view.extend(1.0).to_array()),
        ],
        vectors,
    );
    start.push(sign("="));
    let rest = [
        vec![page.vector("clip", &trace.clip.to_array()).into()],
        probe::ending(page, &trace),
    ]
    .concat();
    probe::verdict(page, &trace);
    let placed = page.formula_in_parts(start, rest);
    projection_matrix::explain_on_hover(page, &placed);
}

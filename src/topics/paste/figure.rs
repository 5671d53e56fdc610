//! The pasted matrix's frustum, beside the scene's own in the World view.

use super::algorithm::{pasted_scene, read};
use crate::views::sketch::{edges, stroke};
use crate::views::{Content, Stage};

pub fn add_frustum(stage: &Stage, content: &mut Content) {
    if read(&stage.scene).decoded.is_err() {
        return;
    }
    let mut scene = pasted_scene(stage);
    // What lies much further away than the scene would only leave the view.
    scene.projection.infinite |= scene.projection.far > 6.0 * scene.camera.distance()
        && scene.projection.kind == crate::theory::Kind::Perspective;
    let Some(outline) = scene.outline(&scene.setup(stage.setup.pipeline.image)) else {
        return;
    };
    let colour = stage.palette.error;
    let sketch = &mut content.sketch;
    sketch.all_lines(edges(&outline.near), stroke(colour, 2.6));
    sketch.all_lines(
        (0..4).map(|corner| [outline.near[corner], outline.far[corner]]),
        stroke(colour, 1.6),
    );
    if !outline.open {
        sketch.all_lines(edges(&outline.far), stroke(colour, 1.6));
    }
    sketch.dot(scene.camera.eye, colour);
    sketch.label(outline.near[0], "pasted", colour);
}

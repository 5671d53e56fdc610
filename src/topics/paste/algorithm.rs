//! The scene as the pasted matrix would draw it.

use crate::scene::Scene;
use crate::theory::decode::{self, Comparison, Decoded, Explanation, Pasted, Reading};
use crate::theory::{Kind, Mistake, Viewport, rows};
use crate::views::Stage;

pub fn read(scene: &Scene) -> Pasted {
    let image = scene.labs.pasted_image;
    decode::read(
        &scene.labs.pasted,
        (image.min_element() > 0).then_some(image),
    )
}

pub fn compare(stage: &Stage, pasted: &Pasted) -> Option<Comparison> {
    Comparison::of(pasted, &stage.scene.projection, &stage.setup.setting)
}

/// With no reading, the scene keeps its near, its far and its convention.
pub fn adopt(scene: &mut Scene, decoded: &Decoded, reading: Option<&Reading>) {
    let distance = scene.camera.distance();
    let [near, far] = reading.map_or([scene.projection.near, scene.projection.far()], |reading| {
        [reading.near, reading.far]
    });
    scene.projection = decoded.projection(near, far, distance);
    if let Some(reading) = reading {
        scene.convention = decoded.convention(reading);
        scene.depth.reversed = reading.reversed;
    }
    scene.camera = decoded.camera(distance).unwrap_or(scene.camera);
    scene.mistake = Mistake::None;
}

/// The largest viewport of this aspect, in the middle of the image.
fn viewport_for(aspect: f64, stage: &Stage) -> Viewport {
    let image = stage.setup.pipeline.image.as_dvec2();
    let width = (aspect * image.y / image.x).min(1.0);
    let height = (image.x / (aspect * image.y)).min(1.0);
    Viewport {
        x: (1.0 - width) / 2.0,
        y: (1.0 - height) / 2.0,
        width,
        height,
    }
}

/// A sound matrix is drawn in its own convention. One with a mistake is drawn in the scene's, where the mistake shows.
pub fn pasted_scene(stage: &Stage) -> Scene {
    let mut scene = stage.scene.clone();
    let pasted = read(&scene);
    let is_mistaken = |comparison: &Comparison| {
        pasted.decoded.is_err() || matches!(comparison.explanation, Explanation::Mistake(_))
    };
    if let Ok(decoded) = &pasted.decoded {
        adopt(&mut scene, decoded, decoded.readings.first());
        scene.viewport = viewport_for(decoded.aspect, stage);
    }
    if let Some(comparison) = compare(stage, &pasted).filter(is_mistaken) {
        scene = Scene {
            camera: scene.camera,
            mistake: Mistake::None,
            ..stage.scene.clone()
        };
        scene.projection.kind = Kind::Custom;
        scene.projection.matrix = rows(comparison.pasted);
    }
    scene
}

//! Where the side of a model that the camera sees is, on average. A prediction for the whole model is made there.

use crate::mesh::Primitive;
use crate::scene::Instance;
use crate::theory::Pipeline;
use glam::{DVec2, DVec3, Vec4Swizzles};

const SAMPLES: usize = 8000;
const CELLS: usize = 32;
/// Multiples of these spread evenly over a square.
const SPREAD: DVec2 = DVec2::new(0.754_877_666, 0.569_840_291);

/// In model space. It is found with a coarse z-buffer of points on the surface, apart from the one under study.
pub fn middle_of_seen_surface(instance: &Instance, pipeline: &Pipeline) -> Option<DVec3> {
    let triangles = instance.mesh.triangle_count();
    if triangles == 0 {
        return None;
    }
    let clip_from_model = pipeline.clip_from_world() * instance.world_from_model;
    let distance_from_model =
        instance.world_from_model.transpose() * pipeline.distance_from_world();
    let distance = |point: DVec3| distance_from_model.dot(point.extend(1.0));
    let mut nearest: Vec<Option<DVec3>> = vec![None; CELLS * CELLS];
    for sample in 0..SAMPLES {
        let triangle = (sample as f64 / SAMPLES as f64 * triangles as f64) as u32;
        let [a, b, c] = instance.mesh.model_corners(Primitive::Triangle(triangle));
        let in_square = (SPREAD * sample as f64).fract();
        let weights = if in_square.element_sum() > 1.0 {
            1.0 - in_square
        } else {
            in_square
        };
        let point = a + (b - a) * weights.x + (c - a) * weights.y;
        let clip = clip_from_model * point.extend(1.0);
        if clip.xy().abs().max_element() < clip.w {
            let cell = ((clip.xy() / clip.w + 1.0) / 2.0 * CELLS as f64)
                .as_usizevec2()
                .min(glam::USizeVec2::splat(CELLS - 1));
            let held = &mut nearest[cell.y * CELLS + cell.x];
            if held.is_none_or(|held| distance(point) < distance(held)) {
                *held = Some(point);
            }
        }
    }
    let count = nearest.iter().flatten().count();
    (count > 0).then(|| nearest.iter().flatten().sum::<DVec3>() / count as f64)
}

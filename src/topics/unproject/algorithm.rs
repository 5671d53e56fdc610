//! The pipeline run backwards, from one pixel and the depth that the rasterizer stores there.

use crate::raster::{Auditing, Pass, Rasterizer};
use crate::views::{CameraVariant, Stage, camera::CameraFrame};
use glam::{DMat4, DVec2, DVec3, DVec4, UVec2, Vec2};

pub struct Unprojected {
    /// From the top left.
    pub pixel: UVec2,
    /// Window depth, from 0 to 1.
    pub stored: f64,
    pub ndc: DVec3,
    /// P⁻¹ · NDC, before the divide.
    pub undivided: DVec4,
    pub view: DVec3,
    pub world: DVec3,
}

/// Draws that pixel alone, as picking does: a matrix after P stretches it over an image of one pixel.
fn stored_depth(stage: &Stage, ndc: DVec2) -> f64 {
    let CameraFrame {
        pass, mut draws, ..
    } = CameraFrame::new(stage, CameraVariant::UNCHANGED);
    let stretch = (2.0 * pass.scale).abs().as_dvec2().extend(1.0);
    for draw in &mut draws {
        draw.clip_from_model = DMat4::from_scale(stretch)
            * DMat4::from_translation(-ndc.extend(0.0))
            * draw.clip_from_model;
    }
    let mut rasterizer = Rasterizer::default();
    rasterizer.render(
        Pass {
            size: UVec2::ONE,
            centre: Vec2::splat(0.5),
            scale: pass.scale.signum() / 2.0,
            auditing: Auditing::Off,
            ..pass
        },
        draws,
    );
    rasterizer.depths().next().map_or(f64::NAN, f64::from)
}

impl Unprojected {
    pub fn of(stage: &Stage) -> Self {
        let pipeline = &stage.setup.pipeline;
        let pixel = stage.scene.show.magnified_pixel(pipeline.image);
        let across = pipeline.ndc_from_image(pixel.as_dvec2() + 0.5);
        let stored = stored_depth(stage, across);
        let ndc = across.extend(pipeline.convention.depth_range.ndc_from_window(stored));
        let undivided = pipeline.clip_from_view.inverse() * ndc.extend(1.0);
        let view = undivided.truncate() / undivided.w;
        Self {
            pixel,
            stored,
            ndc,
            undivided,
            view,
            world: stage.setup.world_from_view().transform_point3(view),
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_pixel_on_a_wall_comes_back_as_the_point_that_similar_triangles_give() {
        let text = "camera = { eye = [0, 0, 8], target = [0, 0, 0] }\nprojection.fov = 90\nshow.magnified = [0.75, 0.25]\nobjects = [{ model = 'sheet', scale = [50, 50, 1] }]";
        let mut scene = (*crate::scene::file::parse(text).unwrap().document.scene).clone();
        for reversed in [false, true] {
            scene.depth.reversed = reversed;
            let stage = crate::topics::stage(
                &scene,
                &Default::default(),
                glam::uvec2(160, 90),
                Default::default(),
                1.0,
            );
            // The centre of pixel (120, 22) is 40.5 pixels right and 22.5 up, and 45 pixels are 8 m at the wall.
            assert!(
                Unprojected::of(&stage)
                    .world
                    .distance(glam::dvec3(7.2, 4.0, 0.0))
                    < 1e-3
            );
        }
    }
}

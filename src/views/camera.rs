//! The Camera view: the exact output of the pipeline under study.

use super::{kind::CameraVariant, stage::Stage};
use crate::mesh::{Picture, Rgb, shapes::Shape};
use crate::raster::{Audit, Auditing, Draw, Paint, Pass, PolygonOffset, Primitives, Rasterizer};
use crate::scene::{CameraSetup, Clipping, DepthImage, Instance, Scene, Source};
use crate::theory::Problem;
use crate::theory::number::{counted, grouped};

const SKY: Rgb = Rgb(0xB4_D8_F4);
const DARK_BACKGROUND: Rgb = Rgb(0x2C_34_44);
const LIGHT_BACKGROUND: Rgb = Rgb(0xD4_DA_E2);

/// All that the rasterizer needs for the camera's image.
pub struct CameraFrame {
    pub setup: CameraSetup,
    pub pass: Pass,
    pub draws: Vec<Draw>,
    /// How many of the scene's triangles are among the draws.
    pub triangles: usize,
}

impl CameraFrame {
    /// Of all that the topic does not cull.
    pub fn new(stage: &Stage, variant: CameraVariant) -> Self {
        Self::of_instances(stage, variant, |instance| {
            !stage.topic.culls(stage, instance)
        })
    }

    pub fn of_instances(
        stage: &Stage,
        variant: CameraVariant,
        is_kept: impl Fn(&Instance) -> bool,
    ) -> Self {
        let scene = (variant.scene)(stage);
        let setup = scene.setup(stage.setup.pipeline.image);
        let kept: Vec<_> = stage
            .instances
            .iter()
            .filter(|instance| setup.draws() && is_kept(instance))
            .cloned()
            .collect();
        Self {
            pass: Pass {
                perspective_correct: variant.perspective_correct,
                ..pass(stage, &scene, &setup)
            },
            draws: draws(&scene, &setup, &kept),
            triangles: DrawnTriangles::of(&scene, &kept).drawn,
            setup,
        }
    }
}

fn background(stage: &Stage) -> Rgb {
    if stage
        .scene
        .objects
        .iter()
        .any(|object| object.visible && object.model == Source::Shape(Shape::Ground))
    {
        SKY
    } else if stage.is_all_dark() {
        LIGHT_BACKGROUND
    } else {
        DARK_BACKGROUND
    }
}

/// The decal whose fighting is predicted and counted: the selected one, or a model with a twin, or the first.
pub fn watched_decal(stage: &Stage) -> Option<&Instance> {
    let decals = || stage.instances.iter().filter(|instance| instance.decal);
    let selected = decals().find(|decal| decal.object == stage.scene.probe.object);
    let twinned = decals().find(|decal| stage.scene.twin_of(decal.object).is_some());
    selected.or(twinned).or(decals().next())
}

fn pass(stage: &Stage, scene: &Scene, setup: &CameraSetup) -> Pass {
    let is_unclipped = scene.drawing.clipping == Clipping::Off;
    let auditing = if scene.show.wrong_pixels {
        Auditing::Mark
    } else if stage.counts_wrong_pixels() {
        Auditing::Count
    } else {
        Auditing::Off
    };
    Pass {
        depth_test: scene.drawing.depth_test,
        reverse_order: scene.drawing.reverse_order,
        cull_back_faces: scene.drawing.back_face_culling,
        cull_hidden: !stage.topic.counts_scanned_triangles(),
        clip_depth: !is_unclipped,
        // In both cases depth is stuck at the clear value, and a GPU's blank picture would teach nothing.
        draw_at_clear_depth: is_unclipped || setup.problem == Some(Problem::NearZero),
        auditing,
        watched_tag: watched_decal(stage).map(|decal| decal.object),
        line_width: (setup.pipeline.image.y as f32 / 400.0).max(2.0),
        ..Pass::new(&setup.pipeline, background(stage))
    }
}

/// How far the z-buffer player has come.
pub struct DrawnTriangles {
    pub drawn: usize,
    pub total: usize,
}

impl DrawnTriangles {
    pub fn of(scene: &Scene, instances: &[Instance]) -> Self {
        let total: usize = instances
            .iter()
            .map(|instance| instance.mesh.triangle_count())
            .sum();
        Self {
            drawn: ((total as f64 * scene.drawing.drawn / 100.0).round() as usize).min(total),
            total,
        }
    }
}

fn draws(scene: &Scene, setup: &CameraSetup, instances: &[Instance]) -> Vec<Draw> {
    let DrawnTriangles { drawn, total } = DrawnTriangles::of(scene, instances);
    let shown = if scene.drawing.reverse_order {
        total - drawn..total
    } else {
        0..drawn
    };
    let mut draws = Vec::new();
    let mut first = 0;
    // Where f32 cannot hold the gap, a twin that rounded just as its model does would win or lose as a whole.
    let rounding = setup
        .pipeline
        .rounding_step(setup.pipeline.on_axis(scene.camera.distance()));
    let is_gap_above_rounding = scene.gap.abs() > 16.0 * rounding;
    for instance in instances {
        let mut draw = Draw::new(
            instance.mesh.clone(),
            &setup.pipeline,
            instance.world_from_model,
        );
        draw.paint = Paint::Lit(instance.tint);
        draw.tag = instance.object;
        // A texture would darken the colour that tells a twin from its model.
        draw.shows_texture = instance.twin_scale.is_none();
        if let Some(scale) = instance.twin_scale.filter(|_| is_gap_above_rounding) {
            // The divide cancels the scale anyway. Without it, x, y and w round just as the model's do.
            draw.clip_from_model /= scale;
        }
        if instance.decal {
            draw.offset = PolygonOffset {
                steps: scene.drawing.polygon_offset as f32,
                slope: scene.drawing.slope_offset as f32,
            };
        }
        if drawn < total {
            draw.primitives = Primitives::Triangles(
                shown.start.saturating_sub(first)..shown.end.saturating_sub(first),
            );
        }
        first += instance.mesh.triangle_count();
        draws.push(draw.clone());
        // Negated coordinates divide to the same NDC. So this draws just what has w < 0, where the divide puts it.
        if scene.drawing.clipping == Clipping::Off {
            draws.push(Draw {
                clip_from_model: -draw.clip_from_model,
                mirrored: !draw.mirrored,
                ..draw
            });
        }
    }
    draws
}

/// From the back row, colours are told apart more easily than greys. These still run from dark to light.
pub fn depth_colour(fraction: f64) -> Rgb {
    const RAMP: [Rgb; 5] = [
        Rgb(0x20_0C_48),
        Rgb(0x34_4C_B0),
        Rgb(0x14_A0_A0),
        Rgb(0x90_D8_50),
        Rgb(0xFF_F4_B8),
    ];
    let place = fraction.clamp(0.0, 1.0) * 4.0;
    let below = (place as usize).min(3);
    RAMP[below].mix(RAMP[below + 1], (place - below as f64) as f32)
}

/// The depth buffer in grey, or on a slide in colour: the stored values, or the distances that they stand for, from black at near.
pub fn depth_image(rasterizer: &Rasterizer, stage: &Stage) -> Picture {
    let Stage { scene, setup, .. } = stage;
    let [near, _] = scene.near_and_far(setup);
    let reach = scene.reach(setup);
    let grey = |depth: f32| match scene.show.depth_image {
        DepthImage::Raw => f64::from(depth),
        DepthImage::Linear => {
            (setup.pipeline.distance_at(depth.into()).abs().min(reach) - near) / (reach - near)
        }
    };
    let pixels = rasterizer
        .depths()
        .map(|depth| {
            if stage.is_on_slide {
                depth_colour(grey(depth)).0
            } else {
                Rgb::from_unit([grey(depth); 3]).0
            }
        })
        .collect();
    Picture {
        width: rasterizer.picture.width,
        height: rasterizer.picture.height,
        pixels,
    }
}

pub fn audit_in_words(audit: Audit) -> String {
    let mut parts = vec![counted(audit.wrong, "wrong pixel")];
    if audit.coincident > 0 {
        parts.push(format!(
            "{} where surfaces coincide",
            grouped(audit.coincident)
        ));
    }
    if audit.lost > 0 {
        parts.push(format!("{} lost to the clear value", grouped(audit.lost)));
    }
    parts.join(", ")
}

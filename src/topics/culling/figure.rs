//! The field of objects, each in the colour of its fate and with its bounding volume.

use super::algorithm::FrustumPlanes;
use super::fates::{Fate, fates};
use crate::mesh::shapes::Shape;
use crate::raster::Paint;
use crate::scene::{Bounding, Object};
use crate::theory::camera::direction_at;
use crate::views::sketch::{box_edges, faint, stroke};
use crate::views::{Content, Sketch, Stage};
use glam::{DVec3, dvec3};

const CLOSE_UP_RADIUS: f64 = 6.0;

/// The objects that frustum culling is tried on.
pub fn field(centre: DVec3) -> Vec<Object> {
    let centre = (centre / 16.0).round() * 16.0;
    let places = (-5..=3).flat_map(|row| (-6..=6).map(move |column| (column, row)));
    let object = |(column, row): (i32, i32)| Object {
        translate: centre + dvec3(4.0 * f64::from(column), 1.0, 4.0 * f64::from(row) + 0.5),
        rotate: dvec3(f64::from(37 * column + 20), f64::from(53 * row + 10), 0.0),
        ..Object::shape(Shape::Torus)
    };
    places.map(object).collect()
}

pub fn show_in_world(stage: &Stage, content: &mut Content) {
    let Stage { scene, palette, .. } = stage;
    let observer = scene.observers.world;
    // Among many small objects, bold outlines would be a tangle.
    let is_close_up = stage.is_on_slide && observer.radius < CLOSE_UP_RADIUS;
    let (right, up) = direction_at(observer.yaw, observer.pitch)
        .normalize_or(DVec3::Z)
        .any_orthonormal_pair();
    for ((instance, placed), fate) in stage
        .instances
        .iter()
        .zip(&mut content.placed)
        .zip(fates(stage))
    {
        // A slide tells the false positives apart only once it has named them.
        let is_named = !stage.is_on_slide
            || scene
                .show
                .labels
                .iter()
                .any(|label| label == "all" || label == "false positives");
        let fate = if fate == Fate::FalsePositive && !is_named {
            Fate::Crossing
        } else {
            fate
        };
        let colour = if fate == Fate::Culled {
            palette.weak.mix(palette.view, 0.55)
        } else {
            fate.colour(palette)
        };
        placed.paint = Paint::Lit(Some(colour));
        placed.cut = None;
        let line = if fate == Fate::FalsePositive || is_close_up {
            let is_culled = fate == Fate::Culled;
            stroke(if is_culled { palette.weak } else { colour }, 2.4)
        } else {
            faint(colour, 0.7)
        };
        let bounds = instance.mesh.bounds;
        let centre = instance.world_from_model.transform_point3(bounds.centre());
        match scene.labs.bounding {
            Bounding::Sphere => content.sketch.circle(
                centre,
                [right * bounds.radius(), up * bounds.radius()],
                line,
            ),
            Bounding::Box => content
                .sketch
                .all_lines(box_edges(instance.world_corners()), line),
        }
    }
    if !stage.is_on_slide {
        plane_normals(stage, &mut content.sketch);
    }
}

/// Each from the middle of its face of the frustum.
fn plane_normals(
    Stage {
        scene,
        setup,
        palette,
        ..
    }: &Stage,
    sketch: &mut Sketch,
) {
    let Some(outline) = scene.outline(setup).filter(|_| setup.draws()) else {
        return;
    };
    let corners = [outline.near, outline.far].concat();
    let middle = corners.iter().sum::<DVec3>() / 8.0;
    for plane in FrustumPlanes::of(setup.pipeline.clip_from_world(), setup.pipeline.volume()).0 {
        let is_on_plane =
            |corner: &&DVec3| plane.dot(corner.extend(1.0)).abs() < 1e-6 * corner.distance(middle);
        let face: Vec<_> = corners.iter().filter(is_on_plane).collect();
        let from = face.iter().copied().sum::<DVec3>() / face.len() as f64;
        sketch.arrow(
            from,
            from + plane.truncate() * 0.16 * scene.observers.world.radius,
            stroke(palette.text, 2.2),
        );
    }
}

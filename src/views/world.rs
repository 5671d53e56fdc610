//! The World view: the scene from outside, with the camera under study and its frustum.

use super::content::{Content, PlacedMesh};
use super::sketch::{Handle, Sketch, box_edges, faint, stroke};
use super::{annotations, stage::Stage};
use crate::mesh::{Mesh, Picture, shapes::Modeller};
use crate::raster::{Outside, Paint};
use crate::scene::Control;
use crate::theory::{Kind, frustum::NDC_CORNERS};
use glam::{DMat4, DVec2, DVec3, dvec2};
use std::sync::Arc;

pub fn content(stage: &Stage, image: &Picture) -> Content {
    let Stage { scene, setup, .. } = stage;
    let framed = scene.show.frustum && setup.draws();
    let mut content = Content::default();
    let outside = framed.then_some(Outside::Grey);
    content.placed.extend(
        stage
            .instances
            .iter()
            .map(|instance| stage.placed(instance, DMat4::IDENTITY, outside)),
    );
    stage.topic.add_to_world(stage, &mut content);
    let sketch = &mut content.sketch;
    annotations::names(stage, sketch);
    if framed {
        frustum(stage, sketch);
        content.placed.extend(image_on_plane(stage, image));
        annotations::depth_planes(stage, sketch);
    }
    eye(stage, sketch);
    probe(stage, sketch);
    super::aids::in_world_view(stage, sketch);
    content
}

/// The distance of the plane that the picture is shown on.
fn picture_distance(stage: &Stage) -> f64 {
    match stage.scene.projection.kind {
        Kind::General => stage.scene.projection.plane,
        _ => stage.scene.near_and_far(&stage.setup)[0],
    }
}

fn frustum(stage: &Stage, sketch: &mut Sketch) {
    let Stage {
        scene,
        setup,
        palette,
        ..
    } = stage;
    let Some(outline) = scene.outline(setup) else {
        return;
    };
    sketch.volume(outline.near, outline.far, outline.open, palette);
    let to_world = |view: DVec3| setup.world_from_view().transform_point3(view);
    if let Some(centre) = setup.pipeline.centre().map(to_world) {
        sketch.all_lines(
            outline.near.map(|corner| [centre, corner]),
            faint(palette.frustum, 0.7),
        );
        if centre.distance(scene.camera.eye) > 1e-6 * scene.camera.distance() && !scene.show.names {
            sketch.dot(centre, palette.frustum);
            sketch.label(centre, "centre of projection", palette.frustum);
        }
    }
    if scene.projection.kind == Kind::General {
        let plane = setup.pipeline.section(scene.projection.plane).map(to_world);
        sketch.outline(&plane, stroke(palette.frustum, 2.0));
        sketch.label(plane[2], "view plane", palette.frustum);
    }

    let [near, far] = scene.near_and_far(setup);
    let top = if scene.convention.ndc_y.sign() > 0.0 {
        2
    } else {
        0
    };
    let faces = [
        (outline.near, near, "near", palette.near, Handle::Near),
        (outline.far, far, "far", palette.far, Handle::Far),
    ];
    for (corners, distance, name, colour, handle) in faces {
        let at = corners[top].midpoint(corners[top + 1]);
        sketch.label(
            at,
            if scene.show.names {
                String::new()
            } else {
                annotations::plane_label(stage, name, distance)
            },
            colour,
        );
        if scene.projection.kind != Kind::Custom && distance.is_finite() {
            sketch.handle(at, colour, handle);
        }
    }
}

/// The camera's image as a quad at a distance from the eye. It is larger than the frustum's section there if the
/// viewport is only a part of it.
pub fn image_at(stage: &Stage, image: &Picture, distance: f64) -> Option<Mesh> {
    let Stage { setup, .. } = stage;
    let on_plane = |corner: DVec2| {
        let ndc = setup
            .pipeline
            .ndc_from_image((corner * dvec2(0.5, -0.5) + 0.5) * image.size().as_dvec2());
        setup
            .world_from_view()
            .transform_point3(setup.pipeline.unproject(ndc, distance))
    };
    let corners = NDC_CORNERS.map(on_plane);
    if image.pixels.is_empty() || corners.iter().any(|corner| !corner.is_finite()) {
        return None;
    }
    let mut half = Picture::default();
    if image.width > 700 {
        image.halve_into(&mut half);
    }
    Some(Modeller::picture_quad(
        corners,
        if half.pixels.is_empty() { image } else { &half },
    ))
}

/// Whether a picture at this distance would hide where the plane cuts an object, or stand right before a user's model.
fn is_in_the_way(stage: &Stage, distance: f64) -> bool {
    let distance_from_world = stage.setup.pipeline.distance_from_world();
    stage.instances.iter().any(|instance| {
        let Some(object) = stage
            .scene
            .objects
            .get(instance.object)
            .filter(|object| !object.is_backdrop())
        else {
            return false;
        };
        let distances = object
            .fitted_bounds(&instance.mesh)
            .corners()
            .map(|corner| distance_from_world.dot(instance.world_from_model * corner.extend(1.0)));
        let margin = if object.is_own_model() { 0.7 } else { 1.0 };
        distances.iter().any(|corner| margin * corner < distance)
            && distances.iter().any(|&corner| corner > distance)
    })
}

fn image_on_plane(stage: &Stage, image: &Picture) -> Option<PlacedMesh> {
    let distance = picture_distance(stage);
    if stage.scene.projection.kind != Kind::General && is_in_the_way(stage, distance) {
        return None;
    }
    // A large plane would hide the scene; in a parallel projection it is as large as the whole view.
    let [corner, _, opposite, _] = stage.setup.pipeline.section(distance);
    if corner.distance(opposite) > 1.2 * stage.scene.camera.distance()
        && stage.scene.projection.kind != Kind::General
    {
        return None;
    }
    Some(PlacedMesh::new(
        Arc::new(image_at(stage, image, distance)?),
        DMat4::IDENTITY,
        Paint::Unlit,
    ))
}

fn eye(stage: &Stage, sketch: &mut Sketch) {
    let Stage {
        scene,
        setup,
        palette,
        ..
    } = stage;
    let camera = scene.camera;
    let size = 0.15 * scene.observers.world.radius;
    sketch.handle(camera.eye, palette.text, Handle::Eye);
    if !scene.show.names {
        sketch.label(camera.eye, "eye", palette.text);
    }
    let cross = |at: DVec3| {
        DVec3::AXES
            .map(|axis| [at - axis * size / 3.0, at + axis * size / 3.0])
            .to_vec()
    };
    sketch.highlight(&[Control::Eye], cross(camera.eye), palette.text);
    sketch.highlight(&[Control::Target], cross(camera.target), palette.text);
    sketch.highlight(
        &[Control::Target, Control::Orbit, Control::Distance],
        vec![[camera.eye, camera.target]],
        palette.text,
    );
    sketch.highlight(
        &[Control::Up],
        vec![[
            camera.eye,
            camera.eye + camera.up.normalize_or_zero() * 1.6 * size,
        ]],
        palette.text,
    );
    match scene.show.basis {
        0 => sketch.axes(setup.world_from_view(), size, palette),
        built => annotations::basis(stage, built, 2.2 * size, sketch),
    }
}

fn probe(stage: &Stage, sketch: &mut Sketch) {
    let Stage {
        scene,
        setup,
        palette,
        library,
        ..
    } = stage;
    if let Some(selected) = scene.instance(scene.probe.object, library) {
        sketch.highlight(
            &[Control::Position, Control::Rotation, Control::Scale],
            box_edges(selected.world_corners()),
            palette.text,
        );
    }
    if !scene.show.probe {
        return;
    }
    let trace = stage.probe_trace();
    sketch.probe = Some(trace.world);
    // Without the frustum, a slide has nothing for the ray to belong to.
    if stage.is_on_slide && !scene.show.frustum {
        return;
    }
    let Some(projected) = trace.projected.filter(|_| setup.draws()) else {
        return;
    };
    let to_world = |view: DVec3| setup.world_from_view().transform_point3(view);
    let on_picture = to_world(
        setup
            .pipeline
            .unproject(projected.ndc.truncate(), picture_distance(stage)),
    );
    let start = setup.pipeline.centre().map_or(on_picture, to_world);
    sketch.line(start, trace.world, stroke(palette.probe, 1.8));
    sketch.highlight(&[Control::Probe], vec![[start, trace.world]], palette.probe);
    if trace.inside() && scene.show.frustum {
        sketch.dot(on_picture, palette.probe);
    }
}

//! Optional drawings in the World view: the camera's basis, the PHIGS names, and planes of equal stored depth.

use super::Stage;
use super::sketch::{Handle, Sketch, faint, stroke};
use crate::theory::{DepthFormat, Handedness, number::short};
use glam::{DVec2, DVec3};

/// With more bits than this, the planes would be one solid block.
const MAX_PLANE_BITS: u8 = 8;

/// Builds the basis vector by vector: 1 is what is given, then come z, y and x.
pub fn basis(stage: &Stage, built: u8, size: f64, sketch: &mut Sketch) {
    let Stage { scene, palette, .. } = stage;
    let eye = scene.camera.eye;
    let target = scene.camera.target;
    // From the back row, the arrows must be as plain as the way to the target.
    let size = if stage.is_on_slide {
        size.max(0.3 * scene.camera.distance())
    } else {
        size
    };
    let up = scene.camera.up.normalize_or_zero() * size;
    sketch.dashed(eye, target, stroke(palette.text, 1.6));
    sketch.handle(target, palette.text, Handle::Target);
    sketch.label(target, "target", palette.text);
    sketch.arrow(eye, eye + up, stroke(palette.weak, 2.4));
    let Ok(basis) = scene.camera.basis(scene.convention.handedness) else {
        return sketch.label(eye + up, "up", palette.text);
    };
    let z_words = match scene.convention.handedness {
        Handedness::Right => "z = unit(eye − target)",
        Handedness::Left => "z = unit(target − eye)",
    };
    let steps = [
        (2, basis.z, z_words),
        (1, basis.y, "y = unit(up − (up·z) z)"),
        (0, basis.x, "x = y × z"),
    ];
    for (step, (axis, direction, words)) in (2..=built).zip(steps) {
        sketch.arrow(eye, eye + direction * size, stroke(palette.axes[axis], 3.2));
        sketch.label(
            eye + direction * size,
            if step == built && !stage.is_on_slide {
                words
            } else {
                &words[..1]
            },
            palette.axes[axis],
        );
    }
    sketch.label(eye + up, "up", palette.text);
    if built == 3 {
        sketch.dashed(
            eye + up,
            eye + up - basis.z * up.dot(basis.z),
            stroke(palette.axes[2], 1.6),
        );
    }
}

/// With near = 0 the far plane is where it was set, but no depth ever gets beyond it.
pub fn plane_label(stage: &Stage, name: &str, distance: f64) -> String {
    let far = stage.scene.projection.far();
    if stage.setup.problem == Some(crate::theory::Problem::NearZero)
        && distance.is_infinite()
        && far.is_finite()
    {
        return format!("{name} {} clips nothing", short(far, 3));
    }
    format!("{name} {}", short(distance, 3))
}

fn triple(point: DVec3) -> String {
    let tidy = |value: f64| short((value * 100.0).round() / 100.0, 3);
    format!("({}, {}, {})", tidy(point.x), tidy(point.y), tidy(point.z))
}

/// The view reference point is the origin of view space; the view plane is the one that the window lies on.
pub fn names(stage: &Stage, sketch: &mut Sketch) {
    let Stage {
        scene,
        setup,
        palette,
        ..
    } = stage;
    if !scene.show.names || !setup.draws() {
        return;
    }
    let pipeline = &setup.pipeline;
    let size = 0.3 * scene.observers.world.radius;
    let to_world = |view: DVec3| setup.world_from_view().transform_point3(view);
    let vrp = scene.camera.eye;
    let normal = -scene.camera.direction();
    let plane = scene.projection.plane_distance(&setup.setting);
    let [near, far] = scene.near_and_far(setup);
    let reach = scene.reach(setup);
    let [window_centre, beyond] =
        [plane, reach].map(|distance| to_world(pipeline.unproject(DVec2::ZERO, distance)));
    let direction = (beyond - window_centre).normalize_or_zero();
    let corner = |ndc: [f64; 2], distance| {
        to_world(pipeline.unproject(
            DVec2::from(ndc) * DVec2::new(1.0, scene.convention.ndc_y.sign()),
            distance,
        ))
    };

    match pipeline.centre().map(to_world) {
        Some(prp) if prp.distance(vrp) < 1e-6 * size => {
            sketch.label(vrp, format!("VRP = PRP {}", triple(vrp)), palette.text)
        }
        Some(prp) => {
            sketch.dot(prp, palette.text);
            sketch.label(prp, format!("PRP {}", triple(prp)), palette.text);
            sketch.label(vrp, format!("VRP {}", triple(vrp)), palette.text);
        }
        None => sketch.label(
            vrp,
            format!("VRP {}; PRP at infinity", triple(vrp)),
            palette.text,
        ),
    }
    // On a slide, an arrow comes with its name.
    let is_named = |name: &str| {
        !stage.is_on_slide
            || scene
                .show
                .labels
                .iter()
                .any(|start| start == "all" || start.starts_with(name))
    };
    for (name, from, vector, length, colour) in [
        ("VPN", vrp, normal, size, palette.axes[2]),
        ("VUP", vrp, scene.camera.up, size, palette.axes[1]),
        ("DOP", window_centre, direction, 1.6 * size, palette.frustum),
    ] {
        let tip = from + vector.normalize_or_zero() * length;
        if is_named(name) {
            sketch.arrow(from, tip, stroke(colour, 2.6));
        }
        sketch.label(tip, format!("{name} {}", triple(vector)), colour);
    }
    if is_named("CW") {
        sketch.dot(window_centre, palette.text);
    }
    if let Some(prp) = pipeline.centre().map(to_world).filter(|_| is_named("DOP")) {
        sketch.dashed(prp, window_centre, stroke(palette.frustum, 1.6));
    }
    sketch.label(
        window_centre,
        format!("CW {}", triple(window_centre)),
        palette.text,
    );
    sketch.label(
        corner([-1.0, 1.0], near),
        format!("FP {}", short(near, 3)),
        palette.near,
    );
    sketch.label(
        corner([0.0, 1.0], reach),
        plane_label(stage, "BP", far),
        palette.far,
    );
    let below = corner([0.0, -1.0], plane);
    if is_named("VPD") {
        sketch.dashed(below, below + normal * plane, stroke(palette.text, 1.6));
    }
    sketch.label(
        below + normal * plane / 2.0,
        format!("VPD {}", short(plane, 3)),
        palette.text,
    );
}

pub fn depth_planes(stage: &Stage, sketch: &mut Sketch) {
    let Stage {
        scene,
        setup,
        palette,
        ..
    } = stage;
    let DepthFormat::Integer(..=MAX_PLANE_BITS) = scene.depth.format else {
        return;
    };
    let largest = scene.depth.format.largest();
    for stored in (1..largest as u32).filter(|_| scene.show.depth_planes) {
        let section = setup
            .pipeline
            .section(setup.pipeline.distance_at(f64::from(stored) / largest));
        let corners = section.map(|corner| setup.world_from_view().transform_point3(corner));
        sketch.outline(&corners, faint(palette.text, 0.6));
    }
}

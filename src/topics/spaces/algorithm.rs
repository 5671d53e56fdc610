//! The five matrices from model space to the screen, each applied as far as the slider says.

use crate::theory::frustum::TwoSteps;
use crate::views::Stage;
use glam::{DMat4, DQuat, DVec3};

pub const SPACES: [&str; 6] = ["model", "world", "view", "box", "NDC", "screen"];

/// The matrix that leads from one space to the next.
pub struct Leg {
    pub name: &'static str,
    pub whole: DMat4,
    /// As much of it as the slider has applied.
    pub so_far: DMat4,
}

/// The slider's place: the index of the leg that it is on, and how far along.
pub fn place(stage: &Stage) -> (usize, f64) {
    let space = if stage.scene.show.space.is_nan() {
        1.0
    } else {
        stage.scene.show.space.clamp(0.0, 5.0)
    };
    let leg = (space.ceil() as usize).clamp(1, 5) - 1;
    (leg, space - leg as f64)
}

/// Where the slider is, in words.
pub fn name(stage: &Stage) -> String {
    match place(stage) {
        (leg, 0.0) => format!("In {} space", SPACES[leg]),
        (leg, 1.0) => format!("In {} space", SPACES[leg + 1]),
        (leg, _) => format!("From {} to {} space", SPACES[leg], SPACES[leg + 1]),
    }
}

/// Part of a move, turn and scaling, without the shrinking that blending the cells would cause.
pub fn partly(matrix: DMat4, t: f64) -> DMat4 {
    let (scale, rotation, translation) = matrix.to_scale_rotation_translation();
    let scale = scale.map(|factor| {
        if factor > 0.0 {
            factor.powf(t)
        } else {
            1.0 + (factor - 1.0) * t
        }
    });
    DMat4::from_scale_rotation_translation(
        scale,
        DQuat::IDENTITY.slerp(rotation, t),
        translation * t,
    )
}

pub fn blend(matrix: DMat4, t: f64) -> DMat4 {
    DMat4::IDENTITY * (1.0 - t) + matrix * t
}

/// The five legs, each applied as far as the slider says. None if the frustum has no box.
pub fn legs(stage: &Stage) -> Option<[Leg; 5]> {
    let Stage {
        scene,
        setup,
        library,
        ..
    } = stage;
    let pipeline = &setup.pipeline;
    let [near, far] = scene.near_and_far(setup);
    let TwoSteps {
        clip_from_box,
        box_from_view,
    } = pipeline
        .two_steps(near, far)
        .filter(|_| setup.problem.is_none())?;
    let (current, along) = place(stage);
    let applied = |leg: usize| {
        if leg == current {
            along
        } else {
            f64::from(u8::from(leg < current))
        }
    };

    // Squash is blended with w = 1 on the near plane, and eased so that the far plane shrinks at an even rate.
    let [w_near, w_far] =
        [near, far].map(|distance| (box_from_view * pipeline.on_axis(distance).extend(1.0)).w);
    let growth = w_far / w_near;
    let eased = if (growth - 1.0).abs() < 1e-9 {
        applied(2)
    } else {
        (growth.powf(applied(2)) - 1.0) / (growth - 1.0)
    };
    let squash = blend(box_from_view / w_near, eased) * w_near.powf(applied(2));

    let origin = pipeline.window_from_ndc(DVec3::ZERO);
    let viewport = DMat4::from_translation(origin)
        * DMat4::from_scale(pipeline.window_from_ndc(DVec3::ONE) - origin);
    let model = scene.probe_matrix(library);
    let leg = |name, whole, so_far| Leg {
        name,
        whole,
        so_far,
    };
    let legs = [
        leg("M", model, partly(model, applied(0))),
        leg(
            "V",
            pipeline.view_from_world,
            partly(pipeline.view_from_world, applied(1)),
        ),
        leg("Squash", box_from_view, squash),
        leg("Ortho", clip_from_box, blend(clip_from_box, applied(3))),
        leg("Viewport", viewport, blend(viewport, applied(4))),
    ];
    legs.iter()
        .all(|leg| leg.so_far.is_finite())
        .then_some(legs)
}

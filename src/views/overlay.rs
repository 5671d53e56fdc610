//! The figure over a view's picture. None of it makes the view draw again.

use super::{placement::Placement, sketch::Sketch, stage::Stage, vanishing, view::View};
use crate::figure::{Canvas, Font, Ink, Pen};
use crate::scene::Control;
use emath::{Align2, Rect, vec2};
use glam::{DVec2, DVec3};

/// In points. The names of shorter arrows would pile up where they start.
const SHORTEST_NAMED_AXIS: f32 = 24.0;
const REMARK_FONT: Font = Font::bold(15.0);

/// Over an observer's view: highlights, dots and labels.
pub fn sketch(
    sketch: &Sketch,
    is_lit: impl Fn(Control) -> bool,
    has_handles: bool,
    placement: &Placement,
    canvas: &mut Canvas,
) {
    let palette = canvas.palette;
    let on_screen = |ends: &[DVec3; 2]| placement.segment(ends.map(|end| end.extend(1.0)));
    let in_picture = |point| {
        placement
            .at(point)
            .filter(|at| placement.rect.contains(*at))
    };
    for highlight in &sketch.highlights {
        if highlight.controls.iter().any(|&control| is_lit(control)) {
            for ends in highlight.lines.iter().filter_map(on_screen) {
                canvas.figure.line(ends, Pen::new(4.0, highlight.colour));
            }
        }
    }
    for ends in sketch.arrows.iter().filter_map(on_screen) {
        canvas.avoid(ends);
    }
    for dot in &sketch.dots {
        match in_picture(dot.at) {
            Some(_)
                if !canvas.has_handles
                    && matches!(
                        dot.handle,
                        Some(super::sketch::Handle::Near | super::sketch::Handle::Far)
                    ) => {}
            Some(at) if dot.handle.is_some() && has_handles => canvas.ring(at, dot.colour),
            Some(at) if dot.handle.is_some() => canvas.dot(at, 4.5, dot.colour),
            Some(at) => canvas.dot(at, if has_handles { 3.0 } else { 4.5 }, dot.colour),
            None => {}
        }
    }
    if let Some(at) = sketch.probe.and_then(in_picture) {
        canvas.dot(at, 5.0, palette.probe);
    }
    for label in &sketch.axis_labels {
        if let [Some(from), Some(tip)] = label.shaft.map(|end| placement.at(end))
            && from.distance(tip) > SHORTEST_NAMED_AXIS
        {
            canvas.centred_label(
                tip + (tip - from).normalized() * 11.0,
                label.text,
                label.colour,
            );
        }
    }
    for label in &sketch.labels {
        match in_picture(label.at) {
            Some(at) if label.centred => canvas.centred_label(at, &label.text, label.colour),
            Some(at) => canvas.label(at, &label.text, label.colour),
            None => {}
        }
    }
    if let Some(remark) = sketch.remark {
        canvas.plate(
            placement.rect.center(),
            Align2::CENTER_CENTER,
            remark,
            REMARK_FONT,
            palette.error,
        );
    }
}

fn problem(stage: &Stage, placement: &Placement, canvas: &mut Canvas) {
    let Some(problem) = stage.setup.problem else {
        return;
    };
    // On a slide, the caption explains a deliberate mistake, and may ask about it first.
    if stage.is_on_slide
        && stage.setup.draws()
        && stage.scene.mistake != crate::theory::Mistake::None
    {
        return;
    }
    let words = problem.to_string();
    if stage.setup.draws() {
        let at = canvas.rect.center_bottom() - vec2(0.0, 6.0);
        canvas.plate(
            at,
            Align2::CENTER_BOTTOM,
            &words,
            REMARK_FONT,
            stage.palette.error,
        );
    } else {
        canvas.plate(
            placement.rect.center(),
            Align2::CENTER_CENTER,
            &words,
            REMARK_FONT,
            stage.palette.error,
        );
    }
}

fn depth_legend(stage: &Stage, picture: Rect, canvas: &mut Canvas) {
    const SHADES: u8 = 48;
    let bar = Rect::from_center_size(
        picture.center_bottom() - vec2(0.0, 17.0),
        vec2(0.4 * picture.width(), 12.0),
    );
    canvas.figure.rect(bar.expand(3.0), 3.0, stage.palette.view);
    for shade in 0..SHADES {
        let fraction = f32::from(shade) / f32::from(SHADES);
        let rest = bar.with_min_x(bar.left() + fraction * bar.width());
        canvas.figure.rect(
            rest,
            0.0,
            super::camera::depth_colour(f64::from(fraction) + 0.01),
        );
    }
    let ends = match stage.scene.show.depth_image {
        crate::scene::DepthImage::Raw => [0.0, 1.0],
        crate::scene::DepthImage::Linear => [
            stage.scene.near_and_far(&stage.setup)[0],
            stage.scene.reach(&stage.setup),
        ],
    };
    let [low, high] = ends.map(|end| crate::theory::number::short(end, 3));
    canvas.plate(
        bar.left_center() - vec2(5.0, 0.0),
        Align2::RIGHT_CENTER,
        &low,
        REMARK_FONT,
        stage.palette.text,
    );
    canvas.plate(
        bar.right_center() + vec2(5.0, 0.0),
        Align2::LEFT_CENTER,
        &high,
        REMARK_FONT,
        stage.palette.text,
    );
}

pub fn depth_image(stage: &Stage, placement: &Placement, canvas: &mut Canvas) {
    if stage.is_on_slide {
        depth_legend(stage, placement.rect, canvas);
    }
    problem(stage, placement, canvas);
    // Its white or black would run into the theme's.
    canvas
        .figure
        .frame_inside(placement.rect, 0.0, Pen::new(1.0, stage.palette.weak));
}

/// Says why the Camera view is empty, if it is.
pub fn why_empty(stage: &Stage, view: &View, placement: &Placement, canvas: &mut Canvas) {
    if stage.setup.problem.is_some() || view.counts().triangles == 0 || view.counts().binned > 0 {
        return;
    }
    let looks_back = stage
        .setup
        .pipeline
        .clip_on_axis(stage.scene.camera.distance())
        .w
        <= 0.0;
    let why = match looks_back {
        true => "This P gives no w > 0 in front of the eye, so all there is clipped.",
        false => "Nothing in the frustum covers a pixel.",
    };
    canvas.plate(
        placement.rect.center(),
        Align2::CENTER_CENTER,
        why,
        REMARK_FONT,
        stage.palette.text,
    );
}

/// Over the camera's image: the viewport, the vanishing points and the probe.
pub fn camera_image(stage: &Stage, placement: &Placement, canvas: &mut Canvas) {
    let Stage {
        scene,
        setup,
        palette,
        ..
    } = stage;
    problem(stage, placement, canvas);
    if !setup.draws() {
        return;
    }
    if scene.viewport != Default::default() {
        let corners = [-1.0, 1.0].map(|side| placement.at_ndc(DVec2::splat(side)));
        canvas
            .figure
            .frame_around(Rect::from_points(&corners), Pen::new(2.0, palette.near));
    }
    super::image_aids::over_camera_image(stage, placement, canvas);
    if scene.show.vanishing_points {
        vanishing::draw(stage, placement, canvas);
    }
    // By the picture's own pipeline, which may be another than the scene's.
    let trace = placement
        .pipeline
        .trace(scene.probe_matrix(&stage.library), scene.probe.point);
    if let Some(projected) = trace
        .projected
        .filter(|_| scene.show.probe && trace.inside() && !stage.hides_probe_in_image)
    {
        // Hollow, so that the pixel itself stays in sight.
        let at = placement.at_ndc(projected.ndc.truncate());
        canvas
            .figure
            .circle(at, 4.5, Ink::NONE, Pen::new(4.5, palette.view));
        canvas
            .figure
            .circle(at, 5.5, Ink::NONE, Pen::new(2.5, palette.probe));
    }
}

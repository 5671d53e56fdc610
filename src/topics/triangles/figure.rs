//! View space from the side, with the similar triangles that lead to the divide.
use crate::figure::{Canvas, Diagram, DiagramFrame};
use crate::scene::Aid;
use crate::theory::number::short;
use crate::views::{Stage, Views};
use glam::{DVec2, DVec3, dvec2};

pub fn draw(stage: &Stage, _: &Views, canvas: &mut Canvas) {
    let Stage {
        scene,
        setup,
        palette,
        ..
    } = stage;
    let pipeline = &setup.pipeline;
    let trace = stage.probe_trace();
    let Some(ndc) = trace
        .projected
        .map(|projected| projected.ndc.truncate())
        .filter(|_| setup.draws())
    else {
        return canvas.label(
            canvas.rect.center(),
            "The probe has no image",
            palette.error,
        );
    };
    // Distance runs to the right, and y up.
    let forward = scene.convention.handedness.forward();
    let flat = |view: DVec3| dvec2(view.z * forward, view.y);
    let section =
        |distance: f64| [-1.0, 1.0].map(|y| flat(pipeline.unproject(dvec2(ndc.x, y), distance)));
    let foot = |point: DVec2| point.with_y(0.0);
    let [near, far] = scene.near_and_far(setup);
    let probe = flat(trace.view);
    let image = flat(pipeline.unproject(ndc, near));
    let eye = pipeline.centre().map(flat);

    let [bottom, top] = section(near);
    let points = [DVec2::ZERO, probe, image, bottom, top];
    let min = points.into_iter().fold(DVec2::MAX, DVec2::min);
    let max = points.into_iter().fold(DVec2::MIN, DVec2::max);
    let margin = (max - min) * dvec2(0.14, 0.2) + 1e-9;
    if !(max + margin - min).as_vec2().is_finite() {
        return;
    }
    let frame = DiagramFrame::new(canvas.rect, min - margin, max + margin);
    let left = frame.under(canvas.rect.left_center()).x;
    let right = frame.under(canvas.rect.right_center()).x;
    let mut diagram = Diagram::new(frame, canvas);

    diagram.dashed([dvec2(left, 0.0), dvec2(right, 0.0)], 1.2, palette.weak);
    for (from, to) in section(near).into_iter().zip(section(far.min(right))) {
        diagram.line([eye.unwrap_or(from), to], 1.5, palette.frustum);
    }
    diagram.line(section(near), 3.0, palette.near);
    if far < right {
        diagram.line(section(far), 3.0, palette.far);
    }

    if let Some(eye) = eye {
        diagram.fill(&[eye, foot(probe), probe], palette.probe, 0.16);
        diagram.fill(&[eye, foot(image), image], palette.near, 0.4);
        diagram.dot(eye, 5.0, palette.text);
        if scene.show.aids.contains(&Aid::FovArc) {
            diagram.angle(
                eye,
                [bottom - eye, top - eye],
                0.45 * (near - eye.x),
                palette.text,
            );
        }
    }
    diagram.line([eye.unwrap_or(image), probe], 2.5, palette.probe);
    diagram.line([foot(probe), probe], 4.0, palette.axes[1]);
    diagram.line([foot(image), image], 5.0, palette.axes[1]);
    diagram.dot(probe, 6.0, palette.probe);
    diagram.dot(image, 4.0, palette.probe);

    let z = if forward < 0.0 { "−z" } else { "z" };
    let away_from_probe = [top, bottom]
        .into_iter()
        .find(|end| end.y * probe.y < 0.0)
        .unwrap_or(foot(image));
    diagram.label(probe, format!("y = {}", short(probe.y, 3)), palette.axes[1]);
    diagram.label(
        image,
        if stage.hides_probe_in_image {
            "y′ = ?".to_owned()
        } else {
            format!("y′ = {}", short(image.y, 3))
        },
        palette.axes[1],
    );
    diagram.label(
        foot(probe),
        format!("{z} = {}", short(probe.x, 3)),
        palette.axes[2],
    );
    diagram.label(
        away_from_probe,
        format!("n = {}", short(near, 3)),
        palette.near,
    );
    if let Some(eye) = eye {
        diagram.label(eye, "eye", palette.text);
    }
}

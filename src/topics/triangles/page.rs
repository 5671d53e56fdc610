//! The proportion of the similar triangles, solved for the image.

use crate::figure::formula::{Block, Cell, Item, sign};
use crate::scene::Control;
use crate::theory::number::short;
use crate::theory::symbols::Fraction;
use crate::views::Stage;
use crate::widgets::{Page, controls};

pub fn show(page: &mut Page) {
    page.column(|editor, ui| {
        controls::rows(editor, ui, &[Control::Probe, Control::Near, Control::Fov])
    });
    let Stage {
        scene,
        setup,
        palette,
        ..
    } = page.stage;
    let trace = page.stage.probe_trace();
    let near = scene.near_and_far(setup)[0];
    if setup
        .pipeline
        .centre()
        .is_none_or(|centre| centre.length() > 1e-9)
    {
        return page.sentence(
            "These rays do not meet at the eye, so the triangles there are not similar.",
            palette.text,
        );
    }
    let forward = scene.convention.handedness.forward();
    let distance = trace.view.z * forward;
    let z = if forward < 0.0 { "−z" } else { "z" };
    let image = trace.projected.map_or(f64::NAN, |projected| {
        setup.pipeline.unproject(projected.ndc.truncate(), near).y
    });
    let fraction = |above: String, below: String, value| Cell {
        text: Fraction {
            negative: false,
            above,
            below,
        },
        ..Cell::text("", value)
    };
    let filled = format!(
        "{} · {}",
        short(near, 4),
        short(trace.view.y, 4).replace('−', "(−") + if trace.view.y < 0.0 { ")" } else { "" }
    );
    let equals = || Cell::text("=", 0.0);
    let similar = [
        fraction("y′".into(), "n".into(), 0.0),
        equals(),
        fraction("y".into(), z.into(), 0.0),
    ];
    let solved = [
        Cell::text("y′", 0.0),
        equals(),
        fraction("n · y".into(), z.into(), 0.0),
        equals(),
        fraction(filled, short(distance, 4), 0.0),
        equals(),
        Cell::text(short(image, 4), image).coloured(palette.axes[1]),
    ];
    let centred = |block: Block| {
        Item::from(Block {
            centred: true,
            ..block
        })
    };
    page.formula(&[vec![
        centred(Block::table("similar triangles", [("", similar)], "")),
        sign("  ⇒  "),
        centred(Block::table("on the near plane", [("", solved)], "")),
    ]]);
}

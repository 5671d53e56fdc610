//! The numbers of the flat algorithms at their current step, and interpolation.

use super::{Page, stepper};
use crate::app::panes::corner_name;
use crate::app::widgets::chart::{self, Axis};
use crate::app::widgets::formula::{Block, Cell, sign};
use crate::app::widgets::{button, check, controls, enabled_button};
use crate::scene::{Control, Labs, Pane};
use crate::theory::number::{counted, short};
use crate::theory::textbook::{self, Case, Coverage, LineAction, Outcode};
use crate::views::Stage;
use glam::{DVec2, dvec2};

fn words(text: impl Into<String>) -> Cell {
    Cell::text(text, 0.0)
}

fn point(point: DVec2) -> String {
    format!("({}, {})", short(point.x, 3), short(point.y, 3))
}

pub fn line_clipping(page: &mut Page) {
    page.column(|desk, ui| {
        stepper(desk, ui);
        ui.weak("The bits are top, bottom, right, left. Drag the ends and the window.");
    });
    let Stage { scene, palette, .. } = page.stage;
    let labs = scene.labs.on_board();
    let step = textbook::cohen_sutherland(labs.line, labs.window)[scene.step()];
    let ([a, b], names) = (step.codes, ["A", "B"]);
    match step.action {
        LineAction::Accept => page.sentence("OR is 0000: both ends are inside. Accept.", palette.good),
        LineAction::Reject => {
            page.sentence("AND is not 0000: both ends are beyond one boundary. Reject.", palette.error)
        }
        LineAction::Cut { end, boundary, at } => {
            page.sentence(
                format!(
                    "Neither test decides. {} is beyond the {} boundary: cut there, at {}.",
                    names[end],
                    boundary.name(),
                    point(at)
                ),
                palette.near,
            );
        }
    }
    let code = |code: Outcode| Cell::text(code.to_string(), code.0.into());
    let end = |at: usize| {
        (
            names[at],
            [
                words(point(step.line[at])),
                code(step.codes[at]),
                words(if step.codes[at].0 == 0 { "inside" } else { "outside" }),
            ],
        )
    };
    let tests = [("A OR B", [code(Outcode(a.0 | b.0))]), ("A AND B", [code(Outcode(a.0 & b.0))])];
    page.formula(&[vec![
        Block::table("ends", [end(0), end(1)], "outside").into(),
        sign("   "),
        Block::table("tests", tests, "0000").into(),
    ]]);
}

pub fn polygon_clipping(page: &mut Page) {
    page.column(|desk, ui| {
        stepper(desk, ui);
        let labs = &mut desk.scene.labs;
        let (clipped, now) = (textbook::clip_to_window(&labs.on_board().polygon, labs.on_board().window), labs.step);
        ui.horizontal(|ui| {
            let boundary = clipped.steps.get(now).map(|step| step.boundary);
            if enabled_button(ui, boundary.is_some(), "Next boundary", "Finishes this boundary") {
                labs.step = (now..clipped.steps.len())
                    .find(|&step| Some(clipped.steps[step].boundary) != boundary)
                    .unwrap_or(clipped.steps.len());
            }
            check(ui, &mut labs.edges_as_lines, "Edges as lines", "Clips each edge on its own, as a mere line");
        });
        ui.weak("Double-click to add or remove a corner.");
    });
    let Stage { scene, palette, .. } = page.stage;
    let labs = scene.labs.on_board();
    if labs.edges_as_lines {
        return page.sentence("Clipped as mere lines, the edges fall apart. The dashed parts, along the window and around its corners, are lost.", palette.error);
    }
    let clipped = textbook::clip_to_window(&labs.polygon, labs.window);
    let listed = |points: &[DVec2]| {
        points.iter().map(|&corner| corner_name(corner, &clipped.stages)).collect::<Vec<_>>().join(" ")
    };
    let Some(step) = clipped.steps.get(labs.step) else {
        let result = if clipped.result().is_empty() { "nothing".to_owned() } else { listed(clipped.result()) };
        return page.sentence(format!("All four boundaries are done. What is left: {result}."), palette.good);
    };
    let ([a, b], [case, emits]) = (step.edge.map(|end| corner_name(end, &clipped.stages)), step.case.words());
    page.sentence(
        format!("The {} boundary, edge a → b = {a} → {b}: {case}, so emit {emits}.", step.boundary.name()),
        palette.probe,
    );
    let cases = Case::ALL.map(|case| {
        (case.words()[0], [Cell { lit: (case == step.case).then_some(palette.probe), ..words(case.words()[1]) }])
    });
    let lists = [("in", [words(listed(&step.input))]), ("out", [words(listed(&step.output)).coloured(palette.good)])];
    page.formula(&[vec![
        Block::table("emit", cases, "").into(),
        sign("   "),
        Block { centred: true, ..Block::table("corners", lists, "A B C D E F G H") }.into(),
    ]]);
}

pub fn midpoint(page: &mut Page) {
    page.column(|desk, ui| {
        stepper(desk, ui);
        ui.weak("Drag either end, into any octant.");
    });
    let Stage { scene, palette, .. } = page.stage;
    let steps = textbook::midpoint_line(scene.labs.on_board().ends);
    let step = steps[scene.step()];
    let heading = |choice: usize| {
        let offset = step.candidates[choice] - step.pixel;
        [["south-west", "south", "south-east"], ["west", "", "east"], ["north-west", "north", "north-east"]]
            [(offset.y + 1) as usize][(offset.x + 1) as usize]
    };
    if scene.step() + 1 == steps.len() {
        return page.sentence(format!("Done: {}, with additions only.", counted(steps.len(), "pixel")), palette.good);
    }
    let choice = step.choice();
    page.sentence(
        format!("d = {} {}, so go {}.", short(step.d, 4), ["≤ 0", "> 0"][choice], heading(choice)),
        palette.good,
    );
    let row = |option: usize| {
        let next = step.d + f64::from(step.increments[option]);
        let sum = format!(
            "d {} {} = {}",
            if step.increments[option] < 0 { "−" } else { "+" },
            step.increments[option].abs(),
            short(next, 4)
        );
        let cells = [heading(option).to_owned(), point(step.candidates[option].as_dvec2()), sum];
        (
            ["d ≤ 0", "d > 0"][option],
            cells.map(|text| words(text).coloured(if option == choice { palette.good } else { palette.weak })),
        )
    };
    page.formula(&[vec![
        Block::table(&format!("from pixel {}", point(step.pixel.as_dvec2())), [row(1), row(0)], "north-west").into(),
    ]]);
}

pub fn top_left(page: &mut Page) {
    page.column(|desk, ui| {
        stepper(desk, ui);
        ui.weak("Each step scans one row. Drag the corners.");
    });
    let Stage { scene, palette, .. } = page.stage;
    page.sentence(
        "A centre exactly on an edge belongs to the triangle only if that is a top or left edge, drawn solid.",
        palette.text,
    );
    let scanned = (Labs::GRID.y - scene.step() as i32..Labs::GRID.y)
        .flat_map(|y| (0..Labs::GRID.x).map(move |x| dvec2(x.into(), y.into()) + 0.5));
    let triangles = scene.labs.on_board().triangles();
    let count = |kind: Coverage| {
        let counts = triangles
            .map(|triangle| scanned.clone().filter(|&centre| textbook::coverage(triangle, centre) == kind).count());
        [0, 1].map(|which| {
            Cell::text(counts[which].to_string(), counts[which] as f64).coloured([palette.axes[2], palette.near][which])
        })
    };
    let rows = [
        ("inside", count(Coverage::Inside)),
        ("● on a top or left edge: kept", count(Coverage::OnOwnEdge)),
        ("○ on another edge: left out", count(Coverage::OnOtherEdge)),
    ];
    page.formula(&[vec![Block::table("pixel centres so far", rows, "000").into()]]);
}

pub fn interpolation(page: &mut Page) {
    let Stage { scene, rig, palette, instances, .. } = page.stage;
    // The nearest and the farthest corner of what is shown, as the ends of an edge.
    let corners = instances
        .iter()
        .filter(|instance| !scene.objects[instance.object].is_backdrop())
        .flat_map(|instance| instance.world_corners());
    let ws = corners.map(|corner| rig.pipeline.clip_from_world().row(3).dot(corner.extend(1.0))).filter(|w| *w > 0.0);
    let ends = ws.fold([f64::MAX, f64::MIN_POSITIVE], |[least, most], w| [least.min(w), most.max(w)]);
    let ends = if ends[0] <= ends[1] { ends } else { [1.0; 2] };
    let half = textbook::true_fraction(0.5, ends);
    page.column(|desk, ui| {
        controls::rows(desk, ui, &[Control::Tilt]);
        ui.horizontal(|ui| {
            check(
                ui,
                &mut desk.scene.labs.own_models,
                "The scene's models",
                "Compares on the scene's own models; drop a textured OBJ to try it",
            );
            if !desk.scene.show.panes().contains(&Pane::Affine)
                && button(ui, "Both views", "Shows affine beside perspective-correct")
            {
                desk.scene.show.views.clear();
            }
        });
        ui.label(format!(
            "From w = {} to w = {}, half way on the screen (β = 0.5) is α = {} of the way in space.",
            short(ends[0], 3),
            short(ends[1], 3),
            short(half, 2)
        ));
    });
    let rect = page.rect.with_max_x(page.rect.right().min(page.rect.left() + 520.0));
    let legend =
        [("α in space against β on screen:", palette.text), ("correct", palette.good), ("affine", palette.error)];
    chart::show(page.ui, rect, &legend, [Axis::linear(0.0, 1.0); 2], palette, |chart| {
        chart.curve(|beta| beta, palette.error, true);
        chart.curve(|beta| textbook::true_fraction(beta, ends), palette.good, false);
        chart.dots([dvec2(0.5, half)], palette.probe, 5.0, false);
    });
}

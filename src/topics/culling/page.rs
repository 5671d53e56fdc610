//! The counts, the times, and the six planes.

use super::algorithm::FrustumPlanes;
use super::fates::{Fate, fates};
use super::timing::{Timing, time_both_ways};
use crate::figure::formula::{Block, Cell, Item, sign};
use crate::scene::{Bounding, Scene, ViewId};
use crate::theory::Plane;
use crate::theory::number::{counted, fixed};
use crate::views::Stage;
use crate::widgets::{Page, check, option, strong};

#[derive(Clone)]
struct Measured {
    /// Of the camera's picture that this belongs to.
    version: u64,
    fates: Vec<Fate>,
    timing: Timing,
}

/// Measures again only when the camera's picture has changed.
fn measured(page: &Page) -> Measured {
    let id = egui::Id::unique("culling");
    let version = page
        .views
        .get(ViewId::Camera)
        .map_or(0, |view| view.version);
    let last = page
        .ui
        .data(|data| data.get_temp::<Measured>(id))
        .filter(|last| last.version == version);
    let measure = || Measured {
        version,
        fates: fates(page.stage),
        timing: time_both_ways(page.stage, page.host),
    };
    let measured = last.unwrap_or_else(measure);
    page.ui
        .data_mut(|data| data.insert_temp(id, measured.clone()));
    measured
}

pub fn show(page: &mut Page) {
    let Stage { setup, palette, .. } = page.stage;
    let Measured { fates, timing, .. } = measured(page);
    let scanned = page
        .views
        .get(ViewId::Camera)
        .map_or(0, |view| view.counts().binned);
    page.column(|editor, ui| {
        let Scene { drawing, labs, .. } = editor.scene;
        ui.horizontal(|ui| {
            check(
                ui,
                &mut drawing.frustum_culling,
                "Cull by",
                "Skips objects that lie wholly outside one plane",
            );
            option(
                ui,
                &mut labs.bounding,
                Bounding::Sphere,
                "spheres",
                "Tests each object's bounding sphere",
            );
            option(
                ui,
                &mut labs.bounding,
                Bounding::Box,
                "boxes",
                "Tests the eight corners of each object's box",
            );
        });
        check(
            ui,
            &mut drawing.back_face_culling,
            "Cull back faces",
            "Skips triangles that face away from the eye",
        );
        ui.horizontal_wrapped(|ui| {
            ui.spacing_mut().item_spacing = egui::vec2(12.0, 0.0);
            for fate in Fate::ALL {
                let label = if fate == Fate::Culled && !drawing.frustum_culling {
                    "could be culled"
                } else {
                    fate.label()
                };
                let text = format!("{} {label}", fate.count_in(&fates));
                ui.add(egui::Label::new(strong(text, fate.colour(palette))).extend());
            }
        });
        ui.label(format!("{} left to scan", counted(scanned, "triangle")));
        for (name, run) in [("Off", timing.off), ("On", timing.on)] {
            ui.label(format!(
                "{name}: {}, {:.1} ms",
                counted(run.triangles, "triangle"),
                run.milliseconds
            ));
        }
    });
    let volume = setup.pipeline.volume();
    let planes = FrustumPlanes::of(setup.pipeline.clip_from_world(), volume).0;
    let row = |(plane, equation): (Plane, glam::DVec4)| {
        let inward = volume.inward(plane);
        let axis = plane as usize / 2;
        let own = ["r₁", "r₂", "r₃"][axis];
        let rows = if inward.w == 0.0 {
            own.to_owned()
        } else {
            format!("r₄ {} {own}", if inward[axis] > 0.0 { "+" } else { "−" })
        };
        let [a, b, c, d] = equation.to_array().map(|part| {
            Cell::text(
                fixed(
                    if part.abs() == f64::MAX {
                        f64::INFINITY
                    } else {
                        part
                    },
                    2,
                ),
                part,
            )
        });
        (
            plane.name(),
            [
                Cell::text(rows, 0.0),
                a.coloured(palette.axes[0]),
                b.coloured(palette.axes[1]),
                c.coloured(palette.axes[2]),
                d,
            ],
        )
    };
    let table = Block::table(
        "normalised; inside: a·x + b·y + c·z + d ≥ 0",
        Plane::ALL.into_iter().zip(planes).map(row),
        "−00.00",
    );
    let matrix = Block::matrix(
        "P·V, rows r₁ to r₄",
        setup.pipeline.clip_from_world(),
        crate::theory::Vectors::Column,
    );
    let line: Vec<Item> = if page.rect.aspect_ratio() > 3.0 {
        vec![matrix.into(), sign(" → "), table.into()]
    } else {
        vec![table.into()]
    };
    page.formula(&[line]);
}

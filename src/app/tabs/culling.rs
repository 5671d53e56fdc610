//! The pages on clipping in 3D and on frustum culling.

use super::{Page, stepper};
use crate::app::widgets::formula::{Block, Cell, Item, sign};
use crate::app::widgets::{check, enabled_button, option, strong};
use crate::scene::{Bounding, Clipping, Labs, Scene};
use crate::theory::number::{counted, fixed};
use crate::theory::{Plane, textbook::FrustumPlanes};
use crate::views::clipping::{Progress, outcode};
use crate::views::{Stage, culling::Fate};

pub fn clipping_in_3d(page: &mut Page) {
    page.column(|desk, ui| {
        stepper(desk, ui);
        let Scene { drawing, labs, .. } = desk.scene;
        ui.horizontal(|ui| {
            ui.label("Clip");
            option(ui, &mut drawing.clipping, Clipping::Full, "Full", "Against all six planes");
            option(
                ui,
                &mut drawing.clipping,
                Clipping::NearAndFar,
                "Near and far",
                "The screen's edge cuts off the rest; the NDC view shows it",
            );
            option(ui, &mut drawing.clipping, Clipping::Off, "Off", "What lies behind the eye lands mirrored");
        });
        if enabled_button(ui, labs.picked, "Large triangle", "Brings back the triangle that crosses several planes") {
            (labs.triangle, labs.picked) = (Labs::default().triangle, false);
        }
        ui.weak("Click any triangle, or drag a corner. Bits: near, far, left, right, bottom, top.");
    });
    let Stage { rig, palette, .. } = page.stage;
    let (progress, volume) = (Progress::of(page.stage), rig.pipeline.volume());
    let polygon = progress.polygon();
    let before = &progress.stages[progress.planes_done.saturating_sub(1)];
    let made = polygon.iter().filter(|corner| !before.contains(corner)).count();
    let sentence = match progress.last_plane() {
        _ if polygon.is_empty() => "Nothing is left: the triangle is outside the frustum.".to_owned(),
        None if progress.fanned => format!(
            "{} corners are left, which make {}.",
            polygon.len(),
            counted(polygon.len().saturating_sub(2), "triangle")
        ),
        None => "The triangle in clip space, before the divide.".to_owned(),
        Some(plane) if made == 0 => {
            format!("The {} plane, {}: all corners are inside.", plane.name(), volume.inequality(plane))
        }
        Some(plane) => format!(
            "The {} plane, {}, cuts it: {}.",
            plane.name(),
            volume.inequality(plane),
            counted(made, "new corner")
        ),
    };
    page.sentence(sentence, palette.probe);
    let row = |&clip: &glam::DVec4| {
        let colour = if progress.corners.contains(&clip) { palette.text } else { palette.probe };
        let [x, y, z, w] = clip.to_array().map(|part| Cell::text(fixed(part, 2), 0.0).coloured(colour));
        (progress.name(clip), [x, y, z, w, Cell::text(outcode(clip, volume), 0.0).coloured(colour)])
    };
    let heading =
        (String::new(), ["x", "y", "z", "w", "outcode"].map(|name| Cell::text(name, 0.0).coloured(palette.weak)));
    page.rect.min.y -= 16.0;
    page.formula(&[vec![Block::table("", [heading].into_iter().chain(polygon.iter().map(row)), "−00.00").into()]]);
}

pub fn culling(page: &mut Page) {
    let (Stage { rig, palette, .. }, report) = (page.stage, &page.views.culling);
    page.column(|desk, ui| {
        let Scene { drawing, labs, .. } = desk.scene;
        ui.horizontal(|ui| {
            check(ui, &mut drawing.frustum_culling, "Cull by", "Skips objects that lie wholly outside one plane");
            option(ui, &mut labs.bounding, Bounding::Sphere, "spheres", "Tests each object's bounding sphere");
            option(ui, &mut labs.bounding, Bounding::Box, "boxes", "Tests the eight corners of each object's box");
        });
        check(ui, &mut drawing.back_face_culling, "Cull back faces", "Skips triangles that face away from the eye");
        ui.horizontal_wrapped(|ui| {
            ui.spacing_mut().item_spacing = egui::vec2(12.0, 0.0);
            for fate in Fate::ALL {
                let text = format!("{} {}", report.fates.iter().filter(|&&one| one == fate).count(), fate.label());
                ui.add(egui::Label::new(strong(text, fate.colour(palette))).extend());
            }
        });
        for (on, name) in ["Off", "On"].into_iter().enumerate() {
            ui.label(format!(
                "{name}: {}, {:.1} ms",
                counted(report.triangles[on], "triangle"),
                report.milliseconds[on]
            ));
        }
    });
    let volume = rig.pipeline.volume();
    let planes = FrustumPlanes::of(rig.pipeline.clip_from_world(), volume).0;
    let row = |(plane, equation): (Plane, glam::DVec4)| {
        let (inward, axis) = (volume.inward(plane), plane as usize / 2);
        let own = ["r₁", "r₂", "r₃"][axis];
        let rows = if inward.w == 0.0 {
            own.to_owned()
        } else {
            format!("r₄ {} {own}", if inward[axis] > 0.0 { "+" } else { "−" })
        };
        let [a, b, c, d] = equation
            .to_array()
            .map(|part| Cell::text(fixed(if part.abs() == f64::MAX { f64::INFINITY } else { part }, 2), part));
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
    let table = Block::table("inside: a·x + b·y + c·z + d ≥ 0", Plane::ALL.into_iter().zip(planes).map(row), "−00.00");
    let matrix = Block::matrix("P·V, rows r₁ to r₄", rig.pipeline.clip_from_world(), crate::theory::Vectors::Column);
    let line: Vec<Item> = if page.rect.aspect_ratio() > 3.0 {
        vec![matrix.into(), sign(" → "), table.into()]
    } else {
        vec![table.into()]
    };
    page.formula(&[line]);
}

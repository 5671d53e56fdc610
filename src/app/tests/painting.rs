//! The CPU painter.

use super::*;
use crate::app::{Screen, painter::Painter};
use crate::mesh::Rgb;
use egui::{Color32, RawInput, Rect, pos2};
use glam::uvec2;

#[test]
fn shapes_cover_their_pixels_and_blend_premultiplied() {
    let ctx = egui::Context::default();
    let mut painter = Painter::default();
    crate::widgets::style::install_fonts(&ctx);
    let mut output = ctx.run_ui(RawInput::default(), |ui| {
        let painter = ui.painter();
        painter.rect_filled(
            Rect::from_min_max(pos2(0.0, 0.0), pos2(100.0, 100.0)),
            0.0,
            Color32::from_rgb(0, 0, 200),
        );
        painter.rect_filled(
            Rect::from_min_max(pos2(10.0, 10.0), pos2(70.0, 40.0)),
            0.0,
            Color32::from_rgba_premultiplied(100, 0, 0, 128),
        );
        painter.circle_filled(pos2(50.0, 70.0), 20.0, Color32::GREEN);
    });
    painter.update_textures(&mut output.textures_delta);
    painter.paint(
        &crate::app::painter::tessellate(&ctx, output.shapes, 1.0),
        1.0,
        uvec2(100, 100),
        &Default::default(),
    );
    assert_eq!(
        painter
            .canvas
            .pixels
            .iter()
            .filter(|&&pixel| Rgb(pixel).bytes() == [100, 0, 100])
            .count(),
        60 * 30
    );
    let green: f64 = painter
        .canvas
        .pixels
        .iter()
        .map(|&pixel| f64::from(Rgb(pixel).bytes()[1]) / 255.0)
        .sum();
    assert!(
        (green / (std::f64::consts::PI * 400.0) - 1.0).abs() < 0.02,
        "{green}"
    );
}

#[test]
fn a_box_loses_just_the_area_of_its_round_corners() {
    for (radius, kept_radius) in [(0.0, 0.0), (3.0, 3.0), (12.0, 12.0), (200.0, 20.0)] {
        let ctx = egui::Context::default();
        crate::widgets::style::install_fonts(&ctx);
        let mut output = ctx.run_ui(RawInput::default(), |ui| {
            let rect = Rect::from_min_max(pos2(55.0, 20.0), pos2(135.0, 60.0));
            ui.painter().rect_filled(rect, radius, Color32::WHITE);
        });
        let mut painter = Painter::default();
        painter.update_textures(&mut output.textures_delta);
        let primitives = crate::app::painter::tessellate(&ctx, output.shapes, 1.0);
        painter.paint(&primitives, 1.0, uvec2(200, 100), &Default::default());
        let area: f32 = painter
            .canvas
            .pixels
            .iter()
            .map(|&pixel| Rgb(pixel).channels().x / 255.0)
            .sum();
        let expected = 80.0 * 40.0 - (4.0 - std::f32::consts::PI) * kept_radius * kept_radius;
        assert!((area - expected).abs() < 1.0, "{radius}: {area}");
    }
}

fn studio(scene: Scene) -> App {
    let mut app = app(scene);
    app.mode = Mode::Offscreen(None);
    app
}

#[test]
fn painting_only_what_changed_gives_the_same_picture_as_painting_all() {
    for scale_factor in [1.0, 1.5] {
        let mut screen = Screen::new(studio(Scene::default()));
        let size = uvec2(1283, 721);
        let frame = |screen: &mut Screen, time: f64, events| {
            screen.frame(
                RawInput {
                    time: Some(time),
                    events,
                    ..Default::default()
                },
                size,
                scale_factor,
            )
        };
        for step in 0..12u8 {
            screen.app.workspace.scene.projection.near = 2.0 / f64::from(step + 1);
            frame(
                &mut screen,
                f64::from(step) / 10.0,
                vec![Event::PointerMoved(pos2(110.0, 20.0 * f32::from(step)))],
            );
        }
        frame(&mut screen, 10.0, vec![Event::PointerGone]);
        (11..14).for_each(|time| drop(frame(&mut screen, time.into(), Vec::new())));
        let mut fresh = Screen::new(studio(screen.app.workspace.scene.clone()));
        (0..4).for_each(|time| drop(frame(&mut fresh, time.into(), Vec::new())));
        assert!(screen.picture() == fresh.picture());
    }
}

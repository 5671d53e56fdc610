//! The flat views, drawn with egui's shapes.

mod clipping;
mod magnifier;
mod pixels;
mod side;

use super::labels::Labels;
use super::overlay;
use crate::app::desk::Desk;
use crate::app::style::{ToColor, font};
use crate::mesh::Rgb;
use crate::scene::Pane;
use crate::views::{Palette, Stage, Views};
use egui::{
    Align2, CursorIcon, Id, Pos2, Rect, Response, Sense, Shape, Stroke, Ui, Vec2, WidgetInfo, accesskit::Role, vec2,
};
use glam::{DVec2, dvec2};

pub use clipping::corner_name;

pub fn show(desk: &mut Desk, ui: &Ui, views: &Views, stage: &Stage, pane: Pane, labels: &mut Labels) {
    match pane {
        Pane::Side => side::show(ui, stage, labels),
        Pane::Magnifier => magnifier::show(desk, ui, views),
        Pane::LineClipping => clipping::line(desk, ui, labels),
        Pane::PolygonClipping => clipping::polygon(desk, ui, labels),
        Pane::MidpointLine => pixels::line(desk, ui, labels),
        Pane::TriangleFill => pixels::triangles(desk, ui, labels),
        _ => {}
    }
}

fn below_title(ui: &Ui, margin: f32) -> Rect {
    ui.clip_rect().shrink(margin).with_min_y(ui.clip_rect().top() + 30.0)
}

/// A plane with y up, fitted into the pane at equal scale on both axes.
struct Board<'a> {
    ui: &'a Ui,
    palette: &'a Palette,
    /// The corners of what is shown.
    low: DVec2,
    high: DVec2,
    /// Points per unit.
    scale: f32,
    centre: Pos2,
}

impl<'a> Board<'a> {
    fn new(ui: &'a Ui, palette: &'a Palette, low: DVec2, high: DVec2) -> Self {
        let (room, size) = (below_title(ui, 14.0), (high - low).as_vec2());
        Self {
            ui,
            palette,
            low,
            high,
            scale: (room.size() / vec2(size.x, size.y)).min_elem().max(1e-20),
            centre: room.center(),
        }
    }

    fn at(&self, point: DVec2) -> Pos2 {
        let offset = ((point - self.low.midpoint(self.high)) * f64::from(self.scale)).as_vec2();
        // Far beyond any screen, but still a number that egui can work with.
        self.centre + vec2(offset.x, -offset.y).max(Vec2::splat(-1e5)).min(Vec2::splat(1e5))
    }

    fn under(&self, at: Pos2) -> DVec2 {
        let offset = (at - self.centre) / self.scale;
        self.low.midpoint(self.high) + dvec2(offset.x.into(), (-offset.y).into())
    }

    fn line(&self, ends: [DVec2; 2], width: f32, colour: Rgb) {
        self.ui.painter().line_segment(ends.map(|end| self.at(end)), Stroke::new(width, colour.egui()));
    }

    fn dashed(&self, ends: [DVec2; 2], width: f32, colour: Rgb) {
        self.ui.painter().extend(Shape::dashed_line(
            &ends.map(|end| self.at(end)),
            Stroke::new(width, colour.egui()),
            8.0,
            6.0,
        ));
    }

    fn outline(&self, corners: &[DVec2], width: f32, colour: Rgb) {
        (0..corners.len()).for_each(|at| self.line([corners[at], corners[(at + 1) % corners.len()]], width, colour));
    }

    fn rect(&self, a: DVec2, b: DVec2) -> Rect {
        Rect::from_two_pos(self.at(a), self.at(b))
    }

    /// Fills a polygon, concave or not.
    fn fill(&self, corners: &[DVec2], colour: Rgb, opacity: f32) {
        let mut mesh = egui::Mesh::default();
        earcut::Earcut::new().earcut(corners.iter().map(|corner| corner.to_array()), &[], &mut mesh.indices);
        corners.iter().for_each(|&corner| mesh.colored_vertex(self.at(corner), colour.egui().gamma_multiply(opacity)));
        self.ui.painter().add(mesh);
    }

    fn text(&self, point: DVec2, anchor: Align2, text: &str, size: f32, colour: Rgb) -> Rect {
        self.ui.painter().text(self.at(point), anchor, text, font(size.clamp(9.0, 24.0).round()), colour.egui())
    }

    fn dot(&self, point: DVec2, radius: f32, colour: Rgb) -> Rect {
        overlay::dot(self.ui, self.at(point), radius, colour, self.palette)
    }

    /// A ring that drags `point` over the board, in steps of `snap`.
    fn handle(&self, name: &str, point: &mut DVec2, snap: f64, colour: Rgb, labels: &mut Labels) -> Response {
        let response = self.ui.interact(
            Rect::from_center_size(self.at(*point), Vec2::splat(24.0)),
            Id::unique(("board handle", name)),
            Sense::CLICK | Sense::DRAG,
        );
        response.widget_info(|| WidgetInfo::labeled(Role::Button, true, name));
        if let Some(pointer) = response.interact_pointer_pos().filter(|_| response.dragged()) {
            *point = ((self.under(pointer) / snap).round() * snap).clamp(self.low, self.high);
        }
        labels.keep_clear(overlay::ring(self.ui, self.at(*point), colour, self.palette));
        response.on_hover_cursor(CursorIcon::Grab).on_hover_text(format!("{name}: drag to move"))
    }
}

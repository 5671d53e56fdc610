//! The tabs below the views: one page for each topic.

mod algorithms;
mod cells;
mod chain;
mod culling;
mod depth;
mod depth_plots;
mod matrix;
mod paste;
mod transforms;

use super::desk::Desk;
use super::layout::within;
use super::style::{ROW, ToColor, bold};
use super::widgets::formula::{self, Item, Placed};
use super::widgets::{controls, enabled_button, name};
use crate::scene::{Control, Tab, Topic};
use crate::views::{Stage, Views};
use egui::{Button, Rect, RichText, Ui, vec2};

const COLUMN_WIDTH: f32 = 290.0;

/// One page's part of the window, and what it may read and edit.
struct Page<'a, 'd> {
    desk: &'a mut Desk<'d>,
    ui: &'a mut Ui,
    views: &'a Views,
    stage: &'a Stage,
    /// What is still free.
    rect: Rect,
}

impl Page<'_, '_> {
    /// Takes a column of widgets off the left.
    fn column(&mut self, show: impl FnOnce(&mut Desk, &mut Ui)) {
        let width = COLUMN_WIDTH.min(0.42 * self.rect.width());
        let rect = self.rect.with_max_x(self.rect.left() + width);
        self.rect.min.x += width + 16.0;
        within(self.ui, "column", rect, |ui| {
            egui::ScrollArea::vertical().auto_shrink(false).show(ui, |ui| show(self.desk, ui))
        });
    }

    /// Takes a row of widgets off the top, as high as it turns out.
    fn row(&mut self, name: &str, show: impl FnOnce(&mut Desk, &mut Ui)) {
        let used = within(self.ui, name, self.rect, |ui| ui.horizontal_wrapped(|ui| show(self.desk, ui)).response.rect);
        self.rect.min.y = (used.bottom() + 4.0).min(self.rect.bottom());
    }

    fn sentence(&mut self, text: impl Into<String>, colour: crate::mesh::Rgb) {
        let text = RichText::new(text).font(bold(16.0)).color(colour.egui());
        let used = within(self.ui, "sentence", self.rect, |ui| ui.label(text).rect);
        self.rect.min.y = (used.bottom() + 4.0).min(self.rect.bottom());
    }

    fn formula(&mut self, lines: &[Vec<Item>]) -> Vec<Placed> {
        formula::show(self.ui, self.rect, lines, self.desk.palette)
    }

    /// Row vectors are wide, so with them `rest` takes a second line where that makes the type larger.
    fn formula_in_parts(&mut self, start: Vec<Item>, rest: Vec<Item>) -> Vec<Placed> {
        let two = [start, rest];
        let one = [two.concat()];
        let size = |lines: &[Vec<Item>]| formula::fitting_size(self.ui, self.rect, lines, self.desk.palette);
        let wraps = self.stage.scene.convention.vectors == crate::theory::Vectors::Row && size(&two) > size(&one);
        self.formula(if wraps { &two } else { &one })
    }
}

/// The slider and the buttons that step an algorithm.
fn stepper(desk: &mut Desk, ui: &mut Ui) {
    controls::rows(desk, ui, &[Control::Step]);
    let (step, last) = (desk.scene.step(), desk.scene.last_step());
    ui.horizontal(|ui| {
        for (label, tip, to) in [
            ("Start", "Back to the first step", 0),
            ("◀ Back", "One step back", step.saturating_sub(1)),
            ("Next ▶", "One step on", last.min(step + 1)),
            ("Finish", "On to the result", last),
        ] {
            if enabled_button(ui, to != step, label, tip) {
                desk.scene.labs.step = to;
                desk.scene.sweeps.retain(|sweep| sweep.control != Control::Step);
            }
        }
    });
}

pub fn show(desk: &mut Desk, ui: &mut Ui, views: &Views, stage: &Stage, rect: Rect, bar_left: f32) {
    let (header, body) = rect.shrink2(vec2(8.0, 0.0)).split_top_bottom_at_y(rect.top() + ROW + 7.0);
    within(ui, "tab bar", header.with_min_x(bar_left + 8.0), |ui| ui.horizontal(|ui| tab_bar(desk, ui)));
    let topic = stage.scene.show.topic;
    if body.height() < 30.0 {
        return;
    }
    within(ui, topic.info().tip, body, |ui| {
        let page = &mut Page { desk, ui, views, stage, rect: body };
        match topic {
            Topic::Projection => chain::projection(page),
            Topic::Pipeline => chain::pipeline(page),
            Topic::Spaces => transforms::spaces(page),
            Topic::Normals => transforms::normals(page),
            Topic::Stack => transforms::stack(page),
            Topic::Matrix => matrix::cells(page),
            Topic::Triangles => matrix::triangles(page),
            Topic::Mistakes => matrix::mistakes(page),
            Topic::Paste => paste::show(page),
            Topic::Depth => depth_plots::show(page),
            Topic::ZBuffer => depth::player(page),
            Topic::History => depth::history(page),
            Topic::Cures => depth::cures(page),
            Topic::LineClipping => algorithms::line_clipping(page),
            Topic::PolygonClipping => algorithms::polygon_clipping(page),
            Topic::Clipping => culling::clipping_in_3d(page),
            Topic::Culling => culling::culling(page),
            Topic::MidpointLine => algorithms::midpoint(page),
            Topic::TriangleFill => algorithms::top_left(page),
            Topic::Interpolation => algorithms::interpolation(page),
        }
    });
}

fn tab_bar(desk: &mut Desk, ui: &mut Ui) {
    let (open, palette) = (desk.scene.show.topic, desk.palette);
    (ui.spacing_mut().item_spacing.x, ui.spacing_mut().button_padding.x) =
        (1.0, if ui.available_width() < 820.0 { 4.0 } else { 8.0 });
    for tab in Tab::ALL {
        let (first, is_open) = (tab.topics()[0], tab == open.tab());
        let text = RichText::new(format!("{tab:?}"))
            .font(bold(14.0))
            .color(if is_open { palette.text } else { palette.weak }.egui());
        let response = ui.add(Button::selectable(false, text)).on_hover_text(first.info().tip);
        name(&response, &format!("{tab:?} tab"));
        if is_open {
            ui.painter().hline(
                response.rect.x_range().shrink(3.0),
                response.rect.bottom() + 1.0,
                (2.5, palette.probe.egui()),
            );
        }
        if response.clicked() {
            desk.scene.open_topic(first);
        }
    }
    ui.add_space(8.0);
    for &topic in open.tab().topics().iter().filter(|_| open.tab().topics().len() > 1) {
        if ui
            .add(Button::selectable(topic == open, RichText::new(topic.info().label).size(14.0)))
            .on_hover_text(topic.info().tip)
            .clicked()
        {
            desk.scene.open_topic(topic);
        }
    }
}

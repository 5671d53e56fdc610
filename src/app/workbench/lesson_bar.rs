//! Under the workbench while a lesson is open: the step's words, and the way back to its slide.

use crate::app::action::{Action, Tool};
use crate::app::state::App;
use crate::figure::{Figure, screen::paint};
use crate::scene::SlideLayout;
use crate::slides::{Values, Writer, plain_text};
use crate::widgets::style::ToColor;
use crate::widgets::{name, toggle, within};
use egui::{Rect, Sense, Ui, WidgetInfo, accesskit::Role, vec2};

const NAVIGATION_WIDTH: f32 = 134.0;
const HEIGHT: f32 = 78.0;

/// Shows the bar along the bottom of `rest`, and returns its height.
pub fn show(app: &mut App, ui: &mut Ui, rest: Rect) -> f32 {
    if app.workspace.step().is_none() {
        return 0.0;
    }
    let height = HEIGHT.min(0.4 * rest.height());
    let rect = rest.with_min_y(rest.bottom() - height + 3.0);
    let palette = app.settings.theme.palette();
    ui.painter()
        .rect_filled(rect, 0.0, palette.panel.mix(palette.selection, 0.22).egui());
    let (left, right) = rect
        .shrink2(vec2(12.0, 5.0))
        .split_left_right_at_x(rect.left() + 12.0 + NAVIGATION_WIDTH);
    within(ui, "navigation", left, |ui| navigation(app, ui));
    words(app, ui, right);
    height
}

fn navigation(app: &mut App, ui: &mut Ui) {
    let index = app.workspace.step_index();
    let count = app.workspace.lesson().steps.len();
    let clicks = app.workspace.clicks();
    let has_more = index + 1 < count
        || app
            .workspace
            .step()
            .is_some_and(|step| clicks < step.slide.clicks());
    ui.horizontal(|ui| {
        for (enabled, glyph, words, action) in [
            (
                index + clicks > 0,
                "◀",
                "Previous step",
                Action::PreviousStep,
            ),
            (has_more, "▶", "Next step", Action::NextStep),
        ] {
            let response = ui
                .add_enabled(enabled, egui::Button::new(glyph).min_size(vec2(28.0, 30.0)))
                .on_hover_text(format!("{words} (PageUp, PageDown, the arrows)"));
            name(&response, words);
            if response.clicked() {
                app.request(action);
            }
        }
        ui.weak(format!("{}/{count}", index + 1));
    });
    let is_page = app
        .workspace
        .step()
        .is_some_and(|step| step.slide.layout == SlideLayout::Page);
    if toggle(
        ui,
        !is_page || app.presenting,
        "To the slide",
        "Shows this step as a slide, with the scene as it is now (W)",
    ) {
        app.request(Action::Use(Tool::Workbench));
    }
}

/// Their live values are those of the frame before.
fn words(app: &App, ui: &Ui, room: Rect) {
    let Some((step, stage)) = app.workspace.step().zip(app.stage.as_ref()) else {
        return;
    };
    let values = Values::new(stage, &app.views);
    let writer = Writer::new(&values, &app.workspace.lesson().vocabulary, ui.painter());
    let mut bold = writer.style(18.0);
    bold.is_bold = true;
    let title = writer.set("title", &step.title, bold, f32::INFINITY);
    let below = room.with_min_y(room.top() + title.size.y);
    let text = step.caption_at(app.workspace.clicks());
    let at_size =
        |size: f32| writer.set("caption", text, writer.style(size), room.width().max(50.0));
    let caption = [17.0, 15.0, 13.0]
        .into_iter()
        .map(at_size)
        .find(|caption| caption.size.y <= below.height() + 3.0)
        .unwrap_or_else(|| at_size(11.0));
    let mut figure = Figure::default();
    figure.add(title.figure, room.min);
    figure.add(caption.figure, below.min);
    paint(&ui.painter().with_clip_rect(room.expand(4.0)), figure);
    for (name, rect, text) in [
        ("title", room.with_max_y(below.top()), step.title.as_str()),
        ("caption", below, text),
    ] {
        ui.interact(rect, egui::Id::unique(("lesson bar", name)), Sense::hover())
            .widget_info(|| WidgetInfo::labeled(Role::Label, true, plain_text(text)));
    }
}

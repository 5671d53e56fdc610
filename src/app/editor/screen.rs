//! Lays the editor out, and carries what is typed or clicked into the lesson.

use super::form::{Form, flip};
use super::memory::Section;
use super::{card_form, picture_form, question_form, steps, text_form};
use crate::app::action::{Action, Tool};
use crate::app::showing::memory::SLIDE_SIZE;
use crate::app::state::App;
use crate::figure::screen::ToColor;
use crate::scene::{QuestionKind, Slide};
use crate::slides::{Audience, Thing, Values};
use crate::widgets::{button, name, toggle, within};
use egui::{CursorIcon, Id, Rect, ScrollArea, Sense, Stroke, StrokeKind, TextEdit, Ui, vec2};

const PANEL_WIDTH: f32 = 360.0;
const HEADER_HEIGHT: f32 = 94.0;
const STEPS_HEIGHT: f32 = 162.0;

fn header(app: &mut App, ui: &mut Ui) {
    ui.horizontal(|ui| {
        let mut title = app.workspace.lesson().title.clone();
        let response = ui.add(
            TextEdit::singleline(&mut title)
                .id_salt("lesson title")
                .hint_text("Lesson title")
                .char_limit(200)
                .desired_width(220.0),
        );
        name(&response, "Lesson title");
        if response.changed() {
            app.workspace.edit_lesson().title = title;
        }
        if button(ui, "Save", "Saves the lesson as a file") {
            app.request(Action::Save(None));
        }
        if button(ui, "Done", "Closes the editor and keeps the lesson open") {
            app.request(Action::Edit(false));
        }
    });
    ui.add_space(4.0);
    ui.horizontal_wrapped(|ui| {
        ui.spacing_mut().item_spacing.x = 3.0;
        for (section, label, tip) in [
            (Section::Text, "Text", "Title, caption and speaker's notes"),
            (
                Section::Card,
                "Card",
                "Formulas, a matrix, a table, a plot or code beside the picture",
            ),
            (Section::Question, "Question", "Ask before you tell"),
            (
                Section::Picture,
                "Picture",
                "The layout, the views and the controls",
            ),
            (Section::Labels, "Labels", "Labels and drawn aids"),
            (
                Section::Scene,
                "Scene",
                "The projection, the camera and the models",
            ),
            (
                Section::Language,
                "Language",
                "Your own words for what the app writes on a slide",
            ),
        ] {
            let response = ui
                .add(egui::Button::new(label).selected(app.editing.section == section))
                .on_hover_text(tip);
            name(&response, &format!("{label} section"));
            if response.clicked() {
                app.editing.section = section;
            }
        }
        if toggle(
            ui,
            false,
            "Workbench",
            "All views and tabs. What you change there belongs to this step (W)",
        ) {
            app.request(Action::Use(Tool::Workbench));
        }
    });
    ui.separator();
}

/// The forms work on copies, so that the lesson is touched only by a real change.
fn form(app: &mut App, ui: &mut Ui) {
    let Some((before, stage)) = app.workspace.step().cloned().zip(app.stage.as_ref()) else {
        return;
    };
    let clicks = app.workspace.clicks();
    let mut step = before.clone();
    let mut slide = Slide::clone(&step.slide);
    let mut vocabulary = app.workspace.lesson().vocabulary.clone();
    let values = Values::new(stage, &app.views);
    let section = app.editing.section;
    let form = &mut Form {
        editing: &mut app.editing,
        step_id: step.id,
        values: &values,
    };
    let scene = &mut app.workspace.scene;
    match section {
        Section::Text => text_form::text(form, ui, &mut step, &mut slide, clicks),
        Section::Picture => picture_form::picture(form, ui, scene, &mut slide),
        Section::Labels => picture_form::labels(ui, scene, &app.showing.findings.spots),
        Section::Card => card_form::show(form, ui, &mut slide.card),
        Section::Question => question_form::show(form, ui, &mut slide, scene),
        Section::Language => {
            text_form::language(form, ui, &mut vocabulary, &app.showing.findings.phrases)
        }
        Section::Scene => {}
    }
    let index = app.workspace.step_index();
    if !slide.is_same_as(&before.slide) {
        // A line that is being typed should be seen, so the slide goes to its last click.
        let has_new_lines = slide.card.lines != before.slide.card.lines
            && slide.builds.is_empty()
            && slide.question.is_none();
        app.workspace
            .edit_slide(slide, if has_new_lines { usize::MAX } else { clicks });
    }
    if step.title != before.title || step.caption != before.caption {
        let edited = &mut app.workspace.edit_lesson().steps[index];
        edited.title = step.title;
        edited.caption = step.caption;
    }
    if vocabulary != app.workspace.lesson().vocabulary {
        app.workspace.edit_lesson().vocabulary = vocabulary;
    }
}

/// While a question about cells is being written, a click asks for the cell. Otherwise it lights it.
fn click_cell(app: &mut App, cell: String) {
    let Some(mut slide) = app.workspace.step().map(|step| Slide::clone(&step.slide)) else {
        return;
    };
    let clicks = app.workspace.clicks();
    let mut lit = slide.lit_at(clicks).to_vec();
    match slide.question.as_mut().filter(|question| {
        question.kind == QuestionKind::Cells && app.editing.section == Section::Question
    }) {
        Some(question) => flip(&mut question.cells, cell),
        None if clicks == 0 => flip(&mut slide.card.lit, cell),
        None => {
            flip(&mut lit, cell);
            slide
                .builds
                .resize_with(slide.builds.len().max(clicks), Default::default);
            slide.builds[clicks - 1].lit = Some(lit);
        }
    }
    app.workspace.edit_slide(slide, clicks);
}

/// A click on a thing on the slide edits it.
fn take_clicks(app: &mut App, ui: &Ui) {
    let asks = app
        .workspace
        .step()
        .is_some_and(|step| step.slide.open_question(app.workspace.clicks()).is_some());
    for (index, spot) in app.showing.findings.spots.clone().into_iter().enumerate() {
        let response = ui
            .interact(spot.rect, Id::unique(("spot", index)), Sense::CLICK)
            .on_hover_cursor(CursorIcon::PointingHand);
        if let Thing::Cell(cell) = &spot.thing {
            response.widget_info(|| {
                egui::WidgetInfo::labeled(
                    egui::accesskit::Role::Button,
                    true,
                    format!("Cell {cell}"),
                )
            });
        }
        if response.hovered() {
            ui.painter().rect_stroke(
                spot.rect,
                3.0,
                Stroke::new(1.0, app.settings.theme.palette().probe.egui()),
                StrokeKind::Inside,
            );
        }
        if !response.clicked() {
            continue;
        }
        let (section, field) = match spot.thing {
            Thing::Title => (Section::Text, "Step title"),
            Thing::Caption if asks => (Section::Question, "Question"),
            Thing::Caption => (Section::Text, "Caption"),
            Thing::Card => (Section::Card, "Card lines"),
            Thing::Choice(_) | Thing::Field(_) => (Section::Question, "Question"),
            Thing::Cell(cell) => return click_cell(app, cell),
            Thing::Label(start) => return flip(&mut app.workspace.scene.show.labels, start),
        };
        app.editing.section = section;
        app.editing.wanted_field = Some(field);
    }
}

/// Returns where the slide is.
pub fn show(app: &mut App, ui: &mut Ui, rect: Rect, now: f64) -> Rect {
    let (panel, rest) = rect.split_left_right_at_x(rect.left() + PANEL_WIDTH);
    let (head, body) = panel.split_top_bottom_at_y(panel.top() + HEADER_HEIGHT);
    within(ui, "editor header", head.shrink2(vec2(10.0, 2.0)), |ui| {
        header(app, ui)
    });
    if app.editing.section == Section::Scene {
        app.side_panel(ui, body);
    } else {
        within(ui, "editor form", body.shrink2(vec2(10.0, 4.0)), |ui| {
            ScrollArea::vertical()
                .auto_shrink(false)
                .show(ui, |ui| form(app, ui))
        });
    }
    let (above, below) = rest
        .shrink2(vec2(10.0, 0.0))
        .split_top_bottom_at_y(rest.bottom() - STEPS_HEIGHT);
    let slide = Rect::from_center_size(
        above.center(),
        SLIDE_SIZE.min(above.size().max(egui::Vec2::splat(1.0))),
    );
    app.show_slide(ui, slide, Audience::Editor, now);
    ui.painter().rect_stroke(
        slide,
        0.0,
        Stroke::new(1.0, app.settings.theme.palette().border.egui()),
        StrokeKind::Outside,
    );
    take_clicks(app, ui);
    within(ui, "editor steps", below, |ui| steps::show(app, ui, now));
    slide
}

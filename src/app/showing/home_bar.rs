//! Under the slide, for a student who works through a lesson alone.

use crate::app::action::{Action, Tool};
use crate::app::state::App;
use crate::scene::QuestionKind;
use crate::widgets::{button, enabled_button, name, toggle, within};
use egui::{Align, Layout, Rect, Ui, vec2};

pub const HEIGHT: f32 = 36.0;

pub fn show(app: &mut App, ui: &mut Ui, rect: Rect) {
    let index = app.workspace.step_index();
    let clicks = app.workspace.clicks();
    let count = app.workspace.lesson().steps.len();
    let is_at_end = app.showing.tools.is_at_end;
    let asks = app
        .workspace
        .step()
        .and_then(|step| step.slide.open_question(clicks))
        .map(|question| question.kind);
    let vocabulary = app.workspace.lesson().vocabulary.clone();
    let mut own = |english: &str| {
        app.showing.findings.phrases.insert(english.to_owned());
        vocabulary.translated(english)
    };
    let [back, next, check, answer, overview, workbench] = [
        "Back",
        "Next",
        "Check",
        "Show the answer",
        "Overview",
        "Workbench",
    ]
    .map(&mut own);
    within(ui, "home bar", rect.shrink2(vec2(10.0, 6.0)), |ui| {
        ui.horizontal(|ui| {
            if enabled_button(
                ui,
                index + clicks > 0 || is_at_end,
                &format!("◀ {back}"),
                "One click back (←, PageUp)",
            ) {
                app.request(Action::PreviousStep);
            }
            let label = if asks.is_some() {
                answer
            } else {
                format!("{next} ▶")
            };
            let response = ui
                .add_enabled(
                    !is_at_end || app.next_lesson().is_some(),
                    egui::Button::new(label).selected(asks.is_none()),
                )
                .on_hover_text("One click on (→, Space, PageDown)");
            name(&response, "Next step");
            if response.clicked() {
                app.request(Action::NextStep);
            }
            if matches!(
                asks,
                Some(QuestionKind::Numbers | QuestionKind::Cells | QuestionKind::Controls)
            ) && toggle(ui, true, &check, "Checks your answer")
            {
                app.request(Action::CheckAnswer);
            }
            ui.weak(format!("{} / {count}", index + 1));
            ui.with_layout(Layout::right_to_left(Align::Center), |ui| {
                if button(
                    ui,
                    &workbench,
                    "All views and controls, with this step's scene (W)",
                ) {
                    app.request(Action::Use(Tool::Workbench));
                }
                if toggle(
                    ui,
                    app.showing.tools.shows_overview,
                    &overview,
                    "All steps, to jump to (O)",
                ) {
                    app.request(Action::Use(Tool::Overview));
                }
            });
        })
    });
}

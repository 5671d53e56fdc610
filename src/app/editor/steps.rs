//! Under the slide: its clicks, what `check` says of it, and the strip of all steps.

use crate::app::action::Action;
use crate::app::showing::overview::step_button;
use crate::app::state::App;
use crate::figure::screen::ToColor;
use crate::scene::MAX_STEPS;
use crate::slides::Severity;
use crate::widgets::{button, enabled_button, toggle};
use egui::{Align, Label, Layout, RichText, ScrollArea, Ui};

const THUMBNAIL_WIDTH: f32 = 128.0;
const MAX_CLICKS: usize = 20;

fn clicks(app: &mut App, ui: &mut Ui) {
    let Some(slide) = app.workspace.step().map(|step| step.slide.clone()) else {
        return;
    };
    let step = app.workspace.step_index();
    let open = app.workspace.clicks();
    ui.spacing_mut().item_spacing.x = 3.0;
    for clicks in 0..=slide.clicks().min(MAX_CLICKS) {
        let label = match clicks {
            0 => "Start".to_owned(),
            1 if slide.question.is_some() => "Answer".to_owned(),
            _ => clicks.to_string(),
        };
        if slide.clicks() > 0
            && toggle(
                ui,
                clicks == open,
                &label,
                "The slide after this click. What you change then is what the click does",
            )
        {
            app.request(Action::GoTo { step, clicks });
        }
    }
    let mut changed = crate::scene::Slide::clone(&slide);
    if enabled_button(
        ui,
        slide.clicks() < MAX_CLICKS,
        "Add a click",
        "Within this step: it can change the scene, the caption and what is lit",
    ) {
        changed
            .builds
            .resize_with(slide.clicks() + 1, Default::default);
        app.workspace.edit_slide(changed, usize::MAX);
    } else if (1..=slide.builds.len()).contains(&open)
        && button(ui, "Remove this click", "With what it changes")
    {
        changed.builds.remove(open - 1);
        app.workspace.edit_slide(changed, open - 1);
    }
}

fn step_buttons(app: &mut App, ui: &mut Ui, now: f64) {
    let workspace = &mut app.workspace;
    let index = workspace.step_index();
    let count = workspace.lesson().steps.len();
    if enabled_button(ui, count > 1, "Delete", "Deletes this step") {
        workspace.delete_step(now);
    } else if enabled_button(
        ui,
        index + 1 < count,
        "Later",
        "Moves this step one place towards the end",
    ) {
        workspace.move_step(index + 1);
    } else if enabled_button(
        ui,
        index > 0,
        "Earlier",
        "Moves this step one place towards the start",
    ) {
        workspace.move_step(index - 1);
    }
    let tip = match workspace.can_add_step() {
        true => "Adds a step after this one, which starts with the same scene".to_owned(),
        false => format!("A lesson can have at most {MAX_STEPS} steps"),
    };
    if enabled_button(ui, workspace.can_add_step(), "Add step", &tip) {
        workspace.add_step();
        app.editing.section = Default::default();
        app.editing.wanted_field = Some("Step title");
    }
}

/// What the slide on show has found is there at once, and the rest when the check in the background is through.
fn problems(app: &App, ui: &mut Ui) {
    let palette = app.settings.theme.palette();
    let made = app.workspace.step().and_then(|step| {
        app.showing
            .thumbnails
            .made
            .get(&step.id)
            .filter(|made| made.source.step.is_same_as(step))
    });
    let problems = made
        .and_then(|made| made.problems.as_ref())
        .unwrap_or(&app.showing.findings.problems);
    let colour = match problems.iter().map(|problem| problem.severity).min() {
        Some(Severity::Error) => palette.error,
        Some(Severity::Warning) => palette.near,
        None => palette.weak,
    };
    let messages: Vec<&str> = problems
        .iter()
        .map(|problem| problem.message.as_str())
        .collect();
    let text = if messages.is_empty() {
        "Nothing here would go wrong in the hall.".to_owned()
    } else {
        format!("⚠ {}", messages.join("; "))
    };
    ui.add(Label::new(RichText::new(text).size(14.0).color(colour.egui())).truncate());
}

pub fn show(app: &mut App, ui: &mut Ui, now: f64) {
    ui.horizontal(|ui| {
        clicks(app, ui);
        ui.with_layout(Layout::right_to_left(Align::Center), |ui| {
            step_buttons(app, ui, now)
        });
    });
    problems(app, ui);
    ScrollArea::horizontal()
        .auto_shrink([false, true])
        .show(ui, |ui| {
            ui.add_space(4.0);
            ui.horizontal(|ui| {
                ui.spacing_mut().item_spacing.x = 9.0;
                ui.add_space(4.0);
                let open = app.workspace.step_index();
                for index in 0..app.workspace.lesson().steps.len() {
                    let response = step_button(app, ui, index, THUMBNAIL_WIDTH);
                    if index == open
                        && std::mem::replace(&mut app.editing.scrolled_to, open) != open
                    {
                        response.scroll_to_me(None);
                    }
                }
            });
            ui.add_space(10.0);
        });
}

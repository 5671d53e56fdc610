//! A step's title, caption and notes, and the lesson's own words.

use super::form::{Form, advice, heading};
use crate::scene::{Slide, Step, Vocabulary};
use crate::widgets::check;
use egui::Ui;
use std::collections::BTreeSet;

/// After a click that is not a question's answer, the caption is that click's own.
pub fn text(form: &mut Form, ui: &mut Ui, step: &mut Step, slide: &mut Slide, clicks: usize) {
    heading(ui, "TITLE");
    form.marked_up(
        ui,
        "Step title",
        "A claim, such as: Near decides the precision",
        &mut step.title,
        1,
    );
    if clicks > usize::from(slide.question.is_some()) {
        heading(ui, &format!("CAPTION FROM CLICK {clicks}"));
        let mut caption = slide
            .builds
            .get(clicks - 1)
            .map(|build| build.caption.clone())
            .unwrap_or_default();
        form.marked_up(
            ui,
            "Caption",
            "Empty: the caption before stays",
            &mut caption,
            4,
        );
        if !caption.is_empty() || clicks <= slide.builds.len() {
            slide
                .builds
                .resize_with(slide.builds.len().max(clicks), Default::default);
            slide.builds[clicks - 1].caption = caption;
        }
    } else {
        heading(
            ui,
            if slide.question.is_some() {
                "CAPTION, SHOWN WITH THE ANSWER"
            } else {
                "CAPTION"
            },
        );
        form.marked_up(
            ui,
            "Caption",
            "Two lines under the picture",
            &mut step.caption,
            4,
        );
    }
    form.markup_buttons(ui);
    heading(ui, "SPEAKER'S NOTES");
    form.marked_up(
        ui,
        "Notes",
        "What to do here, and what students get wrong",
        &mut slide.notes,
        5,
    );
}

/// `phrases` are the English on the open slide.
pub fn language(
    form: &mut Form,
    ui: &mut Ui,
    vocabulary: &mut Vocabulary,
    phrases: &BTreeSet<String>,
) {
    const AROUND_SLIDES: [&str; 19] = [
        "Back",
        "Next",
        "Check",
        "Show the answer",
        "Overview",
        "Workbench",
        "Changed",
        "End",
        "Right",
        "Not yet",
        "Try again",
        "or have the answer shown",
        "Type a number into each field",
        "Click in the picture",
        "of its height",
        "Set the controls within",
        "then press Check",
        "within",
        "yours",
    ];
    check(
        ui,
        &mut vocabulary.decimal_comma,
        "Decimal comma",
        "0,5 in place of 0.5, on every slide of the lesson",
    );
    advice(
        ui,
        "Your own words for what the app writes. They hold for the whole lesson.",
    );
    let others: BTreeSet<String> = vocabulary
        .words
        .keys()
        .cloned()
        .chain(AROUND_SLIDES.map(str::to_owned))
        .filter(|phrase| !phrases.contains(phrase))
        .collect();
    for (title, phrases) in [("ON THIS SLIDE", phrases), ("ELSEWHERE", &others)] {
        heading(ui, title);
        for english in phrases {
            let mut own = vocabulary.words.remove(english).unwrap_or_default();
            ui.horizontal(|ui| {
                ui.add_sized([120.0, 20.0], egui::Label::new(english).truncate());
                form.plain(ui, &format!("Word for {english}"), english, &mut own, 1);
            });
            if !own.is_empty() {
                vocabulary.words.insert(english.clone(), own);
            }
        }
    }
}

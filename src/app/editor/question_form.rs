//! A step's question.

use super::form::{Form, advice, flip, heading};
use crate::scene::{HeldBack, Hint, Question, QuestionKind, Scene, Slide, ViewId, WantedNumber};
use crate::widgets::{button, check, name, toggle};
use egui::Ui;

const MAX_ENTRIES: usize = 6;

/// A new kind starts with something that works.
fn begin(kind: QuestionKind, slide: &mut Slide, scene: &mut Scene) {
    let mut question = Question {
        kind,
        ask: slide.question.take().map(|old| old.ask).unwrap_or_default(),
        ..Question::default()
    };
    match kind {
        QuestionKind::Choice => {
            question.choices = vec![String::new(); 2];
            question.right = Some(1);
        }
        QuestionKind::Numbers => question.numbers.push(WantedNumber {
            name: "w".to_owned(),
            value: "w".to_owned(),
        }),
        QuestionKind::Cells => {
            slide.card.product = "P".to_owned();
            question.cells.push("P22".to_owned());
        }
        QuestionKind::Point => scene.show.views = vec![ViewId::World, ViewId::Camera],
        QuestionKind::Controls => {}
    }
    slide.question = Some(question);
}

fn choices(form: &mut Form, ui: &mut Ui, question: &mut Question) {
    heading(ui, "CHOICES: MARK THE RIGHT ONE");
    for (index, choice) in question.choices.iter_mut().enumerate() {
        ui.horizontal(|ui| {
            name(
                &ui.radio_value(&mut question.right, Some(index + 1), ""),
                &format!("Choice {} is right", index + 1),
            );
            form.marked_up(
                ui,
                &format!("Text of choice {}", index + 1),
                "An answer",
                choice,
                1,
            );
        });
    }
    more_or_fewer(ui, &mut question.choices, "choice");
}

fn more_or_fewer<T: Default>(ui: &mut Ui, list: &mut Vec<T>, thing: &str) {
    ui.horizontal(|ui| {
        if list.len() < MAX_ENTRIES
            && button(ui, &format!("Add a {thing}"), "At the end of the list")
        {
            list.push(T::default());
        }
        if !list.is_empty() && button(ui, &format!("Remove last {thing}"), "Takes it off the list")
        {
            list.pop();
        }
    });
}

fn numbers(form: &mut Form, ui: &mut Ui, question: &mut Question) {
    heading(ui, "NUMBERS: NAME, AND RIGHT VALUE");
    for (index, wanted) in question.numbers.iter_mut().enumerate() {
        ui.push_id(index, |ui| {
            ui.horizontal(|ui| {
                ui.allocate_ui([70.0, 20.0].into(), |ui| {
                    form.marked_up(
                        ui,
                        &format!("Name of number {}", index + 1),
                        "name",
                        &mut wanted.name,
                        1,
                    )
                });
                if let Some(value) = form.value_menu(ui, "=", false) {
                    *wanted = WantedNumber {
                        name: value.replace('_', " "),
                        value,
                    };
                }
                form.plain(
                    ui,
                    &format!("Value of number {}", index + 1),
                    "1/tan(fov/2)",
                    &mut wanted.value,
                    1,
                );
            })
        });
    }
    more_or_fewer(ui, &mut question.numbers, "number");
}

fn hints(form: &mut Form, ui: &mut Ui, hints: &mut Vec<Hint>) {
    heading(ui, "HINTS FOR WRONG ANSWERS");
    for (index, hint) in hints.iter_mut().enumerate() {
        form.plain(
            ui,
            &format!("Hint {} applies when", index + 1),
            "When, such as answer = 2. Empty: always",
            &mut hint.when,
            1,
        );
        form.marked_up(
            ui,
            &format!("Hint {}", index + 1),
            "What to say",
            &mut hint.say,
            1,
        );
    }
    more_or_fewer(ui, hints, "hint");
}

pub fn show(form: &mut Form, ui: &mut Ui, slide: &mut Slide, scene: &mut Scene) {
    let kinds = [
        (QuestionKind::Choice, "Choice", "One of several answers"),
        (
            QuestionKind::Numbers,
            "Numbers",
            "To be typed, and checked against the pipeline",
        ),
        (QuestionKind::Cells, "Cells", "Of a matrix, to be filled in"),
        (
            QuestionKind::Point,
            "Point",
            "Where in the picture will the probe be?",
        ),
        (
            QuestionKind::Controls,
            "Set controls",
            "Until a condition holds",
        ),
    ];
    ui.horizontal_wrapped(|ui| {
        ui.spacing_mut().item_spacing.x = 3.0;
        if toggle(
            ui,
            slide.question.is_none(),
            "No question",
            "This step asks nothing",
        ) {
            slide.question = None;
        }
        for (kind, label, tip) in kinds {
            let is_chosen = slide
                .question
                .as_ref()
                .is_some_and(|question| question.kind == kind);
            if toggle(ui, is_chosen, label, tip) && !is_chosen {
                begin(kind, slide, scene);
                form.editing.wanted_field = Some("Question");
            }
        }
    });
    let Some(question) = &mut slide.question else {
        return advice(
            ui,
            "In the hall, the next click plays the answer. At home, a student tries first.",
        );
    };
    form.marked_up(
        ui,
        "Question",
        "What to ask. It stands in place of the caption",
        &mut question.ask,
        2,
    );
    form.markup_buttons(ui);
    match question.kind {
        QuestionKind::Choice => choices(form, ui, question),
        QuestionKind::Numbers => numbers(form, ui, question),
        QuestionKind::Cells => advice(ui, "Click the cells on the slide that are to be filled in."),
        QuestionKind::Point => advice(
            ui,
            "The right point is the probe. Click in a picture to move it.",
        ),
        QuestionKind::Controls => {
            heading(ui, "CONDITION");
            form.plain(
                ui,
                "Condition",
                "P22 = 1 and near > 3",
                &mut question.condition,
                1,
            );
        }
    }
    advice(
        ui,
        "Choose Answer under the slide, and change the scene: that is what the answer plays.",
    );
    if question.kind != QuestionKind::Choice {
        ui.horizontal(|ui| {
            let mut percent = 100.0 * question.tolerance();
            ui.label("Right within");
            if ui
                .add(
                    egui::DragValue::new(&mut percent)
                        .range(0.0..=50.0)
                        .clamp_existing_to_range(false)
                        .speed(0.1)
                        .suffix("%"),
                )
                .changed()
            {
                question.tolerance = Some(percent / 100.0);
            }
        });
    }
    heading(ui, "HELD BACK UNTIL THE ANSWER");
    ui.horizontal_wrapped(|ui| {
        for (thing, label) in [
            (HeldBack::Card, "card"),
            (HeldBack::Probe, "probe"),
            (HeldBack::Labels, "labels"),
            (HeldBack::Aids, "aids"),
            (HeldBack::Controls, "controls"),
        ] {
            if check(
                ui,
                &mut question.hide.contains(&thing),
                label,
                "Not shown while the question is open",
            )
            .changed()
            {
                flip(&mut question.hide, thing);
            }
        }
    });
    hints(form, ui, &mut question.hints);
}

//! Finds what is wrong with a step's words and its question, without drawing anything.

use super::marking::{hint_applies, right_point, solved_stage};
use super::problem::{Severity, SlideProblem};
use super::{values::Values, writer::Writer};
use crate::figure::{Font, TextMeasure, Theme};
use crate::scene::{Lesson, Library, Question, QuestionKind, Scene, SlideLayout, Step, ViewId};
use crate::views::{Stage, Views};

struct NoMeasure;

impl TextMeasure for NoMeasure {
    fn wrapped_size(&self, _: &str, _: Font, _: f32) -> emath::Vec2 {
        emath::Vec2::ZERO
    }
}

/// Each text of the step that may have markup, with its field.
fn texts(step: &Step) -> Vec<(String, &str)> {
    let slide = &step.slide;
    let numbered = |field: &str, index: usize| field.replace('#', &index.to_string());
    let mut texts = vec![
        ("title".to_owned(), step.title.as_str()),
        ("caption".to_owned(), &step.caption),
        ("notes".to_owned(), &slide.notes),
    ];
    texts.extend(
        slide
            .titles
            .iter()
            .map(|title| ("titles".to_owned(), title.as_str())),
    );
    texts.extend(
        slide
            .card
            .lines
            .iter()
            .enumerate()
            .map(|(index, line)| (numbered("card.lines.#", index), line.as_str())),
    );
    for (index, row) in slide.card.table.iter().enumerate() {
        texts.extend(
            row.iter()
                .map(|cell| (numbered("card.table.#", index), cell.as_str())),
        );
    }
    texts.extend(
        slide
            .builds
            .iter()
            .enumerate()
            .map(|(index, build)| (numbered("builds.#.caption", index), build.caption.as_str())),
    );
    for (index, annotation) in slide.annotations.iter().enumerate() {
        texts.extend(
            annotation
                .label
                .as_deref()
                .map(|label| (numbered("annotations.#", index), label)),
        );
    }
    if let Some(question) = &slide.question {
        texts.push(("question.ask".to_owned(), &question.ask));
        texts.extend(
            question
                .choices
                .iter()
                .enumerate()
                .map(|(index, choice)| (numbered("question.choices.#", index), choice.as_str())),
        );
        texts.extend(
            question.numbers.iter().enumerate().map(|(index, wanted)| {
                (numbered("question.numbers.#", index), wanted.name.as_str())
            }),
        );
        texts.extend(
            question
                .hints
                .iter()
                .enumerate()
                .map(|(index, hint)| (numbered("question.hints.#", index), hint.say.as_str())),
        );
    }
    texts
}

/// Why no answer could be right, if that is so.
fn why_unsolvable(
    question: &Question,
    step: &Step,
    asked: &Values,
    solved: &Values,
) -> Result<(), String> {
    let require = |holds: bool, otherwise: &str| {
        if holds {
            Ok(())
        } else {
            Err(otherwise.to_owned())
        }
    };
    match question.kind {
        QuestionKind::Choice => {
            require(question.choices.len() >= 2, "it needs two choices or more")?;
            require(
                question
                    .right
                    .is_some_and(|right| (1..=question.choices.len()).contains(&right)),
                "none of its choices is marked as right",
            )?;
        }
        QuestionKind::Numbers | QuestionKind::Cells => {
            require(!question.wanted().is_empty(), "it asks for no number")?;
            for wanted in question.wanted() {
                require(
                    solved.evaluate(&wanted.value, 0.0)?.is_finite(),
                    &format!("`{}` is no finite number here", wanted.value),
                )?;
            }
        }
        QuestionKind::Point => {
            let pictures = super::arrangement::pictures_of(&step.scene, &step.slide);
            require(
                pictures.iter().any(|view| view.id == ViewId::Camera),
                "the slide does not show the camera's picture",
            )?;
            require(
                right_point(question, solved)?.abs().max_element() <= 1.0,
                "the right point is outside the picture",
            )?;
        }
        QuestionKind::Controls => {
            require(!question.condition.trim().is_empty(), "it has no condition")?;
            require(
                !step.scene.show.controls.is_empty(),
                "the slide shows no control",
            )?;
            require(
                asked.evaluate(&question.condition, question.tolerance())? == 0.0,
                "its condition holds before anything is set",
            )?;
        }
    }
    require(
        question
            .choices
            .iter()
            .all(|choice| !choice.trim().is_empty()),
        "one of its choices is empty",
    )?;
    require(question.tolerance() >= 0.0, "its tolerance is below zero")?;
    for hint in &question.hints {
        hint_applies(&hint.when, &[0.0; 60], solved, 0.0)?;
    }
    let is_borne_out = question.condition.trim().is_empty()
        || solved.evaluate(&question.condition, question.tolerance())? != 0.0;
    require(is_borne_out, "its own solution does not meet its condition")
}

fn stage_of(scene: &Scene, library: &Library) -> Stage {
    crate::topics::stage(
        scene,
        library,
        scene.image.in_pixels(scene.projection.aspect(16.0 / 9.0)),
        Theme::Dark,
        1.0,
    )
}

pub fn proofread(lesson: &Lesson, step: &Step, library: &Library) -> Vec<SlideProblem> {
    let slide = &step.slide;
    if slide.question.is_none()
        && slide.annotations.is_empty()
        && texts(step)
            .iter()
            .all(|(_, text)| !text.contains(['$', '{']))
    {
        return Vec::new();
    }
    let undrawn = Views::default();
    let first = stage_of(&step.scene, library);
    let last = stage_of(&step.scene_at(slide.clicks()), library);
    let problems_in = |stage: &Stage| {
        let values = Values::new(stage, &undrawn);
        let writer = Writer::new(&values, &lesson.vocabulary, &NoMeasure);
        for (field, text) in texts(step) {
            writer.pieces(&field, text, writer.style(1.0));
        }
        for (index, annotation) in slide.annotations.iter().enumerate() {
            super::annotate::read(&writer, index, annotation);
        }
        writer.problems.take()
    };
    // A build may open another topic, with other values.
    let at_last = problems_in(&last);
    let mut problems = problems_in(&first);
    problems.retain(|problem| at_last.contains(problem));
    if let Some(question) = &slide.question {
        let solved = solved_stage(step, &first);
        let mut solvable = why_unsolvable(
            question,
            step,
            &Values::new(&first, &undrawn),
            &Values::new(&solved, &undrawn),
        );
        if slide.layout == SlideLayout::Page && question.has_panel() {
            solvable = Err("the layout `page` has no room for its answers".to_owned());
        }
        if let Err(cause) = solvable {
            let message = crate::mesh::file::printable(
                &format!("the question cannot be answered: {cause}"),
                300,
            );
            problems.push(SlideProblem {
                severity: Severity::Error,
                field: "question".to_owned(),
                message,
            });
        }
    }
    problems
}

//! Checks an answer against what the pipeline works out.

use super::expression::{evaluate, is_within};
use super::values::Values;
use crate::scene::{Question, QuestionKind, Scene, Step};
use crate::theory::number::parse_typed;
use crate::views::Stage;
use glam::DVec2;

/// What a student has tried. It is no part of the lesson.
#[derive(Clone, Debug, Default)]
pub struct Attempt {
    /// Counted from 0.
    pub choice: Option<usize>,
    pub typed: Vec<String>,
    /// In NDC.
    pub point: Option<DVec2>,
    /// As the controls were set.
    pub scene: Option<Scene>,
    pub verdict: Option<Verdict>,
}

#[derive(Clone, Debug, PartialEq)]
pub enum Verdict {
    Right,
    /// With the index of the hint that applies.
    Wrong(Option<usize>),
    /// Something is not filled in, or is no number.
    Incomplete,
}

/// The stage as it will be once the answer is played.
pub fn solved_stage(step: &Step, stage: &Stage) -> Stage {
    let solved = step
        .slide
        .question
        .as_ref()
        .map_or(stage.scene.clone(), |question| {
            stage.scene.changed(&question.solution)
        });
    crate::topics::stage(
        &solved,
        &stage.library,
        stage.setup.pipeline.image,
        stage.theme,
        1.0,
    )
}

/// In NDC.
pub fn right_point(question: &Question, solved: &Values) -> Result<DVec2, String> {
    let [x, y] = question
        .point
        .clone()
        .unwrap_or(["ndc_x", "ndc_y"].map(str::to_owned));
    Ok(DVec2::new(
        solved.evaluate(&x, 0.0)?,
        solved.evaluate(&y, 0.0)?,
    ))
}

/// A student may type a number as the sliders take it, or a sum such as `1/3`. No live value is on offer.
pub fn typed_number(typed: &str, has_decimal_comma: bool) -> Option<f64> {
    let typed = if has_decimal_comma {
        typed.replace(',', ".")
    } else {
        typed.to_owned()
    };
    parse_typed(typed.trim())
        .ok()
        .or_else(|| evaluate(&typed, &|_| None, 0.0).ok())
}

/// `live` is the scene as the student has it, and `solved` the same with the solution applied.
pub fn judge(
    question: &Question,
    attempt: &Attempt,
    live: &Values,
    solved: &Values,
    has_decimal_comma: bool,
) -> Verdict {
    let tolerance = question.tolerance();
    let wanted = question.wanted();
    let answers: Option<Vec<f64>> = match question.kind {
        QuestionKind::Choice => attempt.choice.map(|index| vec![index as f64 + 1.0]),
        QuestionKind::Numbers | QuestionKind::Cells => (0..wanted.len())
            .map(|index| typed_number(attempt.typed.get(index)?, has_decimal_comma))
            .collect(),
        QuestionKind::Point => attempt.point.map(|point| point.to_array().to_vec()),
        QuestionKind::Controls => Some(Vec::new()),
    };
    let Some(answers) = answers else {
        return Verdict::Incomplete;
    };
    let is_right = match question.kind {
        QuestionKind::Choice => attempt.choice.map(|index| index + 1) == question.right,
        QuestionKind::Numbers | QuestionKind::Cells => {
            wanted.iter().zip(&answers).all(|(wanted, &answer)| {
                solved
                    .evaluate(&wanted.value, 0.0)
                    .is_ok_and(|right| is_within(answer, right, tolerance))
            })
        }
        QuestionKind::Point => right_point(question, solved).is_ok_and(|right| {
            let image = solved.stage.setup.pipeline.image.as_dvec2();
            ((DVec2::from_slice(&answers) - right) * image / 2.0).length() <= tolerance * image.y
        }),
        QuestionKind::Controls => live
            .evaluate(&question.condition, tolerance)
            .is_ok_and(|holds| holds != 0.0),
    };
    if is_right {
        return Verdict::Right;
    }
    let values = if question.kind == QuestionKind::Controls {
        live
    } else {
        solved
    };
    Verdict::Wrong(
        question
            .hints
            .iter()
            .position(|hint| hint_applies(&hint.when, &answers, values, tolerance) == Ok(true)),
    )
}

pub fn hint_applies(
    when: &str,
    answers: &[f64],
    values: &Values,
    tolerance: f64,
) -> Result<bool, String> {
    let value_of = |name: &str| match name.strip_prefix("answer") {
        Some("") => answers.first().copied(),
        Some(number) => answers
            .get(number.parse::<usize>().ok()?.checked_sub(1)?)
            .copied(),
        None => values.get(name),
    };
    Ok(when.trim().is_empty() || evaluate(when, &value_of, tolerance)? != 0.0)
}

//! What a step asks. Right answers are expressions, which the pipeline works out in the solved scene.

use super::changes::Changes;
use serde::{Deserialize, Serialize};

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub enum QuestionKind {
    #[default]
    Choice,
    Numbers,
    Cells,
    /// A place to click in the camera's picture.
    Point,
    /// Controls to set until the condition holds.
    Controls,
}

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub struct Question {
    pub kind: QuestionKind,
    /// Stands in place of the caption until the answer is played.
    pub ask: String,
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub choices: Vec<String>,
    /// The right choice, counted from 1.
    pub right: Option<usize>,
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub numbers: Vec<WantedNumber>,
    /// Such as `P33`.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub cells: Vec<String>,
    /// Its x and y in NDC. None for the probe.
    pub point: Option<[String; 2]>,
    /// What the controls must make true. For the other kinds, what the solved scene must bear out.
    #[serde(skip_serializing_if = "String::is_empty")]
    pub condition: String,
    /// A fraction of the right value, or for a point of the picture's height.
    pub tolerance: Option<f64>,
    /// What the answer's click does to the scene.
    #[serde(skip_serializing_if = "Changes::is_empty")]
    pub solution: Changes,
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub hints: Vec<Hint>,
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub hide: Vec<HeldBack>,
}

impl Question {
    pub fn tolerance(&self) -> f64 {
        self.tolerance
            .unwrap_or(if self.kind == QuestionKind::Point {
                0.05
            } else {
                0.01
            })
    }

    /// Whether it needs room of its own on the slide.
    pub fn has_panel(&self) -> bool {
        matches!(
            self.kind,
            QuestionKind::Choice | QuestionKind::Numbers | QuestionKind::Cells
        )
    }

    /// What is to be typed. A cell is named after its matrix.
    pub fn wanted(&self) -> Vec<WantedNumber> {
        let of_cell = |cell: &String| {
            let matrix = cell.trim_end_matches(|letter: char| letter.is_ascii_digit());
            WantedNumber {
                name: format!("${matrix}_{{{}}}$", &cell[matrix.len()..]),
                value: cell.clone(),
            }
        };
        match self.kind {
            QuestionKind::Numbers => self.numbers.clone(),
            QuestionKind::Cells => self.cells.iter().map(of_cell).collect(),
            _ => Vec::new(),
        }
    }

    /// A point that is the probe would give itself away.
    pub fn holds_back(&self, thing: HeldBack) -> bool {
        let asks_for_probe = self.kind == QuestionKind::Point && self.point.is_none();
        self.hide.contains(&thing) || asks_for_probe && thing == HeldBack::Probe
    }
}

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub struct WantedNumber {
    pub name: String,
    pub value: String,
}

/// For a wrong answer. The first that applies is given.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub struct Hint {
    /// A condition on `answer`, or `answer1`, `answer2` and so on. Empty for always.
    #[serde(skip_serializing_if = "String::is_empty")]
    pub when: String,
    pub say: String,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub enum HeldBack {
    Card,
    /// In the camera's picture.
    Probe,
    Labels,
    Aids,
    Controls,
}

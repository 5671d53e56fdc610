//! What a step shows besides its scene. Unlike the scene, none of it passes on to the next step.

use super::annotation::Annotation;
use super::changes::Changes;
use super::question::Question;
use serde::{Deserialize, Serialize};

fn is_default<T: Default + PartialEq>(value: &T) -> bool {
    *value == T::default()
}

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub struct Slide {
    #[serde(skip_serializing_if = "is_default")]
    pub layout: SlideLayout,
    /// The space that is lit in the map of the pipeline beside the title.
    pub space: Option<Space>,
    /// Over the pictures, from the left.
    #[serde(skip_serializing_if = "is_default")]
    pub titles: Vec<String>,
    pub compare: Option<Comparison>,
    #[serde(skip_serializing_if = "is_default")]
    pub card: Card,
    #[serde(skip_serializing_if = "is_default")]
    pub annotations: Vec<Annotation>,
    pub question: Option<Question>,
    /// One for each click within the step.
    #[serde(skip_serializing_if = "is_default")]
    pub builds: Vec<Build>,
    #[serde(skip_serializing_if = "is_default")]
    pub notes: String,
}

impl Slide {
    /// Its fields' keys in a step's table.
    pub const KEYS: [&str; 9] = [
        "layout",
        "space",
        "titles",
        "compare",
        "card",
        "annotations",
        "question",
        "builds",
        "notes",
    ];

    /// How many clicks the step takes before it is left. The first plays the answer, if there is a question,
    /// and each adds a line of the card and a build, as long as there are any.
    pub fn clicks(&self) -> usize {
        let hidden_lines = self.card.lines.len() - self.card.lines_at(0);
        hidden_lines
            .max(self.builds.len())
            .max(usize::from(self.question.is_some()))
    }

    /// The builds that have been played after this many clicks.
    pub fn played(&self, clicks: usize) -> &[Build] {
        &self.builds[..clicks.min(self.builds.len())]
    }

    /// The last of those builds that sets something.
    pub fn latest_build(&self, clicks: usize, sets_it: impl Fn(&Build) -> bool) -> Option<&Build> {
        self.played(clicks).iter().rfind(|build| sets_it(build))
    }

    pub fn lit_at(&self, clicks: usize) -> &[String] {
        let latest = self.latest_build(clicks, |build| build.lit.is_some());
        latest
            .and_then(|build| build.lit.as_ref())
            .unwrap_or(&self.card.lit)
    }

    pub fn titles_at(&self, clicks: usize) -> &[String] {
        let latest = self.latest_build(clicks, |build| !build.titles.is_empty());
        latest.map_or(&self.titles, |build| &build.titles)
    }

    pub fn product_at(&self, clicks: usize) -> &str {
        let latest = self.latest_build(clicks, |build| !build.product.is_empty());
        latest.map_or(&self.card.product, |build| &build.product)
    }

    /// The question, while its answer has not been played.
    pub fn open_question(&self, clicks: usize) -> Option<&Question> {
        self.question.as_ref().filter(|_| clicks == 0)
    }

    pub fn all_changes_mut(&mut self) -> impl Iterator<Item = &mut Changes> {
        let compared = match &mut self.compare {
            Some(Comparison::Changed(changes)) => Some(changes),
            _ => None,
        };
        let solution = self
            .question
            .as_mut()
            .map(|question| &mut question.solution);
        self.builds
            .iter_mut()
            .map(|build| &mut build.scene)
            .chain(compared)
            .chain(solution)
    }

    /// Unlike `==`, this holds that NaN stays the same.
    pub fn is_same_as(&self, other: &Self) -> bool {
        let as_values = || {
            toml::Value::try_from(self)
                .ok()
                .zip(toml::Value::try_from(other).ok())
        };
        self == other || as_values().is_some_and(|(a, b)| super::difference::is_identical(&a, &b))
    }
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub enum SlideLayout {
    /// One picture or two, and the card beside the one or below the two.
    #[default]
    Auto,
    /// The card takes more of the width than the picture.
    WideCard,
    CardBelow,
    /// No picture.
    Card,
    /// All the views over the topic's page, as in the workbench.
    Page,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub enum Space {
    Model,
    World,
    View,
    Clip,
    Ndc,
    Window,
}

impl Space {
    pub const ALL: [Self; 6] = [
        Self::Model,
        Self::World,
        Self::View,
        Self::Clip,
        Self::Ndc,
        Self::Window,
    ];

    pub fn label(self) -> &'static str {
        match self {
            Self::Model => "model",
            Self::World => "world",
            Self::View => "view",
            Self::Clip => "clip",
            Self::Ndc => "NDC",
            Self::Window => "window",
        }
    }
}

/// What the left one of two pictures shows.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(
    untagged,
    expecting = "expected \"before\", or changes such as compare.mistake = \"none\""
)]
pub enum Comparison {
    With(Earlier),
    Changed(Changes),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub enum Earlier {
    /// The scene as the step before left it.
    Before,
}

/// Its parts stand one below the other, in this order.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub struct Card {
    /// Matrices and vectors by name, with signs between them: `P` or `P · view = clip`.
    #[serde(skip_serializing_if = "is_default")]
    pub product: String,
    /// Whether P is shown as formulas.
    #[serde(skip_serializing_if = "is_default")]
    pub symbols: bool,
    /// One of the topic's plots, counted from 1.
    pub plot: Option<usize>,
    /// The first row is the heading.
    #[serde(skip_serializing_if = "is_default")]
    pub table: Vec<Vec<String>>,
    #[serde(skip_serializing_if = "is_default")]
    pub code: String,
    #[serde(skip_serializing_if = "is_default")]
    pub lines: Vec<String>,
    /// How many of the lines stand before the first click. None for all.
    pub shown: Option<usize>,
    /// Cells such as `P33`, `P3*` or `clip_w`, or the numbers of lines or rows. The rest is dim.
    #[serde(skip_serializing_if = "is_default")]
    pub lit: Vec<String>,
}

impl Card {
    pub fn is_empty(&self) -> bool {
        self.product.is_empty()
            && self.plot.is_none()
            && self.table.is_empty()
            && self.code.is_empty()
            && self.lines.is_empty()
    }

    pub fn lines_at(&self, clicks: usize) -> usize {
        self.shown
            .map_or(usize::MAX, |shown| shown.saturating_add(clicks))
            .min(self.lines.len())
    }
}

/// What one click changes. Whatever it leaves out stays.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub struct Build {
    #[serde(skip_serializing_if = "is_default")]
    pub caption: String,
    pub lit: Option<Vec<String>>,
    #[serde(skip_serializing_if = "is_default")]
    pub titles: Vec<String>,
    /// Takes the place of the card's.
    #[serde(skip_serializing_if = "is_default")]
    pub product: String,
    #[serde(skip_serializing_if = "is_default")]
    pub scene: Changes,
}

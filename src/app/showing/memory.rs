//! What the App keeps about the slides from frame to frame. None of it is a part of the lesson.

use crate::figure::Theme;
use crate::host::Task;
use crate::mesh::Picture;
use crate::scene::{Step, Vocabulary};
use crate::slides::{Attempt, SlideProblem, Spot};
use egui::Pos2;
use std::collections::{BTreeSet, HashMap};

/// The size in points at which a slide is laid out. Widgets and labels are then large enough for the back row.
pub const SLIDE_SIZE: egui::Vec2 = egui::vec2(883.0, 497.0);
/// The same for 4:3.
pub const NARROW_SLIDE_SIZE: egui::Vec2 = egui::vec2(662.0, 497.0);

/// The lecturer's tools.
#[derive(Default)]
pub struct Tools {
    pub is_blank: bool,
    pub has_pen: bool,
    /// In fractions of the screen.
    pub strokes: Vec<Vec<Pos2>>,
    pub shows_overview: bool,
    /// Whether the workbench has been called in for a student's question.
    pub has_workbench: bool,
    /// After the last step.
    pub is_at_end: bool,
    /// By the host's clock.
    pub started: f64,
}

/// What drawing the last slide found.
#[derive(Default)]
pub struct Findings {
    pub problems: Vec<SlideProblem>,
    pub phrases: BTreeSet<String>,
    pub spots: Vec<Spot>,
}

/// All that a thumbnail depends on.
#[derive(Clone)]
pub struct ThumbnailSource {
    pub index: usize,
    pub step: Step,
    pub vocabulary: Vocabulary,
    pub theme: Theme,
    pub library_revision: u64,
}

impl ThumbnailSource {
    pub fn is_same_as(&self, other: &Self) -> bool {
        self.index == other.index
            && self.theme == other.theme
            && self.library_revision == other.library_revision
            && self.vocabulary == other.vocabulary
            && self.step.is_same_as(&other.step)
    }
}

pub struct Thumbnail {
    pub source: ThumbnailSource,
    pub picture: Picture,
    /// What `check` says. It is asked only while editing.
    pub problems: Option<Vec<SlideProblem>>,
}

#[derive(Default)]
pub struct Thumbnails {
    /// By the step's id.
    pub made: HashMap<usize, Thumbnail>,
    /// The indices of those that were to be shown, and are missing or out of date.
    pub wanted: Vec<usize>,
    pub task: Option<Task<Vec<Thumbnail>>>,
}

#[derive(Default)]
pub struct Showing {
    pub tools: Tools,
    /// By the step's id.
    pub attempts: HashMap<usize, Attempt>,
    pub findings: Findings,
    pub thumbnails: Thumbnails,
}

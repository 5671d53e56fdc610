//! `frustum-lab lessons`.

use super::output::{Outcome, report};
use crate::scene::lessons::{BuiltIn, COURSE};

#[derive(clap::Args)]
pub struct Lessons {
    /// Report as JSON
    #[arg(long)]
    json: bool,
}

#[derive(serde::Serialize)]
struct LessonEntry {
    name: &'static str,
    title: &'static str,
    steps: usize,
    questions: usize,
}

impl Lessons {
    pub fn run(self) -> Outcome {
        let entry = |lesson: &BuiltIn| LessonEntry {
            name: lesson.name,
            title: lesson.title(),
            steps: lesson.document().lesson.steps.len(),
            questions: lesson
                .document()
                .lesson
                .steps
                .iter()
                .filter(|step| step.slide.question.is_some())
                .count(),
        };
        let entries: Vec<_> = COURSE.iter().map(entry).collect();
        report(self.json, &entries, || {
            entries
                .iter()
                .map(
                    |LessonEntry {
                         name, title, steps, ..
                     }| { format!("{name:<14} {steps:>2} steps  {title}") },
                )
                .collect()
        })
    }
}

//! Runs through a lesson off the screen, to see what would go wrong in the hall.

use crate::app::export::Offscreen;
use crate::app::state::App;
use crate::mesh::{Picture, file::name_of};
use crate::scene::model_files;
use crate::slides::{Severity, SlideProblem, proofread};
use crate::theory::Mistake;
use glam::{UVec2, uvec2};

const WIDE: UVec2 = uvec2(1280, 720);
const NARROW: UVec2 = uvec2(1024, 768);

pub struct Rehearsal(Offscreen);

impl Rehearsal {
    /// The App must be one that draws off the screen.
    pub fn new(mut app: App) -> Self {
        app.presenting = true;
        app.showing.tools.has_workbench = false;
        Self(Offscreen::new(app, WIDE, 1.0))
    }

    pub fn app(&self) -> &App {
        &self.0.screen.app
    }

    fn draw(&mut self, index: usize, clicks: usize, size: UVec2) {
        let scene = self.0.go_to(index, clicks);
        self.0.size = size;
        self.0.live_frame(&scene);
    }

    /// With all its lines, but without the answer to its question.
    pub fn thumbnail(&mut self, index: usize, size: UVec2) -> Picture {
        let asks = self
            .app()
            .workspace
            .lesson()
            .steps
            .get(index)
            .is_some_and(|step| step.slide.question.is_some());
        // The second frame has the fonts that the first one missed.
        for _ in 0..2 {
            self.draw(index, if asks { 0 } else { usize::MAX }, 2 * size);
        }
        let mut thumbnail = Picture::default();
        self.0.screen.picture().halve_into(&mut thumbnail);
        thumbnail
    }

    /// Errors first.
    pub fn check(&mut self, index: usize) -> Vec<SlideProblem> {
        let app = self.app();
        let Some(step) = app.workspace.lesson().steps.get(index).cloned() else {
            return Vec::new();
        };
        let mut problems = missing_models(app, &step.scene);
        problems.extend(proofread(app.workspace.lesson(), &step, &app.library));
        if let Some(problem) = step
            .scene
            .nominal_setup()
            .problem
            .filter(|_| step.scene.mistake == Mistake::None)
        {
            problems.push(SlideProblem {
                severity: Severity::Warning,
                field: "projection".to_owned(),
                message: problem.to_string(),
            });
        }
        for size in [WIDE, NARROW] {
            for clicks in 0..=step.slide.clicks() {
                self.draw(index, clicks, size);
                for mut problem in self.app().showing.findings.problems.clone() {
                    // An old projector may make a slide crowded, but it must not make it fail.
                    if size == NARROW && !problems.contains(&problem) {
                        problem.message = format!("at 4:3, {}", problem.message);
                    }
                    if !problems.contains(&problem)
                        && (size == WIDE || problem.severity == Severity::Error)
                    {
                        problems.push(problem);
                    }
                }
            }
        }
        problems.sort_by_key(|problem| problem.severity);
        problems
    }
}

pub fn missing_models(app: &App, scene: &crate::scene::Scene) -> Vec<SlideProblem> {
    let missing = model_files([scene])
        .into_iter()
        .filter(|model| app.library.other_files(&model.path).is_none());
    missing
        .map(|model| SlideProblem {
            severity: Severity::Error,
            field: "objects".to_owned(),
            message: format!(
                "the model {} is missing, or cannot be read",
                name_of(&model.path)
            ),
        })
        .collect()
}

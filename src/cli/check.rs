//! `frustum-lab check`.

use super::loaded::load_model;
use super::output::{Outcome, report};
use crate::app::{App, Mode, Rehearsal, Settings, missing_models};
use crate::desktop::Machine;
use crate::host::Host;
use crate::scene::{Library, Workspace, file::Opened};
use crate::slides::Severity;
use crate::theory::number::counted;
use std::path::PathBuf;

#[derive(clap::Args)]
#[command(group = clap::ArgGroup::new("subject").required(true))]
pub struct Check {
    /// A .toml lesson
    #[arg(group = "subject")]
    file: Option<PathBuf>,
    /// A built-in lesson
    #[arg(long, value_name = "NAME", group = "subject")]
    lesson: Option<String>,
    /// Report as JSON
    #[arg(long)]
    json: bool,
}

#[derive(serde::Serialize)]
struct Finding {
    /// Counted from 1; null for the file as a whole.
    step: Option<usize>,
    message: String,
}

#[derive(Default, serde::Serialize)]
struct CheckReport {
    errors: Vec<Finding>,
    warnings: Vec<Finding>,
}

fn rehearse(opened: Opened, path: Option<PathBuf>) -> CheckReport {
    let whole = |message| Finding {
        step: None,
        message,
    };
    let mut found = CheckReport {
        errors: Vec::new(),
        warnings: opened.warnings.into_iter().map(whole).collect(),
    };
    let workspace = Workspace::new(opened.document, path);
    let mut library = Library::default();
    for request in workspace.model_files() {
        if let Ok(model) = load_model(&request.path, &request.companions) {
            library.insert(&request.path, model.mesh, model.other_files);
        }
    }
    let app = App::new(
        workspace,
        library,
        Settings::default(),
        std::sync::Arc::new(Machine),
        Mode::Offscreen(None),
    );
    let count = app.workspace.lesson().steps.len();
    if count == 0 {
        found.errors.extend(
            missing_models(&app, &app.workspace.scene)
                .into_iter()
                .map(|problem| whole(problem.message)),
        );
    }
    let mut rehearsal = Rehearsal::new(app);
    for index in 0..count {
        for problem in rehearsal.check(index) {
            let list = if problem.severity == Severity::Error {
                &mut found.errors
            } else {
                &mut found.warnings
            };
            list.push(Finding {
                step: Some(index + 1),
                message: problem.in_words(rehearsal.app().workspace.written(), index),
            });
        }
    }
    found
}

impl Check {
    pub fn run(self) -> Outcome {
        let path = self
            .file
            .as_ref()
            .map(|path| crate::scene::bundle::lesson_in(&Machine, &Machine.absolute(path)));
        let found = match super::loaded::document(path.as_ref(), self.lesson.as_ref()) {
            Ok(Some(opened)) => rehearse(opened, path),
            Ok(None) => CheckReport::default(),
            Err(message) => CheckReport {
                errors: vec![Finding {
                    step: None,
                    message,
                }],
                warnings: Vec::new(),
            },
        };
        report(self.json, &found, || {
            let in_words = |kind: &str, finding: &Finding| match finding.step {
                Some(step) => format!("{kind}: step {step}, {}", finding.message),
                None => format!("{kind}: {}", finding.message),
            };
            let errors = found
                .errors
                .iter()
                .map(|finding| in_words("error", finding));
            let warnings = found
                .warnings
                .iter()
                .map(|finding| in_words("warning", finding));
            errors
                .chain(warnings)
                .chain([format!(
                    "{}, {}",
                    counted(found.errors.len(), "error"),
                    counted(found.warnings.len(), "warning")
                )])
                .collect()
        })?;
        match found.errors.first() {
            Some(first) => Err(format!(
                "The lesson would fail in the hall: {}",
                first.message
            )),
            None => Ok(()),
        }
    }
}

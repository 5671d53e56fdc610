//! `frustum-lab export`.

use super::loaded::{document, load_model};
use super::output::{Outcome, report, warn};
use super::values;
use crate::app::export::publish;
use crate::app::export::request::{Paper, Publication};
use crate::app::{App, Mode, Settings};
use crate::desktop::Machine;
use crate::figure::Theme;
use crate::host::Host;
use crate::mesh::file::has_extension;
use crate::scene::{Library, Workspace, bundle::lesson_in};
use clap::builder::{PathBufValueParser, TypedValueParser};
use std::path::PathBuf;

#[derive(clap::Args)]
#[command(group = clap::ArgGroup::new("subject").required(true))]
pub struct Export {
    /// A .toml lesson, or its ZIP
    #[arg(group = "subject")]
    file: Option<PathBuf>,
    /// A built-in lesson
    #[arg(long, value_name = "NAME", group = "subject")]
    lesson: Option<String>,
    /// A .pdf of its slides, a .zip of it with its models, or an .html that runs it in a browser
    #[arg(short, long, value_name = "OUT", value_parser = PathBufValueParser::new().try_map(output))]
    output: PathBuf,
    /// On paper, in light colours and with the notes
    #[arg(long)]
    handout: bool,
    /// Leave out the answers, which makes a worksheet
    #[arg(long)]
    no_answers: bool,
    /// With --handout: leave out the speaker's notes
    #[arg(long)]
    no_notes: bool,
    /// For slides: a page for every click
    #[arg(long)]
    every_click: bool,
    /// With --handout: a4 or letter
    #[arg(long, default_value = "a4", value_parser = values::named::<Paper>)]
    paper: Paper,
    /// For slides: dark or light
    #[arg(long, default_value = "dark", value_parser = values::named::<Theme>)]
    theme: Theme,
    /// Report as JSON
    #[arg(long)]
    json: bool,
}

fn output(path: PathBuf) -> Result<PathBuf, &'static str> {
    if has_extension(&path, &["pdf", "zip", "html"]) {
        Ok(path)
    } else {
        Err("a lesson is exported as .pdf, .zip or .html")
    }
}

#[derive(serde::Serialize)]
struct ExportReport {
    steps: usize,
    bytes: usize,
}

impl Export {
    pub fn run(self) -> Outcome {
        let path = self
            .file
            .as_ref()
            .map(|path| lesson_in(&Machine, &Machine.absolute(path)));
        let opened = document(path.as_ref(), self.lesson.as_ref())?
            .ok_or("Give a lesson file or --lesson.")?;
        let workspace = Workspace::new(opened.document, None);
        let mut library = Library::default();
        for request in workspace.model_files() {
            let model = load_model(&request.path, &request.companions)?;
            library.insert(&request.path, model.mesh, model.other_files);
        }
        let lesson = workspace.lesson();
        let problems = lesson.steps.iter().flat_map(|step| {
            crate::slides::proofread(lesson, step, &library)
                .into_iter()
                .map(|problem| problem.in_words(workspace.written(), step.id))
        });
        for warning in opened.warnings.into_iter().chain(problems) {
            warn(warning);
        }
        let steps = lesson.steps.len();
        let has_answers = !self.no_answers;
        let publication = match has_extension(&self.output, &["zip"]) {
            true => Publication::Archive,
            false if has_extension(&self.output, &["html"]) => Publication::Page,
            false if self.handout => Publication::Handout {
                paper: self.paper,
                has_answers,
                has_notes: !self.no_notes,
            },
            false => Publication::Slides {
                theme: self.theme,
                has_answers,
                has_every_click: self.every_click,
            },
        };
        let app = App::new(
            workspace,
            library,
            Settings::default(),
            std::sync::Arc::new(Machine),
            Mode::Offscreen(None),
        );
        let bytes =
            publish(app, publication, &|_| true).map_err(|why| format!("Cannot export: {why}."))?;
        Machine
            .write(&self.output, &bytes)
            .map_err(|error| format!("Cannot write {}: {error}.", self.output.display()))?;
        let steps_in_words = crate::theory::number::counted(steps, "step");
        report(
            self.json,
            &ExportReport {
                steps,
                bytes: bytes.len(),
            },
            || {
                vec![format!(
                    "{}: {steps_in_words}, {} kB",
                    self.output.display(),
                    bytes.len().div_ceil(1000)
                )]
            },
        )
    }
}

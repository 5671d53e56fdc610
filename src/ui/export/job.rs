//! An export that runs beside the window.

use super::{Output, Studio, Subject, check_size, png};
use crate::mesh::obj::Progress;
use crate::mesh::{Picture, Rgb, file::name_of};
use crate::scene::{Workspace, file::write_atomically};
use crate::ui::{App, style::ToColor};
use std::{path::PathBuf, sync::Arc, thread::JoinHandle};

enum Outcome {
    Saved(PathBuf),
    ForClipboard(Picture),
}

/// Dropping this cancels the export.
pub struct Job {
    progress: Arc<Progress>,
    thread: Option<JoinHandle<Result<Outcome, String>>>,
}

impl Job {
    pub fn fraction(&self) -> f32 {
        self.progress.fraction()
    }
}

impl Drop for Job {
    fn drop(&mut self) {
        self.progress.cancel();
    }
}

fn run(mut studio: Studio, output: Output, progress: &Progress) -> Result<Outcome, String> {
    let scene = studio.screen.app.workspace.scene.clone();
    let report = |fraction: f32| progress.report(fraction).is_ok();
    let (path, bytes) = match output {
        Output::Clipboard => return Ok(Outcome::ForClipboard(studio.still(&scene).clone())),
        Output::Png(path) => (path, png(studio.still(&scene))?),
        Output::Gif(path, motion) => (path, studio.gif(motion, report)?),
    };
    if report(1.0) {
        write_atomically(&path, &bytes).map_err(|error| format!("{} cannot be written: {error}", name_of(&path)))?;
    }
    Ok(Outcome::Saved(path))
}

impl App {
    pub(in crate::ui) fn start_export(&mut self, subject: Subject, size: glam::UVec2, output: Output) {
        let workspace = Workspace::new(self.workspace.document(), None)
            .starting_at(self.workspace.step_index(), self.workspace.scene.clone());
        let (library, settings, presenting, splits) =
            (self.library.clone(), self.settings.clone(), self.presenting, self.splits.clone());
        let progress = Arc::<Progress>::default();
        let own_progress = progress.clone();
        let work = move || {
            // With a pool of its own, the export's work never lands on the thread that draws the window.
            let pool = rayon::ThreadPoolBuilder::new().build().map_err(|error| error.to_string())?;
            pool.install(|| {
                let mut studio = Studio::new(workspace, library, settings, subject, check_size(size)?, 1.0);
                (studio.screen.app.presenting, studio.screen.app.splits) = (presenting, splits);
                run(studio, output, &own_progress)
            })
        };
        self.exporting = Some(Job { progress, thread: std::thread::Builder::new().spawn(work).ok() });
    }

    pub(in crate::ui) fn poll_export(&mut self, ctx: &egui::Context, now: f64) {
        let Some(mut job) = self.exporting.take_if(|job| job.thread.as_ref().is_none_or(JoinHandle::is_finished))
        else {
            return self.exporting.iter().for_each(|_| ctx.request_repaint_after_secs(0.1));
        };
        let outcome = job.thread.take().and_then(|thread| thread.join().ok());
        match outcome.unwrap_or_else(|| Err("it stopped unexpectedly".to_owned())) {
            Ok(Outcome::Saved(path)) => self.notices.info(format!("Exported {}.", name_of(&path)), now),
            Ok(Outcome::ForClipboard(picture)) => {
                let pixels = picture.pixels.iter().map(|&pixel| Rgb(pixel).egui()).collect();
                ctx.copy_image(egui::ColorImage::new([picture.width, picture.height], pixels));
                self.notices.info("Copied the picture.".to_owned(), now);
            }
            Err(why) => self.notices.error(format!("Cannot export: {why}.")),
        }
    }
}

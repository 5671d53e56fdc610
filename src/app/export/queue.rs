//! Runs exports beside the window, one after the other.

use super::request::{ExportJob, ExportRequest, ExportResult, Exported};
use super::{figure::Figure, publish::publish};
use crate::app::dialogs::Dialog;
use crate::app::state::App;
use crate::host::{Task, TaskState};
use crate::mesh::{Rgb, file::name_of, obj::Progress};

use crate::widgets::style::ToColor;
use std::sync::Arc;

fn export(app: App, request: ExportRequest, progress: &Progress) -> ExportResult {
    let host = app.host.clone();

    let may_go_on = |fraction: f32| progress.report(fraction).is_ok();
    let (path, bytes) = match request {
        ExportRequest::Clipboard { subject, size } => {
            let (picture, _opacity) =
                Figure::new(app, subject, size, 1.0)?.picture(false, &may_go_on)?;
            return Ok(Exported::ForClipboard(picture));
        }
        ExportRequest::Published(path, publication) => {
            (path, publish(app, publication, &may_go_on)?)
        }
        ExportRequest::Gif {
            path,
            subject,
            size,
            motion,
        } => (
            path,
            Figure::new(app, subject, size, 1.0)?
                .offscreen
                .gif(motion, &may_go_on)?,
        ),
    };
    if may_go_on(1.0) {
        host.write(&path, &bytes)
            .map_err(|error| format!("{} cannot be written: {error}", name_of(&path)))?;
    }
    Ok(Exported::File(path))
}

impl App {
    /// It shows the scene as it is now, however long it has to wait.
    pub(in crate::app) fn queue_export(&mut self, request: ExportRequest) {
        let app = self.offscreen_copy(request.view());

        let progress = Arc::<Progress>::default();
        let work = Box::new({
            let progress = progress.clone();
            move || export(app, request, &progress)
        });
        self.exports.push_back(ExportJob {
            progress,
            work: Some(work),
            task: None,
        });
    }

    pub(in crate::app) fn poll_exports(&mut self, ctx: &egui::Context, now: f64) {
        let Some(job) = self.exports.front_mut() else {
            return;
        };
        ctx.request_repaint_after_secs(0.1);
        if let Some(work) = job.work.take() {
            job.task = Some(Task::spawn(&*self.host, work));
        }
        let result = match job.task.as_mut().map_or(TaskState::Lost, Task::poll) {
            TaskState::Running => return,
            TaskState::Done(result) => result,
            TaskState::Lost => Err("it stopped unexpectedly".to_owned()),
        };
        self.exports.pop_front();
        // After a failure the window stays, so that the message is seen.
        if self.exports.is_empty() || result.is_err() {
            let was_quitting = self
                .dialog
                .take_if(|dialog| matches!(dialog, Dialog::QuitAfterExport))
                .is_some();
            self.may_quit |= was_quitting && result.is_ok();
        }
        match result {
            Ok(Exported::File(path)) => self
                .notices
                .info(format!("Exported {}.", name_of(&path)), now),
            Ok(Exported::ForClipboard(picture)) => {
                let pixels = picture
                    .pixels
                    .iter()
                    .map(|&pixel| Rgb(pixel).egui())
                    .collect();
                ctx.copy_image(egui::ColorImage::new(
                    [picture.width, picture.height],
                    pixels,
                ));
                self.notices.info("Copied the picture.".to_owned(), now);
            }
            Err(why) => self.notices.error(format!("Cannot export: {why}.")),
        }
    }
}

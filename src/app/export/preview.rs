//! Draws the small picture in the dialog for exporting, in the background.

use super::figure::Figure;
use super::request::{Preview, Publication, Subject};
use crate::app::{dialogs::Dialog, state::App};
use crate::figure::Theme;
use crate::host::{Task, TaskState};
use crate::mesh::{Picture, Rgb};
use crate::views::{PictureId, scaling::scale};
use glam::{UVec2, uvec2};

const DRAWN_SIZE: UVec2 = uvec2(1280, 720);

/// For a lesson, its open step. What is transparent is shown over a checkerboard.
fn draw(mut app: App, publication: Publication, room: UVec2) -> Result<Picture, String> {
    let (subject, size, theme, is_transparent) = match publication {
        Publication::Figure {
            subject,
            size,
            theme,
            is_transparent,
            ..
        } => (subject, size, theme, is_transparent),
        Publication::Slides { theme, .. } => (Subject::Window, DRAWN_SIZE, theme, false),
        Publication::Handout { .. } => (Subject::Window, DRAWN_SIZE, Theme::Light, false),
        Publication::Archive | Publication::Page => {
            (Subject::Window, DRAWN_SIZE, app.settings.theme, false)
        }
    };
    app.settings.theme = theme;
    if let Publication::Slides {
        has_answers: false, ..
    }
    | Publication::Handout {
        has_answers: false, ..
    } = publication
    {
        app.workspace.go_to_step(app.workspace.step_index(), 0.0);
        app.workspace.finish_transition(0.0);
    }
    app.presenting |=
        !matches!(publication, Publication::Figure { .. }) && app.workspace.step().is_some();
    let fitted = |room: UVec2| {
        (size.as_dvec2() * (room.as_dvec2() / size.as_dvec2()).min_element())
            .as_uvec2()
            .max(UVec2::ONE)
    };
    let (mut picture, opacity) =
        Figure::new(app, subject, fitted(DRAWN_SIZE), 1.0)?.picture(is_transparent, &|_| true)?;
    let width = picture.width;
    for (index, (pixel, opacity)) in picture
        .pixels
        .iter_mut()
        .zip(opacity.into_iter().flatten())
        .enumerate()
    {
        let check = if (index % width / 24 + index / width / 24) % 2 == 0 {
            Rgb(0x70_70_70)
        } else {
            Rgb(0x90_90_90)
        };
        *pixel = check.mix(Rgb(*pixel), f32::from(opacity) / 255.0).0;
    }
    let mut small = Picture::default();
    small.resize(fitted(room));
    scale(&picture, &mut small);
    Ok(small)
}

impl App {
    pub(in crate::app) fn poll_preview(&mut self, ctx: &egui::Context) {
        let Some(Dialog::Export(choices)) = &self.dialog else {
            if self.preview.of.is_some() {
                self.preview = Preview::default();
                self.views.forget_pasted(|id| id == PictureId::Preview);
            }
            return;
        };
        let wanted = choices.publication;
        match self.preview.task.as_mut().map(Task::poll) {
            Some(TaskState::Running) => {}
            Some(TaskState::Done(drawn)) => {
                self.preview.task = None;
                self.preview.failure = drawn
                    .map(|picture| self.views.paste(PictureId::Preview, picture))
                    .err();
            }
            Some(TaskState::Lost) => self.preview.task = None,
            None if self.preview.of.replace(wanted) == Some(wanted) => return,
            None => {
                let room = crate::app::dialogs::PREVIEW_SIZE * ctx.pixels_per_point();
                let app = self.offscreen_copy(None);
                self.preview.task = Some(Task::spawn(&*self.host, move || {
                    draw(app, wanted, uvec2(room.x as u32, room.y as u32))
                }));
            }
        }
        ctx.request_repaint_after_secs(0.05);
    }
}

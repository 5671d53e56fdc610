//! Small pictures of the steps, drawn in the background.

use super::check::Rehearsal;
use super::memory::{Thumbnail, ThumbnailSource};
use crate::app::state::App;
use crate::figure::screen::ToColor;
use crate::host::{Task, TaskState};
use crate::mesh::Picture;
use crate::views::{PictureId, scaling::scale};
use egui::{Context, PaintCallback, Rect, Ui, emath::GuiRounding};
use glam::{UVec2, uvec2};

const SIZE: UVec2 = uvec2(560, 315);
/// More than any screen shows at once.
const MAX_KEPT: usize = 48;
const AT_ONCE: usize = 3;

impl App {
    fn thumbnail_source(&self, index: usize) -> Option<ThumbnailSource> {
        let lesson = self.workspace.lesson();
        Some(ThumbnailSource {
            index,
            step: lesson.steps.get(index)?.clone(),
            vocabulary: lesson.vocabulary.clone(),
            theme: self.settings.theme,
            library_revision: self.library.revision,
        })
    }

    /// One that is out of date stays on show until the new one is done.
    pub(super) fn show_thumbnail(&mut self, ui: &Ui, index: usize, rect: Rect) {
        let Some(source) = self.thumbnail_source(index) else {
            return;
        };
        let is_editing = self.is_editing();
        let thumbnails = &mut self.showing.thumbnails;
        let made = thumbnails.made.get(&source.step.id);
        if !made.is_some_and(|made| {
            made.source.is_same_as(&source) && (made.problems.is_some() || !is_editing)
        }) && !thumbnails.wanted.contains(&index)
        {
            thumbnails.wanted.push(index);
        }
        ui.painter()
            .rect_filled(rect, 0.0, self.settings.theme.palette().view.egui());
        let rect = rect.round_to_pixels(ui.pixels_per_point());
        let size = glam::vec2(rect.width(), rect.height()) * ui.pixels_per_point();
        let size = size.round().as_uvec2().clamp(UVec2::ONE, 4 * SIZE);
        let id = PictureId::Thumbnail {
            step: source.step.id,
            width: size.x,
        };
        if let Some(made) = made.filter(|_| self.views.picture(id).is_none()) {
            let mut scaled = Picture::default();
            scaled.resize(size);
            scale(&made.picture, &mut scaled);
            self.views.forget_pasted(|other| matches!(other, PictureId::Thumbnail { step, width } if step == source.step.id && width.abs_diff(size.x) < size.x / 2));
            self.views.paste(id, scaled);
        }
        ui.painter().add(PaintCallback {
            rect,
            callback: std::sync::Arc::new(id),
        });
    }

    fn take_thumbnails(&mut self, finished: Vec<Thumbnail>) {
        let made = &mut self.showing.thumbnails.made;
        for thumbnail in finished {
            let ThumbnailSource {
                index, ref step, ..
            } = thumbnail.source;
            let furthest = made
                .values()
                .max_by_key(|other| other.source.index.abs_diff(index))
                .map(|other| other.source.step.id);
            if let Some(furthest) = furthest.filter(|_| made.len() >= MAX_KEPT) {
                made.remove(&furthest);
            }
            self.views.forget_pasted(|id| matches!(id, PictureId::Thumbnail { step: of, .. } if of == step.id || !made.contains_key(&of)));
            made.insert(step.id, thumbnail);
        }
    }

    /// Call it once a frame, after the thumbnails have been shown.
    pub(in crate::app) fn poll_thumbnails(&mut self, ctx: &Context) {
        let mut wanted = std::mem::take(&mut self.showing.thumbnails.wanted);
        match self.showing.thumbnails.task.as_mut().map(Task::poll) {
            Some(TaskState::Running) => return ctx.request_repaint_after_secs(0.08),
            Some(TaskState::Done(finished)) => {
                self.showing.thumbnails.task = None;
                self.take_thumbnails(finished);
                return ctx.request_repaint();
            }
            Some(TaskState::Lost) => return self.showing.thumbnails.task = None,
            None => {}
        }
        // A drag needs both cores.
        if wanted.is_empty()
            || self.is_offscreen()
            || self.loading.is_some()
            || ctx.input(|input| input.pointer.any_down())
        {
            return;
        }
        wanted.sort_by_key(|index| index.abs_diff(self.workspace.step_index()));
        let sources: Vec<_> = wanted
            .into_iter()
            .take(AT_ONCE)
            .filter_map(|index| self.thumbnail_source(index))
            .collect();
        let checks = self.is_editing();
        let app = self.offscreen_copy(None);
        let draw = move || {
            let mut rehearsal = Rehearsal::new(app);
            let draw_one = |source: ThumbnailSource| Thumbnail {
                problems: checks.then(|| rehearsal.check(source.index)),
                picture: rehearsal.thumbnail(source.index, SIZE),
                source,
            };
            sources.into_iter().map(draw_one).collect()
        };
        self.showing.thumbnails.task = Some(Task::spawn(&*self.host, draw));
        ctx.request_repaint_after_secs(0.08);
    }
}

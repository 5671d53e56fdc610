//! Carries out an action.

use super::action::{Action, FilePurpose, Tool};
use super::dialogs::{Dialog, ExportChoices};
use super::showing::memory::Tools;
use super::{loader::Purpose, state::App, workbench::layout::Splits};
use crate::scene::{Document, Scene, lessons};
use egui::{Context, ViewportCommand};

impl App {
    pub(super) fn perform(&mut self, action: Action, ctx: &Context, now: f64) {
        self.workspace.keep_change_in_step();
        let action = match action {
            Action::OpenPaths(paths) => Action::OpenPaths(
                paths
                    .iter()
                    .map(|path| crate::scene::bundle::lesson_in(&*self.host, path))
                    .collect(),
            ),
            other => other,
        };
        if action.closes_document() && self.workspace.unsaved().any() {
            self.dialog = Some(Dialog::Unsaved(action));
        } else {
            self.perform_unasked(action, ctx, now);
        }
    }

    fn perform_unasked(&mut self, action: Action, ctx: &Context, now: f64) {
        match action {
            Action::OpenPaths(paths) => self.open_paths(&paths, now),
            Action::AddPaths(paths) => self.load_models(&paths, Purpose::Add, now),
            Action::OpenLesson(name) => {
                let document = lessons::named(name).map(|lesson| lesson.document());
                self.open_document(document.unwrap_or_default(), None, now);
            }
            Action::Resume { lesson, step } => {
                self.perform_unasked(Action::OpenLesson(lesson), ctx, now);
                self.workspace.go_to_step(step, now);
                self.workspace.finish_transition(now);
            }
            Action::OpenLink(link) => self.open_link(link, now),
            Action::CopyLink => self.copy_link(ctx, now),
            Action::NewDocument => self.open_document(Document::default(), None, now),
            Action::Recover => self.recover(now),
            Action::OfferRecovery => self.offer_recovery(self.recovery_offers.clone()),
            Action::FileChanged => self.file_changed(now),
            Action::Reload => self.reload(now),
            Action::DiscardRecoveryCopy => self.discard_recovery_offer(),
            Action::Relink { missing, found } => self.relink(&missing, &found, &[], now),
            Action::GlideTo(scene) => self.workspace.glide_to(*scene, now),
            Action::Choose(purpose) => self.choose_file(purpose),
            Action::Save(afterwards) => match self.workspace.path() {
                Some(path) if self.file_on_disk.differs(&*self.host, Some(path)) => {
                    self.dialog = Some(Dialog::ChangedOutside(path.clone(), afterwards))
                }
                Some(path) => self.save(&path.clone(), afterwards, now),
                None => self.choose_file(FilePurpose::Save(afterwards)),
            },
            Action::SaveTo(path, afterwards) => self.save(&path, afterwards, now),
            Action::CopyModels(models, afterwards) => self.start_copying(models, afterwards),
            Action::Confirmed(action) => self.perform_unasked(*action, ctx, now),
            Action::ShowExport => {
                self.dialog = Some(Dialog::Export(ExportChoices::new(
                    &self.workspace,
                    self.settings.theme,
                    self.is_slide_shown(),
                    self.last_documents.clone(),
                )))
            }
            Action::Export(request) => self.queue_export(request),
            Action::CancelExports => self.exports.clear(),
            Action::Undo => self.workspace.undo(now),
            Action::Redo => self.workspace.redo(now),
            Action::Reset => {
                self.splits = Splits::default();
                self.showing.tools.has_workbench = false;
                let home = Scene::clone(&self.workspace.home());
                self.workspace.glide_to(
                    home.with_models_of(&self.workspace.scene, &self.library),
                    now,
                );
            }
            Action::RemoveOwnModel => self.remove_own_model(),
            Action::CullBackFaces => {
                self.workspace.scene.drawing.back_face_culling = true;
                self.notices.clear();
            }
            Action::NextStep | Action::PreviousStep if self.showing.tools.is_blank => {
                self.showing.tools.is_blank = false
            }
            Action::NextStep if self.workspace.step().is_some() => self.click_forwards(now),
            Action::PreviousStep if self.workspace.step().is_some() => self.click_backwards(now),
            Action::NextStep => self.step_algorithm(1),
            Action::PreviousStep => self.step_algorithm(-1),
            Action::GoTo { step, clicks } => self.go_to(step, clicks, now),
            Action::CheckAnswer => self.check_answer(now),
            Action::Use(tool) => self.use_tool(tool),
            Action::Escape => self.escape(ctx),
            Action::Present(presenting) => self.present(presenting, ctx),
            Action::Edit(is_open) => {
                self.is_editor_open = is_open;
                self.showing.tools = Default::default();
                self.prefers_workbench = !is_open && !self.workspace.lesson().is_made_of_slides();
                if !is_open {
                    self.workspace.go_to_step(self.workspace.step_index(), now);
                }
                if is_open && self.presenting {
                    self.present(false, ctx);
                }
                if is_open && self.workspace.step().is_none() {
                    self.workspace.add_step();
                    self.editing.wanted_field = Some("Step title");
                }
            }
            Action::Scale(0) => self.settings.set_scale(1.0),
            Action::Scale(steps) => self.rescale(0.1 * f64::from(steps), ctx, now),
            Action::Help => self.dialog = Some(Dialog::Help),
            Action::About => self.dialog = Some(Dialog::About),
            Action::Quit if self.exports.is_empty() => self.may_quit = true,
            Action::Quit => self.dialog = Some(Dialog::QuitAfterExport),
        }
        self.keep_place();
        self.workspace
            .set_editing(self.is_editor_open && !self.presenting, now);
    }

    /// Goes on to the next scale that makes a difference in this window, if there is one.
    fn rescale(&mut self, by: f64, ctx: &Context, now: f64) {
        let size = ctx.content_rect().size() * ctx.zoom_factor();
        let before = self.settings.scale;
        let zoom = self.zoom_for(size);
        while self.zoom_for(size) == zoom {
            let last = self.settings.scale;
            self.settings.set_scale(last + by);
            if self.settings.scale == last {
                self.settings.scale = before;
                let message = match by > 0.0 {
                    true => "The type is as large as this window allows.",
                    false => "The type is as small as it goes.",
                };
                return self.notices.info(message.to_owned(), now);
            }
        }
    }

    /// A clicker's start button may be pressed twice, so starting again changes nothing but a blank screen.
    fn present(&mut self, presenting: bool, ctx: &Context) {
        self.showing.tools.is_blank = false;
        if presenting != self.presenting {
            self.presenting = presenting;
            self.showing.tools = Tools {
                started: self.host.seconds(),
                ..Tools::default()
            };
            ctx.send_viewport_cmd(ViewportCommand::Fullscreen(presenting));
        }
    }

    fn escape(&mut self, ctx: &Context) {
        let tools = &mut self.showing.tools;
        let uppermost = [
            &mut tools.is_blank,
            &mut tools.shows_overview,
            &mut tools.has_workbench,
            &mut tools.has_pen,
        ]
        .into_iter()
        .find(|is_on| **is_on);
        match uppermost {
            Some(is_on) => *is_on = false,
            None => self.present(false, ctx),
        }
    }

    fn use_tool(&mut self, tool: Tool) {
        let in_lesson = self.workspace.step().is_some();
        let tools = &mut self.showing.tools;
        match tool {
            Tool::Blank => tools.is_blank ^= true,
            Tool::Pen => tools.has_pen ^= true,
            Tool::Eraser => tools.strokes.clear(),
            Tool::Overview => tools.shows_overview ^= in_lesson,
            Tool::Workbench if self.presenting => {
                tools.has_workbench ^= in_lesson;
                tools.has_pen = false;
                tools.strokes.clear();
            }
            Tool::Workbench => self.prefers_workbench ^= in_lesson,
            Tool::Notes => self.wants_speaker_window ^= in_lesson,
        }
    }

    /// Outside a lesson, the keys step through the open algorithm.
    fn step_algorithm(&mut self, steps: isize) {
        let scene = &mut self.workspace.scene;
        let last = crate::topics::topic(scene.show.topic).last_step(scene);
        scene.labs.step = scene
            .labs
            .step
            .min(last)
            .saturating_add_signed(steps)
            .min(last);
    }
}

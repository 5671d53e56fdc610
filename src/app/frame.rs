//! One frame of the whole application.

use super::state::{App, Mode};
use super::workbench::layout::Layout;
use super::workbench::{lesson_bar, menu, pages, side, status, view_area};
use super::{action::Action, notices, shortcuts};
use crate::topics;
use crate::views::{REFINE_SECONDS, Refine, Views};
use crate::widgets::SceneEditor;
use crate::widgets::style::{self, ToColor};
use egui::{Context, Rect, Ui, ViewportCommand};

const MENU_HEIGHT: f32 = 33.0;
const STATUS_HEIGHT: f32 = 26.0;
/// How much thicker guide lines are for the back row.
const PRESENTER_LINE_SCALE: f32 = 1.35;

impl App {
    pub fn ui(&mut self, ui: &mut Ui) {
        let ctx = ui.ctx().clone();
        let now = ctx.input(|input| input.time);
        self.take_input(&ctx, now);
        let theme = self.settings.theme;
        if self.styled_for != Some(theme) {
            style::apply(&ctx, theme);
            self.styled_for = Some(theme);
        }
        ui.set_style(ctx.global_style());
        let is_moving = !self.is_offscreen() && self.workspace.animate(now);

        let screen = ctx.content_rect();
        ui.set_clip_rect(screen);
        ui.painter()
            .rect_filled(screen, 0.0, theme.palette().panel.egui());
        let layout = match self.mode {
            Mode::Offscreen(Some(view)) => Layout::single(view, screen),
            _ => self.bars_and_side_panel(ui, screen),
        };
        self.views_and_page(ui, &layout, now);
        if let Some(rect) = layout.status {
            status::show(self, ui, rect);
        }
        self.actions
            .extend(self.notices.show(ui, layout.main, theme.palette(), now));
        self.show_progress(ui, layout.main);
        self.show_dialog(&ctx);
        notices::hovering_files(ui, theme.palette());
        self.end_frame(&ctx, is_moving);
    }

    fn take_input(&mut self, ctx: &Context, now: f64) {
        if self.dialog.is_none() {
            self.actions
                .extend(shortcuts::take_pressed(ctx, self.presenting));
        }
        let dropped: Vec<_> = ctx.input(|input| {
            input
                .raw
                .dropped_files
                .iter()
                .map(|file| file.path().to_owned())
                .collect()
        });
        if !dropped.is_empty() {
            self.actions.push(Action::OpenPaths(dropped));
        }
        // A hand on the controls wins over a transition.
        if ctx.input(|input| input.pointer.any_pressed()) {
            self.workspace.finish_transition(now);
        }
        self.poll_file_choices(ctx);
        if !self.actions.is_empty() && crate::widgets::is_number_being_typed(ctx) {
            // The field hands its number over in this frame, and the actions follow in the next.
            ctx.memory_mut(|memory| memory.stop_text_input());
        } else {
            for action in std::mem::take(&mut self.actions) {
                self.perform(action, ctx, now);
            }
        }
        self.poll_loading(ctx, now);
        self.poll_copying(ctx, now);
        self.poll_exports(ctx, now);
    }

    /// Runs `show` with an editor for the scene, and the views as they stand.
    fn with_editor<R>(&mut self, show: impl FnOnce(&mut SceneEditor, &Views) -> R) -> R {
        let home = self.workspace.home();
        let mut editor = SceneEditor {
            view_aspect: self.view_aspect(),
            topic: topics::topic(self.workspace.scene.show.topic),
            scene: &mut self.workspace.scene,
            home: &home,
            library: &self.library,
            palette: self.settings.theme.palette(),
            hover: &mut self.hover,
            glide_target: None,
        };
        let result = show(&mut editor, &self.views);
        if let Some(target) = editor.glide_target {
            self.actions.push(Action::GlideTo(Box::new(target)));
        }
        result
    }

    /// Shows all that lies around the views, and returns where they go.
    fn bars_and_side_panel(&mut self, ui: &mut Ui, screen: Rect) -> Layout {
        let mut rest = screen;
        let mut status = None;
        if !self.presenting {
            let (menu_bar, below) = rest.split_top_bottom_at_y(rest.top() + MENU_HEIGHT);
            menu::show(self, ui, menu_bar);
            let (above, status_bar) = below.split_top_bottom_at_y(below.bottom() - STATUS_HEIGHT);
            rest = above;
            status = Some(status_bar);
        }
        rest.max.y -= lesson_bar::show(self, ui, rest);
        if self.presenting {
            rest.max.y -= self.with_editor(|editor, _| side::presenter_strip(editor, ui, rest));
        }
        let layout = self
            .splits
            .arrange(ui, rest, &self.workspace.scene, !self.presenting);
        if let Some(rect) = layout.side {
            let in_lesson = self.workspace.step().is_some();
            let has_guest = self.workspace.guest().is_some();
            let mut actions = Vec::new();
            self.with_editor(|editor, _| {
                side::show(editor, ui, rect, in_lesson, has_guest, &mut actions)
            });
            self.actions.append(&mut actions);
        }
        Layout { status, ..layout }
    }

    fn views_and_page(&mut self, ui: &mut Ui, layout: &Layout, now: f64) {
        let pixels_per_point = ui.pixels_per_point();
        self.with_editor(|editor, views| view_area::interact(editor, ui, views, layout));

        let scene = self.workspace.scene.clone();
        let image = view_area::camera_image_size(&scene, layout);
        let line_scale = pixels_per_point
            * if self.presenting {
                PRESENTER_LINE_SCALE
            } else {
                1.0
            };
        let stage = topics::stage(
            &scene,
            &self.library,
            image,
            self.settings.theme,
            line_scale,
        );
        let refine = if self.is_offscreen() {
            Refine::Always
        } else if ui.input(|input| input.pointer.any_down()) {
            Refine::NotNow
        } else {
            Refine::WhenStill { now }
        };
        let host = self.host.clone();
        self.views.update(
            &stage,
            &view_area::requests(layout, image, pixels_per_point),
            refine,
            &*host,
        );

        // What is edited from here on is seen in the next frame, so the numbers always match the pictures.
        let is_bare = matches!(self.mode, Mode::Offscreen(Some(_)));
        self.with_editor(|editor, views| {
            view_area::show(editor, ui, views, &stage, layout, is_bare);
            if let Some(area) = layout.page {
                pages::show(editor, ui, views, &stage, &*host, area);
            }
        });
        if !self.workspace.scene.is_same_as(&scene) {
            ui.request_repaint();
        }
        self.stage = Some(stage);
    }

    fn end_frame(&mut self, ctx: &Context, is_moving: bool) {
        self.workspace.keep_change_in_step();
        let focused = ctx.memory(|memory| memory.focused());
        let has_left_a_field = std::mem::replace(
            &mut self.typing_in,
            focused.filter(|_| ctx.text_edit_focused()),
        )
        .is_some_and(|field| Some(field) != focused);
        let is_busy = ctx.input(|input| input.pointer.any_down() || input.is_scrolling())
            || ctx.text_edit_focused();
        if has_left_a_field || !is_busy {
            self.workspace.settle();
        }
        if self.hover.has_changed()
            || is_moving
            || !self.actions.is_empty()
            || self.views.unfinished().is_some()
        {
            ctx.request_repaint();
        }
        self.hover.end_frame();
        if self.views.wants_refining() {
            ctx.request_repaint_after_secs(REFINE_SECONDS as f32 / 2.0);
        }
        let title = self.title();
        if title != self.shown_title {
            ctx.send_viewport_cmd(ViewportCommand::Title(title.clone()));
            self.shown_title = title;
        }
    }
}

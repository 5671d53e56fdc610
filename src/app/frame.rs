//! One frame of the whole application.

use super::action::Action;
use super::desk::Desk;
use super::layout::Layout;
use super::state::{App, Mode};
use super::style::{self, ToColor};
use super::{panels, panes, shortcuts, tabs};
use crate::views::{REFINE_SECONDS, Refine, Stage, Views};
use egui::{Context, Rect, Ui, ViewportCommand};

impl App {
    pub fn ui(&mut self, ui: &mut Ui) {
        let ctx = ui.ctx().clone();
        let now = ctx.input(|input| input.time);
        self.take_input(&ctx, now);
        if self.styled_for.replace(self.settings.theme) != Some(self.settings.theme) {
            style::apply(&ctx, self.settings.theme);
        }
        ui.set_style(ctx.global_style());
        let moving = !self.is_offscreen() && self.workspace.animate(now);

        let screen = ctx.content_rect();
        ui.set_clip_rect(screen);
        ui.painter().rect_filled(screen, 0.0, self.settings.theme.palette().panel.egui());
        let layout = match self.mode {
            Mode::Offscreen(Some(pane)) => Layout::single(pane, screen),
            _ => self.bars_and_side_panel(ui, screen),
        };
        self.views_and_tabs(ui, &layout, now);
        if let Some(rect) = layout.status {
            panels::status::show(self, ui, rect);
        }
        self.overlays(ui, layout.main, now);
        self.end_frame(&ctx, moving);
    }

    fn take_input(&mut self, ctx: &Context, now: f64) {
        if self.dialog.is_none() {
            self.actions.extend(shortcuts::take_pressed(ctx, self.presenting));
        }
        let dropped: Vec<_> =
            ctx.input(|input| input.raw.dropped_files.iter().map(|file| file.path().to_owned()).collect());
        if !dropped.is_empty() {
            self.actions.push(Action::OpenPaths(dropped));
        }
        // A hand on the controls wins over a transition.
        if ctx.input(|input| input.pointer.any_pressed()) {
            self.workspace.finish_transition(now);
        }
        self.poll_file_choices(ctx);
        for action in std::mem::take(&mut self.actions) {
            self.perform(action, ctx, now);
        }
        self.poll_loading(ctx, now);
        self.poll_copying(ctx, now);
        self.poll_exports(ctx, now);
    }

    /// Runs `show` with a desk for the scene, and the views as they stand.
    fn at_desk<R>(&mut self, show: impl FnOnce(&mut Desk, &Views) -> R) -> R {
        let home = self.workspace.home();
        let view_aspect = self.view_aspect();
        let mut desk = Desk {
            scene: &mut self.workspace.scene,
            home: &home,
            library: &self.library,
            palette: self.settings.theme.palette(),
            view_aspect,
            attention: &mut self.attention,
            actions: &mut self.actions,
        };
        show(&mut desk, &self.views)
    }

    /// Shows all that lies around the views, and returns where they go.
    fn bars_and_side_panel(&mut self, ui: &mut Ui, screen: Rect) -> Layout {
        let (mut rest, mut status) = (screen, None);
        if !self.presenting {
            let (menu, below) = rest.split_top_bottom_at_y(rest.top() + 33.0);
            panels::menu::show(self, ui, menu);
            let (above, bar) = below.split_top_bottom_at_y(below.bottom() - 26.0);
            (rest, status) = (above, Some(bar));
        }
        rest.max.y -= panels::lesson_bar::show(self, ui, rest);
        if self.presenting {
            rest.max.y -= self.at_desk(|desk, _| panels::side::presenter_strip(desk, ui, rest));
        }
        let layout = self.splits.arrange(ui, rest, &self.workspace.scene.show, !self.presenting);
        if let Some(side) = layout.side {
            let in_lesson = self.workspace.step().is_some();
            self.at_desk(|desk, _| panels::side::show(desk, ui, side, in_lesson));
        }
        Layout { status, ..layout }
    }

    fn views_and_tabs(&mut self, ui: &mut Ui, layout: &Layout, now: f64) {
        let pixels_per_point = ui.pixels_per_point();
        self.at_desk(|desk, views| panes::interact(desk, ui, views, layout));

        let image = panes::camera_image_size(&self.workspace.scene, layout, pixels_per_point);
        let line_scale = pixels_per_point * if self.presenting { 1.35 } else { 1.0 };
        let stage = Stage::new(&self.workspace.scene, &self.library, image, self.settings.theme, line_scale);
        let refine = match self.mode {
            Mode::Offscreen(_) => Refine::Always,
            _ if ui.input(|input| input.pointer.any_down()) => Refine::NotNow,
            _ => Refine::WhenStill { now },
        };
        self.views.update(&stage, &panes::sizes(layout, image, pixels_per_point), refine);

        // What is edited from here on is seen in the next frame, so the numbers always match the pictures.
        let (bare, before) = (matches!(self.mode, Mode::Offscreen(Some(_))), self.workspace.scene.clone());
        self.at_desk(|desk, views| {
            panes::show(desk, ui, views, &stage, layout, bare);
            if let Some(rect) = layout.tabs {
                tabs::show(desk, ui, views, &stage, rect, layout.tab_bar_left);
            }
        });
        if !self.workspace.scene.is_same_as(&before) {
            ui.request_repaint();
        }
        self.stage = Some(stage);
    }

    fn overlays(&mut self, ui: &mut Ui, main: Rect, now: f64) {
        let palette = self.settings.theme.palette();
        self.actions.extend(self.notices.show(ui, main, palette, now));
        self.show_progress(ui, main);
        self.show_dialog(ui.ctx());
        super::notices::hovering_files(ui, palette);
    }

    fn end_frame(&mut self, ctx: &Context, moving: bool) {
        self.workspace.keep_change_in_step();
        if !ctx.input(|input| input.pointer.any_down() || input.is_scrolling()) && !ctx.text_edit_focused() {
            self.workspace.settle();
        }
        if self.attention.end_frame() || moving || !self.actions.is_empty() {
            ctx.request_repaint();
        }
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

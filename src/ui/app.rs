//! One frame of the whole application.

use super::actions::{Action, shortcuts};
use super::desk::{Attention, Desk};
use super::dialogs::Dialog;
use super::layout::{Layout, Splits};
use super::loader::Loading;
use super::notices::Notices;
use super::style::{self, ToColor};
use super::{Settings, export, panels, panes, tabs};
use crate::scene::{Library, Pane, Workspace, fingerprint};
use crate::views::{REFINE_SECONDS, Refine, Stage, Theme, Views};
use egui::{Context, Rect, Ui, Vec2, ViewportCommand, vec2};

/// Where the App runs.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Host {
    Window {
        takes_drops: bool,
    },
    /// Takes input and animates as in a window, but opens no dialog of the system's.
    #[cfg(test)]
    Test,
    /// Draws stills: nothing moves by itself, and views are anti-aliased at once. With a pane, it draws that alone.
    Studio(Option<Pane>),
}

pub struct App {
    pub workspace: Workspace,
    pub library: Library,
    pub settings: Settings,
    pub presenting: bool,
    pub views: Views,
    /// What the last frame's views showed.
    pub stage: Option<Stage>,
    pub may_quit: bool,
    pub(super) host: Host,
    pub(super) actions: Vec<Action>,
    pub(super) loading: Option<Loading>,
    pub(super) exporting: Option<export::Job>,
    pub(super) dialog: Option<Dialog>,
    pub(super) notices: Notices,
    pub(super) editing_lesson: bool,
    pub(super) splits: Splits,
    pub(super) frame_milliseconds: f32,
    attention: Attention,
    styled_for: Option<Theme>,
    title: String,
}

/// A window larger than this, in points, enlarges the UI to match.
const DESIGN_SIZE: Vec2 = vec2(1600.0, 900.0);
/// The UI is never enlarged so far that less than this remains.
const LEAST_SIZE: Vec2 = vec2(1000.0, 600.0);
const LEAST_PRESENTER_SIZE: Vec2 = vec2(800.0, 560.0);
const PRESENTER_ZOOM: f32 = 1.25;

impl App {
    pub fn new(workspace: Workspace, library: Library, settings: Settings, host: Host) -> Self {
        Self {
            workspace,
            library,
            settings,
            presenting: false,
            views: Views::default(),
            stage: None,
            may_quit: false,
            host,
            actions: Vec::new(),
            loading: None,
            exporting: None,
            dialog: None,
            notices: Notices::default(),
            editing_lesson: false,
            splits: Splits::default(),
            frame_milliseconds: 0.0,
            attention: Attention::default(),
            styled_for: None,
            title: String::new(),
        }
    }

    /// The action is carried out in the next frame.
    pub fn request(&mut self, action: Action) {
        self.actions.push(action);
    }

    /// The zoom for a window of this size in logical pixels.
    pub fn zoom_for(&self, size: Vec2) -> f32 {
        let scale = self.settings.scale as f32;
        if let Host::Studio(Some(_)) = self.host {
            return ((size / vec2(960.0, 540.0)).min_elem() * scale).clamp(0.75, 12.0);
        }
        let (extra, least) = if self.presenting { (PRESENTER_ZOOM, LEAST_PRESENTER_SIZE) } else { (1.0, LEAST_SIZE) };
        let wanted = (size / DESIGN_SIZE).min_elem().max(1.0) * scale * extra;
        (wanted.min((size / least).min_elem()).clamp(0.5, 12.0) * 20.0 + 0.01).floor() / 20.0
    }

    pub fn ui(&mut self, ui: &mut Ui) {
        let ctx = ui.ctx().clone();
        let now = ctx.input(|input| input.time);
        self.take_input(&ctx, now);
        if self.styled_for.replace(self.settings.theme) != Some(self.settings.theme) {
            style::apply(&ctx, self.settings.theme);
        }
        ui.set_style(ctx.global_style());
        let moving = !matches!(self.host, Host::Studio(_)) && self.workspace.animate(now);

        let screen = ctx.content_rect();
        ui.set_clip_rect(screen);
        ui.painter().rect_filled(screen, 0.0, self.settings.theme.palette().panel.egui());
        let layout = match self.host {
            Host::Studio(Some(pane)) => Layout::single(pane, screen),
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
            self.actions.extend(shortcuts(ctx, self.presenting));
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
        for action in std::mem::take(&mut self.actions) {
            self.perform(action, ctx, now);
        }
        self.poll_loading(ctx, now);
        self.poll_export(ctx, now);
    }

    /// Runs `show` with a desk for the scene, and the views as they stand.
    fn at_desk<R>(&mut self, show: impl FnOnce(&mut Desk, &Views) -> R) -> R {
        let (scene, home) = self.workspace.scene_and_home();
        let mut desk = Desk {
            scene,
            home,
            library: &self.library,
            palette: self.settings.theme.palette(),
            view_aspect: self.stage.as_ref().map_or(16.0 / 9.0, |stage| stage.rig.setting.view_aspect),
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
        let refine = match self.host {
            Host::Studio(_) => Refine::Always,
            _ if ui.input(|input| input.pointer.any_down()) => Refine::NotNow,
            _ => Refine::WhenStill { now },
        };
        self.views.update(&stage, &panes::sizes(layout, image, pixels_per_point), refine);

        // What is edited from here on is seen in the next frame, so the numbers always match the pictures.
        let (bare, before) = (matches!(self.host, Host::Studio(Some(_))), fingerprint(&self.workspace.scene));
        self.at_desk(|desk, views| {
            panes::show(desk, ui, views, &stage, layout, bare);
            if let Some(rect) = layout.tabs {
                tabs::show(desk, ui, views, &stage, rect, layout.tab_bar_left);
            }
        });
        if fingerprint(&self.workspace.scene) != before {
            ui.request_repaint();
        }
        self.stage = Some(stage);
    }

    fn overlays(&mut self, ui: &mut Ui, main: Rect, now: f64) {
        let palette = self.settings.theme.palette();
        self.notices.show(ui, main, palette, now);
        self.show_progress(ui, main);
        self.show_dialog(ui.ctx());
        super::notices::hovering_files(ui, palette);
    }

    fn end_frame(&mut self, ctx: &Context, moving: bool) {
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
        if title != self.title {
            ctx.send_viewport_cmd(ViewportCommand::Title(title.clone()));
            self.title = title;
        }
    }
}

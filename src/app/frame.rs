//! One frame of the whole application.

use super::state::{App, Mode};
use super::workbench::layout::Layout;
use super::workbench::{lesson_bar, menu, pages, side, status, view_area};
use super::{action::Action, notices, shortcuts};
use super::{
    editor,
    showing::{home_bar, overview},
};
use crate::scene::Vocabulary;
use crate::slides::Audience;
use crate::topics;
use crate::views::{REFINE_SECONDS, Refine, Views};
use crate::widgets::SceneEditor;
use crate::widgets::style::{self, ToColor};
use egui::{Context, Rect, Ui, ViewportCommand};

const MENU_HEIGHT: f32 = 33.0;
const STATUS_HEIGHT: f32 = 26.0;
/// How much thicker guide lines are for the back row.
const PRESENTER_LINE_SCALE: f32 = 1.35;

const TOOLTIP_SECONDS: f32 = 0.5;
const HALL_TOOLTIP_SECONDS: f32 = 3600.0;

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
        // On the projector, a tooltip would cover the slide, and in English.
        let is_in_hall = self.presenting && self.is_slide_shown() && self.dialog.is_none();
        ctx.global_style_mut(|style| {
            style.interaction.tooltip_delay = if is_in_hall {
                HALL_TOOLTIP_SECONDS
            } else {
                TOOLTIP_SECONDS
            }
        });
        ui.set_style(ctx.global_style());
        let is_moving = !self.is_offscreen() && self.workspace.animate(now);

        let screen = ctx.content_rect();
        ui.set_clip_rect(screen);
        let is_alone = matches!(self.mode, Mode::Offscreen(Some(_))) || self.card_alone.is_some();
        let background = self.background.unwrap_or(if is_alone {
            theme.palette().view
        } else {
            theme.palette().panel
        });
        ui.painter().rect_filled(screen, 0.0, background.egui());
        if let Some(step) = self.card_alone.clone() {
            return self.show_card_alone(ui, screen, &step, now);
        }
        let main = if self.is_slide_shown() {
            self.slide_with_its_bars(ui, screen, now)
        } else {
            self.workbench(ui, screen, now)
        };
        if self.presenting {
            self.hall_tools(ui, screen);
        }
        self.actions
            .extend(self.notices.show(ui, main, theme.palette(), now));
        self.show_progress(ui, main);
        self.show_dialog(&ctx);
        self.poll_thumbnails(&ctx);
        self.poll_preview(&ctx);
        notices::hovering_files(ui, theme.palette());
        self.end_frame(&ctx, is_moving);
    }

    /// Returns where the views are.
    fn workbench(&mut self, ui: &mut Ui, screen: Rect, now: f64) -> Rect {
        self.showing.tools.shows_overview = false;
        self.views.compared = None;
        let layout = match self.mode {
            Mode::Offscreen(Some(view)) => Layout::single(view, screen),
            _ => self.bars_and_side_panel(ui, screen),
        };
        self.views_and_page(ui, &layout, now);
        if let Some(rect) = layout.status {
            status::show(self, ui, rect);
        }
        layout.main
    }

    /// Returns where the slide is.
    fn slide_with_its_bars(&mut self, ui: &mut Ui, screen: Rect, now: f64) -> Rect {
        let (menu_bar, below) = screen.split_top_bottom_at_y(screen.top() + MENU_HEIGHT);
        if !self.presenting {
            menu::show(self, ui, menu_bar);
        }
        if self.is_editing() {
            return editor::show(self, ui, below, now);
        }
        let (above_bar, bar) = below.split_top_bottom_at_y(below.bottom() - home_bar::HEIGHT);
        let (slide, audience) = if self.presenting {
            (screen, Audience::Hall)
        } else {
            (above_bar, Audience::Home)
        };
        if self.showing.tools.shows_overview {
            overview::show(self, ui, slide);
        } else if self.showing.tools.is_at_end {
            self.end_of_lesson(ui, slide);
        } else {
            self.show_slide(ui, slide, audience, now);
            self.off_script_mark(ui, slide);
        }
        if !self.presenting {
            home_bar::show(self, ui, bar);
        }
        slide
    }

    fn take_input(&mut self, ctx: &Context, now: f64) {
        if self.dialog.is_none() {
            self.actions.extend(shortcuts::take_pressed(
                ctx,
                self.presenting,
                self.typing_in.is_some(),
            ));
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
        self.take_pasted_text(ctx);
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
    pub(super) fn with_editor<R>(&mut self, show: impl FnOnce(&mut SceneEditor, &Views) -> R) -> R {
        self.with_editor_in(None, show)
    }

    pub(super) fn with_slide_editor<R>(
        &mut self,
        show: impl FnOnce(&mut SceneEditor, &Views) -> R,
    ) -> R {
        let words = self.workspace.lesson().vocabulary.clone();
        self.with_editor_in(Some(&words), show)
    }

    fn with_editor_in<R>(
        &mut self,
        slide_words: Option<&Vocabulary>,
        show: impl FnOnce(&mut SceneEditor, &Views) -> R,
    ) -> R {
        let home = self.workspace.home();
        let mut editor = SceneEditor {
            view_aspect: self.view_aspect(),
            topic: topics::topic(self.workspace.scene.show.topic),
            scene: &mut self.workspace.scene,
            home: &home,
            library: &self.library,
            palette: self.settings.theme.palette(),
            hover: &mut self.hover,
            slide_words,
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
        let is_bare = self.is_presenting_a_scene();
        if !is_bare {
            let (menu_bar, below) = rest.split_top_bottom_at_y(rest.top() + MENU_HEIGHT);
            menu::show(self, ui, menu_bar);
            let (above, status_bar) = below.split_top_bottom_at_y(below.bottom() - STATUS_HEIGHT);
            rest = above;
            status = Some(status_bar);
        }
        rest.max.y -= lesson_bar::show(self, ui, rest);
        if is_bare {
            rest.max.y -= self.with_editor(|editor, _| side::presenter_strip(editor, ui, rest));
        }
        let layout = self
            .splits
            .arrange(ui, rest, &self.workspace.scene, !is_bare);
        if let Some(rect) = layout.side {
            self.side_panel(ui, rect);
        }
        Layout { status, ..layout }
    }

    pub(super) fn side_panel(&mut self, ui: &mut Ui, rect: Rect) {
        let in_lesson = self.workspace.step().is_some();
        let has_guest = self.workspace.guest().is_some();
        let mut actions = Vec::new();
        self.with_editor(|editor, _| {
            side::show(editor, ui, rect, in_lesson, has_guest, &mut actions)
        });
        self.actions.append(&mut actions);
    }

    pub(super) fn refine(&self, ui: &Ui, now: f64) -> Refine {
        if self.is_offscreen() {
            Refine::Always
        } else if ui.input(|input| input.pointer.any_down()) {
            Refine::NotNow
        } else {
            Refine::WhenStill { now }
        }
    }

    pub(super) fn views_and_page(&mut self, ui: &mut Ui, layout: &Layout, now: f64) {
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
        let mut stage = topics::stage(
            &scene,
            &self.library,
            image,
            self.settings.theme,
            line_scale,
        );
        stage.background = self.background;
        let refine = self.refine(ui, now);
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
        if self.wants_speaker_window {
            // Its clock.
            ctx.request_repaint_after_secs(1.0);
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

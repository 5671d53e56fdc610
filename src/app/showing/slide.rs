//! Draws the open step as a slide. It is live: its views orbit, and its controls move.

use super::memory::Findings;
use super::own_words::{next_shape, translate_since};
use super::pictures::{Pictures, mark_points};
use crate::app::state::App;
use crate::app::workbench::layout::{Layout, ViewArea};
use crate::app::workbench::view_area;
use crate::figure::screen::{ToColor, paint};
use crate::scene::{Aid, HeldBack, QuestionKind, Scene, SlideLayout, Step};
use crate::slides::{
    Arrangement, Attempt, Audience, Moment, Severity, Values, Writer, compose, right_point,
};
use crate::topics;
use crate::views::{Stage, Views};
use crate::widgets::{controls, within};
use egui::emath::GuiRounding;
use egui::{Rect, Ui};
use std::collections::BTreeSet;

const MAX_CONTROLS: usize = 2;
/// In points. A window that leaves less has no room for a slide.
const SMALLEST_SIDE: f32 = 60.0;

/// The scenes besides the step's own that a slide is drawn from.
struct OtherStages {
    /// In the left picture, or showing through as a ghost.
    compared: Option<Stage>,
    /// For the old values of cells.
    before: Option<Stage>,
}

impl App {
    fn slide_stage(&self, scene: &Scene, layout: &Layout, pixels_per_point: f32) -> Stage {
        let image = view_area::camera_image_size(scene, layout);
        Stage {
            is_on_slide: true,
            ..topics::stage(
                scene,
                &self.library,
                image,
                self.settings.theme,
                1.2 * pixels_per_point,
            )
        }
    }

    /// Brings the views up to date, and leaves the step's own stage in the App.
    fn draw_slide_views(&mut self, ui: &Ui, step: &Step, layout: &Layout, now: f64) -> OtherStages {
        let pixels_per_point = ui.pixels_per_point();
        let workspace = &self.workspace;
        let mut scene = workspace.scene.clone();
        let question = step.slide.open_question(workspace.clicks());
        let holds_back = |thing| question.is_some_and(|question| question.holds_back(thing));
        if holds_back(HeldBack::Labels) {
            scene.show.labels.clear();
        }
        if holds_back(HeldBack::Aids) {
            scene.show.aids.clear();
            scene.show.vanishing_points = false;
        }
        let lesson = workspace.lesson();
        let mut before = lesson
            .scene_before(workspace.step_index(), workspace.clicks())
            .map(|scene| workspace.with_guest(scene));
        // Once the answer is played, the controls as a student had them are the ghost.
        let own_try = self
            .showing
            .attempts
            .get(&step.id)
            .and_then(|attempt| attempt.scene.clone())
            .filter(|_| workspace.clicks() == 1);
        if own_try.is_some() {
            before = own_try;
            scene.show.aids.push(Aid::Ghost);
        }
        let compared = lesson
            .compared_scene(workspace.step_index(), &scene)
            .map(|scene| workspace.with_guest(scene));
        let has_ghost_picture = compared.is_none() && scene.show.aids.contains(&Aid::GhostPicture);
        let has_ghost = has_ghost_picture || scene.show.aids.contains(&Aid::Ghost);
        let stage = Stage {
            hides_probe_in_image: holds_back(HeldBack::Probe),
            before: before.clone().filter(|_| has_ghost),
            ..self.slide_stage(&scene, layout, pixels_per_point)
        };
        let stage_of = |scene: &Scene| self.slide_stage(scene, layout, pixels_per_point);
        let mut others = OtherStages {
            compared: compared
                .as_ref()
                .or(before.as_ref().filter(|_| has_ghost_picture))
                .map(stage_of),
            before: compared
                .as_ref()
                .or(before.as_ref())
                .filter(|_| !step.slide.card.product.is_empty())
                .map(stage_of),
        };
        if let Some(compared) = others
            .compared
            .as_mut()
            .filter(|compared| compared.scene.show.aids.contains(&Aid::Ghost))
        {
            compared.before = Some(scene.clone());
        }
        let refine = self.refine(ui, now);
        let requests_of = |stage: &Stage| {
            view_area::requests(layout, stage.setup.pipeline.image, pixels_per_point)
        };
        match &others.compared {
            None => self.views.compared = None,
            Some(compared) => {
                let drafts_only = self.views.drafts_only;
                let drawn = self.views.drawn;
                let keeps_guides_apart = self.views.keeps_guides_apart;
                let views = self
                    .views
                    .compared
                    .get_or_insert_with(|| Box::new(Views::counting_from(drawn)));
                views.drafts_only = drafts_only;
                views.keeps_guides_apart = keeps_guides_apart;
                views.update(compared, &requests_of(compared), refine, &*self.host);
            }
        }
        self.views
            .update(&stage, &requests_of(&stage), refine, &*self.host);
        self.stage = Some(stage);
        others
    }

    /// Its controls, and for the layout `page` all that the workbench shows. Returns the English that is in them.
    fn slide_widgets(
        &mut self,
        ui: &mut Ui,
        step: &Step,
        arrangement: &Arrangement,
        now: f64,
    ) -> BTreeSet<String> {
        let first_shape = next_shape(ui);
        within(ui, "slide controls", arrangement.whole, |ui| {
            self.with_slide_editor(|editor, _| {
                for &(control, rect) in &arrangement.controls {
                    controls::place(editor, ui, rect, control);
                }
            })
        });
        if step.slide.layout == SlideLayout::Page {
            let mut layout =
                self.splits
                    .arrange(ui, arrangement.stage, &self.workspace.scene, false);
            if let Some(page) = &mut layout.page {
                page.bar_left = None;
                ui.painter().rect_filled(
                    page.rect,
                    6.0,
                    self.settings.theme.palette().panel.egui(),
                );
            }
            self.views_and_page(ui, &layout, now);
        }
        let mut phrases = BTreeSet::new();
        translate_since(
            ui,
            first_shape,
            &self.workspace.lesson().vocabulary,
            &mut phrases,
        );
        phrases
    }

    fn mouse_in_pictures(
        &mut self,
        ui: &mut Ui,
        step: &Step,
        arrangement: &Arrangement,
        layout: &Layout,
    ) {
        let probe = self.workspace.scene.probe;
        let own = layout
            .views
            .iter()
            .zip(&arrangement.pictures)
            .filter(|(_, picture)| !picture.is_compared);
        let own = Layout {
            views: own.map(|(area, _)| *area).collect(),
            ..*layout
        };
        self.with_slide_editor(|editor, views| view_area::interact(editor, ui, views, &own));
        // A click that answers, or that chooses a label, must not move the probe as well.
        if step.slide.question.is_some() && !self.is_editing() || self.offers_labels() {
            self.workspace.scene.probe = probe;
        }
    }

    pub(in crate::app) fn show_slide(
        &mut self,
        ui: &mut Ui,
        rect: Rect,
        audience: Audience,
        now: f64,
    ) {
        let Some(step) = self.workspace.step().cloned() else {
            return;
        };
        if rect.size().min_elem() < SMALLEST_SIDE {
            return self.showing.findings = Findings::default();
        }
        let clicks = self.workspace.clicks();
        let scene_at_start = self.workspace.scene.clone();
        ui.painter()
            .rect_filled(rect, 0.0, self.settings.theme.palette().view.egui());
        let mut arrangement = Arrangement::new(rect, &step, &self.workspace.scene, clicks);
        let mut phrases = self.slide_widgets(ui, &step, &arrangement, now);
        if step.slide.layout == SlideLayout::Page {
            arrangement.pictures.clear();
        }
        let areas = arrangement.pictures.iter().map(|picture| ViewArea {
            view: picture.view,
            rect: picture.rect.round_to_pixels(ui.pixels_per_point()),
        });
        let layout = Layout {
            main: rect,
            views: areas.collect(),
            side: None,
            page: None,
            status: None,
        };
        let mut others = OtherStages {
            compared: None,
            before: None,
        };
        if step.slide.layout != SlideLayout::Page {
            self.mouse_in_pictures(ui, &step, &arrangement, &layout);
            others = self.draw_slide_views(ui, &step, &layout, now);
        }

        let Some(stage) = &self.stage else { return };
        let lesson = self.workspace.lesson();
        let values = Values::new(stage, &self.views);
        let writer = Writer::new(&values, &lesson.vocabulary, ui.painter());
        let is_lit =
            |control| self.hover.is_on(control) || stage.scene.show.highlight.contains(&control);
        let pictures = Pictures {
            writer: &writer,
            compared: others.compared.as_ref(),
            is_lit: &is_lit,
            offers_labels: self.offers_labels(),
            has_handles: !self.is_offscreen(),
            annotations: &step.slide.annotations,
            clicks,
        };
        let (labels, camera) = pictures.show(
            ui,
            step.slide.titles_at(clicks),
            &arrangement,
            &layout.views,
        );

        let no_attempt = Attempt::default();
        let attempt = self
            .showing
            .attempts
            .get(&step.id)
            .filter(|_| audience != Audience::Editor)
            .unwrap_or(&no_attempt);
        if let Some((question, placement)) = step.slide.question.as_ref().zip(camera.as_ref())
            && question.kind == QuestionKind::Point
            && clicks <= 1
        {
            mark_points(
                ui,
                &writer,
                placement,
                attempt.point,
                right_point(question, &values).ok().filter(|_| clicks == 1),
            );
        }
        let before = others
            .before
            .as_ref()
            .map(|stage| Values::new(stage, &self.views));
        let moment = Moment {
            lesson,
            index: self.workspace.step_index(),
            step: &step,
            clicks,
            audience,
            attempt,
            before: before.as_ref(),
        };
        let mut composed = compose(&writer, &moment, &arrangement);
        paint(&ui.painter().with_clip_rect(rect), composed.figure);
        if arrangement.controls.len() > MAX_CONTROLS && step.slide.layout != SlideLayout::Page {
            writer.report(
                Severity::Warning,
                "show.controls",
                format!("the slide has more than {MAX_CONTROLS} controls"),
            );
        }
        composed.spots.extend(labels);
        phrases.extend(writer.phrases.take());
        self.showing.findings = Findings {
            problems: writer.problems.take(),
            phrases,
            spots: composed.spots,
        };

        self.name_slide(ui, &step, &arrangement);
        if audience != Audience::Editor {
            self.take_answers(ui, &step, camera, audience);
        }
        if !self.workspace.scene.is_same_as(&scene_at_start) {
            ui.request_repaint();
        }
    }

    /// For a figure that leaves the app.
    pub(in crate::app) fn show_card_alone(&mut self, ui: &Ui, rect: Rect, step: &Step, now: f64) {
        let layout = Layout {
            main: rect,
            views: Vec::new(),
            side: None,
            page: None,
            status: None,
        };
        self.draw_slide_views(ui, step, &layout, now);
        let Some(stage) = &self.stage else { return };
        let lesson = self.workspace.lesson();
        let values = Values::new(stage, &self.views);
        let writer = Writer::new(&values, &lesson.vocabulary, ui.painter());
        let clicks = if self.presenting {
            self.workspace.clicks()
        } else {
            step.slide.clicks()
        };
        let moment = Moment {
            lesson,
            index: 0,
            step,
            clicks,
            audience: Audience::Hall,
            attempt: &Attempt::default(),
            before: None,
        };
        paint(
            ui.painter(),
            crate::slides::card_alone(&writer, &moment, rect),
        );
        self.showing.findings.problems = writer.problems.take();
    }

    /// For screen readers.
    fn name_slide(&self, ui: &Ui, step: &Step, arrangement: &Arrangement) {
        let texts = [
            ("title", arrangement.title, step.title.as_str()),
            (
                "caption",
                arrangement.caption,
                step.caption_at(self.workspace.clicks()),
            ),
        ];
        for (name, rect, text) in texts {
            let info = || {
                egui::WidgetInfo::labeled(
                    egui::accesskit::Role::Label,
                    true,
                    crate::slides::plain_text(text),
                )
            };
            ui.interact(
                rect,
                egui::Id::unique(("slide", name)),
                egui::Sense::hover(),
            )
            .widget_info(info);
        }
    }
}

//! What lies over the screen while presenting: the pointer, the pen, the blank screen and the tool bar.

use crate::app::action::{Action, Tool};
use crate::app::{notices::card, state::App};
use crate::figure::screen::ToColor;
use crate::slides::plain_text;
use crate::widgets::style::{bold, font};
use crate::widgets::{button, toggle};
use egui::{
    Align2, Area, Color32, CursorIcon, Id, LayerId, Order, Rect, Sense, Shape, Stroke, Ui, vec2,
};

/// The pointer and the tool bar go when the mouse has been still for this long.
const REST_SECONDS: f32 = 2.5;
const MAX_PEN_POINTS: usize = 20_000;

fn on_top(name: &str, at: egui::Pos2, pivot: Align2) -> Area {
    Area::new(Id::unique(name))
        .order(Order::Foreground)
        .fade_in(false)
        .pivot(pivot)
        .fixed_pos(at)
}

impl App {
    fn pen(&mut self, ui: &Ui, screen: Rect) {
        let tools = &mut self.showing.tools;
        if tools.has_pen {
            let response = ui.interact(screen, Id::unique("pen"), Sense::drag());
            if response.drag_started() {
                tools.strokes.push(Vec::new());
            }
            let has_room = tools.strokes.iter().map(Vec::len).sum::<usize>() < MAX_PEN_POINTS;
            if let Some((stroke, at)) = tools
                .strokes
                .last_mut()
                .zip(response.interact_pointer_pos())
                .filter(|_| has_room)
            {
                stroke.push(((at - screen.min) / screen.size()).to_pos2());
                stroke.dedup();
            }
        }
        let pen = Stroke::new(
            screen.height() / 150.0,
            self.settings.theme.palette().error.egui(),
        );
        for stroke in &tools.strokes {
            ui.painter().add(Shape::line(
                stroke
                    .iter()
                    .map(|at| screen.lerp_inside(at.to_vec2()))
                    .collect(),
                pen,
            ));
        }
    }

    fn tool_bar(&mut self, ui: &Ui, screen: Rect) {
        let tools = &self.showing.tools;
        let entries = [
            (Tool::Pen, tools.has_pen, "Pen", "Draws on the slide (P)"),
            (Tool::Eraser, false, "Erase", "Wipes the pen's strokes (E)"),
            (
                Tool::Overview,
                tools.shows_overview,
                "Overview",
                "All steps, to jump to (O)",
            ),
            (
                Tool::Workbench,
                tools.has_workbench,
                "Workbench",
                "All controls, for a student's question (W)",
            ),
            (
                Tool::Notes,
                self.wants_speaker_window,
                "Notes",
                "A second window with the notes and the next step (N)",
            ),
        ];
        let count = if self.workspace.step().is_some() {
            entries.len()
        } else {
            2
        };
        on_top(
            "tool bar",
            screen.right_top() + vec2(-4.0, 4.0),
            Align2::RIGHT_TOP,
        )
        .show(ui.ctx(), |ui| {
            card(ui, self.settings.theme.palette().border)
                .inner_margin(4)
                .show(ui, |ui| {
                    ui.horizontal(|ui| {
                        for (tool, is_on, label, tip) in entries.into_iter().take(count) {
                            if toggle(ui, is_on, label, tip) {
                                self.request(Action::Use(tool));
                            }
                        }
                        if button(ui, "Leave", "Ends the presentation (Esc)") {
                            self.request(Action::Present(false));
                        }
                    })
                });
        });
    }

    pub(in crate::app) fn hall_tools(&mut self, ui: &Ui, screen: Rect) {
        self.pen(ui, screen);
        let top = ui.layer_painter(LayerId::new(Order::Tooltip, Id::unique("over all")));
        if self.showing.tools.is_blank {
            top.rect_filled(screen, 0.0, Color32::BLACK);
            return ui.set_cursor_icon(CursorIcon::None);
        }
        let (pointer, still_for) = ui.input(|input| {
            (
                input.pointer.latest_pos(),
                input.pointer.time_since_last_movement(),
            )
        });
        let Some(pointer) = pointer.filter(|_| !self.showing.tools.has_workbench) else {
            return;
        };
        let is_at_top = pointer.y < screen.top() + 0.1 * screen.height();
        if still_for > REST_SECONDS && !is_at_top {
            return ui.set_cursor_icon(CursorIcon::None);
        }
        if still_for < REST_SECONDS {
            ui.request_repaint_after_secs(REST_SECONDS - still_for + 0.05);
        }
        // Only near the top, so that pointing at the picture brings up no buttons.
        if is_at_top {
            self.tool_bar(ui, screen);
        }
        let colour = self.settings.theme.palette().error.egui();
        let radius = screen.height()
            / if self.showing.tools.has_pen {
                150.0
            } else {
                45.0
            };
        top.circle(
            pointer,
            radius,
            colour.gamma_multiply(0.25),
            Stroke::new(2.5, colour),
        );
    }

    /// Says that the scene is no longer the step's own, and offers the way back.
    pub(in crate::app) fn off_script_mark(&mut self, ui: &Ui, slide: Rect) {
        let is_answering = self
            .workspace
            .step()
            .is_some_and(|step| step.slide.open_question(self.workspace.clicks()).is_some());
        if self.is_offscreen()
            || !self.workspace.is_off_script()
            || is_answering && !self.presenting
        {
            return;
        }
        self.showing.findings.phrases.insert("Changed".to_owned());
        let label = format!(
            "↺ {}",
            self.workspace.lesson().vocabulary.translated("Changed")
        );
        on_top(
            "off script",
            slide.right_top() + vec2(-22.0, 0.1 * slide.height() + 2.0),
            Align2::RIGHT_TOP,
        )
        .show(ui.ctx(), |ui| {
            if button(ui, &label, "Back to the slide as it was written (Ctrl+R)") {
                self.request(Action::Reset);
            }
        });
    }

    /// After the last step. It has no English but what a lesson can translate.
    pub(in crate::app) fn end_of_lesson(&mut self, ui: &Ui, slide: Rect) {
        let palette = self.settings.theme.palette();
        let lesson = self.workspace.lesson();
        let unit = slide.height() / crate::slides::HEIGHT;
        ui.painter().rect_filled(slide, 0.0, palette.view.egui());
        let line = |down: f32, text: String, font, colour: crate::mesh::Rgb| {
            let text = ui
                .painter()
                .layout(text, font, colour.egui(), 0.9 * slide.width());
            ui.painter().galley(
                slide.center() + vec2(-text.size().x / 2.0, down * unit),
                text,
                colour.egui(),
            );
        };
        line(
            -110.0,
            lesson.vocabulary.translated("End"),
            font(26.0 * unit),
            palette.weak,
        );
        line(
            -70.0,
            plain_text(&crate::scene::vocabulary::escaped(&lesson.title)),
            bold(40.0 * unit),
            palette.text,
        );
        if let Some(next) = self.next_lesson() {
            line(
                60.0,
                format!(
                    "{}  ▶  {}",
                    lesson.vocabulary.translated("Next"),
                    next.title
                ),
                font(30.0 * unit),
                palette.probe,
            );
        }
    }
}

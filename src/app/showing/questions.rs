//! Takes a student's answer, and marks it.

use crate::app::{action::Action, state::App};
use crate::scene::{QuestionKind, Step};
use crate::slides::{Audience, Thing, Values, Verdict, judge, solved_stage};
use crate::views::Placement;
use crate::widgets::{focus_and_select_all, name, style::font};
use egui::{CursorIcon, Id, Key, Sense, TextEdit, Ui, WidgetInfo, accesskit::Role};

/// A choice's letter picks it, and a digit starts a number.
fn typed_outside_fields(ui: &Ui) -> Option<char> {
    let first = ui.input(|input| {
        input.events.iter().find_map(|event| match event {
            egui::Event::Text(text) => text.chars().next(),
            _ => None,
        })
    });
    first.filter(|_| !ui.text_edit_focused())
}

impl App {
    /// In the hall, a click in the picture marks the audience's guess, and the next click answers.
    pub(super) fn take_answers(
        &mut self,
        ui: &mut Ui,
        step: &Step,
        camera: Option<Placement>,
        audience: Audience,
    ) {
        let Some(question) = step.slide.open_question(self.workspace.clicks()) else {
            return;
        };
        let typed = typed_outside_fields(ui).filter(|_| self.dialog.is_none());
        let attempt = self.showing.attempts.entry(step.id).or_default();
        if attempt
            .scene
            .as_ref()
            .is_some_and(|tried| !tried.is_same_as(&self.workspace.scene))
        {
            attempt.verdict = None;
        }
        let mut is_handed_in = false;
        for spot in &self.showing.findings.spots {
            match spot.thing {
                Thing::Choice(index) if audience == Audience::Home => {
                    let response = ui
                        .interact(spot.rect, Id::unique(("choice", index)), Sense::click())
                        .on_hover_cursor(CursorIcon::PointingHand);
                    response.widget_info(|| {
                        WidgetInfo::labeled(Role::Button, true, format!("Choice {}", index + 1))
                    });
                    if response.clicked()
                        || typed
                            .is_some_and(|letter| letter.to_digit(36) == Some(10 + index as u32))
                    {
                        attempt.choice = Some(index);
                        is_handed_in = true;
                    }
                }
                Thing::Field(index) => {
                    attempt
                        .typed
                        .resize(attempt.typed.len().max(index + 1), String::new());
                    let id = Id::unique(("answer", step.id, index));
                    if index == 0
                        && typed.is_some_and(|letter| letter.is_ascii_digit() || letter == '-')
                    {
                        ui.memory_mut(|memory| memory.request_focus(id));
                    }
                    let field = TextEdit::singleline(&mut attempt.typed[index])
                        .id(id)
                        .font(font((0.62 * spot.rect.height()).round().max(4.0)))
                        .char_limit(40);
                    let response = ui.place(spot.rect, field.align(egui::Align2::LEFT_CENTER));
                    name(&response, &format!("Answer {}", index + 1));
                    if response.changed() {
                        attempt.verdict = None;
                    }
                    if response.lost_focus() && ui.input(|input| input.key_pressed(Key::Enter)) {
                        is_handed_in = true;
                        // For another try. After a right answer the field is gone.
                        focus_and_select_all(&response, &attempt.typed[index]);
                    }
                }
                _ => {}
            }
        }
        let click = ui.input(|input| {
            input
                .pointer
                .interact_pos()
                .filter(|_| input.pointer.primary_clicked())
        });
        if let Some((at, placement)) = click.zip(camera)
            && question.kind == QuestionKind::Point
            && ui.rect_contains_pointer(placement.rect)
            && !self.showing.tools.has_pen
        {
            attempt.point = Some(placement.pipeline.ndc_from_image(placement.pixel(at)));
            is_handed_in = audience == Audience::Home;
            ui.request_repaint();
        }
        if is_handed_in {
            self.request(Action::CheckAnswer);
        }
    }

    /// A right answer is played at once.
    pub(in crate::app) fn check_answer(&mut self, now: f64) {
        let Some((step, stage)) = self.workspace.step().zip(self.stage.as_ref()) else {
            return;
        };
        let Some(question) = step.slide.open_question(self.workspace.clicks()) else {
            return;
        };
        let attempt = self.showing.attempts.entry(step.id).or_default();
        let solved = solved_stage(step, stage);
        let has_decimal_comma = self.workspace.lesson().vocabulary.decimal_comma;
        let verdict = judge(
            question,
            attempt,
            &Values::new(stage, &self.views),
            &Values::new(&solved, &self.views),
            has_decimal_comma,
        );
        let is_right = verdict == Verdict::Right;
        attempt.scene = (question.kind == QuestionKind::Controls && !is_right)
            .then(|| self.workspace.scene.clone());
        attempt.verdict = Some(verdict);
        if is_right {
            self.workspace.go_to(self.workspace.step_index(), 1, now);
        }
    }
}

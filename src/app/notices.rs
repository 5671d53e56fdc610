//! Messages that float over the views: errors, warnings, and the hint while files hover.

use super::action::Action;
use crate::figure::Palette;
use crate::mesh::file::name_of;
use crate::widgets::style::{ToColor, bold, font};
use egui::{Align2, Area, Frame, Id, LayerId, Order, Rect, RichText, Stroke, StrokeKind, Ui, vec2};

const MAX_NOTICES: usize = 3;
const MAX_LINES: usize = 5;

#[derive(Clone, Copy, PartialEq)]
enum Severity {
    Info,
    Warning,
    Error,
}

/// A button on a notice.
pub struct Offer {
    pub label: &'static str,
    pub tip: &'static str,
    pub action: Action,
}

struct Notice {
    severity: Severity,
    heading: String,
    lines: Vec<String>,
    /// An error stays until it is dismissed.
    expires: f64,
    offer: Option<Offer>,
}

#[derive(Default)]
pub struct Notices(Vec<Notice>);

pub fn card(ui: &Ui, edge: crate::mesh::Rgb) -> Frame {
    Frame::popup(ui.style())
        .stroke(Stroke::new(2.0, edge.egui()))
        .inner_margin(10)
}

impl Notices {
    fn add(&mut self, severity: Severity, heading: String, lines: Vec<String>, expires: f64) {
        self.0.push(Notice {
            severity,
            heading,
            lines,
            expires,
            offer: None,
        });
        self.0.drain(..self.0.len().saturating_sub(MAX_NOTICES));
    }

    pub fn error(&mut self, message: String) {
        self.add(Severity::Error, message, Vec::new(), f64::INFINITY);
    }

    pub fn warnings(&mut self, heading: String, lines: Vec<String>, now: f64) {
        if !lines.is_empty() {
            self.add(Severity::Warning, heading, lines, now + 20.0);
        }
    }

    pub fn missing_model(&mut self, cause: String, locate: Action) {
        let lines = vec![
            cause,
            "Drop it on the window or locate it, and every step is repaired.".to_owned(),
        ];
        self.add(
            Severity::Warning,
            "A model is missing:".to_owned(),
            lines,
            f64::INFINITY,
        );
        self.offer(Offer {
            label: "Locate…",
            tip: "Chooses the model's file",
            action: locate,
        });
    }

    pub fn invite(&mut self, message: String, offer: Offer, expires: f64) {
        self.add(Severity::Info, message, Vec::new(), expires);
        self.offer(offer);
    }

    /// Adds the button to the latest notice.
    pub fn offer(&mut self, offer: Offer) {
        if let Some(notice) = self.0.last_mut() {
            notice.offer = Some(offer);
        }
    }

    pub fn info(&mut self, message: String, now: f64) {
        self.add(Severity::Info, message, Vec::new(), now + 3.0);
    }

    pub fn clear(&mut self) {
        self.0.clear();
    }

    /// Returns what the user has asked for in one of them.
    pub fn show(&mut self, ui: &Ui, main: Rect, palette: &Palette, now: f64) -> Option<Action> {
        self.0.retain(|notice| notice.expires > now);
        let first_to_expire = self
            .0
            .iter()
            .map(|notice| notice.expires)
            .reduce(f64::min)?;
        if first_to_expire.is_finite() {
            ui.request_repaint_after_secs((first_to_expire - now) as f32);
        }
        let width = (0.55 * main.width()).clamp(200.0, 620.0);
        let area = Area::new(Id::unique("notices"))
            .fade_in(false)
            .fixed_pos(main.left_top() + vec2(12.0, 40.0));
        let mut asked = None;
        area.show(ui.ctx(), |ui| {
            ui.set_max_width(width);
            self.0.retain(|notice| {
                let edge = match notice.severity {
                    Severity::Info => palette.good,
                    Severity::Warning => palette.near,
                    Severity::Error => palette.error,
                };
                card(ui, edge)
                    .show(ui, |ui| notice.show(ui, &mut asked))
                    .inner
            });
        });
        asked
    }
}

impl Notice {
    /// Returns whether to keep it.
    fn show(&self, ui: &mut Ui, asked: &mut Option<Action>) -> bool {
        ui.add(egui::Label::new(RichText::new(&self.heading).font(bold(15.0))).wrap());
        for line in self.lines.iter().take(MAX_LINES) {
            ui.add(egui::Label::new(line).wrap());
        }
        if self.lines.len() > MAX_LINES {
            ui.weak(format!(
                "and {} more; the command line lists them all",
                self.lines.len() - MAX_LINES
            ));
        }
        if self.severity == Severity::Info && self.offer.is_none() {
            return true;
        }
        let buttons = ui.horizontal(|ui| {
            if let Some(offer) = &self.offer
                && ui.button(offer.label).on_hover_text(offer.tip).clicked()
            {
                *asked = Some(offer.action.clone());
            }
            !ui.button("Dismiss")
                .on_hover_text("Closes this message")
                .clicked()
        });
        buttons.inner
    }
}

pub fn hovering_files(ui: &Ui, palette: &Palette) {
    let names: Vec<_> = ui.input(|input| {
        input
            .raw
            .hovered_files
            .iter()
            .map(|file| file.path.as_deref().map(name_of))
            .collect()
    });
    let what = match &names[..] {
        [] => return,
        [Some(name)] => name.clone(),
        many => crate::theory::number::counted(many.len(), "file"),
    };
    let painter = ui.layer_painter(LayerId::new(Order::Tooltip, Id::unique("hovering files")));
    let screen = ui.content_rect();
    painter.rect_filled(screen, 0.0, palette.view.egui().gamma_multiply(0.82));
    painter.rect_stroke(
        screen.shrink(18.0),
        14.0,
        Stroke::new(3.0, palette.probe.egui()),
        StrokeKind::Inside,
    );
    painter.text(
        screen.center(),
        Align2::CENTER_BOTTOM,
        "Drop to open",
        bold(36.0),
        palette.text.egui(),
    );
    painter.text(
        screen.center() + vec2(0.0, 10.0),
        Align2::CENTER_TOP,
        what,
        font(22.0),
        palette.text.egui(),
    );
}

//! Messages that float over the views: errors, warnings, progress, and the hint while files hover.

use super::App;
use super::style::{ToColor, bold, font};
use crate::mesh::file::name_of;
use crate::views::Palette;
use egui::{Align2, Area, Frame, Id, LayerId, Order, ProgressBar, Rect, RichText, Stroke, StrokeKind, Ui, vec2};

const MOST_NOTICES: usize = 3;
const MOST_LINES: usize = 5;

#[derive(Clone, Copy, PartialEq)]
enum Severity {
    Info,
    Warning,
    Error,
}

struct Notice {
    severity: Severity,
    heading: String,
    lines: Vec<String>,
    /// An error stays until it is dismissed.
    expires: f64,
}

#[derive(Default)]
pub struct Notices(Vec<Notice>);

fn card(ui: &Ui, edge: crate::mesh::Rgb) -> Frame {
    Frame::popup(ui.style()).stroke(Stroke::new(2.0, edge.egui())).inner_margin(10)
}

impl Notices {
    fn add(&mut self, severity: Severity, heading: String, lines: Vec<String>, expires: f64) {
        self.0.push(Notice { severity, heading, lines, expires });
        self.0.drain(..self.0.len().saturating_sub(MOST_NOTICES));
    }

    pub fn error(&mut self, message: String) {
        self.add(Severity::Error, message, Vec::new(), f64::INFINITY);
    }

    pub fn warnings(&mut self, heading: String, lines: Vec<String>, now: f64) {
        if !lines.is_empty() {
            self.add(Severity::Warning, heading, lines, now + 20.0);
        }
    }

    pub fn info(&mut self, message: String, now: f64) {
        self.add(Severity::Info, message, Vec::new(), now + 3.0);
    }

    pub fn clear(&mut self) {
        self.0.clear();
    }

    pub fn show(&mut self, ui: &Ui, main: Rect, palette: &Palette, now: f64) {
        self.0.retain(|notice| notice.expires > now);
        let Some(first_to_expire) = self.0.iter().map(|notice| notice.expires).reduce(f64::min) else { return };
        if first_to_expire.is_finite() {
            ui.request_repaint_after_secs((first_to_expire - now) as f32);
        }
        let width = (0.55 * main.width()).clamp(200.0, 620.0);
        let area = Area::new(Id::unique("notices")).fade_in(false).fixed_pos(main.left_top() + vec2(12.0, 40.0));
        area.show(ui.ctx(), |ui| {
            ui.set_max_width(width);
            self.0.retain(|notice| {
                let edge = [palette.good, palette.near, palette.error][notice.severity as usize];
                card(ui, edge).show(ui, |ui| notice.show(ui)).inner
            });
        });
    }
}

impl Notice {
    /// Returns whether to keep it.
    fn show(&self, ui: &mut Ui) -> bool {
        ui.add(egui::Label::new(RichText::new(&self.heading).font(bold(15.0))).wrap());
        for line in self.lines.iter().take(MOST_LINES) {
            ui.add(egui::Label::new(line).wrap());
        }
        if self.lines.len() > MOST_LINES {
            ui.weak(format!("and {} more; `frustum-lab info` lists them all", self.lines.len() - MOST_LINES));
        }
        self.severity == Severity::Info || !ui.button("Dismiss").on_hover_text("Closes this message").clicked()
    }
}

impl App {
    pub(super) fn show_progress(&mut self, ui: &Ui, main: Rect) {
        let loading = self.loading.as_ref().map(|loading| (loading.label(), loading.fraction()));
        let Some((label, fraction)) =
            loading.or(self.exporting.as_ref().map(|job| ("Exporting".to_owned(), job.fraction())))
        else {
            return;
        };
        let area = Area::new(Id::unique("progress"))
            .order(Order::Foreground)
            .pivot(Align2::CENTER_CENTER)
            .fixed_pos(main.center());
        let row = |ui: &mut Ui| {
            ui.add(ProgressBar::new(fraction).desired_width(260.0).show_percentage());
            ui.button("Cancel").on_hover_text("Stops, and leaves everything as it was").clicked()
        };
        let contents = |ui: &mut Ui| {
            ui.label(label);
            ui.horizontal(row).inner
        };
        let edge = self.settings.theme.palette().selection;
        if area.show(ui.ctx(), |ui| card(ui, edge).show(ui, contents).inner).inner {
            if self.loading.is_some() { self.cancel_loading() } else { self.exporting = None }
        }
    }
}

pub fn hovering_files(ui: &Ui, palette: &Palette) {
    let names: Vec<_> =
        ui.input(|input| input.raw.hovered_files.iter().map(|file| file.path.as_deref().map(name_of)).collect());
    let what = match &names[..] {
        [] => return,
        [Some(name)] => name.clone(),
        many => crate::theory::number::counted(many.len(), "file"),
    };
    let (painter, screen) =
        (ui.layer_painter(LayerId::new(Order::Tooltip, Id::unique("hovering files"))), ui.content_rect());
    painter.rect_filled(screen, 0.0, palette.view.egui().gamma_multiply(0.82));
    painter.rect_stroke(screen.shrink(18.0), 14.0, Stroke::new(3.0, palette.probe.egui()), StrokeKind::Inside);
    painter.text(screen.center(), Align2::CENTER_BOTTOM, "Drop to open", bold(36.0), palette.text.egui());
    painter.text(screen.center() + vec2(0.0, 10.0), Align2::CENTER_TOP, what, font(22.0), palette.text.egui());
}

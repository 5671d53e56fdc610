//! A plot whose axes can each be linear or logarithmic.

use crate::app::layout::within;
use crate::app::style::{ToColor, bold};
use crate::mesh::Rgb;
use crate::theory::number::short;
use crate::views::{Palette, round_step};
use egui::{Rect, RichText, Ui, Vec2, vec2};
use egui_plot::{AxisHints, GridMark, Line, LineStyle, Plot, PlotBounds, PlotUi, Points, VLine};
use glam::DVec2;

#[derive(Clone, Copy)]
pub struct Axis {
    pub low: f64,
    pub high: f64,
    pub logarithmic: bool,
    pub text: fn(f64) -> String,
}

impl Axis {
    pub fn linear(low: f64, high: f64) -> Self {
        Self { low, high, logarithmic: false, text: |value| short(value, 3) }
    }

    fn place(&self, value: f64) -> f64 {
        if self.logarithmic { value.log10() } else { value }
    }

    /// The plot runs from 0 to 1 on both axes, so that no scene's numbers can overwhelm it.
    fn fraction(&self, value: f64) -> f64 {
        (self.place(value) - self.place(self.low)) / (self.place(self.high) - self.place(self.low))
    }

    pub fn at(&self, fraction: f64) -> f64 {
        let place = self.place(self.low) + (self.place(self.high) - self.place(self.low)) * fraction;
        if self.logarithmic { 10f64.powf(place) } else { place }
    }

    fn marks(&self, most: f64) -> Vec<GridMark> {
        let (low, high) = (self.place(self.low), self.place(self.high));
        let step = round_step(high - low, most).max(if self.logarithmic { 1.0 } else { 0.0 });
        let places = (0..12).map(|index| ((low / step).ceil() + f64::from(index)) * step);
        let values: Vec<f64> = match self.logarithmic {
            true if high - low < 1.8 => (0..3)
                .flat_map(|decade| [1.0, 2.0, 5.0].map(|one| one * 10f64.powf(low.floor() + f64::from(decade))))
                .collect(),
            true => places.map(|place| 10f64.powf(place)).collect(),
            false => places.collect(),
        };
        let fractions = values
            .into_iter()
            .map(|value| self.fraction(value))
            .filter(|fraction| (-1e-9..=1.0 + 1e-9).contains(fraction));
        fractions.map(|value| GridMark { value, step_size: 10.0 }).collect()
    }
}

pub struct Chart<'a, 'p> {
    plot: &'a mut PlotUi<'p>,
    axes: [Axis; 2],
}

impl Chart<'_, '_> {
    fn fractions(&self, points: impl IntoIterator<Item = DVec2>) -> Vec<[f64; 2]> {
        let fractions = points.into_iter().map(|point| [0, 1].map(|axis| self.axes[axis].fraction(point[axis])));
        fractions.filter(|point| point.iter().all(|part| part.abs() < 50.0)).collect()
    }

    pub fn curve(&mut self, function: impl Fn(f64) -> f64, colour: Rgb, dashed: bool) {
        // Samples crowd towards the low end, where depth curves bend.
        let xs = (0..=120).map(|step| self.axes[0].at((f64::from(step) / 120.0).powi(2)));
        let line = Line::new("", self.fractions(xs.map(|x| DVec2::new(x, function(x)))))
            .color(colour.egui())
            .allow_hover(false);
        self.plot.line(if dashed { line.width(1.5).style(LineStyle::dashed_dense()) } else { line.width(2.5) });
    }

    pub fn dots(&mut self, points: impl IntoIterator<Item = DVec2>, colour: Rgb, radius: f32, stems: bool) {
        let dots = Points::new("", self.fractions(points)).color(colour.egui()).radius(radius).allow_hover(false);
        self.plot.points(if stems { dots.stems(0.0) } else { dots });
    }

    pub fn upright(&mut self, x: f64, colour: Rgb, width: f32) {
        if let fraction @ -0.01..=1.01 = self.axes[0].fraction(x) {
            self.plot.vline(VLine::new("", fraction).color(colour.egui()).width(width).allow_hover(false));
        }
    }
}

/// `legend` names what is drawn, each part in its colour; the first is the title.
pub fn show(
    ui: &mut Ui,
    rect: Rect,
    legend: &[(&str, Rgb)],
    axes: [Axis; 2],
    palette: &Palette,
    draw: impl FnOnce(&mut Chart),
) {
    if rect.size().min_elem() < 70.0 {
        return;
    }
    within(ui, legend[0].0, rect, |ui| {
        ui.spacing_mut().interact_size.y = 0.0;
        ui.horizontal_wrapped(|ui| {
            ui.spacing_mut().item_spacing = vec2(8.0, 0.0);
            for &(words, colour) in legend {
                ui.add(egui::Label::new(RichText::new(words).font(bold(13.0)).color(colour.egui())).extend());
            }
        });
        ui.style_mut().text_styles.insert(egui::TextStyle::Body, crate::app::style::font(13.0));
        let most = (ui.available_size() / vec2(60.0, 28.0)).clamp(Vec2::splat(2.0), Vec2::splat(8.0));
        let labelled =
            |hints: AxisHints<'static>, axis: Axis| hints.formatter(move |mark, _| (axis.text)(axis.at(mark.value)));
        Plot::new("plot")
            .height(ui.available_height().max(30.0))
            .min_size(Vec2::splat(20.0))
            .sense(egui::Sense::hover())
            .allow_zoom(false)
            .allow_scroll(false)
            .show_x(false)
            .show_y(false)
            .grid_color(palette.view.mix(palette.border, 0.5).egui())
            .x_grid_spacer(move |_| axes[0].marks(most.x.into()))
            .y_grid_spacer(move |_| axes[1].marks(most.y.into()))
            .custom_x_axes(vec![labelled(AxisHints::new_x(), axes[0])])
            .custom_y_axes(vec![labelled(AxisHints::new_y(), axes[1])])
            .show(ui, |plot| {
                plot.set_plot_bounds(PlotBounds::from_min_max([-0.04, -0.07], [1.04, 1.07]));
                draw(&mut Chart { plot, axes });
            });
    });
}

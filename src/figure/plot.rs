//! A plot whose axes can each be linear or logarithmic.

use super::marks::{Figure, Font, Mark, Pen, TextMeasure};
use super::palette::Palette;
use crate::mesh::Rgb;
use crate::theory::number::{round_step, short};
use emath::{Align2, Pos2, Rect, Vec2, pos2, vec2};
use glam::DVec2;

const LEGEND_FONT: Font = Font::bold(14.0);
const TICK_FONT: Font = Font::regular(14.0);
/// The room that a tick and its number want.
const TICK_SPACING: Vec2 = vec2(60.0, 28.0);
/// Around the axes' ranges, as fractions of the frame.
const MARGIN: Vec2 = vec2(0.037, 0.061);
const CURVE_SAMPLES: u32 = 120;
const MIN_SIDE: f32 = 70.0;

#[derive(Clone, Copy)]
pub struct Axis {
    pub low: f64,
    pub high: f64,
    pub logarithmic: bool,
    pub text: fn(f64) -> String,
}

impl Axis {
    pub fn linear(low: f64, high: f64) -> Self {
        Self {
            low,
            high,
            logarithmic: false,
            text: |value| short(value, 3),
        }
    }

    fn place(&self, value: f64) -> f64 {
        if self.logarithmic {
            value.log10()
        } else {
            value
        }
    }

    fn fraction(&self, value: f64) -> f64 {
        (self.place(value) - self.place(self.low)) / (self.place(self.high) - self.place(self.low))
    }

    pub fn at(&self, fraction: f64) -> f64 {
        let place =
            self.place(self.low) + (self.place(self.high) - self.place(self.low)) * fraction;
        if self.logarithmic {
            10f64.powf(place)
        } else {
            place
        }
    }

    /// Round values that cut the axis into at most about `max_parts`.
    fn ticks(&self, max_parts: f32) -> Vec<f64> {
        let low = self.place(self.low);
        let span = self.place(self.high) - low;
        let step = round_step(span, max_parts.clamp(2.0, 8.0).into());
        let multiples =
            |step: f64| (0..12).map(move |index| ((low / step).ceil() + f64::from(index)) * step);
        let mut values: Vec<f64> = if !self.logarithmic {
            multiples(step).collect()
        } else if span < 1.8 {
            let decade = |index: i32| {
                [1.0, 2.0, 5.0].map(|one| one * 10f64.powf(low.floor() + f64::from(index)))
            };
            (0..3).flat_map(decade).collect()
        } else {
            multiples(step.max(1.0))
                .map(|place| 10f64.powf(place))
                .collect()
        };
        values.retain(|&value| (-1e-9..=1.0 + 1e-9).contains(&self.fraction(value)));
        values
    }
}

#[derive(Clone, Copy)]
enum SeriesStyle {
    Curve {
        width: f32,
    },
    DashedCurve,
    Dot,
    /// Small dots, each on a line from the x axis.
    Stems,
}

struct Series {
    /// In fractions of the axes, so that no scene's numbers can overwhelm the painter.
    points: Vec<Vec2>,
    style: SeriesStyle,
    colour: Rgb,
}

pub struct LegendEntry {
    pub words: String,
    colour: Rgb,
}

pub struct Plot {
    x: Axis,
    y: Axis,
    /// The first is the title.
    pub legend: Vec<LegendEntry>,
    series: Vec<Series>,
}

impl Plot {
    pub fn new(x: Axis, y: Axis) -> Self {
        Self {
            x,
            y,
            legend: Vec::new(),
            series: Vec::new(),
        }
    }

    /// Adds to the legend.
    pub fn name(&mut self, words: impl Into<String>, colour: Rgb) {
        self.legend.push(LegendEntry {
            words: words.into(),
            colour,
        });
    }

    fn add(&mut self, points: impl IntoIterator<Item = DVec2>, style: SeriesStyle, colour: Rgb) {
        let fractions = points
            .into_iter()
            .map(|at| vec2(self.x.fraction(at.x) as f32, self.y.fraction(at.y) as f32));
        let points = fractions
            .filter(|point| point.x.abs() < 50.0 && point.y.abs() < 50.0)
            .collect();
        self.series.push(Series {
            points,
            style,
            colour,
        });
    }

    /// Samples crowd towards the low end, where depth curves bend.
    fn samples(&self, function: impl Fn(f64) -> f64) -> Vec<DVec2> {
        let xs = (0..=CURVE_SAMPLES).map(|step| {
            self.x
                .at((f64::from(step) / f64::from(CURVE_SAMPLES)).powi(2))
        });
        xs.map(|x| DVec2::new(x, function(x))).collect()
    }

    pub fn curve(&mut self, function: impl Fn(f64) -> f64, colour: Rgb) {
        self.add(
            self.samples(function),
            SeriesStyle::Curve { width: 2.5 },
            colour,
        );
    }

    pub fn dashed_curve(&mut self, function: impl Fn(f64) -> f64, colour: Rgb) {
        self.add(self.samples(function), SeriesStyle::DashedCurve, colour);
    }

    pub fn dot(&mut self, point: DVec2, colour: Rgb) {
        self.add([point], SeriesStyle::Dot, colour);
    }

    pub fn stems(&mut self, points: impl IntoIterator<Item = DVec2>, colour: Rgb) {
        self.add(points, SeriesStyle::Stems, colour);
    }

    pub fn upright(&mut self, x: f64, colour: Rgb, width: f32) {
        if let fraction @ -0.01..=1.01 = self.x.fraction(x) as f32 {
            let points = vec![vec2(fraction, -1.0), vec2(fraction, 2.0)];
            self.series.push(Series {
                points,
                style: SeriesStyle::Curve { width },
                colour,
            });
        }
    }

    /// Empty if there is too little room.
    pub fn figure(&self, rect: Rect, palette: &Palette, measure: &dyn TextMeasure) -> Figure {
        let mut figure = Figure::default();
        if rect.size().min_elem() < MIN_SIDE {
            return figure;
        }
        let room = rect.with_min_y(self.draw_legend(&mut figure, rect, measure) + 5.0);
        let x_ticks = self.x.ticks(room.width() / TICK_SPACING.x);
        let y_ticks = self.y.ticks(room.height() / TICK_SPACING.y);
        let number_width = |&value: &f64| measure.size_of(&(self.y.text)(value), TICK_FONT).x;
        let left = room.left() + y_ticks.iter().map(number_width).fold(8.0, f32::max) + 6.0;
        let frame = Rect::from_min_max(
            pos2(left, room.top()),
            pos2(room.right(), room.bottom() - 17.0),
        );
        let axes = frame.shrink2(frame.size() * MARGIN);
        let place = |fractions: Vec2| axes.lerp_inside(vec2(fractions.x, 1.0 - fractions.y));

        figure.rect(frame, 2.0, palette.view);
        figure.frame_inside(frame, 2.0, Pen::new(1.0, palette.border));
        let grid = Pen::new(1.0, palette.view.mix(palette.border, 0.5));
        let mut free_from = rect.left();
        for value in x_ticks {
            let x = place(Vec2::X * self.x.fraction(value) as f32).x;
            figure.line([pos2(x, frame.top()), pos2(x, frame.bottom())], grid);
            let text = (self.x.text)(value);
            let width = measure.size_of(&text, TICK_FONT).x;
            let left = (x - width / 2.0).min(rect.right() - width);
            if left >= free_from {
                figure.text(
                    pos2(left, frame.bottom() + 1.0),
                    Align2::LEFT_TOP,
                    text,
                    TICK_FONT,
                    palette.text,
                );
                free_from = left + width + 6.0;
            }
        }
        for value in y_ticks {
            let y = place(Vec2::Y * self.y.fraction(value) as f32).y;
            figure.line([pos2(frame.left(), y), pos2(frame.right(), y)], grid);
            figure.text(
                pos2(frame.left() - 4.0, y),
                Align2::RIGHT_CENTER,
                (self.y.text)(value),
                TICK_FONT,
                palette.text,
            );
        }
        let mut inside = Figure::default();
        for series in &self.series {
            series.draw(&mut inside, place);
        }
        figure.marks.push(Mark::Clipped {
            rect: frame,
            figure: inside,
        });
        figure
    }

    /// Returns where it ends.
    fn draw_legend(&self, figure: &mut Figure, rect: Rect, measure: &dyn TextMeasure) -> f32 {
        let mut at = rect.left_top();
        let mut bottom = at.y;
        for (index, entry) in self.legend.iter().enumerate() {
            let key_width = if index == 0 { 0.0 } else { 16.0 };
            let size = measure.size_of(&entry.words, LEGEND_FONT);
            if at.x > rect.left() && at.x + key_width + size.x > rect.right() {
                at = pos2(rect.left(), bottom);
            }
            if index > 0 {
                // A dot, since a dash before a number would read as a minus.
                let key = at + emath::vec2(key_width / 2.0, size.y / 2.0);
                figure.circle(key, 3.5, entry.colour, Pen::NONE);
            }
            at.x += key_width;
            figure.text(
                at,
                Align2::LEFT_TOP,
                &entry.words,
                LEGEND_FONT,
                entry.colour,
            );
            bottom = at.y + size.y;
            at.x += size.x + 8.0;
        }
        bottom
    }
}

impl Series {
    fn draw(&self, figure: &mut Figure, place: impl Fn(Vec2) -> Pos2) {
        let points: Vec<_> = self.points.iter().map(|&point| place(point)).collect();
        match self.style {
            SeriesStyle::Curve { width } => figure.line(points, Pen::new(width, self.colour)),
            SeriesStyle::DashedCurve => {
                figure.marks.push(Mark::Dashes {
                    points,
                    pen: Pen::new(1.5, self.colour),
                    dash: 5.0,
                    gap: 3.0,
                });
            }
            SeriesStyle::Dot => {
                for point in points {
                    figure.circle(point, 5.5, self.colour, Pen::NONE);
                }
            }
            SeriesStyle::Stems => {
                for point in points {
                    figure.line(
                        [point, pos2(point.x, place(Vec2::ZERO).y)],
                        Pen::new(1.0, self.colour),
                    );
                    figure.circle(point, 2.5, self.colour, Pen::NONE);
                }
            }
        }
    }
}

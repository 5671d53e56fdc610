//! The pictures of a slide, with what lies over them.

use crate::app::workbench::view_area::{add_figure, placement};
use crate::figure::{Canvas, Figure, Font, Mark, Pen, TextMeasure, screen::paint};
use crate::scene::{Aid, Annotation, Control, ViewId};
use crate::slides::{
    Annotated, Arrangement, HEIGHT, Severity, Spot, Thing, Writer, annotate, title_beside,
};
use crate::views::{PictureId, Placement, Stage, Views};
use egui::{PaintCallback, Rect, Ui};
use std::sync::Arc;

const MAX_LABELS: usize = 5;
/// As a fraction of the slide's height.
const SMALLEST_PICTURE: f32 = 0.3;

pub struct Pictures<'a> {
    pub writer: &'a Writer<'a>,
    pub compared: Option<&'a Stage>,
    pub is_lit: &'a dyn Fn(Control) -> bool,
    /// Whether the labels that the step has not chosen are shown faintly, to be clicked.
    pub offers_labels: bool,
    pub has_handles: bool,
    pub annotations: &'a [Annotation],
    pub clicks: usize,
}

/// A label is chosen by its first word, so that it stays chosen when its number changes.
fn first_word(text: &str) -> String {
    text.split(' ').next().unwrap_or(text).to_owned()
}

impl Pictures<'_> {
    /// Where each label went. Those that found no room are reported.
    fn label_spots(
        &self,
        figure: &Figure,
        views: &Views,
        id: ViewId,
        placement: &Placement,
    ) -> Vec<Spot> {
        let Some(view) = views.get(id) else {
            return Vec::new();
        };
        let place_of = |wanted: &str| {
            figure.marks.iter().find_map(|mark| match mark {
                Mark::Text { at, text, font, .. } if text == wanted => {
                    Some(Rect::from_min_size(*at, self.writer.size_of(text, *font)).expand(3.0))
                }
                _ => None,
            })
        };
        let in_picture = view.sketch.labels.iter().filter(|label| {
            !label.text.is_empty()
                && placement
                    .at(label.at)
                    .is_some_and(|at| placement.rect.contains(at))
        });
        // The letter that names an axis or a corner is a part of the drawing.
        if in_picture
            .clone()
            .filter(|label| label.text.chars().count() > 1)
            .count()
            > MAX_LABELS
        {
            self.writer.report(
                Severity::Warning,
                "show.labels",
                format!("the picture has more than {MAX_LABELS} labels"),
            );
        }
        for label in in_picture.filter(|label| !label.centred && place_of(&label.text).is_none()) {
            self.writer.report(
                Severity::Warning,
                "show.labels",
                format!(
                    "the label `{}` would overlap another, and is left out",
                    label.text
                ),
            );
        }
        let all = view
            .sketch
            .labels
            .iter()
            .chain(&view.sketch.unchosen_labels);
        all.filter_map(|label| {
            Some(Spot {
                rect: place_of(&label.text)?,
                thing: Thing::Label(first_word(&label.text)),
            })
        })
        .collect()
    }

    /// Returns the labels, and where the step's own camera image lies.
    pub fn show(
        &self,
        ui: &Ui,
        titles: &[String],
        arrangement: &Arrangement,
        areas: &[crate::app::workbench::layout::ViewArea],
    ) -> (Vec<Spot>, Option<Placement>) {
        let writer = self.writer;
        let mut spots = Vec::new();
        let mut camera = None;
        let top_of = |area: &crate::app::workbench::layout::ViewArea| {
            placement(ui, writer.values.views, *area)
                .map_or(area.rect.top(), |placement| placement.rect.top())
        };
        let compared_top = areas
            .first()
            .zip(writer.values.views.compared.as_deref())
            .and_then(|(area, views)| placement(ui, views, *area))
            .map(|placement| placement.rect.top());
        let top = areas
            .iter()
            .map(top_of)
            .chain(compared_top)
            .fold(f32::INFINITY, f32::min);
        for (index, (picture, &area)) in arrangement.pictures.iter().zip(areas).enumerate() {
            let id = area.view.id;
            let (stage, views, picture_id) = match self
                .compared
                .zip(writer.values.views.compared.as_deref())
                .filter(|_| picture.is_compared)
            {
                Some((stage, views)) => (stage, views, PictureId::Compared(id)),
                None => (
                    writer.values.stage,
                    writer.values.views,
                    PictureId::View(id),
                ),
            };
            let painter = ui.painter().with_clip_rect(area.rect);
            let placement = placement(ui, views, area);
            let shown = placement.map_or(area.rect, |placement| placement.rect);
            if placement.is_some() {
                painter.add(PaintCallback {
                    rect: shown,
                    callback: Arc::new(picture_id),
                });
            }
            let mut canvas = Canvas::new(shown, stage.palette, writer);
            canvas.has_handles = self.has_handles;
            let has_labels = !stage.scene.show.aids.contains(&Aid::NoLabels);
            canvas.has_labels = has_labels;
            add_figure(self.is_lit, stage, views, area.view, placement, &mut canvas);
            if let Some((placement, view)) =
                placement.zip(views.get(id)).filter(|_| self.offers_labels)
            {
                for label in &view.sketch.unchosen_labels {
                    if let Some(at) = placement.at(label.at) {
                        canvas.label(
                            at,
                            &label.text,
                            stage.palette.border.mix(stage.palette.weak, 0.4),
                        );
                    }
                }
            }
            if let Some(view) = views.get(id) {
                let scale = shown.width() / view.picture().width as f32;
                for run in &view.guides {
                    let ends = run.ends.map(|end| shown.min + end.to_vec2() * scale);
                    canvas.avoid_by_width(ends, run.pen.width * scale * run.opacity());
                }
            }
            let annotated = Annotated {
                annotations: self.annotations,
                clicks: self.clicks,
                picture: index + 1,
                pictures: areas.len(),
                placement,
            };
            annotate(writer, &annotated, arrangement.unit, &mut canvas);
            let mut figure = canvas.finish();
            spots.extend(
                placement
                    .iter()
                    .filter(|_| has_labels)
                    .flat_map(|placement| self.label_spots(&figure, views, id, placement)),
            );
            figure.reword(&|english| writer.own_words(english));
            paint(&painter, figure);
            if let Some(title) = titles.get(index) {
                paint(
                    ui.painter(),
                    title_beside(writer, title, shown.with_min_y(top), arrangement.unit),
                );
            }
            if shown.height() < SMALLEST_PICTURE * HEIGHT * arrangement.unit
                && shown.width() < 0.4 * arrangement.whole.width()
            {
                writer.report(
                    Severity::Warning,
                    "layout",
                    format!("the {} view is too small for the back row", area.view.label),
                );
            }
            if id == ViewId::Camera && !picture.is_compared {
                camera = placement;
            }
        }
        (spots, camera)
    }
}

/// A student's own point, and once the answer is played the right one. Both are in NDC.
pub fn mark_points(
    ui: &Ui,
    writer: &Writer,
    placement: &Placement,
    own: Option<glam::DVec2>,
    right: Option<glam::DVec2>,
) {
    let palette = writer.palette;
    let mut canvas = Canvas::new(placement.rect, palette, writer);
    let [own, right] = [own, right].map(|point| {
        point
            .map(|ndc| placement.at_ndc(ndc))
            .filter(|at| placement.rect.contains(*at))
    });
    if let Some((own, right)) = own.zip(right) {
        canvas
            .figure
            .line([own, right], Pen::new(2.0, palette.error));
    }
    if let Some(at) = right {
        canvas.ring(at, palette.good);
    }
    if let Some(at) = own {
        canvas.figure.text(
            at,
            egui::Align2::CENTER_CENTER,
            "✕",
            Font::bold(20.0),
            palette.error,
        );
        canvas.keep_clear(Rect::from_center_size(at, egui::Vec2::splat(14.0)));
        canvas.label(at, "yours", palette.error);
    }
    let mut figure = canvas.finish();
    figure.reword(&|english| writer.own_words(english));
    paint(ui.painter(), figure);
}

//! Where the parts of a slide go. Lengths are pixels of a slide 720 high, and scale with its height.

use crate::scene::{Control, HeldBack, Scene, Slide, SlideLayout, Step};
use crate::topics::{self, TopicView};
use emath::{Rect, pos2, vec2};

pub const HEIGHT: f32 = 720.0;
const MARGIN: f32 = 32.0;
const GAP: f32 = 16.0;
const TITLE_HEIGHT: f32 = 72.0;
const CAPTION_HEIGHT: f32 = 86.0;
const PICTURE_TITLE_HEIGHT: f32 = 38.0;
/// In points, like the widgets themselves.
const CONTROL_HEIGHT: f32 = 25.0;
const CONTROL_WIDTH: std::ops::RangeInclusive<f32> = 285.0..=400.0;

#[derive(Clone, Copy)]
pub struct PictureArea {
    pub view: &'static TopicView,
    pub rect: Rect,
    /// Whether it shows the scene that the slide compares with its own.
    pub is_compared: bool,
}

pub struct Arrangement {
    pub whole: Rect,
    /// Points per pixel of a slide 720 high.
    pub unit: f32,
    pub title: Rect,
    /// The pictures and the card together.
    pub stage: Rect,
    pub pictures: Vec<PictureArea>,
    pub card: Option<Rect>,
    pub controls: Vec<(Control, Rect)>,
    pub caption: Rect,
}

/// The step's own views, of which there is room for two, or else the first of its topic's.
pub fn pictures_of(scene: &Scene, slide: &Slide) -> Vec<&'static TopicView> {
    let mut views = topics::shown_views(scene);
    match slide.layout {
        SlideLayout::Card => views.clear(),
        SlideLayout::Page => {}
        _ if slide.compare.is_some() => views = vec![views[0]; 2],
        _ if scene.show.views.is_empty() && views.len() > 2 => {
            {
                // With room for one, it is the camera's picture that the step is most likely about.
                let has_card = !slide.card.is_empty() || slide.question.is_some();
                views.truncate(2);
                if has_card && views[0].id == crate::scene::ViewId::World {
                    views.remove(0);
                } else if has_card {
                    views.truncate(1);
                }
            }
        }
        _ => views.truncate(2),
    }
    views
}

/// Takes their rows off the bottom of `rest`.
fn place_controls(controls: Vec<Control>, rest: &mut Rect) -> Vec<(Control, Rect)> {
    if controls.is_empty() {
        return Vec::new();
    }
    let rows = controls
        .len()
        .div_ceil(((rest.width() / CONTROL_WIDTH.start()) as usize).max(1));
    let columns = controls.len().div_ceil(rows);
    let width = (rest.width() / columns as f32).min(*CONTROL_WIDTH.end());
    rest.max.y -= (rows as f32 * CONTROL_HEIGHT).min(0.4 * rest.height());
    let corner = pos2(
        rest.center().x - width * columns as f32 / 2.0,
        rest.bottom() + 4.0,
    );
    let place = |index: usize| {
        let offset = vec2(
            (index % columns) as f32 * width + 8.0,
            (index / columns) as f32 * CONTROL_HEIGHT,
        );
        Rect::from_min_size(corner + offset, vec2(width - 16.0, CONTROL_HEIGHT - 2.0))
    };
    controls
        .into_iter()
        .enumerate()
        .map(|(index, control)| (control, place(index)))
        .collect()
}

/// The fraction of the stage's height that a card under the pictures takes.
fn card_below(slide: &Slide) -> f32 {
    let card = &slide.card;
    let asked = slide
        .question
        .as_ref()
        .map_or(0, |question| question.wanted().len().max(1));
    let rows = card.lines.len() + card.table.len() + card.code.lines().count() + asked;
    match rows {
        _ if !card.product.is_empty()
            || card.plot.is_some()
            || slide.layout == SlideLayout::WideCard =>
        {
            0.45
        }
        ..=1 => 0.22,
        2 => 0.28,
        _ => 0.34,
    }
}

impl Arrangement {
    /// It does not depend on the clicks, so that nothing jumps within a step.
    pub fn new(whole: Rect, step: &Step, scene: &Scene, clicks: usize) -> Self {
        let slide = &*step.slide;
        let unit = whole.height() / HEIGHT;
        let mut rest = whole.shrink2(vec2(MARGIN * unit, 0.0));
        let title = rest.with_max_y(rest.top() + TITLE_HEIGHT * unit);
        let has_caption = slide.question.is_some()
            || (0..=slide.clicks()).any(|clicks| !step.caption_at(clicks).is_empty());
        let caption_height = unit * if has_caption { CAPTION_HEIGHT } else { GAP };
        let caption = rest
            .with_min_y(rest.bottom() - caption_height - 8.0 * unit)
            .with_max_y(rest.bottom() - 8.0 * unit);
        rest = rest.with_min_y(title.bottom()).with_max_y(caption.top());

        let mut wanted: Vec<Control> = Vec::new();
        for &control in &scene.show.controls {
            if !wanted.contains(&control) {
                wanted.push(control);
            }
        }
        let mut controls = place_controls(wanted, &mut rest);
        if slide
            .open_question(clicks)
            .is_some_and(|question| question.holds_back(HeldBack::Controls))
        {
            controls.clear();
        }

        let stage = rest;
        let views = pictures_of(scene, slide);
        let has_card = !slide.card.is_empty()
            || slide
                .question
                .as_ref()
                .is_some_and(|question| question.has_panel());
        let gap = GAP * unit;
        let card = match slide.layout {
            SlideLayout::Card => Some(rest),
            _ if !has_card => None,
            SlideLayout::Page => None,
            layout if layout == SlideLayout::CardBelow || views.len() == 2 => {
                rest.max.y -= card_below(slide) * rest.height();
                Some(stage.with_min_y(rest.bottom() + gap / 2.0))
            }
            layout => {
                rest.max.x -= if layout == SlideLayout::WideCard {
                    0.56
                } else {
                    0.42
                } * rest.width();
                Some(stage.with_min_x(rest.right() + gap))
            }
        };
        if !slide.titles.is_empty() {
            rest.min.y += PICTURE_TITLE_HEIGHT * unit;
        }
        let width = (rest.width() + gap) / views.len().max(1) as f32;
        let area = |(index, view)| PictureArea {
            view,
            rect: Rect::from_min_size(
                rest.min + vec2(index as f32 * width, 0.0),
                vec2(width - gap, rest.height()),
            ),
            is_compared: index == 0 && slide.compare.is_some(),
        };
        let pictures = views.into_iter().enumerate().map(area).collect();
        Self {
            whole,
            unit,
            title,
            stage,
            pictures,
            card,
            controls,
            caption,
        }
    }
}

//! Where the side panel, the views and the page go, and the splits between them that can be dragged.

use super::pages::PageArea;
use crate::scene::{Scene, ViewId};
use crate::topics::{self, PageHeight, TopicView};
use egui::emath::GuiRounding;
use egui::{CursorIcon, Id, Rect, Sense, Ui};

const GAP: f32 = 5.0;
const SIDE_PANEL_WIDTH: f32 = 306.0;
/// In a window narrower than this, the matrices need the whole width.
const NARROW: f32 = 1200.0;

#[derive(Clone, Copy)]
pub struct ViewArea {
    pub view: &'static TopicView,
    /// On whole pixels.
    pub rect: Rect,
}

pub struct Layout {
    /// The views together.
    pub main: Rect,
    pub views: Vec<ViewArea>,
    pub side: Option<Rect>,
    pub page: Option<PageArea>,
    pub status: Option<Rect>,
}

impl Layout {
    pub fn single(id: ViewId, screen: Rect) -> Self {
        Self {
            main: screen,
            views: vec![ViewArea {
                view: topics::view(id),
                rect: screen,
            }],
            side: None,
            page: None,
            status: None,
        }
    }
}

/// How far each split has been dragged from its usual place, in points.
#[derive(Clone, Default)]
pub struct Splits {
    side: f32,
    page: f32,
    columns: f32,
    rows: f32,
}

struct Split {
    name: &'static str,
    /// 0 puts the parts side by side, and 1 one above the other.
    axis: usize,
    min_lengths: [f32; 2],
}

const SIDE_SPLIT: Split = Split {
    name: "Side panel split",
    axis: 0,
    min_lengths: [290.0, 400.0],
};
const PAGE_SPLIT: Split = Split {
    name: "Tabs split",
    axis: 1,
    min_lengths: [100.0, 34.0],
};
const COLUMN_SPLIT: Split = Split {
    name: "Views split",
    axis: 0,
    min_lengths: [80.0; 2],
};
const ROW_SPLIT: Split = Split {
    name: "Small views split",
    axis: 1,
    min_lengths: [50.0; 2],
};

impl Split {
    /// Cuts `rect` in two, `usual` from its start, with a gap that can be dragged.
    fn cut(&self, ui: &Ui, rect: Rect, usual: f32, offset: &mut f32) -> [Rect; 2] {
        let Self {
            name,
            axis,
            min_lengths: [min_first, min_second],
        } = *self;
        let length = rect.size()[axis].max(0.0);
        let shrink = (length / (min_first + min_second + GAP)).min(1.0);
        let place = |offset: f32| {
            (usual + offset)
                .min(length - min_second * shrink - GAP)
                .max(min_first * shrink)
        };
        let [mut first, mut gap, mut second] = [rect; 3];
        first.max[axis] = rect.min[axis] + place(*offset);
        second.min[axis] = (first.max[axis] + GAP).min(rect.max[axis]);
        gap.min[axis] = first.max[axis];
        gap.max[axis] = second.min[axis];

        let response = ui.interact(gap, Id::unique(("split", name)), Sense::CLICK | Sense::DRAG);
        response
            .widget_info(|| egui::WidgetInfo::labeled(egui::accesskit::Role::Splitter, true, name));
        if response.double_clicked() {
            *offset = 0.0;
        } else if response.dragged() {
            *offset = place(*offset + response.drag_delta()[axis]) - usual;
            ui.request_repaint();
        }
        response.on_hover_cursor([CursorIcon::ResizeHorizontal, CursorIcon::ResizeVertical][axis]);
        [first, second]
    }
}

impl Splits {
    /// Lays out all that lies between the bars. A topic with no use for the camera gets the side panel's room too.
    pub fn arrange(&mut self, ui: &Ui, all: Rect, scene: &Scene, wants_side: bool) -> Layout {
        let topic = topics::topic(scene.show.topic);
        let mut main = all;
        let mut side = None;
        let mut take_side = |main: &mut Rect| {
            let [left, right] = SIDE_SPLIT.cut(ui, *main, SIDE_PANEL_WIDTH, &mut self.side);
            if topic.uses_camera() {
                side = Some(left);
                *main = right;
            }
            right.left()
        };
        let is_narrow = all.width() < NARROW;
        let bar_left = if wants_side && !is_narrow {
            take_side(&mut main)
        } else {
            all.left()
        };
        let mut page = None;
        if scene.show.tabs {
            let PageHeight { fraction, min, max } = topic.page_height(scene);
            let height = (fraction * all.height())
                .clamp(min, max)
                .min(0.58 * all.height());
            let [above, rect] = PAGE_SPLIT.cut(ui, main, all.height() - height, &mut self.page);
            main = above;
            page = Some(PageArea {
                rect,
                bar_left: Some(bar_left),
            });
        }
        if wants_side && is_narrow {
            take_side(&mut main);
        }

        let shown = topics::shown_views(scene);
        let rects = self.view_rects(ui, main, shown.len(), topic.first_view_width());
        let area = |(view, rect): (_, Rect)| ViewArea {
            view,
            rect: rect.round_to_pixels(ui.pixels_per_point()),
        };
        Layout {
            main,
            views: shown.into_iter().zip(rects).map(area).collect(),
            side,
            page,
            status: None,
        }
    }

    /// Of three views, the first is large and the others share a column.
    fn view_rects(&mut self, ui: &Ui, main: Rect, count: usize, first_of_two: f32) -> Vec<Rect> {
        if count < 2 {
            return vec![main];
        }
        let first_width = if count == 2 { first_of_two } else { 0.6 };
        let [left, right] = COLUMN_SPLIT.cut(
            ui,
            main,
            first_width * main.width() - GAP / 2.0,
            &mut self.columns,
        );
        if count == 2 {
            return vec![left, right];
        }
        let usual = (right.width() * 9.0 / 16.0).min(0.52 * right.height());
        let [upper, lower] = ROW_SPLIT.cut(ui, right, usual, &mut self.rows);
        vec![left, upper, lower]
    }
}

//! Where the side panel, the views and the tabs go, and the splits between them that can be dragged.

use crate::scene::{MatrixForm, Pane, Show, Topic};
use egui::emath::GuiRounding;
use egui::{CursorIcon, Id, Rect, Sense, Ui, UiBuilder};

const GAP: f32 = 5.0;

pub struct Layout {
    /// The views together.
    pub main: Rect,
    /// On whole pixels.
    pub panes: Vec<(Pane, Rect)>,
    pub side: Option<Rect>,
    pub tabs: Option<Rect>,
    /// The tab bar stays in place whether or not there is a side panel.
    pub tab_bar_left: f32,
    pub status: Option<Rect>,
}

impl Layout {
    pub fn single(pane: Pane, screen: Rect) -> Self {
        Self { main: screen, panes: vec![(pane, screen)], side: None, tabs: None, tab_bar_left: 0.0, status: None }
    }
}

/// How far each split has been dragged from its usual place, in points.
#[derive(Clone, Default)]
pub struct Splits {
    side: f32,
    tabs: f32,
    columns: f32,
    rows: f32,
}

/// Lays widgets out inside `rect`, and cuts them off there.
pub fn within<R>(ui: &mut Ui, name: &str, rect: Rect, show: impl FnOnce(&mut Ui) -> R) -> R {
    let rect = Rect::from_min_size(rect.min, rect.size().max(egui::Vec2::ZERO));
    let mut child =
        ui.new_child(UiBuilder::new().id_salt(name).max_rect(rect).layout(egui::Layout::top_down(egui::Align::Min)));
    child.set_clip_rect(rect.expand(3.0).intersect(ui.clip_rect()));
    show(&mut child)
}

/// Cuts `rect` in two across `axis`, `usual` from its start, with a gap that can be dragged.
fn split(ui: &Ui, name: &str, rect: Rect, axis: usize, usual: f32, offset: &mut f32, least: [f32; 2]) -> [Rect; 2] {
    let length = rect.size()[axis].max(0.0);
    let shrink = (length / (least[0] + least[1] + GAP)).min(1.0);
    let place = |offset: f32| (usual + offset).min(length - least[1] * shrink - GAP).max(least[0] * shrink);
    let (mut first, mut gap, mut second) = (rect, rect, rect);
    first.max[axis] = rect.min[axis] + place(*offset);
    second.min[axis] = (first.max[axis] + GAP).min(rect.max[axis]);
    (gap.min[axis], gap.max[axis]) = (first.max[axis], second.min[axis]);

    let response = ui.interact(gap, Id::unique(("split", name)), Sense::CLICK | Sense::DRAG);
    response.widget_info(|| egui::WidgetInfo::labeled(egui::accesskit::Role::Splitter, true, name));
    if response.double_clicked() {
        *offset = 0.0;
    } else if response.dragged() {
        *offset = place(*offset + response.drag_delta()[axis]) - usual;
        ui.request_repaint();
    }
    response.on_hover_cursor([CursorIcon::ResizeHorizontal, CursorIcon::ResizeVertical][axis]);
    [first, second]
}

impl Splits {
    /// Lays out all that lies between the bars. A topic with no use for the camera gets the side panel's room too.
    pub fn arrange(&mut self, ui: &Ui, all: Rect, show: &Show, wants_side: bool) -> Layout {
        let (mut views, mut side, mut tabs, mut tab_bar_left) = (all, None, None, all.left());
        let mut take_side = |views: &mut Rect| {
            let [left, right] = split(ui, "Side panel split", *views, 0, 306.0, &mut self.side, [290.0, 400.0]);
            if show.topic.uses_camera() {
                (side, *views) = (Some(left), right);
            }
            right.left()
        };
        // In a narrow window the matrices need the whole width.
        let is_narrow = all.width() < 1200.0;
        if wants_side && !is_narrow {
            tab_bar_left = take_side(&mut views);
        }
        if show.tabs {
            let height = match show.topic {
                Topic::Pipeline | Topic::Depth => (0.4 * all.height()).clamp(280.0, 340.0),
                Topic::Matrix if show.matrix == MatrixForm::Symbols => (0.42 * all.height()).clamp(290.0, 360.0),
                Topic::Matrix | Topic::Stack | Topic::Culling | Topic::Clipping | Topic::Paste | Topic::Mistakes => {
                    (0.3 * all.height()).clamp(225.0, 270.0)
                }
                Topic::Projection => (0.27 * all.height()).clamp(180.0, 235.0),
                _ => (0.25 * all.height()).clamp(185.0, 225.0),
            };
            let usual = all.height() - height.min(0.58 * all.height());
            let [above, below] = split(ui, "Tabs split", views, 1, usual, &mut self.tabs, [100.0, 34.0]);
            (views, tabs) = (above, Some(below));
        }
        if wants_side && is_narrow {
            take_side(&mut views);
        }
        let panes = show.panes();
        let share = if panes.len() == 3 || show.topic == Topic::Culling { 0.6 } else { 0.5 };
        let mut columns =
            || split(ui, "Views split", views, 0, share * views.width() - GAP / 2.0, &mut self.columns, [80.0; 2]);
        let rects = match panes.len() {
            3 => {
                let [left, right] = columns();
                let usual = (right.width() * 9.0 / 16.0).min(0.52 * right.height());
                [left]
                    .into_iter()
                    .chain(split(ui, "Small views split", right, 1, usual, &mut self.rows, [50.0; 2]))
                    .collect()
            }
            2 => columns().to_vec(),
            _ => vec![views],
        };
        let on_pixels = rects.into_iter().map(|rect: Rect| rect.round_to_pixels(ui.pixels_per_point()));
        Layout {
            main: views,
            panes: panes.into_iter().zip(on_pixels).collect(),
            side,
            tabs,
            tab_bar_left,
            status: None,
        }
    }
}

//! The tab bar under the views, and the open topic's page.

use crate::host::Host;
use crate::topics::{self, TOPICS};
use crate::views::{Stage, Views};
use crate::widgets::style::{ROW, ToColor, bold};
use crate::widgets::{Page, SceneEditor, name, within};
use egui::{Button, Rect, RichText, Ui, vec2};

/// Where the tab bar and the page go.
#[derive(Clone, Copy)]
pub struct PageArea {
    pub rect: Rect,
    /// The tab bar stays in place whether or not there is a side panel.
    /// A slide has no bar.
    pub bar_left: Option<f32>,
}

pub fn show(
    editor: &mut SceneEditor,
    ui: &mut Ui,
    views: &Views,
    stage: &Stage,
    host: &dyn Host,
    area: PageArea,
) {
    // The bar is at the bottom, because the top of the area moves with the height of the page.
    let (rect, bar) = area
        .rect
        .shrink2(vec2(8.0, 0.0))
        .split_top_bottom_at_y(area.rect.bottom() - ROW - 7.0);
    let bar = bar.with_min_y(bar.top() + 2.0);
    if let Some(left) = area.bar_left {
        within(ui, "tab bar", bar.with_min_x(left + 8.0), |ui| {
            ui.horizontal(|ui| tab_bar(editor, ui))
        });
    }
    let rect = if area.bar_left.is_some() {
        rect
    } else {
        rect.union(bar).shrink2(vec2(0.0, 4.0))
    };
    let topic = topics::topic(stage.scene.show.topic);
    if rect.height() >= 30.0 {
        within(ui, topic.about().tip, rect, |ui| {
            topic.page(&mut Page {
                editor,
                ui,
                views,
                stage,
                host,
                rect,
            })
        });
    }
}

fn tab_bar(editor: &mut SceneEditor, ui: &mut Ui) {
    let open = topics::topic(editor.scene.show.topic).about();
    let palette = editor.palette;
    ui.spacing_mut().item_spacing.x = 1.0;
    ui.spacing_mut().button_padding.x = if ui.available_width() < 820.0 {
        4.0
    } else {
        8.0
    };
    for of_one_tab in TOPICS.chunk_by(|a, b| a.about().tab == b.about().tab) {
        let first = of_one_tab[0].about();
        let is_open = first.tab == open.tab;
        let colour = if is_open { palette.text } else { palette.weak };
        let text = RichText::new(first.tab.label())
            .font(bold(14.0))
            .color(colour.egui());
        let response = ui
            .add(Button::selectable(false, text))
            .on_hover_text(first.tip);
        name(&response, &format!("{} tab", first.tab.label()));
        if is_open {
            ui.painter().hline(
                response.rect.x_range().shrink(3.0),
                response.rect.bottom() + 1.0,
                (2.5, palette.probe.egui()),
            );
        }
        if response.clicked() {
            editor.scene.open_topic(first.id);
        }
    }
    ui.add_space(8.0);
    let pages: Vec<_> = TOPICS
        .iter()
        .map(|topic| topic.about())
        .filter(|about| about.tab == open.tab)
        .collect();
    if pages.len() > 1 {
        for page in pages {
            let button =
                Button::selectable(page.id == open.id, RichText::new(page.label).size(14.0));
            if ui.add(button).on_hover_text(page.tip).clicked() {
                editor.scene.open_topic(page.id);
            }
        }
    }
    more_figures(editor, ui);
}

/// The open topic's views that it does not open with.
fn more_figures(editor: &mut SceneEditor, ui: &mut Ui) {
    let topic = topics::topic(editor.scene.show.topic);
    let mut others = topic
        .own_views()
        .iter()
        .filter(|view| !topic.about().views.contains(&view.id))
        .peekable();
    if others.peek().is_none() {
        return;
    }
    ui.add_space(8.0);
    crate::widgets::menu(
        ui,
        "Figures",
        "More ways to look at this topic",
        false,
        |ui| {
            crate::widgets::option(
                ui,
                &mut editor.scene.show.views,
                Vec::new(),
                "The usual views",
                "Those that the page opens with",
            );
            for view in others {
                crate::widgets::option(
                    ui,
                    &mut editor.scene.show.views,
                    vec![
                        view.id,
                        topic.about().views[topic.about().views.len().min(2) - 1],
                    ],
                    view.label,
                    "Shows this figure",
                );
            }
        },
    );
}

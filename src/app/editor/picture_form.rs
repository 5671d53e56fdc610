//! What a slide's pictures show: the layout, the views, the controls, the labels and the aids.

use super::form::{Form, advice, flip, heading};
use crate::scene::{
    Aid, Changes, Comparison, Control, Earlier, Scene, Slide, SlideLayout, Space, ViewId,
};
use crate::slides::{Spot, Thing, pictures_of};
use crate::topics::{self, TOPICS};
use crate::widgets::{button, check, menu, option, toggle};
use egui::{ScrollArea, Ui};

fn layout(ui: &mut Ui, slide: &mut Slide) {
    let layouts = [
        (
            SlideLayout::Auto,
            "Picture",
            "With the card beside it, if there is one",
        ),
        (
            SlideLayout::WideCard,
            "Wide card",
            "More room for the card than for the picture",
        ),
        (SlideLayout::CardBelow, "Card below", "For a long product"),
        (SlideLayout::Card, "Card alone", "For an aim or a recap"),
        (
            SlideLayout::Page,
            "Whole page",
            "All the views over the topic's page, as in the workbench",
        ),
    ];
    ui.horizontal_wrapped(|ui| {
        for (layout, label, tip) in layouts {
            option(ui, &mut slide.layout, layout, label, tip);
        }
    });
}

/// Another topic's view brings its topic along.
fn view_menu(ui: &mut Ui, scene: &mut Scene, mut shown: Vec<ViewId>, place: usize) {
    let label = shown
        .get(place)
        .map_or("Add a second", |&id| topics::view(id).label);
    menu(ui, label, "What this picture shows", false, |ui| {
        let shared = [ViewId::Camera, ViewId::World, ViewId::Ndc, ViewId::Depth]
            .map(|id| (None, topics::view(id)));
        let own = TOPICS.iter().flat_map(|topic| {
            topic
                .own_views()
                .iter()
                .map(|view| (Some(topic.about()), view))
        });
        if place == 1 && shown.len() == 2 && button(ui, "None", "One picture only") {
            scene.show.views = vec![shown[0]];
        }
        ScrollArea::vertical().max_height(420.0).show(ui, |ui| {
            for (topic, view) in shared.into_iter().chain(own) {
                if ui
                    .add(
                        egui::Button::new(view.label)
                            .shortcut_text(topic.as_ref().map_or("", |topic| topic.tab.label())),
                    )
                    .clicked()
                {
                    if let Some(topic) = topic.filter(|topic| topic.id != scene.show.topic) {
                        scene.open_topic(topic.id);
                    }
                    shown.splice(place..(place + 1).min(shown.len()), [view.id]);
                    scene.show.views.clone_from(&shown);
                }
            }
        });
    });
}

fn controls(ui: &mut Ui, scene: &mut Scene) {
    let sliders = Control::PRESENTABLE.into_iter();
    ui.horizontal_wrapped(|ui| {
        for control in scene.show.controls.clone() {
            if button(
                ui,
                &format!("{} ✕", control.label()),
                "Takes this control off the slide",
            ) {
                scene.show.controls.retain(|other| *other != control);
            }
        }
        menu(
            ui,
            "Add a control",
            "Puts a control under the picture",
            false,
            |ui| {
                ScrollArea::vertical().max_height(360.0).show(ui, |ui| {
                    for control in sliders {
                        let words = control.words();
                        let meaning = crate::mesh::file::printable(
                            words
                                .tip
                                .split(". ")
                                .flat_map(|part| part.split(';'))
                                .next()
                                .unwrap_or(words.tip),
                            58,
                        );
                        if !scene.show.controls.contains(&control)
                            && ui
                                .add(egui::Button::new(words.label).shortcut_text(meaning))
                                .clicked()
                        {
                            scene.show.controls.push(control);
                        }
                    }
                });
            },
        );
    });
    let show = &mut scene.show;
    if check(
        ui,
        &mut !show.highlight.is_empty(),
        "Light up what they change",
        "In the pictures and around the controls",
    )
    .changed()
    {
        show.highlight = if show.highlight.is_empty() {
            show.controls.clone()
        } else {
            Vec::new()
        };
    }
}

pub fn picture(form: &mut Form, ui: &mut Ui, scene: &mut Scene, slide: &mut Slide) {
    heading(ui, "LAYOUT");
    layout(ui, slide);
    let shown: Vec<ViewId> = pictures_of(scene, slide)
        .iter()
        .map(|view| view.id)
        .collect();
    if !shown.is_empty() {
        heading(ui, "PICTURES");
        ui.horizontal(|ui| {
            for place in 0..if slide.compare.is_some() { 1 } else { 2 } {
                ui.push_id(place, |ui| view_menu(ui, scene, shown.clone(), place));
            }
        });
        let without_mistake = Comparison::Changed(Changes(
            [("mistake".to_owned(), toml::Value::from("none"))]
                .into_iter()
                .collect(),
        ));
        ui.horizontal(|ui| {
            for (comparison, label, tip, titles) in [
                (
                    Comparison::With(Earlier::Before),
                    "Before | After",
                    "The step before, beside this one",
                    ["Before", "After"],
                ),
                (
                    without_mistake,
                    "Right | Wrong",
                    "Beside the same scene without its classic mistake",
                    ["Right", "Wrong"],
                ),
            ] {
                let is_on = slide.compare.as_ref() == Some(&comparison);
                if toggle(ui, is_on, label, tip) {
                    slide.compare = (!is_on).then_some(comparison);
                    slide.titles = if is_on {
                        Vec::new()
                    } else {
                        titles.map(str::to_owned).to_vec()
                    };
                }
            }
        });
        if shown.len() == 2 {
            slide.titles.resize(2, String::new());
            for (title, label) in slide
                .titles
                .iter_mut()
                .zip(["Title of the left picture", "Title of the right picture"])
            {
                form.marked_up(ui, label, label, title, 1);
            }
            if slide.titles.iter().all(String::is_empty) {
                slide.titles.clear();
            }
        }
    }
    heading(ui, "CONTROLS ON THE SLIDE");
    controls(ui, scene);
    heading(ui, "MAP OF THE PIPELINE");
    ui.horizontal_wrapped(|ui| {
        ui.spacing_mut().item_spacing.x = 3.0;
        option(
            ui,
            &mut slide.space,
            None,
            "none",
            "No map beside the title",
        );
        for space in Space::ALL {
            option(
                ui,
                &mut slide.space,
                Some(space),
                space.label(),
                "Shows the spaces beside the title, with this one lit",
            );
        }
    });
}

pub fn labels(ui: &mut Ui, scene: &mut Scene, spots: &[Spot]) {
    let show = &mut scene.show;
    heading(ui, "LABELS");
    let mut offered: Vec<String> = spots
        .iter()
        .filter_map(|spot| {
            if let Thing::Label(start) = &spot.thing {
                Some(start.clone())
            } else {
                None
            }
        })
        .chain(show.labels.clone())
        .collect();
    offered.sort();
    offered.dedup();
    advice(
        ui,
        if offered.is_empty() {
            "This picture has none to choose. The World and NDC views do."
        } else {
            "Click a label in the picture to show or hide it. Grey ones are not on the slide."
        },
    );
    ui.horizontal_wrapped(|ui| {
        for start in offered {
            if toggle(
                ui,
                show.labels.contains(&start),
                &start,
                "Shows or hides this label",
            ) {
                flip(&mut show.labels, start);
            }
        }
    });
    heading(ui, "DRAWN IN");
    check(ui, &mut show.frustum, "Frustum", "In the World view");
    check(
        ui,
        &mut show.probe,
        "Probe and its ray",
        "Click in a picture to move it",
    );
    check(
        ui,
        &mut show.vanishing_points,
        "Vanishing points",
        "In the Camera view",
    );
    for (aid, label, tip) in [
        (Aid::FovArc, "FOV arc", "In the World view"),
        (Aid::Rays, "Fan of rays", "In the World view"),
        (
            Aid::Legs,
            "The probe's three legs",
            "Its view coordinates, in the World view",
        ),
        (Aid::WorldAxes, "The world's axes", "In the World view"),
        (
            Aid::Grid,
            "Unit grid",
            "On the plane y = 0, in the World view",
        ),
        (Aid::NdcLegs, "The probe's NDC", "In the Camera view"),
        (
            Aid::WindowLegs,
            "The probe's window position",
            "In the Camera view",
        ),
        (
            Aid::NoLabels,
            "No labels",
            "Not even those that a figure brings itself",
        ),
        (Aid::Horizon, "Horizon", "In the Camera view"),
        (
            Aid::Ghost,
            "Ghost of the frustum before",
            "As it was in the step or the click before",
        ),
        (
            Aid::GhostPicture,
            "Ghost of the picture before",
            "It shows through in the Camera view",
        ),
        (
            Aid::Winding,
            "Winding arrow",
            "On the triangle nearest to the probe",
        ),
        (
            Aid::PlaneDistance,
            "Distance to a plane",
            "From the probe to the nearest side of the frustum",
        ),
    ] {
        if check(ui, &mut show.aids.contains(&aid), label, tip).changed() {
            flip(&mut show.aids, aid);
        }
    }
}

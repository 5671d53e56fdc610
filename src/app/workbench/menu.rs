//! The menu bar.

use crate::app::App;
use crate::app::action::{Action, FilePurpose};
use crate::app::export::request::Publication;
use crate::app::shortcuts;
use crate::figure::Theme;
use crate::mesh::file::name_of;
use crate::scene::{ViewId, lessons::COURSE};
use crate::widgets::within;
use crate::widgets::{button, check, option, pickers};
use egui::{Button, Key, KeyboardShortcut, Modifiers, Rect, Ui, vec2};

fn item(
    app: &mut App,
    ui: &mut Ui,
    [label, tip]: [&str; 2],
    shortcut: Option<KeyboardShortcut>,
    action: Action,
) {
    let enabled = match action {
        Action::Undo => app.workspace.can_undo(),
        Action::Redo => app.workspace.can_redo(),
        _ => true,
    };
    let keys = shortcut
        .map(|shortcut| shortcut.format(&egui::ModifierNames::NAMES, cfg!(target_os = "macos")))
        .unwrap_or_default();
    let response = ui
        .add_enabled(enabled, Button::new(label).shortcut_text(keys))
        .on_hover_text(tip);
    crate::widgets::name(&response, label);
    if response.clicked() {
        app.request(action);
    }
}

pub fn show(app: &mut App, ui: &mut Ui, rect: Rect) {
    within(ui, "menu", rect.shrink2(vec2(8.0, 5.0)), |ui| {
        egui::MenuBar::new().ui(ui, |ui| {
            ui.spacing_mut().item_spacing.x = 14.0;
            ui.menu_button("File", |ui| file(app, ui));
            ui.menu_button("Edit", |ui| edit(app, ui));
            ui.menu_button("View", |ui| view(app, ui));
            ui.menu_button("Lessons", |ui| {
                let room = ui.content_rect().height() - 50.0;
                ui.style_mut().wrap_mode = Some(egui::TextWrapMode::Extend);
                egui::ScrollArea::vertical()
                    .max_height(room)
                    .min_scrolled_height(room)
                    .show(ui, |ui| lessons(app, ui))
            });
            ui.menu_button("Help", |ui| {
                let f1 = KeyboardShortcut::new(Modifiers::NONE, Key::F1);
                item(
                    app,
                    ui,
                    ["Mouse and keys", "Lists what the mouse and the keys do"],
                    Some(f1),
                    Action::Help,
                );
                item(
                    app,
                    ui,
                    [
                        "About",
                        "The version, and the licences of the fonts and crates",
                    ],
                    None,
                    Action::About,
                );
            });
            ui.with_layout(egui::Layout::right_to_left(egui::Align::Center), |ui| {
                ui.reset_style();
                if button(
                    ui,
                    "Present",
                    "Full screen, with larger type and only the controls that matter (F5)",
                ) {
                    app.request(Action::Present(true));
                }
                pickers::convention(&mut app.workspace.scene, ui);
            });
        });
    });
}

fn file(app: &mut App, ui: &mut Ui) {
    item(
        app,
        ui,
        ["New", "Back to the opening scene, with no lesson"],
        None,
        Action::NewDocument,
    );
    item(
        app,
        ui,
        ["Open…", "Opens an OBJ model, a scene or a lesson"],
        Some(shortcuts::OPEN),
        Action::Choose(FilePurpose::Open),
    );
    ui.add_enabled_ui(!app.settings.recent.is_empty(), |ui| {
        ui.menu_button("Recent", |ui| {
            for path in app.settings.recent.clone() {
                item(
                    app,
                    ui,
                    [&name_of(&path), &path.to_string_lossy()],
                    None,
                    Action::OpenPaths(vec![path.clone()]),
                );
            }
        });
    });
    ui.menu_button("Scenes", |ui| {
        app.actions
            .extend(pickers::scenes(ui).map(|scene| Action::GlideTo(Box::new(scene))))
    });
    ui.separator();
    item(
        app,
        ui,
        ["Save", "Saves the scene, or the lesson if there is one"],
        Some(shortcuts::SAVE),
        Action::Save(None),
    );
    item(
        app,
        ui,
        ["Save as…", "Saves under a new name"],
        Some(shortcuts::SAVE_AS),
        Action::Choose(FilePurpose::Save(None)),
    );
    item(
        app,
        ui,
        [
            "Export…",
            "Slides or a handout as PDF, a figure, an animation, or a ZIP with the models",
        ],
        Some(shortcuts::EXPORT),
        Action::ShowExport,
    );
    item(
        app,
        ui,
        [
            "Save as page…",
            "One file for students, with the notes, which runs in any browser",
        ],
        None,
        Action::Choose(FilePurpose::Publish(Publication::Page)),
    );
    ui.separator();
    if app.page_address.is_some() {
        item(
            app,
            ui,
            ["Copy link", "A link that opens this step or this scene"],
            None,
            Action::CopyLink,
        );
    } else {
        item(
            app,
            ui,
            ["Quit", "Closes Frustum Lab"],
            Some(shortcuts::QUIT),
            Action::Quit,
        );
    }
}

fn edit(app: &mut App, ui: &mut Ui) {
    item(
        app,
        ui,
        ["Undo", "Takes back the last change; a whole drag is one"],
        Some(shortcuts::UNDO),
        Action::Undo,
    );
    item(
        app,
        ui,
        ["Redo", "Makes the change again"],
        Some(shortcuts::REDO),
        Action::Redo,
    );
    item(
        app,
        ui,
        [
            "Reset",
            "Back to this lesson step, or to the scene as it was opened",
        ],
        Some(shortcuts::RESET),
        Action::Reset,
    );
}

fn view(app: &mut App, ui: &mut Ui) {
    let show = &mut app.workspace.scene.show;
    option(
        ui,
        &mut show.views,
        Vec::new(),
        "All views",
        "The views that belong to the open tab",
    );
    for view in [ViewId::World, ViewId::Camera, ViewId::Ndc, ViewId::Depth] {
        option(
            ui,
            &mut show.views,
            vec![view],
            &format!("{} only", crate::topics::view(view).label),
            "Gives this view the whole area",
        );
    }
    check(ui, &mut show.tabs, "Tabs", "Shows the tabs below the views");
    ui.separator();
    option(
        ui,
        &mut app.settings.theme,
        Theme::Dark,
        "Dark theme",
        "Light on dark, for a darkened room",
    );
    option(
        ui,
        &mut app.settings.theme,
        Theme::Light,
        "Light theme",
        "Dark on light, for a bright room or for print",
    );
    let command = |key| Some(KeyboardShortcut::new(Modifiers::COMMAND, key));
    item(
        app,
        ui,
        ["Larger", "Enlarges text and controls"],
        command(Key::Plus),
        Action::Scale(1),
    );
    item(
        app,
        ui,
        ["Smaller", "Shrinks text and controls"],
        command(Key::Minus),
        Action::Scale(-1),
    );
    item(
        app,
        ui,
        ["Normal size", "Text and controls at their usual size"],
        command(Key::Num0),
        Action::Scale(0),
    );
}

fn lessons(app: &mut App, ui: &mut Ui) {
    ui.spacing_mut().item_spacing.y = 1.0;
    lesson_commands(app, ui);
    if let Some(resumption) = app.resumption().filter(|_| app.course_place().is_none()) {
        item(
            app,
            ui,
            [
                &format!("Go on: {}", resumption.words),
                "Opens the course where you left it",
            ],
            None,
            resumption.action,
        );
        ui.separator();
    }
    for (number, lesson) in (1..).zip(COURSE) {
        item(
            app,
            ui,
            [
                &format!("{number}. {}", lesson.title()),
                "Opens this lesson",
            ],
            None,
            Action::OpenLesson(lesson.name),
        );
    }
}

fn lesson_commands(app: &mut App, ui: &mut Ui) {
    let in_lesson = app.workspace.step().is_some();
    if button(
        ui,
        if in_lesson {
            "Edit this lesson"
        } else {
            "Write a lesson"
        },
        "Slides with your own scene, formulas and questions",
    ) {
        app.request(Action::Edit(true));
    }
    if in_lesson {
        item(
            app,
            ui,
            ["Close the lesson", "Back to the opening scene"],
            None,
            Action::NewDocument,
        );
    }
    ui.separator();
}

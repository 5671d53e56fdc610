//! F1: the mouse and the keys.

use super::answer::Answer;
use crate::widgets::button;
use egui::{Grid, Key, RichText, Ui};

const IN_THE_HALL: [[&str; 2]; 8] = [
    ["PageDown, →, Space", "One click on"],
    ["PageUp, ←", "One click back"],
    ["B or .", "Blank the screen"],
    ["P, E", "The pen; erase"],
    ["O", "Overview of the steps"],
    ["W", "The workbench, and back"],
    ["N", "The speaker's window"],
    ["Esc", "Stop presenting"],
];

const ENTRIES: [[&str; 2]; 18] = [
    [
        "Drag in a view",
        "Orbit. In World and NDC the observer moves; in Camera, the camera itself",
    ],
    ["Right-drag, Shift-drag", "Pan"],
    ["Wheel, pinch", "Zoom"],
    ["Click in a view", "Put the probe on a vertex or a surface"],
    ["Double-click in a view", "Frame it again"],
    [
        "Drag a ring in World",
        "Move the near plane, the far plane or the eye",
    ],
    [
        "Double-click a slider",
        "Reset it. Click its number to type; ▶ sets it sweeping",
    ],
    ["Drop a file", "Open an OBJ model, a scene or a lesson"],
    [
        "F5, Esc",
        "Start and leave presenter mode. There, F1 lists its keys",
    ],
    [
        "PageDown, →, ↓, Space",
        "Next step of the lesson, or else of the algorithm",
    ],
    ["PageUp, ←, ↑", "Previous step"],
    [
        "W, O",
        "In a lesson: the workbench or the slide; the overview of its steps",
    ],
    ["A, B, C; a number, Enter", "Answer a question"],
    ["Ctrl+V", "Paste a matrix to learn what it is, or a link"],
    ["Ctrl+Z, Ctrl+Shift+Z", "Undo and redo"],
    ["Ctrl+R", "Reset the scene or the step"],
    ["Ctrl+O, Ctrl+S, Ctrl+E", "Open, save, export"],
    ["Ctrl +, Ctrl −, Ctrl 0", "Larger, smaller and normal text"],
];

pub fn show(ui: &mut Ui, presenting: bool) -> Answer {
    let entries = if presenting {
        &IN_THE_HALL[..]
    } else {
        &ENTRIES
    };
    ui.heading("Mouse and keys");
    Grid::new("help")
        .striped(true)
        .spacing([18.0, 3.0])
        .show(ui, |ui| {
            for [keys, effect] in entries {
                ui.label(
                    RichText::new(keys.replace(
                        "Ctrl",
                        if cfg!(target_os = "macos") {
                            "Cmd"
                        } else {
                            "Ctrl"
                        },
                    ))
                    .monospace(),
                );
                ui.label(*effect);
                ui.end_row();
            }
        });
    ui.add_space(6.0);
    if button(ui, "Close", "Closes this list (Esc)") || ui.input(|input| input.key_pressed(Key::F1))
    {
        Answer::Closed
    } else {
        Answer::Pending
    }
}

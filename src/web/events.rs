//! What the page tells of the mouse, the keys and the fingers, and the same as egui's input.

use egui::{
    Event, Key, Modifiers, MouseWheelSource, MouseWheelUnit, PointerButton, RawInput,
    TouchDeviceId, TouchId, TouchPhase, pos2, vec2,
};
use serde::Deserialize;

/// Places are in the canvas's pixels.
#[derive(Deserialize)]
#[serde(tag = "kind", rename_all = "kebab-case")]
pub enum Input {
    Move {
        x: f32,
        y: f32,
    },
    Button {
        x: f32,
        y: f32,
        button: u8,
        pressed: bool,
    },
    Leave,
    Touch {
        x: f32,
        y: f32,
        id: u64,
        phase: Phase,
    },
    Wheel {
        x: f32,
        y: f32,
        in_lines: bool,
    },
    Key {
        name: String,
        pressed: bool,
    },
    Text {
        text: String,
    },
    Paste {
        text: String,
    },
    Copy,
    Cut,
    Modifiers {
        alt: bool,
        ctrl: bool,
        shift: bool,
        command: bool,
    },
    Focus {
        focused: bool,
    },
    FilesHover {
        hovering: bool,
    },
}

#[derive(Deserialize)]
#[serde(rename_all = "kebab-case")]
pub enum Phase {
    Start,
    Move,
    End,
}

/// Gathers input from one frame to the next.
#[derive(Default)]
pub struct Gathered {
    pub input: RawInput,
    modifiers: Modifiers,
}

impl Gathered {
    pub fn add(&mut self, input: Input, pixels_per_point: f32) {
        let at = |x, y| pos2(x, y) / pixels_per_point;
        let modifiers = self.modifiers;
        let event = match input {
            Input::Move { x, y } => Event::PointerMoved(at(x, y)),
            Input::Button {
                x,
                y,
                button,
                pressed,
            } => Event::PointerButton {
                pos: at(x, y),
                button: match button {
                    0 => PointerButton::Primary,
                    1 => PointerButton::Middle,
                    _ => PointerButton::Secondary,
                },
                pressed,
                modifiers,
            },
            Input::Leave => Event::PointerGone,
            Input::Touch { x, y, id, phase } => Event::Touch {
                device_id: TouchDeviceId(0),
                id: TouchId(id),
                phase: match phase {
                    Phase::Start => TouchPhase::Start,
                    Phase::Move => TouchPhase::Move,
                    Phase::End => TouchPhase::End,
                },
                pos: at(x, y),
                force: None,
            },
            Input::Wheel { x, y, in_lines } => Event::MouseWheel {
                unit: if in_lines {
                    MouseWheelUnit::Line
                } else {
                    MouseWheelUnit::Point
                },
                delta: -vec2(x, y),
                phase: TouchPhase::Move,
                source: MouseWheelSource::Unknown,
                modifiers,
            },
            Input::Key { name, pressed } => match Key::from_name(&name) {
                Some(key) => Event::Key {
                    key,
                    physical_key: None,
                    pressed,
                    repeat: false,
                    modifiers,
                },
                None => return,
            },
            Input::Text { text } => Event::Text(text),
            Input::Paste { text } => Event::Paste(text.replace("\r\n", "\n")),
            Input::Copy => Event::Copy,
            Input::Cut => Event::Cut,
            Input::Modifiers {
                alt,
                ctrl,
                shift,
                command,
            } => {
                self.modifiers = Modifiers {
                    alt,
                    ctrl,
                    shift,
                    mac_cmd: command && !ctrl,
                    command,
                };
                Event::ModifiersChanged(self.modifiers)
            }
            Input::Focus { focused } => {
                self.input.focused = focused;
                Event::WindowFocused(focused)
            }
            Input::FilesHover { hovering } => {
                self.input
                    .hovered_files
                    .resize(usize::from(hovering), Default::default());
                return;
            }
        };
        self.input.events.push(event);
    }
}

//! Sets text at the largest size at which it fits its room.

use super::problem::Severity;
use super::writer::{Style, Writer};
use crate::figure::paragraph::Boxed;
use emath::Vec2;

/// The sizes of type that are tried, in pixels of a slide 720 high.
pub struct Sizes {
    pub usual: f32,
    /// Below this the back row has trouble.
    pub legible: f32,
    /// Below this, text counts as not fitting.
    pub smallest: f32,
}

pub const TITLE: Sizes = Sizes {
    usual: 34.0,
    legible: 24.0,
    smallest: 20.0,
};

pub const CAPTION: Sizes = Sizes {
    usual: 26.0,
    legible: 20.0,
    smallest: 16.0,
};

pub const CARD: Sizes = Sizes {
    usual: 36.0,
    legible: 18.0,
    smallest: 14.0,
};

pub const CARD_ALONE: Sizes = Sizes {
    usual: 40.0,
    ..CARD
};

/// What `set` makes at the largest size at which it fits the room. `set` also says how large that is.
pub fn fitted<T>(
    writer: &Writer,
    field: &str,
    sizes: &Sizes,
    unit: f32,
    room: Vec2,
    set: impl Fn(f32) -> (T, Vec2),
) -> T {
    let mut size = sizes.usual;
    loop {
        let (made, extent) = set((size * unit * 2.0).round().max(1.0) / 2.0);
        let overflow = (extent / room.max(Vec2::splat(1.0))).max_elem();
        if overflow <= 1.001 || size <= 8.0 {
            if size < sizes.smallest {
                writer.report(
                    Severity::Error,
                    field,
                    format!("the {field} is too long to fit"),
                );
            } else if size < sizes.legible {
                writer.report(
                    Severity::Warning,
                    field,
                    format!("the {field} is so full that its type is small"),
                );
            }
            return made;
        }
        size = ((size / overflow.sqrt() / 2.0).floor() * 2.0).clamp(8.0, size - 2.0);
    }
}

pub fn fitted_text(
    writer: &Writer,
    field: &str,
    text: &str,
    sizes: &Sizes,
    is_bold: bool,
    unit: f32,
    room: Vec2,
) -> Boxed {
    if text.is_empty() {
        return Boxed::default();
    }
    let name = if field == "title" { "title" } else { "caption" };
    fitted(writer, name, sizes, unit, room, |size| {
        let text = writer.set(
            field,
            text,
            Style {
                is_bold,
                ..writer.style(size)
            },
            room.x,
        );
        let size = text.size;
        (text, size)
    })
}

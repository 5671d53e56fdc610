//! The built-in typefaces.

use std::borrow::Cow;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Face {
    Regular,
    Bold,
    Italic,
    BoldItalic,
    Code,
    /// One of [`MATH_FACES`].
    Math(&'static str),
}

/// KaTeX's.
pub const MATH_FACES: [&str; 19] = [
    "AMS-Regular",
    "Caligraphic-Regular",
    "Fraktur-Regular",
    "Fraktur-Bold",
    "Main-Bold",
    "Main-BoldItalic",
    "Main-Italic",
    "Main-Regular",
    "Math-BoldItalic",
    "Math-Italic",
    "SansSerif-Bold",
    "SansSerif-Italic",
    "SansSerif-Regular",
    "Script-Regular",
    "Size1-Regular",
    "Size2-Regular",
    "Size3-Regular",
    "Size4-Regular",
    "Typewriter-Regular",
];

impl Face {
    pub fn all() -> impl Iterator<Item = Self> {
        [
            Self::Regular,
            Self::Bold,
            Self::Italic,
            Self::BoldItalic,
            Self::Code,
        ]
        .into_iter()
        .chain(MATH_FACES.map(Self::Math))
    }

    pub fn name(self) -> &'static str {
        match self {
            Self::Regular => "regular",
            Self::Bold => "bold",
            Self::Italic => "italic",
            Self::BoldItalic => "bold italic",
            Self::Code => "code",
            Self::Math(name) => name,
        }
    }

    /// Its TrueType file.
    pub fn file(self) -> Cow<'static, [u8]> {
        match self {
            Self::Regular => dejavu::sans_condensed::regular().into(),
            Self::Bold => dejavu::sans_condensed::bold().into(),
            Self::Italic => dejavu::sans_condensed::oblique().into(),
            Self::BoldItalic => dejavu::sans_condensed::bold_oblique().into(),
            Self::Code => dejavu::sans_mono::regular().into(),
            Self::Math(name) => ratex_katex_fonts::ttf_bytes(&format!("KaTeX_{name}.ttf"))
                .unwrap_or(Self::Regular.file()),
        }
    }
}

//! The built-in lessons, in the order of the course.

use super::{Document, file};

pub struct BuiltIn {
    pub name: &'static str,
    pub text: &'static str,
}

macro_rules! course {
    ($($name:literal),*) => {
        &[$(BuiltIn { name: $name, text: include_str!(concat!("../../assets/lessons/", $name, ".toml")) }),*]
    };
}

pub const COURSE: &[BuiltIn] = course![
    "pinhole",
    "homogeneous",
    "matrix-stack",
    "camera",
    "frustum",
    "matrix",
    "spaces",
    "pipeline",
    "projections",
    "clipping",
    "culling",
    "rasterization",
    "z-buffer",
    "z-fighting",
    "unproject",
    "conventions",
    "normals",
    "mistakes"
];

pub fn named(name: &str) -> Option<&'static BuiltIn> {
    COURSE.iter().find(|lesson| lesson.name == name)
}

impl BuiltIn {
    /// A test reads every lesson, so the fallback is never met.
    pub fn document(&self) -> Document {
        file::parse(self.text)
            .map(|opened| opened.document)
            .unwrap_or_default()
    }

    /// Read straight from the text, because the menu asks on every frame.
    pub fn title(&self) -> &'static str {
        self.text
            .lines()
            .find_map(|line| line.strip_prefix("title = "))
            .unwrap_or(self.name)
            .trim_matches('"')
    }
}

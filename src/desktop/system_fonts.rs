//! Finds a font for a letter that the built-in ones lack.

use crate::host::FontFile;
use skrifa::MetadataProvider;
use std::sync::LazyLock;

/// It takes a while to list them, so that waits until a letter is missing.
static FONTS: LazyLock<fontdb::Database> = LazyLock::new(|| {
    let mut fonts = fontdb::Database::new();
    fonts.load_system_fonts();
    fonts
});

/// An upright sans-serif of normal weight, if there is one.
pub fn font_with(letter: char) -> Option<FontFile> {
    let mut faces: Vec<_> = FONTS.faces().collect();
    faces.sort_by_key(|face| {
        (
            face.style != fontdb::Style::Normal,
            face.weight.0.abs_diff(400),
            face.monospaced,
            face.post_script_name.contains("Serif"),
            &face.post_script_name,
        )
    });
    let if_it_has = |bytes: &[u8], index: u32| {
        let font = skrifa::FontRef::from_index(bytes, index).ok()?;
        // A font of bitmaps alone cannot be drawn.
        font.outline_glyphs().get(font.charmap().map(letter)?)?;
        Some(FontFile {
            bytes: bytes.to_vec(),
            index,
        })
    };
    faces
        .into_iter()
        .find_map(|face| FONTS.with_face_data(face.id, if_it_has)?)
}

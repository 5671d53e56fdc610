//! Puts a lesson into a copy of the web page.

use base64::{Engine, engine::general_purpose::STANDARD};

pub const NOT_FOUND: &str = "the web page is made from frustum-lab.html, which is not beside the program. \
    Every package has it, and `.ci/package web` builds it";

/// As in assets/web/page.html.
const SLOT_START: &str = r#"<script id="lesson" type="application/zip">"#;
const SLOT_END: &str = "</script>";
/// A browser's longest string has about 512 million letters, and the page is one when it saves itself.
const MAX_ARCHIVE_BYTES: usize = 300_000_000;

/// In base64, nothing that the lesson says can be taken for HTML. The error says why not.
pub fn with_lesson(page: &str, archive: &[u8]) -> Result<Vec<u8>, String> {
    if archive.len() > MAX_ARCHIVE_BYTES {
        return Err(format!(
            "a page holds at most {} MB of models. Export a ZIP instead",
            MAX_ARCHIVE_BYTES / 1_000_000
        ));
    }
    let not_ours = "frustum-lab.html is damaged";
    let (before, rest) = page.split_once(SLOT_START).ok_or(not_ours)?;
    let (_old_lesson, after) = rest.split_once(SLOT_END).ok_or(not_ours)?;
    Ok([
        before,
        SLOT_START,
        &STANDARD.encode(archive),
        SLOT_END,
        after,
    ]
    .concat()
    .into_bytes())
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_second_lesson_takes_the_place_of_the_first() {
        let empty = include_str!("../../../assets/web/page.html");
        let first = String::from_utf8(with_lesson(empty, b"</script>").unwrap()).unwrap();
        assert!(first.contains(">PC9zY3JpcHQ+</script>"));
        assert_eq!(with_lesson(&first, b"").unwrap(), empty.as_bytes());
        assert!(with_lesson("<html>", b"").is_err());
    }
}

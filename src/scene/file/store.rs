//! Opens and saves documents. In memory a model's path is absolute, and in a file it is relative to that file.

use super::read::{OpenError, Opened, parse};
use super::{rewrite::rewritten, write::fresh_text};
use crate::host::Host;
use crate::mesh::file::{self, name_of};
use crate::mesh::find::Finder;
use crate::scene::Document;
use std::path::{Path, PathBuf};

pub const MAX_BYTES: u64 = 4_000_000;

pub fn is_scene(path: &Path) -> bool {
    file::has_extension(path, &["toml"])
}

/// `companions` are files that came with it, among which a missing model may be.
pub fn open(host: &dyn Host, path: &Path, companions: &[PathBuf]) -> Result<Opened, OpenError> {
    let text = file::decode(file::read(host, path, MAX_BYTES)?).text;
    open_text(
        host,
        &text.replace("\r\n", "\n").replace('\r', "\n"),
        path,
        companions,
    )
}

/// Reads the text as if it lay at `path`.
pub fn open_text(
    host: &dyn Host,
    text: &str,
    path: &Path,
    companions: &[PathBuf],
) -> Result<Opened, OpenError> {
    let mut opened = parse(text)?;
    let folder = host.folder_of(path);
    let mut finder = Finder::new(host, path, companions);
    opened.document.map_paths(|written| {
        let written = with_slashes(&written.to_string_lossy());
        host.absolute(
            &finder
                .find(&written, path)
                .unwrap_or_else(|| folder.join(&written)),
        )
    });
    Ok(opened)
}

/// In double quotes, TOML reads the Windows path `models\teapot.obj` as having a tab in it.
fn with_slashes(path: &str) -> String {
    let escapes = [
        ('\\', "/"),
        ('\t', "/t"),
        ('\n', "/n"),
        ('\r', "/r"),
        ('\x08', "/b"),
        ('\x0C', "/f"),
        ('\x1B', "/e"),
    ];
    escapes
        .iter()
        .fold(path.to_owned(), |path, (escaped, meant)| {
            path.replace(*escaped, meant)
        })
}

/// Whatever this saves can be opened again. The error is a whole message.
pub fn save(host: &dyn Host, path: &Path, document: &Document) -> Result<(), String> {
    let written = text_for(host, path, document).and_then(|text| {
        if text.len() as u64 > MAX_BYTES {
            return Err(format!(
                "it would be over the limit of {} MB. Split the lesson",
                MAX_BYTES / 1_000_000
            ));
        }
        parse(&text).map_err(|error| format!("it could not be opened again ({error})"))?;
        host.write(path, text.as_bytes())
            .map_err(|error| error.to_string())
    });
    written.map_err(|why| format!("Cannot save {}: {why}.", name_of(path)))
}

/// The text of the document as a file at `path`.
pub fn text_for(host: &dyn Host, path: &Path, document: &Document) -> Result<String, String> {
    let folder = host.folder_of(path);
    let mut document = document.clone();
    document.map_paths(|model| relative(&host.absolute(model), &folder));
    text_of(&document)
}

/// With its paths as they are.
pub fn text_of(document: &Document) -> Result<String, String> {
    let reads_back =
        |text: &String| parse(text).is_ok_and(|opened| opened.document.is_same_as(document));
    let with_comments = document
        .written
        .as_ref()
        .and_then(|old| rewritten(old, document))
        .filter(reads_back);
    with_comments.map_or_else(
        || fresh_text(document).map_err(|error| error.to_string()),
        Ok,
    )
}

fn relative(model: &Path, folder: &Path) -> PathBuf {
    let relative = pathdiff::diff_paths(model, folder).unwrap_or_else(|| model.to_owned());
    // Forward slashes work everywhere. A name with no dot would be taken for a built-in shape.
    match relative
        .to_str()
        .map(|text| text.replace(std::path::MAIN_SEPARATOR, "/"))
    {
        Some(text) if text.contains(['.', '/']) => text.into(),
        Some(text) => format!("./{text}").into(),
        None => relative,
    }
}

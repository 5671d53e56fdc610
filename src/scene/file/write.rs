//! Writes a file as a person would: only what differs, one setting to a line.

use super::{Document, FORMAT, absolute, folder_of};
use crate::mesh::file::name_of;
use crate::scene::{Object, Scene, patch};
use std::io::{self, Write};
use std::path::Path;
use toml::{Table, Value};

/// The error is a whole message.
pub fn save(path: &Path, document: &Document) -> Result<(), String> {
    let (mut document, folder) = (document.clone(), folder_of(path));
    document.map_paths(|model| {
        let relative = pathdiff::diff_paths(absolute(model), &folder).unwrap_or_else(|| model.to_owned());
        // Forward slashes work everywhere. A name with no dot would be taken for a built-in shape.
        match relative.to_str().map(|text| text.replace(std::path::MAIN_SEPARATOR, "/")) {
            Some(text) if text.contains(['.', '/']) => text.into(),
            Some(text) => format!("./{text}").into(),
            None => relative,
        }
    });
    let text = to_text(&document).map_err(|error| error.to_string());
    let written = text.and_then(|text| write_atomically(path, text.as_bytes()).map_err(|error| error.to_string()));
    written.map_err(|why| format!("Cannot save {}: {why}.", name_of(path)))
}

/// Writes beside the file and then renames, so that a failure leaves the old file whole.
pub fn write_atomically(path: &Path, bytes: &[u8]) -> io::Result<()> {
    let path = dunce::canonicalize(path).unwrap_or_else(|_| path.to_owned());
    let existing = path.metadata().ok();
    if existing.as_ref().is_some_and(|about| !about.is_file() || about.permissions().readonly()) {
        // A device must not be replaced; a folder or a read-only file gives its own error.
        return std::fs::write(path, bytes);
    }
    let create = |draft: &Path| std::fs::File::create_new(draft);
    let mut draft =
        tempfile::Builder::new().make_in(folder_of(&path), create).map_err(|error| io::Error::from(error.kind()))?;
    draft.write_all(bytes)?;
    if let Some(about) = existing {
        draft.as_file().set_permissions(about.permissions())?;
    }
    draft.as_file().sync_all()?;
    draft.persist(path).map(drop).map_err(|error| error.error)
}

pub fn to_text(document: &Document) -> Result<String, toml::ser::Error> {
    let plain_object = Table::try_from(Object::default())?;
    let mut before = Table::try_from(Scene::default())?;
    let mut changes = |scene: &Scene| -> Result<String, toml::ser::Error> {
        let before = std::mem::replace(&mut before, Table::try_from(scene)?);
        Ok(lines("", &patch::difference(&before, &Table::try_from(scene)?, &plain_object)))
    };
    let words = |key: &str, text: &str| {
        if text.is_empty() { String::new() } else { format!("{key} = {}\n", Value::from(text)) }
    };

    let mut text =
        format!("format = {FORMAT}\n{}{}", words("title", &document.lesson.title), changes(&document.scene)?);
    for step in &document.lesson.steps {
        text += &format!(
            "\n[[step]]\n{}{}{}",
            words("title", &step.title),
            words("caption", &step.caption),
            changes(&step.scene)?
        );
    }
    Ok(text)
}

/// Tables become dotted keys; a list of tables gets a line for each.
fn lines(prefix: &str, table: &Table) -> String {
    let line = |(key, value): (&String, &Value)| {
        // Letting toml write a one-entry table quotes the key if it needs it.
        let entry = Table::from_iter([(key.clone(), Value::Integer(0))]).to_string();
        let key = format!("{prefix}{}", entry.trim_end().trim_end_matches(" = 0"));
        match value {
            Value::Table(inner) => lines(&format!("{key}."), inner),
            Value::Array(items) if items.first().is_some_and(Value::is_table) => {
                format!("{key} = [\n{}]\n", items.iter().map(|item| format!("  {item},\n")).collect::<String>())
            }
            _ => format!("{key} = {value}\n"),
        }
    };
    table.iter().map(line).collect()
}

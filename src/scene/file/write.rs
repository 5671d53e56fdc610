//! Writes a new file as a person would: only what differs, one setting to a line.

use super::patch::{self, FORMAT};
use crate::scene::{Document, Scene, Vocabulary};
use toml::{Table, Value};

pub fn fresh_text(document: &Document) -> Result<String, toml::ser::Error> {
    let mut text = format!("format = {FORMAT}\n");
    text += &words("title", &document.lesson.title);
    text += &lines("", &vocabulary_table(&document.lesson.vocabulary));
    text += &lines("", &patch::changes(&Scene::default(), &document.scene)?);
    for (before, step) in document.scenes().zip(&document.lesson.steps) {
        text += "\n[[step]]\n";
        text += &words("title", &step.title);
        text += &words("caption", &step.caption);
        text += &lines("", &patch::changes(before, &step.scene)?);
        text += &lines("", &Table::try_from(&*step.slide)?);
    }
    Ok(text)
}

pub fn vocabulary_table(vocabulary: &Vocabulary) -> Table {
    let mut table = Table::new();
    if vocabulary.decimal_comma {
        table.insert("decimal_comma".to_owned(), true.into());
    }
    if !vocabulary.words.is_empty() {
        table.insert("words".to_owned(), vocabulary.words.clone().into());
    }
    table
}

fn words(key: &str, text: &str) -> String {
    if text.is_empty() {
        String::new()
    } else {
        format!("{key} = {}\n", Value::from(text))
    }
}

/// Tables become dotted keys.
fn lines(prefix: &str, table: &Table) -> String {
    let mut text = String::new();
    for (key, value) in table {
        let key = format!("{prefix}{}", toml_edit::Key::new(key).display_repr());
        text += &match value {
            Value::Table(inner) => lines(&format!("{key}."), inner),
            _ => format!("{key} = {}\n", value_text(value)),
        };
    }
    text
}

/// A list of tables gets a line for each.
pub fn value_text(value: &Value) -> String {
    match value {
        Value::Array(items) if items.first().is_some_and(Value::is_table) => {
            format!(
                "[\n{}]",
                items
                    .iter()
                    .map(|item| format!("  {item},\n"))
                    .collect::<String>()
            )
        }
        _ => value.to_string(),
    }
}

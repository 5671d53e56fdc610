//! Saves into the text that a document was read from, so that comments and layout stay.
//!
//! Each part of the old text is applied to the scene that now comes before it. Only what still differs then is written.

use super::patch::{self, FORMAT, OBJECTS};
use super::write::{value_text, vocabulary_table};
use crate::scene::{Document, Object, Scene, Slide, difference::is_identical};
use toml::{Table, Value};
use toml_edit::{ArrayOfTables, DocumentMut, Item, TableLike};

const STEP: &str = "step";

/// None if the old text cannot take the changes.
pub fn rewritten(old_text: &str, document: &Document) -> Option<String> {
    let mut text: DocumentMut = old_text.parse().ok()?;
    let mut values: Table = old_text.parse().ok()?;
    let old_step_values = values.remove(STEP);
    let old_steps = text
        .remove(STEP)
        .and_then(|steps| steps.into_array_of_tables().ok())
        .unwrap_or_default();

    if values.get("format") != Some(&FORMAT.into()) {
        set(text.as_table_mut(), "format", &FORMAT.into())?;
    }
    set_words(text.as_table_mut(), "title", &document.lesson.title)?;
    let old_vocabulary = taken(&mut values, &["words", "decimal_comma"]);
    replace(
        text.as_table_mut(),
        &old_vocabulary,
        &vocabulary_table(&document.lesson.vocabulary),
    )?;
    set_scene(
        text.as_table_mut(),
        values,
        &Scene::default(),
        &document.scene,
    )?;

    let mut steps = ArrayOfTables::new();
    for (before, step) in document.scenes().zip(&document.lesson.steps) {
        let mut table = old_steps.get(step.id).cloned().unwrap_or_default();
        let values = old_step_values
            .as_ref()
            .and_then(|steps| steps.get(step.id)?.as_table());
        set_words(&mut table, "title", &step.title)?;
        set_words(&mut table, "caption", &step.caption)?;
        let mut values = values.cloned().unwrap_or_default();
        let old_slide: Slide = taken(&mut values, &Slide::KEYS).try_into().ok()?;
        set_scene(&mut table, values, before, &step.scene)?;
        replace(
            &mut table,
            &Table::try_from(old_slide).ok()?,
            &Table::try_from(&*step.slide).ok()?,
        )?;
        forget_place(&mut table);
        steps.push(table);
    }
    if !steps.is_empty() {
        text.insert(STEP, steps.into());
    }
    Some(text.to_string())
}

/// A table that remembers its place in the old text would be written there again, even if it has moved.
fn forget_place(table: &mut toml_edit::Table) {
    table.set_position(None);
    for (_, item) in table.iter_mut() {
        match item {
            Item::Table(inner) => forget_place(inner),
            Item::ArrayOfTables(list) => {
                for table in list.iter_mut() {
                    forget_place(table);
                }
            }
            _ => {}
        }
    }
}

fn taken(values: &mut Table, keys: &[&str]) -> Table {
    keys.iter()
        .filter_map(|key| values.remove_entry(*key))
        .collect()
}

/// Makes the text say `new` where it said `old`, and touches only what differs.
fn replace(text: &mut dyn TableLike, old: &Table, new: &Table) -> Option<()> {
    for key in old.keys().filter(|key| !new.contains_key(*key)) {
        text.remove(key);
    }
    for (key, value) in new {
        match (
            old.get(key),
            value,
            text.get_mut(key).and_then(Item::as_table_like_mut),
        ) {
            (Some(old), _, _) if is_identical(old, value) => {}
            (Some(Value::Table(old)), Value::Table(new), Some(inner)) => replace(inner, old, new)?,
            _ => set(text, key, value)?,
        }
    }
    Some(())
}

fn set_words(text: &mut dyn TableLike, key: &str, words: &str) -> Option<()> {
    if text.get(key).and_then(Item::as_str).unwrap_or_default() != words {
        set(text, key, &words.into())?;
    }
    Some(())
}

/// `values` is what `text` says so far.
fn set_scene(
    text: &mut dyn TableLike,
    mut values: Table,
    before: &Scene,
    wanted: &Scene,
) -> Option<()> {
    for key in ["format", "title", "caption"] {
        values.remove(key);
    }
    // A change to an object that is no longer there has to go.
    if let Some(Value::Table(by_name)) = values.get_mut(OBJECTS) {
        let names = text.get_mut(OBJECTS)?.as_table_like_mut()?;
        by_name.retain(|name, _| {
            let is_there = before.objects.iter().any(|object| object.name == name);
            if !is_there {
                names.remove(name);
            }
            is_there
        });
    }
    let so_far = patch::apply(before, values).ok()?;
    let mut changes = patch::changes(&so_far, wanted).ok()?;
    if changes.contains_key(OBJECTS)
        && let Some(list) = text
            .get_mut(OBJECTS)
            .filter(|objects| objects.is_array() || objects.is_array_of_tables())
    {
        changes.remove(OBJECTS);
        set_object_list(list, &so_far.objects, &wanted.objects)?;
    }
    set_all(text, &changes)
}

/// An object that stays keeps its own entry, with the comments on it.
fn set_object_list(list: &mut Item, old: &[Object], wanted: &[Object]) -> Option<()> {
    let plain = Object::default();
    let mut is_used = vec![false; old.len()];
    let mut new_list = list.clone();
    match &mut new_list {
        Item::ArrayOfTables(tables) => tables.clear(),
        other => other.as_array_mut()?.clear(),
    }
    for object in wanted {
        let place = (0..old.len()).find(|&place| !is_used[place] && old[place].name == object.name);
        let mut entry = place
            .and_then(|place| list.get(place))
            .cloned()
            .unwrap_or_else(|| new_entry(list));
        let fields = entry.as_table_like_mut()?;
        if object.colour.is_none() {
            fields.remove("colour");
        }
        set_all(
            fields,
            &patch::object_changes(place.map_or(&plain, |place| &old[place]), object).ok()?,
        )?;
        if let Some(place) = place {
            is_used[place] = true;
        }
        match &mut new_list {
            Item::ArrayOfTables(tables) => tables.push(entry.into_table().ok()?),
            other => other
                .as_array_mut()?
                .push_formatted(entry.as_value()?.clone()),
        }
    }
    match &mut new_list {
        // With no table left to write, only an empty array can say that there are no objects.
        Item::ArrayOfTables(tables) if tables.is_empty() => {
            new_list = toml_edit::Array::new().into()
        }
        Item::ArrayOfTables(tables) => {
            for table in tables.iter_mut() {
                forget_place(table);
            }
        }
        _ => {}
    }
    *list = new_list;
    Some(())
}

fn new_entry(list: &Item) -> Item {
    if list.is_array_of_tables() {
        return toml_edit::table();
    }
    Item::Value(toml_edit::Value::from(toml_edit::InlineTable::new()).decorated("\n  ", ""))
}

fn set_all(text: &mut dyn TableLike, changes: &Table) -> Option<()> {
    changes
        .iter()
        .try_for_each(|(key, value)| set(text, key, value))
}

fn set(text: &mut dyn TableLike, key: &str, value: &Value) -> Option<()> {
    if let Value::Table(changes) = value {
        if !text.get(key).is_some_and(Item::is_table_like) {
            let mut dotted = toml_edit::InlineTable::new();
            dotted.set_dotted(true);
            text.insert(key, dotted.into());
        }
        return set_all(text.get_mut(key)?.as_table_like_mut()?, changes);
    }
    let mut new: toml_edit::Value = value_text(value).parse().ok()?;
    match text.get_mut(key) {
        // The comment above belongs to the key, and the one after to the value.
        Some(Item::Value(old)) => {
            *new.decor_mut() = old.decor().clone();
            *old = new;
        }
        _ => {
            new.decor_mut().clear();
            text.insert(key, new.into());
        }
    }
    Some(())
}

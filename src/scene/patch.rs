//! A scene as the changes from another, which keeps files short and lets a lesson step say only what is new.

use toml::{Table, Value};

const OBJECTS: &str = "objects";

/// Equal, with NaN equal to itself and −0 apart from 0.
fn same(a: &Value, b: &Value) -> bool {
    format!("{a:?}") == format!("{b:?}")
}

fn name(object: &Value) -> Option<&str> {
    object.get("name")?.as_str()
}

/// What must be applied to `old` to get `new`. A new list of objects is written as changes from `plain_object`.
pub fn difference(old: &Table, new: &Table, plain_object: &Table) -> Table {
    let change = |(key, new): (&String, &Value)| {
        let change = match (old.get(key), new) {
            (Some(old), _) if same(old, new) => return None,
            (Some(Value::Table(old)), Value::Table(new)) => difference(old, new, plain_object).into(),
            (Some(Value::Array(old)), Value::Array(new)) if key == OBJECTS => objects(old, new, plain_object),
            _ => new.clone(),
        };
        Some((key.clone(), change))
    };
    new.iter().filter_map(change).collect()
}

/// Changes by name if the same objects remain; else the whole list.
fn objects(old: &[Value], new: &[Value], plain_object: &Table) -> Value {
    let change_to = |(index, (old, object)): (usize, (&Value, &Value))| {
        let (own_name, old_fields, fields) = (name(object)?, old.as_table()?, object.as_table()?);
        let is_first_so_named = new.iter().position(|other| name(other) == Some(own_name)) == Some(index);
        let keeps_fields = old_fields.keys().all(|key| fields.contains_key(key));
        (name(old) == Some(own_name) && is_first_so_named && keeps_fields)
            .then(|| (own_name.to_owned(), difference(old_fields, fields, plain_object)))
    };
    let by_name: Option<Vec<_>> = old.iter().zip(new).enumerate().map(change_to).collect();
    match by_name.filter(|_| old.len() == new.len()) {
        Some(changes) => Value::Table(
            changes
                .into_iter()
                .filter(|(_, change)| !change.is_empty())
                .map(|(name, change)| (name, change.into()))
                .collect(),
        ),
        None => {
            let short = |object: &Table| Value::Table(difference(plain_object, object, plain_object));
            Value::Array(new.iter().filter_map(Value::as_table).map(short).collect())
        }
    }
}

/// Fails with the name of an object that the changes speak of but the scene does not have.
pub fn apply(scene: &mut Table, changes: Table) -> Result<(), String> {
    for (key, change) in changes {
        match (scene.get_mut(&key), change) {
            (Some(Value::Table(old)), Value::Table(change)) => apply(old, change)?,
            (Some(Value::Array(objects)), Value::Table(by_name)) if key == OBJECTS => {
                for (wanted, change) in by_name {
                    match (objects.iter_mut().find(|object| name(object) == Some(&wanted)), change) {
                        (Some(Value::Table(object)), Value::Table(change)) => apply(object, change)?,
                        _ => return Err(wanted),
                    }
                }
            }
            (_, change) => drop(scene.insert(key, change)),
        }
    }
    Ok(())
}

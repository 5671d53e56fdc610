//! A scene as the changes from another, which keeps files short and lets a lesson step say only what is new.
//!
//! Objects are handled apart from the rest, so that the cost of a step follows what it changes.

use crate::scene::difference::{difference, merge};
use crate::scene::{Object, Scene};
use serde_path_to_error::{Error as FieldError, deserialize};
use toml::{Table, Value};

/// Raise this only with a migration from every earlier version, and a sample of each among the tests.
pub const FORMAT: i64 = 2;
pub const OBJECTS: &str = "objects";

pub enum PatchError {
    NoSuchObject(String),
    /// With the name of the object, if the field is one of its own.
    Field(Option<String>, Box<FieldError<toml::de::Error>>),
    Unwritable(toml::ser::Error),
}

fn without_objects(scene: &Scene) -> Result<Table, toml::ser::Error> {
    let Scene {
        show, labs, sweeps, ..
    } = scene;
    let rest = Scene {
        objects: Vec::new(),
        show: show.clone(),
        labs: labs.clone(),
        sweeps: sweeps.clone(),
        ..*scene
    };
    Table::try_from(rest)
}

pub fn apply(before: &Scene, mut changes: Table) -> Result<Scene, PatchError> {
    let is_new_list = changes
        .get(OBJECTS)
        .is_some_and(|objects| !objects.is_table());
    let by_name = if is_new_list {
        None
    } else {
        changes.remove(OBJECTS)
    };
    let mut merged = without_objects(before).map_err(PatchError::Unwritable)?;
    merge(&mut merged, changes);
    let mut scene: Scene =
        deserialize(Value::Table(merged)).map_err(|error| PatchError::Field(None, error.into()))?;
    if !is_new_list {
        scene.objects.clone_from(&before.objects);
    }
    let Some(Value::Table(by_name)) = by_name else {
        return Ok(scene);
    };
    for (name, change) in by_name {
        let place = before.objects.iter().position(|object| object.name == name);
        let (Some(place), Value::Table(change)) = (place, change) else {
            return Err(PatchError::NoSuchObject(name));
        };
        let mut fields = Table::try_from(&scene.objects[place]).map_err(PatchError::Unwritable)?;
        merge(&mut fields, change);
        scene.objects[place] = deserialize(Value::Table(fields))
            .map_err(|error| PatchError::Field(Some(name), error.into()))?;
    }
    Ok(scene)
}

/// What must be applied to `old` to get `new`.
pub fn changes(old: &Scene, new: &Scene) -> Result<Table, toml::ser::Error> {
    let mut changes = difference(&without_objects(old)?, &without_objects(new)?);
    match changes_by_name(&old.objects, &new.objects)? {
        Some(by_name) if by_name.is_empty() => {}
        Some(by_name) => {
            changes.insert(OBJECTS.to_owned(), by_name.into());
        }
        None => {
            let plain = Object::default();
            let list: Result<Vec<_>, _> = new
                .objects
                .iter()
                .map(|object| object_changes(&plain, object))
                .collect();
            changes.insert(OBJECTS.to_owned(), list?.into());
        }
    }
    Ok(changes)
}

pub fn object_changes(old: &Object, new: &Object) -> Result<Table, toml::ser::Error> {
    Ok(difference(&Table::try_from(old)?, &Table::try_from(new)?))
}

/// Bit for bit, so that NaN equals itself and −0 is kept.
fn is_unchanged(old: &Object, new: &Object) -> bool {
    let bits = |object: &Object| {
        [object.translate, object.rotate, object.scale].map(|v| v.to_array().map(f64::to_bits))
    };
    let Object {
        name,
        model,
        companions,
        translate: _,
        rotate: _,
        scale: _,
        fit,
        fit_bulk,
        part,
        z_up,
        visible,
        decal,
        colour,
    } = old;
    bits(old) == bits(new)
        && (name, model, companions) == (&new.name, &new.model, &new.companions)
        && (*fit_bulk, *part) == (new.fit_bulk, new.part)
        && (*fit, *z_up, *visible, *decal, *colour)
            == (new.fit, new.z_up, new.visible, new.decal, new.colour)
}

/// None if only a whole new list can say it.
fn changes_by_name(old: &[Object], new: &[Object]) -> Result<Option<Table>, toml::ser::Error> {
    if old.len() != new.len() {
        return Ok(None);
    }
    let mut by_name = Table::new();
    for (place, (before, after)) in old.iter().zip(new).enumerate() {
        if is_unchanged(before, after) {
            continue;
        }
        let is_first_so_named = old[..place].iter().all(|other| other.name != before.name);
        // TOML has no way to say that a field is gone.
        let loses_colour = before.colour.is_some() && after.colour.is_none();
        if before.name != after.name || !is_first_so_named || loses_colour {
            return Ok(None);
        }
        let changes = object_changes(before, after)?;
        if !changes.is_empty() {
            by_name.insert(before.name.clone(), changes.into());
        }
    }
    Ok(Some(by_name))
}

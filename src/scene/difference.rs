//! The difference of two TOML values, and its inverse.

use toml::{Table, Value};

/// Equal, with NaN equal to itself and −0 apart from 0.
pub fn is_identical(a: &Value, b: &Value) -> bool {
    match (a, b) {
        (Value::Float(a), Value::Float(b)) => {
            a.to_bits() == b.to_bits() || a.is_nan() && b.is_nan()
        }
        (Value::Array(a), Value::Array(b)) => {
            a.len() == b.len() && a.iter().zip(b).all(|(a, b)| is_identical(a, b))
        }
        (Value::Table(a), Value::Table(b)) => {
            a.len() == b.len()
                && a.iter()
                    .all(|(key, a)| b.get(key).is_some_and(|b| is_identical(a, b)))
        }
        _ => a == b,
    }
}

/// What must be merged into `old` to get `new`.
pub fn difference(old: &Table, new: &Table) -> Table {
    let mut changes = Table::new();
    for (key, new) in new {
        let change = match (old.get(key), new) {
            (Some(old), _) if is_identical(old, new) => continue,
            (Some(Value::Table(old)), Value::Table(new)) => difference(old, new).into(),
            _ => new.clone(),
        };
        changes.insert(key.clone(), change);
    }
    changes
}

pub fn merge(target: &mut Table, changes: Table) {
    for (key, change) in changes {
        match (target.get_mut(&key), change) {
            (Some(Value::Table(old)), Value::Table(change)) => merge(old, change),
            (_, change) => {
                target.insert(key, change);
            }
        }
    }
}

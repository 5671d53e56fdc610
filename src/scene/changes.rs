//! Changes to a scene, written as a step writes its own.

use serde::{Deserialize, Serialize};
use std::path::{Path, PathBuf};
use toml::{Table, Value};

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(transparent)]
pub struct Changes(pub Table);

impl Changes {
    pub fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    /// Replaces the paths of models and of their companions.
    pub fn map_paths(&mut self, map: &mut dyn FnMut(&Path) -> PathBuf) {
        let objects: Vec<&mut Value> = match self.0.get_mut("objects") {
            Some(Value::Array(list)) => list.iter_mut().collect(),
            Some(Value::Table(by_name)) => by_name.iter_mut().map(|(_, object)| object).collect(),
            _ => return,
        };
        for (key, value) in objects
            .into_iter()
            .filter_map(Value::as_table_mut)
            .flatten()
        {
            let paths = match (key.as_str(), value) {
                ("companions", Value::Array(paths)) => &mut paths[..],
                ("model", model) => std::slice::from_mut(model),
                _ => continue,
            };
            for path in paths {
                if let Value::String(text) = path
                    && text.contains(['.', '/', '\\'])
                {
                    *text = map(text.as_ref()).to_string_lossy().into_owned();
                }
            }
        }
    }
}

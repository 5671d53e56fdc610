//! Why a model cannot be loaded.

use crate::mesh::file::{FileError, name_of};
use crate::theory::number::grouped;
use std::path::Path;

#[derive(Debug, thiserror::Error)]
pub enum LoadError {
    #[error(transparent)]
    File(#[from] FileError),
    #[error("it holds no OBJ geometry; it seems to be {0}")]
    NoGeometry(&'static str),
    #[error("none of its geometry can be used ({0})")]
    AllDamaged(String),
    #[error("it is over the limit of {} {what}", grouped(*limit))]
    OverLimit { limit: usize, what: &'static str },
    #[error("the OBJ parser refused it: {0}")]
    Parser(tobj::LoadError),
    #[error("it is no readable ZIP archive ({0})")]
    Archive(String),
    #[error("it is {0} with no OBJ file in it")]
    NoModelInside(&'static str),
    #[error("loading was cancelled")]
    Cancelled,
}

impl LoadError {
    pub fn about(&self, path: &Path) -> String {
        format!("Cannot load {}: {self}.", name_of(path))
    }
}

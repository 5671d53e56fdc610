//! What passes between the App and the system's file dialog, which the way in opens.

use crate::app::action::FilePurpose;
use crate::host::Task;
use std::{path::PathBuf, sync::mpsc::Sender};

pub struct FileQuestion {
    pub title: &'static str,
    pub folder: PathBuf,
    pub extensions: &'static [&'static str],
    /// The name to suggest, if a file is to be written.
    pub new_name: Option<String>,
    pub reply: Sender<FileReply>,
}

pub enum FileReply {
    Chosen(Vec<PathBuf>),
    Cancelled,
    NoDialog,
}

/// It is kept until the system answers, whatever happens in the window meanwhile.
pub struct PendingChoice {
    pub purpose: FilePurpose,
    pub reply: Task<FileReply>,
}

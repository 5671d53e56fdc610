//! The dialogs that there are.

use super::{browser::Browser, export::ExportChoices};
use crate::app::action::{Action, Afterwards, FilePurpose};
use crate::app::recovery::RecoveryOffer;
use crate::scene::gather::ModelFiles;
use std::path::PathBuf;

pub enum Dialog {
    /// Holds what would lose the edits.
    Unsaved(Action),
    /// Holds a file that exists, and what it was chosen for.
    Replace(PathBuf, FilePurpose),
    CopyModels(Vec<ModelFiles>, Afterwards),
    /// A save would overwrite what another program has written.
    ChangedOutside(PathBuf, Afterwards),
    Recover(RecoveryOffer),
    QuitAfterExport,
    Help,
    About,
    Export(ExportChoices),
    /// Says that the system's file dialog is open.
    Waiting(FilePurpose),
    Browser(Browser),
}

//! What menus, keys and drops can ask for.

use super::export::request::{ExportRequest, Motion, Publication, Subject};
use crate::mesh::file::has_extension;
use crate::scene::gather::ModelFiles;
use crate::scene::{Scene, file::is_scene};
use glam::UVec2;
use std::path::{Path, PathBuf};

/// What the question about unsaved edits has held up, to be done after saving.
pub type Afterwards = Option<Box<Action>>;

#[derive(Clone, Debug)]
pub enum Action {
    OpenPaths(Vec<PathBuf>),
    AddPaths(Vec<PathBuf>),
    OpenLesson(&'static str),
    Resume {
        lesson: &'static str,
        step: usize,
    },
    #[cfg_attr(not(target_arch = "wasm32"), allow(dead_code))]
    OpenLink(crate::scene::link::Link),
    CopyLink,
    NewDocument,
    /// Opens the recovery copy that is on offer.
    Recover,
    DiscardRecoveryCopy,
    OfferRecovery,
    /// Another program has written the open file.
    FileChanged,
    Reload,
    /// Makes every step use `found` in place of a model that is missing.
    Relink {
        missing: PathBuf,
        found: PathBuf,
    },
    /// Replaces the scene and stays in the lesson.
    GlideTo(Box<Scene>),
    Choose(FilePurpose),
    Save(Afterwards),
    SaveTo(PathBuf, Afterwards),
    /// Copies them beside the open file, and saves it again.
    CopyModels(Vec<ModelFiles>, Afterwards),
    /// Does this without asking about unsaved edits.
    Confirmed(Box<Action>),
    ShowExport,
    Export(ExportRequest),
    CancelExports,
    Undo,
    Redo,
    Reset,
    RemoveOwnModel,
    CullBackFaces,
    NextStep,
    PreviousStep,
    GoTo {
        step: usize,
        clicks: usize,
    },
    CheckAnswer,
    Use(Tool),
    /// Closes whatever is uppermost: the blank screen, the overview, the pen, and last the presentation.
    Escape,
    Present(bool),
    Edit(bool),
    /// Steps of a tenth; 0 goes back to the normal size.
    Scale(i8),
    Help,
    About,
    Quit,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Tool {
    Blank,
    Pen,
    Eraser,
    Overview,
    Workbench,
    Notes,
}

impl Action {
    pub(super) fn closes_document(&self) -> bool {
        match self {
            Self::OpenPaths(paths) => paths.iter().any(|path| is_scene(path)),
            other => matches!(
                other,
                Self::OpenLesson(_)
                    | Self::Resume { .. }
                    | Self::OpenLink(_)
                    | Self::NewDocument
                    | Self::Recover
                    | Self::Reload
                    | Self::Quit
            ),
        }
    }
}

/// What a file is being chosen for.
#[derive(Clone, Debug)]
pub enum FilePurpose {
    Open,
    Add,
    /// To find this model, which is missing.
    Locate(PathBuf),
    Save(Afterwards),
    Export {
        subject: Subject,
        size: UVec2,
        motion: Motion,
    },
    Publish(Publication),
}

impl FilePurpose {
    pub(super) fn title(&self) -> &'static str {
        match self {
            Self::Open => "Open a model, scene or lesson",
            Self::Add => "Add a model",
            Self::Locate(_) => "Locate the missing model",
            Self::Save(_) => "Save the scene or lesson",
            Self::Export { .. } | Self::Publish(_) => "Export",
        }
    }

    pub(super) fn extensions(&self) -> &'static [&'static str] {
        match self {
            Self::Open => &["obj", "toml", "zip", "OBJ"],
            Self::Add | Self::Locate(_) => &["obj", "zip", "OBJ"],
            Self::Save(_) => &["toml"],
            Self::Publish(publication) => publication.extensions(),
            Self::Export { .. } => &["gif"],
        }
    }

    pub(super) fn writes(&self) -> bool {
        matches!(self, Self::Save(_) | Self::Export { .. } | Self::Publish(_))
    }

    /// A file to be written gets its extension, if it was left out.
    pub(super) fn completed(&self, path: &Path) -> PathBuf {
        if self.writes() && !has_extension(path, self.extensions()) {
            return path.with_added_extension(self.extensions()[0]);
        }
        path.to_owned()
    }

    /// None if no file was chosen.
    pub(super) fn action(self, paths: Vec<PathBuf>) -> Option<Action> {
        let first = self.completed(paths.first()?);
        Some(match self {
            Self::Open => Action::OpenPaths(paths),
            Self::Add => Action::AddPaths(paths),
            Self::Locate(missing) => Action::Relink {
                missing,
                found: first,
            },
            Self::Save(afterwards) => Action::SaveTo(first, afterwards),
            Self::Export {
                subject,
                size,
                motion,
            } => Action::Export(ExportRequest::Gif {
                path: first,
                subject,
                size,
                motion,
            }),
            Self::Publish(publication) => {
                Action::Export(ExportRequest::Published(first, publication))
            }
        })
    }
}

//! What is to be exported, and an export that waits or runs.

use crate::figure::Theme;
use crate::host::Task;
use crate::mesh::{Picture, obj::Progress};
use crate::raster::LARGEST_SIDE;
use crate::scene::ViewId;
use glam::UVec2;
use std::{path::PathBuf, sync::Arc};

/// At eight bytes a pixel, this keeps an image near half a gigabyte.
const MAX_PIXELS: u64 = 8192 * 8192;

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Subject {
    Window,
    View(ViewId),
    /// That of the open step.
    Card,
    /// P, as numbers or in symbols.
    Matrix,
    /// One of the open topic's, counted from 1.
    Plot(usize),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum FigureFormat {
    Png,
    Svg,
    Pdf,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, serde::Deserialize)]
#[serde(rename_all = "kebab-case")]
pub enum Paper {
    #[default]
    A4,
    Letter,
}

/// A file that is made from the open scene or lesson.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Publication {
    Figure {
        subject: Subject,
        size: UVec2,
        format: FigureFormat,
        theme: Theme,
        is_transparent: bool,
    },
    Slides {
        theme: Theme,
        has_answers: bool,
        /// Whether each click has a page, rather than each step.
        has_every_click: bool,
    },
    Handout {
        paper: Paper,
        has_answers: bool,
        has_notes: bool,
    },
    /// The lesson with its models.
    Archive,
    /// The web page with that archive inside.
    Page,
}

impl Publication {
    pub fn is_same_kind_as(self, other: Self) -> bool {
        std::mem::discriminant(&self) == std::mem::discriminant(&other)
    }

    pub fn extensions(self) -> &'static [&'static str] {
        match self {
            Self::Figure {
                format: FigureFormat::Png,
                ..
            } => &["png"],
            Self::Figure {
                format: FigureFormat::Svg,
                ..
            } => &["svg"],
            Self::Archive => &["zip"],
            Self::Page => &["html"],
            Self::Figure { .. } | Self::Slides { .. } | Self::Handout { .. } => &["pdf"],
        }
    }
}

/// The small picture in the dialog for exporting.
#[derive(Default)]
pub struct Preview {
    /// What it shows, or will show.
    pub of: Option<Publication>,
    pub task: Option<Task<Result<Picture, String>>>,
    pub failure: Option<String>,
}

impl Subject {
    pub fn view(self) -> Option<ViewId> {
        match self {
            Self::View(view) => Some(view),
            _ => None,
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Motion {
    /// From the step before to this one.
    Transition,
    /// One round of the scene's sweeps.
    Sweep,
}

#[derive(Clone, Debug)]
pub enum ExportRequest {
    Published(PathBuf, Publication),
    Gif {
        path: PathBuf,
        subject: Subject,
        size: UVec2,
        motion: Motion,
    },
    Clipboard {
        subject: Subject,
        size: UVec2,
    },
}

impl ExportRequest {
    /// The view that is drawn alone, if it is one.
    pub fn view(&self) -> Option<ViewId> {
        match self {
            Self::Published(..) => None,
            Self::Gif { subject, .. } | Self::Clipboard { subject, .. } => subject.view(),
        }
    }
}

/// Says why an image of this size cannot be made.
pub fn check_size(size: UVec2) -> Result<UVec2, String> {
    if size.min_element() == 0
        || size.max_element() > LARGEST_SIDE
        || size.as_u64vec2().element_product() > MAX_PIXELS
    {
        return Err(format!(
            "the size must be from 1 to {LARGEST_SIDE} pixels a side, and at most 8192×8192 in all"
        ));
    }
    Ok(size)
}

pub enum Exported {
    File(PathBuf),
    ForClipboard(Picture),
}

/// The error says why not.
pub type ExportResult = Result<Exported, String>;

/// Dropping this cancels the export.
pub struct ExportJob {
    pub progress: Arc<Progress>,
    /// The work with all that it needs, until its turn comes.
    pub work: Option<Box<dyn FnOnce() -> ExportResult + Send>>,
    pub task: Option<Task<ExportResult>>,
}

impl Drop for ExportJob {
    fn drop(&mut self) {
        self.progress.cancel();
    }
}

//! All that the App holds from one frame to the next. The files beside this one act on it.

use super::action::{Action, Afterwards};
use super::dialogs::{Dialog, FileQuestion, PendingChoice};
use super::editor::memory::{Editing, Section};
use super::export::request::ExportJob;
use super::file_on_disk::FileOnDisk;
use super::showing::memory::{NARROW_SLIDE_SIZE, SLIDE_SIZE, Showing};
use super::{
    loader::Loading, notices::Notices, recovery::RecoveryOffer, settings::Settings,
    workbench::layout::Splits,
};
use crate::figure::Theme;
use crate::host::{Host, Task};
use crate::mesh::obj::Progress;
use crate::scene::{Library, ViewId, Workspace, gather::CopiedModel};
use crate::views::{Stage, Views};
use crate::widgets::Hover;
use egui::{Vec2, vec2};
use std::collections::{HashSet, VecDeque};
use std::{path::PathBuf, sync::Arc};

/// A window larger than this, in points, enlarges the UI to match.
const DESIGN_SIZE: Vec2 = vec2(1600.0, 900.0);
/// The same for a view that is exported alone.
const SINGLE_VIEW_SIZE: Vec2 = vec2(960.0, 540.0);
/// The UI is never enlarged so far that less than this remains.
const MIN_SIZE: Vec2 = vec2(1000.0, 600.0);
const MIN_PRESENTER_SIZE: Vec2 = vec2(800.0, 560.0);
/// What the bars and panels take.
const AROUND_EDITED_SLIDE: Vec2 = vec2(385.0, 215.0);
const AROUND_SLIDE_AT_HOME: Vec2 = vec2(0.0, 69.0);
const PRESENTER_ZOOM: f32 = 1.25;
/// The zoom moves in steps of 1/20, so that a resize does not make new glyphs for every pixel.
const ZOOM_STEPS: f32 = 20.0;

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Mode {
    Window {
        takes_drops: bool,
        /// Whether the way in answers [`App::file_questions`].
        has_file_dialogs: bool,
    },
    /// Draws stills: nothing moves by itself, and views are anti-aliased at once. With a view, it draws that alone.
    Offscreen(Option<ViewId>),
}

/// Models on their way into a lesson's folder.
pub(super) struct Copying {
    pub progress: Arc<Progress>,
    pub task: Task<Result<Vec<CopiedModel>, String>>,
    pub afterwards: Afterwards,
}

impl Drop for Copying {
    fn drop(&mut self) {
        self.progress.cancel();
    }
}

pub struct App {
    pub workspace: Workspace,
    pub library: Library,
    pub settings: Settings,
    pub presenting: bool,
    /// Whether a lesson is shown as the workbench while it is not being presented.
    pub prefers_workbench: bool,
    pub wants_speaker_window: bool,
    /// In a browser: the page's address, up to the `#`.
    pub page_address: Option<String>,
    /// A step whose card is drawn in place of all else, off the screen.
    pub(super) card_alone: Option<crate::scene::Step>,
    /// Behind a view or a card that is drawn alone, in place of the theme's.
    pub(super) background: Option<crate::mesh::Rgb>,
    pub(super) preview: super::export::request::Preview,
    pub views: Views,
    /// What the last frame's views showed.
    pub stage: Option<Stage>,

    // For the way in to act on.
    pub may_quit: bool,
    pub file_questions: Vec<FileQuestion>,
    /// Recovery copies of earlier runs that have been recovered or discarded.
    pub settled_copies: Vec<PathBuf>,

    pub(super) host: Arc<dyn Host>,
    pub(super) mode: Mode,
    pub(super) actions: Vec<Action>,
    pub(super) loading: Option<Loading>,
    pub(super) copying: Option<Copying>,
    /// The first is running, and the others wait.
    pub(super) exports: VecDeque<ExportJob>,
    /// The options that the slides and the handout were last exported with.
    pub(super) last_documents: Vec<crate::app::export::request::Publication>,
    pub(super) dialog: Option<Dialog>,
    pub(super) pending_choices: Vec<PendingChoice>,
    /// The last is offered first.
    pub(super) recovery_offers: Vec<RecoveryOffer>,
    /// Models for which copying has been offered, so that not every save asks.
    pub(super) offered_copies: HashSet<PathBuf>,
    pub(super) notices: Notices,
    pub(super) is_editor_open: bool,
    pub(super) editing: Editing,
    pub(super) showing: Showing,
    pub(super) splits: Splits,
    pub(super) frame_milliseconds: f32,
    pub(super) hover: Hover,
    /// The text field that had the keyboard in the last frame. What is typed into one field is one undo step.
    pub(super) typing_in: Option<egui::Id>,
    pub(super) file_on_disk: FileOnDisk,
    pub(super) styled_for: Option<Theme>,
    pub(super) shown_title: String,
}

impl App {
    pub fn new(
        workspace: Workspace,
        library: Library,
        settings: Settings,
        host: Arc<dyn Host>,
        mode: Mode,
    ) -> Self {
        let prefers_workbench =
            matches!(mode, Mode::Offscreen(_)) || !workspace.lesson().is_made_of_slides();
        let mut app = Self {
            prefers_workbench,
            wants_speaker_window: false,
            page_address: None,
            card_alone: None,
            background: None,
            preview: Default::default(),
            editing: Editing::default(),
            showing: Showing::default(),
            workspace,
            library,
            settings,
            presenting: false,
            views: Views::default(),
            stage: None,
            may_quit: false,
            file_questions: Vec::new(),
            settled_copies: Vec::new(),
            host,
            mode,
            actions: Vec::new(),
            loading: None,
            copying: None,
            exports: VecDeque::new(),
            last_documents: Vec::new(),
            dialog: None,
            pending_choices: Vec::new(),
            recovery_offers: Vec::new(),
            offered_copies: HashSet::new(),
            notices: Notices::default(),
            is_editor_open: false,
            splits: Splits::default(),
            frame_milliseconds: 0.0,
            hover: Hover::default(),
            typing_in: None,
            file_on_disk: FileOnDisk::default(),
            styled_for: None,
            shown_title: String::new(),
        };
        app.file_on_disk = FileOnDisk::read(&*app.host, app.workspace.path());
        app.load_missing(app.workspace.model_files());
        app
    }

    /// The action is carried out in the next frame.
    pub fn request(&mut self, action: Action) {
        self.actions.push(action);
    }

    pub(super) fn is_offscreen(&self) -> bool {
        matches!(self.mode, Mode::Offscreen(_))
    }

    /// Whether it needs frames even if nobody sees them.
    pub fn has_work(&self) -> bool {
        !self.actions.is_empty()
            || !self.exports.is_empty()
            || self.copying.is_some()
            || !self.pending_choices.is_empty()
            || !self.showing.thumbnails.wanted.is_empty()
    }

    pub(super) fn is_editing(&self) -> bool {
        self.is_editor_open && !self.presenting
    }

    pub(super) fn is_slide_shown(&self) -> bool {
        let is_workbench = if self.presenting {
            self.showing.tools.has_workbench
        } else {
            self.prefers_workbench
        };
        self.workspace.step().is_some()
            && !is_workbench
            && !matches!(self.mode, Mode::Offscreen(Some(_)))
    }

    /// Presenting a scene that is in no lesson: the workbench, large and with few controls.
    pub(super) fn is_presenting_a_scene(&self) -> bool {
        self.presenting && self.workspace.step().is_none()
    }

    /// Whether a slide shows the labels that it could have, to be clicked.
    pub(super) fn offers_labels(&self) -> bool {
        self.is_editing() && self.editing.section == Section::Labels
    }

    /// An App that draws what this one shows, or one view of it.
    pub(super) fn offscreen_copy(&self, view: Option<ViewId>) -> App {
        let workspace = Workspace::new(self.workspace.document(), None)
            .starting_at(self.workspace.step_index(), self.workspace.scene.clone());
        let workspace = workspace.after_clicks(self.workspace.clicks());
        let mut app = App::new(
            workspace,
            self.library.clone(),
            self.settings.clone(),
            self.host.clone(),
            Mode::Offscreen(view),
        );
        app.presenting = self.is_slide_shown() || self.is_presenting_a_scene();
        app.splits = self.splits.clone();
        app
    }

    /// That of the camera's viewport, as last drawn.
    pub(super) fn view_aspect(&self) -> f64 {
        self.stage
            .as_ref()
            .map_or(16.0 / 9.0, |stage| stage.setup.setting.view_aspect)
    }

    /// The zoom for a window of this size in logical pixels.
    pub fn zoom_for(&self, size: Vec2) -> f32 {
        let scale = self.settings.scale as f32;
        if matches!(self.mode, Mode::Offscreen(Some(_))) || self.card_alone.is_some() {
            return ((size / SINGLE_VIEW_SIZE).min_elem() * scale).clamp(0.75, 12.0);
        }
        let is_page = self
            .workspace
            .step()
            .is_some_and(|step| step.slide.layout == crate::scene::SlideLayout::Page);
        if self.is_slide_shown() && (self.is_editing() || !is_page) {
            // A slide scales with the window, whatever scale the user has chosen for the workbench.
            let whole = match (self.presenting, self.is_editor_open) {
                (true, _) => NARROW_SLIDE_SIZE,
                (false, true) => SLIDE_SIZE + AROUND_EDITED_SLIDE,
                (false, false) => NARROW_SLIDE_SIZE + AROUND_SLIDE_AT_HOME,
            };
            return ((size / whole).min_elem().clamp(0.2, 24.0) * 100.0).floor() / 100.0;
        }
        let is_large = self.is_presenting_a_scene() || self.presenting && self.is_slide_shown();
        let extra = if is_large { PRESENTER_ZOOM } else { 1.0 };
        let min_size = if is_large {
            MIN_PRESENTER_SIZE
        } else {
            MIN_SIZE
        };
        let wanted = (size / DESIGN_SIZE).min_elem().max(1.0) * scale * extra;
        let zoom = wanted.min((size / min_size).min_elem()).clamp(0.5, 12.0);
        (zoom * ZOOM_STEPS + 0.01).floor() / ZOOM_STEPS
    }
}

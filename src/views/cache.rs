//! Keeps the views from frame to frame, and decides which to draw, how finely, and for how long.

use super::kind::{CameraVariant, PictureKind, PictureRequest};
use super::{
    stage::Stage,
    view::{Quality, View},
};
use crate::figure::Theme;
use crate::host::Host;
use crate::mesh::Picture;
use crate::raster::LARGEST_SIDE;
use crate::scene::{Aid, Observers, Orbit, Scene, ViewId};
use glam::UVec2;
use rayon::prelude::*;
use std::collections::HashMap;

/// An observer's view that has been still for this long is drawn once more, anti-aliased.
pub const REFINE_SECONDS: f64 = 0.2;
/// Above this many pixels, jagged edges are too small to be worth the memory.
const MAX_REFINED_PIXELS: u32 = 2_100_000;
/// Pictures that take no longer than this are shown only whole.
const PATIENCE_SECONDS: f64 = 0.4;
/// Slower ones are drawn in slices of this length, with the window answering in between.
const SLICE_SECONDS: f64 = 0.08;

/// When anti-aliasing is worth its time.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Refine {
    /// Once the view has been still; `now` is in seconds.
    WhenStill {
        now: f64,
    },
    NotNow,
    Always,
}

/// What all views depend on. Each observer matters to one view only, so the scene is kept without them.
struct SharedInput {
    scene: Scene,
    library_revision: u64,
    image: UVec2,
    theme: Theme,
    line_scale: f32,
    background: Option<crate::mesh::Rgb>,
    is_on_slide: bool,
    before: Option<Scene>,
}

impl SharedInput {
    fn of(stage: &Stage) -> Self {
        Self {
            scene: Scene {
                observers: Observers::default(),
                ..stage.scene.clone()
            },
            library_revision: stage.library.revision,
            image: stage.setup.pipeline.image,
            theme: stage.theme,
            line_scale: stage.line_scale,
            is_on_slide: stage.is_on_slide,
            background: stage.background,
            before: stage.before.clone(),
        }
    }

    fn is_same_as(&self, other: &Self) -> bool {
        self.library_revision == other.library_revision
            && self.image == other.image
            && self.theme == other.theme
            && self.line_scale == other.line_scale
            && self.is_on_slide == other.is_on_slide
            && self.background == other.background
            && match (&self.before, &other.before) {
                (Some(a), Some(b)) => a.is_same_as(b),
                (a, b) => a.is_none() && b.is_none(),
            }
            && self.scene.is_same_as(&other.scene)
    }
}

/// What one view depends on.
#[derive(PartialEq)]
struct ViewInput {
    generation: u64,
    size: UVec2,
    /// As bits, so that a NaN equals itself.
    orbit: Option<[u64; 6]>,
}

fn bits_of(
    Orbit {
        yaw,
        pitch,
        radius,
        focus,
    }: Orbit,
) -> [u64; 6] {
    [yaw, pitch, radius, focus.x, focus.y, focus.z].map(f64::to_bits)
}

#[derive(Default)]
struct CachedView {
    view: View,
    input: Option<ViewInput>,
    still_since: Option<f64>,
    wants_refining: bool,
}

/// A view that has drawing to do.
struct DueView {
    request: PictureRequest,
    cached: CachedView,
    /// That of a new picture; None to go on with the unfinished one.
    restart: Option<Quality>,
}

/// A picture that the painter copies into the window.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum PictureId {
    View(ViewId),
    /// The view of the scene that a slide compares with its own.
    Compared(ViewId),
    /// Of the step with this id, at a width in pixels.
    Thumbnail {
        step: usize,
        width: u32,
    },
    /// Of what is about to be exported.
    Preview,
}

/// A picture, and a number that changes whenever it does.
#[derive(Clone, Copy)]
pub struct Versioned<'a> {
    pub picture: &'a Picture,
    pub version: u64,
}

#[derive(Default)]
pub struct Views {
    /// The views of a second scene.
    pub compared: Option<Box<Views>>,
    /// Finished pictures from elsewhere, with their versions.
    pasted: HashMap<PictureId, (Picture, u64)>,
    views: HashMap<ViewId, CachedView>,
    shared_input: Option<SharedInput>,
    /// Goes up whenever the shared input changes.
    generation: u64,
    /// Whether a view shows the camera's depth buffer.
    is_depth_shown: bool,
    /// Whether the last pictures took longer than there is patience for.
    is_slow: bool,
    /// How many times any view has been drawn on.
    pub drawn: u64,
    /// Turns anti-aliasing off, whatever the caller of [`Views::update`] asks for.
    pub drafts_only: bool,
    /// Leaves the guide lines out of the pictures, for whoever draws them as vectors.
    pub keeps_guides_apart: bool,
    /// Draws with the plain rasterizer.
    pub uses_reference: bool,
}

impl Views {
    /// For views that take the place of others, so that no picture has the version of an earlier one.
    pub fn counting_from(drawn: u64) -> Self {
        Self {
            drawn: drawn << 24,
            ..Self::default()
        }
    }

    pub fn get(&self, id: ViewId) -> Option<&View> {
        self.views.get(&id).map(|cached| &cached.view)
    }

    pub fn view_of(&self, id: PictureId) -> Option<&View> {
        match id {
            PictureId::View(id) => self.get(id),
            PictureId::Compared(id) => self.compared.as_ref()?.get(id),
            PictureId::Thumbnail { .. } | PictureId::Preview => None,
        }
    }

    pub fn picture(&self, id: PictureId) -> Option<Versioned<'_>> {
        let pasted = || {
            self.pasted.get(&id).map(|(picture, version)| Versioned {
                picture,
                version: *version,
            })
        };
        self.view_of(id)
            .map(|view| Versioned {
                picture: view.shown(),
                version: view.version,
            })
            .or_else(pasted)
    }

    pub fn paste(&mut self, id: PictureId, picture: Picture) {
        self.drawn += 1;
        self.pasted.insert(id, (picture, self.drawn));
    }

    pub fn forget_pasted(&mut self, is_stale: impl Fn(PictureId) -> bool) {
        self.pasted.retain(|id, _| !is_stale(*id));
    }

    /// All zero for a view that is not shown.
    pub fn audit(&self, id: ViewId) -> crate::raster::Audit {
        self.get(id)
            .map(|view| view.counts().audit)
            .unwrap_or_default()
    }

    #[cfg(test)]
    pub fn take(&mut self, id: ViewId) -> Option<View> {
        self.views.remove(&id).map(|cached| cached.view)
    }

    pub fn wants_refining(&self) -> bool {
        self.views.values().any(|cached| cached.wants_refining)
            || self
                .compared
                .as_ref()
                .is_some_and(|compared| compared.wants_refining())
    }

    /// The fraction that is drawn of the view that is furthest behind. None if all are finished.
    pub fn unfinished(&self) -> Option<f32> {
        self.views
            .values()
            .filter_map(|cached| cached.view.unfinished())
            .chain(
                self.compared
                    .as_ref()
                    .and_then(|compared| compared.unfinished()),
            )
            .reduce(f32::min)
    }

    /// Draws on the Camera view and those requested, for a limited time, and frees all others.
    pub fn update(
        &mut self,
        stage: &Stage,
        requests: &[PictureRequest],
        refine: Refine,
        host: &dyn Host,
    ) {
        self.views.retain(|id, _| {
            *id == ViewId::Camera || requests.iter().any(|request| request.id == *id)
        });
        self.is_depth_shown = requests
            .iter()
            .any(|request| matches!(request.kind, PictureKind::Depth));
        let input = SharedInput::of(stage);
        if !self
            .shared_input
            .as_ref()
            .is_some_and(|last| last.is_same_as(&input))
        {
            self.shared_input = Some(input);
            self.generation += 1;
        }
        let was_unfinished = self.unfinished().is_some();
        let deadline = host.seconds()
            + if was_unfinished {
                SLICE_SECONDS
            } else {
                PATIENCE_SECONDS
            };
        let time_is_up = || host.seconds() > deadline;
        let drawn_before = self.drawn;

        let kind = PictureKind::Camera(CameraVariant::UNCHANGED);
        let shown = requests.iter().find(|request| request.id == ViewId::Camera);
        let camera = PictureRequest {
            id: ViewId::Camera,
            kind,
            size: shown.map_or(stage.setup.pipeline.image, |request| request.size),
        };
        self.draw(stage, &[camera], refine, &time_is_up);
        // The other views show the camera's image, or read its depth.
        if self
            .get(ViewId::Camera)
            .is_some_and(|camera| camera.unfinished().is_none())
        {
            let others: Vec<_> = requests
                .iter()
                .filter(|request| request.id != ViewId::Camera)
                .copied()
                .collect();
            self.draw(stage, &others, refine, &time_is_up);
        }
        if self.drawn != drawn_before {
            self.is_slow = was_unfinished || self.unfinished().is_some();
        }
    }

    fn draw(
        &mut self,
        stage: &Stage,
        requests: &[PictureRequest],
        refine: Refine,
        time_is_up: crate::raster::TimeIsUp,
    ) {
        let mut due = Vec::new();
        for &request in requests {
            let mut cached = self.views.remove(&request.id).unwrap_or_default();
            let needs_depth = self.is_depth_shown && request.id == ViewId::Camera;
            if needs_depth && !cached.view.keeps_depth {
                cached.input = None;
            }
            let restart = self.restart(&mut cached, stage, request, refine);
            if restart.is_none() && cached.view.unfinished().is_none() {
                self.views.insert(request.id, cached);
                continue;
            }
            self.drawn += 1;
            cached.view.version = self.drawn;
            if restart.is_some() {
                cached.view.keeps_depth = needs_depth;
            }
            due.push(DueView {
                request,
                cached,
                restart,
            });
        }
        let camera = self.get(ViewId::Camera);
        // Side by side, so that what one view does on a single thread overlaps with the other's work.
        due.par_iter_mut().for_each(
            |DueView {
                 request,
                 cached,
                 restart,
             }| {
                if let Some(quality) = *restart {
                    cached.view.begin(stage, *request, quality, camera);
                }
                cached
                    .view
                    .advance(time_is_up, self.uses_reference, !self.keeps_guides_apart);
                cached.view.scale_to(request.size);
                let ghost = self
                    .compared
                    .as_ref()
                    .and_then(|compared| compared.get(request.id));
                if let Some(ghost) = ghost.filter(|_| {
                    request.id == ViewId::Camera
                        && stage.before.is_some()
                        && stage.scene.show.aids.contains(&Aid::GhostPicture)
                }) {
                    cached.view.let_show_through(ghost.shown());
                }
            },
        );
        self.views
            .extend(due.into_iter().map(|due| (due.request.id, due.cached)));
    }

    /// Notes what the view now depends on. Returns a quality if it needs a new picture.
    fn restart(
        &self,
        cached: &mut CachedView,
        stage: &Stage,
        request: PictureRequest,
        refine: Refine,
    ) -> Option<Quality> {
        let orbit = request.kind.orbit_in(stage.scene.observers).map(bits_of);
        let input = Some(ViewInput {
            generation: self.generation,
            size: request.size,
            orbit,
        });
        let has_changed = cached.input != input;
        cached.input = input;
        if has_changed || refine == Refine::NotNow {
            cached.still_since = None;
        }
        let may_refine = match refine {
            Refine::WhenStill { now } => {
                now - *cached.still_since.get_or_insert(now) >= REFINE_SECONDS
            }
            Refine::NotNow => false,
            Refine::Always => !self.drafts_only,
        };
        if cached.view.pipeline.is_some_and(|last| {
            last.image.element_product() / 4 > stage.setup.pipeline.image.element_product()
        }) && orbit.is_none()
        {
            // Frees the buffers of a much larger image.
            cached.view = View::default();
        }
        cached.wants_refining |= has_changed && orbit.is_some();
        if !(may_refine && cached.wants_refining) {
            return has_changed.then_some(Quality::Moving);
        }
        cached.wants_refining = false;
        let fits = request.size.element_product() <= MAX_REFINED_PIXELS
            && 2 * request.size.max_element() <= LARGEST_SIDE;
        // A slow picture would take four times as long again.
        if fits && (has_changed || !self.is_slow) {
            return Some(Quality::AntiAliased);
        }
        (has_changed || cached.view.is_simplified).then_some(Quality::Plain)
    }
}

//! Scene → picture. Each view is drawn again only when something that it depends on has changed.

mod annotations;
pub mod camera;
pub mod clipping;
pub mod culling;
mod ndc;
pub mod normals;
mod observer;
mod palette;
pub mod prediction;
mod sketch;
pub mod spaces;
mod stack;
#[cfg(test)]
mod tests;
mod world;

pub use ndc::round_step;
pub use observer::observer_distance;
pub use palette::{Palette, Theme};
pub use sketch::{Handle, Sketch};

use crate::mesh::Picture;
use crate::raster::{Counts, Fragment, Rasterizer};
use crate::scene::{Instance, Library, Observers, Pane, Rig, Scene, Topic, fingerprint};
use crate::theory::{Pipeline, Trace};
use glam::{DVec2, UVec2};
use rayon::prelude::*;
use std::collections::HashMap;

/// An observer's view that has been still for this long is drawn once more, anti-aliased.
pub const REFINE_SECONDS: f64 = 0.2;
/// Above this many pixels, jagged edges are too small to be worth the memory.
const MOST_REFINED_PIXELS: u32 = 2_100_000;

/// All that the views of one frame are a function of.
pub struct Stage {
    /// As staged by the open topic.
    pub scene: Scene,
    pub library: Library,
    pub instances: Vec<Instance>,
    pub rig: Rig,
    pub palette: &'static Palette,
    /// Pixels per unit of a guide line's width.
    pub line_scale: f32,
    key: u64,
}

impl Stage {
    pub fn new(scene: &Scene, library: &Library, image: UVec2, theme: Theme, line_scale: f32) -> Self {
        let mut scene = scene.staged();
        // Each observer matters to one view only, so it is left out of the key that all share.
        let observers = std::mem::take(&mut scene.observers);
        let key = fingerprint(&(&scene, library.revision, image, theme, line_scale));
        scene.observers = observers;
        let mut instances = scene.instances(library);
        instances.extend(clipping::own_triangle(&scene));
        Self {
            rig: scene.rig(image),
            scene,
            library: library.clone(),
            instances,
            palette: theme.palette(),
            line_scale,
            key,
        }
    }

    pub fn probe_trace(&self) -> Trace {
        self.rig.pipeline.trace(self.scene.probe_matrix(&self.library), self.scene.probe.point)
    }
}

#[derive(Default)]
pub struct View {
    key: u64,
    still_since: Option<f64>,
    wants_refining: bool,
    rasterizer: Rasterizer,
    /// Samples per pixel along each axis.
    samples: u32,
    /// The picture, where it is not the rasterizer's own.
    derived: Option<Picture>,
    /// Changes whenever the picture does.
    pub version: u64,
    /// What drew it: the observer, or the camera under study.
    pub pipeline: Option<Pipeline>,
    pub sketch: Sketch,
}

impl View {
    pub fn picture(&self) -> &Picture {
        self.derived.as_ref().unwrap_or(&self.rasterizer.picture)
    }

    pub fn samples(&self) -> u32 {
        self.samples
    }

    pub fn counts(&self) -> Counts {
        self.rasterizer.counts
    }

    /// `place` is in the picture's pixels.
    pub fn fragments(&self, place: DVec2) -> Vec<Fragment> {
        if place.min_element() >= 0.0 {
            self.rasterizer.fragments((place * f64::from(self.samples)).as_uvec2())
        } else {
            Vec::new()
        }
    }
}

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

#[derive(Default)]
pub struct Views {
    views: HashMap<Pane, View>,
    /// How many times any view has been drawn.
    pub drawn: u64,
    /// Turns anti-aliasing off, whatever the caller of [`Views::update`] asks for.
    pub drafts_only: bool,
    /// Draws the camera's image with the plain rasterizer.
    pub uses_reference: bool,
    pub culling: culling::Report,
}

impl Views {
    pub fn get(&self, pane: Pane) -> Option<&View> {
        self.views.get(&pane)
    }

    pub fn unfinished(&self) -> Option<f32> {
        None
    }

    pub fn wants_refining(&self) -> bool {
        self.views.values().any(|view| view.wants_refining)
    }

    /// Brings the camera's view and those of `panes` up to date, and frees all others.
    pub fn update(&mut self, stage: &Stage, panes: &[(Pane, UVec2)], refine: Refine) {
        self.views.retain(|kept, _| *kept == Pane::Camera || panes.iter().any(|(pane, _)| pane == kept));
        let mut camera = self.views.remove(&Pane::Camera).unwrap_or_default();
        if self.is_due(&mut camera, stage, Pane::Camera, stage.rig.pipeline.image, refine) {
            match stage.scene.show.topic {
                Topic::Culling => self.culling = culling::draw(&mut camera.rasterizer, stage),
                _ => _ = camera::draw_pane(&mut camera.rasterizer, stage, Pane::Camera),
            }
            if self.uses_reference {
                camera.rasterizer.redraw_with_reference();
            }
            camera.pipeline = Some(stage.rig.pipeline);
        }
        let mut due = Vec::new();
        for &(pane, size) in
            panes.iter().filter(|(pane, _)| is_observed(*pane) || is_camera_image(*pane) && *pane != Pane::Camera)
        {
            let (mut view, size) = (self.views.remove(&pane).unwrap_or_default(), size.max(UVec2::ONE));
            if self.is_due(&mut view, stage, pane, size, refine) {
                due.push((pane, size, view))
            } else {
                drop(self.views.insert(pane, view))
            }
        }
        // Side by side, so that what one view does on a single thread overlaps with the other's work.
        due.par_iter_mut().for_each(|(pane, size, view)| draw(view, stage, *pane, *size, &camera, &self.culling));
        self.views.extend(due.into_iter().map(|(pane, _, view)| (pane, view)).chain([(Pane::Camera, camera)]));
    }

    /// Whether the view must be drawn now. If so, it is given its new version and number of samples.
    fn is_due(&mut self, view: &mut View, stage: &Stage, pane: Pane, size: UVec2, refine: Refine) -> bool {
        let mut observers: Observers = stage.scene.observers;
        let orbit = is_observed(pane).then(|| *observers.of(pane));
        let key = fingerprint(&(stage.key, size, orbit));
        let changed = std::mem::replace(&mut view.key, key) != key;
        view.still_since = view.still_since.filter(|_| !changed && refine != Refine::NotNow);
        let fine = match refine {
            Refine::WhenStill { now } => now - *view.still_since.get_or_insert(now) >= REFINE_SECONDS,
            Refine::NotNow => false,
            Refine::Always => !self.drafts_only,
        };
        let due = changed || fine && view.wants_refining;
        if due {
            let worth_refining = orbit.is_some()
                && size.element_product() <= MOST_REFINED_PIXELS
                && 2 * size.max_element() <= crate::raster::LARGEST_SIDE;
            (view.samples, view.wants_refining) = (if fine && worth_refining { 2 } else { 1 }, worth_refining && !fine);
            self.drawn += 1;
            view.version = self.drawn;
        }
        due
    }
}

fn draw(view: &mut View, stage: &Stage, pane: Pane, size: UVec2, camera: &View, culling: &culling::Report) {
    let content = match pane {
        Pane::World => world::content(stage, camera.picture(), culling),
        Pane::Ndc => ndc::content(stage),
        Pane::Spaces => spaces::content(stage, camera.picture()),
        Pane::NormalsByModel | Pane::NormalsByInverse => normals::content(stage, pane == Pane::NormalsByInverse),
        Pane::Stack => stack::content(stage),
        Pane::Depth => {
            view.derived = Some(camera::depth_image(&camera.rasterizer, &stage.scene, &stage.rig));
            view.pipeline = camera.pipeline;
            return;
        }
        _ => {
            view.pipeline = Some(camera::draw_pane(&mut view.rasterizer, stage, pane));
            return;
        }
    };
    observer::draw(view, stage, pane, content, size);
}

fn all_dark(instances: &[Instance]) -> bool {
    !instances.is_empty() && instances.iter().all(|instance| instance.tint.is_none() && instance.mesh.is_dark())
}

/// Whether the pane looks at the scene from outside, through an observer of its own.
pub fn is_observed(pane: Pane) -> bool {
    matches!(pane, Pane::World | Pane::Ndc | Pane::Spaces | Pane::NormalsByModel | Pane::NormalsByInverse | Pane::Stack)
}

/// Whether the pane shows the camera's image or a variant of it.
pub fn is_camera_image(pane: Pane) -> bool {
    matches!(pane, Pane::Camera | Pane::Affine | Pane::Cured | Pane::Depth)
}

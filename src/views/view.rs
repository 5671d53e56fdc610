//! One view's picture, which may take several slices of time to draw.

use super::camera::{self, CameraFrame};
use super::kind::{PictureKind, PictureRequest};
use super::{guides, observer, sketch::Sketch, stage::Stage};
use crate::figure::{GuideRun, paint_guides};
use crate::mesh::Picture;
use crate::raster::{Counts, Fragment, Pass, Rasterizer, TimeIsUp};
use crate::theory::Pipeline;
use glam::DVec2;

/// While a view moves, a wider picture on its near plane is halved.
const MOVING_IMAGE_WIDTH: usize = 400;

/// What remains to be done once the rasterizer is through.
#[derive(Clone, Copy)]
enum Unfinished {
    CameraImage { triangles: usize },
    Observed { line_scale: f32 },
}

/// How finely an observer's view is drawn. The camera's image is always exact.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Quality {
    /// Dense meshes are simplified, until the view is still.
    Moving,
    Plain,
    AntiAliased,
}

#[derive(Default)]
pub struct View {
    pub(super) rasterizer: Rasterizer,
    unfinished: Option<Unfinished>,
    /// For the camera's image: whether another view reads its depth buffer.
    pub(super) keeps_depth: bool,
    /// Samples per pixel along each axis.
    samples: u32,
    /// Whether anything in it is coarser than it would be in a still view.
    pub is_simplified: bool,
    /// The picture, where it is not the rasterizer's own.
    derived: Option<Picture>,
    /// The picture at its size on the screen, where that is another.
    scaled: Option<Picture>,
    /// Whether another picture shows through the scaled one.
    has_ghost: bool,
    /// Changes whenever the picture does.
    pub version: u64,
    /// What drew it: the observer, or the camera under study.
    pub pipeline: Option<Pipeline>,
    pub sketch: Sketch,
    /// The sketch's lines as they have been painted into the picture.
    pub guides: Vec<GuideRun>,
}

impl View {
    pub fn picture(&self) -> &Picture {
        self.derived.as_ref().unwrap_or(&self.rasterizer.picture)
    }

    /// For the camera's image, its own pixels.
    pub fn printed(&self) -> &Picture {
        if self.has_ghost {
            self.shown()
        } else {
            self.picture()
        }
    }

    pub fn shown(&self) -> &Picture {
        self.scaled.as_ref().unwrap_or(self.picture())
    }

    pub(super) fn scale_to(&mut self, size: glam::UVec2) {
        self.has_ghost = false;
        let mut scaled = self.scaled.take().unwrap_or_default();
        if self.picture().size() != size && !self.picture().pixels.is_empty() {
            scaled.resize(size);
            super::scaling::scale(self.picture(), &mut scaled);
            self.scaled = Some(scaled);
        }
    }

    /// Mixes another picture of the same size into the one that is shown.
    pub(super) fn let_show_through(&mut self, ghost: &Picture) {
        if ghost.size() != self.shown().size() {
            return;
        }
        let mut mixed = self.scaled.take().unwrap_or_else(|| self.picture().clone());
        for (pixel, &ghost) in mixed.pixels.iter_mut().zip(&ghost.pixels) {
            *pixel = crate::mesh::Rgb(*pixel)
                .mix(crate::mesh::Rgb(ghost), 0.28)
                .0;
        }
        self.scaled = Some(mixed);
        self.has_ghost = true;
    }

    pub fn samples(&self) -> u32 {
        self.samples
    }

    pub fn counts(&self) -> Counts {
        self.rasterizer.counts
    }

    #[cfg(test)]
    pub fn covered_pixels(&self) -> usize {
        self.rasterizer.covered_pixels()
    }

    /// `place` is in the picture's pixels.
    pub fn fragments(&self, place: DVec2) -> Vec<Fragment> {
        if place.min_element() < 0.0 || place.is_nan() {
            return Vec::new();
        }
        self.rasterizer
            .fragments((place * f64::from(self.samples)).as_uvec2())
    }

    /// The fraction that is drawn, unless it is finished.
    pub fn unfinished(&self) -> Option<f32> {
        self.unfinished.map(|_| self.rasterizer.progress())
    }

    /// Starts a new picture, and abandons any that is unfinished. `camera` is the finished Camera view.
    pub(super) fn begin(
        &mut self,
        stage: &Stage,
        request: PictureRequest,
        quality: Quality,
        camera: Option<&View>,
    ) {
        let samples = if quality == Quality::AntiAliased {
            2
        } else {
            1
        };
        self.samples = samples;
        self.is_simplified = false;
        match (request.kind, camera) {
            (PictureKind::Camera(variant), _) => {
                let frame = CameraFrame::new(stage, variant);
                self.rasterizer.begin(
                    Pass {
                        keeps_depth: self.keeps_depth,
                        ..frame.pass
                    },
                    frame.draws,
                );
                self.pipeline = Some(frame.setup.pipeline);
                self.unfinished = Some(Unfinished::CameraImage {
                    triangles: frame.triangles,
                });
            }
            (PictureKind::Depth, Some(camera)) => {
                self.derived = Some(camera::depth_image(&camera.rasterizer, stage));
                self.pipeline = camera.pipeline;
            }
            (PictureKind::Observed { content, orbit }, Some(camera)) => {
                let smaller = [camera.picture(), camera.shown()]
                    .into_iter()
                    .min_by_key(|picture| picture.width);
                let mut image = smaller.unwrap_or(camera.picture());
                let mut half = Picture::default();
                if quality == Quality::Moving && image.width > MOVING_IMAGE_WIDTH {
                    image.halve_into(&mut half);
                    image = &half;
                    self.is_simplified = true;
                }
                let mut content = content(stage, image);
                content
                    .placed
                    .retain(|placed| !stage.is_hidden_twin(placed.tag));
                for placed in content
                    .placed
                    .iter_mut()
                    .filter(|_| quality == Quality::Moving)
                {
                    if let Some(simplified) = placed.mesh.simplified() {
                        placed.mesh = simplified;
                        self.is_simplified = true;
                    }
                }
                content
                    .sketch
                    .finish(stage.is_on_slide.then_some(&stage.scene.show.labels));
                let mut observers = stage.scene.observers;
                let observer =
                    observer::pipeline(*orbit(&mut observers), content.framing, request.size);
                let sampled = Pipeline {
                    image: request.size * samples,
                    ..observer
                };
                self.derived = (samples > 1).then(|| {
                    // The last picture stays on show until the finer one is done.
                    let mut last = self
                        .derived
                        .take()
                        .unwrap_or_else(|| self.rasterizer.picture.clone());
                    last.resize(request.size);
                    last
                });
                self.rasterizer.begin(
                    observer::pass(stage, &sampled, samples),
                    observer::draws(&content, &sampled),
                );
                self.pipeline = Some(observer);
                self.sketch = content.sketch;
                self.unfinished = Some(Unfinished::Observed {
                    line_scale: stage.line_scale,
                });
            }
            (_, None) => {}
        }
    }

    pub(super) fn advance(
        &mut self,
        time_is_up: TimeIsUp,
        uses_reference: bool,
        paints_guides: bool,
    ) {
        let Some(unfinished) = self
            .unfinished
            .take_if(|_| self.rasterizer.advance(time_is_up))
        else {
            return;
        };
        if uses_reference {
            self.rasterizer.redraw_with_reference();
        }
        match (unfinished, self.pipeline) {
            // With clipping off, the rasterizer is given each triangle twice.
            (Unfinished::CameraImage { triangles }, _) => {
                self.rasterizer.counts.triangles = triangles
            }
            (Unfinished::Observed { line_scale }, Some(observer)) => {
                self.guides = guides::runs(&self.sketch, &observer, &self.rasterizer, line_scale);
                if let Some(derived) = &mut self.derived {
                    self.rasterizer.picture.halve_into(derived);
                }
                paint_guides(
                    if paints_guides { &self.guides } else { &[] },
                    self.derived
                        .as_mut()
                        .unwrap_or(&mut self.rasterizer.picture),
                );
            }
            (Unfinished::Observed { .. }, None) => {}
        }
    }
}

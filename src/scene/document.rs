//! What a file holds: a scene, and perhaps a lesson's steps.

use super::{Object, Scene, Slide, SlideLayout, Vocabulary};
use rustc_hash::FxHashMap;
use std::ffi::OsString;
use std::path::{Path, PathBuf};
use std::sync::Arc;

pub const MAX_STEPS: usize = 500;
pub const MAX_OBJECTS: usize = 1_000;

#[derive(Clone, Debug, Default)]
pub struct Step {
    /// Follows the step when it is moved. For a step that was read from a file, it is its place there.
    pub id: usize,
    pub title: String,
    pub caption: String,
    /// The whole scene. Only the file speaks in changes, so steps can be reordered freely.
    pub scene: Arc<Scene>,
    pub slide: Arc<Slide>,
}
impl Step {
    pub fn has_same_slide(&self, other: &Self) -> bool {
        Arc::ptr_eq(&self.slide, &other.slide) || self.slide.is_same_as(&other.slide)
    }

    pub fn is_same_as(&self, other: &Self) -> bool {
        self.title == other.title
            && self.caption == other.caption
            && self.has_same_scene(other)
            && self.has_same_slide(other)
    }

    pub fn has_same_scene(&self, other: &Self) -> bool {
        Arc::ptr_eq(&self.scene, &other.scene) || self.scene.is_same_as(&other.scene)
    }
}

#[derive(Clone, Debug, Default)]
pub struct Lesson {
    pub title: String,
    pub vocabulary: Vocabulary,
    pub steps: Vec<Step>,
}

impl Lesson {
    /// Lessons of format 1 are not: they speak of the workbench.
    pub fn is_made_of_slides(&self) -> bool {
        2 * self
            .steps
            .iter()
            .filter(|step| step.slide.layout == SlideLayout::Page)
            .count()
            < self.steps.len()
    }
}

/// A plain scene is a lesson with no steps.
#[derive(Clone, Debug, Default)]
pub struct Document {
    /// What the first step starts from.
    pub scene: Arc<Scene>,
    pub lesson: Lesson,
    /// The text that it was read from, whose comments and layout a save keeps.
    pub written: Option<Arc<str>>,
}

impl Document {
    pub fn of_scene(scene: Scene) -> Self {
        Self {
            scene: Arc::new(scene),
            ..Self::default()
        }
    }

    /// Its own scene, then those of the steps.
    pub fn scenes(&self) -> impl Iterator<Item = &Scene> {
        std::iter::once(&*self.scene).chain(self.lesson.steps.iter().map(|step| &*step.scene))
    }

    /// Changes every object that `is_meant`, in every scene.
    pub fn change_objects(
        &mut self,
        is_meant: impl Fn(&Object) -> bool,
        mut change: impl FnMut(&mut Object),
    ) {
        let steps = self.lesson.steps.iter_mut().map(|step| &mut step.scene);
        for scene in std::iter::once(&mut self.scene).chain(steps) {
            if scene.objects.iter().any(&is_meant) {
                for object in Arc::make_mut(scene)
                    .objects
                    .iter_mut()
                    .filter(|object| is_meant(object))
                {
                    change(object);
                }
            }
        }
    }

    /// `map` is asked once for each path, however many steps name it.
    pub fn map_paths(&mut self, mut map: impl FnMut(&Path) -> PathBuf) {
        let mut known: FxHashMap<OsString, PathBuf> = FxHashMap::default();
        let has_paths = |object: &Object| object.path().is_some() || !object.companions.is_empty();
        self.change_objects(has_paths, |object| {
            for path in object.paths_mut() {
                let written = std::mem::take(path).into_os_string();
                *path = known
                    .entry(written)
                    .or_insert_with_key(|written| map(written.as_ref()))
                    .clone();
            }
        });
        for step in &mut self.lesson.steps {
            for changes in Arc::make_mut(&mut step.slide).all_changes_mut() {
                changes.map_paths(&mut map);
            }
        }
    }

    /// Whether both say the same, however they were written.
    pub fn is_same_as(&self, other: &Self) -> bool {
        let same_step = |(a, b): (&Step, &Step)| a.is_same_as(b);
        self.scene.is_same_as(&other.scene)
            && self.lesson.title == other.lesson.title
            && self.lesson.vocabulary == other.lesson.vocabulary
            && self.lesson.steps.len() == other.lesson.steps.len()
            && self
                .lesson
                .steps
                .iter()
                .zip(&other.lesson.steps)
                .all(same_step)
    }
}

//! A step's scene as its clicks change it.

use super::file::patch;
use super::{Changes, Comparison, Lesson, Scene, Step};

impl Scene {
    /// Changes that do not fit, as after an object was removed, change nothing.
    pub fn changed(&self, changes: &Changes) -> Scene {
        if changes.is_empty() {
            return self.clone();
        }
        patch::apply(self, changes.0.clone()).unwrap_or_else(|_| self.clone())
    }
}

impl Step {
    /// `scene` with what the click of this number, from 1, does to it.
    pub fn after_click(&self, scene: &Scene, click: usize) -> Scene {
        let solution = self
            .slide
            .question
            .as_ref()
            .filter(|_| click == 1)
            .map(|question| &question.solution);
        let build = self
            .slide
            .builds
            .get(click.wrapping_sub(1))
            .map(|build| &build.scene);
        solution
            .into_iter()
            .chain(build)
            .fold(scene.clone(), |scene, changes| scene.changed(changes))
    }

    pub fn scene_at(&self, clicks: usize) -> Scene {
        (1..=clicks.min(self.slide.builds.len().max(1)))
            .fold(Scene::clone(&self.scene), |scene, click| {
                self.after_click(&scene, click)
            })
    }

    /// Makes the step show `scene` after this many clicks.
    pub fn set_scene_at(&mut self, clicks: usize, scene: &Scene) {
        let Some(before) = clicks.checked_sub(1) else {
            self.scene = scene.clone().into();
            return;
        };
        let mut changes =
            Changes(patch::changes(&self.scene_at(before), scene).unwrap_or_default());
        let slide = std::sync::Arc::make_mut(&mut self.slide);
        if let Some(question) = slide.question.as_mut().filter(|_| clicks == 1) {
            question.solution = std::mem::take(&mut changes);
        }
        if !changes.is_empty() && slide.builds.len() < clicks {
            slide.builds.resize_with(clicks, Default::default);
        }
        if let Some(build) = slide.builds.get_mut(before) {
            build.scene = changes;
        }
    }

    /// The question's words stand in for it until the answer is played.
    pub fn caption_at(&self, clicks: usize) -> &str {
        let latest = self
            .slide
            .latest_build(clicks, |build| !build.caption.is_empty());
        match (&self.slide.question, latest) {
            (Some(question), None) if clicks == 0 || self.caption.is_empty() => &question.ask,
            (_, Some(build)) => &build.caption,
            _ => &self.caption,
        }
    }
}

impl Lesson {
    /// As the step before this one left it.
    pub fn scene_before_step(&self, index: usize) -> Option<Scene> {
        let step = self.steps.get(index.checked_sub(1)?)?;
        Some(step.scene_at(step.slide.clicks()))
    }

    /// As it was before the latest click that changed it, or else before the step.
    pub fn scene_before(&self, index: usize, clicks: usize) -> Option<Scene> {
        let step = self.steps.get(index)?;
        let changes_scene = |&click: &usize| {
            let solves = click == 1
                && step
                    .slide
                    .question
                    .as_ref()
                    .is_some_and(|question| !question.solution.is_empty());
            solves
                || step
                    .slide
                    .builds
                    .get(click - 1)
                    .is_some_and(|build| !build.scene.is_empty())
        };
        match (1..=clicks).rev().find(changes_scene) {
            Some(click) => Some(step.scene_at(click - 1)),
            None => self.scene_before_step(index),
        }
    }

    /// What the left picture shows beside `live`. Both are observed from one place.
    pub fn compared_scene(&self, index: usize, live: &Scene) -> Option<Scene> {
        Some(match self.steps.get(index)?.slide.compare.as_ref()? {
            Comparison::Changed(changes) => live.changed(changes),
            Comparison::With(_) => Scene {
                observers: live.observers,
                show: live.show.clone(),
                ..self.scene_before_step(index)?
            },
        })
    }
}

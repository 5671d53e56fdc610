//! What a widget needs in order to show and edit the scene.

use crate::figure::Palette;
use crate::mesh::Rgb;
use crate::scene::{Control, Library, Scene, Slider};
use crate::views::Staging;

pub struct SceneEditor<'a> {
    pub scene: &'a mut Scene,
    /// What a double click resets a control to.
    pub home: &'a Scene,
    pub topic: &'static dyn Staging,
    pub library: &'a Library,
    pub palette: &'static Palette,
    /// That of the camera's viewport.
    pub view_aspect: f64,
    pub hover: &'a mut Hover,
    /// On a slide, the lesson's words. Controls there are plainer.
    pub slide_words: Option<&'a crate::scene::Vocabulary>,
    /// The scene to animate to, if a widget has asked for that.
    pub glide_target: Option<Scene>,
}

/// The controls that the pointer is on, directly or through something that depends on them.
#[derive(Default)]
pub struct Hover {
    last_frame: Vec<Control>,
    this_frame: Vec<Control>,
}

impl Hover {
    pub fn point_at(&mut self, control: Control) {
        self.this_frame.push(control);
    }

    pub fn is_on(&self, control: Control) -> bool {
        self.last_frame.contains(&control)
    }

    /// Whether the next frame will look different.
    pub fn has_changed(&self) -> bool {
        self.this_frame != self.last_frame
    }

    pub fn end_frame(&mut self) {
        self.last_frame = std::mem::take(&mut self.this_frame);
    }
}

impl SceneEditor<'_> {
    /// Whether all that depends on this control should stand out.
    pub fn is_lit(&self, control: Control) -> bool {
        self.hover.is_on(control) || self.scene.show.highlight.contains(&control)
    }

    pub fn colour_of(&self, control: Control) -> Rgb {
        match control {
            Control::Near => self.palette.near,
            Control::Far | Control::Infinite => self.palette.far,
            Control::Probe => self.palette.probe,
            _ => self.palette.frustum,
        }
    }

    pub fn last_step(&self) -> usize {
        self.topic.last_step(self.scene)
    }

    pub fn slider(&self, control: Control) -> Option<Slider> {
        control.slider(self.scene, self.last_step())
    }

    pub fn value(&self, control: Control) -> f64 {
        let value = control.get(self.scene, self.view_aspect);
        if control == Control::Step {
            value.min(self.last_step() as f64)
        } else {
            value
        }
    }

    /// Animates to the scene with `change` made to it.
    pub fn glide(&mut self, change: impl FnOnce(&mut Scene, &Library)) {
        let mut scene = self.scene.clone();
        change(&mut scene, self.library);
        self.glide_target = Some(scene);
    }
}

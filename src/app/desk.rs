//! What a panel needs in order to show and edit the scene.

use super::action::Action;
use crate::mesh::Rgb;
use crate::scene::{Control, Library, Scene};
use crate::views::Palette;

pub struct Desk<'a> {
    pub scene: &'a mut Scene,
    /// What a double click resets a control to.
    pub home: &'a Scene,
    pub library: &'a Library,
    pub palette: &'static Palette,
    /// That of the camera's viewport.
    pub view_aspect: f64,
    pub attention: &'a mut Attention,
    pub actions: &'a mut Vec<Action>,
}

/// The controls that the pointer is on, directly or through something that depends on them.
#[derive(Default)]
pub struct Attention {
    last_frame: Vec<Control>,
    this_frame: Vec<Control>,
}

impl Attention {
    pub fn point_at(&mut self, control: Control) {
        self.this_frame.push(control);
    }

    /// Returns whether the next frame will look different.
    pub fn end_frame(&mut self) -> bool {
        let this_frame = std::mem::take(&mut self.this_frame);
        std::mem::replace(&mut self.last_frame, this_frame) != self.last_frame
    }
}

impl Desk<'_> {
    /// Whether all that depends on this control should stand out.
    pub fn is_lit(&self, control: Control) -> bool {
        self.attention.last_frame.contains(&control) || self.scene.show.highlight.contains(&control)
    }

    pub fn colour_of(&self, control: Control) -> Rgb {
        match control {
            Control::Near => self.palette.near,
            Control::Far | Control::Infinite => self.palette.far,
            Control::Probe => self.palette.probe,
            _ => self.palette.frustum,
        }
    }

    /// Animates to the scene with `change` made to it.
    pub fn glide(&mut self, change: impl FnOnce(&mut Scene, &Library)) {
        let mut scene = self.scene.clone();
        change(&mut scene, self.library);
        self.actions.push(Action::GlideTo(Box::new(scene)));
    }
}

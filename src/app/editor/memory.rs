//! What the editor keeps from frame to frame.

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Section {
    #[default]
    Text,
    Picture,
    Labels,
    Scene,
    Card,
    Question,
    Language,
}

/// Markup to put around the selection of a text field.
#[derive(Clone)]
pub struct Insertion {
    pub before: String,
    /// Stands in for an empty selection.
    pub sample: &'static str,
    pub after: &'static str,
}

#[derive(Default)]
pub struct Editing {
    pub section: Section,
    /// The field with markup that last had the keyboard.
    pub last_field: Option<egui::Id>,
    pub insertion: Option<Insertion>,
    /// The label of a field that is to take the keyboard.
    pub wanted_field: Option<&'static str>,
    /// The step that the strip of thumbnails was last scrolled to.
    pub scrolled_to: usize,
}

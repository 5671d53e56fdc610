//! What the user reads of a control or a preset.

#[derive(Clone, Copy)]
pub struct Wording {
    pub label: &'static str,
    pub tip: &'static str,
}

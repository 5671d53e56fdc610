//! What a dialog's frame came to.

use crate::app::action::Action;

pub enum Answer {
    Pending,
    Closed,
    /// Closes the dialog, and asks for these.
    Do(Vec<Action>),
}

impl From<Action> for Answer {
    fn from(action: Action) -> Self {
        Self::Do(vec![action])
    }
}

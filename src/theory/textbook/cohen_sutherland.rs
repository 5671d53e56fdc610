//! Cohen–Sutherland: clips a line to a window.
//!
//! ```text
//!  1001 │ 1000 │ 1010
//! ──────┼──────┼──────    An outcode has one bit for each boundary that a point is beyond:
//!  0001 │ 0000 │ 0010     top, bottom, right, left.
//! ──────┼──────┼──────
//!  0101 │ 0100 │ 0110
//! ```

use crate::theory::Window;
use glam::DVec2;
use std::fmt;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Boundary {
    Left,
    Right,
    Bottom,
    Top,
}

impl Boundary {
    pub const ALL: [Self; 4] = [Self::Left, Self::Right, Self::Bottom, Self::Top];

    pub fn name(self) -> &'static str {
        ["left", "right", "bottom", "top"][self as usize]
    }

    /// The coordinate that it limits: 0 for x, 1 for y.
    pub fn axis(self) -> usize {
        self as usize / 2
    }

    pub fn limit(self, window: Window) -> f64 {
        [window.left, window.right, window.bottom, window.top][self as usize]
    }

    /// How far inside the boundary a point is; negative if it is beyond.
    pub fn depth_of(self, point: DVec2, window: Window) -> f64 {
        match self {
            Self::Left | Self::Bottom => point[self.axis()] - self.limit(window),
            Self::Right | Self::Top => self.limit(window) - point[self.axis()],
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Outcode(pub u8);

impl Outcode {
    /// A point is inside exactly if this is 0000.
    pub fn of(point: DVec2, window: Window) -> Self {
        Self(
            Boundary::ALL
                .iter()
                .map(|&boundary| u8::from(boundary.depth_of(point, window) < 0.0) << boundary as u8)
                .sum(),
        )
    }

    fn first_boundary(self) -> Boundary {
        Boundary::ALL[self.0.trailing_zeros() as usize % 4]
    }
}

impl fmt::Display for Outcode {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(out, "{:04b}", self.0)
    }
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum LineAction {
    Accept,
    Reject,
    Cut {
        end: usize,
        boundary: Boundary,
        at: DVec2,
    },
}

#[derive(Clone, Copy, Debug)]
pub struct LineStep {
    /// The line before the action.
    pub line: [DVec2; 2],
    pub codes: [Outcode; 2],
    pub action: LineAction,
}

/// The last step accepts or rejects.
pub fn cohen_sutherland(mut line: [DVec2; 2], window: Window) -> Vec<LineStep> {
    let mut steps = Vec::new();
    loop {
        let codes @ [a, b] = line.map(|end| Outcode::of(end, window));
        // Four cuts always suffice. A fifth could only come from rounding, on a line that grazes a corner.
        let action = if a.0 | b.0 == 0 {
            LineAction::Accept
        } else if a.0 & b.0 != 0 || steps.len() == 4 {
            LineAction::Reject
        } else {
            let end = usize::from(a.0 == 0);
            let boundary = codes[end].first_boundary();
            let [from, to] = line.map(|end| boundary.depth_of(end, window));
            let mut at = line[0].lerp(line[1], from / (from - to));
            at[boundary.axis()] = boundary.limit(window);
            LineAction::Cut { end, boundary, at }
        };
        steps.push(LineStep {
            line,
            codes,
            action,
        });
        match action {
            LineAction::Cut { end, at, .. } => line[end] = at,
            LineAction::Accept | LineAction::Reject => return steps,
        }
    }
}

//! Which pixel centres a triangle covers, by the top-left rule. Here y points up.

use glam::DVec2;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Coverage {
    Inside,
    /// On a top or left edge, and so covered.
    OnOwnEdge,
    /// On another edge, and so left to the neighbour.
    OnOtherEdge,
    Outside,
}

impl Coverage {
    pub fn is_covered(self) -> bool {
        matches!(self, Self::Inside | Self::OnOwnEdge)
    }
}

/// The edges, counter-clockwise, each with whether it is a top or a left edge.
pub fn owned_edges([a, b, c]: [DVec2; 3]) -> [([DVec2; 2], bool); 3] {
    let (b, c) = if (b - a).perp_dot(c - a) < 0.0 {
        (c, b)
    } else {
        (b, c)
    };
    // Going counter-clockwise, a left edge runs down and a top edge runs left.
    [[a, b], [b, c], [c, a]]
        .map(|edge @ [from, to]| (edge, to.y < from.y || to.y == from.y && to.x < from.x))
}

pub fn coverage(triangle: [DVec2; 3], centre: DVec2) -> Coverage {
    let sides = owned_edges(triangle)
        .map(|([from, to], owned)| ((to - from).perp_dot(centre - from), owned));
    if sides.iter().any(|&(side, _)| side < 0.0) || sides.iter().all(|&(side, _)| side == 0.0) {
        Coverage::Outside
    } else if sides.iter().any(|&(side, owned)| side == 0.0 && !owned) {
        Coverage::OnOtherEdge
    } else if sides.iter().any(|&(side, _)| side == 0.0) {
        Coverage::OnOwnEdge
    } else {
        Coverage::Inside
    }
}

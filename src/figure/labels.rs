//! Finds a place for each label where it covers no other, nor a line that matters where that can be helped.

use emath::{Pos2, Rect, Vec2, vec2};

/// The directions from its point in which a label is tried, the best first.
const SIDES: [Vec2; 8] = [
    vec2(1.0, -1.0),
    vec2(-1.0, -1.0),
    vec2(1.0, 0.0),
    vec2(-1.0, 0.0),
    vec2(0.0, -1.0),
    vec2(0.0, 1.0),
    vec2(1.0, 1.0),
    vec2(-1.0, 1.0),
];
const GAPS: [f32; 3] = [3.0, 11.0, 24.0];
/// What it costs a place to be one later in the list. Covering a line costs its width.
const COST_OF_RANK: f32 = 0.04;

pub fn crosses([from, to]: [Pos2; 2], rect: Rect) -> bool {
    let across = (to - from).rot90();
    let is_near_line =
        across.dot(rect.center() - from).abs() <= across.abs().dot(rect.size() / 2.0);
    Rect::from_two_pos(from, to).intersects(rect) && is_near_line
}

pub struct AvoidedLine {
    pub ends: [Pos2; 2],
    pub width: f32,
}

#[derive(Default)]
pub struct Obstacles {
    pub taken: Vec<Rect>,
    pub lines: Vec<AvoidedLine>,
}

impl Obstacles {
    /// The best of the places that is free.
    pub fn choose(&self, places: Vec<Rect>, bounds: Rect) -> Option<Rect> {
        let is_free = |place: &Rect| {
            bounds.contains_rect(*place) && !self.taken.iter().any(|taken| taken.intersects(*place))
        };
        let cost = |(rank, place): &(usize, Rect)| {
            let crossing = self.lines.iter().filter(|line| crosses(line.ends, *place));
            crossing.map(|line| line.width).sum::<f32>() + COST_OF_RANK * *rank as f32
        };
        let free = places
            .into_iter()
            .enumerate()
            .filter(|(_, place)| is_free(place));
        free.min_by(|a, b| cost(a).total_cmp(&cost(b)))
            .map(|(_, place)| place)
    }
}

pub fn places_beside(at: Pos2, size: Vec2) -> Vec<Rect> {
    let ring = |gap: f32| {
        SIDES.map(|side| Rect::from_center_size(at + side * (size / 2.0 + Vec2::splat(gap)), size))
    };
    GAPS.into_iter().flat_map(ring).collect()
}

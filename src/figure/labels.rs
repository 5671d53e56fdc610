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

pub fn crosses([from, to]: [Pos2; 2], rect: Rect) -> bool {
    let across = (to - from).rot90();
    let is_near_line =
        across.dot(rect.center() - from).abs() <= across.abs().dot(rect.size() / 2.0);
    Rect::from_two_pos(from, to).intersects(rect) && is_near_line
}

#[derive(Default)]
pub struct Obstacles {
    pub taken: Vec<Rect>,
    pub lines: Vec<[Pos2; 2]>,
}

impl Obstacles {
    /// The best of the places that is free.
    pub fn choose(&self, places: Vec<Rect>, bounds: Rect) -> Option<Rect> {
        let is_free = |place: &Rect| {
            bounds.contains_rect(*place) && !self.taken.iter().any(|taken| taken.intersects(*place))
        };
        let is_crossed = |place: &Rect| self.lines.iter().any(|&line| crosses(line, *place));
        places.into_iter().filter(is_free).min_by_key(is_crossed)
    }
}

pub fn places_beside(at: Pos2, size: Vec2) -> Vec<Rect> {
    let ring = |gap: f32| {
        SIDES.map(|side| Rect::from_center_size(at + side * (size / 2.0 + Vec2::splat(gap)), size))
    };
    GAPS.into_iter().flat_map(ring).collect()
}

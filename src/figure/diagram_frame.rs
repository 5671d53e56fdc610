//! Fits a plane with y up into a view, at equal scale on both axes.

use emath::{Pos2, Rect, Vec2, vec2};
use glam::{DVec2, dvec2};

/// Where the plane lies on the screen. Drawing and dragging share it.
#[derive(Clone, Copy)]
pub struct DiagramFrame {
    /// The corners of what is shown.
    pub min: DVec2,
    pub max: DVec2,
    /// Points per unit.
    pub scale: f32,
    centre: Pos2,
}

impl DiagramFrame {
    const TITLE_HEIGHT: f32 = 30.0;

    pub fn below_title(view: Rect, margin: f32) -> Rect {
        view.shrink(margin)
            .with_min_y(view.top() + Self::TITLE_HEIGHT)
    }

    pub fn new(view: Rect, min: DVec2, max: DVec2) -> Self {
        let room = Self::below_title(view, 14.0);
        let size = (max - min).as_vec2();
        Self {
            min,
            max,
            scale: (room.size() / vec2(size.x, size.y)).min_elem().max(1e-20),
            centre: room.center(),
        }
    }

    pub fn at(&self, point: DVec2) -> Pos2 {
        let offset = ((point - self.min.midpoint(self.max)) * f64::from(self.scale)).as_vec2();
        // Far beyond any screen, but still a number that a painter can work with.
        self.centre
            + vec2(offset.x, -offset.y)
                .max(Vec2::splat(-1e5))
                .min(Vec2::splat(1e5))
    }

    pub fn under(&self, at: Pos2) -> DVec2 {
        let offset = (at - self.centre) / self.scale;
        self.min.midpoint(self.max) + dvec2(offset.x.into(), (-offset.y).into())
    }

    pub fn rect(&self, a: DVec2, b: DVec2) -> Rect {
        Rect::from_two_pos(self.at(a), self.at(b))
    }
}

//! Guides in 3D, as data: lines and faces that go into a view's picture, and labels and dots that lie over it.

use crate::figure::Palette;
use crate::mesh::Rgb;
use crate::scene::Control;
use glam::{DMat4, DVec2, DVec3};

/// Something in the World view that can be dragged.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Handle {
    Near,
    Far,
    Eye,
    Target,
    /// A corner of the triangle that is clipped in 3D.
    Corner(usize),
}

impl Handle {
    pub const CORNER_NAMES: [&str; 3] = ["A", "B", "C"];
}

#[derive(Clone, Copy, Debug)]
pub struct Stroke {
    pub colour: Rgb,
    /// In points.
    pub width: f32,
    pub opacity: f32,
    /// Whether it keeps its strength where it is hidden.
    pub on_top: bool,
}

pub struct GuideLine {
    pub ends: [DVec3; 2],
    pub stroke: Stroke,
}

pub struct Label {
    pub at: DVec3,
    pub text: String,
    pub colour: Rgb,
    /// Whether it stands on its point, rather than beside it.
    pub centred: bool,
}

/// The name of an axis. It stands beyond its arrow's tip or not at all.
pub struct AxisLabel {
    pub shaft: [DVec3; 2],
    pub text: &'static str,
    pub colour: Rgb,
}

pub struct Dot {
    pub at: DVec3,
    pub colour: Rgb,
    pub handle: Option<Handle>,
}

pub struct BlendedFace {
    pub corners: Vec<DVec3>,
    pub colour: Rgb,
    pub opacity: f32,
}

/// Lines that stand out while one of these controls is hovered or highlighted.
pub struct Highlight {
    pub controls: &'static [Control],
    pub lines: Vec<[DVec3; 2]>,
    pub colour: Rgb,
}

#[derive(Default)]
pub struct Sketch {
    pub lines: Vec<GuideLine>,
    /// The shafts of the arrows among the lines, which labels keep off.
    pub arrows: Vec<[DVec3; 2]>,
    pub faces: Vec<BlendedFace>,
    /// The most important first: one that finds no room is left out.
    pub labels: Vec<Label>,
    pub axis_labels: Vec<AxisLabel>,
    /// Those of the aids, which a slide shows unasked.
    pub aid_labels: Vec<Label>,
    /// Those that a slide leaves out.
    pub unchosen_labels: Vec<Label>,
    pub dots: Vec<Dot>,
    pub probe: Option<DVec3>,
    pub highlights: Vec<Highlight>,
    /// Says why there is nothing to see.
    pub remark: Option<&'static str>,
}

pub fn stroke(colour: Rgb, width: f32) -> Stroke {
    Stroke {
        colour,
        width,
        opacity: 1.0,
        on_top: false,
    }
}

pub fn faint(colour: Rgb, opacity: f32) -> Stroke {
    Stroke {
        colour,
        width: 1.2,
        opacity,
        on_top: false,
    }
}

pub fn edges(corners: &[DVec3]) -> Vec<[DVec3; 2]> {
    (0..corners.len())
        .map(|at| [corners[at], corners[(at + 1) % corners.len()]])
        .collect()
}

/// The twelve edges of a box whose corners are in the order of [`crate::mesh::Bounds::corners`].
pub fn box_edges(corners: [DVec3; 8]) -> Vec<[DVec3; 2]> {
    let from = |at: usize| {
        [1, 2, 4]
            .into_iter()
            .filter(move |bit| at & bit == 0)
            .map(move |bit| [corners[at], corners[at | bit]])
    };
    (0..8).flat_map(from).collect()
}

impl Sketch {
    pub fn line(&mut self, from: DVec3, to: DVec3, stroke: Stroke) {
        self.lines.push(GuideLine {
            ends: [from, to],
            stroke,
        });
    }

    pub fn all_lines(&mut self, lines: impl IntoIterator<Item = [DVec3; 2]>, stroke: Stroke) {
        self.lines
            .extend(lines.into_iter().map(|ends| GuideLine { ends, stroke }));
    }

    pub fn outline(&mut self, corners: &[DVec3], stroke: Stroke) {
        self.all_lines(edges(corners), stroke);
    }

    pub fn dashed(&mut self, from: DVec3, to: DVec3, stroke: Stroke) {
        self.all_lines(
            (0..12)
                .map(|dash| [0.0, 0.6].map(|part| from.lerp(to, (f64::from(dash) + part) / 11.6))),
            stroke,
        );
    }

    pub fn circle(&mut self, centre: DVec3, [u, v]: [DVec3; 2], stroke: Stroke) {
        const CHORDS: u32 = 32;
        let point = |chords: f64| {
            let direction = DVec2::from_angle(chords / f64::from(CHORDS) * std::f64::consts::TAU);
            centre + u * direction.x + v * direction.y
        };
        // Thick chords leave notches where they meet. If they are opaque, a second round of them can cover those.
        let starts: &[f64] = if stroke.opacity < 1.0 {
            &[0.0]
        } else {
            &[0.0, 0.5]
        };
        for start in starts {
            let corners: Vec<_> = (0..CHORDS).map(|at| point(start + f64::from(at))).collect();
            self.outline(&corners, stroke);
        }
    }

    pub fn arrow(&mut self, from: DVec3, to: DVec3, stroke: Stroke) {
        self.line(from, to, stroke);
        self.arrows.push([from, to]);
        let Some(along) = (to - from).try_normalize() else {
            return;
        };
        let (u, v) = along.any_orthonormal_pair();
        let size = 0.13 * from.distance(to);
        self.all_lines(
            [u, v, -u, -v].map(|side| [to, to + (0.38 * side - along) * size]),
            stroke,
        );
    }

    /// The three axes of a frame, as labelled arrows.
    pub fn axes(&mut self, frame: DMat4, length: f64, palette: &Palette) {
        let origin = frame.transform_point3(DVec3::ZERO);
        for ((axis, name), colour) in DVec3::AXES
            .into_iter()
            .zip(["x", "y", "z"])
            .zip(palette.axes)
        {
            let tip = frame.transform_point3(axis * length);

            self.axis_labels.push(AxisLabel {
                shaft: [origin, tip],
                text: name,
                colour,
            });
        }
    }

    /// Draws the axes. A slide passes what it has `chosen`, and gets only that.
    pub fn finish(&mut self, chosen: Option<&Vec<String>>) {
        let is_chosen = |text: &str| {
            chosen.is_none_or(|chosen| {
                chosen.iter().any(|start| {
                    start == "all" || !start.is_empty() && text.starts_with(start.as_str())
                })
            })
        };
        (self.labels, self.unchosen_labels) = std::mem::take(&mut self.labels)
            .into_iter()
            .partition(|label| is_chosen(&label.text));
        self.labels.append(&mut self.aid_labels);
        let mut axes = std::mem::take(&mut self.axis_labels);
        if !is_chosen("axes") {
            let named = axes.drain(..).next().map(|axis| Label {
                at: axis.shaft[0],
                text: "axes".to_owned(),
                colour: axis.colour,
                centred: false,
            });
            self.unchosen_labels.extend(named);
        }
        for AxisLabel {
            shaft: [origin, tip],
            colour,
            ..
        } in &axes
        {
            self.arrow(
                *origin,
                *tip,
                Stroke {
                    on_top: true,
                    ..stroke(*colour, 2.2)
                },
            );
        }
        self.axis_labels = axes;
        if chosen.is_some() {
            self.dots
                .retain(|dot| !matches!(dot.handle, Some(Handle::Near | Handle::Far)));
        }
    }

    pub fn aid_label(&mut self, at: DVec3, text: impl Into<String>, colour: Rgb) {
        self.aid_labels.push(Label {
            at,
            text: text.into(),
            colour,
            centred: false,
        });
    }

    pub fn face(&mut self, corners: &[DVec3], colour: Rgb, opacity: f32) {
        self.faces.push(BlendedFace {
            corners: corners.to_vec(),
            colour,
            opacity,
        });
    }

    pub fn label(&mut self, at: DVec3, text: impl Into<String>, colour: Rgb) {
        self.labels.push(Label {
            at,
            text: text.into(),
            colour,
            centred: false,
        });
    }

    pub fn dot(&mut self, at: DVec3, colour: Rgb) {
        self.dots.push(Dot {
            at,
            colour,
            handle: None,
        });
    }

    pub fn handle(&mut self, at: DVec3, colour: Rgb, handle: Handle) {
        self.dots.push(Dot {
            at,
            colour,
            handle: Some(handle),
        });
    }

    pub fn highlight(&mut self, controls: &'static [Control], lines: Vec<[DVec3; 2]>, colour: Rgb) {
        self.highlights.push(Highlight {
            controls,
            lines,
            colour,
        });
    }

    /// A frustum or a box, with its near and far faces in their colours. An open one has no far face.
    pub fn volume(&mut self, near: [DVec3; 4], far: [DVec3; 4], open: bool, palette: &Palette) {
        use Control::*;
        let sides: Vec<_> = (0..4).map(|at| [near[at], far[at]]).collect();
        for (at, next) in (0..4).map(|at| (at, (at + 1) % 4)) {
            self.face(
                &[near[at], near[next], far[next], far[at]],
                palette.frustum,
                0.055,
            );
        }
        self.all_lines(
            sides.iter().copied(),
            Stroke {
                opacity: 0.85,
                ..stroke(palette.frustum, 1.5)
            },
        );
        self.outline(&near, stroke(palette.near, 2.4));
        self.highlight(&[Near], edges(&near), palette.near);
        self.highlight(
            &[Fov, Aspect, Left, Right, Bottom, Top, Dolly, DollyZoom],
            sides,
            palette.frustum,
        );
        if !open {
            self.face(&far, palette.far, 0.12);
            self.outline(&far, stroke(palette.far, 2.4));
            self.highlight(&[Far, Infinite], edges(&far), palette.far);
        }
    }
}

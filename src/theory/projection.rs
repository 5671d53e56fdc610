//! The projection matrix P: view space → clip space.
//!
//! Every kind is built in the same three moves: rows x, y and w say where a point lands on the window, the depth
//! row sends near and far to the ends of the depth range, and the convention flips signs.

use super::number::{self, NumberOrWord};
use super::{Convention, Problem, from_rows, problem::require_finite};
use glam::{DMat4, DVec2, DVec4, dvec2, dvec4};
use serde::{Deserialize, Serialize};

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub enum Kind {
    Perspective,
    OffAxis,
    Orthographic,
    Oblique,
    Dolly,
    General,
    Custom,
}

impl Kind {
    pub const ALL: [Self; 7] = [
        Self::Perspective,
        Self::OffAxis,
        Self::Orthographic,
        Self::Oblique,
        Self::Dolly,
        Self::General,
        Self::Custom,
    ];

    pub fn label(self) -> &'static str {
        match self {
            Self::Perspective => "Perspective",
            Self::OffAxis => "Off-axis",
            Self::Orthographic => "Orthographic",
            Self::Oblique => "Oblique",
            Self::Dolly => "Towards parallel",
            Self::General => "General form",
            Self::Custom => "Edited matrix",
        }
    }

    /// Whether left, right, bottom and top set the window, rather than FOV and aspect.
    pub fn has_window(self) -> bool {
        matches!(
            self,
            Self::OffAxis | Self::Orthographic | Self::Oblique | Self::General
        )
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub enum FovAxis {
    Vertical,
    Horizontal,
}

#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[serde(try_from = "NumberOrWord", into = "NumberOrWord")]
pub enum Aspect {
    /// That of the image being drawn.
    View,
    Ratio(f64),
}

impl TryFrom<NumberOrWord> for Aspect {
    type Error = String;

    fn try_from(value: NumberOrWord) -> Result<Self, String> {
        match value.into_text().as_str() {
            "view" => Ok(Self::View),
            text => number::parse(text)
                .map(Self::Ratio)
                .ok_or_else(|| format!("`{text}` is no aspect; write 1.5, \"16:9\" or \"view\"")),
        }
    }
}

impl From<Aspect> for NumberOrWord {
    fn from(aspect: Aspect) -> Self {
        match aspect {
            Aspect::View => Self::Word("view".to_owned()),
            Aspect::Ratio(ratio) => Self::Number(ratio),
        }
    }
}

/// The rectangle of the view plane that becomes the image.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub struct Window {
    pub left: f64,
    pub right: f64,
    pub bottom: f64,
    pub top: f64,
}

impl Default for Window {
    fn default() -> Self {
        Self::around(DVec2::ZERO, dvec2(8.0, 4.5))
    }
}

impl Window {
    /// The lower left and the upper right.
    pub fn corners(&self) -> [DVec2; 2] {
        [
            DVec2::new(self.left, self.bottom),
            DVec2::new(self.right, self.top),
        ]
    }

    pub fn around(centre: DVec2, half: DVec2) -> Self {
        Self {
            left: centre.x - half.x,
            right: centre.x + half.x,
            bottom: centre.y - half.y,
            top: centre.y + half.y,
        }
    }

    pub fn centre(&self) -> DVec2 {
        dvec2(self.right + self.left, self.top + self.bottom) / 2.0
    }

    pub fn half(&self) -> DVec2 {
        dvec2(self.right - self.left, self.top - self.bottom) / 2.0
    }

    pub fn scaled(&self, factor: f64) -> Self {
        Self::around(self.centre() * factor, self.half() * factor)
    }
}

/// The settings of every kind, side by side, so that switching kinds loses none.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub struct Projection {
    pub kind: Kind,
    pub fov: f64,
    pub fov_axis: FovAxis,
    pub aspect: Aspect,
    pub near: f64,
    pub far: f64,
    pub infinite: bool,
    pub window: Window,
    pub oblique_angle: f64,
    pub oblique_scale: f64,
    /// 0 is plain perspective; at 1 the centre of projection has receded to infinity.
    pub dolly: f64,
    /// General form: the distance of the view plane in front of the view-space origin.
    pub plane: f64,
    /// General form: Q, the distance from the view plane to the centre of projection.
    pub centre_distance: f64,
    /// General form: the direction of that centre, as x and y per unit of depth.
    pub centre_slope: DVec2,
    /// The rows of an edited matrix.
    pub matrix: [DVec4; 4],
}

impl Default for Projection {
    fn default() -> Self {
        Self {
            kind: Kind::Perspective,
            fov: 50.0,
            fov_axis: FovAxis::Vertical,
            aspect: Aspect::Ratio(16.0 / 9.0),
            near: 2.0,
            far: 22.0,
            infinite: false,
            window: Window::default(),
            oblique_angle: 45.0,
            oblique_scale: 0.5,
            dolly: 0.0,
            plane: 10.0,
            centre_distance: 10.0,
            centre_slope: DVec2::ZERO,
            matrix: DVec4::AXES,
        }
    }
}

/// What a projection needs to know beyond its own settings.
#[derive(Clone, Copy, Debug)]
pub struct Setting {
    pub convention: Convention,
    pub reversed: bool,
    pub view_aspect: f64,
    /// The distance that oblique projection and the way towards parallel hold still.
    pub target_distance: f64,
}

/// The other field of view, given one and the ratio of the other side to its side.
pub fn convert_fov(degrees: f64, ratio: f64) -> f64 {
    2.0 * (half_tangent(degrees) * ratio).atan().to_degrees()
}

/// tan(fov / 2): half the window's side at distance 1.
pub fn half_tangent(degrees: f64) -> f64 {
    (degrees.to_radians() / 2.0).tan()
}

/// The general projection onto the plane z = `p` from the centre (0, 0, p) + Q·d, where `k` = 1/(Q·d_z) and
/// `slope` = (d_x, d_y)/d_z. It loses depth. k = 0 is the parallel projection.
pub fn onto_plane(p: f64, k: f64, slope: DVec2) -> DMat4 {
    from_rows([
        dvec4(1.0, 0.0, -slope.x, p * slope.x),
        dvec4(0.0, 1.0, -slope.y, p * slope.y),
        dvec4(0.0, 0.0, -p * k, p * p * k + p),
        dvec4(0.0, 0.0, -k, p * k + 1.0),
    ])
}

impl Projection {
    pub fn far(&self) -> f64 {
        if self.infinite {
            f64::INFINITY
        } else {
            self.far
        }
    }

    /// Width over height of the image that this projection is made for.
    pub fn aspect(&self, view_aspect: f64) -> f64 {
        match self.aspect {
            _ if self.kind.has_window() => (self.window.half().x / self.window.half().y).abs(),
            Aspect::View => view_aspect,
            Aspect::Ratio(ratio) => ratio,
        }
    }

    pub fn vertical_fov(&self, view_aspect: f64) -> f64 {
        match self.fov_axis {
            FovAxis::Vertical => self.fov,
            FovAxis::Horizontal => convert_fov(self.fov, 1.0 / self.aspect(view_aspect)),
        }
    }

    /// The distance of the plane on which the window lies.
    pub fn plane_distance(&self, setting: &Setting) -> f64 {
        match self.kind {
            Kind::Perspective | Kind::OffAxis | Kind::Orthographic | Kind::Custom => self.near,
            Kind::Oblique | Kind::Dolly => setting.target_distance,
            Kind::General => self.plane,
        }
    }

    fn window_by_fov(&self, distance: f64, view_aspect: f64) -> Window {
        let top = distance * half_tangent(self.vertical_fov(view_aspect));
        Window::around(DVec2::ZERO, dvec2(top * self.aspect(view_aspect), top))
    }

    pub fn window(&self, setting: &Setting) -> Window {
        match self.kind.has_window() {
            true => self.window,
            false => self.window_by_fov(self.plane_distance(setting), setting.view_aspect),
        }
    }

    /// The general form's flat matrix, for a right-handed view space.
    pub fn general_form(&self) -> DMat4 {
        onto_plane(-self.plane, 1.0 / self.centre_distance, self.centre_slope)
    }

    /// Rows x, y and w of P for a right-handed view space with y up.
    fn image_rows(&self, setting: &Setting) -> [DVec4; 3] {
        let distance = self.plane_distance(setting);
        let through_eye = |plane: f64| {
            from_rows([
                DVec4::X * plane,
                DVec4::Y * plane,
                DVec4::Z * plane,
                DVec4::NEG_Z,
            ])
        };
        let (flat, window) = match self.kind {
            // The window at distance 1 gives the same matrix as at near, and survives near = 0.
            Kind::Perspective | Kind::Custom => (
                through_eye(1.0),
                self.window_by_fov(1.0, setting.view_aspect),
            ),
            Kind::OffAxis => (through_eye(distance), self.window),
            Kind::Orthographic => (DMat4::IDENTITY, self.window),
            Kind::Oblique => {
                let slope = DVec2::from_angle(self.oblique_angle.to_radians()) * self.oblique_scale;
                (onto_plane(-distance, 0.0, slope), self.window)
            }
            Kind::Dolly => {
                // Any multiple of P draws the same; this one runs from the perspective to the orthographic matrix.
                let multiple = distance + (1.0 - distance) * self.dolly;
                (
                    onto_plane(-distance, (1.0 - self.dolly) / distance, DVec2::ZERO) * multiple,
                    self.window(setting),
                )
            }
            Kind::General => (self.general_form(), self.window),
        };
        let centre = window.centre();
        let half = window.half();
        let w = flat.row(3);
        [
            (flat.row(0) - centre.x * w) / half.x,
            (flat.row(1) - centre.y * w) / half.y,
            w,
        ]
    }

    /// P, whether or not [`Self::check`] passes: a degenerate matrix is worth showing too.
    pub fn clip_from_view(&self, setting: &Setting) -> DMat4 {
        if self.kind == Kind::Custom {
            return from_rows(self.matrix);
        }
        let Setting {
            convention,
            reversed,
            ..
        } = *setting;
        let [x, y, w] = self.image_rows(setting);
        let z = depth_row(
            w,
            self.near,
            self.far(),
            convention.depth_range.ends(reversed),
        );
        let mut matrix = from_rows([x, y * convention.ndc_y.sign(), z, w]);
        matrix.z_axis *= -convention.handedness.forward();
        // Adding zero turns −0 into 0.
        matrix + DMat4::ZERO
    }

    pub fn check(&self, setting: &Setting) -> Result<(), Problem> {
        if self.kind == Kind::Custom {
            return require_finite(
                "A cell of the matrix",
                &from_rows(self.matrix).to_cols_array(),
            );
        }
        self.check_window(setting)?;
        require_finite("Near", &[self.near])?;
        if self.far().is_nan() {
            return Err(Problem::NotFinite("Far"));
        }
        let [_, _, w] = self.image_rows(setting);
        require_finite("A setting of the projection", &w.to_array())?;
        let w_at_near = w.w - w.z * self.near;
        if self.near == self.far() {
            Err(Problem::NearEqualsFar)
        } else if self.near > self.far() {
            Err(Problem::FarBeforeNear)
        } else if w_at_near < 0.0 {
            Err(Problem::NearBehindEye)
        } else if w_at_near == 0.0 {
            Err(Problem::NearZero)
        } else if w.z == 0.0 && self.far().is_infinite() {
            Err(Problem::InfiniteParallel)
        } else {
            Ok(())
        }
    }

    fn check_window(&self, setting: &Setting) -> Result<(), Problem> {
        if self.kind.has_window() {
            let Window {
                left,
                right,
                bottom,
                top,
            } = self.window;
            require_finite("An edge of the window", &[left, right, bottom, top])?;
            if left == right || bottom == top {
                return Err(Problem::EmptyWindow);
            }
        } else {
            let aspect = self.aspect(setting.view_aspect);
            require_finite("The FOV", &[self.fov])?;
            require_finite("The aspect", &[aspect])?;
            if self.fov <= 0.0 || self.fov >= 180.0 {
                return Err(Problem::FovOutOfRange);
            }
            if aspect <= 0.0 {
                return Err(Problem::AspectNotPositive);
            }
        }
        match self.kind {
            Kind::Oblique => require_finite(
                "The oblique angle or scale",
                &[self.oblique_angle, self.oblique_scale],
            ),
            Kind::General if self.centre_distance <= 0.0 => Err(Problem::CentreInPlane),
            Kind::Dolly if self.dolly > 1.0 => Err(Problem::CentreInPlane),
            _ => Ok(()),
        }
    }
}

/// The row (0, 0, ρ, σ) for which z_clip/w is `ends[0]` at distance `near` and `ends[1]` at distance `far`.
fn depth_row(w: DVec4, near: f64, far: f64, ends: [f64; 2]) -> DVec4 {
    let w_at = |distance: f64| w.w - w.z * distance;
    let at_near = ends[0] * w_at(near);
    let slope = if far.is_infinite() {
        -ends[1] * w.z
    } else {
        (ends[1] * w_at(far) - at_near) / (far - near)
    };
    dvec4(0.0, 0.0, -slope, at_near - slope * near)
}

//! Mistakes that people really make, applied to the real matrices.

use super::projection::convert_fov;
use super::{
    Aspect, Convention, DepthRange, FovAxis, Pipeline, Projection, Setting, number::short,
};
use glam::{DMat4, dvec3};
use serde::{Deserialize, Serialize};

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub enum Mistake {
    #[default]
    None,
    DegreesAsRadians,
    FovWithoutTangent,
    WrongAspect,
    NearZero,
    UpAlongView,
    WrongDepthRange,
    NoYFlip,
    WrongHandedness,
    Transposed,
    WrongOrder,
    ReversedInteger,
    FarFromFloat,
}

impl Mistake {
    pub const ALL: [Self; 12] = {
        use Mistake::*;
        [
            DegreesAsRadians,
            FovWithoutTangent,
            WrongAspect,
            NearZero,
            UpAlongView,
            WrongDepthRange,
            NoYFlip,
            WrongHandedness,
            Transposed,
            WrongOrder,
            ReversedInteger,
            FarFromFloat,
        ]
    };

    pub fn label(self) -> &'static str {
        match self {
            Self::None => "No mistake",
            Self::DegreesAsRadians => "Degrees as radians",
            Self::FovWithoutTangent => "FOV without tan",
            Self::WrongAspect => "Wrong aspect",
            Self::NearZero => "Near = 0",
            Self::UpAlongView => "Up along the view",
            Self::WrongDepthRange => "−1..1 matrix in 0..1",
            Self::NoYFlip => "No y flip in Vulkan",
            Self::WrongHandedness => "Wrong handedness",
            Self::Transposed => "Transposed",
            Self::WrongOrder => "Wrong order",
            Self::ReversedInteger => "Reversed Z, no gain",
            Self::FarFromFloat => "Far read from f32",
        }
    }

    /// The matrix that really acts on view space when the mistake is made.
    pub fn clip_from_view(
        self,
        projection: &Projection,
        setting: &Setting,
        view_from_world: DMat4,
    ) -> DMat4 {
        let with_fov = |fov| {
            Projection {
                fov,
                fov_axis: FovAxis::Vertical,
                ..*projection
            }
            .clip_from_view(setting)
        };
        let aspect = projection.aspect(setting.view_aspect);
        let vertical = projection.vertical_fov(setting.view_aspect);
        let right = projection.clip_from_view(setting);
        match self {
            Self::None | Self::UpAlongView | Self::ReversedInteger | Self::NearZero => right,
            Self::DegreesAsRadians => with_fov(vertical.to_degrees()),
            Self::FovWithoutTangent => with_fov(convert_fov(vertical, aspect) / aspect),
            Self::WrongAspect => Projection {
                aspect: Aspect::Ratio(1.0),
                ..*projection
            }
            .clip_from_view(setting),
            Self::WrongDepthRange => {
                let convention = Convention {
                    depth_range: DepthRange::MinusOneToOne,
                    ..setting.convention
                };
                projection.clip_from_view(&Setting {
                    convention,
                    ..*setting
                })
            }
            Self::NoYFlip => DMat4::from_scale(dvec3(1.0, -1.0, 1.0)) * right,
            // The other hand's view matrix has x and z the other way round; its projection turns z back.
            Self::WrongHandedness => right * DMat4::from_scale(dvec3(-1.0, 1.0, 1.0)),
            Self::Transposed => right.transpose(),
            Self::WrongOrder => view_from_world * right * view_from_world.inverse(),
            Self::FarFromFloat => right.as_mat4().as_dmat4(),
        }
    }

    /// One line on what happened, with numbers read back from the pipeline that the mistake produced.
    pub fn explain(self, projection: &Projection, setting: &Setting, made: &Pipeline) -> String {
        let scale_y = made.clip_from_view.y_axis.y * setting.convention.ndc_y.sign();
        let acting_fov = short(2.0 * (1.0 / scale_y.abs()).atan().to_degrees(), 4);
        let meant_fov = projection.vertical_fov(setting.view_aspect);
        let aspect = projection.aspect(setting.view_aspect);
        let near_depth = 1.0 - made.depth.clear_depth();
        match self {
            Self::None => "Choose a mistake: it is made in the real matrices.".to_owned(),
            Self::DegreesAsRadians => format!(
                "tan() took {} as radians, so the FOV acts as {acting_fov}°{}.",
                short(meant_fov, 4),
                if scale_y < 0.0 {
                    ", and the negative tangent turns the picture over"
                } else {
                    ", which looks plausible"
                }
            ),
            Self::FovWithoutTangent => format!(
                "Dividing the horizontal {}° by the aspect gives {acting_fov}°; through the tangent it is {}°.",
                short(convert_fov(meant_fov, aspect), 4),
                short(meant_fov, 4)
            ),
            Self::WrongAspect => {
                format!(
                    "P has aspect 1 but the viewport {0}, so a circle is drawn {0} times as wide as high.",
                    short(aspect, 3)
                )
            }
            Self::NearZero => super::Problem::NearZero.to_string(),
            Self::UpAlongView => "Up lies along the view direction, so no x axis can be found: V is NaN.".to_owned(),
            Self::WrongDepthRange => format!(
                "Clipping at z = 0 cuts off half of the −1..1 range: the near plane acts at {}, not {}.",
                short(made.distance_at(near_depth), 4),
                short(projection.near, 4)
            ),
            Self::NoYFlip => {
                "Vulkan's y points down. Without the negated second row, the picture is upside down.".to_owned()
            }
            Self::WrongHandedness => {
                "The other hand's look-at points x the other way, so the picture is mirrored.".to_owned()
            }
            Self::Transposed => {
                "P was read by columns instead of rows: the −1 and the depth constant swap places, so w is wrong."
                    .to_owned()
            }
            Self::WrongOrder => "V·P instead of P·V projects first and moves the camera afterwards.".to_owned(),
            Self::ReversedInteger => {
                let step = |reversed| {
                    let clip_from_view = projection.clip_from_view(&Setting { reversed, ..*setting });
                    let pipeline = Pipeline { clip_from_view, ..*made };
                    super::number::length(pipeline.depth_step(made.on_axis(setting.target_distance)))
                };
                format!(
                    "At the target one step is {} reversed and {} standard. Reversed Z needs f32 and 0..1.",
                    step(true),
                    step(false)
                )
            }
            Self::FarFromFloat => format!(
                "In f32, the third cell of the depth row is so close to its limit that far = {} is read back as {}.",
                short(projection.far(), 6),
                short(made.distance_at(made.depth.clear_depth()).abs(), 6)
            ),
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::theory::Api;
    use crate::theory::tests::{perspective, pipeline, setting};

    fn explained(mistake: Mistake, api: Api, projection: Projection) -> String {
        let setting = setting(api, false);
        let clip_from_view = mistake.clip_from_view(&projection, &setting, DMat4::IDENTITY);
        mistake.explain(
            &projection,
            &setting,
            &Pipeline {
                clip_from_view,
                ..pipeline(projection, setting)
            },
        )
    }

    #[test]
    fn the_mistakes_give_their_known_numbers() {
        let wide = Projection {
            fov_axis: FovAxis::Horizontal,
            ..perspective(95.0, 16.0 / 9.0, 1.0, 9.0)
        };
        for (mistake, api, projection, expected) in [
            (
                Mistake::DegreesAsRadians,
                Api::OpenGl,
                perspective(45.0, 1.0, 1.0, 9.0),
                "58.31°, which looks",
            ),
            (
                Mistake::DegreesAsRadians,
                Api::OpenGl,
                perspective(30.0, 1.0, 1.0, 9.0),
                "turns the picture over",
            ),
            (
                Mistake::FovWithoutTangent,
                Api::OpenGl,
                wide,
                "gives 53.44°; through the tangent it is 63.09°",
            ),
            (
                Mistake::WrongDepthRange,
                Api::WebGpu,
                perspective(45.0, 1.0, 0.1, 100.0),
                "acts at 0.1998",
            ),
            (
                Mistake::FarFromFloat,
                Api::OpenGl,
                perspective(45.0, 1.0, 0.1, 1e6),
                "as 838861",
            ),
            (
                Mistake::FarFromFloat,
                Api::OpenGl,
                perspective(45.0, 1.0, 0.1, 1e7),
                "as ∞",
            ),
        ] {
            let line = explained(mistake, api, projection);
            assert!(line.contains(expected), "{line}");
        }
    }
}

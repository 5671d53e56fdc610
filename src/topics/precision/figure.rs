//! Stored depth, and the size of one step, against distance.
use crate::figure::plot::{Axis, Plot};
use crate::scene::{Control, DepthCurve};
use crate::theory::number::{grouped, length, short};
use crate::theory::{Convention, DepthBuffer, DepthFormat, Kind, Pipeline, Projection, Setting};
use crate::views::Stage;
use glam::dvec2;

const MAX_PINNED: usize = 4;

pub fn curve_of(Stage { scene, setup, .. }: &Stage) -> DepthCurve {
    let [near, far] = scene.near_and_far(setup);
    let DepthBuffer { format, reversed } = scene.depth;
    let parallel = setup.pipeline.is_parallel();
    DepthCurve {
        near,
        far,
        parallel,
        format,
        reversed,
        depth_range: scene.convention.depth_range,
    }
}

/// `like`, with this curve's depth.
fn pipeline_of(curve: &DepthCurve, like: &Pipeline) -> Pipeline {
    let DepthCurve {
        near,
        far,
        parallel,
        format,
        reversed,
        depth_range,
    } = *curve;
    let convention = Convention {
        depth_range,
        ..like.convention
    };
    let kind = if parallel {
        Kind::Orthographic
    } else {
        Kind::Perspective
    };
    let setting = Setting {
        convention,
        reversed,
        view_aspect: 1.0,
        target_distance: 1.0,
    };
    let clip_from_view = Projection {
        kind,
        near,
        far,
        ..Projection::default()
    }
    .clip_from_view(&setting);
    Pipeline {
        clip_from_view,
        convention,
        depth: DepthBuffer { format, reversed },
        ..*like
    }
}

/// Window depths that the format can hold, and how many values lie from one to the next.
fn marks(format: DepthFormat) -> (Vec<f64>, usize) {
    match format {
        DepthFormat::Integer(bits) => {
            let stride = 1usize << bits.saturating_sub(5);
            (
                (0..1usize << bits)
                    .step_by(stride)
                    .map(|stored| stored as f64 / format.largest())
                    .collect(),
                stride,
            )
        }
        DepthFormat::Float => (
            (0..64)
                .map(|back| f32::from_bits(1f32.to_bits() - (back << 21)).into())
                .collect(),
            1 << 21,
        ),
    }
}

fn step_at(pipeline: &Pipeline, distance: f64) -> f64 {
    pipeline.depth_step(pipeline.on_axis(distance))
}

/// What both plots share.
struct Curves<'a> {
    stage: &'a Stage,
    distance: Axis,
    pinned: Vec<Pipeline>,
    near_width: f32,
    far_width: f32,
}

/// None if there is no range of depth to plot.
pub fn plots(
    stage: &Stage,
    gap: Option<f64>,
    is_lit: impl Fn(Control) -> bool,
) -> Option<[Plot; 2]> {
    let Stage { scene, setup, .. } = stage;
    let [near, _] = scene.near_and_far(setup);
    let reach = scene.reach(setup);
    if setup.problem.is_some() || !(reach - near).is_normal() || reach < near {
        return None;
    }
    let logarithmic = scene.show.log_distance && near > 0.0;
    let width = |control| if is_lit(control) { 5.0 } else { 2.0 };
    let curves = Curves {
        stage,
        distance: Axis {
            low: near,
            high: reach,
            logarithmic,
            text: |metres| short(metres, 3) + " m",
        },
        pinned: scene
            .show
            .pinned
            .iter()
            .take(MAX_PINNED)
            .map(|curve| pipeline_of(curve, &setup.pipeline))
            .collect(),
        near_width: width(Control::Near),
        far_width: width(Control::Far),
    };
    Some([curves.stored_depth(), curves.step_size(gap)])
}

impl Curves<'_> {
    fn stored_depth(&self) -> Plot {
        let Stage {
            scene,
            setup,
            palette,
            ..
        } = self.stage;
        let (depths, stride) = marks(scene.depth.format);
        let mut plot = Plot::new(self.distance, Axis::linear(0.0, 1.0));
        plot.name("Stored depth", palette.text);
        plot.name("linear", palette.weak);
        plot.name(
            if stride == 1 {
                "each value".to_owned()
            } else {
                format!("1 value in {}", grouped(stride))
            },
            palette.axes[2],
        );
        let Axis {
            low: near,
            high: reach,
            ..
        } = self.distance;
        let clear = scene.depth.clear_depth();
        plot.dashed_curve(
            |at| 1.0 - clear + (2.0 * clear - 1.0) * (at - near) / (reach - near),
            palette.weak,
        );
        plot.stems(
            depths
                .iter()
                .map(|&depth| dvec2(setup.pipeline.distance_at(depth), depth)),
            palette.axes[2],
        );
        self.add_to(&mut plot, Pipeline::depth_at);
        plot
    }

    fn step_size(&self, gap: Option<f64>) -> Plot {
        let Stage {
            scene,
            setup,
            palette,
            ..
        } = self.stage;
        let mut steps: Vec<f64> = gap.into_iter().collect();
        for pipeline in self.pinned.iter().chain([&setup.pipeline]) {
            steps.extend(
                [0.0, 0.3, 0.6, 0.9, 0.999]
                    .map(|fraction| step_at(pipeline, self.distance.at(fraction))),
            );
        }
        steps.retain(|step| step.is_normal());
        let min = steps.iter().copied().fold(f64::MAX, f64::min);
        let max = steps.iter().copied().fold(0.0, f64::max);
        let axis = match scene.show.log_step {
            true => Axis {
                low: (min / 2.0).max(max * 1e-9),
                high: 2.0 * max,
                logarithmic: true,
                text: length,
            },
            false => Axis {
                low: 0.0,
                high: 1.05 * max,
                logarithmic: false,
                text: length,
            },
        };
        let mut plot = Plot::new(self.distance, axis);
        plot.name("Size of one step", palette.text);
        if let Some(gap) = gap {
            plot.name("the gap", palette.error);
            plot.dashed_curve(|_| gap, palette.error);
        }
        self.add_to(&mut plot, step_at);
        plot
    }

    /// Near and far, the pinned curves, the present one, and the probe on it.
    fn add_to(&self, plot: &mut Plot, value_at: fn(&Pipeline, f64) -> f64) {
        let Stage {
            scene,
            setup,
            palette,
            ..
        } = self.stage;
        let [near, far] = scene.near_and_far(setup);
        plot.upright(near, palette.near, self.near_width);
        plot.upright(far, palette.far, self.far_width);
        if !self.pinned.is_empty() {
            plot.name("pinned", palette.good);
        }
        for pinned in &self.pinned {
            plot.curve(|at| value_at(pinned, at), palette.good);
        }
        plot.curve(|at| value_at(&setup.pipeline, at), palette.text);
        if scene.show.probe {
            let distance = setup
                .pipeline
                .distance_from_world()
                .dot(self.stage.probe_trace().world.extend(1.0));
            plot.dot(
                dvec2(distance, value_at(&setup.pipeline, distance)),
                palette.probe,
            );
        }
    }
}

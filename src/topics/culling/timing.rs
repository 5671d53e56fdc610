//! What culling saves, measured by drawing the camera's image both ways.

use super::fates::is_culled;
use crate::host::Host;
use crate::raster::{Pass, Rasterizer};
use crate::scene::Instance;
use crate::views::camera::CameraFrame;
use crate::views::{CameraVariant, Stage};

#[derive(Clone, Copy)]
pub struct TimedRun {
    pub triangles: usize,
    pub milliseconds: f64,
}

#[derive(Clone, Copy)]
pub struct Timing {
    pub off: TimedRun,
    pub on: TimedRun,
}

pub fn time_both_ways(stage: &Stage, host: &dyn Host) -> Timing {
    let mut rasterizer = Rasterizer::default();
    let mut run = |is_on: bool| {
        let start = host.seconds();
        let is_kept = |instance: &Instance| !is_on || !is_culled(stage, instance);
        let frame = CameraFrame::of_instances(stage, CameraVariant::UNCHANGED, is_kept);
        // The rasterizer's own culling of clusters would hide the difference.
        rasterizer.render(
            Pass {
                cull_clusters: false,
                ..frame.pass
            },
            frame.draws,
        );
        TimedRun {
            triangles: frame.triangles,
            milliseconds: (host.seconds() - start) * 1000.0,
        }
    };
    // The first run pays for the buffers, and does not count.
    run(true);
    Timing {
        off: run(false),
        on: run(true),
    }
}

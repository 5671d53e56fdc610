//! `frustum-lab render`.

use super::setup::{DEFAULT_SIZE, Setup, Start};
use super::{Outcome, emit, options::SceneOptions, report, tell, values, warn};
use crate::app::export::request::{Motion, Subject};
use crate::app::export::{Offscreen, png};
use crate::app::{App, Mode, Settings};
use crate::desktop::Machine;
use crate::host::Host;
use crate::mesh::file::has_extension;
use crate::raster::{Auditing, Pass, Rasterizer};
use crate::scene::{DepthImage, Pane, Scene};
use crate::theory::number::counted;
use crate::views::{Stage, Theme, camera, is_camera_image};
use clap::builder::{PathBufValueParser, TypedValueParser};
use std::io::IsTerminal;
use std::path::{Path, PathBuf};
use std::time::Instant;

#[derive(clap::Args)]
pub struct Render {
    /// An OBJ model, or a .toml scene or lesson [default: the opening scene]
    file: Option<PathBuf>,
    /// A PNG, or - for standard output. A .gif animates the sweep, or else the way into the lesson's step
    #[arg(short, long, value_name = "OUT.png", value_parser = PathBufValueParser::new().try_map(output))]
    output: PathBuf,
    /// camera, world, ndc, depth, window, or any other view's name
    #[arg(long, default_value = "camera", value_parser = subject)]
    view: Subject,
    /// Also write window depth as a grey PFM
    #[arg(long, value_name = "OUT.pfm", value_parser = PathBufValueParser::new().try_map(output))]
    depth_out: Option<PathBuf>,
    /// With --view depth: show distance instead of the stored value
    #[arg(long)]
    linear_depth: bool,
    /// Draw this many frames, and report their median time
    #[arg(long, value_name = "N", value_parser = clap::value_parser!(u32).range(1..=100_000), allow_hyphen_values = true)]
    frames: Option<u32>,
    /// Draw with the plain rasterizer, which is written to be read and is far slower
    #[arg(long)]
    reference: bool,
    /// dark or light
    #[arg(long, default_value = "dark", value_parser = values::named::<Theme>)]
    theme: Theme,
    /// The screen's scale factor, from 0.5 to 4
    #[arg(long, value_name = "S", default_value = "1", value_parser = scale_factor, allow_hyphen_values = true)]
    scale_factor: f32,
    /// With --view window: as in presenter mode
    #[arg(long)]
    present: bool,
    /// Report as JSON
    #[arg(long)]
    json: bool,
    #[command(flatten)]
    options: SceneOptions,
}

fn subject(text: &str) -> Result<Subject, String> {
    if text == "window" {
        Ok(Subject::Window)
    } else {
        values::named(text).map(Subject::Pane).map_err(|error| error + ", `window`")
    }
}

/// A slip must not overwrite a model, nor put a PNG under another format's name.
fn output(path: PathBuf) -> Result<PathBuf, &'static str> {
    let others = ["obj", "mtl", "toml", "jpg", "jpeg", "bmp", "tga", "tif", "tiff", "webp", "svg", "pdf", "mp4"];
    if has_extension(&path, &others) {
        Err("pictures are written as .png or .gif, and depth as .pfm")
    } else {
        Ok(path)
    }
}

fn scale_factor(text: &str) -> Result<f32, String> {
    Some(values::one(text)? as f32)
        .filter(|factor| (0.5..=4.0).contains(factor))
        .ok_or("expected a number from 0.5 to 4".to_owned())
}

#[derive(serde::Serialize)]
struct Report {
    triangles: usize,
    covered_pixels: usize,
    wrong_pixels: usize,
    coincident_pixels: usize,
    lost_pixels: usize,
    #[serde(skip_serializing_if = "Option::is_none")]
    median_ms: Option<f64>,
}

fn write(path: &Path, bytes: &[u8]) -> Outcome {
    if path == "-" {
        emit(bytes)
    } else {
        Machine.write(path, bytes).map_err(|error| format!("Cannot write {}: {error}.", path.display()))
    }
}

/// Letter case is ignored, as it is on Windows and macOS.
fn is_same_place(a: &Path, b: &Path) -> bool {
    let place = |path: &Path| Machine.resolve(&Machine.absolute(path)).into_os_string();
    place(a).eq_ignore_ascii_case(place(b))
}

fn median_ms(frames: u32, mut frame: impl FnMut(u32)) -> f64 {
    let time = |index| {
        let start = Instant::now();
        frame(index);
        start.elapsed().as_secs_f64() * 1000.0
    };
    let mut times: Vec<f64> = (0..frames).map(time).collect();
    times.sort_by(f64::total_cmp);
    times[(times.len() - 1) / 2].midpoint(times[times.len() / 2])
}

/// Window depth as a grey PFM, bottom row first.
fn pfm(rasterizer: &Rasterizer) -> Vec<u8> {
    let (picture, depths) = (&rasterizer.picture, rasterizer.depths().collect::<Vec<_>>());
    let header = format!("Pf\n{} {}\n-1.0\n", picture.width, picture.height).into_bytes();
    header.into_iter().chain(depths.rchunks(picture.width).flatten().flat_map(|depth| depth.to_le_bytes())).collect()
}

impl Render {
    pub fn run(self) -> Outcome {
        if let Some(depth_out) = self.depth_out.as_ref().filter(|path| is_same_place(path, &self.output)) {
            return Err(format!("-o and --depth-out both name {}; give each a file of its own.", depth_out.display()));
        }
        let start = if self.view == Subject::Window { Start::Window } else { Start::Image };
        let mut setup = Setup::new(self.file.as_slice(), &self.options, start)?.with_named_models();
        let exact = matches!(self.view, Subject::Pane(pane) if is_camera_image(pane));
        let size = if exact { setup.image_size(&self.options) } else { self.options.size.unwrap_or(DEFAULT_SIZE) };
        match setup.check(size) {
            // The window shows the explanation, and a picture of that may be just what is wanted.
            Err(problem) if self.view == Subject::Window => warn(problem),
            checked => checked?,
        }
        if self.linear_depth {
            setup.workspace.scene.show.depth_image = DepthImage::Linear;
        }
        let (scene, library) = (setup.workspace.scene.clone(), setup.library.clone());
        let settings = Settings { theme: self.theme, ..Settings::default() };
        let mode = Mode::Offscreen(self.view.view());
        let mut app = App::new(setup.workspace, setup.library, settings, std::sync::Arc::new(Machine), mode);
        app.presenting = self.present;
        app.views.uses_reference = self.reference;
        let mut studio = Offscreen::new(app, size, self.scale_factor);
        let bytes = match has_extension(&self.output, &["gif"]) {
            true => animation(&mut studio, &scene)?,
            false => png(studio.still(&scene, &|_| true)?)?,
        };
        write(&self.output, &bytes)?;

        let mut median = self
            .frames
            .filter(|_| self.view != Subject::Pane(Pane::Camera))
            .map(|frames| time_drag(&mut studio, scene.clone(), frames));
        let in_window = studio
            .screen
            .app
            .stage
            .as_ref()
            .filter(|_| self.view == Subject::Window)
            .map(|stage| stage.rig.pipeline.image);
        let scene = if self.view == Subject::Pane(Pane::Cured) { scene.staged().cured(&library) } else { scene };
        let stage = Stage::new(&scene, &library, in_window.unwrap_or(size), self.theme, 1.0);
        drop(studio);
        let mut rasterizer = Rasterizer::default();
        let mut draw = |auditing| {
            let pass = Pass { auditing, ..camera::pass(&stage.scene, &stage.rig, &stage.instances) };
            camera::draw(&mut rasterizer, &stage.scene, &stage.rig, &stage.instances, pass);
            if self.reference {
                rasterizer.redraw_with_reference();
            }
        };
        median = median.or_else(|| self.frames.map(|frames| median_ms(frames, |_| draw(Auditing::Off))));
        draw(Auditing::Count);
        self.depth_out.as_deref().map_or(Ok(()), |path| write(path, &pfm(&rasterizer)))?;
        self.report(&rasterizer, median)
    }

    fn report(&self, rasterizer: &Rasterizer, median_ms: Option<f64>) -> Outcome {
        if self.output == Path::new("-") {
            return Ok(());
        }
        let (counts, covered_pixels) = (rasterizer.counts, rasterizer.covered_pixels());
        let summary = Report {
            triangles: counts.triangles,
            covered_pixels,
            wrong_pixels: counts.audit.wrong,
            coincident_pixels: counts.audit.coincident,
            lost_pixels: counts.audit.lost,
            median_ms,
        };
        report(self.json, &summary, || {
            let time = median_ms.map(|time| format!(", {time:.2} ms a frame")).unwrap_or_default();
            vec![format!(
                "{}: {}, {} covered, {}{time}",
                self.output.display(),
                counted(counts.triangles, "triangle"),
                counted(covered_pixels, "pixel"),
                counts.audit
            )]
        })
    }
}

/// Each frame changes the FOV by 0.1°, as a drag of its slider would, turning back every 5°.
fn time_drag(studio: &mut Offscreen, mut scene: Scene, frames: u32) -> f64 {
    median_ms(frames, |frame| {
        scene.projection.fov += if frame / 50 % 2 == 0 { 0.1 } else { -0.1 };
        studio.live_frame(&scene);
    })
}

fn animation(studio: &mut Offscreen, scene: &Scene) -> Outcome<Vec<u8>> {
    let motion = if scene.sweeps.is_empty() { Motion::Transition } else { Motion::Sweep };
    let told = std::cell::Cell::new(-1);
    let progress = |fraction: f32| {
        let tenth = (fraction * 10.0) as i32;
        if std::io::stderr().is_terminal() && told.replace(tenth) != tenth {
            tell(&format!("{}%", 10 * tenth));
        }
        true
    };
    studio.gif(motion, &progress).map_err(|why| format!("Cannot make the GIF: {why}."))
}

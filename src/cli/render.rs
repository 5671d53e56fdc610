//! `frustum-lab render`.

use super::loaded::{DEFAULT_SIZE, LoadedScene, Start};
use super::output::{Outcome, emit, report, tell, warn};
use super::{options::SceneOptions, values};
use crate::app::export::request::{FigureFormat, Motion, Subject};
use crate::app::export::{Figure, Offscreen};
use crate::app::{App, Mode, Settings};
use crate::desktop::{Machine, WarmThreads};
use crate::figure::Theme;
use crate::host::Host;
use crate::mesh::file::has_extension;
use crate::raster::{Auditing, Pass, Rasterizer};
use crate::scene::{DepthImage, Scene, ViewId};
use crate::theory::number::counted;
use crate::topics::{self, Results};
use crate::views::camera::{CameraFrame, audit_in_words};
use crate::views::{CameraVariant, PictureKind};
use clap::builder::{PathBufValueParser, TypedValueParser};
use std::io::IsTerminal;
use std::path::{Path, PathBuf};
use std::time::Instant;

#[derive(clap::Args)]
pub struct Render {
    /// An OBJ model, or a .toml scene or lesson [default: the opening scene]
    file: Option<PathBuf>,
    /// A .png, .svg or .pdf, or - for a PNG on standard output. A .gif animates the sweep, or else the way into the lesson's step
    #[arg(short, long, value_name = "OUT.png", value_parser = PathBufValueParser::new().try_map(output))]
    output: PathBuf,
    /// camera, world, ndc, depth or any other view's name; window; card, matrix, plot or plot-2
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
    /// Leave out the background of a view, card, matrix or plot
    #[arg(long)]
    transparent: bool,
    /// dark or light
    #[arg(long, default_value = "dark", value_parser = values::named::<Theme>)]
    theme: Theme,
    /// The screen's scale factor, from 0.5 to 4
    #[arg(long, value_name = "S", default_value = "1", value_parser = scale_factor, allow_hyphen_values = true)]
    scale_factor: f32,
    /// With --view window: as in presenter mode
    #[arg(long)]
    present: bool,
    /// With --present: the step after this many of its clicks, from 0 [default: the last]
    #[arg(long, value_name = "N", requires = "present")]
    build: Option<usize>,
    /// Also report what the open topic has worked out, by name
    #[arg(long)]
    results: bool,
    /// Report as JSON
    #[arg(long)]
    json: bool,
    #[command(flatten)]
    options: SceneOptions,
}

fn subject(text: &str) -> Result<Subject, String> {
    match text {
        "window" => Ok(Subject::Window),
        "card" => Ok(Subject::Card),
        "matrix" => Ok(Subject::Matrix),
        "plot" | "plot-1" => Ok(Subject::Plot(1)),
        "plot-2" => Ok(Subject::Plot(2)),
        _ => values::named(text)
            .map(Subject::View)
            .map_err(|error| error + ", `window`, `card`, `matrix`, `plot`"),
    }
}

/// A slip must not overwrite a model, nor put a PNG under another format's name.
fn output(path: PathBuf) -> Result<PathBuf, &'static str> {
    let others = [
        "obj", "mtl", "toml", "jpg", "jpeg", "bmp", "tga", "tif", "tiff", "webp", "zip", "mp4",
    ];
    if has_extension(&path, &others) {
        Err("pictures are written as .png, .svg, .pdf or .gif, and depth as .pfm")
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
struct RenderReport {
    triangles: usize,
    covered_pixels: usize,
    wrong_pixels: usize,
    coincident_pixels: usize,
    lost_pixels: usize,
    #[serde(skip_serializing_if = "Option::is_none")]
    median_ms: Option<f64>,
    #[serde(skip_serializing_if = "Option::is_none")]
    results: Option<Results>,
}

fn write(path: &Path, bytes: &[u8]) -> Outcome {
    if path == "-" {
        emit(bytes)
    } else {
        Machine
            .write(path, bytes)
            .map_err(|error| format!("Cannot write {}: {error}.", path.display()))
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
        // As in the window.
        let _warm = WarmThreads::begin();
        frame(index);
        start.elapsed().as_secs_f64() * 1000.0
    };
    let mut times: Vec<f64> = (0..frames).map(time).collect();
    times.sort_by(f64::total_cmp);
    times[(times.len() - 1) / 2].midpoint(times[times.len() / 2])
}

/// Window depth as a grey PFM, bottom row first.
fn pfm(rasterizer: &Rasterizer) -> Vec<u8> {
    let picture = &rasterizer.picture;
    let depths = rasterizer.depths().collect::<Vec<_>>();
    let header = format!("Pf\n{} {}\n-1.0\n", picture.width, picture.height).into_bytes();
    header
        .into_iter()
        .chain(
            depths
                .rchunks(picture.width)
                .flatten()
                .flat_map(|depth| depth.to_le_bytes()),
        )
        .collect()
}

impl Render {
    pub fn run(self) -> Outcome {
        if let Some(depth_out) = self
            .depth_out
            .as_ref()
            .filter(|path| is_same_place(path, &self.output))
        {
            return Err(format!(
                "-o and --depth-out both name {}; give each a file of its own.",
                depth_out.display()
            ));
        }
        let start = if self.view == Subject::Window {
            Start::Window
        } else {
            Start::Image
        };
        let clicks = if self.present { self.build } else { Some(0) };
        let mut loaded =
            LoadedScene::after_clicks(self.file.as_slice(), &self.options, start, clicks)?
                .with_named_models();
        if let Some(step) = loaded.workspace.step() {
            for problem in
                crate::slides::proofread(loaded.workspace.lesson(), step, &loaded.library)
            {
                warn(problem.in_words(loaded.workspace.written(), step.id));
            }
        }
        let exact = self
            .view
            .view()
            .is_some_and(|id| topics::view(id).is_camera_image());
        let size = if exact {
            loaded.image_size(&self.options)
        } else {
            self.options.size.unwrap_or(DEFAULT_SIZE)
        };
        match loaded.check(size) {
            // The window shows the explanation, and a picture of that may be just what is wanted.
            Err(problem) if self.view == Subject::Window => warn(problem),
            checked => checked?,
        }
        if self.linear_depth {
            loaded.workspace.scene.show.depth_image = DepthImage::Linear;
        }
        let scene = loaded.workspace.scene.clone();
        let library = loaded.library.clone();
        let settings = Settings {
            theme: self.theme,
            ..Settings::default()
        };
        let mode = Mode::Offscreen(self.view.view());
        let mut app = App::new(
            loaded.workspace,
            loaded.library,
            settings,
            std::sync::Arc::new(Machine),
            mode,
        );
        app.presenting = self.present;
        app.views.uses_reference = self.reference;
        let mut figure = Figure::new(app, self.view, size, self.scale_factor)
            .map_err(|why| format!("Cannot draw: {why}."))?;
        let format = [(FigureFormat::Svg, "svg"), (FigureFormat::Pdf, "pdf")]
            .into_iter()
            .find(|(_, extension)| has_extension(&self.output, &[extension]));
        let bytes = match has_extension(&self.output, &["gif"]) {
            true => animation(&mut figure.offscreen, &scene)?,
            false => figure
                .encoded(
                    format.map_or(FigureFormat::Png, |(format, _)| format),
                    self.transparent,
                    &|_| true,
                )
                .map_err(|why| format!("Cannot draw: {why}."))?,
        };
        write(&self.output, &bytes)?;
        let mut offscreen = figure.offscreen;

        let app = &offscreen.screen.app;
        let results = app.stage.as_ref().filter(|_| self.results);
        let results =
            results.map(|stage| topics::topic(scene.show.topic).results(stage, &app.views));
        let in_window = app.stage.as_ref().filter(|_| self.view == Subject::Window);
        let image = in_window.map_or(size, |stage| stage.setup.pipeline.image);
        let drag_frames = self
            .frames
            .filter(|_| self.view != Subject::View(ViewId::Camera));
        let drag_ms = drag_frames.map(|frames| time_drag(&mut offscreen, scene.clone(), frames));
        drop(offscreen);

        // The report is of the camera's image, or of the variant of it that was asked for.
        let variant = match self
            .view
            .view()
            .and_then(|id| topics::view(id).picture_kind())
        {
            Some(PictureKind::Camera(variant)) => variant,
            _ => CameraVariant::UNCHANGED,
        };
        let stage = topics::stage(&scene, &library, image, self.theme, 1.0);
        let mut rasterizer = Rasterizer::default();
        // A timed frame is that of the Camera view. Only the report needs the audit and the depth buffer.
        let mut draw = |is_for_report: bool| {
            let frame = CameraFrame::of_instances(&stage, variant, |_| true);
            rasterizer.render(
                Pass {
                    auditing: if is_for_report {
                        Auditing::Count
                    } else {
                        Auditing::Off
                    },
                    keeps_depth: is_for_report,
                    ..frame.pass
                },
                frame.draws,
            );
            rasterizer.counts.triangles = frame.triangles;
            if self.reference {
                rasterizer.redraw_with_reference();
            }
        };
        let median =
            drag_ms.or_else(|| self.frames.map(|frames| median_ms(frames, |_| draw(false))));
        draw(true);
        if let Some(path) = &self.depth_out {
            write(path, &pfm(&rasterizer))?;
        }
        self.report(&rasterizer, median, results)
    }

    fn report(
        &self,
        rasterizer: &Rasterizer,
        median_ms: Option<f64>,
        results: Option<Results>,
    ) -> Outcome {
        if self.output == Path::new("-") {
            return Ok(());
        }
        let counts = rasterizer.counts;
        let covered_pixels = rasterizer.covered_pixels();
        let summary = RenderReport {
            triangles: counts.triangles,
            covered_pixels,
            wrong_pixels: counts.audit.wrong,
            coincident_pixels: counts.audit.coincident,
            lost_pixels: counts.audit.lost,
            median_ms,
            results,
        };
        report(self.json, &summary, || {
            let time = median_ms
                .map(|time| format!(", {time:.2} ms a frame"))
                .unwrap_or_default();
            let first = format!(
                "{}: {}, {} covered, {}{time}",
                self.output.display(),
                counted(counts.triangles, "triangle"),
                counted(covered_pixels, "pixel"),
                audit_in_words(counts.audit)
            );
            let results = summary.results.iter().flat_map(|results| &results.0);
            let results =
                results.map(|(name, value)| format!("{name} = {}", serde_json::json!(value)));
            std::iter::once(first).chain(results).collect()
        })
    }
}

/// Each frame changes the FOV by 0.1°, as a drag of its slider would, turning back every 5°.
fn time_drag(offscreen: &mut Offscreen, mut scene: Scene, frames: u32) -> f64 {
    median_ms(frames, |frame| {
        scene.projection.fov += if frame / 50 % 2 == 0 { 0.1 } else { -0.1 };
        offscreen.live_frame(&scene);
    })
}

fn animation(offscreen: &mut Offscreen, scene: &Scene) -> Outcome<Vec<u8>> {
    let motion = if scene.sweeps.is_empty() {
        Motion::Transition
    } else {
        Motion::Sweep
    };
    let told = std::cell::Cell::new(-1);
    let progress = |fraction: f32| {
        let tenth = (fraction * 10.0) as i32;
        if std::io::stderr().is_terminal() && told.replace(tenth) != tenth {
            tell(&format!("{}%", 10 * tenth));
        }
        true
    };
    offscreen
        .gif(motion, &progress)
        .map_err(|why| format!("Cannot make the GIF: {why}."))
}

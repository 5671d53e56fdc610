//! The real window. These need Xvfb, xdotool, PyGObject and Weston: `cargo test --test window -- --ignored`.

#![cfg(target_os = "linux")]
#![allow(clippy::unwrap_used)]

mod support;

use std::io::{BufRead, BufReader};
use std::process::{Child, Command, Stdio};
use std::time::{Duration, Instant};

/// Ends the process when the test does, however that is.
struct Running(Child);

impl Drop for Running {
    fn drop(&mut self) {
        let _ = (self.0.kill(), self.0.wait());
    }
}

#[track_caller]
fn wait_for(what: &str, mut holds: impl FnMut() -> bool) {
    let start = Instant::now();
    while !holds() {
        assert!(
            start.elapsed() < Duration::from_secs(60),
            "gave up waiting for {what}"
        );
        std::thread::sleep(Duration::from_millis(100));
    }
}

struct Desktop {
    display: String,
    home: tempfile::TempDir,
    _server: Running,
}

impl Desktop {
    fn start(options: &[&str]) -> Self {
        let home = tempfile::tempdir().unwrap();
        let mut xvfb = Command::new("Xvfb");
        xvfb.args(options)
            .args("-displayfd 1 -nolisten tcp -screen 0 1400x900x24 -fbdir".split(' '))
            .arg(home.path());
        let mut server = Running(xvfb.stdout(Stdio::piped()).spawn().expect("Xvfb is needed"));
        let mut number = String::new();
        BufReader::new(server.0.stdout.take().unwrap())
            .read_line(&mut number)
            .unwrap();
        Self {
            display: format!(":{}", number.trim()),
            home,
            _server: server,
        }
    }

    fn spawn(&self, command: &mut Command) -> Running {
        Running(
            command
                .env("DISPLAY", &self.display)
                .env("XDG_CONFIG_HOME", self.home.path())
                .env("NO_AT_BRIDGE", "1")
                .spawn()
                .unwrap(),
        )
    }

    fn xdotool(&self, line: &str) -> String {
        let output = Command::new("xdotool")
            .args(line.split_whitespace())
            .env("DISPLAY", &self.display)
            .output()
            .expect("xdotool is needed");
        String::from_utf8_lossy(&output.stdout).trim().to_owned()
    }

    /// Waits for a window whose title matches, and returns its id.
    fn window(&self, title: &str) -> String {
        let find = || self.xdotool(&format!("search --onlyvisible --name {title}"));
        wait_for(title, || !find().is_empty());
        find()
    }

    fn pixels_of(&self, colour: u32) -> usize {
        self.pixels_where(|pixel| pixel == colour)
    }

    /// Counts among the screen's pixels, which Xvfb keeps at the end of a file.
    fn pixels_where(&self, is_counted: impl Fn(u32) -> bool) -> usize {
        let screen = std::fs::read(self.home.path().join("Xvfb_screen0")).unwrap();
        screen
            .as_rchunks::<4>()
            .1
            .iter()
            .filter(|&&pixel| is_counted(u32::from_le_bytes(pixel) & 0xFF_FF_FF))
            .count()
    }
}

const SKY: u32 = 0xB4_D8_F4;
const PANEL: u32 = 0x1B_1F_28;
const ACCENT: u32 = 0x30_E6_F5;

/// How often the main thread has gone to sleep, and so how often it was woken.
fn wakeups(process: &Running) -> String {
    let status = std::fs::read_to_string(format!("/proc/{}/status", process.0.id())).unwrap();
    status
        .lines()
        .filter(|line| line.contains("ctxt_switches"))
        .collect()
}

#[test]
#[ignore = "needs Xvfb"]
fn the_window_takes_a_dropped_model_and_then_sleeps() {
    let desktop = Desktop::start(&["-noreset"]);
    let model = desktop.home.path().join("my tëapot.obj");
    std::fs::write(
        &model,
        "v 0 0 0 1 0 0\nv 1 0 0 1 0 0\nv 0 1 0 1 0 0\nf 1 2 3\n",
    )
    .unwrap();
    let mut app = desktop.spawn(&mut support::command("", &[]));
    let window = desktop.window("Frustum");
    wait_for("the opening scene", || desktop.pixels_of(SKY) > 5000);

    let is_red = |pixel: u32| pixel > 0x40_00_00 && pixel & 0xFF_FF == 0;
    // The header of Xvfb's file is counted too.
    let red_at_first = desktop.pixels_where(is_red);
    let source = desktop.spawn(
        Command::new(concat!(
            env!("CARGO_MANIFEST_DIR"),
            "/tests/support/drag-source"
        ))
        .arg(&model),
    );
    desktop.window("drag-source");
    desktop.xdotool("mousemove 30 30 sleep 0.5 mousedown 1 sleep 0.2 mousemove 45 45 sleep 0.2 mousemove 200 200 sleep 0.3 mousemove 600 400");
    wait_for("the frame that invites the drop", || {
        desktop.pixels_of(ACCENT) > 5000
    });
    desktop.xdotool("sleep 0.2 mousemove 610 410 sleep 0.2 mouseup 1");
    desktop.window("apot.obj");
    wait_for("the model to replace the scene", || {
        desktop.pixels_where(is_red) > red_at_first + 2000 && desktop.pixels_of(ACCENT) < 5000
    });
    drop(source);

    desktop.xdotool(&format!("windowsize {window} 3 2 sleep 0.3 windowunmap {window} sleep 0.3 windowmap {window} windowsize {window} 1100 700"));
    wait_for("the window to stop waking", || {
        let before = wakeups(&app);
        std::thread::sleep(Duration::from_secs(1));
        wakeups(&app) == before
    });
    desktop.xdotool(&format!("windowfocus {window} sleep 0.3 key ctrl+q"));
    wait_for("the exit", || app.0.try_wait().unwrap().is_some());
    assert!(app.0.wait().unwrap().success());
    let settings =
        std::fs::read_to_string(desktop.home.path().join("frustum-lab/settings.toml")).unwrap();
    assert!(
        settings.contains("window = [1100, 700]") && settings.contains("apot.obj"),
        "{settings}"
    );
}

#[test]
#[ignore = "needs Xvfb"]
fn the_window_opens_as_the_only_client_of_a_server_that_resets() {
    for _ in 0..8 {
        let desktop = Desktop::start(&[]);
        let mut app = desktop.spawn(&mut support::command("", &[]));
        wait_for("the opening scene", || {
            assert!(app.0.try_wait().unwrap().is_none(), "the app gave up");
            desktop.pixels_of(SKY) > 5000
        });
    }
}

#[test]
#[ignore = "needs Weston"]
fn the_window_opens_on_wayland() {
    let home = tempfile::tempdir().unwrap();
    let mut weston = Command::new("weston");
    weston
        .args([
            "--backend=headless-backend.so",
            "--socket=test",
            "--no-config",
        ])
        .env("XDG_RUNTIME_DIR", home.path());
    let _weston = Running(
        weston
            .stderr(Stdio::null())
            .spawn()
            .expect("Weston is needed"),
    );
    wait_for("Weston", || home.path().join("test").exists());

    // With WAYLAND_DEBUG, libwayland lists every request that the app makes.
    let mut app = support::command("", &[]);
    let log = home.path().join("requests");
    app.env_remove("DISPLAY")
        .env("WAYLAND_DISPLAY", "test")
        .env("WAYLAND_DEBUG", "client")
        .env("XDG_RUNTIME_DIR", home.path())
        .env("XDG_CONFIG_HOME", home.path());
    let mut app = Running(
        app.stderr(std::fs::File::create(&log).unwrap())
            .spawn()
            .unwrap(),
    );
    wait_for("a picture and the app id", || {
        let requests = std::fs::read_to_string(&log).unwrap_or_default();
        requests.contains("set_app_id(\"frustum-lab\")")
            && requests.matches(".frame(").count() >= 2
            && requests.contains(".attach(wl_buffer")
    });
    assert!(app.0.try_wait().unwrap().is_none());
}

#[test]
#[ignore = "needs Xvfb"]
fn an_edit_outlives_a_kill_and_is_offered_at_the_next_start() {
    let desktop = Desktop::start(&["-noreset"]);
    let lesson = desktop.home.path().join("week3.toml");
    std::fs::write(&lesson, "gap = 0.5").unwrap();
    let copies = || -> Vec<String> {
        let files = desktop
            .home
            .path()
            .join("frustum-lab/recovery")
            .read_dir()
            .into_iter()
            .flatten()
            .flatten();
        // On a slow disk the draft of a copy is there long before the copy.
        files
            .filter(|file| file.path().extension().is_some_and(|kind| kind == "toml"))
            .filter_map(|file| std::fs::read_to_string(file.path()).ok())
            .filter(|text| text.contains("week3"))
            .collect()
    };
    let app = desktop.spawn(&mut support::command("--size 1280x720", &[&lesson]));
    desktop.window("week3");
    wait_for("the opening scene", || desktop.pixels_of(SKY) > 5000);
    desktop.xdotool(
        "mousemove 1000 150 sleep 0.3 mousedown 1 sleep 0.2 mousemove 1060 160 sleep 0.3 mouseup 1",
    );
    wait_for("the recovery copy", || {
        copies().iter().any(|text| text.contains("camera.eye"))
    });
    drop(app);

    let _next = desktop.spawn(&mut support::command("--size 1280x720", &[]));
    let window = desktop.window("^Frustum");
    // A key that came before the question was shown would put Tab out of step with Return.
    wait_for("the question", || {
        desktop.pixels_of(PANEL) > 5000 && desktop.pixels_of(SKY) < 100
    });
    wait_for("the recovered scene", || {
        desktop.xdotool(&format!(
            "windowfocus {window} sleep 0.5 key Tab sleep 0.3 key Return sleep 0.5"
        ));
        !desktop.xdotool("search --name week3").is_empty()
    });
    assert!(
        desktop
            .xdotool(&format!("getwindowname {window}"))
            .starts_with("* week3.toml")
    );
    assert_eq!(std::fs::read_to_string(&lesson).unwrap(), "gap = 0.5");
}

//! Keeps the display from sleeping for as long as a value lives.

#[cfg(any(windows, target_os = "macos"))]
pub struct StayAwake {
    _request: Option<keepawake::KeepAwake>,
}

#[cfg(any(windows, target_os = "macos"))]
impl StayAwake {
    pub fn start() -> Self {
        Self {
            _request: keepawake::Builder::default()
                .display(true)
                .reason("Presenting")
                .app_name("Frustum Lab")
                .create()
                .ok(),
        }
    }
}

#[cfg(not(any(windows, target_os = "macos")))]
pub use unix::StayAwake;

/// keepawake would bring a whole D-Bus library here, and do nothing for a plain X server.
#[cfg(not(any(windows, target_os = "macos")))]
mod unix {
    use std::process::{Child, Command, Stdio};
    use std::sync::mpsc::{RecvTimeoutError, Sender, channel};
    use std::time::Duration;
    use x11rb::protocol::xproto::{ConnectionExt, ScreenSaver};

    const NUDGE_INTERVAL: Duration = Duration::from_secs(20);
    /// Each holds its desktop awake while `cat` runs, and `cat` ends when this process does, however it ends.
    const INHIBITORS: [&[&str]; 2] = [
        &["gnome-session-inhibit", "--inhibit", "idle", "cat"],
        &["kde-inhibit", "--screenSaver", "cat"],
    ];

    pub struct StayAwake {
        _until_dropped: Sender<()>,
    }

    fn inhibit(command: &[&str]) -> Option<Child> {
        Command::new(command[0])
            .args(&command[1..])
            .stdin(Stdio::piped())
            .stdout(Stdio::null())
            .stderr(Stdio::null())
            .spawn()
            .ok()
    }

    impl StayAwake {
        pub fn start() -> Self {
            let (sender, dropped) = channel();
            let keep_awake = move || {
                let inhibitors: Vec<Child> = INHIBITORS.into_iter().filter_map(inhibit).collect();
                let server = x11rb::connect(None).ok();
                while dropped.recv_timeout(NUDGE_INTERVAL) == Err(RecvTimeoutError::Timeout) {
                    if let Some((server, _)) = &server {
                        let _ = server
                            .force_screen_saver(ScreenSaver::RESET)
                            .map(|request| request.check());
                    }
                }
                for mut inhibitor in inhibitors {
                    // Waiting closes its input.
                    let _ = inhibitor.wait();
                }
            };
            let _ = std::thread::Builder::new().spawn(keep_awake);
            Self {
                _until_dropped: sender,
            }
        }
    }
}

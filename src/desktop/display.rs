//! Chooses the display system, and explains what is missing when there is none.

pub use platform::{event_loop, with_app_id};

fn no_window(why: impl std::fmt::Display) -> String {
    format!(
        "Cannot open a window: {why}\nWithout a display, `frustum-lab render --view window -o window.png` draws the same picture."
    )
}

#[cfg(all(unix, not(target_os = "macos")))]
mod platform {
    use crate::desktop::display::no_window;
    use winit::platform::wayland::EventLoopBuilderExtWayland;
    use winit::platform::x11::{EventLoopBuilderExtX11, WindowAttributesExtX11};
    use winit::{event_loop::EventLoop, window::WindowAttributes};
    use x11rb::rust_connection::RustConnection;

    /// With the Debian package of each. Without them winit panics, or fails without naming any.
    const X11_LIBRARIES: [[&str; 2]; 5] = [
        ["libX11.so.6", "libx11-6"],
        ["libX11-xcb.so.1", "libx11-xcb1"],
        ["libXcursor.so.1", "libxcursor1"],
        ["libXi.so.6", "libxi6"],
        ["libxkbcommon-x11.so.0", "libxkbcommon-x11-0"],
    ];
    const WAYLAND_LIBRARIES: [[&str; 2]; 2] = [
        ["libwayland-client.so.0", "libwayland-client0"],
        ["libxkbcommon.so.0", "libxkbcommon0"],
    ];

    #[allow(unsafe_code)]
    fn require(libraries: &[[&str; 2]]) -> Result<(), String> {
        let loads = |name: &str| {
            // SAFETY: these are system libraries that winit is about to load in the same way.
            unsafe { libloading::Library::new(name) }
                .map(std::mem::forget)
                .is_ok()
        };
        let (names, packages): (Vec<_>, Vec<_>) = libraries
            .iter()
            .filter(|[name, _]| !loads(name))
            .map(|&[name, package]| (name, package))
            .unzip();
        match names.is_empty() {
            true => Ok(()),
            false => Err(format!(
                "{} cannot be loaded. On Debian or Ubuntu: sudo apt install {}",
                names.join(", "),
                packages.join(" ")
            )),
        }
    }

    fn variable(name: &str) -> Option<String> {
        std::env::var(name).ok().filter(|value| !value.is_empty())
    }

    /// Keep the connection until winit has its own: a server resets, and turns clients away, when its last one leaves.
    fn check_x11() -> Result<RustConnection, String> {
        let display = variable("DISPLAY").ok_or(
            "neither DISPLAY nor WAYLAND_DISPLAY is set. Run it on a desktop, or through `ssh -X`.",
        )?;
        require(&X11_LIBRARIES)?;
        x11rb::connect(None)
            .map(|(connection, _screen)| connection)
            .map_err(|error| {
                format!(
                    "no X server answers at DISPLAY={display} ({error}). Check that it is running."
                )
            })
    }

    /// Also says whether drops arrive. winit delivers none on Wayland, so X11 is preferred, as XWayland if need be.
    /// The choice is made first because an event loop can be built only once.
    pub fn event_loop() -> Result<(EventLoop<()>, bool), String> {
        let mut builder = EventLoop::builder();
        let x11 = check_x11();
        match &x11 {
            Ok(_) => builder.with_x11(),
            Err(_)
                if variable("WAYLAND_DISPLAY")
                    .or(variable("WAYLAND_SOCKET"))
                    .is_some() =>
            {
                require(&WAYLAND_LIBRARIES).map_err(no_window)?;
                builder.with_wayland()
            }
            Err(why) => return Err(no_window(why)),
        };
        let event_loop = builder.build().map_err(|_| {
            no_window("the display does not answer. Check DISPLAY and WAYLAND_DISPLAY.")
        })?;
        Ok((event_loop, x11.is_ok()))
    }

    /// winit uses this one name as the X11 class and as the Wayland app id. It matches the .desktop file.
    pub fn with_app_id(attributes: WindowAttributes) -> WindowAttributes {
        attributes.with_name("frustum-lab", "frustum-lab")
    }
}

#[cfg(not(all(unix, not(target_os = "macos"))))]
mod platform {
    use winit::{event_loop::EventLoop, window::WindowAttributes};

    pub fn event_loop() -> Result<(EventLoop<()>, bool), String> {
        let mut builder = EventLoop::builder();
        // The default menu binds Cmd+Q to `terminate:`, which would skip the question about unsaved work.
        #[cfg(target_os = "macos")]
        winit::platform::macos::EventLoopBuilderExtMacOS::with_default_menu(&mut builder, false);
        Ok((
            builder
                .build()
                .map_err(crate::desktop::display::no_window)?,
            true,
        ))
    }

    pub fn with_app_id(attributes: WindowAttributes) -> WindowAttributes {
        attributes
    }
}

//! Finds out, before Bevy would panic over it, whether a window can be opened.

use std::process::{Command, Stdio};

/// Set for the copy of this program that tries to reach the display.
const TRIAL: &str = "SCMSTAR_DISPLAY_TRIAL";

/// The error says what is missing.
pub fn check_display_and_driver() -> Result<(), String> {
    missing_display().or_else(missing_driver).map_or(Ok(()), Err)
}

/// A process can make only one event loop, and Bevy needs that one, so a copy of this program makes the trial.
fn missing_display() -> Option<String> {
    if !cfg!(all(unix, not(target_os = "macos"))) {
        return None;
    }
    if std::env::var_os(TRIAL).is_some() {
        // A missing library panics rather than failing.
        std::panic::set_hook(Box::new(|panic| eprintln!("{}", panic.payload_as_str().unwrap_or_default())));
        let error = winit::event_loop::EventLoop::new().err().inspect(|error| eprintln!("{error}"));
        std::process::exit(error.is_some().into());
    }
    let names = ["WAYLAND_DISPLAY", "WAYLAND_SOCKET", "DISPLAY"];
    let Some((name, value)) =
        names.into_iter().find_map(|name| Some((name, std::env::var(name).ok().filter(|value| !value.is_empty())?)))
    else {
        return Some("there is no display: neither DISPLAY nor WAYLAND_DISPLAY is set".into());
    };
    // An inherited socket can be used only once.
    let program = std::env::current_exe().ok().filter(|_| name != "WAYLAND_SOCKET")?;
    let trial = Command::new(program)
        .env(TRIAL, "1")
        .stdin(Stdio::null())
        .output()
        .ok()
        .filter(|trial| !trial.status.success())?;
    let said = String::from_utf8_lossy(&trial.stderr);
    // winit opens its errors with a place in its own source.
    let cause = said
        .trim()
        .split_once(".rs:")
        .and_then(|(_, rest)| rest.split_once(": "))
        .map_or(said.trim(), |(_, cause)| cause);
    Some(format!("the display {name}={value} cannot be used: {}", cause.trim_end_matches('.')))
}

fn missing_driver() -> Option<String> {
    (!super::graphics::has_any_driver())
        .then(|| format!("there is no usable graphics driver {}", driver_advice(std::env::consts::OS)))
}

fn driver_advice(system: &str) -> &'static str {
    match system {
        "macos" => "(Metal); a virtual machine or a remote login may have none",
        "windows" => "(DirectX 12, Vulkan or OpenGL 3.3); install the one from the maker of the graphics card",
        _ => {
            "(Vulkan or OpenGL ES 3); Mesa has one that needs no GPU, which on Debian and Ubuntu is in the packages \
              libvulkan1 and mesa-vulkan-drivers"
        }
    }
}

#[cfg(test)]
mod tests {
    #[test]
    fn only_linux_is_advised_to_install_debian_packages() {
        let names_debian = ["linux", "macos", "windows"].map(|system| super::driver_advice(system).contains("Debian"));
        assert_eq!(names_debian, [true, false, false]);
    }
}

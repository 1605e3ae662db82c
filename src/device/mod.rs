//! The station's hardware and services, each behind a thin edge.

pub mod backlight;
pub mod clock;
pub mod detection;
pub mod disk;
pub mod displays;
pub mod download;
pub mod drives;
pub mod fhir_server;
pub mod fonts;
pub mod gpio;
pub mod host;
pub mod mllp;
pub mod network;
pub mod package;
pub mod scanout;
pub mod seat;
pub mod speech;
pub mod tls;
pub mod touch;
pub mod watchdog;

use std::fs;
use std::path::{Path, PathBuf};

/// One of the kernel's or systemd's files. `SAYSO_SYSTEM` names a folder that stands in for hardware which is absent.
fn system_path(path: &str) -> PathBuf {
    PathBuf::from(std::env::var_os("SAYSO_SYSTEM").unwrap_or("/".into())).join(path)
}

fn devices_in(class: &Path) -> Vec<PathBuf> {
    let mut devices: Vec<_> = class.read_dir().into_iter().flatten().flatten().map(|entry| entry.path()).collect();
    devices.sort();
    devices
}

pub fn has_desktop() -> bool {
    ["WAYLAND_DISPLAY", "DISPLAY"].iter().any(|name| std::env::var_os(name).is_some_and(|value| !value.is_empty()))
}

/// The board, the system and its kernel, for whoever helps.
pub fn describe() -> String {
    let read = |path| fs::read_to_string(system_path(path)).unwrap_or_default();
    let (board, release) = (read("proc/device-tree/model"), read("etc/os-release"));
    let system = release.lines().find_map(|line| line.strip_prefix("PRETTY_NAME=")).unwrap_or_default();
    let parts = [&board, system, &read("proc/sys/kernel/osrelease"), std::env::consts::ARCH];
    let parts = parts.map(|part| part.trim_matches(['"', '\0', '\n']).to_owned());
    Vec::from_iter(parts.into_iter().filter(|part| !part.is_empty())).join(", ")
}

/// Whether this is a station that boots into Sayso, as its systemd unit says.
pub fn is_installed() -> bool {
    std::env::var_os("SAYSO_INSTALLED").is_some_and(|value| value == "1")
}

/// The command line asks for no PIN, so it is audited under the system's name for its user.
pub fn system_user() -> String {
    let uid = nix::unistd::getuid();
    let user = nix::unistd::User::from_uid(uid).ok().flatten();
    let name = user.map_or_else(|| uid.to_string(), |user| user.name);
    // On an installed station `sudo sayso` takes on the station's account, which is nobody's own.
    if name == "sayso" { std::env::var("SUDO_USER").unwrap_or(name) } else { name }
}

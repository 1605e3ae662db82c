//! The station's hardware and services, each behind a thin edge.

pub mod backlight;
pub mod clock;
pub mod detection;
pub mod disk;
pub mod drives;
pub mod gpio;
pub mod speech;
pub mod touch;
pub mod watchdog;

/// Whether this is a station that boots into Sayso, as its systemd unit says.
pub fn is_installed() -> bool {
    std::env::var_os("SAYSO_INSTALLED").is_some_and(|value| value == "1")
}

//! The panel's backlight, through the kernel's files for it. Panels on HDMI have none.

use std::fs;
use std::path::{Path, PathBuf};
use std::sync::mpsc;

/// Dimmed, the welcome screen can still be seen to be on.
const DIMMED_TO: u32 = 8;

pub struct Backlight {
    settings: mpsc::Sender<bool>,
    dimmed: bool,
}

impl Backlight {
    pub const DEVICES: &str = "/sys/class/backlight";

    /// The first backlight that may be written. It is set on a thread of its own, since it can sit on a slow bus.
    pub fn find(devices: &Path) -> Option<Self> {
        let (brightness, full) = fs::read_dir(devices).ok()?.flatten().find_map(|device| usable(&device.path()))?;
        let (settings, inbox) = mpsc::channel();
        let work = move || {
            // A station that was stopped while dimmed left it so.
            for dimmed in [false].into_iter().chain(inbox) {
                let level = if dimmed { (full / DIMMED_TO).max(1) } else { full };
                if let Err(error) = fs::write(&brightness, level.to_string()) {
                    tracing::warn!("the backlight could not be set: {error}");
                }
            }
        };
        std::thread::Builder::new().name("backlight".to_owned()).spawn(work).ok()?;
        Some(Self { settings, dimmed: false })
    }

    pub fn dim(&mut self, dimmed: bool) {
        if std::mem::replace(&mut self.dimmed, dimmed) != dimmed && self.settings.send(dimmed).is_err() {
            tracing::warn!("the backlight's thread has ended");
        }
    }
}

fn usable(device: &Path) -> Option<(PathBuf, u32)> {
    let full = fs::read_to_string(device.join("max_brightness")).ok()?.trim().parse().ok()?;
    let brightness = device.join("brightness");
    fs::File::options().write(true).open(&brightness).ok().map(|_| (brightness, full))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn it_starts_bright_and_dims_without_going_dark() {
        let devices = tempfile::tempdir().unwrap();
        assert!(Backlight::find(devices.path()).is_none());
        let panel = devices.path().join("panel");
        fs::create_dir(&panel).unwrap();
        fs::write(panel.join("max_brightness"), "31\n").unwrap();
        fs::write(panel.join("brightness"), "2\n").unwrap();
        let reaches = |level: &str| {
            let is_there = |_| {
                std::thread::sleep(std::time::Duration::from_millis(10));
                fs::read_to_string(panel.join("brightness")).unwrap() == level
            };
            (0..3000).any(is_there)
        };
        let mut backlight = Backlight::find(devices.path()).unwrap();
        assert!(reaches("31"));
        backlight.dim(true);
        assert!(reaches("3"));
        backlight.dim(false);
        assert!(reaches("31"));
    }
}

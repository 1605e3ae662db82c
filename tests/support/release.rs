//! What a release left in `tests/released`. The recorder writes it and the tests read it, both through this.

use std::fs;
use std::os::unix::fs::PermissionsExt;
use std::path::{Path, PathBuf};

use super::Station;
use super::display::Display;
use super::window::Window;

/// The day after the example station was filled. Its tickets are open then, and its clock is trusted.
pub const NEXT_DAY: &str = "2026-03-03T09:00:00Z";

pub struct Release(pub PathBuf);

/// A line of `listings.txt`.
pub struct Listing {
    pub rule: String,
    pub file: String,
    args: Vec<String>,
}

impl Release {
    pub fn root() -> PathBuf {
        Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/released")
    }

    /// Puts a copy of the release's station, and of the files that it was given, under this program.
    pub fn copy_to(&self, station: Station) -> Station {
        copy(&self.0.join("station"), &station.data());
        copy(&self.0.join("given"), &station.path("given"));
        station.at(NEXT_DAY)
    }

    pub fn listings(&self) -> Vec<Listing> {
        let listing = |line: String| {
            let mut words = line.split(' ').map(str::to_owned);
            Listing { rule: words.next().unwrap(), file: words.next().unwrap(), args: words.collect() }
        };
        lines(&self.0.join("listings.txt")).into_iter().map(listing).collect()
    }
}

impl Listing {
    /// Runs the command, and gives the file that holds its output.
    pub fn print(&self, station: &Station) -> PathBuf {
        let args: Vec<_> = self.args.iter().map(String::as_str).collect();
        let mut command = station.command(&args);
        if args[0] == "sync" {
            // `--status` needs a server's address, and does not connect to it.
            let socket = station.path("no-server").display().to_string().replace('/', "%2F");
            command.env("SAYSO_SYNC_URL", format!("postgres://example@{socket}/sayso"));
        }
        let output = command.output().unwrap();
        // A check prints its rows also where it finds a fault.
        let printed = output.status.success() || (self.rule == "columns" && !output.stdout.is_empty());
        assert!(printed, "{args:?} failed: {}", String::from_utf8_lossy(&output.stderr));
        if args.contains(&"--out") { station.path(&self.file) } else { station.write(&self.file, output.stdout) }
    }
}

/// The lines of a file, without its comments.
pub fn lines(path: &Path) -> Vec<String> {
    let text = fs::read_to_string(path).unwrap_or_else(|error| panic!("{}: {error}", path.display()));
    text.lines().filter(|line| !line.starts_with('#')).map(str::to_owned).collect()
}

/// Copies a folder, for its owner alone. Git keeps no such permissions.
pub fn copy(from: &Path, to: &Path) {
    fs::create_dir_all(to).unwrap();
    fs::set_permissions(to, fs::Permissions::from_mode(0o700)).unwrap();
    for entry in fs::read_dir(from).unwrap().map(Result::unwrap) {
        let target = to.join(entry.file_name());
        if entry.path().is_dir() {
            copy(&entry.path(), &target);
        } else {
            fs::copy(entry.path(), &target).unwrap();
            fs::set_permissions(target, fs::Permissions::from_mode(0o600)).unwrap();
        }
    }
}

/// The `Usage:` line of a command's help, after the program's name.
pub fn usage(help: &str) -> &str {
    help.lines().find_map(|line| line.strip_prefix("Usage: ")).unwrap().split_once(' ').unwrap().1
}

impl Window {
    /// A window so tall that few of the desk's rows are scrolled out of it, and so hidden from AT-SPI.
    pub fn tall(station: &Station) -> Self {
        let command = station.command(&["run", "--panel", "600x1800@220x660"]);
        Self::start(station, command, Display::sized(600, 1800), None).unguarded()
    }

    /// Types the text after `type `, or else presses the control with this id.
    #[track_caller]
    pub fn take_step(&self, step: &str) {
        match step.strip_prefix("type ") {
            Some(text) => self.scan(text),
            None => self.click(step),
        }
        self.changed(step);
    }
}
